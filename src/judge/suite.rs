//! The tests and the scoring that solutions are judged by.

use crate::formats::format::Format;
use crate::formats::read::archive::{Archive, Group};
use crate::output::contest::Contest;
use crate::package::language::Language;
use crate::package::manifest::{Resources, Subtask, TestSet};
use crate::package::{MANIFEST, Package};
use crate::support::files;
use crate::support::words::printable;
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
    /// Which tests these are, in a few words that do not give a seed away.
    pub label: String,
    /// Where the limits come from, unless an archive or `--time-limit` has others.
    origin_of_limits: &'static str,
    /// The time limit that `--time-limit` has replaced.
    usual_time_ms: Option<u64>,
    /// How many of the cases are the core. An archive has only one set.
    pub core: usize,
    pub archive: Option<Archive>,
    /// The package's tests, in the order of the cases. An archive and a contest have none.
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

        let label = match seed_choice.seed {
            seed if seed == package.manifest.seed => "public".into(),
            seed => format!("seed {}", &files::sha256(seed.to_string().as_bytes())[..8]),
        };
        Ok(Self {
            cases,
            groups,
            resources: package.manifest.resources,
            label,
            origin_of_limits: MANIFEST,
            usual_time_ms: None,
            core: testset::of_set(tests, TestSet::Core).len(),
            archive: None,
            tests: tests.to_vec(),
        })
    }

    /// The contest in `folder` as it was built for `judge`, with its inputs written into `scratch`. Also
    /// returns whether the package has changed since.
    pub fn of_contest(
        package: &Package,
        (folder, contest): (&Path, &Contest),
        judge: Option<&Format>,
        set: TestSet,
        scratch: &Path,
    ) -> Result<(Self, bool)> {
        let tests = contest.tests_for(judge, set);
        let (inputs, has_package_changed) =
            contest.write_inputs(package, folder, &tests, scratch)?;
        let cases = tests.iter().zip(inputs).map(|(test, input)| Case {
            name: printable(&test.number),
            input,
            answer: testset::answer_file(test.answer),
            fault: None,
        });
        let groups = (1..).zip(&contest.points).map(|(id, &score)| Group {
            score,
            cases: (0..tests.len())
                .filter(|&index| tests[index].subtasks.contains(&id))
                .collect(),
        });
        let suite = Self {
            cases: cases.collect(),
            groups: groups.collect(),
            resources: judge.unwrap_or(&Format::PLAIN).limits(contest.resources),
            label: format!("contest {} {}", contest.begun, contest.id),
            origin_of_limits: "the contest",
            usual_time_ms: None,
            core: tests.partition_point(|test| !test.is_extra),
            archive: None,
            tests: Vec::new(),
        };
        Ok((suite, has_package_changed))
    }

    pub fn from_archive(package: &Package, path: &Path) -> Result<Self> {
        let archive = Archive::open(path, &package.manifest)?;
        let groups = archive
            .scoring()
            .context(path.display().to_string())?
            .to_vec();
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
        // Two contests' archives have the same name, but not the same answers.
        let answers = Vec::from_iter(cases.iter().flat_map(|case| case.answer.clone()));
        Ok(Self {
            core: cases.len(),
            label: format!("archive {}", &files::sha256(&answers)[..8]),
            origin_of_limits: MANIFEST,
            cases,
            groups,
            resources: archive
                .limits
                .with_defaults_from(package.manifest.resources),
            usual_time_ms: None,
            archive: Some(archive),
            tests: Vec::new(),
        })
    }

    /// For an archive in a contest's folder, since not every judge's archive holds the limits.
    pub fn take_missing_limits_from(&mut self, contest: &Contest) {
        if let Some(archive) = &self.archive {
            self.resources = archive.limits.with_defaults_from(contest.resources);
            self.origin_of_limits = "the contest";
        }
    }

    /// The names of the cases that are in no group.
    pub fn unscored_cases(&self) -> Vec<&str> {
        let is_scored = |index| self.groups.iter().any(|group| group.cases.contains(&index));
        let unscored = (0..self.cases.len()).filter(|&index| !is_scored(index));
        unscored.map(|index| &*self.cases[index].name).collect()
    }

    /// The archive's own, and then those of the judge that programs are run as on.
    pub fn time_factors(&self, site: &Format) -> Vec<(Language, f64)> {
        let of_archive = self
            .archive
            .iter()
            .flat_map(|archive| &archive.time_factors);
        of_archive.chain(site.time_factors).copied().collect()
    }

    pub fn set_time_limit(&mut self, time_ms: u64) {
        self.usual_time_ms = Some(std::mem::replace(&mut self.resources.time_ms, time_ms));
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
            label: self.label.clone(),
            groups,
            archive: None,
            tests: self.tests.clone(),
            ..*self
        }
    }

    /// Why a verdict on these cases may not be the program's own doing.
    pub fn warnings_for_cases(&self, cases: impl IntoIterator<Item = usize>) -> Vec<String> {
        let time_ms = self.resources.time_ms;
        let mut cautions = Vec::from_iter(self.usual_time_ms.map(|usual| {
            format!("the time limit is {time_ms} ms by --time-limit, in place of {usual} ms")
        }));
        for case in cases {
            if let Some(fault) = &self.cases[case].fault {
                cautions.push(format!("a right program may fail a faulty test: {fault}"));
            }
        }
        cautions
    }

    /// The limits in force, and where each comes from.
    pub fn describe_limits(&self) -> String {
        let of_archive = self.archive.as_ref().map(|archive| &archive.limits);
        let origin = |limit: Option<u64>| limit.map_or(self.origin_of_limits, |_| "the archive");
        let time_from = if self.usual_time_ms.is_some() {
            "--time-limit"
        } else {
            origin(of_archive.and_then(|limits| limits.time_ms))
        };
        let memory_from = origin(of_archive.and_then(|limits| limits.memory_mib));
        let time = format!("{} ms", self.resources.time_ms);
        let memory = format!("{} MiB", self.resources.memory_mib);
        if time_from == memory_from {
            format!("limits: {time} and {memory}, from {time_from}")
        } else {
            format!("limits: {time} from {time_from}, and {memory} from {memory_from}")
        }
    }
}
