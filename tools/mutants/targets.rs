//! What the search aims at: classes of wrong programs that behave alike within a subtask.

use crate::candidates::{self, LARGE_STEPS};
use crate::cover::Savings;
use crate::draws::Draws;
use crate::generators::{ray::Ray, rng_for};
use crate::harness::Harness;
use crate::mutate::{self, Program};
use crate::package::manifest::TestSet;
use crate::parallel;
use crate::reference;
use crate::strength::Gauge;
use crate::strength::family::{self, Edit};
use crate::strength::greedy::{Greedy, Trials};
use crate::strength::orders::right_orders;
use crate::validators::input::{BOX_SIZES, Counts};
use crate::witness::Zone;
use rand::RngExt;
use std::collections::HashMap;

/// Programs that fail the same of this many inputs, and the same one first, are one class.
const SIGNATURE_INPUTS: usize = 320;
/// The greedies are made from this many right orders more than `strength` has.
const MORE_ORDERS: usize = 24;
const MORE_PAIR_STRIDE: usize = 61;

#[derive(Clone)]
pub enum Subject {
    Mutant(usize),
    /// `is_single_edit` is `None` outside the family of `strength`.
    Greedy {
        greedy: Greedy,
        is_single_edit: Option<bool>,
    },
    /// Met by a dense test on which this is the smallest dish that boxes of a capacity take before
    /// they run out, or 0 if they do not.
    WayToRunOut {
        capacity: usize,
        smallest: usize,
    },
}

#[derive(Clone)]
pub struct Target {
    pub subject: Subject,
    pub zone: usize,
    /// Whether a test of any size will do, since the aim is only that it does not score 100.
    pub is_anywhere: bool,
    pub members: usize,
    /// The programs that a class of mutants comes from.
    programs: Vec<String>,
    /// Whether random inputs seldom catch it. The others are heeded only once a choice misses them.
    pub is_hard: bool,
    /// A ray that catches it.
    pub witness: Ray,
}

impl Target {
    /// What catching it saves, and whether that is required.
    pub fn aim(&self, zones: &[Zone], set: TestSet) -> (Savings, bool) {
        let (many, some) = (self.members as f64, (self.members as f64).sqrt());
        // A slip that several programs share is likely in the next program too.
        let likely = match self.programs.len() {
            1 => 0.4 * many,
            programs => many * (programs as f64).sqrt().min(2.0) / 1.5,
        };
        let once = |saving: f64| [saving, 0.0, 0.0, 0.0];
        if set == TestSet::Full {
            return match self.subject {
                Subject::Mutant(_) if self.is_anywhere => ([400.0, 0.5, 0.1, 0.0], true),
                _ if self.is_anywhere => (once(0.0), false),
                Subject::WayToRunOut { .. } => (once(50.0), true),
                Subject::Greedy {
                    is_single_edit: None,
                    ..
                } => (once(0.5 * some), false),
                Subject::Greedy { .. } => (once(1000.0), true),
                Subject::Mutant(_) => (
                    [1.0 + likely, 0.3 * likely.sqrt(), 0.08 * likely.sqrt(), 0.0],
                    true,
                ),
            };
        }
        // The core is too small to catch everything twice, among the small tests and the large.
        let is_secondary = zones[self.zone].is_large && !self.is_anywhere;
        let scale = if is_secondary { 0.03 } else { 1.0 };
        match (&self.subject, self.is_anywhere) {
            (Subject::WayToRunOut { .. }, _) => (once(2.0), false),
            (
                Subject::Greedy {
                    is_single_edit: None,
                    ..
                },
                true,
            ) => (once(4.0 * some), false),
            (
                Subject::Greedy {
                    is_single_edit: None,
                    ..
                },
                false,
            ) => (once(0.1 * scale * some), false),
            (Subject::Greedy { .. }, true) => (once(1000.0), true),
            (
                Subject::Greedy {
                    is_single_edit: Some(true),
                    ..
                },
                false,
            ) if is_secondary => (once(0.6 * many), false),
            (
                Subject::Greedy {
                    is_single_edit: Some(true),
                    ..
                },
                false,
            ) => (once(1000.0), true),
            (Subject::Greedy { .. }, false) => (once(4.0 * scale * many), false),
            (Subject::Mutant(_), true) => ([50.0 * likely, likely.sqrt().min(3.0), 0.0, 0.0], true),
            (Subject::Mutant(_), false) => (
                [
                    scale * likely,
                    0.05 * scale * likely.sqrt().min(3.0),
                    0.0,
                    0.0,
                ],
                !is_secondary,
            ),
        }
    }
}

