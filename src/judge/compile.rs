//! Compiles sources, with a cache keyed by source, compiler and flags.

use super::language::{BINARY, Language, java_flags};
use super::process::{Ending, Job, Runner};
use crate::files;
use crate::reading::decode;
use crate::terminal::warn;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

const COMPILE_SECONDS: u64 = 60;
const COMPILE_MEMORY_MIB: u64 = 2048;
const SHOWN_MESSAGE_LINES: usize = 40;

pub struct Source {
    /// As it is shown to the user.
    pub name: String,
    pub bytes: Vec<u8>,
    pub language: Language,
}

impl Source {
    pub fn new(name: String, saved: &[u8], language: Option<Language>) -> Result<Self> {
        // javac takes no byte-order mark, and no compiler takes UTF-16.
        let mut bytes = Vec::new();
        decode::utf8_stream(saved)?.read_to_end(&mut bytes)?;
        let language = language.or_else(|| Language::detect(&name, &bytes)).with_context(|| {
            format!("cannot tell the language of {name}; end its name in .rs, .c, .cpp, .py or .java, or give --language")
        })?;
        Ok(Self {
            name,
            bytes,
            language,
        })
    }

    pub fn read(path: &Path, language: Option<Language>) -> Result<Self> {
        Self::new(path.display().to_string(), &files::read(path)?, language)
    }
}

pub enum Compiled {
    /// The command that runs it.
    Ready(Vec<OsString>),
    /// The compiler's words.
    Rejected(String),
    /// The compiler that is not installed.
    Missing(&'static str),
}

struct Toolchain {
    compiler: PathBuf,
    version: String,
}

pub struct Compiler<'a> {
    runner: &'a Runner,
    cache: PathBuf,
    memory_mib: u64,
    /// By language.
    toolchains: [OnceLock<Option<Toolchain>>; 5],
}

