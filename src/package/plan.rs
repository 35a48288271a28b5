//! Adds a test to the plan, and leaves the rest of problem.toml as its owner wrote it.

use super::manifest::Origin;
use super::{MANIFEST, Package};
use crate::outcome::note;
use crate::validators::input::Input;
use crate::{files, testset};
use anyhow::{Context, Result, bail};
use toml_edit::{DocumentMut, InlineTable, Item, Value};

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

    let mut document: DocumentMut = package.files.text(MANIFEST)?.parse()?;
    let entry = InlineTable::from_iter([("file", name.as_str())]);
    let planned = document
        .get_mut("plan")
        .and_then(|plan| plan.get_mut("tests"));
    match planned.context("problem.toml has no plan")? {
        Item::ArrayOfTables(tests) => tests.push(entry.into_table()),
        tests => {
            let tests = tests.as_array_mut().context("the plan is no list")?;
            tests.push_formatted(Value::from(entry).decorated("\n  ", ""));
        }
    }
    let mut text = document.to_string();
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
