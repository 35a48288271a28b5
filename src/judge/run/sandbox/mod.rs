//! Confines a command, on Linux: Landlock limits the files that it can use, and a seccomp filter the
//! system calls. docs/judging.md says what that stops. Each system has these functions:
//!
//! - `why_unavailable()` says why nothing can be confined here, if so;
//! - `confine(command, job, rules)` makes a command confine itself as it starts. To save time,
//!   the supervisor takes the main filter on itself, and its commands inherit it.

#[cfg(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(feature = "portable-runner")
))]
#[path = "linux/mod.rs"]
mod own;
#[cfg(not(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(feature = "portable-runner")
)))]
#[path = "elsewhere.rs"]
mod own;

pub use own::{confine, why_unavailable};

use super::job::{Ending, Job, MOST_FILES, MOST_PROCESSES, MOST_THREADS};
use super::system::Snapshot;
use std::io::ErrorKind;
use std::path::Path;
use walkdir::WalkDir;

/// Whether a confined command has too many processes or files by now.
pub fn exceeded_limit(job: &Job, now: &Snapshot) -> Option<Ending> {
    let most_bytes = job.rules.as_ref()?.folder_mib << 20;
    if now.processes > MOST_PROCESSES || now.threads > MOST_THREADS {
        return Some(Ending::TooManyProcesses);
    }
    let bytes = bytes_below(job.folder.as_ref());
    let fits = bytes.is_some_and(|bytes| bytes + now.bytes_in_deleted_files <= most_bytes);
    (!fits).then_some(Ending::TooManyFiles)
}

/// `None` if the files are too many, or lie too deep to count.
fn bytes_below(folder: &Path) -> Option<u64> {
    let mut bytes = 0;
    for (files, entry) in WalkDir::new(folder).into_iter().enumerate() {
        match entry.and_then(|entry| entry.metadata()) {
            _ if files > MOST_FILES => return None,
            Ok(found) if !found.is_dir() => bytes += found.len(),
            Err(error) if error.io_error()?.kind() == ErrorKind::InvalidFilename => return None,
            // The command may have removed it just now.
            _ => {}
        }
    }
    Some(bytes)
}
