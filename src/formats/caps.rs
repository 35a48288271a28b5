//! What a judge's default settings allow, and where an archive exceeds that.

use super::zipper::Entry;
use crate::package::manifest::Resources;
use crate::support::words::human_size;
use std::fmt;

/// What a judge counts against its caps.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    pub files: u64,
    pub bytes: u64,
    pub zipped_bytes: u64,
    /// A test counts each time that it is listed.
    pub cases: u64,
}

impl Footprint {
    pub fn of(entries: &[Entry], cases: usize) -> Self {
        Self {
            files: entries.len() as u64,
            bytes: entries.iter().map(Entry::size).sum(),
            zipped_bytes: 0,
            cases: cases as u64,
        }
    }
}

/// What a judge may set a cap on.
#[derive(Clone, Copy, PartialEq)]
pub enum Cap {
    Files,
    Bytes,
    ZippedBytes,
    Cases,
    /// The sum of the cases' time limits, in milliseconds.
    TotalTime,
    Time,
    Memory,
}

pub struct Excess {
    pub cap: Cap,
    found: u64,
    most: u64,
}

impl Excess {
    pub fn find(
        (cap, most): (Cap, u64),
        footprint: &Footprint,
        resources: &Resources,
    ) -> Option<Self> {
        let found = match cap {
            Cap::Files => footprint.files,
            Cap::Bytes => footprint.bytes,
            Cap::ZippedBytes => footprint.zipped_bytes,
            Cap::Cases => footprint.cases,
            Cap::TotalTime => footprint.cases * resources.time_ms,
            Cap::Time => resources.time_ms,
            Cap::Memory => resources.memory_mib,
        };
        (found > most).then_some(Self { cap, found, most })
    }

    /// Whether fewer tests cannot mend it.
    pub fn is_of_a_limit(&self) -> bool {
        matches!(self.cap, Cap::Time | Cap::Memory)
    }
}

impl fmt::Display for Excess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cap, found, most } = *self;
        let [size, most_size] = [found, most].map(human_size);
        let [seconds, most_seconds] = [found, most].map(|ms| ms as f64 / 1000.0);
        match cap {
            // Each test has an input and an answer, and there is one configuration.
            Cap::Files => write!(
                f,
                "{found} files, over the cap of {most} ({} tests)",
                (most - 1) / 2
            ),
            Cap::Bytes => write!(f, "{size} unpacked, over the cap of {most_size}"),
            Cap::ZippedBytes => write!(f, "{size} zipped, over the cap of {most_size}"),
            Cap::Cases => write!(f, "{found} cases, over the cap of {most}"),
            Cap::TotalTime => write!(
                f,
                "cases of {seconds} s, over the cap of {most_seconds} s in all"
            ),
            Cap::Time => write!(f, "a time limit of {found} ms, over the cap of {most} ms"),
            Cap::Memory => write!(
                f,
                "a memory limit of {found} MiB, over the cap of {most} MiB"
            ),
        }
    }
}
