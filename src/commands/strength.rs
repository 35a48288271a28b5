use super::TestChoice;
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
use crate::testset::{self, audit, required};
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
}

impl Strength {
    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let first = self.tests.draw(package)?.seed;
        let evaluator = Evaluator::new(package)?;
        let Some(count) = self.seeds else {
            let mut tests = Vec::new();
            let mut reports = match &self.tests.archive {
                // It is held to the least that `build` ships.
                Some(path) => {
                    let archive = Archive::open(path, manifest)?;
                    archive.report(path);
                    archive.unchecked_settings().for_each(warn);
                    evaluator.measure(&archive.tests(manifest)?, &[TestSet::Core])?
                }
                None => {
                    tests = testset::survey(package, first)?;
                    evaluator.measure(&tests, manifest.test_sets())?
                }
            };
            evaluator.question_record()?;
            for report in &mut reports {
                let results = report.subtasks.iter_mut().zip(&manifest.subtasks);
                for (result, subtask) in results.filter(|(result, _)| result.on_record) {
                    evaluator.find_counterexamples(result, &subtask.limits);
                }
            }
            // Weak data misses thousands, which would bury the tables.
            let listed = if self.tests.archive.is_some() {
                5
            } else {
                usize::MAX
            };
            conclude(&reports, listed)?;
            if self.tests.archive.is_none() {
                let lines = manifest
                    .test_sets()
                    .iter()
                    .map(|&set| measured::in_words(package, &tests, set));
                let mut lines: Vec<String> = lines.collect();
                lines.dedup();
                say!("\n{}", lines.join("\n"))?;
            }
            return Ok(());
        };
        evaluator.question_record()?;
        let mut problems = Vec::new();
        for seed in (0..count).map(|offset| first.wrapping_add(offset.into())) {
            let tests = testset::survey(package, seed)?;
            let reports = evaluator.measure(&tests, manifest.test_sets())?;
            let found = [
                report::shortfalls(&reports),
                audit::unscorable(manifest, &tests),
                audit::weaknesses(manifest, &tests),
                required::all(manifest, &tests),
            ];
            let found = found.concat().into_iter().chain(reports[0].doubt());
            problems.extend(found.map(|problem| format!("seed {seed}: {problem}")));
            let figures = |report: &Report| {
                let total = report.total();
                format!(
                    "{} caught, {} missed ({})",
                    total.caught,
                    total.missed,
                    total.percentage()
                )
            };
            match &reports[..] {
                [core, full] => say!(
                    "seed {seed}: {}; in the core, {}",
                    figures(full),
                    figures(core)
                )?,
                _ => say!("seed {seed}: {}", figures(&reports[0]))?,
            }
        }
        refuse_if_any("the tests fall short:", &problems)?;
        Ok(say!(
            "The goal is met with {}.",
            counted(count as usize, "seed")
        )?)
    }
}

/// Prints the reports, and refuses unless they are known to meet their goals.
pub fn conclude(reports: &[Report], misses_per_subtask: usize) -> Result<()> {
    let section = |report: &Report| {
        let title =
            (reports.len() > 1).then(|| format!("{STRONG}In {}{STRONG:#}", report.set.label()));
        let misses =
            Some(report.misses(misses_per_subtask).join("\n")).filter(|misses| !misses.is_empty());
        [title, Some(report.tables()), misses].into_iter().flatten()
    };
    say!(
        "{}",
        reports
            .iter()
            .flat_map(section)
            .collect::<Vec<_>>()
            .join("\n\n")
    )?;
    refuse_if_any("the tests fall short:", &report::shortfalls(reports))?;
    if let Some(doubt) = reports.iter().find_map(Report::doubt) {
        refuse!("{doubt}");
    }
    Ok(())
}
