//! Recognises a report or a score sheet that this tool wrote earlier.

use crate::package::language::Language;
use crate::support::files;
use crate::support::reading::{decode, spreadsheet::is_heading};
use std::io::Read;
use std::path::Path;

pub struct FileKind {
    pub name: &'static str,
    /// Whether a file that starts with this text is one.
    is_start: fn(&str) -> bool,
}

pub const REPORT: FileKind = FileKind {
    name: "report",
    is_start: |text| text.starts_with("<!DOCTYPE html>") && text.contains(": solutions</title>"),
};

/// A teacher may have added columns and a title, and saved it with another separator or encoding.
pub const SCORE_SHEET: FileKind = FileKind {
    name: "score sheet",
    is_start: has_sheet_headings,
};

fn has_sheet_headings(text: &str) -> bool {
    let cells = text.split([',', ';', '\t', '\r', '\n']);
    let has = |heading: &&str| cells.clone().any(|cell| is_heading(cell, heading));
    ["student", "file", "score"].iter().all(has)
}

impl FileKind {
    pub fn includes(&self, path: &Path) -> bool {
        let mut start = Vec::new();
        let mut read = || {
            anyhow::Ok(
                decode::utf8_stream(files::open(path)?)
                    .take(10_000)
                    .read_to_end(&mut start)?,
            )
        };
        path.is_file()
            && Language::by_ending(path).is_none()
            && read().is_ok()
            && (self.is_start)(&String::from_utf8_lossy(&start))
    }
}
