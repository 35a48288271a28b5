//! A shape that the search in tools/mutants has fitted: a base, plus a step taken many times. The
//! seed and the limits choose how many. That leaves few enough cases that the search can try them
//! all, so what it saw caught is caught at any seed.

use super::random::shuffle;
use super::{Method, Rng, Shape, within};
use crate::validators::input::{BOX_SIZES, Counts, Input, LARGEST_DISH};
use crate::validators::limits::Limits;
use rand::RngExt;

/// The dishes of 1 to 6, then the boxes of 1, 2, 4 and 6.
pub type Ten = [u64; 10];

/// From this many steps on, their number is a multiple of 6, so that what pairs and triples leave
/// over is the base's alone.
pub const MANY_STEPS: u64 = 24;
/// For `most_dishes`: as many as the limits allow.
pub const ANY: u64 = u64::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ray {
    pub base: Ten,
    pub step: Ten,
    pub most_dishes: u64,
}

pub const fn ray(
    name: &'static str,
    base: Ten,
    step: Ten,
    most_dishes: u64,
    aim: &'static str,
) -> Shape {
    let method = Method::Ray(Ray {
        base,
        step,
        most_dishes,
    });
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

    /// The numbers of steps that a seed may choose: the top third of those that fit the limits.
    pub fn choices(&self, limits: &Limits) -> Vec<u64> {
        let (start, next) = (self.at(0), self.at(1));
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
