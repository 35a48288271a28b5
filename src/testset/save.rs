//! Adds a test to the core, and leaves the rest of problem.toml as its owner wrote it.

use crate::package::manifest::Origin;
use crate::package::{MANIFEST, Package, parse};
use crate::support::files;
use crate::support::terminal::note;
use crate::testset::Test;
use crate::validators::input::Input;
use anyhow::{Context, Result, ensure};
use regex_lite::Regex;
use std::ops::Range;

/// The test that has this very input.
pub fn twin<'a>(tests: &'a [Test], input: &Input) -> Option<&'a Test> {
    let sha256 = files::sha256(&input.to_bytes());
    tests.iter().find(|test| test.input_sha256 == sha256)
}

/// `build` is the command to advise afterwards.
pub fn add_fixed_test(package: &Package, tests: &[Test], input: &Input, build: &str) -> Result<()> {
    if let Some(twin) = twin(tests, input) {
        let place = if twin.is_extra {
            "; to give it to every judge, move it to the core, as docs/extending.md shows"
        } else {
            ", in the core"
        };
        note(format_args!(
            "not saved: it is already the test {}{place}",
            twin.name
        ));
        return Ok(());
    }
    let bytes = input.to_bytes();
    let sha256 = files::sha256(&bytes);
    let name = format!("tests/fixed/stress-{}.in", &sha256[..8]);
    let path = package.files.writable_path(&name)?;
    let is_planned = (package.manifest.tests.iter())
        .any(|test| matches!(&test.origin, Origin::Fixed(planned) if *planned == name));
    ensure!(
        !is_planned && (!path.exists() || files::read(&path)? == bytes),
        "not saved: there is already a {name}, with other contents"
    );

    let mut text = package.files.text(MANIFEST)?;
    let last_of_core = package.manifest.last_entry.clone();
    let last_of_core = last_of_core.context("the plan has no test to add one after")?;
    add_entry(&mut text, last_of_core, &name);
    parse::parse(&text, &package.files)
        .context("not saved: the plan is laid out in an unusual way")?;
    if package.files.bytes(MANIFEST)?.contains(&b'\r') {
        text = text.replace('\n', "\r\n");
    }
    files::replace(&path, &bytes)?;
    files::replace(&package.files.writable_path(MANIFEST)?, text.as_bytes())?;
    note(format_args!(
        "saved {} and added it to the core; now run {build}",
        package.files.display_name(&name)
    ));
    Ok(())
}

/// The list holds inline tables, or is a row of `[[plan.tests]]` tables.
fn add_entry(text: &mut String, last: Range<usize>, file: &str) {
    if !text[last.start..].starts_with('{') {
        *text += &format!("\n[[plan.tests]]\nfile = \"{file}\"\n");
        return;
    }
    let entry = format!("{{ file = \"{file}\" }}");
    let comma = Regex::new(r"^[ \t]*,[ \t]*(#.*)?\n").expect("a pattern");
    match comma.find(&text[last.end..]).map(|found| found.end()) {
        Some(length) => text.insert_str(last.end + length, &format!("  {entry},\n")),
        None => text.insert_str(last.end, &format!(",\n  {entry}")),
    }
}

#[test]
fn a_test_is_added_however_the_plan_is_laid_out() {
    for (plan, last) in [
        (
            "[plan]\ntests = [{ sample = 1 }] # the core\n",
            "{ sample = 1 }",
        ),
        (
            "[plan]\ntests = [\n  { sample = 1 }, # why\n]",
            "{ sample = 1 }",
        ),
        ("[[plan.tests]]\nsample = 1\n", "[[plan.tests]]"),
    ] {
        let mut text = plan.to_string();
        let start = plan.find(last).unwrap();
        add_entry(&mut text, start..start + last.len(), "new");
        let manifest: serde_json::Value = toml::from_str(&text).unwrap();
        assert_eq!(manifest["plan"]["tests"][1]["file"], "new", "{text}");
    }
}
