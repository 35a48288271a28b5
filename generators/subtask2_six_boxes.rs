//! For a subtask with only 6-boxes.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "2s-outlast-1s",
        "1s run out beside 2s, with the most 6-boxes allowed",
        Shuffled,
        &[Pack(MANY, &[1, 2], 6), Pack(MANY, &[2], 6), Most(6)],
    ),
    shape(
        "all-sizes-among-the-most-6-boxes",
        "the largest N with many of each size, and the most 6-boxes, so a lost dish shows",
        Shuffled,
        &[
            Pack(REST, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(SOME, &[4], 6),
            Pack(SOME, &[3], 6),
            Pack(SOME, &[2], 6),
            Pack(SOME, &[1], 6),
            Most(6),
        ],
    ),
    shape(
        "run-out-on-2s",
        "boxes run out with two 2s left, which may not share",
        Ascending,
        &[Pack(SOME, &[3], 6), Pack(FEW, &[2], 6), Left(TWO, 2)],
    ),
    shape(
        "run-out-on-4s",
        "the largest N, and 4s take every box: no 1 or 2 may join them",
        Shuffled,
        &[Pack(FEW, &[4], 6), Left(REST, 1), Left(SOME, 2)],
    ),
    shape(
        "two-1s-left",
        "boxes run out on triples with two 1s left, so 1+2 must come first",
        Shuffled,
        &[
            Pack(THREE, &[5], 6),
            Pack(SOME, &[3], 6),
            Pack(MANY, &[1, 2], 6),
            Pack(TWO, &[1, 1, 1], 6),
            Left(TWO, 1),
        ],
    ),
];
