//! Runs programs on a suite, on all cores, and scores them.

use super::compile::source::Source;
use super::compile::toolchain::Obstacle;
use super::compile::{Compilation, Compiled};
use super::compilers::Compilers;
use super::run::job::CLOSE_CALL;
use super::suite::{Case, Suite};
use super::{Judge, Run};
use crate::formats::read::archive::Group;
use crate::package::verdict::{Expected, Verdict};
use crate::support::parallel;
use crate::support::terminal::progress::Progress;
use anyhow::Result;
use std::sync::{OnceLock, RwLock};

pub struct Scorecard {
    pub name: String,
    pub student: String,
    pub compiled: Compiled,
    /// That of its language.
    pub time_limit_ms: u64,
    /// About the source, whatever its verdicts.
    pub warnings: Vec<String>,
    /// What has cost no points here, but might on another machine. It matters more to a setter than to a teacher.
    pub hints: Vec<String>,
    /// Empty unless [`add_compiler_warnings`] has filled it.
    pub compiler_warnings: String,
    /// One for each case of the suite; `None` where it did not need to run.
    pub runs: Vec<Option<Run>>,
    /// Empty if it has no score.
    pub subtasks: Vec<SubtaskResult>,
}

pub struct SubtaskResult {
    pub verdict: Verdict,
    pub score: u32,
    /// The cases that ran, up to the one that ended the subtask.
    pub cases: Vec<usize>,
    /// The case that gave it its verdict, unless that is AC or CE.
    pub failed_case: Option<usize>,
}

/// Whether a run ends its subtask. A verdict that the program's entry excuses, as in `AC|TLE`, does not,
/// since it would hide any other.
fn ends_subtask(run: &Run, expected: Option<&Expected>) -> bool {
    let is_excused = expected.is_some_and(|entry| entry.allows(run.verdict) && !entry.is_lost());
    run.verdict != Verdict::Ac && !is_excused
}

impl SubtaskResult {
    /// With no run at all, the program did not compile.
    fn new(group: &Group, runs: &[Option<Run>], expected: Option<&Expected>) -> Self {
        let mut result = Self {
            verdict: Verdict::Ce,
            score: 0,
            cases: Vec::new(),
            failed_case: None,
        };
        for &case in &group.cases {
            let Some(run) = &runs[case] else { continue };
            result.cases.push(case);
            let is_last = ends_subtask(run, expected);
            if is_last || result.failed_case.is_none() {
                result.verdict = run.verdict;
                result.failed_case = (run.verdict != Verdict::Ac).then_some(case);
            }
            if is_last {
                break;
            }
        }
        if result.verdict == Verdict::Ac {
            result.score = group.score;
        }
        result
    }
}

/// The places of the subtasks that have this case, and are not known to end before it.
fn subtasks_in_need<'a>(
    suite: &'a Suite,
    expected: &'a [Expected],
    runs: &'a [OnceLock<Run>],
    case: usize,
) -> impl Iterator<Item = usize> + 'a {
    (0..suite.groups.len()).filter(move |&index| {
        let is_end = |&earlier: &usize| {
            runs[earlier]
                .get()
                .is_some_and(|run| ends_subtask(run, expected.get(index)))
        };
        let cases = &suite.groups[index].cases;
        let place = cases.iter().position(|&member| member == case);
        place.is_some_and(|place| !cases[..place].iter().any(is_end))
    })
}

