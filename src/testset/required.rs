//! The kinds of test that the audit demands, such as one with no box at all.

use super::load::Load;
use super::summary::total_units;
use crate::package::manifest::{Manifest, SMALL_N, TestSet};
use crate::reference::{STEPS, most_units, pack};
use crate::support::words::with_thousands;
use crate::validators::input::Counts;
use crate::validators::limits::{Bounds, Limits};
use std::fmt;

/// The steps that a slow program most often spends its time on, as (dishes, box, divisor). A test
/// of the core must repeat each N / divisor times. The full set must repeat every step N / 10 times.
const CORE_STEPS: [(&[usize], usize, u64); 4] = [
    (&[1, 2], 6, 3),
    (&[1, 1, 1], 6, 10),
    (&[1, 1], 4, 10),
    (&[2], 6, 10),
];
/// These take only the last dish or two, so no input repeats them.
const LAST_STEPS: [(&[usize], usize); 3] = [(&[1, 1], 6), (&[1], 4), (&[1], 6)];

/// Some test of the set, and of the subtask if there is one, must be of this kind.
#[derive(Clone, Copy, PartialEq)]
pub struct Demand {
    pub kind: Kind,
    pub set: TestSet,
    pub subtask: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Any,
    /// A program that prints a constant must not win a subtask.
    AnswerOtherThan(u64),
    Reaches(Bound),
    /// A program may change its method, or overflow, at any size.
    Magnitude(Bounds),
    /// A list of boxes may be empty, or too short for all four counts at once.
    FewestBoxes(Limits),
    MostBoxes(Limits),
    /// Against "there are enough boxes, so print the sum".
    BoxesTooSmall,
    /// Against "there are enough large boxes, so print the sum", if that forgets the 5s or the 6s.
    ShortOf6Boxes,
    /// A list or a count may be too small for just one size.
    SizeAlone {
        size: usize,
        n: u64,
    },
    /// A program may take its branch for a small subtask without looking at N. These are that subtask's
    /// limits, but for N.
    LargerThanSubtask {
        id: usize,
        limits: Limits,
    },
    /// A slow program is slow only where its own work is large, which N alone does not ensure.
    RepeatedStep {
        step: usize,
        times: u64,
        n: u64,
    },
    /// A program that tries every way to share out the boxes is only just too slow where N is in the
    /// thousands, so it must meet its worst input.
    MostChoices(Limits),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    N(u64),
    Boxes { capacity: usize, count: u64 },
    Dish(usize),
    AnswerZero,
}

impl Kind {
    pub fn includes(self, counts: &Counts) -> bool {
        let (Counts { dishes, boxes }, n) = (counts, counts.n());
        let answer = || most_units(*dishes, *boxes);
        let leaves_dishes_behind = || answer() < total_units(counts);
        match self {
            Self::Any => true,
            Self::AnswerOtherThan(other) => answer() != other,
            Self::Reaches(Bound::N(bound)) => n == bound,
            Self::Reaches(Bound::Boxes { capacity, count }) => boxes[capacity] == count,
            Self::Reaches(Bound::Dish(size)) => dishes[size] > 0,
            Self::Reaches(Bound::AnswerZero) => answer() == 0,
            Self::Magnitude(range) => range.contains(n),
            Self::FewestBoxes(limits) => limits
                .box_bounds()
                .all(|(size, bounds)| boxes[size] == bounds.min),
            Self::MostBoxes(limits) => limits
                .box_bounds()
                .all(|(size, bounds)| boxes[size] == bounds.max),
            Self::BoxesTooSmall => {
                let size = dishes.iter().position(|&count| count == n).unwrap_or(0);
                boxes[..size].iter().sum::<u64>() >= n && leaves_dishes_behind()
            }
            Self::ShortOf6Boxes => {
                boxes[4] + boxes[6] >= n
                    && (dishes[5].max(dishes[6])..dishes[5] + dishes[6]).contains(&boxes[6])
            }
            Self::SizeAlone { size, n } => dishes[size] == n,
            Self::LargerThanSubtask { limits, .. } => {
                let has_each_box = limits
                    .box_bounds()
                    .all(|(size, bounds)| bounds.max == 0 || boxes[size] > 0);
                limits.admits(counts) && has_each_box && leaves_dishes_behind()
            }
            Self::RepeatedStep {
                step,
                times,
                n: most,
            } => n == most && leaves_dishes_behind() && pack(*dishes, *boxes)[step] >= times,
            Self::MostChoices(limits) => {
                let (twos, large) = (dishes[2], dishes[3..].iter().sum());
                let [_, b2, b4, b6] = limits.boxes;
                n == limits.n.max
                    && dishes[1] == 0
                    && (!limits.p.covers(Bounds { min: 2, max: 3 }) || twos.abs_diff(large) <= 1)
                    && (boxes[2] == b2.min || twos == 0)
                    && boxes[4] >= b4.max.min(n)
                    && boxes[6] >= b6.max.min(n)
            }
        }
    }
}

/// Those that any set of tests for the problem should meet, whoever made it.
pub fn bounds(manifest: &Manifest) -> Vec<Demand> {
    let limits = &manifest.limits;
    let mut bounds = vec![(Bound::N(limits.n.min), None)];
    bounds.extend(
        manifest
            .subtasks
            .iter()
            .map(|subtask| (Bound::N(subtask.limits.n.max), Some(subtask.id))),
    );
    for (capacity, range) in limits.box_bounds() {
        bounds.extend([range.min, range.max].map(|count| (Bound::Boxes { capacity, count }, None)));
    }
    bounds.extend(limits.dish_sizes().map(|size| (Bound::Dish(size), None)));
    bounds.push((Bound::AnswerZero, None));
    let demand = |(bound, subtask)| Demand {
        kind: Kind::Reaches(bound),
        set: TestSet::Core,
        subtask,
    };
    bounds.into_iter().map(demand).collect()
}

