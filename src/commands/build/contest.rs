//! A contest's secret seed and the numbers of its tests, which lie in its output folder.

use crate::commands::output_folder::OutputFolder;
use crate::formats::format::Format;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, archives_in};
use crate::formats::read::archive::Archive;
use crate::formats::selection::possible_choices;
use crate::package::Package;
use crate::package::manifest::{Manifest, TestSet};
use crate::support::files;
use crate::support::reading::decode;
use crate::support::terminal::{note, warn};
use crate::testset::contest_key::ContestKey;
use crate::testset::{self, SeedChoice, Test, lock};
use anyhow::{Context, Result, anyhow};
use std::collections::HashSet;
use std::path::Path;

/// `None` if the folder holds no contest.
pub fn read_saved(package: &Package, folder: &Path) -> Result<Option<SeedChoice>> {
    let path = folder.join(CONTEST_SEED);
    if !path.exists() {
        return Ok(None);
    }
    let name = path.display().to_string();
    let seed = decode::text(&files::read(&path)?, &name)?
        .trim()
        .parse()
        .ok();
    let seed = seed.with_context(|| {
        format!("{name} must hold one whole number; restore it, or delete it for new tests")
    })?;
    let path = folder.join(CONTEST_KEY);
    let name = path.display().to_string();
    let saved = if path.exists() {
        files::read(&path)?
    } else {
        warn(format_args!(
            "{name} is missing, so the tests may have other numbers than before"
        ));
        Vec::new()
    };
    let key = ContestKey::extend(&decode::text(&saved, &name)?, &name, &package.manifest)?;
    Ok(Some(SeedChoice {
        seed,
        contest_key: Some(key),
    }))
}

pub fn read_saved_or_start(package: &Package, folder: &Path) -> Result<SeedChoice> {
    if let Some(saved) = read_saved(package, folder)? {
        return Ok(saved);
    }
    let seed =
        getrandom::u64().map_err(|error| anyhow!("the system gives no random seed: {error}"))?;
    let key = ContestKey::extend("", CONTEST_KEY, &package.manifest)?;
    Ok(SeedChoice {
        seed,
        contest_key: Some(key),
    })
}

/// The seed gives the contest's tests only with the package that it was built from. The archives
/// are what was uploaded, so they are what the package is held to.
pub fn warn_if_package_changed(package: &Package, folder: &Path, seed: u64) -> Result<()> {
    let manifest = &package.manifest;
    let tests = testset::make_and_discard_inputs(package, seed)?;
    let archives = archives_in(folder);
    if archives.is_empty() {
        warn(format_args!(
            "{} holds no archive, so it is not known whether the package still gives the contest's \
             tests.\n  To judge by what was uploaded, give --archive ZIP in place of --contest.",
            folder.display()
        ));
    }

    let mut changed = Vec::new();
    for path in &archives {
        let Ok((archive, inputs)) = open_with_checksums(manifest, path) else {
            changed.push(path);
            continue;
        };
        let is_same = |choice: Vec<Test>| {
            inputs == choice.into_iter().map(|test| test.input_sha256).collect()
        };
        let mut choices =
            possible_choices(package, &tests, archive.format.unwrap_or(&Format::PLAIN));
        if choices.any(is_same) && has_scores_and_limits_of(manifest, &archive) {
            if inputs.len() < testset::of_set(&tests, TestSet::Core).len() {
                let path = path.display();
                note(format_args!(
                    "{path} holds only {} of the core's tests; to go by just those, give `--archive {path}` instead of --contest",
                    inputs.len()
                ));
            }
            continue;
        }
        if inputs.is_subset(&lock::checksums(package).into_iter().collect()) {
            warn(format_args!(
                "{} holds the public tests, not the contest's; {} writes those again",
                path.display(),
                OutputFolder::read(package, folder).advice_to_rebuild(&[], false)
            ));
        } else {
            changed.push(path);
        }
    }
    if let Some(first) = changed.first() {
        warn(format_args!(
            "the package no longer gives the tests, scores and limits of {}.\n  \
             This run goes by the package as it is now. To judge by what was uploaded, give\n  \
             `--archive {}` in place of --contest.",
            crate::support::words::joined(changed.iter().map(|path| path.display())),
            first.display()
        ));
    }
    Ok(())
}

fn open_with_checksums(manifest: &Manifest, path: &Path) -> Result<(Archive, HashSet<String>)> {
    let archive = Archive::open(path, manifest)?;
    let inputs = archive
        .cases
        .iter()
        .map(|case| Ok(files::sha256(&files::read(&case.input.path)?)));
    let checksums = inputs.collect::<Result<_>>()?;
    Ok((archive, checksums))
}

fn has_scores_and_limits_of(manifest: &Manifest, archive: &Archive) -> bool {
    let scores = manifest.subtasks.iter().map(|subtask| subtask.score);
    scores.eq(archive.groups.iter().map(|group| group.score)) && archive.has_limits_of(manifest)
}
