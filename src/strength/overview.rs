//! The page that says what each test is for. It gives the traps away, so no archive holds it.

use super::greedy::Trials;
use super::report::Report;
use super::{Gauge, blunders};
use crate::package::manifest::{LargeTestsOnly, TestSet};
use crate::testset::{Test, story};
use crate::validators::input::BOX_SIZES;
use crate::validators::limits::Limits;
use crate::words::{grouped, joined};
use anyhow::Result;
use minijinja::{Environment, context};

/// Some of the tests, among which a mistake may be caught by just one.
struct Circle {
    label: String,
    limits: Limits,
    holds: Vec<bool>,
}

/// The widest first, since it says the most of a test.
fn circles(gauge: &Gauge, tests: &[Test], sets: &[TestSet]) -> Vec<Circle> {
    let manifest = gauge.manifest;
    let mut circles = Vec::new();
    for &set in sets.iter().rev() {
        let is_in_set = |test: &Test| set == TestSet::Full || !test.is_extra;
        let is_part = tests.iter().any(|test| !is_in_set(test));
        let whose = if is_part { "the core's" } else { "all" };
        circles.push(Circle {
            label: format!("{whose} tests"),
            limits: manifest.limits,
            holds: tests.iter().map(is_in_set).collect(),
        });
        for subtask in &manifest.subtasks {
            let small_n = manifest.uncounted_n(subtask, LargeTestsOnly::Largest);
            let holds = |test: &Test| {
                let is_counted = test.counts().n() > small_n.unwrap_or(0);
                is_in_set(test) && is_counted && test.subtasks.contains(&subtask.id)
            };
            circles.push(Circle {
                label: match small_n {
                    Some(small_n) => format!("{whose} tests with N > {small_n}"),
                    None => format!("{whose} tests of subtask {}", subtask.id),
                },
                limits: subtask.limits,
                holds: tests.iter().map(holds).collect(),
            });
        }
    }
    circles
}

fn only(mut places: impl Iterator<Item = usize>) -> Option<usize> {
    places.next().filter(|_| places.next().is_none())
}

/// For each test, the plainest mistake that it alone catches, and among which tests.
pub fn sole_catches(
    gauge: &Gauge,
    tests: &[Test],
    reports: &[Report],
) -> Vec<Option<(String, String)>> {
    let mut found = vec![None; tests.len()];
    let sets: Vec<TestSet> = reports.iter().map(|report| report.set).collect();
    for Circle {
        label,
        limits,
        holds,
    } in circles(gauge, tests, &sets)
    {
        for blunder in blunders::all(&gauge.manifest.limits, &limits) {
            let failed =
                (0..tests.len()).filter(|&test| holds[test] && blunder.fails(&tests[test].digest));
            if let Some(test) = only(failed) {
                let words = || format!("A program in which {}.", blunder.description);
                found[test].get_or_insert_with(|| (label.clone(), words()));
            }
        }
        // The family starts with its plainest kinds.
        for (variant, failed) in gauge.family.iter().zip(reports[0].failed.iter()) {
            let failed = failed
                .iter()
                .copied()
                .filter(|&test| holds.get(test) == Some(&true));
            let Some(test) = only(failed).filter(|&test| found[test].is_none()) else {
                continue;
            };
            let trials = Trials::new(&[*tests[test].counts()]);
            found[test] = trials.failures(&variant.greedy).next().map(|(_, answer)| {
                let sign = if answer < 0 { "-" } else { "" };
                let answer = grouped(answer.unsigned_abs().into(), ",");
                let words = format!(
                    "A greedy that {}. It prints {sign}{answer}.",
                    variant.in_words()
                );
                (label.clone(), words)
            });
        }
    }
    found
}

/// `reports` are those of the sets that `tests` hold. `origin` says which seed they come from.
pub fn page(gauge: &Gauge, tests: &[Test], reports: &[Report], origin: &str) -> Result<String> {
    let number = |count: &u64| grouped(*count, ",");
    let rows = tests.iter().zip(&gauge.manifest.tests);
    let rows = rows.zip(sole_catches(gauge, tests, reports));
    let rows = rows.map(|((test, planned), sole)| {
        let counts = test.counts();
        let boxes = BOX_SIZES.map(|size| counts.boxes[size]);
        let ten = counts.dishes[1..].iter().chain(&boxes);
        context! {
            name => test.name,
            planned => planned.name,
            is_extra => test.is_extra,
            subtasks => joined(&test.subtasks),
            counts => ten.map(number).collect::<Vec<_>>(),
            answer => number(&test.answer),
            story => story::what_runs_out(&[*counts]),
            sole,
        }
    });
    let facts = context! {
        title => gauge.manifest.title.bilingual(),
        has_extras => tests.iter().any(|test| test.is_extra),
        box_sizes => BOX_SIZES,
        tests => rows.collect::<Vec<_>>(),
        origin,
    };
    // The name's ending turns on HTML escaping.
    let template = include_str!("overview.html");
    Ok(Environment::new().render_named_str("overview.html", template, facts)?)
}
