//! Spells a program's path so that it means the same file from whichever folder `judge` is run.

use std::path::{Component, Path, PathBuf};

/// Without `.` and `..`. The file need not exist.
pub fn absolute(path: impl AsRef<Path>) -> PathBuf {
    let mut absolute = PathBuf::new();
    for step in std::env::current_dir()
        .unwrap_or_default()
        .join(path)
        .components()
    {
        match step {
            Component::ParentDir => drop(absolute.pop()),
            step => absolute.push(step),
        }
    }
    absolute
}
