//! Subtask 3: no dish below 3, so 4-boxes and 6-boxes compete and nothing is shared.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "s22",
        "aim",
        Shuffled,
        &[
            Pack(REST, &[4], 4),
            Pack(MANY, &[3], 4),
            Pack(SOME, &[3], 6),
            Spare(TWO, 6),
        ],
    ),
    shape(
        "s23",
        "aim",
        Shuffled,
        &[
            Pack(FEW, &[5], 6),
            Pack(ONE, &[4], 4),
            Pack(MANY, &[4], 6),
            Left(FEW, 3),
            Left(ONE, 4),
            Spare(ONE, 1),
            Spare(TWO, 2),
        ],
    ),
    shape(
        "s24",
        "aim",
        Ascending,
        &[
            Pack(FEW, &[6], 6),
            Pack(SOME, &[4], 4),
            Pack(TWO, &[3], 4),
            Left(FEW, 5),
            Left(THREE, 6),
            Most(1),
            Spare(MANY, 2),
            Plenty(4),
        ],
    ),
];
