//! Hydro: statements, and subtasks nested with `if`.

use crate::formats::caps::{Cap, Footprint};
use crate::formats::export::{Bundle, Export, Nested, file_names};
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::Settings;
use crate::formats::yaml::yaml;
use crate::formats::zipper::{Entry, in_folder};
use crate::package::language::Language::*;
use crate::package::manifest::Resources;
use crate::statement::pictures::Pictures;
use crate::statement::{Locale, Medium, source_path};
use anyhow::Result;
use regex_lite::Regex;
use serde_json::json;

const CONFIG: &str = "testdata/config.yaml";
/// Hydro exports a problem's test data with the configuration at the top.
const DATA_ALONE: &str = "config.yaml";

pub const FORMAT: Format = Format {
    name: "hydro",
    judge: "Hydro",
    markers: &[CONFIG, DATA_ALONE],
    own_files: &["problem.", "problem_", "solution/", "additional_file/"],
    descriptive_keys: &[
        "title",
        "pid",
        "hidden",
        "tag",
        "difficulty",
        "owner",
        "nSubmit",
        "nAccept",
    ],
    // No Kotlin is run here.
    harmless_keys: &["kt", "kt.jvm", "detail"],
    caps_tests: true,
    // Those that bind when it judges. An import is free of the caps on files.
    caps: &[
        (Cap::Cases, MOST_CASES),
        (Cap::TotalTime, MOST_TOTAL_MS),
        (Cap::Memory, MOST_MEMORY_MIB),
    ],
    footprint,
    settings_for,
    compilers: &[(C, "-std=c99"), (Cpp, "-std=c++17 -O2"), (Rust, "-O")],
    differences: &[(Java, "Hydro needs the Java class to be named `Main`")],
    write,
    read,
    ..Format::PLAIN
};

const MOST_CASES: u64 = 100;
const MOST_TOTAL_MS: u64 = 60_000;
const MOST_MEMORY_MIB: u64 = 512;

/// How many cases it runs under this time limit. A test counts each time that it is listed.
pub fn most_cases(resources: &Resources) -> usize {
    MOST_CASES.min(MOST_TOTAL_MS / resources.time_ms) as usize
}

fn footprint(export: &Export) -> Footprint {
    let nested = export.nested_subtasks();
    Footprint::of(&[], nested.iter().map(|group| group.tests.len()).sum())
}

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let manifest = &export.package.manifest;
    let nested = export.nested_subtasks();
    let group = |nested: &Nested| {
        let cases = nested.tests.iter().map(|(_, test)| file_names(test));
        let mut group =
            json!({ "id": nested.subtask.id, "score": nested.subtask.score, "type": "min" });
        if !nested.requires.is_empty() {
            group["if"] = json!(nested.requires);
        }
        group["cases"] = cases
            .map(|(input, output)| json!({ "input": input, "output": output }))
            .collect();
        group
    };
    let config = yaml(&json!({
        "type": "default",
        "time": format!("{}ms", manifest.resources.time_ms),
        "memory": format!("{}m", manifest.resources.memory_mib),
        "checker_type": "default",
        // Hydro doubles these languages' limits, and would then find their sum over its cap.
        "time_limit_rate": { "java": 1, "kt": 1, "kt.jvm": 1 },
        "subtasks": nested.iter().map(group).collect::<Vec<_>>(),
    }));
    let mut data = vec![Entry::file(CONFIG, config)];
    data.extend(in_folder(
        "testdata",
        export.test_entries(|_, test| file_names(test)),
    ));

    let problem = json!({ "title": manifest.title.bilingual(), "pid": short_name, "hidden": true });
    let mut entries = vec![Entry::file("problem.yaml", yaml(&problem))];
    entries.extend(statement_entries(export)?);
    entries.extend(data);
    let first_upload = "Upload it under Problem Set > Import From Hydro. There is nothing to type in.\n\
         It is imported hidden. Unhiding it shows the statement to everyone, guests too.";
    let replacement = format!(
        "Do not import it: that makes a second problem, and a contest keeps the old one. Unzip it.\n\
         On the problem's page Files, delete the test data and upload the files of {short_name}/testdata/;\n\
         over 100 files need a system administrator. Then choose Rejudge all submissions.\n\
         If you edited the statement, paste {short_name}/problem_*.md under Edit, and upload\n\
         any pictures from {short_name}/additional_file/ under Files, as additional files."
    );
    let footprint = footprint(export);
    let settings = (!FORMAT.excess(&footprint, &manifest.resources).is_empty()).then(|| format!(
        "Every submission fails, an administrator's too, until the judge's settings are at least:\n  {}",
        settings_for(&footprint, &manifest.resources).join("\n  ")
    ));
    let key = export.key_file_by_subtask(|subtask, case| format!("#{subtask}-{case}"));
    Ok(Bundle {
        entries: in_folder(short_name, entries),
        beside: Vec::from_iter(key),
        first_upload: first_upload.into(),
        replacement,
        reminders: Vec::from_iter(settings),
        ..Bundle::default()
    })
}

