//! Scorecards as a table for the terminal, and why each program lost points.

use crate::judge::Run;
use crate::judge::score::{Scorecard, SubtaskResult};
use crate::judge::suite::Suite;
use crate::package::verdict::{Expected, Verdict};
use crate::support::terminal::table::Table;
use crate::support::terminal::{BAD, CAUTION, GOOD};
use crate::support::words::printable;

/// `expected` has a row for each card, or none at all. A row may be empty.
pub fn table(suite: &Suite, cards: &[Scorecard], expected: &[&[Expected]]) -> Table {
    let ids = (1..=suite.groups.len()).map(|id| id.to_string());
    let figures = [">score", ">time", ">memory", "caught by"].map(String::from);
    let mut table = Table::new(
        ["solution".to_string()]
            .into_iter()
            .chain(ids)
            .chain(figures),
    );
    for (row, card) in cards.iter().enumerate() {
        let mut cells = vec![printable(&card.name)];
        if let Some(obstacle) = card.obstacle() {
            cells.extend(vec!["-".to_string(); suite.groups.len() + 3]);
            cells.push(format!("{CAUTION}not run: {}{CAUTION:#}", obstacle.reason));
            table.row(cells);
            continue;
        }
        for (column, verdict) in card.verdicts().into_iter().enumerate() {
            cells.push(
                match expected.get(row).and_then(|verdicts| verdicts.get(column)) {
                    Some(wanted) if !wanted.allows(verdict) => format!("{BAD}{verdict}!{BAD:#}"),
                    _ if verdict == Verdict::Ac => format!("{GOOD}{verdict:3}{GOOD:#}"),
                    _ => format!("{CAUTION}{verdict:3}{CAUTION:#}"),
                },
            );
        }
        let (ms, kib) = card.overall_peak_time_and_memory();
        cells.extend([
            card.score().to_string(),
            format!("{ms} ms"),
            format!("{} MiB", kib.div_ceil(1024)),
        ]);
        cells.extend(
            card.first_failure()
                .map(|(case, _)| suite.cases[case].name.clone()),
        );
        table.row(cells);
    }
    table
}

/// The test that a subtask failed on, and why.
pub fn failure<'a>(
    suite: &'a Suite,
    card: &'a Scorecard,
    subtask: &SubtaskResult,
) -> Option<(&'a str, &'a Run)> {
    let case = subtask.failed_case()?;
    Some((&suite.cases[case].name, card.runs[case].as_ref()?))
}

/// Why a program lost points: its first failure, and any later one that left other words.
pub fn failure_notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let first = card
        .first_failure()
        .map(|(case, run)| (suite.cases[case].name.as_str(), run));
    let mut failures = Vec::from_iter(first);
    for (test, run) in card
        .subtasks
        .iter()
        .filter_map(|subtask| failure(suite, card, subtask))
    {
        if !run.errors.is_empty()
            && failures
                .iter()
                .all(|(_, shown)| shown.verdict != run.verdict)
        {
            failures.push((test, run));
        }
    }
    failures
        .into_iter()
        .map(|(test, run)| format!("{} on {test}: {}", run.verdict, run.explanation()))
        .collect()
}
