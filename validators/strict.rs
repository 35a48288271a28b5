//! The input specification, byte for byte.

use super::cursor::Cursor;
use super::fault::{Fault, Field, LOOKAHEAD, ReadError, describe, layout_cause, plain_number};
use super::input::Counts;
use super::limits::{Bounds, Limits};
use std::io::Read;

pub fn read(source: impl Read, limits: &Limits) -> Result<Counts, ReadError> {
    let mut input = Strict(Cursor::new(source));
    let mut counts = Counts::default();

    let n = input.integer(Field::N, limits.n)?;
    for (capacity, bounds) in limits.box_bounds() {
        input.space_before(Field::Boxes(capacity))?;
        counts.boxes[capacity] = input.integer(Field::Boxes(capacity), bounds)?;
    }
    input.line_end_after(Field::Boxes(6))?;

    let mut index = 0;
    while index < n {
        if index > 0 {
            input.space_before(Field::Dish(index + 1))?;
        }
        index += 1;
        index += input.0.clean_run(n - index, limits.p, &mut counts.dishes)?;
        counts.dishes[input.integer(Field::Dish(index), limits.p)? as usize] += 1;
    }
    input.line_end_after(Field::Dish(n))?;
    input.file_end_after(Field::Dish(n))?;
    Ok(counts)
}

struct Strict<R>(Cursor<R>);

/// What stands where something else should, when the bytes alone do not tell.
enum Cause {
    Layout(&'static str),
    Numbers(String),
    Unknown,
}

impl<R: Read> Strict<R> {
    fn integer(&mut self, field: Field, bounds: Bounds) -> Result<u64, ReadError> {
        let offset = self.0.offset;
        let ahead = self.0.ahead(LOOKAHEAD)?;
        let length = ahead.iter().take_while(|b| b.is_ascii_digit()).count();
        if let Some(value) = plain_number(&ahead[..length]).filter(|&v| bounds.contains(v)) {
            self.0.advance(length, length);
            return Ok(value);
        }
        let cause = match ahead {
            [] if offset == 0 => Cause::Numbers("an empty file".to_string()),
            [b' ', ..] => Cause::Layout("an extra space"),
            [b'\n', b'0'..=b'9', ..] => Cause::Layout("trailing blanks and a line break"),
            _ => Cause::Unknown,
        };
        self.fail(field, bounds.to_string(), cause)
    }

    fn space_before(&mut self, field: Field) -> Result<(), ReadError> {
        let first_on_line = matches!(field, Field::Boxes(1) | Field::Dish(2));
        let cause = match (self.0.ahead(LOOKAHEAD)?, field) {
            ([b' ', ..], _) => {
                self.0.advance(1, 1);
                return Ok(());
            }
            ([b'\n', b'0'..=b'9', ..], _) if first_on_line => {
                Cause::Layout("a line break (one number a line)")
            }
            ([b'\n', b'0'..=b'9', ..], Field::Dish(_)) => Cause::Layout("a line break"),
            ([] | [b'\n'], Field::Dish(index)) => {
                Cause::Numbers(format!("too few dishes: the line ends after {}", index - 1))
            }
            _ => Cause::Unknown,
        };
        self.fail(field, "a space and then this number".to_string(), cause)
    }

    fn line_end_after(&mut self, field: Field) -> Result<(), ReadError> {
        let cause = match (self.0.ahead(LOOKAHEAD)?, field) {
            ([b'\n', ..], _) => {
                self.0.advance_line(1);
                return Ok(());
            }
            ([], Field::Dish(_)) => Cause::Layout("no final newline"),
            ([b' ', b'0'..=b'9', ..], Field::Dish(n)) => too_many_dishes(n),
            ([b' ', b'0'..=b'9', ..], _) => Cause::Layout("more numbers on line 1"),
            ([b' ', ..], _) => Cause::Layout("trailing blanks"),
            _ => Cause::Unknown,
        };
        self.fail(field, "the end of the line after it".to_string(), cause)
    }

    fn file_end_after(&mut self, field: Field) -> Result<(), ReadError> {
        let cause = match (self.0.ahead(LOOKAHEAD)?, field) {
            ([], _) => return Ok(()),
            ([b'0'..=b'9', ..], Field::Dish(n)) => too_many_dishes(n),
            _ => Cause::Unknown,
        };
        self.fail(field, "the end of the file after it".to_string(), cause)
    }

    fn fail<T>(&mut self, field: Field, expected: String, cause: Cause) -> Result<T, ReadError> {
        let line = self.0.line;
        let column = self.0.column;
        let ahead = self.0.ahead(LOOKAHEAD)?;
        let (found, layout_only) = match (layout_cause(ahead, line, column), cause) {
            (Some(found), _) | (None, Cause::Layout(found)) => (found.to_string(), true),
            (None, Cause::Numbers(found)) => (found, false),
            (None, Cause::Unknown) => (describe(ahead), false),
        };
        Err(ReadError::Invalid(Fault {
            layout_only,
            ..self.0.fault(field, expected, found)
        }))
    }
}

fn too_many_dishes(n: u64) -> Cause {
    Cause::Numbers(format!("too many dishes: N is {n}"))
}
