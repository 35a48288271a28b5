//! Finds a few tests with which the audit and both goals hold, and are likely to at any seed.
//!
//! A sample of seeds shows which subtasks fall short. In those, a test is then relied on only for what it
//! catches in every version that is tried. The sample has the last word, by the checks that `build` makes.

mod candidate;
mod cover;
mod sample;

pub use candidate::Candidate;

use super::{Evaluator, ORDERS_TO_TRY, Status};

use crate::package::Package;
use crate::package::manifest::{LargeTestsOnly, Subtask, TestSet};
use crate::support::error::refuse_if_any;

use crate::support::{interrupt, parallel};

use crate::testset::required::{Demand, Kind};

use crate::testset::{self, Test};
use crate::validators::input::Counts;

use crate::validators::limits::Limits;
use anyhow::Result;
use cover::{Pool, Target};
use sample::{Sample, Shortfalls};
use std::collections::HashSet;

/// A new test may bring a new demand: a subtask's first needs a second with another answer, and the
/// first extra one makes the full set's goal apply.
const MOST_ROUNDS: usize = 4;
const MOST_ROUNDS_OF_ORDERS: usize = 50;

const NO_WAY: &str = "nothing was saved, since no test was found that closes these gaps (the limits may allow none):";

/// The tests of one set: those of a subtask, or all.
type Scope = (TestSet, Option<usize>);

struct Search<'a> {
    evaluator: &'a Evaluator<'a>,
    sample: Sample,
    /// The package's tests and then the added ones, each with the counts that it can have.
    tests: Vec<(TestSet, Candidate, Vec<Counts>)>,
    moved: Vec<String>,
}

pub struct Additions {
    pub new: Vec<(TestSet, Candidate)>,
    /// The names of the tests that must move to the core.
    pub moved: Vec<String>,
}

/// Refuses, and names the gaps, if it cannot close them all.
pub fn find(package: &Package, evaluator: &Evaluator) -> Result<Additions> {
    let manifest = &package.manifest;
    let mut search = Search {
        evaluator,
        sample: Sample::make(package)?,
        tests: Vec::new(),
        moved: Vec::new(),
    };

    for test in &manifest.tests {
        let candidate = match test.generated() {
            Some(generated) => Candidate::Generated(generated.clone().into()),
            None => Candidate::File(testset::input_of(package, &test.origin, 0)?),
        };
        let variants = candidate.variants();
        search.tests.push((
            TestSet::ALL[usize::from(test.is_extra)],
            candidate,
            variants,
        ));
    }
    for round in 1.. {
        let Shortfalls {
            scopes,
            demands,
            complaints,
        } = search.sample.shortfalls(evaluator)?;
        let before = search.tests.len() + search.moved.len();
        for scope in scopes.iter().filter(|_| round <= MOST_ROUNDS) {
            interrupt::check()?;
            search.strengthen(*scope, &demands)?;
        }
        if search.tests.len() + search.moved.len() == before {
            refuse_if_any(NO_WAY, &complaints)?;
            break;
        }
    }
    let added = search.tests.into_iter().skip(manifest.tests.len());
    Ok(Additions {
        new: added.map(|(set, candidate, _)| (set, candidate)).collect(),
        moved: search.moved,
    })
}

