//! `verify`: runs the package's own solutions, and fails unless each gets the verdicts that it should.

mod findings;
mod saving;
pub mod selection;

use super::advice::Advice;
use super::judge::{Judging, compile, origin, warnings, write_if_requested};
use super::test_choice::ByDefault;
use crate::commands::findings::Findings;
use crate::commands::findings::Level::{Doubt, Problem, Warning};
use crate::formats::read::archive::Archive;
use crate::formats::selection::judges_short_of_room;
use crate::judge::compile::{Compilation, source::Source};
use crate::judge::report::{destination::Destination, page, table};
use crate::judge::score::{self, Scorecard};
use crate::judge::suite::Suite;
use crate::judge::{Judge, compilers::Compilers};
use crate::package::edit::Edit;
use crate::package::solution::Solution;
use crate::package::sources::REFERENCE;
use crate::package::verdict::Expected;
use crate::package::{MANIFEST, Package};
use crate::support::error::refuse;
use crate::support::files;
use crate::support::terminal::{note, say, warn};
use crate::support::words::{counted, first_few, joined, printable};
use anyhow::{Result, bail, ensure};
use findings::Comparison;
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers verify --strict
  leftovers verify --save solutions/wrong/exactly_half.py
  leftovers verify --contest
  leftovers verify --archive dist/leftovers-syzoj.zip --report report.html")]
pub struct Verify {
    /// Also fail if something is left unchecked, or if a wrong solution is caught only by tests outside the core
    #[arg(long)]
    pub strict: bool,
    /// Write the verdicts into problem.toml, where a solution's folder allows them
    #[arg(long, conflicts_with_all = ["archive", "core", "site"])]
    save: bool,
    #[command(flatten)]
    judging: Judging,
    /// Files or folders under solutions/ [default: all of them]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Verify {
    pub fn run(&self, package: &Package) -> Result<()> {
        let tests = &self.judging.tests.choose(package, ByDefault::Public)?;
        tests.announce();
        tests.note_if_package_has_changed(package);
        if self.save {
            // The edit itself is made at the end, on the file as it is then.
            Edit::new(package)?;
        }
        let report_file = self.judging.claim_report_file(tests, &[])?;
        let confinement = self.judging.confinement(package, tests, &[])?;
        let mut findings = Findings::new(self.strict);
        let (solutions, sources) = self.read_sources(package, &mut findings)?;
        let scratch = files::scratch_folder()?;
        let suite = self
            .judging
            .suite_of_package(package, tests, scratch.path())?;
        note(suite.describe_limits());
        if let Some(Archive { subtasks: None, .. }) = suite.archive {
            refuse!(
                "the archive's points do not tell which subtask of {MANIFEST} each group stands for"
            );
        }
        // The verdicts in the manifest are for the usual compilers, whatever the archive.
        let site = self.judging.site.chosen_or(None);
        let judge = Judge::new(suite.resources, site.time_factors, scratch)?;
        let programs = compile(&mut Compilers::new(
            &judge,
            &package.manifest,
            site,
            confinement.private_paths,
            &sources,
        )?)?;
        let expected: Vec<&[Expected]> = solutions.iter().map(Solution::expected).collect();
        let cards = score::score(&judge, &suite, &sources, &programs, &expected)?;
        let mut comparison = Comparison {
            package,
            judge: &judge,
            suite: &suite,
            findings: &mut findings,
            should_save: self.save,
            changes: Vec::new(),
        };
        for (solution, card) in solutions.iter().zip(&cards) {
            comparison.add(solution, card)?;
        }
        let changes = comparison.changes;
        let gains = gains_on_capped_judges(package, &judge, &suite, &sources, &programs, &cards)?;
        findings.extend(Warning, gains);
        findings.extend(Doubt, suite.warnings_for_cases(0..suite.cases.len()));

        let shown = page::Findings {
            origin: origin(package, tests, &suite),
            expected: &expected,
            problems: &findings.problems(),
            warnings: &[judge.shortage_warnings(), findings.warnings()].concat(),
            left_out: &[],
            unconfined: confinement.warning,
        };
        let page = |file: &Destination| {
            file.write_report(&page::page(&package.manifest, &suite, &cards, &shown)?, &[])
        };
        let unsaved = write_if_requested(report_file.as_ref(), page);
        say!("{}", table::table(&suite, &cards, &expected))?;
        self.save_or_offer_to(package, &changes)?;
        findings.extend(Warning, warnings(&cards, true));
        let conclusion = findings.conclude("the solutions do not do as expected:");
        if let Some(trouble) = unsaved.or_else(|| trouble_in_running(&solutions, &cards)) {
            findings.problems().iter().for_each(warn);
            bail!("{trouble}");
        }
        conclusion?;
        print_success(&suite, &cards)
    }

