//! Text compare with the verdicts of `diff -Bbq output answer`, which SYZOJ runs. Standard
//! library only.
//!
//! Blank lines and blanks at the end of a line do not count. A run of blanks equals any other
//! run, but not the absence of one, so a leading space is wrong.

use std::fmt;

/// The most characters of a line that a message shows.
const SHOWN_CHARACTERS: usize = 24;

#[derive(Debug, PartialEq, Eq)]
pub struct Mismatch {
    expected: String,
    found: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, found {}", self.expected, self.found)
    }
}

pub fn compare(output: &[u8], answer: &[u8]) -> Result<(), Mismatch> {
    let mut found = lines(output);
    let mut expected = lines(answer);
    let mut absent = "no output";
    loop {
        match (expected.next(), found.next()) {
            (None, None) => return Ok(()),
            (Some(expected), Some(found)) if squeezed(expected).eq(squeezed(found)) => {}
            (expected, found) => {
                return Err(Mismatch {
                    expected: expected.map_or("nothing more".to_string(), quoted),
                    found: found.map_or(absent.to_string(), quoted),
                });
            }
        }
        absent = "nothing more";
    }
}

/// Whether a text has nothing that the comparison would see.
pub fn is_blank(text: &[u8]) -> bool {
    lines(text).next().is_none()
}

/// C's `isspace`, which unlike Rust's ASCII white space includes the vertical tab.
fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0B
}

/// The lines that are not blank, without their trailing blanks.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').filter_map(|line| {
        let last = line.iter().rposition(|&byte| !is_space(byte))?;
        Some(&line[..=last])
    })
}

/// The line with each run of blanks as one space.
fn squeezed(line: &[u8]) -> impl Iterator<Item = u8> + '_ {
    let runs = line.chunk_by(|&a, &b| is_space(a) && is_space(b));
    runs.map(|run| if is_space(run[0]) { b' ' } else { run[0] })
}

/// A short, printable form of any bytes.
fn quoted(line: &[u8]) -> String {
    // One more character than is shown fits in this many bytes, so a cut here is never seen.
    let start = &line[..line.len().min(4 * (SHOWN_CHARACTERS + 1))];
    let mut pieces = start.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|c| c.escape_debug().to_string());
        valid.chain(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")))
    });
    let shown: String = pieces.by_ref().take(SHOWN_CHARACTERS).collect();
    let more = if pieces.next().is_some() { "…" } else { "" };
    format!("\"{shown}\"{more}")
}