impl Search<'_> {
    fn strengthen(&mut self, scope @ (set, id): Scope, demands: &[Demand]) -> Result<()> {
        let manifest = self.evaluator.manifest;
        let goal = manifest.goal(set);
        let own = demands
            .iter()
            .filter(|demand| (demand.set, demand.subtask) == scope);
        let mut targets = Vec::from_iter(own.map(|demand| Target::Demand(demand.kind)));
        let allowed_misses = self.add_wrong_programs(scope, &mut targets)?;
        self.cover(scope, targets, allowed_misses);

        let is_checked = if id.is_some() {
            goal.share == 10_000
        } else {
            goal.none_scores_full && goal.share < 10_000
        };
        if is_checked && manifest.rules.checks_every_order {
            self.catch_wrong_orders(scope, *manifest.limits_of(id)?);
        }
        Ok(())
    }

    /// There are too many to list, so it catches some that still pass, and then looks again.
    fn catch_wrong_orders(&mut self, scope: Scope, limits: Limits) {
        let limits = &self.limits_of_large_tests(scope).unwrap_or(limits);
        let mut relied_on = Vec::new();
        for _ in 0..MOST_ROUNDS_OF_ORDERS {
            // A test whose counts vary is left out until it is seen to catch some order at all of them.
            let present = self.present(scope);
            let mut sure = Vec::new();
            for (place, (_, variants)) in present.members.iter().enumerate() {
                if present.counts_towards_goal(place)
                    && (variants.len() == 1 || relied_on.contains(&place))
                {
                    sure.push(variants);
                }
            }
            // The first counts of each, then the middle ones, then the last.
            let orders = (0..=2).find_map(|halves| {
                let inputs =
                    Vec::from_iter(sure.iter().map(|own| own[halves * (own.len() - 1) / 2]));
                self.evaluator
                    .wrong_orders(limits, &inputs, ORDERS_TO_TRY)
                    .filter(|orders| !orders.is_empty())
            });
            let targets = orders.into_iter().flatten();
            let targets = Vec::from_iter(targets.map(|wrong| Target::Greedy {
                greedy: wrong.order,
                members: 1,
                is_required: true,
                small_tests_count: false,
                counterexample: Some(wrong.counterexample),
            }));
            let before = (relied_on.len(), self.tests.len());
            for target in &targets {
                let catchers = present.catchers(target);
                if !catchers.iter().any(|place| relied_on.contains(place)) {
                    relied_on.extend(catchers.first());
                }
            }
            self.cover(scope, targets, 0);
            if before == (relied_on.len(), self.tests.len()) {
                break;
            }
        }
    }

    fn limits_of_large_tests(&self, (set, id): Scope) -> Option<Limits> {
        let manifest = self.evaluator.manifest;
        self.evaluator
            .limits_of_large_tests(&manifest.subtasks[id? - 1], manifest.goal(set))
    }

    /// Returns how many of the greedies the goal lets through.
    fn add_wrong_programs(&self, (set, id): Scope, targets: &mut Vec<Target>) -> Result<usize> {
        let evaluator = self.evaluator;
        let limits = evaluator.manifest.limits_of(id)?;
        let report = evaluator.measure(&self.sample.0[0].1, &[set])?.remove(0);
        let mut statuses = vec![Status::Harmless; evaluator.family.len()];
        let is_in_scope = |own: usize| id.map_or(report.goal.none_scores_full, |id| id == own);
        for subtask in report.subtasks.iter().filter(|own| is_in_scope(own.id)) {
            for (status, own) in statuses.iter_mut().zip(&subtask.statuses) {
                if *own != Status::Harmless && (*own != Status::Unproven || subtask.has_proofs) {
                    *status = Status::Unproven;
                }
            }
        }
        let mut wrong = 0;
        let survivors = evaluator.unproven_survivors(&statuses, limits);
        let greedies = Vec::from_iter(survivors.iter().map(|survivor| &survivor.greedy));
        let on_large = self
            .limits_of_large_tests((set, id))
            .map(|limits| evaluator.try_small_inputs(&greedies, &limits));
        for (index, survivor) in survivors.into_iter().enumerate() {
            let is_single = |&member: &usize| evaluator.family[member].kind().is_single_edit();
            let is_required = id.is_none() || survivor.members.iter().any(is_single);
            wrong += survivor.members.len();
            targets.push(Target::Greedy {
                greedy: survivor.greedy,
                members: survivor.members.len(),
                is_required,
                small_tests_count: on_large
                    .as_ref()
                    .is_some_and(|statuses| statuses[index] == Status::Unproven),
                counterexample: None,
            });
        }
        if id.is_some() {
            targets.extend(
                evaluator
                    .possible_io_mistakes(limits)
                    .into_iter()
                    .map(Target::Mistake),
            );
        }
        Ok(wrong * (10_000 - report.goal.share) / 10_000)
    }

    /// Those of the candidates that belong to the scope, whatever the seed.
    fn pool(&self, (set, id): Scope, mut members: Vec<(Candidate, Vec<Counts>)>) -> Pool {
        let manifest = self.evaluator.manifest;
        let subtask = id.map(|id| &manifest.subtasks[id - 1]);
        let limits = subtask.map_or(&manifest.limits, |own| &own.limits);
        members.retain(|(_, variants)| {
            !variants.is_empty() && variants.iter().all(|counts| limits.admits(counts))
        });

        let small_n = subtask.and_then(|own| {
            manifest.largest_n_excluded_from_goal(own, manifest.goal(set).large_tests_only)
        });
        Pool::new(members, small_n.unwrap_or(0))
    }

    fn present(&self, scope: Scope) -> Pool {
        let tests = self.tests.iter().filter(|(set, ..)| *set <= scope.0);
        self.pool(
            scope,
            tests
                .map(|(_, test, variants)| (test.clone(), variants.clone()))
                .collect(),
        )
    }

    fn cover(&mut self, scope: Scope, mut targets: Vec<Target>, allowed_misses: usize) {
        let present = self.present(scope);
        let is_caught = |target: &Target| {
            present
                .catchers(target)
                .into_iter()
                .any(|place| present.confirms(place, target))
        };
        let mut are_caught = parallel::map(&targets, is_caught).into_iter();
        targets.retain(|_| are_caught.next() == Some(false));
        let subtasks = self.evaluator.manifest.subtasks.iter();
        let homes = Vec::from_iter(subtasks.filter(|own| scope.1.is_none_or(|id| id == own.id)));
        for source in [Self::usual_candidates, Self::candidates_for_the_rest] {
            if targets.is_empty() {
                break;
            }
            // No two tests may be equal, at any seed.
            let sampled = self
                .sample
                .0
                .iter()
                .flat_map(|(_, tests)| tests)
                .map(Test::counts);
            let taken: HashSet<&Counts> = self
                .tests
                .iter()
                .flat_map(|(.., variants)| variants)
                .chain(sampled)
                .collect();
            let pool_of = |candidates: Vec<Candidate>| {
                let variants = parallel::map(&candidates, Candidate::variants);
                let members = candidates.into_iter().zip(variants);
                self.pool(
                    scope,
                    members
                        .filter(|(_, variants)| {
                            !variants.iter().any(|counts| taken.contains(counts))
                        })
                        .collect(),
                )
            };
            let pool = pool_of(
                homes
                    .iter()
                    .flat_map(|home| source(self, home, &targets))
                    .collect(),
            );
            let near = |test: &Candidate| {
                pool_of(candidate::neighbours(
                    test,
                    &self.evaluator.manifest.subtasks,
                ))
            };
            for candidate in pool.choose(&mut targets, allowed_misses, near) {
                self.add(scope.0, candidate);
            }
        }
        if scope.0 == TestSet::Core && !targets.is_empty() {
            self.move_to_the_core(scope, targets, allowed_misses);
        }
    }

    /// In a tiny subtask, the only input that catches a greedy may be a test of the full set already.
    fn move_to_the_core(
        &mut self,
        (_, id): Scope,
        mut targets: Vec<Target>,
        allowed_misses: usize,
    ) {
        let planned = &self.evaluator.manifest.tests;
        let extras = self.tests[..planned.len()]
            .iter()
            .filter(|(set, ..)| *set == TestSet::Full);
        let pool = self.pool(
            (TestSet::Core, id),
            extras
                .map(|(_, test, variants)| (test.clone(), variants.clone()))
                .collect(),
        );
        let chosen = pool.choose(&mut targets, allowed_misses, |_| Pool::new(Vec::new(), 0));
        let chosen = Vec::from_iter(chosen.iter().map(Candidate::variants));
        for (test, (set, _, variants)) in planned.iter().zip(&mut self.tests) {
            if chosen.contains(variants) {
                *set = TestSet::Core;
                self.moved.push(test.name.clone());
                self.sample.move_to_the_core(&test.name);
            }
        }
    }

    /// Those that scale with the limits and vary with the seed come first, since ties go to the first.
    fn usual_candidates(&self, home: &Subtask, targets: &[Target]) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        if !self.evaluator.manifest.rules.has_released_shapes {
            candidates = candidate::written_tests(home);
        }
        let narrower = targets.iter().filter_map(|target| match target {
            Target::Demand(Kind::LargerThanSubtask { limits, .. }) => Some(limits),
            _ => None,
        });
        for limits in narrower
            .filter(|limits| limits.n.min <= home.limits.n.max)
            .chain([&home.limits])
        {
            candidates.extend(candidate::random_rows(home, limits));
        }
        candidates
    }

    /// Rows made from the counterexamples of the greedies, and files for a mistake that depends on the order.
    fn candidates_for_the_rest(&self, home: &Subtask, targets: &[Target]) -> Vec<Candidate> {
        let (mut greedies, mut inputs, mut candidates) = (Vec::new(), Vec::new(), Vec::new());
        for target in targets {
            match target {
                Target::Greedy {
                    greedy,
                    counterexample,
                    ..
                } => {
                    greedies.push(greedy);
                    inputs.extend(counterexample);
                }
                Target::Demand(_) => candidates.extend(candidate::rows_short_of_6_boxes(home)),
                Target::Mistake(_) => {}
            }
        }
        if targets
            .iter()
            .any(|target| matches!(target, Target::Mistake(_)))
        {
            candidates.extend(candidate::against_io_mistakes(home));
        }
        let mut large = home.limits;
        large.n.min = large.n.min.max(
            self.evaluator
                .manifest
                .largest_n_excluded_from_goal(home, LargeTestsOnly::All)
                .unwrap_or(0)
                + 1,
        );
        for limits in [home.limits, large] {
            for status in self.evaluator.try_small_inputs(&greedies, &limits) {
                if let Status::Missed { input, .. } = status {
                    inputs.push(*input);
                }
            }
        }
        let mut seen = HashSet::new();
        for input in inputs.into_iter().filter(|&input| seen.insert(input)) {
            candidates.extend(candidate::rows_around(input, home));
        }
        candidates
    }

    fn add(&mut self, set: TestSet, candidate: Candidate) {
        self.sample.add(self.evaluator.manifest, set, &candidate);
        let variants = candidate.variants();
        self.tests.push((set, candidate, variants));
    }
}
