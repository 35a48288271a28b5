//! For a subtask in which every dish is a 1.

use super::Shape;
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    shape(
        "one-in-a-6-box",
        "N = 1: a lone 1 takes the only box, a 6-box",
        Shuffled,
        &[Pack(ONE, &[1], 6)],
    ),
    shape(
        "one-in-a-4-box",
        "N = 1: a lone 1 takes one of the most 4-boxes allowed",
        Shuffled,
        &[Pack(ONE, &[1], 4), Most(4)],
    ),
    shape(
        "1-boxes-only",
        "the dishes run out among plenty of 1-boxes",
        Shuffled,
        &[Pack(MANY, &[1], 1), Plenty(1)],
    ),
    shape(
        "2-boxes-only",
        "the largest N, and the dishes run out among plenty of 2-boxes",
        Shuffled,
        &[Pack(REST, &[1], 2), Plenty(2)],
    ),
    shape(
        "pairs-exact",
        "dishes and 4-boxes run out together, on a pair",
        Shuffled,
        &[Pack(FEW, &[1, 1], 4)],
    ),
    shape(
        "pairs-then-one",
        "the last 4-box takes the odd dish",
        Shuffled,
        &[Pack(FEW, &[1, 1], 4), Pack(ONE, &[1], 4)],
    ),
    shape(
        "odd-one-has-a-choice",
        "the odd dish fits a 2-box or a 4-box, and must count once",
        Shuffled,
        &[
            Pack(MANY, &[1, 1], 4),
            Pack(ONE, &[1], 2),
            Spare(SOME, 2),
            Plenty(4),
        ],
    ),
    shape(
        "triples-exact",
        "dishes and 6-boxes run out together, on a triple",
        Shuffled,
        &[Pack(SOME, &[1, 1, 1], 6)],
    ),
    shape(
        "triples-then-pair",
        "the last 6-box must take the last two dishes",
        Shuffled,
        &[Pack(FEW, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6)],
    ),
    shape(
        "triples-with-plenty",
        "two dishes remain after the triples, with 6-boxes to spare",
        Shuffled,
        &[Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6), Plenty(6)],
    ),
    shape(
        "lone-1-among-6-boxes",
        "one dish remains after the triples, with plenty of 6-boxes, and must count once",
        Shuffled,
        &[Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1], 6), Plenty(6)],
    ),
    shape(
        "one-after-triples",
        "6-boxes run out with one dish left, and small boxes to spare",
        Shuffled,
        &[
            Pack(FEW, &[1, 1, 1], 6),
            Pack(ONE, &[1], 1),
            Spare(TWO, 1),
            Spare(THREE, 2),
        ],
    ),
    shape(
        "one-among-large-boxes",
        "one dish remains after triples or pairs, with both large boxes to spare",
        Shuffled,
        &[
            Pack(SOME.even(), &[1, 1, 1], 6),
            Pack(ONE, &[1], 4),
            Plenty(4),
            Spare(FEW, 6),
        ],
    ),
    shape(
        "all-boxes-run-out",
        "every kind of box runs out, so an overfilled one shows",
        Shuffled,
        &[
            Pack(SOME, &[1, 1, 1], 6),
            Pack(TWO, &[1, 1], 4),
            Pack(REST, &[1], 1),
            Pack(ONE, &[1], 2),
            Left(FEW, 1),
        ],
    ),
    shape(
        "1s-without-boxes",
        "no box at all, so nothing may be packed",
        Shuffled,
        &[Left(ONE, 1)],
    ),
    shape(
        "1s-among-the-most-boxes",
        "the largest N, and the most boxes of every kind",
        Shuffled,
        &[Pack(REST, &[1], 1), Most(1), Most(2), Most(4), Most(6)],
    ),
];
