//! `build`: makes and checks the tests, and writes the judges' archives.

mod archives;
pub mod contest;
mod privacy;
mod summary;

use super::advice::Advice;
use super::output_folder::OutputFolder;
use super::{BrowserChoice, Seed, unlisted};
use crate::commands::findings::{Findings, Level};
use crate::formats::FORMATS;
use crate::formats::contents::{self, Contents};
use crate::formats::output_names::holds_contest;
use crate::formats::probe::Probe;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::strength::{Evaluator, report};
use crate::support::files::{self, Replacement};
use crate::support::output::Output;
use crate::support::terminal::{ReaderLeft, note, say, warn};
use crate::testset::{self, SeedChoice, Test, audit, lock};
use anyhow::{Result, ensure};
use archives::StagedArchive;
use clap::builder::PossibleValuesParser;

use std::fmt::Display;
use std::path::PathBuf;

const ALL: &str = "all";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers build
  leftovers build --format hydro --contest --out secret
  leftovers build --update-lock     after changing the tests on purpose")]
pub struct Build {
    /// The judge to write for
    #[arg(long, value_name = "F", default_value = FORMATS[0].name)]
    #[arg(value_parser = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name).chain([ALL])))]
    format: String,
    /// Secret tests, from the seed in the output folder or else a new one; a private folder; numbered tests; no editorial
    #[arg(long, conflicts_with = "seed")]
    contest: bool,
    #[command(flatten)]
    seed: Seed,
    /// Where the archive and the unpacked tests go
    #[arg(long, value_name = "DIR", default_value = super::OUT, value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// Accept the tests as they now are, and rewrite tests/checksums.lock, which is of the public tests even with --contest
    #[arg(long)]
    update_lock: bool,
    /// Give every judge only the core: the smaller set, for judges that limit the number of tests
    #[arg(long)]
    core: bool,
    /// Give all tests, and only warn of the judge's default caps, for a site that has raised them
    #[arg(long)]
    ignore_caps: bool,
    /// Only warn if the tests let too many wrong programs through, or lack a required kind of test
    #[arg(long)]
    allow_weak: bool,
    #[command(flatten)]
    browser: BrowserChoice,
}

/// Refuses if there are any problems, or only warns of them if the user has waived them.
fn refuse_or_warn(
    problems: &[impl Display],
    is_waived: bool,
    headline: &str,
    topic: &str,
) -> Result<()> {
    let mut findings = Findings::default();
    if is_waived {
        findings.extend(
            Level::Warning,
            problems.iter().map(|problem| format!("{topic}: {problem}")),
        );
    } else {
        findings.extend(Level::Problem, problems);
    }
    findings.conclude(headline)
}

/// What a build has put into the output folder.
struct Built<'a> {
    contents: Contents<'a>,
    /// For a contest: whether its seed was drawn by this build.
    is_seed_new: bool,
    archives: Vec<StagedArchive>,

    probe: Option<Probe>,
    /// The names of all the files.
    files: Vec<String>,
    findings: Findings,
}

impl Build {
    pub fn run(self, package: &Package) -> Result<()> {
        let built = self.write_files(package)?;
        let printed = say!("{}", summary::text(&self, &built));
        built.findings.warnings().iter().for_each(warn);
        OutputFolder::read(package, &self.out).report(&built.files, Some(&built.contents));
        // The files are in place, so the build has not failed, even if nobody reads of it.
        if let Err(error) = printed
            && !error.is::<ReaderLeft>()
        {
            warn(format_args!(
                "the build is done, but its summary was not printed: {error}"
            ));
        }
        Ok(())
    }

