//! The mistakes that a contestant can make inside one step of a greedy, such as rounding the wrong way.

use crate::testset::load::Load;
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use std::collections::BTreeSet;
use std::fmt;

/// The dishes of a load that a mistake touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Dishes {
    All,
    Size(u8),
}

impl Dishes {
    pub fn include(self, size: usize) -> bool {
        self == Self::All || self == Self::Size(size as u8)
    }
}

/// The `Display` text says what each one does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Mistake {
    BoxesKept,
    BoxesEmptied,
    BoxesEmptiedIfUsed,
    BoxesIgnored,
    LastBoxUnused,
    ExtraBox,
    WrongBoxesSpent(u8),
    DishesKept(Dishes),
    DishesEmptied(Dishes),
    DishesEmptiedIfUsed(Dishes),
    DishesIgnored(Dishes),
    LastDishUnused(Dishes),
    ExtraDish(Dishes),
    WrongDishesSpent(u8),
    OneDishSpent,
    OnlyRemainderKept,
    RoundsUp,
    RoundsUpIntoDebt,
    RoundsUpToPartLoad,
    Once,
    OneRoundFewer,
    OneRoundMore,
    Gain(u8),
    GainOnce,
}

impl Mistake {
    /// Every mistake that makes sense in a step that packs `load`.
    pub fn all_for(load: Load) -> Vec<Mistake> {
        use Mistake::*;
        let mut mistakes = vec![BoxesKept, BoxesEmptied, BoxesEmptiedIfUsed, BoxesIgnored];
        mistakes.extend([LastBoxUnused, ExtraBox, Once, GainOnce]);
        mistakes.extend([OneRoundFewer, OneRoundMore]);

        let mut targets = vec![Dishes::All];
        if let [(size, count)] = load.parts().collect::<Vec<_>>()[..] {
            if count > 1 {
                mistakes.extend([OneDishSpent, OnlyRemainderKept]);
                mistakes.extend([RoundsUp, RoundsUpIntoDebt, RoundsUpToPartLoad]);
            }
            let neighbours = (1..=LARGEST_DISH).filter(|other| other.abs_diff(size) == 1);
            mistakes.extend(neighbours.map(|other| WrongDishesSpent(other as u8)));
        } else {
            let sizes = load.parts().map(|(size, _)| Dishes::Size(size as u8));
            mistakes.extend(sizes.clone().map(DishesIgnored));
            targets.extend(sizes);
        }
        for dishes in targets {
            mistakes.extend([DishesKept(dishes), DishesEmptied(dishes)]);
            mistakes.extend([DishesEmptiedIfUsed(dishes), LastDishUnused(dishes)]);
            mistakes.push(ExtraDish(dishes));
        }

        for pair in BOX_SIZES.windows(2) {
            if let Some(side) = pair.iter().position(|&size| size == load.capacity()) {
                mistakes.push(WrongBoxesSpent(pair[1 - side] as u8));
            }
        }

        let units = load.units();
        let capacity = load.capacity() as i32;
        let gains = [0, units - 1, units + 1, capacity, load.dish_count()];
        let gains = BTreeSet::from_iter(gains.into_iter().filter(|&gain| gain != units));
        mistakes.extend(gains.into_iter().map(|gain| Gain(gain as u8)));
        mistakes
    }
}

impl fmt::Display for Dishes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => write!(f, "dishes"),
            Self::Size(size) => write!(f, "{size}s"),
        }
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BoxesKept => write!(f, "does not use up its boxes"),
            Self::BoxesEmptied => write!(f, "uses up all its boxes"),
            Self::BoxesEmptiedIfUsed => write!(f, "uses up all its boxes if it fills any"),
            Self::BoxesIgnored => write!(f, "never asks whether a box is left"),
            Self::LastBoxUnused => write!(f, "stops one box early"),
            Self::ExtraBox => write!(f, "counts one box too many"),
            Self::WrongBoxesSpent(size) => write!(f, "uses up {size}-boxes instead"),
            Self::DishesKept(dishes) => write!(f, "does not use up its {dishes}"),
            Self::DishesEmptied(dishes) => write!(f, "uses up all its {dishes}"),
            Self::DishesEmptiedIfUsed(dishes) => {
                write!(f, "uses up all its {dishes} if it packs any")
            }
            Self::DishesIgnored(dishes) => write!(f, "never asks whether {dishes} are left"),
            Self::LastDishUnused(dishes) => write!(f, "counts one too few of its {dishes}"),
            Self::ExtraDish(dishes) => write!(f, "counts one too many of its {dishes}"),
            Self::WrongDishesSpent(size) => write!(f, "uses up {size}s instead"),
            Self::OneDishSpent => write!(f, "uses up one dish a box"),
            Self::OnlyRemainderKept => write!(f, "keeps only the remainder of its dishes"),
            Self::RoundsUp => write!(f, "rounds up"),
            Self::RoundsUpIntoDebt => write!(f, "rounds up and leaves a negative count"),
            Self::RoundsUpToPartLoad => write!(f, "spends a box on the remainder"),
            Self::Once => write!(f, "runs once (`if` for `while`)"),
            Self::OneRoundFewer => write!(f, "runs one round too few"),
            Self::OneRoundMore => write!(f, "runs one round too many"),
            Self::Gain(units) => write!(f, "gains {units} a box"),
            Self::GainOnce => write!(f, "gains for one box only"),
        }
    }
}
