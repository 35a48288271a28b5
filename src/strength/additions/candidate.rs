//! The tests that could be added to a subtask, and the inputs that a test can have at any seed.

use crate::generators::row::{Row, TenCounts};
use crate::generators::{self, Method, Rng, random, rng_for};
use crate::package::manifest::{Generated, Subtask};
use crate::package::{plan, table};
use crate::strength::io_mistakes::{IoMistake, extreme_inputs};
use crate::strength::small_inputs::{SmallInputs, possible_additions, ten_counts};
use crate::testset::summary::Summary;
use crate::validators::input::{Counts, Input, LARGEST_DISH};
use crate::validators::limits::{Bounds, Limits};
use rand::RngExt;

/// How many times each kind of random row is drawn.
const DRAWS: u64 = 500;
/// How many seeds stand for all, for a written test.
const RECIPE_SEEDS: u64 = 64;
/// If N may not reach this, written tests are cut down so far that two may come out equal.
const LEAST_N_FOR_WRITTEN: u64 = 1000;

#[derive(Clone)]
pub enum Candidate {
    Generated(Box<Generated>),
    /// Only a file has its dishes in the same order at every seed.
    File(Input),
}

impl Candidate {
    pub fn input(&self, seed: u64) -> Input {
        match self {
            Self::Generated(test) => test.input(seed),
            Self::File(input) => input.clone(),
        }
    }

    /// The counts that it can have, or a sample of them. Of a purely random test nothing is certain.
    pub fn variants(&self) -> Vec<Counts> {
        let test = match self {
            Self::Generated(test) => test,
            Self::File(input) => return vec![input.counts()],
        };
        let mut variants = match test.method {
            Method::Row(row) => {
                let mut ks = row.possible_ks(&test.limits);
                // A k in the middle nearly always exhausts the same dishes or boxes as those at the ends.
                if ks.len() > 10 {
                    ks.drain(2..ks.len() - 1);
                }
                ks.into_iter().map(|k| row.at(k)).collect()
            }
            Method::Recipe(recipe) => {
                let draw = |seed| recipe.draw(&test.limits, &mut rng_for(seed, &test.label)).0;
                (0..RECIPE_SEEDS).map(draw).collect()
            }
            Method::Uniform(_) | Method::Skewed => Vec::new(),
        };
        variants.dedup();
        variants
    }

    /// Some mistakes depend on the order of the dishes, so this makes whole inputs: many if they are small.
    pub fn always_shows(&self, mistake: &IoMistake, n: u64) -> bool {
        let mut seeds = 0..(1_000_000 / n).clamp(8, 1000);
        seeds.all(|seed| mistake.fails(&Summary::of(&self.input(seed))))
    }
}

fn fixed_row(counts: Counts) -> Row {
    Row {
        base: ten_counts(counts),
        ..Row::default()
    }
}

fn sum_of_random(additions: &[TenCounts], count: u64, rng: &mut Rng) -> TenCounts {
    let drawn: Vec<_> = (0..count)
        .map(|_| additions[rng.random_range(0..additions.len() as u32) as usize])
        .collect();
    std::array::from_fn(|index| drawn.iter().map(|ten| ten[index]).sum())
}

/// If some k would leave the row below a lower limit, it is fixed at its largest.
fn growing_row(mut base: TenCounts, step: TenCounts, limits: &Limits) -> Row {
    for (count, bounds) in base[LARGEST_DISH..].iter_mut().zip(limits.boxes) {
        *count = bounds.min.max(*count);
    }
    let row = Row {
        base,
        step,
        most_n: None,
    };
    let most_k = row.largest_k(limits);
    if most_k > 0 && limits.admits(&row.at(2 * most_k / 3)) {
        row
    } else {
        fixed_row(row.at(most_k))
    }
}

/// Counts of n dishes, often with all boxes at a bound, as the audit wants some.
fn extreme_counts(limits: &Limits, n: u64, rng: &mut Rng) -> Counts {
    let end = rng.random_range(0..8_u32);
    let boxes = limits.boxes.map(|bounds| match end {
        0 => Bounds {
            max: bounds.min,
            ..bounds
        },
        1 => Bounds {
            min: bounds.max,
            ..bounds
        },
        _ => bounds,
    });
    random::counts(
        &Limits {
            n: Bounds { min: n, max: n },
            boxes,
            ..*limits
        },
        n,
        rng,
    )
}

