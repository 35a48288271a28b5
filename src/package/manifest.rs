//! What problem.toml says, once it has been checked.

use super::language::Language;
use super::solution::Solution;
use super::values::{from_1_to, hundredths_of_percent, one_line_of_text};
use crate::generators::{Method, Shape, rng_for};
use crate::validators::input::{Counts, Input};
use crate::validators::limits::Limits;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Up to this N, slow programs are fast enough, and exact ones are easy to write.
pub const SMALL_N: u64 = 100;

pub struct Manifest {
    pub title: Title,
    /// What a judge knows the problem by.
    pub short_name: String,
    pub seed: u64,
    pub rights: Rights,
    pub resources: Resources,
    /// The setter's own compiler or flags.
    pub compilers: BTreeMap<Language, Vec<String>>,
    pub limits: Limits,
    /// Their ids count up from 1.
    pub subtasks: Vec<Subtask>,
    /// The core, then the extras.
    pub tests: Vec<PlannedTest>,
    /// In the order of [`TestSet::ALL`].
    pub goals: [Goal; 2],
    /// A complaint for each searched test that its subtask's limits would change.
    pub rows_outside_limits: Vec<String>,

    pub solutions: Vec<Solution>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Title {
    #[serde(rename = "zh-TW", deserialize_with = "one_line_of_text")]
    pub chinese: String,
    #[serde(rename = "en", deserialize_with = "one_line_of_text")]
    pub english: String,
}

impl Title {
    pub fn bilingual(&self) -> String {
        format!("{} {}", self.chinese, self.english)
    }
}

/// Only the Kattis and DOMjudge formats have a place for these.
pub struct Rights {
    pub uuid: String,
    pub license: String,
    pub owner: Option<String>,
}

pub const MOST_TIME_MS: u64 = 600_000;

/// What a solution may use on one test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Resources {
    #[serde(deserialize_with = "from_1_to::<MOST_TIME_MS, _>")]
    pub time_ms: u64,
    #[serde(deserialize_with = "from_1_to::<65_536, _>")]
    pub memory_mib: u64,
    #[serde(deserialize_with = "from_1_to::<32_768, _>")]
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
    /// The paths of its tables of searched tests.
    pub tables: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TestSet {
    /// Few enough tests for every judge's caps.
    Core,
    /// The core and the extra tests.
    Full,
}

impl TestSet {
    pub const ALL: [Self; 2] = [Self::Core, Self::Full];

    pub fn label(self) -> &'static str {
        match self {
            Self::Core => "the core",
            Self::Full => "the full set",
        }
    }
}

/// What a test set must catch, besides all single edits and all I/O mistakes.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Goal {
    /// Of the wrong greedies in each subtask, in hundredths of a percent.
    #[serde(rename = "percent", deserialize_with = "hundredths_of_percent")]
    pub share: usize,
    /// Whether every wrong greedy must fail some test.
    pub none_scores_full: bool,
    pub large_tests_only: LargeTestsOnly,
}

/// Which subtasks get no credit for tests that a subtask with a lower limit on N could hold.
/// Contestants solve those exactly, and guess above them.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LargeTestsOnly {
    None,
    /// The subtasks of the largest N, and any other whose N is not small.
    Largest,
    All,
}

pub struct PlannedTest {
    pub name: String,
    pub is_extra: bool,
    /// Whether it is a sample or a test that the setter has added, which no archive may leave out.
    pub must_stay: bool,
    pub origin: Origin,
}

pub enum Origin {
    /// The path of its `.in` and `.out` files, without the ending.
    Sample(String),
    Fixed(String),
    Generated(Box<Generated>),
}

#[derive(Clone)]
pub struct Generated {
    pub subtask: usize,
    /// The subtask's.
    pub limits: Limits,
    /// As `generate --shape` takes it.
    pub shape: String,
    /// Only a written test has one.
    pub purpose: Option<&'static str>,
    pub method: Method,
    /// With the seed, this decides the test's random numbers.
    pub label: String,
}

impl Generated {
    pub fn input(&self, seed: u64) -> Input {
        self.method
            .generate(&self.limits, &mut rng_for(seed, &self.label))
    }
}

impl PlannedTest {
    pub fn generated(&self) -> Option<&Generated> {
        match &self.origin {
            Origin::Generated(generated) => Some(generated),
            _ => None,
        }
    }
}

impl Manifest {
    /// With no extra tests, the core is all that there is.
    pub fn test_sets(&self) -> &'static [TestSet] {
        if self.tests.iter().any(|test| test.is_extra) {
            &TestSet::ALL
        } else {
            &[TestSet::Core]
        }
    }

    pub fn plans_shape(&self, shape: &Shape) -> bool {
        let mut generated = self.tests.iter().filter_map(PlannedTest::generated);
        generated.any(|test| test.shape == shape.name)
    }

    pub fn goal(&self, set: TestSet) -> Goal {
        self.goals[set as usize]
    }

    /// Tests of up to this many dishes do not count towards the subtask's goal.
    pub fn largest_n_excluded_from_goal(
        &self,
        subtask: &Subtask,
        rule: LargeTestsOnly,
    ) -> Option<u64> {
        let most_n = subtask.limits.n.max;
        let all = self.subtasks.iter().map(|other| other.limits.n.max);
        let applies = match rule {
            LargeTestsOnly::None => false,
            LargeTestsOnly::Largest => most_n > SMALL_N || all.clone().all(|max| max <= most_n),
            LargeTestsOnly::All => true,
        };
        all.filter(|&max| applies && max < most_n).max()
    }

    /// Whether an input counts towards the subtask's goal.
    pub fn counts_towards_goal(
        &self,
        subtask: &Subtask,
        rule: LargeTestsOnly,
        input: &Counts,
    ) -> bool {
        subtask.limits.admits(input)
            && input.n()
                > self
                    .largest_n_excluded_from_goal(subtask, rule)
                    .unwrap_or(0)
    }

    /// How many of these subtasks contain no earlier one of them. A judge that nests subtasks lists a
    /// test once in each of those.
    pub fn innermost_subtasks(&self, ids: &[usize]) -> usize {
        let limits = |id: &usize| &self.subtasks[id - 1].limits;
        let is_innermost = |id: &&usize| {
            !ids.iter()
                .any(|inner| inner < id && limits(id).covers(limits(inner)))
        };
        ids.iter().filter(is_innermost).count()
    }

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
