//! Rates each test of the core by the wrong programs that few other tests catch, so that `build` can
//! leave out the least useful ones. All is in integers, so every machine gives the same ratings.

use super::{Evaluator, io_mistakes};
use crate::package::manifest::TestSet;
use crate::testset::Test;
use std::collections::BTreeMap;

/// What it costs if a wrong program wins a subtask, and if that breaks the goal or scores 100.
pub const WINS_A_SUBTASK: u64 = 1;
pub const BREAKS_THE_GOAL: u64 = 16;
/// What a catch is worth if it is the only one, one of two, and so on. Real programs have mistakes
/// that resemble ours, and get through where ours are only just caught.
const WORTH_BY_CATCHES: [u64; 4] = [64, 16, 4, 1];

/// Each set of tests that catches some wrong programs, and what it costs to let those through.
pub struct Usefulness(BTreeMap<Vec<usize>, u64>);

impl Usefulness {
    pub fn new(evaluator: &Evaluator, core: &[Test]) -> Self {
        let goal = evaluator.manifest.goal(TestSet::Core);
        let failed = evaluator.failed_tests(core);
        let mut costs = BTreeMap::new();
        let mut add = |tests: Vec<usize>, cost: u64| *costs.entry(tests).or_default() += cost;
        for subtask in &evaluator.manifest.subtasks {
            let counts: Vec<bool> = core
                .iter()
                .map(|test| evaluator.counts_in(subtask, goal, test))
                .collect();
            for (variant, failed) in evaluator.family.iter().zip(&failed) {
                let cost = if variant.kind().is_single_edit() {
                    BREAKS_THE_GOAL
                } else {
                    WINS_A_SUBTASK
                };
                add(
                    failed
                        .iter()
                        .copied()
                        .filter(|&test| counts[test])
                        .collect(),
                    cost,
                );
            }
            for mistake in io_mistakes::all(&evaluator.manifest.limits, &subtask.limits) {
                let catches = |&test: &usize| counts[test] && mistake.fails(&core[test].summary);
                add((0..core.len()).filter(catches).collect(), BREAKS_THE_GOAL);
            }
        }
        for tests in failed {
            add(tests, BREAKS_THE_GOAL);
        }
        Self(costs)
    }

    /// What is lost by leaving out each test, if `is_kept` tells which ones are there now.
    pub fn losses(&self, is_kept: &[bool]) -> Vec<u64> {
        let mut losses = vec![0; is_kept.len()];
        for (tests, cost) in &self.0 {
            let kept: Vec<usize> = tests
                .iter()
                .copied()
                .filter(|&test| is_kept[test])
                .collect();
            for &test in &kept {
                // The greedies come in crowds that differ in nothing that matters.
                losses[test] += cost.isqrt() * WORTH_BY_CATCHES.get(kept.len() - 1).unwrap_or(&0);
            }
        }
        losses
    }
}
