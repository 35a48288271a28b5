use super::Seed;
use crate::error::{refuse, refuse_if_any};
use crate::package::Package;
use crate::strength::{Gauge, report::Report};
use crate::terminal::say;
use crate::testset;
use crate::words::counted;
use anyhow::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers strength
  leftovers strength --seed 1 --seeds 100")]
pub struct Strength {
    #[command(flatten)]
    seed: Seed,
    /// Measure this many seeds in a row, and print one line for each
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
}

impl Strength {
    pub fn run(self, package: &Package) -> Result<()> {
        let (gauge, first) = (Gauge::new(package)?, self.seed.or_default(package));
        let Some(count) = self.seeds else {
            let subtasks = gauge.measure(&testset::survey(package, first)?);
            return conclude(&Report {
                family: &gauge.family,
                subtasks: &subtasks,
            });
        };
        let mut problems = Vec::new();
        for seed in (0..count).map(|offset| first.wrapping_add(offset.into())) {
            let tests = testset::survey(package, seed)?;
            let subtasks = gauge.measure(&tests);
            let report = Report {
                family: &gauge.family,
                subtasks: &subtasks,
            };
            let unfit = testset::audit(package, &tests)
                .err()
                .map(|error| error.to_string());
            let found = report
                .shortfalls()
                .into_iter()
                .chain(report.doubt())
                .chain(unfit);
            problems.extend(found.map(|problem| format!("seed {seed}: {problem}")));
            let total = report.total();
            say!(
                "seed {seed}: {} caught, {} missed ({})",
                total.caught,
                total.missed,
                total.percentage()
            )?;
        }
        refuse_if_any("the tests fall short:", &problems)?;
        Ok(say!(
            "The goal is met with {}.",
            counted(count as usize, "seed")
        )?)
    }
}

/// Prints the report, and refuses unless it is known to meet the goal.
pub fn conclude(report: &Report) -> Result<()> {
    say!("{}", report.tables())?;
    let misses = report.misses();
    if !misses.is_empty() {
        say!("\n{}", misses.join("\n"))?;
    }
    refuse_if_any("the tests fall short:", &report.shortfalls())?;
    if let Some(doubt) = report.doubt() {
        refuse!("{doubt}");
    }
    Ok(())
}
