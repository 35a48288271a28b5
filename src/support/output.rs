//! The output folder. Files are made in a staging folder and renamed into place once all are
//! whole, so a build that fails or is interrupted leaves the previous output as it was.

use super::files::{self, failure_message};
use super::interrupt;
use super::parallel;
use anyhow::{Context, Result, ensure};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const STAGING: &str = ".leftovers-staging";
/// The tests that the last build unpacked, in the format of `sha256sum`. Nothing else is ever
/// deleted, and one of these only while it is unchanged.
const RECORD: &str = ".leftovers-written";

type Checksums = BTreeMap<String, String>;

struct Staged {
    name: String,
    /// Given if the file goes on the record.
    sha256: Option<String>,
    /// A file that is already right is left alone: replacing one makes the system wait for the disk.
    is_unchanged: bool,
}

#[derive(PartialEq)]
enum Privacy {
    None,
    Files,
    Folder,
}

pub struct Output {
    folder: PathBuf,
    staging: PathBuf,
    /// The folder, and those above it, that did not exist before.
    made_folders: Vec<PathBuf>,
    staged: Mutex<Vec<Staged>>,
    privacy: Privacy,
    lock: Option<File>,
}

impl Output {
    pub fn open(folder: &Path) -> Result<Self> {
        let missing = folder.ancestors().take_while(|above| !above.exists());
        let made_folders = missing.map(Path::to_path_buf).collect();
        fs::create_dir_all(folder).with_context(|| failure_message("write to", folder))?;
        let lock = lock_folder(folder);
        interrupt::catch_signals()?;
        let staging = folder.join(STAGING);
        // A build that was killed outright leaves this behind.
        let _ = fs::remove_dir_all(&staging);
        fs::create_dir_all(&staging).with_context(|| failure_message("write to", folder))?;
        Ok(Self {
            folder: folder.to_path_buf(),
            staging,
            made_folders,
            staged: Mutex::default(),
            privacy: Privacy::None,
            lock,
        })
    }

    /// Lets only their owner read the files, and with `whole_folder` the folder too.
    pub fn keep_private(&mut self, whole_folder: bool) -> Result<()> {
        self.privacy = if whole_folder {
            Privacy::Folder
        } else {
            Privacy::Files
        };
        remove_access_of_others(&self.staging)
    }

    /// A file under a name of this tool's own, which replaces any file of that name.
    pub fn stage(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.stage_with(name, bytes, None)
    }

    /// A file that a later build may no longer have.
    pub fn stage_recorded(&self, name: &str, bytes: &[u8], sha256: String) -> Result<()> {
        self.stage_with(name, bytes, Some(sha256))
    }

