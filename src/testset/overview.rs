//! The page that shows each test to the jury. No archive holds it.

use super::load::Load;
use super::{SeedChoice, Test};
use crate::package::manifest::{Manifest, Origin, PlannedTest};
use crate::reference::{STEPS, pack};
use crate::support::words::{joined, with_thousands};
use crate::validators::input::{BOX_SIZES, Counts};
use anyhow::Result;
use minijinja::{Environment, context};

/// The reference solution's packing, as in `1+2→6 ×350`.
fn packing(counts: &Counts) -> Vec<String> {
    let steps = STEPS.into_iter().zip(pack(counts.dishes, counts.boxes));
    steps
        .filter(|&(_, times)| times > 0)
        .map(|((dishes, capacity), times)| {
            format!(
                "{} ×{}",
                Load::new(dishes, capacity),
                with_thousands(times, ",")
            )
        })
        .collect()
}

pub fn page(manifest: &Manifest, tests: &[Test], seed_choice: &SeedChoice) -> Result<String> {
    // The page may be passed around, so it never gives the seed.
    let origin = if seed_choice.is_contest() {
        "a contest's secret seed"
    } else if seed_choice.seed == manifest.seed {
        "the public seed"
    } else {
        "a given seed"
    };
    let number = |count: u64| with_thousands(count, ",");
    let powers_of_ten = (manifest.limits.n.max.max(2) - 1).ilog10() + 1;
    let entry = |(test, planned): (&Test, &PlannedTest)| {
        let counts = test.counts();
        let purpose = match &planned.origin {
            Origin::Generated(generated) => generated.purpose,
            _ => None,
        };
        context! {
            name => test.name,
            planned => planned.name,
            is_extra => test.is_extra,
            subtasks => joined(&test.subtasks),
            n => number(counts.n()),
            dishes => &counts.dishes.map(number)[1..],
            boxes => BOX_SIZES.map(|size| number(counts.boxes[size])),
            answer => number(test.answer()),
            packing => packing(counts),
            purpose,
            // A test is listed under the first subtask that it counts in.
            group => test.subtasks.first(),
            // Its place in the plot, from 0 to 1 on each axis.
            across => (counts.n() as f64).log10() / f64::from(powers_of_ten),
            up => test.answer() as f64 / super::summary::total_units(counts).max(1) as f64,
        }
    };
    let facts = context! {
        title => manifest.title.bilingual(),
        has_extras => tests.iter().any(|test| test.is_extra),
        tests => tests.iter().zip(&manifest.tests).map(entry).collect::<Vec<_>>(),
        origin,
        subtasks => Vec::from_iter(manifest.subtasks.iter().map(|subtask| subtask.id)),
        ticks => Vec::from_iter((0..=powers_of_ten).map(|power| number(10u64.pow(power)))),
    };
    // The name's ending turns on HTML escaping.
    let template = include_str!("overview.html");
    Ok(Environment::new().render_named_str("overview.html", template, facts)?)
}
