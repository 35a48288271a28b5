//! The folder that `build` and `statement` write to: its record, the contest that it may hold, and
//! the way in which files get into it.

pub mod contest;
pub mod privacy;
pub mod record;
mod released;
pub mod secret;
pub mod staging;

use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED};
use crate::package::{Files, Package};
use crate::support::files;
use std::path::{Path, PathBuf};

const DEFAULT: &str = "dist";
/// Deep enough for `contests/2026/spring/final`.
const SEARCH_DEPTH: usize = 4;

/// The folder that is meant without `--out`. It is the package's if the command runs within that.
pub fn default_folder(package: &Package) -> PathBuf {
    let around_contest = || files::nearest_folder_with(&format!("{DEFAULT}/{CONTEST_SEED}"));
    let above = package
        .files
        .way_up()
        .map(PathBuf::from)
        .or_else(around_contest)
        .unwrap_or_default();
    without_dot(&above).join(DEFAULT)
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

pub fn holds_contest(folder: &Path) -> bool {
    let is_recorded = || {
        record::read_saved(folder)
            .is_ok_and(|saved| saved.is_some_and(|record| record.contest.is_some()))
    };
    [CONTEST_SEED, CONTEST_KEY]
        .iter()
        .any(|name| folder.join(name).exists())
        || is_recorded()
}

/// The contests that a command finds with no `--out`. The built-in package has no folder, so the
/// one around `dist` stands for it.
pub fn find_contests(package: &Package) -> Vec<PathBuf> {
    let default = default_folder(package);
    let around_default = default.parent().unwrap_or(&default);
    let mut found = Vec::new();
    if let Files::Folder(root) = &package.files {
        search(root, SEARCH_DEPTH, &mut found);
    }
    search(around_default, 1, &mut found);
    found.sort();
    found
}

fn search(folder: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    let path = Path::new(".").join(folder);
    for name in files::names_in(&path) {
        let subfolder = without_dot(folder).join(&name);
        if !subfolder.is_dir() || name == ".git" || subfolder.join("CACHEDIR.TAG").exists() {
            continue;
        }
        let is_same = |other: &PathBuf| files::is_same(other, &subfolder);
        if holds_contest(&subfolder) {
            if !found.iter().any(is_same) {
                found.push(subfolder);
            }
        } else if depth > 1 {
            search(&subfolder, depth - 1, found);
        }
    }
}
