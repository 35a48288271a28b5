//! The strict input reader and the limits it enforces. Standard library only: the Kattis export
//! ships these files, with `main.rs` as their root.

pub mod cursor;
pub mod fault;
pub mod input;
pub mod limits;
pub mod strict;
