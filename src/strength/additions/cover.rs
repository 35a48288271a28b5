//! Chooses few candidates that catch enough targets: each time, the one that catches the most.

use super::candidate::Candidate;
use crate::strength::greedy::{Greedy, Trials};
use crate::strength::io_mistakes::IoMistake;
use crate::strength::usefulness::{BREAKS_THE_GOAL, WINS_A_SUBTASK};
use crate::support::parallel;
use crate::testset::required::Kind;
use crate::testset::summary::Summary;
use crate::validators::input::Counts;
use std::cmp::Reverse;

const MOST_IMPROVEMENTS: usize = 4;

pub enum Target {
    /// It stands for `members` wrong greedies that act alike. The goal may let it through, unless it `is_required`.
    Greedy {
        greedy: Greedy,
        members: usize,
        is_required: bool,
        /// Whether no large input is known on which it is wrong.
        small_tests_count: bool,
        counterexample: Option<Counts>,
    },
    Mistake(IoMistake),
    Demand(Kind),
}

impl Target {
    /// How many of the misses that the goal allows it would take up. `None` if it must be caught.
    fn allowance(&self) -> Option<usize> {
        match self {
            Self::Greedy {
                members,
                is_required: false,
                ..
            } => Some(*members),
            _ => None,
        }
    }
}

struct Choice {
    candidate: Candidate,
    variants: Vec<Counts>,
    gain: u64,
    /// For each target.
    catches: Vec<bool>,
}

/// Candidates, each with the counts that it can have. It catches a target only if all of those do.
pub struct Pool {
    pub members: Vec<(Candidate, Vec<Counts>)>,
    /// Tests of up to this many dishes do not count towards the goal, though they do for the audit.
    small_n: u64,
    trials: Trials,
}

impl Pool {
    pub fn new(members: Vec<(Candidate, Vec<Counts>)>, small_n: u64) -> Self {
        let inputs = members.iter().flat_map(|(_, variants)| variants).copied();
        Self {
            trials: Trials::new(&Vec::from_iter(inputs)),
            members,
            small_n,
        }
    }

    pub fn counts_towards_goal(&self, place: usize) -> bool {
        self.members[place]
            .1
            .iter()
            .all(|counts| counts.n() > self.small_n)
    }

    /// The places of the members that catch it. For a mistake, [`Self::confirms`] has the last word.
    pub fn catchers(&self, target: &Target) -> Vec<usize> {
        let inputs = self.members.iter().flat_map(|(_, variants)| variants);
        let mut is_caught = vec![false; inputs.clone().count()];
        match target {
            Target::Greedy { greedy, .. } => {
                for (index, _) in self.trials.failures(greedy) {
                    is_caught[index] = true;
                }
            }
            Target::Mistake(mistake) => {
                // As if the largest dish came first and last, and the order were as bad as can be.
                let summary = |counts: &Counts| {
                    let largest = counts
                        .dishes
                        .iter()
                        .rposition(|&count| count > 0)
                        .unwrap_or(1);
                    Summary {
                        packed_in_input_order: 0,
                        ..Summary::new(*counts, &[largest as u8])
                    }
                };
                is_caught = inputs
                    .map(|counts| mistake.fails(&summary(counts)))
                    .collect();
            }
            Target::Demand(kind) => {
                is_caught = inputs.map(|counts| kind.includes(counts)).collect()
            }
        }
        let mut rest = &is_caught[..];
        let mut catches = |&place: &usize| {
            let own = rest
                .split_off(..self.members[place].1.len())
                .unwrap_or_default();
            !own.contains(&false)
                && (matches!(
                    target,
                    Target::Demand(_)
                        | Target::Greedy {
                            small_tests_count: true,
                            ..
                        }
                ) || self.counts_towards_goal(place))
        };
        (0..self.members.len()).filter(&mut catches).collect()
    }

    pub fn confirms(&self, place: usize, target: &Target) -> bool {
        let (candidate, variants) = &self.members[place];
        match target {
            Target::Mistake(mistake) => candidate.always_shows(mistake, variants[0].n()),
            _ => true,
        }
    }

