//! A contest's secret seed, and the key to its numbered tests. Both lie in the output folder.

use crate::files;
use crate::package::Package;
use crate::reading::decode;
use crate::testset::Test;
use anyhow::{Context, Result, anyhow};
use std::path::Path;

pub const SEED_FILE: &str = "contest-seed.txt";
pub const KEY_FILE: &str = "contest-key.txt";

pub fn kept_seed(folder: &Path) -> Result<Option<u64>> {
    let path = folder.join(SEED_FILE);
    if !path.exists() {
        return Ok(None);
    }
    let name = path.display().to_string();
    let seed = decode::text(&files::read(&path)?, &name)?
        .trim()
        .parse()
        .ok();
    seed.map(Some).with_context(|| {
        format!("{name} must hold one whole number; restore it, or delete it for new tests")
    })
}

pub fn new_seed() -> Result<u64> {
    getrandom::u64().map_err(|error| anyhow!("the system gives no random seed: {error}"))
}

/// Each test's number, with its name in the plan.
pub fn key(package: &Package, tests: &[Test]) -> String {
    let pairs = tests.iter().zip(&package.manifest.tests);
    pairs
        .map(|(test, planned)| format!("{} {}\n", test.name, planned.name))
        .collect()
}
