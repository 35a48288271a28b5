//! Bounds the processes and the files of a confined command. Without root, the kernel can bound only
//! single files and a user's threads, so the supervisor also counts as the command runs.

use crate::judge::run::job::{Job, MOST_THREADS, Rules};
use crate::judge::run::system::procfs;
use anyhow::Result;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use nix::sys::signal::{SigSet, Signal};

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
