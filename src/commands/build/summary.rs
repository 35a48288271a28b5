//! What `build` says of the tests.

use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::strength::report::Report;
use crate::terminal::table::Table;
use crate::testset::{Draw, Test};
use crate::verdict::Verdict;
use crate::words::{counted, grouped, size};
use std::path::Path;

pub const PROBE: &str = "wrong/nesting_probe.cpp";

pub fn subtask_table(package: &Package, tests: &[Test]) -> String {
    let mut table = Table::new([">subtask", ">points", ">tests", ">largest N", ">input size"]);
    for subtask in &package.manifest.subtasks {
        let members = || {
            tests
                .iter()
                .filter(|test| test.subtasks.contains(&subtask.id))
        };
        table.row([
            subtask.id.to_string(),
            subtask.score.to_string(),
            members().count().to_string(),
            grouped(
                members().map(|test| test.counts().n()).max().unwrap_or(0),
                ",",
            ),
            size(members().map(|test| test.input_bytes).sum()),
        ]);
    }
    table.to_string()
}

/// One line for each set that goes into an archive.
pub fn strength(reports: &[&Report], has_extras: bool) -> String {
    let line = |report: &&Report| {
        let total = report.total();
        let [caught, wrong] = [total.caught, total.wrong()].map(|count| grouped(count as u64, ","));
        let who = match (has_extras, report.set) {
            (false, _) => "They catch".to_string(),
            (_, TestSet::Core) => format!("The core of {} catches", report.tests),
            (_, TestSet::Full) => "The full set catches".to_string(),
        };
        format!(
            "\n{who} {caught} of {wrong} wrong greedies ({}), counted once in each subtask.",
            total.percentage()
        )
    };
    let tests = counted(reports.last().map_or(0, |report| report.tests), "test");
    format!(
        "{tests}, each valid and with a certified answer.{}",
        reports.iter().map(line).collect::<String>()
    )
}

pub fn seed(package: &Package, draw: Draw, out: &Path) -> String {
    let path = |name: &str| out.join(name).display().to_string();
    if draw.is_contest {
        let (seed, key) = (
            path(super::contest::SEED_FILE),
            path(super::contest::KEY_FILE),
        );
        format!(
            "These are SECRET tests, from the seed kept in {seed}.\nTheir names are in {key}. Keep both to yourself."
        )
    } else if draw.seed == package.manifest.seed {
        "These are the PUBLIC tests, from the seed in problem.toml. For a contest, give --contest."
            .into()
    } else {
        "These tests come from --seed, and are secret only if nobody can guess it; see --contest."
            .into()
    }
}

/// How to check an import, if the package has the probe.
pub fn probe(package: &Package, copy: &Path) -> Option<String> {
    let manifest = &package.manifest;
    let solution = manifest
        .solutions
        .iter()
        .find(|solution| solution.file == PROBE)?;
    let won = manifest
        .subtasks
        .iter()
        .zip(&solution.verdicts)
        .filter(|(_, verdict)| **verdict == Verdict::Ac);
    let score: u32 = won.map(|(subtask, _)| subtask.score).sum();
    Some(format!(
        "To check an import, submit {}. It must score {score}; more means\nthat the subtasks do not nest.",
        copy.display()
    ))
}
