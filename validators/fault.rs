//! What is wrong with an input, in the terms of the person who saved it.

use std::{fmt, io};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    N,
    Boxes(usize),
    /// Counted from 1.
    Dish(u64),
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Field::N => write!(f, "N"),
            Field::Boxes(capacity) => write!(f, "b_{capacity}"),
            Field::Dish(index) => write!(f, "p[{index}]"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub line: u64,
    pub column: u64,
    pub field: Field,
    pub expected: String,
    pub found: String,
    /// Whether it is a matter of how the file was saved, and not of its numbers.
    pub layout_only: bool,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: ", self.line, self.column)?;
        write!(f, "{}: expected {}, ", self.field, self.expected)?;
        write!(f, "found {}", self.found)
    }
}

#[derive(Debug)]
pub enum ReadError {
    Invalid(Fault),
    Io(io::Error),
}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> Self {
        ReadError::Invalid(fault)
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        ReadError::Io(error)
    }
}

/// How far the readers look ahead: longer than any number that could be valid.
pub const LOOKAHEAD: usize = 32;

/// Names the habit of an editor that put these bytes here, if one did.
pub fn layout_cause(ahead: &[u8], line: u64, column: u64) -> Option<&'static str> {
    let file_start = line == 1 && column <= 2;
    let blanks = ahead.iter().take_while(|&&byte| byte == b' ').count();
    let ends_line = matches!(ahead.get(blanks), None | Some(b'\n' | b'\r'));
    Some(match ahead {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if file_start => "UTF-16 text",
        [0, 1..=0xFF, 0, ..] if file_start => "UTF-16 text",
        [0xEF, 0xBB, 0xBF, ..] => "a byte-order mark (BOM)",
        [b'\r', b'\n', ..] => "a CRLF line end (Windows)",
        [b'\r', ..] => "a CR line end",
        [b'\t', ..] => "a tab",
        [0x0B | 0x0C, ..] => "a vertical tab or form feed",
        [0xC2, 0xA0, ..] | [0xE2, 0x80, 0x87 | 0xAF, ..] => "a no-break space",
        [0xE3, 0x80, 0x80, ..] => "a full-width space",
        [0xEF, 0xBC, 0x90..=0x99, ..] => "a full-width digit",
        [b' ' | b'\n', ..] if ends_line && column == 1 => "a blank line",
        [b' ', ..] if ends_line => "trailing blanks",
        [b' ', ..] if column == 1 => "a leading space",
        _ => return None,
    })
}

/// Describes the word at the start of `ahead`, whatever its bytes are.
pub fn describe(ahead: &[u8]) -> String {
    let length = ahead.iter().position(u8::is_ascii_whitespace);
    let word = &ahead[..length.unwrap_or(ahead.len()).min(LOOKAHEAD)];
    let text = String::from_utf8_lossy(word);
    let remark = match word {
        [] if ahead.is_empty() => return "the end of the file".to_string(),
        [] if ahead[0] == b' ' => return "a space".to_string(),
        [] => return "the end of the line".to_string(),
        [0, ..] => return "a NUL byte".to_string(),
        [b'+' | b'-', b'0'..=b'9', ..] => " (no sign is allowed)",
        [b'0', b'0'..=b'9', ..] => " (no leading zero is allowed)",
        _ if word.len() == LOOKAHEAD => " and more",
        _ if text.contains('\u{FFFD}') => " (not UTF-8: save the file as UTF-8)",
        _ => "",
    };
    format!("`{}`{remark}", text.escape_debug())
}

/// The value of a number with no sign and no leading zero, if `digits` is one and it fits.
pub fn plain_number(digits: &[u8]) -> Option<u64> {
    if matches!(digits, [] | [b'0', _, ..]) {
        return None;
    }
    digits.iter().try_fold(0u64, |value, &byte| {
        let digit = char::from(byte).to_digit(10)?;
        value.checked_mul(10)?.checked_add(u64::from(digit))
    })
}
