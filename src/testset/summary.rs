//! The few facts about an input that later checks need, so that its bytes need not stay in memory.

use crate::reference;
use crate::validators::input::{BySize, Counts, Input, LARGEST_DISH};

/// The counts of an input, and the little that the I/O mistakes need to know about its order.
#[derive(Clone, Copy)]
pub struct Summary {
    pub counts: Counts,
    pub answer: u64,
    pub first: usize,
    pub last: usize,
    pub packed_in_input_order: u64,
}

impl Summary {
    pub fn new(counts: Counts, dishes: &[u8]) -> Self {
        let size = |dish: Option<&u8>| dish.map_or(0, |&size| usize::from(size));
        Self {
            counts,
            answer: reference::most_units(counts.dishes, counts.boxes),
            first: size(dishes.first()),
            last: size(dishes.last()),
            packed_in_input_order: pack_in_input_order(&counts, dishes),
        }
    }

    pub fn of(input: &Input) -> Self {
        Self::new(input.counts(), &input.dishes)
    }

    pub fn answer_after_change(&self, change: impl FnOnce(&mut Counts)) -> u64 {
        let mut counts = self.counts;
        change(&mut counts);
        if counts == self.counts {
            return self.answer;
        }
        reference::most_units(counts.dishes, counts.boxes)
    }
}

/// Each dish in turn takes the smallest box that fits, and 1s fill the room that others leave.
fn pack_in_input_order(counts: &Counts, dishes: &[u8]) -> u64 {
    // Capacity 0 stands for no box, so that the loop has no branch that depends on the dish.
    let mut boxes = counts.boxes;
    let mut units = 0;
    boxes[0] = u64::MAX;
    let smallest_fits = |boxes: &BySize| -> [usize; LARGEST_DISH + 1] {
        let mut fits = [0; LARGEST_DISH + 1];
        let mut smallest = 0;
        for size in (1..=LARGEST_DISH).rev() {
            if boxes[size] > 0 {
                smallest = size;
            }
            fits[size] = smallest;
        }
        fits
    };
    let mut fits = smallest_fits(&boxes);
    for &size in dishes {
        let size = usize::from(size);
        let capacity = fits[size];
        let had_no_room = boxes[1] == 0;
        let room = (capacity / 2).saturating_sub(size) as u64;
        boxes[capacity] -= 1;
        boxes[1] += room;
        units += size.min(capacity) as u64;
        if (boxes[capacity] == 0) | (had_no_room & (room > 0)) {
            fits = smallest_fits(&boxes);
        }
    }
    units
}

/// The units in all the dishes, packed or not.
pub fn total_units(counts: &Counts) -> u64 {
    (0..)
        .zip(counts.dishes)
        .map(|(size, count)| size * count)
        .sum()
}
