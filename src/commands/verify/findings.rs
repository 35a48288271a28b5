//! Compares what each solution got with what its folder and its entry ask of it.

use crate::commands::advice::Advice;
use crate::judge::Judge;
use crate::judge::compile::Compiled;
use crate::judge::report::table;
use crate::judge::score::Scorecard;
use crate::judge::suite::Suite;
use crate::package::solution::Solution;
use crate::package::verdict::{Expected, Verdict};
use crate::package::{MANIFEST, Package};
use crate::support::words::{joined, one_line};
use anyhow::Result;
use std::path::Path;

pub struct Findings<'a> {
    package: &'a Package,
    out: &'a Path,
    /// These fail `verify`.
    pub problems: Vec<String>,
    /// These fail it only with `--strict`.
    pub doubts: Vec<String>,
    /// These never do.
    pub warnings: Vec<String>,
    /// For problem.toml, where it lacks a solution's verdicts.
    pub lines_to_paste: Vec<String>,
}

impl<'a> Findings<'a> {
    pub fn new(package: &'a Package, out: &'a Path) -> Self {
        Self {
            package,
            out,
            problems: Vec::new(),
            doubts: Vec::new(),
            warnings: Vec::new(),
            lines_to_paste: Vec::new(),
        }
    }

    /// A conflict of the solution with its folder, and the way to close a gap in the tests.
    fn add_conflict(&mut self, solution: &Solution, mut conflict: String) {
        if solution.must_be_right() == Some(false) {
            let path = self.package.files.display_name(&solution.path());
            let stress = Advice::new(self.package, "stress")
                .path(path.as_ref())
                .with("--save")
                .out(self.out);
            conflict += &format!(".\n    {stress} looks for a test that catches it");
        }
        self.problems.push(conflict);
    }
    pub fn add(
        &mut self,
        judge: &Judge,
        suite: &Suite,
        solution: &Solution,
        card: &Scorecard,
    ) -> Result<()> {
        let file = &solution.file;
        let expected = solution.verdicts.as_deref().unwrap_or_default();
        if expected.is_empty() {
            self.problems.push(format!(
                "{} has no expected verdicts in {MANIFEST}, or not one for each subtask",
                solution.path()
            ));
        }
        if let Some(conflict) = solution.entry_conflict_with_folder() {
            self.add_conflict(solution, conflict);
        }
        if solution.must_be_right().is_none() {
            self.warnings.push(format!(
                "{file} is not under accepted/, partial/ or wrong/, so nothing checks that its verdicts are as intended"
            ));
        }
        match &card.compiled {
            Compiled::NotRun(obstacle) => {
                self.doubts
                    .push(format!("{file} was not run: {}", obstacle.reason));
            }
            Compiled::Rejected(words) => {
                if expected.is_empty() || !expected.iter().all(|own| own.allows(Verdict::Ce)) {
                    self.problems
                        .push(format!("{file} does not compile:\n{words}"));
                } else {
                    self.doubts.push(format!(
                        "{file} does not compile, as its entry allows, so no test has run it"
                    ));
                }
            }
            Compiled::Ready(program) => {
                self.add_verdicts(suite, solution, card);
                self.doubts.extend(gap_in_the_core(suite, expected, card));
                if let Some(input) = &solution.counterexample
                    && judge.run_on(program, input)?.verdict == Verdict::Ac
                {
                    let input = one_line(&input.to_bytes());
                    self.problems
                        .push(format!("{file} is right on its counterexample `{input}`"));
                }
            }
        }
        Ok(())
    }

    fn add_verdicts(&mut self, suite: &Suite, solution: &Solution, card: &Scorecard) {
        let mut got: Vec<Expected> = card.verdicts().into_iter().map(Expected::exactly).collect();
        for (index, expected) in solution.verdicts.iter().flatten().enumerate() {
            let subtask = &card.subtasks[index];
            if expected.allows(subtask.verdict) {
                // A solution that wins nothing is not merely near a limit.
                if card.score() > 0 || expected.is_lost() {
                    got[index] = expected.clone();
                }
                if subtask.verdict != Verdict::Ac && !expected.is_lost() {
                    let (name, id) = (&card.name, index + 1);
                    self.warnings.push(format!(
                        "{name} got {} in subtask {id}, which its entry allows",
                        subtask.verdict
                    ));
                }
                continue;
            }
            let cause = table::failure(suite, card, subtask)
                .map_or(String::new(), |(test, run)| {
                    format!(" on {test}: {}", run.explanation())
                });
            self.problems.push(format!(
                "{}, subtask {}: expected {expected}, got {}{cause}",
                card.name,
                index + 1,
                subtask.verdict
            ));
        }
        match solution.conflict_with_folder(&got) {
            Some(conflict) if solution.verdicts.as_ref() != Some(&got) => {
                self.add_conflict(solution, conflict)
            }
            None if solution.verdicts.is_none() => {
                self.lines_to_paste.push(manifest_line(solution, card))
            }
            _ => {}
        }
    }
}

/// The solution's line for problem.toml, with the verdicts that it got.
fn manifest_line(solution: &Solution, card: &Scorecard) -> String {
    // JSON quotes text as TOML does.
    let file = serde_json::Value::from(solution.file.as_str());
    let verdicts: Vec<&str> = card.verdicts().into_iter().map(Verdict::code).collect();
    let mut entry = format!("file = {file}, verdicts = \"{}\"", verdicts.join(" "));
    if let Some(input) = &solution.counterexample {
        entry += &format!(", counterexample = \"{}\"", one_line(&input.to_bytes()));
    }
    format!("  {{ {entry} }},")
}

/// What to say if only tests outside the core catch the solution in a subtask that it must lose.
fn gap_in_the_core(suite: &Suite, expected: &[Expected], card: &Scorecard) -> Option<String> {
    let in_core = card.verdicts_on_first_cases(suite.core);
    let won_back = (0..in_core.len()).filter(|&index| {
        in_core[index] != card.subtasks[index].verdict
            && expected.get(index).is_none_or(Expected::is_lost)
    });
    let ids = joined(won_back.map(|index| index + 1));
    (!ids.is_empty()).then(|| format!(
        "{}: only tests outside the core catch it in subtask {ids}, so it wins those points on a judge that gets just the core",
        card.name
    ))
}
