//! Finds an order of the 17 steps that is wrong and yet passes the given tests, or shows that there is none.
//!
//! There are too many orders to try each, so it uses this fact. Once a step has run as often as it can,
//! it can never run again, since dishes and boxes only get fewer. So the inputs that can remain after a
//! set of steps are exactly those on which none of these steps can pack anything, whatever their order.
//!
//! A step is safe after some others if it loses no units on any such input. A short list of small
//! [`LosingInput`]s decides that. Every wrong order starts with some safe steps and then an unsafe one,
//! so it is enough to try each such start on the tests. If a start loses units on a test, no ending wins
//! them back. If it loses none, the reference's order, which is optimal, finishes it into one that passes.

use super::greedy::Greedy;
use crate::reference::{self, STEPS};
use crate::validators::input::{BOX_SIZES, Counts};
use crate::validators::limits::Limits;
use rustc_hash::{FxHashMap, FxHashSet};

/// If a step can lose, it can on an input of this size. `prove` has z3 show that.
const MOST_DISHES: u64 = 5;
const MOST_BOXES: u64 = 2;

/// One bit for each of the reference's steps.
pub type StepSet = u32;

/// A small input on which a step packs something, after which the optimum cannot be reached.
#[derive(Clone, Copy)]
pub struct LosingInput {
    pub input: Counts,
    /// The steps that can pack something on it.
    pub usable_steps: StepSet,
}

pub struct WrongOrder {
    pub order: Greedy,
    pub counterexample: Counts,
}

/// For each step, its losing inputs within some limits.
pub struct LosingInputs {
    pub by_step: [Vec<LosingInput>; STEPS.len()],
    /// The steps that can pack anything within those limits.
    live: StepSet,
    /// Those that have a 1-box, if the limits demand one.
    pub with_a_1_box: Option<Box<LosingInputs>>,
}

fn optimum(input: &Counts) -> u64 {
    reference::most_units(input.dishes, input.boxes)
}

/// What a step leaves, or `None` if the input's optimum, `answer`, can no longer be reached.
fn after(step: usize, input: &Counts, answer: u64) -> Option<Counts> {
    let (dishes, capacity) = STEPS[step];
    let times = boxes_filled_by(step, input);
    let mut left = *input;
    left.boxes[capacity] -= times;
    let mut packed = 0;
    for &size in dishes {
        left.dishes[size] -= times;
        packed += size as u64 * times;
    }
    (times == 0 || packed + optimum(&left) == answer).then_some(left)
}

fn boxes_filled_by(step: usize, input: &Counts) -> u64 {
    let (dishes, capacity) = STEPS[step];
    if input.boxes[capacity] == 0 || input.dishes[dishes[0]] == 0 {
        return 0;
    }
    let needed = |size: usize| dishes.iter().filter(|&&other| other == size).count() as u64;
    let by_dishes = dishes.iter().map(|&size| input.dishes[size] / needed(size));
    by_dishes.fold(input.boxes[capacity], u64::min)
}

fn usable_steps(input: &Counts) -> StepSet {
    let acting = (0..STEPS.len()).filter(|&step| boxes_filled_by(step, input) > 0);
    acting.map(|step| 1 << step).sum()
}

/// Every input of few dishes and boxes below the upper limits, smallest first.
fn small_inputs(limits: &Limits, most_dishes: u64) -> Vec<Counts> {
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
            (input.n() <= most_dishes.min(limits.n.max)).then_some(input)
        });
    }
    let boxes = |input: &Counts| BOX_SIZES.iter().map(|&size| input.boxes[size]).sum::<u64>();
    for (capacity, bounds) in limits.box_bounds() {
        extend(&|mut input| {
            input.boxes[capacity] += 1;
            (boxes(&input) <= MOST_BOXES && input.boxes[capacity] <= bounds.max).then_some(input)
        });
    }
    inputs.sort_by_key(|input| input.n() + boxes(input));
    inputs
}

impl LosingInputs {
    /// They may lie below the lower limits on N and on the boxes, since a step can go below those.
    pub fn find_all(limits: &Limits) -> Self {
        let mut all = Self::among(small_inputs(limits, MOST_DISHES));
        if limits.boxes[0].min > 0 {
            let mut inputs = small_inputs(limits, MOST_DISHES + 1);
            for input in &mut inputs {
                input.boxes[1] += 1;
            }
            all.with_a_1_box = Some(Self::among(inputs).into());
        }
        all
    }

