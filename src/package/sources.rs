//! The reference, the generators, the validator and the checker are compiled in, so an edit of
//! them does nothing until the binary is built again. This notices such an edit.

use super::{Embedded, Files};
use crate::compat::sources::RELEASED;
use crate::support::files;
use crate::support::reading::decode;
use anyhow::Result;

pub const REFERENCE: &str = "solutions/reference.rs";
pub const GENERATORS: &str = "generators/";
pub const VALIDATOR: &str = "validators/";
pub const CHECKER: &str = "checker/";
pub const ALL: [&str; 4] = [REFERENCE, GENERATORS, VALIDATOR, CHECKER];

pub const OLDER_NOTE: &str =
    "The package's Rust sources are an earlier release's; this binary uses its own.";

/// How a package's sources differ from the compiled ones.
pub struct Differences {
    /// Whether some are those of an earlier release, unedited.
    pub is_older: bool,
    pub edited: Vec<String>,
}

pub fn compare(package: &Files, built_in: Embedded, parts: &[&str]) -> Result<Differences> {
    let mut edited = Vec::new();
    let mut is_older = false;
    let mut names = Vec::new();
    for part in parts {
        match part.strip_suffix('/') {
            Some(folder) if package.has(folder) => {
                let listed = package.list(folder)?.into_iter();
                names.extend(listed.map(|name| format!("{part}{name}")));
            }
            None if package.has(part) => names.push(part.to_string()),
            _ => {}
        }
    }
    for name in names.iter().filter(|name| name.ends_with(".rs")) {
        let saved = package.bytes(name)?;
        let compiled = Files::Embedded(built_in).bytes(name).unwrap_or_default();
        if saved == compiled {
            continue;
        }
        let text = decode::text(&saved, name).unwrap_or_default();
        if !compiled.is_empty() && text == decode::text(&compiled, name)? {
            continue;
        }
        if RELEASED.contains(&&files::sha256(text.as_bytes())[..16]) {
            is_older = true;
        } else {
            edited.push(name.clone());
        }
    }
    Ok(Differences { is_older, edited })
}
