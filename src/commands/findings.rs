//! What a command has found, each with its level. This is the one place that applies `--strict`.

use crate::support::error::refuse_if_any;
use crate::support::terminal::warn;
use crate::support::words::counted;
use anyhow::Result;

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    /// It never fails the command.
    Warning,
    /// A warning that fails the command under `--strict`.
    Doubt,
    Problem,
}

#[derive(Default)]
pub struct Findings {
    is_strict: bool,
    all: Vec<(Level, String)>,
}

impl Findings {
    pub fn new(is_strict: bool) -> Self {
        Self {
            is_strict,
            all: Vec::new(),
        }
    }

    /// One that is there already is not repeated.
    pub fn add(&mut self, level: Level, text: impl ToString) {
        let finding = (level, text.to_string());
        if !self.all.contains(&finding) {
            self.all.push(finding);
        }
    }

    pub fn extend(&mut self, level: Level, texts: impl IntoIterator<Item = impl ToString>) {
        for text in texts {
            self.add(level, text);
        }
    }

    fn texts(&self, levels: &[Level]) -> Vec<String> {
        let wanted = self.all.iter().filter(|(level, _)| levels.contains(level));
        wanted.map(|(_, text)| text.clone()).collect()
    }

    pub fn warnings(&self) -> Vec<String> {
        self.texts(&[Level::Warning, Level::Doubt])
    }

    pub fn problems(&self) -> Vec<String> {
        let mut problems = self.texts(&[Level::Problem]);
        let doubts = self.texts(&[Level::Doubt]).len();
        if self.is_strict && doubts > 0 {
            problems.push(format!(
                "{}, and --strict allows none",
                counted(doubts, "warning")
            ));
        }
        problems
    }

    /// Prints the warnings, and refuses under `headline` if there are problems.
    pub fn conclude(&self, headline: &str) -> Result<()> {
        self.warnings().iter().for_each(warn);
        refuse_if_any(headline, &self.problems())
    }
}
