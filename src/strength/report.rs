//! The goal that a test set is held to, and the tables that show how it did.

use super::family::{Kind, Variant};
use super::greedy::Trials;
use super::order_check::OrderCheck;
use super::proof_lock::PROOF_LOCK;
use super::{Status, SubtaskStrength};
use crate::package::manifest::{Goal, TestSet};
use crate::reference;
use crate::support::terminal::table::Table;
use crate::support::words::{counted, joined, one_line, with_thousands};
use crate::validators::input::{Counts, Input};
use std::sync::Arc;

/// What the columns of the tables mean.
pub const KEY: &str = "\
In a subtask, a greedy is caught if it fails a test, harmless if it is proved right there, missed if it
is wrong and passes, and otherwise unproven. \"Of the wrong\" is caught / (caught + missed). The last
column counts the mistakes in reading and printing, such as a 16-bit counter, that are caught.";

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub caught: usize,
    pub harmless: usize,
    pub missed: usize,
    pub unproven: usize,
}

impl Tally {
    fn add(mut self, (status, has_proofs): (&Status, bool)) -> Self {
        match status {
            Status::Caught => self.caught += 1,
            Status::Harmless => self.harmless += 1,
            Status::Missed { .. } => self.missed += 1,
            // The record lists every harmless greedy, so one that it leaves out is wrong.
            Status::Unproven if has_proofs => self.missed += 1,
            Status::Unproven => self.unproven += 1,
        }
        self
    }

    pub fn wrong(&self) -> usize {
        self.caught + self.missed
    }

    pub fn percentage(&self) -> String {
        percentage(hundredths_of_a_percent(self.caught, self.wrong()))
    }

    fn cells(&self) -> impl Iterator<Item = String> + use<> {
        let figures = [self.caught, self.harmless, self.missed, self.unproven];
        let figures = figures.map(|figure| with_thousands(figure as u64, ","));
        figures.into_iter().chain([self.percentage()])
    }
}

/// In hundredths of a percent. Rounded down, so that 100% means all.
pub fn hundredths_of_a_percent(part: usize, whole: usize) -> usize {
    (10_000 * part).checked_div(whole).unwrap_or(10_000)
}

pub fn percentage(share: usize) -> String {
    format!("{}.{:02}%", share / 100, share % 100)
}

pub struct Report<'a> {
    pub family: &'a [Variant],
    pub set: TestSet,
    pub goal: Goal,
    pub tests: usize,
    /// For each greedy of the family, the tests that it fails, those of other sets too.
    pub failed: Arc<Vec<Vec<usize>>>,
    pub subtasks: Vec<SubtaskStrength>,
    pub order_checks: Vec<OrderCheck>,
}

