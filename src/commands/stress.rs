//! `stress`: runs a program on random inputs until it fails, then shrinks that input and can save it.

use super::output_folder::OutputFolder;
use super::sandbox_choice::SandboxChoice;
use super::{Seed, SiteChoice};
use crate::generators::{self, random};
use crate::judge::compile::source::Source;
use crate::judge::compile::{Compilation, Compiled, Program};
use crate::judge::run::job::Ending;
use crate::judge::{Judge, Run, compilers, shrink};
use crate::package::language::Language;
use crate::package::verdict::Verdict;
use crate::package::{MANIFEST, Package};
use crate::reference;
use crate::support::error::Outcome;
use crate::support::reading::lenient;
use crate::support::terminal::progress::Progress;
use crate::support::terminal::{note, say, warn};
use crate::support::words::{counted, one_line, with_thousands};
use crate::support::{files, interrupt, parallel};
use crate::testset::{self, SeedChoice, Test, save};
use crate::validators::input::{BOX_SIZES, Input};
use crate::validators::limits::Limits;
use anyhow::{Result, bail};
use std::path::PathBuf;
use std::sync::Once;
use std::time::{Duration, Instant};

const USUAL_MAX_N: u64 = 300;
/// Most inputs are this small, where mistakes show soonest. One in eight goes up to `--max-n`.
const USUAL_SIZES: [u64; 7] = [3, 4, 6, 8, 12, 16, 30];
/// Shrinking gets at least this long, however short the search was.
const SHRINK_SECONDS: u64 = 30;
const BETWEEN_PROGRESS_LINES: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers stress attempt.cpp
  leftovers stress attempt.py --subtask 2 --seconds 60
  leftovers stress attempt.rs --save

Exit 1 means that a counterexample was found.")]
pub struct Stress {
    /// The solution's source
    file: PathBuf,
    /// Keep within this subtask's limits
    #[arg(long, value_name = "K")]
    subtask: Option<usize>,
    /// How long to try random inputs, after the package's tests
    #[arg(long, value_name = "S", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    seconds: u64,
    /// The most dishes in an input [default: 300 in a random one, any number in a test]
    #[arg(long, value_name = "N")]
    max_n: Option<u64>,
    #[command(flatten)]
    seed: Seed,
    /// Save the counterexample under tests/fixed/ and add it to the core, which every judge gets
    #[arg(long)]
    save: bool,
    /// The folder that `build` writes to, so that the advice after --save fits it
    #[arg(long, value_name = "DIR", default_value = super::OUT, value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// The language of the file [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    site: SiteChoice,
    #[command(flatten)]
    sandbox: SandboxChoice,
}

/// A program under test, and the limits on its inputs.
struct Subject<'a> {
    judge: Judge,
    program: Program,
    limits: &'a Limits,
    /// A sanitizer may report on every input, and once is enough.
    sanitizer_warning: Once,
}

struct Failure {
    input: Input,
    run: Run,
}

