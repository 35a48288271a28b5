//! A contest as it was built: its tests, its limits and its points, whatever the package has become.

use super::secret;
use crate::formats;
use crate::formats::contents::Contents;
use crate::formats::fit::Fitted;
use crate::formats::format::Format;
use crate::formats::output_names::{UNPACKED, archives_in, judge_of};
use crate::formats::read::archive::Archive;
use crate::formats::selection::PlannedArchive;
use crate::package::Package;
use crate::package::manifest::{Manifest, Resources, Subtask, TestSet};
use crate::support::words::{counted, first_few, joined};
use crate::support::{files, interrupt};
use crate::testset::{self, SeedChoice, Test};
use crate::validators::limits::FIELD_KEYS;
use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(Clone, Serialize, Deserialize)]
pub struct Contest {
    /// The date, in UTC.
    pub begun: String,
    /// See [`secret::id_of`].
    pub id: String,
    /// The judge whose tests and compiler flags count. With several judges, there is none.
    pub judge: Option<String>,
    pub resources: Resources,
    pub points: Vec<u32>,
    /// Each subtask's limits on the input.
    pub limits: Vec<String>,
    pub tests: Vec<ContestTest>,
    /// The numbers of the tests in each archive.
    pub archives: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ContestTest {
    pub number: String,
    pub name: String,
    pub is_extra: bool,
    pub subtasks: Vec<usize>,
    pub input_sha256: String,
    pub answer: u64,
}

fn limits_in_words(subtask: &Subtask) -> String {
    let fields = FIELD_KEYS.iter().zip(subtask.limits.fields());
    joined(fields.map(|(key, bounds)| format!("{key} = [{}, {}]", bounds.min, bounds.max)))
}

impl Contest {
    /// A contest of the package as it is now, so far with no judge. `tests` go by their numbers.
    pub fn new(manifest: &Manifest, seed: u64, tests: &[Test], begun: SystemTime) -> Self {
        let tests = tests
            .iter()
            .zip(&manifest.tests)
            .map(|(test, planned)| ContestTest {
                number: test.name.clone(),
                name: planned.name.clone(),
                is_extra: test.is_extra,
                subtasks: test.subtasks.clone(),
                input_sha256: test.input_sha256.clone(),
                answer: test.answer(),
            });
        Self {
            begun: humantime::format_rfc3339(begun).to_string()[.."2026-12-31".len()].into(),
            id: secret::id_of(seed),
            judge: None,
            resources: manifest.resources,
            points: manifest
                .subtasks
                .iter()
                .map(|subtask| subtask.score)
                .collect(),
            limits: manifest.subtasks.iter().map(limits_in_words).collect(),
            tests: tests.collect(),
            archives: BTreeMap::new(),
        }
    }

    /// What these archives make a contest of, if it begins now.
    pub fn of_build(contents: &Contents, archives: &[(Fitted, PlannedArchive)]) -> Self {
        let seed = contents.seed_choice.seed;
        let mut contest = Self::new(
            &contents.package.manifest,
            seed,
            &contents.tests,
            SystemTime::now(),
        );
        for (fitted, plan) in archives {
            let numbers = fitted.kept.iter().map(|test| test.name.clone());
            contest
                .archives
                .insert(plan.name.clone(), numbers.collect());
        }
        contest.choose_judge();
        contest
    }

    /// A contest whose archives are all for one judge is that judge's.
    pub fn choose_judge(&mut self) {
        let judges = self
            .archives
            .keys()
            .filter_map(|name| Some(judge_of(name)?.name));
        if let [judge] = Vec::from_iter(BTreeSet::from_iter(judges))[..] {
            self.judge = Some(judge.into());
        }
    }

    /// Makes this build the next of an earlier contest, and returns the changes. Unless it is an update,
    /// a further judge changes no score.
    pub fn take_over(&mut self, earlier: &Self, is_update: bool) -> Vec<String> {
        let mut changes = earlier.changes_in(self);
        self.begun = earlier.begun.clone();
        if !is_update {
            self.judge = earlier.judge.clone();
        } else if let (Some(format), None) = (earlier.judge_of_tests(None), &self.judge) {
            changes.push(format!(
                "it has several judges, so `judge` now takes the full set in place of {}'s tests",
                format.judge
            ));
        }
        changes
    }

