//! Mistakes in reading, storing and printing, such as a 16-bit counter or a skipped last dish.

use crate::reference;
use crate::testset::summary::Summary;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use crate::validators::limits::Limits;

pub struct IoMistake {
    pub description: String,
    answer: Box<dyn Fn(&Summary) -> u64>,
}

impl IoMistake {
    pub fn fails(&self, summary: &Summary) -> bool {
        (self.answer)(summary) != summary.answer
    }
}

/// One size's count is tried alone where the limits are this many times its range. Under lower
/// limits each size would need a test of its own, and the counts are tried only all together.
const ROOM_FOR_EACH_SIZE: u64 = 15;

/// `limits` are the subtask's.
pub fn all(global: &Limits, limits: &Limits) -> Vec<IoMistake> {
    let mut io_mistakes = Vec::new();
    let mut add = |description: String, answer: Box<dyn Fn(&Summary) -> u64>| {
        io_mistakes.push(IoMistake {
            description,
            answer,
        });
    };
    let without = |r: &Summary, size: usize| r.answer_if(|counts| counts.dishes[size] -= 1);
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
        Box::new(|r| six_digits(r.answer)),
    );

    let most = global.n.max - 1;
    let short_array = move |r: &Summary| match r.counts.n() > most {
        true => without(r, r.last),
        false => r.answer,
    };
    add(
        format!("the array holds {most} dishes"),
        Box::new(short_array),
    );
    if global.boxes[0].max > most {
        let capped = move |c: &mut Counts| c.dishes = c.dishes.map(|count| count.min(most));
        add(
            format!("dish counts are capped at {most}"),
            Box::new(move |r| r.answer_if(capped)),
        );
    }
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
        // With fewer dishes, only a test of nearly nothing but 6s could reach it.
        if 4 * limits.n.max >= 1 << bits {
            add(
                format!("the total has {bits} bits"),
                Box::new(move |r| wrap(r.answer)),
            );
        }
        let narrow = move |c: &mut Counts| c.dishes = c.dishes.map(wrap);
        add(
            format!("dish counts have {bits} bits"),
            Box::new(move |r| r.answer_if(narrow)),
        );
        let narrow = move |c: &mut Counts| c.boxes = c.boxes.map(wrap);
        add(
            format!("box counts have {bits} bits"),
            Box::new(move |r| r.answer_if(narrow)),
        );
        let is_roomy = limits.n.max.min(limits.boxes[3].max) >= ROOM_FOR_EACH_SIZE << bits;
        for size in (1..=LARGEST_DISH).filter(|_| is_roomy) {
            let narrow = move |c: &mut Counts| c.dishes[size] = wrap(c.dishes[size]);
            let description = format!("the count of {size}s has {bits} bits");
            add(description, Box::new(move |r| r.answer_if(narrow)));
        }
    }
    io_mistakes
}

/// What `%g`, or C++'s `cout` with a `double`, prints: from a million up, not the answer's text.
fn six_digits(answer: u64) -> u64 {
    if answer < 1_000_000 { answer } else { u64::MAX }
}

/// Inputs at the ends of `limits`: one size of dish, as many as may be, in one size of box. An
/// I/O mistake that fails one of them, or a small random input, is one that the tests must catch.
pub fn extremes(limits: &Limits) -> Vec<Summary> {
    let mut summaries = Vec::new();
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
                let answer = reference::most_units(counts.dishes, counts.boxes);
                summaries.push(Summary {
                    counts,
                    answer,
                    first: size,
                    last: size,
                    packed_in_input_order: answer,
                });
            }
        }
    }
    summaries
}
