//! What a supervisor is asked to run, and what it reports. Both travel as lines of JSON, whose paths
//! are `OsString`s, since a `PathBuf` that is not UTF-8 cannot be written so.

use serde::{Deserialize, Serialize};
use std::ffi::OsString;

/// A slow program is left to run this many times the limit, to see whether the call is close.
pub const CLOSE_CALL: f64 = 1.5;

pub const COMPILE_SECONDS: u64 = 60;
pub const COMPILE_MEMORY_MIB: u64 = 2048;
/// The most that a confined compiler's files may hold, and a confined program's.
pub const COMPILE_FOLDER_MIB: u64 = 1024;
pub const FOLDER_MIB: u64 = 64;

/// What the sandbox allows a command at a time.
pub const MOST_PROCESSES: usize = 64;
pub const MOST_THREADS: u64 = 1024;
pub const MOST_FILES: usize = 1000;

/// An environment variable and its value.
pub type Setting = (String, OsString);

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: Vec<OsString>,
    /// They are added to the command's environment.
    pub settings: Vec<Setting>,
    /// The command's working folder, and its place for temporary files.
    pub folder: OsString,
    pub input: OsString,
    pub output: OsString,
    /// Whether standard error goes to the output too, in place of the report.
    pub merges_errors: bool,
    pub time_ms: u64,
    pub memory_mib: u64,
    pub output_kib: u64,
    /// Without them it is not confined, and inherits the whole environment.
    pub rules: Option<Rules>,
}

/// What a command may use in the sandbox, beside its job's folder, input and output.
#[derive(Serialize, Deserialize)]
pub struct Rules {
    /// Files and folders to read and to run.
    pub readable: Vec<OsString>,
    /// Whether it may see the names in any folder.
    pub lists_folders: bool,
    /// The most that its own files may hold.
    pub folder_mib: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Exited(i32),
    Signalled(i32),
    OutOfTime,
    /// It slept or waited until the wall-clock backstop.
    Idle,
    OutOfMemory,
    TooMuchOutput,
    /// These two are limits of the sandbox.
    TooManyProcesses,
    TooManyFiles,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Usage {
    pub ending: Ending,
    pub cpu_ms: u64,
    pub memory_kib: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub usage: Usage,
    /// The end of standard error.
    pub errors: Vec<u8>,
    /// The least room that the disk of the job's folder was seen to have, if the system tells.
    pub least_free_bytes: Option<u64>,
}
