//! Numbers and lists as people read them.

pub fn human_size(bytes: u64) -> String {
    let (amount, unit) = match bytes {
        0..0x400 => return format!("{bytes} B"),
        0x400..0x10_0000 => (bytes as f64 / 1024.0, "KiB"),
        _ => (bytes as f64 / 1_048_576.0, "MiB"),
    };
    format!("{amount:.1} {unit}").replace(".0 ", " ")
}

/// 1234567 as `1,234,567`, given a comma.
pub fn with_thousands(number: u64, separator: &str) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!(
            "{}{separator}{:03}",
            with_thousands(number / 1000, separator),
            number % 1000
        ),
    }
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    let texts: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(", ")
}

/// A list that may be long, with only a count of its end.
pub fn first_few(names: &[String]) -> String {
    const NAMED: usize = 20;
    match names.split_at_checked(NAMED) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", joined(first), rest.len()),
        _ => joined(names),
    }
}

/// `1 test`, `2 tests`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", with_thousands(count as u64, ","))
}

/// `subtask 1`, `subtasks 4, 5`.
pub fn numbered(noun: &str, ids: &[usize]) -> String {
    let ending = if ids.len() == 1 { "" } else { "s" };
    format!("{noun}{ending} {}", joined(ids))
}

/// An input on one line, with ` / ` for the line break.
pub fn one_line(input: &[u8]) -> String {
    String::from_utf8_lossy(input)
        .trim_end()
        .replace('\n', " / ")
}

/// Other people's text, with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    let is_safe = |c: char| {
        c == '\n'
            || !(c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'))
    };
    text.chars()
        .map(|c| {
            if is_safe(c) {
                c.to_string()
            } else {
                c.escape_default().to_string()
            }
        })
        .collect()
}
