//! Makes the wrong greedies that the tests are measured against: right orders with one or two edits.

use super::greedy::Greedy;
use super::greedy::mistake::Mistake;
use super::greedy::step::Step;
use super::orders::right_orders;
use crate::support::parallel;
use crate::testset::load::Load;
use rustc_hash::FxHashSet;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Dropped,
    Moved,
    IllegalLoad,
    Mistake,
    TwoEdits,
}

impl Kind {
    pub const ALL: [Kind; 5] = [
        Kind::Dropped,
        Kind::Moved,
        Kind::IllegalLoad,
        Kind::Mistake,
        Kind::TwoEdits,
    ];

    pub fn is_single_edit(self) -> bool {
        matches!(self, Kind::Dropped | Kind::Moved | Kind::IllegalLoad)
    }

    pub fn label(self) -> &'static str {
        match self {
            Kind::Dropped => "step dropped",
            Kind::Moved => "step moved",
            Kind::IllegalLoad => "illegal load",
            Kind::Mistake => "arithmetic mistake",
            Kind::TwoEdits => "two edits",
        }
    }
}

/// An edit names its step by load, so that it still applies after another edit.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    Drop(Load),
    Move(Load, usize),
    Allow(Load, usize),
    Change(Step),
}

impl Edit {
    pub fn apply(self, greedy: &Greedy) -> Greedy {
        let mut steps = greedy.0.clone();
        let find = |load: Load| greedy.0.iter().position(|step| step.load == load);
        match self {
            Edit::Drop(load) => steps.retain(|step| step.load != load),
            Edit::Move(load, place) => {
                let step = find(load).map(|index| steps.remove(index));
                let place = place.min(steps.len());
                steps.splice(place..place, step);
            }
            Edit::Allow(load, place) => steps.insert(place, load.into()),
            Edit::Change(step) => {
                if let Some(index) = find(step.load) {
                    steps[index] = step;
                }
            }
        }
        Greedy(steps)
    }

    fn kind(self) -> Kind {
        match self {
            Edit::Drop(_) => Kind::Dropped,
            Edit::Move(..) => Kind::Moved,
            Edit::Allow(..) => Kind::IllegalLoad,
            Edit::Change(_) => Kind::Mistake,
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Edit::Drop(load) => write!(f, "{load} dropped"),
            Edit::Move(load, place) => write!(f, "{load} moved to step {}", place + 1),
            Edit::Allow(load, place) => write!(f, "{load} allowed as step {}", place + 1),
            Edit::Change(step) => write!(f, "{step}"),
        }
    }
}

/// A right order with one or two edits.
pub struct Variant {
    pub order: &'static str,
    edits: Vec<Edit>,
    /// In normal form.
    pub greedy: Greedy,
}

impl Variant {
    fn new(order: &'static str, right: &Greedy, edits: Vec<Edit>) -> Self {
        let edited = (edits.iter()).fold(right.clone(), |greedy, edit| edit.apply(&greedy));
        let greedy = edited.normalised();
        Self {
            order,
            edits,
            greedy,
        }
    }

    pub fn kind(&self) -> Kind {
        match self.edits[..] {
            [edit] => edit.kind(),
            _ => Kind::TwoEdits,
        }
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edits: Vec<String> = self.edits.iter().map(Edit::to_string).collect();
        write!(f, "order \"{}\": {}", self.order, edits.join(", then "))
    }
}

/// Pairs with a move number in the tens of thousands for each order, and each harmless one costs
/// a proof, so the family takes one in this many. A prime keeps the choice from favouring a step.
const PAIR_STRIDE: usize = 23;

/// The whole family, in a fixed order, with no greedy twice and none of the right orders.
pub fn family() -> Vec<Variant> {
    variants_of_orders(&right_orders(), PAIR_STRIDE)
}

pub fn variants_of_orders(orders: &[(&'static str, Greedy)], pair_stride: usize) -> Vec<Variant> {
    let vary = |(name, right): &(&'static str, Greedy)| -> Vec<Variant> {
        let drops: Vec<Edit> = right.0.iter().map(|step| Edit::Drop(step.load)).collect();
        let moves = distinct_edits(right, moves(right));
        let illegal = distinct_edits(right, illegal_loads(right));
        let singles = [&drops[..], &moves, &illegal, &mistakes(right)].concat();
        let two_drops = pairs(&drops, &drops);
        let with_a_move = pairs(&moves, &drops).chain(pairs(&moves, &moves));
        (singles.into_iter().map(|edit| vec![edit]))
            .chain(
                two_drops
                    .chain(with_a_move.step_by(pair_stride))
                    .map(Vec::from),
            )
            .map(|edits| Variant::new(name, right, edits))
            .collect()
    };
    let mut variants: Vec<Variant> = parallel::map(orders, vary).into_iter().flatten().collect();
    // A greedy that one edit reaches counts as a single edit, whatever else reaches it.
    variants.sort_by_key(|variant| variant.kind() as u8);
    let mut seen: FxHashSet<Greedy> = orders.iter().map(|(_, right)| right.normalised()).collect();
    variants.retain(|variant| seen.insert(variant.greedy.clone()));
    variants
}

fn pairs(first: &[Edit], second: &[Edit]) -> impl Iterator<Item = [Edit; 2]> {
    (first.iter()).flat_map(move |&a| second.iter().map(move |&b| [a, b]))
}

/// Leaves out the edits that change nothing, or make the same greedy as an earlier one.
fn distinct_edits(right: &Greedy, edits: impl Iterator<Item = Edit>) -> Vec<Edit> {
    let mut seen = FxHashSet::from_iter([right.normalised()]);
    let is_new = |edit: &Edit| seen.insert(edit.apply(right).normalised());
    edits.filter(is_new).collect()
}

fn moves(right: &Greedy) -> impl Iterator<Item = Edit> {
    let places = 0..right.0.len();
    (right.0.iter()).flat_map(move |step| places.clone().map(|place| Edit::Move(step.load, place)))
}

/// Loads that break one rule: a dish too large for its box, or dishes that fit but are too full.
fn illegal_loads(right: &Greedy) -> impl Iterator<Item = Edit> {
    let breaks_one_rule = |load: &Load| {
        !load.is_legal() && (load.dish_count() == 1 || load.units() <= load.capacity() as i32)
    };
    let places = 0..=right.0.len();
    (Load::all().into_iter().filter(breaks_one_rule))
        .flat_map(move |load| places.clone().map(move |place| Edit::Allow(load, place)))
}

fn mistakes(right: &Greedy) -> Vec<Edit> {
    let counts_room = right.0.iter().any(|step| step.room > 0);
    let mut changed = Vec::new();
    for &step in &right.0 {
        let mistakes = Mistake::all_for(step.load).into_iter().map(Some);
        changed.extend(mistakes.map(|mistake| Step { mistake, ..step }));
        if counts_room {
            let free = step.load.capacity() as u8 - step.load.units() as u8;
            changed.extend((0..=free).map(|room| Step { room, ..step }));
        }
    }
    changed.into_iter().map(Edit::Change).collect()
}
