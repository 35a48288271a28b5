//! Warns of files in the output folder that still show an earlier statement or earlier limits.

use crate::formats::output_names::{is_page, judge_of};
use crate::package::Package;
use crate::statement;
use crate::support::output::Output;
use crate::support::words::joined;
use anyhow::Result;
use std::path::Path;

/// Call it once all files are staged.
pub fn warnings(package: &Package, output: &Output, folder: &Path) -> Result<Vec<String>> {
    let others = output.note_fingerprint(&statement::fingerprint(package)?)?;
    // An earlier release kept no fingerprints. Its archives are checked by their tests alone.
    let pages = others.iter().filter(|(name, _)| is_page(name));
    let archives = others
        .iter()
        .filter(|(name, is_certain)| *is_certain && judge_of(name).is_some());
    let lists = [
        (
            joined(pages.map(|(name, _)| name)),
            "`leftovers statement` (with --pdf for the PDFs)",
        ),
        (
            joined(archives.map(|(name, _)| name)),
            "`leftovers build` with their --format",
        ),
    ];
    let warning = |(names, command): (String, &str)| {
        (!names.is_empty()).then(|| format!(
            "the statement, the editorial or the limits may have changed since these were written to {}: {names}.\n  Run {command}, or delete them.",
            folder.display()
        ))
    };
    Ok(lists.into_iter().filter_map(warning).collect())
}
