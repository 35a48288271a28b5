//! The arithmetic that a greedy needs. One interpreter serves both tests and proofs, because it
//! runs on anything that implements [`Number`].

use std::ops::{Add, Mul, Sub};

pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<i32, Output = Self> {
    /// A constant of the same kind as `self`.
    fn constant(self, value: i32) -> Self;
    /// Division, rounded down. `self` is never negative.
    fn divided_by(self, divisor: i32) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn if_positive(self, then: Self, otherwise: Self) -> Self;

    // Nearly all the work is these three, so `Lanes` does each in place, in one loop.

    fn lower_to_quotient(&mut self, dividend: &Self, divisor: i32) {
        *self = self.min(dividend.divided_by(divisor));
    }

    fn add_product(&mut self, times: &Self, factor: i32) {
        *self = *self + *times * factor;
    }

    fn subtract_product(&mut self, times: &Self, factor: i32) {
        *self = *self - *times * factor;
    }
}

/// How many inputs a greedy runs on at once.
pub const LANES: usize = 32;

/// One value for each of several inputs, so that a step compiles to vector instructions.
#[derive(Clone, Copy)]
pub struct Lanes(pub [i32; LANES]);

impl Lanes {
    #[inline(always)]
    fn update(&mut self, value: impl Fn(usize, i32) -> i32) {
        for (lane, number) in self.0.iter_mut().enumerate() {
            *number = value(lane, *number);
        }
    }

    #[inline(always)]
    fn by_lane(value: impl Fn(usize) -> i32) -> Self {
        let mut lanes = Self([0; LANES]);
        lanes.update(|lane, _| value(lane));
        lanes
    }
}

impl Add for Lanes {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::by_lane(|lane| self.0[lane].wrapping_add(other.0[lane]))
    }
}

impl Sub for Lanes {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::by_lane(|lane| self.0[lane].wrapping_sub(other.0[lane]))
    }
}

impl Mul<i32> for Lanes {
    type Output = Self;
    #[inline]
    fn mul(self, factor: i32) -> Self {
        match factor {
            1 => self,
            _ => Self::by_lane(|lane| self.0[lane].wrapping_mul(factor)),
        }
    }
}

impl Number for Lanes {
    fn constant(self, value: i32) -> Self {
        Self([value; LANES])
    }

    #[inline]
    fn divided_by(self, divisor: i32) -> Self {
        // Only division by a known constant is vectorised.
        match divisor {
            1 => self,
            2 => Self::by_lane(|lane| self.0[lane] / 2),
            3 => Self::by_lane(|lane| self.0[lane] / 3),
            _ => Self::by_lane(|lane| self.0[lane] / divisor),
        }
    }

    #[inline]
    fn min(self, other: Self) -> Self {
        Self::by_lane(|lane| self.0[lane].min(other.0[lane]))
    }

    #[inline]
    fn max(self, other: Self) -> Self {
        Self::by_lane(|lane| self.0[lane].max(other.0[lane]))
    }

    #[inline]
    fn if_positive(self, then: Self, otherwise: Self) -> Self {
        Self::by_lane(|lane| {
            if self.0[lane] > 0 {
                then.0[lane]
            } else {
                otherwise.0[lane]
            }
        })
    }

    fn lower_to_quotient(&mut self, dividend: &Self, divisor: i32) {
        match divisor {
            1 => self.update(|lane, number| number.min(dividend.0[lane])),
            _ => *self = self.min(dividend.divided_by(divisor)),
        }
    }

    fn add_product(&mut self, times: &Self, factor: i32) {
        self.update(|lane, number| number.wrapping_add(times.0[lane].wrapping_mul(factor)));
    }

    fn subtract_product(&mut self, times: &Self, factor: i32) {
        self.add_product(times, -factor);
    }
}
