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

pub enum Target {
    /// `members` of the family act like it. Some such may be missed, unless it `is_required`.
    Greedy {
        greedy: Greedy,
        members: usize,
        is_required: bool,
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

    fn worth(&self) -> u64 {
        self.allowance().map_or(BREAKS_THE_GOAL, |members| {
            WINS_A_SUBTASK * (members as u64).isqrt()
        })
    }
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
                let largest = |counts: &Counts| {
                    counts
                        .dishes
                        .iter()
                        .rposition(|&count| count > 0)
                        .unwrap_or(1) as u8
                };
                is_caught = inputs
                    .map(|counts| mistake.fails(&Summary::new(*counts, &[largest(counts)])))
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
                && (matches!(target, Target::Demand(_)) || self.counts_towards_goal(place))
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

    /// Takes the targets that the chosen members catch out of `targets`. It stops once no more than
    /// `allowed_misses` of the family are left, or when no member helps.
    pub fn choose(&self, targets: &mut Vec<Target>, allowed_misses: usize) -> Vec<Candidate> {
        let catchers = parallel::map(targets, |target| self.catchers(target));
        let mut open = Vec::from_iter(targets.drain(..).zip(catchers));
        let mut chosen: Vec<usize> = Vec::new();
        loop {
            let misses: usize = open
                .iter()
                .filter_map(|(target, _)| target.allowance())
                .sum();
            let mut gains = vec![0; self.members.len()];
            for (target, catchers) in &open {
                if misses > allowed_misses || target.allowance().is_none() {
                    for &place in catchers {
                        gains[place] += target.worth();
                    }
                }
            }
            let is_new = |place: &usize| {
                chosen.iter().all(|&other| {
                    !self.members[other]
                        .1
                        .iter()
                        .any(|counts| self.members[*place].1.contains(counts))
                })
            };
            let best = (0..gains.len())
                .filter(|&place| gains[place] > 0)
                .filter(is_new);
            let Some(best) = best.min_by_key(|&place| Reverse(gains[place])) else {
                break;
            };
            let mut caught = open
                .iter_mut()
                .filter(|(_, catchers)| catchers.contains(&best));
            if let Some((_, catchers)) = caught.find(|(target, _)| !self.confirms(best, target)) {
                catchers.retain(|&place| place != best);
                continue;
            }
            open.retain(|(_, catchers)| !catchers.contains(&best));
            chosen.push(best);
        }
        let misses: usize = open
            .iter()
            .filter_map(|(target, _)| target.allowance())
            .sum();
        open.retain(|(target, _)| misses > allowed_misses || target.allowance().is_none());
        targets.extend(open.into_iter().map(|(target, _)| target));
        chosen
            .into_iter()
            .map(|place| self.members[place].0.clone())
            .collect()
    }
}
