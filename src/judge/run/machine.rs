//! Compares the limits that compilers and programs inherit, and the free space, with what they need.
//! A shortage is worked round where that can be done. Otherwise a failure that it may have caused gets
//! no score.

use super::job::{
    COMPILE_FOLDER_MIB, COMPILE_MEMORY_MIB, COMPILE_SECONDS, Ending, FOLDER_MIB, Report,
};
use super::system;
use crate::package::language::Language;
use crate::package::manifest::Resources;
use crate::support::parallel;
use std::fmt;
use std::path::Path;

/// A JVM starts some 20 threads, and `rustc` with its linker nearly as many.
const THREADS_PER_JOB: u64 = 32;
const OPEN_FILES: u64 = 256;
const MIB: u64 = 1 << 20;
/// The hard limit on the stack that macOS gives at best is a little under 64 MiB.
const MACOS_STACK_BYTES: u64 = 63 * MIB;

#[derive(Clone, Copy, Debug, PartialEq)]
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
#[derive(Clone, Copy, Debug)]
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
            (Limit::FileSize, COMPILE_FOLDER_MIB * MIB, 0),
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
            if found < needed {
                machine.shortages.push(Shortage {
                    limit,
                    found,
                    needed,
                });
            }
        }
        machine
    }

    /// A shortage that may be why a compiler failed.
    pub fn cause_of_compile_error(&self, report: &Report) -> Option<Shortage> {
        let may_be_cause = |shortage: &&Shortage| match shortage.limit {
            Limit::Stack | Limit::OpenFiles | Limit::FreeSpace => false,
            Limit::VirtualMemory | Limit::Data => shortage.found < COMPILE_MEMORY_MIB * MIB,
            Limit::CpuTime => shortage.is_time_used_up(report),
            Limit::FileSize | Limit::Processes => true,
        };
        let limit = self.shortages.iter().find(may_be_cause);
        short_disk(report).or(limit.copied())
    }

    /// A shortage that may be why a program crashed.
    pub fn cause_of_crash(&self, report: &Report, language: Language) -> Option<Shortage> {
        // Pascal's runtime and the sanitizers turn a stack overflow into an exit code.
        let may_be_overflow = matches!(report.usage.ending, Ending::Signalled(_))
            || language == Language::Pascal
            || String::from_utf8_lossy(&report.errors).contains("stack-overflow");
        let may_be_cause = |shortage: &&Shortage| match shortage.limit {
            Limit::FreeSpace => false,
            Limit::Stack => may_be_overflow,
            Limit::CpuTime => shortage.is_time_used_up(report),
            Limit::FileSize => shortage.found < FOLDER_MIB * MIB,
            Limit::VirtualMemory | Limit::Data | Limit::OpenFiles | Limit::Processes => true,
        };
        let limits = self.shortages.iter().filter(may_be_cause);
        // One that can be lifted comes first, since the other leaves the score standing.
        short_disk(report).or(limits.copied().min_by_key(Shortage::is_permanent))
    }
}

/// The disk was so short of room during the job that a write may have failed.
pub fn short_disk(report: &Report) -> Option<Shortage> {
    let needed = FOLDER_MIB * MIB;
    let found = report.least_free_bytes.filter(|&found| found < needed)?;
    Some(Shortage {
        limit: Limit::FreeSpace,
        found,
        needed,
    })
}

/// The disk was seen to be full during the job, so that even its output may be cut short.
pub fn full_disk(report: &Report) -> Option<Shortage> {
    short_disk(report).filter(|disk| disk.found < MIB)
}

impl Shortage {
    /// Whether it is the system's own ceiling, which no user can lift.
    pub fn is_permanent(&self) -> bool {
        cfg!(target_os = "macos") && self.limit == Limit::Stack && self.found >= MACOS_STACK_BYTES
    }

    /// The system's clock for this limit and the reported time differ a little.
    fn is_time_used_up(&self, report: &Report) -> bool {
        2 * report.usage.cpu_ms >= self.found * 1000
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
