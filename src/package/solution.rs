//! A file under solutions/, and the verdicts that its folder and its entry in problem.toml ask of it.

use super::sources::REFERENCE;
use super::verdict::Expected;
use crate::support::words::joined;
use crate::validators::input::Input;

#[derive(Clone, Default)]
pub struct Solution {
    /// Its path within solutions/.
    pub file: String,
    /// One for each subtask. `None` if problem.toml has too few or too many, as after a subtask is added.
    pub verdicts: Option<Vec<Expected>>,
    /// As problem.toml has them, however many.
    pub written_verdicts: Vec<Expected>,
    pub counterexample: Option<Input>,
}

impl Solution {
    pub fn path(&self) -> String {
        format!("solutions/{}", self.file)
    }

    /// Its verdicts, or none if problem.toml lacks them.
    pub fn expected(&self) -> &[Expected] {
        self.verdicts.as_deref().unwrap_or_default()
    }

    /// Whether its place says that it is right, or that it is not. `None` if it says neither.
    pub fn must_be_right(&self) -> Option<bool> {
        if self.path() == REFERENCE {
            return Some(true);
        }
        let (folders, _) = self.file.rsplit_once('/')?;
        let meaning = |folder: &str| match folder.to_lowercase().as_str() {
            "accepted" => Some(true),
            "partial" | "wrong" => Some(false),
            _ => None,
        };
        folders.split('/').find_map(meaning)
    }

    /// What to say if a solution with these verdicts does not belong where this one lies.
    pub fn conflict_with_folder(&self, verdicts: &[Expected]) -> Option<String> {
        let path = self.path();
        if self.must_be_right()? {
            let failed = (1..)
                .zip(verdicts)
                .filter(|(_, expected)| !expected.is_right());
            let ids = joined(failed.map(|(id, _)| id));
            return (!ids.is_empty()).then(|| {
                format!("{path} must win every subtask, but fails subtask {ids}: it has a bug, or the file is misplaced")
            });
        }
        (!verdicts.iter().any(Expected::is_lost)).then(|| {
            format!(
                "{path} must lose a subtask, but loses none: the tests have a gap, or the file is misplaced"
            )
        })
    }

    /// Whether these verdicts win points that its entry does not. After a subtask is added or dropped,
    /// only the numbers of subtasks won and lost can be compared.
    pub fn gains_points(&self, verdicts: &[Expected]) -> bool {
        let old = &self.written_verdicts;
        if old.len() == verdicts.len() {
            return old
                .iter()
                .zip(verdicts)
                .any(|(old, new)| old.is_lost() && !new.is_lost());
        }
        let lost = |verdicts: &[Expected]| {
            verdicts
                .iter()
                .filter(|expected| expected.is_lost())
                .count()
        };
        let won = |verdicts: &[Expected]| verdicts.len() - lost(verdicts);
        won(verdicts) > won(old) || won(verdicts) > 0 && lost(verdicts) < lost(old)
    }

    /// [`Self::conflict_with_folder`], for the verdicts of its entry.
    pub fn entry_conflict_with_folder(&self) -> Option<String> {
        let conflict = self.conflict_with_folder(self.verdicts.as_ref()?)?;
        Some(format!("by its entry in problem.toml, {conflict}"))
    }
}
