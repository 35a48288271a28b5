//! Bounds the processes and the files of a confined command. Without root, the kernel can bound only
//! single files and a user's threads, so the supervisor also counts as the command runs.

use crate::judge::run::job::{Ending, Job, Rules};
use crate::judge::run::sandbox::{MOST_FILES, MOST_PROCESSES, MOST_THREADS};
use crate::judge::run::system::procfs;
use anyhow::Result;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use nix::sys::signal::{SigSet, Signal};
use std::path::PathBuf;

pub struct KernelLimits {
    file_bytes: u64,
    /// It holds while the supervisor waits for a core, but not for root.
    threads_of_the_user: Option<u64>,
}

impl KernelLimits {
    pub fn new(job: &Job, rules: &Rules) -> Self {
        Self {
            file_bytes: (rules.folder_mib << 20).max((job.output_kib + 1) << 10),
            threads_of_the_user: procfs::threads_on_the_machine().map(|now| now + 2 * MOST_THREADS),
        }
    }

    pub fn apply(&self) -> Result<()> {
        let lower = |resource, most: u64| {
            let most = most.min(getrlimit(resource)?.0);
            setrlimit(resource, most, most)
        };
        lower(Resource::RLIMIT_FSIZE, self.file_bytes)?;
        if let Some(most) = self.threads_of_the_user {
            lower(Resource::RLIMIT_NPROC, most)?;
        }
        // A write past the limit then fails as on a full disk.
        Ok(SigSet::from(Signal::SIGXFSZ).thread_block()?)
    }
}

pub fn exceeded_limit(job: &Job, rules: &Rules) -> Option<Ending> {
    let processes: Vec<u32> = procfs::descendants().take(MOST_PROCESSES + 1).collect();
    let threads = processes.iter().map(|&pid| procfs::thread_count(pid));
    if processes.len() > MOST_PROCESSES || threads.sum::<u64>() > MOST_THREADS {
        return Some(Ending::TooManyProcesses);
    }
    let bytes = bytes_below(PathBuf::from(&job.folder));
    let unnamed = procfs::bytes_in_deleted_files(&processes);
    let fits = bytes.is_some_and(|bytes| bytes + unnamed <= rules.folder_mib << 20);
    (!fits).then_some(Ending::TooManyFiles)
}

/// `None` if the files are too many, or lie too deep to count.
fn bytes_below(folder: PathBuf) -> Option<u64> {
    let (mut files, mut bytes) = (0, 0);
    let mut pending = vec![folder];
    while let Some(folder) = pending.pop() {
        let entries = match folder.read_dir() {
            Err(error) if error.kind() == std::io::ErrorKind::InvalidFilename => return None,
            // The command may have removed it just now.
            entries => entries.into_iter().flatten().flatten(),
        };
        for entry in entries {
            files += 1;
            match entry.metadata() {
                _ if files > MOST_FILES => return None,
                Ok(found) if found.is_dir() => pending.push(entry.path()),
                found => bytes += found.map_or(0, |file| file.len()),
            }
        }
    }
    Some(bytes)
}
