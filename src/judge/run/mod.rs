//! Runs one command under limits, and measures its time and memory.

pub mod job;
pub mod runner;
pub mod supervisor;
mod system;
