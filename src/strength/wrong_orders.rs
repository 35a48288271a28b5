//! Looks through all orders of the 17 legal loads for a wrong one that passes some tests.
//!
//! After some steps, what is left is an input on which none of those steps can pack anything, and
//! every such input is left by itself. So whether the next step can lose units depends only on
//! *which* steps came before: it can if it has a [`Trap`] that none of them touches. A wrong order
//! is therefore some safe steps and then an unsafe one, and it passes if no test loses at that
//! step, since the reference's order can finish from there. The hunt tries every such start.

use super::greedy::Greedy;
use crate::reference::{self, STEPS};
use crate::validators::input::{BOX_SIZES, Counts};
use crate::validators::limits::Limits;
use std::collections::{HashMap, HashSet};

/// No trap needs more. `prove` has z3 show that.
const TRAP_DISHES: u64 = 5;
const TRAP_BOXES: u64 = 2;

/// One bit for each of the reference's steps.
pub type StepSet = u32;

/// A small input on which a step packs something, and the answer is then out of reach.
#[derive(Clone, Copy)]
pub struct Trap {
    pub input: Counts,
    /// The steps that can pack something on it.
    pub touched_by: StepSet,
}

pub struct WrongOrder {
    pub order: Greedy,
    pub counterexample: Counts,
}

/// For each step, its traps within some limits.
pub struct Traps {
    pub by_step: [Vec<Trap>; STEPS.len()],
    /// The steps that can pack anything within those limits.
    live: StepSet,
}

/// What a step leaves, or `None` if the answer is then out of reach.
fn after(step: usize, input: &Counts) -> Option<Counts> {
    let (dishes, capacity) = STEPS[step];
    let times = rounds(step, input);
    let mut left = *input;
    left.boxes[capacity] -= times;
    let mut packed = 0;
    for &size in dishes {
        left.dishes[size] -= times;
        packed += size as u64 * times;
    }
    let best = |counts: &Counts| reference::most_units(counts.dishes, counts.boxes);
    (times == 0 || packed + best(&left) == best(input)).then_some(left)
}

fn rounds(step: usize, input: &Counts) -> u64 {
    let (dishes, capacity) = STEPS[step];
    let needed = |size: usize| dishes.iter().filter(|&&other| other == size).count() as u64;
    let by_dishes = dishes.iter().map(|&size| input.dishes[size] / needed(size));
    by_dishes.fold(input.boxes[capacity], u64::min)
}

fn touched_by(input: &Counts) -> StepSet {
    let acting = (0..STEPS.len()).filter(|&step| rounds(step, input) > 0);
    acting.map(|step| 1 << step).sum()
}

/// Every input of few dishes and boxes below the upper limits, smallest first.
fn small_inputs(limits: &Limits) -> Vec<Counts> {
    let mut inputs = vec![Counts::default()];
    let mut extend = |add_one: &dyn Fn(Counts) -> Option<Counts>| {
        let mut next = 0;
        while next < inputs.len() {
            inputs.extend(add_one(inputs[next]));
            next += 1;
        }
    };
    for size in limits.dish_sizes() {
        extend(&|mut input| {
            input.dishes[size] += 1;
            (input.n() <= TRAP_DISHES.min(limits.n.max)).then_some(input)
        });
    }
    let boxes = |input: &Counts| BOX_SIZES.iter().map(|&size| input.boxes[size]).sum::<u64>();
    for (capacity, bounds) in limits.box_bounds() {
        extend(&|mut input| {
            input.boxes[capacity] += 1;
            (boxes(&input) <= TRAP_BOXES && input.boxes[capacity] <= bounds.max).then_some(input)
        });
    }
    inputs.sort_by_key(|input| input.n() + boxes(input));
    inputs
}

