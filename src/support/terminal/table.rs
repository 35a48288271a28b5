//! Aligned columns for the terminal.

use super::STRONG;
use std::fmt;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
enum Alignment {
    Left,
    Right,
}

/// The columns that a text takes on a terminal, without its colours.
pub fn text_width(text: &str) -> usize {
    anstream::adapter::strip_str(text).map(str::width).sum()
}

fn padded(cell: &str, width: usize, side: Alignment) -> String {
    let blanks = " ".repeat(width - text_width(cell));
    match side {
        Alignment::Left => format!("{cell}{blanks}"),
        Alignment::Right => format!("{blanks}{cell}"),
    }
}

pub struct Table {
    alignments: Vec<Alignment>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A heading that starts with `>` heads a column that is aligned to the right.
    pub fn new(headings: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let column = |heading: &str| match heading.strip_prefix('>') {
            Some(heading) => (Alignment::Right, format!("{STRONG}{heading}{STRONG:#}")),
            None => (Alignment::Left, format!("{STRONG}{heading}{STRONG:#}")),
        };
        let (alignments, headings) = headings.into_iter().map(|h| column(h.as_ref())).unzip();
        let rows = vec![headings];
        Self { alignments, rows }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut cells: Vec<String> = cells.into_iter().collect();
        cells.resize(self.alignments.len(), String::new());
        self.rows.push(cells);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let widths = self.rows.iter().map(|row| text_width(&row[column]));
            widths.max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.alignments.len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).zip(&self.alignments);
            let cells = cells.map(|((cell, &width), &side)| padded(cell, width, side));
            cells.collect::<Vec<_>>().join("  ").trim_end().to_string()
        };
        f.write_str(&self.rows.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}
