//! Runs one command under limits, by way of a supervisor: a fresh, small copy of this program.
//!
//! Linux starts a child's peak memory at its parent's, so the parent must be small. The
//! supervisor also has just one tree of children to account for, and to kill.

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::{PipeReader, PipeWriter};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A slow program is left to run this many times the limit, to see whether the call is close.
pub const CLOSE_CALL: f64 = 1.5;

/// An environment variable and its value.
pub type Setting = (&'static str, OsString);

/// What to run. It is also the supervisor's command line.
#[derive(clap::Args)]
pub struct Job {
    pub time_ms: u64,
    pub memory_mib: u64,
    pub output_kib: u64,
    pub input: PathBuf,
    pub output: PathBuf,
    /// Where the end of standard error goes; all of it, if this is the output. Without it, it is dropped.
    #[arg(long)]
    pub errors: Option<PathBuf>,
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Exited(i32),
    Signalled(i32),
    OutOfTime,
    /// It slept or waited until the wall-clock backstop.
    Idle,
    OutOfMemory,
    TooMuchOutput,
}

/// The supervisor's report.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Usage {
    pub ending: Ending,
    pub cpu_ms: u64,
    pub memory_kib: u64,
}

pub struct Runner {
    supervisor: PathBuf,
    /// Every supervisor watches this pipe, and nobody reads it. It becomes readable when this
    /// process gets one of the signals or dies, and they all stop.
    parent_pipe: (PipeReader, PipeWriter),
}

impl Runner {
    pub fn new(supervisor: PathBuf, signals: &[i32]) -> Result<Self> {
        let parent_pipe = std::io::pipe()?;
        // On Windows, Ctrl-C reaches the supervisors by itself.
        for &_signal in signals {
            #[cfg(unix)]
            signal_hook::low_level::pipe::register(_signal, parent_pipe.1.try_clone()?)?;
        }
        Ok(Self {
            supervisor,
            parent_pipe,
        })
    }

    /// `folder` is the command's working folder and its place for temporary files. `settings` are
    /// added to its environment.
    pub fn run(&self, job: &Job, folder: &Path, settings: &[Setting]) -> Result<Usage> {
        let mut command = Command::new(&self.supervisor);
        (command.arg("supervise"))
            .args([job.time_ms, job.memory_mib, job.output_kib].map(|limit| limit.to_string()))
            .args([
                std::path::absolute(&job.input)?,
                std::path::absolute(&job.output)?,
            ])
            .args(
                job.errors
                    .iter()
                    .flat_map(|path| [Path::new("--errors"), path]),
            )
            .arg("--")
            .args(&job.command)
            .current_dir(folder)
            .envs(["TMPDIR", "TMP", "TEMP"].map(|setting| (setting, folder)))
            .envs(settings.iter().cloned())
            .stdin(Stdio::from(self.parent_pipe.0.try_clone()?));
        // Out of reach of the terminal, it outlives a Ctrl-C long enough to clean up.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let report = command.output().context("cannot start the supervisor")?;
        serde_json::from_slice(&report.stdout).with_context(|| {
            format!(
                "the supervisor failed ({}): {}",
                report.status,
                String::from_utf8_lossy(&report.stderr).trim()
            )
        })
    }
}
