//! Subtask 5: N is large. These tests tell fast programs from slow ones. They must also catch wrong
//! ideas by themselves, since a contestant may use brute force for small N and a wrong greedy above.
//!
//! README.md in this folder says how to read a test, and how to add one.

use super::Shape;
use super::random::{BoxesPer100Dishes, uniform};
use super::recipe::{Order::*, Part::*, *};

pub const SHAPES: &[Shape] = &[
    // The limits.
    shape(
        "everything-fits",
        "N is at its limit and every dish fits, so counter_16_bits.cpp loses some.",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(SOME, &[4], 4),
            Pack(SOME, &[3], 4),
            Pack(SOME, &[2], 2),
            Pack(REST, &[1], 1),
            Most(1),
            Most(2),
            Most(4),
            Plenty(6),
        ],
    ),
    shape(
        "every-1-box",
        "N and b_1 are at their limits and every 1-box is used, against arrays that are too small.",
        Shuffled,
        &[Pack(REST, &[1], 1)],
    ),
    shape(
        "every-2-box",
        "Every 2-box that the limits allow is needed.",
        Shuffled,
        &[Pack(REST, &[2], 2), Pack(SOME, &[1], 2)],
    ),
    shape(
        "every-4-box",
        "Every 4-box that the limits allow is needed.",
        Shuffled,
        &[
            Pack(SOME, &[4], 4),
            Pack(MANY, &[3], 4),
            Pack(REST, &[2], 4),
            Pack(ONE, &[1], 4),
        ],
    ),
    shape(
        "every-6-box",
        "Every dish is a 6 and fits, giving the largest answer, which total_as_double.cpp misprints.",
        Shuffled,
        &[
            Pack(REST, &[6], 6),
            Spare(MANY, 1),
            Spare(FEW, 2),
            Spare(FEW, 4),
        ],
    ),
    shape(
        "many-dishes-without-boxes",
        "There are many dishes and no box at all, so the answer is 0.",
        Shuffled,
        &[Left(FEW, 1), Left(FEW, 2), Left(ONE, 3), Left(TWO, 6)],
    ),
    shape(
        "many-dishes-among-the-most-boxes",
        "All four box counts are at their limits, and every dish fits.",
        Shuffled,
        &[
            Pack(ONE, &[6], 6),
            Pack(TWO, &[3], 4),
            Pack(FEW, &[2], 2),
            Pack(FEW, &[1], 1),
            Most(1),
            Most(2),
            Most(4),
            Most(6),
        ],
    ),
    // Each size of dish reaches N by itself, against a list or a count that is too small for it.
    shape(
        "only-2s",
        "Every dish is a 2, and all but one find a box.",
        Shuffled,
        &[
            Pack(MANY, &[2], 6),
            Pack(MANY, &[2], 4),
            Pack(REST, &[2], 2),
            Left(ONE, 2),
        ],
    ),
    shape(
        "only-3s",
        "Every dish is a 3, and all but one find a box.",
        Shuffled,
        &[
            Pack(MANY, &[3], 6),
            Pack(REST, &[3], 4),
            Left(ONE, 3),
            Spare(FEW, 2),
        ],
    ),
    shape(
        "only-4s",
        "Every dish is a 4, and all but one find a box.",
        Shuffled,
        &[
            Pack(MANY, &[4], 4),
            Pack(REST, &[4], 6),
            Left(ONE, 4),
            Spare(FEW, 1),
        ],
    ),
    shape(
        "only-5s",
        "Every dish is a 5, and all but one find a box.",
        Shuffled,
        &[Pack(REST, &[5], 6), Left(ONE, 5), Spare(MANY, 4)],
    ),
    // A program may take its branch for a small subtask without looking at N. These tests keep that
    // subtask's other limits, and use up the boxes of every size.
    shape(
        "many-1s-outlast-all-boxes",
        "Subtask 1 at the largest N, with boxes of every size.",
        Shuffled,
        &[
            Pack(SOME, &[1], 1),
            Pack(FEW, &[1], 2),
            Pack(SOME, &[1, 1], 4),
            Pack(SOME, &[1, 1, 1], 6),
            Left(REST, 1),
        ],
    ),
    shape(
        "many-dishes-outlast-6-boxes",
        "Subtask 2 at the largest N, with dishes of every size.",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(FEW, &[5], 6),
            Pack(FEW, &[4], 6),
            Pack(FEW, &[3], 6),
            Pack(SOME, &[1, 2], 6),
            Pack(SOME, &[1, 1, 1], 6),
            Left(REST, 1),
        ],
    ),
    shape(
        "many-large-dishes-outlast-boxes",
        "Subtask 3 at the largest N, with boxes of every size.",
        Shuffled,
        &[
            Pack(SOME, &[6], 6),
            Pack(SOME, &[5], 6),
            Pack(MANY, &[4], 4),
            Pack(SOME, &[3], 4),
            Pack(SOME, &[3], 6),
            Left(REST, 3),
            Spare(FEW, 1),
            Spare(SOME, 2),
        ],
    ),
    // Against wrong ideas.
    shape(
        "6s-beside-small-boxes",
        "There are far more boxes than 6s, but just three are large enough.",
        Shuffled,
        &[
            Pack(THREE, &[6], 6),
            Left(FEW, 6),
            Most(1),
            Most(2),
            Most(4),
        ],
    ),
    shape(
        "three-2s-left",
        "The 6-boxes run out just after the 1s do, and three 2s stay behind.",
        Shuffled,
        &[
            Pack(MANY, &[3], 6),
            Pack(FEW, &[1, 2], 6),
            Pack(ONE, &[2], 6),
            Left(THREE, 2),
        ],
    ),
    // Against slow programs: N is at its limit, and the boxes are too few. Between them, these
    // tests repeat each step of the reference solution many times, as the audit demands.
    shape(
        "crowded-by-2s",
        "Every 1 shares a 6-box with a 2, so scan_for_a_partner.cpp is too slow.",
        Shuffled,
        &[
            Pack(ONE, &[6], 6),
            Pack(ONE, &[4], 6),
            Pack(percent(2), &[3], 6),
            Pack(percent(34), &[1, 2], 6),
            Pack(percent(10), &[2], 6),
            Left(REST, 2),
        ],
    ),
    shape(
        "crowded-by-1s",
        "The 1s share boxes in every way that there is, and a single 1 stays behind.",
        Shuffled,
        &[
            Pack(ONE, &[6], 6),
            Pack(ONE, &[5], 6),
            Pack(percent(8), &[4], 4),
            Pack(THREE, &[2], 2),
            Pack(percent(15), &[1, 2], 6),
            Pack(percent(10), &[1, 1, 1], 6),
            Pack(percent(10), &[1, 1], 4),
            Pack(REST, &[1], 1),
            Left(ONE, 1),
        ],
    ),
    shape(
        "crowded-6-boxes-only",
        "Just one mix of 1+2 and 1+1+1 is best, so a search that skips some mixes misses it.",
        Shuffled,
        &[
            Pack(percent(28), &[1, 2], 6),
            Pack(percent(12), &[1, 1, 1], 6),
            Pack(REST, &[6], 6),
            Left(ONE, 1),
        ],
    ),
    shape(
        "crowded-alternating",
        "1s and 2s take turns, and many find no box, so leftovers_scan_all_boxes.cpp is too slow.",
        Alternating,
        &[
            Pack(percent(35), &[1, 2], 6),
            Pack(percent(10), &[2], 4),
            Left(percent(13), 1),
            Left(REST, 2),
        ],
    ),
    shape(
        "crowded-ascending",
        "Large dishes compete for 6-boxes, and the ones that must win come last.",
        Ascending,
        &[
            Pack(percent(10), &[6], 6),
            Pack(percent(10), &[5], 6),
            Pack(percent(10), &[4], 4),
            Pack(percent(10), &[4], 6),
            Pack(percent(10), &[3], 6),
            Left(REST, 3),
        ],
    ),
    shape(
        "crowded-descending",
        "Small dishes use up the small boxes one by one, and come largest first.",
        Descending,
        &[
            Pack(percent(15), &[3], 4),
            Pack(percent(15), &[2], 2),
            Pack(percent(15), &[1], 2),
            Pack(percent(15), &[1], 1),
            Left(REST, 1),
        ],
    ),
    // Random tests, at the largest N.
    uniform(
        "random-full-size",
        "Dishes of all sizes, with about as many boxes as dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(100),
    ),
    uniform(
        "random-full-size-few-boxes",
        "Dishes of all sizes, with about one box for three dishes.",
        &[1, 2, 3, 4, 5, 6],
        &[1, 2, 4, 6],
        BoxesPer100Dishes(33),
    ),
];
