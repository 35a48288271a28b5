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
            packed_in_input_order: pack_in_input_order(&counts, dishes, u8::MAX),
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

/// Each dish in turn takes the smallest box that fits, and 1s fill the room that others leave. While
/// no kind of box runs out or turns up, the order does not matter, so a block of dishes is only counted.
fn pack_in_input_order(counts: &Counts, dishes: &[u8], block_length: u8) -> u64 {
    // Capacity 0 stands for no box.
    let mut boxes = counts.boxes;
    boxes[0] = u64::MAX;
    let smallest_fits = |boxes: &BySize| -> [usize; LARGEST_DISH + 1] {
        std::array::from_fn(|size| {
            (size..=LARGEST_DISH)
                .find(|&capacity| boxes[capacity] > 0)
                .unwrap_or(0)
        })
    };
    let room = |size: usize, capacity: usize| (capacity / 2).saturating_sub(size) as u64;
    let mut units = 0;
    let mut pack = |boxes: &mut BySize, size: usize, capacity: usize, times: u64| {
        boxes[capacity] -= times;
        boxes[1] += times * room(size, capacity);
        units += times * size.min(capacity) as u64;
    };
    for block in dishes.chunks(block_length.into()) {
        let mut fits = smallest_fits(&boxes);
        let may_run_out = boxes
            .iter()
            .any(|count| (1..=block.len() as u64).contains(count));
        let may_turn_up = boxes[1] == 0 && room(1, fits[1]) + room(2, fits[2]) > 0;
        if !may_run_out && !may_turn_up {
            for (size, &capacity) in fits.iter().enumerate().skip(1) {
                let is_own = block.iter().map(|&dish| u8::from(dish == size as u8));
                pack(
                    &mut boxes,
                    size,
                    capacity,
                    is_own.fold(0, u8::wrapping_add).into(),
                );
            }
            continue;
        }
        for size in block.iter().map(|&size| usize::from(size)) {
            let (capacity, had_no_room) = (fits[size], boxes[1] == 0);
            pack(&mut boxes, size, capacity, 1);
            if boxes[capacity] == 0 || had_no_room && boxes[1] > 0 {
                fits = smallest_fits(&boxes);
            }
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

#[test]
fn counting_a_block_gives_what_packing_each_dish_gives() {
    let limits = crate::package::frozen().manifest.limits;
    let rng = &mut crate::generators::rng_for(0, "blocks");
    for _ in 0..300 {
        let input = crate::generators::random::input(&limits, 5000, rng);
        let packed = |length| pack_in_input_order(&input.counts(), &input.dishes, length);
        assert_eq!(packed(u8::MAX), packed(1));
    }
}
