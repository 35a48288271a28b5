//! The languages that solutions are written in, with the compiler and file ending of each.

use std::path::Path;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Rust,
    C,
    Cpp,
    Python,
    Java,
    Pascal,
}

pub struct Facts {
    /// As in the name of its variable, such as `LEFTOVERS_CPP`.
    pub key: &'static str,
    pub name: &'static str,
    pub endings: &'static [&'static str],
    /// Every source is compiled under this name, whatever its own.
    pub working_name: &'static str,
    pub compiler: &'static str,
    pub version_flag: &'static str,
    /// They come first, so that a judge's or a user's flags win over them.
    pub default_flags: &'static [&'static str],
    /// For a judge that has no flags of its own for the language.
    pub usual_flags: &'static str,
    /// They come last. `{source}` and `{binary}` stand for those files.
    pub arguments: &'static [&'static str],
    /// After the arguments, they bring out the warnings. `None` if a second compiling would tell nothing new.
    pub warning_flags: Option<&'static [&'static str]>,
    /// Each, with a folder joined to it, lets the compiler read the files there.
    pub search_flags: &'static [&'static str],
    /// A pattern for the complaint about another file of the program. It captures that file's stem.
    pub missing_file: Option<&'static str>,
    /// What a program says when the system refuses it memory.
    pub failed_allocation: Option<&'static str>,
    /// A program that prints [`TRIAL_ANSWER`] under any standard of the language.
    pub trial: &'static str,
}

pub const TRIAL_ANSWER: &[u8] = b"5\n";

const C: Facts = Facts {
    key: "c",
    name: "C",
    endings: &["c"],
    working_name: "solution.c",
    compiler: "gcc",
    version_flag: "--version",
    default_flags: &[],
    usual_flags: "-O2",
    // Windows has no library of its own for maths.
    arguments: if cfg!(windows) {
        &["-o{binary}", "{source}"]
    } else {
        &["-o{binary}", "{source}", "-lm"]
    },
    // GCC finds most uses of an unset variable only while it optimises.
    warning_flags: Some(&["-O2", "-Wall", "-Wno-sign-compare", "-Wno-unused-result"]),
    search_flags: &["-iquote"],
    missing_file: None,
    failed_allocation: None,
    trial: "#include <stdio.h>\nint main(void) { puts(\"5\"); return 0; }\n",
};

const CPP: Facts = Facts {
    key: "cpp",
    name: "C++",
    endings: &["cpp", "cc", "cxx", "c++", "C"],
    working_name: "solution.cpp",
    compiler: "g++",
    failed_allocation: Some("std::bad_alloc"),
    trial: "#include <iostream>\nint main() { std::cout << 5; }\n",
    ..C
};

const RUST: Facts = Facts {
    key: "rust",
    name: "Rust",
    endings: &["rs"],
    working_name: "solution.rs",
    compiler: "rustc",
    version_flag: "--version",
    default_flags: &["-Cstrip=debuginfo"],
    usual_flags: "--edition=2021 -O",
    arguments: &["--emit=link,dep-info=.inputs", "-o{binary}", "{source}"],
    warning_flags: Some(&[]),
    search_flags: &[],
    missing_file: Some(r"file not found for module `([^`]+)`"),
    failed_allocation: Some("memory allocation of"),
    trial: "fn main() { println!(\"5\"); }\n",
};

/// `py_compile` passes over a comment that is not UTF-8, at which the interpreter stops.
const PYTHON_CHECK: &str = "
import sys, tokenize, traceback
try:
    compile(tokenize.open(sys.argv[1]).read(), sys.argv[1], 'exec')
except (SyntaxError, ValueError) as error:
    sys.exit(''.join(traceback.format_exception_only(type(error), error)))";

const PYTHON: Facts = Facts {
    key: "python",
    name: "Python",
    endings: &["py", "py3"],
    working_name: "solution.py",
    compiler: if cfg!(windows) { "python" } else { "python3" },
    version_flag: "--version",
    // As on a Linux judge, whatever the system's code page.
    default_flags: &["-X", "utf8"],
    usual_flags: "",
    arguments: &["-I", "-c", PYTHON_CHECK, "{source}"],
    warning_flags: None,
    search_flags: &[],
    missing_file: Some(r"No module named '([^'.]+)"),
    failed_allocation: Some("MemoryError"),
    trial: "print(5)\n",
};

const JAVA: Facts = Facts {
    key: "java",
    name: "Java",
    endings: &["java"],
    working_name: "Main.java",
    compiler: "javac",
    version_flag: "-version",
    default_flags: &["-J-XX:-UsePerfData", "-encoding", "UTF-8"],
    usual_flags: "",
    arguments: &["-J-Duser.language=en", "-cp", ".", "-d", ".", "{source}"],
    warning_flags: None,
    search_flags: &[],
    missing_file: Some(r"(?:symbol: +(?:class|variable)|error: package) ([^\s.]+)"),
    failed_allocation: None,
    trial: "public class Main { public static void main(String[] words) { System.out.println(5); } }\n",
};

const PASCAL: Facts = Facts {
    key: "pascal",
    name: "Pascal",
    endings: &["pas", "pp"],
    working_name: "solution.pas",
    compiler: "fpc",
    version_flag: "-iV",
    default_flags: &[],
    usual_flags: "-O2",
    arguments: &["-l-", "-v0e", "-FU.", "-o{binary}", "{source}"],
    warning_flags: Some(&["-vw"]),
    search_flags: &["-Fi", "-Fu"],
    missing_file: Some(r"Can't find unit (\S+)"),
    failed_allocation: Some("Runtime error 203|EOutOfMemory"),
    trial: "begin writeln(5) end.\n",
};

impl Language {
    pub const ALL: [Self; 6] = [
        Self::Rust,
        Self::C,
        Self::Cpp,
        Self::Python,
        Self::Java,
        Self::Pascal,
    ];

    pub const fn facts(self) -> &'static Facts {
        match self {
            Self::Rust => &RUST,
            Self::C => &C,
            Self::Cpp => &CPP,
            Self::Python => &PYTHON,
            Self::Java => &JAVA,
            Self::Pascal => &PASCAL,
        }
    }

    /// Case matters only between `.c` and `.C`.
    pub fn by_ending(path: &Path) -> Option<Self> {
        let ending = path.extension()?.to_str()?;
        let find = |ending: &str| {
            let has_it = |language: &Self| language.facts().endings.contains(&ending);
            Self::ALL.into_iter().find(has_it)
        };
        find(ending).or_else(|| find(&ending.to_lowercase()))
    }
}
