//! Runs one command under limits, and measures its time and memory.

pub mod process;
pub mod supervisor;
mod system;
