//! The search for rays. It keeps a pool of candidates with what each catches. Each round chooses
//! among them, then climbs from the chosen ones and from what they miss to new candidates.

use crate::cover::Cover;
use crate::draws::{self, Draws};
use crate::generators::ray::{ANY, Ray, Ten};
use crate::generators::{Method, Rng, Shape, rng_for};
use crate::harness::Harness;
use crate::mutate::Program;
use crate::package::Package;
use crate::package::manifest::{Origin, TestSet};
use crate::strength::Gauge;
use crate::targets::{self, Subject, Target};
use crate::terminal::note;
use crate::witness::{Witnesses, Zone};
use crate::{candidates, plan, testset};
use anyhow::Result;
use rand::RngExt;
use std::collections::HashSet;

/// Hydro runs a test once for each of the innermost subtasks that hold it, and takes 60 runs.
const MOST_CORE_RUNS: usize = 58;
/// What it is worth that the seed can change a test's counts.
const VARIETY: f64 = 1.0;
const SWAPS_PER_ROUND: usize = 2500;
/// How many random inputs of a small zone the pool starts with; of a large one, a fifth.
const RANDOM_CANDIDATES: usize = 8000;
const FRESH_STARTS: usize = 32;
const STEPS_PER_CLIMB: usize = 6;
const MOVES_PER_STEP: usize = 48;
const KEPT_PER_STEP: usize = 3;

#[derive(clap::Args)]
pub struct Search {
    /// How many tests the core is to have, and the full set
    #[arg(long, num_args = 2, default_values_t = [48, 125])]
    sizes: Vec<usize>,
    /// Rounds for the core, and then for the extra tests; each takes some seconds
    #[arg(long, num_args = 2, default_values_t = [30, 30])]
    rounds: Vec<usize>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Delete the fitted shapes that the plan no longer uses. Not for released ones
    #[arg(long)]
    drop_unused: bool,
}

#[derive(Clone)]
struct Candidate {
    /// With the zone that it is drawn for. `None` for a test that the search leaves alone.
    ray: Option<(Ray, usize)>,
    draws: Draws,
    /// For each zone, whether it counts there.
    counts_in: Vec<bool>,
}

struct State<'a> {
    zones: &'a [Zone],
    harness: &'a Harness,
    targets: Vec<Target>,
    /// The targets that the pool has been tried on.
    heeded: Vec<usize>,
    pool: Vec<Candidate>,
    known: HashSet<(Ten, Ten, bool)>,
    cover: Cover,
    rng: Rng,
}