/// Every count is above zero, and no two are equal.
pub fn is_dense(input: &Counts) -> bool {
    let counts: Vec<u64> = input.dishes[1..]
        .iter()
        .copied()
        .chain(BOX_SIZES.map(|size| input.boxes[size]))
        .collect();
    (0..counts.len()).all(|index| counts[index] > 0 && !counts[..index].contains(&counts[index]))
}

pub fn way_to_run_out(input: &Counts, capacity: usize) -> usize {
    let steps = reference::STEPS
        .iter()
        .zip(reference::pack(input.dishes, input.boxes));
    let own = steps.filter(|&(&(_, size), times)| size == capacity && times > 0);
    let (used, smallest) = own.fold((0, usize::MAX), |(used, smallest), ((load, _), times)| {
        (used + times, smallest.min(load[load.len() - 1]))
    });
    if used == input.boxes[capacity] {
        smallest
    } else {
        0
    }
}

/// Random moves of a step, each kept if no input objects.
fn more_orders(trials: &Trials) -> Vec<(&'static str, Greedy)> {
    let (known, mut rng) = (right_orders(), rng_for(0, "orders"));
    let order = |index: usize| {
        let mut order = known[index % known.len()].1.clone();
        for _ in 0..60 {
            let [from, to] = [0; 2].map(|_| rng.random_range(0..order.0.len()));
            let moved = Edit::Move(order.0[from].load, to).apply(&order);
            if trials.failures(&moved).next().is_none() {
                order = moved;
            }
        }
        ("another", order)
    };
    (0..MORE_ORDERS).map(order).collect()
}

/// For a greedy that z3 has refuted, but none of the zone's inputs.
fn rare_witness(greedy: &Greedy, zone: &Zone) -> Ray {
    let (pieces, mut rng) = (candidates::pieces(&zone.limits), rng_for(0, "rare"));
    let mut batches = (0..1000).map(|_| {
        (0..1000)
            .map(|_| candidates::random(&pieces, zone.is_large, &mut rng))
            .collect::<Vec<_>>()
    });
    let found = batches.find_map(|rays| {
        let inputs: Vec<Counts> = rays.iter().map(|ray| ray.at(LARGE_STEPS)).collect();
        Trials::new(&inputs)
            .failures(greedy)
            .next()
            .map(|(index, _)| rays[index])
    });
    found.unwrap_or(zone.rays[0])
}

