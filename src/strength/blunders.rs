//! Mistakes that a greedy over the ten counts cannot show: in reading, storing and printing.

use crate::reference;
use crate::validators::input::{BOX_SIZES, BySize, Counts, Input, LARGEST_DISH};
use crate::validators::limits::Limits;

/// The counts of an input, and the little that these mistakes need to know about its order.
#[derive(Clone, Copy)]
pub struct Reading {
    pub counts: Counts,
    first: usize,
    last: usize,
    packed_in_input_order: u64,
}

impl Reading {
    pub fn new(counts: Counts, dishes: &[u8]) -> Self {
        let size = |dish: Option<&u8>| dish.map_or(0, |&size| usize::from(size));
        Self {
            counts,
            first: size(dishes.first()),
            last: size(dishes.last()),
            packed_in_input_order: pack_in_input_order(&counts, dishes),
        }
    }

    pub fn of(input: &Input) -> Self {
        Self::new(input.counts(), &input.dishes)
    }

    pub fn answer(&self) -> u64 {
        self.answer_if(|_| {})
    }

    fn answer_if(&self, change: impl FnOnce(&mut Counts)) -> u64 {
        let mut counts = self.counts;
        change(&mut counts);
        reference::most_units(counts.dishes, counts.boxes)
    }
}

/// Each dish in turn takes the smallest box that fits, and 1s fill the room that others leave.
fn pack_in_input_order(counts: &Counts, dishes: &[u8]) -> u64 {
    // Capacity 0 stands for no box, so that the loop has no branch that depends on the dish.
    let (mut boxes, mut units) = (counts.boxes, 0);
    boxes[0] = u64::MAX;
    let smallest_fits = |boxes: &BySize| -> [usize; LARGEST_DISH + 1] {
        std::array::from_fn(|size| (size..=LARGEST_DISH).find(|&c| boxes[c] > 0).unwrap_or(0))
    };
    let mut fits = smallest_fits(&boxes);
    for &size in dishes {
        let size = usize::from(size);
        let (capacity, had_no_room) = (fits[size], boxes[1] == 0);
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

pub struct Blunder {
    pub description: String,
    answer: Box<dyn Fn(&Reading) -> u64>,
}

impl Blunder {
    pub fn fails(&self, reading: &Reading) -> bool {
        (self.answer)(reading) != reading.answer()
    }
}

pub fn all(global: &Limits) -> Vec<Blunder> {
    let mut blunders = Vec::new();
    let mut add = |description: String, answer: Box<dyn Fn(&Reading) -> u64>| {
        blunders.push(Blunder {
            description,
            answer,
        });
    };
    let without = |r: &Reading, size: usize| r.answer_if(|counts| counts.dishes[size] -= 1);
    add(
        "dishes are taken in input order".into(),
        Box::new(|r| r.packed_in_input_order),
    );
    add(
        "the first dish is skipped".into(),
        Box::new(move |r| without(r, r.first)),
    );
    add(
        "the last dish is skipped".into(),
        Box::new(move |r| without(r, r.last)),
    );
    add(
        "the total is printed with six digits".into(),
        Box::new(|r| six_digits(r.answer())),
    );

    let most = global.n.max - 1;
    let short_array = move |r: &Reading| match r.counts.n() > most {
        true => without(r, r.last),
        false => r.answer(),
    };
    add(
        format!("the array holds {most} dishes"),
        Box::new(short_array),
    );
    let capped = move |c: &mut Counts| c.dishes = c.dishes.map(|count| count.min(most));
    add(
        format!("dish counts are capped at {most}"),
        Box::new(move |r| r.answer_if(capped)),
    );
    for (capacity, bounds) in global.box_bounds() {
        let most = bounds.max.saturating_sub(1);
        let capped = move |c: &mut Counts| c.boxes[capacity] = c.boxes[capacity].min(most);
        add(
            format!("b_{capacity} is capped at {most}"),
            Box::new(move |r| r.answer_if(capped)),
        );
    }

    for bits in [8, 16] {
        let wrap = move |count: u64| count % (1 << bits);
        add(
            format!("the total has {bits} bits"),
            Box::new(move |r| wrap(r.answer())),
        );
        let narrow = move |c: &mut Counts| c.boxes = c.boxes.map(wrap);
        add(
            format!("box counts have {bits} bits"),
            Box::new(move |r| r.answer_if(narrow)),
        );
        for size in 1..=LARGEST_DISH {
            let narrow = move |c: &mut Counts| c.dishes[size] = wrap(c.dishes[size]);
            let description = format!("the count of {size}s has {bits} bits");
            add(description, Box::new(move |r| r.answer_if(narrow)));
        }
    }
    blunders
}

/// What `%g`, or C++'s `cout` with a `double`, prints: from a million up, not the answer's text.
fn six_digits(answer: u64) -> u64 {
    if answer < 1_000_000 { answer } else { u64::MAX }
}

/// Inputs at the ends of `limits`: one size of dish, as many as may be, in one size of box. A
/// blunder that fails one of them, or a small random input, is one that the tests must catch.
pub fn extremes(limits: &Limits) -> Vec<Reading> {
    let mut readings = Vec::new();
    for size in limits.dish_sizes() {
        for (index, capacity) in BOX_SIZES.into_iter().enumerate() {
            for wanted in [1 << 8, 1 << 16, u64::MAX] {
                let mut counts = Counts::default();
                counts.dishes[size] = limits.n.max;
                limits
                    .box_bounds()
                    .for_each(|(c, bounds)| counts.boxes[c] = bounds.min);
                let bounds = limits.boxes[index];
                counts.boxes[capacity] = wanted.clamp(bounds.min, bounds.max);
                readings.push(Reading {
                    counts,
                    first: size,
                    last: size,
                    packed_in_input_order: reference::most_units(counts.dishes, counts.boxes),
                });
            }
        }
    }
    readings
}