impl State<'_> {
    fn candidate(&self, ray: Option<(Ray, usize)>, draws: Draws) -> Candidate {
        Candidate {
            ray,
            counts_in: self
                .zones
                .iter()
                .map(|zone| draws.counts_in(zone))
                .collect(),
            draws,
        }
    }

    fn of_ray(&self, ray: Ray, zone: usize) -> Option<Candidate> {
        Some(self.candidate(Some((ray, zone)), draws::of_ray(&ray, &self.zones[zone])?))
    }

    /// Each pair of a candidate, by its place, and a target that it catches at any seed.
    fn catches(&self, candidates: &[Candidate], targets: &[usize]) -> Vec<(usize, usize)> {
        let kind = |place: usize| {
            (
                &candidates[place].counts_in,
                candidates[place].draws.for_mutants.is_empty(),
            )
        };
        let (mut catches, mut places) = (Vec::new(), (0..candidates.len()).collect::<Vec<_>>());
        places.sort_by_key(|&place| kind(place));
        for batch in places
            .chunk_by(|&a, &b| kind(a) == kind(b))
            .flat_map(|alike| alike.chunks(512))
        {
            let (counts_in, only_greedies) = kind(batch[0]);
            let matters = |target: &Target| {
                (target.is_anywhere || counts_in[target.zone])
                    && (!only_greedies || matches!(target.subject, Subject::Greedy { .. }))
            };
            let (ids, tried): (Vec<usize>, Vec<&Target>) = targets
                .iter()
                .map(|&id| (id, &self.targets[id]))
                .filter(|(_, target)| matters(target))
                .unzip();
            let tests: Vec<&Draws> = batch
                .iter()
                .map(|&place| &candidates[place].draws)
                .collect();
            for (id, row) in ids
                .into_iter()
                .zip(targets::caught(&tried, &tests, self.harness))
            {
                catches.extend(
                    batch
                        .iter()
                        .zip(row)
                        .filter(|&(_, caught)| caught == 1)
                        .map(|(&place, _)| (place, id)),
                );
            }
        }
        catches
    }

    fn is_new(&mut self, candidate: &Candidate) -> bool {
        candidate.ray.is_none_or(|(ray, _)| {
            self.known
                .insert((ray.base, ray.step, candidate.draws.is_large))
        })
    }

    fn extend_pool(&mut self, new: Vec<Candidate>) {
        for candidate in &new {
            self.cover
                .add_candidate(if candidate.draws.for_mutants.len() > 1 {
                    VARIETY
                } else {
                    0.0
                });
        }
        for (place, target) in self.catches(&new, &self.heeded) {
            self.cover.record_catch(self.pool.len() + place, target);
        }
        self.pool.extend(new);
    }

    /// Heeds each target that this choice misses. Returns whether there was one.
    fn heed_missed(&mut self, chosen: &[usize], set: TestSet) -> bool {
        let heeded: HashSet<&usize> = self.heeded.iter().collect();
        let matters =
            |id: &usize| !heeded.contains(id) && self.targets[*id].aim(self.zones, set).0[0] > 0.0;
        let mut missed: Vec<usize> = (0..self.targets.len()).filter(matters).collect();
        let mut tests: Vec<Candidate> = chosen
            .iter()
            .map(|&index| self.pool[index].clone())
            .collect();
        tests.sort_by_key(|test| (test.draws.is_large, test.draws.for_mutants.len()));
        for tests in tests.chunks(3) {
            let caught: HashSet<usize> = self
                .catches(tests, &missed)
                .into_iter()
                .map(|(_, id)| id)
                .collect();
            missed.retain(|id| !caught.contains(id));
        }
        for (candidate, target) in self.catches(&self.pool, &missed) {
            self.cover.record_catch(candidate, target);
        }
        self.heeded.extend(&missed);
        !missed.is_empty()
    }

    /// The best rays on the way up from `start`.
    fn climb(&mut self, (mut ray, zone): (Ray, usize), open: &[usize]) -> Vec<Candidate> {
        let (pieces, mut kept) = (candidates::pieces(&self.zones[zone].limits), Vec::new());
        let own = open.iter().map(|&id| &self.targets[id]).filter(|target| {
            self.zones[zone]
                .limits
                .covers(&self.zones[target.zone].limits)
        });
        let witnesses: Vec<Ray> = own.map(|target| target.witness).collect();
        for step in 0..STEPS_PER_CLIMB {
            let mut rays = vec![ray];
            for _ in 0..MOVES_PER_STEP {
                let other = witnesses.get(self.rng.random_range(0..=witnesses.len()));
                let from = other
                    .filter(|_| step < 2 && self.rng.random_ratio(1, 2))
                    .map_or(ray, |other| candidates::crossed(ray, other, &mut self.rng));
                rays.push(candidates::changed(from, &pieces, &mut self.rng));
            }
            let moves: Vec<Candidate> = rays
                .into_iter()
                .filter_map(|ray| self.of_ray(ray, zone))
                .collect();
            let mut gains: Vec<(f64, usize)> = (0..moves.len())
                .map(|place| {
                    (
                        if moves[place].draws.for_mutants.len() > 1 {
                            VARIETY
                        } else {
                            0.0
                        },
                        place,
                    )
                })
                .collect();
            self.catches(&moves, open)
                .into_iter()
                .for_each(|(place, target)| gains[place].0 += self.cover.worth(target));
            gains.sort_by(|a, b| b.0.total_cmp(&a.0));
            ray = gains
                .first()
                .and_then(|&(_, place)| moves[place].ray)
                .map_or(ray, |(ray, _)| ray);
            kept.extend(
                gains
                    .iter()
                    .take(KEPT_PER_STEP)
                    .map(|&(_, place)| moves[place].clone()),
            );
        }
        kept
    }

    /// Adds to the pool what may replace a chosen test, or catch what they all miss.
    fn explore(&mut self) {
        let open = |state: &Self| -> Vec<usize> {
            state
                .heeded
                .iter()
                .copied()
                .filter(|&id| state.cover.counts[id] == 0 && state.cover.worth(id) > 0.0)
                .collect()
        };
        let mut new = Vec::new();
        for index in self.cover.chosen[self.cover.settled..].to_vec() {
            self.cover.take(index);
            new.extend(
                self.pool[index]
                    .ray
                    .into_iter()
                    .flat_map(|start| self.climb(start, &open(self))),
            );
            self.cover.put(index);
        }
        let missed = open(self);
        for _ in 0..FRESH_STARTS.min(missed.len()) {
            let picks = [0; 3].map(|_| missed[self.rng.random_range(0..missed.len())]);
            let pick = picks
                .into_iter()
                .max_by(|&a, &b| self.cover.worth(a).total_cmp(&self.cover.worth(b)));
            let &Target { zone, witness, .. } = &self.targets[pick.unwrap_or(0)];
            new.extend(self.climb((witness, zone), &missed));
        }
        new.retain(|candidate| self.is_new(candidate));
        self.extend_pool(new);
    }

    fn fit(&mut self, set: TestSet, size: usize, rounds: usize) {
        let is_innermost = |zone: &Zone| {
            self.zones
                .iter()
                .filter(|inner| zone.limits.covers(&inner.limits))
                .count()
                == 1
        };
        let innermost: Vec<usize> = (0..self.zones.len())
            .filter(|&zone| is_innermost(&self.zones[zone]))
            .collect();
        let runs = |test: &Candidate| {
            innermost
                .iter()
                .filter(|&&zone| test.counts_in[zone])
                .count()
                .max(1)
        };
        let mut best = self.cover.chosen.clone();
        for round in 0.. {
            for &id in &self.heeded {
                let (savings, is_required) = self.targets[id].aim(self.zones, set);
                self.cover.aim(id, savings, is_required);
            }
            self.cover.restore(&best);
            let may_join = |index: usize, chosen: &[usize]| {
                let (new, others) = (
                    &self.pool[index],
                    chosen.iter().map(|&other| &self.pool[other]),
                );
                let may_equal = |other: &Candidate| {
                    other.counts_in == new.counts_in
                        && other
                            .draws
                            .for_greedies
                            .iter()
                            .any(|input| new.draws.for_greedies.contains(input))
                };
                let fits_hydro = set == TestSet::Full
                    || others
                        .clone()
                        .chain([new])
                        .map(|test| runs(test) - 1)
                        .sum::<usize>()
                        + size
                        <= MOST_CORE_RUNS;
                new.ray.is_some() && fits_hydro && !others.clone().any(may_equal)
            };
            let cost;
            (cost, best) = self
                .cover
                .improve(size, SWAPS_PER_ROUND, &may_join, &mut self.rng);
            // Most rounds explore from where the raised weights have led.
            let wandered = self.cover.chosen.clone();
            self.cover.restore(&best);
            note(format_args!(
                "{}, round {round}: cost {cost:.0}, {} classes missed, {} candidates",
                set.label(),
                self.cover.standing().1,
                self.pool.len()
            ));
            if !self.heed_missed(&best, set) && round >= rounds {
                break;
            } else if round < rounds {
                self.cover
                    .restore(if round % 3 == 0 { &best } else { &wandered });
                self.explore();
            }
        }
    }
}

