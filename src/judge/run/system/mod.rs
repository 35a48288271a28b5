//! One type, [`Watched`], for a running command and all that it starts. Each system has its own:
//!
//! - `start(command, job)` starts it;
//! - `wait_a_moment()` returns how it ended, if it has, and fails if the tool itself has gone;
//! - `snapshot()` says what it all uses now;
//! - `finish()` kills what is left, and says what it all has used.
//!
//! Each system also has `free_bytes(folder)`, and `raise_limit(limit, wanted)`, which returns the limit
//! that is then in force, if there is one.

#[cfg_attr(
    all(target_os = "linux", not(feature = "portable-runner")),
    path = "linux.rs"
)]
#[cfg_attr(
    all(unix, any(not(target_os = "linux"), feature = "portable-runner")),
    path = "portable.rs"
)]
#[cfg_attr(windows, path = "windows.rs")]
mod own;
#[cfg(all(target_os = "linux", not(feature = "portable-runner")))]
pub mod procfs;
#[cfg(unix)]
mod unix;

pub use own::Watched;
#[cfg(windows)]
pub use own::{free_bytes, raise_limit};
#[cfg(unix)]
pub use unix::{free_bytes, raise_limit};

/// What counts against `ulimit -u` already. Only Linux tells.
pub fn threads_of_the_user() -> u64 {
    #[cfg(all(target_os = "linux", not(feature = "portable-runner")))]
    return procfs::threads_of_the_user();
    #[cfg(not(all(target_os = "linux", not(feature = "portable-runner"))))]
    0
}

#[derive(Clone, Copy, Default)]
pub struct Snapshot {
    pub cpu_ms: u64,
    pub memory_kib: u64,
    /// Whether some thread is running, waiting for a core, or waiting for the disk.
    pub is_busy: bool,
    /// These three are for the sandbox, so only Linux counts them.
    pub processes: usize,
    pub threads: u64,
    pub bytes_in_deleted_files: u64,
}
