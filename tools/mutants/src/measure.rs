//! Counts and prints how many mutants the tests catch. A mutant counts once for each subtask in which
//! it is wrong.

use crate::best_of::{self, BEST_OF_SEEDS, Batches};
use crate::harness::Harness;
use crate::mutate::Program;
use crate::witness::Witnesses;
use anyhow::Result;
use leftovers::package::Package;
use leftovers::package::manifest::{LargeTestsOnly, Manifest, TestSet};

use leftovers::strength::report::{hundredths_of_a_percent, percentage};
use leftovers::support::terminal;
use leftovers::support::terminal::table::Table;
use leftovers::support::words::{joined, one_line};
use leftovers::support::{error, parallel};
use leftovers::testset::{self, Test};
use leftovers::validators::input::{Counts, Input};

#[derive(Clone, Copy, PartialEq)]
enum Group {
    KeptOut,
    /// Those of the kept-out programs whose style no fitted program has.
    UnseenStyles,
    Fitted,
}

impl Group {
    fn label(self) -> &'static str {
        match self {
            Self::KeptOut => "kept out",
            Self::UnseenStyles => "of those, unseen styles",
            Self::Fitted => "fitted",
        }
    }

    fn contains(self, program: &Program, all: &[Program]) -> bool {
        let shows_style = |other: &Program| !other.is_kept_out && other.style() == program.style();
        match self {
            Self::KeptOut => program.is_kept_out,
            Self::UnseenStyles => !all.iter().any(shows_style),
            Self::Fitted => !program.is_kept_out,
        }
    }
}

/// The least that CI lets through at any seed.
struct Floor {
    group: Group,
    set: TestSet,
    /// In hundredths of a percent.
    share: usize,
    most_full_scorers: usize,
}

/// The full set's goal is 99.9%, with no full scorer. Where the plan falls short of that, and for
/// the core, a floor is what the plan reaches, less a margin for the seed.
#[rustfmt::skip]
const FLOORS: [Floor; 5] = [
    Floor { group: Group::KeptOut, set: TestSet::Core, share: 9810, most_full_scorers: 36 },
    Floor { group: Group::KeptOut, set: TestSet::Full, share: 9965, most_full_scorers: 3 },
    Floor { group: Group::UnseenStyles, set: TestSet::Full, share: 9990, most_full_scorers: 0 },
    Floor { group: Group::Fitted, set: TestSet::Core, share: 9705, most_full_scorers: 235 },
    Floor { group: Group::Fitted, set: TestSet::Full, share: 9990, most_full_scorers: 0 },
];
/// How many best-of programs are tried that the search has not seen, and how many of them may
/// score 100 on the core and on the full set.
const BEST_OF_PROGRAMS: u64 = 5000;
const MOST_BEST_OF_WINNERS: [usize; 2] = [219, 0];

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
    id: usize,
    subtask: usize,
    witness: Counts,
}

pub struct Outcome {
    pub pairs: usize,
    pub missed: Vec<Pair>,
    /// The mutants that are wrong anywhere, and those of them that pass every test.
    pub wrong: usize,
    pub winners: Vec<usize>,
}

/// The largest subtask counts only its large tests.
pub fn outcome(
    manifest: &Manifest,
    tests: &[Test],
    ids: &[usize],
    harness: &Harness,
    witnesses: &Witnesses,
) -> Outcome {
    let by_size = |tests: &mut dyn Iterator<Item = &Test>| {
        let mut inputs: Vec<Counts> = tests.map(|test| *test.counts()).collect();
        inputs.sort_by_key(|input| input.n() + input.boxes.iter().sum::<u64>());
        inputs
    };
    let mut pairs = 0;
    let mut missed = Vec::new();
    for subtask in &manifest.subtasks {
        let counts =
            |input: &Counts| manifest.counts_towards_goal(subtask, LargeTestsOnly::Largest, input);
        let pair = |&id: &usize| {
            let found = witnesses
                .0
                .iter()
                .filter_map(|domain| Some(domain.inputs[domain.witnesses[id]?]));
            let witness = found.filter(counts).min_by_key(Counts::n)?;
            Some(Pair {
                id,
                subtask: subtask.id,
                witness,
            })
        };
        let wrong: Vec<Pair> = ids.iter().filter_map(pair).collect();
        let wrong_ids: Vec<usize> = wrong.iter().map(|pair| pair.id).collect();
        let inputs = by_size(&mut tests.iter().filter(|test| counts(test.counts())));
        pairs += wrong.len();
        let results = wrong
            .into_iter()
            .zip(harness.first_failures(&wrong_ids, &inputs));
        missed.extend(
            results
                .filter(|(_, failure)| failure.is_none())
                .map(|(pair, _)| pair),
        );
    }
    let mut suspects: Vec<usize> = missed.iter().map(|pair| pair.id).collect();
    suspects.sort_unstable();
    suspects.dedup();
    let failures = harness.first_failures(&suspects, &by_size(&mut tests.iter()));
    let results = suspects.into_iter().zip(failures);
    let is_wrong = |&&id: &&usize| {
        witnesses
            .0
            .iter()
            .any(|domain| domain.witnesses[id].is_some())
    };
    Outcome {
        pairs,
        missed,
        wrong: ids.iter().filter(is_wrong).count(),
        winners: results
            .filter_map(|(id, failure)| failure.is_none().then_some(id))
            .collect(),
    }
}