impl Search {
    pub fn run(
        self,
        package: &Package,
        programs: &[Program],
        harness: &Harness,
        Witnesses(zones): &Witnesses,
    ) -> Result<()> {
        let tests = testset::survey(package, package.manifest.seed)?;
        let planned: Vec<_> = tests.iter().map(|test| *test.counts()).collect();
        let targets = targets::all(&Gauge::new(package)?, &planned, zones, programs, harness);
        let heeded: Vec<usize> = (0..targets.len())
            .filter(|&id| targets[id].is_hard)
            .collect();
        note(format_args!(
            "{} classes of wrong programs, {} of them hard",
            targets.len(),
            heeded.len()
        ));
        let (cover, rng) = (Cover::new(targets.len()), rng_for(self.seed, "search"));
        let mut state = State {
            zones,
            harness,
            targets,
            heeded,
            pool: Vec::new(),
            known: HashSet::new(),
            cover,
            rng,
        };

        let mut witnesses: Vec<Candidate> = state
            .targets
            .iter()
            .filter_map(|target| state.of_ray(target.witness, target.zone))
            .collect();
        for (index, zone) in zones.iter().enumerate() {
            let rays = zone
                .rays
                .iter()
                .take(RANDOM_CANDIDATES / if zone.is_large { 5 } else { 1 });
            witnesses.extend(rays.filter_map(|&ray| state.of_ray(ray, index)));
        }
        witnesses.retain(|candidate| state.is_new(candidate));
        state.extend_pool(witnesses);
        for (set, (size, rounds)) in TestSet::ALL
            .into_iter()
            .zip(self.sizes.iter().zip(&self.rounds))
        {
            // It starts from the plan, and the tests that are no rays stay.
            let (mut planned, mut rays) = (Vec::new(), Vec::new());
            for test in package
                .manifest
                .tests
                .iter()
                .filter(|test| test.is_extra == (set == TestSet::Full))
            {
                match &test.origin {
                    &Origin::Generated {
                        subtask,
                        shape:
                            &Shape {
                                method: Method::Ray(ray),
                                ..
                            },
                    } => rays.extend(state.of_ray(
                        Ray {
                            most_dishes: ANY,
                            ..ray
                        },
                        subtask - 1,
                    )),
                    origin => planned
                        .push(state.candidate(None, draws::of_other(package, origin, zones)?)),
                }
            }
            state.cover.settled = state.cover.chosen.len() + planned.len();
            let inputs = |test: &Candidate| test.draws.for_greedies.clone();
            rays.retain(|ray| {
                state.cover.chosen.iter().all(|&index| {
                    !inputs(&state.pool[index])
                        .iter()
                        .any(|input| ray.draws.for_greedies.contains(input))
                })
            });
            planned.extend(rays);
            planned.truncate(size - state.cover.chosen.len());
            let start = state.pool.len();
            state.extend_pool(planned);
            (start..state.pool.len()).for_each(|index| state.cover.put(index));
            state.fit(set, *size, *rounds);
        }
        let rays = |chosen: &[usize]| {
            chosen
                .iter()
                .filter_map(|&index| state.pool[index].ray)
                .collect()
        };
        let (core, extras) = state.cover.chosen.split_at(self.sizes[0]);
        plan::write(package, [rays(core), rays(extras)], self.drop_unused)
    }
}
