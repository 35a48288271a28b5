//! Lists whose scores differ between an earlier score sheet and the one that replaces it.

use crate::support::files;
use crate::support::reading::decode;
use crate::support::words::printable;
use anyhow::Result;
use std::io::Read;
use std::path::Path;

struct Row {
    student: String,
    file: String,
    score: String,
}

impl Row {
    fn line(&self, before: &str, after: &str) -> String {
        printable(&format!(
            "  {} ({}): {before} → {after}",
            self.student, self.file
        ))
    }

    fn score_in_words(&self) -> &str {
        if self.score.is_empty() {
            "no score"
        } else {
            &self.score
        }
    }
}

/// Excel may have saved the sheet again, with another separator or encoding.
fn rows(sheet: &[u8]) -> Result<Vec<Row>> {
    let mut bytes = Vec::new();
    decode::utf8_stream(sheet)?.read_to_end(&mut bytes)?;
    let separator = bytes.iter().find(|byte| b",;\t".contains(byte));
    let reader = csv::ReaderBuilder::new()
        .delimiter(*separator.unwrap_or(&b','))
        .flexible(true)
        .from_reader(&bytes[..]);
    let mut rows = Vec::new();
    for record in reader.into_records() {
        let record = record?;
        let [student, file, score] =
            [0, 1, 2].map(|column| record.get(column).unwrap_or_default().trim().to_string());
        if !file.is_empty() {
            rows.push(Row {
                student,
                file,
                score,
            });
        }
    }
    Ok(rows)
}

pub fn describe(old_sheet: &Path, new_sheet: &str) -> String {
    match changes(old_sheet, new_sheet) {
        Ok(lines) if lines.is_empty() => "no score differs from the earlier sheet".into(),
        Ok(lines) => format!(
            "scores that differ from the earlier sheet:\n{}",
            lines.join("\n")
        ),
        Err(error) => format!(
            "the scores were not compared with the earlier sheet, which cannot be read: {error:#}"
        ),
    }
}

fn changes(old_sheet: &Path, new_sheet: &str) -> Result<Vec<String>> {
    let mut old = rows(&files::read(old_sheet)?)?;
    let new = rows(new_sheet.as_bytes())?;
    let mut take = |is_same: &dyn Fn(&Row) -> bool| {
        old.iter().position(is_same).map(|place| old.remove(place))
    };
    let by_file: Vec<Option<Row>> = new
        .iter()
        .map(|row| take(&|old| old.file == row.file))
        .collect();
    let mut lines = Vec::new();
    for (row, earlier) in new.iter().zip(by_file) {
        // The class's folder may have been given by another path, or a file renamed.
        match earlier.or_else(|| take(&|old| old.student == row.student)) {
            Some(earlier) if earlier.score == row.score => {}
            Some(earlier) => lines.push(row.line(earlier.score_in_words(), row.score_in_words())),
            None => lines.push(row.line("not listed", row.score_in_words())),
        }
    }
    lines.extend(
        old.iter()
            .map(|row| row.line(row.score_in_words(), "not listed")),
    );
    Ok(lines)
}
