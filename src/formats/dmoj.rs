//! DMOJ: init.yml with batches and dependencies, and the data zip.

use super::zipper::{Entry, in_folder};
use super::{Bundle, Export, Footprint, Format, Nested, file_names, no_caps, yaml};
use crate::formats::archive::Reader;
use crate::package::NAME;
use crate::statement::{Locale, Medium, Templates, markdown};
use anyhow::Result;
use serde::{Deserialize, Serialize};

pub const FORMAT: Format = Format {
    name: "dmoj",
    judge: "DMOJ",
    marker: "init.yml",
    write,
    read,
    caps: no_caps,
};

#[derive(Serialize, Deserialize)]
struct Config {
    archive: Option<String>,
    checker: Option<String>,
    test_cases: Vec<Batch>,
}

/// The samples get no batch of their own: failing a batch of 0 points skips all later ones.
#[derive(Serialize, Deserialize)]
struct Batch {
    points: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dependencies: Vec<usize>,
    batched: Vec<Case>,
}

#[derive(Serialize, Deserialize)]
struct Case {
    #[serde(rename = "in")]
    input: String,
    out: String,
}

fn write(export: &Export) -> Result<Bundle> {
    let batch = |nested: Nested| Batch {
        points: nested.subtask.score,
        dependencies: nested.requires,
        batched: (nested.tests.into_iter().map(file_names))
            .map(|(input, out)| Case { input, out })
            .collect(),
    };
    let data_zip = format!("{NAME}.zip");
    let config = Config {
        archive: Some(data_zip.clone()),
        checker: Some("standard".into()),
        test_cases: export.nested().into_iter().map(batch).collect(),
    };
    let entries = vec![
        Entry::file(FORMAT.marker, yaml(&config)?),
        Entry::zip(data_zip, export.test_entries(|_, test| file_names(test))),
    ];

    let templates = Templates::new(export.package)?;
    let mut beside = Vec::new();
    for language in Locale::ALL {
        let statement = templates.statement(language, Medium::Markdown)?;
        beside.push((
            format!("statement.{}.md", language.tag()),
            markdown::with_tilde_maths(&statement),
        ));
    }
    let resources = &export.package.manifest.resources;
    let (seconds, kib) = (resources.seconds(), resources.memory_mib * 1024);
    Ok(Bundle {
        entries: in_folder(NAME, entries),
        beside,
        footprint: Footprint::default(),
        instructions: format!(
            "Unzip it into the judge's problem storage. On the site, add the problem `{NAME}` as manually\n\
             managed, with partial points on, {seconds} s and {kib} KiB; paste leftovers-dmoj-statement.*.md."
        ),
    })
}

fn read(archive: &mut Reader) -> Result<()> {
    let config: Config = archive.yaml(FORMAT.marker)?;
    if let Some(data_zip) = &config.archive {
        archive.unpack_inner(data_zip)?;
    }
    for batch in config.test_cases {
        let cases = batch.batched.into_iter().map(|case| (case.input, case.out));
        archive.add_group(batch.points, cases, &batch.dependencies)?;
    }
    archive.expect_top_folder(Some(NAME));
    Ok(())
}
