//! Makes the tests that problem.toml lists: generates and validates each input, and proves its answer.

pub mod audit;
pub mod certificate;
pub mod contest_key;
pub mod examples;
pub mod load;
pub mod lock;
pub mod overview;
#[cfg(test)]
mod reference_tests;
pub mod required;

#[cfg(test)]
mod shape_tests;
pub mod summary;

use crate::checker;
use crate::package::Package;
use crate::package::manifest::{Origin, PlannedTest, Subtask, TestSet};
use crate::support::error::refuse;
use crate::support::parallel;
use crate::support::reading::lenient;
use crate::support::{files, interrupt};
use crate::validators::input::{Counts, Input};
use crate::validators::strict;
use anyhow::Result;
use contest_key::ContestKey;
use summary::Summary;

/// A test without its input, which can be large.
#[derive(Clone)]
pub struct Test {
    pub name: String,
    pub is_sample: bool,
    pub is_extra: bool,
    pub summary: Summary,
    /// The ids of all subtasks whose limits it meets.
    pub subtasks: Vec<usize>,
    pub input_bytes: u64,
    pub input_sha256: String,
}

impl Test {
    /// One that the plan did not make.
    pub fn unplanned(name: String, summary: Summary, input: &[u8], subtasks: Vec<usize>) -> Self {
        Self {
            name,
            is_sample: false,
            is_extra: false,
            summary,
            subtasks,
            input_bytes: input.len() as u64,
            input_sha256: files::sha256(input),
        }
    }

    pub fn counts(&self) -> &Counts {
        &self.summary.counts
    }

    pub fn answer(&self) -> u64 {
        self.summary.answer
    }

    pub fn is_in(&self, subtask: &Subtask) -> bool {
        self.subtasks.contains(&subtask.id)
    }

    pub fn answer_file(&self) -> Vec<u8> {
        answer_file(self.answer())
    }
}

pub fn answer_file(answer: u64) -> Vec<u8> {
    format!("{answer}\n").into_bytes()
}

/// The seed that the tests are made from, and whether it is a contest's.
#[derive(Clone)]
pub struct SeedChoice {
    pub seed: u64,
    pub contest_key: Option<ContestKey>,
}

impl SeedChoice {
    pub fn with_named_tests(seed: u64) -> Self {
        Self {
            seed,
            contest_key: None,
        }
    }

    pub fn is_contest(&self) -> bool {
        self.contest_key.is_some()
    }
}

/// Makes the tests on all cores. Each input is handed to `consume` and then dropped, so memory
/// does not grow with the inputs.
pub fn make<T: Send>(
    package: &Package,
    SeedChoice { seed, contest_key }: &SeedChoice,
    consume: impl Fn(&Test, &[u8]) -> Result<T> + Sync,
) -> Result<(Vec<Test>, Vec<T>)> {
    let made = parallel::try_map(&package.manifest.tests, |planned| {
        interrupt::check()?;
        let (mut test, input) = make_test(package, planned, *seed)?;
        if let Some(number) = contest_key
            .as_ref()
            .and_then(|key| key.number_of(&test.name))
        {
            test.name = number.into();
        }
        let product = consume(&test, &input)?;
        Ok((test, product))
    })?;
    Ok(made.into_iter().unzip())
}

/// The tests alone.
pub fn make_and_discard_inputs(package: &Package, seed: u64) -> Result<Vec<Test>> {
    Ok(make(package, &SeedChoice::with_named_tests(seed), |_, _| Ok(()))?.0)
}

/// They are made once for all the unit tests.
#[cfg(test)]
pub fn of_frozen_package() -> Vec<Test> {
    static TESTS: std::sync::LazyLock<Vec<Test>> = std::sync::LazyLock::new(|| {
        let package = crate::package::frozen();
        make_and_discard_inputs(&package, package.manifest.seed).unwrap()
    });
    TESTS.clone()
}

/// The core is the start of the full set.
pub fn of_set(tests: &[Test], set: TestSet) -> &[Test] {
    &tests[..tests.partition_point(|test| set == TestSet::Full || !test.is_extra)]
}

pub fn of_subtask<'a>(tests: &'a [Test], subtask: &Subtask) -> Vec<&'a Test> {
    tests.iter().filter(|test| test.is_in(subtask)).collect()
}

/// A test that is stored in the package, in any layout.
pub fn stored_input(package: &Package, path: &str) -> Result<Input> {
    let bytes = package.files.bytes(path)?;
    let input = lenient::read_input(&bytes[..], &package.manifest.limits);
    input.map_err(|error| lenient::error_in_file(&package.files.display_name(path), error))
}

pub fn check_sample_answer(package: &Package, stem: &str, answer: u64) -> Result<()> {
    let path = format!("{stem}.out");
    if let Err(mismatch) =
        checker::compare(package.files.text(&path)?.as_bytes(), &answer_file(answer))
    {
        let path = package.files.display_name(&path);
        refuse!("{path}: the sample's answer differs from the reference's: {mismatch}");
    }
    Ok(())
}

pub fn input_of(package: &Package, origin: &Origin, seed: u64) -> Result<Input> {
    match origin {
        Origin::Sample(stem) => stored_input(package, &format!("{stem}.in")),
        Origin::Fixed(path) => stored_input(package, path),
        Origin::Generated(generated) => Ok(generated.input(seed)),
    }
}

fn make_test(package: &Package, planned: &PlannedTest, seed: u64) -> Result<(Test, Vec<u8>)> {
    let manifest = &package.manifest;
    let name = &planned.name;
    let input = input_of(package, &planned.origin, seed)?;
    let limits = planned
        .generated()
        .map_or(&manifest.limits, |generated| &generated.limits);
    let bytes = input.to_bytes();
    let counts = strict::read(&bytes[..], limits)
        .map_err(|error| lenient::error_in_file(&format!("test {name} is invalid"), error))?;

    let summary = Summary::new(counts, &input.dishes);
    let answer = summary.answer;
    if let Err(reason) = certificate::certify(&counts, answer) {
        refuse!("test {name} has no certificate for the answer {answer}: {reason}");
    }
    if let Origin::Sample(stem) = &planned.origin {
        check_sample_answer(package, stem, answer)?;
    }
    let test = Test {
        name: name.clone(),
        is_extra: planned.is_extra,
        is_sample: matches!(planned.origin, Origin::Sample(_)),
        summary,
        subtasks: manifest.subtasks_of(&counts),
        input_bytes: bytes.len() as u64,
        input_sha256: files::sha256(&bytes),
    };
    Ok((test, bytes))
}
