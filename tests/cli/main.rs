//! The tool as its users run it. These tests need nothing but the Rust toolchain.

mod archives;
#[cfg(target_os = "linux")]
mod batch;
mod build;
mod caps;
mod check;
#[cfg(target_os = "linux")]
mod checklist;
mod committed_statement;
mod contest;
mod docs;
mod editing;
mod foreign;
mod formats;
mod inputs;
mod layers;
#[cfg(target_os = "linux")]
mod limits;
mod manifest;
mod new_subtasks;
mod output_folder;
mod refused_builds;
mod released;
#[cfg(target_os = "linux")]
mod runner;
#[cfg(target_os = "linux")]
mod sandbox;
#[cfg(target_os = "linux")]
mod solutions;
mod statement;
mod support;
mod unchecked;
mod usage;
