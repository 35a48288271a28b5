//! Reads files with a limit on their size, and writes them so that a failure leaves no half-written file.

mod listing;
mod lock;

pub use listing::{is_clutter, list, names_in, nearest_folder_with, paths_in, walk};
pub use lock::lock_folder;

use super::words::human_size;
use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// The most that any one input, output, answer or source file may hold. The largest valid input
/// is 2 MB, and 12 MB in its most wasteful spelling.
pub const MAX_FILE_BYTES: u64 = 64 << 20;
/// The most files that a folder or an archive may hold.
pub const MAX_FILES: usize = 20_000;

pub fn open(path: &Path) -> Result<File> {
    let file = File::open(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => std::io::Error::new(error.kind(), "there is no such file"),
        _ => error,
    });
    file.with_context(|| failure_message("read", path))
}

/// A name for messages and the bytes behind it. No path, or `-`, is standard input.
pub fn open_or_stdin(path: Option<&Path>) -> Result<(String, Box<dyn Read>)> {
    Ok(match path.filter(|path| *path != Path::new("-")) {
        Some(path) => (path.display().to_string(), Box::new(open(path)?)),
        None => ("standard input".to_string(), Box::new(std::io::stdin())),
    })
}

pub fn failure_message(verb: &str, path: &Path) -> String {
    format!("cannot {verb} {}", path.display())
}

/// The whole file, or `None` if it is over the limit.
pub fn read_if_within_limit(path: &Path) -> Result<Option<Vec<u8>>> {
    let mut file = open(path)?;
    let expected = file.metadata().map_or(0, |metadata| metadata.len());
    let mut bytes = Vec::with_capacity(expected.min(MAX_FILE_BYTES) as usize);
    let mut read = || {
        (&mut file).take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
        file.read(&mut [0])
    };
    let excess = read().with_context(|| failure_message("read", path))?;
    Ok((excess == 0).then_some(bytes))
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let too_large = || {
        format!(
            "{} is over the limit of {}",
            path.display(),
            human_size(MAX_FILE_BYTES)
        )
    };
    read_if_within_limit(path)?.with_context(too_large)
}

/// Writes to a temporary name, then renames. An existing file keeps its permissions, and a link
/// stays a link.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    Replacement::prepare(path, bytes)?.commit()
}

/// Keeps `bytes` beside the file, as in `scores.before-1.csv`, under the first number that is free.
pub fn keep_copy(path: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let ending = path.extension().unwrap_or("csv".as_ref()).display();
    let mut names = (1..).map(|number| path.with_extension(format!("before-{number}.{ending}")));
    let copy = names
        .find(|name| name.symlink_metadata().is_err())
        .unwrap_or_default();
    // This fails if another run has just taken the name.
    let file = File::create_new(&copy).with_context(|| failure_message("write", &copy))?;
    // A memory stick has no rights to set.
    let _ = path
        .metadata()
        .and_then(|old| file.set_permissions(old.permissions()));
    drop(file);
    replace(&copy, bytes)?;
    Ok(copy)
}

/// A file's new contents, whole but still under a temporary name. Dropping it changes nothing.
pub struct Replacement {
    temporary: tempfile::NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    pub fn prepare(path: &Path, bytes: &[u8]) -> Result<Self> {
        let write = || -> std::io::Result<Self> {
            let target = resolved(path)?;
            let folder = target.parent().unwrap_or(&target);
            fs::create_dir_all(folder)?;
            let mut temporary = tempfile::Builder::new()
                .prefix(".leftovers-")
                .make_in(folder, |name| File::create_new(name))?;
            if let Ok(old) = fs::metadata(&target) {
                if !old.is_file() {
                    return Err(std::io::Error::other("it is not a regular file"));
                }
                // A memory stick has no rights to set.
                let _ = temporary.as_file().set_permissions(old.permissions());
            }
            temporary.write_all(bytes)?;
            temporary.as_file().sync_all()?;
            Ok(Self { temporary, target })
        };
        write().with_context(|| failure_message("write", path))
    }