/// The best-of programs that a narrow input shows wrong.
fn wrong_best_of_programs() -> Vec<u64> {
    let narrow: Vec<Counts> = best_of::narrow_inputs()
        .iter()
        .map(|row| row.at(0))
        .collect();
    let seeds: Vec<u64> = (BEST_OF_SEEDS..BEST_OF_SEEDS + BEST_OF_PROGRAMS).collect();
    best_ofs_by_result(true, &seeds, &narrow)
}

fn best_ofs_by_result(fail: bool, seeds: &[u64], inputs: &[Counts]) -> Vec<u64> {
    let batches = Batches::new(inputs);
    let found = parallel::map(seeds, |&seed| {
        let fails = batches.failures(&best_of::program(seed)).next().is_some();
        (fails == fail).then_some(seed)
    });
    found.into_iter().flatten().collect()
}

/// The rows to print, and what is below its floor.
struct Results {
    table: Table,
    problems: Vec<String>,
}

impl Measure {
    pub fn run(self, package: &Package, harness: &Harness, witnesses: &Witnesses) -> Result<()> {
        let manifest = &package.manifest;
        let programs = harness.programs.iter();
        println!(
            "{} right programs, {} of them kept out of the search; {} mutants",
            harness.programs.len(),
            programs.filter(|program| program.is_kept_out).count(),
            harness.mutants.len()
        );
        let headings =
            ">seed,programs,tests,>wrong,>score 100,>pairs,>missed,>caught,missed by subtask";
        let mut results = Results {
            table: Table::new(headings.split(',')),
            problems: Vec::new(),
        };
        let best_ofs = wrong_best_of_programs();
        let mut seeds = self.seeds.clone();
        if seeds.is_empty() {
            seeds.push(manifest.seed);
        }
        for seed in seeds {
            let tests = testset::make_and_discard_inputs(package, seed)?;

            for floor in FLOORS
                .iter()
                .filter(|floor| floor.group == Group::Fitted || !self.fitted_only)
            {
                let mut ids: Vec<usize> = (0..harness.mutants.len()).collect();
                ids.retain(|&id| {
                    floor
                        .group
                        .contains(harness.mutants[id].0, harness.programs)
                });
                let own = testset::of_set(&tests, floor.set);
                let outcome = outcome(manifest, own, &ids, harness, witnesses);
                results.add_mutants(seed, floor, &outcome, manifest.subtasks.len());
                if self.list && floor.group == Group::Fitted {
                    print_misses(floor.set.label(), &outcome, harness);
                }
            }
            results.add_best_ofs(seed, &best_ofs, &tests);
        }
        terminal::say_line(format_args!("{}", results.table))?;
        error::refuse_if_any("the measure does not hold:", &results.problems)
    }
}

impl Results {
    fn add_mutants(&mut self, seed: u64, floor: &Floor, outcome: &Outcome, subtasks: usize) {
        let caught = hundredths_of_a_percent(outcome.pairs - outcome.missed.len(), outcome.pairs);
        let in_subtask = |id| {
            outcome
                .missed
                .iter()
                .filter(|pair| pair.subtask == id)
                .count()
        };
        let (who, set) = (floor.group.label(), floor.set.label());
        self.table.row([
            seed.to_string(),
            who.into(),
            set.into(),
            outcome.wrong.to_string(),
            outcome.winners.len().to_string(),
            outcome.pairs.to_string(),
            outcome.missed.len().to_string(),
            percentage(caught),
            joined((1..=subtasks).map(in_subtask)),
        ]);
        if caught < floor.share || outcome.winners.len() > floor.most_full_scorers {
            self.problems
                .push(format!("seed {seed}: {set} is below its floor ({who})"));
        }
    }

    fn add_best_ofs(&mut self, seed: u64, best_ofs: &[u64], tests: &[Test]) {
        for (set, most) in TestSet::ALL.into_iter().zip(MOST_BEST_OF_WINNERS) {
            let inputs: Vec<Counts> = testset::of_set(tests, set)
                .iter()
                .map(|test| *test.counts())
                .collect();
            let winners = best_ofs_by_result(false, best_ofs, &inputs).len();
            let set = set.label();
            self.table.row([
                seed.to_string(),
                "best of 100 orders".into(),
                set.into(),
                best_ofs.len().to_string(),
                winners.to_string(),
            ]);
            if winners > most {
                self.problems.push(format!(
                    "seed {seed}: {winners} best-of programs pass {set}"
                ));
            }
        }
    }
}

fn print_misses(set: &str, outcome: &Outcome, harness: &Harness) {
    for Pair {
        id,
        subtask,
        witness,
    } in &outcome.missed
    {
        let (program, mutant) = harness.mutants[*id];
        let score = if outcome.winners.contains(id) {
            ", scores 100"
        } else {
            ""
        };
        let input = one_line(&Input::ascending(witness).to_bytes());
        println!(
            "{set}, subtask {subtask}{score}: {}\n    wrong on {input}",
            mutant.describe(program)
        );
    }
}
