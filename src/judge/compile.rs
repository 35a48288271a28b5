//! Compiles sources. A program is cached only under a key that covers all that its compiler read.

use super::cache::Cache;
use super::java;
use super::process::{Ending, Job, Runner};
use super::source::Source;
use super::toolchain::{Invocation, Toolchain};
use crate::files;
use crate::language::Language;
use crate::words::printable;
use anyhow::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const COMPILE_SECONDS: u64 = 60;
const COMPILE_MEMORY_MIB: u64 = 2048;
const SHOWN_MESSAGE_LINES: usize = 40;
const BINARY: &str = if cfg!(windows) {
    "solution.exe"
} else {
    "solution"
};

/// `py_compile` passes over a comment that is not UTF-8, at which the interpreter stops.
const PYTHON_CHECK: &str = "
import sys, tokenize, traceback
try:
    compile(tokenize.open(sys.argv[1]).read(), sys.argv[1], 'exec')
except (SyntaxError, ValueError) as error:
    sys.exit(''.join(traceback.format_exception_only(type(error), error)))";

pub enum Compiled {
    /// The command that runs it.
    Ready(Vec<OsString>),
    /// The compiler's words.
    Rejected(String),
    /// The compiler that is not installed.
    Missing(String),
}

pub struct Compiler<'a> {
    runner: &'a Runner,
    scratch: &'a Path,
    cache: Cache,
    memory_mib: u64,
    /// By language.
    invocations: &'a [Invocation],
    toolchains: [OnceLock<Option<Toolchain>>; Language::ALL.len()],
}

/// Every source is compiled under this name, whatever its own.
pub fn working_name(language: Language) -> &'static str {
    [
        "solution.rs",
        "solution.c",
        "solution.cpp",
        "solution.py",
        "Main.java",
        "solution.pas",
    ][language as usize]
}

/// One source, on its way through its compiler in a folder of its own.
struct Attempt<'a> {
    runner: &'a Runner,
    compiler: &'a Path,
    source: &'a Source,
    folder: PathBuf,
    /// The invocation's, and where to find the files beside the source.
    flags: Vec<OsString>,
}

