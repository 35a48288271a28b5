//! Results go to standard output; notes, warnings and progress go to standard error.

pub mod progress;
pub mod table;

use anstyle::{AnsiColor, Style};
use anyhow::{Result, anyhow};
use std::fmt;
use std::io::{ErrorKind, Write};

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const CAUTION: Style = AnsiColor::Yellow.on_default();
pub const FAINT: Style = Style::new().dimmed();
pub const STRONG: Style = Style::new().bold();

/// A line of results. Unlike `println!`, it returns an error when the pipe is closed.
macro_rules! say {
    ($($format:tt)*) => {
        $crate::support::terminal::say_line(format_args!($($format)*))
    };
}
pub(crate) use say;

pub fn say_line(text: fmt::Arguments) -> Result<()> {
    anstream::stdout()
        .write_all(format!("{text}\n").as_bytes())
        .map_err(output_error)
}

/// Results that are no text for people, such as an input.
pub fn print_bytes(bytes: &[u8]) -> Result<()> {
    std::io::stdout().write_all(bytes).map_err(output_error)
}

/// Standard output was closed, as by `head`. That needs no message, though any other broken pipe does.
#[derive(Debug)]
pub struct ReaderLeft;

impl fmt::Display for ReaderLeft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("standard output is closed")
    }
}

fn output_error(error: std::io::Error) -> anyhow::Error {
    match error.kind() {
        ErrorKind::BrokenPipe => anyhow!(ReaderLeft),
        _ => error.into(),
    }
}

/// A line on standard error. If that is closed, there is nobody left to tell.
pub fn note(text: impl fmt::Display) {
    let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

pub fn warn(text: impl fmt::Display) {
    note(format_args!("{CAUTION}warning:{CAUTION:#} {text}"));
}

pub fn report_error(text: impl fmt::Display) {
    note(format_args!("{BAD}error:{BAD:#} {text}"));
}
