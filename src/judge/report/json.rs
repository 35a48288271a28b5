//! What `judge --json` prints for a program. Scripts depend on these names.

use super::table;
use crate::judge::compile::Compiled;
use crate::judge::score::{Scorecard, SubtaskResult};
use crate::judge::suite::Suite;
use serde::Serialize;

#[derive(Serialize)]
pub struct ProgramJson<'a> {
    file: &'a str,
    student: &'a str,
    score: u64,
    subtasks: Vec<SubtaskJson<'a>>,
    compiler_output: Option<&'a String>,
    warnings: Vec<&'a String>,
}

#[derive(Serialize)]
struct SubtaskJson<'a> {
    id: usize,
    verdict: &'static str,
    score: u32,
    time_ms: u64,
    memory_kib: u64,
    test: Option<&'a str>,
    message: Option<&'a String>,
    stderr: Option<&'a String>,
}

impl<'a> ProgramJson<'a> {
    pub fn new(suite: &'a Suite, card: &'a Scorecard) -> Self {
        let subtask = |(id, subtask): (usize, &SubtaskResult)| {
            let (time_ms, memory_kib) = card.peak_time_and_memory(subtask.cases.iter().copied());
            let (test, run) = table::failure(suite, card, subtask).unzip();
            SubtaskJson {
                id,
                verdict: subtask.verdict.code(),
                score: subtask.score,
                time_ms,
                memory_kib,
                test,
                message: run.map(|run| &run.reason),
                stderr: run
                    .map(|run| &run.errors)
                    .filter(|errors| !errors.is_empty()),
            }
        };
        Self {
            file: &card.name,
            student: &card.student,
            score: card.score(),
            subtasks: (1..).zip(&card.subtasks).map(subtask).collect(),
            compiler_output: match &card.compiled {
                Compiled::Rejected(words) => Some(words),
                _ => None,
            },
            warnings: card.warnings.iter().chain(&card.hints).collect(),
        }
    }
}
