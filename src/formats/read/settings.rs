//! The settings of an archive that change verdicts: the time and memory limits, a checker, and so on.

use crate::package::language::Language;
use crate::package::manifest::Resources;

/// An archive's own limits, where its format has them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArchiveLimits {
    pub time_ms: Option<u64>,
    pub memory_mib: Option<u64>,
}

impl ArchiveLimits {
    /// These limits, and the package's where the archive has none.
    pub fn with_defaults_from(self, package: Resources) -> Resources {
        Resources {
            time_ms: self.time_ms.unwrap_or(package.time_ms),
            memory_mib: self.memory_mib.unwrap_or(package.memory_mib),
            ..package
        }
    }
}

pub const CHECKER: &str = "a checker";
pub const INTERACTOR: &str = "an interactor";
pub const FILE_IO: &str = "input or output through a file";
pub const GRADER: &str = "code that is compiled with each program";

/// Over these, a value is a mistake, and would overflow a clock or a count of bytes.
const MOST_TIME_MS: f64 = 3_600_000.0;
const MOST_MEMORY_MIB: f64 = 1_048_576.0;

pub const MISSING: &str =
    "a missing setting, which the judge takes otherwise than `build` writes it";

/// A setting that the judge follows and this tool does not.
#[derive(Debug, PartialEq)]
pub struct Unfollowed {
    /// As in "a checker (its place)".
    pub words: String,
    pub may_change_a_score: bool,
}

#[derive(Default)]
pub struct Settings {
    /// Those of the archive's format.
    pub harmless_keys: &'static [&'static str],
    /// How many times the time limit a language gets, where the archive itself says so.
    pub time_factors: Vec<(Language, f64)>,
    times_ms: Vec<u64>,
    memories_mib: Vec<u64>,
    unfollowed: Vec<Unfollowed>,
}

impl Settings {
    /// The time limit of some test. `None` is one that is given, but is no number.
    pub fn add_time_ms(&mut self, time: Option<f64>, place: &str) {
        match time.filter(|time| (1.0..=MOST_TIME_MS).contains(time)) {
            Some(time) => self.times_ms.push(time.round() as u64),
            None => self.note_unfollowed("a time limit that is no usable number", place),
        }
    }

    pub fn add_seconds(&mut self, seconds: Option<f64>, place: &str) {
        self.add_time_ms(seconds.map(|seconds| seconds * 1000.0), place);
    }

    pub fn add_memory_mib(&mut self, memory: Option<f64>, place: &str) {
        match memory.filter(|memory| (1.0..=MOST_MEMORY_MIB).contains(memory)) {
            Some(memory) => self.memories_mib.push(memory.ceil() as u64),
            None => self.note_unfollowed("a memory limit that is no usable number", place),
        }
    }

    /// Something that may change a score on the judge, but does not here.
    pub fn note_unfollowed(&mut self, what: &str, place: &str) {
        self.note_unfollowed_key("", what, place);
    }

    /// The same, unless the key is known to be harmless.
    pub fn note_unfollowed_key(&mut self, key: &str, what: &str, place: &str) {
        let setting = Unfollowed {
            words: format!("{what} ({place})"),
            may_change_a_score: !self.harmless_keys.contains(&key),
        };
        if !self.unfollowed.contains(&setting) {
            self.unfollowed.push(setting);
        }
    }

    /// For a format that has a place for both limits.
    pub fn expect_limits(&mut self) {
        let ArchiveLimits {
            time_ms,
            memory_mib,
        } = self.limits();
        for (limit, name) in [
            (time_ms, "the time limit"),
            (memory_mib, "the memory limit"),
        ] {
            if limit.is_none() {
                self.note_unfollowed(MISSING, name);
            }
        }
    }

    /// Where tests differ, the largest.
    pub fn limits(&self) -> ArchiveLimits {
        ArchiveLimits {
            time_ms: self.times_ms.iter().max().copied(),
            memory_mib: self.memories_mib.iter().max().copied(),
        }
    }

    pub fn into_unfollowed(mut self) -> Vec<Unfollowed> {
        for (kind, limits, unit) in [
            ("time", std::mem::take(&mut self.times_ms), "ms"),
            ("memory", std::mem::take(&mut self.memories_mib), "MiB"),
        ] {
            if let Some(least) = limits.iter().min()
                && let Some(most) = limits.iter().max()
                && least != most
            {
                let what = format!("{kind} limits for single tests");
                self.note_unfollowed(&what, &format!("{least} to {most} {unit}"));
            }
        }
        self.unfollowed
    }
}
