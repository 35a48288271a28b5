//! What Linux and the other Unix systems share: a child in a process group of its own.

use super::Snapshot;
use crate::judge::run::job::Ending;
use crate::judge::run::machine::Limit;
use anyhow::{Result, ensure};
use nix::errno::Errno;
use nix::libc;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use nix::sys::signal::{Signal, killpg};
use nix::sys::statvfs::statvfs;
use nix::sys::time::{TimeVal, TimeValLike};
use nix::unistd::Pid;
use std::io::Read;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, ExitStatus};

pub struct ProcessGroup {
    pub leader: Pid,
    /// How the leader ended, once it has.
    ending: Option<Ending>,
    /// The sum of the times, and the largest peak of memory, of the children that were reaped.
    pub used: Snapshot,
    child_ended: UnixStream,
    signal_handler: signal_hook::SigId,
}

impl ProcessGroup {
    pub fn start(command: &mut Command, memory_mib: u64) -> Result<Self> {
        setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
        // As on judges, the stack may take all of the memory limit, if the system allows so much.
        let (_, hard) = getrlimit(Resource::RLIMIT_STACK)?;
        let _ = setrlimit(Resource::RLIMIT_STACK, hard.min(memory_mib << 20), hard);
        let (child_ended, alarm) = UnixStream::pair()?;
        child_ended.set_nonblocking(true)?;
        Ok(Self {
            signal_handler: signal_hook::low_level::pipe::register(libc::SIGCHLD, alarm)?,
            leader: Pid::from_raw(command.process_group(0).spawn()?.id() as i32),
            ending: None,
            used: Snapshot::default(),
            child_ended,
        })
    }

    /// Waits for a child's end, but no longer than this.
    pub fn wait(&mut self, milliseconds: u8) -> Result<Option<Ending>> {
        // Other children may have ended since the last wait.
        let _ = self.child_ended.read(&mut [0; 64]);
        self.reap();
        if self.ending.is_none() {
            let parent_pipe = std::io::stdin();
            let mut waits = [parent_pipe.as_fd(), self.child_ended.as_fd()]
                .map(|fd| PollFd::new(fd, PollFlags::POLLIN));
            // An interrupted wait is only a shorter one.
            let _ = poll(&mut waits, milliseconds);
            ensure!(waits[0].any() != Some(true), "interrupted");
            self.reap();
        }
        Ok(self.ending)
    }

    /// Counts what the children that have ended used, and returns whether any others are left.
    // Neither the standard library nor nix has `wait4`, and nothing else gives one child's peak memory.
    #[allow(unsafe_code)]
    pub fn reap(&mut self) -> bool {
        let units_per_kib = if cfg!(target_vendor = "apple") {
            1024
        } else {
            1
        };
        loop {
            let mut status = 0;
            // SAFETY: `rusage` holds only integers, and both pointers are to locals.
            let (pid, usage) = unsafe {
                let mut usage: libc::rusage = std::mem::zeroed();
                (
                    libc::wait4(-1, &mut status, libc::WNOHANG, &mut usage),
                    usage,
                )
            };
            if pid <= 0 {
                return pid == 0 || Errno::last() == Errno::EINTR;
            }
            let time = TimeVal::from(usage.ru_utime) + TimeVal::from(usage.ru_stime);
            self.used.cpu_ms += time.num_milliseconds() as u64;
            self.used.memory_kib = self
                .used
                .memory_kib
                .max(usage.ru_maxrss as u64 / units_per_kib);
            if pid == self.leader.as_raw() {
                let status = ExitStatus::from_raw(status);
                let signal = Ending::Signalled(status.signal().unwrap_or(0));
                self.ending = Some(status.code().map_or(signal, Ending::Exited));
            }
        }
    }

    pub fn kill(&self) {
        let _ = killpg(self.leader, Signal::SIGKILL);
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        signal_hook::low_level::unregister(self.signal_handler);
    }
}

pub fn raise_limit(limit: Limit, wanted: u64) -> Option<u64> {
    let resource = match limit {
        Limit::Stack => Resource::RLIMIT_STACK,
        Limit::VirtualMemory => Resource::RLIMIT_AS,
        Limit::Data => Resource::RLIMIT_DATA,
        Limit::CpuTime => Resource::RLIMIT_CPU,
        Limit::OpenFiles => Resource::RLIMIT_NOFILE,
        Limit::FileSize => Resource::RLIMIT_FSIZE,
        #[cfg(target_os = "linux")]
        Limit::Processes => Resource::RLIMIT_NPROC,
        _ => return None,
    };
    let (soft, hard) = getrlimit(resource).ok()?;
    let raised = wanted.min(hard).max(soft);
    Some(setrlimit(resource, raised, hard).map_or(soft, |()| raised))
}

/// A disk that has no inode left is full too.
// The fields have 32 bits on macOS.
#[allow(clippy::useless_conversion)]
pub fn free_bytes(folder: &Path) -> Option<u64> {
    const FEW_INODES: u64 = 32;
    let disk = statvfs(folder).ok().filter(|disk| disk.blocks() > 0)?;
    if disk.files() > 0 && u64::from(disk.files_available()) < FEW_INODES {
        return Some(0);
    }
    Some(u64::from(disk.blocks_available()) * disk.fragment_size())
}
