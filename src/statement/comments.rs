//! Takes `<!-- comments -->` out of a text. They are for the jury, yet a judge would pass them on.

use super::markdown;
use anyhow::{Result, bail};
use regex_lite::{Captures, Regex};
use std::ops::Range;
use std::sync::LazyLock;

const START: &str = "<!--";
const END: &str = "-->";

/// A text as if its comments had never been typed.
pub struct Uncommented {
    pub text: String,
    /// For each of its lines, the number of that line in the file.
    pub line_numbers: Vec<usize>,
}

/// `name` is for the error.
pub fn remove(text: &str, name: &str) -> Result<Uncommented> {
    let comments = find(text, name)?;
    let mut kept = Uncommented {
        text: String::new(),
        line_numbers: Vec::new(),
    };
    let mut line = String::new();
    let mut line_start = 0;
    for (offset, character) in text.char_indices().chain([(text.len(), '\n')]) {
        if comments.iter().any(|comment| comment.contains(&offset)) {
            continue;
        }
        line.push(character);
        if character != '\n' {
            continue;
        }
        let had_comment =
            (comments.iter()).any(|comment| (line_start..offset).contains(&comment.start));
        // A line that held nothing else goes whole, since an empty one would end a table.
        if !(had_comment && line.trim().is_empty()) {
            kept.text += &line;
            kept.line_numbers.push(line_number(text, line_start));
        }
        line.clear();
        line_start = offset + 1;
    }
    kept.text.pop();
    Ok(kept)
}

/// The first line that still has something like a comment's marks, once the comments are gone. A word
/// processor turns hyphens into dashes, and a Chinese keyboard types wide forms.
pub fn mistyped_line(text: &str) -> Option<&str> {
    static MARK: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"[<＜] ?[!！][^\[]|(?:--|[‐‑‒–—―−－]-?) ?[>＞]|[<＜](?:--|[–—])|[#＃] ?[}｝]")
            .expect("a pattern")
    });
    let literal = markdown::literal_ranges(text);
    let mut offsets = MARK.find_iter(text).map(|mark| mark.start());
    let offset = offsets.find(|offset| !literal.iter().any(|range| range.contains(offset)))?;
    text.lines().nth(line_number(text, offset) - 1)
}

/// Refuses a `{# comment` of the template that runs on to the end of the next one.
pub fn require_closed_template_comments(text: &str, name: &str) -> Result<()> {
    for (start, _) in text.match_indices("{#") {
        let comment = text[start + 2..].split_once("#}");
        if comment.is_some_and(|(comment, _)| comment.contains("{#")) {
            let line = line_number(text, start);
            bail!("{name}: line {line}: this comment has no `#}}` before the next one starts");
        }
    }
    Ok(())
}

fn find(text: &str, name: &str) -> Result<Vec<Range<usize>>> {
    let mut comments = Vec::new();
    let mut searched = 0;
    // A comment may hold a fence or a backtick, so code is looked for anew after each one.
    while let Some(offset) = offsets_outside_code(&text[searched..], START).first() {
        let start = searched + offset;
        let line = line_number(text, start);
        let Some(length) = text[start..].find(END) else {
            bail!("{name}: line {line}: this comment has no `{END}`, so contestants would see it");
        };
        if text[start + 1..start + length].contains(START) {
            bail!("{name}: line {line}: this comment has no `{END}` before the next one starts");
        }
        searched = start + length + END.len();
        comments.push(start..searched);
    }
    Ok(comments)
}

fn line_number(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches('\n').count()
}

fn offsets_outside_code(text: &str, mark: &str) -> Vec<usize> {
    let mut offsets: Vec<usize> = text.match_indices(mark).map(|(at, _)| at).collect();
    if !offsets.is_empty() {
        let code = markdown::code_ranges(&with_tags_as_line_ends(text));
        offsets.retain(|offset| !code.iter().any(|range| range.contains(offset)));
    }
    offsets
}

/// A `{% tag %}` on the line of a code fence would hide that fence from the Markdown parser. Each
/// byte of it becomes a line end, so that no offset moves.
fn with_tags_as_line_ends(text: &str) -> String {
    static TAGS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?m)^(?:\{[%#].*?[%#]\})+|(?:\{%[^%\n]*%\})+$").expect("a pattern")
    });
    let line_ends = |tags: &Captures| "\n".repeat(tags[0].len());
    TAGS.replace_all(text, line_ends).into_owned()
}