    fn among(inputs: Vec<Counts>) -> Self {
        let mut by_step: [Vec<LosingInput>; STEPS.len()] = Default::default();
        let mut live = 0;
        for input in inputs {
            let usable_steps = usable_steps(&input);
            live |= usable_steps;
            // A lone step has none to take dishes or boxes from.
            if usable_steps.count_ones() < 2 {
                continue;
            }
            let answer = optimum(&input);
            for step in (0..STEPS.len()).filter(|step| usable_steps >> step & 1 == 1) {
                let losing_inputs = &mut by_step[step];
                let is_implied = losing_inputs
                    .iter()
                    .any(|losing| losing.usable_steps & !usable_steps == 0);
                if !is_implied && after(step, &input, answer).is_none() {
                    losing_inputs.push(LosingInput {
                        input,
                        usable_steps,
                    });
                }
            }
        }
        Self {
            by_step,
            live,
            with_a_1_box: None,
        }
    }

    /// An input on which this step loses units, after those that are `done`.
    pub fn losing_input_after(&self, done: StepSet, step: usize) -> Option<&LosingInput> {
        let mut losing_inputs = self.by_step[step].iter();
        losing_inputs.find(|losing| losing.usable_steps & done == 0)
    }

    /// Up to `most` wrong orders that pass all these tests. If it finds none, there is none.
    pub fn wrong_orders(&self, tests: &[Counts], most: usize) -> Vec<WrongOrder> {
        let mut search = Search {
            losing_inputs: self,
            remainders: Remainders::default(),
            order: Vec::new(),
            visited: FxHashSet::default(),
            found: Vec::new(),
            most,
        };
        let start = tests
            .iter()
            .map(|test| search.remainders.id(*test))
            .collect();
        search.explore(0, start);
        search.found
    }
}

/// What is left of the tests, by number. The same few recur, so each step is worked out once.
#[derive(Default)]
struct Remainders {
    ids: FxHashMap<Counts, u32>,
    inputs: Vec<Counts>,
    next: Vec<Option<[Option<u32>; STEPS.len()]>>,
}

impl Remainders {
    /// Dishes and boxes that no step can use are dropped, so that more remainders are equal.
    fn id(&mut self, input: Counts) -> u32 {
        let mut usable = Counts::default();
        for step in (0..STEPS.len()).filter(|&step| boxes_filled_by(step, &input) > 0) {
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
            let answer = optimum(&input);
            let next = std::array::from_fn(|step| match after(step, &input, answer)? {
                left if left == input => Some(id as u32),
                left => Some(self.id(left)),
            });
            self.next[id] = Some(next);
        }
        self.next[id].as_ref()?[step]
    }
}

struct Search<'a> {
    losing_inputs: &'a LosingInputs,
    remainders: Remainders,
    order: Vec<usize>,
    visited: FxHashSet<(StepSet, Option<StepSet>, Vec<u32>)>,
    found: Vec<WrongOrder>,
    most: usize,
}

impl Search<'_> {
    /// The steps that put several 1s in a box, and came before 1→1. `None` while a 1-box is sure to be left.
    fn groups_of_1s_before_1_boxes(&self) -> Option<StepSet> {
        if self.losing_inputs.with_a_1_box.is_none() {
            return Some(0);
        }
        let place = self.order.iter().position(|&step| STEPS[step].1 == 1)?;
        let groups = self.order[..place]
            .iter()
            .filter(|&&step| STEPS[step].0.starts_with(&[1, 1]));
        Some(groups.map(|step| 1 << step).sum())
    }

    /// If a step that packs k 1s has left a box, and k - 1 1s are still there, then no later step has packed
    /// a 1. So 1→1 cannot have used up the 1-boxes that the limits demand.
    fn losing_input(&self, done: StepSet, groups: Option<StepSet>, step: usize) -> Option<Counts> {
        let steps_of = |set: StepSet| {
            (0..STEPS.len())
                .filter(move |step| set >> step & 1 == 1)
                .map(|step| STEPS[step])
        };
        let leaves_a_1_box = |usable: StepSet| {
            groups.is_none_or(|groups| {
                steps_of(groups).any(|(ones, capacity)| {
                    steps_of(usable).any(|other| other.1 == capacity)
                        && steps_of(usable).any(|other| other.0.starts_with(&ones[1..]))
                })
            })
        };
        let without = self.losing_inputs.by_step[step].iter().filter(|losing| {
            losing.usable_steps & done == 0 && !leaves_a_1_box(losing.usable_steps)
        });
        let with = self
            .losing_inputs
            .with_a_1_box
            .iter()
            .filter_map(|inputs| inputs.losing_input_after(done, step));
        with.chain(without).next().map(|losing| losing.input)
    }

    fn explore(&mut self, done: StepSet, tests: Vec<u32>) {
        let open = self.losing_inputs.live & !done;
        let steps = (0..STEPS.len()).filter(|step| open >> step & 1 == 1);
        let can_lose = |step: usize| self.losing_inputs.losing_input_after(done, step).is_some();
        let groups = self.groups_of_1s_before_1_boxes();
        if !steps.clone().any(can_lose) || !self.visited.insert((done, groups, tests.clone())) {
            return;
        }
        for step in steps {
            let left = tests.iter().map(|&id| self.remainders.after(step, id));
            let Some(left) = left.collect::<Option<Vec<u32>>>() else {
                continue;
            };
            if self.found.len() == self.most {
                return;
            }
            self.order.push(step);
            match self.losing_input(done, groups, step) {
                Some(counterexample) => self.found.push(WrongOrder {
                    order: completed_order(&self.order),
                    counterexample,
                }),
                None => self.explore(done | 1 << step, left),
            }
            self.order.pop();
        }
    }
}

