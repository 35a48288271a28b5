//! Finds what Markdown gets wrong without a word: a `|` inside a table cell, a formula written as
//! `\(x\)`, and a footnote. A `|` in a formula is rewritten, and the rest draws a warning.

use super::markdown;
use pulldown_cmark::{Event, Tag};
use regex_lite::{Captures, Regex};
use std::ops::Range;
use std::sync::LazyLock;

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a pattern")
}

fn cell_count(row: &str) -> usize {
    let row = row.replace(r"\|", "");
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

fn warn_of_bracketed_formulas(text: &str, code: &[Range<usize>], warn: &dyn Fn(&str, &str)) {
    static BRACKETED: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\\(.*?\\\)|\\\[.*?\\\]"));
    let formulas = markdown::parse(text)
        .into_offset_iter()
        .filter_map(|(event, range)| {
            matches!(event, Event::InlineMath(_) | Event::DisplayMath(_)).then_some(range)
        });
    let literal: Vec<_> = formulas.chain(code.iter().cloned()).collect();
    for found in BRACKETED.find_iter(&text.replace('\n', " ")) {
        if !literal.iter().any(|range| range.contains(&found.start())) {
            warn(
                &text[found.range()],
                "is printed as text; write a formula as $…$ or $$…$$",
            );
        }
    }
}

/// Markdown takes `[label]: word` for the address of a link, and shows none of it.
pub fn warn_of_vanishing_notes(text: &str, warn: &dyn Fn(&str, &str)) {
    let mut parser = markdown::parse(text);
    let linked: Vec<_> = parser
        .by_ref()
        .filter_map(|event| match event {
            Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => Some(id.to_lowercase()),
            _ => None,
        })
        .collect();
    let mut definitions: Vec<_> = parser.reference_definitions().iter().collect();
    definitions.sort_by_key(|(_, definition)| definition.span.start);
    for (label, definition) in definitions {
        if label.starts_with('^') || !linked.contains(&label.to_lowercase()) {
            warn(
                text[definition.span.clone()].trim(),
                "reaches no page, since it is taken for a link's address; write a note as ordinary text",
            );
        }
    }
}

/// `warn` gets the piece of text at fault, and what to say of it.
pub fn fix_or_warn(text: &str, warn: &dyn Fn(&str, &str)) -> String {
    static BELOW_HEADINGS: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"^[\s:|-]*(?:-[\s:]*\||\|[\s:]*-)[\s:|-]*$"));
    let code = markdown::code_ranges(text);
    warn_of_bracketed_formulas(text, &code, warn);

    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut mended = String::new();
    let mut offset = 0;
    let mut columns = None;
    for (index, &line) in lines.iter().enumerate() {
        let is_fenced = code
            .iter()
            .any(|range| range.start < offset && offset < range.end);
        offset += line.len();
        if is_fenced || line.trim().is_empty() {
            columns = None;
        } else if columns.is_none()
            && line.contains('|')
            && let Some(next) = lines.get(index + 1)
            && BELOW_HEADINGS.is_match(next)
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
            warn(
                line.trim(),
                r"has more cells than its table has columns, and loses the rest; write a bar as \|",
            );
        }
        mended += &row;
    }
    mended
}
