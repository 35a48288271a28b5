//! Warns of files and tests that get into no archive, because problem.toml does not list them, and of
//! entries there that cannot be meant.

use super::advice::Advice;
use super::verify::selection;
use crate::generators;
use crate::package::manifest::{Origin, Resources};
use crate::package::solution::Solution;
use crate::package::{MANIFEST, Package};
use crate::statement::{Locale, note_paths, repository, source_path};
use crate::support::files;
use crate::support::words::{counted, printable};
use anyhow::Result;
use percent_encoding::percent_decode_str;
use std::path::Path;

/// The files below a folder that may not exist, by their paths in the package.
fn files_in(package: &Package, folder: &str) -> Result<Vec<String>> {
    if !package.files.has(folder) {
        return Ok(Vec::new());
    }
    let names = package.files.list(folder)?.into_iter();
    Ok(names.map(|name| format!("{folder}/{name}")).collect())
}

fn left_out(package: &Package, path: &str, advice: &str) -> String {
    printable(&format!(
        "{} is left out: {advice}",
        package.files.display_name(path)
    ))
}

/// Samples, notes, texts and pictures; and a copy of the statement that lacks some edit.
pub fn statement_warnings(package: &Package, out: &Path) -> Result<Vec<String>> {
    let mut used = Vec::new();
    for language in Locale::ALL {
        used.extend(["statement", "editorial"].map(|stem| source_path(stem, language)));
        used.extend(note_paths(package, language));
    }
    for test in &package.manifest.tests {
        if let Origin::Sample(stem) = &test.origin {
            used.extend(["in", "out"].map(|ending| format!("{stem}.{ending}")));
        }
    }
    let mut paths = files_in(package, "statement")?;
    let texts = used.iter().filter_map(|path| package.files.text(path).ok());
    let texts = texts.collect::<String>();
    let texts = percent_decode_str(&texts).decode_utf8_lossy();
    let is_linked = |path: &str| texts.contains(path.rsplit('/').next().unwrap_or(path));
    paths.retain(|path| {
        !used.contains(path) && (files::has_ending(path, "md in out") || !is_linked(path))
    });
    let warning = |path: &String| {
        let advice = if !files::has_ending(path, "md in out ans txt") {
            "no text links to it".into()
        } else if path.starts_with("statement/samples/") {
            format!(
                "a sample is N.in and N.out, with notes N.zh-TW.md and N.en.md, and needs {{ sample = N }} in the [plan] of {MANIFEST}"
            )
        } else {
            "the statement and the editorial are made only in zh-TW and en".into()
        };
        left_out(package, path, &advice)
    };
    let rewrite = Advice::statement(package, "--markdown", out);
    let outdated = repository::outdated_names(package)
        .map(|names| format!("out of date: {names}; run {rewrite}"));
    Ok(paths.iter().map(warning).chain(outdated).collect())
}

pub fn warnings(package: &Package, out: &Path) -> Result<Vec<String>> {
    let manifest = &package.manifest;
    let mut warnings = statement_warnings(package, out)?;

    let mut stored = files_in(package, "tests")?;
    stored.retain(|path| {
        let is_at_the_top = path.matches('/').count() == 1;
        path.starts_with("tests/fixed/") || is_at_the_top && !path.ends_with(".lock")
    });
    for path in stored {
        if !(manifest.tests.iter())
            .any(|test| matches!(&test.origin, Origin::Fixed(listed) if *listed == path))
        {
            let advice = format!(
                "if it is an input, add {{ file = \"{path}\" }} to the [plan] of {MANIFEST}"
            );
            warnings.push(left_out(package, &path, &advice));
        }
    }
    for path in files_in(package, "generators")? {
        if files::has_ending(&path, "csv")
            && !manifest
                .subtasks
                .iter()
                .any(|subtask| subtask.tables.contains(&path))
        {
            warnings.push(left_out(
                package,
                &path,
                &format!("name it in a subtask's `searched` in {MANIFEST}"),
            ));
        }
    }
    // The binary may have written tests that this package's generators lack.
    let mut sources = files_in(package, "generators")?;
    sources.retain(|path| files::has_ending(path, "rs") && package.built_in.has(path));
    let sources = sources.iter().flat_map(|path| package.files.text(path));
    let sources: String = sources.collect();
    for (_, shape) in generators::shapes() {
        if !manifest.plans_shape(shape) && sources.contains(&format!("\"{}\"", shape.name)) {
            warnings.push(format!(
                "the written test `{}` is left out: add it to a subtask's `extra` in {MANIFEST}",
                shape.name
            ));
        }
    }
    warnings.extend(warnings_of_solutions(package)?);
    Ok(warnings)
}

fn warnings_of_solutions(package: &Package) -> Result<Vec<String>> {
    let (manifest, verify) = (&package.manifest, Advice::new(package, "verify"));
    let mut warnings = Vec::new();
    // A process takes some of each before it reads its input.
    let Resources {
        time_ms,
        memory_mib,
        ..
    } = manifest.resources;
    for (key, limit, least) in [("time_ms", time_ms, 100), ("memory_mib", memory_mib, 16)] {
        if limit < least {
            warnings.push(format!(
                "{key} is only {limit}, so right programs may fail; {verify} tries some"
            ));
        }
    }
    let save = Advice::new(package, "verify --save");
    for file in selection::unlisted(package)?.0 {
        let advice = format!("{save} adds it to {MANIFEST}");
        warnings.push(left_out(package, &format!("solutions/{file}"), &advice));
    }
    let solutions = manifest.solutions.iter();
    warnings.extend(solutions.filter_map(Solution::entry_conflict_with_folder));
    let lacking = manifest
        .solutions
        .iter()
        .filter(|solution| solution.verdicts.is_none());
    if let count @ 1.. = lacking.count() {
        warnings.push(format!(
            "{MANIFEST} lacks one verdict for each subtask for {}; {save} writes them",
            counted(count, "solution")
        ));
    }
    Ok(warnings)
}
