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
    fn small_tests_count(&self) -> bool {
        match self {
            Self::Greedy {
                small_tests_count, ..
            } => *small_tests_count,
            Self::Mistake(_) => false,
            Self::Demand(_) => true,
        }
    }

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

/// A candidate with the counts that it can have. It catches a target only if all of those do.
#[derive(Clone)]
pub struct Member {
    pub candidate: Candidate,
    pub variants: Vec<Counts>,
}

impl Member {
    pub fn of(candidate: &Candidate) -> Self {
        Self {
            candidate: candidate.clone(),
            variants: candidate.variants(),
        }
    }
}

struct Choice {
    member: Member,
    gain: u64,
    /// For each target.
    catches: Vec<bool>,
}

pub struct Pool {
    pub members: Vec<Member>,
    /// Tests of up to this many dishes do not count towards the goal, though they do for the audit.
    small_n: u64,
    trials: Trials,
}

impl Pool {
    pub fn new(members: Vec<Member>, small_n: u64) -> Self {
        let inputs = members.iter().flat_map(|member| &member.variants).copied();
        Self {
            trials: Trials::new(&inputs.collect::<Vec<_>>()),
            members,
            small_n,
        }
    }

    pub fn counts_towards_goal(&self, place: usize) -> bool {
        let variants = &self.members[place].variants;
        variants.iter().all(|counts| counts.n() > self.small_n)
    }

    /// The places of the members that catch it. For a mistake, [`Self::confirms`] has the last word.
    pub fn catchers(&self, target: &Target) -> Vec<usize> {
        let inputs = self.members.iter().flat_map(|member| &member.variants);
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
                    let largest = counts.dishes.iter().rposition(|&count| count > 0);
                    Summary {
                        packed_in_input_order: 0,
                        ..Summary::new(*counts, &[largest.unwrap_or(1) as u8])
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
        let catches = |&place: &usize| {
            let of_member = rest.split_off(..self.members[place].variants.len());
            of_member.is_some_and(|caught| !caught.contains(&false))
                && (target.small_tests_count() || self.counts_towards_goal(place))
        };
        (0..self.members.len()).filter(catches).collect()
    }

    pub fn confirms(&self, place: usize, target: &Target) -> bool {
        let member = &self.members[place];
        match target {
            Target::Mistake(mistake) => member
                .candidate
                .always_shows(mistake, member.variants[0].n()),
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
        let targets_and_catchers = worths.iter().zip(&*catchers);
        for (worth, catchers) in targets_and_catchers.filter(|(worth, _)| **worth > 0) {
            for &place in catchers {
                gains[place] += worth;
            }
        }
        loop {
            let best = (0..gains.len())
                .filter(|&place| gains[place] > 0)
                .min_by_key(|&place| Reverse(gains[place]))?;
            let member = self.members[best].clone();
            let catches: Vec<bool> = catchers
                .iter()
                .map(|places| places.contains(&best))
                .collect();
            let mut taken = chosen.iter().flat_map(|other| &other.member.variants);
            if taken.any(|counts| member.variants.contains(counts)) {
                gains[best] = 0;
            } else if let Some(index) = (0..targets.len())
                .find(|&index| catches[index] && !self.confirms(best, targets[index]))
            {
                catchers[index].retain(|&place| place != best);
                gains[best] -= worths[index];
            } else {
                return Some(Choice {
                    member,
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
    ) -> Vec<Member> {
        let all: Vec<&Target> = targets.iter().collect();
        let mut catchers = parallel::map(&all, |target| self.catchers(target));
        // What few candidates catch comes first, since the rest is often caught along the way.
        let worth = |(target, catchers): (&&Target, &Vec<usize>)| {
            let cost = target
                .allowance()
                .map_or(BREAKS_THE_GOAL, |members| WINS_A_SUBTASK * members as u64);
            (cost << 16) / (1 + catchers.len() as u64).isqrt()
        };
        let worths: Vec<_> = all.iter().zip(&catchers).map(worth).collect();
        let still_needed = |chosen: &[Choice]| {
            let is_open = |index: usize| chosen.iter().all(|choice| !choice.catches[index]);
            let misses: usize = (0..all.len())
                .filter(|&index| is_open(index))
                .filter_map(|index| all[index].allowance())
                .sum();
            let is_needed = |index: usize| {
                is_open(index) && (misses > allowed_misses || all[index].allowance().is_none())
            };
            (0..all.len()).map(is_needed).collect::<Vec<bool>>()
        };
        let mut chosen = Vec::new();
        loop {
            let needed = worths.iter().zip(still_needed(&chosen));
            let worths: Vec<u64> = needed
                .map(|(worth, is_needed)| worth * u64::from(is_needed))
                .collect();
            let Some(mut best) = self.best(&all, &worths, &mut catchers, &chosen) else {
                break;
            };
            for _ in 0..MOST_IMPROVEMENTS {
                let pool = near(&best.member.candidate);
                // Confirming a mistake takes long, and a neighbour is unlikely to show one more.
                let catchers = |&index: &usize| match all[index] {
                    Target::Mistake(_) if !best.catches[index] => Vec::new(),
                    target => pool.catchers(target),
                };
                let mut catchers = parallel::map(&(0..all.len()).collect::<Vec<_>>(), catchers);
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
        chosen.into_iter().map(|choice| choice.member).collect()
    }
}
