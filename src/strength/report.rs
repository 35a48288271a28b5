//! The goal that a test set is held to, and the tables that show how it did.

use super::family::{Kind, Mutant};
use super::ledger::LEDGER;
use super::{Fate, SubtaskStrength};
use crate::package::manifest::{Goal, TestSet};
use crate::reference;
use crate::terminal::table::Table;
use crate::validators::input::{Counts, Input};
use crate::words::{counted, grouped, one_line};

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub caught: usize,
    pub harmless: usize,
    pub missed: usize,
    pub unproven: usize,
}

impl Tally {
    fn add(mut self, (fate, on_record): (&Fate, bool)) -> Self {
        match fate {
            Fate::Caught => self.caught += 1,
            Fate::Harmless => self.harmless += 1,
            Fate::Missed { .. } => self.missed += 1,
            // The record lists every harmless greedy, so one that it leaves out is wrong.
            Fate::Unproven if on_record => self.missed += 1,
            Fate::Unproven => self.unproven += 1,
        }
        self
    }

    pub fn wrong(&self) -> usize {
        self.caught + self.missed
    }

    /// Rounded down, so that 100% means all.
    pub fn percentage(&self) -> String {
        let hundredths = (10_000 * self.caught)
            .checked_div(self.wrong())
            .unwrap_or(10_000);
        format!("{}.{:02}%", hundredths / 100, hundredths % 100)
    }

    fn cells(&self) -> impl Iterator<Item = String> + use<> {
        let figures = [self.caught, self.harmless, self.missed, self.unproven];
        let figures = figures.map(|figure| grouped(figure as u64, ","));
        figures.into_iter().chain([self.percentage()])
    }
}

pub struct Report<'a> {
    pub family: &'a [Mutant],
    pub set: TestSet,
    pub goal: Goal,
    pub tests: usize,
    /// One for each greedy of the family.
    pub fails_a_test: Vec<bool>,
    pub subtasks: Vec<SubtaskStrength>,
}

impl Report<'_> {
    fn tally_of(&self, subtasks: &[SubtaskStrength], wanted: impl Fn(Kind) -> bool) -> Tally {
        (subtasks.iter())
            .flat_map(|s| {
                s.fates
                    .iter()
                    .map(|fate| (fate, s.on_record))
                    .zip(self.family)
            })
            .filter_map(|(fate, mutant)| wanted(mutant.kind()).then_some(fate))
            .fold(Tally::default(), Tally::add)
    }

    /// A greedy counts once for each subtask.
    pub fn total(&self) -> Tally {
        self.tally_of(&self.subtasks, |_| true)
    }

    pub fn shortfalls(&self) -> Vec<String> {
        let mut shortfalls = Vec::new();
        for subtask in &self.subtasks {
            let mut add = |text: String| shortfalls.push(format!("subtask {}: {text}", subtask.id));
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
                let (share, goal) = (all.percentage(), self.goal.share as f64 / 100.0);
                add(format!(
                    "{share} of the wrong greedies are caught; the goal is {goal}%"
                ));
            }
            for blunder in &subtask.blunders_missed {
                add(format!("no test notices when {blunder}"));
            }
        }
        let winners = self.full_scorers();
        if self.goal.none_scores_full && winners > 0 {
            shortfalls.push(format!(
                "wrong greedies that score in full: {winners}; the goal is none"
            ));
        }
        shortfalls
    }

    /// How many wrong greedies pass every test.
    pub fn full_scorers(&self) -> usize {
        let is_missed = |index: usize, subtask: &SubtaskStrength| {
            Tally::default()
                .add((&subtask.fates[index], subtask.on_record))
                .missed
                > 0
        };
        let passing = (0..self.family.len()).filter(|&index| !self.fails_a_test[index]);
        passing
            .filter(|&index| {
                self.subtasks
                    .iter()
                    .any(|subtask| is_missed(index, subtask))
            })
            .count()
    }

    /// What to say when the record of proofs does not cover every survivor.
    pub fn doubt(&self) -> Option<String> {
        let unproven = self.total().unproven;
        let survivors = counted(unproven, "survivor");
        (unproven > 0).then(|| {
            format!(
                "no proof and no counterexample is known for {survivors}, since {LEDGER} does not \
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
            Table::new([&["subtask", ">tests"][..], &figures, &[">blunders"]].concat());
        for subtask in &self.subtasks {
            let name = match subtask.small_n {
                Some(small) => format!("{} (N > {small})", subtask.id),
                None => subtask.id.to_string(),
            };
            let tally = self.tally_of(std::slice::from_ref(subtask), |_| true);
            let (caught, missed) = (subtask.blunders_caught, subtask.blunders_missed.len());
            let blunders = format!("{caught}/{}", caught + missed);
            let start = [name, subtask.tests.to_string()];
            by_subtask.row(start.into_iter().chain(tally.cells()).chain([blunders]));
        }
        let mut by_kind = Table::new([&["kind, in all subtasks"][..], &figures].concat());
        for kind in Kind::ALL {
            let tally = self.tally_of(&self.subtasks, |other| other == kind);
            by_kind.row([kind.label().to_string()].into_iter().chain(tally.cells()));
        }
        by_kind.row(["all".to_string()].into_iter().chain(self.total().cells()));
        let family = grouped(self.family.len() as u64, ",");
        let (tests, winners) = (counted(self.tests, "test"), self.full_scorers());
        format!(
            "{family} nearly right greedies, on {tests}\n\n{by_subtask}\n\n{by_kind}\n\nWrong greedies that score in full: {winners}"
        )
    }

    /// Each miss, with its counterexample.
    pub fn misses(&self, most_per_subtask: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for subtask in &self.subtasks {
            let start = lines.len();
            for (fate, mutant) in subtask.fates.iter().zip(self.family) {
                let evidence = match fate {
                    Fate::Missed { input, found } => counterexample(input, *found),
                    Fate::Unproven if subtask.on_record => {
                        "`prove` finds its counterexample".into()
                    }
                    _ => continue,
                };
                lines.push(format!(
                    "missed in subtask {}: {mutant}\n    {evidence}",
                    subtask.id
                ));
            }
            let more = (lines.len() - start).saturating_sub(most_per_subtask);
            if more > 0 {
                lines.truncate(start + most_per_subtask);
                lines.push(format!("missed in subtask {}: {more} more", subtask.id));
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