/// `planned` are the inputs of the plan so far. Mutants that they tell apart share no class.
pub fn all(
    gauge: &Gauge,
    planned: &[Counts],
    zones: &[Zone],
    programs: &[Program],
    harness: &Harness,
) -> Vec<Target> {
    let widest = zones
        .iter()
        .max_by_key(|zone| zone.inputs.len())
        .unwrap_or(&zones[0]);
    let wider = family::family_of(&more_orders(&Trials::new(&widest.inputs)), MORE_PAIR_STRIDE);
    let own = gauge
        .family
        .iter()
        .map(|mutant| (Some(mutant.kind().is_single_edit()), mutant.greedy.clone()));
    let greedies: Vec<(Option<bool>, Greedy)> = own
        .chain(wider.into_iter().map(|mutant| (None, mutant.greedy)))
        .collect();
    let mutants = mutate::all(programs);

    let mut targets: Vec<Target> = Vec::new();
    for (index, zone) in zones.iter().enumerate() {
        let mut classes: HashMap<(u8, Ray, Vec<u8>), usize> = HashMap::new();
        let mut add =
            |kind: u8, witness: Ray, signature: Vec<u8>, subject: &dyn Fn() -> Subject| {
                let is_hard = 12
                    * signature
                        .iter()
                        .take(SIGNATURE_INPUTS)
                        .filter(|&&fails| fails == 1)
                        .count()
                    <= SIGNATURE_INPUTS;
                let class = *classes
                    .entry((kind, witness, signature))
                    .or_insert(targets.len());
                match targets.get_mut(class) {
                    Some(target) => target.members += 1,
                    None => targets.push(Target {
                        subject: subject(),
                        zone: index,
                        is_anywhere: false,
                        members: 1,
                        programs: Vec::new(),
                        is_hard,
                        witness,
                    }),
                }
                if let Subject::Mutant(id) = subject()
                    && !targets[class].programs.contains(&mutants[id].0.name)
                {
                    targets[class].programs.push(mutants[id].0.name.clone());
                }
            };
        let sample = &zone.inputs[..SIGNATURE_INPUTS.min(zone.inputs.len())];

        let ids: Vec<usize> = (0..mutants.len())
            .filter(|&id| !mutants[id].0.is_kept_out && zone.witnesses[id].is_some())
            .collect();
        let own = planned
            .iter()
            .filter(|input| !zone.is_large && zone.limits.admits(input));
        let groups: Vec<Vec<Counts>> = sample.iter().chain(own).map(|&input| vec![input]).collect();
        for (&id, signature) in ids.iter().zip(harness.failed_groups(&ids, &groups)) {
            add(
                0,
                zone.rays[zone.witnesses[id].unwrap_or(0)],
                signature,
                &|| Subject::Mutant(id),
            );
        }

        let (trials, sample_trials) = (Trials::new(&zone.inputs), Trials::new(sample));
        let harmless = gauge.on_record(&zone.limits).unwrap_or_default();
        let found = parallel::map(
            &greedies.iter().enumerate().collect::<Vec<_>>(),
            |&(member, (is_single_edit, greedy))| {
                let greedy = greedy.within(&zone.limits);
                let witness = trials
                    .failures(&greedy)
                    .next()
                    .map(|(index, _)| zone.rays[index]);
                let witness = witness.or_else(|| {
                    (harmless.get(member) == Some(&false)).then(|| rare_witness(&greedy, zone))
                })?;
                let mut signature = vec![0; sample.len()];
                sample_trials
                    .failures(&greedy)
                    .for_each(|(index, _)| signature[index] = 1);
                // The goal is about each member of the family, so only equal ones share a class.
                if is_single_edit.is_some() {
                    signature.extend(format!("{greedy:?}").bytes());
                }
                Some((witness, signature))
            },
        );
        for ((is_single_edit, greedy), found) in greedies.iter().zip(found) {
            let Some((witness, signature)) = found else {
                continue;
            };
            let kind = is_single_edit.map_or(1, |is_single| 2 + u8::from(is_single));
            add(kind, witness, signature, &|| Subject::Greedy {
                greedy: greedy.clone(),
                is_single_edit: *is_single_edit,
            });
        }

        for capacity in BOX_SIZES {
            for smallest in 0..=capacity {
                let shows = |input: &Counts| {
                    input.dishes[1..].iter().all(|&count| count > 0)
                        && input.boxes.iter().filter(|&&count| count > 0).count() == BOX_SIZES.len()
                        && way_to_run_out(input, capacity) == smallest
                };
                if let Some(witness) = zone.inputs.iter().position(shows) {
                    add(4, zone.rays[witness], vec![capacity as u8], &|| {
                        Subject::WayToRunOut { capacity, smallest }
                    });
                }
            }
        }
    }
    let is_anywhere = |target: &&Target| match target.subject {
        Subject::Mutant(id) if zones[target.zone].is_large => widest.witnesses[id].is_none(),
        Subject::Mutant(_) | Subject::Greedy { .. } => std::ptr::eq(&zones[target.zone], widest),
        Subject::WayToRunOut { .. } => false,
    };
    let anywhere: Vec<Target> = targets
        .iter()
        .filter(is_anywhere)
        .map(|target| Target {
            is_anywhere: true,
            ..target.clone()
        })
        .collect();
    [targets, anywhere].concat()
}

/// For each target and each test: 1 if every draw of the test catches it, else 0.
pub fn caught(targets: &[&Target], tests: &[&Draws], harness: &Harness) -> Vec<Vec<u8>> {
    let ids: Vec<usize> = (targets.iter())
        .filter_map(|target| match target.subject {
            Subject::Mutant(id) => Some(id),
            _ => None,
        })
        .collect();
    let groups: Vec<Vec<Counts>> = tests.iter().map(|test| test.for_mutants.clone()).collect();
    let mut by_mutant = harness.failed_groups(&ids, &groups).into_iter();

    // Most tests are out after their first draw.
    let firsts = Trials::new(
        &tests
            .iter()
            .map(|test| test.for_greedies[0])
            .collect::<Vec<_>>(),
    );
    let whole: Vec<Trials> = tests
        .iter()
        .map(|test| Trials::new(&test.for_greedies))
        .collect();
    let rows = parallel::map(targets, |target| match &target.subject {
        Subject::Mutant(_) => None,
        Subject::Greedy { greedy, .. } => {
            let mut row = vec![0; tests.len()];
            for (index, _) in firsts.failures(greedy) {
                row[index] = u8::from(
                    whole[index].failures(greedy).count() == tests[index].for_greedies.len(),
                );
            }
            Some(row)
        }
        &Subject::WayToRunOut { capacity, smallest } => {
            let shows =
                |input: &Counts| is_dense(input) && way_to_run_out(input, capacity) == smallest;
            Some(
                tests
                    .iter()
                    .map(|test| u8::from(test.for_mutants.iter().all(shows)))
                    .collect(),
            )
        }
    });
    rows.into_iter()
        .filter_map(|row| row.or_else(|| by_mutant.next()))
        .collect()
}
