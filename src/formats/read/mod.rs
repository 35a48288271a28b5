//! Reads tests from a zip or a folder, whether this tool wrote it or somebody else.

pub mod archive;
pub mod config;
pub mod pairing;
pub mod reader;
pub mod settings;
pub mod stored;
#[cfg(test)]
mod tests;
pub mod tree;
