//! The file that `--csv` or `--report` names. It is checked before any work starts, so that `--csv *.c`
//! cannot overwrite a source, and a file that cannot be written does not waste the run.

use super::earlier_page;
use super::sheet::Scores;
use crate::judge::file_kind::{FileKind, REPORT, SCORE_SHEET};
use crate::output::privacy::remove_access_of_others;
use crate::package::language::Language;
use crate::support::files::{Replacement, has_ending, require_writable};
use anyhow::{Error, Result, anyhow, ensure};
use std::io::Write;
use std::path::{Path, PathBuf};

pub struct Destination {
    /// As the user gave it.
    pub path: PathBuf,
    kind: &'static FileKind,
    /// Whether only its owner may read it.
    pub is_private: bool,
}

impl Destination {
    /// Fails if the file must not, or cannot, be written. [`Scores::check`] looks into it.
    pub fn for_sheet(path: &Path) -> Result<Self> {
        Self::claim(path, &SCORE_SHEET, true)
    }

    /// Fails if the report of these programs must not, or cannot, be written there.
    pub fn for_report(path: &Path, programs: &[&str]) -> Result<Self> {
        let is_report = REPORT.includes(path);
        if is_report {
            earlier_page::require_replaceable(path, programs)?;
        }
        // A script's `mktemp` leaves an empty file.
        let is_empty = path.metadata().is_ok_and(|old| old.len() == 0);
        Self::claim(path, &REPORT, is_report || is_empty)
    }

    fn claim(path: &Path, kind: &'static FileKind, may_be_of_kind: bool) -> Result<Self> {
        require_writable(path)?;
        let is_source_or_test =
            Language::by_ending(path).is_some() || has_ending(path, "in out ans");
        ensure!(
            !path.exists() || may_be_of_kind && !is_source_or_test,
            "{} is no {}, so it is not replaced; give another name",
            path.display(),
            kind.name
        );
        Ok(Self {
            path: path.into(),
            kind,
            is_private: false,
        })
    }

    pub fn write_report(&self, page: &str, programs: &[&str]) -> Result<()> {
        let bytes = &earlier_page::with_checksum(page).into_bytes();
        let written = Self::for_report(&self.path, programs).and_then(|_| {
            let replacement = Replacement::prepare(&self.path, bytes)?;
            if self.is_private {
                // A memory stick has no rights to set.
                let _ = remove_access_of_others(replacement.temporary_path());
            }
            replacement.commit()
        });
        written.map_err(|error| self.rescue(error, bytes))
    }

    /// Updates the earlier sheet, if there is one. Returns what to tell the teacher of that.
    pub fn write_sheet(&self, scores: &Scores) -> Result<Vec<String>> {
        let written = scores.write(&self.path);
        written.or_else(|error| Err(self.rescue(error, &scores.merge(&self.path, &[])?.0)))
    }

    /// The file cannot be written after all, so the bytes are kept under another name. Returns the
    /// error, with that name.
    fn rescue(&self, error: Error, bytes: &[u8]) -> Error {
        let beside = self.path.parent().unwrap_or(Path::new("."));
        let kept = self
            .save_under_new_name(beside, bytes)
            .or_else(|_| self.save_under_new_name(&std::env::temp_dir(), bytes));
        match kept {
            Ok(path) => anyhow!("{error:#}. The {} is in {}", self.kind.name, path.display()),
            Err(_) => error,
        }
    }

    fn save_under_new_name(&self, folder: &Path, bytes: &[u8]) -> Result<PathBuf> {
        let stem = self.path.file_stem().unwrap_or_default();
        let ending = self.path.extension().unwrap_or("txt".as_ref());
        let mut file = tempfile::Builder::new()
            .prefix(&format!("{}-", stem.display()))
            .suffix(&format!(".{}", ending.display()))
            .tempfile_in(folder)?;
        file.write_all(bytes)?;
        Ok(file.keep()?.1)
    }
}
