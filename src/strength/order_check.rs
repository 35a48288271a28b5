//! Checks that no wrong order of the steps passes the tests, wherever the goal asks for that.

use super::Evaluator;
use super::evidence::{Evidence, Group};
use super::greedy::Greedy;
use super::wrong_orders::{LosingInputs, WrongOrder};
use crate::package::manifest::{Subtask, TestSet};
use crate::support::parallel;
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::Result;
use std::path::Path;

/// How many wrong orders are looked at together.
pub const ORDERS_TO_TRY: usize = 300;

/// The result of checking all orders of the steps, on one subtask's tests or on all.
pub struct OrderCheck {
    pub subtask: Option<usize>,
    pub passing: Orders,
}

/// What is known of the orders that pass some tests.
pub enum Orders {
    AllRight,
    /// At least one, each with a counterexample within the limits.
    Wrong(Vec<WrongOrder>),
    /// This one passes, and its only known counterexample lies below the minimums.
    Unknown(Greedy),
}

impl Evaluator<'_> {
    /// The limits within which no wrong order may pass the set's tests: those of one subtask, or all. `None` if
    /// the goal does not ask for that. A wrong order is a wrong greedy too, so a goal that lets none through
    /// covers them all.
    pub(super) fn limits_of_order_check(
        &self,
        set: TestSet,
        subtask: Option<&Subtask>,
    ) -> Option<Limits> {
        let goal = self.manifest.goal(set);
        match subtask {
            Some(subtask) if goal.share == 10_000 => Some(
                self.limits_of_large_tests(subtask, goal)
                    .unwrap_or(subtask.limits),
            ),
            None if goal.share < 10_000 && goal.none_scores_full => Some(self.manifest.limits),
            _ => None,
        }
    }

    pub(super) fn check_all_orders(
        &self,
        tests: &[Test],
        sets: &[TestSet],
    ) -> Result<Vec<(TestSet, OrderCheck)>> {
        let manifest = self.manifest;
        let mut order_checks = Vec::new();
        for &set in sets {
            for subtask in manifest.subtasks.iter().map(Some).chain([None]) {
                if let Some(limits) = self.limits_of_order_check(set, subtask) {
                    order_checks.push((set, subtask, limits));
                }
            }
        }
        parallel::try_map(&order_checks, |&(set, subtask, limits)| {
            let counted = testset::of_set(tests, set).iter().filter(|test| {
                subtask.is_none_or(|subtask| self.counts_in(subtask, manifest.goal(set), test))
            });
            let inputs: Vec<Counts> = counted.map(|test| *test.counts()).collect();
            let passing = self.passing_orders(&limits, &inputs, 1, None)?;
            let subtask = subtask.map(|subtask| subtask.id);
            Ok((set, OrderCheck { subtask, passing }))
        })
    }

    /// It stops at `most` wrong ones, unless their counterexamples lie outside `limits`.
    pub(super) fn passing_orders(
        &self,
        limits: &Limits,
        tests: &[Counts],
        most: usize,
        z3: Option<&Path>,
    ) -> Result<Orders> {
        let losing_inputs = LosingInputs::find_all(limits);
        let mut found = losing_inputs.wrong_orders(tests, most);
        if found.is_empty() {
            return Ok(Orders::AllRight);
        }
        if found
            .iter()
            .all(|wrong| limits.admits(&wrong.counterexample))
        {
            return Ok(Orders::Wrong(found));
        }
        if found.len() == most && most < ORDERS_TO_TRY {
            found = losing_inputs.wrong_orders(tests, ORDERS_TO_TRY);
        }
        let group = |wrong: &WrongOrder| Group {
            greedy: wrong.order.without_useless_steps(limits),
            members: Vec::new(),
        };
        let groups: Vec<Group> = found.iter().map(group).collect();
        for z3 in [None, z3] {
            let mut confirmed = Vec::new();
            for (wrong, evidence) in found.iter().zip(self.settle(&groups, limits, z3)?) {
                match evidence {
                    Evidence::Refuted(counterexample) => confirmed.push(WrongOrder {
                        order: wrong.order.clone(),
                        counterexample,
                    }),
                    // Other orders start in the same way, and a proof of this one says nothing of them.
                    Evidence::Proved | Evidence::Unknown => {}
                }
            }
            if !confirmed.is_empty() {
                return Ok(Orders::Wrong(confirmed));
            }
        }
        Ok(Orders::Unknown(found.swap_remove(0).order))
    }
}