impl Attempt<'_> {
    /// The compiler's words, if it fails.
    fn run(&self, name: &str, arguments: &[&str]) -> Result<Option<String>> {
        files::write_scratch(&self.folder.join(name), &self.source.bytes)?;
        let log = self.folder.join(".log");
        let job = Job {
            time_ms: COMPILE_SECONDS * 1000,
            memory_mib: COMPILE_MEMORY_MIB,
            output_kib: 1024,
            input: self.folder.join(name),
            output: log.clone(),
            errors: Some(log),
            command: [self.compiler.into()]
                .into_iter()
                .chain(self.flags.clone())
                .chain(arguments.iter().map(OsString::from))
                .collect(),
        };
        let ending = self.runner.run(&job, &self.folder)?.ending;
        let log = String::from_utf8_lossy(&files::read(&job.output)?).replace('\t', " ");
        let mut words: Vec<&str> = log.trim().lines().take(SHOWN_MESSAGE_LINES).collect();
        match ending {
            Ending::Exited(0) => return Ok(None),
            Ending::Exited(_) => {}
            _ => words.push("(the compiler crashed, or ran out of time, memory or output)"),
        }
        Ok(Some(printable(
            &words.join("\n").replace(name, &self.source.name),
        )))
    }

    fn compile(&self, name: &str, memory_mib: u64) -> Result<Option<String>> {
        // Elsewhere the supervisor gives the stack its size.
        let (stack, output) = (
            format!("-Wl,--stack,{}", memory_mib.min(1024) << 20),
            format!("-o{BINARY}"),
        );
        let arguments = match self.source.language {
            Language::C | Language::Cpp => [&output, name, "-lm"]
                .into_iter()
                .chain(cfg!(windows).then_some(stack.as_str()))
                .collect(),
            Language::Rust => vec![
                "-Cstrip=debuginfo",
                "--emit=link,dep-info=.inputs",
                &output,
                name,
            ],
            Language::Python => vec!["-I", "-c", PYTHON_CHECK, name],
            Language::Java => vec![
                "-J-Duser.language=en",
                "-J-XX:-UsePerfData",
                "-encoding",
                "UTF-8",
                "-cp",
                ".",
                "-d",
                ".",
                name,
            ],
            Language::Pascal => vec!["-l-", "-v0e", "-FU.", &output, name],
        };
        match self.run(name, &arguments)? {
            Some(words)
                if self.source.language == Language::Java
                    && name == working_name(Language::Java) =>
            {
                match java::wanted_name(&words) {
                    Some(wanted) => {
                        std::fs::remove_file(self.folder.join(name))?;
                        self.compile(&wanted, memory_mib)
                    }
                    None => Ok(Some(words)),
                }
            }
            words => Ok(words),
        }
    }

    /// What the compiler will read: for C and C++ the source with every header in it. `None` where
    /// compiling is quicker than finding out.
    fn inputs(&self) -> Result<Option<Vec<u8>>> {
        let name = working_name(self.source.language);
        Ok(match self.source.language {
            Language::C | Language::Cpp => {
                let failure = self.run(name, &["-E", "-o.inputs", name])?;
                std::fs::read(self.folder.join(".inputs"))
                    .ok()
                    .filter(|_| failure.is_none())
            }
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
}

impl<'a> Compiler<'a> {
    pub fn new(
        runner: &'a Runner,
        scratch: &'a Path,
        invocations: &'a [Invocation],
        memory_mib: u64,
    ) -> Self {
        Self {
            runner,
            scratch,
            cache: Cache::open(scratch),
            memory_mib,
            invocations,
            toolchains: Default::default(),
        }
    }

    /// The program, and what its author should know.
    pub fn compile(&self, source: &Source) -> Result<(Compiled, Vec<String>)> {
        let (language, mut warnings) = (source.language, Vec::from_iter(source.encoding_warning()));
        let Invocation { program, flags } = &self.invocations[language as usize];
        let Some(Toolchain { compiler, version }) =
            self.toolchains[language as usize].get_or_init(|| Toolchain::find(language, program))
        else {
            return Ok((Compiled::Missing(program.clone()), warnings));
        };
        let search_flags: &[&str] = match language {
            Language::C | Language::Cpp => &["-iquote"],
            Language::Pascal => &["-Fi", "-Fu"],
            _ => &[],
        };
        let beside = source.folder.iter().flat_map(|folder| {
            search_flags
                .iter()
                .map(|flag| OsString::from_iter([flag.as_ref(), folder.as_os_str()]))
        });
        let all_flags = flags.iter().map(OsString::from).chain(beside).collect();
        let folder = tempfile::tempdir_in(self.scratch)?.keep();
        let attempt = Attempt {
            runner: self.runner,
            compiler,
            source,
            folder,
            flags: all_flags,
        };

        let inputs = attempt.inputs()?;
        if let Some((folder, inputs)) = source
            .folder
            .as_ref()
            .zip(inputs.as_ref())
            .filter(|_| !search_flags.is_empty())
            && String::from_utf8_lossy(inputs).contains(&format!("# 1 \"{}/", folder.display()))
        {
            warnings.push(
                "it includes a file that lies beside it, which a judge would not have".into(),
            );
        }
        let stack = cfg!(windows).then_some(self.memory_mib);
        let key = inputs.map(|inputs| {
            format!(
                "{compiler:?} {version} {flags:?} {stack:?} {}",
                files::sha256(&inputs)
            )
        });
        let home = match key.as_ref().and_then(|key| self.cache.find(key)) {
            Some(home) => home,
            None => match (
                attempt.compile(working_name(language), self.memory_mib)?,
                key,
            ) {
                (Some(words), _) => return Ok((Compiled::Rejected(words), warnings)),
                (None, Some(key)) if attempt.has_read_only_its_source() => {
                    self.cache.store(&key, &attempt.folder)?
                }
                (None, _) => attempt.folder,
            },
        };
        let compiled = match language {
            Language::Python => {
                let command = [compiler.into()].into_iter().chain(attempt.flags);
                Compiled::Ready(
                    command
                        .chain([home.join(working_name(language)).into()])
                        .collect(),
                )
            }
            Language::Java => self.java_command(compiler, &home, source, &mut warnings)?,
            _ if home.join(BINARY).is_file() => Compiled::Ready(vec![home.join(BINARY).into()]),
            _ => Compiled::Rejected("the compiler made no program of it".into()),
        };
        Ok((compiled, warnings))
    }

    fn java_command(
        &self,
        compiler: &Path,
        home: &Path,
        source: &Source,
        warnings: &mut Vec<String>,
    ) -> Result<Compiled> {
        let classes = java::entry_points(home, source)?;
        let Some((class, others)) = classes.split_first() else {
            return Ok(Compiled::Rejected(
                "no class has a `main(String[])` method".into(),
            ));
        };
        if !others.is_empty() {
            warnings.push(format!(
                "the class {class} is run; there is a `main` in {} too",
                others.join(", ")
            ));
        }
        let Ok(java) =
            which::which(compiler.with_file_name("java")).or_else(|_| which::which("java"))
        else {
            return Ok(Compiled::Missing("java".into()));
        };
        let mut command: Vec<OsString> = vec![java.into()];
        command.extend(java::flags(self.memory_mib).into_iter().map(OsString::from));
        command.extend(["-cp".into(), home.into(), class.into()]);
        Ok(Compiled::Ready(command))
    }
}
