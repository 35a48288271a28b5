//! Subtask 4: N is small, and there is no other limit. The tests of subtasks 1 to 3 count here too.
//!
//! README.md in this folder says how to read a test, and how to add one.

use super::Shape;
use super::random::{BoxesPer100Dishes, uniform};
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    // The limits.
    shape(
        "small-mix-among-the-most-boxes",
        "N and all four box counts are at their limits, with dishes of every size.",
        Descending,
        &[
            Pack(SOME, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(SOME, &[4], 4),
            Pack(SOME, &[3], 4),
            Pack(MANY, &[2], 2),
            Pack(REST, &[1], 1),
            Most(1),
            Most(2),
            Most(4),
            Most(6),
        ],
    ),
    // Against wrong ideas.
    shape(
        "2s-beside-1-boxes",
        "There are far more boxes than 2s, but none is large enough.",
        Shuffled,
        &[Left(MANY, 2), Most(1)],
    ),
    shape(
        "3s-before-triples",
        "The 1s come first in the input, so input_order.cpp gives them boxes that 3s need.",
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
        "crowded-beside-1-boxes",
        "Useless 1-boxes make the room look ample, so a search that prunes by room is too slow.",
        Shuffled,
        &[
            Pack(between(20, 22), &[1, 2], 6),
            Pack(between(20, 22), &[2], 4),
            Pack(between(20, 22), &[1], 1),
            Left(REST, 2),
            Most(1),
        ],
    ),
    shape(
        "1s-in-threes-beside-2s",
        "Dividing by 3 leaves a rounding error in many linear programs that a-1-and-four-2s lets pass.",
        Ascending,
        &[
            Pack(TWO, &[2], 2),
            Pack(Amount::Exactly(7), &[1, 2], 6),
            Left(Amount::Exactly(12), 1),
            Left(TWO, 2),
        ],
    ),
    // The edge of the half-empty rule, with a single box.
    shape(
        "a-1-a-2-and-a-4-box",
        "1+2 is one unit too much to share the 4-box, so only the 2 is packed.",
        Ascending,
        &[Pack(ONE, &[2], 4), Left(ONE, 1)],
    ),
    shape(
        "two-2s-and-a-4-box",
        "2+2 would fill the 4-box, which is not allowed, though half_rule_ignored.cpp packs both.",
        Ascending,
        &[Pack(ONE, &[2], 4), Left(ONE, 2)],
    ),
    // Random tests, at the largest N.
    uniform(
        "random-small",
        "Dishes of all sizes, with about as many boxes as dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(100),
    ),
    uniform(
        "random-small-few-boxes",
        "Dishes of all sizes, with about one box for three dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(33),
    ),
];
