//! The checksum lock, which catches any change to the tests of the default seed.

use super::Test;
use crate::package::Package;
use crate::support::error::refuse;
use crate::support::files::Replacement;
use anyhow::{Context, Result, bail};
use std::collections::BTreeMap;

pub const LOCK: &str = "tests/checksums.lock";
const FORMAT_LINE: &str = "format 1";

/// Each test's name, with the checksum of its input and its answer.
type Entries = BTreeMap<String, (String, String)>;

fn entries(tests: &[Test]) -> Entries {
    let entry = |t: &Test| {
        (
            t.name.clone(),
            (t.input_sha256.clone(), t.answer().to_string()),
        )
    };
    tests.iter().map(entry).collect()
}

/// The numbered words of each line of a lock file, after its format line.
pub fn records<'a>(text: &'a str, name: &str) -> Result<Vec<(usize, Vec<&'a str>)>> {
    let words = |line: &'a str| {
        line.split('#')
            .next()
            .unwrap_or("")
            .split_whitespace()
            .collect()
    };
    let lines = (1..).zip(text.lines().map(words));
    let mut records = lines.filter(|(_, words): &(usize, Vec<&str>)| !words.is_empty());
    match records.next() {
        Some((_, words)) if words.join(" ") == FORMAT_LINE => Ok(records.collect()),
        other => {
            let line = other.map_or(1, |(line, _)| line);
            bail!("{name}: line {line}: expected `{FORMAT_LINE}`")
        }
    }
}

pub fn prepare_records(
    package: &Package,
    name: &str,
    comment: &str,
    lines: &[String],
) -> Result<Replacement> {
    let text = format!("# {comment}\n{FORMAT_LINE}\n{}\n", lines.join("\n"));
    Replacement::prepare(&package.files.writable_path(name)?, text.as_bytes())
}

fn parse(text: &str, name: &str) -> Result<Entries> {
    let entry = |(line, words): (usize, Vec<&str>)| match words[..] {
        [checksum, test, answer] => Ok((test.into(), (checksum.into(), answer.into()))),
        _ => bail!("{name}: line {line}: expected a checksum, a test's name and its answer"),
    };
    records(text, name)?.into_iter().map(entry).collect()
}

/// `update` is the command to advise.
pub fn check(package: &Package, tests: &[Test], update: &str) -> Result<()> {
    let advice = format!("If the change is on purpose, run {update}.");
    let name = package.files.display_name(LOCK);
    let Some(text) = package.files.text_if_present(LOCK)? else {
        refuse!("{name} is missing.\n{advice}");
    };
    let locked = parse(&text, &name)
        .with_context(|| format!("the lock is damaged ({update} writes it anew)"))?;
    let made = entries(tests);
    let mut differences = String::new();
    for (test, (checksum, answer)) in &made {
        let difference = match locked.get(test) {
            None => "is not in the lock",
            Some((locked, _)) if locked != checksum => "has a different input",
            Some((_, locked)) if locked != answer => "has a different answer",
            Some(_) => continue,
        };
        differences += &format!("  - {test} {difference}\n");
    }
    for test in locked.keys().filter(|test| !made.contains_key(*test)) {
        differences += &format!("  - {test} is no longer in the plan\n");
    }
    if !differences.is_empty() {
        refuse!("the tests differ from {name}:\n{differences}{advice}");
    }
    Ok(())
}

/// The new lock, which takes the old one's place only once it is committed.
pub fn prepare_update(package: &Package, tests: &[Test]) -> Result<Replacement> {
    let line = |(test, (checksum, answer))| format!("{checksum} {test} {answer}");
    let lines: Vec<String> = entries(tests).into_iter().map(line).collect();
    let comment = "SHA-256 of the input, name, answer. Written by `leftovers build --update-lock`.";
    prepare_records(package, LOCK, comment, &lines)
}

/// The checksums of the public inputs; none if the lock is missing or damaged.
pub fn checksums(package: &Package) -> Vec<String> {
    let locked = package.files.text(LOCK).and_then(|text| parse(&text, LOCK));
    locked
        .unwrap_or_default()
        .into_values()
        .map(|(checksum, _)| checksum)
        .collect()
}
