//! Adds a test to the plan, and leaves the rest of problem.toml as its owner wrote it.

use crate::package::manifest::Origin;
use crate::package::{MANIFEST, Package};
use crate::terminal::note;
use crate::validators::input::Input;
use crate::{files, testset};
use anyhow::{Context, Result, bail};

pub fn add_fixed_test(package: &Package, input: &Input) -> Result<()> {
    let bytes = input.to_bytes();
    let sha256 = files::sha256(&bytes);
    let tests = testset::survey(package, package.manifest.seed)?;
    if let Some(twin) = tests.iter().find(|test| test.input_sha256 == sha256) {
        note(format_args!(
            "not saved: it is already the test {}",
            twin.name
        ));
        return Ok(());
    }
    let name = format!("tests/fixed/stress-{}.in", &sha256[..8]);
    if (package.manifest.tests.iter())
        .any(|test| matches!(&test.origin, Origin::Fixed(path) if *path == name))
    {
        bail!("not saved: the plan already has a {name}, with other contents");
    }

    let mut text = package.files.text(MANIFEST)?;
    let end = package
        .manifest
        .last_entry
        .clone()
        .context("the plan has no test to add one after")?;
    // The plan is a list of inline tables, or a row of `[[plan.tests]]` tables.
    if text[end.clone()].starts_with('{') {
        let line_end = text[end.end..]
            .find('\n')
            .map_or(text.len(), |at| end.end + at);
        let rest = text[end.end..line_end]
            .split('#')
            .next()
            .unwrap_or_default();
        match rest.trim() {
            "," => text.insert_str(line_end, &format!("\n  {{ file = \"{name}\" }},")),
            _ => text.insert_str(end.end, &format!(",\n  {{ file = \"{name}\" }}")),
        }
    } else {
        text += &format!("\n[[plan.tests]]\nfile = \"{name}\"\n");
    }
    if package.files.bytes(MANIFEST)?.contains(&b'\r') {
        text = text.replace('\n', "\r\n");
    }
    files::replace(&package.files.writable(&name)?, &bytes)?;
    files::replace(&package.files.writable(MANIFEST)?, text.as_bytes())?;
    let name = package.files.describe(&name);
    note(format_args!(
        "saved {name} and added it to the plan; now run `leftovers build --update-lock`"
    ));
    Ok(())
}
