//! Luogu, as its manual describes it: numbered tests and config.yml. A test has one subtask and
//! there are no dependencies, so a script, which the user pastes, nests the subtasks.

use crate::formats::caps::{Cap, Footprint};
use crate::formats::export::{Bundle, Export, Nested};
use crate::formats::form::Form;
use crate::formats::format::Format;
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::{CHECKER, INTERACTOR};
use crate::formats::yaml::yaml;
use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use crate::package::manifest::Subtask;
use crate::support::files;
use crate::support::reading::decode;

use anyhow::Result;
use regex_lite::Regex;
use serde_json::json;
use std::collections::BTreeSet;

const CONFIG: &str = "config.yml";
/// Its name beside the zip, after the zip's own.
const SCRIPT: &str = "script.txt";
const CHECKER_FILE: &str = "checker.cpp";
const INTERACTOR_FILE: &str = "interactive_lib.cpp";

pub const FORMAT: Format = Format {
    name: "luogu",
    judge: "Luogu",
    markers: &[CONFIG],
    // Its cap on cases is not published.
    caps_tests: true,
    caps: &[(Cap::ZippedBytes, 50_000_000), (Cap::Bytes, 100_000_000)],
    footprint: |export| Footprint::of(&entries(export), cases(export).len()),
    compilers: &[
        (C, "-std=c99 -O2 -fno-asm -DONLINE_JUDGE"),
        (Cpp, "-std=c++17 -O2 -fno-asm -DONLINE_JUDGE"),
        (Pascal, "-O2 -dONLINE_JUDGE"),
        (Rust, "--edition=2024 -O"),
    ],
    write,
    read,
    ..Format::PLAIN
};

/// In the judge's order: each one's subtask, and its test's place.
fn cases<'a>(export: &'a Export) -> Vec<(&'a Subtask, usize)> {
    let cases_of = |group: Nested<'a>| {
        group
            .tests
            .into_iter()
            .map(move |(index, _)| (group.subtask, index))
    };
    export
        .nested_subtasks()
        .into_iter()
        .flat_map(cases_of)
        .collect()
}

fn entries(export: &Export) -> Vec<Entry> {
    let resources = export.package.manifest.resources;
    let cases = cases(export);
    let mut entries = Vec::new();
    let mut config = json!({});

    for (number, &(subtask, index)) in (1_usize..).zip(&cases) {
        // A name may hold only one run of digits.
        let stem = format!("{number:0width$}", width = cases.len().to_string().len());
        entries.extend(export.input_and_answer(index, &stem, "out"));
        config[format!("{stem}.in")] = json!({
            "timeLimit": resources.time_ms,
            "memoryLimit": resources.memory_mib * 1024,
            "score": subtask.score,
            "subtaskId": subtask.id,
        });
    }
    entries.insert(0, Entry::file(CONFIG, yaml(&config)));

    entries
}

fn write(export: &Export) -> Result<Bundle> {
    let mut form = Form::new(export);
    form.add_fields()?;
    let numbers = (1_usize..).zip(cases(export));
    let key = export.key_file(numbers.map(|(number, (_, index))| (number.to_string(), index)));
    form.add(SCRIPT.into(), scoring_script(&export.nested_subtasks()));
    let first_upload = format!(
        "Upload it as the test data, set each subtask to take its lowest score, and paste\n\
         leftovers-luogu-{SCRIPT} as the problem's scoring script: without it the subtasks do not nest.\n\
         Paste each file of leftovers-luogu-statement/ into the field of its name. The form has no field\n\
         for example.md: enter its inputs and outputs as samples, and add its notes to the hints."
    );
    let replacement = format!(
        "Upload it as the test data again, check that each subtask takes its lowest score and that\n\
         leftovers-luogu-{SCRIPT} is the scoring script, and rejudge.\n\
         If you edited the statement, paste the files of leftovers-luogu-statement/ again."
    );
    let untried = "This format comes from Luogu's manual, and has never been uploaded.";
    let bundle = Bundle {
        entries: entries(export),
        beside: Vec::from_iter(key),
        first_upload,
        replacement,
        reminders: vec![untried.into()],
        ..Bundle::default()
    };
    Ok(form.add_to(FORMAT.name, bundle))
}

