//! tests/measured.lock, which records what tools/mutants has measured. Measuring takes minutes and a
//! C compiler, so `build` quotes the record, as long as the tests are the ones that were measured.

use super::report::percentage;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::support::files;
use crate::support::words::grouped;
use crate::testset::lock;

pub const MEASURED: &str = "tests/measured.lock";

/// For one set of tests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Figures {
    /// The lower of the shares caught in the two groups of programs, in hundredths of a percent.
    pub share: usize,
    /// The wrong programs of both groups, and those of them that score 100.
    pub wrong: usize,
    pub full_scorers: usize,
}

/// Names the plan, the limits, and the tests that they give at the public seed.
pub fn key(package: &Package) -> String {
    let manifest = &package.manifest;
    let tests = manifest
        .tests
        .iter()
        .map(|test| format!("{} {}", test.name, test.is_extra));
    let limits = manifest
        .subtasks
        .iter()
        .map(|subtask| format!("{:?}", subtask.limits.fields()));
    let parts: Vec<String> = tests
        .chain(limits)
        .chain(lock::checksums(package))
        .collect();
    files::sha256(parts.join("\n").as_bytes())[..16].to_string()
}

/// For the core and for the full set; `None` if this plan was not measured.
pub fn load(package: &Package) -> Option<[Figures; 2]> {
    let text = package.files.text(MEASURED).ok()?;
    let key = key(package);
    let figures = |(_, words): (usize, Vec<&str>)| match words[..] {
        [recorded, _, share, wrong, full_scorers] if recorded == key => Some(Figures {
            share: share.parse().ok()?,
            wrong: wrong.parse().ok()?,
            full_scorers: full_scorers.parse().ok()?,
        }),
        _ => None,
    };
    let records = lock::records(&text, MEASURED).ok()?.into_iter();
    records
        .map(figures)
        .collect::<Option<Vec<_>>>()?
        .try_into()
        .ok()
}

/// What these sets catch, or that it is not known.
pub fn in_words(package: &Package, sets: &[TestSet]) -> String {
    let Some(figures) = load(package) else {
        return "What these tests catch of real programs has not been measured; docs/tests.md says how.".into();
    };
    let wrong = grouped(figures[0].wrong as u64, ",");
    let mut words =
        format!("Tried on {wrong} programs with one small mistake each, at the public seed:");
    for &set in sets.iter().rev() {
        let Figures {
            share,
            full_scorers,
            ..
        } = figures[set as usize];
        let winners = match full_scorers {
            0 => "none scores".into(),
            1 => "1 scores".into(),
            count => format!("{count} score"),
        };
        words += &format!(
            "\n  on {}, {winners} 100, and they lose at least {} of the subtasks that they should",
            set.label(),
            percentage(share)
        );
    }
    words
}
