//! The languages: how each is recognised, compiled and run.

use clap::ValueEnum;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Rust,
    C,
    Cpp,
    Python,
    Java,
}

/// The name of a compiled program within its cache folder.
pub const BINARY: &str = "solution";

impl Language {
    /// By the file's ending, or failing that by what only one of the languages would hold.
    pub fn detect(name: &str, source: &[u8]) -> Option<Self> {
        let ending = Path::new(name)
            .extension()
            .and_then(|ending| ending.to_str())
            .unwrap_or("");
        let text = String::from_utf8_lossy(source);
        let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
        Some(match ending.to_ascii_lowercase().as_str() {
            "rs" => Self::Rust,
            "c" if ending == "c" => Self::C,
            "c" | "cc" | "cpp" | "cxx" | "c++" => Self::Cpp,
            "py" | "py3" => Self::Python,
            "java" => Self::Java,
            _ if has(&["fn main("]) => Self::Rust,
            _ if has(&["static void main"]) => Self::Java,
            _ if has(&["#include"]) && has(&["std::", "namespace", "<bits/", "<cstdio>"]) => {
                Self::Cpp
            }
            _ if has(&["#include"]) => Self::C,
            _ if has(&["input(", "sys.stdin", "open(0"]) => Self::Python,
            _ => return None,
        })
    }

    /// Every source is compiled under this name, whatever its own.
    pub fn source_name(self) -> &'static str {
        match self {
            Self::Rust => "solution.rs",
            Self::C => "solution.c",
            Self::Cpp => "solution.cpp",
            Self::Python => "solution.py",
            Self::Java => "Main.java",
        }
    }

    pub fn compiler(self) -> &'static str {
        match self {
            Self::Rust => "rustc",
            Self::C => "gcc",
            Self::Cpp => "g++",
            Self::Python => "python3",
            Self::Java => "javac",
        }
    }

    pub fn compiler_arguments(self, source: &str) -> Vec<&str> {
        match self {
            Self::Rust => vec![
                "--edition=2021",
                "-O",
                "-Cstrip=debuginfo",
                "-o",
                BINARY,
                source,
            ],
            Self::C => vec!["-std=gnu17", "-O2", "-o", BINARY, source, "-lm"],
            Self::Cpp => vec!["-std=gnu++20", "-O2", "-o", BINARY, source],
            Self::Python => vec!["-m", "py_compile", source],
            Self::Java => vec![
                "-J-Duser.language=en",
                "-J-XX:-UsePerfData",
                "-encoding",
                "UTF-8",
                "-d",
                ".",
                source,
            ],
        }
    }
}

/// A small young generation lets one array take nearly all of the memory limit.
pub fn java_flags(memory_mib: u64) -> Vec<String> {
    let sized = [
        format!("-Xmx{memory_mib}m"),
        format!("-Xmn{}m", (memory_mib / 16).max(1)),
    ];
    let fixed = [
        "-Xss64m",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-XX:+ExitOnOutOfMemoryError",
    ];
    sized.into_iter().chain(fixed.map(String::from)).collect()
}

/// What the JVM writes to standard output when its heap is full.
pub const JAVA_OUT_OF_MEMORY: &str = "Terminating due to java.lang.OutOfMemoryError";
