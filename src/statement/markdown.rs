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

/// DMOJ writes inline mathematics as `~x~`.
pub fn with_tilde_maths(markdown: &str) -> String {
    let mut converted = String::new();
    let mut copied = 0;
    for (event, range) in parse(markdown).into_offset_iter() {
        if let Event::InlineMath(tex) = event {
            converted += &format!("{}~{tex}~", &markdown[copied..range.start]);
            copied = range.end;
        }
    }
    converted + &markdown[copied..]
}
