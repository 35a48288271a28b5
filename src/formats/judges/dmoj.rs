//! DMOJ: init.yml with batches and dependencies, and the data zip.

use crate::formats::caps::Cap;
use crate::formats::export::{Bundle, Export, Nested, file_names};
use crate::formats::form::Form;
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;
use crate::formats::yaml::yaml;
use crate::formats::zipper::{Entry, in_folder};
use crate::package::language::Language::*;

use crate::statement::{Locale, markdown};
use anyhow::Result;
use serde_json::json;

const CONFIG: &str = "init.yml";

pub const FORMAT: Format = Format {
    name: "dmoj",
    judge: "DMOJ",
    markers: &[CONFIG],

    caps: &[(Cap::Time, 60_000), (Cap::Memory, 1024)],
    compilers: &[
        (C, "-std=c11 -O2 -DONLINE_JUDGE"),
        (Cpp, "-std=c++17 -O2 -DONLINE_JUDGE"),
    ],
    write,
    read,
    ..Format::PLAIN
};

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    // The samples get no batch of their own: failing a batch of 0 points skips all later ones.
    let batch = |nested: &Nested| {
        let cases = nested.tests.iter().map(|(_, test)| file_names(test));
        let mut batch = json!({ "points": nested.subtask.score });
        if !nested.requires.is_empty() {
            batch["dependencies"] = json!(nested.requires);
        }
        batch["batched"] = cases
            .map(|(input, out)| json!({ "in": input, "out": out }))
            .collect();
        batch
    };
    let data_zip = format!("{short_name}.zip");
    let batches: Vec<_> = export.nested_subtasks().iter().map(batch).collect();
    let config =
        yaml(&json!({ "archive": data_zip, "checker": "standard", "test_cases": batches }));
    let entries = vec![
        Entry::file(CONFIG, config),
        Entry::zip(data_zip, export.test_entries(|_, test| file_names(test))),
    ];

    let mut form = Form::new(export);
    for language in Locale::ALL {
        let statement = markdown::with_tilde_maths(&form.text(language, None)?);
        form.add(format!("statement.{}.md", language.tag()), statement);
    }
    let resources = &export.package.manifest.resources;
    let seconds = resources.seconds();
    let kib = resources.memory_mib * 1024;
    let first_upload = format!(
        "Unzip it into the judge's problem storage. On the site, add the problem `{short_name}` as manually\n\
         managed, with Points 100, partial points on, {seconds} s and {kib} KiB;\n\
         paste leftovers-dmoj-statement.*.md."
    );
    let replacement = format!(
        "Unzip it over the old files in the judge's problem storage, with `unzip -o`. On the site, check\n\
         that `{short_name}` has {seconds} s and {kib} KiB, and rejudge its submissions.\n\
         If you edited the statement, paste leftovers-dmoj-statement.*.md again."
    );
    let key = export.key_file_by_subtask(|batch, case| format!("Batch #{batch}, Case #{case}"));
    let bundle = Bundle {
        entries: in_folder(short_name, entries),
        beside: Vec::from_iter(key),
        first_upload,
        replacement,
        ..Bundle::default()
    };
    Ok(form.add_to(FORMAT.name, bundle))
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = archive.config(CONFIG)?;
    config.accept("checker", "standard");
    if let Some(data_zip) = config.get("archive") {
        archive.unpack_inner(&data_zip.text()?)?;
    }
    let files = |case: &Node| Ok((case.text_at("in")?, case.text_at("out")?));
    let points = |entry: &Node| {
        entry
            .get("points")
            .or_else(|| config.get("points"))
            .map_or(Ok(1), |points| points.number())
    };
    let Ok(entries) = config.require("test_cases").and_then(|cases| cases.list()) else {
        archive.mark_unscorable(format!(
            "{CONFIG} finds its tests by a pattern, so its batches are not checked"
        ));
        return Ok(());
    };
    let mut batches = Vec::new();
    for entry in &entries {
        entry.accept("checker", "standard");
        let score = archive.points_or_zero(points(entry));
        if score == 0 {
            let what = "tests of 0 points, a failure of which skips all later ones";
            archive.settings.note_unfollowed(what, entry.place());
        }
        if let Some(cases) = entry.get("batched") {
            let place = |&batch: &usize| {
                batch
                    .checked_sub(1)
                    .and_then(|index| batches.get(index))
                    .copied()
                    .unwrap_or(0)
            };
            let requires: Vec<usize> = entry
                .numbers_at("dependencies")?
                .iter()
                .map(place)
                .collect();
            archive.add_group(
                score,
                cases.list()?.iter().map(files).collect::<Result<_>>()?,
                &requires,
            )?;
            batches.push(archive.groups.len());
        } else if score > 0 {
            archive.add_group(score, vec![files(entry)?], &[])?;
        } else {
            let (input, answer) = files(entry)?;
            archive.add_case(&input, &answer)?;
        }
    }
    archive.expect_our_top_folder();
    Ok(())
}
