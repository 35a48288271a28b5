//! Kattis, in the legacy scoring format, which is the one that verifyproblem scores by groups.

use super::zipper::{Entry, in_folder};
use super::{Bundle, Export, Footprint, Format, no_caps, yaml};
use crate::formats::archive::Reader;
use crate::package::NAME;
use crate::package::manifest::{Manifest, Solution};
use crate::statement::{Locale, Medium, Templates, latex};
use crate::validators::limits::{FIELD_KEYS, Limits};
use crate::verdict::Verdict;
use anyhow::{Result, ensure};
use serde::Deserialize;
use serde_json::json;
use std::collections::HashSet;

pub const FORMAT: Format = Format {
    name: "kattis",
    judge: "Kattis",
    marker: "data/secret/testdata.yaml",
    write,
    read,
    caps: no_caps,
};

/// The very source that this binary validates with.
const VALIDATOR: [(&str, &str); 6] = [
    ("main.rs", include_str!("../../validators/main.rs")),
    ("cursor.rs", include_str!("../../validators/cursor.rs")),
    ("fault.rs", include_str!("../../validators/fault.rs")),
    ("input.rs", include_str!("../../validators/input.rs")),
    ("limits.rs", include_str!("../../validators/limits.rs")),
    ("strict.rs", include_str!("../../validators/strict.rs")),
];

fn write(export: &Export) -> Result<Bundle> {
    let (package, manifest) = (export.package, &export.package.manifest);
    let seconds = manifest.resources.seconds();
    let mut entries = vec![
        Entry::file("problem.yaml", problem_yaml(manifest)?),
        Entry::file(".timelimit", format!("{seconds}\n")),
    ];
    let templates = Templates::new(package)?;
    for language in Locale::ALL {
        let statement = templates.statement(language, Medium::Latex)?;
        let name = format!("problem_statement/problem.{}.tex", language.tag());
        entries.push(Entry::file(
            name,
            latex::statement(language, manifest, &statement),
        ));
    }
    for (name, source) in VALIDATOR {
        let source = source.replace("\r\n", "\n");
        entries.push(Entry::file(
            format!("input_validators/validate/{name}"),
            source,
        ));
    }
    entries.extend(in_folder("data", data(export)?));
    let mut names = HashSet::new();
    for solution in &manifest.solutions {
        let file = solution.file.rsplit('/').next().unwrap_or_default();
        let name = format!("submissions/{}/{file}", folder_for(solution));
        ensure!(
            names.insert(name.clone()),
            "two solutions would both be {name}; rename one"
        );
        entries.push(Entry::file(name, package.files.text(&solution.path())?));
    }
    Ok(Bundle {
        entries: in_folder(NAME, entries),
        beside: Vec::new(),
        footprint: Footprint::default(),
        instructions: format!(
            "Unpack it with `unzip`, which keeps its symbolic links, and run `verifyproblem {NAME}`.\n\
             The format has no time limit: set {seconds} s on the judge."
        ),
    })
}

fn problem_yaml(manifest: &Manifest) -> Result<String> {
    let mut problem = json!({
        "problem_format_version": "legacy",
        "name": manifest.title.english,
        "uuid": manifest.rights.uuid,
        "type": "scoring",
        "license": manifest.rights.license,
        // The limit is derived from the slowest accepted run; `verify` keeps the same margin.
        "limits": { "memory": manifest.resources.memory_mib, "time_multiplier": 2 },
        "grading": { "show_test_data_groups": true },
    });
    if let Some(owner) = &manifest.rights.owner {
        problem["rights_owner"] = json!(owner);
    }
    yaml(&problem)
}

/// A solution that wins any subtask has the overall verdict AC, whatever it does on the others.
fn folder_for(solution: &Solution) -> &'static str {
    let failure = solution
        .verdicts
        .iter()
        .find(|&&verdict| verdict != Verdict::Ac);
    match failure {
        None => "accepted",
        Some(_) if solution.verdicts.contains(&Verdict::Ac) => "partially_accepted",
        Some(Verdict::Wa) => "wrong_answer",
        Some(Verdict::Tle) => "time_limit_exceeded",
        Some(_) => "run_time_error",
    }
}

