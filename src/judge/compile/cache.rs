//! The cache of compiled programs. Each has a folder with a list of its files' checksums, since tools
//! that clean a disk may delete the files and leave the folder.

use crate::support::files;
use crate::support::terminal::warn;
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::{env, fs};

const CHECKSUMS: &str = ".checksums";
const UNFINISHED: &str = ".storing-";
const NAME_LENGTH: usize = 32;

pub struct Cache(PathBuf);

fn cache_folder() -> Option<PathBuf> {
    let setting = |name: &str| {
        env::var_os(name)
            .filter(|value| !value.is_empty())
            .map(PathBuf::from)
    };
    let base = || {
        setting("XDG_CACHE_HOME")
            .or_else(|| setting("LOCALAPPDATA"))
            .or_else(|| Some(env::home_dir()?.join(".cache")))
    };
    let folder = setting("LEFTOVERS_CACHE").or_else(|| Some(base()?.join("leftovers")))?;
    fs::create_dir_all(&folder).ok()?;
    tempfile::tempfile_in(&folder).ok()?;
    #[cfg(unix)]
    make_private_unless_shared(&folder);
    std::path::absolute(folder).ok()
}

/// Each new entry is private anyway, but those of earlier releases are not.
#[cfg(unix)]
fn make_private_unless_shared(folder: &Path) {
    use std::os::unix::fs::PermissionsExt;
    let is_entry = |name: &String| name.len() == NAME_LENGTH || name.starts_with(UNFINISHED);
    let can_anyone_write = folder
        .metadata()
        .is_ok_and(|found| found.permissions().mode() & 0o002 != 0);
    if !can_anyone_write && files::names_in(folder).iter().all(is_entry) {
        let _ = fs::set_permissions(folder, fs::Permissions::from_mode(0o700));
    }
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
        Self(cache_folder().unwrap_or_else(|| {
            warn("cannot write the cache folder, so nothing is cached; set LEFTOVERS_CACHE");
            scratch.to_path_buf()
        }))
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    fn entry_folder(&self, key: &str) -> PathBuf {
        self.0.join(&files::sha256(key.as_bytes())[..NAME_LENGTH])
    }

    pub fn find(&self, key: &str) -> Option<PathBuf> {
        Some(self.entry_folder(key)).filter(|home| matches_its_checksums(home))
    }

    /// Copies what a compiler has left in `work`, and returns where it now is.
    pub fn store(&self, key: &str, work: &Path) -> Result<PathBuf> {
        let home = self.entry_folder(key);
        let copy = files::private_folder_in(&self.0, UNFINISHED)?;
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
