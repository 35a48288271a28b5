//! Subtask 2: there are only 6-boxes.
//!
//! README.md in this folder says how to read a test, and how to add one.

use super::Shape;
use super::random::{BoxesPer100Dishes, uniform};
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    // The limits.
    shape(
        "all-sizes-among-the-most-6-boxes",
        "N and b_6 are at their limits and every dish fits, so a lost dish shows.",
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
        "two-1s-among-the-most-6-boxes",
        "Each dish must count once, however many boxes could take it.",
        Shuffled,
        &[Pack(ONE, &[1, 1], 6), Most(6)],
    ),
    shape(
        "mostly-6s-then-1-and-2",
        "N is at its limit, and the total passes 8 bits as soon as N may be 64.",
        Shuffled,
        &[
            Pack(REST, &[6], 6),
            Pack(FEW, &[5], 6),
            Pack(FEW, &[4], 6),
            Pack(between(7, 8), &[3], 6),
            Pack(between(13, 16), &[1, 2], 6),
            Left(ONE, 1),
        ],
    ),
    // Against wrong ideas.
    shape(
        "a-1-and-four-2s",
        "A linear program in floating point ends just below 9 here, so a cast to an integer gives 8.",
        Ascending,
        &[Pack(ONE, &[1, 2], 6), Pack(THREE, &[2], 6)],
    ),
    shape(
        "a-1-and-a-2-in-every-box",
        "Every box needs 1+2, but the search of ternary_on_mixed_boxes.cpp settles for fewer.",
        Shuffled,
        &[Pack(between(31, 39), &[1, 2], 6), Left(ONE, 1)],
    ),
    shape(
        "large-dishes-then-1-and-2",
        "N is at its limit, and after the large dishes each remaining box must take 1+2.",
        Shuffled,
        &[
            Pack(REST, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(SOME, &[4], 6),
            Pack(SOME, &[3], 6),
            Pack(between(13, 16), &[1, 2], 6),
            Left(ONE, 1),
        ],
    ),
    // The edge of the half-empty rule, with a single box.
    shape(
        "a-1-and-a-2",
        "1+2 leaves the box exactly half empty, which no_one_plus_two.rs does not use.",
        Ascending,
        &[Pack(ONE, &[1, 2], 6)],
    ),
    shape(
        "a-1-and-a-3",
        "1+3 is one unit too much to share the box, though half_rule_ignored.cpp packs both.",
        Ascending,
        &[Pack(ONE, &[3], 6), Left(ONE, 1)],
    ),
    shape(
        "two-2s",
        "2+2 is too much to share the box, though equal_dishes_exempt.rs packs both.",
        Ascending,
        &[Pack(ONE, &[2], 6), Left(ONE, 2)],
    ),
    shape(
        "two-1s-and-a-2",
        "1+1+2 is one unit too much, so the box takes 1+2 and a 1 stays behind.",
        Ascending,
        &[Pack(ONE, &[1, 2], 6), Left(ONE, 1)],
    ),
    // Random tests, at the largest N.
    uniform(
        "random-many-6-boxes",
        "Dishes of all sizes, with about as many boxes as dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[6],
        BoxesPer100Dishes(100),
    ),
    uniform(
        "random-few-6-boxes",
        "Dishes of all sizes, with about one box for three dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[6],
        BoxesPer100Dishes(33),
    ),
];