    fn save_or_offer_to(&self, package: &Package, changes: &[saving::Change]) -> Result<()> {
        if changes.is_empty() {
            Ok(())
        } else if self.save {
            saving::save(package, changes)
        } else {
            let save = Advice::new(package, "verify --save");
            say!("\nIf these verdicts are as you intend, {save} writes them into {MANIFEST}.")
        }
    }

    fn read_sources(
        &self,
        package: &Package,
        findings: &mut Findings,
    ) -> Result<(Vec<Solution>, Vec<Source>)> {
        let mut programs = Vec::new();
        let (unlisted, others) = selection::unlisted(package)?;
        if !others.is_empty() {
            note(printable(&format!(
                "passed over in solutions/, as no programs: {}",
                first_few(&others)
            )));
        }
        for solution in selection::named_by(package, unlisted, &self.paths)? {
            let path = solution.path();
            let bytes = package.files.bytes(&path)?;
            let on_disk = package.files.path(&path);
            let unknown = format!(
                "{path} is no source in a language that the tool knows; give it its language's ending, or move it out of solutions/"
            );
            match Source::new(solution.file.clone(), &bytes, on_disk.as_deref(), None) {
                Ok(source) => programs.push((solution, source)),
                Err(_) if solution.verdicts.is_none() => findings.add(Problem, unknown),
                Err(_) => bail!(unknown),
            }
        }
        if !package.files.has(REFERENCE) {
            findings.add(
                Warning,
                format!("there is no {REFERENCE}, so it is not verified"),
            );
        }
        findings.extend(Doubt, selection::hidden_or_linked_warnings(package)?);
        Ok(programs.into_iter().unzip())
    }
}

/// A warning for each solution that wins more where `build` has to leave tests of the core out.
fn gains_on_capped_judges(
    package: &Package,
    judge: &Judge,
    suite: &Suite,
    sources: &[Source],
    programs: &[Compilation],
    cards: &[Scorecard],
) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    for (format, fitted) in judges_short_of_room(package, &suite.tests)? {
        let is_left_out = |case: usize| {
            fitted
                .left_out
                .iter()
                .any(|test| test.name == suite.cases[case].name)
        };
        for (index, card) in cards.iter().enumerate() {
            // A subtask stops at its first failure, so only another run can tell of the later tests.
            if !card
                .subtasks
                .iter()
                .filter_map(|subtask| subtask.failed_case)
                .any(is_left_out)
            {
                continue;
            }
            let again = score::score(
                judge,
                &suite.with_only(&fitted.kept),
                &sources[index..=index],
                &programs[index..=index],
                &[],
            )?
            .remove(0);
            if again.score() > card.score() {
                warnings.push(format!(
                    "{} scores {} instead of {} on the {} tests that fit {}'s caps",
                    card.name,
                    again.score(),
                    card.score(),
                    fitted.kept.len(),
                    format.judge
                ));
            }
        }
    }
    Ok(warnings)
}

/// Why the command could not do its job. Only a right solution may go without its compiler.
fn trouble_in_running(solutions: &[Solution], cards: &[Scorecard]) -> Option<String> {
    let mut obstacles = cards.iter().filter_map(Scorecard::obstacle);
    if let Some(broken) = obstacles.find(|obstacle| !obstacle.is_missing) {
        return Some(broken.reason.clone());
    }
    let must_lose = solutions
        .iter()
        .zip(cards)
        .filter(|(solution, _)| solution.must_be_right() == Some(false));
    let reasons = Vec::from_iter(must_lose.filter_map(|(_, card)| Some(&card.obstacle()?.reason)));
    (!reasons.is_empty()).then(|| {
        format!(
            "{} under wrong/ or partial/ could not be run, so nothing shows that the tests catch them: {}",
            counted(reasons.len(), "solution"),
            joined(BTreeSet::from_iter(reasons))
        )
    })
}

fn print_success(suite: &Suite, cards: &[Scorecard]) -> Result<()> {
    let not_run = cards.iter().filter_map(Scorecard::obstacle).count();
    ensure!(
        not_run < cards.len(),
        "no solution was run, so nothing was verified"
    );
    let mut line = format!(
        "{} got the expected verdicts on {}",
        counted(cards.len() - not_run, "solution"),
        counted(suite.cases.len(), "test")
    );
    if suite.core < suite.cases.len() {
        line += &format!(", {} of them in the core", suite.core);
    }
    if not_run > 0 {
        line += &format!("; {not_run} not run");
    }
    say!("\n{line}.")
}
