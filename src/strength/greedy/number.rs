//! The arithmetic that a greedy needs. One interpreter serves both tests and proofs, because it
//! runs on anything that implements [`Number`].

use std::array;
use std::ops::{Add, Mul, Sub};

pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<i32, Output = Self> {
    /// A constant of the same kind as `self`.
    fn constant(self, value: i32) -> Self;
    /// Division, rounded down. `self` is never negative.
    fn per(self, divisor: i32) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn if_positive(self, then: Self, otherwise: Self) -> Self;
}

/// How many inputs a greedy runs on at once.
pub const LANES: usize = 16;

/// One value for each of several inputs, so that a step compiles to vector instructions.
#[derive(Clone, Copy)]
pub struct Lanes(pub [i32; LANES]);

impl Lanes {
    fn each(self, operation: impl Fn(i32) -> i32) -> Self {
        Self(array::from_fn(|lane| operation(self.0[lane])))
    }

    fn pairwise(self, other: Self, operation: impl Fn(i32, i32) -> i32) -> Self {
        Self(array::from_fn(|lane| {
            operation(self.0[lane], other.0[lane])
        }))
    }
}

impl Add for Lanes {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.pairwise(other, i32::wrapping_add)
    }
}

impl Sub for Lanes {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.pairwise(other, i32::wrapping_sub)
    }
}

impl Mul<i32> for Lanes {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        match factor {
            1 => self,
            _ => self.each(|value| value.wrapping_mul(factor)),
        }
    }
}

impl Number for Lanes {
    fn constant(self, value: i32) -> Self {
        Self([value; LANES])
    }

    #[inline]
    fn per(self, divisor: i32) -> Self {
        // Only division by a known constant is vectorised.
        match divisor {
            1 => self,
            2 => self.each(|value| value / 2),
            3 => self.each(|value| value / 3),
            _ => self.each(|value| value / divisor),
        }
    }

    fn min(self, other: Self) -> Self {
        self.pairwise(other, i32::min)
    }

    fn max(self, other: Self) -> Self {
        self.pairwise(other, i32::max)
    }

    fn if_positive(self, then: Self, otherwise: Self) -> Self {
        let pick = |lane: usize| if self.0[lane] > 0 { then } else { otherwise }.0[lane];
        Self(array::from_fn(pick))
    }
}
