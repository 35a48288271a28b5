//! Subtask 1: every dish is a 1.
//!
//! README.md in this folder says how to read a test, and how to add one.

use super::Shape;
use super::random::{BoxesPer100Dishes, uniform};
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    // The limits.
    shape(
        "1s-without-boxes",
        "There is no box at all, so the answer is 0.",
        Shuffled,
        &[Left(ONE, 1)],
    ),
    shape(
        "1s-among-the-most-boxes",
        "N and all four box counts are at their limits, which overruns list_of_boxes.rs.",
        Shuffled,
        &[Pack(REST, &[1], 1), Most(1), Most(2), Most(4), Most(6)],
    ),
    shape(
        "one-in-a-6-box",
        "A single dish has only the largest box to go into.",
        Shuffled,
        &[Pack(ONE, &[1], 6)],
    ),
    shape(
        "only-1s-among-6-boxes",
        "The 1s fill as many 6-boxes as N allows and one more, so a narrow count shows in subtask 2 too.",
        Shuffled,
        &[Pack(REST, &[1, 1, 1], 6), Pack(ONE, &[1], 6), Plenty(6)],
    ),
    // The last dish or two.
    shape(
        "1-boxes-only",
        "There are only 1-boxes, which one_boxes_unused.rs forgets.",
        Shuffled,
        &[Pack(MANY, &[1], 1), Plenty(1)],
    ),
    shape(
        "pairs-fill-4-boxes",
        "Each 4-box must take two dishes, which more_than_half.cpp forbids.",
        Shuffled,
        &[Pack(FEW, &[1, 1], 4)],
    ),
    shape(
        "pairs-then-one",
        "The last 4-box must take a single dish, not a pair.",
        Shuffled,
        &[Pack(FEW, &[1, 1], 4), Pack(ONE, &[1], 4)],
    ),
    shape(
        "last-1-among-6-boxes",
        "One dish is left after the triples, and must count once, not once for each spare 6-box.",
        Shuffled,
        &[
            Pack(between(29, 32), &[1, 1, 1], 6),
            Pack(ONE, &[1], 6),
            Plenty(6),
        ],
    ),
    shape(
        "one-among-large-boxes",
        "One dish is left that fits a 4-box or a 6-box, and must count only once.",
        Shuffled,
        &[
            Pack(SOME.even(), &[1, 1, 1], 6),
            Pack(ONE, &[1], 4),
            Plenty(4),
            Spare(FEW, 6),
        ],
    ),
    // The edge of the half-empty rule, with a single box.
    shape(
        "two-1s-and-a-2-box",
        "1+1 would fill the 2-box, so only one dish is packed.",
        Ascending,
        &[Pack(ONE, &[1], 2), Left(ONE, 1)],
    ),
    shape(
        "two-1s-and-a-4-box",
        "1+1 leaves the 4-box exactly half empty, which is allowed.",
        Ascending,
        &[Pack(ONE, &[1, 1], 4)],
    ),
    shape(
        "three-1s-and-a-4-box",
        "1+1+1 is one unit too much for the 4-box, so one dish stays behind.",
        Ascending,
        &[Pack(ONE, &[1, 1], 4), Left(ONE, 1)],
    ),
    shape(
        "three-1s-and-a-6-box",
        "1+1+1 is allowed in the 6-box, which two_dishes_at_most.cpp misses.",
        Ascending,
        &[Pack(ONE, &[1, 1, 1], 6)],
    ),
    // Random tests, at the largest N.
    uniform(
        "random-1s",
        "Only 1s, with about as many boxes as dishes.",
        &[1],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(100),
    ),
    uniform(
        "random-1s-few-boxes",
        "Only 1s, with about one box for three dishes.",
        &[1],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(33),
    ),
];
