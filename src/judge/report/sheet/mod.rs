//! The score sheet, as CSV that Excel opens rightly. Once written it is the teacher's, so a later run
//! updates the tool's own cells and keeps the rest.

mod saved;
mod update;

use super::table;
use crate::judge::class::LeftOut;
use crate::judge::compile::Compiled;
use crate::judge::messages;
use crate::judge::score::Scorecard;
use crate::judge::suite::Suite;
use crate::support::files;
use crate::support::names::natural_sort_key;
use anyhow::Result;
use std::path::Path;

/// How the notes of a row with no score start.
const NOT_RUN: &str = "not run: ";
const LEFT_OUT: &str = "left out: ";

/// The cells of a row.
type Row = Vec<String>;

/// The places of the first columns in a sheet that nobody has edited.
const STUDENT: usize = 0;
const FILE: usize = 1;
const SCORE: usize = 2;

pub struct Sheet {
    /// What a teacher has typed above the headings.
    title_rows: Vec<Row>,
    headings: Row,
    rows: Vec<Row>,
}

/// A spreadsheet needs an apostrophe before text that looks like a formula.
fn guarded(text: &str) -> String {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if text.trim_start().starts_with(signs) || text.starts_with(['\t', '\r']) {
        return format!("'{text}");
    }
    text.into()
}

/// A spreadsheet may drop the apostrophe when it saves the sheet.
fn unguarded(cell: &str) -> &str {
    cell.trim().trim_start_matches('\'')
}

fn sort_key(student: &str, file: &str) -> (String, String, String) {
    let [student, file] = [student, file].map(unguarded);
    (
        natural_sort_key(student),
        student.into(),
        natural_sort_key(file),
    )
}

/// One line for each cause. The traces are in the report.
fn notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let mut notes = match &card.compiled {
        Compiled::NotRun(obstacle) => return vec![format!("{NOT_RUN}{}", obstacle.reason)],
        Compiled::Rejected(words) => vec![format!("CE: {}", messages::first_error(words))],
        Compiled::Ready(_) => table::one_line_failure_notes(suite, card),
    };
    let in_one_line = |warning: &String| messages::without_quotation(warning);
    notes.extend(card.warnings.iter().map(in_one_line));
    if card.runs.iter().any(Option::is_some) {
        let ran = (0..card.runs.len()).filter(|&case| card.runs[case].is_some());
        notes.extend(suite.warnings_for_cases(ran));
    }
    notes
}

impl Sheet {
    /// A program that was not run, and a student with no program, get a row with no score.
    pub fn new(suite: &Suite, cards: &[Scorecard], left_out: &[LeftOut]) -> Self {
        let mut headings = ["student", "file", "score"].map(String::from).to_vec();
        headings.extend((1..=suite.groups.len()).map(|id| format!("subtask {id}")));
        let students = cards.iter().map(|card| &card.student);
        let students: Vec<_> = students
            .chain(left_out.iter().map(|file| &file.student))
            .collect();
        let complete = |mut row: Row, mut notes: Vec<String>| -> Row {
            let count = students.iter().filter(|&&own| *own == row[STUDENT]).count();
            if count > 1 {
                notes.push(format!(
                    "this student has {count} programs, each with a row"
                ));
            }
            row.resize(headings.len(), String::new());
            row.push(notes.join("\n"));
            row.iter().map(|cell| guarded(cell)).collect()
        };
        let mut rows = Vec::new();
        for card in cards {
            let mut row = vec![card.student.clone(), card.name.clone()];
            if card.obstacle().is_none() {
                row.push(card.score().to_string());
                row.extend(card.verdicts().iter().map(ToString::to_string));
            }
            rows.push(complete(row, notes(suite, card)));
        }
        for file in left_out {
            let row = vec![file.student.clone(), file.name.clone()];
            rows.push(complete(row, vec![format!("{LEFT_OUT}{}", file.reason)]));
        }
        rows.sort_by_cached_key(|row| sort_key(&row[STUDENT], &row[FILE]));
        headings.push("notes".into());
        Self {
            title_rows: Vec::new(),
            headings,
            rows,
        }
    }

    pub fn to_csv(&self) -> String {
        // Some spreadsheets split at any of these.
        let quoted = |cell: &String| {
            if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
                return format!("\"{}\"", cell.replace('"', "\"\""));
            }
            cell.clone()
        };
        // Without the byte-order mark, Excel reads the file in the system's code page.
        let mut text = String::from("\u{feff}");
        for row in self
            .title_rows
            .iter()
            .chain([&self.headings])
            .chain(&self.rows)
        {
            text += &row.iter().map(quoted).collect::<Vec<_>>().join(",");
            text += "\r\n";
        }
        text
    }

    /// If there are formulas: the size of the sheet, with the place of each.
    fn layout_for_formulas(&self) -> Vec<[usize; 4]> {
        let mut places = Vec::new();
        for (row, cells) in self.rows.iter().enumerate() {
            let formulas = cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| cell.starts_with('=') && cell.contains(char::is_numeric));
            places.extend(
                formulas.map(|(column, _)| [self.rows.len(), self.headings.len(), row, column]),
            );
        }
        places
    }

    /// Brings in all that is the teacher's from the earlier sheet at `path`, and keeps a copy of that
    /// sheet if any of it would be lost. Returns what to tell the teacher. With `is_whole_class`,
    /// students who are not in this sheet lose their rows.
    pub fn merge_with_earlier(&mut self, path: &Path, is_whole_class: bool) -> Result<Vec<String>> {
        let bytes = files::read(path)?;
        let keep_copy = || {
            let copy = files::keep_copy(path, &bytes)?;
            anyhow::Ok(format!("the earlier sheet is kept as {}", copy.display()))
        };
        let (earlier, guessed_encoding) = match saved::read(&bytes, self) {
            Ok(found) => found,
            Err(error) => {
                let kept = keep_copy()?;
                return Ok(vec![format!(
                    "{kept}. It cannot be read, so the new one has none of your own cells, and the scores were not compared: {error:#}"
                )]);
            }
        };
        let old_layout = earlier.layout_for_formulas();
        let (updated, mut changes) = update::update(earlier, self, is_whole_class);
        let mut messages = changes.describe_scores();
        if old_layout != updated.layout_for_formulas() {
            messages.push(
                "rows or columns have moved, so check the cells that your formulas refer to".into(),
            );
            changes.alters_cells = true;
        }
        if let Some(encoding) = guessed_encoding {
            messages.push(format!(
                "the earlier sheet was read as {encoding}; check your own cells"
            ));
        }
        if changes.alters_cells || guessed_encoding.is_some() {
            messages.push(keep_copy()?);
        }
        messages.extend(changes.describe_students());
        *self = updated;
        Ok(messages)
    }
}