fn as_tests(rows: impl Iterator<Item = Row>, subtask: &Subtask) -> Vec<Candidate> {
    let is_valid =
        |row: &Row| Row::parse(&row.cells().iter().map(String::as_str).collect::<Vec<_>>()).is_ok();
    let rows = rows
        .filter(|row| is_valid(row) && table::conflict_with_limits(row, &subtask.limits).is_none());
    rows.map(|row| Candidate::Generated(plan::searched_test(row, subtask).into()))
        .collect()
}

pub fn written_tests(subtask: &Subtask) -> Vec<Candidate> {
    let shapes = generators::shapes().filter(|_| subtask.limits.n.max >= LEAST_N_FOR_WRITTEN);
    let tests = shapes.filter_map(|(_, shape)| plan::written_test(shape.name, subtask));
    tests
        .map(|test| Candidate::Generated(test.into()))
        .collect()
}

/// Rows for the subtask's table, drawn within `limits`.
pub fn random_rows(subtask: &Subtask, limits: &Limits) -> Vec<Candidate> {
    let rng = &mut rng_for(0, "rows to add");
    let (Bounds { min, max }, additions) = (limits.n, possible_additions(limits));
    let (mut growing, mut fixed) = (Vec::new(), Vec::new());
    for draw in 0..DRAWS {
        let most_n = 3 + draw % 40;
        let [base, step] =
            [most_n / 2, 1 + draw % 9].map(|count| sum_of_random(&additions, count, rng));
        growing.push(growing_row(base, step, limits));
        let any_magnitude = 10_u64
            .pow(rng.random_range(0..=max.ilog10()))
            .clamp(min, max);
        for n in [
            rng.random_range(1..=most_n),
            rng.random_range(1..=most_n),
            any_magnitude,
            max,
        ] {
            fixed.push(fixed_row(extreme_counts(limits, n.clamp(min, max), rng)));
        }
    }
    as_tests(growing.into_iter().chain(fixed), subtask)
}

/// An input as it is, with a little more in case another test has it, and grown in case it must be large.
pub fn rows_around(input: Counts, subtask: &Subtask) -> Vec<Candidate> {
    let (limits, base) = (&subtask.limits, ten_counts(input));
    let steps = possible_additions(limits)
        .into_iter()
        .chain([base, [0; 10]]);
    let rows = steps.flat_map(|step| {
        let once = Row {
            base,
            step,
            most_n: None,
        }
        .at(1);
        [growing_row(base, step, limits), fixed_row(once)]
    });
    as_tests(rows, subtask)
}

/// Rows that differ from this one in a few counts, each by a little.
pub fn neighbours(candidate: &Candidate, subtasks: &[Subtask]) -> Vec<Candidate> {
    let Candidate::Generated(test) = candidate else {
        return Vec::new();
    };
    let Method::Row(row) = test.method else {
        return Vec::new();
    };
    let rng = &mut rng_for(0, &test.label);
    let changed = |draw: u64| {
        let mut row = row;
        for _ in 0..=draw % 4 {
            let is_step = row.step != [0; 10] && rng.random();
            let count = &mut (if is_step {
                &mut row.step
            } else {
                &mut row.base
            })[rng.random_range(0..10_u32) as usize];
            *count = count.saturating_add_signed(rng.random_range(-2..=2));
        }
        row
    };
    as_tests((0..DRAWS).map(changed), &subtasks[test.subtask - 1])
}

/// Rows at the ends of `limits`, and files. Those have the smallest dish first, which is the worst order for a
/// program that packs them as they come, or have a dish that cannot be spared at one end.
pub fn against_io_mistakes(subtask: &Subtask, limits: &Limits) -> Vec<Candidate> {
    let extremes = extreme_inputs(limits).into_iter().map(|input| input.counts);
    let random = SmallInputs::new(limits, DRAWS).inputs;
    let mut files: Vec<Input> = random
        .iter()
        .take(4_000_000 / limits.n.min as usize)
        .map(Input::ascending)
        .collect();
    for counts in extremes.clone().filter(|counts| counts.dishes.contains(&1)) {
        let mut input = Input::ascending(&counts);
        files.push(input.clone());
        input.dishes.reverse();
        files.push(input);
    }
    let mut candidates = as_tests(extremes.map(fixed_row), subtask);
    candidates.extend(files.into_iter().map(Candidate::File));
    candidates
}
