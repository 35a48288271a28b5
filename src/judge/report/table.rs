//! Scorecards as a table for the terminal, and why each program lost points.

use crate::judge::score::{Scorecard, SubtaskResult};
use crate::judge::suite::Suite;
use crate::judge::{Run, messages};
use crate::package::verdict::{Expected, Verdict};
use crate::support::terminal::table::Table;
use crate::support::terminal::{BAD, CAUTION, GOOD};
use crate::support::words::{numbered, printable};
use std::collections::BTreeMap;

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
            cells.push(format!("{CAUTION}no score: {}{CAUTION:#}", obstacle.reason));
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
    let case = subtask.failed_case?;
    Some((&suite.cases[case].name, card.runs[case].as_ref()?))
}

/// Why a program lost each subtask that it lost, with the end of its standard error.
pub fn failure_notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let causes = causes(suite, card, |errors| errors).into_iter();
    causes
        .map(|(headline, errors)| messages::quoted_below(&headline, errors))
        .collect()
}

/// The same, with only the gist of its standard error.
pub fn one_line_failure_notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let causes = causes(suite, card, messages::gist).into_iter();
    let line = |(headline, gist): (String, &str)| {
        if gist.is_empty() {
            headline
        } else {
            format!("{headline}: {gist}")
        }
    };
    causes.map(line).collect()
}

/// Each test that a subtask was lost on, with the ids of those subtasks.
pub fn failed_cases(card: &Scorecard) -> BTreeMap<usize, Vec<usize>> {
    let mut failed: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (id, subtask) in (1..).zip(&card.subtasks) {
        if let Some(case) = subtask.failed_case {
            failed.entry(case).or_default().push(id);
        }
    }
    failed
}

/// A headline for each way in which the program failed, and the part of its standard error that
/// `shown` picks. Tests that it failed alike share a headline.
fn causes<'a>(
    suite: &Suite,
    card: &'a Scorecard,
    shown: fn(&str) -> &str,
) -> Vec<(String, &'a str)> {
    let mut causes: Vec<(&Run, String)> = Vec::new();
    for (case, ids) in failed_cases(card) {
        let Some(run) = &card.runs[case] else {
            continue;
        };
        let test = &suite.cases[case].name;
        let subtasks = numbered("subtask", &ids);
        let is_alike =
            |first: &Run| first.reason == run.reason && shown(&first.errors) == shown(&run.errors);
        match causes.iter_mut().find(|(first, _)| is_alike(first)) {
            Some((_, headline)) => *headline += &format!(", and on {test} ({subtasks})"),
            None => causes.push((
                run,
                format!("{} on {test}: {} ({subtasks})", run.verdict, run.reason),
            )),
        }
    }
    causes
        .into_iter()
        .map(|(run, headline)| (headline, shown(&run.errors)))
        .collect()
}
