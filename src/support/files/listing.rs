//! Finds the files in and below a folder.

use super::{MAX_FILES, failure_message};
use crate::support::names;
use anyhow::{Result, anyhow, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub struct Entry {
    /// Relative, with `/`.
    pub name: String,
    pub path: PathBuf,
    /// Whether it is a folder whose own entries are listed too.
    pub is_entered: bool,
}

/// All that lies below a folder, in order, and the encoding that was guessed for names that are not
/// UTF-8. Links are never entered, and other folders only if `enters` says so.
pub fn walk(
    folder: &Path,
    enters: impl Fn(&Path) -> bool,
) -> Result<(Vec<Entry>, Option<&'static str>)> {
    let mut found = Vec::new();
    let mut walker = WalkDir::new(folder).min_depth(1).into_iter();
    while let Some(entry) = walker.next() {
        let entry =
            entry.map_err(|error| anyhow!("{}: {error}", failure_message("read", folder)))?;
        let is_entered = entry.file_type().is_dir() && enters(entry.path());
        if entry.file_type().is_dir() && !is_entered {
            walker.skip_current_dir();
        }
        let steps = entry.path().strip_prefix(folder)?.iter();
        let name = Vec::from_iter(steps.map(OsStr::as_encoded_bytes)).join(&b'/');
        found.push((name, entry.into_path(), is_entered));
        ensure!(
            found.len() <= MAX_FILES,
            "{} holds over {MAX_FILES} files",
            folder.display()
        );
    }
    let spellings: Vec<&[u8]> = found.iter().map(|(name, ..)| &name[..]).collect();
    let (names, encoding) = names::decode(&spellings);
    let entry = |(name, (_, path, is_entered))| Entry {
        name,
        path,
        is_entered,
    };
    let mut entries: Vec<Entry> = names.into_iter().zip(found).map(entry).collect();
    entries.sort_by(|one, other| one.name.cmp(&other.name));
    Ok((entries, encoding))
}

/// What lies below a folder, by relative names with `/`, in order.
#[derive(Default)]
pub struct Listing {
    pub files: Vec<(String, PathBuf)>,
    /// Hidden files and folders, and what systems and tools leave behind.
    pub clutter: Vec<String>,
    /// Links to folders, broken links and devices.
    pub irregular: Vec<String>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
}

pub fn is_clutter(name: &str) -> bool {
    let is_ignored =
        |part: &str| ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"].contains(&part);
    name.split('/')
        .any(|part| part.starts_with('.') || is_ignored(part))
}

pub fn list(folder: &Path) -> Result<Listing> {
    let enters = |path: &Path| !is_clutter(&path.file_name().unwrap_or_default().to_string_lossy());
    let (entries, encoding) = walk(folder, enters)?;
    let mut listing = Listing {
        encoding,
        ..Listing::default()
    };
    for Entry { name, path, .. } in entries.into_iter().filter(|entry| !entry.is_entered) {
        if is_clutter(&name) {
            listing.clutter.push(name);
        } else if path.is_file() {
            listing.files.push((name, path));
        } else {
            listing.irregular.push(name);
        }
    }
    Ok(listing)
}

/// What lies directly in a folder; nothing if it cannot be read.
pub fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}

/// The names of the same, in order.
pub fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<String> = paths_in(folder)
        .map(|path| path.file_name().unwrap_or_default().display().to_string())
        .collect();
    names.sort();
    names
}

/// The current folder or one above it, as `.` or as in `../..`.
pub fn nearest_folder_with(name: &str) -> Option<PathBuf> {
    let here = std::env::current_dir().ok()?;
    Some(
        match here
            .ancestors()
            .position(|folder| folder.join(name).exists())?
        {
            0 => ".".into(),
            steps => std::iter::repeat_n("..", steps).collect(),
        },
    )
}
