//! Subtask 3: no dish is below 3, so no box is shared.
//!
//! README.md in this folder says how to read a test, and how to add one.

use super::Shape;
use super::random::{BoxesPer100Dishes, uniform};
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    // The limits.
    shape(
        "no-boxes",
        "There is one dish and no box at all, which prints_sum.c ignores.",
        Shuffled,
        &[Left(ONE, 6)],
    ),
    shape(
        "mostly-5s-among-the-most-boxes",
        "N and all four box counts are at their limits, and every dish fits.",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(REST, &[5], 6),
            Pack(TWO, &[4], 4),
            Pack(TWO, &[3], 4),
            Most(1),
            Most(2),
            Most(4),
            Most(6),
        ],
    ),
    // Plenty of boxes, but too small.
    shape(
        "only-4s-beside-small-boxes",
        "N is at its limit and every dish is a 4, so a narrow count shows. Just five boxes are large enough.",
        Shuffled,
        &[
            Pack(ONE, &[4], 4),
            Pack(Amount::Exactly(4), &[4], 6),
            Left(REST, 4),
            Most(1),
            Plenty(2),
        ],
    ),
    shape(
        "3s-beside-small-boxes",
        "There are far more boxes than 3s, but none is large enough.",
        Shuffled,
        &[Left(MANY, 3), Most(1), Most(2)],
    ),
    shape(
        "4s-beside-small-boxes",
        "There are far more boxes than 4s, but just one is large enough.",
        Shuffled,
        &[Pack(ONE, &[4], 4), Left(SOME, 4), Spare(MANY, 1), Most(2)],
    ),
    shape(
        "5s-beside-small-boxes",
        "There are far more boxes than 5s, but two 5s find none, against enough_boxes.py.",
        Shuffled,
        &[Pack(REST, &[5], 6), Left(TWO, 5), Most(1), Most(2), Most(4)],
    ),
    shape(
        "4-boxes-too-small",
        "5s and 6s stay behind beside empty 4-boxes, which dishes_split.py would use.",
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
        "5s-and-6s-outlast-6-boxes",
        "The 6-boxes are enough for the 5s or for the 6s, but not for both, against forgets_the_5s.cpp.",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(TWO, &[5], 6),
            Pack(REST, &[4], 4),
            Pack(ONE, &[3], 4),
            Left(FEW, 5),
            Most(1),
            Spare(TWO, 2),
            Plenty(4),
        ],
    ),
    // Too few boxes.
    shape(
        "3s-outlast-all-boxes",
        "The 3s get only the boxes that larger dishes leave, against smallest_first.cpp.",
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
        "two-3s",
        "3+3 would fill the only box, a 6-box, so one of them stays behind.",
        Ascending,
        &[Pack(ONE, &[3], 6), Left(ONE, 3)],
    ),
    // Random tests, at the largest N.
    uniform(
        "random-large-dishes",
        "Dishes of 3 to 6, with about as many boxes as dishes.",
        &[3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(100),
    ),
    uniform(
        "random-large-dishes-few-boxes",
        "Dishes of 3 to 6, with about one box for three dishes.",
        &[3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(33),
    ),
];
