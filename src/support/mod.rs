//! Helpers that every layer uses: files, text, terminal output, errors, threads and interrupts.

pub mod error;
pub mod files;
pub mod interrupt;
pub mod names;
pub mod parallel;
pub mod reading;
pub mod terminal;
pub mod words;
