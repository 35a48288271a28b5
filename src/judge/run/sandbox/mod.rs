//! Confines a command, on Linux: Landlock limits the files that it can use, and a seccomp filter the
//! system calls. docs/judging.md says what that stops. Each system has these functions:
//!
//! - `why_unavailable()` says why nothing can be confined here, if so;
//! - `confine(command, job, rules)` makes a command confine itself as it starts. To save time,
//!   the supervisor takes the main filter on itself, and its commands inherit it;
//! - `exceeded_limit(job, rules)` says whether it has too many processes or files by now.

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

pub use own::{confine, exceeded_limit, why_unavailable};

pub const MOST_PROCESSES: usize = 64;
pub const MOST_THREADS: u64 = 1024;
pub const MOST_FILES: usize = 1000;
