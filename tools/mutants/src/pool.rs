//! Holds the candidate tests, and which wrong programs (targets) each one catches.
//!
//! Running every target on every candidate would be too slow, and most targets fail on any plan. So a
//! target is run on the candidates only once some choice of tests has missed it, and targets that behave
//! alike are run as one class.

use crate::candidate::Candidate;
use crate::cover::Cover;
use crate::harness::Harness;
use crate::targets::{self, Subject, Target};
use crate::weights::{self, Kind, Scope};
use crate::witness::{Domain, Witnesses};
use leftovers::generators::Rng;
use leftovers::generators::row::Row;
use leftovers::package::manifest::TestSet;
use leftovers::strength::report::hundredths_of_a_percent;
use leftovers::validators::input::Counts;
use rand::RngExt;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// Targets that fail the same of this many inputs, and have one witness, are one class.
const SIGNATURE_INPUTS: usize = 96;
/// Wrong orders have no end, and this many new ones at a time are enough to steer by.
const NEW_ORDERS: usize = 6;

struct Tracked {
    target: Target,
    class: Option<usize>,
    /// The candidate that caught it last. While that is chosen, it need not be run again.
    caught_by: Option<usize>,
}

pub struct Pool<'a> {
    witnesses: &'a Witnesses,
    pub harness: &'a Harness<'a>,
    tracked: Vec<Tracked>,
    /// One target for each class.
    pub classes: Vec<Target>,
    pub candidates: Vec<Candidate>,
    known: HashSet<(Row, bool)>,
    family_rises: BTreeMap<Scope, i32>,
    pub cover: Cover,
}

impl<'a> Pool<'a> {
    pub fn new(witnesses: &'a Witnesses, harness: &'a Harness, targets: Vec<Target>) -> Self {
        let mut pool = Self {
            witnesses,
            harness,
            tracked: Vec::new(),
            classes: Vec::new(),
            candidates: Vec::new(),
            known: HashSet::new(),
            family_rises: witnesses.0.iter().map(|domain| (domain.scope, 0)).collect(),
            cover: Cover::default(),
        };
        pool.add_targets(targets);
        pool
    }

