//! How many wrong solutions a test set catches.

pub mod blunders;
pub mod family;
pub mod greedy;
pub mod ledger;
pub mod orders;
pub mod prove;
pub mod report;

use crate::generators::{self, random};
use crate::package::Package;
use crate::package::manifest::{Manifest, Subtask};
use crate::parallel;
use crate::strength::greedy::{Greedy, Trials};
use crate::testset::Test;
use crate::testset::digest::Digest;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use family::Mutant;
use ledger::Ledger;
use std::collections::HashMap;

/// How many small random inputs are tried on a survivor that has no proof.
const PROBES: u64 = 10_000;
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
    manifest: &'a Manifest,
    pub family: Vec<Mutant>,
    /// One for each subtask.
    pub keys: Vec<String>,
    pub ledger: Ledger,
}

impl<'a> Gauge<'a> {
    pub fn new(package: &'a Package) -> Result<Self> {
        Ok(Self::with_ledger(&package.manifest, Ledger::load(package)?))
    }

    pub fn with_ledger(manifest: &'a Manifest, ledger: Ledger) -> Self {
        let family = family::family();
        let keys = ledger::keys(&family, manifest.subtasks.iter().map(|s| s.limits));
        Self {
            manifest,
            family,
            keys,
            ledger,
        }
    }

    pub fn measure(&self, tests: &[Test]) -> Vec<SubtaskStrength> {
        let subtasks = self.manifest.subtasks.iter().zip(&self.keys);
        subtasks
            .map(|(subtask, key)| self.measure_subtask(subtask, key, tests))
            .collect()
    }

    fn measure_subtask(&self, subtask: &Subtask, key: &str, tests: &[Test]) -> SubtaskStrength {
        // Contestants solve the small subtasks exactly and guess above them.
        let small_sizes = self
            .manifest
            .subtasks
            .iter()
            .map(|other| other.limits.n.max);
        let small_n = small_sizes.filter(|&max| max < subtask.limits.n.max).max();
        let digests: Vec<Digest> = (tests.iter())
            .filter(|test| test.subtasks.contains(&subtask.id))
            .filter(|test| small_n.is_none_or(|small| test.counts().n() > small))
            .map(|test| test.digest)
            .collect();
        let trials = Trials::new(&digests.iter().map(|r| r.counts).collect::<Vec<_>>());

        let harmless = self.ledger.harmless(key, self.family.len());
        let fate = |(index, mutant): (usize, &Mutant)| {
            if harmless.is_some_and(|flags| flags[index]) {
                Fate::Harmless
            } else if trials.failures(&mutant.greedy).next().is_some() {
                Fate::Caught
            } else {
                Fate::Unproven
            }
        };
        let mut fates: Vec<Fate> = parallel::map(
            &self.family.iter().enumerate().collect::<Vec<_>>(),
            |&member| fate(member),
        );
        let survivors = self.unproven(&fates, &subtask.limits);
        if !survivors.is_empty() {
            let probes = Probes::new(&subtask.limits);
            let probe = |survivor: &Survivor| probes.fate_of_survivor(&survivor.greedy);
            let found: Vec<Fate> = parallel::map(&survivors, probe);
            settle(&mut fates, &survivors, found);
        }
        let (blunders_caught, blunders_missed) = self.blunders(&subtask.limits, &digests);
        SubtaskStrength {
            id: subtask.id,
            tests: digests.len(),
            small_n,
            on_record: harmless.is_some(),
            fates,
            blunders_caught,
            blunders_missed,
        }
    }

    /// The greedies whose fate is open. Within a subtask's limits many are one and the same.
    pub fn unproven(&self, fates: &[Fate], limits: &Limits) -> Vec<Survivor> {
        let mut groups: HashMap<Greedy, Vec<usize>> = HashMap::new();
        for (index, mutant) in self.family.iter().enumerate() {
            if fates[index] == Fate::Unproven {
                groups
                    .entry(mutant.greedy.within(limits))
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
        let mut witnesses = blunders::extremes(limits);
        witnesses
            .extend((0..BLUNDER_PROBES).map(|_| Digest::of(&random::input(limits, 8, &mut rng))));
        let (caught, missed): (Vec<_>, Vec<_>) = (blunders::all(&self.manifest.limits).into_iter())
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
    pub fn new(limits: &Limits) -> Self {
        let mut rng = generators::rng_for(0, "probes");
        let probe = |index: u64| random::counts(limits, 3 + index % 24, &mut rng);
        let mut inputs: Vec<Counts> = (0..PROBES).map(probe).collect();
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
