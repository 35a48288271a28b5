//! Tells the cells that this tool wrote from those that a teacher typed over them. A row's last cell
//! records its score and a checksum of its notes, as in `public, 49 tests (9f3c), 1000 ms [84#1a2b3c]`.

use crate::package::verdict::Verdict;
use crate::support::files::sha256;
use regex_lite::Regex;
use std::path::Path;
use std::sync::LazyLock;

/// In a record, it stands for a score that is the teacher's.
pub const TYPED: &str = "typed";

pub struct Record<'a> {
    /// Which tests were run.
    pub label: &'a str,
    /// Empty if there was none.
    pub score: &'a str,
    notes_checksum: &'a str,
}

impl<'a> Record<'a> {
    pub fn write(tests: &str, score: &str, notes: &str) -> String {
        format!("{tests} [{score}#{}]", checksum(notes))
    }

    pub fn read(cell: &'a str) -> Option<Self> {
        static FORM: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"^([^,]+),.* \[(\w*)#(\w+)\]").expect("a pattern"));
        let [label, score, notes_checksum] = FORM.captures(cell.trim())?.extract().1;
        Some(Self {
            label,
            score,
            notes_checksum,
        })
    }
}

/// A spreadsheet needs an apostrophe before text that looks like a formula.
pub fn guarded(text: &str) -> String {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if text.trim_start().starts_with(signs) || text.starts_with(['\t', '\r']) {
        return format!("'{text}");
    }
    text.into()
}

/// A spreadsheet may drop the apostrophe when it saves the sheet.
pub fn unguarded(cell: &str) -> &str {
    cell.trim().trim_start_matches('\'')
}

/// A spreadsheet may save 100 as 100.0 or 100,0.
pub fn number(cell: &str) -> Option<f64> {
    let number: f64 = cell.trim().replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

pub fn is_same_score(one: &str, other: &str) -> bool {
    one == other || number(one).is_some() && number(one) == number(other)
}

pub fn is_verdict(cell: &str) -> bool {
    Verdict::ALL.iter().any(|verdict| verdict.code() == cell)
}

/// Words that were typed after a path spoil its ending.
pub fn is_path(cell: &str) -> bool {
    let ending = Path::new(cell).extension().unwrap_or_default();
    ending.len() <= 4
        && ending
            .as_encoded_bytes()
            .iter()
            .all(u8::is_ascii_alphanumeric)
}

/// It leaves out spaces and line ends, which a spreadsheet may change.
fn checksum(notes: &str) -> String {
    let words = String::from_iter(unguarded(notes).split_whitespace());
    sha256(words.as_bytes())[..6].into()
}

/// Released sheets have no records, so there only a line that ends as ours do is known to be ours.
pub fn are_our_notes(notes: &str, record: Option<&Record>) -> bool {
    static OUR_LINE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(
            r"^[A-Z]+ on .*\(subtasks? [\d, ]+\)$|^left out: .* (no file|no source|it first)$",
        )
        .expect("a pattern")
    });
    match record {
        Some(record) => record.notes_checksum == checksum(notes),
        None => notes.lines().all(|line| OUR_LINE.is_match(line)),
    }
}
