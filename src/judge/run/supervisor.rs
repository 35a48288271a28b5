//! The process that starts one command, stops it at a limit, kills what it leaves behind, and reports
//! its time and memory.

use super::process::{CLOSE_CALL, Ending, Job, Usage};
use super::system::Watched;
use crate::support::{files, interrupt};
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{PipeReader, Read};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

/// The backstop counts only the time in which no thread wants a core, so load does not move it.
const IDLE_FACTOR: u64 = 2;
/// Whatever the load, a run ends after this many times the limit.
const WALL_FACTOR: u64 = 120;
/// Only the end of standard error is shown.
const KEPT_ERROR_BYTES: usize = 1 << 16;

/// Keeps the end of what comes through the pipe, and returns a function that gives it.
fn collect_last_bytes(mut pipe: PipeReader) -> impl FnOnce() -> Vec<u8> {
    let kept = Arc::new(Mutex::new(Vec::new()));
    let (open, closed) = mpsc::channel::<()>();
    let shared = Arc::clone(&kept);
    std::thread::spawn(move || {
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
    });
    move || {
        // A process that got away may hold the pipe open.
        let _ = closed.recv_timeout(Duration::from_secs(2));
        kept.lock().map(|kept| kept.clone()).unwrap_or_default()
    }
}

pub fn supervise(job: &Job) -> Result<Usage> {
    interrupt::catch_signals()?;
    let output =
        File::create(&job.output).with_context(|| files::failure_message("write", &job.output))?;
    let (program, arguments) = job.command.split_first().context("there is no command")?;
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(files::open(&job.input)?)
        .stdout(output.try_clone()?);
    let mut errors = None;
    command.stderr(match &job.errors {
        None => Stdio::null(),
        Some(path) if *path == job.output => output.try_clone()?.into(),
        Some(path) => {
            let (reader, writer) = std::io::pipe()?;
            errors = Some((path, reader));
            writer.into()
        }
    });
    let mut watched = Watched::start(&mut command, job.memory_mib)
        .with_context(|| format!("cannot run {}", program.display()))?;
    // It holds a writing end of the pipe.
    drop(command);
    let errors = errors.map(|(path, reader)| (path, collect_last_bytes(reader)));

    let mut peak_kib = 0;
    let ending = watch(job, &mut watched, &output, &mut peak_kib);
    let total = watched.finish()?;
    if let Some((path, end)) = errors {
        std::fs::write(path, end()).with_context(|| files::failure_message("write", path))?;
    }
    Ok(Usage {
        ending: ending?,
        cpu_ms: total.cpu_ms,
        memory_kib: peak_kib.max(total.memory_kib),
    })
}

fn watch(job: &Job, watched: &mut Watched, output: &File, peak_kib: &mut u64) -> Result<Ending> {
    let start = Instant::now();
    let mut idle = Duration::ZERO;
    let limit_times = |factor: u64| Duration::from_millis(factor * job.time_ms);
    loop {
        let asleep = Instant::now();
        let ending = watched.wait_a_moment()?;
        interrupt::check()?;
        if output.metadata()?.len() > job.output_kib << 10 {
            return Ok(Ending::TooMuchOutput);
        } else if let Some(ending) = ending {
            return Ok(ending);
        }
        let now = watched.snapshot()?;
        *peak_kib = now.memory_kib.max(*peak_kib);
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
