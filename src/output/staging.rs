//! Writes into the output folder. Files are made in a staging folder and renamed into place once all
//! are whole, so a command that fails or is interrupted leaves the previous output as it was. Only a
//! file that is as the tool wrote it is ever replaced or deleted.

use super::privacy::{self, IGNORE_ALL, IGNORE_FILE};
use super::record::{RECORD, Record};
use crate::package::Package;
use crate::support::files::{self, failure_message};
use crate::support::words::{first_few, printable};
use crate::support::{interrupt, parallel};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const STAGING: &str = ".leftovers-staging";
/// Where inherited files go instead of being replaced, since they may hold somebody's edits.
const SET_ASIDE: &str = ".leftovers-replaced";

struct Staged {
    name: String,
    sha256: String,
    /// A file that is already right is left alone: replacing one makes the system wait for the disk.
    is_unchanged: bool,
}

pub struct Output {
    pub record: Record,
    folder: PathBuf,
    staging: PathBuf,
    /// The folder, and those above it, that did not exist before.
    made_folders: Vec<PathBuf>,
    staged: Mutex<Vec<Staged>>,
    is_private: bool,
    lock: Option<File>,
}

impl Output {
    pub fn open(package: &Package, folder: &Path) -> Result<Self> {
        let missing = folder.ancestors().take_while(|above| !above.exists());
        let made_folders = missing.map(Path::to_path_buf).collect();
        fs::create_dir_all(folder).with_context(|| failure_message("write to", folder))?;
        let lock = files::lock_folder(folder);
        interrupt::catch_signals()?;
        let staging = folder.join(STAGING);
        // A build that was killed outright leaves this behind.
        let _ = fs::remove_dir_all(&staging);
        let record = Record::read(package, folder)?;
        fs::create_dir_all(&staging).with_context(|| failure_message("write to", folder))?;
        Ok(Self {
            record,
            folder: folder.to_path_buf(),
            staging,
            made_folders,
            staged: Mutex::default(),
            is_private: false,
            lock,
        })
    }

    /// Lets only their owner read the files, and has git ignore them. Call it before staging any.
    pub fn keep_private(&mut self) -> Result<()> {
        self.is_private = true;
        // If this fails, so does the same call for each file, which is reported.
        let _ = privacy::remove_access_of_others(&self.staging);
        if !privacy::require_ignorable(&self.folder)? {
            self.stage(IGNORE_FILE, IGNORE_ALL.as_bytes())?;
        }
        Ok(())
    }

    /// Lets a file be replaced as it is now. The caller has read all that it says.
    pub fn adopt(&mut self, name: &str) {
        if let Some(sha256) = self.checksum_of(name) {
            self.record.files.insert(name.into(), sha256);
        }
    }

    pub fn stage(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.stage_with_checksum(name, bytes, files::sha256(bytes))
    }

    pub fn stage_with_checksum(&self, name: &str, bytes: &[u8], sha256: String) -> Result<()> {
        let target = self.folder.join(name);
        let is_unchanged = target
            .metadata()
            .is_ok_and(|old| old.len() == bytes.len() as u64)
            && files::read(&target).is_ok_and(|old| old == bytes);
        if !is_unchanged {
            files::write_scratch(&self.staging.join(name), bytes)?;
        }
        let name = name.to_string();
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        staged.push(Staged {
            name,
            sha256,
            is_unchanged,
        });
        Ok(())
    }

    fn checksum_of(&self, name: &str) -> Option<String> {
        let path = self.folder.join(name);
        let bytes = path.is_file().then(|| fs::read(path).ok())??;
        Some(files::sha256(&bytes))
    }

    fn is_as_written(&self, name: &str) -> bool {
        let written = self.record.files.get(name);
        written.is_some() && written == self.checksum_of(name).as_ref()
    }

