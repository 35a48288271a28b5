//! SYZOJ: flat tests and data.yml. It has no dependencies, so each subtask lists all its tests.

use super::zipper::Entry;
use super::{Bundle, Export, Footprint, Format, file_names, yaml};
use crate::formats::archive::Reader;
use crate::package::manifest::{Resources, Subtask};
use crate::statement::{Locale, Medium, Templates};
use anyhow::Result;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

pub const FORMAT: Format = Format {
    name: "syzoj",
    judge: "SYZOJ",
    marker: "data.yml",
    write,
    read,
    caps,
};

/// The fields of SYZOJ's form. The statement has a block of each name.
const FIELDS: [&str; 5] = [
    "description",
    "input_format",
    "output_format",
    "example",
    "limit_and_hint",
];

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Config {
    input_file: String,
    output_file: String,
    subtasks: Vec<Group>,
}

#[derive(Serialize, Deserialize)]
struct Group {
    score: u32,
    #[serde(rename = "type")]
    scoring: String,
    cases: Vec<String>,
}

pub fn data_yml(export: &Export) -> Result<String> {
    let group = |subtask: &Subtask| Group {
        score: subtask.score,
        scoring: "min".into(),
        cases: export
            .tests_of(subtask)
            .map(|(_, test)| test.name.clone())
            .collect(),
    };
    yaml(&Config {
        input_file: "#.in".into(),
        output_file: "#.out".into(),
        subtasks: export.package.manifest.subtasks.iter().map(group).collect(),
    })
}

fn write(export: &Export) -> Result<Bundle> {
    let manifest = &export.package.manifest;
    let mut entries = vec![Entry::file(FORMAT.marker, data_yml(export)?)];
    entries.extend(export.test_entries(|_, test| file_names(test)));

    let templates = Templates::new(export.package)?;
    let mut beside = vec![(
        "statement/title.txt".into(),
        manifest.title.bilingual() + "\n",
    )];
    for field in FIELDS {
        let [chinese, english] =
            Locale::ALL.map(|language| templates.block(language, Medium::Markdown, field));
        let text = format!("{}\n\n---\n\n{}\n", chinese?.trim(), english?.trim());
        beside.push((format!("statement/{field}.md"), text));
    }
    let Resources {
        time_ms,
        memory_mib,
        ..
    } = manifest.resources;
    Ok(Bundle {
        footprint: export.footprint(&entries, export.tests.len()),
        entries,
        beside,
        instructions: format!(
            "Upload it as the problem's test data. Type in {time_ms} ms and {memory_mib} MiB, and paste\n\
             each file of leftovers-syzoj-statement/ into the field of its name."
        ),
    })
}

fn read(archive: &mut Reader) -> Result<()> {
    let config: Config = archive.yaml(FORMAT.marker)?;
    for group in config.subtasks {
        archive.require_all_or_nothing(FORMAT.marker, &group.scoring, "min")?;
        let file = |template: &str, case: &str| template.replacen('#', case, 1);
        let cases = group.cases.iter();
        let cases = cases.map(|case| {
            (
                file(&config.input_file, case),
                file(&config.output_file, case),
            )
        });
        archive.add_group(group.score, cases, &[])?;
    }
    // SYZOJ unpacks with `unzip -j`: a top folder does no harm, but equal base names collide.
    let mut seen = HashMap::new();
    let collisions: Vec<String> = (archive.all_names())
        .filter_map(|name| Some((seen.insert(name.rsplit('/').next(), name)?, name)))
        .map(|(first, second)| format!("it drops folders, so {second} would overwrite {first}"))
        .collect();
    archive.objections.extend(collisions);
    archive.footprint = archive.whole_footprint();
    Ok(())
}

fn caps(footprint: &Footprint, _: &Resources) -> Vec<String> {
    footprint.storage_excess(100, 200)
}
