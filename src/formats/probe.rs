//! The probe is a program that a setter submits after an upload. Its score shows whether the judge
//! has this build's tests, and counts each in every subtask whose limits it meets. Some judges cannot
//! hide a submission, so it holds no method: it looks the answer up by a checksum of the input.

use crate::package::manifest::Manifest;
use crate::testset::Test;
use std::collections::BTreeMap;

pub struct Probe {
    pub source: String,
    pub score: u32,
}

impl Probe {
    /// `checksums` has the CRC-32 of each test's input.
    pub fn new(manifest: &Manifest, tests: &[Test], checksums: &[u32]) -> Self {
        let subtasks = &manifest.subtasks;
        let first = &subtasks[0];
        // A test that also lies in a subtask which merely overlaps the first is spared.
        let may_fail = |test: &Test| {
            let mut homes = subtasks.iter().filter(|subtask| test.is_in(subtask));
            test.is_in(first) && homes.all(|subtask| subtask.limits.covers(&first.limits))
        };
        // It must score the same on the core as on the full set.
        let core_has_one = tests.iter().any(|test| may_fail(test) && !test.is_extra);
        let fails = |test: &Test| core_has_one && may_fail(test);
        let won = subtasks
            .iter()
            .filter(|subtask| !tests.iter().any(|test| test.is_in(subtask) && fails(test)));
        let score = won.map(|subtask| subtask.score).sum();

        let known = tests.iter().zip(checksums).filter(|(test, _)| !fails(test));
        let answers = BTreeMap::from_iter(known.map(|(test, checksum)| (checksum, test.answer())));
        let case = |(checksum, answer)| format!("    case 0x{checksum:08x}u: return {answer};\n");
        let source = format!(
            include_str!("probe.cpp.txt"),
            score = score,
            cases = answers.into_iter().map(case).collect::<String>(),
        );
        Self {
            source: source.replace("\r\n", "\n"),
            score,
        }
    }
}
