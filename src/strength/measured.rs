//! tests/measured.lock, which records what tools/mutants has measured. Measuring takes minutes and a
//! C compiler, so `build` quotes the record, as long as the tests are the ones that were measured.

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

/// One line on how strong a set is, or on why that is not known.
pub fn in_words(package: &Package, set: TestSet) -> String {
    let Some(figures) = load(package) else {
        return "How many wrong programs get past these tests has not been measured; docs/mutants.md says how.".into();
    };
    let Figures {
        wrong,
        full_scorers,
        ..
    } = figures[set as usize];
    let wrong = grouped(wrong as u64, ",");
    format!(
        "We tried {wrong} programs with one small bug each on {}: {full_scorers} still scored 100.",
        set.label()
    )
}
