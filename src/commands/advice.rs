//! The commands that messages advise. People paste them, so each has the paths that apply, quoted.

use crate::formats::output_names::is_editorial;
use crate::output;
use crate::package::{Files, NAME, Package};
use crate::support::files::names_in;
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

    /// The same, for a command that writes to `folder`.
    pub fn in_folder(package: &Package, words: &str, folder: &Path) -> Self {
        let advice = Self::new(package, words);
        if folder == output::default_folder(package) {
            return advice;
        }
        advice.with("--out").path(folder)
    }

    /// The same, for `statement`, which takes an editorial out of the folder unless it is asked for.
    pub fn statement(package: &Package, options: &str, folder: &Path) -> Self {
        let advice = Self::in_folder(package, &format!("statement {options}"), folder);
        if names_in(folder).iter().any(|name| is_editorial(name)) {
            return advice.with("--editorial");
        }
        advice
    }

    pub fn with(self, words: &str) -> Self {
        Self(format!("{} {}", self.0, words.trim()).trim_end().into())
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
