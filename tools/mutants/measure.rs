//! What the tests catch. A mutant counts once for each subtask in which it is wrong.

use crate::harness::Harness;
use crate::mutate::{self, Program};
use crate::package::Package;
use crate::package::manifest::{LargeTestsOnly, Manifest, TestSet};
use crate::strength::report::Tally;
use crate::terminal::{say, table::Table};
use crate::testset::{self, Test};
use crate::validators::input::{Counts, Input};
use crate::witness::Witnesses;
use crate::words::one_line;
use anyhow::Result;

struct Floor {
    set: TestSet,
    is_kept_out: bool,
    /// In hundredths of a percent.
    share: usize,
    most_full_scorers: usize,
}

/// What the plan reaches, less a margin for the seed. docs/figures.md has the goals.
const FLOORS: [Floor; 4] = [
    Floor {
        set: TestSet::Core,
        is_kept_out: true,
        share: 9930,
        most_full_scorers: 15,
    },
    Floor {
        set: TestSet::Full,
        is_kept_out: true,
        share: 9990,
        most_full_scorers: 0,
    },
    Floor {
        set: TestSet::Core,
        is_kept_out: false,
        share: 9825,
        most_full_scorers: 101,
    },
    Floor {
        set: TestSet::Full,
        is_kept_out: false,
        share: 9988,
        most_full_scorers: 0,
    },
];

#[derive(clap::Args)]
pub struct Measure {
    /// The seeds to try [default: the one in problem.toml]
    #[arg(value_name = "SEED")]
    seeds: Vec<u64>,
    /// List each miss in the programs that the search may see
    #[arg(long)]
    list: bool,
    /// Leave the programs that are kept out alone, so that work on the search learns nothing of them
    #[arg(long)]
    fitted_only: bool,
}

/// A mutant in a subtask in which it is wrong.
pub struct Pair {
    pub id: usize,
    pub zone: usize,
    witness: Counts,
    pub is_caught: bool,
}

pub fn pairs(
    manifest: &Manifest,
    tests: &[Test],
    rule: LargeTestsOnly,
    ids: &[usize],
    harness: &Harness,
    Witnesses(zones): &Witnesses,
) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for (zone, subtask) in manifest.subtasks.iter().enumerate() {
        let small_n = manifest.uncounted_n(subtask, rule).unwrap_or(0);
        let members = tests
            .iter()
            .filter(|test| test.subtasks.contains(&subtask.id));
        let mut inputs: Vec<Counts> = members
            .map(|test| *test.counts())
            .filter(|input| input.n() > small_n)
            .collect();
        inputs.sort_by_key(|input| input.n() + input.boxes.iter().sum::<u64>());
        let witness = |id: usize| {
            let found = zones
                .iter()
                .rev()
                .filter_map(|zone| Some(zone.inputs[zone.witnesses[id]?]));
            found
                .filter(|input| subtask.limits.admits(input) && input.n() > small_n)
                .min_by_key(Counts::n)
        };
        let (wrong, witnesses): (Vec<usize>, Vec<Counts>) = ids
            .iter()
            .filter_map(|&id| Some((id, witness(id)?)))
            .unzip();
        for ((&id, witness), failure) in wrong
            .iter()
            .zip(witnesses)
            .zip(harness.first_failures(&wrong, &inputs))
        {
            pairs.push(Pair {
                id,
                zone,
                witness,
                is_caught: failure.is_some(),
            });
        }
    }
    pairs
}

impl Measure {
    pub fn run(
        self,
        package: &Package,
        programs: &[Program],
        harness: &Harness,
        witnesses: &Witnesses,
    ) -> Result<()> {
        let (manifest, mutants) = (&package.manifest, mutate::all(programs));
        let kept_out = programs
            .iter()
            .filter(|program| program.is_kept_out)
            .count();
        say!(
            "{} right programs, {kept_out} of them kept out of the search; {} mutants",
            programs.len(),
            mutants.len()
        )?;
        let mut table = Table::new([
            ">seed",
            "programs",
            "tests",
            ">pairs",
            ">missed",
            ">caught",
            "missed by subtask",
            ">score 100",
        ]);
        let mut problems = Vec::new();
        for &seed in if self.seeds.is_empty() {
            std::slice::from_ref(&manifest.seed)
        } else {
            &self.seeds
        } {
            let tests = testset::survey(package, seed)?;
            for floor in FLOORS
                .iter()
                .filter(|floor| !(floor.is_kept_out && self.fitted_only))
            {
                let ids: Vec<usize> = (0..mutants.len())
                    .filter(|&id| mutants[id].0.is_kept_out == floor.is_kept_out)
                    .collect();
                let (tests, rule) = (
                    testset::of_set(&tests, floor.set),
                    manifest.goal(floor.set).large_tests_only,
                );
                let all = pairs(manifest, tests, rule, &ids, harness, witnesses);
                let missed: Vec<&Pair> = all.iter().filter(|pair| !pair.is_caught).collect();
                let tally = Tally {
                    caught: all.len() - missed.len(),
                    missed: missed.len(),
                    ..Tally::default()
                };

                let mut suspects: Vec<usize> = missed.iter().map(|pair| pair.id).collect();
                suspects.sort_unstable();
                suspects.dedup();
                let inputs: Vec<Counts> = tests.iter().map(|test| *test.counts()).collect();
                let failures = harness.first_failures(&suspects, &inputs);
                let winners: Vec<usize> = (suspects.into_iter().zip(failures))
                    .filter_map(|(id, failure)| failure.is_none().then_some(id))
                    .collect();

                let by_subtask = (0..manifest.subtasks.len())
                    .map(|zone| missed.iter().filter(|pair| pair.zone == zone).count());
                let (who, set) = (
                    if floor.is_kept_out {
                        "kept out"
                    } else {
                        "fitted"
                    },
                    floor.set.label(),
                );
                table.row([
                    seed.to_string(),
                    who.into(),
                    set.into(),
                    all.len().to_string(),
                    missed.len().to_string(),
                    tally.percentage(),
                    crate::words::joined(by_subtask),
                    winners.len().to_string(),
                ]);
                if 10_000 * tally.caught < floor.share * all.len()
                    || winners.len() > floor.most_full_scorers
                {
                    problems.push(format!("seed {seed}: {set}, on the programs {who}"));
                }
                for pair in missed.iter().filter(|_| self.list && !floor.is_kept_out) {
                    let ((program, mutant), input) =
                        (mutants[pair.id], Input::ascending(&pair.witness));
                    let score = if winners.contains(&pair.id) {
                        ", scores 100"
                    } else {
                        ""
                    };
                    say!(
                        "{set}, subtask {}{score}: {}\n    wrong on {}",
                        pair.zone + 1,
                        mutant.describe(program),
                        one_line(&input.to_bytes())
                    )?;
                }
            }
        }
        say!("{table}")?;
        crate::error::refuse_if_any("the tests are below their floor:", &problems)
    }
}
