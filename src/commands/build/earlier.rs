//! Warns of archives in the output folder that hold other tests than this build. One could be uploaded
//! by mistake, and one with secret tests may be the only copy.

use crate::formats::output_names::archives_in;
use crate::formats::read::archive::{Archive, ArchiveLimits};
use crate::package::Package;
use crate::package::manifest::Manifest;
use crate::support::{files, parallel};
use crate::testset::{Test, lock};
use anyhow::Result;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Held {
    /// Their checksums.
    inputs: HashSet<String>,
    scores: Vec<u32>,
    limits: ArchiveLimits,
}

impl Held {
    pub fn read(package: &Package, path: &Path) -> Result<Self> {
        let archive = Archive::open(path, &package.manifest)?;
        let inputs = archive.cases.iter();
        let inputs = inputs.map(|case| Ok(files::sha256(&files::read(&case.input.path)?)));
        Ok(Self {
            inputs: inputs.collect::<Result<_>>()?,
            scores: archive.groups.iter().map(|group| group.score).collect(),
            limits: archive.limits,
        })
    }

    pub fn is_public(&self, package: &Package) -> bool {
        self.inputs
            .is_subset(&lock::checksums(package).into_iter().collect())
    }

    pub fn is_built_from(&self, manifest: &Manifest, tests: &[Test]) -> bool {
        let inputs = tests.iter().map(|test| test.input_sha256.clone());
        let scores = manifest.subtasks.iter().map(|subtask| subtask.score);
        let resources = manifest.resources;
        // UOJ takes whole seconds.
        let times = [resources.time_ms, resources.time_ms.next_multiple_of(1000)];
        self.inputs == inputs.collect()
            && (self.scores.is_empty() || scores.eq(self.scores.iter().copied()))
            && self.limits.time_ms.is_none_or(|time| times.contains(&time))
            && self
                .limits
                .memory_mib
                .is_none_or(|memory| memory == resources.memory_mib)
    }
}

/// `written` names the archives of this build, each with whether it differs from the one there.
pub fn warnings(
    package: &Package,
    folder: &Path,
    tests: &[Test],
    written: &[(String, bool)],
) -> Vec<String> {
    let own: HashSet<String> = tests.iter().map(|test| test.input_sha256.clone()).collect();
    let warning = |path: &PathBuf| {
        let is_replaced = written
            .iter()
            .find(|(name, _)| path.ends_with(name))
            .map(|&(_, differs)| differs);
        if is_replaced == Some(false) {
            return None;
        }
        let held = match Held::read(package, path) {
            Ok(held) if held.inputs.is_subset(&own) => return None,
            Ok(held) if held.is_public(package) => {
                is_replaced.is_none().then_some("the public tests")?
            }
            Ok(_) => "secret tests, or tests from before the package was edited",
            Err(_) => "tests that cannot be read",
        };
        Some(match is_replaced {
            Some(_) => format!("replaced {}, which held {held}", path.display()),
            None => format!(
                "{} holds other tests than this build: {held}",
                path.display()
            ),
        })
    };
    parallel::map(&archives_in(folder), warning)
        .into_iter()
        .flatten()
        .collect()
}
