//! Reads a table of searched tests, as it is typed or as a spreadsheet saves it.

use super::manifest::TestSet;
use super::setting::pointing_at;
use crate::generators::row::{COLUMNS, Row};
use crate::support::words::joined;
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::{Error, Result};

/// The columns that come before those of a [`Row`].
const OWN_COLUMNS: [&str; 2] = ["test", "set"];
const SETS: [(&str, TestSet); 2] = [("core", TestSet::Core), ("full", TestSet::Full)];
const LARGEST_NUMBER: usize = 999;

pub struct Entry {
    pub number: usize,
    pub set: TestSet,
    pub row: Row,
}

#[derive(Default)]
pub struct Table {
    pub entries: Vec<Entry>,
    /// A complaint for each row that does not keep within the limits.
    pub misfits: Vec<String>,
}

/// A cell's text, and its offset in the file.
type Cell<'a> = (usize, &'a str);

/// A cell may be in double quotes, and then may hold the separator.
fn cells(line: &str, mut offset: usize, separator: char) -> Vec<Cell<'_>> {
    let mut is_quoted = false;
    let parts = line.split(|c: char| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    });
    let mut cells = Vec::new();
    for part in parts {
        let start = offset + part.len() - part.trim_start().len();
        cells.push((start, part.trim().trim_matches('"').trim()));
        offset += part.len() + 1;
    }
    while cells.pop_if(|(_, text)| text.is_empty()).is_some() {}
    cells
}

/// The lines that hold something, as cells. The separator is the one in the line of headings.
fn lines(text: &str) -> Vec<Vec<Cell<'_>>> {
    let is_remark = |line: &str| {
        line.trim_start_matches([' ', '"']).starts_with('#') || line.starts_with("sep=")
    };
    let separator = (text.lines().filter(|line| !is_remark(line)))
        .find_map(|line| line.chars().find(|c| [',', ';', '\t'].contains(c)));
    let mut offset = 0;
    let mut lines = Vec::new();
    for line in text.split('\n') {
        let cells = cells(line, offset, separator.unwrap_or(','));
        lines.extend((!cells.is_empty() && !is_remark(line)).then_some(cells));
        offset += line.len() + 1;
    }
    lines
}

fn headings() -> Vec<&'static str> {
    [&OWN_COLUMNS[..], &COLUMNS].concat()
}

/// The index of the first count that `limits` would change, and why.
fn conflict_with_limits(row: &Row, limits: &Limits) -> Option<(usize, &'static str)> {
    const OUTSIDE: &str = "the row is outside its subtask's limits, so it would be cut to fit";
    const NO_ROOM: &str = "the row is within its limits only at k = 0, so k would add nothing";
    let largest_k = row.largest_k(limits);
    let counts = row.at(largest_k);
    let dishes =
        (1..=LARGEST_DISH).map(|size| counts.dishes[size] == 0 || limits.p.contains(size as u64));
    let boxes = BOX_SIZES.iter().zip(limits.boxes);
    let boxes = boxes.map(|(&size, bounds)| bounds.contains(counts.boxes[size]));
    if let Some(index) = dishes.chain(boxes).position(|fits| !fits) {
        return Some((index, OUTSIDE));
    }
    match row.step.iter().position(|&step| step > 0) {
        Some(index) if largest_k == 0 => Some((index, NO_ROOM)),
        _ if !limits.n.contains(counts.n()) => Some((0, OUTSIDE)),
        _ => None,
    }
}

