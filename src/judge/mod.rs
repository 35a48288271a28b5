//! Runs solutions as real processes, under the limits, in the sandbox and through the checker.

pub mod class;
pub mod compile;
pub mod compilers;
pub mod file_kind;
mod messages;
pub mod report;
pub mod run;
pub mod score;
mod shrink;
pub mod stress;
pub mod suite;

use crate::package::language::Language;
use crate::package::manifest::Resources;
use crate::package::verdict::Verdict;

use crate::support::{files, interrupt};
use crate::validators::input::Input;
use crate::{checker, reference, testset};
use anyhow::{Context, Result, bail};
use compile::{Program, java};
use regex_lite::Regex;
use run::job::{
    CLOSE_CALL, Ending, FOLDER_MIB, Job, MOST_FILES, MOST_PROCESSES, MOST_THREADS, Rules, Usage,
};
use run::machine::{self, Machine, Shortage};
use run::runner::Runner;

use std::io::Read;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const ALLOCATION_HINT: &str = ": it asked for more memory than the system would give (MLE is only for memory that it touches)";

pub struct Judge {
    pub machine: Machine,
    runner: Runner,
    own_file: PathBuf,
    resources: Resources,
    time_factors: Vec<(Language, f64)>,
    scratch: TempDir,
}

/// One program on one input.
#[derive(Clone, Debug)]
pub struct Run {
    pub verdict: Verdict,
    pub usage: Usage,
    /// Why it failed; empty if it did not.
    pub reason: String,
    /// The end of its standard error if it failed, and otherwise only what a sanitizer found.
    pub errors: String,
    pub has_output: bool,
    /// A TLE that ended by itself, not far past the limit.
    pub is_close_call: bool,
    /// What the machine lacked, if that may be why it failed. The verdict then tells nothing.
    pub shortage: Option<Shortage>,
}

impl Judge {
    /// Of a language's `time_factors`, the first counts. `scratch` goes when the judge does.
    pub fn new(
        resources: Resources,
        time_factors: &[(Language, f64)],
        scratch: TempDir,
    ) -> Result<Self> {
        let most = time_factors
            .iter()
            .fold(1.0, |most, (_, factor)| factor.max(most));
        let longest = Resources {
            time_ms: resources.time_ms * most.ceil() as u64,
            ..resources
        };
        let own_file = std::env::current_exe().context("cannot find this program's own file")?;
        Ok(Self {
            machine: Machine::prepare(&longest, scratch.path()),
            runner: Runner::new(own_file.clone()),
            own_file,
            resources,
            time_factors: time_factors.to_vec(),
            scratch,
        })
    }

    pub fn time_limit_ms(&self, language: Language) -> u64 {
        let found = self
            .time_factors
            .iter()
            .find(|(other, _)| *other == language);
        let factor = found.map_or(1.0, |&(_, factor)| factor);
        (self.resources.time_ms as f64 * factor).ceil() as u64
    }

    /// A line for each limit of this machine that is too low.
    pub fn shortage_warnings(&self) -> Vec<String> {
        let shortages = self.machine.shortages.iter();
        shortages
            .map(|shortage| format!("a right program may fail here, since {shortage}"))
            .collect()
    }

    fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    pub fn run(&self, program: &Program, input: &Path, answer: &[u8]) -> Result<Run> {
        Ok(self.run_for_output(program, input, answer)?.0)
    }

