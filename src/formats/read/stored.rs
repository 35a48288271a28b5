//! Checks one input and its answer from an archive or a folder, and makes a [`Test`] of them.

use crate::checker;
use crate::package::manifest::Manifest;
use crate::support::error::{Refusal, refuse};
use crate::support::files::{self, MAX_FILE_BYTES};
use crate::support::reading::{decode, exact, lenient};
use crate::support::words::human_size;
use crate::testset::summary::Summary;
use crate::testset::{Test, answer_file};
use anyhow::Result;
use std::path::PathBuf;

/// A file, by its name in the archive and its place on disk.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub path: PathBuf,
}

impl Member {
    pub fn read(&self) -> Result<Vec<u8>> {
        let too_large = || {
            Refusal(format!(
                "{}: it is over the limit of {}",
                self.name,
                human_size(MAX_FILE_BYTES)
            ))
        };
        Ok(files::read_if_within_limit(&self.path)?.ok_or_else(too_large)?)
    }

    /// Refuses unless a judge would take this file for `answer`.
    pub fn check_answer(&self, answer: u64) -> Result<()> {
        let name = &self.name;
        let stored = self.read()?;
        match checker::compare(&stored, &answer_file(answer)) {
            Ok(()) => Ok(()),
            _ if checker::is_blank(&stored) => {
                refuse!("{name}: it is empty, but the answer is {answer}")
            }
            Err(mismatch) if decode::lone_number(&stored) == Some(answer) => refuse!(
                "{name}: it has the right number, but not as plain text: {mismatch}\n  `leftovers validate --fix` rewrites it."
            ),
            Err(mismatch) => refuse!("{name}: it is not the reference's answer: {mismatch}"),
        }
    }
}

pub struct StoredTest {
    pub input: Member,
    /// Only a loose input may lack one.
    pub answer: Option<Member>,
    /// Other files of the archive that have the same bytes.
    pub copies: Vec<StoredTest>,
}

/// How an input may be laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Exact,
    /// With CRLF, or blanks at the end of a line or of the file, which programs read past.
    AnyLineEnds,
    /// Whatever `validate --fix` mends. Only this one notes the order of the dishes, which is slow.
    Any,
}

impl StoredTest {
    pub fn new(input: Member, answer: Option<Member>) -> Self {
        Self {
            input,
            answer,
            copies: Vec::new(),
        }
    }

    /// As a test of the subtasks whose limits it meets. Refuses an invalid input, one outside a
    /// subtask of `required`, and a wrong answer.
    pub fn check(&self, manifest: &Manifest, layout: Layout, required: &[usize]) -> Result<Test> {
        let name = &self.input.name;
        let mut bytes = self.input.read()?;
        if layout == Layout::AnyLineEnds {
            bytes = without_trailing_blanks(&bytes);
        }
        let can_be_fixed = || lenient::read_counts(&bytes[..], &manifest.limits).is_ok();
        let summary = if layout == Layout::Any {
            let input = lenient::read_input(&bytes[..], &manifest.limits);
            Summary::of(&input.map_err(|error| lenient::error_in_file(name, error))?)
        } else {
            let counts =
                exact::read_counts(name, &bytes[..], &manifest.limits, None, &can_be_fixed)?;
            Summary::new(counts, &[])
        };
        let met = manifest.subtasks_of(&summary.counts);
        for &id in required.iter().filter(|id| !met.contains(id)) {
            // Read again under these limits, to find the place.
            exact::read_counts(
                name,
                &bytes[..],
                &manifest.subtask(id)?.limits,
                Some(id),
                &can_be_fixed,
            )?;
        }
        let test = Test::unplanned(name.clone(), summary, &bytes, met);
        if let Some(answer) = &self.answer {
            answer.check_answer(test.answer())?;
        }
        Ok(test)
    }
}

/// Takes CRs and blanks off the end of each line, and blank lines off the end of the file.
fn without_trailing_blanks(bytes: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(bytes.len() + 1);
    for line in bytes.trim_ascii_end().split(|&byte| byte == b'\n') {
        plain.extend(line.trim_ascii_end());
        plain.push(b'\n');
    }
    plain
}