    /// The member whose catches are worth the most. It shares no counts with one that is `chosen`.
    fn best(
        &self,
        targets: &[&Target],
        worths: &[u64],
        catchers: &mut [Vec<usize>],
        chosen: &[Choice],
    ) -> Option<Choice> {
        let mut gains = vec![0; self.members.len()];
        for (worth, catchers) in worths
            .iter()
            .zip(&*catchers)
            .filter(|(worth, _)| **worth > 0)
        {
            for &place in catchers {
                gains[place] += worth;
            }
        }
        loop {
            let best = (0..gains.len())
                .filter(|&place| gains[place] > 0)
                .min_by_key(|&place| Reverse(gains[place]))?;
            let (candidate, variants) = self.members[best].clone();
            let catches = Vec::from_iter(catchers.iter().map(|own| own.contains(&best)));
            if chosen.iter().any(|other| {
                other
                    .variants
                    .iter()
                    .any(|counts| variants.contains(counts))
            }) {
                gains[best] = 0;
            } else if let Some(index) = (0..targets.len())
                .find(|&index| catches[index] && !self.confirms(best, targets[index]))
            {
                catchers[index].retain(|&place| place != best);
                gains[best] -= worths[index];
            } else {
                return Some(Choice {
                    candidate,
                    variants,
                    gain: gains[best],
                    catches,
                });
            }
        }
    }

    /// Chooses until no more than `allowed_misses` of the family are left, or nothing helps, and leaves
    /// in `targets` those that must still be caught. `near` gives the candidates that are much like one.
    pub fn choose(
        &self,
        targets: &mut Vec<Target>,
        allowed_misses: usize,
        near: impl Fn(&Candidate) -> Pool,
    ) -> Vec<Candidate> {
        let all = Vec::from_iter(&*targets);
        let mut catchers = parallel::map(&all, |target| self.catchers(target));
        // What few candidates catch comes first, since the rest is often caught along the way.
        let worth = |(target, catchers): (&&Target, &Vec<usize>)| {
            let cost = target
                .allowance()
                .map_or(BREAKS_THE_GOAL, |members| WINS_A_SUBTASK * members as u64);
            (cost << 16) / (1 + catchers.len() as u64).isqrt()
        };
        let worths = Vec::from_iter(all.iter().zip(&catchers).map(worth));
        let still_needed = |chosen: &[Choice]| {
            let is_open = |index: usize| chosen.iter().all(|choice| !choice.catches[index]);
            let misses: usize = (0..all.len())
                .filter(|&index| is_open(index))
                .filter_map(|index| all[index].allowance())
                .sum();
            Vec::from_iter((0..all.len()).map(|index| {
                is_open(index) && (misses > allowed_misses || all[index].allowance().is_none())
            }))
        };
        let mut chosen = Vec::new();
        loop {
            let needed = still_needed(&chosen);
            let worths = Vec::from_iter(
                worths
                    .iter()
                    .zip(&needed)
                    .map(|(worth, &is_needed)| worth * u64::from(is_needed)),
            );
            let Some(mut best) = self.best(&all, &worths, &mut catchers, &chosen) else {
                break;
            };
            for _ in 0..MOST_IMPROVEMENTS {
                let pool = near(&best.candidate);
                // Confirming a mistake takes long, and a neighbour is unlikely to show one more.
                let catchers = |&index: &usize| match all[index] {
                    Target::Mistake(_) if !best.catches[index] => Vec::new(),
                    target => pool.catchers(target),
                };
                let mut catchers = parallel::map(&Vec::from_iter(0..all.len()), catchers);
                match pool.best(&all, &worths, &mut catchers, &chosen) {
                    Some(better) if better.gain > best.gain => best = better,
                    _ => break,
                }
            }
            chosen.push(best);
        }
        // Later choices may have made an earlier one needless.
        let needed = still_needed(&chosen);
        for index in (0..chosen.len()).rev() {
            let choice = chosen.remove(index);
            if still_needed(&chosen) != needed {
                chosen.insert(index, choice);
            }
        }
        let mut needed = needed.into_iter();
        targets.retain(|_| needed.next() == Some(true));
        chosen.into_iter().map(|choice| choice.candidate).collect()
    }
}
