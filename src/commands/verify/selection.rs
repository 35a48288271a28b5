//! Finds the solutions that `verify` is asked to run.

use crate::judge::class::ignored::is_ignored;
use crate::judge::compile::source::{self, Source};
use crate::package::language::Language;
use crate::package::solution::Solution;
use crate::package::{Files, Package};
use crate::support::files;
use anyhow::{Result, bail, ensure};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The files under solutions/ that problem.toml does not list: the programs, and then what `judge` too
/// would pass over, such as backups, headers and compilers' output.
pub fn unlisted(package: &Package) -> Result<(Vec<String>, Vec<String>)> {
    if !package.files.has("solutions") {
        return Ok(Default::default());
    }
    let is_program = |file: &String| {
        let path = format!("solutions/{file}");
        let on_disk = package.files.path(&path).unwrap_or(path.clone().into());
        let mut file_and_folders = on_disk.ancestors().take(file.split('/').count());
        let is_source = |bytes: Cow<[u8]>| Source::new(file.clone(), &bytes, None, None).is_ok();
        !file_and_folders.any(is_ignored)
            && (source::is_program(file)
                || source::is_archive(file)
                || package.files.bytes(&path).is_ok_and(is_source))
    };
    let listed = &package.manifest.solutions;
    let mut files = package.files.list("solutions")?;
    files.retain(|file| listed.iter().all(|solution| solution.file != *file));
    Ok(files.into_iter().partition(is_program))
}

/// The listed solutions and the other programs under solutions/, as far as `paths` name them.
pub fn named_by(
    package: &Package,
    unlisted: Vec<String>,
    paths: &[PathBuf],
) -> Result<Vec<Solution>> {
    let mut all = package.manifest.solutions.clone();
    all.extend(unlisted.into_iter().map(|file| Solution {
        file,
        ..Solution::default()
    }));
    for given in paths {
        let is_built_in = matches!(package.files, Files::Embedded(_));
        if is_built_in && given.exists() {
            bail!(
                "{} would be taken from the built-in package, not from the disk; run this in the package's folder, or give --package DIR",
                given.display()
            );
        }
        ensure!(
            all.iter()
                .any(|solution| is_named(package, solution, given)),
            "{} is not among the package's solutions/; `leftovers judge` scores any other file",
            given.display()
        );
    }
    if !paths.is_empty() {
        all.retain(|solution| paths.iter().any(|given| is_named(package, solution, given)));
    }
    Ok(all)
}

/// A path that exists names that very file or folder. Any other is taken as a path in the package.
fn is_named(package: &Package, solution: &Solution, given: &Path) -> bool {
    let Ok(given) = given.canonicalize() else {
        let names = [solution.path(), solution.file.clone()];
        return names.iter().any(|name| Path::new(name).starts_with(given));
    };
    let path = package.files.path(&solution.path()).unwrap_or_default();
    let mut file_and_folders = path.ancestors().flat_map(Path::canonicalize);
    file_and_folders.any(|place| place.starts_with(&given))
}

/// A line for each thing under solutions/ that may be or hold a program, but is not looked into.
pub fn hidden_or_linked_warnings(package: &Package) -> Result<Vec<String>> {
    let Some(folder) = package.files.path("solutions") else {
        return Ok(Vec::new());
    };
    let listing = files::list(&folder)?;
    let hidden = listing.clutter.iter().filter(|name| {
        let is_folder = folder.join(name).is_dir() && !name.ends_with("__pycache__");
        is_folder || Language::by_ending(Path::new(name)).is_some()
    });
    let solutions = &package.manifest.solutions;
    let is_listed = |name: &String| solutions.iter().any(|solution| solution.file == *name);
    let names = hidden
        .chain(&listing.irregular)
        .filter(|name| !is_listed(name));
    let line = |name| format!("solutions/{name} is not verified, since it is hidden or a link");
    Ok(names.map(line).collect())
}
