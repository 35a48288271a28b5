//! Mistakes in reading, storing and printing, such as a 16-bit counter or a skipped last dish.

use super::evidence::Evidence;
use super::small_inputs::SmallInputs;
use crate::testset::examples::fewest_and_most_boxes;
use crate::testset::summary::Summary;
use crate::validators::input::{BOX_SIZES, Counts, Input, LARGEST_DISH};
use crate::validators::limits::Limits;

/// How many random inputs are tried on a mistake, to see whether it can matter in a subtask.
const RANDOM_TRIES: u64 = 200;

pub struct IoMistake {
    pub description: String,
    /// Whether it may matter though it fails none of the [`extreme_inputs`].
    can_hide: bool,
    answer: Box<dyn Fn(&Summary) -> u64 + Sync>,
}

impl IoMistake {
    pub fn fails(&self, summary: &Summary) -> bool {
        (self.answer)(summary) != summary.answer
    }

    fn hiding_if(self, can_hide: bool) -> Self {
        Self { can_hide, ..self }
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
        can_hide: false,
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

/// Each mistake, and whether it can change an answer within `limits`, which are the subtask's.
pub fn with_evidence(global: &Limits, limits: &Limits) -> Vec<(IoMistake, Evidence)> {
    let mut inputs = extreme_inputs(limits);
    let random = SmallInputs::new(limits, RANDOM_TRIES).inputs;
    inputs.extend(
        random
            .iter()
            .map(|counts| Summary::of(&Input::ascending(counts))),
    );
    let with_evidence = |mistake: IoMistake| {
        let evidence = match inputs.iter().find(|input| mistake.fails(input)) {
            Some(input) => Evidence::Refuted(input.counts),
            None if mistake.can_hide => Evidence::Unknown,
            None => Evidence::Proved,
        };
        (mistake, evidence)
    };
    all(global, limits).into_iter().map(with_evidence).collect()
}

/// The order is of no account if only one size of dish fits any box, or if every dish is sure of a box.
fn order_may_matter(limits: &Limits) -> bool {
    let boxes_for = |size| {
        limits
            .box_bounds()
            .filter(move |(capacity, _)| *capacity >= size)
    };
    let mut fitting = limits
        .dish_sizes()
        .filter(|&size| boxes_for(size).any(|(_, bounds)| bounds.max > 0));
    let sure_boxes = |size| boxes_for(size).map(|(_, bounds)| bounds.min).sum::<u64>();
    fitting
        .next()
        .and(fitting.next_back())
        .is_some_and(|largest| limits.n.max > sure_boxes(largest).max(1))
}

pub fn all(global: &Limits, limits: &Limits) -> Vec<IoMistake> {
    let without =
        |input: &Summary, size: usize| input.answer_after_change(|counts| counts.dishes[size] -= 1);
    let most = global.n.max - 1;
    let mut all = vec![
        mistake("dishes are taken in input order", |input| {
            input.packed_in_input_order
        })
        .hiding_if(order_may_matter(limits)),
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
    all.extend(overflows(limits));
    all
}

fn overflows(limits: &Limits) -> Vec<IoMistake> {
    let mut all = Vec::new();
    for bits in [8, 16] {
        let wrap = move |count: u64| count % (1 << bits);
        // With fewer dishes, only a test of nearly nothing but 6s could reach it.
        if 4 * limits.n.max >= 1 << bits {
            let description = format!("the total has {bits} bits");
            all.push(mistake(description, move |input| wrap(input.answer)));
        }
        let narrow = move |counts: &mut Counts| counts.dishes = counts.dishes.map(wrap);
        all.push(
            reading_mistake(format!("dish counts have {bits} bits"), narrow)
                .hiding_if(limits.n.max >= 1 << bits),
        );
        let mut usable = limits
            .box_bounds()
            .filter(|(capacity, _)| *capacity as u64 >= limits.p.min);
        let narrow = move |counts: &mut Counts| counts.boxes = counts.boxes.map(wrap);
        all.push(
            reading_mistake(format!("box counts have {bits} bits"), narrow)
                .hiding_if(usable.any(|(_, bounds)| bounds.max >= 1 << bits)),
        );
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

/// Inputs at the ends of `limits`. They have the largest answer, the most use for each size of dish and of
/// box, and a dish of each size that can least be spared, so most mistakes show on them or on no input.
pub fn extreme_inputs(limits: &Limits) -> Vec<Summary> {
    let (smallest, largest) = limits.dish_sizes().into_inner();
    let [fewest_boxes, most_boxes] = fewest_and_most_boxes(limits).map(|counts| counts.boxes);
    let mut choices_of_boxes = vec![most_boxes];
    for (capacity, bounds) in limits.box_bounds() {
        for wanted in [1 << 8, 1 << 16, u64::MAX] {
            let mut boxes = fewest_boxes;
            boxes[capacity] = wanted.clamp(bounds.min, bounds.max);
            choices_of_boxes.push(boxes);
        }
    }
    let mut summaries = Vec::new();
    // It brings N up to `n` with dishes of the size `rest`. A dish of the size `end` is first and last.
    let mut add = |mut counts: Counts, n: u64, rest: usize, end: usize| {
        counts.dishes[rest] += n.saturating_sub(counts.n());
        let summary = Summary::new(counts, &[end as u8]);
        summaries.push(Summary {
            packed_in_input_order: summary.answer,
            ..summary
        });
    };
    for boxes in choices_of_boxes {
        let mut counts = Counts {
            boxes,
            ..Counts::default()
        };
        for size in limits.dish_sizes() {
            add(counts, limits.n.max, size, size);
        }
        // Each box gets the largest dish that it takes.
        for capacity in BOX_SIZES
            .into_iter()
            .rev()
            .filter(|&capacity| capacity >= smallest)
        {
            counts.dishes[capacity.min(largest)] += boxes[capacity].min(limits.n.max - counts.n());
        }
        let end = counts.dishes.iter().rposition(|&count| count > 0);
        add(counts, limits.n.max, smallest, end.unwrap_or(smallest));
    }
    for size in limits.dish_sizes() {
        for count in [1, 1 << 8, 1 << 16] {
            let mut counts = Counts {
                boxes: most_boxes,
                ..Counts::default()
            };
            counts.dishes[size] = limits.n.max.min(count);
            for n in [limits.n.min, limits.n.max] {
                add(counts, n, smallest, size);
                add(counts, n, largest, size);
            }
        }
    }
    summaries
}