impl Stress {
    pub fn run(self, package: &Package) -> Result<Outcome> {
        let manifest = &package.manifest;
        let limits = manifest.limits_of(self.subtask)?;
        if self.save {
            files::require_writable(&package.files.writable_path(MANIFEST)?)?;
        }
        let source = Source::read(self.file.display().to_string(), &self.file, self.language)?;
        let name = &source.name;
        let private_paths = self
            .sandbox
            .decide(package, vec![self.out.clone()])?
            .private_paths;
        let judge = Judge::new(manifest.resources, files::scratch_folder()?)?;
        let (site, sources) = (self.site.chosen_or(None), std::slice::from_ref(&source));
        let Compilation { compiled, warnings } =
            compilers::compile(&judge, manifest, site, private_paths, sources)?.remove(0);
        for warning in warnings {
            warn(format_args!("{name}: {warning}"));
        }
        let program = match compiled {
            Compiled::Ready(program) => program,
            Compiled::Rejected(words) => bail!("{name} does not compile:\n{words}"),
            Compiled::NotRun(obstacle) => bail!("{name} was not run: {}", obstacle.reason),
        };
        let subject = Subject {
            judge,
            program,
            limits,
            sanitizer_warning: Once::new(),
        };
        let Some(mut failure) = self.find_failure(package, &subject, name)? else {
            return Ok(Outcome::Holds);
        };

        subject.shrink(&mut failure, self.seconds.max(SHRINK_SECONDS))?;
        let Failure { input, run } = failure;
        let counts = input.counts();
        let answer = reference::most_units(counts.dishes, counts.boxes);
        say!("{}", String::from_utf8_lossy(&input.to_bytes()))?;
        say!("reference: {answer}")?;
        say!("{name}: {}: {}", run.verdict, run.explanation())?;
        if let Some(warning) = source.missing_file_warning(&run.errors) {
            warn(format_args!("{name}: {warning}"));
        }
        if !run.has_output
            && let Some(warning) = source.file_io_warning()
        {
            warn(format_args!("{name}: {warning}"));
        }
        interrupt::check()?;
        if self.save {
            let tests = testset::make_without_inputs(package, manifest.seed)?;
            save::add_fixed_test(
                package,
                &tests,
                &subject.unlike_the_extra_tests(input, &tests)?,
                &OutputFolder::read(package, &self.out).advice_to_rebuild(&[], true),
            )?;
        }
        Ok(Outcome::DoesNotHold)
    }

    /// The package's tests, then random inputs. If none fails, it says what was and was not tried.
    fn find_failure(
        &self,
        package: &Package,
        subject: &Subject,
        name: &str,
    ) -> Result<Option<Failure>> {
        let (names, tests): (Vec<_>, Vec<_>) = self
            .tests_within_options(package, subject.limits)?
            .into_iter()
            .unzip();
        let bar = Progress::new("trying the package's tests", tests.len());
        let found = subject.first_failure(tests.iter().cloned().inspect(|_| bar.advance()))?;
        drop(bar);
        if let Some((place, failure)) = found {
            note(format_args!("the test {} fails", names[place]));
            return Ok(Some(failure));
        }

        note(format_args!("trying random inputs for {} s…", self.seconds));
        let deadline = Instant::now() + Duration::from_secs(self.seconds);
        let seed = self.seed.or_default(package);
        let max_n = self.max_n.unwrap_or(USUAL_MAX_N);
        let mut tried = 0;
        // Input k depends on the seed and k alone, so the result does not depend on the threads.
        let inputs = (0..)
            .take_while(|_| Instant::now() < deadline)
            .map(|index| {
                tried += 1;
                let usual = USUAL_SIZES.get(index % (USUAL_SIZES.len() + 1));
                let most = usual.map_or(max_n, |&size| size.min(max_n));
                let mut rng = generators::rng_for(seed, &format!("stress-{index}"));
                random::input(subject.limits, most, &mut rng)
            });
        if let Some((place, failure)) = subject.first_failure(inputs)? {
            note(format_args!("random input {} fails", place + 1));
            return Ok(Some(failure));
        }

        say!(
            "{name} agrees with the reference on {}: {} of the package's tests, and the rest random",
            counted(tests.len() + tried, "input"),
            tests.len()
        )?;
        let mut untried = Vec::new();
        if let Some(subtask) = self.subtask {
            untried.push(format!("anything outside subtask {subtask}"));
        }
        if max_n < subject.limits.n.max {
            let kind = if self.max_n.is_some() {
                "tests and random"
            } else {
                "random"
            };
            let most = with_thousands(max_n, ",");
            untried.push(format!("{kind} inputs of over {most} dishes (see --max-n)"));
        }
        untried.push("inputs too rare to come up in this time (see --seconds)".into());
        say!("That is no proof. Not tried: {}.", untried.join("; "))?;
        Ok(None)
    }

