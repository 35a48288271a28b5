//! Finds a few tests with which the audit and both goals hold, and are likely to at any seed.
//!
//! The tests at a few seeds show which subtasks fall short. In those, a test is then relied on only for what it
//! catches in every version that is tried. Those seeds have the last word, by the checks that `build` makes.

mod candidate;
mod cover;
mod seeds;

use super::evidence::{Evidence, Group};
use super::order_check::{ORDERS_TO_TRY, Orders};
use super::report::Conclusion;
use super::{Evaluator, Status, io_mistakes};
use crate::generators::Method;
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::manifest::{LargeTestsOnly, Subtask, TestSet};
use crate::support::{interrupt, parallel};
use crate::testset::required::{Demand, Kind};
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use candidate::Candidate;
use cover::{Member, Pool, Target};
use seeds::TestsAtSeeds;
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

/// A new test may bring a new demand: a subtask's first needs a second with another answer, and the
/// first extra one makes the full set's goal apply.
const MOST_ROUNDS: usize = 4;
const MOST_ROUNDS_OF_ORDERS: usize = 50;

/// The tests of one set: those of a subtask, or all.
#[derive(Clone, Copy)]
struct Scope {
    set: TestSet,
    subtask: Option<usize>,
}

struct Search<'a> {
    evaluator: &'a Evaluator<'a>,
    z3: Option<&'a Path>,
    at_seeds: TestsAtSeeds,
    /// The package's tests, and then the added ones.
    tests: Vec<(TestSet, Member)>,
    moved: Vec<String>,
}

