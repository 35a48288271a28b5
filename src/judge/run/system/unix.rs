//! What Linux and the other Unix systems share: a child in a process group of its own.

use super::Snapshot;
use crate::judge::run::process::Ending;
use anyhow::{Result, ensure};
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, setrlimit};
use nix::sys::signal::{Signal, killpg};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use std::io::Read;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command};

pub struct ProcessGroup {
    pub leader: Child,
    child_ended: UnixStream,
}

impl ProcessGroup {
    pub fn start(command: &mut Command, memory_mib: u64) -> Result<Self> {
        setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
        // As on judges, the stack may take all of the memory limit, if the system allows so much.
        let (_, hard) = getrlimit(Resource::RLIMIT_STACK)?;
        let _ = setrlimit(Resource::RLIMIT_STACK, hard.min(memory_mib << 20), hard);
        let (child_ended, alarm) = UnixStream::pair()?;
        child_ended.set_nonblocking(true)?;
        signal_hook::low_level::pipe::register(signal_hook::consts::SIGCHLD, alarm)?;
        Ok(Self {
            leader: command.process_group(0).spawn()?,
            child_ended,
        })
    }

    /// Waits for a child's end, but no longer than this.
    pub fn wait(&mut self, milliseconds: u8) -> Result<Option<Ending>> {
        // Other children may have ended since the last wait.
        let _ = self.child_ended.read(&mut [0; 64]);
        let parent_pipe = std::io::stdin();
        let mut waits = [parent_pipe.as_fd(), self.child_ended.as_fd()]
            .map(|fd| PollFd::new(fd, PollFlags::POLLIN));
        if self.leader.try_wait()?.is_none() {
            // An interrupted wait is only a shorter one.
            let _ = poll(&mut waits, milliseconds);
        }
        ensure!(waits[0].any() != Some(true), "interrupted");
        let ending = |status: std::process::ExitStatus| {
            status.code().map_or(
                Ending::Signalled(status.signal().unwrap_or(0)),
                Ending::Exited,
            )
        };
        Ok(self.leader.try_wait()?.map(ending))
    }

    pub fn kill(&self) {
        let _ = killpg(Pid::from_raw(self.leader.id() as i32), Signal::SIGKILL);
    }
}

/// The sum of the times, and the largest peak of memory, of the children that were waited for.
pub fn usage_of_children() -> Result<Snapshot> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let units_per_kib = if cfg!(target_vendor = "apple") {
        1024
    } else {
        1
    };
    Ok(Snapshot {
        cpu_ms: (usage.user_time() + usage.system_time()).num_milliseconds() as u64,
        memory_kib: usage.max_rss() as u64 / units_per_kib,
        is_busy: false,
    })
}