    /// A recorded file that was not staged again is deleted if `is_superseded` says so. Returns warnings.
    pub fn commit(mut self, is_superseded: impl Fn(&str) -> bool) -> Result<Vec<String>> {
        let staged = std::mem::take(
            self.staged
                .get_mut()
                .unwrap_or_else(PoisonError::into_inner),
        );
        let changed: Vec<&Staged> = staged.iter().filter(|file| !file.is_unchanged).collect();
        // Whatever can fail is tried before the first rename.
        self.require_free_places(&changed)?;
        interrupt::check()?;
        self.make_parents(&changed)?;
        let mut stale = Vec::from_iter(self.record.files.keys().cloned());
        stale.retain(|name| name != IGNORE_FILE && is_superseded(name));
        stale.retain(|name| staged.iter().all(|file| file.name != *name));
        let (deleted, edited): (Vec<_>, Vec<_>) = stale
            .iter()
            .cloned()
            .partition(|name| self.is_as_written(name));
        let mut set_aside = deleted.clone();
        set_aside.extend(changed.iter().map(|file| file.name.clone()));
        set_aside
            .retain(|name| self.record.inherited.contains(name) && self.folder.join(name).exists());
        self.stage_record(&staged, &stale)?;

        let mut warnings = std::mem::take(&mut self.record.warnings);
        // A memory stick has no rights to set, and must still take the build.
        if self.is_private
            && let Err(error) = self.close_to_others(&staged)
        {
            warnings.push(format!("cannot make the output private: {error}"));
        }
        warnings.extend(self.set_aside(&set_aside)?);
        for name in deleted.iter().filter(|name| !set_aside.contains(name)) {
            let path = self.folder.join(name);
            fs::remove_file(&path).with_context(|| failure_message("remove", &path))?;
        }
        for parent in stale.iter().filter_map(|name| name.rsplit_once('/')) {
            // This succeeds only if it is empty.
            let _ = fs::remove_dir(self.folder.join(parent.0));
        }
        parallel::try_map(&changed, |file| self.rename_into_place(&file.name))?;
        self.rename_into_place(RECORD)?;
        let left = Vec::from_iter(
            edited
                .into_iter()
                .filter(|name| self.folder.join(name).exists()),
        );
        if !left.is_empty() {
            warnings.push(format!(
                "these files in {} belong to an earlier build, but stay since you edited them: {}",
                self.folder.display(),
                first_few(&left)
            ));
        }
        Ok(warnings)
    }

    fn make_parents(&self, changed: &[&Staged]) -> Result<()> {
        let parents = changed
            .iter()
            .filter_map(|file| Path::new(&file.name).parent());
        for parent in BTreeSet::from_iter(parents) {
            let parent = self.folder.join(parent);
            fs::create_dir_all(&parent)
                .and_then(|()| tempfile::tempfile_in(&parent))
                .with_context(|| failure_message("write to", &parent))?;
        }
        Ok(())
    }

    fn stage_record(&mut self, staged: &[Staged], stale: &[String]) -> Result<()> {
        let record = &mut self.record;
        for name in stale {
            record.files.remove(name);
            record.inherited.remove(name);
        }
        for Staged { name, sha256, .. } in staged {
            record.files.insert(name.clone(), sha256.clone());
            record.inherited.remove(name);
        }
        let path = self.staging.join(RECORD);
        files::write_scratch(&path, &serde_json::to_vec_pretty(record)?)?;
        if record.contest.is_some() {
            // It has the answers.
            let _ = privacy::remove_access_of_others(&path);
        }
        Ok(())
    }

    fn require_free_places(&self, changed: &[&Staged]) -> Result<()> {
        let mut in_the_way = Vec::new();
        for file in changed {
            let target = self.folder.join(&file.name);
            let shown = target.display();
            ensure!(
                !target.is_dir(),
                "cannot write {shown}: a folder has that name"
            );
            if let Some(above) = target.ancestors().skip(1).find(|above| above.exists()) {
                ensure!(
                    above.is_dir(),
                    "cannot write {shown}: {} is no folder",
                    above.display()
                );
            }
            if target.symlink_metadata().is_ok() && !self.is_as_written(&file.name) {
                in_the_way.push(shown.to_string());
            }
        }
        in_the_way.sort();
        ensure!(
            in_the_way.is_empty(),
            "nothing was written, since that would replace what this tool did not write, or what was edited since: {}.\n  Move or delete that, or give another --out.",
            printable(&first_few(&in_the_way))
        );
        Ok(())
    }

    fn close_to_others(&self, staged: &[Staged]) -> std::io::Result<()> {
        if privacy::holds_only_output(&self.folder) {
            privacy::remove_access_of_others(&self.folder)?;
        }
        for file in staged {
            let place = if file.is_unchanged {
                &self.folder
            } else {
                &self.staging
            };
            privacy::remove_access_of_others(&place.join(&file.name))?;
        }
        Ok(())
    }

    fn set_aside(&self, names: &[String]) -> Result<Option<String>> {
        if names.is_empty() {
            return Ok(None);
        }
        let place = files::private_folder_in(&self.folder, &format!("{SET_ASIDE}-"))?.keep();
        for name in names {
            let (from, to) = (self.folder.join(name), place.join(name));
            fs::create_dir_all(to.parent().unwrap_or(&place))
                .and_then(|()| fs::rename(&from, &to))
                .with_context(|| failure_message("move", &from))?;
        }
        Ok(Some(format!(
            "an earlier version of this tool left no checksums, so in case you edited any of these, they are kept in {}: {}",
            place.display(),
            printable(&first_few(names))
        )))
    }

    fn rename_into_place(&self, name: &str) -> Result<()> {
        let target = self.folder.join(name);
        fs::rename(self.staging.join(name), &target)
            .with_context(|| failure_message("write", &target))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.staging);
        drop(self.lock.take());
        for folder in &self.made_folders {
            // This succeeds only if nothing was committed.
            let _ = fs::remove_dir(folder);
        }
    }
}
