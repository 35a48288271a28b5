//! A test as an archive or a folder holds it, and the one way in which it becomes a [`Test`].

use crate::checker;
use crate::error::{Refusal, refuse};
use crate::files::{self, MAX_FILE_BYTES};
use crate::package::manifest::Manifest;
use crate::reading::{exact, lenient};
use crate::testset::{Test, digest::Digest};
use crate::words::size;
use anyhow::Result;
use std::path::PathBuf;

/// A file, by its name in the archive and its place on disk.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub path: PathBuf,
}

impl Member {
    fn read(&self) -> Result<Vec<u8>> {
        let too_large = || {
            Refusal(format!(
                "{}: it is over the limit of {}",
                self.name,
                size(MAX_FILE_BYTES)
            ))
        };
        Ok(files::read_if_within_limit(&self.path)?.ok_or_else(too_large)?)
    }
}

pub struct StoredTest {
    pub input: Member,
    /// Only a loose input may lack one.
    pub answer: Option<Member>,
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
    /// As a test of the subtasks whose limits it meets. Refuses an invalid input, one outside a
    /// subtask of `required`, and a wrong answer.
    pub fn check(&self, manifest: &Manifest, layout: Layout, required: &[usize]) -> Result<Test> {
        let name = &self.input.name;
        let mut bytes = self.input.read()?;
        if layout == Layout::AnyLineEnds {
            bytes = with_plain_line_ends(&bytes);
        }
        let digest = if layout == Layout::Any {
            let input = lenient::read_input(&bytes[..], &manifest.limits);
            Digest::of(&input.map_err(|error| lenient::named(name, error))?)
        } else {
            let counts = exact::read_counts(name, &bytes[..], &manifest.limits, None)?;
            Digest::new(counts, &[])
        };
        let met = manifest.subtasks_of(&digest.counts);
        for &id in required.iter().filter(|id| !met.contains(id)) {
            // Read again under these limits, to find the place.
            exact::read_counts(name, &bytes[..], &manifest.subtask(id)?.limits, Some(id))?;
        }
        let test = Test::foreign(name.clone(), digest, &bytes, met);
        if let Some(answer) = &self.answer {
            check_answer(answer, &test)?;
        }
        Ok(test)
    }
}

fn check_answer(answer: &Member, test: &Test) -> Result<()> {
    let name = &answer.name;
    let stored = answer.read()?;
    if checker::is_blank(&stored) {
        refuse!("{name}: it is empty, but the answer is {}", test.answer);
    }
    if let Err(mismatch) = checker::compare(&stored, &test.answer_file()) {
        refuse!("{name}: it is not the reference's answer: {mismatch}");
    }
    Ok(())
}

fn with_plain_line_ends(bytes: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(bytes.len() + 1);
    for line in bytes.trim_ascii_end().split(|&byte| byte == b'\n') {
        plain.extend(line.trim_ascii_end());
        plain.push(b'\n');
    }
    plain
}
