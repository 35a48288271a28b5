//! `strength`: runs thousands of wrong programs on the tests, and reports how many are caught.

use super::test_choice::TestChoice;
use crate::formats::read::archive::Archive;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::strength::{
    Evaluator, measured,
    report::{self, Report},
};
use crate::support::error::{refuse, refuse_if_any};
use crate::support::terminal::STRONG;
use crate::support::terminal::{say, warn};
use crate::support::words::counted;
use crate::testset::{self, Test, audit};
use anyhow::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers strength
  leftovers strength --archive my-tests.zip
  leftovers strength --seed 1 --seeds 100")]
pub struct Strength {
    #[command(flatten)]
    tests: TestChoice,
    /// Measure this many seeds in a row, and print one line for each
    #[arg(long, value_name = "COUNT", conflicts_with_all = ["archive", "contest"], value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    /// Also list each wrong program that wins a subtask, with an input on which it is wrong
    #[arg(long, conflicts_with = "seeds")]
    misses: bool,
}

impl Strength {
    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        if self.seeds.is_none() {
            self.tests.announce(package);
        }
        let seed = self.tests.generated.seed_choice(package)?.seed;
        let evaluator = Evaluator::new(package)?;
        if let Some(count) = self.seeds {
            return measure_seeds(package, &evaluator, seed, count);
        }
        if let Some(path) = &self.tests.archive {
            let archive = Archive::open(path, manifest)?;
            archive.report(path);
            archive.unchecked_settings().for_each(warn);
            // It is held to the least that `build` ships.
            let reports = measure_with_counterexamples(
                &evaluator,
                &archive.tests(manifest)?,
                &[TestSet::Core],
            )?;
            return print_and_require_goal(&reports, &[], self.misses);
        }
        let tests = testset::make_without_inputs(package, seed)?;
        let sets = manifest.test_sets();
        let sentence = |&set| measured::strength_sentence(package, &tests, set);
        let mut recorded: Vec<String> = sets.iter().rev().map(sentence).collect();
        recorded.dedup();
        let reports = measure_with_counterexamples(&evaluator, &tests, sets)?;
        print_and_require_goal(&reports, &recorded, self.misses)
    }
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
    let mut problems = Vec::new();
    for seed in (0..count).map(|offset| first.wrapping_add(offset.into())) {
        let tests = testset::make_without_inputs(package, seed)?;
        let reports = evaluator.measure(&tests, manifest.test_sets())?;
        let found = [
            report::shortfalls(&reports),
            audit::describe(&audit::gaps(manifest, &tests, TestSet::Full)),
        ];
        let found = found
            .concat()
            .into_iter()
            .chain(reports[0].unproven_warning());
        problems.extend(found.map(|problem| format!("seed {seed}: {problem}")));
        let figures = |report: &Report| {
            let total = report.total();
            let share = total.percentage();
            format!("{} caught, {} missed ({share})", total.caught, total.missed)
        };
        let figures: Vec<String> = reports.iter().rev().map(figures).collect();
        say!("seed {seed}: {}", figures.join("; in the core, "))?;
    }
    refuse_if_any("the tests fall short:", &problems)?;
    say!("The goal is met with {}.", counted(count as usize, "seed"))
}

/// Prints the results, then what was `recorded` of other programs, then the details. Refuses unless the
/// reports are known to meet their goals.
pub fn print_and_require_goal(
    reports: &[Report],
    recorded: &[String],
    lists_misses: bool,
) -> Result<()> {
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
    let mut parts = [
        vec![results.join("\n"), recorded.join("\n"), report::KEY.into()],
        details,
    ]
    .concat();
    parts.retain(|part| !part.is_empty());
    say!("{}", parts.join("\n\n"))?;
    refuse_if_any("the tests fall short:", &report::shortfalls(reports))?;
    if let Some(doubt) = reports.iter().find_map(Report::unproven_warning) {
        refuse!("{doubt}");
    }
    Ok(())
}
