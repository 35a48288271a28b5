//! Splits a table into its cells, whichever separator a spreadsheet has saved it with.

use anyhow::Result;

pub const SEPARATORS: [u8; 3] = *b",;\t";

/// Each row's cells, with the number of the line on which it starts.
pub fn numbered_rows(text: &str, separator: u8) -> Result<Vec<(usize, Vec<String>)>> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for record in reader.into_records() {
        let record = record?;
        // The reader's own count takes the LF of a CRLF, and blank lines, for the next row's start.
        let (before, rest) =
            text.split_at(record.position().map_or(0, |start| start.byte() as usize));
        let blank = &rest[..rest.len() - rest.trim_start_matches(['\r', '\n']).len()];
        let line = 1 + before.matches('\n').count() + blank.matches('\n').count();
        rows.push((line, record.iter().map(String::from).collect()));
    }
    Ok(rows)
}
