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

/// The way from a folder to a file, with `/`. Both are absolute, and so is the result if they share
/// nothing but the root.
pub fn relative(file: &Path, folder: &Path) -> String {
    let above = folder
        .ancestors()
        .take_while(|above| above.parent().is_some());
    let way = above.enumerate().find_map(|(steps, above)| {
        Some(Path::new(&"../".repeat(steps)).join(file.strip_prefix(above).ok()?))
    });
    let way = way.as_deref().unwrap_or(file).to_string_lossy();
    way.replace(std::path::MAIN_SEPARATOR, "/")
}
