//! What `build` says of the tests.

use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED};
use crate::package::Package;
use crate::support::terminal::table::Table;
use crate::support::words::{grouped, size};
use crate::testset::{Draw, Test};
use std::path::Path;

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

pub fn seed(package: &Package, draw: Draw, out: &Path) -> String {
    let path = |name: &str| out.join(name).display().to_string();
    if draw.is_contest {
        let seed = path(CONTEST_SEED);
        let key = path(CONTEST_KEY);
        format!(
            "These are SECRET tests, from the seed kept in {seed}.\n\
             Their names are in {key}. Keep the whole folder to yourself.\n\
             The seed hides the exact inputs, not their kind: from the package anyone can list the few\n\
             counts that a small test can have, and it holds the solutions. Keep the repository private."
        )
    } else if draw.seed == package.manifest.seed {
        "These are the PUBLIC tests, from the seed in problem.toml. For a contest, give --contest."
            .into()
    } else {
        "These tests come from --seed, and are secret only if nobody can guess it; see --contest."
            .into()
    }
}

pub fn probe_advice(score: u32, copy: &Path) -> String {
    format!(
        "To check an import, submit {}. It must score {score}. More means that the judge\ndoes not count a test in every subtask whose limits it meets.",
        copy.display()
    )
}
