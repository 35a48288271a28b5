//! Finds a few tests with which the audit and both goals hold, and are likely to at any seed.
//!
//! A sample of seeds shows which subtasks fall short. In those, a test is then relied on only for what it
//! catches in every version that is tried. The sample has the last word, by the checks that `build` makes.

mod candidate;
mod cover;
mod seeds;

use super::order_check::ORDERS_TO_TRY;
use super::{Evaluator, Status};
use crate::generators::Method;
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::manifest::{LargeTestsOnly, Subtask, TestSet};
use crate::support::error::refuse_if_any;
use crate::support::{interrupt, parallel};
use crate::testset::required::{Demand, Kind};
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use candidate::Candidate;
use cover::{Member, Pool, Target};
use seeds::Sample;
use std::collections::{BTreeMap, HashSet};

/// A new test may bring a new demand: a subtask's first needs a second with another answer, and the
/// first extra one makes the full set's goal apply.
const MOST_ROUNDS: usize = 4;
const MOST_ROUNDS_OF_ORDERS: usize = 50;

const NO_WAY: &str = "nothing was saved, since no test was found that closes these gaps (the limits may allow none):";

/// The tests of one set: those of a subtask, or all.
#[derive(Clone, Copy)]
struct Scope {
    set: TestSet,
    subtask: Option<usize>,
}

struct Search<'a> {
    evaluator: &'a Evaluator<'a>,
    sample: Sample,
    /// The package's tests, and then the added ones.
    tests: Vec<(TestSet, Member)>,
    moved: Vec<String>,
}

pub struct Additions {
    pub new: Vec<(TestSet, Candidate)>,
    /// The names of the tests that must move to the core.
    pub moved: Vec<String>,
}

impl Additions {
    pub fn write(&self, edit: &mut Edit) -> Result<()> {
        let mut rows = BTreeMap::<usize, Vec<_>>::new();
        for &(set, ref candidate) in &self.new {
            match candidate {
                Candidate::Generated(test) => match test.method {
                    Method::Row(row) => rows.entry(test.subtask).or_default().push((set, row)),
                    _ => edit.add_written(test.subtask, &test.shape, set),
                },
                Candidate::File(input) => edit.add_file("in-order", input, set)?,
            }
        }
        for (subtask, rows) in rows {
            edit.add_rows(subtask, &rows)?;
        }
        for test in &self.moved {
            edit.keep(test);
        }
        Ok(())
    }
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
        let set = TestSet::ALL[usize::from(test.is_extra)];
        search.tests.push((set, Member::of(&candidate)));
    }
    for round in 1.. {
        let shortfalls = search.sample.shortfalls(evaluator)?;
        let before = search.tests.len() + search.moved.len();
        for &scope in shortfalls.scopes.iter().filter(|_| round <= MOST_ROUNDS) {
            interrupt::check()?;
            search.strengthen(scope, &shortfalls.demands)?;
        }
        if search.tests.len() + search.moved.len() == before {
            refuse_if_any(NO_WAY, &shortfalls.complaints)?;
            break;
        }
    }
    let added = search.tests.into_iter().skip(manifest.tests.len());
    Ok(Additions {
        new: added.map(|(set, test)| (set, test.candidate)).collect(),
        moved: search.moved,
    })
}

