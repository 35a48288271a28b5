//! Checks that no wrong order of the steps passes the tests, wherever the goal asks for that.

use super::wrong_orders::{LosingInputs, WrongOrder};
use super::{Evaluator, Status};
use crate::package::manifest::{Subtask, TestSet};
use crate::support::parallel;
use crate::testset::{self, Test};
use crate::validators::input::Counts;
use crate::validators::limits::Limits;

/// How many wrong orders are looked at together.
pub const ORDERS_TO_TRY: usize = 300;

/// The result of checking all orders of the steps, on one subtask's tests or on all.
pub struct OrderCheck {
    pub subtask: Option<usize>,
    pub found: Option<WrongOrder>,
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
            _ if !self.manifest.rules.checks_every_order => None,
            Some(own) if goal.share == 10_000 => {
                Some(self.limits_of_large_tests(own, goal).unwrap_or(own.limits))
            }
            None if goal.share < 10_000 && goal.none_scores_full => Some(self.manifest.limits),
            _ => None,
        }
    }

    pub(super) fn check_all_orders(
        &self,
        tests: &[Test],
        sets: &[TestSet],
    ) -> Vec<(TestSet, OrderCheck)> {
        let manifest = self.manifest;
        let mut order_checks = Vec::new();
        for &set in sets {
            for subtask in manifest.subtasks.iter().map(Some).chain([None]) {
                if let Some(limits) = self.limits_of_order_check(set, subtask) {
                    order_checks.push((set, subtask, limits));
                }
            }
        }
        parallel::map(&order_checks, |&(set, subtask, limits)| {
            let counted = testset::of_set(tests, set).iter().filter(|test| {
                subtask.is_none_or(|subtask| self.counts_in(subtask, manifest.goal(set), test))
            });
            let inputs: Vec<Counts> = counted.map(|test| *test.counts()).collect();
            let found = self.wrong_orders(&limits, &inputs, 1)?.pop();
            let subtask = subtask.map(|subtask| subtask.id);
            Some((set, OrderCheck { subtask, found }))
        })
        .into_iter()
        .flatten()
        .collect()
    }

    /// Some wrong orders that pass these tests, each with a counterexample within `limits`. `None` if all
    /// that were found may be wrong only below the lower limits, so that nothing is known.
    pub(super) fn wrong_orders(
        &self,
        limits: &Limits,
        tests: &[Counts],
        most: usize,
    ) -> Option<Vec<WrongOrder>> {
        let losing_inputs = LosingInputs::find_all(limits);
        let found = losing_inputs.wrong_orders(tests, most);
        if found
            .iter()
            .all(|wrong| limits.admits(&wrong.counterexample))
        {
            return Some(found);
        }
        let found = losing_inputs.wrong_orders(tests, ORDERS_TO_TRY);
        let orders: Vec<_> = found.iter().map(|wrong| &wrong.order).collect();
        let confirmed = orders.iter().zip(self.try_small_inputs(&orders, limits));
        let confirmed: Vec<_> = confirmed
            .filter_map(|(&order, status)| match status {
                Status::Missed { input, .. } => Some(WrongOrder {
                    order: order.clone(),
                    counterexample: *input,
                }),
                _ => None,
            })
            .collect();
        (!confirmed.is_empty()).then_some(confirmed)
    }
}
