//! Tests that each mistake inside a step changes the counts as its description says.

use super::mistake::Dishes::*;
use super::mistake::Mistake::{self, *};
use super::number::{LANES, Lanes};
use super::step::{Step, Stock};
use crate::testset::load::Load;
use std::collections::HashSet;
use std::mem::discriminant;

const TRIPLE: &[usize] = &[1, 1, 1];
const MIXED: &[usize] = &[1, 2];

/// One step into 6-boxes, with five 2s and three 4-boxes at hand. Gives the units packed, and the
/// 1s, 2s, 4-boxes and 6-boxes left.
fn counts_after_one_step(
    load: &[usize],
    mistake: Option<Mistake>,
    ones: i32,
    six_boxes: i32,
) -> [i32; 5] {
    let lanes = |value: i32| Lanes([value; LANES]);
    let mut stock = Stock {
        dishes: [0, ones, 5, 0, 0, 0, 0].map(lanes),
        boxes: [0, 0, 0, 0, 3, 0, six_boxes].map(lanes),
        packed: lanes(0),
        in_debt: false,
    };
    Step {
        mistake,
        ..Load::new(load, 6).into()
    }
    .apply(&mut stock);
    [
        stock.packed,
        stock.dishes[1],
        stock.dishes[2],
        stock.boxes[4],
        stock.boxes[6],
    ]
    .map(|value| value.0[0])
}

#[test]
fn each_mistake_does_what_it_says() {
    assert_eq!(counts_after_one_step(TRIPLE, None, 8, 5), [6, 2, 5, 3, 3]);
    let cases = [
        (BoxesKept, TRIPLE, 8, 5, [6, 2, 5, 3, 5]),
        (BoxesEmptied, TRIPLE, 2, 5, [0, 2, 5, 3, 0]),
        (BoxesEmptiedIfUsed, TRIPLE, 8, 5, [6, 2, 5, 3, 0]),
        (BoxesIgnored, TRIPLE, 11, 1, [9, 2, 5, 3, 0]),
        (LastBoxUnused, TRIPLE, 8, 2, [3, 5, 5, 3, 1]),
        (ExtraBox, TRIPLE, 11, 1, [6, 5, 5, 3, 0]),
        (WrongBoxesSpent(4), TRIPLE, 8, 5, [6, 2, 5, 1, 5]),
        (DishesKept(Size(2)), MIXED, 8, 2, [6, 6, 5, 3, 0]),
        (DishesEmptied(All), TRIPLE, 2, 5, [0, 0, 5, 3, 5]),
        (DishesEmptiedIfUsed(Size(1)), MIXED, 8, 2, [6, 0, 3, 3, 0]),
        (DishesIgnored(Size(1)), MIXED, 1, 4, [12, 0, 1, 3, 0]),
        (LastDishUnused(All), TRIPLE, 6, 5, [3, 3, 5, 3, 4]),
        (ExtraDish(All), TRIPLE, 8, 5, [9, 0, 5, 3, 2]),
        (WrongDishesSpent(2), TRIPLE, 4, 5, [3, 4, 2, 3, 4]),
        (OneDishSpent, TRIPLE, 8, 5, [6, 6, 5, 3, 3]),
        (OnlyRemainderKept, TRIPLE, 11, 1, [3, 2, 5, 3, 0]),
        (RoundsUp, TRIPLE, 7, 5, [9, 0, 5, 3, 2]),
        (RoundsUpIntoDebt, TRIPLE, 7, 5, [9, -2, 5, 3, 2]),
        (RoundsUpToPartLoad, TRIPLE, 7, 5, [7, 0, 5, 3, 2]),
        (Once, TRIPLE, 11, 5, [3, 8, 5, 3, 4]),
        (OneRoundFewer, TRIPLE, 11, 5, [6, 5, 5, 3, 3]),
        (OneRoundMore, TRIPLE, 6, 5, [9, 0, 5, 3, 2]),
        (Gain(2), TRIPLE, 8, 5, [4, 2, 5, 3, 3]),
        (GainOnce, TRIPLE, 8, 5, [3, 2, 5, 3, 3]),
    ];
    for (mistake, load, ones, boxes, expected) in cases {
        assert_eq!(
            counts_after_one_step(load, Some(mistake), ones, boxes),
            expected,
            "{mistake}"
        );
        assert_ne!(
            counts_after_one_step(load, None, ones, boxes),
            expected,
            "{mistake} changes nothing"
        );
    }
    // With nothing to pack, these two differ from the mistakes that always empty.
    for mistake in [BoxesEmptiedIfUsed, DishesEmptiedIfUsed(All)] {
        assert_eq!(
            counts_after_one_step(TRIPLE, Some(mistake), 2, 5),
            [0, 2, 5, 3, 5],
            "{mistake}"
        );
    }
    let tested: HashSet<_> = cases.iter().map(|case| discriminant(&case.0)).collect();
    for mistake in Load::all()
        .into_iter()
        .filter(Load::is_legal)
        .flat_map(Mistake::all_for)
    {
        assert!(
            tested.contains(&discriminant(&mistake)),
            "no case for {mistake:?}"
        );
    }
}
