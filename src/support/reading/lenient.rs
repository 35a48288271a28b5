//! Reads an input in any layout that an editor gives it, and is as strict as the validator about
//! its numbers.

use super::decode;
use crate::support::files::MAX_FILE_BYTES;
use crate::support::words::human_size;
use crate::validators::cursor::Cursor;
use crate::validators::fault::{Fault, Field, LOOKAHEAD, ReadError, describe, plain_number};
use crate::validators::input::{Counts, Input};
use crate::validators::limits::{Bounds, Limits};
use std::io::Read;

/// Constant memory.
pub fn read_counts(mut source: impl Read, limits: &Limits) -> Result<Counts, ReadError> {
    read(&mut source, limits, None)
}

pub fn read_input(mut source: impl Read, limits: &Limits) -> Result<Input, ReadError> {
    let mut dishes = Vec::new();
    let boxes = read(&mut source, limits, Some(&mut dishes))?.boxes;
    Ok(Input { dishes, boxes })
}

fn read(
    source: &mut dyn Read,
    limits: &Limits,
    mut order: Option<&mut Vec<u8>>,
) -> Result<Counts, ReadError> {
    let mut input = Lenient(Cursor::new(decode::utf8_stream(source)));
    let mut counts = Counts::default();

    input.skip_blanks(Field::N)?;
    let first_line = input.0.line;
    let n = input.integer(Field::N, limits.n)?;
    for (capacity, bounds) in limits.box_bounds() {
        counts.boxes[capacity] = input.integer(Field::Boxes(capacity), bounds)?;
    }
    let header_line = input.0.line;
    input.skip_blanks(Field::Dish(1))?;
    let shared_line = (input.0.line == header_line).then(|| {
        let found = "it on the line of b_6: line 1 has too few or too many numbers";
        let expected = "the dishes to start on a new line";
        input.0.fault(Field::Dish(1), expected.into(), found.into())
    });

    let mut index = 0;
    while index < n {
        index += 1;
        if order.is_none() {
            input.skip_blanks(Field::Dish(index))?;
            index += input.0.clean_run(n - index, limits.p, &mut counts.dishes)?;
        }
        let size = input.integer(Field::Dish(index), limits.p)?;
        counts.dishes[size as usize] += 1;
        if let Some(order) = &mut order {
            order.push(size as u8);
        }
        // Unless the whole input is one line, to read on would be to guess which number is b_6.
        if input.0.line != first_line
            && let Some(fault) = &shared_line
        {
            return Err(fault.clone().into());
        }
    }
    input.file_end_after(n)?;
    Ok(counts)
}

struct Lenient<R>(Cursor<R>);

/// The length in bytes of the blank that starts `ahead`, and whether it ends a line.
fn leading_blank(ahead: &[u8]) -> Option<(usize, bool)> {
    match ahead {
        [b'\r', b'\n', ..] => Some((2, true)),
        [b'\n' | b'\r', ..] => Some((1, true)),
        [b' ' | b'\t' | 0x0B | 0x0C, ..] => Some((1, false)),
        [0xC2, 0xA0, ..] => Some((2, false)),
        [0xE2, 0x80, 0x87 | 0xAF, ..] | [0xE3, 0x80, 0x80, ..] => Some((3, false)),
        _ => None,
    }
}

/// The ASCII form and the length in bytes of the digit that starts `ahead`.
fn leading_digit(ahead: &[u8]) -> Option<(u8, usize)> {
    match *ahead {
        [digit @ b'0'..=b'9', ..] => Some((digit, 1)),
        [0xEF, 0xBC, full_width @ 0x90..=0x99, ..] => Some((full_width - 0x90 + b'0', 3)),
        _ => None,
    }
}

impl<R: Read> Lenient<R> {
    fn skip_blanks(&mut self, field: Field) -> Result<(), ReadError> {
        while let Some((bytes, ends_line)) = leading_blank(self.0.ahead(3)?) {
            if ends_line {
                self.0.advance_line(bytes);
            } else {
                self.0.advance(bytes, 1);
            }
            if self.0.offset > MAX_FILE_BYTES {
                let expected = format!(
                    "an input within the limit of {}",
                    human_size(MAX_FILE_BYTES)
                );
                return Err(self.0.fault(field, expected, "more".into()).into());
            }
        }
        Ok(())
    }

    fn integer(&mut self, field: Field, bounds: Bounds) -> Result<u64, ReadError> {
        self.skip_blanks(field)?;
        let ahead = self.0.ahead(3 * (LOOKAHEAD + 1))?;
        let mut digits = [0; LOOKAHEAD];
        let mut count = 0;
        let mut bytes = 0;
        while count < LOOKAHEAD
            && let Some((ascii, length)) = leading_digit(&ahead[bytes..])
        {
            digits[count] = ascii;
            count += 1;
            bytes += length;
        }
        let whole_word = bytes == ahead.len() || leading_blank(&ahead[bytes..]).is_some();
        let value = plain_number(&digits[..count]).filter(|&v| whole_word && bounds.contains(v));
        let found = match (value, field) {
            (Some(value), _) => {
                self.0.advance(bytes, count);
                return Ok(value);
            }
            (None, Field::Dish(index)) if ahead.is_empty() => {
                format!("too few dishes: the file ends after {}", index - 1)
            }
            (None, _) if whole_word => describe(&digits[..count]),
            (None, _) => describe(ahead),
        };
        Err(self.0.fault(field, bounds.to_string(), found).into())
    }

    fn file_end_after(&mut self, n: u64) -> Result<(), ReadError> {
        self.skip_blanks(Field::Dish(n))?;
        let found = match self.0.ahead(LOOKAHEAD)? {
            [] => return Ok(()),
            ahead if leading_digit(ahead).is_some() => format!("too many dishes: N is {n}"),
            ahead => describe(ahead),
        };
        let expected = "the end of the file after it".into();
        let fault: Fault = self.0.fault(Field::Dish(n), expected, found);
        Err(fault.into())
    }
}

/// Turns a reader's error into a command's, with the file's name in front.
pub fn error_in_file(name: &str, error: ReadError) -> anyhow::Error {
    match error {
        ReadError::Invalid(fault) => {
            crate::support::error::Refusal(format!("{name}: {fault}")).into()
        }
        ReadError::Io(error) => anyhow::Error::new(error).context(format!("cannot read {name}")),
    }
}
