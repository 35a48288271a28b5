//! The score sheet, as CSV that Excel opens rightly.

use super::table;
use crate::judge::class::LeftOut;
use crate::judge::compile::Compiled;
use crate::judge::score::Scorecard;
use crate::judge::suite::Suite;
use crate::support::names::natural_sort_key;

/// A spreadsheet would take text that starts so for a formula, but for the apostrophe.
fn escaped_cell(text: &str) -> String {
    let guard = if text
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text.starts_with(['\t', '\r'])
    {
        "'"
    } else {
        ""
    };
    if text.contains([',', ';', '"', '\t', '\r', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

struct Row<'a> {
    student: &'a str,
    file: &'a str,
    /// The score, then the verdicts. Empty if nothing was run.
    results: Vec<String>,
    notes: Vec<String>,
}

impl Row<'_> {
    fn line(mut self, subtasks: usize) -> String {
        self.results.resize(subtasks + 1, String::new());
        let mut cells = vec![escaped_cell(self.student), escaped_cell(self.file)];
        cells.extend(self.results.iter().map(|result| escaped_cell(result)));
        cells.push(escaped_cell(&self.notes.join("\n")));
        cells.join(",") + "\r\n"
    }
}

fn scored_row<'a>(suite: &Suite, card: &'a Scorecard) -> Row<'a> {
    let mut results = Vec::new();
    if card.obstacle().is_none() {
        results.push(card.score().to_string());
        results.extend(card.verdicts().iter().map(ToString::to_string));
    }
    let mut notes = match &card.compiled {
        Compiled::NotRun(obstacle) => vec![format!("not run: {}", obstacle.explanation())],
        Compiled::Rejected(words) => vec![words.clone()],
        Compiled::Ready(_) => table::failure_notes(suite, card),
    };
    notes.extend_from_slice(&card.warnings);
    if card.runs.iter().any(Option::is_some) {
        let ran = (0..card.runs.len()).filter(|&case| card.runs[case].is_some());
        notes.extend(suite.warnings_for_cases(ran));
    }
    Row {
        student: &card.student,
        file: &card.name,
        results,
        notes,
    }
}

/// A program that was not run, and a student with no program, get a row with no score.
pub fn csv(suite: &Suite, cards: &[Scorecard], left_out: &[LeftOut]) -> String {
    let subtasks = suite.groups.len();
    let mut rows: Vec<Row> = cards.iter().map(|card| scored_row(suite, card)).collect();
    rows.extend(left_out.iter().map(|file| Row {
        student: &file.student,
        file: &file.name,
        results: Vec::new(),
        notes: vec![format!("left out: {}", file.reason)],
    }));
    rows.sort_by_key(|row| {
        (
            natural_sort_key(row.student),
            row.student,
            natural_sort_key(row.file),
        )
    });

    let mut headings = vec!["score".to_string()];
    headings.extend((1..=subtasks).map(|id| format!("subtask {id}")));
    // Without the byte-order mark, Excel reads the file in the system's code page.
    let mut sheet = format!("\u{feff}student,file,{},notes\r\n", headings.join(","));
    sheet.extend(rows.into_iter().map(|row| row.line(subtasks)));
    sheet
}
