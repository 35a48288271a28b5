//! The Markdown dialect of the statement: CommonMark with tables and `$maths$`.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use std::ops::Range;

pub fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH)
}

/// Where code stands, in backticks or between fences. An indent alone may be unintended.
pub fn code_ranges(markdown: &str) -> Vec<Range<usize>> {
    let is_code = |event: &Event| {
        matches!(
            event,
            Event::Code(_) | Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_)))
        )
    };
    let events = parse(markdown).into_offset_iter();
    events
        .filter_map(|(event, range)| is_code(&event).then_some(range))
        .collect()
}

/// Where code or a formula stands, in which no mark of Markdown counts.
pub fn literal_ranges(markdown: &str) -> Vec<Range<usize>> {
    let events = parse(markdown).into_offset_iter();
    let formulas = events.filter_map(|(event, range)| {
        matches!(event, Event::InlineMath(_) | Event::DisplayMath(_)).then_some(range)
    });
    formulas.chain(code_ranges(markdown)).collect()
}

/// Plain text, such as a title, as Markdown that shows just that text.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// DMOJ writes inline mathematics as `~x~`.
pub fn with_tilde_maths(markdown: &str) -> String {
    replace_inline_formulas(markdown, |tex| format!("~{tex}~"))
}

/// The Markdown with each inline formula, dollar signs and all, replaced by what `change` makes of it.
pub fn replace_inline_formulas(markdown: &str, change: impl Fn(&str) -> String) -> String {
    let mut converted = String::new();
    let mut copied = 0;
    for (event, range) in parse(markdown).into_offset_iter() {
        if let Event::InlineMath(tex) = event {
            converted += &markdown[copied..range.start];
            converted += &change(&tex);
            copied = range.end;
        }
    }
    converted + &markdown[copied..]
}
