//! Chooses the tests for a judge whose caps the core exceeds, by leaving out the least useful ones.

use super::caps::Cap;
use super::format::Format;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::strength::Evaluator;
use crate::strength::usefulness::Usefulness;
use crate::support::interrupt;
use crate::testset::{self, Test, audit};
use anyhow::Result;

pub struct Fitted {
    /// If the tests that must stay are too many by themselves, these are over the caps.
    pub kept: Vec<Test>,
    pub left_out: Vec<Test>,
}

/// The core of `tests`, less what it takes to keep within the judge's caps.
pub fn fit_core(package: &Package, tests: &[Test], format: &Format) -> Result<Fitted> {
    let core = testset::of_set(tests, TestSet::Core);
    let choice = Choice {
        package,
        format,
        core,
        is_kept: vec![true; core.len()],
    };
    let choice = if !choice.exceeded_caps().is_empty() {
        choice.shrink_to_caps()?
    } else {
        choice
    };
    Ok(Fitted {
        kept: choice.tests(true),
        left_out: choice.tests(false),
    })
}

#[derive(Clone)]
struct Choice<'a> {
    package: &'a Package,
    format: &'a Format,
    core: &'a [Test],
    is_kept: Vec<bool>,
}

impl Choice<'_> {
    fn shrink_to_caps(mut self) -> Result<Self> {
        let manifest = &self.package.manifest;
        let evaluator = Evaluator::new(self.package)?;
        let usefulness = Usefulness::new(&evaluator, self.core);
        let old_gaps = audit::gaps(manifest, self.core, TestSet::Core);
        let passes_audit = |choice: &Self| {
            let gaps = audit::gaps(manifest, &choice.tests(true), TestSet::Core);
            gaps.iter().all(|gap| old_gaps.contains(gap))
        };
        let meets_goal = |choice: &Self| {
            let reports = evaluator.measure(&choice.tests(true), &[TestSet::Core]);
            reports.is_ok_and(|reports| reports[0].shortfalls().is_empty())
        };
        let mut is_goal_met = true;
        while !self.exceeded_caps().is_empty() {
            interrupt::check()?;
            let ranked = self.least_useful_first(&usefulness);
            let smaller = ranked.into_iter().map(|test| self.without(test));
            let mut smaller = smaller.filter(passes_audit).peekable();
            let Some(cheapest) = smaller.peek().cloned() else {
                break;
            };
            // Once the goal is missed, no further choice can meet it.
            let within_goal = smaller.find(|choice| is_goal_met && meets_goal(choice));
            is_goal_met = within_goal.is_some();
            self = within_goal.unwrap_or(cheapest);
        }
        Ok(self)
    }

    /// The tests that may be left out, by what that loses for the room that it gains.
    fn least_useful_first(&self, usefulness: &Usefulness) -> Vec<usize> {
        let exceeded = self.exceeded_caps();
        let manifest = &self.package.manifest;
        let room = |test: &Test| {
            if exceeded.contains(&Cap::Bytes) {
                test.input_bytes
            } else if exceeded.contains(&Cap::Cases) || exceeded.contains(&Cap::TotalTime) {
                manifest.innermost_subtasks(&test.subtasks).max(1) as u64
            } else {
                1
            }
        };
        let losses = usefulness.losses(&self.is_kept);
        let mut tests: Vec<usize> = (0..self.core.len()).collect();
        tests.retain(|&test| self.is_kept[test] && !manifest.tests[test].must_stay);
        tests.sort_by_key(|&test| ((losses[test] + 1) << 30) / room(&self.core[test]));
        tests
    }

    fn without(&self, test: usize) -> Self {
        let mut smaller = self.clone();
        smaller.is_kept[test] = false;
        smaller
    }

    fn tests(&self, is_kept: bool) -> Vec<Test> {
        let tests = self.core.iter().zip(&self.is_kept);
        tests
            .filter(|&(_, &is_test_kept)| is_test_kept == is_kept)
            .map(|(test, _)| test.clone())
            .collect()
    }

    /// Those that fewer tests can mend.
    fn exceeded_caps(&self) -> Vec<Cap> {
        let footprint = self.format.footprint(self.package, &self.tests(true));
        let excess = self
            .format
            .excess(&footprint, &self.package.manifest.resources)
            .into_iter();
        excess
            .filter(|excess| !excess.is_of_a_limit())
            .map(|excess| excess.cap)
            .collect()
    }
}
