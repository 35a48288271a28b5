//! Compiles sources. A program is cached only under a key that covers all that its compiler read.

pub mod access;
mod all_headers;
pub mod cache;
pub mod java;
pub mod neighbours;
pub mod source;
pub mod toolchain;

use super::messages;
use super::run::job::{
    COMPILE_FOLDER_MIB, COMPILE_MEMORY_MIB, COMPILE_SECONDS, Ending, Job, Rules, Setting,
};
use super::run::machine::{Machine, Shortage};
use super::run::runner::Runner;
use crate::package::language::Language;
use crate::support::files;
use crate::support::words::printable;
use anyhow::Result;
use cache::Cache;
use neighbours::Neighbours;
use source::Source;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use toolchain::{Obstacle, Toolchain};

const COMPILE_OUTPUT_KIB: u64 = 1024;
const REFUSED_READ: &str = "the sandbox kept a file from its compiler; if the program may have that file, \
    name its folder in the compiler's flags, or give --no-sandbox";
const SHARED_FOLDER: &str = "it includes a file that may be a classmate's, since other programs lie there too; \
    if it is this student's, put the two in a folder of their own";
const LOG: &str = ".log";
const BINARY: &str = if cfg!(windows) {
    "solution.exe"
} else {
    "solution"
};

#[derive(Clone)]
pub struct Program {
    pub language: Language,
    pub command: Vec<OsString>,
    pub settings: Vec<Setting>,
    /// What it may read, if it is confined.
    pub readable: Option<Vec<OsString>>,
}

#[derive(Clone)]
pub enum Compiled {
    Ready(Program),
    /// The compiler's words.
    Rejected(String),
    NotRun(Obstacle),
}

pub struct Compilation {
    pub compiled: Compiled,
    /// What the program's author should know.
    pub warnings: Vec<String>,
}

impl From<Obstacle> for Compilation {
    fn from(obstacle: Obstacle) -> Self {
        Self {
            compiled: Compiled::NotRun(obstacle),
            warnings: Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    pub runner: &'a Runner,
    pub machine: &'a Machine,
    pub scratch: &'a Path,
    pub cache: &'a Cache,
    pub neighbours: &'a Neighbours<'a>,
    pub memory_mib: u64,
    pub toolchain: &'a Toolchain,
    pub ignores_cache: bool,
}

/// The folder that holds the program, or why there is none.
type Built = Result<PathBuf, Failure>;

struct Failure {
    /// The compiler's.
    words: String,
    /// If there was one, the source may not be to blame.
    lack_of_room: Option<Shortage>,
}

/// One source, on its way through its compiler in a folder of its own.
struct Attempt<'a> {
    compiler: &'a Compiler<'a>,
    source: &'a Source,
    folder: PathBuf,
    flags: Vec<OsString>,
    /// The source's own folder, if the compiler may look there.
    beside: Option<&'a Path>,
}

impl Attempt<'_> {
    fn run(&self, name: &str, arguments: &[&str]) -> Result<Option<Failure>> {
        let Compiler {
            runner, toolchain, ..
        } = self.compiler;
        files::write_scratch(&self.folder.join(name), &self.source.bytes)?;
        let mut command = vec![toolchain.compiler.clone().into()];
        command.extend_from_slice(&self.flags);
        for argument in arguments {
            let argument = argument.replace("{binary}", BINARY);
            command.push(argument.replace("{source}", name).into());
        }
        let log = self.folder.join(LOG);
        let job = Job {
            time_ms: COMPILE_SECONDS * 1000,
            memory_mib: COMPILE_MEMORY_MIB,
            output_kib: COMPILE_OUTPUT_KIB,
            input: self.folder.join(name).into(),
            output: log.clone().into(),
            merges_errors: true,
            folder: self.folder.clone().into(),
            settings: toolchain.settings.clone(),
            command,
            rules: toolchain
                .readable
                .clone()
                .map(|readable| self.rules(readable)),
        };
        let report = runner.run(&job)?;
        let ending = match report.usage.ending {
            Ending::Exited(0) => return Ok(None),
            Ending::Exited(_) => String::new(),
            Ending::Signalled(_) => "\n(the compiler crashed)".into(),
            _ => format!(
                "\n(the compiler was stopped: it may take {COMPILE_SECONDS} s and \
                 {COMPILE_MEMORY_MIB} MiB, and write {COMPILE_OUTPUT_KIB} KiB of messages and {COMPILE_FOLDER_MIB} MiB of files)"
            ),
        };
        Ok(Some(Failure {
            words: messages::first_lines(&files::read(&log)?) + &ending,
            lack_of_room: self.compiler.machine.cause_of_compile_error(&report),
        }))
    }

