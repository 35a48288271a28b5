//! Validates a folder or an archive: each input, each answer, the scoring, and the set as a whole.

use super::{Validate, fix_answer, fix_layout};
use crate::commands::findings::{Findings, Level};
use crate::formats::read::archive::{Archive, Layout, StoredTest};
use crate::output::record;
use crate::package::manifest::{Manifest, Resources};
use crate::support::error::Refusal;
use crate::support::terminal::{note, say};
use crate::support::words::{counted, joined, printable};
use crate::support::{files, interrupt};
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
    let shown = path.display();
    let mut findings = Findings::new(options.strict);
    if !archive.cases.is_empty() {
        archive
            .warnings
            .extend(Vec::from_iter(archive.unchecked_settings()));
        if !archive.has_limits_of(manifest) {
            let Resources {
                time_ms,
                memory_mib,
                ..
            } = archive.limits.with_defaults_from(manifest.resources);
            archive.warnings.push(format!(
                "its limits, {time_ms} ms and {memory_mib} MiB, are not those of problem.toml"
            ));
        }
        findings.extend(Level::Problem, &archive.objections);
        findings.extend(
            Level::Problem,
            validate_and_audit(options, manifest, path, &mut archive)?,
        );
    }
    if differs_from_record(path)? {
        archive
            .warnings
            .push("it is not the file that `build` last wrote there".into());
    }
    findings.extend(Level::Doubt, archive.warnings_on(path));
    archive.notes_on(path).for_each(note);
    findings.conclude(&format!(
        "{shown}: {}",
        counted(findings.problems().len(), "problem")
    ))?;
    if archive.cases.is_empty() {
        return Ok(());
    }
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
    say!("{shown}: {inputs} and {answers}{layout}")
}

/// Returns what is wrong with single tests. If nothing is, it audits them as a set, and adds what it
/// finds to the archive's warnings.
fn validate_and_audit(
    options: &Validate,
    manifest: &Manifest,
    path: &Path,
    archive: &mut Archive,
) -> Result<Vec<String>> {
    let mut problems = Vec::new();
    let mut tests = Vec::new();
    let mut unlisted = Vec::new();
    for (index, case) in archive.cases.iter().enumerate() {
        interrupt::check()?;
        let listed = archive.subtasks_of(index);
        let mut required = listed.clone().unwrap_or_default();
        required.extend(options.subtask);
        let mut test = match check_case(manifest, case, &required, options.fix && path.is_dir()) {
            Ok(test) => test,
            Err(error) => {
                problems.push(printable(&error.downcast::<Refusal>()?.0));
                continue;
            }
        };
        let Some(subtasks) = listed else {
            let name = printable(&test.name);
            say!("{name}: valid for subtasks {}", joined(&test.subtasks))?;
            tests.push(test);
            continue;
        };
        if test.subtasks != subtasks {
            unlisted.push(test.name.clone());
        }
        if !subtasks.is_empty() {
            test.subtasks = subtasks;
            tests.push(test);
        }
    }
    if let Some(first) = unlisted.first() {
        let tests = counted(unlisted.len(), "test");
        archive.warnings.push(format!(
            "a subtask leaves out a test that meets its limits ({tests}, first {first})"
        ));
    }
    if options.subtask.is_some() {
        let shown = path.display();
        note(format_args!(
            "{shown}: not audited, since the audit is of all subtasks"
        ));
    } else if problems.is_empty() {
        archive
            .warnings
            .extend(audit::describe(&audit::gaps_of_any_data(manifest, &tests)));
    }
    Ok(problems)
}

/// Returns it as a test of the subtasks that it meets.
fn check_case(
    manifest: &Manifest,
    case: &StoredTest,
    required: &[usize],
    should_fix: bool,
) -> Result<Test> {
    for case in case.copies.iter().chain([case]).filter(|_| should_fix) {
        let counts = fix_layout(&case.input.name, &case.input.path, &manifest.limits)?;
        if let Some(answer) = &case.answer {
            fix_answer(answer, &counts)?;
        }
    }
    case.check(manifest, Layout::Exact, required)
}

/// An older archive, or one that has lost its scoring, may be valid all the same.
fn differs_from_record(path: &Path) -> Result<bool> {
    let record = record::beside(path)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    match record.files.get(&*name) {
        Some(checksum) => Ok(*checksum != files::sha256(&std::fs::read(path)?)),
        None => Ok(false),
    }
}
