//! How many wrong solutions a test set catches.

pub mod family;
pub mod greedy;
pub mod io_mistakes;
pub mod measured;
pub mod orders;
pub mod proof_lock;
pub mod prove;
pub mod report;
pub mod wrong_orders;

use crate::generators::{self, random};
use crate::package::Package;
use crate::package::manifest::{Goal, Manifest, Subtask, TestSet};
use crate::strength::greedy::{Greedy, Trials};
use crate::support::error::refuse;
use crate::support::parallel;
use crate::testset::summary::Digest;
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use family::Variant;
use proof_lock::{LEDGER, Ledger};
use report::Report;
use std::collections::HashMap;
use std::sync::Arc;
use wrong_orders::{Traps, WrongOrder};

/// How many small random inputs are tried on a survivor that has no proof.
const PROBES: u64 = 10_000;
/// How many are tried on a greedy that is recorded as harmless.
const RECORD_PROBES: u64 = 1000;
/// How many are tried on a blunder, to see whether it can matter in a subtask.
const BLUNDER_PROBES: u64 = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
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
    /// Whether the ledger covers this family under these limits.
    pub on_record: bool,
    /// One for each greedy of the family.
    pub fates: Vec<Fate>,
    pub blunders_caught: usize,
    pub blunders_missed: Vec<String>,
}

/// A hunt through all orders of the legal loads, on one subtask's tests or on all.
pub struct Hunted {
    pub subtask: Option<usize>,
    pub found: Option<WrongOrder>,
}

/// A greedy as it acts within a subtask, and the members of the family that act so.
pub struct Survivor {
    pub greedy: Greedy,
    pub members: Vec<usize>,
}

/// Gives each survivor's members the fate that was found for it.
pub fn settle(fates: &mut [Fate], survivors: &[Survivor], found: Vec<Fate>) {
    for (survivor, fate) in survivors.iter().zip(found) {
        for &member in &survivor.members {
            fates[member] = fate.clone();
        }
    }
}

/// The family and what is known about it, ready to be run against any test set.
pub struct Gauge<'a> {
    pub manifest: &'a Manifest,
    pub family: Vec<Variant>,
    pub fingerprint: String,
    pub ledger: Ledger,
}

impl<'a> Gauge<'a> {
    pub fn new(package: &'a Package) -> Result<Self> {
        Ok(Self::with_ledger(&package.manifest, Ledger::load(package)?))
    }

    pub fn with_ledger(manifest: &'a Manifest, ledger: Ledger) -> Self {
        let family = family::family();
        let fingerprint = proof_lock::fingerprint(&family);
        Self {
            manifest,
            family,
            fingerprint,
            ledger,
        }
    }

    pub fn on_record(&self, limits: &Limits) -> Option<&[bool]> {
        self.ledger
            .harmless(&self.fingerprint, self.family.len(), limits)
    }

