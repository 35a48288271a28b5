//! Writes a table of searched tests, and reads one as it is typed or as a spreadsheet saves it.

use super::manifest::TestSet;
use crate::generators::row::{COLUMNS, Row};
use crate::support::reading::spreadsheet;
use crate::support::words::{joined, printable};
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::{Context, Result, anyhow, bail, ensure};

/// The columns that come before those of a [`Row`].
const OWN_COLUMNS: [&str; 2] = ["test", "set"];
const SETS: [(&str, TestSet); 2] = [("core", TestSet::Core), ("full", TestSet::Full)];
const LARGEST_NUMBER: usize = 999;

#[derive(Debug, PartialEq)]
pub struct Entry {
    pub number: usize,
    pub set: TestSet,
    pub row: Row,
}

#[derive(Default)]
pub struct Table {
    pub entries: Vec<Entry>,
    /// A complaint for each row that does not keep within the limits.
    pub rows_outside_limits: Vec<String>,
}

fn is_content(line: &str) -> bool {
    let is_remark = line.trim_start_matches([' ', '"']).starts_with('#');
    !is_remark && !line.starts_with("sep=") && !line.trim().is_empty()
}

/// The one in the line of headings.
pub fn separator(text: &str) -> u8 {
    let mut content = text
        .lines()
        .filter(|line| is_content(line))
        .flat_map(str::bytes);
    content
        .find(|byte| spreadsheet::SEPARATORS.contains(byte))
        .unwrap_or(b',')
}

/// Each line that holds something, with its number.
fn numbered_lines(text: &str) -> Result<Vec<(usize, Vec<String>)>> {
    let numbered = (1..).zip(text.lines()).filter(|(_, line)| is_content(line));
    let (numbers, lines): (Vec<usize>, Vec<&str>) = numbered.unzip();
    let content = lines.join("\n");
    let separator = separator(text);
    // In a table whose columns are lined up, blanks may come before a quote. CSV allows none.
    let is_padding = |c: char| c.is_whitespace() && c != '\n' && c != char::from(separator);
    let pieces = content
        .split('"')
        .map(|piece| piece.trim_end_matches(is_padding));
    let content = pieces.collect::<Vec<_>>().join("\"");
    let mut rows = Vec::new();
    for (line, record) in spreadsheet::numbered_rows(&content, separator)? {
        let number = numbers[line - 1];
        let bare = |cell: &String| cell.trim().trim_matches('"').trim().to_string();
        let mut cells: Vec<String> = record.iter().map(bare).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if !cells.is_empty() {
            rows.push((number, cells));
        }
    }
    Ok(rows)
}

fn headings() -> Vec<&'static str> {
    [&OWN_COLUMNS[..], &COLUMNS].concat()
}

/// A table's file, with blanks before each cell that line the columns up.
pub fn to_text(entries: &[Entry]) -> String {
    let mut rows = vec![headings().into_iter().map(String::from).collect::<Vec<_>>()];
    for Entry { number, set, row } in entries {
        rows.push(
            [
                vec![format!("{number:02}"), SETS[*set as usize].0.into()],
                row.cells(),
            ]
            .concat(),
        );
    }
    let width = |column: usize| 3 + rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let mut text = String::new();
    for row in &rows {
        let (last, others) = (&row[row.len() - 1], row[..row.len() - 1].iter().enumerate());
        let cells =
            others.map(|(column, cell)| format!("{:1$}", format!("{cell},"), width(column)));
        text += (cells.collect::<String>() + last).trim_end();
        text += "\n";
    }
    text
}

