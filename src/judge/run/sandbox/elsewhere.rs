//! A system that has no sandbox.

use crate::judge::run::job::{Job, Rules};
use anyhow::{Result, bail};
use std::process::Command;

const REASON: &str = "the sandbox is only for Linux on x86-64 and ARM64";

pub fn why_unavailable() -> Option<&'static str> {
    Some(REASON)
}

pub fn confine(_: &mut Command, _: &Job, _: &Rules) -> Result<Vec<std::fs::File>> {
    bail!(REASON)
}
