//! The Markdown dialect of the statement: CommonMark with tables and `$maths$`.

use pulldown_cmark::{Event, Options, Parser};

pub fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH)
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
