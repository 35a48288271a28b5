//! CMS, in the italy_yaml layout. Groups are regular expressions, so they can overlap.

use super::export::{Bundle, Export};
use super::format::{Format, no_caps};
use super::reader::Reader;
use super::yaml::yaml;
use super::zipper::{Entry, in_folder};
use crate::error::refuse;
use crate::language::Language::*;
use crate::package::NAME;
use crate::package::manifest::Subtask;
use crate::statement::Locale;
use anyhow::Result;
use regex_lite::Regex;
use serde_json::json;

const CONFIG: &str = "task.yaml";

pub const FORMAT: Format = Format {
    name: "cms",
    judge: "CMS",
    markers: &[CONFIG],
    own_files: &["statement/", ".itime"],
    caps_tests: false,
    caps: no_caps,
    compilers: &[
        (C, "-std=c11 -O2 -DEVAL"),
        (Cpp, "-std=gnu++20 -O2 -DEVAL"),
        (Pascal, "-O2 -dEVAL"),
        (Rust, "-O"),
    ],
    write,
    read,
};

/// The name that CMS gives a test.
fn codename(index: usize) -> String {
    format!("{index:03}")
}

fn file_names(index: usize) -> (String, String) {
    (
        format!("input/input{index}.txt"),
        format!("output/output{index}.txt"),
    )
}

fn write(export: &Export) -> Result<Bundle> {
    let manifest = &export.package.manifest;
    let group = |subtask: &Subtask| {
        let names: Vec<String> = export
            .tests_of(subtask)
            .map(|(index, _)| codename(index))
            .collect();
        (subtask.score, format!("^({})$", names.join("|")))
    };
    let config = yaml(&json!({
        "name": NAME,
        "title": manifest.title.bilingual(),
        "time_limit": manifest.resources.seconds(),
        "memory_limit": manifest.resources.memory_mib,
        // Left out, these would mean input.txt and output.txt.
        "infile": "",
        "outfile": "",
        "n_input": export.tests.len(),
        "public_testcases": "all",
        "primary_language": Locale::English.tag(),
        "token_mode": "disabled",
        "score_mode": "max_subtask",
        "score_type": "GroupMin",
        "score_type_parameters": manifest.subtasks.iter().map(group).collect::<Vec<_>>(),
    }));
    let mut entries = vec![Entry::file(CONFIG, config)];
    entries.extend(export.test_entries(|index, _| file_names(index)));

    // One bilingual file suits CMS 1.4 too, and CMS has no name for Traditional Chinese.
    let pdf = export.statement_pdf()?;
    let (lack, flag) = match pdf {
        Some(_) => ("", ""),
        None => (
            "It has no statement: no Chromium, Chrome or Edge was found to print one (see --browser).\n",
            " --no-statement",
        ),
    };
    entries.extend(pdf.map(|pdf| Entry::file("statement/statement.pdf", pdf)));
    let instructions = format!(
        "{lack}Unzip it and run `cmsImportTask{flag} -c CONTEST_ID {NAME}`; without -c it joins no contest.\n\
         It needs CMS 1.4 or later: 1.3 silently scores by sum."
    );
    Ok(Bundle {
        entries: in_folder(NAME, entries),
        instructions,
        ..Bundle::default()
    })
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = archive.config(CONFIG)?;
    archive.require_all_or_nothing(CONFIG, &config.text_at("score_type")?, "GroupMin")?;
    // CMS loads every test up to n_input, whether a group has it or not.
    let tests = 0..config.number_at("n_input")? as usize;
    for (input, answer) in tests.clone().map(file_names) {
        archive.case(&input, &answer)?;
    }
    for group in config.require("score_type_parameters")?.list()? {
        let [score, pattern] = &group.list()?[..] else {
            refuse!("{CONFIG}: each of score_type_parameters must be [points, pattern]");
        };
        let pattern = pattern.text()?;
        let Ok(regex) = Regex::new(&format!("^(?:{pattern})")) else {
            refuse!("{CONFIG}: `{pattern}` is not a regular expression");
        };
        let members = tests
            .clone()
            .filter(|&index| regex.is_match(&codename(index)));
        archive.add_group(score.number()?, members.map(file_names).collect(), &[])?;
    }
    archive.expect_top_folder(Some(NAME));
    Ok(())
}
