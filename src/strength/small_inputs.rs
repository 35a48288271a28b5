//! Finds a counterexample to a greedy without z3.

use super::evidence::Evidence;
use super::greedy::{Greedy, Trials};
use crate::generators::row::{Row, TenCounts};
use crate::generators::{self, Rng, random};
use crate::reference::STEPS;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use crate::validators::limits::Limits;
use rand::RngExt;

/// Random inputs of a subtask that are small, or as small as its minimums allow. The smallest come first.
pub struct SmallInputs {
    pub inputs: Vec<Counts>,
    trials: Trials,
}

impl SmallInputs {
    pub fn new(limits: &Limits, count: u64) -> Self {
        let mut rng = generators::rng_for(0, "probes");
        let mut without_minimums = *limits;
        without_minimums.n.min = 1;
        for bounds in &mut without_minimums.boxes {
            bounds.min = 0;
        }
        // It takes luck to reach the minimums in a way that keeps a mistake visible.
        let count = if without_minimums == *limits {
            count
        } else {
            3 * count
        };
        let additions = possible_additions(limits);
        let input = |index: u64| {
            let small = random::counts(&without_minimums, 3 + index % 24, &mut rng);
            raised_to_minimums(small, limits, &additions, &mut rng)
        };
        let mut inputs: Vec<Counts> = (0..count).map(input).collect();
        inputs.retain(|input| limits.admits(input));
        inputs.sort_by_key(|c| (c.n(), c.boxes.iter().sum::<u64>(), c.dishes, c.boxes));
        inputs.dedup();
        let trials = Trials::new(&inputs);
        Self { inputs, trials }
    }

    pub fn try_on(&self, greedy: &Greedy) -> Evidence {
        let failure = self.trials.failures(greedy).next();
        failure.map_or(Evidence::Unknown, |(index, _)| {
            Evidence::Refuted(self.inputs[index])
        })
    }
}

/// A mistake shows best in a small input beside a few heaps, each of one load or of empty boxes.
fn raised_to_minimums(
    mut input: Counts,
    limits: &Limits,
    additions: &[TenCounts],
    rng: &mut Rng,
) -> Counts {
    let mut draw = |is_useful: &dyn Fn(Counts) -> bool, input| loop {
        let step = additions[rng.random_range(0..additions.len() as u32) as usize];
        let row = Row {
            base: [0; 10],
            step,
            most_n: None,
        };
        if is_useful(row.at(1)) {
            break (
                Row {
                    base: ten_counts(input),
                    ..row
                },
                row.at(1),
            );
        }
    };
    for (capacity, bounds) in limits.box_bounds().filter(|(_, bounds)| bounds.min > 0) {
        let (row, _) = draw(&|added| added.boxes[capacity] > 0, input);
        input = row.at(bounds.min.min(bounds.max - input.boxes[capacity]));
    }
    while input.n() < limits.n.min {
        let (row, added) = draw(&|added| added.n() > 0, input);
        input = row.at(((limits.n.min - input.n()) / added.n()).min(row.largest_k(limits)));
    }
    input
}

pub fn ten_counts(Counts { dishes, boxes }: Counts) -> TenCounts {
    let mut ten = [0; 10];
    let (of_dishes, of_boxes) = ten.split_at_mut(LARGEST_DISH);
    of_dishes.copy_from_slice(&dishes[1..]);
    of_boxes.copy_from_slice(&BOX_SIZES.map(|size| boxes[size]));
    ten
}

/// What may be added to a test within `limits`: a packed box, a dish, or an empty box.
pub fn possible_additions(limits: &Limits) -> Vec<TenCounts> {
    let packed = STEPS.iter().map(|&(sizes, capacity)| {
        let mut counts = Counts::default();
        counts.boxes[capacity] = 1;
        for &size in sizes {
            counts.dishes[size] += 1;
        }
        ten_counts(counts)
    });
    let single = |index: usize| std::array::from_fn(|other| u64::from(other == index));
    let is_allowed = |index: usize| match index.checked_sub(LARGEST_DISH) {
        None => limits.p.contains(index as u64 + 1),
        Some(index) => limits.boxes[index].max > 0,
    };
    let all = packed.chain((0..10).map(single));
    all.filter(|ten| (0..10).all(|index| ten[index] == 0 || is_allowed(index)))
        .collect()
}
