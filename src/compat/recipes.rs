//! The recipes of the releases that today's generators do not have. Older plans name them, so
//! nothing here may change.

use crate::generators::recipe::{Order::*, Part::*, *};

/// Each with the number of its generator, and its name.
#[rustfmt::skip]
pub const RECIPES: &[(usize, &str, Order, &[Part])] = &[
    (1, "one-in-a-4-box", Shuffled, &[Pack(ONE, &[1], 4), Most(4)]),
    (1, "2-boxes-only", Shuffled, &[Pack(REST, &[1], 2), Plenty(2)]),
    (1, "pairs-exact", Shuffled, &[Pack(FEW, &[1, 1], 4)]),
    (1, "odd-one-has-a-choice", Shuffled, &[Pack(MANY, &[1, 1], 4), Pack(ONE, &[1], 2), Spare(SOME, 2), Plenty(4)]),
    (1, "triples-exact", Shuffled, &[Pack(SOME, &[1, 1, 1], 6)]),
    (1, "triples-then-pair", Shuffled, &[Pack(FEW, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6)]),
    (1, "triples-with-plenty", Shuffled, &[Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6), Plenty(6)]),
    (1, "one-after-triples", Shuffled, &[Pack(FEW, &[1, 1, 1], 6), Pack(ONE, &[1], 1), Spare(TWO, 1), Spare(THREE, 2)]),
    (1, "all-boxes-run-out", Shuffled, &[Pack(SOME, &[1, 1, 1], 6), Pack(TWO, &[1, 1], 4), Pack(REST, &[1], 1), Pack(ONE, &[1], 2), Left(FEW, 1)]),
    (1, "lone-1-among-6-boxes", Shuffled, &[Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1], 6), Plenty(6)]),
    (2, "2s-outlast-1s", Shuffled, &[Pack(MANY, &[1, 2], 6), Pack(MANY, &[2], 6), Most(6)]),
    (2, "run-out-on-2s", Ascending, &[Pack(SOME, &[3], 6), Pack(FEW, &[2], 6), Left(TWO, 2)]),
    (2, "run-out-on-4s", Shuffled, &[Pack(FEW, &[4], 6), Left(REST, 1), Left(SOME, 2)]),
    (2, "two-1s-left", Shuffled, &[Pack(THREE, &[5], 6), Pack(SOME, &[3], 6), Pack(MANY, &[1, 2], 6), Pack(TWO, &[1, 1, 1], 6), Left(TWO, 1)]),
    (3, "run-out-on-3s", Shuffled, &[Pack(REST, &[5], 6), Pack(FEW, &[4], 6), Pack(FEW, &[3], 6), Left(ONE, 3)]),
    (3, "run-out-on-5s", Ascending, &[Pack(SOME, &[6], 6), Pack(MANY, &[5], 6), Left(ONE, 4), Left(THREE, 5)]),
    (3, "3s-overflow", Descending, &[Pack(FEW, &[4], 4), Pack(FEW, &[3], 4), Pack(FEW, &[3], 6), Spare(ONE, 6)]),
    (3, "4s-overflow", Shuffled, &[Pack(MANY, &[4], 4), Pack(THREE, &[4], 6), Left(SOME, 3), Left(REST, 4), Spare(MANY, 1), Most(2)]),
    (3, "large-dishes-among-the-most-boxes", Shuffled, &[Pack(SOME, &[6], 6), Pack(MANY, &[5], 6), Pack(MANY, &[4], 4), Pack(SOME, &[3], 4), Most(1), Most(2), Most(4), Most(6)]),
    (4, "2s-before-pairs", Shuffled, &[Pack(TWO, &[2], 2), Pack(SOME, &[2], 4), Pack(MANY, &[1, 1], 4), Pack(FEW, &[1], 1), Left(ONE, 1)]),
    (4, "2s-crowded-out", Shuffled, &[Pack(SOME, &[3], 4), Pack(MANY, &[3], 6), Pack(ONE, &[1], 1), Left(REST, 2), Spare(FEW, 1)]),
    (4, "2s-go-everywhere", Shuffled, &[Pack(SOME, &[4], 4), Pack(ONE, &[2], 2), Pack(SOME, &[1, 2], 6), Pack(FEW, &[2], 4), Pack(TWO, &[2], 6), Spare(ONE, 6)]),
    (5, "full-mix", Shuffled, &[Pack(FEW, &[6], 6), Pack(REST, &[5], 6), Pack(TWO, &[4], 6), Left(MANY, 1), Left(FEW, 2), Left(SOME, 3), Left(SOME, 4)]),
    (5, "three-1s-left", Shuffled, &[Pack(TWO, &[1, 2], 6), Pack(FEW, &[2], 4), Pack(FEW, &[1, 1], 4), Pack(REST, &[1], 1), Left(THREE, 1)]),
    (5, "one-1-left", Shuffled, &[Pack(FEW, &[1, 2], 6), Pack(MANY, &[2], 4), Left(ONE, 1)]),
    (5, "triples-exact", Shuffled, &[Pack(MANY, &[1, 2], 6), Pack(FEW, &[1, 1, 1], 6)]),
    (5, "2s-go-everywhere", Shuffled, &[Pack(FEW, &[2], 2), Pack(REST, &[2], 4), Pack(MANY, &[2], 6), Spare(FEW, 6)]),
    (5, "run-out-on-2s", Shuffled, &[Pack(MANY, &[3], 6), Pack(FEW, &[1, 2], 6), Pack(ONE, &[2], 6), Left(THREE, 2)]),
    (5, "two-1s-left", Shuffled, &[Pack(ONE, &[3], 4), Pack(MANY, &[3], 6), Pack(SOME, &[2], 2), Pack(FEW, &[1, 1, 1], 6), Pack(ONE, &[1], 1), Pack(SOME, &[1], 2), Left(TWO, 1)]),
    (5, "2s-crowded-out", Ascending, &[Pack(FEW, &[3], 4), Pack(ONE, &[3], 6), Pack(MANY, &[1], 1), Left(FEW, 2), Most(1)]),
    (5, "triples-then-pair", Shuffled, &[Pack(SOME, &[3], 4), Pack(MANY, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6)]),
    (5, "last-6-box-for-a-1", Shuffled, &[Pack(FEW, &[4], 6), Pack(MANY, &[3], 6), Pack(ONE, &[1], 6)]),
    (5, "nothing-fits", Shuffled, &[Pack(TWO, &[4], 4), Pack(FEW, &[1], 1), Left(ONE, 3), Left(ONE, 4), Left(SOME, 5), Left(FEW, 6), Spare(TWO, 1), Spare(SOME, 2)]),
    (5, "pair-with-boxes-to-spare", Shuffled, &[Pack(MANY, &[4], 4), Pack(ONE, &[4], 6), Pack(TWO, &[1, 2], 6), Pack(SOME, &[1, 1, 1], 6), Pack(ONE, &[1, 1], 6), Spare(THREE, 1), Spare(TWO, 6)]),
    (5, "pairs-exact", Shuffled, &[Pack(REST, &[5], 6), Pack(MANY, &[2], 2), Pack(SOME, &[1, 1], 4)]),
    (5, "odd-one-has-a-choice", Descending, &[Pack(SOME, &[6], 6), Pack(TWO, &[1, 1], 4), Pack(ONE, &[1], 2), Left(TWO, 5), Left(FEW, 6), Spare(ONE, 2), Plenty(4)]),
    (5, "lone-1-among-plenty", Shuffled, &[Pack(SOME, &[6], 6), Pack(MANY, &[2], 2), Pack(ONE, &[1], 4), Plenty(6)]),
];