    pub fn domains(&self) -> &'a [Domain] {
        &self.witnesses.0
    }

    fn add_targets(&mut self, targets: Vec<Target>) {
        self.tracked
            .extend(targets.into_iter().map(|target| Tracked {
                target,
                class: None,
                caught_by: None,
            }));
    }

    /// Returns their places.
    pub fn add(&mut self, new: Vec<Candidate>) -> std::ops::Range<usize> {
        let start = self.candidates.len();
        for candidate in &new {
            self.cover.add_candidate(candidate.bonus());
        }
        let classes: Vec<&Target> = self.classes.iter().collect();
        for (place, class) in targets::catching_pairs(&Vec::from_iter(&new), &classes, self.harness)
        {
            self.cover.record_catch(start + place, class);
        }
        self.candidates.extend(new);
        start..self.candidates.len()
    }

    pub fn add_new_rows(&mut self, mut new: Vec<Candidate>) {
        new.retain(|test| {
            let is_large = test.scopes.contains(&Scope::Large);
            test.row
                .is_none_or(|row| self.known.insert((row, is_large)))
        });
        self.add(new);
    }

    /// Gives each class its weight for this set.
    pub fn set_weights(&mut self, set: TestSet) {
        let mut members = vec![0; self.classes.len()];
        let mut programs = vec![BTreeSet::new(); self.classes.len()];
        for Tracked { target, class, .. } in &self.tracked {
            let Some(class) = *class else { continue };
            members[class] += target.members;
            if let Subject::Mutant(id) = target.subject {
                programs[class].insert(&self.harness.mutants[id].0.name);
            }
        }
        for (id, &Target { kind, scope, .. }) in self.classes.iter().enumerate() {
            let mut aim = weights::aim(set, kind, scope, members[id], programs[id].len());
            if kind == Kind::FamilyMistake && !aim.is_required {
                aim.first *= weights::FAMILY_RISE.powi(self.family_rises[&scope]);
            }
            self.cover.set_aim(id, aim);
        }
    }

    /// Where the chosen tests catch less than this share of the family, in hundredths of a percent.
    pub fn scopes_below(&self, goal: usize) -> Vec<Scope> {
        let misses = self.misses();
        let is_below = |&scope: &Scope| {
            let family = self
                .tracked
                .iter()
                .map(|tracked| &tracked.target)
                .filter(|target| {
                    target.scope == scope
                        && matches!(target.kind, Kind::SingleEdit | Kind::FamilyMistake)
                });
            let wrong: usize = family.map(|target| target.members).sum();
            let missed = misses.get(&(Kind::FamilyMistake, scope)).unwrap_or(&0);
            hundredths_of_a_percent(wrong - missed, wrong) < goal
        };
        self.domains()
            .iter()
            .map(|domain| domain.scope)
            .filter(is_below)
            .collect()
    }

    /// Makes the family weigh more there, from the next `aim` on.
    pub fn raise_greedy_weights(&mut self, goal: usize) {
        for scope in self.scopes_below(goal) {
            *self.family_rises.entry(scope).or_default() += 1;
        }
    }

    /// Tracks wrong orders that pass one random draw of the chosen tests.
    pub fn track_wrong_orders(&mut self, rng: &mut Rng) {
        let own = self.domains().iter().map(|domain| (domain, domain.scope));
        for (domain, scope) in own.chain([(self.witnesses.widest_small_subtask(), Scope::Anywhere)])
        {
            let chosen = self
                .cover
                .chosen
                .iter()
                .map(|&index| &self.candidates[index]);
            let draws = chosen
                .filter(|test| test.scopes.contains(&scope))
                .filter(|test| scope != Scope::Large || !test.may_become_small())
                .map(|test| test.for_greedies[rng.random_range(0..test.for_greedies.len())]);
            let found = domain
                .losing_inputs
                .wrong_orders(&draws.collect::<Vec<Counts>>(), NEW_ORDERS);
            let is_new = |order: &_| {
                !self.classes.iter().any(|class| {
                    class.scope == scope
                        && matches!(&class.subject, Subject::Greedy(known) if known == order)
                })
            };
            let orders = found.into_iter().map(|wrong| wrong.order).filter(is_new);
            let target = |order| Target {
                scope,
                ..targets::wrong_order(order, domain)
            };
            let new = orders.map(target).collect();
            self.add_targets(new);
        }
    }

    /// The tracked targets that no chosen test catches.
    fn missed(&mut self, set: TestSet) -> Vec<usize> {
        let mut chosen = self.cover.chosen.clone();
        chosen.sort_by_key(|&index| {
            let draws = &self.candidates[index].for_mutants;
            draws
                .iter()
                .map(|input| 20 + input.n() + input.boxes.iter().sum::<u64>())
                .sum::<u64>()
        });
        let is_open = |tracked: &Tracked| {
            tracked
                .caught_by
                .is_none_or(|index| !chosen.contains(&index))
        };
        let open = (0..self.tracked.len())
            .filter(|&id| is_open(&self.tracked[id]) && self.tracked[id].target.matters_for(set));
        let (mutants, others): (Vec<usize>, Vec<usize>) =
            open.partition(|&id| self.tracked[id].target.kind == Kind::Mutant);
        let mut missed = Vec::new();
        // A mutant costs as much for each test, and a greedy hardly more for all than for one.
        for (mut open, at_once) in [(mutants, 1), (others, chosen.len().max(1))] {
            for batch in chosen.chunks(at_once) {
                let tests: Vec<&Candidate> =
                    batch.iter().map(|&index| &self.candidates[index]).collect();
                let tried: Vec<&Target> = open.iter().map(|&id| &self.tracked[id].target).collect();
                for (test, place) in targets::catching_pairs(&tests, &tried, self.harness) {
                    self.tracked[open[place]].caught_by = Some(batch[test]);
                }
                open.retain(|&id| is_open(&self.tracked[id]));
            }
            missed.extend(open);
        }
        missed
    }

    /// The cost of the chosen tests is exact after this. Returns whether anything was new.
    pub fn classify_missed(&mut self, set: TestSet) -> bool {
        let mut new = self.missed(set);
        // A target whose class is caught, while it is not, leaves that class.
        new.retain(|&id| {
            self.tracked[id]
                .class
                .is_none_or(|class| self.cover.counts[class] > 0)
        });
        let start = self.classes.len();
        for domain in self.domains() {
            let mut own = new.clone();
            own.retain(|&id| self.tracked[id].target.witness.1 == domain.place);
            let sample = domain.inputs.iter().take(SIGNATURE_INPUTS);
            let sample: Vec<Candidate> = sample
                .map(|&input| Candidate::of_fixed_input(input, self.domains()))
                .collect();
            let subjects: Vec<&Subject> = own
                .iter()
                .map(|&id| &self.tracked[id].target.subject)
                .collect();
            let signatures =
                targets::catching_tests(&subjects, &Vec::from_iter(&sample), self.harness);
            let mut classes = std::collections::HashMap::new();
            for (id, signature) in own.into_iter().zip(signatures) {
                let target = &self.tracked[id].target;
                let is_unique = matches!(
                    target.kind,
                    Kind::WrongOrder | Kind::BestOfMany | Kind::WayToRunOut
                );
                let key = (
                    target.kind,
                    target.scope,
                    target.witness,
                    signature,
                    is_unique.then_some(id),
                );
                let class = *classes.entry(key).or_insert_with(|| {
                    self.classes.push(target.clone());
                    self.cover.add_target();
                    self.classes.len() - 1
                });
                self.tracked[id].class = Some(class);
            }
        }
        let classes: Vec<&Target> = self.classes[start..].iter().collect();
        for (test, place) in
            targets::catching_pairs(&Vec::from_iter(&self.candidates), &classes, self.harness)
        {
            self.cover.record_catch(test, start + place);
        }
        !new.is_empty()
    }

    /// A line for each required target that the chosen tests miss. The search runs mutants on smaller
    /// stand-ins for the large tests, on which a mutant that is only too slow passes. So a missed
    /// mutant is also run on `written_tests`, at their real sizes.
    pub fn missed_required(&self, written_tests: &[Counts]) -> Vec<String> {
        let is_missed = |target: &&Target| match target.subject {
            Subject::Mutant(id) => self.harness.first_failures(&[id], written_tests)[0].is_none(),
            _ => true,
        };
        let describe = |Target {
                            kind,
                            scope,
                            witness,
                            ..
                        }: &Target| {
            format!(
                "{kind:?} in {scope:?}, which this row catches: {}",
                witness.0.cells().join(" ")
            )
        };
        let targets = self
            .cover
            .missed_required()
            .map(|class| &self.classes[class]);
        targets.filter(is_missed).map(describe).collect()
    }

    /// What the chosen tests miss, by kind and scope, among the targets that have a class.
    pub fn misses(&self) -> BTreeMap<(Kind, Scope), usize> {
        let mut misses = BTreeMap::new();
        for Tracked { target, class, .. } in &self.tracked {
            if class.is_some_and(|class| self.cover.counts[class] == 0) {
                *misses.entry((target.kind, target.scope)).or_default() += target.members;
            }
        }
        misses
    }
}
