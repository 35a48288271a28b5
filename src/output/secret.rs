//! A contest's secret seed and the numbers of its tests, which lie in its folder as plain files.

use super::contest::Contest;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED};
use crate::package::Package;
use crate::support::files;
use crate::support::reading::decode;
use crate::testset::SeedChoice;
use crate::testset::contest_key::ContestKey;
use anyhow::{Context, Result, anyhow, ensure};
use std::path::Path;

fn text(path: &Path) -> Result<String> {
    decode::text(&files::read(path)?, &path.display().to_string())
}

/// It tells one contest from another, and does not give the seed away.
pub fn id_of(seed: u64) -> String {
    files::sha256(format!("contest {seed}").as_bytes())[..8].into()
}

/// `contest` has the tests' numbers too, in case the key has been deleted.
pub fn read(package: &Package, folder: &Path, contest: Option<&Contest>) -> Result<SeedChoice> {
    let path = folder.join(CONTEST_SEED);
    let mistake = || {
        format!(
            "{} must hold one whole number, the seed of the contest in that folder; restore it. For other tests, give another --out or delete the whole folder",
            path.display()
        )
    };
    let seed = text(&path)
        .with_context(mistake)?
        .trim()
        .parse()
        .ok()
        .with_context(mistake)?;
    ensure!(
        contest.is_none_or(|contest| contest.id == id_of(seed)),
        mistake()
    );
    let path = folder.join(CONTEST_KEY);
    let saved = if path.exists() {
        text(&path)?
    } else {
        let tests = contest.iter().flat_map(|contest| &contest.tests);
        tests
            .map(|test| format!("{} {}\n", test.number, test.name))
            .collect()
    };
    let key = ContestKey::extend(&saved, &path.display().to_string(), &package.manifest)?;
    Ok(SeedChoice {
        seed,
        contest_key: Some(key),
    })
}

pub fn draw(package: &Package) -> Result<SeedChoice> {
    let seed =
        getrandom::u64().map_err(|error| anyhow!("the system gives no random seed: {error}"))?;
    let key = ContestKey::extend("", CONTEST_KEY, &package.manifest)?;
    Ok(SeedChoice {
        seed,
        contest_key: Some(key),
    })
}