/// These steps of the reference, and then its others.
pub fn completed_order(start: &[usize]) -> Greedy {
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
    use crate::strength::evidence::Evidence;
    use crate::strength::greedy::Trials;
    use crate::strength::small_inputs::SmallInputs;

    fn fails(order: &Greedy, inputs: &[Counts]) -> bool {
        Trials::new(inputs).failures(order).next().is_some()
    }

    #[test]
    fn an_order_is_wrong_exactly_if_a_step_can_lose() {
        let limits = package::frozen().manifest.limits;
        let losing_inputs = LosingInputs::find_all(&limits);
        let small_inputs = SmallInputs::new(&limits, 20_000);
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
            let can_lose = (0..order.len()).any(|at| {
                losing_inputs
                    .losing_input_after(done(at), order[at])
                    .is_some()
            });
            let is_wrong = small_inputs.try_on(&completed_order(&order)) != Evidence::Unknown;
            assert_eq!(can_lose, is_wrong, "{order:?}");
            seen[usize::from(is_wrong)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }

    /// The largest losing input: three 1s and two 2s, in two 6-boxes.
    #[test]
    fn triples_before_1_with_2_can_lose() {
        let losing_inputs = LosingInputs::find_all(&package::frozen().manifest.limits);
        let triple = STEPS.iter().position(|step| step.0 == [1, 1, 1]).unwrap();
        let others = (0..STEPS.len()).filter(|&step| STEPS[step].1 < 6 || STEPS[step].0[0] > 2);
        let done = others.map(|step| 1 << step).sum();
        let losing = losing_inputs.losing_input_after(done, triple).unwrap();
        assert_eq!(losing.input.dishes, [0, 3, 2, 0, 0, 0, 0]);
    }

    /// Subtask 1 has seven loads, so all 5,040 orders can be run.
    #[test]
    #[ignore = "runs every order"]
    fn the_search_agrees_with_trying_every_order() {
        let limits = package::frozen().manifest.subtasks[0].limits;
        let losing_inputs = LosingInputs::find_all(&limits);
        let mut orders = vec![Vec::new()];
        for step in (0..STEPS.len()).filter(|step| losing_inputs.live >> step & 1 == 1) {
            let with_step = |order: Vec<usize>| {
                (0..=order.len()).map(move |at| [&order[..at], &[step], &order[at..]].concat())
            };
            orders = orders.into_iter().flat_map(with_step).collect();
        }
        assert_eq!(orders.len(), 5040);
        let small_inputs = SmallInputs::new(&limits, 2000);
        let mut wrong: Vec<Greedy> = orders.iter().map(|order| completed_order(order)).collect();
        wrong.retain(|order| small_inputs.try_on(order) != Evidence::Unknown);

        let mut rng = rng_for(0, "tests");
        let mut seen = [0; 2];
        for size in (0..200).step_by(5) {
            let tests = (0..size).map(|_| random::counts(&limits, 12, &mut rng));
            let tests: Vec<Counts> = tests.collect();
            let found = losing_inputs.wrong_orders(&tests, 1);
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
