//! Scorecards as a table for people, and as JSON for programs.

use super::compile::Compiled;
use super::score::{Scorecard, SubtaskResult};
use super::suite::Suite;
use crate::terminal::table::Table;
use crate::terminal::{BAD, CAUTION, GOOD};
use crate::verdict::Verdict;
use serde_json::{Value, json};

/// `expected` has a row for each card, or none at all.
pub fn table(suite: &Suite, cards: &[Scorecard], expected: &[&[Verdict]]) -> Table {
    let ids = (1..=suite.groups.len()).map(|id| id.to_string());
    let figures = [">score", ">time", ">memory", "caught by"].map(String::from);
    let mut table = Table::new(
        ["solution".to_string()]
            .into_iter()
            .chain(ids)
            .chain(figures),
    );
    for (row, card) in cards.iter().enumerate() {
        let mut cells = vec![card.name.clone()];
        if let Compiled::Missing(tool) = card.compiled {
            cells.extend(vec!["-".to_string(); suite.groups.len() + 3]);
            cells.push(format!("{CAUTION}not run: {tool} is missing{CAUTION:#}"));
            table.row(cells);
            continue;
        }
        for (column, verdict) in card.verdicts().into_iter().enumerate() {
            cells.push(match expected.get(row).map(|verdicts| verdicts[column]) {
                Some(wanted) if wanted != verdict => format!("{BAD}{verdict}!{BAD:#}"),
                _ if verdict == Verdict::Ac => format!("{GOOD}{verdict:3}{GOOD:#}"),
                _ => format!("{CAUTION}{verdict:3}{CAUTION:#}"),
            });
        }
        let (ms, kib) = card.overall_peaks();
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
pub fn failure(
    suite: &Suite,
    card: &Scorecard,
    subtask: &SubtaskResult,
) -> Option<(String, String)> {
    let case = subtask.failed_case()?;
    Some((
        suite.cases[case].name.clone(),
        card.runs[case].as_ref()?.reason.clone(),
    ))
}

pub fn json(suite: &Suite, card: &Scorecard) -> Value {
    let subtask = |(id, subtask): (usize, &SubtaskResult)| {
        let (time_ms, memory_kib) = card.peaks(subtask.cases.iter().copied());
        let (test, message) = failure(suite, card, subtask).unzip();
        json!({
            "id": id,
            "verdict": subtask.verdict.code(),
            "score": subtask.score,
            "time_ms": time_ms,
            "memory_kib": memory_kib,
            "test": test,
            "message": message,
        })
    };
    let compiler_output = match &card.compiled {
        Compiled::Rejected(words) => Some(words),
        _ => None,
    };
    json!({
        "file": card.name,
        "score": card.score(),
        "subtasks": (1..).zip(&card.subtasks).map(subtask).collect::<Vec<_>>(),
        "compiler_output": compiler_output,
    })
}
