//! The kinds of test that the audit demands, such as one with no box at all.

use super::load::Load;
use super::summary::total_units;
use crate::generators::recipe::crowded_n;
use crate::package::manifest::{Manifest, TestSet};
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

/// Those that the format of problem.toml adds for the package's own tests.
pub fn of_the_format(manifest: &Manifest) -> Vec<Demand> {
    let rules = &manifest.rules;
    let all = manifest.subtasks.iter().map(|subtask| &subtask.limits);
    let largest = all
        .max_by_key(|limits| limits.n.max)
        .unwrap_or(&manifest.limits);
    let mut demands = Vec::new();
    let mut add = |kind, set, subtask| demands.push(Demand { kind, set, subtask });
    if rules.audits_corner_cases {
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
    }
    if rules.audits_repeated_steps {
        for (kind, set) in (0..STEPS.len()).filter_map(|step| repeated_step(step, largest)) {
            add(kind, set, None);
        }
    }
    for subtask in &manifest.subtasks {
        let (id, limits) = (subtask.id, subtask.limits);
        for (kind, applies) in [
            (Kind::FewestBoxes(limits), rules.audits_corner_cases),
            (Kind::MostBoxes(limits), rules.audits_corner_cases),
            (
                Kind::BoxesTooSmall,
                rules.audits_corner_cases && allows_boxes_too_small(&limits),
            ),
            (
                Kind::ShortOf6Boxes,
                rules.audits_shortcuts && allows_shortage_of_6_boxes(&limits),
            ),
        ] {
            if applies {
                add(kind, TestSet::Core, Some(id));
            }
        }
        let n = Bounds {
            min: largest.n.min.max(limits.n.max + 1),
            ..largest.n
        };
        if rules.audits_shortcuts && n.min <= n.max {
            add(
                Kind::LargerThanSubtask {
                    id,
                    limits: Limits { n, ..limits },
                },
                TestSet::Full,
                None,
            );
        }
    }
    for size in largest.dish_sizes().filter(|_| rules.audits_shortcuts) {
        add(
            Kind::SizeAlone {
                size,
                n: largest.n.max,
            },
            TestSet::Full,
            None,
        );
    }
    demands
}

fn allows_boxes_too_small(limits: &Limits) -> bool {
    let mut boxes = limits.box_bounds();
    boxes.any(|(size, bounds)| bounds.max >= limits.n.min && (size as u64) < limits.p.max)
}

fn allows_shortage_of_6_boxes(limits: &Limits) -> bool {
    let [_, _, b4, b6] = limits.boxes;
    limits.p.contains(5)
        && limits.p.contains(6)
        && limits.n.max > b6.min.max(1)
        && b4.max + b6.max >= limits.n.min
        && b4.max > b4.min
        && b6.max > b6.min
}

fn repeated_step(step: usize, limits: &Limits) -> Option<(Kind, TestSet)> {
    let (dishes, capacity) = STEPS[step];
    let is_possible = dishes.iter().all(|&size| limits.p.contains(size as u64))
        && limits
            .box_bounds()
            .any(|(size, bounds)| size == capacity && bounds.max > 0)
        && !LAST_STEPS.contains(&(dishes, capacity));
    let in_core = CORE_STEPS
        .iter()
        .find(|own| (own.0, own.1) == (dishes, capacity));
    let (set, divisor) = in_core.map_or((TestSet::Full, 10), |own| (TestSet::Core, own.2));
    let times = crowded_n(limits).div_ceil(divisor);
    is_possible.then_some((
        Kind::RepeatedStep {
            step,
            times,
            n: limits.n.max,
        },
        set,
    ))
}

/// What to say if it is not met. For a bound, that is only its name, since they share a line.
impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |count| with_thousands(count, ",");
        let subtask = self
            .subtask
            .map_or(String::new(), |id| format!("subtask {id}"));
        let lacks = |kind: &str| format!("{subtask} has no test with {kind}");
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
            Kind::SizeAlone { size, n } => format!("no test has {} dishes of size {size}", number(n)),
            Kind::LargerThanSubtask { id, limits } => format!(
                "no test with N > {} keeps the other limits of subtask {id}, has boxes of every size that it allows, and leaves dishes behind",
                number(limits.n.min - 1)
            ),
            Kind::RepeatedStep { step, times, n } => format!(
                "slow programs may pass {}: no test with N = {} and dishes left behind does {} at least {} times",
                self.set.label(),
                number(n),
                Load::new(STEPS[step].0, STEPS[step].1),
                number(times),
            ),
        })
    }
}
