//! Finds a counterexample to a greedy without z3.

use super::Status;
use super::greedy::{Greedy, Trials};
use crate::generators::row::{Row, TenCounts};
use crate::generators::{self, random};
use crate::reference::STEPS;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use crate::validators::limits::{Bounds, Limits};

/// Small random inputs of a subtask, smallest first.
pub struct SmallInputs {
    inputs: Vec<Counts>,
    trials: Trials,
}

impl SmallInputs {
    pub fn new(limits: &Limits, count: u64) -> Self {
        let mut rng = generators::rng_for(0, "probes");
        let small_input = |index: u64| random::counts(limits, 3 + index % 24, &mut rng);
        let mut inputs: Vec<Counts> = (0..count).map(small_input).collect();
        // If N has a minimum above 1, a mistake shows best in a small input beside one load that is repeated.
        let additions = possible_additions(limits).into_iter().cycle();
        let any_n = Limits {
            n: Bounds { min: 1, ..limits.n },
            ..*limits
        };
        for (index, step) in (0..count).zip(additions).filter(|_| limits.n.min > 1) {
            let base = ten_counts(random::counts(&any_n, 1 + index % 13, &mut rng));
            let row = Row {
                base,
                step,
                most_n: None,
            };
            let dishes_per_step = (row.at(1).n() - row.at(0).n()).max(1);
            inputs.push(
                row.at(limits
                    .n
                    .min
                    .saturating_sub(row.at(0).n())
                    .div_ceil(dishes_per_step)),
            );
        }
        inputs.retain(|input| limits.admits(input));
        inputs.sort_by_key(|c| (c.n(), c.boxes.iter().sum::<u64>(), c.dishes, c.boxes));
        inputs.dedup();
        let trials = Trials::new(&inputs);
        Self { inputs, trials }
    }

    pub fn status_of_survivor(&self, greedy: &Greedy) -> Status {
        let failure = self.trials.failures(greedy).next();
        failure.map_or(Status::Unproven, |(index, found)| Status::Missed {
            input: Box::new(self.inputs[index]),
            found: found.into(),
        })
    }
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
