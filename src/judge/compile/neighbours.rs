//! Finds the files beside a source that it may include in the sandbox. Classmates' programs may lie
//! there too, so only code that is no whole program counts.

use crate::support::files::{self, has_ending};
use regex_lite::Regex;
use std::path::{Path, PathBuf};

const C_CODE: &str = "c cc cpp cxx c++ h hh hpp hxx inc inl ipp tcc";
const PASCAL_CODE: &str = "pas pp";
const MOST_DEPTH: usize = 3;

/// Headers and units in the folder, and in those below it that hold no program. Links do not count.
pub fn includable_files(folder: &Path) -> Vec<PathBuf> {
    search(folder, MOST_DEPTH).0
}

/// The files that may be included, and whether there is a program too.
fn search(folder: &Path, depth: usize) -> (Vec<PathBuf>, bool) {
    let (mut found, mut has_program) = (Vec::new(), false);
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let (path, Ok(kind)) = (entry.path(), entry.file_type()) else {
            continue;
        };
        if kind.is_dir() && depth > 0 {
            match search(&path, depth - 1) {
                (_, true) => has_program = true,
                (below, false) => found.extend(below),
            }
        } else if kind.is_file() && (has_ending(&path, C_CODE) || has_ending(&path, PASCAL_CODE)) {
            if is_whole_program(&path) {
                has_program = true;
            } else {
                found.push(path);
            }
        }
    }
    (found, has_program)
}

fn is_whole_program(path: &Path) -> bool {
    let bytes = files::read(path).unwrap_or_default();
    let has = |pattern| {
        Regex::new(pattern)
            .expect("a pattern")
            .is_match(&String::from_utf8_lossy(&bytes))
    };
    if has_ending(path, C_CODE) {
        has(r"\bmain\s*\(")
    } else {
        has(r"(?i)\bend\s*\.") && !has(r"(?i)\bunit\s+[\w.]+\s*;")
    }
}