    fn stage_with(&self, name: &str, bytes: &[u8], sha256: Option<String>) -> Result<()> {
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

    /// Returns the names of all the files that were staged.
    pub fn commit(mut self) -> Result<Vec<String>> {
        let staged = std::mem::take(
            self.staged
                .get_mut()
                .unwrap_or_else(PoisonError::into_inner),
        );
        let earlier = recorded_files(&self.folder);
        // Whatever can fail is tried before the first rename.
        let mut current = Checksums::new();
        for file in &staged {
            self.require_free_place(file, &earlier)?;
            if let Some(sha256) = &file.sha256 {
                current.insert(file.name.clone(), sha256.clone());
            }
        }
        let record = record_lines(&current);
        files::write_scratch(&self.staging.join(RECORD), record.as_bytes())?;
        interrupt::check()?;
        let changed: Vec<&Staged> = staged.iter().filter(|file| !file.is_unchanged).collect();
        let parents = changed
            .iter()
            .filter_map(|file| Path::new(&file.name).parent());
        for parent in BTreeSet::from_iter(parents) {
            let parent = self.folder.join(parent);
            fs::create_dir_all(&parent)
                .and_then(|()| tempfile::tempfile_in(&parent))
                .with_context(|| failure_message("write to", &parent))?;
        }
        if self.privacy == Privacy::Folder {
            remove_access_of_others(&self.folder)?;
        }
        if self.privacy != Privacy::None {
            for file in &staged {
                let place = if file.is_unchanged {
                    &self.folder
                } else {
                    &self.staging
                };
                remove_access_of_others(&place.join(&file.name))?;
            }
        }

        if !current.is_empty() {
            for (name, sha256) in earlier
                .iter()
                .filter(|(name, _)| !current.contains_key(*name))
            {
                let stale = self.folder.join(name);
                if has_checksum(&stale, sha256) {
                    fs::remove_file(&stale).with_context(|| failure_message("remove", &stale))?;
                }
            }
            self.rename_into_place(RECORD)?;
        }
        parallel::try_map(&changed, |file| self.rename_into_place(&file.name))?;
        Ok(staged.into_iter().map(|file| file.name).collect())
    }

    fn require_free_place(&self, file: &Staged, recorded: &Checksums) -> Result<()> {
        let target = self.folder.join(&file.name);
        let shown = target.display();
        ensure!(
            !target.is_dir(),
            "cannot write {shown}: a folder has that name"
        );
        let is_ours =
            file.sha256.is_none() || recorded.contains_key(&file.name) || file.is_unchanged;
        ensure!(
            is_ours || !target.exists(),
            "{shown} was not written by a build; move it, or give another --out"
        );
        if let Some(above) = target.ancestors().skip(1).find(|above| above.exists()) {
            ensure!(
                above.is_dir(),
                "cannot write {shown}: {} is no folder",
                above.display()
            );
        }
        Ok(())
    }

    fn rename_into_place(&self, name: &str) -> Result<()> {
        let target = self.folder.join(name);
        fs::rename(self.staging.join(name), &target)
            .with_context(|| failure_message("write", &target))
    }
}

/// A hidden file of the output folder, which has a word and a file's name on each line.
pub fn read_record(path: &Path) -> BTreeMap<String, String> {
    let text = fs::read_to_string(path).unwrap_or_default();
    (text.lines().filter_map(|line| line.split_once("  ")))
        .filter(|(_, name)| files::is_inner_path(name))
        .map(|(word, name)| (name.to_string(), word.to_string()))
        .collect()
}

pub fn record_lines(record: &BTreeMap<String, String>) -> String {
    let line = |(name, word)| format!("{word}  {name}\n");
    record.iter().map(line).collect()
}

/// The files that the last build staged with [`Output::stage_recorded`].
pub fn recorded_files(folder: &Path) -> Checksums {
    read_record(&folder.join(RECORD))
}

/// Two builds into one folder take turns, where the file system can lock.
#[cfg(not(windows))]
fn lock_folder(folder: &Path) -> Option<File> {
    File::open(folder)
        .ok()
        .filter(|handle| handle.lock().is_ok())
}

/// Windows cannot lock a folder, so this holds a file that nobody else may open, and that goes
/// with its handle.
#[cfg(windows)]
fn lock_folder(folder: &Path) -> Option<File> {
    use std::os::windows::fs::OpenOptionsExt;
    use windows_sys::Win32::Foundation::{ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION};
    use windows_sys::Win32::Storage::FileSystem::FILE_FLAG_DELETE_ON_CLOSE;
    let mut options = File::options();
    options
        .write(true)
        .create(true)
        .share_mode(0)
        .custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    // Access is also denied for the moment in which the last holder's file is being deleted.
    let mut denials = 0..20;
    loop {
        match options
            .open(folder.join(".leftovers-lock"))
            .map_err(|error| error.raw_os_error().map(|code| code as u32))
        {
            Err(Some(ERROR_SHARING_VIOLATION)) => {}
            Err(Some(ERROR_ACCESS_DENIED)) if denials.next().is_some() => {}
            other => return other.ok(),
        }
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}

/// On Windows a file has the rights of its folder, which in a user's profile are that user's alone.
fn remove_access_of_others(path: &Path) -> Result<()> {
    let permissions = fs::metadata(path)
        .with_context(|| failure_message("read", path))?
        .permissions();
    #[cfg(unix)]
    let permissions = {
        use std::os::unix::fs::PermissionsExt;
        fs::Permissions::from_mode(permissions.mode() & !0o077)
    };
    // A memory stick has no rights to set, and must still take the build.
    if let Err(error) = fs::set_permissions(path, permissions) {
        crate::support::terminal::warn_once(format!("cannot make the output private: {error}"));
    }
    Ok(())
}

fn has_checksum(path: &Path, sha256: &str) -> bool {
    files::read(path).is_ok_and(|bytes| files::sha256(&bytes) == sha256)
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
