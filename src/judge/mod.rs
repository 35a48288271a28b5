//! Runs solutions as real processes, under the limits and through the checker. It is for trusted
//! code: nothing here is a security sandbox.

pub mod compile;
pub mod language;
pub mod matrix;
pub mod process;
#[cfg(target_os = "linux")]
mod procfs;
pub mod report;
pub mod score;
pub mod shrink;
pub mod suite;
#[cfg(target_os = "linux")]
pub mod supervisor;

use crate::package::manifest::Resources;
use crate::parallel;
use crate::terminal::progress::Progress;
use crate::validators::input::Input;
use crate::verdict::Verdict;
use crate::{checker, files, interrupt, reference, testset};
use anyhow::{Context, Result};
use compile::{Compiled, Compiler, Source};
use process::{Ending, Job, Runner, Usage};
use std::ffi::OsString;
use std::io::Read;
use std::path::Path;
use tempfile::TempDir;

pub struct Judge {
    runner: Runner,
    pub resources: Resources,
    scratch: TempDir,
}

/// One program on one input.
#[derive(Clone, Debug)]
pub struct Run {
    pub verdict: Verdict,
    pub usage: Usage,
    /// Why it failed; empty if it did not.
    pub reason: String,
}

impl Judge {
    pub fn new(resources: Resources) -> Result<Self> {
        let scratch = files::scratch_folder()?;
        let supervisor = std::env::current_exe().context("cannot find this program's own file")?;
        let runner = Runner::new(supervisor, &interrupt::SIGNALS)?;
        Ok(Self {
            runner,
            resources,
            scratch,
        })
    }

    /// A folder that goes when the judge does.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    pub fn compile(&self, sources: &[Source]) -> Result<Vec<Compiled>> {
        let compiler = Compiler::new(&self.runner, self.scratch(), self.resources.memory_mib);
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
        let output = tempfile::NamedTempFile::new_in(self.scratch())?;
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
            output: output.path().to_path_buf(),
            with_errors: false,
            command: command.to_vec(),
        };
        let usage = self.runner.run(&job, folder.path())?;
        let mut printed = Vec::new();
        output
            .as_file()
            .take(output_kib << 10)
            .read_to_end(&mut printed)?;
        let (verdict, reason) = self.assess(&usage, &printed, answer);
        Ok(Run {
            verdict,
            usage,
            reason,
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
        let heap_is_full =
            || String::from_utf8_lossy(output).contains(language::JAVA_OUT_OF_MEMORY);
        let ending = match usage.ending {
            Ending::TooMuchOutput => Ending::TooMuchOutput,
            _ if usage.memory_kib > memory_mib << 10 => Ending::OutOfMemory,
            Ending::Exited(1..) if heap_is_full() => Ending::OutOfMemory,
            _ if usage.cpu_ms > time_ms => Ending::OutOfTime,
            ending => ending,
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
                (Verdict::Re, format!("killed by {name}"))
            }
            Ending::Exited(code) => (Verdict::Re, format!("exit code {code}")),
        }
    }
}
