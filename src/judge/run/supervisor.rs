//! The process that starts each command, stops it at a limit, kills what it leaves behind, and reports
//! its time and memory.

use super::job::{CLOSE_CALL, Ending, Job, Report, Usage};
use super::sandbox;
use super::system::{self, Snapshot, Watched};
use crate::support::terminal::say;
use crate::support::{files, interrupt};
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{PipeReader, Read};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

/// The backstop counts only the time in which no thread wants a core, so load does not move it.
const IDLE_FACTOR: u64 = 2;
/// Whatever the load, a run ends after this many times the limit.
const WALL_FACTOR: u64 = 120;
/// Only the end of standard error is shown.
const KEPT_ERROR_BYTES: usize = 1 << 16;

/// Keeps the end of what comes through the pipe, and returns a function that gives it.
fn collect_last_bytes(mut pipe: PipeReader) -> std::io::Result<impl FnOnce() -> Vec<u8>> {
    let kept = Arc::new(Mutex::new(Vec::new()));
    let (open, closed) = mpsc::channel::<()>();
    let shared = Arc::clone(&kept);
    let reader = std::thread::Builder::new().spawn(move || {
        let mut block = vec![0; KEPT_ERROR_BYTES];
        while let Ok(length @ 1..) = pipe.read(&mut block)
            && let Ok(mut kept) = shared.lock()
        {
            if kept.len() > 2 * KEPT_ERROR_BYTES {
                kept.drain(..KEPT_ERROR_BYTES);
            }
            kept.extend_from_slice(&block[..length]);
        }
        drop(open);
    })?;
    Ok(move || {
        // Outside the sandbox, a process that got away may hold the pipe open.
        if closed.recv_timeout(Duration::from_secs(2)) == Err(mpsc::RecvTimeoutError::Disconnected)
        {
            let _ = reader.join();
        }
        kept.lock().map(|kept| kept.clone()).unwrap_or_default()
    })
}

/// Answers each line of standard input, a job, with a line that holds its report or an error.
pub fn serve() -> Result<()> {
    interrupt::catch_signals()?;
    loop {
        let mut line = String::new();
        std::io::stdin().read_line(&mut line)?;
        // What is no job is the end of the input, or the byte that tells of a signal.
        let Ok(job) = serde_json::from_str(&line) else {
            return Ok(());
        };
        let reply = supervise(&job).map_err(|error| format!("{error:#}"));
        say!("{}", serde_json::to_string(&reply)?)?;
    }
}

fn supervise(job: &Job) -> Result<Report> {
    let path = Path::new(&job.output);
    let output = File::create(path).with_context(|| files::failure_message("write", path))?;
    let (program, arguments) = job.command.split_first().context("there is no command")?;
    let mut command = Command::new(program);
    let _held_files = match &job.rules {
        Some(rules) => sandbox::confine(command.env_clear(), job, rules)?,
        None => Vec::new(),
    };
    command
        .args(arguments)
        .current_dir(&job.folder)
        .envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, &job.folder)))
        .envs(job.settings.iter().cloned())
        .stdin(files::open(job.input.as_ref())?)
        .stdout(output.try_clone()?);
    let (errors, errors_writer) = std::io::pipe()?;
    command.stderr(errors_writer);
    if job.merges_errors {
        command.stderr(output.try_clone()?);
    }
    let mut watched = Watched::start(&mut command, job)
        .with_context(|| format!("cannot run {}", program.display()))?;
    // It holds a writing end of the pipe.
    drop(command);
    let errors = collect_last_bytes(errors).context("cannot start a thread");

    let mut extremes = Extremes::default();
    let ending = watch(job, &mut watched, &output, &mut extremes);
    let total = watched.finish()?;
    Ok(Report {
        usage: Usage {
            ending: ending?,
            cpu_ms: total.cpu_ms,
            memory_kib: extremes.peak_kib.max(total.memory_kib),
        },
        errors: errors?(),
        least_free_bytes: extremes.least_free_bytes,
    })
}

#[derive(Default)]
struct Extremes {
    peak_kib: u64,
    least_free_bytes: Option<u64>,
}

fn watch(
    job: &Job,
    watched: &mut Watched,
    output: &File,
    extremes: &mut Extremes,
) -> Result<Ending> {
    let start = Instant::now();
    let mut idle = Duration::ZERO;
    let limit_times = |factor: u64| Duration::from_millis(factor * job.time_ms);
    loop {
        let asleep = Instant::now();
        let ending = watched.wait_a_moment()?;
        interrupt::check()?;
        let free = system::free_bytes(job.folder.as_ref());
        extremes.least_free_bytes = free.into_iter().chain(extremes.least_free_bytes).min();
        let now = match ending {
            Some(_) if job.rules.is_none() => Snapshot::default(),
            _ => watched.snapshot()?,
        };
        if output.metadata()?.len() > job.output_kib << 10 {
            return Ok(Ending::TooMuchOutput);
        } else if let Some(ending) = sandbox::exceeded_limit(job, &now).or(ending) {
            return Ok(ending);
        }
        extremes.peak_kib = now.memory_kib.max(extremes.peak_kib);
        if !now.is_busy {
            idle += asleep.elapsed();
        }
        if now.memory_kib > job.memory_mib << 10 {
            return Ok(Ending::OutOfMemory);
        } else if now.cpu_ms as f64 > CLOSE_CALL * job.time_ms as f64 {
            return Ok(Ending::OutOfTime);
        } else if idle > limit_times(IDLE_FACTOR) || start.elapsed() > limit_times(WALL_FACTOR) {
            return Ok(Ending::Idle);
        }
    }
}
