//! Reads a score sheet that a spreadsheet may have saved again, with its own separator and encoding.

use super::{Row, STUDENT, Sheet};
use crate::judge::file_kind::has_sheet_headings;
use crate::support::names::common_characters;
use crate::support::reading::{decode, spreadsheet};
use anyhow::{Context, Result, bail, ensure};
use encoding_rs::{BIG5, GBK};
use std::io::Read;

/// The sheet, and its encoding if that is only a guess. `fresh` has the students of this run.
pub fn read(bytes: &[u8], fresh: &Sheet) -> Result<(Sheet, Option<&'static str>)> {
    let (text, guess) = text(bytes, fresh)?;
    // Excel takes this line for the separator, and it would be wrong for the new sheet.
    let text = match text.split_once('\n') {
        Some((first, rest)) if first.trim_matches('"').starts_with("sep=") => rest,
        _ => &text,
    };
    let is_headings = |row: &Row| has_sheet_headings(row.iter().map(String::as_str));
    for separator in spreadsheet::SEPARATORS {
        let (lines, mut rows): (Vec<usize>, Vec<Row>) =
            spreadsheet::numbered_rows(&format!("{text}\nend"), separator)?
                .into_iter()
                .unzip();
        let Some(place) = rows.iter().position(is_headings) else {
            continue;
        };
        // An open quote swallows the rest, and with it the line `end` that was appended.
        let line = lines[lines.len() - 1];
        ensure!(
            rows.pop() == Some(vec!["end".into()]),
            "line {line}: a quote is not closed"
        );
        let below = rows.split_off(place + 1);
        let sheet = Sheet {
            headings: rows.remove(place),
            title_rows: rows,
            rows: below,
        };
        return Ok((sheet, guess));
    }
    bail!("no row has the headings student, file and score")
}

/// Most text in Big5 is valid GBK too, and the reverse, so only a student's name settles which it is.
fn text(bytes: &[u8], fresh: &Sheet) -> Result<(String, Option<&'static str>)> {
    let mut stream = Vec::new();
    decode::utf8_stream(bytes).read_to_end(&mut stream)?;
    if let Ok(text) = str::from_utf8(&stream) {
        return Ok((text.into(), None));
    }
    let readings = [GBK, BIG5].into_iter().filter_map(|encoding| {
        let common = common_characters(&stream, encoding)?;
        let text = encoding.decode_without_bom_handling(&stream).0.into_owned();
        let mut students = fresh.rows.iter().map(|row| &row[STUDENT]);
        let is_sure = students.any(|name| !name.is_ascii() && text.contains(name));
        (is_sure || common > 0).then_some((is_sure, common, text, encoding.name()))
    });
    let (is_sure, _, text, encoding) = readings
        .max()
        .context("it is not in UTF-8, UTF-16, Big5 or GBK")?;
    Ok((text, (!is_sure).then_some(encoding)))
}
