//! DOMjudge: the Kattis format with no top folder, no links, a statement that it can show, and an id.

use super::kattis::{self, Sharing};
use crate::formats::export::{Bundle, Export};
use crate::formats::format::Format;
use crate::formats::read::reader::Reader;
use crate::formats::read::tree::TIME_LIMIT;
use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use anyhow::Result;

const CONFIG: &str = "domjudge-problem.ini";
const JVM_RESERVE_MIB: u64 = 128;

pub const FORMAT: Format = Format {
    name: "domjudge",
    judge: "DOMjudge",
    markers: &[CONFIG],
    own_files: kattis::FORMAT.own_files,
    descriptive_keys: kattis::FORMAT.descriptive_keys,
    harmless_keys: kattis::FORMAT.harmless_keys,
    compilers: &[
        (C, "-O2"),
        (Cpp, "-O2"),
        (Pascal, "-O2 -Sg"),
        (Rust, "--edition=2015 -O"),
    ],
    differences: &[(Python, "DOMjudge runs Python on pypy3")],
    write,
    read,
    ..Format::PLAIN
};

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let (mut entries, mut warnings) = kattis::entries(export, Sharing::Copies)?;
    entries.push(Entry::file(
        CONFIG,
        // PHP reads a bare `none`, `no` or `off` as empty, and `yes` as 1.
        format!("externalid = \"{short_name}\"\nshort-name = \"{short_name}\"\n"),
    ));
    entries.push(export.statement_file("problem_statement/problem")?);
    let first_upload = "Import the zip as it is, under Import / export, and never into an existing problem.\n\
         DOMjudge before 10 has no subtask scores: there a submission must pass every test, and the\n\
         nesting probe is just wrong. On 10, add it to a contest of the scoring type.\n\
         Tell contestants that Rust is compiled as edition 2015, and that Python runs on pypy3.";
    let replacement = "An upload into an existing problem can make every submission correct. So delete the problem\n\
         first, and import the zip under Import / export. That deletes its submissions too, so save\n\
         those that you want to submit again.";
    let manifest = &export.package.manifest;
    if manifest.resources.memory_mib <= JVM_RESERVE_MIB {
        warnings.push(format!("no Java program can run on DOMjudge, which keeps {JVM_RESERVE_MIB} MiB of the memory limit for the JVM; raise memory_mib"));
    }
    Ok(Bundle {
        entries,
        first_upload: first_upload.into(),
        replacement: replacement.into(),
        reminders: vec![kattis::UNCHECKED.into()],
        warnings,
        ..Bundle::default()
    })
}

fn read_settings(archive: &mut Reader) -> Result<()> {
    let text = archive.text(CONFIG)?;
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with(';'));
    let pairs: Vec<(&str, &str)> = lines
        .filter_map(|line| line.split_once('='))
        .map(|(key, value)| (key.trim(), value.trim().trim_matches(['"', '\''])))
        .filter(|(_, value)| !value.is_empty())
        .collect();
    let config = archive.config_of_pairs(CONFIG, &pairs);
    let in_ini = config.get("timelimit");
    if let Some(time) = &in_ini {
        archive.settings.add_seconds(time.decimal(), time.place());
    }
    let problem = kattis::read_settings(archive)?;
    let in_yaml = problem.and_then(|problem| problem.get("limits")?.get("time_limit"));
    if let Ok(text) = archive.text(TIME_LIMIT) {
        let seconds = text.trim().parse().ok();
        if seconds.is_none() {
            archive
                .objections
                .push(format!("{TIME_LIMIT} holds no number"));
        }
        let others = in_ini.iter().chain(&in_yaml);
        for time in others.filter(|time| time.decimal() != seconds) {
            archive
                .objections
                .push(format!("{} differs from {TIME_LIMIT}", time.place()));
        }
    }
    Ok(())
}

fn read(archive: &mut Reader) -> Result<()> {
    read_settings(archive)?;
    archive.expect_no_top_folder();
    if archive.tree.is_zip && !archive.tree.links.is_empty() {
        archive
            .objections
            .push("it has symbolic links, whose paths would be taken for the tests".into());
    }
    if archive.find(kattis::CONFIG).is_some() {
        archive.expect_file("data/testdata.yaml", |name| name == "data/testdata.yaml");
        kattis::read_groups(archive)?;
    } else {
        archive.mark_unscorable(format!("{CONFIG} comes with no groups of tests"));
    }
    kattis::read_all_tests(archive)
}
