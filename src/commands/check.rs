//! `check`: compares one output with one answer, as a judge does.

use crate::checker;
use crate::support::error::Outcome;
use crate::support::files::{self, MAX_FILE_BYTES};
use crate::support::terminal::say;
use crate::support::words;
use anyhow::{Result, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  leftovers check dist/tests/sample-1.in mine.txt dist/tests/sample-1.out

Exit codes, as in testlib: 0 accepted, 1 wrong answer, 3 the judge's own fault.")]
pub struct Check {
    /// The test's input, which must exist but is not read
    input: PathBuf,
    /// What the solution printed
    output: PathBuf,
    /// The right answer
    answer: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<Outcome> {
        files::open(&self.input)?;
        let answer = files::read(&self.answer)?;
        ensure!(
            !checker::is_blank(&answer),
            "the answer file {} is empty",
            self.answer.display()
        );
        let complaint = match files::read_if_within_limit(&self.output)? {
            Some(output) => checker::compare(&output, &answer)
                .err()
                .map(|mismatch| mismatch.to_string()),
            None => Some(format!(
                "the output is over the limit of {}",
                words::human_size(MAX_FILE_BYTES)
            )),
        };
        // The exit code is the verdict, whether or not anybody reads the words.
        let Some(complaint) = complaint else {
            let _ = say!("accepted");
            return Ok(Outcome::Holds);
        };
        let _ = say!("wrong answer: {complaint}");
        Ok(Outcome::DoesNotHold)
    }
}
