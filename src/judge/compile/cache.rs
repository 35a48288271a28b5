//! The cache of compiled programs. Each has a folder with a list of its files' checksums, since tools
//! that clean a disk may delete the files and leave the folder.

use crate::package::NAME;
use crate::support::files;
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs};

const CHECKSUMS: &str = ".checksums";
const UNFINISHED: &str = ".storing-";
const NAME_LENGTH: usize = 32;

pub struct Cache {
    folder: PathBuf,
    /// The first thing that went wrong. It costs only time.
    warning: OnceLock<String>,
}

fn cache_folder() -> Option<PathBuf> {
    let setting = env::var_os("LEFTOVERS_CACHE").filter(|value| !value.is_empty());
    let folder = (setting.map(PathBuf::from)).or_else(|| Some(dirs::cache_dir()?.join(NAME)))?;
    fs::create_dir_all(&folder).ok()?;
    tempfile::tempfile_in(&folder).ok()?;
    std::path::absolute(folder).ok()
}

fn checksums(folder: &Path) -> Result<String> {
    let line = |(name, path): &(String, PathBuf)| {
        let permissions = path.metadata()?.permissions();
        Ok(format!(
            "{} {permissions:?} {name}\n",
            files::sha256(&fs::read(path)?)
        ))
    };
    files::list(folder)?.files.iter().map(line).collect()
}

fn matches_its_checksums(folder: &Path) -> bool {
    fs::read_to_string(folder.join(CHECKSUMS))
        .is_ok_and(|listed| checksums(folder).is_ok_and(|found| found == listed))
}

impl Cache {
    /// `scratch` stands in for a cache that cannot be written.
    pub fn open(scratch: &Path) -> Self {
        let warning = OnceLock::new();
        let folder = cache_folder().unwrap_or_else(|| {
            let _ = warning.set(
                "cannot write the cache folder, so nothing is cached; set LEFTOVERS_CACHE".into(),
            );
            scratch.to_path_buf()
        });
        Self { folder, warning }
    }

    pub fn warning(&self) -> Option<&str> {
        self.warning.get().map(String::as_str)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn entry_folder(&self, key: &str) -> PathBuf {
        self.folder
            .join(&files::sha256(key.as_bytes())[..NAME_LENGTH])
    }

    pub fn find(&self, key: &str) -> Option<PathBuf> {
        Some(self.entry_folder(key)).filter(|home| matches_its_checksums(home))
    }

    /// Copies what a compiler has left in `work`, and returns where it now is, unless that fails.
    pub fn store(&self, key: &str, work: &Path) -> Option<PathBuf> {
        let stored = self.try_to_store(key, work);
        if let Err(error) = &stored {
            let _ = self.warning.set(format!(
                "some programs are not cached: {}",
                error.root_cause()
            ));
        }
        stored.ok()
    }

    fn try_to_store(&self, key: &str, work: &Path) -> Result<PathBuf> {
        let home = self.entry_folder(key);
        let copy = files::private_folder_in(&self.folder, UNFINISHED)?;
        for (name, path) in files::list(work)?.files {
            let target = copy.path().join(name);
            fs::create_dir_all(target.parent().unwrap_or(&target))?;
            fs::copy(path, target)?;
        }
        files::write_scratch(
            &copy.path().join(CHECKSUMS),
            checksums(copy.path())?.as_bytes(),
        )?;
        // Another process may have won the race, and its result is as good.
        if fs::rename(copy.path(), &home).is_err() && !matches_its_checksums(&home) {
            let _ = fs::remove_dir_all(&home).or_else(|_| fs::remove_file(&home));
            let _ = fs::rename(copy.path(), &home);
            ensure!(
                matches_its_checksums(&home),
                files::failure_message("write", &home)
            );
        }
        Ok(home)
    }
}
