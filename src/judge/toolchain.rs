//! Which compiler a language gets, and with which flags: the judge's, then the setter's.

use crate::formats::format::Format;
use crate::language::Language;
use crate::package::manifest::Manifest;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone)]
pub struct Invocation {
    pub program: String,
    pub flags: Vec<String>,
}

/// The program, and its flags for a judge that has none for the language.
fn usual(language: Language) -> (&'static str, &'static str) {
    match language {
        Language::Rust => ("rustc", "--edition=2021 -O"),
        Language::C => ("gcc", "-O2"),
        Language::Cpp => ("g++", "-O2"),
        Language::Python => (if cfg!(windows) { "python" } else { "python3" }, ""),
        Language::Java => ("javac", ""),
        Language::Pascal => ("fpc", "-O2"),
    }
}

impl Invocation {
    pub fn new(language: Language, judge: &Format, manifest: &Manifest) -> Self {
        let (program, flags) = usual(language);
        let flags = judge
            .compilers
            .iter()
            .find(|(known, _)| *known == language)
            .map_or(flags, |(_, flags)| flags);
        let words = |text: &str| {
            text.split_whitespace()
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let mut invocation = Self {
            program: program.into(),
            flags: words(flags),
        };
        invocation.amend(&manifest.compilers[language as usize]);
        let setting = std::env::var(format!(
            "LEFTOVERS_{}",
            Language::KEYS[language as usize].to_uppercase()
        ))
        .unwrap_or_default();
        invocation.amend(&if Path::new(&setting).is_file() {
            vec![setting]
        } else {
            words(&setting)
        });
        invocation
    }

    /// A first word that is no flag is the program. A flag such as `-std=…` replaces its like.
    fn amend(&mut self, mut words: &[String]) {
        if let [program, flags @ ..] = words
            && !program.starts_with('-')
        {
            (self.program, words) = (program.clone(), flags);
        }
        let stem = |flag: &str| flag.split_once('=').map(|(stem, _)| stem.to_string());
        self.flags
            .retain(|old| stem(old).is_none() || words.iter().all(|new| stem(new) != stem(old)));
        self.flags.extend_from_slice(words);
    }
}

pub struct Toolchain {
    pub compiler: PathBuf,
    pub version: String,
}

impl Toolchain {
    /// `None` if the program is not installed.
    pub fn find(language: Language, program: &str) -> Option<Self> {
        let ask = |program: &Path, arguments: &[&str]| {
            let reply = Command::new(program).args(arguments).output().ok()?;
            let text = String::from_utf8_lossy(&[reply.stdout, reply.stderr].concat())
                .trim()
                .to_string();
            reply.status.success().then_some(text)
        };
        let mut compiler = std::path::absolute(which::which(program).ok()?).ok()?;
        // A version manager's shim is slow, and may choose otherwise in another folder.
        let real = match language {
            Language::Python => {
                ask(&compiler, &["-c", "import sys; print(sys.executable)"]).map(PathBuf::from)
            }
            Language::Rust if program == "rustc" => {
                ask(&compiler, &["--print=sysroot"]).map(|root| {
                    Path::new(&root)
                        .join("bin/rustc")
                        .with_extension(std::env::consts::EXE_EXTENSION)
                })
            }
            // Links are followed so that `java` is the one that belongs to this `javac`.
            Language::Java if cfg!(unix) => compiler.canonicalize().ok(),
            _ => None,
        };
        compiler = real.filter(|path| path.is_file()).unwrap_or(compiler);
        let flag = match language {
            Language::Java => "-version",
            Language::Pascal => "-iV",
            _ => "--version",
        };
        Some(Self {
            version: ask(&compiler, &[flag])?,
            compiler,
        })
    }
}