    fn write_files<'a>(&self, package: &'a Package) -> Result<Built<'a>> {
        let seed = self.seed.or_default(package);
        ensure!(
            seed == package.manifest.seed || !self.update_lock,
            "the lock covers only the seed in problem.toml; leave out --seed"
        );
        let mut output = Output::open(&self.out)?;
        let mut findings = Findings::default();
        findings.extend(Level::Warning, unlisted::warnings(package, &self.out)?);
        let is_seed_new = !holds_contest(&self.out);
        let mut seed_choice = SeedChoice::with_named_tests(seed);
        if self.contest {
            seed_choice = contest::read_saved_or_start(package, &self.out)?;
            findings.extend(
                Level::Warning,
                privacy::make_private(&self.out, &mut output)?,
            );
        }
        let plans = self.plan_archives(&package.manifest);
        let unpacked = plans
            .iter()
            .map(|plan| plan.set)
            .fold(TestSet::Core, TestSet::max);
        let contents = Contents::make(package, seed_choice, unpacked, |test, input| {
            output.stage_recorded(
                &contents::unpacked_input_name(test),
                input,
                test.input_sha256.clone(),
            )
        })?;
        let tests = &contents.tests;
        self.check_tests(package, &contents.seed_choice, tests)?;
        for (name, bytes) in
            contents.make_answer_and_scoring_files(testset::of_set(tests, unpacked))
        {
            output.stage_recorded(&name, &bytes, files::sha256(&bytes))?;
        }
        let archives = self.stage_archives(plans, &contents, &output, &mut findings)?;
        let names: Vec<_> = archives
            .iter()
            .map(|archive| archive.plan.name.as_str())
            .collect();
        let (mut folder, options) = (
            OutputFolder::read(package, &self.out),
            self.archive_options(),
        );
        let replaced = folder.stage_records(&output, &contents.seed_choice, &options, &names)?;
        findings.extend(Level::Warning, replaced);
        for (name, bytes) in contents.jury_files()? {
            output.stage(&name, &bytes)?;
        }

        let probe = Probe::of(package)?;
        let new_lock = self.prepare_lock(package, tests)?;
        let files = output.commit()?;
        if let Some(new_lock) = new_lock {
            new_lock.commit()?;
            note(format_args!(
                "wrote {}",
                package.files.display_name(lock::LOCK)
            ));
        }
        Ok(Built {
            contents,
            is_seed_new,
            archives,
            probe,
            files,
            findings,
        })
    }

    /// The lock is of the public tests, so a contest's build has to make those too.
    fn prepare_lock(&self, package: &Package, tests: &[Test]) -> Result<Option<Replacement>> {
        if !self.update_lock {
            return Ok(None);
        }
        let public = self
            .contest
            .then(|| testset::make_and_discard_inputs(package, package.manifest.seed));
        lock::prepare_update(package, public.transpose()?.as_deref().unwrap_or(tests)).map(Some)
    }

    /// The options that choose the judge and its tests, as they would be typed.
    fn archive_options(&self) -> String {
        let flags = [
            (self.core, " --core"),
            (self.ignore_caps, " --ignore-caps"),
            (self.allow_weak, " --allow-weak"),
        ];
        let given = flags
            .into_iter()
            .filter_map(|(is_given, flag)| is_given.then_some(flag));
        format!("--format {}{}", self.format, given.collect::<String>())
    }

    /// Who builds into a contest's folder without `--contest` may have forgotten its other options too.
    fn advice_to_update_lock(&self, package: &Package) -> String {
        if holds_contest(&self.out) {
            return OutputFolder::read(package, &self.out).advice_to_rebuild(&[], true);
        }
        Advice::build(package, &self.out, &self.archive_options(), None, true).to_string()
    }

    /// The audit, the lock and the goal.
    fn check_tests(
        &self,
        package: &Package,
        seed_choice: &SeedChoice,
        tests: &[Test],
    ) -> Result<()> {
        let manifest = &package.manifest;

        let gaps = audit::describe(&audit::gaps(manifest, tests, TestSet::Full));
        let mut save = Advice::new(package, "strength --save");
        if holds_contest(&self.out) {
            save = save.with("--contest").out(&self.out);
        }
        audit::require_scorable(
            manifest,
            tests,
            &format!(" ({save} gives a subtask its tests)"),
        )?;
        let ways_on =
            format!("{save} adds the tests that are missing; --allow-weak builds all the same");
        refuse_or_warn(
            &gaps,
            self.allow_weak,
            &format!("the test set is unfit ({ways_on}):"),
            "unfit",
        )?;
        if seed_choice.seed == manifest.seed && !seed_choice.is_contest() && !self.update_lock {
            lock::check(package, tests, &self.advice_to_update_lock(package))?;
        }
        let evaluator = Evaluator::new(package)?;
        let reports = evaluator.measure(tests, manifest.test_sets())?;
        let headline = format!("the tests are too weak ({ways_on}):");
        refuse_or_warn(
            &report::shortfalls(&reports),
            self.allow_weak,
            &headline,
            "too weak",
        )?;
        if let Some(doubt) = reports.iter().find_map(report::Report::unproven_warning) {
            warn(doubt);
        }
        Ok(())
    }
}
