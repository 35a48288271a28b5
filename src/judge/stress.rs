//! Looks for an input on which a program fails, among the package's tests and at random, and shrinks it.

use super::compile::Program;
use super::run::job::Ending;
use super::{Judge, Run, shrink};
use crate::generators::{self, random};
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::manifest::TestSet;
use crate::package::verdict::Verdict;
use crate::support::reading::lenient;
use crate::support::terminal::progress::Progress;
use crate::support::words::one_line;
use crate::support::{files, interrupt, parallel};
use crate::testset::{self, SeedChoice};
use crate::validators::input::{BOX_SIZES, Input};
use crate::validators::limits::Limits;
use anyhow::Result;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// Most inputs are this small, where mistakes show soonest. One in eight goes up to `--max-n`.
const USUAL_SIZES: [u64; 7] = [3, 4, 6, 8, 12, 16, 30];

/// A program under test, and the limits on its inputs.
pub struct Subject<'a> {
    judge: &'a Judge,
    program: &'a Program,
    limits: &'a Limits,
    /// A sanitizer may report on every input, and once is enough.
    sanitizer_warning: OnceLock<String>,
}

pub struct Failure {
    /// Where the input came from, as in "the test s1-random".
    pub origin: String,
    pub input: Input,
    pub run: Run,
}

impl<'a> Subject<'a> {
    pub fn new(judge: &'a Judge, program: &'a Program, limits: &'a Limits) -> Self {
        Self {
            judge,
            program,
            limits,
            sanitizer_warning: OnceLock::new(),
        }
    }

    /// What a sanitizer has reported on an accepted run.
    pub fn sanitizer_warning(&self) -> Option<&String> {
        self.sanitizer_warning.get()
    }

    /// Tries the package's tests of up to `most_n` dishes, smallest first. Also returns how many there are.
    pub fn try_tests(
        &self,
        package: &Package,
        seed_choice: &SeedChoice,
        most_n: u64,
    ) -> Result<(Option<Failure>, usize)> {
        let (_, tests) = testset::make(package, seed_choice, |test, bytes| {
            if !self.limits.admits(test.counts()) || test.counts().n() > most_n {
                return Ok(None);
            }
            let input = lenient::read_input(bytes, self.limits);
            let input = input.map_err(|error| lenient::error_in_file(&test.name, error))?;
            Ok(Some((test.name.clone(), input)))
        })?;
        let mut tests: Vec<(String, Input)> = tests.into_iter().flatten().collect();
        tests.sort_by_key(|(_, input)| input.dishes.len());
        let (names, inputs): (Vec<_>, Vec<_>) = tests.into_iter().unzip();
        let bar = Progress::new("trying the package's tests", inputs.len());
        let inputs = inputs.into_iter().inspect(|_| bar.advance());
        let failure = self.first_failure(inputs, |place| format!("the test {}", names[place]))?;
        Ok((failure, names.len()))
    }

    /// Also returns how many it has tried.
    pub fn try_random_inputs(
        &self,
        seed: u64,
        most_n: u64,
        seconds: u64,
    ) -> Result<(Option<Failure>, usize)> {
        let deadline = Instant::now() + Duration::from_secs(seconds);
        let mut tried = 0;
        // Input k depends on the seed and k alone, so the result does not depend on the threads.
        let inputs = (0..)
            .take_while(|_| Instant::now() < deadline)
            .map(|index| {
                tried += 1;
                let usual = USUAL_SIZES.get(index % (USUAL_SIZES.len() + 1));
                let most = usual.map_or(most_n, |&size| size.min(most_n));
                let mut rng = generators::rng_for(seed, &format!("stress-{index}"));
                random::input(self.limits, most, &mut rng)
            });
        let failure = self.first_failure(inputs, |place| format!("random input {}", place + 1))?;
        Ok((failure, tried))
    }

