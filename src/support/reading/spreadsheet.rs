//! Splits a table into its cells, whichever separator a spreadsheet has saved it with.

use anyhow::{Result, ensure};

pub const SEPARATORS: [u8; 3] = *b",;\t";

pub fn is_heading(cell: &str, heading: &str) -> bool {
    cell.trim().trim_matches('"').eq_ignore_ascii_case(heading)
}

/// Whether one of a line's cells is this heading, if it is split at `separator`.
pub fn has_heading(line: &str, separator: u8, heading: &str) -> bool {
    (line.split(char::from(separator))).any(|cell| is_heading(cell, heading))
}

/// Each row's cells, with the number of the line on which it starts.
pub fn numbered_rows(text: &str, separator: u8) -> Result<Vec<(usize, Vec<String>)>> {
    // An open quote swallows the rest, and with it this last line.
    let text = format!("{text}\nend");
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
    let (mut line, mut counted) = (1, 0);
    for record in reader.into_records() {
        let record = record?;
        // The reader's own count takes the LF of a CRLF, and blank lines, for the next row's start.
        let rest = &text[record.position().map_or(0, |start| start.byte() as usize)..];
        let start = text.len() - rest.trim_start_matches(['\r', '\n']).len();
        line += text[counted..start].matches('\n').count();
        counted = start;
        rows.push((line, record.iter().map(String::from).collect()));
    }
    ensure!(
        rows.pop().is_some_and(|(_, cells)| cells == ["end"]),
        "line {line}: a quote is not closed"
    );
    Ok(rows)
}