    fn run_for_output(
        &self,
        program: &Program,
        input: &Path,
        answer: &[u8],
    ) -> Result<(Run, Vec<u8>)> {
        interrupt::check()?;
        let folder = tempfile::tempdir_in(self.scratch())?;
        let output_file = tempfile::NamedTempFile::new_in(self.scratch())?;
        let mut settings = program.settings.clone();
        // A Linux judge has no `pause` or `cls`, but on Windows they print. This tool, given as the
        // shell of `system()`, refuses every command, and prints nothing to standard output.
        if cfg!(windows) {
            settings.push(("COMSPEC".into(), self.own_file.clone().into()));
        }
        let job = Job {
            command: program.command.clone(),
            settings,
            folder: folder.path().into(),
            input: std::path::absolute(input)?.into(),
            output: output_file.path().into(),
            merges_errors: false,
            time_ms: self.time_limit_ms(program.language),
            memory_mib: self.resources.memory_mib,
            output_kib: self.resources.output_kib,
            rules: program.readable.clone().map(|readable| Rules {
                readable,
                lists_folders: false,
                folder_mib: FOLDER_MIB,
            }),
        };
        let report = self.runner.run(&job)?;
        let usage = report.usage;
        let mut output = Vec::new();
        output_file
            .take(job.output_kib << 10)
            .read_to_end(&mut output)?;
        let (verdict, mut reason) = Self::verdict_and_reason(&job, &usage, &output, answer);
        let has_output = !output.trim_ascii().is_empty();
        let mut shortage = match (verdict, usage.ending) {
            (Verdict::Re, Ending::Exited(_) | Ending::Signalled(_)) => {
                self.machine.cause_of_crash(&report, program.language)
            }
            (Verdict::Wa, _) if !has_output => machine::short_disk(&report),
            (Verdict::Wa | Verdict::Tle, _) => machine::full_disk(&report),
            _ => None,
        };
        if let Some(ceiling) = shortage.take_if(|shortage| shortage.is_permanent()) {
            reason += &format!(", perhaps only because {ceiling}");
        }
        let mut printed = report.errors;
        if verdict == Verdict::Ac {
            printed = messages::sanitizer_findings(&printed);
        } else if verdict == Verdict::Re && tells_of_failed_allocation(program.language, &printed) {
            reason += ALLOCATION_HINT;
        } else if verdict == Verdict::Re
            && job.rules.is_some()
            && messages::tells_of_refusal(&printed)
        {
            reason += ": the sandbox may have refused what it tried";
        }
        let errors = if printed.is_empty() {
            String::new()
        } else {
            messages::last_lines(&printed, |text| without_tool_noise(&text, program))
        };
        let run = Run {
            verdict,
            usage,
            reason,
            errors,
            has_output,
            is_close_call: verdict == Verdict::Tle
                && matches!(usage.ending, Ending::Exited(_))
                && usage.cpu_ms as f64 <= CLOSE_CALL * job.time_ms as f64,
            shortage,
        };
        Ok((run, output))
    }

    /// Runs a program on an input that is no test, against the reference's answer.
    pub fn run_on(&self, program: &Program, input: &Input) -> Result<Run> {
        let file = tempfile::NamedTempFile::new_in(self.scratch())?;
        files::write_scratch(file.path(), &input.to_bytes())?;
        let counts = input.counts();
        let answer = reference::most_units(counts.dishes, counts.boxes);
        let run = self.run(program, file.path(), &testset::answer_file(answer))?;
        if let Some(shortage) = run.shortage {
            bail!(
                "the program got {}, perhaps only because {shortage}",
                run.verdict
            );
        }
        Ok(run)
    }

    /// A program that passes a limit often crashes too, so the limits come first.
    fn verdict_and_reason(
        job: &Job,
        usage: &Usage,
        output: &[u8],
        answer: &[u8],
    ) -> (Verdict, String) {
        let Job {
            time_ms,
            memory_mib,
            output_kib,
            ..
        } = *job;
        let heap_is_full = || String::from_utf8_lossy(output).contains(java::OUT_OF_MEMORY);
        let ending = match usage.ending {
            Ending::TooMuchOutput | Ending::TooManyProcesses | Ending::TooManyFiles => usage.ending,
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
            Ending::TooManyProcesses => (
                Verdict::Re,
                format!("had over {MOST_PROCESSES} processes or {MOST_THREADS} threads"),
            ),
            Ending::TooManyFiles => (
                Verdict::Re,
                format!("had over {MOST_FILES} files, or over {FOLDER_MIB} MiB in files"),
            ),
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

fn tells_of_failed_allocation(language: Language, errors: &[u8]) -> bool {
    language.facts().failed_allocation.is_some_and(|words| {
        let words = Regex::new(words).expect("a pattern");
        words.is_match(&String::from_utf8_lossy(errors))
    })
}

/// A traceback names the working copy, whose folder tells the reader nothing. Nor does this tool's
/// usage, which it prints when it is called as the shell.
fn without_tool_noise(errors: &str, program: &Program) -> String {
    let refusal = r"error: unrecognized subcommand '/[cC]'\s+Usage: .*\s+For more information.*";
    let refusal = Regex::new(refusal).expect("a pattern");
    let errors = refusal.replace_all(errors, "(system() runs no command here)");
    let copy = program.command.last().map(Path::new);
    match copy.and_then(|copy| Some((copy.to_str()?, copy.file_name()?.to_str()?))) {
        Some((path, name)) => errors.replace(path, name),
        None => errors.into_owned(),
    }
}

impl Run {
    /// For a run that is accepted only by luck. `place` says which input it was.
    pub fn sanitizer_warning(&self, place: &str) -> Option<String> {
        let headline = format!("it is accepted on {place}, but a sanitizer reports:");
        (self.verdict == Verdict::Ac && !self.errors.is_empty())
            .then(|| messages::quoted_below(&headline, &self.errors))
    }

    /// Why it failed, with the end of its standard error below.
    pub fn explanation(&self) -> String {
        messages::quoted_below(&self.reason, &self.errors)
    }
}
