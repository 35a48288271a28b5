//! The file that `--csv` or `--report` names. It is checked before any work starts, so that `--csv *.c`
//! cannot overwrite a source, and a file that cannot be written does not waste the run.

use super::sheet::Sheet;
use crate::judge::file_kind::FileKind;
use crate::package::language::Language;
use crate::support::files::{has_ending, replace, require_writable};
use anyhow::{Error, Result, anyhow, ensure};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

pub struct Destination {
    /// As the user gave it.
    pub path: PathBuf,
    kind: &'static FileKind,
}

impl Destination {
    /// Call it before any work: it fails if the file must not, or cannot, be written.
    pub fn claim(path: &Path, kind: &'static FileKind) -> Result<Self> {
        require_writable(path)?;
        // A script's `mktemp` leaves an empty file, but so may a student or a test.
        let is_placeholder = path.metadata().is_ok_and(|old| old.len() == 0)
            && Language::by_ending(path).is_none()
            && !has_ending(path, "in out ans");
        ensure!(
            !path.exists() || is_placeholder || kind.includes(path),
            "{} is no {}, so it is not replaced; give another name",
            path.display(),
            kind.name
        );
        let path = path.to_path_buf();
        Ok(Self { path, kind })
    }

    pub fn is_same_file(&self, other: &Self) -> bool {
        let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path));
        resolved(&self.path).ok() == resolved(&other.path).ok()
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let written = Self::claim(&self.path, self.kind).and_then(|_| replace(&self.path, bytes));
        written.map_err(|error| self.rescue(error, bytes))
    }

    /// Updates the earlier sheet, if there is one. Returns what to tell the teacher of that.
    pub fn write_sheet(&self, mut sheet: Sheet, is_whole_class: bool) -> Result<Vec<String>> {
        let mut messages = Vec::new();
        if self.kind.includes(&self.path) {
            let merged = require_writable(&self.path)
                .and_then(|()| sheet.merge_with_earlier(&self.path, is_whole_class));
            messages = merged.map_err(|error| self.rescue(error, sheet.to_csv().as_bytes()))?;
        }
        self.write(sheet.to_csv().as_bytes())?;
        Ok(messages)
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
