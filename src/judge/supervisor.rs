//! The supervisor: starts one command, watches it, kills all that it leaves, reports its usage.

use super::process::{CLOSE_CALL, Ending, Job, Usage};
use super::procfs;
use crate::{files, interrupt};
use anyhow::{Context, Result};
use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, setrlimit};
use nix::sys::signal::{Signal, kill, killpg};
use nix::sys::time::TimeValLike;
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;
use std::fs::File;
use std::io::Read;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// A program touches a few MiB in this time, which is all that it can overshoot its memory by.
const WATCH_MS: u8 = 4;
/// The backstop counts only the time in which no thread wants a core, so load does not move it.
const IDLE_FACTOR: u64 = 2;
/// Whatever the load, a run ends after this many times the limit.
const WALL_FACTOR: u64 = 120;

pub fn supervise(job: &Job) -> Result<Usage> {
    interrupt::defer()?;
    // Orphans become this process's children, so none can get away.
    nix::sys::prctl::set_child_subreaper(true)?;
    setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
    // As on judges, the stack may take all of the memory limit.
    let (_, hard) = getrlimit(Resource::RLIMIT_STACK)?;
    setrlimit(Resource::RLIMIT_STACK, hard.min(job.memory_mib << 20), hard)?;
    let (child_ended, alarm) = UnixStream::pair()?;
    child_ended.set_nonblocking(true)?;
    signal_hook::low_level::pipe::register(signal_hook::consts::SIGCHLD, alarm)?;

    let output = File::create(&job.output).with_context(|| files::cannot("write", &job.output))?;
    let errors = if job.with_errors {
        output.try_clone()?.into()
    } else {
        Stdio::null()
    };
    let (program, arguments) = job.command.split_first().context("there is no command")?;
    let mut child = (Command::new(program).args(arguments))
        .stdin(files::open(&job.input)?)
        .stdout(output.try_clone()?)
        .stderr(errors)
        .process_group(0)
        .spawn()
        .with_context(|| format!("cannot run {}", program.display()))?;

    let mut peak_kib = 0;
    let ending = watch(job, &mut child, &output, &child_ended, &mut peak_kib);
    kill_all(Pid::from_raw(child.id() as i32));
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok(Usage {
        ending: ending?,
        cpu_ms: (usage.user_time() + usage.system_time()).num_milliseconds() as u64,
        memory_kib: peak_kib.max(usage.max_rss() as u64),
    })
}

fn watch(
    job: &Job,
    child: &mut Child,
    output: &File,
    mut child_ended: &UnixStream,
    peak_kib: &mut u64,
) -> Result<Ending> {
    let lifeline = std::io::stdin();
    let (start, mut idle) = (Instant::now(), Duration::ZERO);
    let limit_times = |factor: u64| Duration::from_millis(factor * job.time_ms);
    loop {
        let asleep = Instant::now();
        let mut waits =
            [lifeline.as_fd(), child_ended.as_fd()].map(|fd| PollFd::new(fd, PollFlags::POLLIN));
        // An interrupted wait is only a shorter one.
        let _ = poll(&mut waits, WATCH_MS);
        anyhow::ensure!(waits[0].any() != Some(true), "interrupted");
        interrupt::check()?;
        let _ = child_ended.read(&mut [0; 64]);

        let status = child.try_wait()?;
        if output.metadata()?.len() > job.output_kib << 10 {
            return Ok(Ending::TooMuchOutput);
        }
        if let Some(status) = status {
            let signalled = || Ending::Signalled(status.signal().unwrap_or(0));
            return Ok(status.code().map_or_else(signalled, Ending::Exited));
        }
        let now = procfs::descendants_usage();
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

/// Each death hands its children up to this process, so this goes on until there are none.
fn kill_all(group: Pid) {
    let _ = killpg(group, Signal::SIGKILL);
    loop {
        match waitpid(None, Some(WaitPidFlag::WNOHANG)) {
            Ok(WaitStatus::StillAlive) => {
                for pid in procfs::children(std::process::id()) {
                    let _ = kill(Pid::from_raw(pid as i32), Signal::SIGKILL);
                }
                std::thread::sleep(Duration::from_millis(1));
            }
            Ok(_) | Err(Errno::EINTR) => {}
            Err(_) => return,
        }
    }
}
