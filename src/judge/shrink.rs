//! Makes a failing input smaller and simpler, step by step, for as long as it still fails.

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
                && tried.insert(crate::support::files::sha256(&candidate.to_bytes()))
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
    /// Drops the first `count` dishes of a size, or makes them of the size `to`.
    ChangeSize {
        size: u8,
        count: u64,
        to: Option<u8>,
    },
    ShrinkDish(usize),
    Sort,
}

/// Up to this N, each dish is tried by itself too, for a failure that depends on their order.
const FEW_DISHES: usize = 30;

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
    let mut sizes = Vec::new();
    for (size, total) in (0..).zip(input.counts().dishes).skip(1) {
        for to in [None, Some(1), Some(size - 1)] {
            if to.is_none_or(|to| (1..size).contains(&to)) {
                sizes.extend(halvings(total).map(|count| Reduction::ChangeSize {
                    size,
                    count,
                    to,
                }));
            }
        }
    }
    // Once the dishes are sorted, only their counts matter, and the changes of size cover those.
    let by_place = if n > FEW_DISHES && input.dishes.is_sorted() {
        0
    } else {
        n
    };
    let dishes = halvings(by_place as u64 / 2).flat_map(move |count| {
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
        .chain([Reduction::Sort])
        .chain(boxes)
        .chain(sizes)
        .chain(loads)
        .chain(dishes)
        .chain((0..by_place).map(Reduction::ShrinkDish))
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
            Reduction::ChangeSize { size, count, to } => {
                let was_sorted = dishes.is_sorted();
                let chosen = dishes.iter_mut().filter(|dish| **dish == size);
                for dish in chosen.take(count as usize) {
                    *dish = to.unwrap_or(0);
                }
                dishes.retain(|&dish| dish > 0);
                if was_sorted {
                    dishes.sort_unstable();
                }
            }
            Reduction::ShrinkDish(index) => dishes[index] -= 1,
            Reduction::Sort => dishes.sort_unstable(),
        }
        (simpler != *input).then_some(simpler)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::package;

    /// The dishes that are left, and how many runs it took.
    fn shrink_and_count_runs(fails: impl Fn(&[u8]) -> bool) -> (Vec<u8>, usize) {
        let mut input = Input {
            dishes: [6, 2, 5, 1, 4, 3].repeat(2000),
            boxes: [0, 900, 900, 0, 900, 0, 900],
        };
        let limits = package::frozen().manifest.limits;
        let mut runs = 0;
        let is_minimal = shrink(
            &mut input,
            &limits,
            || false,
            |candidate| {
                runs += 1;
                Ok(fails(&candidate.dishes))
            },
        );
        assert!(is_minimal.unwrap() && input.boxes == [0; 7]);
        (input.dishes, runs)
    }

    #[test]
    fn a_failure_that_needs_many_dishes_takes_few_runs() {
        let (dishes, runs) = shrink_and_count_runs(|dishes| dishes.len() > 1000);
        assert!(dishes == [1; 1001] && runs < 300, "{runs} runs");
    }

    #[test]
    fn a_failure_that_depends_on_the_order_is_shrunk_too() {
        assert_eq!(
            shrink_and_count_runs(|dishes| !dishes.is_sorted()).0,
            [2, 1]
        );
    }
}