/// `programs` has what became of each of the sources. `expected` has a row for each too, or none at all.
pub fn score(
    judge: &Judge,
    suite: &Suite,
    sources: &[Source],
    programs: &[Compilation],
    expected: &[&[Expected]],
) -> Result<Vec<Scorecard>> {
    let expected = |program: usize| expected.get(program).copied().unwrap_or_default();
    let runs: Vec<Vec<OnceLock<Run>>> =
        vec![vec![OnceLock::new(); suite.cases.len()]; sources.len()];
    let bar = Progress::new("judging", suite.cases.len() * sources.len());
    // Case by case, so that a program's failure is nearly always known before its next run.
    let jobs = (0..suite.cases.len())
        .flat_map(|case| (0..sources.len()).map(move |program| (case, program)));
    let in_need = |program, case| subtasks_in_need(suite, expected(program), &runs[program], case);
    // Runs share the cores, but one that holds this for writing has them alone.
    let cores = RwLock::new(());
    parallel::try_map_on(
        judge.machine.jobs,
        &jobs.collect::<Vec<_>>(),
        |&(index, program)| {
            let shared = cores.read();
            if let Compiled::Ready(ready) = &programs[program].compiled
                && in_need(program, index).next().is_some()
            {
                let case = &suite.cases[index];
                let mut run = judge.run(ready, &case.input, &case.answer)?;
                drop(shared);
                // Programs that run side by side slow each other down, even in CPU time.
                let alone = run.is_close_call.then(|| cores.write());
                let is_lost_by_it = |subtask| ends_subtask(&run, expected(program).get(subtask));
                if alone.is_some() && in_need(program, index).any(is_lost_by_it) {
                    let again = judge.run(ready, &case.input, &case.answer)?;
                    run = std::cmp::min_by_key(run, again, |run| run.usage.cpu_ms);
                }
                runs[program][index].get_or_init(|| run);
            }
            bar.advance();
            Ok(())
        },
    )?;

    let card = |(program, runs): (usize, &Vec<OnceLock<Run>>)| {
        // A run that started before an earlier one failed is dropped, so results do not depend
        // on the threads.
        let kept = |case: usize| {
            runs[case]
                .get()
                .filter(|_| in_need(program, case).next().is_some())
                .cloned()
        };
        let runs = (0..runs.len()).map(kept).collect();
        let (source, compilation) = (&sources[program], &programs[program]);
        let time_limit_ms = judge.time_limit_ms(source.language);
        let mut card = Scorecard::new(
            source,
            compilation,
            expected(program),
            runs,
            suite,
            time_limit_ms,
        );
        card.withhold_doubtful_score(suite);
        card
    };
    Ok(runs.iter().enumerate().map(card).collect())
}

/// For the programs that ran and lost points. Each is compiled once more.
pub fn add_compiler_warnings(compilers: &Compilers, cards: &mut [Scorecard]) -> Result<()> {
    let is_wanted = |&place: &usize| {
        cards[place].has_lost_points() && matches!(cards[place].compiled, Compiled::Ready(_))
    };
    let places = Vec::from_iter((0..cards.len()).filter(is_wanted));
    for (&place, words) in places.iter().zip(compilers.warnings(&places)?) {
        cards[place].compiler_warnings = words;
    }
    Ok(())
}

impl Scorecard {
    fn new(
        source: &Source,
        Compilation { compiled, warnings }: &Compilation,
        expected: &[Expected],
        runs: Vec<Option<Run>>,
        suite: &Suite,
        time_limit_ms: u64,
    ) -> Self {
        let mut warnings = warnings.clone();
        let groups = suite.groups.iter().enumerate();
        let groups = groups.filter(|_| !matches!(compiled, Compiled::NotRun(_)));
        let subtasks = groups
            .map(|(index, group)| SubtaskResult::new(group, &runs, expected.get(index)))
            .collect();
        let mut crashes = runs
            .iter()
            .flatten()
            .filter(|run| run.verdict == Verdict::Re);
        warnings.extend(crashes.find_map(|run| source.missing_file_warning(&run.errors)));
        if runs.iter().flatten().any(|run| run.verdict != Verdict::Ac)
            && runs.iter().flatten().all(|run| !run.has_output)
        {
            warnings.extend(source.file_io_warning());
        }
        let mut ran = runs.iter().zip(&suite.cases);
        warnings.extend(ran.find_map(|(run, case)| run.as_ref()?.sanitizer_warning(&case.name)));
        let mut card = Self {
            hints: Vec::new(),
            compiler_warnings: String::new(),
            name: source.name.clone(),
            student: source.student.clone(),
            compiled: compiled.clone(),
            time_limit_ms,
            warnings,
            runs,
            subtasks,
        };
        card.hints = card.near_limit_warnings(suite);
        if card.has_lost_points() {
            card.warnings.extend(source.encoding_warning());
        } else {
            card.hints.extend(
                source
                    .encoding_warning()
                    .map(|warning| format!("{}: {warning}", source.name)),
            );
        }
        card
    }

