//! A local search for rays. Each round takes one test out, climbs to the best ray in its place,
//! and raises the weight of each required target that is still not caught.

use crate::candidates::{self, LARGE_STEPS, LEAST_LARGE_STEP, dishes};
use crate::generators::ray::{ANY, Ray};
use crate::generators::{Method, Rng, Shape, rng_for};
use crate::harness::Harness;
use crate::mutate::Program;
use crate::package::Package;
use crate::package::manifest::{Origin, TestSet};
use crate::targets::{self, Draws, Subject, Target};
use crate::terminal::note;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use crate::witness::{Witnesses, Zone};
use crate::{plan, testset};
use anyhow::Result;
use rand::RngExt;

/// The greedies must be caught under any limit on N from this one up.
const LEAST_SMALL_N: u64 = 50;
/// An extra test for a large subtask needs no more.
const EXTRA_LARGE_N: u64 = 10_000;
/// Hydro runs a test once for each of the innermost subtasks that hold it, and takes 60 runs.
const MOST_CORE_RUNS: usize = 58;
const CLIMBS: usize = 4;
const MOVES_PER_CLIMB: usize = 32;

#[derive(clap::Args)]
pub struct Search {
    /// How many tests the core is to have
    #[arg(long, default_value_t = 48)]
    core: usize,
    /// How many tests the full set is to have
    #[arg(long, default_value_t = 120)]
    full: usize,
    /// Rounds for the core, and then for the extra tests
    #[arg(long, num_args = 2, default_values_t = [3000, 2000])]
    rounds: Vec<usize>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Delete the fitted shapes that the plan no longer uses. Not for released ones
    #[arg(long)]
    drop_unused: bool,
}

/// A ray, and the zone that it is drawn for.
#[derive(Clone, Copy)]
pub struct Fitted {
    pub ray: Ray,
    pub zone: usize,
    pub is_extra: bool,
}

#[derive(Clone)]
struct Slot {
    /// `None` for a test that the search leaves alone.
    fitted: Option<Fitted>,
    inputs: Vec<Counts>,
    caught: Vec<usize>,
}

/// What it costs that a target is caught by no test, by only one, by two and by three. The later
/// ones are what makes the tests hold against programs that the search has not seen.
type Costs = [f64; 4];

struct State<'a> {
    zones: &'a [Zone],
    harness: &'a Harness,
    targets: Vec<Target>,
    slots: Vec<Slot>,
    /// For each target, how many tests catch it.
    counts: Vec<usize>,
    costs: Vec<Costs>,
    /// For each required target, what its first cost has been raised by.
    raised: Vec<Option<f64>>,
    rng: Rng,
}

/// A target's costs, and whether it is required.
fn aim(target: &Target, zones: &[Zone], set: TestSet) -> (Costs, bool) {
    let (many, some) = (target.members as f64, (target.members as f64).sqrt());
    let costs = |first: f64, second: f64| [first, second, second / 3.0, second / 9.0];
    let once = |cost: f64| [cost, 0.0, 0.0, 0.0];
    if set == TestSet::Full {
        return match target.subject {
            _ if target.is_anywhere => (once(0.0), false),
            Subject::WayToRunOut { .. } => (once(5.0), true),
            Subject::Greedy {
                is_single_edit: None,
                ..
            } => (once(0.3 * some), false),
            Subject::Greedy { .. } => (once(some), true),
            Subject::Mutant(_) => (costs(some, 0.4 * some), true),
        };
    }
    // The core is too small to catch everything twice, among the small tests and the large.
    let is_secondary = zones[target.zone].is_large && !target.is_anywhere;
    let scale = if is_secondary { 0.05 } else { 1.0 };
    match (&target.subject, target.is_anywhere) {
        (Subject::WayToRunOut { .. }, _) => (once(1.0), false),
        (
            Subject::Greedy {
                is_single_edit: None,
                ..
            },
            is_anywhere,
        ) => (
            once(scale * if is_anywhere { 0.5 } else { 0.1 } * some),
            false,
        ),
        (Subject::Greedy { .. }, true) => (once(2.0 * some), true),
        (
            &Subject::Greedy {
                is_single_edit: Some(is_single),
                ..
            },
            false,
        ) => (once(scale * many), is_single && !is_secondary),
        (Subject::Mutant(_), true) => ([3.0 * some, 0.4 * some.min(3.0), 0.0, 0.0], true),
        (Subject::Mutant(_), false) => (once(scale * many), false),
    }
}

