//! The supervisor: starts one command, watches it, kills all that it leaves, reports its usage.

use super::process::{CLOSE_CALL, Ending, Job, Usage};
use super::system::Watched;
use crate::{files, interrupt};
use anyhow::{Context, Result};
use std::fs::File;
use std::io::Seek;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The backstop counts only the time in which no thread wants a core, so load does not move it.
const IDLE_FACTOR: u64 = 2;
/// Whatever the load, a run ends after this many times the limit.
const WALL_FACTOR: u64 = 120;
/// Only the end of standard error is shown, so the file starts anew when it passes this size.
const MOST_ERROR_BYTES: u64 = 8 << 20;

pub fn supervise(job: &Job) -> Result<Usage> {
    interrupt::defer()?;
    let create = |path| File::create(path).with_context(|| files::cannot("write", path));
    let output = create(&job.output)?;
    let errors = match &job.errors {
        Some(path) if *path == job.output => Some(output.try_clone()?),
        other => other.as_ref().map(|path| create(path)).transpose()?,
    };
    let (program, arguments) = job.command.split_first().context("there is no command")?;
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(files::open(&job.input)?)
        .stdout(output.try_clone()?);
    command.stderr(
        errors
            .as_ref()
            .map(File::try_clone)
            .transpose()?
            .map_or(Stdio::null(), Stdio::from),
    );
    let mut watched = Watched::start(&mut command, job.memory_mib)
        .with_context(|| format!("cannot run {}", program.display()))?;

    let mut peak_kib = 0;
    let ending = watch(job, &mut watched, &output, errors.as_ref(), &mut peak_kib);
    let total = watched.finish()?;
    Ok(Usage {
        ending: ending?,
        cpu_ms: total.cpu_ms,
        memory_kib: peak_kib.max(total.memory_kib),
    })
}

fn watch(
    job: &Job,
    watched: &mut Watched,
    output: &File,
    errors: Option<&File>,
    peak_kib: &mut u64,
) -> Result<Ending> {
    let (start, mut idle) = (Instant::now(), Duration::ZERO);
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
        if let Some(mut errors) = errors
            && errors.metadata()?.len() > MOST_ERROR_BYTES
        {
            // In this order, whatever is written meanwhile, the end of the file is the latest.
            errors.rewind()?;
            errors.set_len(0)?;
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
