//! The goal that a test set is held to, and the tables that show how it did.

use super::family::{Kind, Variant};
use super::greedy::{Greedy, Trials};
use super::order_check::{OrderCheck, Orders};
use super::proof_lock::PROOF_LOCK;
use super::prove::z3::HOW_TO_INSTALL;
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
    fn add(mut self, status: &Status) -> Self {
        match status {
            Status::Caught => self.caught += 1,
            Status::Harmless => self.harmless += 1,
            Status::Missed(_) => self.missed += 1,
            Status::Unproven => self.unproven += 1,
        }
        self
    }

    pub fn wrong(&self) -> usize {
        self.caught + self.missed
    }

    /// Of those that are known to be wrong.
    pub fn percentage(&self) -> String {
        match self.wrong() {
            0 => "0 of 0".into(),
            wrong => percentage(hundredths_of_a_percent(self.caught, wrong)),
        }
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

/// Whether some tests meet their goals. `build`, `strength` and `strength --save` all go by this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Conclusion {
    #[default]
    Met,
    /// No wrong program is known to get through, but not every program is settled.
    Unknown,
    Missed,
}

impl Conclusion {
    pub fn of(reports: &[Report]) -> Self {
        let shortfalls = reports.iter().flat_map(Report::shortfalls_in_detail);
        shortfalls
            .map(|shortfall| shortfall.conclusion)
            .fold(Self::Met, Self::max)
    }

    /// A gap that the audit finds is a miss too.
    pub fn with_audit<T>(gaps: &[T], reports: &[Report]) -> Self {
        if gaps.is_empty() {
            Self::of(reports)
        } else {
            Self::Missed
        }
    }

    pub fn headline(self) -> &'static str {
        match self {
            Self::Met => "the goals hold",
            Self::Unknown => "it is unknown whether the tests meet their goals",
            Self::Missed => "the tests are too weak",
        }
    }
}

