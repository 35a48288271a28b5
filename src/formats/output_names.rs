//! The names of the files that `build` and `statement` write, to tell them from a user's own.

use super::FORMATS;
use super::export::JUDGES_KEY;
use super::format::Format;
use crate::package::NAME;
use crate::support::files::has_ending;
use std::path::{Path, PathBuf};

/// Where the tests go unpacked, in SYZOJ's layout.
pub const UNPACKED: &str = "tests";
pub const PROBE_COPY: &str = "nesting-probe.cpp";
pub const OVERVIEW: &str = "leftovers-overview.html";
pub const CONTEST_SEED: &str = "contest-seed.txt";
pub const CONTEST_KEY: &str = "contest-key.txt";

/// Those that some build has written, each full one before its core.
pub fn archives_in(folder: &Path) -> Vec<PathBuf> {
    let names = FORMATS.iter().flat_map(Format::archive_names);
    let paths = names.map(|name| folder.join(name));
    paths.filter(|path| path.is_file()).collect()
}

/// Whether `statement` writes a file of this name.
pub fn is_page(name: &str) -> bool {
    name.starts_with("statement.") && has_ending(name, "html pdf") || is_editorial(name)
}

pub fn is_editorial(name: &str) -> bool {
    name.starts_with("editorial.") && has_ending(name, "html pdf md")
}

/// The judge whose archive this is, or beside whose archive `build` writes it.
pub fn judge_of(name: &str) -> Option<&'static Format> {
    FORMATS.iter().find(|format| {
        let is_text = has_ending(name, "md txt");
        match name.strip_prefix(&format!("{NAME}-{}", format.name)) {
            Some(".zip" | "-statement" | "-pictures") => true,
            Some(rest) if rest.strip_prefix('-') == Some(JUDGES_KEY) => true,
            Some(rest) if rest.starts_with("-statement") || rest.starts_with("-script.") => is_text,
            Some(rest) if rest.starts_with("-pictures/") => !has_ending(name, "zip in out ans"),
            _ => format.full_archive_name().is_some_and(|full| full == name),
        }
    })
}

/// `name` is a path within the output folder. The unpacked tests do not count.
pub fn is_output(name: &str) -> bool {
    [PROBE_COPY, OVERVIEW, CONTEST_SEED, CONTEST_KEY].contains(&name)
        || name.starts_with(".leftovers-")
        || is_page(name)
        || judge_of(name).is_some()
}
