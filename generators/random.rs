//! Random inputs: uniform ones as tests, and skewed ones to look for a counterexample.

use super::{Method, Rng, Shape, clamped_to_limits};
use crate::validators::input::{Counts, Input};
use crate::validators::limits::Limits;
use rand::RngExt;

/// The four box counts add up to about this many for each 100 dishes.
#[derive(Clone, Copy)]
pub struct BoxesPer100Dishes(pub u64);

#[derive(Clone, Copy)]
pub struct Uniform {
    sizes: &'static [usize],
    capacities: &'static [usize],
    boxes: BoxesPer100Dishes,
}

/// A test of the largest N, in which each dish is equally likely to have each of `sizes`. The boxes
/// are spread over `capacities`, each count up to a fifth above or below an even share.
pub const fn uniform(
    name: &'static str,
    purpose: &'static str,
    sizes: &'static [usize],
    capacities: &'static [usize],
    boxes: BoxesPer100Dishes,
) -> Shape {
    let method = Method::Uniform(Uniform {
        sizes,
        capacities,
        boxes,
    });
    Shape {
        name,
        purpose,
        method,
    }
}

impl Uniform {
    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        let mut counts = Counts::default();
        for _ in 0..limits.n.max {
            let choice = rng.random_range(0..self.sizes.len() as u32);
            counts.dishes[self.sizes[choice as usize]] += 1;
        }
        let share = limits.n.max * self.boxes.0 / 100 / self.capacities.len().max(1) as u64;
        for &capacity in self.capacities {
            counts.boxes[capacity] = rng.random_range(share - share / 5..=share + share / 5);
        }
        let mut input = Input::ascending(&clamped_to_limits(limits, counts));
        shuffle(&mut input.dishes, rng);
        input
    }
}

/// A skewed input of at most `most_dishes` dishes, where the limits allow so few.
pub fn input(limits: &Limits, most_dishes: u64, rng: &mut Rng) -> Input {
    let mut input = Input::ascending(&counts(limits, most_dishes, rng));
    shuffle(&mut input.dishes, rng);
    input
}

/// Fisher–Yates. At a million dishes rand's own takes a quarter longer.
pub fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    for last in 1..items.len() {
        items.swap(last, rng.random_range(0..=last as u32) as usize);
    }
}

/// Uniform counts let nearly everything fit. These leave out some sizes and keep boxes scarce.
pub fn counts(limits: &Limits, most_dishes: u64, rng: &mut Rng) -> Counts {
    let n = rng.random_range(limits.n.min..=most_dishes.clamp(limits.n.min, limits.n.max));
    let mut sizes: Vec<usize> = limits.dish_sizes().collect();
    shuffle(&mut sizes, rng);
    // The 1s and 2s are where the hard cases are.
    if rng.random_ratio(1, 2) {
        sizes.sort_by_key(|&size| size > 2);
    }
    sizes.truncate(rng.random_range(1..=sizes.len()));

    let mut counts = Counts::default();
    let mut cuts: Vec<u64> = sizes.iter().map(|_| rng.random_range(0..=n)).collect();
    cuts[0] = n;
    cuts.sort_unstable();
    let mut previous = 0;
    for (size, cut) in sizes.into_iter().zip(cuts) {
        counts.dishes[size] = cut - previous;
        previous = cut;
    }
    for (capacity, bounds) in limits.box_bounds() {
        let wanted = match rng.random_range(0..20u32) {
            0..=5 => 0,
            6..=8 => rng.random_range(1..=2),
            9..=14 => rng.random_range(0..=n.div_ceil(3)),
            15..=17 => rng.random_range(0..=n),
            18 => bounds.max,
            _ => wrapping_box_count(0, bounds.max, rng),
        };
        counts.boxes[capacity] = wanted.clamp(bounds.min, bounds.max);
    }
    counts
}

/// More than `needed`, and a count that 8-bit and 16-bit variables read as 0 if `max` allows one.
pub fn wrapping_box_count(needed: u64, max: u64, rng: &mut Rng) -> u64 {
    let wraps = |period: u64| Some((period, needed / period + 1..=max / period));
    let choices = [1 << 16, 1 << 8].into_iter().filter_map(wraps);
    match choices.into_iter().find(|(_, range)| !range.is_empty()) {
        Some((period, multiples)) => period * rng.random_range(multiples),
        None => max,
    }
}
