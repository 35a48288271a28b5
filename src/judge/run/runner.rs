//! Hands each job to a supervisor: a small copy of this program.
//!
//! On Linux a child's peak memory is never below its parent's size, so the parent must be small. A supervisor runs
//! one job at a time, so it also has just one tree of children to account for, and to kill.

use super::job::{Job, Report};
use crate::support::interrupt;
use anyhow::{Context, Result, anyhow, ensure};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::Mutex;

pub struct Runner {
    own_file: PathBuf,
    /// Starting a supervisor takes as long as many a test, so each is used again. One that has run a
    /// confined job is partly confined itself, so those wait in the second list.
    idle: [Mutex<Vec<Supervisor>>; 2],
}

impl Runner {
    pub fn new(own_file: PathBuf) -> Self {
        Self {
            own_file,
            idle: Default::default(),
        }
    }

    pub fn run(&self, job: &Job) -> Result<Report> {
        let idle = || {
            self.idle[usize::from(job.rules.is_some())]
                .lock()
                .expect("a worker has panicked")
        };
        // The system may have killed one while it waited.
        let mut waiting = idle().pop();
        waiting.take_if(|supervisor| !matches!(supervisor.process.try_wait(), Ok(None)));
        let mut supervisor = match waiting {
            Some(supervisor) => supervisor,
            None => Supervisor::start(&self.own_file).context("cannot start the supervisor")?,
        };
        interrupt::check()?;
        let report = supervisor.run(job)?;
        // On Windows a supervisor cannot leave the job object of its first command.
        if cfg!(unix) {
            idle().push(supervisor);
        }
        Ok(report)
    }
}

/// It stops its job if anything more comes to its standard input, or if that is closed.
struct Supervisor {
    process: Child,
    jobs: Option<Box<dyn Write + Send>>,
    reports: BufReader<ChildStdout>,
    /// At a signal such as Ctrl-C, these write a byte to `jobs`.
    signal_handlers: Vec<signal_hook::SigId>,
}

impl Supervisor {
    fn start(own_file: &Path) -> Result<Self> {
        let mut command = Command::new(own_file);
        command.arg("supervise").stdout(Stdio::piped());
        let (jobs, signal_handlers) = connect(&mut command)?;
        let mut process = command.spawn()?;
        Ok(Self {
            reports: BufReader::new(process.stdout.take().context("it has no output")?),
            process,
            jobs: Some(jobs),
            signal_handlers,
        })
    }

    fn run(&mut self, job: &Job) -> Result<Report> {
        let mut exchange = || -> Result<Result<Report, String>> {
            let jobs = self.jobs.as_mut().context("it has been stopped")?;
            jobs.write_all((serde_json::to_string(job)? + "\n").as_bytes())?;
            let mut line = String::new();
            ensure!(self.reports.read_line(&mut line)? > 0, "it has ended");
            Ok(serde_json::from_str(&line)?)
        };
        let reply = exchange().context("the process that supervises a run has failed")?;
        reply.map_err(|message| anyhow!(message))
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        for &handler in &self.signal_handlers {
            signal_hook::low_level::unregister(handler);
        }
        self.jobs = None;
        let _ = self.process.wait();
    }
}

type Connection = (Box<dyn Write + Send>, Vec<signal_hook::SigId>);

/// It is a socket, since a signal handler would make a pipe non-blocking.
#[cfg(unix)]
fn connect(command: &mut Command) -> Result<Connection> {
    use std::os::unix::{net::UnixStream, process::CommandExt};
    let (ours, theirs) = UnixStream::pair()?;
    // Out of reach of the terminal, it outlives a Ctrl-C long enough to clean up.
    command
        .stdin(std::os::fd::OwnedFd::from(theirs))
        .process_group(0);
    let forward = |&signal| signal_hook::low_level::pipe::register(signal, ours.try_clone()?);
    let handlers = interrupt::SIGNALS
        .iter()
        .map(forward)
        .collect::<Result<_, _>>()?;
    Ok((Box::new(ours), handlers))
}

/// On Windows, Ctrl-C reaches a supervisor by itself.
#[cfg(windows)]
fn connect(command: &mut Command) -> Result<Connection> {
    let (theirs, ours) = std::io::pipe()?;
    command.stdin(theirs);
    Ok((Box::new(ours), Vec::new()))
}
