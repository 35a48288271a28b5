//! `judge`: scores any programs, such as a class's, and writes a score sheet or a report.
//! The options that `verify` shares with it are here too.

use super::SiteChoice;
use super::sandbox_choice::{Confinement, SandboxChoice};
use super::test_choice::{ByDefault, TestChoice, Tests, announce_archive};
use crate::formats::format::Format;
use crate::judge::class::Batch;
use crate::judge::compile::{Compilation, Compiled};
use crate::judge::report::destination::Destination;
use crate::judge::report::json::ProgramJson;
use crate::judge::report::page::{self, Findings, Origin};
use crate::judge::report::{sheet::Scores, table};
use crate::judge::score::{self, Scorecard};
use crate::judge::suite::{Case, Suite};
use crate::judge::{Judge, compilers::Compilers};
use crate::output::{privacy, record};
use crate::package::Package;
use crate::package::language::Language;
use crate::package::manifest::{MOST_TIME_MS, TestSet};

use crate::support::error::Outcome;
use crate::support::files;
use crate::support::names::natural_sort_key;
use crate::support::terminal::{note, say, warn};
use crate::support::words::{counted, first_few, joined, printable};
use anyhow::{Result, bail, ensure};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

// The options that `judge` and `verify` share. A doc comment would replace their help.
#[derive(clap::Args)]
pub struct Judging {
    #[command(flatten)]
    pub tests: TestChoice,
    /// Run only the core: the smaller set, for judges that limit the number of tests
    #[arg(long, conflicts_with = "archive")]
    core: bool,
    #[command(flatten)]
    pub site: SiteChoice,
    /// Write the results as one HTML page
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    sandbox: SandboxChoice,
}

impl Judging {
    fn set(&self) -> TestSet {
        if self.core {
            TestSet::Core
        } else {
            TestSet::Full
        }
    }

    /// An archive's tests, or else those that the package gives now.
    pub fn suite_of_package(
        &self,
        package: &Package,
        tests: &Tests,
        scratch: &Path,
    ) -> Result<Suite> {
        match tests {
            Tests::Archive(path) => suite_of_archive(package, path),
            _ => Suite::generate(package, &tests.seed_choice(package)?, self.set(), scratch),
        }
    }

    pub fn confinement(
        &self,
        package: &Package,
        tests: &Tests,
        programs: &[PathBuf],
    ) -> Result<Confinement> {
        self.sandbox.decide(
            package,
            tests.path().into_iter().chain(programs).cloned().collect(),
        )
    }

    /// Where the page goes, if one was asked for.
    pub fn claim_report_file(
        &self,
        tests: &Tests,
        programs: &[&str],
    ) -> Result<Option<Destination>> {
        let Some(path) = &self.report else {
            return Ok(None);
        };
        let mut file = Destination::for_report(path, programs)?;
        if tests.may_be_secret() {
            privacy::keep_out_of_git(path)?;
            file.is_private = true;
        }
        Ok(Some(file))
    }
}

pub fn origin(package: &Package, tests: &Tests, suite: &Suite) -> Origin {
    let way_to_input = |(index, case): (usize, &Case)| match &suite.archive {
        Some(archive) => format!(
            "The input is {} in the archive.",
            archive.cases[index].input.name
        ),
        None => format!(
            "{} prints the input.",
            tests.advice_to_print(package, &case.name)
        ),
    };
    Origin {
        words: tests.describe(),
        ways_to_inputs: suite.cases.iter().enumerate().map(way_to_input).collect(),
    }
}

fn suite_of_archive(package: &Package, path: &Path) -> Result<Suite> {
    let suite = Suite::from_archive(package, path)?;
    if let Some(archive) = &suite.archive {
        announce_archive(archive, path);
    }
    let unscored = joined(suite.unscored_cases());
    if !unscored.is_empty() {
        warn(format_args!(
            "these tests are in no subtask, so they are not run: {unscored}"
        ));
    }
    suite
        .warnings_for_cases(0..suite.cases.len())
        .iter()
        .for_each(warn);
    Ok(suite)
}

/// The suite that gives scores, and the judge whose compiler flags go with it.
pub fn suite_for_scores(
    package: &Package,
    tests: &Tests,
    site: &SiteChoice,
    set: TestSet,
    scratch: &Path,
) -> Result<(Suite, &'static Format)> {
    let (suite, judge) = match tests {
        Tests::Contest(folder, contest) => {
            let judge = contest.judge_of_tests(site.named());
            let (suite, has_package_changed) =
                Suite::of_contest(package, (folder, contest), judge, set, scratch)?;
            if has_package_changed {
                let update = tests.advice_to_update(package);
                note(format_args!(
                    "the package has changed since the contest was built; no change counts here until {update}"
                ));
            }
            (suite, judge)
        }
        Tests::Archive(path) => {
            let mut suite = suite_of_archive(package, path)?;
            if let Some(contest) = record::beside(path)?.contest {
                suite.take_missing_limits_from(&contest);
            }
            let judge = suite.archive.as_ref().and_then(|archive| archive.format);
            (suite, judge)
        }
        _ => (
            Suite::generate(package, &tests.seed_choice(package)?, set, scratch)?,
            None,
        ),
    };
    Ok((suite, site.chosen_or(judge)))
}