fn cache_folder() -> Option<PathBuf> {
    let setting = |name: &str| {
        env::var_os(name)
            .filter(|value| !value.is_empty())
            .map(PathBuf::from)
    };
    let base = || setting("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let folder = setting("LEFTOVERS_CACHE").or_else(|| Some(base()?.join("leftovers")))?;
    fs::create_dir_all(&folder).ok()?;
    tempfile::tempfile_in(&folder).ok()?;
    std::path::absolute(folder).ok()
}

fn find_toolchain(language: Language) -> Option<Toolchain> {
    let ask = |program: &Path, arguments: &[&str]| {
        let reply = Command::new(program).args(arguments).output().ok()?;
        let text = String::from_utf8_lossy(&[reply.stdout, reply.stderr].concat())
            .trim()
            .to_string();
        reply.status.success().then_some(text)
    };
    let mut compiler = std::path::absolute(which::which(language.compiler()).ok()?).ok()?;
    // A version manager's shim is slow, and may choose otherwise in another folder.
    let real = match language {
        Language::Python => {
            ask(&compiler, &["-c", "import sys; print(sys.executable)"]).map(PathBuf::from)
        }
        Language::Rust => {
            ask(&compiler, &["--print=sysroot"]).map(|root| Path::new(&root).join("bin/rustc"))
        }
        // Links are followed so that `java` is the one that belongs to this `javac`.
        Language::Java => fs::canonicalize(&compiler).ok(),
        Language::C | Language::Cpp => None,
    };
    compiler = real.filter(|path| path.is_file()).unwrap_or(compiler);
    let flag = if language == Language::Java {
        "-version"
    } else {
        "--version"
    };
    let version = ask(&compiler, &[flag])?;
    Some(Toolchain { compiler, version })
}

impl<'a> Compiler<'a> {
    /// `scratch` stands in for a cache that cannot be written.
    pub fn new(runner: &'a Runner, scratch: &Path, memory_mib: u64) -> Self {
        let cache = cache_folder().unwrap_or_else(|| {
            warn("cannot write the cache folder, so nothing is cached; set LEFTOVERS_CACHE");
            scratch.to_path_buf()
        });
        Self {
            runner,
            cache,
            memory_mib,
            toolchains: Default::default(),
        }
    }

    pub fn compile(&self, source: &Source) -> Result<Compiled> {
        let language = source.language;
        let toolchain = self.toolchains[language as usize].get_or_init(|| find_toolchain(language));
        let Some(Toolchain { compiler, version }) = toolchain else {
            return Ok(Compiled::Missing(language.compiler()));
        };
        let flags = language.compiler_arguments(language.source_name());
        let key = format!(
            "{compiler:?} {version} {flags:?} {}",
            files::sha256(&source.bytes)
        );
        let home = self.cache.join(&files::sha256(key.as_bytes())[..32]);
        if !home.is_dir() {
            let work = tempfile::Builder::new()
                .prefix(".compiling-")
                .tempdir_in(&self.cache)?;
            if let Some(words) = self.run_compiler(compiler, source, work.path())? {
                return Ok(Compiled::Rejected(words));
            }
            // Another process may have won the race, and its result is as good.
            if let Err(error) = fs::rename(work.path(), &home) {
                anyhow::ensure!(home.is_dir(), "{}: {error}", files::cannot("write", &home));
            }
        }
        Ok(match language {
            Language::Python => Compiled::Ready(vec![
                compiler.into(),
                home.join(language.source_name()).into(),
            ]),
            Language::Java => self.java_command(compiler, &home)?,
            _ => Compiled::Ready(vec![home.join(BINARY).into()]),
        })
    }

    /// The compiler's words, if it rejects the source.
    fn run_compiler(
        &self,
        compiler: &Path,
        source: &Source,
        folder: &Path,
    ) -> Result<Option<String>> {
        let attempt = |name: &str| -> Result<Option<String>> {
            files::write_scratch(&folder.join(name), &source.bytes)?;
            let arguments = source
                .language
                .compiler_arguments(name)
                .into_iter()
                .map(OsString::from);
            let job = Job {
                time_ms: COMPILE_SECONDS * 1000,
                memory_mib: COMPILE_MEMORY_MIB,
                output_kib: 1024,
                input: folder.join(name),
                output: folder.join("compiler.log"),
                with_errors: true,
                command: [compiler.into()].into_iter().chain(arguments).collect(),
            };
            let ending = self.runner.run(&job, folder)?.ending;
            let log = String::from_utf8_lossy(&files::read(&job.output)?).into_owned();
            let mut words: Vec<&str> = log.lines().take(SHOWN_MESSAGE_LINES).collect();
            match ending {
                Ending::Exited(0) => return Ok(None),
                Ending::Exited(_) => {}
                _ => words.push("(the compiler crashed, or ran out of time, memory or output)"),
            }
            Ok(Some(words.join("\n")))
        };
        let mut name = source.language.source_name().to_string();
        let mut words = attempt(&name)?;
        // javac wants a public class in a file of its name, and says which.
        if let Some(wanted) = words.as_deref().and_then(wanted_java_name) {
            name = wanted;
            words = attempt(&name)?;
        }
        Ok(words.map(|words| words.replace(&name, &source.name)))
    }

    fn java_command(&self, compiler: &Path, home: &Path) -> Result<Compiled> {
        let holds =
            |class: &[u8], text: &[u8]| class.windows(text.len()).any(|window| window == text);
        let mut entry_points = Vec::new();
        for (name, path) in files::list(home)? {
            let Some(class) = name.strip_suffix(".class") else {
                continue;
            };
            let bytes = files::read(&path)?;
            // These are the name and the type of `main` in a class's table of constants.
            if holds(&bytes, b"\x01\x00\x04main") && holds(&bytes, b"([Ljava/lang/String;)V") {
                let is_public = home
                    .join(format!(
                        "{}.java",
                        class.rsplit('/').next().unwrap_or(class)
                    ))
                    .exists();
                entry_points.push((!is_public, class.replace('/', ".")));
            }
        }
        let Some((_, class)) = entry_points.into_iter().min() else {
            return Ok(Compiled::Rejected(
                "no class has a `main(String[])` method".into(),
            ));
        };
        let beside = Some(compiler.with_file_name("java")).filter(|java| java.is_file());
        let Some(java) = beside.or_else(|| which::which("java").ok()) else {
            return Ok(Compiled::Missing("java"));
        };
        let mut command: Vec<OsString> = vec![java.into()];
        command.extend(java_flags(self.memory_mib).into_iter().map(OsString::from));
        command.extend(["-cp".into(), home.into(), class.into()]);
        Ok(Compiled::Ready(command))
    }
}

fn wanted_java_name(words: &str) -> Option<String> {
    let (_, rest) = words.split_once("should be declared in a file named ")?;
    let class = rest.lines().next()?.strip_suffix(".java")?;
    let is_identifier = class
        .chars()
        .all(|c| c.is_alphanumeric() || c == '_' || c == '$');
    is_identifier.then(|| format!("{class}.java"))
}