/// A reason why the goal is not known to be met.
pub struct Shortfall {
    pub conclusion: Conclusion,
    /// `None` if it is about a full score.
    pub subtask: Option<usize>,
    text: String,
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
            .flat_map(|subtask| subtask.statuses.iter().zip(self.family))
            .filter_map(|(status, variant)| wanted(variant.kind()).then_some(status))
            .fold(Tally::default(), Tally::add)
    }

    /// A greedy counts once for each subtask.
    pub fn total(&self) -> Tally {
        self.tally_of(&self.subtasks, |_| true)
    }

    /// It is empty only if the goal is met.
    pub fn shortfalls(&self) -> Vec<String> {
        let shortfalls = self.shortfalls_in_detail().into_iter();
        shortfalls.map(|shortfall| shortfall.text).collect()
    }

    pub fn shortfalls_in_detail(&self) -> Vec<Shortfall> {
        use Conclusion::{Missed, Unknown};
        let mut shortfalls = Vec::new();
        let mut add = |conclusion, subtask, text| {
            shortfalls.push(Shortfall {
                conclusion,
                subtask,
                text,
            })
        };
        for subtask in &self.subtasks {
            let id = subtask.id;
            let mut add = |conclusion, text: String| {
                add(conclusion, Some(id), format!("subtask {id}: {text}"))
            };
            let alone = std::slice::from_ref(subtask);
            let singles = self.tally_of(alone, Kind::is_single_edit);
            if singles.missed > 0 {
                let edits = counted(singles.missed, "single edit");
                add(Missed, format!("{edits} missed; the goal is none"));
            }
            let all = self.tally_of(alone, |_| true);
            if 10_000 * all.caught < self.goal.share * all.wrong() {
                let (share, goal) = (all.percentage(), self.goal.share as f64 / 100.0);
                add(
                    Missed,
                    format!("{share} of the wrong greedies are caught; the goal is {goal}%"),
                );
            }
            for mistake in &subtask.io_mistakes_missed {
                add(Missed, format!("no test notices when {mistake}"));
            }
            for mistake in &subtask.io_mistakes_unproven {
                add(
                    Unknown,
                    format!("it is unknown whether it matters when {mistake}"),
                );
            }
            if all.unproven > 0 {
                add(
                    Unknown,
                    format!(
                        "{PROOF_LOCK} does not cover these limits, so it is unknown whether {} of the greedies that pass are right.\n    \
                     {HOW_TO_INSTALL}, and run `leftovers strength --save`",
                        all.unproven
                    ),
                );
            }
        }
        let winners = self.full_scorers();
        if self.goal.none_scores_full && winners > 0 {
            add(
                Missed,
                None,
                format!("wrong greedies that score in full: {winners}; the goal is none"),
            );
        }
        shortfalls.extend(self.order_checks.iter().filter_map(shortfall_of_orders));
        shortfalls
    }

    /// How many greedies that are known to be wrong pass every test.
    pub fn full_scorers(&self) -> usize {
        let passes = |member: usize| {
            self.failed[member]
                .first()
                .is_none_or(|&test| test >= self.tests)
        };
        let is_missed = |member: usize| {
            let mut statuses = self
                .subtasks
                .iter()
                .map(|subtask| &subtask.statuses[member]);
            statuses.any(|status| matches!(status, Status::Missed(_)))
        };
        (0..self.family.len())
            .filter(|&member| passes(member) && is_missed(member))
            .count()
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
            let io_mistakes = format!(
                "{caught}/{}",
                caught + missed + subtask.io_mistakes_unproven.len()
            );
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
        for Shortfall {
            conclusion,
            text: doubt,
            ..
        } in self.shortfalls_in_detail()
        {
            if conclusion == Conclusion::Unknown {
                text += &format!(
                    "\n  Not settled: {}",
                    doubt.lines().next().unwrap_or_default()
                );
            }
        }
        let passed = || {
            self.order_checks
                .iter()
                .filter(|check| matches!(check.passing, Orders::AllRight))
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
                    Status::Missed(Some(input)) => counterexample(&variant.greedy, input),
                    Status::Missed(None) => "`prove` finds its counterexample".into(),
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

fn shortfall_of_orders(check: &OrderCheck) -> Option<Shortfall> {
    let subtask = check.subtask;
    let prize = subtask.map_or("scores in full".into(), |id| format!("wins subtask {id}"));
    let steps = |order: &Greedy| joined(&order.0).replace(',', "");
    let (conclusion, text) = match &check.passing {
        Orders::AllRight => return None,
        Orders::Wrong(found) => {
            let order = &found[0].order;
            let evidence = counterexample(order, &found[0].counterexample);
            (
                Conclusion::Missed,
                format!("a wrong order {prize}: {}\n    {evidence}", steps(order)),
            )
        }
        Orders::Unknown(order) => {
            let order = steps(order);
            let evidence = "passes, and is known to be wrong only below the minimums";
            (
                Conclusion::Unknown,
                format!("it is unknown whether a wrong order {prize}.\n    {order} {evidence}"),
            )
        }
    };
    Some(Shortfall {
        conclusion,
        subtask,
        text,
    })
}

pub fn counterexample(greedy: &Greedy, counts: &Counts) -> String {
    let input = match counts.n() {
        0..=200 => one_line(&Input::ascending(counts).to_bytes()),
        _ => format!(
            "dishes by size {:?}, boxes by size {:?}",
            &counts.dishes[1..],
            &counts.boxes[1..]
        ),
    };
    let answer = reference::most_units(counts.dishes, counts.boxes);
    let failure = Trials::new(&[*counts]).failures(greedy).next();
    let found = failure.map_or(answer as i64, |(_, found)| found.into());
    format!("on `{input}` it gives {found}, not {answer}")
}

/// Why these sets are not known to meet their goals. Where there are two, each line names its set.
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
