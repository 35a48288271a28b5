//! One step of a greedy: a load, packed as often as possible, perhaps with a mistake.

use super::mistake::Mistake::{self, *};
use super::number::Number;
use crate::testset::load::Load;
use crate::validators::input::LARGEST_DISH;
use std::fmt;

/// What is left, by size, and what has been packed.
#[derive(Clone, Copy)]
pub struct Stock<N> {
    pub dishes: [N; LARGEST_DISH + 1],
    pub boxes: [N; LARGEST_DISH + 1],
    pub packed: N,
    /// Whether an earlier mistake may have left a count below zero.
    pub in_debt: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Step {
    pub load: Load,
    /// Some right solutions treat the room left in a box as this many new 1-boxes.
    pub room: u8,
    pub mistake: Option<Mistake>,
}

impl From<Load> for Step {
    fn from(load: Load) -> Self {
        Self {
            load,
            room: 0,
            mistake: None,
        }
    }
}

impl Step {
    pub fn apply<N: Number>(&self, stock: &mut Stock<N>) {
        let times = if self.mistake.is_none() && !stock.in_debt {
            self.pack_rightly(stock)
        } else {
            self.pack_with_mistakes(stock)
        };
        if self.room > 0 {
            stock.boxes[1].add_product(&times, i32::from(self.room));
        }
    }

    /// Returns how many boxes it fills.
    fn pack_rightly<N: Number>(&self, stock: &mut Stock<N>) -> N {
        let boxes = &mut stock.boxes[self.load.capacity()];
        let mut times = *boxes;
        for (size, needed) in self.load.parts() {
            times.lower_to_quotient(&stock.dishes[size], needed);
        }
        let mut units = 0;
        for (size, needed) in self.load.parts() {
            stock.dishes[size].subtract_product(&times, needed);
            units += size as i32 * needed;
        }
        boxes.subtract_product(&times, 1);
        stock.packed.add_product(&times, units);
        times
    }

    /// The mistake is this step's own, or a count that an earlier step left below zero.
    fn pack_with_mistakes<N: Number>(&self, stock: &mut Stock<N>) -> N {
        let times = self.boxes_to_fill(stock);
        stock.packed = stock.packed + self.units_gained(times, stock);
        self.spend_dishes(times, stock);
        self.spend_boxes(times, stock);
        stock.in_debt |= self.mistake == Some(RoundsUpIntoDebt);
        times
    }

    fn boxes_to_fill<N: Number>(&self, stock: &Stock<N>) -> N {
        let boxes = stock.boxes[self.load.capacity()];
        let zero = boxes.constant(0);
        let one = boxes.constant(1);
        let mut limit = match self.mistake {
            Some(BoxesIgnored) => None,
            Some(LastBoxUnused) => Some((boxes - one).max(zero)),
            Some(ExtraBox) => Some(boxes + one),
            _ => Some(boxes),
        };
        for (size, needed) in self.load.parts() {
            let left = stock.dishes[size];
            let left = match self.mistake {
                Some(DishesIgnored(dishes)) if dishes.include(size) => continue,
                Some(LastDishUnused(dishes)) if dishes.include(size) => (left - one).max(zero),
                Some(ExtraDish(dishes)) if dishes.include(size) => left + one,
                Some(RoundsUp | RoundsUpIntoDebt | RoundsUpToPartLoad) => left + one * (needed - 1),
                _ => left,
            };
            let loads = if stock.in_debt && needed > 1 {
                // As in C, a negative quotient rounds towards zero.
                left.max(zero).divided_by(needed) - (zero - left).max(zero).divided_by(needed)
            } else {
                left.divided_by(needed)
            };
            limit = Some(limit.map_or(loads, |limit| limit.min(loads)));
        }
        let times = limit.unwrap_or(zero);
        match self.mistake {
            Some(Once) => times.min(one),
            Some(OneRoundFewer) => (times - one).max(zero),
            Some(OneRoundMore) => times + times.min(one),
            _ => times,
        }
    }

    fn units_gained<N: Number>(&self, times: N, stock: &Stock<N>) -> N {
        match self.mistake {
            Some(Gain(units)) => times * i32::from(units),
            Some(GainOnce) => times.min(times.constant(1)) * self.load.units(),
            Some(RoundsUpToPartLoad) => {
                let taken = |(size, needed): (usize, i32)| {
                    (times * needed).min(stock.dishes[size]) * size as i32
                };
                self.load.parts().map(taken).fold(times.constant(0), N::add)
            }
            _ => times * self.load.units(),
        }
    }

    fn spend_dishes<N: Number>(&self, times: N, stock: &mut Stock<N>) {
        let zero = times.constant(0);
        for (size, needed) in self.load.parts() {
            let size = match self.mistake {
                Some(WrongDishesSpent(other)) => usize::from(other),
                _ => size,
            };
            let had = stock.dishes[size];
            let left = had - times * needed;
            stock.dishes[size] = match self.mistake {
                None | Some(RoundsUpIntoDebt) => left,
                Some(DishesKept(dishes)) if dishes.include(size) => had,
                Some(DishesEmptied(dishes)) if dishes.include(size) => zero,
                Some(DishesEmptiedIfUsed(dishes)) if dishes.include(size) => {
                    times.if_positive(zero, had)
                }
                Some(OneDishSpent) => had - times,
                Some(OnlyRemainderKept) => had - had.divided_by(needed) * needed,
                Some(_) => left.max(zero),
            };
        }
    }

    fn spend_boxes<N: Number>(&self, times: N, stock: &mut Stock<N>) {
        let capacity = match self.mistake {
            Some(WrongBoxesSpent(other)) => usize::from(other),
            _ => self.load.capacity(),
        };
        let had = stock.boxes[capacity];
        let zero = times.constant(0);
        stock.boxes[capacity] = match self.mistake {
            None => had - times,
            Some(BoxesKept) => had,
            Some(BoxesEmptied) => zero,
            Some(BoxesEmptiedIfUsed) => times.if_positive(zero, had),
            Some(_) => (had - times).max(zero),
        };
    }

    /// One bit for each count that the step reads or writes. Steps that share none commute.
    pub fn counts_touched(&self) -> u16 {
        let dish = |size: usize| 1 << size;
        let boxes = |capacity: usize| 1 << (8 + capacity);
        let by_mistake = match self.mistake {
            Some(WrongDishesSpent(size)) => dish(size.into()),
            Some(WrongBoxesSpent(capacity)) => boxes(capacity.into()),
            _ => 0,
        };
        let by_room = if self.room > 0 { boxes(1) } else { 0 };
        let by_box = boxes(self.load.capacity());
        let parts = self.load.parts();
        parts.fold(by_mistake | by_room | by_box, |bits, (size, _)| {
            bits | dish(size)
        })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.load)?;
        if self.room > 0 {
            write!(f, " (room for {})", self.room)?;
        }
        self.mistake
            .map_or(Ok(()), |mistake| write!(f, " {mistake}"))
    }
}
