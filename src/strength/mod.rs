//! Measures a test set against wrong programs that can be run in process: greedies with a mistake or
//! two, mistakes in input and output, and every wrong order of the steps.

pub mod additions;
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

use crate::generators::{self, random};
use crate::package::Package;
use crate::package::manifest::{Goal, Manifest, Subtask, TestSet};
use crate::strength::greedy::{Greedy, Trials};
use crate::support::error::refuse;
use crate::support::parallel;
use crate::testset::summary::Summary;
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use family::Variant;
use io_mistakes::IoMistake;
use proof_lock::{PROOF_LOCK, ProofLock};
use report::Report;
use rustc_hash::FxHashMap;
use small_inputs::SmallInputs;
use std::sync::{Arc, Mutex, PoisonError};

/// How many small random inputs are tried on a survivor that has no proof.
const RANDOM_TRIES: u64 = 10_000;
/// How many are tried on a greedy that is recorded as harmless.
const RECORD_TRIES: u64 = 1000;
/// How many are tried on an I/O mistake, to see whether it can matter in a subtask.
const IO_MISTAKE_TRIES: u64 = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Caught,
    /// Shown to be right on every input of the subtask.
    Harmless,
    /// Passes the tests, and gives `found` on an input of the subtask.
    Missed {
        input: Box<Counts>,
        found: i64,
    },
    /// Passes the tests, and there is neither a proof nor a counterexample.
    Unproven,
}

pub struct SubtaskStrength {
    pub id: usize,
    /// The subtask's tests that count here.
    pub tests: usize,
    /// Tests of up to this many dishes do not count.
    pub small_n: Option<u64>,
    /// Whether the lock of proofs covers this family under these limits.
    pub has_proofs: bool,
    /// One for each greedy of the family.
    pub statuses: Vec<Status>,
    pub io_mistakes_caught: usize,
    pub io_mistakes_missed: Vec<String>,
}

/// A greedy as it acts within a subtask, and the members of the family that act so.
pub struct Survivor {
    pub greedy: Greedy,
    pub members: Vec<usize>,
}

/// Gives each survivor's members the status that was found for it.
pub fn assign_statuses(statuses: &mut [Status], survivors: &[Survivor], found: Vec<Status>) {
    for (survivor, status) in survivors.iter().zip(found) {
        for &member in &survivor.members {
            statuses[member] = status.clone();
        }
    }
}

