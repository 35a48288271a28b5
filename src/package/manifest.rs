//! What problem.toml says, once it has been checked.

use crate::generators::Shape;
use crate::validators::input::{Counts, Input};
use crate::validators::limits::Limits;
use crate::verdict::Verdict;
use anyhow::{Context, Result};

pub struct Manifest {
    pub title: Title,
    pub seed: u64,
    pub rights: Rights,
    pub resources: Resources,
    pub limits: Limits,
    /// Their ids count up from 1.
    pub subtasks: Vec<Subtask>,
    pub tests: Vec<PlannedTest>,
    /// Where the last of `plan.tests` stands in the text.
    pub last_entry: Option<std::ops::Range<usize>>,
    pub solutions: Vec<Solution>,
}

pub struct Title {
    pub chinese: String,
    pub english: String,
}

impl Title {
    pub fn bilingual(&self) -> String {
        format!("{} {}", self.chinese, self.english)
    }
}

/// Only the Kattis format has a place for these.
pub struct Rights {
    pub uuid: String,
    pub license: String,
    pub owner: Option<String>,
}

/// What a solution may use on one test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resources {
    pub time_ms: u64,
    pub memory_mib: u64,
    pub output_kib: u64,
}

impl Resources {
    pub fn seconds(&self) -> f64 {
        self.time_ms as f64 / 1000.0
    }
}

pub struct Subtask {
    pub id: usize,
    pub score: u32,
    /// The global limits with the further ones applied.
    pub limits: Limits,
}

pub struct PlannedTest {
    pub name: String,
    pub origin: Origin,
}

pub enum Origin {
    /// The path of its `.in` and `.out` files, without the ending.
    Sample(String),
    Fixed(String),
    Generated {
        subtask: usize,
        shape: &'static Shape,
    },
}

pub struct Solution {
    /// Its path within solutions/.
    pub file: String,
    /// One for each subtask.
    pub verdicts: Vec<Verdict>,
    pub counterexample: Option<Input>,
}

impl Solution {
    pub fn path(&self) -> String {
        format!("solutions/{}", self.file)
    }
}

impl Manifest {
    pub fn subtask(&self, id: usize) -> Result<&Subtask> {
        let last = self.subtasks.len();
        let subtask = self.subtasks.iter().find(|subtask| subtask.id == id);
        subtask.with_context(|| format!("there is no subtask {id}; they run from 1 to {last}"))
    }

    /// The limits of the subtask, or the global ones.
    pub fn limits_of(&self, subtask: Option<usize>) -> Result<&Limits> {
        subtask.map_or(Ok(&self.limits), |id| Ok(&self.subtask(id)?.limits))
    }

    /// The ids of the subtasks whose limits an input meets.
    pub fn subtasks_of(&self, counts: &Counts) -> Vec<usize> {
        let met = self.subtasks.iter().filter(|s| s.limits.admits(counts));
        met.map(|subtask| subtask.id).collect()
    }
}
