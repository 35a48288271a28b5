//! Runs solutions as real processes, under the limits and through the checker. It is for trusted
//! code: nothing here is a security sandbox.

pub mod batch;
mod cache;
pub mod compile;
mod java;
pub mod matrix;
pub mod process;
pub mod report;
pub mod score;
pub mod sheet;
pub mod shrink;
pub mod source;
pub mod suite;
pub mod supervisor;
mod system;
mod toolchain;

use crate::formats::format::Format;
use crate::language::Language;
use crate::package::manifest::{Manifest, Resources};
use crate::parallel;
use crate::terminal::progress::Progress;
use crate::validators::input::Input;
use crate::verdict::Verdict;
use crate::words::printable;
use crate::{checker, files, interrupt, reference, testset};
use anyhow::{Context, Result};
use compile::{Compiled, Compiler};
use process::{Ending, Job, Runner, Usage};
use source::Source;
use std::ffi::OsString;
use std::io::Read;
use std::path::Path;
use tempfile::TempDir;
use toolchain::Invocation;

/// How much of the end of standard error is shown.
const ERROR_LINES: usize = 6;
const ERROR_CHARACTERS: usize = 600;

pub struct Judge {
    runner: Runner,
    pub resources: Resources,
    /// By language.
    invocations: [Invocation; Language::ALL.len()],
    scratch: TempDir,
}

/// One program on one input.
#[derive(Clone, Debug)]
pub struct Run {
    pub verdict: Verdict,
    pub usage: Usage,
    /// Why it failed; empty if it did not.
    pub reason: String,
    /// The end of its standard error, if it failed.
    pub errors: String,
}

impl Judge {
    /// It compiles as `site` does. `scratch` goes when the judge does.
    pub fn new(manifest: &Manifest, site: &Format, scratch: TempDir) -> Result<Self> {
        let resources = manifest.resources;
        let invocations = Language::ALL.map(|language| Invocation::new(language, site, manifest));
        let supervisor = std::env::current_exe().context("cannot find this program's own file")?;
        let runner = Runner::new(supervisor, &interrupt::SIGNALS)?;
        Ok(Self {
            runner,
            resources,
            invocations,
            scratch,
        })
    }

    fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    /// Each program, with what its author should know.
    pub fn compile(&self, sources: &[Source]) -> Result<Vec<(Compiled, Vec<String>)>> {
        let compiler = Compiler::new(
            &self.runner,
            self.scratch(),
            &self.invocations,
            self.resources.memory_mib,
        );
        let bar = Progress::new("compiling", sources.len());
        let compile = |source: &Source| {
            interrupt::check()?;
            compiler.compile(source).inspect(|_| bar.advance())
        };
        parallel::try_map(sources, compile)
    }

    pub fn run(&self, command: &[OsString], input: &Path, answer: &[u8]) -> Result<Run> {
        interrupt::check()?;
        let folder = tempfile::tempdir_in(self.scratch())?;
        let streams = tempfile::tempdir_in(self.scratch())?;
        let [output, errors] = ["output", "errors"].map(|name| streams.path().join(name));
        let Resources {
            time_ms,
            memory_mib,
            output_kib,
        } = self.resources;
        let job = Job {
            time_ms,
            memory_mib,
            output_kib,
            input: input.to_path_buf(),
            output: output.clone(),
            errors: Some(errors.clone()),
            command: command.to_vec(),
        };
        let usage = self.runner.run(&job, folder.path())?;
        let mut printed = Vec::new();
        files::open(&output)?
            .take(output_kib << 10)
            .read_to_end(&mut printed)?;
        let (verdict, reason) = self.assess(&usage, &printed, answer);
        let errors = if verdict == Verdict::Ac {
            String::new()
        } else {
            end_of_errors(&errors, command)?
        };
        Ok(Run {
            verdict,
            usage,
            reason,
            errors,
        })
    }

    /// Runs a program on an input that is no test, against the reference's answer.
    pub fn run_on(&self, command: &[OsString], input: &Input) -> Result<Run> {
        let file = tempfile::NamedTempFile::new_in(self.scratch())?;
        files::write_scratch(file.path(), &input.to_bytes())?;
        let counts = input.counts();
        let answer = reference::most_units(counts.dishes, counts.boxes);
        self.run(command, file.path(), &testset::answer_file(answer))
    }

    /// A program that passes a limit often crashes too, so the limits come first.
    fn assess(&self, usage: &Usage, output: &[u8], answer: &[u8]) -> (Verdict, String) {
        let Resources {
            time_ms,
            memory_mib,
            output_kib,
        } = self.resources;
        let heap_is_full = || String::from_utf8_lossy(output).contains(java::OUT_OF_MEMORY);
        let ending = match usage.ending {
            Ending::TooMuchOutput => Ending::TooMuchOutput,
            _ if usage.memory_kib > memory_mib << 10 => Ending::OutOfMemory,
            Ending::Exited(1..) if heap_is_full() => Ending::OutOfMemory,
            _ if usage.cpu_ms > time_ms => Ending::OutOfTime,
            ending => ending,
        };
        let crash = |how: String| match checker::compare(output, answer) {
            Ok(()) => (Verdict::Re, format!("{how}, though its output was right")),
            Err(_) => (Verdict::Re, how),
        };
        match ending {
            Ending::TooMuchOutput => (Verdict::Ole, format!("wrote over {output_kib} KiB")),
            Ending::OutOfMemory => (Verdict::Mle, format!("used over {memory_mib} MiB")),
            Ending::OutOfTime => (Verdict::Tle, format!("used over {time_ms} ms of CPU time")),
            Ending::Idle => (
                Verdict::Tle,
                "slept or waited until the wall-clock backstop".into(),
            ),
            Ending::Exited(0) => match checker::compare(output, answer) {
                Ok(()) => (Verdict::Ac, String::new()),
                Err(mismatch) => (Verdict::Wa, mismatch.to_string()),
            },
            Ending::Signalled(signal) => {
                let name = signal_hook::low_level::signal_name(signal).unwrap_or("a signal");
                crash(format!("killed by {name}"))
            }
            // Windows reports a crash by such a code, which people know in hexadecimal.
            Ending::Exited(code @ ..0) => crash(format!("exit code {code:#X}")),
            Ending::Exited(code) => crash(format!("exit code {code}")),
        }
    }
}

fn end_of_errors(path: &Path, command: &[OsString]) -> Result<String> {
    // The supervisor has kept only the end, so the file is small.
    let kept = files::read(path)?;
    let bytes = &kept[kept.len().saturating_sub(8 * ERROR_CHARACTERS)..];
    // A traceback names the working copy, whose folder tells the reader nothing.
    let copy = Path::new(command.last().context("there is no command")?);
    let text = String::from_utf8_lossy(bytes).replace(
        &*copy.to_string_lossy(),
        &copy.file_name().unwrap_or_default().to_string_lossy(),
    );
    let lines: Vec<&str> = text.trim().lines().collect();
    let end = printable(
        &lines[lines.len().saturating_sub(ERROR_LINES)..]
            .join("\n")
            .replace('\t', "    "),
    );
    Ok(match end.char_indices().rev().nth(ERROR_CHARACTERS) {
        Some((cut, _)) => format!("…{}", &end[cut..]),
        None => end,
    })
}

impl Run {
    /// Why it failed, with the end of its standard error below.
    pub fn explanation(&self) -> String {
        self.reason.clone()
            + &self
                .errors
                .lines()
                .map(|line| format!("\n    | {line}"))
                .collect::<String>()
    }
}
