//! The bounds on each field of an input. The numbers come from problem.toml.

use super::input::{BOX_SIZES, Counts, LARGEST_DISH};
use std::fmt;

/// Both ends are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    pub min: u64,
    pub max: u64,
}

impl Bounds {
    pub fn contains(self, value: u64) -> bool {
        self.min <= value && value <= self.max
    }

    pub fn covers(self, other: Bounds) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.min == self.max {
            write!(f, "{}", self.min)
        } else {
            write!(f, "an integer from {} to {}", self.min, self.max)
        }
    }
}

/// The keys of [`Limits::fields`], as problem.toml and the standalone validator spell them.
pub const FIELD_KEYS: [&str; 6] = ["n", "b1", "b2", "b4", "b6", "p"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    pub n: Bounds,
    /// In the order of [`BOX_SIZES`].
    pub boxes: [Bounds; 4],
    pub p: Bounds,
}

impl Limits {
    pub fn from_fields([n, b1, b2, b4, b6, p]: [Bounds; 6]) -> Self {
        let boxes = [b1, b2, b4, b6];
        Self { n, boxes, p }
    }

    pub fn fields(&self) -> [Bounds; 6] {
        let [b1, b2, b4, b6] = self.boxes;
        [self.n, b1, b2, b4, b6, self.p]
    }

    /// Each capacity with the bounds on its count.
    pub fn box_bounds(&self) -> impl Iterator<Item = (usize, Bounds)> {
        BOX_SIZES.iter().copied().zip(self.boxes)
    }

    pub fn dish_sizes(&self) -> std::ops::RangeInclusive<usize> {
        self.p.min as usize..=self.p.max as usize
    }

    pub fn admits(&self, counts: &Counts) -> bool {
        let dish_allowed = |size: usize| counts.dishes[size] == 0 || self.p.contains(size as u64);
        let boxes_allowed = |(size, bounds): (usize, Bounds)| bounds.contains(counts.boxes[size]);
        self.n.contains(counts.n())
            && self.box_bounds().all(boxes_allowed)
            && (0..=LARGEST_DISH).all(dish_allowed)
    }

    /// Whether every input that `other` admits is admitted here too.
    pub fn covers(&self, other: &Limits) -> bool {
        let outer = self.fields();
        let inner = other.fields();
        outer.iter().zip(inner).all(|(a, b)| a.covers(b))
    }
}
