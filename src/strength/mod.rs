//! Measures a test set against wrong programs that can be run in process: greedies with a mistake or
//! two, mistakes in input and output, and every wrong order of the steps.

pub mod additions;
pub mod evidence;
pub mod family;
pub mod greedy;
pub mod io_mistakes;

mod order_check;
pub mod orders;
pub mod proof_lock;
pub mod prove;
pub mod report;
pub mod small_inputs;
pub mod usefulness;
pub mod wrong_orders;

use crate::package::Package;
use crate::package::manifest::{Goal, Manifest, Subtask, TestSet};
use crate::strength::greedy::{Greedy, Trials};
use crate::support::parallel;
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use evidence::Evidence;
use family::Variant;
use proof_lock::ProofLock;
use report::Report;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Caught,
    /// Shown to be right on every input of the subtask.
    Harmless,
    /// Known to be wrong, and not caught. The record of proofs says so without giving a counterexample.
    Missed(Option<Box<Counts>>),
    /// Passes the tests, and there is neither a proof nor a counterexample.
    Unproven,
}

pub struct SubtaskStrength {
    pub id: usize,
    /// The subtask's tests that count here.
    pub tests: usize,
    /// Tests of up to this many dishes do not count.
    pub small_n: Option<u64>,
    /// One for each greedy of the family.
    pub statuses: Vec<Status>,
    pub io_mistakes_caught: usize,
    pub io_mistakes_missed: Vec<String>,
    /// No test catches these, and they may or may not be harmless.
    pub io_mistakes_unproven: Vec<String>,
}

