//! The commands that messages advise. People paste them, so each carries the options that apply: a
//! `build` that lacked `--contest` would replace a contest's tests with the public ones.

use super::OUT;
use crate::formats::FORMATS;
use crate::formats::output_names::holds_contest;
use crate::package::{Files, NAME, Package};
use crate::support::words::printable;
use std::fmt;
use std::path::Path;

/// One command line. It is shown between backticks.
pub struct Advice(String);

impl Advice {
    /// `words` are the command and its options, which must need no quotes.
    pub fn new(package: &Package, words: &str) -> Self {
        let advice = Self(NAME.into()).with(words);
        match &package.files {
            Files::Folder(folder) if package.files.way_up().is_none() => {
                advice.with("--package").path(folder)
            }
            _ => advice,
        }
    }

    /// The `build` that writes an archive into `folder` again. `options` start with `--format`, and
    /// `seed` is its `--seed`, if it had one.
    pub fn build(
        package: &Package,
        folder: &Path,
        options: &str,
        seed: Option<u64>,
        updates_lock: bool,
    ) -> Self {
        let mut advice = Self::new(package, "build");
        if let Some(seed) = seed {
            advice = advice.with(&format!("--seed {seed}"));
        } else if holds_contest(folder) {
            advice = advice.with("--contest");
        }
        // `build` refuses `--update-lock` together with `--seed`.
        if updates_lock && seed.is_none() {
            advice = advice.with("--update-lock");
        }
        let default_format = format!("--format {}", FORMATS[0].name);
        advice
            .with(options.trim_start_matches(&default_format))
            .out(folder)
    }

    pub fn with(self, words: &str) -> Self {
        Self(format!("{} {}", self.0, words.trim()).trim_end().into())
    }

    pub fn out(self, folder: &Path) -> Self {
        if folder == Path::new(OUT) {
            return self;
        }
        self.with("--out").path(folder)
    }

    pub fn path(self, path: &Path) -> Self {
        let text = printable(&path.to_string_lossy());
        let text = if text.starts_with('-') {
            format!("./{text}")
        } else {
            text
        };
        let is_plain =
            |c: char| c.is_alphanumeric() || "-_.:".contains(c) || std::path::is_separator(c);
        self.with(&if text.chars().all(is_plain) {
            text
        } else if cfg!(windows) {
            format!("\"{text}\"")
        } else {
            format!("'{}'", text.replace('\'', r"'\''"))
        })
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.0)
    }
}
