//! The probe is a program that a setter submits after an upload. Its score shows whether the judge
//! counts each test in every subtask whose limits the test meets.

use crate::compat::RELEASED_PROBE_SCORE;
use crate::package::Package;
use crate::package::verdict::Verdict;
use anyhow::Result;

const FILE: &str = "wrong/nesting_probe.cpp";

pub struct Probe {
    pub source: String,
    /// By its verdicts and the points in problem.toml.
    pub score: u32,
}

impl Probe {
    /// `None` if problem.toml does not tell what it must score.
    pub fn of(package: &Package) -> Result<Option<Self>> {
        let manifest = &package.manifest;
        let Some(solution) = manifest.solutions.iter().find(|own| own.file == FILE) else {
            return Ok(None);
        };
        let Some(verdicts) = &solution.verdicts else {
            return Ok(None);
        };
        let mut score = 0;
        for (subtask, expected) in manifest.subtasks.iter().zip(verdicts) {
            if expected.single_verdict() == Some(Verdict::Ac) {
                score += subtask.score;
            } else if !expected.is_lost() {
                return Ok(None);
            }
        }
        let source = package.files.text(&solution.path())?;
        let source = source.replace(RELEASED_PROBE_SCORE, "");
        Ok(Some(Self {
            source: format!(
                "// It must score {score}. It holds a full solution, so keep it from contestants.\n{source}"
            ),
            score,
        }))
    }
}
