//! The file that `--csv` or `--report` names. It is checked before any work starts, so that `--csv *.c`
//! cannot overwrite a source, and a file that cannot be written does not waste the run.

use crate::judge::file_kind::FileKind;
use crate::package::language::Language;
use crate::support::files::{has_ending, replace, require_writable, temporary_folder};
use anyhow::{Result, bail, ensure};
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

    /// If the file has been taken since, the bytes are kept under another name, which the error gives.
    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let written = Self::claim(&self.path, self.kind).and_then(|_| replace(&self.path, bytes));
        let Err(error) = written else {
            return Ok(());
        };
        let beside = self.path.parent().unwrap_or(Path::new("."));
        let kept = self
            .save_under_new_name(beside, bytes)
            .or_else(|_| self.save_under_new_name(&temporary_folder()?, bytes));
        match kept {
            Ok(path) => bail!("{error:#}. The {} is in {}", self.kind.name, path.display()),
            Err(_) => Err(error),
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
