//! Subtask 2: only 6-boxes. A shape with no dish below 3 serves subtask 3 as well.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "s14",
        "aim",
        Shuffled,
        &[Pack(MANY, &[1, 2], 6), Pack(SOME, &[2], 6), Most(6)],
    ),
    shape(
        "s15",
        "aim",
        Shuffled,
        &[
            Pack(SOME, &[3], 6),
            Pack(MANY, &[1, 2], 6),
            Pack(TWO, &[1, 1, 1], 6),
            Left(TWO, 1),
        ],
    ),
    shape(
        "s16",
        "aim",
        Shuffled,
        &[Pack(MANY, &[3], 6), Pack(FEW, &[2], 6), Left(FEW, 2)],
    ),
    shape(
        "s17",
        "aim",
        Descending,
        &[
            Pack(REST, &[5], 6),
            Pack(TWO, &[4], 6),
            Left(FEW, 1),
            Left(MANY, 2),
            Left(ONE, 4),
        ],
    ),
    shape("s25", "aim", Shuffled, &[Left(ONE, 6)]),
    shape(
        "s26",
        "aim",
        Shuffled,
        &[Pack(FEW, &[4], 6), Pack(FEW, &[3], 6), Left(ONE, 3)],
    ),
    shape(
        "s27",
        "aim",
        Shuffled,
        &[Pack(MANY, &[6], 6), Pack(MANY, &[5], 6), Left(FEW, 5)],
    ),
];
