//! macOS and any other Unix, with portable calls only: `ps` shows the process group. A process
//! that leaves the group is neither counted nor killed. The feature `portable-runner` takes this
//! on Linux too, to test it.

use super::Snapshot;
use super::unix::ProcessGroup;
use crate::judge::run::job::{Ending, Job};
use anyhow::{Context, Result, ensure};
use std::process::Command;

/// Each look starts `ps`, so they are fewer than on Linux.
const WATCH_MS: u8 = 40;

pub struct Watched {
    group: ProcessGroup,
    seen_cpu_ms: u64,
}

/// `ps` writes a time as `[[days-]hours:]minutes:seconds[.hundredths]`.
fn milliseconds(time: &str) -> u64 {
    let parts = time
        .rsplit([':', '-'])
        .map(|part| part.parse().unwrap_or(0.0));
    parts
        .zip([1e3, 60e3, 3600e3, 86_400e3])
        .map(|(part, unit): (f64, f64)| (part * unit).round() as u64)
        .sum()
}

impl Watched {
    pub fn start(command: &mut Command, job: &Job) -> Result<Self> {
        Ok(Self {
            group: ProcessGroup::start(command, job.memory_mib)?,
            seen_cpu_ms: 0,
        })
    }

    pub fn wait_a_moment(&mut self) -> Result<Option<Ending>> {
        self.group.wait(WATCH_MS)
    }

    pub fn snapshot(&mut self) -> Result<Snapshot> {
        let columns = ["pgid=", "rss=", "time=", "state="].map(|column| ["-o", column]);
        let listing = Command::new("/bin/ps")
            .arg("-A")
            .args(columns.as_flattened())
            .output()
            .context("cannot run /bin/ps")?;
        ensure!(
            listing.status.success(),
            "/bin/ps failed: {}",
            String::from_utf8_lossy(&listing.stderr)
        );

        let mut total = Snapshot::default();
        let own_group = self.group.leader.to_string();
        for line in String::from_utf8_lossy(&listing.stdout).lines() {
            if let [group, kib, time, state] = line.split_whitespace().collect::<Vec<_>>()[..]
                && group == own_group
            {
                total.memory_kib += kib.parse().unwrap_or(0);
                total.cpu_ms += milliseconds(time);
                total.is_busy |= state.starts_with(['R', 'D', 'U']);
            }
        }
        // The state is that of one thread, which may be waiting for a busy one.
        total.is_busy |= total.cpu_ms > self.seen_cpu_ms;
        self.seen_cpu_ms = self.seen_cpu_ms.max(total.cpu_ms);
        Ok(total)
    }

    pub fn finish(mut self) -> Result<Snapshot> {
        self.group.kill();
        while self.group.reap() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Ok(Snapshot {
            cpu_ms: self.group.used.cpu_ms.max(self.seen_cpu_ms),
            ..self.group.used
        })
    }
}

#[test]
fn the_times_of_both_kinds_of_ps_are_read() {
    assert_eq!(
        ["0:01.57", "00:01:02", "1-00:00:00"].map(milliseconds),
        [1570, 62_000, 86_400_000]
    );
}
