//! The tests and the scoring that solutions are judged by.

use crate::formats::format::Format;
use crate::formats::read::archive::{Archive, Group};
use crate::package::language::Language;
use crate::package::manifest::{Resources, Subtask, TestSet};
use crate::package::{MANIFEST, Package};
use crate::support::files;
use crate::support::terminal::warn;
use crate::support::words::{joined, printable};
use crate::testset;
use crate::testset::{SeedChoice, Test};
use anyhow::{Context, Result};
use std::io::Read;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Case {
    pub name: String,
    pub input: PathBuf,
    pub answer: Vec<u8>,
    /// What is wrong with its files, so that a right program may fail it.
    pub fault: Option<String>,
}

impl Case {
    /// All of its input if that is short, and otherwise its first line.
    pub fn input_excerpt(&self) -> Result<String> {
        const SHORT_BYTES: usize = 300;
        let mut start = Vec::new();
        files::open(&self.input)?
            .take(SHORT_BYTES as u64 + 1)
            .read_to_end(&mut start)?;
        let text = String::from_utf8_lossy(&start).replace('\r', "");
        Ok(printable(&match text.lines().next() {
            Some(first_line) if start.len() > SHORT_BYTES => format!("{first_line}\n…"),
            _ => text.trim_end().into(),
        }))
    }
}

pub struct Suite {
    pub cases: Vec<Case>,
    pub groups: Vec<Group>,
    pub resources: Resources,
    is_time_limit_given: bool,
    /// What the sheet and the report must say of all the scores.
    pub cautions: Vec<String>,
    /// How many of the cases are the core. An archive has only one set.
    pub core: usize,

    pub archive: Option<Archive>,
    /// The package's tests, in the order of the cases. An archive has none.
    pub tests: Vec<Test>,
}

impl Suite {
    /// The tests that `build` makes from this seed, written into `folder`.
    pub fn generate(
        package: &Package,
        seed_choice: &SeedChoice,
        set: TestSet,
        folder: &Path,
    ) -> Result<Self> {
        let (tests, mut cases) = testset::make(package, seed_choice, |test, bytes| {
            let input = folder.join(format!("{}.in", test.name));
            files::write_scratch(&input, bytes)?;
            Ok(Case {
                name: test.name.clone(),
                input,
                answer: test.answer_file(),
                fault: None,
            })
        })?;
        testset::audit::require_scorable(&package.manifest, &tests, "")?;
        let tests = testset::of_set(&tests, set);
        cases.truncate(tests.len());
        let group = |subtask: &Subtask| Group {
            score: subtask.score,
            cases: (0..tests.len())
                .filter(|&index| tests[index].is_in(subtask))
                .collect(),
        };
        let groups = package.manifest.subtasks.iter().map(group).collect();

        Ok(Self {
            cases,
            groups,
            resources: package.manifest.resources,
            is_time_limit_given: false,
            cautions: Vec::new(),
            core: testset::of_set(tests, TestSet::Core).len(),

            archive: None,
            tests: tests.to_vec(),
        })
    }

    pub fn from_archive(package: &Package, path: &Path) -> Result<Self> {
        let archive = Archive::open(path, &package.manifest)?;
        let groups = archive
            .scoring()
            .context(path.display().to_string())?
            .to_vec();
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
                fault: None,
            });
        }
        for (index, fault) in archive.faulty_tests(&package.manifest)? {
            if groups.iter().any(|group| group.cases.contains(&index)) {
                cases[index].fault = Some(fault);
            }
        }
        let is_unscored = |index: &usize| groups.iter().all(|group| !group.cases.contains(index));
        let unscored = (0..cases.len()).filter(is_unscored);
        let unscored = joined(unscored.map(|index| &cases[index].name));
        if !unscored.is_empty() {
            warn(format_args!(
                "these tests are in no subtask, so they are not run: {unscored}"
            ));
        }
        let suite = Self {
            core: cases.len(),
            cases,
            groups,
            resources: archive
                .limits
                .with_defaults_from(package.manifest.resources),
            is_time_limit_given: false,
            cautions: Vec::new(),
            archive: Some(archive),
            tests: Vec::new(),
        };
        suite
            .warnings_for_cases(0..suite.cases.len())
            .iter()
            .for_each(warn);
        Ok(suite)
    }

    pub fn set_time_limit(&mut self, time_ms: u64) {
        let usual = std::mem::replace(&mut self.resources.time_ms, time_ms);
        self.is_time_limit_given = true;
        self.cautions.push(format!(
            "the time limit is {time_ms} ms by --time-limit, in place of {usual} ms"
        ));
    }

    /// The same suite, in which only the cases with these tests count.
    pub fn with_only(&self, tests: &[Test]) -> Self {
        let mut groups = self.groups.clone();
        for group in &mut groups {
            group
                .cases
                .retain(|&case| tests.iter().any(|test| test.name == self.cases[case].name));
        }
        Self {
            cases: self.cases.clone(),
            cautions: Vec::new(),
            groups,

            archive: None,
            tests: self.tests.clone(),
            ..*self
        }
    }

    /// Why a verdict on these cases may not be the program's own doing.
    pub fn warnings_for_cases(&self, cases: impl IntoIterator<Item = usize>) -> Vec<String> {
        let mut cautions = self.cautions.clone();
        for case in cases {
            if let Some(fault) = &self.cases[case].fault {
                cautions.push(format!("a right program may fail a faulty test: {fault}"));
            }
        }
        cautions.extend(self.archive.iter().flat_map(Archive::unchecked_settings));
        cautions
    }

    /// The limits in force, and where each comes from.
    pub fn describe_limits(&self) -> String {
        let own = self.archive.as_ref().map(|archive| &archive.limits);
        let origin = |limit: Option<u64>| limit.map_or(MANIFEST, |_| "the archive");
        let time_from = if self.is_time_limit_given {
            "--time-limit"
        } else {
            origin(own.and_then(|limits| limits.time_ms))
        };
        let memory_from = origin(own.and_then(|limits| limits.memory_mib));
        let time = format!("{} ms", self.resources.time_ms);
        let memory = format!("{} MiB", self.resources.memory_mib);
        if time_from == memory_from {
            format!("limits: {time} and {memory}, from {time_from}")
        } else {
            format!("limits: {time} from {time_from}, and {memory} from {memory_from}")
        }
    }
}

impl Suite {
    /// The archive's own, and then those of the judge that programs are run as on.
    pub fn time_factors(&self, site: &Format) -> Vec<(Language, f64)> {
        let of_archive = self
            .archive
            .iter()
            .flat_map(|archive| &archive.time_factors);
        of_archive.chain(site.time_factors).copied().collect()
    }
}
