//! Subtask 4: what the first three leave out, which is how 1s, 2s and large dishes compete.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "s0",
        "aim",
        Shuffled,
        &[
            Pack(THREE, &[2], 2),
            Pack(SOME, &[2], 4),
            Pack(FEW, &[1], 1),
            Left(ONE, 1),
        ],
    ),
    shape(
        "s1",
        "aim",
        Shuffled,
        &[
            Pack(SOME, &[3], 4),
            Pack(MANY, &[3], 6),
            Pack(REST, &[1], 1),
            Left(MANY, 2),
            Spare(FEW, 1),
        ],
    ),
    shape(
        "s2",
        "aim",
        Shuffled,
        &[
            Pack(MANY, &[3], 4),
            Pack(REST, &[3], 6),
            Pack(ONE, &[2], 2),
            Pack(FEW, &[1, 1, 1], 6),
            Pack(ONE, &[1], 2),
            Left(TWO, 1),
        ],
    ),
    shape(
        "s3",
        "aim",
        Descending,
        &[
            Pack(MANY, &[4], 4),
            Pack(SOME, &[1, 2], 6),
            Pack(SOME, &[2], 4),
            Pack(FEW, &[2], 6),
            Spare(ONE, 6),
        ],
    ),
    shape(
        "s4",
        "aim",
        Shuffled,
        &[
            Pack(MANY, &[6], 6),
            Pack(SOME, &[2], 2),
            Pack(ONE, &[2], 4),
            Pack(MANY, &[1, 1], 4),
            Pack(ONE, &[1], 1),
            Spare(ONE, 1),
            Spare(TWO, 4),
        ],
    ),
];
