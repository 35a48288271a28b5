//! `strength`: runs thousands of wrong programs on the tests, and reports how many are caught.

use super::note_written;
use super::test_choice::{ByDefault, TestChoice, Tests, announce_archive};
use crate::formats::read::archive::Archive;
use crate::formats::selection::judges_short_of_room;
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::manifest::TestSet;
use crate::strength::Evaluator;
use crate::strength::additions::{self, Additions};
use crate::strength::report::{self, Report};
use crate::support::error::{refuse, refuse_if_any};
use crate::support::terminal::{STRONG, say};
use crate::support::words::counted;
use crate::testset::{self, Test, audit};
use anyhow::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers strength
  leftovers strength --save      after adding a subtask
  leftovers strength --archive my-tests.zip
  leftovers strength --seed 1 --seeds 100")]
pub struct Strength {
    #[command(flatten)]
    tests: TestChoice,
    /// Measure this many seeds in a row, and print one line for each
    #[arg(long, value_name = "COUNT", conflicts_with_all = ["archive", "contest", "out"], value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    /// Also list each wrong program that wins a subtask, with an input on which it is wrong
    #[arg(long, conflicts_with = "seeds")]
    misses: bool,
    /// Add a few tests to the package, so that the audit and the goals hold at any seed
    #[arg(long, conflicts_with_all = ["archive", "seed", "seeds", "misses"])]
    save: bool,
}

impl Strength {
    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let chosen = &self.tests.choose(package, ByDefault::Public)?;
        if self.save {
            return save(package, chosen);
        }
        if self.seeds.is_none() {
            chosen.announce();
        }
        chosen.note_if_package_has_changed(package);
        let seed = chosen.seed_choice(package)?.seed;
        let evaluator = Evaluator::new(package)?;
        if let Some(count) = self.seeds {
            return measure_seeds(package, &evaluator, seed, count);
        }
        if let Some(path) = &self.tests.archive {
            let archive = Archive::open(path, manifest)?;
            announce_archive(&archive, path);
            // It is held to the least that `build` ships.
            let reports = measure_with_counterexamples(
                &evaluator,
                &archive.tests(manifest)?,
                &[TestSet::Core],
            )?;
            return print_and_require_goal(&reports, self.misses);
        }
        let tests = testset::make_and_discard_inputs(package, seed)?;
        let sets = manifest.test_sets();

        let reports = measure_with_counterexamples(&evaluator, &tests, sets)?;
        print_and_require_goal(&reports, self.misses)
    }
}

fn save(package: &Package, chosen: &Tests) -> Result<()> {
    let mut edit = Edit::new(package)?;
    let additions = additions::find(package, &Evaluator::new(package)?)?;
    let Additions { new: added, moved } = &additions;
    if added.is_empty() && moved.is_empty() {
        return say!("Nothing is missing: the audit and the goals hold.");
    }
    additions.write(&mut edit)?;
    edit.commit()?.iter().for_each(note_written);
    let in_core = added
        .iter()
        .filter(|(set, _)| *set == TestSet::Core)
        .count();
    say!(
        "Added {}, {in_core} of them to the core.",
        counted(added.len(), "test")
    )?;

    if !moved.is_empty() {
        say!(
            "Moved {} to the core: {}.",
            counted(moved.len(), "test"),
            moved.join(", ")
        )?;
    }

    let package = &Package::load(package.files.clone(), &[])?;
    let tests = testset::make_and_discard_inputs(package, package.manifest.seed)?;
    let evaluator = Evaluator::new(package)?;
    for (format, fitted) in judges_short_of_room(package, &tests)? {
        let reports = evaluator.measure(&fitted.kept, &[TestSet::Core])?;
        let (judge, kept) = (format.judge, fitted.kept.len());
        let core = kept + fitted.left_out.len();
        let result = if report::shortfalls(&reports).is_empty() {
            "still meet the core's goal"
        } else {
            "miss the core's goal, so `build` will ask you to raise the cap"
        };
        say!(
            "{judge}'s default caps leave room for {kept} of the core's {core} tests, which {result}."
        )?;
    }
    say!("Now run {}.", chosen.advice_to_update(package))
}

fn measure_with_counterexamples<'a>(
    evaluator: &'a Evaluator,
    tests: &[Test],
    sets: &[TestSet],
) -> Result<Vec<Report<'a>>> {
    let mut reports = evaluator.measure(tests, sets)?;
    evaluator.spot_check_proof_lock()?;
    for report in &mut reports {
        let results = report.subtasks.iter_mut().zip(&evaluator.manifest.subtasks);
        for (result, subtask) in results.filter(|(result, _)| result.has_proofs) {
            evaluator.find_counterexamples(result, &subtask.limits);
        }
    }
    Ok(reports)
}

fn measure_seeds(package: &Package, evaluator: &Evaluator, first: u64, count: u32) -> Result<()> {
    let manifest = &package.manifest;
    evaluator.spot_check_proof_lock()?;
    let (mut problems, mut doubt) = (Vec::new(), None);
    for seed in (0..count).map(|offset| first.wrapping_add(offset.into())) {
        let tests = testset::make_and_discard_inputs(package, seed)?;
        let reports = evaluator.measure(&tests, manifest.test_sets())?;
        let found = [
            report::shortfalls(&reports),
            audit::describe(&audit::gaps(manifest, &tests, TestSet::Full)),
        ];
        doubt = doubt.or(reports[0].unproven_warning());
        problems.extend(
            found
                .concat()
                .into_iter()
                .map(|problem| format!("seed {seed}: {problem}")),
        );
        let figures = |report: &Report| {
            let total = report.total();
            let share = total.percentage();
            format!("{} caught, {} missed ({share})", total.caught, total.missed)
        };
        let figures: Vec<String> = reports.iter().rev().map(figures).collect();
        say!("seed {seed}: {}", figures.join("; in the core, "))?;
    }
    refuse_if_any("the tests fall short:", &problems)?;
    if let Some(doubt) = doubt {
        say!("No seed falls short, so `build` takes each of them.")?;
        refuse!("{doubt}");
    }
    say!("The goal is met with {}.", counted(count as usize, "seed"))
}

/// Prints the results, and then the details. Refuses unless the reports are known to meet their goals.
pub fn print_and_require_goal(reports: &[Report], lists_misses: bool) -> Result<()> {
    let mut results = Vec::new();
    let mut details = Vec::new();
    for report in reports.iter().rev() {
        let name = if reports.len() > 1 {
            report.set.label()
        } else {
            "these tests"
        };
        results.push(report.result(name));
        details.push(format!("{STRONG}On {name}{STRONG:#}\n{}", report.tables()));
        if lists_misses {
            details.push(report.misses().join("\n"));
        }
    }
    if !lists_misses && reports.iter().any(|report| report.total().missed > 0) {
        details.push("--misses lists the missed programs.".into());
    }
    details.retain(|part| !part.is_empty());
    say!(
        "{}\n\n{}\n\n{}",
        results.join("\n"),
        report::KEY,
        details.join("\n\n")
    )?;
    refuse_if_any("the tests fall short:", &report::shortfalls(reports))?;
    if let Some(doubt) = reports.iter().find_map(Report::unproven_warning) {
        refuse!("{doubt}");
    }
    Ok(())
}