    pub fn temporary_path(&self) -> &Path {
        self.temporary.path()
    }

    pub fn commit(self) -> Result<()> {
        let Self { temporary, target } = self;
        temporary
            .persist(&target)
            .with_context(|| failure_message("write", &target))?;
        Ok(())
    }
}

/// For a file inside a temporary folder, which needs no temporary name of its own.
pub fn write_scratch(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        fs::write(path, bytes)
    };
    write().with_context(|| failure_message("write", path))
}

pub fn scratch_folder() -> Result<tempfile::TempDir> {
    crate::support::interrupt::catch_signals()?;
    let parent = std::env::temp_dir();
    std::path::absolute(&parent)
        .and_then(|parent| private_folder_in(&parent, "leftovers-"))
        .with_context(|| {
            format!(
                "cannot make a temporary folder in `{}`; set TMPDIR",
                parent.display()
            )
        })
}

/// A temporary folder that other users cannot enter, since it may hold a contest's tests or programs.
pub fn private_folder_in(parent: &Path, prefix: &str) -> std::io::Result<tempfile::TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix(prefix).tempdir_in(parent)
}

/// The kind of archive that a file is, by its first bytes. A pipe would lose them, so only a
/// regular file is looked into.
pub fn archive_kind(path: &Path) -> Option<&'static str> {
    let mut start = Vec::new();
    File::open(path.is_file().then_some(path)?)
        .ok()?
        .take(262)
        .read_to_end(&mut start)
        .ok()?;
    let kinds: [(&[u8], &str); 7] = [
        (b"PK", "zip"),
        (b"Rar!\x1a\x07", "RAR"),
        (b"7z\xbc\xaf", "7z"),
        (b"\x1f\x8b", "gzip or tar.gz"),
        (b"BZh", "bzip2 or tar.bz2"),
        (b"\xfd7zXZ", "xz or tar.xz"),
        (b"\x28\xb5\x2f\xfd", "zstd or tar.zst"),
    ];
    let by_start = kinds
        .into_iter()
        .find(|(magic, _)| start.starts_with(magic))
        .map(|(_, kind)| kind);
    (start.get(257..) == Some(b"ustar"))
        .then_some("tar")
        .or(by_start)
}

/// `endings` has a space between each two. Case does not matter.
pub fn has_ending(path: impl AsRef<Path>, endings: &str) -> bool {
    let ending = path.as_ref().extension().unwrap_or_default();
    endings
        .split(' ')
        .any(|known| ending.eq_ignore_ascii_case(known))
}

pub fn sha256(bytes: &[u8]) -> String {
    let digest = Sha256::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The path with its links followed or, if there is no such file yet, just made absolute.
fn resolved(path: &Path) -> std::io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| std::path::absolute(path))
}

/// Whether both paths lead to one file or folder, which need not exist.
pub fn is_same(one: &Path, other: &Path) -> bool {
    resolved(one).ok() == resolved(other).ok()
}

/// A relative path that stays inside its folder, spelled the same on every system.
pub fn is_inner_path(path: &str) -> bool {
    let is_step = |part: &str| !matches!(part, "" | "." | "..");
    path.split('/').all(is_step) && !path.contains(['\\', ':'])
}

/// Fails where [`replace`] would, or where the file is read-only. It changes nothing.
pub fn require_writable(path: &Path) -> Result<()> {
    let check = || {
        if let Ok(old) = path.metadata() {
            ensure!(old.is_file(), "it is not a regular file");
            ensure!(!old.permissions().readonly(), "it is read-only");
            // On Windows this fails while Excel holds the file.
            let opened = File::options().write(true).open(path);
            opened.context("if another program has it open, close it there")?;
        }
        let target = resolved(path)?;
        let folder = target.ancestors().skip(1).find(|folder| folder.exists());
        tempfile::tempfile_in(folder.context("there is no such drive")?)?;
        Ok(())
    };
    check().with_context(|| failure_message("write", path))
}