/// The statements and their pictures.
fn statement_entries(export: &Export) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    let mut pictures = Pictures::new(export.package, |picture| format!("file://{}", picture.name));
    for language in Locale::ALL {
        // Hydro's pattern for a language takes no hyphen.
        let tag = language.tag().replace('-', "_");
        let statement = export.templates.statement(language, Medium::Hydro)?;
        entries.push(Entry::file(
            format!("problem_{tag}.md"),
            pictures.relink(&statement, &source_path("statement", language))?,
        ));
    }
    entries.extend(
        pictures
            .pictures
            .into_iter()
            .map(|picture| Entry::file(format!("additional_file/{}", picture.name), picture.bytes)),
    );
    Ok(entries)
}

const MS_IN: [(&str, f64); 3] = [("", 1.0), ("ms", 1.0), ("s", 1000.0)];
const MIB_IN: [(&str, f64); 4] = [("", 1.0), ("k", 1.0 / 1024.0), ("m", 1.0), ("g", 1024.0)];
const DEFAULT: &str = "Hydro's default";
const DEFAULT_TIME_MS: f64 = 1000.0;
const DEFAULT_JAVA_FACTOR: f64 = 2.0;
const DEFAULT_MEMORY_MIB: f64 = 256.0;

/// A number and one of these units, as in `1.5s` or `256MB`.
fn amount_with_unit(value: &Node, units: &[(&str, f64)]) -> Option<f64> {
    let text = value.text().ok()?.to_lowercase();
    let parts = Regex::new(r"^([0-9.]+)([a-z]*?)b?$")
        .ok()?
        .captures(&text)?;
    let (_, factor) = units.iter().find(|(unit, _)| *unit == &parts[2])?;
    Some(parts[1].parse::<f64>().ok()? * factor)
}

/// A case takes each limit from itself, its subtask or the whole, whichever gives it first. An import
/// puts the `limits` of problem.yaml, in seconds and MiB, in place of those of the whole.
fn read_limits(settings: &mut Settings, [case, group, whole]: [&Node; 3], imported: Option<&Node>) {
    let limit = |key: &str, units, imported_key: &str, factor: f64, default: f64| {
        let stated = |level: &Node| {
            let value = level.get(key)?;
            Some((amount_with_unit(&value, units), value.place().to_string()))
        };
        let imported = imported.and_then(|limits| limits.get(imported_key));
        let imported = imported.map(|value| {
            (
                value.decimal().map(|amount| amount * factor),
                value.place().to_string(),
            )
        });
        // Every level is read, so that a limit that a nearer one overrides is not named as unchecked.
        let levels = [stated(case), stated(group), imported, stated(whole)];
        levels
            .into_iter()
            .flatten()
            .next()
            .unwrap_or((Some(default), DEFAULT.into()))
    };
    let (time, place) = limit("time", &MS_IN[..], "time_limit", 1000.0, DEFAULT_TIME_MS);
    settings.add_time_ms(time, &place);
    let (memory, place) = limit("memory", &MIB_IN[..], "memory", 1.0, DEFAULT_MEMORY_MIB);
    settings.add_memory_mib(memory, &place);
}