fn with_n(mut limits: Limits, max: u64) -> Limits {
    limits.n.max = max;
    limits
}

/// `None` if the ray is no fit test.
fn draws(Fitted { ray, zone, .. }: &Fitted, zones: &[Zone]) -> Option<Draws> {
    let (limits, at) = (zones[*zone].limits, |steps: &[u64]| {
        steps.iter().map(|&steps| ray.at(steps)).collect()
    });
    let (base, step) = (dishes(&ray.base), dishes(&ray.step));
    let is_modest =
        ray.base.iter().chain(&ray.step).all(|&count| count <= 40) && base + step <= LEAST_SMALL_N;
    if zones[*zone].is_large {
        let for_greedies = at(&[LARGE_STEPS, 18, 24, 30, 48, 96, 6000]);
        return (is_modest && step >= LEAST_LARGE_STEP).then(|| Draws {
            for_mutants: at(&[LARGE_STEPS, 30]),
            for_greedies,
        });
    }
    let least = ray.choices(&with_n(limits, LEAST_SMALL_N))[0];
    let choices = ray.choices(&limits);
    // Many steps of one dish would be many cases to try.
    let is_fit = is_modest && base + step > 0 && (step >= 3 || ray.step == [0; 10]);
    let all: Vec<u64> = if step == 0 {
        vec![0]
    } else {
        (least..=24).chain([30, 36, 600]).collect()
    };
    is_fit.then(|| Draws {
        for_mutants: at(&choices),
        for_greedies: at(&all),
    })
}

