//! DOMjudge: the Kattis format with no top folder, no links, a statement that it can show, and an id.

use super::kattis::{self, Sharing};
use crate::formats::export::{Bundle, Export};
use crate::formats::format::{Format, no_caps};
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::{CHECKER, INTERACTOR};
use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use anyhow::Result;

const CONFIG: &str = "domjudge-problem.ini";

pub const FORMAT: Format = Format {
    name: "domjudge",
    judge: "DOMjudge",
    markers: &[CONFIG],
    own_files: kattis::FORMAT.own_files,
    caps_tests: false,
    caps_are_often_waived: false,
    caps: no_caps,
    compilers: &[
        (C, "-O2"),
        (Cpp, "-O2"),
        (Pascal, "-O2 -Sg"),
        (Rust, "--edition=2015 -O"),
    ],
    differences: &[(Python, "DOMjudge runs Python on pypy3")],
    write,
    read,
};

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let mut entries = kattis::entries(export, Sharing::Copies)?;
    entries.push(Entry::file(
        CONFIG,
        // PHP reads a bare `none`, `no` or `off` as empty, and `yes` as 1.
        format!("externalid = \"{short_name}\"\nshort-name = \"{short_name}\"\n"),
    ));
    entries.push(export.statement_file("problem_statement/problem")?);
    let instructions = format!(
        "Import the zip as it is, under Import / export. To replace the problem, delete it first: an\n\
         upload into an existing problem can make every submission correct.\n\
         DOMjudge before 10 has no subtask scores: there a submission must pass every test, and the\n\
         nesting probe is just wrong. On 10, add it to a contest of the scoring type.\n\
         Tell contestants that Rust is compiled as edition 2015, and that Python runs on pypy3.\n{}",
        kattis::UNCHECKED
    );
    Ok(Bundle {
        entries,
        instructions,
        ..Bundle::default()
    })
}

fn read_settings(archive: &mut Reader) -> Result<()> {
    let text = archive.text(CONFIG)?;
    for (key, value) in text.lines().filter_map(|line| line.split_once('=')) {
        let place = format!("{CONFIG}: {}", key.trim());
        let value = value.trim().trim_matches(['"', '\'']);
        match key.trim() {
            _ if value.is_empty() => {}
            "timelimit" => archive.settings.add_seconds(value.parse().ok(), &place),
            "special_compare" => archive.settings.cannot_follow(CHECKER, &place),
            "special_run" => archive.settings.cannot_follow(INTERACTOR, &place),
            _ => {}
        }
    }
    kattis::read_settings(archive)
}

fn read(archive: &mut Reader) -> Result<()> {
    read_settings(archive)?;
    archive.expect_no_top_folder();
    if archive.find(kattis::CONFIG).is_none() {
        archive.cannot_score(format!("{CONFIG} comes with no groups of tests"));
        return Ok(());
    }
    if archive.tree.has_links {
        archive
            .objections
            .push("it has symbolic links, whose paths would be taken for the tests".into());
    }
    archive.expect_file("data/testdata.yaml", |name| name == "data/testdata.yaml");
    archive.copies = Some(Default::default());
    kattis::read_groups(archive)
}
