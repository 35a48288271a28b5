//! Validates a folder or an archive: each input, each answer, and the scoring.

use super::{check_input, fix};
use crate::error::{Refusal, refuse, refuse_if_any};
use crate::formats::archive::{Archive, Case};
use crate::package::Package;
use crate::package::manifest::Manifest;
use crate::terminal::{say, warn};
use crate::words::{counted, joined};
use crate::{checker, files, interrupt, reference, testset};
use anyhow::Result;
use std::path::Path;

pub fn check(
    package: &Package,
    path: &Path,
    subtask: Option<usize>,
    should_fix: bool,
) -> Result<()> {
    let (manifest, shown) = (&package.manifest, path.display());
    let archive = Archive::open(path, &manifest.resources)?;
    let mut problems: Vec<String> = archive.objection_messages().collect();
    if archive.groups.len() > manifest.subtasks.len() {
        refuse!(
            "{shown} has {} subtasks, but problem.toml has {}",
            archive.groups.len(),
            manifest.subtasks.len()
        );
    }
    let mut unlisted = Vec::new();
    for (index, case) in archive.cases.iter().enumerate() {
        interrupt::check()?;
        let listed: Vec<usize> = archive.subtasks_of(index).collect();
        let required: Vec<usize> = listed.iter().copied().chain(subtask).collect();
        match check_case(manifest, case, &required, should_fix) {
            Ok(met) if archive.format.is_none() => {
                say!("{}: valid for subtasks {}", case.input.name, joined(met))?
            }
            Ok(met) if met != listed => unlisted.push(case.input.name.as_str()),
            Ok(_) => {}
            Err(error) if error.is::<Refusal>() => problems.push(format!("{error:#}")),
            Err(error) => return Err(error),
        }
    }
    let scores = archive.groups.iter().map(|group| group.score);
    if archive.format.is_some() && !scores.clone().eq(manifest.subtasks.iter().map(|s| s.score)) {
        warn(format_args!(
            "{shown}: its scores ({}) are not those of problem.toml",
            joined(scores)
        ));
    }
    if let Some(first) = unlisted.first() {
        let tests = counted(unlisted.len(), "test");
        warn(format_args!(
            "{shown}: a subtask leaves out a test that meets its limits ({tests}, first {first})"
        ));
    }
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
    let (inputs, answers) = (
        counted(archive.cases.len(), "valid input"),
        counted(answers, "right answer"),
    );
    Ok(say!("{shown}: {inputs} and {answers}{layout}")?)
}

/// Returns the subtasks that the case meets.
fn check_case(
    manifest: &Manifest,
    case: &Case,
    required: &[usize],
    should_fix: bool,
) -> Result<Vec<usize>> {
    let (name, path) = (&case.input.name, &case.input.path);
    let counts = match should_fix {
        true => fix(name, path, &manifest.limits)?,
        false => check_input(name, files::open(path)?, &manifest.limits, None)?,
    };
    let met = manifest.subtasks_of(&counts);
    for &id in required.iter().filter(|id| !met.contains(id)) {
        // Read again under these limits, to find the place.
        check_input(
            name,
            files::open(path)?,
            &manifest.subtask(id)?.limits,
            Some(id),
        )?;
    }
    if let Some(answer) = &case.answer {
        let right = testset::answer_file(reference::most_units(counts.dishes, counts.boxes));
        if let Err(mismatch) = checker::compare(&files::read(&answer.path)?, &right) {
            refuse!(
                "{}: it is not the reference's answer: {mismatch}",
                answer.name
            );
        }
    }
    Ok(met)
}
