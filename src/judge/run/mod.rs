//! Runs one command under limits and in a sandbox, and measures its time and memory.

pub mod job;
pub mod machine;
pub mod runner;
pub mod sandbox;
pub mod supervisor;
mod system;