    /// The tests that `judge` would run, as far as the options allow them, by name and smallest first.
    fn tests_within_options(
        &self,
        package: &Package,
        limits: &Limits,
    ) -> Result<Vec<(String, Input)>> {
        let seed_choice = SeedChoice::with_named_tests(package.manifest.seed);
        let (_, tests) = testset::make(package, &seed_choice, |test, bytes| {
            let counts = test.counts();
            if !limits.admits(counts) || self.max_n.is_some_and(|most| counts.n() > most) {
                return Ok(None);
            }
            let input = lenient::read_input(bytes, limits);
            let input = input.map_err(|error| lenient::error_in_file(&test.name, error))?;
            Ok(Some((test.name.clone(), input)))
        })?;
        let mut tests: Vec<(String, Input)> = tests.into_iter().flatten().collect();
        tests.sort_by_key(|(_, input)| input.dishes.len());
        Ok(tests)
    }
}

impl Subject<'_> {
    /// The first of the inputs that fails, and its place among them.
    fn first_failure(
        &self,
        inputs: impl Iterator<Item = Input>,
    ) -> Result<Option<(usize, Failure)>> {
        let mut inputs = inputs.enumerate();
        loop {
            let batch: Vec<_> = inputs.by_ref().take(self.judge.machine.jobs).collect();
            if batch.is_empty() {
                return Ok(None);
            }
            let runs =
                parallel::try_map(&batch, |(_, input)| self.judge.run_on(&self.program, input))?;
            // On Windows, Ctrl-C makes the program itself fail.
            interrupt::check()?;
            for ((place, input), run) in batch.into_iter().zip(runs) {
                if let Some(warning) =
                    run.sanitizer_warning(&format!("an input with N = {}", input.dishes.len()))
                {
                    self.sanitizer_warning.call_once(|| warn(warning));
                }
                if run.verdict != Verdict::Ac {
                    return Ok(Some((place, Failure { input, run })));
                }
            }
        }
    }

    /// No two tests may be equal. So a failing input that is a test outside the core is saved with one
    /// more box or dish, if it still fails then.
    fn unlike_the_extra_tests(&self, input: Input, tests: &[Test]) -> Result<Input> {
        let Some(twin) = save::twin(tests, &input).filter(|twin| twin.is_extra) else {
            return Ok(input);
        };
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
        let others = others.filter(|other| {
            self.limits.admits(&other.counts()) && save::twin(tests, other).is_none()
        });
        let Some((_, failure)) = self.first_failure(others)? else {
            return Ok(input);
        };
        note(format_args!(
            "that is the test {}, outside the core; it also fails on `{}`",
            twin.name,
            one_line(&failure.input.to_bytes())
        ));
        Ok(failure.input)
    }

    /// Ctrl-C only ends it early.
    fn shrink(&self, Failure { input, run }: &mut Failure, seconds: u64) -> Result<()> {
        let start = Instant::now();
        let size =
            |input: &Input| format!("N = {}", with_thousands(input.dishes.len() as u64, ","));
        let mut smallest = size(input);
        note(format_args!(
            "shrinking it from {smallest}, for up to {seconds} s; Ctrl-C prints the smallest so far…"
        ));
        let mut last_line = start;
        let must_stop = || interrupt::was_interrupted() || start.elapsed().as_secs() >= seconds;
        let is_minimal = shrink::shrink(input, self.limits, must_stop, |candidate| {
            let attempt = self.judge.run_on(&self.program, candidate)?;
            interrupt::check()?;
            // An input on which it is only just too slow would not fail the next time.
            let is_close_call = attempt.verdict == Verdict::Tle
                && matches!(attempt.usage.ending, Ending::Exited(_));
            let fails_alike = attempt.verdict == run.verdict && !is_close_call;
            if fails_alike {
                *run = attempt;
                smallest = size(candidate);
            }
            if last_line.elapsed() >= BETWEEN_PROGRESS_LINES {
                last_line = Instant::now();
                note(format_args!(
                    "  {smallest} after {} s",
                    start.elapsed().as_secs()
                ));
            }
            Ok(fails_alike)
        });
        if interrupt::was_interrupted() {
            note("stopped, so the input may not be minimal");
        } else if !is_minimal? {
            note("time ran out, so the input may not be minimal");
        }
        Ok(())
    }
}
