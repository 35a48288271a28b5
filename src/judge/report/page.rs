//! The scorecards as one self-contained HTML page.

use super::json::ProgramJson;
use super::table;
use crate::judge::class::LeftOut;
use crate::judge::score::Scorecard;
use crate::judge::suite::Suite;
use crate::package::manifest::Manifest;
use crate::package::verdict::Expected;
use crate::support::names::natural_sort_key;
use crate::support::words::numbered;
use anyhow::Result;
use minijinja::{Environment, context};

/// Where the tests come from.
pub struct Origin {
    pub words: String,
    /// For each case, how to get its input as a file.
    pub ways_to_inputs: Vec<String>,
}

pub struct Findings<'a> {
    pub origin: Origin,
    pub expected: &'a [&'a [Expected]],
    pub problems: &'a [String],
    /// Those that are about no single program.
    pub warnings: &'a [String],
    /// Files that got no score, and students who have no program.
    pub left_out: &'a [LeftOut],
    /// The warning that there was no sandbox.
    pub unconfined: Option<String>,
}

pub fn page(
    manifest: &Manifest,
    suite: &Suite,
    cards: &[Scorecard],
    findings: &Findings,
) -> Result<String> {
    // A student has neither this tool nor the tests.
    let is_for_a_student =
        findings.expected.is_empty() && cards.iter().all(|card| card.student == cards[0].student);
    let solution = |(row, card): (usize, &Scorecard)| {
        let runs = card.runs.iter().map(|run| {
            let run = run.as_ref()?;
            Some(context! { verdict => run.verdict.code(), ms => run.usage.cpu_ms, kib => run.usage.memory_kib, reason => run.reason })
        });
        let failed_input = |(case, ids): (usize, Vec<usize>)| {
            let excerpt = suite.cases[case]
                .input_excerpt()
                .unwrap_or_else(|error| format!("{error:#}"));
            let way = if is_for_a_student {
                ""
            } else {
                &findings.origin.ways_to_inputs[case]
            };
            context! { test => suite.cases[case].name, subtasks => numbered("subtask", &ids), excerpt, way }
        };
        let obstacle = card.obstacle().map(|obstacle| &obstacle.reason);
        let (ms, kib) = card.overall_peak_time_and_memory();
        let entry = context! {
            student => card.student,
            file => card.name,

            result => ProgramJson::new(suite, card),
            expected => findings.expected.get(row).map(|verdicts| verdicts.iter().map(Expected::to_string).collect::<Vec<_>>()),
            runs => runs.collect::<Vec<_>>(),
            caught_by => card.first_failure().map(|(case, _)| &suite.cases[case].name),
            notes => table::failure_notes(suite, card),
            inputs => table::failed_cases(card).into_iter().map(failed_input).collect::<Vec<_>>(),
            compiler_warnings => card.compiler_warnings,
            time_limit_ms => card.time_limit_ms,
            obstacle, ms, kib,
        };
        (
            (
                natural_sort_key(&card.student),
                natural_sort_key(&card.name),
            ),
            entry,
        )
    };
    let mut solutions: Vec<_> = cards.iter().enumerate().map(solution).collect();
    solutions.extend(findings.left_out.iter().map(|file| {
        let entry =
            context! { student => file.student, file => file.name, obstacle => file.reason };
        (
            (
                natural_sort_key(&file.student),
                natural_sort_key(&file.name),
            ),
            entry,
        )
    }));
    // The package's own solutions stay in the order of problem.toml.
    if findings.expected.is_empty() {
        solutions.sort_by(|(one, _), (other, _)| one.cmp(other));
    }
    let facts = context! {
        title => manifest.title.bilingual(),
        origin => findings.origin.words,
        limits => context! { time_ms => suite.resources.time_ms, memory_mib => suite.resources.memory_mib },
        scores => suite.groups.iter().map(|group| group.score).collect::<Vec<_>>(),
        tests => suite.cases.iter().map(|case| &case.name).collect::<Vec<_>>(),
        solutions => solutions.into_iter().map(|(_, entry)| entry).collect::<Vec<_>>(),
        is_verifying => !findings.expected.is_empty(),
        problems => findings.problems,
        unconfined => findings.unconfined,
        warnings => findings.warnings,
    };
    // The name's ending turns on HTML escaping.
    Ok(Environment::new().render_named_str("page.html", include_str!("page.html"), facts)?)
}