    /// Takes the score away if the machine may be why a subtask was lost.
    fn withhold_doubtful_score(&mut self, suite: &Suite) {
        let doubt = self.subtasks.iter().find_map(|subtask| {
            let case = subtask.failed_case?;
            let run = self.runs[case].as_ref()?;
            Some((&suite.cases[case].name, run, run.shortage?))
        });
        let Some((test, run, shortage)) = doubt else {
            return;
        };
        self.compiled = Compiled::NotRun(Obstacle {
            reason: format!(
                "it got {} on {test}, perhaps only because {shortage}",
                run.verdict
            ),
            words: run.errors.clone(),
            is_missing: false,
        });
        self.subtasks.clear();
        self.runs.fill(None);
    }

    pub fn has_lost_points(&self) -> bool {
        self.subtasks
            .iter()
            .any(|subtask| subtask.verdict != Verdict::Ac)
    }

    pub fn score(&self) -> u64 {
        self.subtasks
            .iter()
            .map(|subtask| u64::from(subtask.score))
            .sum()
    }

    /// Why it has no score, if it has none.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        match &self.compiled {
            Compiled::NotRun(obstacle) => Some(obstacle),
            _ => None,
        }
    }

    pub fn verdicts(&self) -> Vec<Verdict> {
        self.subtasks
            .iter()
            .map(|subtask| subtask.verdict)
            .collect()
    }

    /// The most CPU milliseconds and the most KiB over these cases.
    pub fn peak_time_and_memory(&self, cases: impl IntoIterator<Item = usize>) -> (u64, u64) {
        let runs = cases
            .into_iter()
            .filter_map(|case| self.runs[case].as_ref());
        runs.fold((0, 0), |(ms, kib), run| {
            (run.usage.cpu_ms.max(ms), run.usage.memory_kib.max(kib))
        })
    }

    /// As they would be without the cases from `end` on.
    pub fn verdicts_on_first_cases(&self, end: usize) -> Vec<Verdict> {
        let verdict = |subtask: &SubtaskResult| match subtask.failed_case {
            Some(case) if case >= end => Verdict::Ac,
            _ => subtask.verdict,
        };
        self.subtasks.iter().map(verdict).collect()
    }

    pub fn overall_peak_time_and_memory(&self) -> (u64, u64) {
        self.peak_time_and_memory(0..self.runs.len())
    }

    /// The first case that it failed.
    pub fn first_failure(&self) -> Option<(usize, &Run)> {
        let case = self
            .subtasks
            .iter()
            .filter_map(|subtask| subtask.failed_case)
            .min()?;
        Some((case, self.runs[case].as_ref()?))
    }

    /// Verdicts that a slightly faster or slower machine would turn.
    fn near_limit_warnings(&self, suite: &Suite) -> Vec<String> {
        let time_ms = self.time_limit_ms;
        let runs = || {
            (suite.cases.iter().zip(&self.runs))
                .filter_map(|(case, run)| Some((case, run.as_ref()?)))
        };
        // A slow run in a subtask that is lost anyway can turn nothing.
        let won = self
            .subtasks
            .iter()
            .filter(|subtask| subtask.verdict == Verdict::Ac);
        let accepted = won
            .flat_map(|subtask| &subtask.cases)
            .filter_map(|&case| Some((&suite.cases[case], self.runs[case].as_ref()?)))
            .filter(|(_, run)| 2 * run.usage.cpu_ms > time_ms);
        let slow = runs().filter(|(_, run)| run.is_close_call);
        let message = |(case, run): (&Case, &Run), margin: &str| {
            format!(
                "too close: {} {margin} the time limit: {} of {time_ms} ms on {}",
                self.name, run.usage.cpu_ms, case.name
            )
        };
        let mut calls = Vec::new();
        if let Some(call) = accepted.max_by_key(|(_, run)| run.usage.cpu_ms) {
            calls.push(message(call, "is accepted, but above half of"));
        }
        if let Some(call) = slow.min_by_key(|(_, run)| run.usage.cpu_ms) {
            calls.push(message(
                call,
                &format!("is too slow, but within {CLOSE_CALL} times"),
            ));
        }
        calls
    }
}