impl State<'_> {
    fn holds(&self, zone: usize, inputs: &[Counts], is_large: bool) -> bool {
        let zone = &self.zones[zone];
        zone.is_large == is_large
            && inputs
                .iter()
                .all(|input| with_n(zone.limits, u64::MAX).admits(input))
    }

    /// How often Hydro runs a test.
    fn runs(&self, inputs: &[Counts]) -> usize {
        let is_innermost = |zone: &Zone| {
            self.zones
                .iter()
                .filter(|inner| zone.limits.covers(&inner.limits))
                .count()
                == 1
        };
        let holding = self.zones.iter().filter(|zone| {
            is_innermost(zone) && inputs.iter().any(|input| zone.limits.admits(input))
        });
        holding.count().max(1)
    }

    fn slot(&self, fitted: Option<Fitted>, draws: Draws, is_large: bool) -> Slot {
        let held: Vec<bool> = (0..self.zones.len())
            .map(|zone| self.holds(zone, &draws.for_greedies, is_large))
            .collect();
        // The large fixed tests take too long on mutants, so they get no credit for them.
        let is_tried = |target: &Target| {
            (held[target.zone] || target.is_anywhere)
                && (!draws.for_mutants.is_empty()
                    || matches!(target.subject, Subject::Greedy { .. }))
        };
        let (indices, tried): (Vec<usize>, Vec<&Target>) = self
            .targets
            .iter()
            .enumerate()
            .filter(|(_, target)| is_tried(target))
            .unzip();
        let inputs = draws.for_greedies.clone();
        let rows = targets::caught(&tried, &[draws], self.harness);
        let caught = indices
            .into_iter()
            .zip(rows)
            .filter_map(|(index, row)| (row[0] == 1).then_some(index))
            .collect();
        Slot {
            fitted,
            inputs,
            caught,
        }
    }

    fn fitted_slot(&self, fitted: Fitted) -> Option<Slot> {
        Some(self.slot(
            Some(fitted),
            draws(&fitted, self.zones)?,
            self.zones[fitted.zone].is_large,
        ))
    }

    fn put(&mut self, slot: Slot) {
        slot.caught
            .iter()
            .for_each(|&target| self.counts[target] += 1);
        self.slots.push(slot);
    }

    fn take(&mut self, index: usize) -> Slot {
        let slot = self.slots.swap_remove(index);
        slot.caught
            .iter()
            .for_each(|&target| self.counts[target] -= 1);
        slot
    }

    /// What one more test that catches the target would save.
    fn worth(&self, target: usize, count: usize) -> f64 {
        let raised = self.raised[target].filter(|_| count == 0).unwrap_or(0.0);
        self.costs[target]
            .get(count)
            .map_or(0.0, |cost| cost + raised)
    }

    /// The required programs that are missed, and the cost without what was raised.
    fn standing(&self) -> (usize, f64) {
        let missed = (0..self.targets.len())
            .filter(|&target| self.counts[target] == 0 && self.raised[target].is_some());
        let cost = self
            .costs
            .iter()
            .zip(&self.counts)
            .flat_map(|(costs, &count)| costs.iter().skip(count));
        (missed.count(), cost.sum())
    }

    /// The best ray near `start`, and what it would save.
    fn climb(&mut self, start: Fitted, set: TestSet) -> Option<(Fitted, f64)> {
        let is_large = self.zones[start.zone].is_large;
        let pieces = candidates::pieces(&self.zones[start.zone].limits);
        let is_open = |&target: &usize| {
            (self.zones[self.targets[target].zone].is_large == is_large
                || self.targets[target].is_anywhere)
                && self.worth(target, self.counts[target]) > 0.0
        };
        let open: Vec<usize> = (0..self.targets.len()).filter(is_open).collect();
        let runs: usize = self.slots.iter().map(|slot| self.runs(&slot.inputs)).sum();
        let mut best: Option<(Fitted, f64)> = None;
        for _ in 0..CLIMBS {
            let from = best.map_or(start, |(fitted, _)| fitted);
            let mut rays = vec![from.ray];
            rays.extend(
                (0..MOVES_PER_CLIMB).map(|_| candidates::changed(from.ray, &pieces, &mut self.rng)),
            );
            let is_allowed = |draws: &Draws| {
                let is_new = self
                    .slots
                    .iter()
                    .flat_map(|slot| &slot.inputs)
                    .all(|input| !draws.for_greedies.contains(input));
                is_new
                    && (set == TestSet::Full
                        || runs + self.runs(&draws.for_mutants) <= MOST_CORE_RUNS
                        || self.runs(&draws.for_mutants) == 1)
            };
            let moves = rays.into_iter().map(|ray| Fitted { ray, ..from });
            let (moves, tests): (Vec<Fitted>, Vec<Draws>) = moves
                .filter_map(|fitted| Some((fitted, draws(&fitted, self.zones).filter(is_allowed)?)))
                .unzip();
            let held: Vec<Vec<bool>> = (0..self.zones.len())
                .map(|zone| {
                    tests
                        .iter()
                        .map(|test| self.holds(zone, &test.for_greedies, is_large))
                        .collect()
                })
                .collect();
            let tried: Vec<usize> = open
                .iter()
                .copied()
                .filter(|&target| {
                    self.targets[target].is_anywhere
                        || held[self.targets[target].zone].contains(&true)
                })
                .collect();
            let rows = targets::caught(
                &tried
                    .iter()
                    .map(|&target| &self.targets[target])
                    .collect::<Vec<_>>(),
                &tests,
                self.harness,
            );
            // A test that the seed can change is worth a little more.
            let mut savings: Vec<f64> = tests
                .iter()
                .map(|test| 0.3 * test.for_mutants.len().min(3) as f64)
                .collect();
            for (&target, row) in tried.iter().zip(rows) {
                let (worth, held) = (
                    self.worth(target, self.counts[target]),
                    &held[self.targets[target].zone],
                );
                (0..row.len())
                    .filter(|&test| {
                        row[test] == 1 && (held[test] || self.targets[target].is_anywhere)
                    })
                    .for_each(|test| savings[test] += worth);
            }
            best = moves
                .into_iter()
                .zip(savings)
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .or(best);
        }
        best
    }

    /// A ray that catches one of the targets that cost most.
    fn fresh(&mut self, set: TestSet) -> Fitted {
        let worths: Vec<f64> = (0..self.targets.len())
            .map(|target| self.worth(target, self.counts[target]).powi(2))
            .collect();
        let mut mark = worths.iter().sum::<f64>() * self.rng.random::<f64>();
        let chosen = worths.iter().position(|worth| {
            mark -= worth;
            mark <= 0.0
        });
        let &Target { zone, witness, .. } = &self.targets[chosen.unwrap_or(0)];
        let is_extra = set == TestSet::Full;
        let most_dishes = if is_extra && self.zones[zone].is_large {
            EXTRA_LARGE_N
        } else {
            ANY
        };
        let mut ray = Ray {
            most_dishes,
            ..self.zones[zone].rays[witness]
        };
        while draws(
            &Fitted {
                ray,
                zone,
                is_extra,
            },
            self.zones,
        )
        .is_none()
        {
            ray = Ray {
                most_dishes,
                ..self.zones[zone].rays[self.rng.random_range(0..self.zones[zone].rays.len())]
            };
        }
        Fitted {
            ray,
            zone,
            is_extra,
        }
    }

    fn add_test(&mut self, set: TestSet) {
        let starts = [0; 2].map(|_| self.fresh(set));
        let best = starts
            .into_iter()
            .filter_map(|start| self.climb(start, set))
            .max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some(slot) = best.and_then(|(fitted, _)| self.fitted_slot(fitted)) {
            self.put(slot);
        }
    }

    fn round(&mut self, set: TestSet) {
        let is_free = |slot: &Slot| {
            slot.fitted
                .is_some_and(|fitted| fitted.is_extra == (set == TestSet::Full))
        };
        let free: Vec<usize> = (0..self.slots.len())
            .filter(|&index| is_free(&self.slots[index]))
            .collect();
        let loss = |slot: &Slot| -> f64 {
            slot.caught
                .iter()
                .map(|&target| self.worth(target, self.counts[target] - 1))
                .sum()
        };
        let losses: Vec<f64> = free.iter().map(|&index| loss(&self.slots[index])).collect();
        // Now and then one of the least useful tests gives way to a new one.
        let is_replaced = self.rng.random_ratio(1, 4);
        let picks =
            (0..if is_replaced { 12 } else { 1 }).map(|_| self.rng.random_range(0..free.len()));
        let pick = picks
            .min_by(|&a, &b| losses[a].total_cmp(&losses[b]))
            .unwrap_or(0);
        let old = self.take(free[pick]);
        let start = old
            .fitted
            .filter(|_| !is_replaced)
            .unwrap_or_else(|| self.fresh(set));
        let is_better = |&(fitted, saving): &(Fitted, f64)| {
            old.fitted.is_some_and(|old| old.ray != fitted.ray)
                && (!is_replaced || saving > losses[pick])
        };
        let new = self
            .climb(start, set)
            .filter(is_better)
            .and_then(|(fitted, _)| self.fitted_slot(fitted));
        self.put(new.unwrap_or(old));
        for (raised, &count) in self.raised.iter_mut().zip(&self.counts) {
            *raised = raised.map(|raised| {
                if count == 0 {
                    raised + 0.25
                } else {
                    raised * 0.9995
                }
            });
        }
    }

    fn fit(&mut self, set: TestSet, size: usize, rounds: usize) {
        let aims = self
            .targets
            .iter()
            .map(|target| aim(target, self.zones, set));
        (self.costs, self.raised) = aims
            .map(|(costs, is_required)| (costs, is_required.then_some(0.0)))
            .unzip();
        while self.slots.len() < size {
            self.add_test(set);
        }
        let mut best = (self.standing(), self.slots.clone());
        for round in 1..=rounds {
            self.round(set);
            let standing = self.standing();
            if standing < best.0 {
                best = (standing, self.slots.clone());
            }
            if round % 100 == 0 {
                note(format_args!(
                    "{}, round {round}: missed and cost {standing:.0?}, at best {:.0?}",
                    set.label(),
                    best.0
                ));
            }
        }
        self.slots.clear();
        self.counts.fill(0);
        best.1.into_iter().for_each(|slot| self.put(slot));
    }
}

