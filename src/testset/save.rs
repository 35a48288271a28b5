//! Adds a test to the plan, and leaves the rest of problem.toml as its owner wrote it.

use crate::package::manifest::{Origin, TestSet};
use crate::package::{MANIFEST, Package, parse};
use crate::support::files;
use crate::support::terminal::note;
use crate::testset;
use crate::validators::input::Input;
use anyhow::{Context, Result, ensure};
use regex_lite::Regex;
use std::ops::Range;
use toml::de::DeTable;

/// A test for the full set alone goes into `extra`.
pub fn add_fixed_test(package: &Package, input: &Input, set: TestSet) -> Result<()> {
    let bytes = input.to_bytes();
    let sha256 = files::sha256(&bytes);
    let tests = testset::make_without_inputs(package, package.manifest.seed)?;
    if let Some(twin) = tests.iter().find(|test| test.input_sha256 == sha256) {
        note(format_args!(
            "not saved: it is already the test {}",
            twin.name
        ));
        return Ok(());
    }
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
    add_entry(&mut text, last_of_core, set, &name)?;
    parse::parse(&text, &package.files)
        .context("not saved: the plan is laid out in an unusual way")?;
    if package.files.bytes(MANIFEST)?.contains(&b'\r') {
        text = text.replace('\n', "\r\n");
    }
    files::replace(&path, &bytes)?;
    files::replace(&package.files.writable_path(MANIFEST)?, text.as_bytes())?;
    let list = match set {
        TestSet::Core => "the core",
        TestSet::Full => "`extra`, since the core is full",
    };
    note(format_args!(
        "saved {} and added it to {list}; now run `leftovers build --update-lock`",
        package.files.display_name(&name)
    ));
    Ok(())
}

fn add_entry(
    text: &mut String,
    last_of_core: Range<usize>,
    set: TestSet,
    file: &str,
) -> Result<()> {
    let entry = format!("{{ file = \"{file}\" }}");
    let key = if set == TestSet::Core {
        "tests"
    } else {
        "extra"
    };
    let (core, _) = list_position(text, "tests").context("the plan has no `tests`")?;
    // A list holds inline tables, or is a row of `[[plan.tests]]` tables.
    let is_inline = |text: &str, entry: &Range<usize>| text[entry.start..].starts_with('{');
    let chosen = match set {
        TestSet::Core => Some((core.clone(), Some(last_of_core.clone()))),
        TestSet::Full => list_position(text, key),
    };
    match chosen {
        Some((_, Some(last))) if is_inline(text, &last) => {
            let comma = Regex::new(r"^[ \t]*,[ \t]*(#.*)?\n").expect("a pattern");
            match comma.find(&text[last.end..]).map(|found| found.end()) {
                Some(length) => text.insert_str(last.end + length, &format!("  {entry},\n")),
                None => text.insert_str(last.end, &format!(",\n  {entry}")),
            }
        }
        Some((empty, None)) => text.insert_str(empty.start + 1, &format!("\n  {entry},\n")),
        None if is_inline(text, &last_of_core) => {
            let line_end = text[core.end..].find('\n').map(|at| core.end + at);
            let list = format!("\n{key} = [\n  {entry},\n]");
            text.insert_str(line_end.unwrap_or(text.len()), &list);
        }
        _ => *text += &format!("\n[[plan.{key}]]\nfile = \"{file}\"\n"),
    }
    Ok(())
}

/// Where a list of the plan stands in the text, and its last entry.
fn list_position(text: &str, key: &str) -> Option<(Range<usize>, Option<Range<usize>>)> {
    let manifest = DeTable::parse(text).ok()?.into_inner();
    let list = manifest.get("plan")?.get_ref().get(key)?;
    let last = list.get_ref().as_array()?.last();
    Some((list.span(), last.map(|entry| entry.span())))
}

#[test]
fn an_extra_test_is_added_however_the_plan_is_laid_out() {
    let inline = "[plan]\ntests = [{ sample = 1 }] # the core\n";
    let tables = "[[plan.tests]]\nsample = 1\n";
    for (plan, extras) in [
        (inline.to_string(), 1),
        (format!("{inline}extra = []\n[goal]"), 1),
        (format!("{inline}extra = [{{ file = 'a' }}]"), 2),
        (
            format!("{inline}extra = [\n  {{ file = 'a' }}, # why\n]"),
            2,
        ),
        (format!("{inline}[[plan.extra]]\nfile = 'a'"), 2),
        (tables.to_string(), 1),
    ] {
        let mut text = plan.clone();
        let last_of_core = list_position(&plan, "tests").unwrap().1.unwrap();
        add_entry(&mut text, last_of_core, TestSet::Full, "new").unwrap();
        let manifest = DeTable::parse(&text).unwrap().into_inner();
        let plan = manifest.get("plan").unwrap().get_ref();
        let extra = plan.get("extra").unwrap().get_ref().as_array().unwrap();
        let last = extra.last().unwrap().get_ref().get("file").unwrap();
        assert_eq!(extra.len(), extras, "{text}");
        assert_eq!(last.get_ref().as_str(), Some("new"), "{text}");
    }
}
