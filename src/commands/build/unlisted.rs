//! What lies in the package but gets into no archive, since problem.toml does not list it.

use crate::generators;
use crate::package::{MANIFEST, Package};
use crate::words::counted;
use anyhow::Result;

pub fn warnings(package: &Package) -> Result<Vec<String>> {
    let manifest = &package.manifest;
    let mut warnings = Vec::new();
    // An older plan was made for other generators.
    for (_, shape) in generators::shapes().filter(|_| !manifest.rules.has_released_shapes) {
        if !manifest.lists(shape) {
            warnings.push(format!(
                "the written test `{}` is left out: add it to a subtask's `extra` in {MANIFEST}",
                shape.name
            ));
        }
    }
    let lacking = manifest
        .solutions
        .iter()
        .filter(|solution| solution.verdicts.is_none());
    if let count @ 1.. = lacking.count() {
        warnings.push(format!(
            "{MANIFEST} lacks one verdict for each subtask for {}; `leftovers verify` prints the lines to paste",
            counted(count, "solution")
        ));
    }
    Ok(warnings)
}
