//! What an output folder remembers: its judges, its contest, and the files that the tool wrote there.

use super::contest::Contest;
use super::{holds_contest, released};
use crate::formats::selection::ArchiveOptions;
use crate::package::Package;
use crate::support::files;
use crate::support::reading::decode;
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

pub const RECORD: &str = ".leftovers-record.json";
pub const FORMAT: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    /// By their names in `--format`.
    pub judges: BTreeMap<String, ArchiveOptions>,
    pub contest: Option<Contest>,
    /// The SHA-256 of each file, as it was written.
    pub files: BTreeMap<String, String>,
    /// Those of the files that were there before the record, so that an edit of them would not show.
    pub inherited: BTreeSet<String>,
    /// What had to be assumed in working it out.
    #[serde(skip)]
    pub warnings: Vec<String>,
}

impl Record {
    /// What the folder has no record of is worked out from its files.
    pub fn read(package: &Package, folder: &Path) -> Result<Self> {
        let mut record = read_saved(folder)?.unwrap_or_else(|| released::record(folder));
        if record.contest.is_none() && holds_contest(folder) {
            record.contest = released::contest(package, folder, &mut record)?;
        }
        Ok(record)
    }
}

/// The record of the folder that holds this file; an empty one if there is none.
pub fn beside(file: &Path) -> Result<Record> {
    Ok(read_saved(file.parent().unwrap_or(file))?.unwrap_or_default())
}

pub fn read_saved(folder: &Path) -> Result<Option<Record>> {
    let path = folder.join(RECORD);
    if !path.exists() {
        return Ok(None);
    }
    let name = path.display().to_string();
    let record: Record = serde_json::from_str(&decode::text(&files::read(&path)?, &name)?)
        .with_context(|| format!("{name} is damaged; restore it. If you delete it, it is worked out from the archives and from the package as it is now"))?;
    ensure!(
        record.format == FORMAT,
        "{name} is from a later version of this tool"
    );
    ensure!(
        record.files.keys().all(|file| files::is_inner_path(file)),
        "{name} names a file outside its folder"
    );
    Ok(Some(record))
}
