//! Errors that point at a line and a column of problem.toml.

use crate::support::terminal::table::text_width;
use crate::support::words::printable;
use anyhow::{Error, anyhow};
use std::fmt;
use toml::Spanned;

/// A mistake at a byte of the text, which [`with_line_and_column`] then shows.
#[derive(Debug)]
struct MistakeAt(usize, String);

impl fmt::Display for MistakeAt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.1)
    }
}

impl std::error::Error for MistakeAt {}

pub fn error_at<T>(value: &Spanned<T>, message: impl fmt::Display) -> Error {
    MistakeAt(value.span().start, message.to_string()).into()
}

/// Adds the file's name, the line and the column, and below them that line with a caret. An error
/// in another file has its own place, and stays as it is.
pub fn with_line_and_column(error: Error, text: &str, name: &str) -> Error {
    let (offset, message) = if let Some(MistakeAt(offset, message)) = error.downcast_ref() {
        (*offset, message.as_str())
    } else if let Some(error) = error.downcast_ref::<toml::de::Error>() {
        (error.span().map_or(0, |span| span.start), error.message())
    } else {
        return error;
    };
    let before = text.get(..offset).unwrap_or(text);
    let line_start = before.rfind('\n').map_or(0, |index| index + 1);
    let line = before.matches('\n').count() + 1;
    let column = before[line_start..].chars().count() + 1;
    let shown = |text: &str| printable(&text.replace('\t', " "));
    let source = shown(text[line_start..].lines().next().unwrap_or_default());
    let indent = " ".repeat(text_width(&shown(&before[line_start..])));
    let mut quoted = format!("\n  | {source}\n  | {indent}^");
    // These look like spaces, so the quoted line alone would not show the mistake.
    if source.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        quoted += "\n  The line has a no-break or full-width space; TOML takes only plain ones.";
    }
    anyhow!(
        "{name}: line {line}, column {column}: {}{quoted}",
        printable(message)
    )
}
