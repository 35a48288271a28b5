//! Mistakes in reading, storing and printing, such as a 16-bit counter or a skipped last dish.

use crate::reference;
use crate::testset::summary::Summary;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use crate::validators::limits::Limits;

pub struct IoMistake {
    pub description: String,
    answer: Box<dyn Fn(&Summary) -> u64 + Sync>,
}

impl IoMistake {
    pub fn fails(&self, summary: &Summary) -> bool {
        (self.answer)(summary) != summary.answer
    }
}

/// One size's count is tried alone where the limits are this many times its range. Under lower
/// limits each size would need a test of its own, and the counts are tried only all together.
const ROOM_FOR_EACH_SIZE: u64 = 15;

fn mistake(
    description: impl Into<String>,
    answer: impl Fn(&Summary) -> u64 + Sync + 'static,
) -> IoMistake {
    IoMistake {
        description: description.into(),
        answer: Box::new(answer),
    }
}

/// A mistake that solves other counts than those of the input.
fn reading_mistake(
    description: String,
    change: impl Fn(&mut Counts) + Sync + 'static,
) -> IoMistake {
    mistake(description, move |input| input.answer_after_change(&change))
}

/// `limits` are the subtask's.
pub fn all(global: &Limits, limits: &Limits) -> Vec<IoMistake> {
    let without =
        |input: &Summary, size: usize| input.answer_after_change(|counts| counts.dishes[size] -= 1);
    let most = global.n.max - 1;
    let mut all = vec![
        mistake("dishes are taken in input order", |input| {
            input.packed_in_input_order
        }),
        mistake("the first dish is skipped", move |input| {
            without(input, input.first)
        }),
        mistake("the last dish is skipped", move |input| {
            without(input, input.last)
        }),
        mistake("the total is printed with six digits", |input| {
            answer_or_garbage_if_printed_as_double(input.answer)
        }),
        mistake(format!("the array holds {most} dishes"), move |input| {
            if input.counts.n() > most {
                without(input, input.last)
            } else {
                input.answer
            }
        }),
    ];
    if global.boxes[0].max > most {
        let capped =
            move |counts: &mut Counts| counts.dishes = counts.dishes.map(|count| count.min(most));
        all.push(reading_mistake(
            format!("dish counts are capped at {most}"),
            capped,
        ));
    }
    for (capacity, bounds) in global.box_bounds() {
        let most = bounds.max.saturating_sub(1);
        let capped =
            move |counts: &mut Counts| counts.boxes[capacity] = counts.boxes[capacity].min(most);
        all.push(reading_mistake(
            format!("b_{capacity} is capped at {most}"),
            capped,
        ));
    }
    for bits in [8, 16] {
        let wrap = move |count: u64| count % (1 << bits);
        // With fewer dishes, only a test of nearly nothing but 6s could reach it.
        if 4 * limits.n.max >= 1 << bits {
            let description = format!("the total has {bits} bits");
            all.push(mistake(description, move |input| wrap(input.answer)));
        }
        let narrow = move |counts: &mut Counts| counts.dishes = counts.dishes.map(wrap);
        all.push(reading_mistake(
            format!("dish counts have {bits} bits"),
            narrow,
        ));
        let narrow = move |counts: &mut Counts| counts.boxes = counts.boxes.map(wrap);
        all.push(reading_mistake(
            format!("box counts have {bits} bits"),
            narrow,
        ));
        if limits.n.max.min(limits.boxes[3].max) >= ROOM_FOR_EACH_SIZE << bits {
            for size in 1..=LARGEST_DISH {
                let narrow =
                    move |counts: &mut Counts| counts.dishes[size] = wrap(counts.dishes[size]);
                all.push(reading_mistake(
                    format!("the count of {size}s has {bits} bits"),
                    narrow,
                ));
            }
        }
    }
    all
}

/// From a million up, `%g` and C++'s `cout` print a `double` with an exponent. `u64::MAX` stands for
/// that text, which is no answer.
fn answer_or_garbage_if_printed_as_double(answer: u64) -> u64 {
    if answer < 1_000_000 { answer } else { u64::MAX }
}

/// Inputs at the ends of `limits`: one size of dish, as many as may be, in one size of box. An
/// I/O mistake that fails one of them, or a small random input, is one that the tests must catch.
pub fn extreme_inputs(limits: &Limits) -> Vec<Summary> {
    let mut summaries = Vec::new();
    for size in limits.dish_sizes() {
        for (index, capacity) in BOX_SIZES.into_iter().enumerate() {
            for wanted in [1 << 8, 1 << 16, u64::MAX] {
                let mut counts = Counts::default();
                counts.dishes[size] = limits.n.max;
                for (size, bounds) in limits.box_bounds() {
                    counts.boxes[size] = bounds.min;
                }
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