impl Report<'_> {
    fn tally_of(&self, subtasks: &[SubtaskStrength], wanted: impl Fn(Kind) -> bool) -> Tally {
        (subtasks.iter())
            .flat_map(|s| {
                s.statuses
                    .iter()
                    .map(|status| (status, s.has_proofs))
                    .zip(self.family)
            })
            .filter_map(|(status, variant)| wanted(variant.kind()).then_some(status))
            .fold(Tally::default(), Tally::add)
    }

    /// A greedy counts once for each subtask.
    pub fn total(&self) -> Tally {
        self.tally_of(&self.subtasks, |_| true)
    }

    pub fn shortfalls(&self) -> Vec<String> {
        self.shortfalls_by_subtask()
            .into_iter()
            .map(|(_, text)| text)
            .collect()
    }

    /// Each with its subtask, unless it is about a full score.
    pub fn shortfalls_by_subtask(&self) -> Vec<(Option<usize>, String)> {
        let mut shortfalls = Vec::new();
        for subtask in &self.subtasks {
            let mut add = |text: String| {
                shortfalls.push((Some(subtask.id), format!("subtask {}: {text}", subtask.id)))
            };
            let alone = std::slice::from_ref(subtask);
            let singles = self.tally_of(alone, Kind::is_single_edit);
            if singles.missed > 0 {
                add(format!(
                    "{} missed; the goal is none",
                    counted(singles.missed, "single edit")
                ));
            }
            let all = self.tally_of(alone, |_| true);
            if 10_000 * all.caught < self.goal.share * all.wrong() {
                let share = all.percentage();
                let goal = self.goal.share as f64 / 100.0;
                add(format!(
                    "{share} of the wrong greedies are caught; the goal is {goal}%"
                ));
            }
            for io_mistake in &subtask.io_mistakes_missed {
                add(format!("no test notices when {io_mistake}"));
            }
        }
        let winners = self.full_scorers();
        if self.goal.none_scores_full && winners > 0 {
            shortfalls.push((
                None,
                format!("wrong greedies that score in full: {winners}; the goal is none"),
            ));
        }
        for OrderCheck { subtask, found } in &self.order_checks {
            let Some(wrong) = found else { continue };
            let prize = subtask.map_or("scores in full".into(), |id| format!("wins subtask {id}"));
            let steps = joined(&wrong.order.0).replace(',', "");
            let trials = Trials::new(&[wrong.counterexample]);
            for (_, found) in trials.failures(&wrong.order) {
                let evidence = counterexample(&wrong.counterexample, found.into());
                shortfalls.push((
                    *subtask,
                    format!("a wrong order {prize}: {steps}\n    {evidence}"),
                ));
            }
        }
        shortfalls
    }

    /// How many wrong greedies pass every test.
    pub fn full_scorers(&self) -> usize {
        let is_missed = |index: usize, subtask: &SubtaskStrength| {
            Tally::default()
                .add((&subtask.statuses[index], subtask.has_proofs))
                .missed
                > 0
        };
        let passes = |&index: &usize| {
            self.failed[index]
                .first()
                .is_none_or(|&test| test >= self.tests)
        };
        let passing = (0..self.family.len()).filter(passes);
        passing
            .filter(|&index| {
                self.subtasks
                    .iter()
                    .any(|subtask| is_missed(index, subtask))
            })
            .count()
    }

    /// What to say when the record of proofs does not cover every survivor.
    pub fn unproven_warning(&self) -> Option<String> {
        let unproven = self.total().unproven;
        let survivors = counted(unproven, "survivor");
        (unproven > 0).then(|| {
            format!(
                "no proof and no counterexample is known for {survivors}, since {PROOF_LOCK} does not \
                 cover these limits; `leftovers prove --update-lock` settles them"
            )
        })
    }

    pub fn tables(&self) -> String {
        let figures = [
            ">caught",
            ">harmless",
            ">missed",
            ">unproven",
            ">of the wrong",
        ];
        let mut by_subtask =
            Table::new([&["subtask", ">tests"][..], &figures, &[">I/O mistakes"]].concat());
        for subtask in &self.subtasks {
            let name = match subtask.small_n {
                Some(small) => format!("{} (N > {small})", subtask.id),
                None => subtask.id.to_string(),
            };
            let tally = self.tally_of(std::slice::from_ref(subtask), |_| true);
            let caught = subtask.io_mistakes_caught;
            let missed = subtask.io_mistakes_missed.len();
            let io_mistakes = format!("{caught}/{}", caught + missed);
            let start = [name, subtask.tests.to_string()];
            by_subtask.row(start.into_iter().chain(tally.cells()).chain([io_mistakes]));
        }
        let mut by_kind = Table::new([&["kind, in all subtasks"][..], &figures].concat());
        for kind in Kind::ALL {
            let tally = self.tally_of(&self.subtasks, |other| other == kind);
            by_kind.row([kind.label().to_string()].into_iter().chain(tally.cells()));
        }
        by_kind.row(["all".to_string()].into_iter().chain(self.total().cells()));
        format!("{by_subtask}\n\n{by_kind}")
    }

    /// A few sentences on how the tests did. `name` says which they are.
    pub fn result(&self, name: &str) -> String {
        let family = with_thousands(self.family.len() as u64, ",");
        let mut text = format!(
            "Of {family} slightly altered greedy solutions, {} wrong ones score 100 on {name} ({}).\n  \
             Of the subtasks in which they are wrong, they lose {}.",
            self.full_scorers(),
            counted(self.tests, "test"),
            self.total().percentage()
        );
        let passed = || {
            self.order_checks
                .iter()
                .filter(|check| check.found.is_none())
        };
        if passed().any(|check| check.subtask.is_none()) {
            text += "\n  No greedy that packs in a wrong order scores 100.";
        }
        let subtasks = joined(passed().filter_map(|check| check.subtask));
        if !subtasks.is_empty() {
            text += &format!(
                "\n  No greedy that packs in a wrong order wins any of subtasks {subtasks} in which it is wrong."
            );
        }
        text
    }

    /// Each miss, with its counterexample.
    pub fn misses(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for subtask in &self.subtasks {
            for (status, variant) in subtask.statuses.iter().zip(self.family) {
                let evidence = match status {
                    Status::Missed { input, found } => counterexample(input, *found),
                    Status::Unproven if subtask.has_proofs => {
                        "`prove` finds its counterexample".into()
                    }
                    _ => continue,
                };
                lines.push(format!(
                    "missed in subtask {}: {variant}\n    {evidence}",
                    subtask.id
                ));
            }
        }
        lines
    }
}

pub fn counterexample(counts: &Counts, found: i64) -> String {
    let input = match counts.n() {
        0..=200 => one_line(&Input::ascending(counts).to_bytes()),
        _ => format!(
            "dishes by size {:?}, boxes by size {:?}",
            &counts.dishes[1..],
            &counts.boxes[1..]
        ),
    };
    let answer = reference::most_units(counts.dishes, counts.boxes);
    format!("on `{input}` it gives {found}, not {answer}")
}

/// What keeps these sets from their goals. Where there are two, each line names its set.
pub fn shortfalls(reports: &[Report]) -> Vec<String> {
    let mut lines = Vec::new();
    for report in reports {
        let label = if reports.len() > 1 {
            format!(" (in {})", report.set.label())
        } else {
            String::new()
        };
        lines.extend(report.shortfalls().into_iter().map(|line| line + &label));
    }
    lines
}
