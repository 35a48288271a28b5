//! Scorecards as a table for the terminal, and why each program lost points.

use crate::judge::score::{Scorecard, SubtaskResult};
use crate::judge::suite::Suite;
use crate::judge::{Run, messages};
use crate::package::verdict::{Expected, Verdict};
use crate::support::terminal::table::Table;
use crate::support::terminal::{BAD, CAUTION, GOOD};
use crate::support::words::{joined, printable};
use std::collections::BTreeSet;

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

/// Why a program lost each subtask that it lost. Subtasks that it lost alike share a note.
pub fn failure_notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let mut failures = Vec::new();
    for (id, subtask) in (1..).zip(&card.subtasks) {
        if let Some(case) = subtask.failed_case()
            && let Some(run) = &card.runs[case]
        {
            failures.push((case, id, run));
        }
    }
    failures.sort_by_key(|&(case, id, _)| (case, id));
    let mut causes: Vec<(usize, &Run, BTreeSet<usize>)> = Vec::new();
    for (case, id, run) in failures {
        let same = causes
            .iter_mut()
            .find(|(_, first, _)| first.explanation() == run.explanation());
        match same {
            Some((_, _, ids)) => _ = ids.insert(id),
            None => causes.push((case, run, BTreeSet::from([id]))),
        }
    }
    let note = |(case, run, ids): (usize, &Run, BTreeSet<usize>)| {
        let noun = if ids.len() == 1 {
            "subtask"
        } else {
            "subtasks"
        };
        let test = &suite.cases[case].name;
        let headline = format!(
            "{} on {test}: {} ({noun} {})",
            run.verdict,
            run.reason,
            joined(ids)
        );
        messages::quoted_below(&headline, &run.errors)
    };
    causes.into_iter().map(note).collect()
}
