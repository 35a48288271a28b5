//! What `build` prints once its files are in place.

use super::archives::StagedArchive;
use super::{Build, Built};
use crate::commands::advice::Advice;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, OVERVIEW, PROBE_COPY};
use crate::formats::selection::Role;
use crate::output::find_contests;
use crate::support::files;
use crate::support::terminal::{FAINT, STRONG};
use crate::support::words::{human_size, joined};
use std::path::Path;

pub fn text(command: &Build, folder: &Path, built: &Built) -> String {
    let path = |name: &str| folder.join(name).display().to_string();
    let package = built.contents.package;
    let contests = find_contests(package);
    let mut lines = vec![which_tests(built)];
    lines.extend(
        built
            .changes
            .iter()
            .flatten()
            .map(|change| format!("  - {change}")),
    );
    for archive in &built.archives {
        if built.contest.is_some()
            || archive.is_changed
            || command.asks_for(archive.plan.format.name)
        {
            lines.push(upload_advice(folder, archive, built));
        }
    }
    if built.contest.is_some() {
        lines.push(format!(
            "The seed is in {}, and the tests' names in {}. Keep that folder and the repository private.",
            path(CONTEST_SEED),
            path(CONTEST_KEY)
        ));
        if !contests.iter().any(|found| files::is_same(found, folder)) {
            lines.push(
                "The folder is outside the package, so `judge` finds this contest only by --out."
                    .into(),
            );
        }
    }
    lines.push(format!(
        "Each answer is proved right. {} describes the tests; do not publish it.",
        path(OVERVIEW)
    ));
    lines.push(format!(
        "To check the upload, submit {}. It must score {}.",
        path(PROBE_COPY),
        built.contents.probe.score
    ));
    lines.push(match built.contest {
        None if !contests.is_empty() => {
            let folders = joined(contests.iter().map(|contest| contest.display()));
            format!("For a contest's tests, give its folder with --out: {folders}.")
        }
        Some(_) => format!(
            "To begin another contest, run {}.",
            Advice::new(package, "build --contest --out NEW_FOLDER")
        ),
        None => format!(
            "To begin a contest, with secret tests, run {}.",
            Advice::in_folder(package, "build --contest", folder)
        ),
    });
    lines.join("\n")
}

fn which_tests(built: &Built) -> String {
    let is_public = built.contents.seed_choice.seed == built.contents.package.manifest.seed;
    match (&built.contest, built.changes.as_deref()) {
        (Some(_), None) => "These are the SECRET tests of a NEW contest.".into(),
        (Some(contest), Some([])) => format!(
            "These are the SECRET tests of the contest begun on {}, unchanged.",
            contest.begun
        ),
        (Some(contest), Some(_)) => format!(
            "These are the SECRET tests of the contest begun on {}, with these changes:",
            contest.begun
        ),
        (None, _) if is_public => {
            "These are the PUBLIC tests, from the seed in problem.toml.".into()
        }
        (None, _) => {
            "These tests come from --seed, and are PUBLIC to anyone who can guess it.".into()
        }
    }
}

/// On some judges the steps of a first upload would leave the old tests in use.
fn steps(archive: &StagedArchive, built: &Built) -> String {
    let StagedArchive {
        first_upload,
        replacement,
        ..
    } = archive;
    let elsewhere = "For a first upload, see docs/importing.md.";
    let steps = match built.changes.as_deref() {
        _ if !archive.is_changed => first_upload.clone(),
        // Most who begin a contest have only tried the public build, and have uploaded nothing.
        None if built.contest.is_some() => {
            format!(
                "{first_upload}\nIf you uploaded this folder's earlier archive, replace that instead:\n{replacement}"
            )
        }
        Some([]) => format!(
            "It has the same tests as before. To replace your upload all the same:\n{replacement}\n{elsewhere}"
        ),
        _ => format!("It has CHANGED. To replace your upload:\n{replacement}\n{elsewhere}"),
    };
    [&[steps], &archive.reminders[..]].concat().join("\n")
}

fn upload_advice(folder: &Path, archive: &StagedArchive, built: &Built) -> String {
    let planned = built.contents.tests.len();
    let StagedArchive {
        plan, tests: held, ..
    } = archive;
    let judge = plan.format.judge;
    let file = format!(
        "{STRONG}{}{STRONG:#} {FAINT}({}){FAINT:#}",
        folder.join(&plan.name).display(),
        human_size(archive.zipped_bytes)
    );
    let holds = if *held == planned {
        format!("It holds the full set of {held} tests.")
    } else if archive.left_out.is_some() {
        format!("It holds {held} of the {planned} tests: as much of the core as fits.")
    } else {
        format!("It holds the core, {held} of the {planned} tests.")
    };
    let mut lines = vec![match plan.role {
        Role::CoreAsFallback => {
            format!("If {judge} refuses that for having too many files, upload {file}.\n{holds}")
        }
        _ => format!(
            "Upload {file} to {judge}. {holds}\n{}",
            steps(archive, built)
        ),
    }];
    if let Some(key) = &archive.key {
        let key = folder.join(key);
        lines.push(format!(
            "{judge} has its own numbers for the tests; look them up in {}.",
            key.display()
        ));
    }
    if *held < planned && plan.role == Role::Only && !plan.options.core {
        lines.push(format!("{judge} limits the number of tests. If your site has raised the limit, --ignore-caps gives all."));
    }
    lines.extend(archive.left_out.clone());
    lines.join("\n").replace('\n', "\n  ")
}