/// Compiles, and says what differs from the judge and what this machine cannot do.
pub fn compile(compilers: &mut Compilers) -> Result<Vec<Compilation>> {
    compilers.notes().iter().for_each(note);
    let compilations = compilers.compile()?;
    compilers.machine_warnings().iter().for_each(warn);
    Ok(compilations)
}

/// What the authors of the programs should know, whatever the verdicts.
pub fn warnings(cards: &[Scorecard], wants_all_hints: bool) -> Vec<String> {
    let mut warnings = Vec::new();
    for card in cards {
        let named = |warning: &String| format!("{}: {warning}", card.name);
        warnings.extend(card.warnings.iter().map(named));
        if wants_all_hints || card.has_lost_points() {
            warnings.extend_from_slice(&card.hints);
        }
    }
    warnings.iter().map(|warning| printable(warning)).collect()
}

/// Writes a result if a file was asked for. Returns the trouble, which must not cost the other results.
pub fn write_if_requested(
    file: Option<&Destination>,
    write: impl FnOnce(&Destination) -> Result<()>,
) -> Option<String> {
    let file = file?;
    match write(file) {
        Ok(()) => super::note_written(file.path.display()),
        Err(error) => return Some(format!("{error:#}")),
    }
    None
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers judge attempt.cpp
  leftovers judge --csv scores.csv class/      one folder for each student
  leftovers judge --csv scores.csv class/ --student amy
  leftovers judge --json --judge cms submissions/*

If the package has a contest, its tests are used. Exit 0 means that every file scored in full.
Programs run in a sandbox. Only Linux has one, so other systems need --no-sandbox.")]
pub struct JudgeFiles {
    /// Print an array of {file, score, subtasks: [{id, verdict, …}]}
    #[arg(long)]
    json: bool,
    /// Write a score sheet for Excel, or update an earlier one, in which your own columns and rows stay
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Of the class, judge only this student; it may be repeated
    #[arg(long = "student", value_name = "NAME")]
    students: Vec<String>,
    /// The time limit, in place of that of the package or the archive
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u64).range(1..=MOST_TIME_MS))]
    time_limit: Option<u64>,
    /// The language of the files [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    judging: Judging,
    /// Source files, or folders that hold them
    #[arg(value_name = "PATH", required = true)]
    files: Vec<PathBuf>,
}

impl JudgeFiles {
    pub fn run(self, package: &Package) -> Result<Outcome> {
        self.judging.sandbox.require_sandbox_or_consent()?;
        let tests = &self.judging.tests.choose(package, ByDefault::AnyContest)?;
        tests.announce();
        let confinement = self.judging.confinement(package, tests, &self.files)?;
        let (batch, left_out) = self.read_batch()?;
        let names = batch.file_names();
        let (sheet_file, report_file) = self.claim_files(tests, &names)?;

        let scratch = files::scratch_folder()?;
        let (suite, site) = self.suite(package, tests, scratch.path())?;
        if let Some(file) = &sheet_file {
            Scores::new(&suite, &[], &[]).check(&file.path)?;
        }
        let judge = Judge::new(suite.resources, &suite.time_factors(site), scratch)?;
        let mut compilers = Compilers::new(
            &judge,
            &package.manifest,
            site,
            confinement.private_paths,
            &batch.sources,
        )?;
        let programs = compile(&mut compilers)?;
        let mut cards = score::score(&judge, &suite, &batch.sources, &programs, &[])?;
        if report_file.is_some() {
            score::add_compiler_warnings(&compilers, &mut cards)?;
        }

        cards.iter().filter_map(compile_error_note).for_each(note);
        let warnings = warnings(&cards, false);
        let findings = Findings {
            origin: origin(package, tests, &suite),
            expected: &[],
            problems: &[],
            // The lines before it have rows of their own.
            warnings: &[
                &left_out[batch.left_out.len()..],
                &batch.warnings,
                &judge.shortage_warnings(),
                &suite.warnings_for_cases(0..suite.cases.len()),
            ]
            .concat(),
            left_out: &batch.left_out,
            unconfined: confinement.warning,
        };
        let page = |file: &Destination| {
            file.write_report(
                &page::page(&package.manifest, &suite, &cards, &findings)?,
                &names,
            )
        };
        let mut troubles = Vec::new();
        let mut changes = Vec::new();
        troubles.extend(write_if_requested(sheet_file.as_ref(), |file| {
            changes = file.write_sheet(&Scores::new(&suite, &cards, &batch.left_out))?;
            Ok(())
        }));
        troubles.extend(write_if_requested(report_file.as_ref(), page));
        troubles.extend(unscored_programs(&batch, &cards));
        let are_all_right = !cards.iter().any(Scorecard::has_lost_points);

        let printed = self.print(&suite, cards);
        warnings.iter().chain(&batch.warnings).for_each(warn);
        changes.iter().for_each(note);
        if !troubles.is_empty() {
            bail!(printable(&troubles.join("; ")));
        }
        printed?;
        Ok(if are_all_right {
            Outcome::Holds
        } else {
            Outcome::DoesNotHold
        })
    }

    /// The programs, and the lines that it has printed on what is left out.
    fn read_batch(&self) -> Result<(Batch, Vec<String>)> {
        let batch = Batch::from_paths(&self.files, self.language, &self.students)?;
        if let Some(encoding) = batch.encoding {
            note(format!("names that are not UTF-8 were read as {encoding}"));
        }
        let left_out = left_out_lines(&batch);
        left_out.iter().for_each(note);
        ensure!(!batch.sources.is_empty(), "there is no source to judge");
        Ok((batch, left_out))
    }

    fn suite(
        &self,
        package: &Package,
        tests: &Tests,
        scratch: &Path,
    ) -> Result<(Suite, &'static Format)> {
        let (mut suite, site) = suite_for_scores(
            package,
            tests,
            &self.judging.site,
            self.judging.set(),
            scratch,
        )?;
        if let Some(time_ms) = self.time_limit {
            suite.set_time_limit(time_ms);
        }
        note(suite.describe_limits());
        note(format_args!(
            "{}, compiled as on {}",
            counted(suite.cases.len(), "test"),
            site.judge
        ));
        Ok((suite, site))
    }

    /// Where the score sheet and the report go, if they were asked for.
    fn claim_files(
        &self,
        tests: &Tests,
        programs: &[&str],
    ) -> Result<(Option<Destination>, Option<Destination>)> {
        let sheet_file = self
            .csv
            .as_deref()
            .map(Destination::for_sheet)
            .transpose()?;
        let report_file = self.judging.claim_report_file(tests, programs)?;
        if let Some(sheet) = &sheet_file
            && let Some(report) = &report_file
        {
            ensure!(
                !files::is_same(&sheet.path, &report.path),
                "--csv and --report name the same file"
            );
        }
        Ok((sheet_file, report_file))
    }

    /// JSON keeps the order of the arguments, on which a script may rely.
    fn print(&self, suite: &Suite, mut cards: Vec<Scorecard>) -> Result<()> {
        if self.json {
            let ran = cards.iter().filter(|card| card.obstacle().is_none());
            let results: Vec<_> = ran.map(|card| ProgramJson::new(suite, card)).collect();
            return say!("{}", serde_json::to_string_pretty(&results)?);
        }
        cards.sort_by_cached_key(|card| natural_sort_key(&card.name));
        say!("{}", table::table(suite, &cards, &[]))?;
        for card in &cards {
            for failure in table::failure_notes(suite, card) {
                say!("{}: {failure}", printable(&card.name))?;
            }
        }
        Ok(())
    }
}

/// A line for each row with no score, and one for all the files that are no programs.
fn left_out_lines(batch: &Batch) -> Vec<String> {
    let reasons = batch.left_out.iter().map(|file| &file.reason);
    let mut lines: Vec<String> = reasons
        .map(|reason| format!("left out: {reason}"))
        .collect();
    if !batch.passed_over.is_empty() {
        lines.push(format!(
            "left out, as no sources: {}",
            first_few(&batch.passed_over)
        ));
    }
    lines.iter().map(|line| printable(line)).collect()
}

fn compile_error_note(card: &Scorecard) -> Option<String> {
    let Compiled::Rejected(words) = &card.compiled else {
        return None;
    };
    let name = printable(&card.name);
    Some(format!("{name} does not compile:\n{words}"))
}

/// What should have got a score, and has none.
fn unscored_programs(batch: &Batch, cards: &[Scorecard]) -> Vec<String> {
    let mut unscored = Vec::new();
    let reasons = cards
        .iter()
        .filter_map(|card| Some(&card.obstacle()?.reason));
    for reason in BTreeSet::from_iter(reasons) {
        let is_hit = |card: &&Scorecard| {
            card.obstacle()
                .is_some_and(|obstacle| obstacle.reason == *reason)
        };
        let hit: Vec<&Scorecard> = cards.iter().filter(is_hit).collect();
        unscored.push(match hit[..] {
            [card] => format!("{} has no score: {reason}", card.name),
            _ => format!("{} programs have no score: {reason}", hit.len()),
        });
    }
    let left_out = batch.left_out.iter().filter(|file| file.is_unscored);
    unscored.extend(left_out.map(|file| format!("{} was left out", file.name)));
    unscored
}