/// A sample, a fixed test or a recipe, as it comes out at several seeds and limits.
fn fixed_draws(package: &Package, origin: &Origin, zones: &[Zone]) -> Result<(Draws, bool)> {
    let Origin::Generated { subtask, shape } = origin else {
        let counts = testset::input_of(package, origin, &mut rng_for(0, ""))?.counts();
        return Ok((
            Draws {
                for_mutants: vec![counts],
                for_greedies: vec![counts],
            },
            false,
        ));
    };
    let (zone, mut rng) = (&zones[subtask - 1], rng_for(0, shape.name));
    let mut drawn = |n: u64, boxes: u64, count: usize| -> Vec<Counts> {
        let mut limits = with_n(zone.limits, n);
        limits
            .boxes
            .iter_mut()
            .for_each(|bounds| bounds.max = bounds.max.min(boxes));
        (0..count)
            .map(|_| shape.generate(&limits, &mut rng).counts())
            .collect()
    };
    let sizes = if zone.is_large {
        [10_000, 100_000, 1_000_000]
    } else {
        [LEAST_SMALL_N, 100, 1000]
    };
    let for_greedies = sizes
        .into_iter()
        .flat_map(|n| {
            [100_000, 1_000_000].map(|boxes| drawn(n, boxes, if zone.is_large { 8 } else { 100 }))
        })
        .flatten()
        .collect();
    let for_mutants = drawn(zone.limits.n.max, 1000, if zone.is_large { 0 } else { 100 });
    Ok((
        Draws {
            for_mutants,
            for_greedies,
        },
        zone.is_large,
    ))
}

