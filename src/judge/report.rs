//! The scorecards as one self-contained HTML page.

use super::matrix;
use super::score::Scorecard;
use super::suite::Suite;
use crate::files::FileKind;
use crate::package::manifest::Manifest;
use crate::verdict::Expected;
use anyhow::Result;
use minijinja::{Environment, context};

pub const KIND: FileKind = FileKind {
    name: "report",
    recognises: |bytes| {
        let page = String::from_utf8_lossy(bytes);
        page.starts_with("<!DOCTYPE html>") && page.contains(": solutions</title>")
    },
};

pub struct Findings<'a> {
    pub expected: &'a [&'a [Expected]],
    pub problems: &'a [String],
    pub warnings: &'a [String],
}

pub fn page(
    manifest: &Manifest,
    suite: &Suite,
    cards: &[Scorecard],
    findings: &Findings,
) -> Result<String> {
    let solution = |(row, card): (usize, &Scorecard)| {
        let runs = card.runs.iter().map(|run| {
            let run = run.as_ref()?;
            Some(context! { verdict => run.verdict.code(), ms => run.usage.cpu_ms, kib => run.usage.memory_kib, reason => run.reason })
        });
        let obstacle = card.obstacle().map(|obstacle| &obstacle.reason);
        let (ms, kib) = card.overall_peaks();
        context! {
            result => matrix::json(suite, card),
            expected => findings.expected.get(row).map(|verdicts| verdicts.iter().map(|verdict| verdict.code()).collect::<Vec<_>>()),
            runs => runs.collect::<Vec<_>>(),
            caught_by => card.first_failure().map(|(case, _)| &suite.cases[case].name),
            notes => matrix::notes(suite, card),
            obstacle, ms, kib,
        }
    };
    let facts = context! {
        title => manifest.title.bilingual(),
        origin => suite.origin,
        limits => context! { time_ms => suite.resources.time_ms, memory_mib => suite.resources.memory_mib },
        scores => suite.groups.iter().map(|group| group.score).collect::<Vec<_>>(),
        tests => suite.cases.iter().map(|case| &case.name).collect::<Vec<_>>(),
        solutions => cards.iter().enumerate().map(solution).collect::<Vec<_>>(),
        problems => findings.problems,
        warnings => [&suite.cautions(0..suite.cases.len()), findings.warnings].concat(),
    };
    // The name's ending turns on HTML escaping.
    Ok(Environment::new().render_named_str("report.html", include_str!("report.html"), facts)?)
}
