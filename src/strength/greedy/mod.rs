//! A greedy as data, so that thousands can be made, run in process and handed to a solver.

pub mod mistake;
pub mod number;
pub mod step;

use crate::reference;
use crate::testset::load::Load;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use number::{LANES, Lanes, Number};
use std::array;
use step::{Step, Stock};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Greedy(pub Vec<Step>);

impl Greedy {
    /// The steps of solutions/reference.rs itself.
    pub fn reference() -> Self {
        let step = |&(dishes, capacity): &(&[usize], usize)| Load::new(dishes, capacity).into();
        Self(reference::STEPS.iter().map(step).collect())
    }

    pub fn run<N: Number>(&self, mut stock: Stock<N>) -> N {
        for step in &self.0 {
            step.apply(&mut stock);
        }
        stock.packed
    }

    /// The same greedy in a standard order, so that orders which differ only in steps that
    /// commute compare equal.
    pub fn normalised(&self) -> Self {
        let mut sorted: Vec<(Step, u16)> = Vec::with_capacity(self.0.len());
        for &step in &self.0 {
            let touched = step.counts_touched();
            let blocker = sorted.iter().rposition(|(_, other)| other & touched != 0);
            let mut place = blocker.map_or(0, |index| index + 1);
            while sorted.get(place).is_some_and(|(other, _)| *other < step) {
                place += 1;
            }
            sorted.insert(place, (step, touched));
        }
        Self(sorted.into_iter().map(|(step, _)| step).collect())
    }

    /// The same greedy without the steps that can do nothing within `limits`.
    pub fn without_useless_steps(&self, limits: &Limits) -> Self {
        let makes_room = self.0.iter().any(|step| step.room > 0);
        let has_box = |capacity: usize| {
            (capacity == 1 && makes_room)
                || (limits.box_bounds()).any(|(size, bounds)| size == capacity && bounds.max > 0)
        };
        let has_dish = |(size, _): (usize, i32)| limits.p.contains(size as u64);
        // With a count below zero, a step runs backwards even where there is no box.
        let debt = Some(mistake::Mistake::RoundsUpIntoDebt);
        let in_debt = self.0.iter().any(|step| step.mistake == debt);
        let may_act = |step: &&Step| {
            let has_box = in_debt || has_box(step.load.capacity());
            step.mistake.is_some() || has_box && step.load.parts().all(has_dish)
        };
        Self(self.0.iter().filter(may_act).copied().collect()).normalised()
    }
}

/// Inputs with their right answers, laid out so that a greedy runs on many at once.
#[derive(Clone)]
pub struct Trials {
    batches: Vec<(Stock<Lanes>, Lanes)>,
    count: usize,
}

impl Trials {
    pub fn new(inputs: &[Counts]) -> Self {
        let batch = |inputs: &[Counts]| {
            let lanes = |value: &dyn Fn(&Counts) -> u64| {
                Lanes(array::from_fn(|lane| {
                    inputs.get(lane).map_or(0, value) as i32
                }))
            };
            let stock = Stock {
                dishes: array::from_fn(|size| lanes(&|counts| counts.dishes[size])),
                boxes: array::from_fn(|size| lanes(&|counts| counts.boxes[size])),
                packed: Lanes([0; LANES]),
                in_debt: false,
            };
            let answer = |counts: &Counts| reference::most_units(counts.dishes, counts.boxes);
            (stock, lanes(&answer))
        };
        let batches = inputs.chunks(LANES).map(batch).collect();
        let count = inputs.len();
        Self { batches, count }
    }

    /// The index of each input that `greedy` gets wrong, with the answer that it gives.
    pub fn failures(&self, greedy: &Greedy) -> impl Iterator<Item = (usize, i32)> {
        self.batches
            .iter()
            .enumerate()
            .flat_map(|(batch, (stock, expected))| {
                let found = greedy.run(*stock);
                let start = batch * LANES;
                let mut failures = Vec::new();
                if found.0 != expected.0 {
                    let wrong = (0..LANES.min(self.count - start))
                        .filter(|&lane| found.0[lane] != expected.0[lane]);
                    failures.extend(wrong.map(|lane| (start + lane, found.0[lane])));
                }
                failures
            })
    }
}

#[cfg(test)]
mod tests;
