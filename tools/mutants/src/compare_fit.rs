//! Measures the tests that `build` chooses for a judge with caps, beside the whole core and beside as
//! many tests of the core drawn at random.

use crate::harness::Harness;
use crate::measure::outcome;
use crate::witness::Witnesses;
use anyhow::{Context, Result};
use leftovers::generators::{random, rng_for};
use leftovers::package::Package;
use leftovers::package::manifest::TestSet;
use leftovers::strength::report::{hundredths_of_a_percent, percentage};
use leftovers::support::terminal::{self, table::Table};
use leftovers::testset::{self, Test};
use leftovers::{FORMATS, fit_core};

#[derive(clap::Args)]
pub struct CompareFit {
    /// The judge, as `build --format` spells it
    format: String,
    /// How many random choices to try
    #[arg(long, default_value_t = 5)]
    draws: u64,
    /// Take the programs that the search may see, in place of those that are kept out
    #[arg(long)]
    fitted: bool,
}

impl CompareFit {
    pub fn run(self, package: &Package, harness: &Harness, witnesses: &Witnesses) -> Result<()> {
        let format = FORMATS.iter().find(|format| format.name == self.format);
        let tests = testset::make_and_discard_inputs(package, package.manifest.seed)?;
        let core = testset::of_set(&tests, TestSet::Core);
        let kept = fit_core(package, core, format.context("there is no such format")?)?.kept;
        let random_choice = |seed| {
            let mut tests = core.to_vec();
            random::shuffle(&mut tests, &mut rng_for(seed, "a random choice"));
            tests.truncate(kept.len());
            ("drawn at random", tests)
        };
        let mut choices: Vec<(&str, Vec<Test>)> = vec![
            ("the core", core.to_vec()),
            ("chosen by build", kept.clone()),
        ];
        choices.extend((0..self.draws).map(random_choice));

        let mut ids: Vec<usize> = (0..harness.mutants.len()).collect();
        ids.retain(|&id| harness.mutants[id].0.is_kept_out != self.fitted);
        let mut table = Table::new(["choice", ">tests", ">score 100", ">caught"]);
        for (label, tests) in choices {
            let outcome = outcome(&package.manifest, &tests, &ids, harness, witnesses);
            let caught =
                hundredths_of_a_percent(outcome.pairs - outcome.missed.len(), outcome.pairs);
            table.row([
                label.into(),
                tests.len().to_string(),
                outcome.winners.len().to_string(),
                percentage(caught),
            ]);
        }
        terminal::say_line(format_args!("{table}"))
    }
}
