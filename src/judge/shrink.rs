//! Shrinks a failing input to one from which no single simplification still fails.

use crate::validators::input::{BOX_SIZES, Input};
use crate::validators::limits::Limits;
use anyhow::Result;

/// `fails` may answer `None` to stop early. The result says whether the input is minimal.
pub fn shrink(
    mut input: Input,
    limits: &Limits,
    mut fails: impl FnMut(&Input) -> Result<Option<bool>>,
) -> Result<(Input, bool)> {
    // Each pass goes on from where the last one succeeded, and the last pass tries everything.
    let mut resume = 0;
    'simpler: loop {
        let edits = edits(&input);
        let start = resume.min(edits.len());
        let mut tried = std::collections::HashSet::new();
        for place in (start..edits.len()).chain(0..start) {
            let Some(candidate) = edits[place].apply(&input) else {
                continue;
            };
            if !limits.admits(&candidate.counts())
                || !tried.insert(crate::files::sha256(&candidate.to_bytes()))
            {
                continue;
            }
            match fails(&candidate)? {
                Some(true) => {
                    (input, resume) = (candidate, place);
                    continue 'simpler;
                }
                Some(false) => {}
                None => return Ok((input, false)),
            }
        }
        return Ok((input, true));
    }
}

enum Reduction {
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
fn edits(input: &Input) -> Vec<Reduction> {
    let n = input.dishes.len();
    let mut edits = Vec::new();
    for capacity in BOX_SIZES {
        edits.extend(
            halvings(input.boxes[capacity]).map(|count| Reduction::DropBoxes { capacity, count }),
        );
    }
    for count in halvings(n as u64 / 2).map(|count| count as usize) {
        edits.extend(
            (0..=n - count)
                .step_by(count)
                .map(|start| Reduction::DropDishes { start, count }),
        );
    }
    for (size, count) in (1..=6).flat_map(|size| [(size, 1), (size, 2), (size, 3)]) {
        edits.extend(BOX_SIZES.map(|capacity| Reduction::DropLoad {
            size,
            count,
            capacity,
        }));
    }
    edits.extend((0..n).map(Reduction::ShrinkDish));
    edits.push(Reduction::Sort);
    edits
}

impl Reduction {
    /// `None` if it does not apply.
    fn apply(&self, input: &Input) -> Option<Input> {
        let mut simpler = input.clone();
        let Input { dishes, boxes } = &mut simpler;
        match *self {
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