    /// `named` if the contest has an archive for it, and otherwise the contest's own judge.
    pub fn judge_of_tests(&self, named: Option<&'static Format>) -> Option<&'static Format> {
        let named = named.filter(|format| self.archives.contains_key(&format.archive_name()));
        named.or(self.judge.as_deref().and_then(formats::named))
    }

    /// Those that the judge was given. With no judge, that is all of the set.
    pub fn tests_for(&self, judge: Option<&Format>, set: TestSet) -> Vec<&ContestTest> {
        let numbers = judge.and_then(|format| {
            let full = format.full_archive_name().filter(|_| set == TestSet::Full);
            let mut names = full.into_iter().chain([format.archive_name()]);
            names.find_map(|name| self.archives.get(&name))
        });
        let tests = self
            .tests
            .iter()
            .filter(|test| set == TestSet::Full || !test.is_extra);
        tests
            .filter(|test| numbers.is_none_or(|numbers| numbers.contains(&test.number)))
            .collect()
    }

    /// A line for each limit, and for the points, if the package has others now.
    pub fn changed_limits(&self, manifest: &Manifest) -> Vec<String> {
        self.changed_limits_in(&Self::new(manifest, 0, &[], SystemTime::UNIX_EPOCH))
    }

    fn changed_limits_in(&self, new: &Self) -> Vec<String> {
        let facts = |contest: &Self| {
            let Resources {
                time_ms,
                memory_mib,
                output_kib,
            } = contest.resources;
            let mut facts = vec![
                ("time_ms".to_string(), time_ms.to_string()),
                ("memory_mib".into(), memory_mib.to_string()),
                ("output_kib".into(), output_kib.to_string()),
                ("the points".into(), joined(&contest.points)),
            ];
            let limits = (1..).zip(&contest.limits);
            facts.extend(limits.map(|(id, limits)| (format!("subtask {id}"), limits.clone())));
            facts
        };
        let pairs = facts(self).into_iter().zip(facts(new));
        let changed = pairs.filter(|(old, new)| old != new);
        changed
            .map(|((name, old), (_, new))| format!("{name}: {old} → {new}"))
            .collect()
    }

    /// A line for each way in which `new` could score a program otherwise. A further judge is none.
    fn changes_in(&self, new: &Self) -> Vec<String> {
        let mut changes = self.changed_limits_in(new);
        let mut add = |what: &str, tests: Vec<&ContestTest>| {
            let names = Vec::from_iter(
                tests
                    .iter()
                    .map(|test| format!("{} ({})", test.number, test.name)),
            );
            if !names.is_empty() {
                changes.push(format!(
                    "{what} {}: {}",
                    counted(names.len(), "test"),
                    first_few(&names)
                ));
            }
        };
        let [added, removed] = [(new, self), (self, new)].map(|(one, other)| {
            Vec::from_iter(
                one.tests
                    .iter()
                    .filter(|test| other.test(&test.number).is_none()),
            )
        });
        let is_changed =
            |test: &&ContestTest| self.test(&test.number).is_some_and(|old| old != *test);
        add("it gains", added);
        add("it loses", removed);
        add(
            "the input, the set or the subtasks differ for",
            new.tests.iter().filter(is_changed).collect(),
        );
        for (archive, before) in &self.archives {
            let Some(after) = new.archives.get(archive) else {
                continue;
            };
            for (verb, one, other) in [("gains", after, before), ("loses", before, after)] {
                let numbers = one.iter().filter(|number| !other.contains(number));
                let tests = numbers.filter_map(|number| self.test(number).and(new.test(number)));
                add(&format!("{archive} {verb}"), tests.collect());
            }
        }
        let dropped = self
            .archives
            .keys()
            .filter(|archive| !new.archives.contains_key(*archive));
        changes.extend(dropped.map(|archive| format!("it no longer has {archive}")));
        if changes.is_empty() && self.tests != new.tests {
            changes.push(
                "the tests have another order, and some judges name a test by its position".into(),
            );
        }
        changes
    }

    pub fn test(&self, number: &str) -> Option<&ContestTest> {
        self.tests.iter().find(|test| test.number == number)
    }

    /// Whether the package's tests, limits or points are no longer the contest's. Each input that the
    /// package gives at the contest's seed goes to `consume`.
    pub fn differs_from_package(
        &self,
        package: &Package,
        folder: &Path,
        consume: impl Fn(&Test, &[u8]) -> Result<()> + Sync,
    ) -> bool {
        let differs = |seed_choice: SeedChoice| {
            let (tests, _) = testset::make(package, &seed_choice, consume)?;
            let mut now = Self::new(&package.manifest, 0, &tests, SystemTime::UNIX_EPOCH);
            now.archives = self.archives.clone();
            anyhow::Ok(!self.changes_in(&now).is_empty())
        };
        // A package that cannot make its tests has changed too. Without the seed, nothing is known.
        secret::read(package, folder, Some(self))
            .is_ok_and(|seed_choice| differs(seed_choice).unwrap_or(true))
    }

    /// Writes the inputs of these tests into `scratch`, and returns their paths. Each is known by its
    /// checksum, and comes from the package, the unpacked tests or an archive, whichever still has it.
    /// Also returns [`Self::differs_from_package`].
    pub fn write_inputs(
        &self,
        package: &Package,
        folder: &Path,
        tests: &[&ContestTest],
        scratch: &Path,
    ) -> Result<(Vec<PathBuf>, bool)> {
        let path_of = |test: &&ContestTest| {
            scratch.join(format!("{}.in", files::sha256(test.number.as_bytes())))
        };
        let keep = |sha256: &str, input: &[u8]| {
            let mut wanted = tests.iter().filter(|test| test.input_sha256 == sha256);
            wanted.try_for_each(|test| files::write_scratch(&path_of(test), input))
        };
        let differs = self.differs_from_package(package, folder, |test, input| {
            keep(&test.input_sha256, input)
        });
        let missing = || tests.iter().filter(|test| !path_of(test).exists());
        let keep_file = |path: &Path| match files::read(path) {
            Ok(input) => keep(&files::sha256(&input), &input),
            Err(_) => Ok(()),
        };
        let unpacked =
            |test: &&ContestTest| folder.join(UNPACKED).join(format!("{}.in", test.number));
        for test in missing() {
            keep_file(&unpacked(test))?;
        }
        for path in archives_in(folder) {
            if missing().next().is_some()
                && let Ok(archive) = Archive::open(&path, &package.manifest)
            {
                archive
                    .cases
                    .iter()
                    .try_for_each(|case| keep_file(&case.input.path))?;
            }
        }
        interrupt::check()?;
        let lost = Vec::from_iter(missing().map(|test| unpacked(test).display().to_string()));
        ensure!(
            lost.is_empty(),
            "these tests of the contest were changed or deleted, and neither the package nor an archive has them any more; restore them: {}",
            first_few(&lost)
        );
        Ok((tests.iter().map(path_of).collect(), differs))
    }
}
