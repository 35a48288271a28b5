//! `stress`: runs a program on random inputs until it fails, then shrinks that input and can save it.

use super::judge::{compile, suite_for_scores};
use super::sandbox_choice::SandboxChoice;
use super::test_choice::{ByDefault, ContestChoice, Tests};
use super::{Seed, SiteChoice, note_written};
use crate::formats::selection::judges_short_of_room;
use crate::judge::compile::source::Source;
use crate::judge::compile::{Compilation, Compiled, Program};
use crate::judge::score;
use crate::judge::stress::{Failure, Subject};
use crate::judge::suite::Suite;
use crate::judge::{Judge, compilers::Compilers};
use crate::package::language::Language;
use crate::package::manifest::TestSet;
use crate::package::verdict::Verdict;
use crate::package::{Package, edit::Edit};
use crate::reference;
use crate::support::error::Outcome;
use crate::support::terminal::{note, say, warn};
use crate::support::words::{counted, numbered, with_thousands};
use crate::support::{files, interrupt};
use crate::testset::{self, SeedChoice};
use anyhow::{Result, bail};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const USUAL_MAX_N: u64 = 300;
/// Shrinking gets at least this long, however short the search was.
const SHRINK_SECONDS: u64 = 30;
const BETWEEN_PROGRESS_LINES: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers stress attempt.cpp
  leftovers stress attempt.py --subtask 2 --seconds 60
  leftovers stress attempt.rs --save

Exit 1 means that the program fails on some input.")]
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
    /// Look only in subtasks that the program still wins, and add the input to the tests
    #[arg(long)]
    save: bool,
    #[command(flatten)]
    contest: ContestChoice,
    /// The language of the file [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    site: SiteChoice,
    #[command(flatten)]
    sandbox: SandboxChoice,
}

impl Stress {
    pub fn run(self, package: &Package) -> Result<Outcome> {
        self.sandbox.require_sandbox_or_consent()?;
        let manifest = &package.manifest;
        manifest.limits_of(self.subtask)?;
        // It fails at once if nothing could be saved.
        self.save.then(|| Edit::new(package)).transpose()?;
        let by_default = if self.save {
            ByDefault::AnyContest
        } else {
            ByDefault::Public
        };
        let tests = &self.contest.choose(package, by_default)?;
        tests.announce();
        let source = Source::read(self.file.display().to_string(), &self.file, self.language)?;
        let name = &source.name;
        let given = Vec::from_iter(tests.path().cloned());
        let private_paths = self.sandbox.decide(package, given)?.private_paths;
        let scratch = files::scratch_folder()?;
        let needs_suite = self.save || tests.path().is_some();
        let scoring = needs_suite
            .then(|| suite_for_scores(package, tests, &self.site, TestSet::Full, scratch.path()));
        let (suite, site) = scoring.transpose()?.unzip();
        let site = self.site.chosen_or(site);
        let resources = (suite.as_ref()).map_or(manifest.resources, |suite| suite.resources);
        let judge = Judge::new(resources, site.time_factors, scratch)?;
        let sources = std::slice::from_ref(&source);
        let compilations = compile(&mut Compilers::new(
            &judge,
            manifest,
            site,
            private_paths,
            sources,
        )?)?;
        let program = ready_program(&source, &compilations[0])?;
        let mut subtasks = vec![self.subtask];
        let mut outcome = Outcome::Holds;
        if let Some(suite) = suite.filter(|_| self.save) {
            let verdicts_on = |suite: &Suite| {
                Ok(score::score(&judge, suite, sources, &compilations, &[])?[0].verdicts())
            };
            let won = subtasks_still_won(package, &suite, verdicts_on)?;
            let lost = (1..=manifest.subtasks.len()).filter(|id| !won.contains(id));
            let lost =
                Vec::from_iter(lost.filter(|id| self.subtask.is_none_or(|only| only == *id)));
            if !lost.is_empty() {
                note(format_args!(
                    "{name} already loses {}, so no test there would change its score",
                    numbered("subtask", &lost)
                ));
                outcome = Outcome::DoesNotHold;
            }
            subtasks = won
                .into_iter()
                .map(Some)
                .filter(|id| self.subtask.is_none() || self.subtask == *id)
                .collect();
        }
        let seed_choice = tests.seed_choice(package)?;
        let seconds = self.seconds.div_ceil(subtasks.len().max(1) as u64);
        for subtask in subtasks {
            let subject = Subject::new(&judge, program, manifest.limits_of(subtask)?);
            let failure = self.find_failure(package, &subject, &seed_choice, subtask, seconds)?;
            subject.sanitizer_warning().iter().for_each(warn);
            if let Some(failure) = failure {
                return self.print_and_save(package, tests, &subject, &source, failure);
            }
        }
        if self.save {
            say!("Nothing was saved.")?;
        }
        Ok(outcome)
    }