/// The family and what is known about it, ready to be run against any test set.
pub struct Evaluator<'a> {
    pub manifest: &'a Manifest,
    pub family: Vec<Variant>,
    pub fingerprint: String,
    pub proofs: ProofLock,
    /// For the counts of each test so far, the members of the family that fail it.
    failing: Mutex<FxHashMap<Counts, Vec<usize>>>,
    /// What random inputs have shown of a greedy within some limits. That takes seconds, whatever the tests.
    tried: Mutex<FxHashMap<(Limits, Greedy), Status>>,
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

    pub fn harmless_by_the_lock(&self, limits: &Limits) -> Option<&[bool]> {
        self.proofs
            .harmless(&self.fingerprint, self.family.len(), limits)
    }

    /// The record for these limits, or else those of the subtasks that contain them: what is right there is right here.
    fn records_that_cover(&self, limits: &Limits) -> Vec<&[bool]> {
        let all = self.manifest.subtasks.iter().map(|subtask| &subtask.limits);
        let wider = all
            .filter(|other| other.covers(limits))
            .filter_map(|other| self.harmless_by_the_lock(other));
        self.harmless_by_the_lock(limits)
            .map_or_else(|| wider.collect(), |own| vec![own])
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
        let mut wrong_orders = self.check_all_orders(tests, sets);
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
    /// That takes narrower limits than another subtask's, as a million 1s are.
    fn limits_of_large_tests(&self, subtask: &Subtask, goal: Goal) -> Option<Limits> {
        let small_n = self
            .manifest
            .largest_n_excluded_from_goal(subtask, goal.large_tests_only)?;
        let mut limits = subtask.limits;
        let mut others = self.manifest.subtasks.iter().map(|other| other.limits);
        others.find(|other| {
            *other != limits && other.n.max == limits.n.max && other.covers(&limits)
        })?;
        limits.n.min = limits.n.min.max(small_n + 1);
        Some(limits)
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
        let small_n = self
            .manifest
            .largest_n_excluded_from_goal(subtask, goal.large_tests_only);
        let counts = |test: &Test| self.counts_in(subtask, goal, test);
        let counted: Vec<bool> = tests.iter().map(counts).collect();

        let records = self.records_that_cover(&subtask.limits);
        let mut statuses = Vec::with_capacity(failed.len());
        for (index, failed) in failed.iter().enumerate() {
            let is_harmless = records.iter().any(|harmless| harmless[index]);
            let mut failed_tests = failed.iter().filter_map(|&test| tests.get(test));
            if is_harmless && let Some(test) = failed_tests.find(|test| test.is_in(subtask)) {
                let evidence = format!("it fails the test {}", test.name);
                return self.refuse_wrong_proof_lock(subtask, index, &evidence);
            }
            statuses.push(if is_harmless {
                Status::Harmless
            } else if failed.iter().any(|&test| counted.get(test) == Some(&true)) {
                Status::Caught
            } else {
                Status::Unproven
            });
        }
        if let Some(limits) = self.limits_of_large_tests(subtask, goal) {
            // Only a small test can catch a greedy that is wrong on no large input.
            let survivors = self.unproven_survivors(&statuses, &subtask.limits);
            let on_large = self.try_survivors(&survivors, &limits);
            for (Survivor { members, .. }, status) in survivors.iter().zip(on_large) {
                let mut failed_tests = failed[members[0]]
                    .iter()
                    .filter_map(|&test| tests.get(test));
                if status == Status::Unproven && failed_tests.any(|test| test.is_in(subtask)) {
                    for &member in members {
                        statuses[member] = Status::Caught;
                    }
                }
            }
        }
        let summaries: Vec<Summary> = tests
            .iter()
            .filter(|test| counts(test))
            .map(|test| test.summary)
            .collect();
        let (caught, missed): (Vec<_>, Vec<_>) = self
            .possible_io_mistakes(&subtask.limits)
            .into_iter()
            .partition(|mistake| summaries.iter().any(|summary| mistake.fails(summary)));
        let mut result = SubtaskStrength {
            id: subtask.id,
            tests: summaries.len(),
            small_n,
            has_proofs: self.harmless_by_the_lock(&subtask.limits).is_some(),
            statuses,
            io_mistakes_caught: caught.len(),
            io_mistakes_missed: missed
                .into_iter()
                .map(|mistake| mistake.description)
                .collect(),
        };
        if !result.has_proofs {
            self.find_counterexamples(&mut result, &subtask.limits);
        }
        Ok(result)
    }

    pub fn find_counterexamples(&self, result: &mut SubtaskStrength, limits: &Limits) {
        let survivors = self.unproven_survivors(&result.statuses, limits);
        let found = self.try_survivors(&survivors, limits);
        assign_statuses(&mut result.statuses, &survivors, found);
    }

    fn try_survivors(&self, survivors: &[Survivor], limits: &Limits) -> Vec<Status> {
        let greedies: Vec<&Greedy> = survivors.iter().map(|own| &own.greedy).collect();
        self.try_small_inputs(&greedies, limits)
    }

    fn try_small_inputs(&self, greedies: &[&Greedy], limits: &Limits) -> Vec<Status> {
        let mut tried = self.tried.lock().unwrap_or_else(PoisonError::into_inner);
        let keys: Vec<_> = greedies
            .iter()
            .map(|&greedy| (*limits, greedy.clone()))
            .collect();
        let new: Vec<_> = keys
            .iter()
            .filter(|key| !tried.contains_key(key))
            .cloned()
            .collect();
        if !new.is_empty() {
            let small_inputs = SmallInputs::new(limits, RANDOM_TRIES);
            let found = parallel::map(&new, |(_, greedy)| small_inputs.status_of_survivor(greedy));
            tried.extend(new.into_iter().zip(found));
        }
        keys.iter().map(|key| tried[key].clone()).collect()
    }

    /// Tries random inputs on what the record calls harmless, since weak tests would not object.
    pub fn spot_check_proof_lock(&self) -> Result<()> {
        for subtask in &self.manifest.subtasks {
            let flags = self
                .harmless_by_the_lock(&subtask.limits)
                .unwrap_or_default();
            let open = |&harmless: &bool| {
                if harmless {
                    Status::Unproven
                } else {
                    Status::Caught
                }
            };
            let claimed = self
                .unproven_survivors(&flags.iter().map(open).collect::<Vec<_>>(), &subtask.limits);
            let small_inputs = SmallInputs::new(&subtask.limits, RECORD_TRIES);
            let statuses = parallel::map(&claimed, |survivor| {
                small_inputs.status_of_survivor(&survivor.greedy)
            });
            for (survivor, status) in claimed.iter().zip(statuses) {
                if let Status::Missed { input, found } = status {
                    return self.refuse_wrong_proof_lock(
                        subtask,
                        survivor.members[0],
                        &report::counterexample(&input, found),
                    );
                }
            }
        }
        Ok(())
    }

    fn refuse_wrong_proof_lock<T>(
        &self,
        subtask: &Subtask,
        member: usize,
        evidence: &str,
    ) -> Result<T> {
        refuse!(
            "{PROOF_LOCK} is wrong: it records a greedy as harmless in subtask {}, but {evidence}.\n\
             The greedy is {}.\nRestore the file, or run `leftovers prove --update-lock`.",
            subtask.id,
            self.family[member]
        )
    }

    /// The greedies whose status is open. Within a subtask's limits many are one and the same.
    pub fn unproven_survivors(&self, statuses: &[Status], limits: &Limits) -> Vec<Survivor> {
        let mut groups: FxHashMap<Greedy, Vec<usize>> = FxHashMap::default();
        for (index, (variant, status)) in self.family.iter().zip(statuses).enumerate() {
            if *status == Status::Unproven {
                groups
                    .entry(variant.greedy.without_useless_steps(limits))
                    .or_default()
                    .push(index);
            }
        }
        let survivor = |(greedy, members)| Survivor { greedy, members };
        let mut survivors: Vec<Survivor> = groups.into_iter().map(survivor).collect();
        survivors.sort_by_key(|survivor| survivor.members[0]);
        survivors
    }

    /// The I/O mistakes that can change an answer within `limits`.
    fn possible_io_mistakes(&self, limits: &Limits) -> Vec<IoMistake> {
        let mut rng = generators::rng_for(0, "I/O mistakes");
        let mut witnesses = io_mistakes::extreme_inputs(limits);
        witnesses.extend(
            (0..IO_MISTAKE_TRIES).map(|_| Summary::of(&random::input(limits, 8, &mut rng))),
        );
        let mut mistakes = io_mistakes::all(&self.manifest.limits, limits);
        mistakes.retain(|mistake| witnesses.iter().any(|summary| mistake.fails(summary)));
        mistakes
    }
}

#[cfg(test)]
mod tests;
