//! Finds the files beside a source that it may include: headers and units, but no complete program, and
//! only from a folder that is the student's alone.

use super::source::Source;
use crate::package::language::Language;
use crate::support::files::{self, has_ending};
use regex_lite::Regex;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};

const C_CODE: &str = "c cc cpp cxx c++ h hh hpp hxx inc inl ipp tcc";
const PASCAL_CODE: &str = "pas pp";
const MOST_HEADER_BYTES: u64 = 1 << 20;
const MOST_DEPTH: usize = 3;

pub struct Neighbours<'a> {
    sources: &'a [Source],
    /// The headers and units of each folder that has been scanned.
    scanned: Mutex<HashMap<PathBuf, Vec<PathBuf>>>,
}

impl<'a> Neighbours<'a> {
    pub fn new(sources: &'a [Source]) -> Self {
        Self {
            sources,
            scanned: Mutex::default(),
        }
    }

    /// Whether the source's folder holds no program that is, or may be, another student's.
    pub fn is_folder_private(&self, source: &Source) -> bool {
        let Some(folder) = source.folder().filter(|_| !source.student.is_empty()) else {
            return true;
        };
        let is_classmates = |other: &Source| {
            other.student != source.student
                && other
                    .folder()
                    .is_some_and(|other| other.starts_with(folder))
        };
        let includable = self.includable_files(folder);
        let is_program_not_given = |path: PathBuf| {
            Language::by_ending(&path).is_some()
                && !files::is_clutter(&path.file_name().unwrap_or_default().to_string_lossy())
                && !includable.contains(&path)
                && self
                    .sources
                    .iter()
                    .all(|given| given.path.as_ref() != Some(&path))
        };
        !self.sources.iter().any(is_classmates)
            && !files::paths_in(folder).any(is_program_not_given)
    }

    /// Those in the folder, and in the folders below it that hold no program. Links do not count.
    pub fn includable_files(&self, folder: &Path) -> Vec<PathBuf> {
        let mut scanned = self.scanned.lock().unwrap_or_else(PoisonError::into_inner);
        scanned
            .entry(folder.into())
            .or_insert_with(|| search(folder, MOST_DEPTH).0)
            .clone()
    }
}

/// The source's folder, unless the source asks for no file that could lie there.
pub fn folder_if_needed(source: &Source) -> Option<&Path> {
    let request = match source.language {
        Language::C | Language::Cpp => r"#\s*(include|import|embed)\w*\s*[^<\s\w]|#\s*include\s+\w",
        Language::Pascal => r"(?i)\buses\b|\$i(nclude)?\s",
        _ => return None,
    };
    let request = Regex::new(request).expect("a pattern");
    source
        .folder()
        .filter(|_| request.is_match(&String::from_utf8_lossy(&source.bytes)))
}

/// Whether a C compiler's words say that it missed a file which lies beside the source, but is closed.
pub fn is_refused_one(source: &Source, words: &str, neighbours: &Neighbours) -> bool {
    let complaint =
        Regex::new(r"error: (?:(.+): No such file|'(.+)' file not found)").expect("a pattern");
    let name = complaint
        .captures(words)
        .and_then(|found| found.get(1).or(found.get(2)));
    source.folder().zip(name).is_some_and(|(folder, name)| {
        let path = folder.join(name.as_str());
        path.is_file() && !neighbours.includable_files(folder).contains(&path)
    })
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
        } else if kind.is_file()
            && let Some(code) = code_in(&path)
        {
            if is_whole_program(&path, &code) {
                has_program = true;
            } else {
                found.push(path);
            }
        }
    }
    (found, has_program)
}

/// A C++ library's headers may have no ending, as `atcoder/dsu`.
fn code_in(path: &Path) -> Option<String> {
    let text = || Some(String::from_utf8_lossy(&files::read(path).ok()?).into_owned());
    if has_ending(path, C_CODE) || has_ending(path, PASCAL_CODE) {
        text()
    } else if path.extension().is_none() && path.metadata().ok()?.len() < MOST_HEADER_BYTES {
        text().filter(|text| text.contains("#include"))
    } else {
        None
    }
}

fn is_whole_program(path: &Path, code: &str) -> bool {
    // Comments and strings come first, so that a `main` in one of them is not found by itself.
    static PATTERNS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        [
            r#"//.*|(?s:/\*.*?\*/)|"(?:\\.|[^"\\\n])*"|'\\?.'|\bmain\b"#,
            r"(?i)\bend\s*\.",
            r"(?i)\bunit\s+[\w.]+\s*;",
        ]
        .map(|pattern| Regex::new(pattern).expect("a pattern"))
    });
    let [c_tokens, last_end, unit_heading] = &*PATTERNS;
    if has_ending(path, PASCAL_CODE) {
        return !unit_heading.is_match(code) && last_end.is_match(code);
    }
    // The pattern is slow, and few headers have the word, even in a comment.
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .any(|word| word == "main")
        && c_tokens
            .find_iter(code)
            .any(|token| token.as_str() == "main")
}
