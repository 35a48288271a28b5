//! What /proc says of running processes. One that has just ended reads as nothing.

use super::Snapshot;
use crate::support::files::paths_in;
use nix::unistd::{SysconfVar, sysconf};
use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// The fields of a `stat` file, by their numbers in proc(5).
struct Stat(Vec<String>);

impl Stat {
    const STATE: usize = 3;
    const PARENT: usize = 4;
    const CPU_TICKS: [usize; 4] = [14, 15, 16, 17];
    const THREADS: usize = 20;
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

fn threads(pid: u32) -> impl Iterator<Item = PathBuf> {
    paths_in(format!("/proc/{pid}/task").as_ref())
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
    paths_in("/proc".as_ref()).filter_map(child).collect()
}

/// Those of this process.
fn descendants() -> impl Iterator<Item = u32> {
    let mut pending = children(std::process::id());
    std::iter::from_fn(move || {
        let pid = pending.pop()?;
        pending.extend(children(pid));
        Some(pid)
    })
}

pub fn threads_of_the_user() -> u64 {
    let user = nix::unistd::getuid().as_raw();
    let is_own = |folder: &PathBuf| {
        !folder.is_symlink() && folder.metadata().is_ok_and(|found| found.uid() == user)
    };
    let own = paths_in("/proc".as_ref()).filter(is_own);
    own.map(|folder| Stat::read(&folder).number(Stat::THREADS))
        .sum()
}

/// The fourth word of loadavg is as in `2/345`: the threads that are running, and all of them.
pub fn threads_on_the_machine() -> Option<u64> {
    let load = fs::read_to_string("/proc/loadavg").ok()?;
    load.split([' ', '/']).nth(4)?.parse().ok()
}

/// The size of the files that these processes hold open, and that no folder lists.
fn bytes_in_deleted_files(processes: &[u32]) -> u64 {
    let open = processes
        .iter()
        .flat_map(|pid| paths_in(format!("/proc/{pid}/fd").as_ref()));
    let deleted = open
        .filter_map(|link| link.metadata().ok())
        .filter(|file| file.nlink() == 0);
    let sizes: BTreeMap<_, _> = deleted
        .map(|file| ((file.dev(), file.ino()), file.len()))
        .collect();
    sizes.values().sum()
}

/// The sum over the descendants of this process, of which it counts no more than `most`.
pub fn descendants_usage(most: usize) -> Snapshot {
    let setting = |name, usual| {
        sysconf(name)
            .ok()
            .flatten()
            .map_or(usual, |value| value as u64)
    };
    let ticks_per_second = setting(SysconfVar::CLK_TCK, 100);
    let page_bytes = setting(SysconfVar::PAGE_SIZE, 4096);
    let processes: Vec<u32> = descendants().take(most).collect();
    let mut total = Snapshot {
        processes: processes.len(),
        bytes_in_deleted_files: bytes_in_deleted_files(&processes),
        ..Snapshot::default()
    };
    for pid in processes {
        let stat = Stat::read(Path::new(&format!("/proc/{pid}")));
        let ticks: u64 = Stat::CPU_TICKS
            .iter()
            .map(|&field| stat.number(field))
            .sum();
        total.threads += stat.number(Stat::THREADS);
        total.cpu_ms += ticks * 1000 / ticks_per_second;
        total.memory_kib += stat.number(Stat::RESIDENT_PAGES) * page_bytes / 1024;
        let is_busy = |thread: PathBuf| matches!(Stat::read(&thread).text(Stat::STATE), "R" | "D");
        total.is_busy = total.is_busy || threads(pid).any(is_busy);
    }
    total
}