/// Those that only the package's own tests must meet. One is left out only if no input can meet it.
pub fn of_the_package(manifest: &Manifest) -> Vec<Demand> {
    let all = manifest.subtasks.iter().map(|subtask| &subtask.limits);
    let largest = all
        .max_by_key(|limits| limits.n.max)
        .unwrap_or(&manifest.limits);
    let mut demands = Vec::new();
    let mut add = |kind, set, subtask| demands.push(Demand { kind, set, subtask });
    let Bounds { min, max } = manifest.limits.n;
    for power in (0..=max.ilog10()).map(|exponent| 10_u64.pow(exponent)) {
        let range = Bounds {
            min: min.max(power + 1),
            max: max.min(10 * power),
        };
        if range.min <= range.max {
            add(Kind::Magnitude(range), TestSet::Core, None);
        }
    }
    for subtask in &manifest.subtasks {
        let (id, limits) = (subtask.id, subtask.limits);
        let mut add_if_possible = |kind: Kind, limits: &Limits, set, subtask| {
            if kind.example(limits).is_some() {
                add(kind, set, subtask);
            }
        };
        for kind in [
            Kind::FewestBoxes(limits),
            Kind::MostBoxes(limits),
            Kind::BoxesTooSmall,
            Kind::ShortOf6Boxes,
        ] {
            add_if_possible(kind, &limits, TestSet::Core, Some(id));
        }
        let n = Bounds {
            min: largest.n.min.max(limits.n.max + 1),
            ..largest.n
        };
        let larger = Limits { n, ..limits };
        add_if_possible(
            Kind::LargerThanSubtask { id, limits: larger },
            &larger,
            TestSet::Full,
            None,
        );
        if limits == *largest || limits.n.max > SMALL_N {
            let scope = (limits != *largest).then_some(id);
            let steps = (0..STEPS.len()).filter_map(|step| repeated_step(step, &limits));
            let sizes = limits.dish_sizes().map(|size| {
                (
                    Kind::SizeAlone {
                        size,
                        n: limits.n.max,
                    },
                    TestSet::Full,
                )
            });
            let choices = scope.map(|_| (Kind::MostChoices(limits), TestSet::Core));
            for (kind, set) in steps.chain(sizes).chain(choices) {
                add_if_possible(kind, &limits, set, scope);
            }
        }
    }
    demands
}

pub(super) fn repeated_step(step: usize, limits: &Limits) -> Option<(Kind, TestSet)> {
    let (dishes, capacity) = STEPS[step];
    let in_core = CORE_STEPS
        .iter()
        .find(|core| (core.0, core.1) == (dishes, capacity));
    let (set, divisor) = in_core.map_or((TestSet::Full, 10), |core| (TestSet::Core, core.2));
    let (_, boxes) = limits.box_bounds().find(|(size, _)| *size == capacity)?;
    let (n, times) = (
        limits.n.max,
        limits.n.max.min(2 * boxes.max).div_ceil(divisor),
    );
    let can_repeat = times > 0 && !LAST_STEPS.contains(&(dishes, capacity));
    can_repeat.then_some((Kind::RepeatedStep { step, times, n }, set))
}

/// What to say if it is not met. For a bound, that is only its name, since they share a line.
impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |count| with_thousands(count, ",");
        let subtask = self
            .subtask
            .map_or(String::new(), |id| format!("subtask {id}"));
        let lacks = |kind: &str| format!("{subtask} has no test with {kind}");
        let no_test = self
            .subtask
            .map_or("no test".into(), |id| format!("no test of subtask {id}"));
        f.write_str(&match self.kind {
            Kind::Any => format!("{subtask} has no test"),
            Kind::AnswerOtherThan(answer) => format!("all answers of {subtask} are equal: {answer}"),
            Kind::Reaches(Bound::N(n)) if self.subtask.is_some() => format!("N = {n} in {subtask}"),
            Kind::Reaches(Bound::N(n)) => format!("N = {n}"),
            Kind::Reaches(Bound::Boxes { capacity, count }) => format!("b_{capacity} = {count}"),
            Kind::Reaches(Bound::Dish(size)) => format!("a dish of {size}"),
            Kind::Reaches(Bound::AnswerZero) => "the answer 0".into(),
            Kind::Magnitude(Bounds { min, max }) => format!("no test has N from {} to {}", number(min), number(max)),
            Kind::FewestBoxes(_) => lacks("every box count at its least"),
            Kind::MostBoxes(_) => lacks("every box count at its largest"),
            Kind::BoxesTooSmall => lacks("dishes of one size beside enough boxes that are too small"),
            Kind::ShortOf6Boxes => lacks("a 4-box or a 6-box for every dish, and enough 6-boxes for the 5s or for the 6s but not for both"),
            Kind::SizeAlone { size, n } => format!("{no_test} has {} dishes of size {size}", number(n)),
            Kind::LargerThanSubtask { id, limits } => format!(
                "no test with N > {} keeps the other limits of subtask {id}, has boxes of every size that it allows, and leaves dishes behind",
                number(limits.n.min - 1)
            ),
            Kind::MostChoices(limits) => format!(
                "slow programs may pass {}: {no_test} with N = {} leaves the most choices of a box",
                self.set.label(),
                number(limits.n.max)
            ),
            Kind::RepeatedStep { step, times, n } => format!(
                "slow programs may pass {}: {no_test} with N = {} and dishes left behind does {} at least {} times",
                self.set.label(),
                number(n),
                Load::new(STEPS[step].0, STEPS[step].1),
                number(times),
            ),
        })
    }
}
