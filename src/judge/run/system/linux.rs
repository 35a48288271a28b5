//! Linux: /proc shows every descendant, and orphans become this process's children.

use super::unix::ProcessGroup;
use super::{Snapshot, procfs};
use crate::judge::run::job::Ending;
use anyhow::Result;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::process::Command;
use std::time::Duration;

/// A program touches some 20 MiB in this time, which is all that it can overshoot its memory by.
const WATCH_MS: u8 = 10;

pub struct Watched(ProcessGroup);

impl Watched {
    pub fn start(command: &mut Command, memory_mib: u64) -> Result<Self> {
        nix::sys::prctl::set_child_subreaper(true)?;
        ProcessGroup::start(command, memory_mib).map(Self)
    }

    pub fn wait_a_moment(&mut self) -> Result<Option<Ending>> {
        self.0.wait(WATCH_MS)
    }

    pub fn snapshot(&mut self) -> Result<Snapshot> {
        let mut total = procfs::descendants_usage();
        total.cpu_ms += self.0.used.cpu_ms;
        Ok(total)
    }

    /// Each death hands its children up to this process, so this goes on until there are none.
    pub fn finish(mut self) -> Result<Snapshot> {
        self.0.kill();
        while self.0.reap() {
            for pid in procfs::children(std::process::id()) {
                let _ = kill(Pid::from_raw(pid as i32), Signal::SIGKILL);
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(self.0.used)
    }
}
