//! For a small subtask with no other limit: how 1s, 2s and large dishes compete.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "2s-before-pairs",
        "2s and pairs of 1s compete for 4-boxes, with one 1 left",
        Shuffled,
        &[
            Pack(TWO, &[2], 2),
            Pack(SOME, &[2], 4),
            Pack(MANY, &[1, 1], 4),
            Pack(FEW, &[1], 1),
            Left(ONE, 1),
        ],
    ),
    shape(
        "3s-before-triples",
        "3s and triples compete for large boxes, with two 1s left",
        Ascending,
        &[
            Pack(SOME, &[3], 4),
            Pack(ONE, &[3], 6),
            Pack(ONE, &[2], 2),
            Pack(FEW, &[1, 1, 1], 6),
            Pack(FEW, &[1], 2),
            Left(TWO, 1),
        ],
    ),
    shape(
        "2s-crowded-out",
        "3s take every large box, and 2s stay behind beside empty 1-boxes",
        Shuffled,
        &[
            Pack(SOME, &[3], 4),
            Pack(MANY, &[3], 6),
            Pack(ONE, &[1], 1),
            Left(REST, 2),
            Spare(FEW, 1),
        ],
    ),
    shape(
        "2s-go-everywhere",
        "2s go into every box that fits, and one 6-box stays empty",
        Shuffled,
        &[
            Pack(SOME, &[4], 4),
            Pack(ONE, &[2], 2),
            Pack(SOME, &[1, 2], 6),
            Pack(FEW, &[2], 4),
            Pack(TWO, &[2], 6),
            Spare(ONE, 6),
        ],
    ),
    shape(
        "2s-beside-1-boxes",
        "only 2s, and far more boxes than dishes, but none is large enough",
        Shuffled,
        &[Left(MANY, 2), Most(1)],
    ),
];
