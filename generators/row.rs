//! A shape that the search in tools/mutants has fitted. Each count is a formula in one number, K,
//! which the seed draws from the top third of what the limits allow.
//!
//! The search tries a small ray at every K that the package's limits allow, and a large one only
//! at a few. That is why CI measures the tests on other seeds too.

use super::random::shuffle;
use super::{Method, Rng, Shape, within};
use crate::validators::input::{BOX_SIZES, Counts, Input, LARGEST_DISH};
use crate::validators::limits::Limits;
use rand::RngExt;

/// The dishes of 1 to 6, then the boxes of 1, 2, 4 and 6.
pub type Ten = [u64; 10];

/// Stands for the drawn number. It is so large that `3 * K + 2` keeps the 3 and the 2 apart.
pub const K: u64 = 1 << 32;
/// From this K on it is a multiple of 6, so that what pairs and triples leave over does not
/// depend on it.
pub const MANY_STEPS: u64 = 24;
/// For `most_dishes`: as many as the limits allow.
pub const ANY: u64 = u64::MAX;

/// A ray as it is written down.
pub struct Formula {
    pub ones: u64,
    pub twos: u64,
    pub threes: u64,
    pub fours: u64,
    pub fives: u64,
    pub sixes: u64,
    pub one_boxes: u64,
    pub two_boxes: u64,
    pub four_boxes: u64,
    pub six_boxes: u64,
    pub most_dishes: u64,
}

pub const NONE: Formula = Formula {
    ones: 0,
    twos: 0,
    threes: 0,
    fours: 0,
    fives: 0,
    sixes: 0,
    one_boxes: 0,
    two_boxes: 0,
    four_boxes: 0,
    six_boxes: 0,
    most_dishes: ANY,
};

/// The counts are `base` plus K times `step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ray {
    pub base: Ten,
    pub step: Ten,
    pub most_dishes: u64,
}

pub const fn ray(name: &'static str, aim: &'static str, formula: Formula) -> Shape {
    let counts = [
        formula.ones,
        formula.twos,
        formula.threes,
        formula.fours,
        formula.fives,
        formula.sixes,
        formula.one_boxes,
        formula.two_boxes,
        formula.four_boxes,
        formula.six_boxes,
    ];
    let mut ray = Ray {
        base: [0; 10],
        step: [0; 10],
        most_dishes: formula.most_dishes,
    };
    let mut index = 0;
    while index < counts.len() {
        ray.base[index] = counts[index] % K;
        ray.step[index] = counts[index] / K;
        index += 1;
    }
    let method = Method::Ray(ray);
    Shape { name, aim, method }
}

impl Ray {
    pub fn at(&self, steps: u64) -> Counts {
        let count = |index: usize| self.base[index] + steps * self.step[index];
        let mut counts = Counts::default();
        for size in 1..=LARGEST_DISH {
            counts.dishes[size] = count(size - 1);
        }
        for (index, capacity) in (LARGEST_DISH..).zip(BOX_SIZES) {
            counts.boxes[capacity] = count(index);
        }
        counts
    }

    /// Each K that a seed may draw.
    pub fn choices(&self, limits: &Limits) -> Vec<u64> {
        let start = self.at(0);
        let next = self.at(1);
        let fitting =
            |max: u64, start: u64, next: u64| max.saturating_sub(start).checked_div(next - start);
        let by_boxes = limits.box_bounds().filter(|(_, bounds)| bounds.max > 0);
        let by_boxes = by_boxes
            .filter_map(|(size, bounds)| fitting(bounds.max, start.boxes[size], next.boxes[size]));
        let Some(by_dishes) = fitting(limits.n.max.min(self.most_dishes), start.n(), next.n())
        else {
            return vec![0];
        };
        let most = by_boxes.fold(by_dishes, u64::min);
        let is_allowed = |steps: &u64| *steps < MANY_STEPS || steps.is_multiple_of(6);
        ((2 * most).div_ceil(3)..=most).filter(is_allowed).collect()
    }

    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        let choices = self.choices(limits);
        let steps = choices[rng.random_range(0..choices.len() as u32) as usize];
        let mut input = Input::ascending(&within(limits, self.at(steps)));
        shuffle(&mut input.dishes, rng);
        input
    }
}
