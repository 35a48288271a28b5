//! The archives that are already in the output folder. One with other tests could be uploaded by
//! mistake, and one with secret tests may be the only copy.

use crate::formats::{FORMATS, archive::Archive, format::Format};
use crate::package::{NAME, Package};
use crate::testset::{Test, lock};
use crate::{files, parallel};
use anyhow::Result;
use std::path::Path;

pub fn archive_name(format: &Format) -> String {
    format!("{NAME}-{}.zip", format.name)
}

fn input_checksums(package: &Package, path: &Path) -> Result<Vec<String>> {
    let archive = Archive::open(path, &package.manifest)?;
    archive
        .cases
        .iter()
        .map(|case| Ok(files::sha256(&files::read(&case.input.path)?)))
        .collect()
}

/// `written` names the archives of this build, each with whether it differs from the one there.
pub fn warnings(
    package: &Package,
    folder: &Path,
    tests: &[Test],
    written: &[(String, bool)],
) -> Vec<String> {
    let public = lock::checksums(package);
    let warning = |format: &Format| {
        let (name, path) = (archive_name(format), folder.join(archive_name(format)));
        let is_replaced = written
            .iter()
            .find(|(written, _)| *written == name)
            .map(|&(_, differs)| differs);
        if !path.is_file() || is_replaced == Some(false) {
            return None;
        }
        let held = match input_checksums(package, &path) {
            Ok(held)
                if held
                    .iter()
                    .all(|checksum| tests.iter().any(|test| test.input_sha256 == *checksum)) =>
            {
                return None;
            }
            Ok(held) if held.iter().all(|checksum| public.contains(checksum)) => {
                is_replaced.is_none().then_some("the public tests")?
            }
            Ok(_) => "secret tests, or those of an earlier plan",
            Err(_) => "tests that cannot be read",
        };
        Some(match is_replaced {
            Some(_) => format!("replaced {}, which held {held}", path.display()),
            None => format!(
                "{} holds other tests than this build: {held}",
                path.display()
            ),
        })
    };
    parallel::map(&FORMATS, warning)
        .into_iter()
        .flatten()
        .collect()
}
