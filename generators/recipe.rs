//! A recipe writes a test as the packing that the test is to have: which loads fill boxes, which
//! dishes are left behind, and which boxes stay empty. The input is the sum of those parts, so a
//! kind of box or dish runs out at a chosen step with a chosen remainder, whatever the seed.

use super::random::{shuffle, wrapping_box_count};
use super::{Method, Rng, Shape, clamped_to_limits};
use crate::validators::input::{Counts, Input};
use crate::validators::limits::Limits;
use rand::RngExt;

#[derive(Clone, Copy)]
pub enum Amount {
    Exactly(u64),
    /// From `low` to `high` percent of the largest N, and even where that matters.
    Share {
        low: u64,
        high: u64,
        even: bool,
    },
    /// This percentage of [`crowded_n`], or up to one point more.
    Percent(u64),
    /// As many as bring N to its limit, or as near to it as whole loads can.
    Rest,
}

pub const ONE: Amount = Amount::Exactly(1);
pub const TWO: Amount = Amount::Exactly(2);
pub const THREE: Amount = Amount::Exactly(3);
// The ranges do not overlap, so which of two amounts is larger never depends on the seed.
pub const FEW: Amount = between(3, 6);
pub const SOME: Amount = between(8, 13);
pub const MANY: Amount = between(16, 27);
pub const REST: Amount = Amount::Rest;

/// From `low` to `high` percent of the largest N.
pub const fn between(low: u64, high: u64) -> Amount {
    Amount::Share {
        low,
        high,
        even: false,
    }
}

/// For a test against slow programs. Unlike [`between`], it shrinks where the limits allow few boxes.
pub const fn percent(percent: u64) -> Amount {
    Amount::Percent(percent)
}

/// The largest N, or twice the limit on a box count if that is less. A recipe that fills up to half
/// this many boxes of each size therefore keeps within the limits.
pub fn crowded_n(limits: &Limits) -> u64 {
    let box_limits = limits.boxes.iter().map(|bounds| bounds.max);
    let box_limits = box_limits.filter(|&max| max > 0);
    box_limits.fold(limits.n.max, |n, max| n.min(2 * max))
}

impl Amount {
    pub const fn even(self) -> Self {
        match self {
            Self::Share { low, high, .. } => Self::Share {
                low,
                high,
                even: true,
            },
            other => other,
        }
    }

    fn draw(self, limits: &Limits, rng: &mut Rng) -> u64 {
        let (n, low, high, step) = match self {
            Self::Exactly(amount) => return amount,
            Self::Rest => return 0,
            Self::Share { low, high, even } => (limits.n.max, low, high, 1 + u64::from(even)),
            Self::Percent(percent) => (crowded_n(limits), percent, percent + 1, 1),
        };
        let low = (low * n).div_ceil(100 * step);
        let high = (high * n / (100 * step)).max(low);
        step * rng.random_range(low..=high)
    }
}

#[derive(Clone, Copy)]
pub enum Part {
    /// This many boxes of a capacity, each with these dishes.
    Pack(Amount, &'static [usize], usize),
    /// This many dishes of a size stay behind.
    Left(Amount, usize),
    /// This many boxes of a capacity stay empty.
    Spare(Amount, usize),
    /// Far more boxes of a capacity than are needed: a count that narrow variables read as 0.
    Plenty(usize),
    /// As many boxes of a capacity as the limits allow.
    Most(usize),
}

#[derive(Clone, Copy)]
pub enum Order {
    /// With a dish that must be packed at each end, so that skipping either one shows.
    Shuffled,
    Ascending,
    Descending,
    /// The sizes take turns, as in 1 2 1 2, for as long as they last.
    Alternating,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub order: Order,
    pub parts: &'static [Part],
}

pub const fn shape(
    name: &'static str,
    purpose: &'static str,
    order: Order,
    parts: &'static [Part],
) -> Shape {
    let method = Method::Recipe(Recipe { order, parts });
    Shape {
        name,
        purpose,
        method,
    }
}

impl Recipe {
    /// The counts, and the units in the packing that they are made from.
    pub fn draw(&self, limits: &Limits, rng: &mut Rng) -> (Counts, u64) {
        let mut counts = Counts::default();
        let mut units = 0;
        let is_rest = |part: &&Part| {
            matches!(
                part,
                Part::Pack(Amount::Rest, ..) | Part::Left(Amount::Rest, _)
            )
        };
        let (rest, others): (Vec<&Part>, Vec<&Part>) = self.parts.iter().partition(is_rest);
        for part in others.into_iter().chain(rest) {
            let mut draw = |amount: Amount| match amount {
                Amount::Rest => limits.n.max.saturating_sub(counts.n()),
                _ => amount.draw(limits, rng),
            };
            match *part {
                Part::Pack(amount, dishes, capacity) => {
                    let mut times = draw(amount);
                    if matches!(amount, Amount::Rest) {
                        times /= dishes.len() as u64;
                    }
                    counts.boxes[capacity] += times;
                    for &size in dishes {
                        counts.dishes[size] += times;
                        units += size as u64 * times;
                    }
                }
                Part::Left(amount, size) => counts.dishes[size] += draw(amount),
                Part::Spare(amount, capacity) => counts.boxes[capacity] += draw(amount),
                Part::Plenty(_) | Part::Most(_) => {}
            }
        }
        for (capacity, bounds) in limits.box_bounds() {
            let count = &mut counts.boxes[capacity];
            for part in self.parts {
                match *part {
                    Part::Plenty(size) if size == capacity => {
                        *count = wrapping_box_count(*count, bounds.max, rng)
                    }
                    Part::Most(size) if size == capacity => *count = bounds.max,
                    _ => {}
                }
            }
        }
        (clamped_to_limits(limits, counts), units)
    }

    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        let (counts, _) = self.draw(limits, rng);
        let mut input = Input::ascending(&counts);
        match self.order {
            Order::Ascending => {}
            Order::Descending => input.dishes.reverse(),
            Order::Alternating => input.dishes = alternating(&counts),
            Order::Shuffled if input.dishes.first() == input.dishes.last() => {}
            Order::Shuffled => {
                shuffle(&mut input.dishes, rng);
                self.put_needed_dishes_at_the_ends(&mut input.dishes);
            }
        }
        input
    }

    /// The largest size of which none is left behind cannot be replaced by another dish.
    fn put_needed_dishes_at_the_ends(&self, dishes: &mut [u8]) {
        let is_left = |size| {
            self.parts
                .iter()
                .any(|part| matches!(*part, Part::Left(_, left) if left == size))
        };
        let packed = self.parts.iter().flat_map(|part| match *part {
            Part::Pack(_, sizes, _) => sizes,
            _ => &[],
        });
        let Some(&needed) = packed.filter(|&&size| !is_left(size)).max() else {
            return;
        };
        let is_needed = |&dish: &u8| usize::from(dish) == needed;
        if let Some(first) = dishes.iter().position(is_needed) {
            dishes.swap(0, first);
        }
        if let Some(last) = dishes.iter().rposition(is_needed).filter(|&last| last > 0) {
            dishes.swap(last, dishes.len() - 1);
        }
    }
}

fn alternating(counts: &Counts) -> Vec<u8> {
    let mut dishes = Vec::with_capacity(counts.n() as usize);
    for turn in 0..counts.dishes.into_iter().fold(0, u64::max) {
        for (size, &count) in counts.dishes.iter().enumerate() {
            if turn < count {
                dishes.push(size as u8);
            }
        }
    }
    dishes
}