pub struct Additions {
    pub new: Vec<(TestSet, Candidate)>,
    /// The names of the tests that must move to the core.
    pub moved: Vec<String>,
    /// What holds once they are made, and why it is not more.
    pub conclusion: Conclusion,
    pub complaints: Vec<String>,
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

pub fn find(
    package: &Package,
    evaluator: &Evaluator,
    contest_seeds: &[u64],
    z3: Option<&Path>,
) -> Result<Additions> {
    let manifest = &package.manifest;
    let mut search = Search {
        evaluator,
        z3,
        at_seeds: TestsAtSeeds::make(package, contest_seeds)?,
        tests: Vec::new(),
        moved: Vec::new(),
    };
    for planned in &manifest.tests {
        let candidate = match planned.generated() {
            Some(generated) => Candidate::Generated(generated.clone().into()),
            None => Candidate::File(testset::input_of(package, &planned.origin, 0)?),
        };
        let mut member = Member::of(&candidate);
        // The variants are only some of those that a test can have, and these are sure to be needed.
        for test in search
            .at_seeds
            .tests_of_all_seeds()
            .filter(|test| test.name == planned.name)
        {
            if !member.variants.is_empty() && !member.variants.contains(test.counts()) {
                member.variants.push(*test.counts());
            }
        }
        search
            .tests
            .push((TestSet::ALL[usize::from(planned.is_extra)], member));
    }
    let mut shortfalls = search.at_seeds.shortfalls(evaluator)?;
    for _ in 0..MOST_ROUNDS {
        let before = search.tests.len() + search.moved.len();
        for &scope in &shortfalls.scopes {
            interrupt::check()?;
            search.strengthen(scope, &shortfalls.demands)?;
        }
        if search.tests.len() + search.moved.len() == before {
            break;
        }
        shortfalls = search.at_seeds.shortfalls(evaluator)?;
    }
    let added = search.tests.into_iter().skip(manifest.tests.len());
    Ok(Additions {
        new: added.map(|(set, test)| (set, test.candidate)).collect(),
        moved: search.moved,
        conclusion: shortfalls.conclusion,
        complaints: shortfalls.complaints,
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
        self.cover(scope, targets, allowed_misses)?;

        let subtasks = &self.evaluator.manifest.subtasks;
        let subtask = scope.subtask.map(|id| &subtasks[id - 1]);
        if let Some(limits) = self.evaluator.limits_of_order_check(scope.set, subtask) {
            self.catch_wrong_orders(scope, &limits)?;
        }
        Ok(())
    }

    /// There are too many to list, so it catches some that still pass, and then looks again.
    fn catch_wrong_orders(&mut self, scope: Scope, limits: &Limits) -> Result<()> {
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
            let mut orders = Vec::new();
            for halves in 0..=2 {
                let inputs = sure
                    .iter()
                    .map(|variants| variants[halves * (variants.len() - 1) / 2]);
                let inputs: Vec<Counts> = inputs.collect();
                match self
                    .evaluator
                    .passing_orders(limits, &inputs, ORDERS_TO_TRY, self.z3)?
                {
                    Orders::Wrong(found) => {
                        orders = found;
                        break;
                    }
                    // No test can be aimed at an unknown one. The conclusion names it, if it passes them all.
                    Orders::AllRight | Orders::Unknown(_) => {}
                }
            }
            let targets = orders.into_iter().map(|wrong| Target::Greedy {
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
            self.cover(scope, targets, 0)?;
            if before == (relied_on.len(), self.tests.len()) {
                break;
            }
        }
        Ok(())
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
        let goal = evaluator.manifest.goal(scope.set);
        let mut is_wrong = vec![false; evaluator.family.len()];
        let is_in_scope =
            |subtask: &&Subtask| id.map_or(goal.none_scores_full, |id| id == subtask.id);
        for subtask in evaluator.manifest.subtasks.iter().filter(is_in_scope) {
            for (is_wrong, status) in is_wrong
                .iter_mut()
                .zip(evaluator.statuses(&subtask.limits, |_| true))
            {
                *is_wrong |= matches!(status, Status::Missed(_));
            }
        }
        let on_large = self
            .limits_of_large_tests(scope)
            .map(|limits| evaluator.statuses(&limits, |member| is_wrong[member]));
        let mut wrong = 0;
        for Group { greedy, members } in evaluator.groups(limits, |member| is_wrong[member]) {
            let is_single = |&member: &usize| evaluator.family[member].kind().is_single_edit();
            wrong += members.len();
            targets.push(Target::Greedy {
                greedy,
                members: members.len(),
                is_required: id.is_none() || members.iter().any(is_single),
                small_tests_count: on_large
                    .as_ref()
                    .is_some_and(|statuses| !matches!(statuses[members[0]], Status::Missed(_))),
                counterexample: None,
            });
        }
        if id.is_some() {
            for (mistake, evidence) in
                io_mistakes::with_evidence(&evaluator.manifest.limits, limits)
            {
                if matches!(evidence, Evidence::Refuted(_)) {
                    targets.push(Target::Mistake(mistake));
                }
            }
        }
        Ok(wrong * (10_000 - goal.share) / 10_000)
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

    fn cover(
        &mut self,
        scope: Scope,
        mut targets: Vec<Target>,
        allowed_misses: usize,
    ) -> Result<()> {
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
            let made = self.at_seeds.tests_of_all_seeds().map(Test::counts);
            let taken: HashSet<&Counts> = known.chain(made).collect();
            let pool_of = |candidates: Vec<Candidate>| {
                let is_new =
                    |test: &Member| !test.variants.iter().any(|counts| taken.contains(counts));
                let members = parallel::map(&candidates, Member::of);
                self.pool(scope, members.into_iter().filter(is_new))
            };
            let mut candidates = Vec::new();
            for home in subtasks.iter().filter(is_home) {
                candidates.extend(source(self, home, &targets)?);
            }
            let pool = pool_of(candidates);
            let near = |test: &Candidate| pool_of(candidate::neighbours(test, subtasks));
            for test in pool.choose(&mut targets, allowed_misses, near) {
                self.at_seeds
                    .add(self.evaluator.manifest, scope.set, &test.candidate);
                self.tests.push((scope.set, test));
            }
        }
        if scope.set == TestSet::Core && !targets.is_empty() {
            self.move_to_the_core(scope, targets, allowed_misses);
        }
        Ok(())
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
                self.at_seeds.move_to_the_core(&planned.name);
            }
        }
    }

    /// Those that scale with the limits and vary with the seed come first, since ties go to the first.
    fn usual_candidates(&self, home: &Subtask, targets: &[Target]) -> Result<Vec<Candidate>> {
        let mut candidates = candidate::written_tests(home);
        let narrower = targets.iter().filter_map(|target| match target {
            Target::Demand(Kind::LargerThanSubtask { limits, .. }) => Some(limits),
            _ => None,
        });
        let narrower = narrower.filter(|limits| limits.n.min <= home.limits.n.max);
        for limits in narrower.chain([&home.limits]) {
            candidates.extend(candidate::random_rows(home, limits));
        }
        Ok(candidates)
    }

    /// Rows made from the greedies' counterexamples and the demands' examples, and files for a mistake that depends on the order.
    fn candidates_for_the_rest(
        &self,
        home: &Subtask,
        targets: &[Target],
    ) -> Result<Vec<Candidate>> {
        let (mut groups, mut inputs, mut candidates) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_mistake = false;
        for target in targets {
            match target {
                Target::Greedy {
                    greedy,
                    counterexample: None,
                    ..
                } => groups.push(Group {
                    greedy: greedy.clone(),
                    members: Vec::new(),
                }),
                Target::Greedy { counterexample, .. } => inputs.extend(counterexample),
                Target::Demand(kind) => inputs.extend(kind.example(&home.limits)),
                Target::Mistake(_) => has_mistake = true,
            }
        }
        let manifest = self.evaluator.manifest;
        let small_n = manifest.largest_n_excluded_from_goal(home, LargeTestsOnly::All);
        let mut large = home.limits;
        large.n.min = large.n.min.max(small_n.unwrap_or(0) + 1);
        for limits in [home.limits, large] {
            if has_mistake {
                candidates.extend(candidate::against_io_mistakes(home, &limits));
            }
            for evidence in self.evaluator.settle(&groups, &limits, self.z3)? {
                if let Evidence::Refuted(input) = evidence {
                    inputs.push(input);
                }
            }
        }
        let mut seen = HashSet::new();
        for input in inputs.into_iter().filter(|&input| seen.insert(input)) {
            candidates.extend(candidate::rows_around(input, home));
        }
        Ok(candidates)
    }
}