    fn rules(&self, mut readable: Vec<OsString>) -> Rules {
        let neighbours = self
            .beside
            .into_iter()
            .flat_map(|folder| self.compiler.neighbours.includable_files(folder));
        readable.extend(neighbours.map(OsString::from));
        Rules {
            readable,
            // fpc finds a unit by listing its folder, and the one above.
            lists_folders: self.source.language == Language::Pascal,
            folder_mib: COMPILE_FOLDER_MIB,
        }
    }

    fn compile(&self) -> Result<Option<Failure>> {
        let facts = self.source.language.facts();
        let mut name = facts.working_name.to_string();
        let mut failure = self.run(&name, facts.arguments)?;
        if self.source.language == Language::Java
            && let Some(wanted) = failure
                .as_ref()
                .and_then(|failure| java::file_name_that_javac_wants(&failure.words))
        {
            std::fs::remove_file(self.folder.join(name))?;
            name = wanted;
            failure = self.run(&name, facts.arguments)?;
        }
        if let Some(Failure { words, .. }) = &mut failure {
            *words = words.replace(&name, &printable(&self.source.name));
        }
        Ok(failure)
    }

    /// What the compiler will read: for C and C++ the source with every header in it. `None` where
    /// compiling is quicker than finding out.
    fn bytes_for_cache_key(&self) -> Result<Option<Vec<u8>>> {
        let name = self.source.language.facts().working_name;
        Ok(match self.source.language {
            Language::C | Language::Cpp => match self.run(name, &["-E", "-o.inputs", name])? {
                None => std::fs::read(self.folder.join(".inputs")).ok(),
                Some(_) => None,
            },
            Language::Rust | Language::Java => Some(self.source.bytes.clone()),
            Language::Python | Language::Pascal => None,
        })
    }

    /// Whether rustc read no other file and no setting, by its own list.
    fn has_read_only_its_source(&self) -> bool {
        let list = || std::fs::read_to_string(self.folder.join(".inputs")).unwrap_or_default();
        let is_own = |line: &str| {
            line.is_empty() || line.starts_with("solution.rs:") || line.ends_with(": solution.rs")
        };
        self.source.language != Language::Rust || list().lines().all(is_own)
    }

    fn build(self) -> Result<Built> {
        let cache = self.compiler.cache;
        let Toolchain {
            compiler,
            version,
            flags,
            readable,
            ..
        } = self.compiler.toolchain;
        // An assembler can read a file that the preprocessor does not show.
        let is_confined = readable.is_some();
        let key = |inputs: Vec<u8>| {
            format!(
                "{compiler:?} {version} {flags:?} {is_confined} {}",
                files::sha256(&inputs)
            )
        };
        let key = self.bytes_for_cache_key()?.map(key);
        if !self.compiler.ignores_cache
            && let Some(home) = key.as_ref().and_then(|key| cache.find(key))
        {
            return Ok(Ok(home));
        }
        if let Some(failure) = self.compile()? {
            return Ok(Err(failure));
        }
        // In the sandbox, the linker cannot make its output executable.
        #[cfg(unix)]
        let _ = std::fs::set_permissions(
            self.folder.join(BINARY),
            std::os::unix::fs::PermissionsExt::from_mode(0o700),
        );
        let key = key.filter(|_| self.has_read_only_its_source());
        let stored = key.and_then(|key| cache.store(&key, &self.folder));
        Ok(Ok(stored.unwrap_or(self.folder)))
    }
}