impl Traps {
    /// Lower limits on N and on the boxes are ignored, since a step can go below them.
    pub fn within(limits: &Limits) -> Self {
        let mut by_step: [Vec<Trap>; STEPS.len()] = Default::default();
        let mut live = 0;
        for input in small_inputs(limits) {
            let touched_by = touched_by(&input);
            live |= touched_by;
            for (step, traps) in by_step.iter_mut().enumerate() {
                let is_implied = traps.iter().any(|trap| trap.touched_by & !touched_by == 0);
                if !is_implied && after(step, &input).is_none() {
                    traps.push(Trap { input, touched_by });
                }
            }
        }
        Self { by_step, live }
    }

    /// An input on which this step loses units, after those that are `done`.
    pub fn sprung(&self, done: StepSet, step: usize) -> Option<&Trap> {
        let mut traps = self.by_step[step].iter();
        traps.find(|trap| trap.touched_by & done == 0)
    }

    /// Up to `most` wrong orders that pass all these tests. If it finds none, there is none.
    pub fn hunt(&self, tests: &[Counts], most: usize) -> Vec<WrongOrder> {
        let mut hunt = Hunt {
            traps: self,
            remains: Remains::default(),
            order: Vec::new(),
            visited: HashSet::new(),
            found: Vec::new(),
            most,
        };
        let start = tests.iter().map(|test| hunt.remains.id(*test)).collect();
        hunt.explore(0, start);
        hunt.found
    }
}

/// What is left of the tests, by number. The same few recur, so each step is worked out once.
#[derive(Default)]
struct Remains {
    ids: HashMap<Counts, u32>,
    inputs: Vec<Counts>,
    next: Vec<Option<[Option<u32>; STEPS.len()]>>,
}

impl Remains {
    /// Dishes and boxes that no step can use are dropped, so that more remains are equal.
    fn id(&mut self, input: Counts) -> u32 {
        let mut usable = Counts::default();
        for step in (0..STEPS.len()).filter(|&step| rounds(step, &input) > 0) {
            let (dishes, capacity) = STEPS[step];
            usable.boxes[capacity] = input.boxes[capacity];
            for &size in dishes {
                usable.dishes[size] = input.dishes[size];
            }
        }
        *self.ids.entry(usable).or_insert_with(|| {
            self.inputs.push(usable);
            self.next.push(None);
            self.inputs.len() as u32 - 1
        })
    }

    fn after(&mut self, step: usize, id: u32) -> Option<u32> {
        let id = id as usize;
        if self.next[id].is_none() {
            let input = self.inputs[id];
            let next = std::array::from_fn(|step| Some(self.id(after(step, &input)?)));
            self.next[id] = Some(next);
        }
        self.next[id].as_ref()?[step]
    }
}

struct Hunt<'a> {
    traps: &'a Traps,
    remains: Remains,
    order: Vec<usize>,
    visited: HashSet<(StepSet, Vec<u32>)>,
    found: Vec<WrongOrder>,
    most: usize,
}

impl Hunt<'_> {
    fn explore(&mut self, done: StepSet, tests: Vec<u32>) {
        let open = self.traps.live & !done;
        let steps = (0..STEPS.len()).filter(|step| open >> step & 1 == 1);
        let has_trap = |step: usize| self.traps.sprung(done, step).is_some();
        if !steps.clone().any(has_trap) || !self.visited.insert((done, tests.clone())) {
            return;
        }
        for step in steps {
            let left = tests.iter().map(|&id| self.remains.after(step, id));
            let Some(left) = left.collect::<Option<Vec<u32>>>() else {
                continue;
            };
            if self.found.len() == self.most {
                return;
            }
            self.order.push(step);
            match self.traps.sprung(done, step) {
                Some(trap) => self.found.push(WrongOrder {
                    order: completed(&self.order),
                    counterexample: trap.input,
                }),
                None => self.explore(done | 1 << step, left),
            }
            self.order.pop();
        }
    }
}

