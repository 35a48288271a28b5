//! For a subtask with no dish below 3: 4-boxes and 6-boxes compete and nothing is shared.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "no-boxes",
        "N = 1 and no box at all: the answer is 0",
        Shuffled,
        &[Left(ONE, 6)],
    ),
    shape(
        "run-out-on-3s",
        "the largest N, and 6-boxes run out with one 3 left",
        Shuffled,
        &[
            Pack(REST, &[5], 6),
            Pack(FEW, &[4], 6),
            Pack(FEW, &[3], 6),
            Left(ONE, 3),
        ],
    ),
    shape(
        "run-out-on-5s",
        "6-boxes run out on 5s, and the 6s come last in the input",
        Ascending,
        &[
            Pack(SOME, &[6], 6),
            Pack(MANY, &[5], 6),
            Left(ONE, 4),
            Left(THREE, 5),
        ],
    ),
    shape(
        "3s-overflow",
        "4-boxes run out on 3s, and the rest leave one 6-box empty",
        Descending,
        &[
            Pack(FEW, &[4], 4),
            Pack(FEW, &[3], 4),
            Pack(FEW, &[3], 6),
            Spare(ONE, 6),
        ],
    ),
    shape(
        "3s-outlast-all-boxes",
        "4s leave some 4-boxes, and 3s take those and the last 6-boxes, with two left",
        Shuffled,
        &[
            Pack(THREE, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(MANY, &[4], 4),
            Pack(FEW, &[3], 4),
            Pack(SOME, &[3], 6),
            Left(TWO, 3),
            Spare(ONE, 1),
            Spare(FEW, 2),
        ],
    ),
    shape(
        "4s-overflow",
        "4s take every large box, and small boxes must stay empty",
        Shuffled,
        &[
            Pack(MANY, &[4], 4),
            Pack(THREE, &[4], 6),
            Left(SOME, 3),
            Left(REST, 4),
            Spare(MANY, 1),
            Most(2),
        ],
    ),
    shape(
        "4-boxes-too-small",
        "5s and 6s stay behind beside plenty of 4-boxes",
        Shuffled,
        &[
            Pack(THREE, &[6], 6),
            Pack(REST, &[4], 4),
            Pack(ONE, &[3], 4),
            Left(SOME, 5),
            Left(FEW, 6),
            Most(1),
            Spare(TWO, 2),
            Plenty(4),
        ],
    ),
    shape(
        "large-dishes-among-the-most-boxes",
        "dishes of 3 to 6 all fit, with the most boxes of every kind",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(MANY, &[5], 6),
            Pack(MANY, &[4], 4),
            Pack(SOME, &[3], 4),
            Most(1),
            Most(2),
            Most(4),
            Most(6),
        ],
    ),
    shape(
        "5s-beside-small-boxes",
        "the largest N, only 5s, and far more boxes than dishes, but the large enough ones are two short",
        Shuffled,
        &[Pack(REST, &[5], 6), Left(TWO, 5), Most(1), Most(2), Most(4)],
    ),
    shape(
        "3s-beside-small-boxes",
        "only 3s, and far more boxes than dishes, but none is large enough",
        Shuffled,
        &[Left(MANY, 3), Most(1), Most(2)],
    ),
    shape(
        "4s-beside-small-boxes",
        "only 4s, and far more boxes than dishes, but just one is large enough",
        Shuffled,
        &[Pack(ONE, &[4], 4), Left(SOME, 4), Spare(MANY, 1), Most(2)],
    ),
];
