//! The score sheet, as CSV that Excel opens rightly.

use super::batch::Batch;
use super::compile::Compiled;
use super::matrix;
use super::score::Scorecard;
use super::suite::Suite;

/// A spreadsheet would take text that starts so for a formula, but for the apostrophe.
fn cell(text: &str) -> String {
    let guard = if text
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text.starts_with(['\t', '\r'])
    {
        "'"
    } else {
        ""
    };
    match text.contains([',', ';', '"', '\t', '\r', '\n']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

/// A program that was not run, and a student with no program, get a row with no score.
pub fn csv(suite: &Suite, batch: &Batch, cards: &[Scorecard]) -> String {
    let subtasks = suite.groups.len();
    // Without the byte-order mark, Excel reads the file in the system's code page.
    let mut sheet = "\u{feff}".to_string();
    let mut add = |student: &str, file: &str, mut results: Vec<String>, notes: &str| {
        results.resize(subtasks + 1, String::new());
        let results: Vec<String> = results.iter().map(|result| cell(result)).collect();
        sheet += &format!(
            "{},{},{},{}\r\n",
            cell(student),
            cell(file),
            results.join(","),
            cell(notes)
        );
    };
    add(
        "student",
        "file",
        ["score".to_string()]
            .into_iter()
            .chain((1..=subtasks).map(|id| format!("subtask {id}")))
            .collect(),
        "notes",
    );
    for (student, card) in batch.students.iter().zip(cards) {
        let results = [card.score().to_string()]
            .into_iter()
            .chain(card.verdicts().iter().map(ToString::to_string))
            .collect();
        let (results, notes) = match &card.compiled {
            Compiled::Missing(tool) => (Vec::new(), vec![format!("not run: {tool} is missing")]),
            Compiled::Rejected(words) => (results, vec![words.clone()]),
            Compiled::Ready(_) => (results, matrix::notes(suite, card)),
        };
        add(
            student,
            &card.name,
            results,
            &[notes, card.warnings.clone()].concat().join("\n"),
        );
    }
    let has_no_program =
        |student: &String| !student.is_empty() && !batch.students.contains(student);
    for file in batch
        .left_out
        .iter()
        .filter(|file| file.is_unscored || has_no_program(&file.student))
    {
        add(
            &file.student,
            &file.name,
            Vec::new(),
            &format!("left out: {}", file.reason),
        );
    }
    sheet
}