impl Table {
    /// `name` is for the errors. `limits` are those of the subtask that lists the table.
    pub fn parse(text: &str, name: &str, limits: &Limits) -> Result<Self> {
        let error =
            |offset: usize, message: &str| Error::msg(pointing_at(offset, text, name, message));
        let headings = headings();
        let mut lines = lines(text).into_iter();
        let first = lines.next().unwrap_or_default();
        for index in 0..headings.len().max(first.len()) {
            let (offset, found) = first
                .get(index)
                .or(first.last())
                .copied()
                .unwrap_or_default();
            if !headings
                .get(index)
                .is_some_and(|heading| heading.eq_ignore_ascii_case(found))
            {
                let headings = joined(&headings);
                return Err(error(
                    offset,
                    &format!("the first line must be: {headings}"),
                ));
            }
        }

        let mut table = Self::default();
        for mut cells in lines {
            if let Some(&(offset, _)) = cells.get(headings.len()) {
                return Err(error(offset, "this cell is beyond the last column, most_n"));
            }
            let (last_offset, last) = cells[cells.len() - 1];
            cells.resize(headings.len(), (last_offset + last.len(), ""));
            let (offsets, texts): (Vec<usize>, Vec<&str>) = cells.into_iter().unzip();
            let is_free = |number: &usize| {
                (1..=LARGEST_NUMBER).contains(number)
                    && table.entries.iter().all(|entry| entry.number != *number)
            };
            let number = texts[0].parse().ok().filter(is_free).ok_or_else(|| {
                let message = format!(
                    "test: expected a number from 1 to {LARGEST_NUMBER} that no other row has"
                );
                error(offsets[0], &message)
            })?;
            let set = SETS
                .iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(texts[1]));
            let &(_, set) =
                set.ok_or_else(|| error(offsets[1], "set: expected `core` or `full`"))?;
            let offsets = &offsets[OWN_COLUMNS.len()..];
            let row = Row::parse(&texts[OWN_COLUMNS.len()..])
                .map_err(|(index, message)| error(offsets[index], &message))?;
            if let Some((index, message)) = conflict_with_limits(&row, limits) {
                let complaint = pointing_at(offsets[index], text, name, message);
                table.misfits.push(complaint);
            }
            table.entries.push(Entry { number, set, row });
        }
        Ok(table)
    }
}

/// A table's text, with its columns lined up.
pub fn text(entries: &[Entry]) -> String {
    let mut table = crate::support::terminal::table::Table::new(headings().join(",\n").lines());
    for Entry { number, set, row } in entries {
        let own = [format!("{number:02}"), SETS[*set as usize].0.into()];
        let cells = [&own[..], &row.cells()].concat().join(",\n");
        table.row(cells.lines().map(String::from));
    }
    format!("{}\n", anstream::adapter::strip_str(&table.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::package;

    const TABLE: &str = "\
test,  set,   1s,     2s,  3s,  4s,  5s,  6s,  b1,  b2,  b4,  b6,    most_n
07,    core,  3k+23,  1,   5,   1,   0,   0,   0,   0,   0,   k+14,
12,    full,  k,      0,   0,   0,   0,   0,   0,   0,   0,   2k,    10000
";

    fn parse(text: &str) -> Result<Table> {
        Table::parse(
            text,
            "t.csv",
            &package::checkout().manifest.subtasks[1].limits,
        )
    }

    #[test]
    fn a_table_is_read_the_same_however_it_is_saved() {
        let bare = TABLE.replace(' ', "");
        for saved in [
            TABLE.to_string(),
            bare.replace(',', ";").replace("07", "7"),
            format!("sep=;\n{}", bare.replace(',', ";")),
            bare.replace(',', "\t").to_uppercase(),
            bare.replace("10000", "\"10,000\"")
                .replace('\n', ",,\n,,,\n\n"),
            format!(
                "# mine; all mine\n{}",
                TABLE.replace("3k+23", "\"3k + 23\"")
            ),
        ] {
            assert_eq!(text(&parse(&saved).unwrap().entries), TABLE, "{saved}");
        }
    }

    #[test]
    fn a_bad_row_is_named_by_file_line_and_column() {
        for (from, to, message) in [
            ("3k+23", "3k-23", "line 2, column 15: 1s: expected a count"),
            ("3k+23", "", "line 2, column 15: 1s: expected a count"),
            (
                "3k+23",
                "99999999999",
                "line 2, column 15: 1s: expected a count",
            ),
            ("3k+23", "3    ", "line 2, column 63: k grows with N"),
            ("12,", "7, ", "line 3, column 1: test: expected a number"),
            ("full", "extra", "line 3, column 8: set: expected"),
            (" k,  ", " 0,  ", "line 3, column 15: the row has no dish"),
            ("10000", "1.5", "line 3, column 70: most_n: expected"),
            ("10000", "10,000", "line 3, column 73: this cell is beyond"),
            (
                "0,   k+14,",
                "k+14",
                "line 2, column 62: b6: expected a count",
            ),
            ("b4", "b3", "line 1, column 58: the first line must be"),
            (TABLE, "", "line 1, column 1: the first line must be"),
        ] {
            let error = parse(&TABLE.replacen(from, to, 1))
                .err()
                .unwrap()
                .to_string();
            assert!(error.starts_with(&format!("t.csv: {message}")), "{error}");
        }
        let table = parse(&TABLE.replace("0,   2k", "9,   2k")).unwrap();
        assert!(table.misfits[0].starts_with("t.csv: line 3, column 58: the row is outside"));
    }
}
