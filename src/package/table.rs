//! Writes a table of searched tests, and reads one as it is typed or as a spreadsheet saves it.

use super::manifest::TestSet;
use crate::generators::row::{COLUMNS, Row};
use crate::support::reading::spreadsheet::{self, SEPARATORS, has_heading, is_heading};
use crate::support::words::{joined, printable};
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::cmp::Reverse;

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

fn headings() -> Vec<&'static str> {
    [&OWN_COLUMNS[..], &COLUMNS].concat()
}

/// A table's cells, as its file has them.
struct Saved {
    separator: u8,
    /// The column of each of the [`headings`]. Any other is the owner's.
    columns: Vec<usize>,
    /// How many columns there are, up to the last that has a heading.
    width: usize,
    /// Each with the number of its line.
    rows: Vec<(usize, Vec<String>)>,
}

impl Saved {
    fn read(text: &str) -> Result<Self> {
        let count = |line, separator| {
            let found = headings()
                .into_iter()
                .filter(|heading| has_heading(line, separator, heading));
            found.count()
        };
        let is_comment = |line: &str| line.trim_start_matches([' ', '"']).starts_with('#');
        let lines = || (1..).zip(text.lines());
        // The headings are on the first line that has the most of them.
        let (top, top_line, separator) = lines()
            .flat_map(|(number, line)| SEPARATORS.map(|separator| (number, line, separator)))
            .min_by_key(|&(_, line, separator)| Reverse(count(line, separator)))
            .unwrap_or((1, "", b','));
        let first_heading = top_line
            .split(char::from(separator))
            .next()
            .unwrap_or_default();
        let starts_with_remarks = count(first_heading, separator) == 0;
        // Sorting may move a test above the headings, and its remark may start with `#`.
        let content = lines().map(|(number, line)| {
            let is_test = SETS
                .iter()
                .any(|(set, _)| has_heading(line, separator, set));
            let is_kept = if is_comment(line) {
                number == top || is_test && starts_with_remarks
            } else {
                number >= top || is_test
            };
            if is_kept { line } else { "" }
        });
        // In a table whose columns are lined up, blanks may come before a quote. CSV allows none.
        let is_padding = |c: char| c.is_whitespace() && c != '\n' && c != char::from(separator);
        let content = Vec::from_iter(content).join("\n");
        let pieces = content
            .split('"')
            .map(|piece| piece.trim_end_matches(is_padding));
        let mut rows = spreadsheet::numbered_rows(&Vec::from_iter(pieces).join("\""), separator)?;
        for (_, cells) in &mut rows {
            for cell in cells.iter_mut() {
                *cell = cell.trim().trim_matches('"').trim().into();
            }
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        let top_row = rows.iter().position(|&(number, _)| number == top);
        let found = top_row
            .map(|index| rows.remove(index).1)
            .unwrap_or_default();
        let column = |heading: &str| {
            let places = (0..found.len()).filter(|&column| is_heading(&found[column], heading));
            match Vec::from_iter(places)[..] {
                [column] => Ok(column),
                [] => bail!(
                    "line {top}: no column has the heading `{heading}`; a table needs: {}",
                    joined(headings())
                ),
                _ => bail!("line {top}: several columns have the heading `{heading}`"),
            }
        };
        Ok(Self {
            separator,
            columns: headings().into_iter().map(column).collect::<Result<_>>()?,
            width: found.len(),
            rows,
        })
    }
}

/// The headings and the entries, with blanks before each cell that line the columns up.
fn aligned_lines(entries: &[Entry], columns: &[usize], count: usize) -> Vec<String> {
    let in_columns = |cells: Vec<String>| {
        let mut row = vec![String::new(); count];
        for (&column, cell) in columns.iter().zip(cells) {
            row[column] = cell;
        }
        row
    };
    let mut rows = vec![in_columns(
        headings().into_iter().map(String::from).collect(),
    )];
    for Entry { number, set, row } in entries {
        let first = vec![format!("{number:02}"), SETS[*set as usize].0.into()];
        rows.push(in_columns([first, row.cells()].concat()));
    }
    let width = |column: usize| 3 + rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = (0..count - 1)
            .map(|column| format!("{:1$}", format!("{},", row[column]), width(column)));
        format!(
            "{}\n",
            (cells.collect::<String>() + &row[count - 1]).trim_end()
        )
    };
    rows.iter().map(line).collect()
}

/// A new table's file.
pub fn to_text(entries: &[Entry]) -> String {
    let count = headings().len();
    aligned_lines(entries, &Vec::from_iter(0..count), count).concat()
}

