//! The reference, the generators, the validator and the checker are compiled in, so an edit of
//! them does nothing until the binary is built again. This notices such an edit.

use super::{Embedded, Files};
use crate::compat::sources::RELEASED;
use crate::support::files;
use crate::support::reading::decode;
use crate::support::terminal::{note, warn};
use anyhow::{Result, ensure};

pub const REFERENCE: &str = "solutions/reference.rs";
pub const GENERATORS: &str = "generators/";
pub const VALIDATOR: &str = "validators/";
pub const CHECKER: &str = "checker/";
pub const ALL: [&str; 4] = [REFERENCE, GENERATORS, VALIDATOR, CHECKER];

/// Warns if the package's files under any of `parts` are not the compiled ones. A command that makes
/// or proves something in their name sets `must_be_current`, and then fails.
pub fn check(
    package: &Files,
    built_in: Embedded,
    parts: &[&str],
    must_be_current: bool,
) -> Result<()> {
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
            edited.push(package.display_name(name));
        }
    }
    if is_older {
        note("The package's Rust sources are an earlier release's; this binary uses its own.");
    }
    if !edited.is_empty() {
        let complaint = format!(
            "this binary was not compiled from the present text of {}.\n  \
             Rebuild it in the package's folder: `cargo run -- COMMAND` does, and so does `cargo install --locked --path .`",
            edited.join(", ")
        );
        ensure!(!must_be_current, complaint);
        warn(complaint);
    }
    Ok(())
}