impl Search<'_> {
    fn strengthen(&mut self, scope: Scope, demands: &[Demand]) -> Result<()> {
        let mut targets: Vec<Target> = demands
            .iter()
            .filter(|demand| demand.set == scope.set && demand.subtask == scope.subtask)
            .map(|demand| Target::Demand(demand.kind))
            .collect();
        let allowed_misses = self.add_wrong_programs(scope, &mut targets)?;
        self.cover(scope, targets, allowed_misses);

        let subtasks = &self.evaluator.manifest.subtasks;
        let subtask = scope.subtask.map(|id| &subtasks[id - 1]);
        if let Some(limits) = self.evaluator.limits_of_order_check(scope.set, subtask) {
            self.catch_wrong_orders(scope, &limits);
        }
        Ok(())
    }

    /// There are too many to list, so it catches some that still pass, and then looks again.
    fn catch_wrong_orders(&mut self, scope: Scope, limits: &Limits) {
        let mut relied_on = Vec::new();
        for _ in 0..MOST_ROUNDS_OF_ORDERS {
            // A test whose counts vary is left out until it is seen to catch some order at all of them.
            let present = self.present(scope);
            let mut sure = Vec::new();
            for (place, Member { variants, .. }) in present.members.iter().enumerate() {
                if present.counts_towards_goal(place)
                    && (variants.len() == 1 || relied_on.contains(&place))
                {
                    sure.push(variants);
                }
            }
            // The first counts of each, then the middle ones, then the last.
            let orders = (0..=2).find_map(|halves| {
                let inputs = sure.iter().map(|own| own[halves * (own.len() - 1) / 2]);
                self.evaluator
                    .wrong_orders(limits, &inputs.collect::<Vec<_>>(), ORDERS_TO_TRY)
                    .filter(|orders| !orders.is_empty())
            });
            let targets = orders.into_iter().flatten().map(|wrong| Target::Greedy {
                greedy: wrong.order,
                members: 1,
                is_required: true,
                small_tests_count: false,
                counterexample: Some(wrong.counterexample),
            });
            let targets: Vec<Target> = targets.collect();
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

    fn limits_of_large_tests(&self, scope: Scope) -> Option<Limits> {
        let manifest = self.evaluator.manifest;
        let subtask = &manifest.subtasks[scope.subtask? - 1];
        self.evaluator
            .limits_of_large_tests(subtask, manifest.goal(scope.set))
    }

    /// Returns how many of the greedies the goal lets through.
    fn add_wrong_programs(&self, scope: Scope, targets: &mut Vec<Target>) -> Result<usize> {
        let (evaluator, id) = (self.evaluator, scope.subtask);
        let limits = evaluator.manifest.limits_of(id)?;
        let tests = self.sample.public_tests();
        let report = evaluator.measure(tests, &[scope.set])?.remove(0);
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
        let on_large = self
            .limits_of_large_tests(scope)
            .map(|limits| evaluator.try_survivors(&survivors, &limits));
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
            let mistakes = evaluator.possible_io_mistakes(limits);
            targets.extend(mistakes.into_iter().map(Target::Mistake));
        }
        Ok(wrong * (10_000 - report.goal.share) / 10_000)
    }

    /// Those of the members that belong to the scope, whatever the seed.
    fn pool(&self, scope: Scope, members: impl Iterator<Item = Member>) -> Pool {
        let manifest = self.evaluator.manifest;
        let subtask = scope.subtask.map(|id| &manifest.subtasks[id - 1]);
        let limits = subtask.map_or(&manifest.limits, |subtask| &subtask.limits);
        let members = members.filter(|Member { variants, .. }| {
            !variants.is_empty() && variants.iter().all(|counts| limits.admits(counts))
        });
        let rule = manifest.goal(scope.set).large_tests_only;
        let small_n =
            subtask.and_then(|subtask| manifest.largest_n_excluded_from_goal(subtask, rule));
        Pool::new(members.collect(), small_n.unwrap_or(0))
    }

    fn present(&self, scope: Scope) -> Pool {
        let tests = self.tests.iter().filter(|(set, _)| *set <= scope.set);
        self.pool(scope, tests.map(|(_, test)| test.clone()))
    }

    fn cover(&mut self, scope: Scope, mut targets: Vec<Target>, allowed_misses: usize) {
        let present = self.present(scope);
        let is_caught = |target: &Target| {
            let mut catchers = present.catchers(target).into_iter();
            catchers.any(|place| present.confirms(place, target))
        };
        let mut are_caught = parallel::map(&targets, is_caught).into_iter();
        targets.retain(|_| are_caught.next() == Some(false));
        let subtasks = &self.evaluator.manifest.subtasks;
        let is_home = |subtask: &&Subtask| scope.subtask.is_none_or(|id| id == subtask.id);
        for source in [Self::usual_candidates, Self::candidates_for_the_rest] {
            if targets.is_empty() {
                break;
            }
            // No two tests may be equal, at any seed.
            let known = self.tests.iter().flat_map(|(_, test)| &test.variants);
            let sampled = self.sample.tests_of_all_seeds().map(Test::counts);
            let taken: HashSet<&Counts> = known.chain(sampled).collect();
            let pool_of = |candidates: Vec<Candidate>| {
                let is_new = |test: &Member| !test.variants.iter().any(|own| taken.contains(own));
                let members = parallel::map(&candidates, Member::of);
                self.pool(scope, members.into_iter().filter(is_new))
            };
            let homes = subtasks.iter().filter(is_home);
            let candidates = homes.flat_map(|home| source(self, home, &targets));
            let pool = pool_of(candidates.collect());
            let near = |test: &Candidate| pool_of(candidate::neighbours(test, subtasks));
            for test in pool.choose(&mut targets, allowed_misses, near) {
                self.sample
                    .add(self.evaluator.manifest, scope.set, &test.candidate);
                self.tests.push((scope.set, test));
            }
        }
        if scope.set == TestSet::Core && !targets.is_empty() {
            self.move_to_the_core(scope, targets, allowed_misses);
        }
    }

    /// In a tiny subtask, the only input that catches a greedy may be a test of the full set already.
    fn move_to_the_core(&mut self, scope: Scope, mut targets: Vec<Target>, allowed_misses: usize) {
        let planned = &self.evaluator.manifest.tests;
        let extras = self.tests[..planned.len()]
            .iter()
            .filter(|(set, _)| *set == TestSet::Full);
        let pool = self.pool(scope, extras.map(|(_, test)| test.clone()));
        let chosen = pool.choose(&mut targets, allowed_misses, |_| Pool::new(Vec::new(), 0));
        for (planned, (set, test)) in planned.iter().zip(&mut self.tests) {
            if chosen.iter().any(|member| member.variants == test.variants) {
                *set = TestSet::Core;
                self.moved.push(planned.name.clone());
                self.sample.move_to_the_core(&planned.name);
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
        let narrower = narrower.filter(|limits| limits.n.min <= home.limits.n.max);
        for limits in narrower.chain([&home.limits]) {
            candidates.extend(candidate::random_rows(home, limits));
        }
        candidates
    }

    /// Rows made from the counterexamples of the greedies, and files for a mistake that depends on the order.
    fn candidates_for_the_rest(&self, home: &Subtask, targets: &[Target]) -> Vec<Candidate> {
        let (mut greedies, mut inputs, mut candidates) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_mistake = false;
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
                Target::Mistake(_) => has_mistake = true,
            }
        }
        if has_mistake {
            candidates.extend(candidate::against_io_mistakes(home));
        }
        let manifest = self.evaluator.manifest;
        let small_n = manifest.largest_n_excluded_from_goal(home, LargeTestsOnly::All);
        let mut large = home.limits;
        large.n.min = large.n.min.max(small_n.unwrap_or(0) + 1);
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
}
