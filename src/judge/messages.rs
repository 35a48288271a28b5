//! Shortens the messages of compilers and programs, and removes control characters from them.

use crate::support::words::printable;
use regex_lite::Regex;

const START_LINES: usize = 40;
const END_LINES: usize = 6;
const END_CHARACTERS: usize = 600;
const LINE_CHARACTERS: usize = 200;

fn lines(printed: &[u8]) -> Vec<&[u8]> {
    let lines = printed.trim_ascii().split(|&byte| byte == b'\n');
    lines.map(<[u8]>::trim_ascii_end).collect()
}

/// Tools on Windows write in the system's code page. A message is too short to guess that from.
#[cfg(windows)]
#[allow(unsafe_code)]
fn decoded(lines: &[&[u8]]) -> Vec<String> {
    // SAFETY: it takes no arguments, and only reads a setting.
    let page = unsafe { windows_sys::Win32::Globalization::GetACP() };
    let encoding = codepage::to_encoding(page as u16).unwrap_or(encoding_rs::UTF_8);
    let text = |line: &&[u8]| match str::from_utf8(line) {
        Ok(text) => text.to_string(),
        Err(_) => encoding.decode(line).0.into_owned(),
    };
    lines.iter().map(text).collect()
}

#[cfg(not(windows))]
fn decoded(lines: &[&[u8]]) -> Vec<String> {
    crate::support::names::decode(lines).0
}

fn printable_text(lines: &[&[u8]]) -> String {
    printable(&decoded(lines).join("\n").replace('\t', "    "))
}

/// For a compiler, whose first complaint matters most.
pub fn first_lines(printed: &[u8]) -> String {
    let mut lines = lines(printed);
    lines.truncate(START_LINES);
    printable_text(&lines)
}

fn is_sanitizer_report(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    line.contains(": runtime error: ")
        || line.starts_with("SUMMARY: ") && line.contains("Sanitizer")
}

/// What a sanitizer has found, without the program's own words.
pub fn sanitizer_findings(printed: &[u8]) -> Vec<u8> {
    let mut lines = lines(printed);
    lines.retain(|line| is_sanitizer_report(line));
    lines.join(&b'\n')
}

/// Drops the frames of a stack trace in Java, Rust or Pascal, which come after the line that says what
/// happened. Of Java's, the first that is in the program's own code stays.
fn drop_stack_frames(lines: &mut Vec<&[u8]>) {
    let frame = Regex::new(r"^\s+(at |\d+: |\$[0-9A-F]+|\.\.\. \d+ more)|^stack backtrace:")
        .expect("a pattern");
    let mut has_own_frame = false;
    lines.retain(|line| {
        let start = String::from_utf8_lossy(&line[..line.len().min(LINE_CHARACTERS)]);
        if !frame.is_match(&start) {
            has_own_frame = false;
            return true;
        }
        // The library's frames start with their module, as in `java.base/`.
        start.starts_with("\tat ")
            && !start.contains('/')
            && !std::mem::replace(&mut has_own_frame, true)
    });
}

/// For a program, whose last words matter most. `rewrite` comes before the last cut.
pub fn last_lines(printed: &[u8], rewrite: impl Fn(String) -> String) -> String {
    let mut lines = lines(printed);
    // A sanitizer ends with a map of memory and its legend.
    if lines
        .iter()
        .any(|line| line.starts_with(b"SUMMARY: ") && is_sanitizer_report(line))
    {
        lines.retain(|line| is_sanitizer_report(line));
    }
    drop_stack_frames(&mut lines);
    let end = rewrite(printable_text(
        &lines[lines.len().saturating_sub(END_LINES)..],
    ));
    // A line's start has the name of the exception.
    let shortened = |line: &str| match line.char_indices().nth(LINE_CHARACTERS) {
        Some((cut, _)) => format!("{}…", &line[..cut]),
        None => line.into(),
    };
    let mut end: Vec<String> = end.lines().map(shortened).collect();
    while end.concat().chars().count() > END_CHARACTERS {
        end.remove(0);
    }
    end.join("\n")
}

pub fn quoted_below(headline: &str, words: &str) -> String {
    let quoted = words.lines().map(|line| format!("\n    | {line}"));
    headline.to_string() + &quoted.collect::<String>()
}

/// The headline of such a text, and the gist of what it quotes.
pub fn without_quotation(text: &str) -> String {
    match text.split_once("\n    | ") {
        Some((headline, words)) => format!("{headline} {}", gist(&words.replace("\n    | ", "\n"))),
        None => text.into(),
    }
}

/// The line of a program's last words that says what happened. A trace's other lines are indented,
/// or only give advice.
pub fn gist(words: &str) -> &str {
    let is_trace =
        |line: &str| line.is_empty() || line.starts_with(' ') || line.starts_with("note: ");
    let mut lines = words.lines();
    let found = lines
        .clone()
        .rfind(|line| !is_trace(line) || line.contains("what():"));
    found.or(lines.next_back()).unwrap_or_default().trim()
}

/// The line of a compiler's words that gives its first complaint.
pub fn first_error(words: &str) -> &str {
    let complaint = Regex::new(r"(?i)(error|fatal)(\[\w+\])?:").expect("a pattern");
    let found = words.lines().find(|line| complaint.is_match(line));
    found.or(words.lines().next()).unwrap_or_default().trim()
}

/// Whether these are the system's words for something that the sandbox forbids.
pub fn tells_of_refusal(printed: &[u8]) -> bool {
    let refusals = [
        "Permission denied",
        "Operation not permitted",
        "Function not implemented",
    ];
    let printed = String::from_utf8_lossy(printed);
    refusals.iter().any(|words| printed.contains(words))
}
