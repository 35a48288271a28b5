//! Chooses the tests for a judge whose caps the core exceeds, by leaving out the least useful ones.

use super::export::{Export, Footprint, StatementPdf};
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
    /// Of the whole core.
    pub core_footprint: Footprint,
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
    let core_footprint = choice.footprint()?;
    let choice = if choice.is_over_caps(core_footprint) {
        choice.shrink_to_caps()?
    } else {
        choice
    };
    Ok(Fitted {
        kept: choice.tests(true),
        left_out: choice.tests(false),
        core_footprint,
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
        while self.is_over_caps(self.footprint()?) {
            interrupt::check()?;
            let ranked = self.least_useful_first(&usefulness)?;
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
    fn least_useful_first(&self, usefulness: &Usefulness) -> Result<Vec<usize>> {
        let Footprint { bytes, cases, .. } = self.footprint()?;
        let is_too_large = self.is_over_caps(Footprint {
            bytes,
            ..Footprint::default()
        });
        let has_too_many_cases = self.is_over_caps(Footprint {
            cases,
            ..Footprint::default()
        });
        let manifest = &self.package.manifest;
        let room = |test: &Test| {
            if is_too_large {
                test.input_bytes
            } else if has_too_many_cases {
                manifest.innermost_subtasks(&test.subtasks).max(1) as u64
            } else {
                1
            }
        };
        let losses = usefulness.losses(&self.is_kept);
        let mut tests: Vec<usize> = (0..self.core.len()).collect();
        tests.retain(|&test| self.is_kept[test] && !manifest.tests[test].must_stay);
        tests.sort_by_key(|&test| ((losses[test] + 1) << 30) / room(&self.core[test]));
        Ok(tests)
    }

    fn without(&self, test: usize) -> Self {
        let mut smaller = self.clone();
        smaller.is_kept[test] = false;
        smaller
    }

    fn tests(&self, is_kept: bool) -> Vec<Test> {
        let tests = self.core.iter().zip(&self.is_kept);
        tests
            .filter(|&(_, &own)| own == is_kept)
            .map(|(test, _)| test.clone())
            .collect()
    }

    fn footprint(&self) -> Result<Footprint> {
        let bundle = (self.format.write)(&Export {
            package: self.package,
            tests: &self.tests(true),
            contest_key: None,
            pdf: &StatementPdf::already_printed(None),
        })?;
        Ok(bundle.footprint)
    }

    /// A limit on time or memory that is too high does not count, since fewer tests cannot mend it.
    fn is_over_caps(&self, footprint: Footprint) -> bool {
        let excess = |footprint| (self.format.caps)(&footprint, &self.package.manifest.resources);
        excess(footprint).len() > excess(Footprint::default()).len()
    }
}
