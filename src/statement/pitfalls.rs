//! Finds what Markdown gets wrong without a word: a `|` inside a table cell, a formula written as
//! `\(x\)`, a footnote, and a picture that stays text. A `|` in a formula is rewritten, and the rest is returned.

use super::markdown;
use pulldown_cmark::{Event, Tag};
use regex_lite::{Captures, Regex};
use std::sync::LazyLock;

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a pattern")
}

/// A table may stand in a quotation.
fn unquoted(line: &str) -> &str {
    line.trim_start_matches(['>', ' '])
}

fn cell_count(row: &str) -> usize {
    let row = unquoted(row).replace(r"\|", "");
    let row = row.trim().strip_prefix('|').unwrap_or(row.trim());
    row.strip_suffix('|').unwrap_or(row).split('|').count()
}

/// A `|` ends a cell even within a formula, so there it is spelled `\vert`.
fn with_bars_as_vert(row: &str) -> String {
    static FORMULA: LazyLock<Regex> = LazyLock::new(|| pattern(r"\$[^$\s](?:[^$]*[^$\s])?\$"));
    let spelled = |formula: &Captures| {
        formula[0]
            .replace(r"\|", r"\Vert{}")
            .replace('|', r"\vert{}")
    };
    FORMULA.replace_all(row, spelled).into_owned()
}

pub fn bracketed_formulas(text: &str) -> Vec<&str> {
    static BRACKETED: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\\(.*?\\\)|\\\[.*?\\\]"));
    let literal = markdown::literal_ranges(text);
    let in_one_line = text.replace('\n', " ");
    (BRACKETED.find_iter(&in_one_line))
        .filter(|found| !literal.iter().any(|range| range.contains(&found.start())))
        .map(|found| &text[found.range()])
        .collect()
}

/// Markdown takes `[label]: word` for the address of a link, and shows none of it.
pub fn vanishing_note(text: &str) -> Option<&str> {
    let mut parser = markdown::parse(text);
    let linked: Vec<_> = parser
        .by_ref()
        .filter_map(|event| match event {
            Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => Some(id.to_lowercase()),
            _ => None,
        })
        .collect();
    let span = (parser.reference_definitions().iter())
        .filter(|(label, _)| label.starts_with('^') || !linked.contains(&label.to_lowercase()))
        .map(|(_, definition)| definition.span.clone())
        .min_by_key(|span| span.start)?;
    Some(text[span].trim())
}

/// The rest of the line from a `![` that starts no picture, as in `![a](my box.png)` or within `<center>`.
pub fn unread_picture(text: &str) -> Option<&str> {
    let events = markdown::parse(text).into_offset_iter();
    let mut read = markdown::literal_ranges(text);
    read.extend(events.filter_map(|(event, range)| {
        matches!(event, Event::Start(Tag::Image { .. })).then_some(range)
    }));
    let (start, _) = text.match_indices("![").find(|(start, _)| {
        // An SVG may hold `<![CDATA[`.
        !text[..*start].ends_with(['\\', '<']) && !read.iter().any(|range| range.contains(start))
    })?;
    text[start..].lines().next()
}

/// The error is a row that would still lose a cell.
pub fn with_whole_cells(text: &str) -> Result<String, &str> {
    static BELOW_HEADINGS: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"^[\s:|-]*(?:-[\s:]*\||\|[\s:]*-)[\s:|-]*$"));
    let code = markdown::code_ranges(text);

    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut mended = String::new();
    let mut offset = 0;
    let mut columns = None;
    for (index, &line) in lines.iter().enumerate() {
        let is_fenced = code
            .iter()
            .any(|range| range.start < offset && offset < range.end);
        offset += line.len();
        if is_fenced || unquoted(line).trim().is_empty() {
            columns = None;
        } else if columns.is_none()
            && line.contains('|')
            && let Some(next) = lines.get(index + 1)
            && BELOW_HEADINGS.is_match(unquoted(next))
        {
            columns = Some(cell_count(next));
        }
        let has_too_many = |row: &str| columns.is_some_and(|columns| cell_count(row) > columns);
        let row = if has_too_many(line) {
            with_bars_as_vert(line)
        } else {
            line.into()
        };
        if has_too_many(&row) {
            return Err(line.trim());
        }
        mended += &row;
    }
    Ok(mended)
}