    fn print_and_save(
        &self,
        package: &Package,
        tests: &Tests,
        subject: &Subject,
        source: &Source,
        mut failure: Failure,
    ) -> Result<Outcome> {
        let name = &source.name;
        note(format_args!("{} fails", failure.origin));
        shrink(subject, &mut failure, self.seconds.max(SHRINK_SECONDS))?;
        let Failure { input, run, .. } = failure;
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
            let mut edit = Edit::new(package)?;
            let result =
                subject.save(input, package, tests.seed_choice(package)?.seed, &mut edit)?;
            edit.commit()?.iter().for_each(note_written);
            let build = tests.advice_to_update(package);
            note(format_args!("{result}; now run {build}"));
        }
        Ok(Outcome::DoesNotHold)
    }

    /// The package's tests, then random inputs. If none fails, it says what was and was not tried.
    fn find_failure(
        &self,
        package: &Package,
        subject: &Subject,
        seed_choice: &SeedChoice,
        subtask: Option<usize>,
        seconds: u64,
    ) -> Result<Option<Failure>> {
        let name = self.file.display();
        let (failure, tests) =
            subject.try_tests(package, seed_choice, self.max_n.unwrap_or(u64::MAX))?;
        if failure.is_some() {
            return Ok(failure);
        }
        let (seed, max_n) = (
            self.seed.or_default(package),
            self.max_n.unwrap_or(USUAL_MAX_N),
        );
        note(format_args!("trying random inputs for {seconds} s…"));
        let (failure, tried) = subject.try_random_inputs(seed, max_n, seconds)?;
        if failure.is_some() {
            return Ok(failure);
        }
        let inputs = counted(tests + tried, "input");
        say!(
            "{name} agrees with the reference on {inputs}: {tests} of the package's tests, and the rest random"
        )?;
        let mut untried = Vec::new();
        if let Some(subtask) = subtask {
            untried.push(format!("anything outside subtask {subtask}"));
        }
        if max_n < package.manifest.limits_of(subtask)?.n.max {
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
}

/// Ctrl-C only ends it early.
fn shrink(subject: &Subject, failure: &mut Failure, seconds: u64) -> Result<()> {
    let size = |n: usize| format!("N = {}", with_thousands(n as u64, ","));
    note(format_args!(
        "shrinking it from {}, for up to {seconds} s; Ctrl-C prints the smallest so far…",
        size(failure.input.dishes.len())
    ));
    let start = Instant::now();
    let mut last_line = start;
    let is_minimal = subject.shrink(failure, seconds, |n| {
        if last_line.elapsed() >= BETWEEN_PROGRESS_LINES {
            last_line = Instant::now();
            note(format_args!(
                "  {} after {} s",
                size(n),
                start.elapsed().as_secs()
            ));
        }
    });
    if interrupt::was_interrupted() {
        note("stopped, so the input may not be minimal");
    } else if !is_minimal? {
        note("time ran out, so the input may not be minimal");
    }
    Ok(())
}

/// The subtasks in which a further test could change a score: first those that the program wins on the
/// whole suite, then those that it wins only on a judge that gets fewer of the package's tests.
fn subtasks_still_won(
    package: &Package,
    suite: &Suite,
    verdicts_on: impl Fn(&Suite) -> Result<Vec<Verdict>>,
) -> Result<Vec<usize>> {
    let mut rows = vec![verdicts_on(suite)?];
    if !suite.tests.is_empty() {
        rows.push(verdicts_on(
            &suite.with_only(testset::of_set(&suite.tests, TestSet::Core)),
        )?);
        for (_, fitted) in judges_short_of_room(package, &suite.tests)? {
            rows.push(verdicts_on(&suite.with_only(&fitted.kept))?);
        }
    }
    let mut won = Vec::new();
    for (subtask, verdict) in rows
        .iter()
        .flat_map(|row| package.manifest.subtasks.iter().zip(row))
    {
        if *verdict == Verdict::Ac && !won.contains(&subtask.id) {
            won.push(subtask.id);
        }
    }
    Ok(won)
}

/// Prints the warnings on the source, and fails if it cannot be run.
fn ready_program<'a>(source: &Source, compilation: &'a Compilation) -> Result<&'a Program> {
    let name = &source.name;
    for warning in compilation
        .warnings
        .iter()
        .chain(&source.encoding_warning())
    {
        warn(format_args!("{name}: {warning}"));
    }
    match &compilation.compiled {
        Compiled::Ready(program) => Ok(program),
        Compiled::Rejected(words) => bail!("{name} does not compile:\n{words}"),
        Compiled::NotRun(obstacle) => bail!("{name} was not run: {}", obstacle.reason),
    }
}
