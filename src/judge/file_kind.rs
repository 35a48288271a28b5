//! Recognises a report or a score sheet that this tool wrote earlier.

use crate::support::files;
use crate::support::reading::decode;
use regex_lite::Regex;
use std::io::Read;
use std::path::Path;

pub struct FileKind {
    pub name: &'static str,
    /// How such a file starts.
    pattern: &'static str,
}

pub const REPORT: FileKind = FileKind {
    name: "report",
    pattern: r"(?s)^<!DOCTYPE html>.*: solutions</title>",
};

/// Excel may have saved it again, with other separators or in UTF-16.
pub const SCORE_SHEET: FileKind = FileKind {
    name: "score sheet",
    pattern: r#"^"?student[",;\t]+file[",;\t]+score[",;\t]"#,
};

impl FileKind {
    pub fn includes(&self, path: &Path) -> bool {
        let mut start = Vec::new();
        let mut read = || {
            anyhow::Ok(
                decode::utf8_stream(files::open(path)?)?
                    .take(10_000)
                    .read_to_end(&mut start)?,
            )
        };
        let pattern = Regex::new(self.pattern).expect("a pattern");
        path.is_file() && read().is_ok() && pattern.is_match(&String::from_utf8_lossy(&start))
    }
}
