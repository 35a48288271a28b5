//! A score sheet as CSV. A spreadsheet may have saved it again, with its own separator and encoding.

use crate::support::reading::decode;
use crate::support::reading::spreadsheet::{self, has_heading, is_heading};
use anyhow::{Context, Result, ensure};
use encoding_rs::Encoding;
use std::io::Read;

#[derive(Default)]
pub struct Sheet {
    /// Every row, blank ones too, so that the first is a spreadsheet's row 1.
    pub rows: Vec<Vec<String>>,
    /// Which of them has the headings.
    pub headings: usize,
    /// The encoding that it was read in, if that is only a guess.
    pub guess: Option<&'static Encoding>,
}

impl Sheet {
    /// An empty file gives a sheet that has only the first heading.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut utf8 = Vec::new();
        decode::utf8_stream(bytes).read_to_end(&mut utf8)?;
        let (text, guess) = String::from_utf8(utf8)
            .map(|text| (text, None))
            .or_else(|_| {
                let (text, encoding, is_damaged) = decode::guess_encoding(bytes).decode(bytes);
                ensure!(!is_damaged, "it has bytes that are not {}", encoding.name());
                Ok((text.into_owned(), Some(encoding)))
            })?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        // Excel takes this line for the separator, and it would be wrong for the new sheet.
        let text = match text.split_once('\n') {
            Some((first, rest)) if first.trim_matches('"').starts_with("sep=") => rest,
            _ if text.trim().is_empty() => "student",
            _ => &text,
        };
        let separator_of = |line: &str| {
            let splits = |&separator: &u8| has_heading(line, separator, "student");
            spreadsheet::SEPARATORS.into_iter().find(splits)
        };
        let missing = "no row has the heading `student`";
        let rows = rows(text, text.lines().find_map(separator_of).context(missing)?)?;
        let with = |headings: &[&str]| {
            let has = |row: &[String], heading| row.iter().any(|cell| is_heading(cell, heading));
            rows.iter()
                .position(|row| headings.iter().all(|heading| has(row, heading)))
        };
        let headings = with(&["student", "file"])
            .or_else(|| with(&["student"]))
            .context(missing)?;
        Ok(Self {
            rows,
            headings,
            guess,
        })
    }

    pub fn to_csv(&self) -> String {
        let mut text = String::new();
        for row in &self.rows {
            for (column, cell) in row.iter().enumerate() {
                text += if column == 0 { "" } else { "," };
                // Some spreadsheets split at any of these.
                if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
                    text += &format!("\"{}\"", cell.replace('"', "\"\""));
                } else {
                    text += cell;
                }
            }
            text += "\r\n";
        }
        text
    }
}

fn rows(text: &str, separator: u8) -> Result<Vec<Vec<String>>> {
    let mut rows = Vec::new();
    let mut next_line = 1;
    for (line, cells) in spreadsheet::numbered_rows(text, separator)? {
        // The reader skips blank lines.
        rows.resize(rows.len() + line - next_line, Vec::new());
        let breaks: usize = cells.iter().map(|cell| cell.matches('\n').count()).sum();
        next_line = line + breaks + 1;
        rows.push(cells);
    }
    rows.resize(
        rows.len() + text.lines().count() + 1 - next_line,
        Vec::new(),
    );
    Ok(rows)
}
