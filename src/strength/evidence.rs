//! What is known of a greedy within some limits, whatever the tests: from the record of proofs, from a
//! search for a counterexample, and from z3.

use super::greedy::Greedy;
use super::proof_lock::{self, PROOF_LOCK, widened_limits};
use super::small_inputs::SmallInputs;
use super::{Evaluator, Status, SubtaskStrength, orders, prove, report};
use crate::package::manifest::Subtask;
use crate::support::error::refuse;
use crate::support::parallel;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use rustc_hash::FxHashMap;
use std::collections::HashMap;
use std::path::Path;
use std::sync::PoisonError;

/// How many random inputs are tried on a greedy that has no proof.
pub const RANDOM_TRIES: u64 = 10_000;
/// How many are tried on a greedy that is recorded as harmless.
const RECORD_TRIES: u64 = 1000;

/// For or against the claim that a program is right on every input within some limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Proved,
    Refuted(Counts),
    Unknown,
}

/// A greedy as it acts within some limits, and the members of the family that act so.
pub struct Group {
    pub greedy: Greedy,
    pub members: Vec<usize>,
}

impl Evaluator<'_> {
    pub fn harmless_by_the_lock(&self, limits: &Limits) -> Option<&[bool]> {
        let key = self.proofs.key_for(&self.fingerprint, limits);
        self.proofs.0.get(&key)?.get(..self.family.len())
    }

    /// All the limits that need a record of proofs, each with its subtask's id.
    fn limits_to_prove(&self) -> Vec<(usize, Limits)> {
        let mut all = Vec::new();
        for subtask in &self.manifest.subtasks {
            let goals = self.manifest.goals.iter();
            let large = goals.filter_map(|&goal| self.limits_of_large_tests(subtask, goal));
            all.extend(
                [subtask.limits]
                    .into_iter()
                    .chain(large)
                    .map(|limits| (subtask.id, limits)),
            );
        }
        all.dedup();
        all
    }

    /// By the record for these limits, or else by those for wider ones: what is right there is right here.
    fn known_to_be_harmless(&self, limits: &Limits) -> Vec<bool> {
        if let Some(record) = self.harmless_by_the_lock(limits) {
            return record.to_vec();
        }
        let all = self.manifest.subtasks.iter().map(|subtask| &subtask.limits);
        let records: Vec<&[bool]> = all
            .filter(|other| widened_limits(other).covers(&widened_limits(limits)))
            .filter_map(|other| self.harmless_by_the_lock(other))
            .collect();
        let is_harmless = |member: usize| records.iter().any(|record| record[member]);
        (0..self.family.len()).map(is_harmless).collect()
    }

    /// The wanted members of the family. Within a subtask's limits many are one and the same.
    pub fn groups(&self, limits: &Limits, is_wanted: impl Fn(usize) -> bool) -> Vec<Group> {
        let mut by_greedy: FxHashMap<Greedy, Vec<usize>> = FxHashMap::default();
        for member in (0..self.family.len()).filter(|&member| is_wanted(member)) {
            let greedy = self.family[member].greedy.without_useless_steps(limits);
            by_greedy.entry(greedy).or_default().push(member);
        }
        let group = |(greedy, members)| Group { greedy, members };
        let mut groups: Vec<Group> = by_greedy.into_iter().map(group).collect();
        groups.sort_by_key(|group| group.members[0]);
        groups
    }

    /// The status of each member of the family, if those that `pass` are all that the tests let through.
    pub fn statuses(&self, limits: &Limits, passes: impl Fn(usize) -> bool) -> Vec<Status> {
        let is_recorded = self.harmless_by_the_lock(limits).is_some();
        let status = |(member, is_harmless)| match (is_harmless, passes(member)) {
            (true, _) => Status::Harmless,
            (false, false) => Status::Caught,
            // The record lists every harmless greedy, so one that it leaves out is wrong.
            _ if is_recorded => Status::Missed(None),
            _ => Status::Unproven,
        };
        let harmless = self.known_to_be_harmless(limits).into_iter();
        let mut statuses: Vec<Status> = harmless.enumerate().map(status).collect();
        let open = self.groups(limits, |member| statuses[member] == Status::Unproven);
        let greedies: Vec<&Greedy> = open.iter().map(|group| &group.greedy).collect();
        assign(&mut statuses, &open, &self.search(&greedies, limits));
        statuses
    }

    /// Tries random inputs on each greedy of which nothing is known yet.
    pub fn search(&self, greedies: &[&Greedy], limits: &Limits) -> Vec<Evidence> {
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
            let found = parallel::map(&new, |(_, greedy)| small_inputs.try_on(greedy));
            tried.extend(new.into_iter().zip(found));
        }
        keys.iter().map(|key| tried[key]).collect()
    }

    /// Searches, and asks z3 about the rest, if there is a z3.
    pub fn settle(
        &self,
        groups: &[Group],
        limits: &Limits,
        z3: Option<&Path>,
    ) -> Result<Vec<Evidence>> {
        let greedies: Vec<&Greedy> = groups.iter().map(|group| &group.greedy).collect();
        let found = self.search(&greedies, limits);
        let Some(z3) = z3.filter(|_| found.contains(&Evidence::Unknown)) else {
            return Ok(found);
        };
        // A member shares most steps with the order that it is made from, and z3 finds that easier.
        let right: HashMap<&str, Greedy> = orders::right_orders().into_iter().collect();
        let mut pairs = Vec::new();
        for (group, _) in groups
            .iter()
            .zip(found)
            .filter(|(_, found)| *found == Evidence::Unknown)
        {
            let origin = group
                .members
                .first()
                .map(|&member| right[self.family[member].order].clone());
            let origin = origin.unwrap_or_else(Greedy::reference);
            pairs.push((&group.greedy, origin.without_useless_steps(limits)));
        }
        let answers = prove::compare_with_right_greedies(z3, &pairs, limits)?;
        let keys = pairs
            .into_iter()
            .map(|(greedy, _)| (*limits, greedy.clone()));
        (self.tried.lock().unwrap_or_else(PoisonError::into_inner)).extend(keys.zip(answers));
        Ok(self.search(&greedies, limits))
    }

    /// Makes each missing record for which the whole family can be settled. Returns whether it made any.
    pub fn complete_proofs(&mut self, z3: Option<&Path>) -> Result<bool> {
        let before = self.proofs.0.len();
        let mut all = self.limits_to_prove();
        // The widest go first, since what is right there needs no second proof.
        let subtasks = &self.manifest.subtasks;
        all.sort_by_key(|(_, limits)| {
            let wider = subtasks
                .iter()
                .map(|subtask| widened_limits(&subtask.limits));
            wider
                .filter(|wider| wider.covers(&widened_limits(limits)))
                .count()
        });
        for (_, limits) in all {
            if self.harmless_by_the_lock(&limits).is_some() {
                continue;
            }
            let limits = widened_limits(&limits);
            let mut statuses = self.statuses(&limits, |_| true);
            let open = self.groups(&limits, |member| statuses[member] == Status::Unproven);
            assign(&mut statuses, &open, &self.settle(&open, &limits, z3)?);
            if !statuses.contains(&Status::Unproven) {
                let record = statuses.iter().map(|status| *status == Status::Harmless);
                self.proofs.0.insert(
                    proof_lock::key(&self.fingerprint, &limits),
                    record.collect(),
                );
            }
        }
        Ok(self.proofs.0.len() > before)
    }

    /// The records that the package needs and has, each with its subtask's id and its key.
    pub fn records(&self) -> Vec<(usize, String, &[bool])> {
        let record = |(id, limits)| {
            let key = self.proofs.key_for(&self.fingerprint, &limits);
            Some((id, key, self.harmless_by_the_lock(&limits)?))
        };
        self.limits_to_prove()
            .into_iter()
            .filter_map(record)
            .collect()
    }

    /// Looks for the counterexamples that the misses lack.
    pub fn find_counterexamples(
        &self,
        result: &mut SubtaskStrength,
        z3: Option<&Path>,
    ) -> Result<()> {
        let limits = self.manifest.limits_of(Some(result.id))?;
        let misses = self.groups(limits, |member| {
            result.statuses[member] == Status::Missed(None)
        });
        assign(
            &mut result.statuses,
            &misses,
            &self.settle(&misses, limits, z3)?,
        );
        Ok(())
    }

    /// Tries random inputs on what the record calls harmless, since weak tests would not object.
    pub fn spot_check_proof_lock(&self) -> Result<()> {
        for subtask in &self.manifest.subtasks {
            let harmless = self.known_to_be_harmless(&subtask.limits);
            let claimed = self.groups(&subtask.limits, |member| harmless[member]);
            let small_inputs = SmallInputs::new(&subtask.limits, RECORD_TRIES);
            let found = parallel::map(&claimed, |group| small_inputs.try_on(&group.greedy));
            for (Group { greedy, members }, evidence) in claimed.iter().zip(found) {
                if let Evidence::Refuted(input) = evidence {
                    let evidence = report::counterexample(greedy, &input);
                    return self.refuse_wrong_proof_lock(subtask, members[0], &evidence);
                }
            }
        }
        Ok(())
    }

    pub(super) fn refuse_wrong_proof_lock<T>(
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
}

/// Gives each group's members the status that follows from its evidence.
fn assign(statuses: &mut [Status], groups: &[Group], found: &[Evidence]) {
    for (group, evidence) in groups.iter().zip(found) {
        let status = match *evidence {
            Evidence::Proved => Status::Harmless,
            Evidence::Refuted(input) => Status::Missed(Some(input.into())),
            Evidence::Unknown => continue,
        };
        for &member in &group.members {
            statuses[member] = status.clone();
        }
    }
}