/// It asks for statuses only, so the total is right however the site scores each subtask.
fn scoring_script(nested: &[Nested]) -> String {
    let mut script =
        "@total_score = 0;\n@final_status = AC;\n@final_time = 0;\n@final_memory = 0;\n"
            .to_string();
    for Nested {
        subtask, requires, ..
    } in nested
    {
        let id = subtask.id;
        let score = subtask.score;
        let passed: Vec<String> = requires
            .iter()
            .chain([&id])
            .map(|id| format!("(@status{id} == AC)"))
            .collect();
        script += &format!(
            "if {}; then\n  @score{id} = {score};\nelse\n  @score{id} = 0;\n  @final_status = UNAC;\nfi\n\
             @total_score = @total_score + @score{id};\n",
            passed.join(" and ")
        );
        for kind in ["time", "memory"] {
            script += &format!(
                "if @{kind}{id} > @final_{kind}; then\n  @final_{kind} = @{kind}{id};\nfi\n"
            );
        }
    }
    script
}

/// The other subtasks that such a script asks about before it gives this one its score.
fn dependencies_in_script(script: &str, id: usize) -> Result<Vec<usize>> {
    let award = Regex::new(&format!(r"if\b([^;]*);\s*then\s*@score{id}\s*="))?;
    let condition = award.captures(script).and_then(|award| award.get(1));
    let condition = condition.map_or("", |condition| condition.as_str());
    let status = Regex::new(r"@status(\d+)")?;
    let ids = status
        .captures_iter(condition)
        .filter_map(|status| status[1].parse().ok());
    Ok(ids.filter(|&other| other != id).collect())
}

struct Case {
    subtask: usize,
    score: u32,
    files: (String, String),
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = archive.config(CONFIG)?;
    archive.note_unfollowed_files(&[(CHECKER_FILE, CHECKER), (INTERACTOR_FILE, INTERACTOR)]);
    let mut cases = Vec::new();
    for input in config.keys() {
        let case = config.require(input)?;
        if let Some(time) = case.get("timeLimit") {
            archive.settings.add_time_ms(time.decimal(), time.place());
        }
        if let Some(kib) = case.get("memoryLimit") {
            let mib = kib.decimal().map(|kib| kib / 1024.0);
            archive.settings.add_memory_mib(mib, kib.place());
        }
        let answer = format!("{}.out", input.trim_end_matches(".in"));
        cases.push(Case {
            subtask: case.number_at("subtaskId").unwrap_or(0) as usize,
            score: archive.points_or_zero(case.number_at("score")),
            files: (input.to_string(), answer),
        });
    }
    archive.settings.expect_limits();
    let ids = BTreeSet::from_iter(cases.iter().map(|case| case.subtask));
    if ids.is_empty() || !ids.iter().copied().eq(1..=ids.len()) {
        archive.mark_unscorable(format!(
            "{CONFIG} does not number its subtasks 1, 2, 3 and so on"
        ));
        return Ok(());
    }
    let stem = archive
        .path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let path = archive.path.with_file_name(format!("{stem}-{SCRIPT}"));
    let script = if path.is_file() {
        decode::text(&files::read(&path)?, SCRIPT)?
    } else {
        String::new()
    };
    if script.is_empty() {
        archive.warnings.push(format!(
            "with no script at {}, its subtasks do not nest",
            path.display()
        ));
    }
    for id in ids {
        let own = cases.iter().filter(|case| case.subtask == id);
        let score = own.clone().map(|case| case.score).min().unwrap_or(0);
        archive.add_group(
            score,
            own.map(|case| case.files.clone()).collect(),
            &dependencies_in_script(&script, id)?,
        )?;
    }
    archive.expect_no_top_folder();
    let test_name = Regex::new(r"^[^\d/]*\d+[^\d/]*$")?;
    let is_stray = |name: &&str| {
        ![CONFIG, CHECKER_FILE, INTERACTOR_FILE].contains(name) && !test_name.is_match(name)
    };
    let stray = archive.names().find(is_stray).map(String::from);
    archive
        .objections
        .extend(stray.map(|name| format!("{name} is not a test's name with one run of digits")));
    archive.footprint = archive.whole_footprint();
    Ok(())
}