/// A table's file with these rows at its end, under the next free numbers and in its own order of columns.
/// An empty `text` gives a new table.
pub fn with_rows(
    text: &str,
    name: &str,
    limits: &Limits,
    rows: &[(TestSet, Row)],
) -> Result<String> {
    let mut entries = match text {
        "" => Vec::new(),
        _ => Table::parse(text, name, limits)?.entries,
    };
    let old_lines = 1 + entries.len();
    let first_free = entries
        .iter()
        .map(|entry| entry.number + 1)
        .fold(1, usize::max);
    let numbered = (first_free..).zip(rows);
    entries.extend(numbered.map(|(number, &(set, row))| Entry { number, set, row }));
    if text.is_empty() {
        return Ok(to_text(&entries));
    }
    let saved = Saved::read(text)?;
    let added = aligned_lines(&entries, &saved.columns, saved.width)[old_lines..].concat();
    let added = added.replace(',', &char::from(saved.separator).to_string());
    let text = format!("{}\n{added}", text.trim_end_matches('\n'));
    Table::parse(&text, name, limits)?;
    Ok(text)
}

/// The index of the first count that `limits` would change, and why.
pub fn conflict_with_limits(row: &Row, limits: &Limits) -> Option<(usize, &'static str)> {
    const OUTSIDE: &str = "the row is outside its subtask's limits, so change or delete it";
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
        let saved = Saved::read(text).context(name.to_string())?;
        let mut table = Self::default();
        for (line, cells) in &saved.rows {
            let place = format!("{name}: line {line}");
            ensure!(
                cells.len() <= saved.width,
                "{place}: a cell is beyond the last heading; give its column one, or write 10,000 as 10000"
            );
            let cell = |&column: &usize| cells.get(column).map_or("", String::as_str);
            let cells = Vec::from_iter(saved.columns.iter().map(cell));
            if cells.iter().all(|cell| cell.is_empty()) {
                continue;
            }
            let entry = table.next_entry(&cells).context(place.clone())?;
            if let Some((index, why)) = conflict_with_limits(&entry.row, limits) {
                table
                    .rows_outside_limits
                    .push(format!("{place}: {}: {why}", COLUMNS[index]));
            }
            table.entries.push(entry);
        }
        Ok(table)
    }

    /// `cells` are in the order of the [`headings`].
    fn next_entry(&self, cells: &[&str]) -> Result<Entry> {
        let number = cells[0].parse().unwrap_or(0);
        ensure!(
            (1..=LARGEST_NUMBER).contains(&number)
                && self.entries.iter().all(|entry| entry.number != number),
            "test: expected a number from 1 to {LARGEST_NUMBER} that no other row has"
        );
        let Some(&(_, set)) = SETS
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(cells[1]))
        else {
            bail!("set: expected `core` or `full`");
        };
        let row = Row::parse(&cells[OWN_COLUMNS.len()..])
            .map_err(|message| anyhow!(printable(&message)))?;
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
            "t.csv: line 2: a quote is not closed"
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
    fn a_table_is_read_and_extended_by_its_headings() {
        let plain = parse(TABLE).unwrap().entries;
        let limits = &package::frozen().manifest.subtasks[1].limits;
        let headings = "why;most_n;b6;b4;b2;b1;6s;5s;4s;3s;2s;1s;set;test";
        let first = "#1 catches most;;k+14;0;0;0;0;0;1;5;1;3k+23;core;7";
        let second = "\"two;\nlines\";10000;2k;0;0;0;0;0;0;0;0;k;full;12";
        for saved in [
            format!("My \"test, set\n\n{headings}\n{first}\n{second}\nthe end\n"),
            format!("{first}\n{headings}\n{second}"),
            TABLE
                .replace("most_n", "most_n, remark")
                .replace("k+14,", "k+14, , 5\" boxes"),
        ] {
            assert_eq!(parse(&saved).unwrap().entries, plain, "{saved}");
            let longer =
                with_rows(&saved, "t.csv", limits, &[(TestSet::Full, plain[1].row)]).unwrap();
            assert!(longer.starts_with(&saved));
            let added = Entry {
                number: 13,
                ..plain[1]
            };
            assert_eq!(parse(&longer).unwrap().entries[2..], [added]);
        }
        // It would swallow the later rows.
        let open = format!("{headings}\n{}\n", first.replace('#', "\""));
        assert!(
            format!("{:#}", parse(&open).err().unwrap()).ends_with("line 2: a quote is not closed")
        );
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
            ("b4", "b3", "line 1: no column has the heading `b4`"),
            (
                "most_n",
                "most n",
                "line 1: no column has the heading `most_n`",
            ),
            (
                "most_n",
                "most_n, B4",
                "line 1: several columns have the heading `b4`",
            ),
            (TABLE, "", "line 1: no column has the heading `test`"),
        ] {
            let error = format!("{:#}", parse(&TABLE.replacen(from, to, 1)).err().unwrap());
            assert!(error.starts_with(&format!("t.csv: {message}")), "{error}");
        }
        let table = parse(&TABLE.replace("0,   2k", "9,   2k")).unwrap();
        assert!(table.rows_outside_limits[0].starts_with("t.csv: line 3: b4: the row is outside"));
    }
}
