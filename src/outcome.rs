//! How a command ends, and how it speaks on the way.

use anstyle::{AnsiColor, Style};
use std::fmt;
use std::io::Write;

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const CAUTION: Style = AnsiColor::Yellow.on_default();
pub const FAINT: Style = Style::new().dimmed();
pub const STRONG: Style = Style::new().bold();

/// The command did its job, and what it checked does not hold: exit 1. Any other error is exit 2.
#[derive(Debug)]
pub struct Refusal(pub String);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

/// Like `bail!`, for a [`Refusal`].
macro_rules! refuse {
    ($($format:tt)*) => {
        return Err($crate::outcome::Refusal(format!($($format)*)).into())
    };
}
pub(crate) use refuse;

/// A line of results. Unlike `println!`, it returns an error when the pipe is closed.
macro_rules! say {
    ($($format:tt)*) => {
        $crate::outcome::say_line(format_args!($($format)*))
    };
}
pub(crate) use say;

pub fn say_line(text: fmt::Arguments) -> std::io::Result<()> {
    anstream::stdout().write_all(format!("{text}\n").as_bytes())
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

/// Refuses with `headline` and a list of `problems`, unless there are none.
pub fn refuse_if_any(headline: &str, problems: &[String]) -> anyhow::Result<()> {
    if !problems.is_empty() {
        refuse!("{headline}\n  - {}", problems.join("\n  - "));
    }
    Ok(())
}

/// A bar on a terminal; one plain line anywhere else.
pub fn progress(task: &str, steps: usize) -> indicatif::ProgressBar {
    let bar = indicatif::ProgressBar::new(steps as u64).with_prefix(task.to_string());
    if bar.is_hidden() {
        note(format_args!("{task}…"));
    }
    let style = indicatif::ProgressStyle::with_template("{prefix} {bar:30} {pos}/{len} {wide_msg}");
    bar.with_style(style.unwrap_or_else(|_| indicatif::ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}
