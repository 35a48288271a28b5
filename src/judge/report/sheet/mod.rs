//! The score sheet, as CSV that Excel opens rightly. Once written it is the teacher's, so a later run
//! fills the tool's own cells and keeps the rest.

mod cells;
mod matching;
mod saved;
mod update;

use super::{paths, table};
use crate::judge::class::LeftOut;
use crate::judge::compile::Compiled;
use crate::judge::messages;
use crate::judge::score::Scorecard;
use crate::judge::suite::Suite;
use crate::support::files;
use crate::support::names::natural_sort_key;
use crate::support::words::{counted, printable};
use anyhow::{Context, Result};
use saved::Sheet;
use std::path::Path;
use update::Update;

/// What a run has for the sheet.
pub struct Scores {
    label: String,
    /// The label, how many of its tests were run, a checksum of their answers and points, and the time limit.
    tests: String,
    /// Of each subtask.
    points: Vec<u32>,
    entries: Vec<Entry>,
}

/// The cells of a program, or of a student who has none.
#[derive(Default)]
struct Entry {
    student: String,
    file: String,
    /// Empty if nothing was run.
    score: String,
    verdicts: Vec<String>,
    notes: String,
}

/// One line for each cause. The traces are in the report.
fn notes(suite: &Suite, card: &Scorecard) -> Vec<String> {
    let mut notes = match &card.compiled {
        Compiled::NotRun(obstacle) => return vec![format!("no score: {}", obstacle.reason)],
        Compiled::Rejected(words) => vec![format!("CE: {}", messages::first_error(words))],
        Compiled::Ready(_) => table::one_line_failure_notes(suite, card),
    };
    let in_one_line = |warning: &String| messages::without_quotation(warning);
    notes.extend(card.warnings.iter().map(in_one_line));
    if card.runs.iter().any(Option::is_some) {
        let ran = (0..card.runs.len()).filter(|&case| card.runs[case].is_some());
        notes.extend(suite.warnings_for_cases(ran));
    }
    notes
}

impl Scores {
    pub fn new(suite: &Suite, cards: &[Scorecard], left_out: &[LeftOut]) -> Self {
        let judged = cards.iter().map(|card| Entry {
            student: card.student.clone(),
            file: card.name.clone(),
            score: card
                .obstacle()
                .map_or_else(|| card.score().to_string(), |_| String::new()),
            verdicts: card.verdicts().iter().map(ToString::to_string).collect(),
            notes: notes(suite, card).join("\n"),
        });
        let others = left_out.iter().map(|file| Entry {
            student: file.student.clone(),
            file: file.name.clone(),
            notes: format!("left out: {}", file.reason),
            ..Entry::default()
        });
        let mut entries: Vec<Entry> = judged.chain(others).collect();
        entries.sort_by_cached_key(|entry| {
            [
                natural_sort_key(&entry.student),
                entry.student.clone(),
                natural_sort_key(&entry.file),
            ]
        });
        // A file may be given twice.
        entries.dedup_by(|one, other| one.file == other.file);
        for programs in entries.chunk_by_mut(|one, other| one.student == other.student) {
            let count = programs.len();
            for entry in programs.iter_mut().filter(|_| count > 1) {
                let notes = format!(
                    "{}\nthis student has {count} programs, each with a row",
                    entry.notes
                );
                entry.notes = notes.trim_start().into();
            }
        }
        let points = Vec::from_iter(suite.groups.iter().map(|group| group.score));
        let answers = Vec::from_iter(suite.cases.iter().map(|case| &case.answer));
        let checksum = files::sha256(format!("{points:?}{answers:?}").as_bytes());
        let tests = format!(
            "{} ({})",
            counted(suite.cases.len(), "test"),
            &checksum[..4]
        );
        Self {
            label: suite.label.clone(),
            tests: format!("{}, {tests}, {} ms", suite.label, suite.resources.time_ms),
            points,
            entries,
        }
    }

    fn begin(&self, path: &Path, earlier: &[u8]) -> Result<Update<'_>> {
        let update = Sheet::read(earlier).and_then(|sheet| Update::begin(sheet, self));
        update.with_context(|| format!("{} is no score sheet for this run", path.display()))
    }

    /// Fails if the file at `path` could not take these scores.
    pub fn check(&self, path: &Path) -> Result<()> {
        self.begin(path, &read_if_there(path)?).map(drop)
    }

    /// Writes the sheet at `path`, or updates it. Returns what to tell the teacher.
    pub fn write(&self, path: &Path) -> Result<Vec<String>> {
        files::require_writable(path)?;
        let target = path
            .canonicalize()
            .unwrap_or_else(|_| paths::absolute(path));
        let folder = target.with_file_name("");
        std::fs::create_dir_all(&folder)?;
        let _lock = files::lock_folder(&folder);
        let earlier = read_if_there(path)?;
        let (bytes, messages) = self.merge(path, &earlier)?;
        files::replace(path, &bytes)?;
        let messages = messages.iter().filter(|_| !earlier.is_empty());
        Ok(messages.map(|message| printable(message)).collect())
    }

    /// The new sheet, and the messages. It keeps a copy of the earlier one, if any of its cells changes.
    pub(super) fn merge(&self, path: &Path, earlier: &[u8]) -> Result<(Vec<u8>, Vec<String>)> {
        let mut update = self.begin(path, earlier)?;
        let mut messages = update.apply(&paths::absolute(path.with_file_name("")));
        let text = update.sheet.to_csv();
        // Without the byte-order mark, Excel reads the file in the system's code page.
        let mut bytes = format!("\u{feff}{text}").into_bytes();
        if let Some(encoding) = update.sheet.guess {
            // A guess from a few words may be wrong, which does no harm if they get their bytes back.
            let (as_before, _, is_lossy) = encoding.encode(&text);
            if !is_lossy
                && self
                    .entries
                    .iter()
                    .all(|entry| entry.file.is_ascii() && entry.notes.is_ascii())
            {
                bytes = as_before.into();
            } else {
                let name = encoding.name();
                messages.push(format!(
                    "the sheet was read as {name}, and is now UTF-8; check your own cells"
                ));
                update.has_changed_cells = true;
            }
        }
        if update.has_changed_cells {
            let copy = files::keep_copy(path, earlier)?;
            messages.push(format!("the earlier sheet is kept as {}", copy.display()));
        }
        Ok((bytes, messages))
    }
}

fn read_if_there(path: &Path) -> Result<Vec<u8>> {
    if path.exists() {
        files::read(path)
    } else {
        Ok(Vec::new())
    }
}
