//! Validates a folder or an archive: each input, each answer, the scoring, and the set as a whole.

use super::{Validate, fix};
use crate::formats::read::archive::{Archive, Layout, StoredTest};
use crate::package::manifest::Manifest;
use crate::reference;
use crate::support::error::{Refusal, refuse, refuse_if_any};
use crate::support::interrupt;
use crate::support::terminal::{note, say};
use crate::support::words::{counted, joined, printable};
use crate::testset::{Test, audit};
use anyhow::Result;
use std::path::{Path, PathBuf};

/// Returns the result, and adds the zips that lie in a folder to `zips`, to be checked in their turn.
pub fn check(
    options: &Validate,
    manifest: &Manifest,
    path: &Path,
    zips: &mut Vec<PathBuf>,
) -> Result<()> {
    let mut archive = Archive::open_with_zips(path, manifest)?;
    zips.append(&mut archive.zips);
    if archive.cases.is_empty() {
        archive.report(path);
        return require_no_warning(options, &archive, path);
    }
    let shown = path.display();
    let unchecked: Vec<String> = archive.unchecked_settings().collect();
    archive.warnings.extend(unchecked);
    if !archive.has_limits_of(manifest) {
        let own = archive.limits.over(manifest.resources);
        archive.warnings.push(format!(
            "its limits, {} ms and {} MiB, are not those of problem.toml",
            own.time_ms, own.memory_mib
        ));
    }
    let mut problems = archive.objections.clone();
    let mut tests = Vec::new();
    let mut unlisted = Vec::new();
    for (index, case) in archive.cases.iter().enumerate() {
        interrupt::check()?;
        let listed = archive.subtasks_of(index);
        let required: Vec<usize> = listed
            .iter()
            .flatten()
            .copied()
            .chain(options.subtask)
            .collect();
        match (
            check_case(manifest, case, &required, options.fix && path.is_dir()),
            listed,
        ) {
            (Ok(test), None) => {
                say!(
                    "{}: valid for subtasks {}",
                    printable(&test.name),
                    joined(&test.subtasks)
                )?;
                tests.push(test);
            }
            (Ok(test), Some(subtasks)) => {
                unlisted.extend((test.subtasks != subtasks).then(|| test.name.clone()));
                tests.extend((!subtasks.is_empty()).then_some(Test { subtasks, ..test }));
            }
            (Err(error), _) if error.is::<Refusal>() => {
                problems.push(printable(&format!("{error:#}")))
            }
            (Err(error), _) => return Err(error),
        }
    }
    if let Some(first) = unlisted.first() {
        let tests = counted(unlisted.len(), "test");
        archive.warnings.push(format!(
            "a subtask leaves out a test that meets its limits ({tests}, first {first})"
        ));
    }
    if options.subtask.is_some() {
        note(format_args!(
            "{shown}: not audited, since the audit is of all subtasks"
        ));
    } else if problems.len() == archive.objections.len() {
        archive.warnings.extend(
            [
                audit::unscorable(manifest, &tests),
                audit::weaknesses(manifest, &tests),
            ]
            .concat(),
        );
    }
    archive.report(path);
    refuse_if_any(
        &format!("{shown}: {}", counted(problems.len(), "problem")),
        &problems,
    )?;

    let answers = archive
        .cases
        .iter()
        .filter(|case| case.answer.is_some())
        .count();
    let layout = archive.format.map_or(String::new(), |format| {
        format!(" in {}'s format", format.judge)
    });
    let inputs = counted(archive.cases.len(), "valid input");
    let answers = counted(answers, "right answer");
    say!("{shown}: {inputs} and {answers}{layout}")?;
    require_no_warning(options, &archive, path)
}

fn require_no_warning(options: &Validate, archive: &Archive, path: &Path) -> Result<()> {
    if options.strict && !archive.warnings.is_empty() {
        refuse!(
            "{}: {}, and --strict allows none",
            path.display(),
            counted(archive.warnings.len(), "warning")
        );
    }
    Ok(())
}

/// Returns it as a test of the subtasks that it meets.
fn check_case(
    manifest: &Manifest,
    case: &StoredTest,
    required: &[usize],
    should_fix: bool,
) -> Result<Test> {
    if should_fix {
        let counts = fix(&case.input.name, &case.input.path, &manifest.limits)?;
        if let Some(answer) = &case.answer {
            answer.check_answer(reference::most_units(counts.dishes, counts.boxes), true)?;
        }
    }
    case.check(manifest, Layout::Exact, required)
}
