//! What /proc says of running processes. One that has just ended reads as nothing.

use super::Snapshot;
use nix::unistd::{SysconfVar, sysconf};
use std::fs;
use std::path::{Path, PathBuf};

/// The fields of a `stat` file, by their numbers in proc(5).
struct Stat(Vec<String>);

impl Stat {
    const STATE: usize = 3;
    const PARENT: usize = 4;
    const CPU_TICKS: [usize; 4] = [14, 15, 16, 17];
    const RESIDENT_PAGES: usize = 24;

    fn read(folder: &Path) -> Self {
        let bytes = fs::read(folder.join("stat")).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        // The name, field 2, may itself hold spaces and brackets.
        let after_name = text.rsplit(')').next().unwrap_or_default();
        Self(after_name.split_whitespace().map(String::from).collect())
    }

    fn text(&self, field: usize) -> &str {
        self.0.get(field - Self::STATE).map_or("", String::as_str)
    }

    fn number(&self, field: usize) -> u64 {
        self.text(field).parse().unwrap_or(0)
    }
}

fn entries(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
}

fn threads(pid: u32) -> impl Iterator<Item = PathBuf> {
    entries(&format!("/proc/{pid}/task"))
}

pub fn children(pid: u32) -> Vec<u32> {
    if Path::new("/proc/thread-self/children").exists() {
        let lists =
            threads(pid).filter_map(|thread| fs::read_to_string(thread.join("children")).ok());
        let list = lists.collect::<Vec<_>>().join(" ");
        return list
            .split_whitespace()
            .filter_map(|pid| pid.parse().ok())
            .collect();
    }
    // Some kernels are built without those lists.
    let child = |folder: PathBuf| {
        let candidate = folder.file_name()?.to_str()?.parse().ok()?;
        (Stat::read(&folder).number(Stat::PARENT) == u64::from(pid)).then_some(candidate)
    };
    entries("/proc").filter_map(child).collect()
}

/// The sum over all descendants of this process.
pub fn descendants_usage() -> Snapshot {
    let setting = |name, usual| {
        sysconf(name)
            .ok()
            .flatten()
            .map_or(usual, |value| value as u64)
    };
    let ticks_per_second = setting(SysconfVar::CLK_TCK, 100);
    let page_bytes = setting(SysconfVar::PAGE_SIZE, 4096);
    let mut total = Snapshot::default();
    let mut pending = children(std::process::id());
    while let Some(pid) = pending.pop() {
        let stat = Stat::read(Path::new(&format!("/proc/{pid}")));
        let ticks: u64 = Stat::CPU_TICKS
            .iter()
            .map(|&field| stat.number(field))
            .sum();
        total.cpu_ms += ticks * 1000 / ticks_per_second;
        total.memory_kib += stat.number(Stat::RESIDENT_PAGES) * page_bytes / 1024;
        let is_busy = |thread: PathBuf| matches!(Stat::read(&thread).text(Stat::STATE), "R" | "D");
        total.is_busy = total.is_busy || threads(pid).any(is_busy);
        pending.extend(children(pid));
    }
    total
}
