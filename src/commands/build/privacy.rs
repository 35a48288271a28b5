//! Keeps a contest's folder from other users of the machine, and out of git.

use crate::formats::output_names::{UNPACKED, is_output};
use crate::support::files::{self, failure_message};
use crate::support::output::Output;
use anyhow::{Context, Result};
use std::fs;
use std::path::Path;

const IGNORE_FILE: &str = ".gitignore";
const IGNORE_ALL: &str = "# A contest's secret tests.\n*\n";

/// Whether `build` or `statement` writes something of this name.
fn is_written_by_the_tool(name: &str) -> bool {
    is_output(name) || name == UNPACKED || files::is_clutter(name) && !name.starts_with(".git")
}

/// A folder that is shared with other things, such as `.`, is not ours to close or to hide.
/// Returns the warning for such a folder.
pub fn make_private(folder: &Path, output: &mut Output) -> Result<Option<String>> {
    let is_marked =
        fs::read(folder.join(IGNORE_FILE)).is_ok_and(|text| text == IGNORE_ALL.as_bytes());
    let entries = fs::read_dir(folder).with_context(|| failure_message("read", folder))?;
    let names = entries.flatten().map(|entry| entry.file_name());
    let other = names
        .filter(|name| !is_written_by_the_tool(&name.to_string_lossy()))
        .min();
    if !is_marked && let Some(other) = other {
        output.keep_private(false)?;
        return Ok(Some(format!(
            "{} holds other things, such as {}, so the folder is not made private, and git is not\n  \
             told to ignore it. Give the contest a folder of its own with --out.",
            folder.display(),
            other.display()
        )));
    }
    output.keep_private(true)?;
    output.stage(IGNORE_FILE, IGNORE_ALL.as_bytes())?;
    Ok(None)
}
