//! A source file, and the language that it is in.

use crate::package::language::Language;
use crate::support::files::{self, has_ending};
use crate::support::reading::decode;
use anyhow::{Result, bail, ensure};
use regex_lite::Regex;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The endings of languages that the tool cannot run. What such a file holds is never guessed at.
const OTHER_LANGUAGES: &str = "ada adb bas cs d dart f90 go hs jl js kt kts lua mjs ml nim php pl r rb scala sh swift ts vb zig";
/// Nor is what these hold: they lie among sources, but are no programs.
const NO_PROGRAMS: &str = "ans cdf csv h hh hpp html in inc ipynb json log md out xml";
const ARCHIVES: &str = "7z bz2 gz rar tar tgz xz zip zst";

pub struct Source {
    /// As it is shown to the user.
    pub name: String,
    /// Whose it is; empty for the package's own.
    pub student: String,
    pub bytes: Vec<u8>,
    pub language: Language,
    /// Absolute; `None` for one that is built in.
    pub path: Option<PathBuf>,
}

/// Whether a file is somebody's program, even if the tool cannot run it.
pub fn is_program(name: &str) -> bool {
    has_ending(name, OTHER_LANGUAGES) || Language::by_ending(name.as_ref()).is_some()
}

pub fn is_archive(name: &str) -> bool {
    has_ending(name, ARCHIVES)
}

/// By what only one of the languages would hold.
fn guess_language(source: &[u8]) -> Option<Language> {
    let text = String::from_utf8_lossy(source);
    let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
    let has_braces = || {
        text.lines()
            .any(|line| line.trim_end().ends_with(") {") || line.trim_end().ends_with("){"))
            || has(&["console.log", "println("])
    };
    let lower_case = text.to_lowercase();
    if source.contains(&0) {
        None
    } else if has(&["fn main("]) {
        Some(Language::Rust)
    } else if has(&["static void main"]) {
        Some(Language::Java)
    } else if has(&["#include"]) && has(&["std::", "namespace", "<bits/", "<cstdio>"]) {
        Some(Language::Cpp)
    } else if has(&["#include"]) {
        Some(Language::C)
    } else if lower_case.trim_end().ends_with("end.") && lower_case.contains("begin") {
        Some(Language::Pascal)
    } else if has(&["input(", "sys.stdin", "open(0"]) && !has_braces() {
        Some(Language::Python)
    } else {
        None
    }
}

impl Source {
    pub fn new(
        name: String,
        saved: &[u8],
        path: Option<&Path>,
        language: Option<Language>,
    ) -> Result<Self> {
        ensure!(!is_archive(&name), "{name} is an archive; unpack it first");
        // javac takes no byte-order mark, and no compiler takes UTF-16.
        let mut bytes = Vec::new();
        decode::utf8_stream(saved).read_to_end(&mut bytes)?;
        let may_be_guessed = !has_ending(&name, OTHER_LANGUAGES) && !has_ending(&name, NO_PROGRAMS);
        let mut language = language.or_else(|| Language::by_ending(name.as_ref()));
        if language.is_none() && may_be_guessed {
            language = guess_language(&bytes);
        }
        let Some(language) = language else {
            bail!(
                "{name} is in no language that the tool knows (.cpp, .c, .pas, .py, .java, .rs); if it is, give --language"
            );
        };
        Ok(Self {
            name,
            student: String::new(),
            bytes,
            language,
            path: path.map(std::path::absolute).transpose()?,
        })
    }

    pub fn read(name: String, path: &Path, language: Option<Language>) -> Result<Self> {
        Self::new(name, &files::read(path)?, Some(path), language)
    }

    pub fn folder(&self) -> Option<&Path> {
        self.path.as_ref()?.parent()
    }

    /// A warning, if the words of a failure ask for a file that lies beside the source.
    pub fn missing_file_warning(&self, words: &str) -> Option<String> {
        let complaint = Regex::new(self.language.facts().missing_file?).expect("a pattern");
        let wanted: Vec<_> = complaint.captures_iter(words).collect();
        let is_wanted = |path: &PathBuf| {
            let stem = path.file_stem().unwrap_or_default();
            let is_code = path.is_dir() || Language::by_ending(path) == Some(self.language);
            is_code
                && wanted
                    .iter()
                    .any(|name| stem.eq_ignore_ascii_case(&name[1]))
        };
        let neighbours = self.folder()?.read_dir().ok()?.flatten();
        let path = neighbours.map(|entry| entry.path()).find(is_wanted)?;
        Some(format!(
            "it needs {}, which lies beside it, but a judge takes one file",
            path.file_name()?.display()
        ))
    }

    /// A warning, if the source names a file of input or output, as many contests ask.
    pub fn file_io_warning(&self) -> Option<String> {
        let file_name =
            Regex::new(r#"(?i)["']([^"'\s]*\.(?:in|inp|out|txt))["']"#).expect("a pattern");
        let text = String::from_utf8_lossy(&self.bytes);
        let name = &file_name.captures(&text)?[1];
        Some(format!(
            "it printed nothing, and it names the file {name}; this problem uses standard input and output, not files"
        ))
    }

    /// Judges compile the bytes as they are, so this changes no verdict.
    pub fn encoding_warning(&self) -> Option<String> {
        let valid = &self.bytes[..str::from_utf8(&self.bytes).err()?.valid_up_to()];
        let mut warning = format!(
            "line {} is not UTF-8; save the file as UTF-8",
            valid.split(|&byte| byte == b'\n').count()
        );
        let mut lines = self
            .bytes
            .split(|&byte| byte == b'\n')
            .map(<[u8]>::trim_ascii_end);
        let joining = lines.position(|line| {
            matches!(line, [.., 0x81..=0xFE, b'\\']) && str::from_utf8(line).is_err()
        });
        if matches!(self.language, Language::C | Language::Cpp)
            && let Some(index) = joining
        {
            warning += &format!(
                ". The last character of line {} ends in a backslash, which swallows the next line",
                index + 1
            );
        }
        Some(warning)
    }
}
