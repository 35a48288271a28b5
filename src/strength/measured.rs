//! tests/measured.lock, which records what tools/mutants has measured. Measuring takes minutes and a
//! C compiler, so `build` quotes the record, as long as the tests are the ones that were measured.

use crate::package::Package;
use crate::package::manifest::{Manifest, TestSet};
use crate::support::files;
use crate::support::words::{joined, with_thousands};
use crate::testset::{Test, lock};
use crate::validators::limits::Bounds;
use std::collections::BTreeMap;

pub const MEASURED: &str = "tests/measured.lock";

/// For one set of tests, on the programs that the search for tests never saw.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Figures {
    /// The share caught, in hundredths of a percent.
    pub share: usize,
    /// The wrong programs, and those of them that score 100.
    pub wrong: usize,
    pub full_scorers: usize,
}

/// Names these very tests, the sets that they are in, and the subtasks' limits.
pub fn key(manifest: &Manifest, tests: &[Test]) -> String {
    let sets = tests
        .iter()
        .map(|test| format!("{} {}", test.name, test.is_extra));
    // Users' locks depend on these very bytes.
    let spelled = |Bounds { min, max }| format!("Bounds {{ min: {min}, max: {max} }}");
    let subtasks = manifest.subtasks.iter();
    let limits =
        subtasks.map(|subtask| format!("[{}]", joined(subtask.limits.fields().map(spelled))));
    let by_name: BTreeMap<&String, &Test> = tests.iter().map(|test| (&test.name, test)).collect();
    let checksums = by_name.values().map(|test| test.input_sha256.clone());
    let parts: Vec<String> = sets.chain(limits).chain(checksums).collect();
    files::sha256(parts.join("\n").as_bytes())[..16].to_string()
}

/// For the core and for the full set; `None` unless these very tests were measured.
pub fn load(package: &Package, tests: &[Test]) -> Option<[Figures; 2]> {
    let text = package.files.text(MEASURED).ok()?;
    let key = key(&package.manifest, tests);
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
pub fn strength_sentence(package: &Package, tests: &[Test], set: TestSet) -> String {
    let Some(figures) = load(package, tests) else {
        return "How these very tests do against the programs of docs/figures.md has not been measured.".into();
    };
    let Figures {
        wrong,
        full_scorers,
        ..
    } = figures[set as usize];
    let wrong = with_thousands(wrong as u64, ",");
    format!(
        "We tried {wrong} programs with one small bug each on {}: {full_scorers} still scored 100.",
        set.label()
    )
}