impl Search {
    pub fn run(
        self,
        package: &Package,
        programs: &[Program],
        harness: &Harness,
        Witnesses(zones): &Witnesses,
    ) -> Result<()> {
        let targets = targets::all(zones, programs, harness);
        note(format_args!("{} classes of wrong programs", targets.len()));
        let (counts, rng) = (vec![0; targets.len()], rng_for(self.seed, "search"));
        let mut state = State {
            zones,
            harness,
            targets,
            slots: Vec::new(),
            counts,
            costs: Vec::new(),
            raised: Vec::new(),
            rng,
        };
        for (set, (size, rounds)) in TestSet::ALL
            .into_iter()
            .zip([self.core, self.full].into_iter().zip(self.rounds))
        {
            let is_extra = set == TestSet::Full;
            for test in package
                .manifest
                .tests
                .iter()
                .filter(|test| test.is_extra == is_extra)
            {
                let slot = match test.origin {
                    Origin::Generated {
                        subtask,
                        shape:
                            &Shape {
                                method: Method::Ray(ray),
                                ..
                            },
                    } => state.fitted_slot(Fitted {
                        ray,
                        zone: subtask - 1,
                        is_extra,
                    }),
                    ref origin => {
                        let (draws, is_large) = fixed_draws(package, origin, zones)?;
                        Some(state.slot(None, draws, is_large))
                    }
                };
                slot.into_iter().for_each(|slot| state.put(slot));
            }
            state.fit(set, size, rounds);
        }
        let fitted: Vec<Fitted> = state.slots.iter().filter_map(|slot| slot.fitted).collect();
        plan::write(package, &fitted, self.drop_unused)
    }
}
