//! Linux: /proc shows every descendant, and orphans become this process's children.

use super::unix::ProcessGroup;
use super::{Snapshot, procfs};
use crate::judge::run::job::{Ending, Job, MOST_PROCESSES};
use anyhow::Result;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::process::Command;
use std::time::Duration;

/// A program touches some 20 MiB in this time, which is all that it can overshoot its memory by.
const WATCH_MS: u8 = 10;

pub struct Watched {
    group: ProcessGroup,
    /// In the sandbox, one more than it allows, so that a program that forks without end is soon stopped.
    most_counted: usize,
}

impl Watched {
    pub fn start(command: &mut Command, job: &Job) -> Result<Self> {
        nix::sys::prctl::set_child_subreaper(true)?;
        Ok(Self {
            group: ProcessGroup::start(command, job.memory_mib)?,
            most_counted: job
                .rules
                .as_ref()
                .map_or(usize::MAX, |_| MOST_PROCESSES + 1),
        })
    }

    pub fn wait_a_moment(&mut self) -> Result<Option<Ending>> {
        self.group.wait(WATCH_MS)
    }

    pub fn snapshot(&mut self) -> Result<Snapshot> {
        let mut total = procfs::descendants_usage(self.most_counted);
        total.cpu_ms += self.group.used.cpu_ms;
        Ok(total)
    }

    /// Each death hands its children up to this process, so this goes on until there are none.
    pub fn finish(mut self) -> Result<Snapshot> {
        self.group.kill();
        while self.group.reap() {
            for pid in procfs::children(std::process::id()) {
                let _ = kill(Pid::from_raw(pid as i32), Signal::SIGKILL);
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(self.group.used)
    }
}