/// The index of the first count that `limits` would change, and why.
pub fn conflict_with_limits(row: &Row, limits: &Limits) -> Option<(usize, &'static str)> {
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
        let mut lines = numbered_lines(text)?.into_iter();
        let (line, first) = lines.next().unwrap_or((1, Vec::new()));
        let headings = joined(headings());
        ensure!(
            joined(first).eq_ignore_ascii_case(&headings),
            "{name}: line {line}: the first line must be: {headings}"
        );
        let mut table = Self::default();
        for (line, cells) in lines {
            let place = format!("{name}: line {line}");
            let entry = table.next_entry(cells).context(place.clone())?;
            if let Some((index, why)) = conflict_with_limits(&entry.row, limits) {
                table
                    .rows_outside_limits
                    .push(format!("{place}: {}: {why}", COLUMNS[index]));
            }
            table.entries.push(entry);
        }
        Ok(table)
    }

    fn next_entry(&self, mut cells: Vec<String>) -> Result<Entry> {
        let columns = headings().len();
        ensure!(
            !cells.iter().any(|cell| cell.contains('\n')),
            "a quote is not closed on this line"
        );
        ensure!(
            cells.len() <= columns,
            "a cell is beyond the last column, most_n"
        );
        cells.resize(columns, String::new());
        let number = cells[0].parse().unwrap_or(0);
        ensure!(
            (1..=LARGEST_NUMBER).contains(&number)
                && self.entries.iter().all(|entry| entry.number != number),
            "test: expected a number from 1 to {LARGEST_NUMBER} that no other row has"
        );
        let Some(&(_, set)) = SETS
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(&cells[1]))
        else {
            bail!("set: expected `core` or `full`");
        };
        let counts: Vec<&str> = cells[OWN_COLUMNS.len()..]
            .iter()
            .map(String::as_str)
            .collect();
        let row = Row::parse(&counts).map_err(|message| anyhow!(printable(&message)))?;
        Ok(Entry { number, set, row })
    }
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
            &package::frozen().manifest.subtasks[1].limits,
        )
    }

    #[test]
    fn a_line_break_in_quotes_moves_no_line_number() {
        let error = |text: String| format!("{:#}", parse(&text).err().unwrap());
        assert_eq!(
            error(TABLE.replace("k+14", "\"k+14\n\"").replace("full", "ful")),
            "t.csv: line 4: set: expected `core` or `full`"
        );
        assert_eq!(
            error(TABLE.replace("k+14", "\"k+14")),
            "t.csv: line 2: a quote is not closed on this line"
        );
    }

    #[test]
    fn a_table_is_read_the_same_however_it_is_saved() {
        let plain = parse(TABLE).unwrap().entries;
        let cells = joined(plain.iter().flat_map(|entry| entry.row.cells()));
        assert_eq!(
            cells,
            "3k+23, 1, 5, 1, 0, 0, 0, 0, 0, k+14, , k, 0, 0, 0, 0, 0, 0, 0, 0, 2k, 10000"
        );
        let bare = TABLE.replace(' ', "");
        for saved in [
            TABLE.replace("10000", "\"10,000\" "),
            TABLE.replace("10000", "\t\u{a0}\"10,000\""),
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
            assert_eq!(parse(&saved).unwrap().entries, plain, "{saved}");
        }
    }

    #[test]
    fn a_bad_row_is_named_by_file_line_and_column() {
        for (from, to, message) in [
            ("3k+23", "3k-23", "line 2: 1s: expected a count"),
            ("3k+23", "", "line 2: 1s: expected a count"),
            ("3k+23", "99999999999", "line 2: 1s: expected a count"),
            ("3k+23", "3    ", "line 2: b6: k grows with N"),
            ("12,", "7, ", "line 3: test: expected a number"),
            ("full", "extra", "line 3: set: expected"),
            (" k,  ", " 0,  ", "line 3: the row has no dish"),
            ("10000", "1.5", "line 3: most_n: expected"),
            ("10000", "10,000", "line 3: a cell is beyond"),
            ("0,   k+14,", "k+14", "line 2: b6: expected a count"),
            ("b4", "b3", "line 1: the first line must be"),
            (TABLE, "", "line 1: the first line must be"),
        ] {
            let error = format!("{:#}", parse(&TABLE.replacen(from, to, 1)).err().unwrap());
            assert!(error.starts_with(&format!("t.csv: {message}")), "{error}");
        }
        let table = parse(&TABLE.replace("0,   2k", "9,   2k")).unwrap();
        assert!(table.rows_outside_limits[0].starts_with("t.csv: line 3: b4: the row is outside"));
    }
}