    /// `origin` names an input by its place among them.
    fn first_failure(
        &self,
        inputs: impl Iterator<Item = Input>,
        origin: impl Fn(usize) -> String,
    ) -> Result<Option<Failure>> {
        let mut inputs = inputs.enumerate();
        loop {
            let batch: Vec<_> = inputs.by_ref().take(self.judge.machine.jobs).collect();
            if batch.is_empty() {
                return Ok(None);
            }
            let runs =
                parallel::try_map(&batch, |(_, input)| self.judge.run_on(self.program, input))?;
            // On Windows, Ctrl-C makes the program itself fail.
            interrupt::check()?;
            for ((place, input), run) in batch.into_iter().zip(runs) {
                if let Some(warning) =
                    run.sanitizer_warning(&format!("an input with N = {}", input.dishes.len()))
                {
                    let _ = self.sanitizer_warning.set(warning);
                }
                if run.verdict != Verdict::Ac {
                    let origin = origin(place);
                    return Ok(Some(Failure { origin, input, run }));
                }
            }
        }
    }

    /// No two tests may be equal, at any seed. So a test with the input's counts is kept in its place. If
    /// the order of that test's dishes may differ, an input with one more box or dish is better, if it fails too.
    pub fn save(
        &self,
        input: Input,
        package: &Package,
        seed: u64,
        edit: &mut Edit,
    ) -> Result<String> {
        let planned = &package.manifest.tests;
        let mut tests = testset::make_and_discard_inputs(package, seed)?;
        if seed != package.manifest.seed {
            tests.extend(testset::make_and_discard_inputs(
                package,
                package.manifest.seed,
            )?);
        }
        let twin_of = |input: &Input| {
            tests
                .iter()
                .position(|test| *test.counts() == input.counts())
        };
        let mut add = |input: &Input| {
            edit.add_file("stress", input, TestSet::Core)
                .map(|()| "added it to the core".to_string())
        };
        let Some(place) = twin_of(&input) else {
            return add(&input);
        };
        let twin = &planned[place % planned.len()];
        let has_fixed_order =
            twin.generated().is_none() || input.dishes.iter().all(|&dish| dish == input.dishes[0]);
        let is_equal =
            place < planned.len() && tests[place].input_sha256 == files::sha256(&input.to_bytes());
        let with_box = |size: usize| {
            let mut other = input.clone();
            other.boxes[size] += 1;
            other
        };
        let with_dish = |size: usize| {
            let mut other = input.clone();
            other.dishes.push(size as u8);
            other
        };
        let others = BOX_SIZES
            .into_iter()
            .map(with_box)
            .chain(self.limits.dish_sizes().map(with_dish));
        let is_new =
            |other: &Input| self.limits.admits(&other.counts()) && twin_of(other).is_none();
        let name = &twin.name;
        if !(has_fixed_order && is_equal)
            && let Some(failure) = self.first_failure(others.filter(is_new), |_| String::new())?
        {
            let other = one_line(&failure.input.to_bytes());
            return Ok(format!(
                "the test {name} has those dishes and boxes; it also fails on `{other}`; {}",
                add(&failure.input)?
            ));
        } else if !is_equal {
            return add(&input);
        } else if !twin.is_extra && twin.must_stay {
            return Ok(format!(
                "it is already the test {name}, which every judge gets"
            ));
        }
        edit.keep(name);
        Ok(format!(
            "that is the test {name}, which every judge gets from now on"
        ))
    }

    /// Returns whether the input is minimal. After each run, `progress` gets the N of the smallest so far.
    pub fn shrink(
        &self,
        Failure { input, run, .. }: &mut Failure,
        seconds: u64,
        mut progress: impl FnMut(usize),
    ) -> Result<bool> {
        let start = Instant::now();
        let mut smallest = input.dishes.len();
        let must_stop = || interrupt::was_interrupted() || start.elapsed().as_secs() >= seconds;
        shrink::shrink(input, self.limits, must_stop, |candidate| {
            let attempt = self.judge.run_on(self.program, candidate)?;
            interrupt::check()?;
            // An input on which it is only just too slow would not fail the next time.
            let is_close_call = attempt.verdict == Verdict::Tle
                && matches!(attempt.usage.ending, Ending::Exited(_));
            let fails_alike = attempt.verdict == run.verdict && !is_close_call;
            if fails_alike {
                *run = attempt;
                smallest = candidate.dishes.len();
            }
            progress(smallest);
            Ok(fails_alike)
        })
    }
}