/// These steps of the reference, and then its others.
pub fn completed(start: &[usize]) -> Greedy {
    let steps = Greedy::reference().0;
    let rest = (0..steps.len()).filter(|step| !start.contains(step));
    let order = start.iter().copied().chain(rest);
    Greedy(order.map(|step| steps[step]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::{random, rng_for};
    use crate::package;
    use crate::strength::greedy::Trials;
    use crate::strength::{Fate, Probes};

    fn fails(order: &Greedy, inputs: &[Counts]) -> bool {
        Trials::new(inputs).failures(order).next().is_some()
    }

    #[test]
    fn an_order_is_wrong_exactly_if_it_springs_a_trap() {
        let limits = package::checkout().manifest.limits;
        let traps = Traps::within(&limits);
        let probes = Probes::new(&limits, 20_000);
        let mut rng = rng_for(0, "orders");
        let mut seen = [0; 2];
        for _ in 0..400 {
            // Small changes to the reference, so that some are right.
            let mut places: Vec<usize> = (0..STEPS.len()).collect();
            random::shuffle(&mut places, &mut rng);
            let mut order: Vec<usize> = (0..STEPS.len()).collect();
            order[places[0].min(14)..][..3].rotate_left(1 + places[1] % 2);
            order.swap(places[2].min(15), places[2].min(15) + 1);
            let done = |count: usize| order[..count].iter().map(|step| 1 << step).sum();
            let springs = (0..order.len()).any(|at| traps.sprung(done(at), order[at]).is_some());
            let is_wrong = probes.fate_of_survivor(&completed(&order)) != Fate::Unproven;
            assert_eq!(springs, is_wrong, "{order:?}");
            seen[usize::from(is_wrong)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }

    /// The largest trap: three 1s and two 2s, in two 6-boxes.
    #[test]
    fn triples_before_1_with_2_spring_a_trap() {
        let traps = Traps::within(&package::checkout().manifest.limits);
        let triple = STEPS.iter().position(|step| step.0 == [1, 1, 1]).unwrap();
        let others = (0..STEPS.len()).filter(|&step| STEPS[step].1 < 6 || STEPS[step].0[0] > 2);
        let done = others.map(|step| 1 << step).sum();
        let trap = traps.sprung(done, triple).unwrap();
        assert_eq!(trap.input.dishes, [0, 3, 2, 0, 0, 0, 0]);
    }

    /// Subtask 1 has seven loads, so all 5,040 orders can be run.
    #[test]
    fn the_hunt_agrees_with_trying_every_order() {
        let limits = package::checkout().manifest.subtasks[0].limits;
        let traps = Traps::within(&limits);
        let mut orders = vec![Vec::new()];
        for step in (0..STEPS.len()).filter(|step| traps.live >> step & 1 == 1) {
            let with_step = |order: Vec<usize>| {
                (0..=order.len()).map(move |at| [&order[..at], &[step], &order[at..]].concat())
            };
            orders = orders.into_iter().flat_map(with_step).collect();
        }
        assert_eq!(orders.len(), 5040);
        let probes = Probes::new(&limits, 2000);
        let mut wrong: Vec<Greedy> = orders.iter().map(|order| completed(order)).collect();
        wrong.retain(|order| probes.fate_of_survivor(order) != Fate::Unproven);

        let mut rng = rng_for(0, "tests");
        let mut seen = [0; 2];
        for size in (0..200).step_by(5) {
            let tests = (0..size).map(|_| random::counts(&limits, 12, &mut rng));
            let tests: Vec<Counts> = tests.collect();
            let found = traps.hunt(&tests, 1);
            let one_passes = wrong.iter().any(|order| !fails(order, &tests));
            assert_eq!(!found.is_empty(), one_passes, "{tests:?}");
            for WrongOrder {
                order,
                counterexample,
            } in found
            {
                assert!(!fails(&order, &tests) && fails(&order, &[counterexample]));
            }
            seen[usize::from(one_passes)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
    }
}