impl Compiler<'_> {
    pub fn compile(&self, source: &Source) -> Result<Compilation> {
        let mut warnings = Vec::new();
        // Alone at first, as on a judge, where a neighbouring file cannot hide a standard one.
        let mut built = self.build(source, None)?;
        if built.is_err()
            && let Some(folder) = neighbours::folder_if_needed(source)
        {
            match self.build(source, Some(folder))? {
                Ok(_) if !self.neighbours.is_folder_private(source) => {
                    return Ok(Compilation::from(Obstacle {
                        reason: SHARED_FOLDER.into(),
                        words: String::new(),
                        is_missing: false,
                    }));
                }
                Ok(home) => {
                    built = Ok(home);
                    warnings.push(
                        "it includes a file that lies beside it, which a judge would not have"
                            .into(),
                    );
                }
                Err(failure) if failure.lack_of_room.is_some() => built = Err(failure),
                Err(_) => {}
            }
        }
        let compiled = match built {
            Ok(home) => self.program_in(&home, source, &mut warnings)?,
            Err(Failure {
                words,
                lack_of_room: Some(shortage),
            }) => Compiled::NotRun(Obstacle {
                reason: format!("it did not compile, perhaps only because {shortage}"),
                words,
                is_missing: false,
            }),
            Err(Failure { words, .. }) => {
                warnings.extend(source.missing_file_warning(&words));
                if self.toolchain.readable.is_some()
                    && (messages::tells_of_refusal(words.as_bytes())
                        || neighbours::is_refused_one(source, &words, self.neighbours))
                {
                    warnings.push(REFUSED_READ.into());
                }
                Compiled::Rejected(words)
            }
        };
        Ok(Compilation { compiled, warnings })
    }

    /// What the compiler warns of in a source that compiles. The flags for that stay out of the real
    /// compiling, where they could change a verdict.
    pub fn warnings(&self, source: &Source) -> Result<String> {
        let facts = source.language.facts();
        let Some(flags) = facts.warning_flags else {
            return Ok(String::new());
        };
        let (name, arguments) = (facts.working_name, [facts.arguments, flags].concat());
        let work = tempfile::tempdir_in(self.scratch)?;
        let run = |beside| {
            self.attempt(source, work.path(), beside)?
                .run(name, &arguments)
        };
        if run(None)?.is_some() && self.neighbours.is_folder_private(source) {
            run(source.folder())?;
        }
        let words = messages::first_lines(&files::read(&work.path().join(LOG))?);
        Ok(words.replace(name, &printable(&source.name)))
    }

    fn build(&self, source: &Source, beside: Option<&Path>) -> Result<Built> {
        let mut work = tempfile::tempdir_in(self.scratch)?;
        let built = self.attempt(source, work.path(), beside)?.build()?;
        // What a failed compiler has written would take the room of other programs.
        work.disable_cleanup(built.as_ref().is_ok_and(|home| home == work.path()));
        Ok(built)
    }

    /// The compiler works in `folder`, and may read the files in `beside` too.
    fn attempt<'a>(
        &'a self,
        source: &'a Source,
        folder: &Path,
        beside: Option<&'a Path>,
    ) -> Result<Attempt<'a>> {
        let mut flags: Vec<OsString> = self.toolchain.flags.iter().map(OsString::from).collect();
        if source.language == Language::Cpp {
            flags.push(all_headers::write_fallback_header(folder)?.into());
        }
        if let Some(beside) = beside {
            for flag in source.language.facts().search_flags {
                flags.push(OsString::from_iter([flag.as_ref(), beside.as_os_str()]));
            }
        }
        Ok(Attempt {
            compiler: self,
            source,
            folder: folder.into(),
            flags,
            beside,
        })
    }

    fn program_in(
        &self,
        home: &Path,
        source: &Source,
        warnings: &mut Vec<String>,
    ) -> Result<Compiled> {
        let language = source.language;
        let mut command = Vec::from_iter(self.toolchain.interpreter.clone().map(OsString::from));
        match language {
            Language::Python => {
                command.extend(self.toolchain.flags.iter().map(OsString::from));
                command.push(home.join(language.facts().working_name).into());
            }
            Language::Java => {
                let classes = java::entry_points(home, source)?;
                let Some((class, others)) = classes.split_first() else {
                    let words = "no class has a `main(String[])` method";
                    return Ok(Compiled::Rejected(words.into()));
                };
                if !others.is_empty() {
                    warnings.push(format!(
                        "the class {class} is run; there is a `main` in {} too",
                        others.join(", ")
                    ));
                }
                command.extend(
                    java::jvm_flags(self.memory_mib)
                        .into_iter()
                        .map(OsString::from),
                );
                command.extend(["-cp".into(), home.into(), class.into()]);
            }
            _ if home.join(BINARY).is_file() => command.push(home.join(BINARY).into()),
            _ => {
                let words = "the compiler made no program of it";
                return Ok(Compiled::Rejected(words.into()));
            }
        }
        Ok(Compiled::Ready(Program {
            language,
            command,
            settings: self.toolchain.settings.clone(),
            readable: (self.toolchain.readable.as_deref())
                .map(|paths| [paths, &[home.into()]].concat()),
        }))
    }
}
