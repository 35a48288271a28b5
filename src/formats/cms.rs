//! CMS, in the italy_yaml layout. Groups are regular expressions, so they can overlap.

use super::zipper::{Entry, in_folder};
use super::{Bundle, Export, Footprint, Format, no_caps, yaml};
use crate::error::refuse;
use crate::formats::archive::Reader;
use crate::package::NAME;
use crate::package::manifest::Subtask;
use crate::statement::{Locale, html, pdf::Browser};
use anyhow::Result;
use regex_lite::Regex;
use serde::Deserialize;
use serde_json::json;

pub const FORMAT: Format = Format {
    name: "cms",
    judge: "CMS",
    marker: "task.yaml",
    write,
    read,
    caps: no_caps,
};

#[derive(Deserialize)]
struct Config {
    n_input: usize,
    score_type: String,
    score_type_parameters: Vec<(u32, String)>,
}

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
    }))?;
    let mut entries = vec![Entry::file(FORMAT.marker, config)];
    entries.extend(export.test_entries(|index, _| file_names(index)));

    let instructions = match Browser::find(export.browser)? {
        Some(browser) => {
            // One bilingual file suits CMS 1.4 too, and CMS has no name for Traditional Chinese.
            let page = html::statement_page(export.package, &Locale::ALL)?;
            entries.push(Entry::file(
                "statement/statement.pdf",
                browser.print(&page)?,
            ));
            format!("Unzip it and run `cmsImportTask {NAME}`. There is nothing to type in.")
        }
        None => format!(
            "It has no statement: no Chromium or Chrome was found to print one (see --browser).\n\
             Unzip it and run `cmsImportTask --no-statement {NAME}`."
        ),
    };
    Ok(Bundle {
        entries: in_folder(NAME, entries),
        beside: Vec::new(),
        footprint: Footprint::default(),
        instructions,
    })
}

fn read(archive: &mut Reader) -> Result<()> {
    let config: Config = archive.yaml(FORMAT.marker)?;
    archive.require_all_or_nothing(FORMAT.marker, &config.score_type, "GroupMin")?;
    // CMS loads every test up to n_input, whether a group has it or not.
    for index in 0..config.n_input {
        let (input, answer) = file_names(index);
        archive.case(&input, &answer)?;
    }
    for (score, pattern) in &config.score_type_parameters {
        let Ok(regex) = Regex::new(&format!("^(?:{pattern})")) else {
            refuse!("{}: `{pattern}` is not a regular expression", FORMAT.marker);
        };
        let members = (0..config.n_input).filter(|&index| regex.is_match(&codename(index)));
        archive.add_group(*score, members.map(file_names), &[])?;
    }
    archive.expect_top_folder(Some(NAME));
    Ok(())
}
