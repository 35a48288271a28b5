//! SYZOJ: flat tests and data.yml. It has no dependencies, so each subtask lists all its tests.

use crate::formats::caps::{Cap, Footprint};
use crate::formats::export::{Bundle, Export, file_names};
use crate::formats::form::{FIELDS, Form};
use crate::formats::format::Format;
use crate::formats::read::reader::Reader;
use crate::formats::yaml::yaml;
use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use crate::package::manifest::{Manifest, Resources, Subtask};
use crate::testset::{self, Test};
use anyhow::Result;
use serde_json::json;
use std::collections::HashMap;

pub const CONFIG: &str = "data.yml";

pub const FORMAT: Format = Format {
    name: "syzoj",
    judge: "SYZOJ",
    markers: &[CONFIG],

    caps_tests: true,
    caps_are_often_waived: true,
    caps: &[
        (Cap::Files, 100),
        (Cap::Bytes, MOST_BYTES),
        (Cap::Time, 10_000),
        (Cap::Memory, 1024),
    ],
    footprint: |export| Footprint::of(&entries(export), export.tests.len()),
    settings_for,
    compilers: &[
        (C, "-O2 -DONLINE_JUDGE"),
        (Cpp, "-std=c++17 -O2 -DONLINE_JUDGE"),
    ],
    differences: &[(Python, "SYZOJ runs Python on PyPy 3.7")],
    write,
    read,
    ..Format::PLAIN
};

pub fn data_yml(manifest: &Manifest, tests: &[Test]) -> String {
    let group = |subtask: &Subtask| {
        let members = testset::of_subtask(tests, subtask).into_iter();
        let cases: Vec<&str> = members.map(|test| test.name.as_str()).collect();
        json!({ "score": subtask.score, "type": "min", "cases": cases })
    };
    let subtasks: Vec<_> = manifest.subtasks.iter().map(group).collect();
    yaml(&json!({ "inputFile": "#.in", "outputFile": "#.out", "subtasks": subtasks }))
}

fn entries(export: &Export) -> Vec<Entry> {
    let mut entries = vec![Entry::file(
        CONFIG,
        data_yml(&export.package.manifest, export.tests),
    )];
    entries.extend(export.test_entries(|_, test| file_names(test)));
    entries
}

fn write(export: &Export) -> Result<Bundle> {
    let mut form = Form::new(export);
    form.add_fields()?;
    let Resources {
        time_ms,
        memory_mib,
        ..
    } = export.package.manifest.resources;
    let fields: String = FIELDS
        .iter()
        .map(|(field, label)| format!("\n  {:18} {label}", format!("{field}.md")))
        .collect();
    let first_upload = format!(
        "Upload the zip on the problem's page 管理, and type in {time_ms} ms and {memory_mib} MiB.\n\
         Tell contestants to choose C++17: the first C++ on the list is C++03.\n\
         Paste the files of leftovers-syzoj-statement/ into the form:\n  {:18} 题目名称{fields}",
        "title.txt"
    );
    let replacement = format!(
        "Upload the zip on the problem's page 管理, which must show {time_ms} ms and {memory_mib} MiB. The page\n\
         测试数据 would keep the old tests. Then have an administrator rejudge the problem's submissions.\n\
         If you edited the statement, paste the files of leftovers-syzoj-statement/ again."
    );
    let secrecy = "Anyone can download a public problem's tests, so keep the problem non-public until the contest ends.";
    let bundle = Bundle {
        entries: entries(export),
        first_upload,
        replacement,
        reminders: vec![secrecy.into()],
        ..Bundle::default()
    };
    Ok(form.add_to(FORMAT.name, bundle))
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = archive.config(CONFIG)?;
    let templates = [config.text_at("inputFile")?, config.text_at("outputFile")?];
    for group in config.require("subtasks")?.list()? {
        archive.check_scoring_type(CONFIG, &group.text_at("type")?, &["min", "mul"]);
        let files = |case: &String| {
            templates
                .each_ref()
                .map(|template| template.replacen('#', case, 1))
                .into()
        };
        let score = archive.points_or_zero(group.number_at("score"));
        archive.add_group(
            score,
            group.texts_at("cases")?.iter().map(files).collect(),
            &[],
        )?;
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

const MOST_BYTES: u64 = 200 << 20;

fn settings_for(footprint: &Footprint, _: &Resources) -> Vec<String> {
    let mut settings = vec![format!("limit.testdata_filecount: {}", footprint.files)];
    if footprint.bytes > MOST_BYTES {
        settings.push(format!("limit.testdata: {}", footprint.bytes));
    }
    settings
}
