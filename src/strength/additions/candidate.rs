//! The tests that could be added to a subtask, and the inputs that a test can have at any seed.

use crate::generators::row::{Row, TenCounts};
use crate::generators::{self, Method, Rng, random, rng_for};
use crate::package::manifest::{Generated, Subtask};
use crate::package::{plan, table};
use crate::strength::io_mistakes::IoMistake;
use crate::testset::summary::Summary;
use crate::validators::input::{BOX_SIZES, Counts, Input};
use crate::validators::limits::{Bounds, Limits};
use rand::RngExt;

/// How many times each kind of random row is drawn.
const DRAWS: u64 = 500;
/// How many seeds stand for all, for a written test.
const RECIPE_SEEDS: u64 = 64;
/// Under a lower limit, written tests are cut down so far that two may come out equal.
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
                // Between the ends, the same counts run out first.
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

fn ten_counts(Counts { dishes, boxes }: Counts) -> TenCounts {
    let mut ten = [0; 10];
    let (own_dishes, own_boxes) = ten.split_at_mut(dishes.len() - 1);
    own_dishes.copy_from_slice(&dishes[1..]);
    own_boxes.copy_from_slice(&BOX_SIZES.map(|size| boxes[size]));
    ten
}

fn fixed_row(counts: Counts) -> Row {
    Row {
        base: ten_counts(counts),
        ..Row::default()
    }
}

/// A few dishes and boxes of the kinds that the limits allow, whatever the lower limits.
fn small_counts(limits: &Limits, most_n: u64, rng: &mut Rng) -> Counts {
    let up_to = |most: u64| {
        move |bounds: Bounds| Bounds {
            min: 0,
            max: bounds.max.min(most),
        }
    };
    let n = Bounds {
        min: 1,
        max: most_n,
    };
    random::counts(
        &Limits {
            n,
            boxes: limits.boxes.map(up_to(most_n)),
            ..*limits
        },
        most_n,
        rng,
    )
}

/// The row that grows from `base` by `step`. If some k would leave it below a lower limit, it is fixed at its largest.
fn growing_row(mut base: Counts, step: Counts, limits: &Limits) -> Row {
    for (size, bounds) in limits.box_bounds() {
        base.boxes[size] = base.boxes[size].max(bounds.min);
    }
    let row = Row {
        step: ten_counts(step),
        ..fixed_row(base)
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
    let rows = rows.filter(|row| table::conflict_with_limits(row, &subtask.limits).is_none());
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
    let Bounds { min, max } = limits.n;
    let (mut growing, mut fixed) = (Vec::new(), Vec::new());
    for draw in 0..DRAWS {
        let most_n = 3 + draw % 40;
        let [base, step] = [most_n, 12].map(|most_n| small_counts(limits, most_n, rng));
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

/// A counterexample as it is, and grown in several ways in case it must be large.
pub fn from_counterexample(input: Counts, subtask: &Subtask) -> Vec<Candidate> {
    let (limits, rng) = (&subtask.limits, &mut rng_for(0, "steps to grow by"));
    let grown =
        (0..100).map(|draw| growing_row(input, small_counts(limits, 1 + draw % 4, rng), limits));
    let own = [
        growing_row(Counts::default(), input, limits),
        fixed_row(input),
    ];
    as_tests(grown.chain(own), subtask)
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
    let is_valid =
        |row: &Row| Row::parse(&Vec::from_iter(row.cells().iter().map(String::as_str))).is_ok();
    as_tests(
        (0..DRAWS).map(changed).filter(is_valid),
        &subtasks[test.subtask - 1],
    )
}
