//! Subtask 1: every dish is a 1. A shape with only 6-boxes serves subtask 2 as well.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "s10",
        "aim",
        Ascending,
        &[
            Pack(MANY, &[1, 1], 4),
            Pack(ONE, &[1], 2),
            Spare(MANY, 2),
            Plenty(4),
        ],
    ),
    shape(
        "s11",
        "aim",
        Shuffled,
        &[
            Pack(THREE, &[1, 1, 1], 6),
            Pack(TWO, &[1, 1], 4),
            Pack(FEW, &[1], 1),
            Pack(ONE, &[1], 2),
            Left(SOME, 1),
        ],
    ),
    shape(
        "s12",
        "aim",
        Shuffled,
        &[
            Pack(FEW, &[1, 1, 1], 6),
            Pack(ONE, &[1], 1),
            Spare(TWO, 1),
            Spare(THREE, 2),
        ],
    ),
    shape(
        "s13",
        "aim",
        Shuffled,
        &[
            Pack(FEW.even(), &[1, 1, 1], 6),
            Pack(ONE, &[1], 4),
            Most(4),
            Spare(MANY, 6),
        ],
    ),
    shape("s18", "aim", Shuffled, &[Pack(ONE, &[1], 6)]),
    shape("s19", "aim", Shuffled, &[Pack(FEW, &[1, 1, 1], 6)]),
    shape(
        "s20",
        "aim",
        Shuffled,
        &[Pack(FEW, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6), Plenty(6)],
    ),
    shape(
        "s21",
        "aim",
        Shuffled,
        &[Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6)],
    ),
    shape("s5", "aim", Shuffled, &[Pack(ONE, &[1], 4), Spare(FEW, 4)]),
    shape("s6", "aim", Shuffled, &[Pack(REST, &[1], 2), Plenty(2)]),
    shape("s7", "aim", Shuffled, &[Pack(FEW, &[1], 1), Plenty(1)]),
    shape(
        "s8",
        "aim",
        Shuffled,
        &[Pack(SOME, &[1, 1], 4), Pack(ONE, &[1], 4)],
    ),
    shape("s9", "aim", Shuffled, &[Pack(MANY, &[1, 1], 4)]),
];