/// Groups inherit any key that they leave out, so each level states them all.
fn testdata_yaml(
    folder: &str,
    flags: &str,
    most: u32,
    accept_score: u32,
    limits: &Limits,
) -> Result<Entry> {
    let bounds = FIELD_KEYS.iter().zip(limits.fields());
    let arguments: Vec<String> = bounds
        .map(|(key, b)| format!("{key}={}..{}", b.min, b.max))
        .collect();
    let config = yaml(&json!({
        "on_reject": if accept_score > 0 { "break" } else { "continue" },
        "accept_score": accept_score,
        "range": format!("0 {most}"),
        "grader_flags": flags,
        "input_validator_flags": arguments.join(" "),
    }))?;
    Ok(Entry::file(format!("{folder}testdata.yaml"), config))
}

/// The format has no dependencies, and copies of a test draw warnings. So a test is stored where
/// it first appears, and linked from each later group.
fn data(export: &Export) -> Result<Vec<Entry>> {
    let manifest = &export.package.manifest;
    let (limits, total) = (
        &manifest.limits,
        manifest.subtasks.iter().map(|s| s.score).sum(),
    );
    let mut entries = vec![
        testdata_yaml("", "ignore_sample", total, 0, limits)?,
        testdata_yaml("sample/", "first_error", 0, 0, limits)?,
        testdata_yaml(
            "secret/",
            "first_error accept_if_any_accepted",
            total,
            0,
            limits,
        )?,
    ];
    // Kattis runs tests in the order of their names.
    let width = export.tests.len().to_string().len();
    let stem_in = |folder: &str, index: usize| {
        format!("{folder}{:0width$}-{}", index + 1, export.tests[index].name)
    };
    let group_folder = |id: usize| format!("secret/group{id}/");
    let home = |index: usize| match &export.tests[index] {
        test if test.is_sample => stem_in("sample/", index),
        test => stem_in(&group_folder(test.subtasks[0]), index),
    };
    entries.extend(export.test_entries(|index, _| (home(index) + ".in", home(index) + ".ans")));
    for subtask in &manifest.subtasks {
        let folder = group_folder(subtask.id);
        entries.push(testdata_yaml(
            &folder,
            "min",
            subtask.score,
            subtask.score,
            &subtask.limits,
        )?);
        for (index, _) in export.tests_of(subtask) {
            let (stem, home) = (stem_in(&folder, index), home(index));
            let link =
                |ending| Entry::link(format!("{stem}.{ending}"), format!("../../{home}.{ending}"));
            if stem != home {
                entries.extend(["in", "ans"].map(link));
            }
        }
    }
    Ok(entries)
}

#[derive(Deserialize)]
struct GroupConfig {
    accept_score: u32,
    grader_flags: String,
}

fn read(archive: &mut Reader) -> Result<()> {
    let names: Vec<String> = archive.names().map(String::from).collect();
    let folders = (names.iter().filter(|name| *name != FORMAT.marker))
        .filter_map(|name| name.strip_suffix("testdata.yaml"))
        .filter(|folder| folder.starts_with("data/secret/"));
    let mut folders: Vec<&str> = folders.collect();
    folders.sort_by_key(|folder| (folder.len(), *folder));
    for folder in folders {
        let file = format!("{folder}testdata.yaml");
        let config: GroupConfig = archive.yaml(&file)?;
        archive.require_all_or_nothing(&file, &config.grader_flags, "min")?;
        let inputs = names.iter().filter(|name| name.starts_with(folder));
        let stems = inputs.filter_map(|name| name.strip_suffix(".in"));
        let cases = stems.map(|stem| (format!("{stem}.in"), format!("{stem}.ans")));
        archive.add_group(config.accept_score, cases, &[])?;
    }
    archive.expect_top_folder(Some(NAME));
    archive.expect_file("problem.yaml", |name| name == "problem.yaml");
    Ok(())
}
