//! Hydro: statements, editorial, and subtasks nested with `if`.

use super::zipper::{Entry, in_folder};
use super::{Bundle, Export, Footprint, Format, Nested, file_names, yaml};
use crate::formats::archive::Reader;
use crate::package::NAME;
use crate::package::manifest::Resources;
use crate::statement::{Locale, Medium, Templates};
use anyhow::Result;
use serde::{Deserialize, Serialize};
use serde_json::json;

pub const FORMAT: Format = Format {
    name: "hydro",
    judge: "Hydro",
    marker: "testdata/config.yaml",
    write,
    read,
    caps,
};

const MOST_CASES: usize = 100;
const MOST_SUMMED_SECONDS: u64 = 60;
const MOST_MEMORY_MIB: u64 = 512;

#[derive(Deserialize)]
struct Config {
    subtasks: Vec<Group>,
}

#[derive(Serialize, Deserialize)]
struct Group {
    id: Option<usize>,
    score: u32,
    #[serde(rename = "type")]
    scoring: Option<String>,
    #[serde(rename = "if", default, skip_serializing_if = "Vec::is_empty")]
    requires: Vec<usize>,
    cases: Vec<Case>,
}

#[derive(Serialize, Deserialize)]
struct Case {
    input: String,
    output: String,
}

fn write(export: &Export) -> Result<Bundle> {
    let manifest = &export.package.manifest;
    let group = |nested: Nested| Group {
        id: Some(nested.subtask.id),
        score: nested.subtask.score,
        scoring: Some("min".into()),
        requires: nested.requires,
        cases: (nested.tests.into_iter().map(file_names))
            .map(|(input, output)| Case { input, output })
            .collect(),
    };
    let groups: Vec<Group> = export.nested().into_iter().map(group).collect();
    let config = yaml(&json!({
        "type": "default",
        "time": format!("{}ms", manifest.resources.time_ms),
        "memory": format!("{}m", manifest.resources.memory_mib),
        "checker_type": "default",
        // Hydro doubles these languages' limits, and would then find their sum over its cap.
        "time_limit_rate": { "java": 1, "kt": 1, "kt.jvm": 1 },
        "subtasks": groups,
    }))?;
    let mut data = vec![Entry::file(FORMAT.marker, config)];
    data.extend(in_folder(
        "testdata",
        export.test_entries(|_, test| file_names(test)),
    ));
    let footprint = export.footprint(&data, groups.iter().map(|group| group.cases.len()).sum());

    let problem = yaml(&json!({ "title": manifest.title.bilingual(), "pid": NAME }))?;
    let mut entries = vec![Entry::file("problem.yaml", problem)];
    let templates = Templates::new(export.package)?;
    for language in Locale::ALL {
        // Hydro's pattern for a language takes no hyphen.
        let tag = language.tag().replace('-', "_");
        let statement = templates.statement(language, Medium::Markdown)?;
        entries.push(Entry::file(format!("problem_{tag}.md"), statement));
        entries.push(Entry::file(
            format!("solution/editorial_{tag}.md"),
            templates.editorial(language)?,
        ));
    }
    entries.extend(data);
    Ok(Bundle {
        entries: in_folder(NAME, entries),
        beside: Vec::new(),
        footprint,
        instructions:
            "Upload it under Problem Set > Import From Hydro. There is nothing to type in.".into(),
    })
}

fn read(archive: &mut Reader) -> Result<()> {
    let config: Config = archive.yaml(FORMAT.marker)?;
    let ids: Vec<usize> = (1..)
        .zip(&config.subtasks)
        .map(|(place, g)| g.id.unwrap_or(place))
        .collect();
    for group in &config.subtasks {
        archive.require_all_or_nothing(
            FORMAT.marker,
            group.scoring.as_deref().unwrap_or("min"),
            "min",
        )?;
        let place = |id: &usize| {
            ids.iter()
                .position(|other| other == id)
                .map_or(0, |index| index + 1)
        };
        let requires: Vec<usize> = group.requires.iter().map(place).collect();
        let path = |file: &str| format!("testdata/{file}");
        let cases = group
            .cases
            .iter()
            .map(|case| (path(&case.input), path(&case.output)));
        archive.add_group(group.score, cases, &requires)?;
    }
    archive.expect_top_folder(None);
    archive.expect_file("problem.yaml", |name| name == "problem.yaml");
    archive.expect_file("statement (problem_LANGUAGE.md)", |name| {
        name.starts_with("problem") && name.ends_with(".md")
    });
    archive.footprint = Footprint {
        cases: config.subtasks.iter().map(|group| group.cases.len()).sum(),
        ..archive.footprint_of("testdata/")
    };
    Ok(())
}

fn caps(footprint: &Footprint, resources: &Resources) -> Vec<String> {
    let (mut excess, cases) = (footprint.storage_excess(100, 256), footprint.cases);
    if cases > MOST_CASES {
        excess.push(format!("{cases} cases, over the cap of {MOST_CASES}"));
    }
    if cases as u64 * resources.time_ms > MOST_SUMMED_SECONDS * 1000 {
        let each = resources.time_ms;
        excess.push(format!(
            "{cases} cases of {each} ms, over the cap of {MOST_SUMMED_SECONDS} s in all"
        ));
    }
    if resources.memory_mib > MOST_MEMORY_MIB {
        excess.push(format!(
            "a memory limit over the cap of {MOST_MEMORY_MIB} MiB"
        ));
    }
    excess
}