fn read_settings(archive: &mut Reader, config: &Node) {
    config.accept("type", "default");
    config.accept("checker_type", "default");
    let rates = config.get("time_limit_rate");
    for rates in rates.iter() {
        for language in rates.keys() {
            rates.accept(language, "1");
        }
    }
    match rates.and_then(|rates| rates.get("java")) {
        None => archive
            .settings
            .time_factors
            .push((Java, DEFAULT_JAVA_FACTOR)),
        Some(rate) => match rate.decimal() {
            Some(factor @ 0.1..=100.0) => archive.settings.time_factors.push((Java, factor)),
            _ => archive
                .settings
                .note_unfollowed("a factor that is no usable number", rate.place()),
        },
    }
}

fn read(archive: &mut Reader) -> Result<()> {
    let is_alone = archive.marker == DATA_ALONE;
    let folder = if is_alone { "" } else { "testdata/" };
    let config = archive.config(archive.marker)?;
    read_settings(archive, &config);
    let mut imported_limits = None;
    if !is_alone && archive.find("problem.yaml").is_some() {
        imported_limits = archive.config("problem.yaml")?.get("limits");
    }
    let groups = config.list_at("subtasks")?;
    let files = |group: &Node| -> Result<Vec<(String, String)>> {
        let pair = |case: &Node| {
            Ok((
                format!("{folder}{}", case.text_at("input")?),
                format!("{folder}{}", case.text_at("output")?),
            ))
        };
        group.list_at("cases")?.iter().map(pair).collect()
    };
    if !groups
        .iter()
        .any(|group| group.list_at("cases").is_ok_and(|cases| !cases.is_empty()))
    {
        archive.mark_unscorable(format!(
            "{} lists no subtask with its tests",
            archive.marker
        ));
        for (input, answer) in files(&config)? {
            archive.add_case(&input, &answer)?;
        }
        return Ok(());
    }

    let id = |(place, group): (u32, &Node)| group.get("id").map_or(Ok(place), |id| id.number());
    let ids: Vec<u32> = (1..).zip(&groups).map(id).collect::<Result<_>>()?;
    let mut cases = 0;
    for group in &groups {
        let scoring = group.text_at("type").unwrap_or("min".into());
        archive.check_scoring_type(archive.marker, &scoring, &["min"]);
        for case in group.list_at("cases")? {
            read_limits(
                &mut archive.settings,
                [&case, group, &config],
                imported_limits.as_ref(),
            );
        }
        let place = |id: &usize| {
            ids.iter()
                .position(|&other| other as usize == *id)
                .map_or(0, |index| index + 1)
        };
        let requires: Vec<usize> = group.numbers_at("if")?.iter().map(place).collect();
        let files = files(group)?;
        cases += files.len();
        let score = archive.points_or_zero(group.number_at("score"));
        if score == 0 {
            archive.mark_unscorable(format!(
                "{}: Hydro shares out points to a subtask that has none",
                group.place()
            ));
        }
        archive.add_group(score, files, &requires)?;
    }
    if !is_alone {
        archive.expect_top_folder(None);
        archive.expect_file("problem.yaml", |name| name == "problem.yaml");
        archive.expect_file("statement (problem_LANGUAGE.md)", |name| {
            name.starts_with("problem") && name.ends_with(".md")
        });
    }
    archive.footprint.cases = cases as u64;
    Ok(())
}

/// Hydro counts `total_time_limit` in seconds.
fn settings_for(&Footprint { cases, .. }: &Footprint, resources: &Resources) -> Vec<String> {
    let seconds = (cases * resources.time_ms).div_ceil(1000);
    let mut settings = vec![
        format!("testcases_max: {}", cases.max(MOST_CASES)),
        format!("total_time_limit: {seconds}"),
    ];
    if resources.memory_mib > MOST_MEMORY_MIB {
        settings.push(format!("memoryMax: {}m", resources.memory_mib));
    }
    settings
}