    /// One report for each set. The tests run first, and the record only speaks for what passes.
    pub fn measure(&self, tests: &[Test], sets: &[TestSet]) -> Result<Vec<Report<'_>>> {
        let trials = Trials::new(&tests.iter().map(|test| *test.counts()).collect::<Vec<_>>());
        let failed: Vec<Vec<usize>> = parallel::map(&self.family, |variant| {
            trials
                .failures(&variant.greedy)
                .map(|(index, _)| index)
                .collect()
        });
        let failed = Arc::new(failed);
        let mut wrong_orders = self.wrong_orders(tests, sets);
        let report = |&set: &TestSet| {
            let tests = testset::of_set(tests, set);
            let goal = self.manifest.goal(set);
            let subtasks = parallel::try_map(&self.manifest.subtasks, |subtask| {
                self.measure_subtask(subtask, goal, tests, &failed)
            })?;
            let own = wrong_orders.extract_if(.., |(other, _)| *other == set);
            Ok(Report {
                family: &self.family,
                set,
                goal,
                tests: tests.len(),
                failed: Arc::clone(&failed),
                subtasks,
                hunts: own.map(|(_, hunt)| hunt).collect(),
            })
        };
        sets.iter().map(report).collect()
    }

    /// A wrong order is a wrong greedy too, so a goal that lets none through covers them all.
    fn wrong_orders(&self, tests: &[Test], sets: &[TestSet]) -> Vec<(TestSet, Hunted)> {
        let manifest = self.manifest;
        let mut hunts = Vec::new();
        for &set in sets.iter().filter(|_| manifest.rules.checks_every_order) {
            let goal = manifest.goal(set);
            if goal.share == 10_000 {
                hunts.extend(manifest.subtasks.iter().map(|subtask| (set, Some(subtask))));
            } else if goal.none_scores_full {
                hunts.push((set, None));
            }
        }
        parallel::map(&hunts, |&(set, subtask)| {
            let counted = testset::of_set(tests, set).iter().filter(|test| {
                subtask.is_none_or(|subtask| self.counts_in(subtask, manifest.goal(set), test))
            });
            let inputs: Vec<Counts> = counted.map(|test| *test.counts()).collect();
            let traps = Traps::within(subtask.map_or(&manifest.limits, |subtask| &subtask.limits));
            let hunted = Hunted {
                subtask: subtask.map(|subtask| subtask.id),
                found: traps.hunt(&inputs, 1).pop(),
            };
            (set, hunted)
        })
    }

    fn counts_in(&self, subtask: &Subtask, goal: Goal, test: &Test) -> bool {
        // Another archive may leave a test out of a subtask whose limits it meets.
        test.subtasks.contains(&subtask.id)
            && self
                .manifest
                .counts_in(subtask, goal.large_tests_only, test.counts())
    }

    /// `failed` holds the tests that each greedy fails.
    fn measure_subtask(
        &self,
        subtask: &Subtask,
        goal: Goal,
        tests: &[Test],
        failed: &[Vec<usize>],
    ) -> Result<SubtaskStrength> {
        let small_n = self.manifest.uncounted_n(subtask, goal.large_tests_only);
        let is_member = |test: &Test| test.subtasks.contains(&subtask.id);
        let counts = |test: &Test| self.counts_in(subtask, goal, test);
        let counted: Vec<bool> = tests.iter().map(counts).collect();

        let record = self.on_record(&subtask.limits);
        let mut fates = Vec::with_capacity(failed.len());
        for (index, failed) in failed.iter().enumerate() {
            fates.push(if record.is_some_and(|harmless| harmless[index]) {
                if let Some(test) = failed
                    .iter()
                    .filter_map(|&test| tests.get(test))
                    .find(|test| is_member(test))
                {
                    return self.refuse_record(
                        subtask,
                        index,
                        &format!("it fails the test {}", test.name),
                    );
                }
                Fate::Harmless
            } else if failed.iter().any(|&test| counted.get(test) == Some(&true)) {
                Fate::Caught
            } else {
                Fate::Unproven
            });
        }
        let digests: Vec<Digest> = tests
            .iter()
            .filter(|test| counts(test))
            .map(|test| test.digest)
            .collect();
        let (blunders_caught, blunders_missed) = self.blunders(&subtask.limits, &digests);
        let mut result = SubtaskStrength {
            id: subtask.id,
            tests: digests.len(),
            small_n,
            on_record: record.is_some(),
            fates,
            blunders_caught,
            blunders_missed,
        };
        if !result.on_record {
            self.find_counterexamples(&mut result, &subtask.limits);
        }
        Ok(result)
    }

    pub fn find_counterexamples(&self, result: &mut SubtaskStrength, limits: &Limits) {
        let survivors = self.unproven(&result.fates, limits);
        if !survivors.is_empty() {
            let probes = Probes::new(limits, PROBES);
            let found = parallel::map(&survivors, |survivor| {
                probes.fate_of_survivor(&survivor.greedy)
            });
            settle(&mut result.fates, &survivors, found);
        }
    }

    /// Tries random inputs on what the record calls harmless, since weak tests would not object.
    pub fn question_record(&self) -> Result<()> {
        for subtask in &self.manifest.subtasks {
            let flags = self.on_record(&subtask.limits).unwrap_or_default();
            let open = |&harmless: &bool| {
                if harmless {
                    Fate::Unproven
                } else {
                    Fate::Caught
                }
            };
            let claimed =
                self.unproven(&flags.iter().map(open).collect::<Vec<_>>(), &subtask.limits);
            let probes = Probes::new(&subtask.limits, RECORD_PROBES);
            let fates = parallel::map(&claimed, |survivor| {
                probes.fate_of_survivor(&survivor.greedy)
            });
            for (survivor, fate) in claimed.iter().zip(fates) {
                if let Fate::Missed { input, found } = fate {
                    return self.refuse_record(
                        subtask,
                        survivor.members[0],
                        &report::counterexample(&input, found),
                    );
                }
            }
        }
        Ok(())
    }

    fn refuse_record<T>(&self, subtask: &Subtask, member: usize, evidence: &str) -> Result<T> {
        refuse!(
            "{LEDGER} is wrong: it records a greedy as harmless in subtask {}, but {evidence}.\n\
             The greedy is {}.\nRestore the file, or run `leftovers prove --update-lock`.",
            subtask.id,
            self.family[member]
        )
    }

    /// The greedies whose fate is open. Within a subtask's limits many are one and the same.
    pub fn unproven(&self, fates: &[Fate], limits: &Limits) -> Vec<Survivor> {
        let mut groups: HashMap<Greedy, Vec<usize>> = HashMap::new();
        for (index, (variant, fate)) in self.family.iter().zip(fates).enumerate() {
            if *fate == Fate::Unproven {
                groups
                    .entry(variant.greedy.within(limits))
                    .or_default()
                    .push(index);
            }
        }
        let survivor = |(greedy, members)| Survivor { greedy, members };
        let mut survivors: Vec<Survivor> = groups.into_iter().map(survivor).collect();
        survivors.sort_by_key(|survivor| survivor.members[0]);
        survivors
    }

    /// Of the blunders that can matter within `limits`: how many are caught, and which are not.
    fn blunders(&self, limits: &Limits, tests: &[Digest]) -> (usize, Vec<String>) {
        let mut rng = generators::rng_for(0, "blunders");
        let mut witnesses = io_mistakes::extremes(limits);
        witnesses
            .extend((0..BLUNDER_PROBES).map(|_| Digest::of(&random::input(limits, 8, &mut rng))));
        let (caught, missed): (Vec<_>, Vec<_>) = (io_mistakes::all(&self.manifest.limits, limits)
            .into_iter())
        .filter(|blunder| witnesses.iter().any(|digest| blunder.fails(digest)))
        .partition(|blunder| tests.iter().any(|digest| blunder.fails(digest)));
        (
            caught.len(),
            missed.into_iter().map(|b| b.description).collect(),
        )
    }
}

/// Small random inputs of a subtask, smallest first, to find a counterexample without z3.
pub struct Probes {
    inputs: Vec<Counts>,
    trials: Trials,
}

impl Probes {
    pub fn new(limits: &Limits, count: u64) -> Self {
        let mut rng = generators::rng_for(0, "probes");
        let probe = |index: u64| random::counts(limits, 3 + index % 24, &mut rng);
        let mut inputs: Vec<Counts> = (0..count).map(probe).collect();
        inputs.sort_by_key(|c| (c.n(), c.boxes.iter().sum::<u64>(), c.dishes, c.boxes));
        inputs.dedup();
        let trials = Trials::new(&inputs);
        Self { inputs, trials }
    }

    pub fn fate_of_survivor(&self, greedy: &Greedy) -> Fate {
        let failure = self.trials.failures(greedy).next();
        failure.map_or(Fate::Unproven, |(index, found)| Fate::Missed {
            input: Box::new(self.inputs[index]),
            found: found.into(),
        })
    }
}

#[cfg(test)]
mod tests;
