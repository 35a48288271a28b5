//! Checks against real judges and other outside tools. `cargo test` lists them as ignored;
//! .ci/run installs the tools and runs them, and then a missing tool is a failure.

#![cfg(target_os = "linux")]

mod diff;
mod dmoj;
mod hydro_import;
mod kattis;
mod languages;
mod pdf;
mod read_back;
mod sandbox;
#[path = "../cli/support.rs"]
mod support;
mod wine;
mod z3;

const GENERATED_PROBE: &str = "dist/nesting-probe.cpp";
