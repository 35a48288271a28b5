//! Shrinks a failing input to one from which no single simplification still fails.

use crate::validators::input::{BOX_SIZES, Input, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::Result;

/// Says whether the input has become minimal, which it may not have if `must_stop`.
pub fn shrink(
    input: &mut Input,
    limits: &Limits,
    must_stop: impl Fn() -> bool,
    mut fails: impl FnMut(&Input) -> Result<bool>,
) -> Result<bool> {
    // Each pass goes on from where the last one succeeded, and the last pass tries everything.
    let mut resume = 0;
    'simpler: loop {
        let current = input.clone();
        let numbered = || reductions(&current).enumerate();
        let mut tried = std::collections::HashSet::new();
        for (place, reduction) in numbered().skip(resume).chain(numbered().take(resume)) {
            if must_stop() {
                return Ok(false);
            }
            if let Some(candidate) = reduction.apply(&current)
                && limits.admits(&candidate.counts())
                && tried.insert(crate::files::sha256(&candidate.to_bytes()))
                && fails(&candidate)?
            {
                *input = candidate;
                resume = place;
                continue 'simpler;
            }
        }
        return Ok(true);
    }
}

enum Reduction {
    /// Keeps one in so many of the dishes of each size, and of the boxes, so the mix stays.
    Thin {
        dishes: u64,
        boxes: u64,
    },
    DropBoxes {
        capacity: usize,
        count: u64,
    },
    DropDishes {
        start: usize,
        count: usize,
    },
    /// A load often has to go together with its box.
    DropLoad {
        size: u8,
        count: usize,
        capacity: usize,
    },
    ShrinkDish(usize),
    Sort,
}

/// n, n/2, n/4, … 1.
fn halvings(n: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(n), |n| Some(n / 2)).take_while(|&n| n > 0)
}

/// The boldest come first.
fn reductions(input: &Input) -> impl Iterator<Item = Reduction> {
    let n = input.dishes.len();
    let boxes = BOX_SIZES.into_iter().flat_map(|capacity| {
        halvings(input.boxes[capacity]).map(move |count| Reduction::DropBoxes { capacity, count })
    });
    let dishes = halvings(n as u64 / 2).flat_map(move |count| {
        let count = count as usize;
        let starts = (0..=n - count).step_by(count);
        starts.map(move |start| Reduction::DropDishes { start, count })
    });
    let mut loads = Vec::new();
    for size in 1..=LARGEST_DISH as u8 {
        for count in 1..=3 {
            loads.extend(BOX_SIZES.map(|capacity| Reduction::DropLoad {
                size,
                count,
                capacity,
            }));
        }
    }
    let thinnings = [(16, 16), (16, 1), (2, 2), (2, 1)];
    (thinnings.into_iter())
        .map(|(dishes, boxes)| Reduction::Thin { dishes, boxes })
        .chain(boxes)
        .chain(dishes)
        .chain(loads)
        .chain((0..n).map(Reduction::ShrinkDish))
        .chain([Reduction::Sort])
}

impl Reduction {
    /// `None` if it does not apply.
    fn apply(&self, input: &Input) -> Option<Input> {
        let mut simpler = input.clone();
        let Input { dishes, boxes } = &mut simpler;
        match *self {
            Reduction::Thin {
                dishes: one_in,
                boxes: divisor,
            } => {
                let mut seen = [0; LARGEST_DISH + 1];
                dishes.retain(|&size| {
                    seen[usize::from(size)] += 1;
                    seen[usize::from(size)] % one_in == 1
                });
                *boxes = boxes.map(|count| count.div_ceil(divisor));
            }
            Reduction::DropBoxes { capacity, count } => boxes[capacity] -= count,
            Reduction::DropDishes { start, count } => drop(dishes.drain(start..start + count)),
            Reduction::DropLoad {
                size,
                count,
                capacity,
            } => {
                boxes[capacity] = boxes[capacity].checked_sub(1)?;
                for _ in 0..count {
                    dishes.remove(dishes.iter().position(|&dish| dish == size)?);
                }
            }
            Reduction::ShrinkDish(index) => dishes[index] -= 1,
            Reduction::Sort => dishes.sort_unstable(),
        }
        (simpler != *input).then_some(simpler)
    }
}
