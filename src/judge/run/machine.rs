//! Compares the limits that compilers and programs inherit, and the free space, with what they need.
//! A shortage is worked round where that can be done, and otherwise named, so that no student loses
//! points by it unawares.

use super::job::{COMPILE_MEMORY_MIB, COMPILE_SECONDS, FOLDER_MIB};
use super::system;
use crate::package::manifest::Resources;
use crate::support::parallel;
use std::fmt;
use std::path::Path;

/// A JVM starts some 20 threads, and `rustc` with its linker nearly as many.
const THREADS_PER_JOB: u64 = 32;
const OPEN_FILES: u64 = 256;
const MIB: u64 = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Limit {
    Stack,
    VirtualMemory,
    Data,
    CpuTime,
    OpenFiles,
    FileSize,
    Processes,
    FreeSpace,
}

/// Both amounts are in the system's units: bytes, seconds, or a count.
#[derive(Clone, Copy)]
pub struct Shortage {
    pub limit: Limit,
    found: u64,
    needed: u64,
}

pub struct Machine {
    /// How many compilers or programs may run at once.
    pub jobs: usize,
    pub shortages: Vec<Shortage>,
}

impl Machine {
    /// Raises each soft limit that is too low, as far as its hard limit allows.
    pub fn prepare(resources: &Resources, scratch: &Path) -> Self {
        let jobs = parallel::threads() as u64;
        // A runtime reserves far more addresses than it uses.
        let addresses = 2 * (COMPILE_MEMORY_MIB + resources.memory_mib) * MIB;
        let mut machine = Self {
            jobs: jobs as usize,
            shortages: Vec::new(),
        };
        // Each limit, with what is needed whatever the number of jobs, and what each job adds.
        for (limit, base, per_job) in [
            (Limit::Stack, resources.memory_mib * MIB, 0),
            (Limit::VirtualMemory, addresses, 0),
            (Limit::Data, addresses, 0),
            (
                Limit::CpuTime,
                COMPILE_SECONDS.max(2 * resources.time_ms.div_ceil(1000)),
                0,
            ),
            (Limit::OpenFiles, OPEN_FILES, 0),
            (Limit::FileSize, FOLDER_MIB * MIB, 0),
            (
                Limit::Processes,
                system::threads_of_the_user(),
                THREADS_PER_JOB,
            ),
            (Limit::FreeSpace, 0, FOLDER_MIB * MIB),
        ] {
            let found = match limit {
                Limit::FreeSpace => system::free_bytes(scratch),
                _ => system::raise_limit(limit, base + jobs * per_job),
            };
            let Some(found) = found else { continue };
            if let Some(room) = found.saturating_sub(base).checked_div(per_job) {
                machine.jobs = room.clamp(1, machine.jobs as u64) as usize;
            }
            let needed = base + per_job;
            machine
                .shortages
                .extend((found < needed).then_some(Shortage {
                    limit,
                    found,
                    needed,
                }));
        }
        machine
    }

    /// Why a compiler that failed may have lacked room of some kind. `least_free_bytes` is the
    /// minimum while it ran, since it deletes its files as it fails.
    pub fn lack_of_room(&self, least_free_bytes: Option<u64>) -> Option<Shortage> {
        let needed = FOLDER_MIB * MIB;
        let found = least_free_bytes.filter(|&found| found < needed);
        let disk = found.map(|found| Shortage {
            limit: Limit::FreeSpace,
            found,
            needed,
        });
        let hinders_compilers = |own: &Shortage| match own.limit {
            Limit::FileSize | Limit::Processes => true,
            Limit::VirtualMemory | Limit::Data => own.found < COMPILE_MEMORY_MIB * MIB,
            _ => false,
        };
        disk.or(self.shortages.iter().copied().find(hinders_compilers))
    }
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, unit, size) = match self.limit {
            Limit::Stack => ("stack size (ulimit -s)", " KiB", 1024),
            Limit::VirtualMemory => ("virtual memory (ulimit -v)", " KiB", 1024),
            Limit::Data => ("data seg size (ulimit -d)", " KiB", 1024),
            Limit::CpuTime => ("cpu time (ulimit -t)", " s", 1),
            Limit::OpenFiles => ("open files (ulimit -n)", "", 1),
            Limit::FileSize => ("file size (ulimit -f)", " KiB", 1024),
            Limit::Processes => ("max user processes (ulimit -u)", "", 1),
            // A figure that changed from run to run would change the score sheet.
            Limit::FreeSpace => {
                return write!(
                    f,
                    "the temporary folder (TMPDIR) has under {FOLDER_MIB} MiB free"
                );
            }
        };
        let (found, needed) = (self.found / size, self.needed / size);
        write!(f, "this machine limits {name} to {found}{unit}")?;
        match self.limit {
            Limit::Processes => write!(
                f,
                ", which leaves fewer than {THREADS_PER_JOB} for a program"
            ),
            _ => write!(f, ", where {needed}{unit} may be needed"),
        }
    }
}