/// The family and what is known about it, ready to be run against any test set.
pub struct Evaluator<'a> {
    pub manifest: &'a Manifest,
    pub family: Vec<Variant>,
    pub fingerprint: String,
    pub proofs: ProofLock,
    /// For the counts of each test so far, the members of the family that fail it.
    failing: Mutex<FxHashMap<Counts, Vec<usize>>>,
    /// What has been found out about a greedy within some limits. That takes seconds, whatever the tests.
    tried: Mutex<FxHashMap<(Limits, Greedy), Evidence>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(package: &'a Package) -> Result<Self> {
        Ok(Self::with_proofs(
            &package.manifest,
            ProofLock::load(package)?,
        ))
    }

    pub fn with_proofs(manifest: &'a Manifest, proofs: ProofLock) -> Self {
        let family = family::family();
        let fingerprint = proof_lock::fingerprint(&family);
        Self {
            manifest,
            family,
            fingerprint,
            proofs,
            failing: Mutex::default(),
            tried: Mutex::default(),
        }
    }

    /// For each greedy of the family, the places of the tests that it fails.
    fn failed_tests(&self, tests: &[Test]) -> Vec<Vec<usize>> {
        let mut failing = self.failing.lock().unwrap_or_else(PoisonError::into_inner);
        let mut new: Vec<_> = tests.iter().map(|test| *test.counts()).collect();
        new.retain(|counts| !failing.contains_key(counts));
        let trials = Trials::new(&new);
        let failures = |variant: &Variant| trials.failures(&variant.greedy).collect::<Vec<_>>();
        let mut members = vec![Vec::new(); new.len()];
        for (member, failures) in parallel::map(&self.family, failures)
            .into_iter()
            .enumerate()
        {
            for (index, _) in failures {
                members[index].push(member);
            }
        }
        failing.extend(new.into_iter().zip(members));
        let mut failed = vec![Vec::new(); self.family.len()];
        for (place, test) in tests.iter().enumerate() {
            for &member in &failing[test.counts()] {
                failed[member].push(place);
            }
        }
        failed
    }

    /// One report for each set. The tests run first, and the record only speaks for what passes.
    pub fn measure(&self, tests: &[Test], sets: &[TestSet]) -> Result<Vec<Report<'_>>> {
        let failed = Arc::new(self.failed_tests(tests));
        let mut wrong_orders = self.check_all_orders(tests, sets)?;
        let report = |&set: &TestSet| {
            let tests = testset::of_set(tests, set);
            let goal = self.manifest.goal(set);
            let subtasks = parallel::try_map(&self.manifest.subtasks, |subtask| {
                self.measure_subtask(subtask, goal, tests, &failed)
            })?;
            let of_set = wrong_orders.extract_if(.., |(other, _)| *other == set);
            Ok(Report {
                family: &self.family,
                set,
                goal,
                tests: tests.len(),
                failed: Arc::clone(&failed),
                subtasks,
                order_checks: of_set.map(|(_, check)| check).collect(),
            })
        };
        sets.iter().map(report).collect()
    }

    /// The limits on the tests that count towards the goal, if a wrong greedy may be right on all of them.
    /// That takes narrow limits on the dishes or the boxes, as a million 1s have.
    fn limits_of_large_tests(&self, subtask: &Subtask, goal: Goal) -> Option<Limits> {
        let small_n = self
            .manifest
            .largest_n_excluded_from_goal(subtask, goal.large_tests_only)?;
        let (mut limits, overall) = (subtask.limits, self.manifest.limits);
        limits.n.min = small_n + 1;
        let is_narrow = limits.boxes != overall.boxes || limits.p != overall.p;
        (is_narrow && subtask.limits.n.min <= small_n).then_some(limits)
    }

    fn counts_in(&self, subtask: &Subtask, goal: Goal, test: &Test) -> bool {
        // Another archive may leave a test out of a subtask whose limits it meets.
        test.is_in(subtask)
            && self
                .manifest
                .counts_towards_goal(subtask, goal.large_tests_only, test.counts())
    }

    /// `failed` holds the tests that each greedy fails.
    fn measure_subtask(
        &self,
        subtask: &Subtask,
        goal: Goal,
        tests: &[Test],
        failed: &[Vec<usize>],
    ) -> Result<SubtaskStrength> {
        let is_counted = |test: &&Test| self.counts_in(subtask, goal, test);
        let failed_here = |member: usize| {
            let failed = failed[member].iter().filter_map(|&test| tests.get(test));
            failed.filter(|test| test.is_in(subtask))
        };
        let mut statuses = self.statuses(&subtask.limits, |member| {
            failed_here(member).next().is_none()
        });
        let mut fails_only_small_tests = Vec::new();
        for (member, status) in statuses.iter().enumerate() {
            if *status == Status::Harmless
                && let Some(test) = failed_here(member).next()
            {
                let evidence = format!("it fails the test {}", test.name);
                return self.refuse_wrong_proof_lock(subtask, member, &evidence);
            }
            if *status == Status::Caught && !failed_here(member).any(|test| is_counted(&test)) {
                fails_only_small_tests.push(member);
            }
        }
        let on_large = self.limits_of_large_tests(subtask, goal).map(|limits| {
            self.statuses(&limits, |member| {
                fails_only_small_tests.binary_search(&member).is_ok()
            })
        });
        for member in fails_only_small_tests {
            statuses[member] = match on_large.as_ref().map(|statuses| &statuses[member]) {
                // Only a small test can catch a greedy that is proved right on all large inputs.
                Some(Status::Harmless) => Status::Caught,
                Some(status) => status.clone(),
                None => Status::Missed(None),
            };
        }
        let counted: Vec<&Test> = tests.iter().filter(is_counted).collect();
        let mut result = SubtaskStrength {
            id: subtask.id,
            tests: counted.len(),
            small_n: self
                .manifest
                .largest_n_excluded_from_goal(subtask, goal.large_tests_only),
            statuses,
            io_mistakes_caught: 0,
            io_mistakes_missed: Vec::new(),
            io_mistakes_unproven: Vec::new(),
        };
        for (mistake, evidence) in
            io_mistakes::with_evidence(&self.manifest.limits, &subtask.limits)
        {
            match evidence {
                _ if counted.iter().any(|test| mistake.fails(&test.summary)) => {
                    result.io_mistakes_caught += 1
                }
                Evidence::Proved => {}
                Evidence::Refuted(_) => result.io_mistakes_missed.push(mistake.description),
                Evidence::Unknown => result.io_mistakes_unproven.push(mistake.description),
            }
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests;
