//! The tests and the scoring that solutions are judged by.

use crate::formats::archive::{Archive, Group};
use crate::package::Package;
use crate::package::manifest::{Resources, Subtask, TestSet};
use crate::terminal::warn;
use crate::testset::Draw;
use crate::words::printable;
use crate::{files, testset};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};

pub struct Case {
    pub name: String,
    pub input: PathBuf,
    pub answer: Vec<u8>,
}

pub struct Suite {
    pub cases: Vec<Case>,
    pub groups: Vec<Group>,
    pub resources: Resources,
    /// How many of the cases are the core. An archive has only one set.
    pub core: usize,
    /// Where the tests came from, in words.
    pub origin: String,
    pub archive: Option<Archive>,
}

impl Suite {
    /// The tests that `build` makes from this seed, written into `folder`.
    pub fn generate(package: &Package, draw: Draw, set: TestSet, folder: &Path) -> Result<Self> {
        let (tests, mut cases) = testset::make(package, draw, |test, bytes| {
            let input = folder.join(format!("{}.in", test.name));
            files::write_scratch(&input, bytes)?;
            Ok(Case {
                name: test.name.clone(),
                input,
                answer: test.answer_file(),
            })
        })?;
        testset::audit::require_scorable(&package.manifest, &tests)?;
        let tests = testset::of_set(&tests, set);
        cases.truncate(tests.len());
        let group = |subtask: &Subtask| Group {
            score: subtask.score,
            cases: (0..tests.len())
                .filter(|&index| tests[index].subtasks.contains(&subtask.id))
                .collect(),
        };
        let groups = package.manifest.subtasks.iter().map(group).collect();
        // A report may be passed around, and a seed may be secret.
        let seed = if draw.seed == package.manifest.seed {
            "the package's seed"
        } else {
            "a given seed"
        };
        Ok(Self {
            cases,
            groups,
            resources: package.manifest.resources,
            core: testset::of_set(tests, TestSet::Core).len(),
            origin: seed.to_string(),
            archive: None,
        })
    }

    pub fn from_archive(package: &Package, path: &Path) -> Result<Self> {
        let archive = Archive::open(path, &package.manifest)?;
        let origin = path.display().to_string();
        ensure!(
            !archive.groups.is_empty(),
            "{origin} has tests, but no file that gives the scoring"
        );
        archive.report(path);
        archive.objections.iter().for_each(warn);
        let mut cases = Vec::new();
        for case in &archive.cases {
            let name = Path::new(&case.input.name).file_stem().unwrap_or_default();
            // A case with no answer is in no group, so it is never run.
            let answer = case
                .answer
                .as_ref()
                .map(|answer| files::read(&answer.path))
                .transpose()?;
            cases.push(Case {
                name: printable(&name.to_string_lossy()),
                input: case.input.path.clone(),
                answer: answer.unwrap_or_default(),
            });
        }
        Ok(Self {
            core: cases.len(),
            cases,
            groups: archive.groups.clone(),
            resources: package.manifest.resources,
            origin,
            archive: Some(archive),
        })
    }
}
