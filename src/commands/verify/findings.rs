//! Compares what each solution got with what its folder and its entry ask of it.

use super::saving::Change;
use crate::commands::advice::Advice;
use crate::commands::findings::Findings;
use crate::commands::findings::Level::{Doubt, Problem, Warning};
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

pub struct Comparison<'a> {
    pub package: &'a Package,
    pub judge: &'a Judge,
    pub suite: &'a Suite,
    pub findings: &'a mut Findings,
    pub should_save: bool,
    pub changes: Vec<Change>,
}

impl Comparison<'_> {
    pub fn add(&mut self, solution: &Solution, card: &Scorecard) -> Result<()> {
        let mut saved = solution.clone();
        if matches!(card.compiled, Compiled::Ready(_)) {
            let got = verdicts_got(solution, card);
            if solution.expected() != got {
                match solution.conflict_with_folder(&got) {
                    Some(conflict) => self.add_conflict(solution, conflict),
                    None => {
                        self.changes.push(Change {
                            solution: solution.clone(),
                            verdicts: got.clone(),
                            score: card.score(),
                        });
                        if self.should_save {
                            saved.verdicts = Some(got);
                        }
                    }
                }
            }
        }
        self.compare_with_entry(&saved, card)
    }

    fn compare_with_entry(&mut self, solution: &Solution, card: &Scorecard) -> Result<()> {
        let (file, path) = (&solution.file, solution.path());
        let expected = solution.expected();
        if expected.is_empty() {
            self.findings.add(
                Problem,
                format!(
                    "{path} has no expected verdicts in {MANIFEST}, or not one for each subtask"
                ),
            );
        }
        if let Some(conflict) = solution.entry_conflict_with_folder() {
            self.add_conflict(solution, conflict);
        }
        if solution.must_be_right().is_none() {
            self.findings.add(Warning, format!(
                "{file} is not under accepted/, partial/ or wrong/, so nothing checks that its verdicts are as intended"
            ));
        }
        let may_not_compile =
            !expected.is_empty() && expected.iter().all(|verdicts| verdicts.allows(Verdict::Ce));
        let (level, text) = match &card.compiled {
            Compiled::NotRun(obstacle) => (Doubt, format!("has no score: {}", obstacle.reason)),
            Compiled::Rejected(_) if may_not_compile => (
                Doubt,
                "does not compile, as its entry allows, so no test has run it".into(),
            ),
            Compiled::Rejected(words) => (Problem, format!("does not compile:\n{words}")),
            Compiled::Ready(program) => {
                self.add_verdicts(solution, card);
                self.findings
                    .extend(Doubt, gap_in_the_core(self.suite, expected, card));
                match &solution.counterexample {
                    Some(input) if self.judge.run_on(program, input)?.verdict == Verdict::Ac => (
                        Problem,
                        format!(
                            "is right on its counterexample `{}`",
                            one_line(&input.to_bytes())
                        ),
                    ),
                    _ => return Ok(()),
                }
            }
        };
        self.findings.add(level, format!("{file} {text}"));
        Ok(())
    }

    /// A conflict of the solution with its folder and, if it should lose, the way to make it.
    fn add_conflict(&mut self, solution: &Solution, mut conflict: String) {
        if solution.must_be_right() == Some(false) {
            let expected = solution.expected().iter();
            if expected.clone().all(Expected::is_right)
                || expected.clone().any(Expected::allows_a_mistake)
            {
                let path = self.package.files.display_name(&solution.path());
                let stress =
                    Advice::new(self.package, "stress --public --save").path(path.as_ref());
                conflict += &format!(
                    ".\n    If it gives wrong answers, {stress} looks for a test that catches it"
                );
            }
            conflict += ".\n    If it only takes too much time or memory, raise the limit on N, or lower time_ms or memory_mib";
        }
        self.findings.add(Problem, conflict);
    }

    fn add_verdicts(&mut self, solution: &Solution, card: &Scorecard) {
        for (index, expected) in solution.expected().iter().enumerate() {
            let subtask = &card.subtasks[index];
            let (name, id, verdict) = (&card.name, index + 1, subtask.verdict);
            if !expected.allows(verdict) {
                let failure = table::failure(self.suite, card, subtask);
                let cause = failure.map_or(String::new(), |(test, run)| {
                    format!(" on {test}: {}", run.explanation())
                });
                self.findings.add(
                    Problem,
                    format!("{name}, subtask {id}: expected {expected}, got {verdict}{cause}"),
                );
            } else if verdict != Verdict::Ac && !expected.is_lost() {
                self.findings.add(
                    Warning,
                    format!("{name} got {verdict} in subtask {id}, which its entry allows"),
                );
            }
        }
    }
}

/// Where the entry allows the verdict, its own words are kept, such as `FAIL` or `AC|TLE`.
fn verdicts_got(solution: &Solution, card: &Scorecard) -> Vec<Expected> {
    let got = |(index, verdict): (usize, Verdict)| match solution.expected().get(index) {
        // A solution that wins nothing is not merely near a limit.
        Some(expected) if expected.allows(verdict) && (card.score() > 0 || expected.is_lost()) => {
            expected.clone()
        }
        _ => Expected::exactly(verdict),
    };
    card.verdicts().into_iter().enumerate().map(got).collect()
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
