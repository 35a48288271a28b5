//! Kattis, in the legacy scoring format, which is the one that verifyproblem scores by groups.

use crate::formats::export::{Bundle, Export};
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::{CHECKER, GRADER, MISSING};
use crate::formats::read::tree::TIME_LIMIT;
use crate::formats::submissions::submissions;
use crate::formats::yaml::yaml;
use crate::formats::zipper::{Entry, in_folder};
use crate::package::language::Language::*;
use crate::package::manifest::Manifest;
use crate::package::sources;
use crate::statement::pictures::Pictures;
use crate::statement::{Locale, latex};
use crate::support::words::first_few;
use crate::validators::limits::{FIELD_KEYS, Limits};
use anyhow::Result;
use serde_json::json;
use std::collections::BTreeSet;

pub const CONFIG: &str = "data/secret/testdata.yaml";

/// The folders above the groups, each with its grader's flags.
const OUTER_FOLDERS: [(&str, &str); 3] = [
    ("", "ignore_sample"),
    ("sample/", "first_error"),
    ("secret/", "first_error accept_if_any_accepted"),
];

pub const FORMAT: Format = Format {
    name: "kattis",
    judge: "Kattis",
    markers: &[CONFIG],
    own_files: &[
        "problem.yaml",
        TIME_LIMIT,
        "problem_statement/",
        "input_validators/",
        "submissions/",
        "data/testdata.yaml",
        "data/sample/testdata.yaml",
        CONFIG,
    ],
    // The last three are those of DOMjudge's own file.
    descriptive_keys: &[
        "name",
        "uuid",
        "author",
        "source",
        "source_url",
        "license",
        "rights_owner",
        "keywords",
        "externalid",
        "short-name",
        "color",
    ],
    // An archive with no time limit, which the multiplier would give, is not scored anyway.
    harmless_keys: &[
        "input_validator_flags",
        "show_test_data_groups",
        "time_multiplier",
        "range",
        "accept_score",
        "first_error",
    ],
    compilers: &[(C, "-std=gnu17 -O2"), (Cpp, "-std=gnu++23 -O2")],
    differences: &[(Python, "Kattis runs Python on pypy3")],
    write,
    read,
    ..Format::PLAIN
};

pub const UNCHECKED: &str =
    "Its submissions are sorted by problem.toml; `verify` runs them, and `build` does not.";

/// How a group holds a test that an earlier one has.
#[derive(Clone, Copy)]
pub enum Sharing {
    /// Copies draw warnings from verifyproblem.
    Links,
    Copies,
}

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let seconds = export.package.manifest.resources.seconds();
    let first_upload = format!(
        "Unpack it with `unzip`, which keeps its symbolic links, and run `verifyproblem {short_name}`.\n\
         The format has no time limit: set {seconds} s on the judge. Python runs on pypy3 there."
    );
    let replacement = format!(
        "Delete the old folder `{short_name}`, since a test that is left there would still count. Unpack\n\
         the zip with `unzip`, run `verifyproblem {short_name}`, install it with {seconds} s, and rejudge."
    );
    let (entries, warnings) = entries(export, Sharing::Links)?;
    Ok(Bundle {
        entries: in_folder(short_name, entries),
        first_upload,
        replacement,
        reminders: vec![UNCHECKED.into()],
        warnings,
        ..Bundle::default()
    })
}

/// Also returns warnings of the solutions that are left out.
pub fn entries(export: &Export, sharing: Sharing) -> Result<(Vec<Entry>, Vec<String>)> {
    let package = export.package;
    let manifest = &package.manifest;
    let mut entries = vec![
        Entry::file("problem.yaml", problem_yaml(manifest)),
        Entry::file(TIME_LIMIT, format!("{}\n", manifest.resources.seconds())),
    ];
    let mut pictures = Pictures::new(package, |picture| picture.name.clone());
    for language in Locale::ALL {
        let statement = latex::statement(language, export.templates, &mut pictures)?;
        let name = format!("problem_statement/problem.{}.tex", language.tag());
        entries.push(Entry::file(name, statement));
    }
    entries.extend(
        pictures.pictures.into_iter().map(|picture| {
            Entry::file(format!("problem_statement/{}", picture.name), picture.bytes)
        }),
    );
    // The validator and the reference are the very sources that this binary has checked with.
    for name in package
        .built_in
        .list("validators")?
        .iter()
        .filter(|name| *name != "mod.rs")
    {
        let source = package
            .built_in
            .text(&format!("{}{name}", sources::VALIDATOR))?;
        entries.push(Entry::file(
            format!("input_validators/validate/{name}"),
            source,
        ));
    }
    entries.extend(in_folder("data", data_folder(export, sharing)));
    let (solutions, warnings) = submissions(package)?;
    entries.extend(solutions);
    Ok((entries, warnings))
}

fn problem_yaml(manifest: &Manifest) -> String {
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

fn validator_flags(limits: &Limits) -> String {
    let bounds = FIELD_KEYS.iter().zip(limits.fields());
    let flags = bounds.map(|(key, b)| format!("{key}={}..{}", b.min, b.max));
    flags.collect::<Vec<_>>().join(" ")
}

/// The scores that a folder may give.
fn range(most: u32) -> String {
    format!("0 {most}")
}

/// For one of the [`OUTER_FOLDERS`].
fn most_points_in(folder: &str, manifest: &Manifest) -> u32 {
    let scores = manifest.subtasks.iter().map(|subtask| subtask.score);
    if folder == "sample/" { 0 } else { scores.sum() }
}

/// Groups inherit any key that they leave out, so each level states them all.
fn testdata_yaml(
    folder: &str,
    flags: &str,
    most: u32,
    accept_score: u32,
    limits: &Limits,
) -> Entry {
    let config = yaml(&json!({
        "on_reject": if accept_score > 0 { "break" } else { "continue" },
        "accept_score": accept_score,
        "range": range(most),
        "grader_flags": flags,
        "input_validator_flags": validator_flags(limits),
    }));
    Entry::file(format!("{folder}testdata.yaml"), config)
}

/// The format has no dependencies, so each group holds all its tests.
fn data_folder(export: &Export, sharing: Sharing) -> Vec<Entry> {
    let manifest = &export.package.manifest;
    let limits = &manifest.limits;
    let outer =
        |(folder, flags)| testdata_yaml(folder, flags, most_points_in(folder, manifest), 0, limits);
    let mut entries = Vec::from(OUTER_FOLDERS.map(outer));
    // Kattis runs tests in the order of their names.
    let width = export.tests.len().to_string().len();
    let stem_in = |folder: &str, index: usize| {
        if export.contest_key.is_some() {
            format!("{folder}{}", export.tests[index].name)
        } else {
            format!("{folder}{:0width$}-{}", index + 1, export.tests[index].name)
        }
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
        ));
        for (index, _) in export.tests_of(subtask) {
            let stem = stem_in(&folder, index);
            let home = home(index);
            let link =
                |ending| Entry::link(format!("{stem}.{ending}"), format!("../../{home}.{ending}"));
            if stem != home {
                entries.extend(match sharing {
                    Sharing::Links => ["in", "ans"].map(link),
                    Sharing::Copies => export.input_and_answer(index, &stem, "ans"),
                });
            }
        }
    }
    entries
}

fn read(archive: &mut Reader) -> Result<()> {
    if let Some(problem) = read_settings(archive)?
        && let Some(time) = problem
            .get("limits")
            .and_then(|limits| limits.get("time_limit"))
        && problem
            .text_at("problem_format_version")
            .ok()
            .is_none_or(|version| version == "legacy")
    {
        archive.objections.push(format!(
            "the legacy format has no such key ({})",
            time.place()
        ));
    }
    check_names_and_links(archive);
    read_groups(archive)?;
    read_all_tests(archive)?;
    for folder in ["problem_statement/", "input_validators/"] {
        if !archive.names().any(|name| name.starts_with(folder)) {
            archive
                .warnings
                .push(format!("it has no {folder}, which Kattis asks for"));
        }
    }
    archive.expect_our_top_folder();
    Ok(())
}

/// Whether Kattis takes this for the name of a file or a folder.
pub fn is_allowed_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
    name.chars().all(is_allowed) && !name.starts_with(['.', '-'])
}

fn check_names_and_links(archive: &mut Reader) {
    let Reader {
        tree,
        root,
        objections,
        ..
    } = archive;
    let names = tree
        .files
        .keys()
        .chain(&tree.clutter)
        .chain(&tree.irregular);
    let refused = names.filter(|name| {
        let Some(name) = name.strip_prefix(&*root) else {
            return false;
        };
        let mut parts = name.split('/');
        name != TIME_LIMIT
            && parts.clone().next() != Some(".git")
            && !parts.all(|part| is_allowed_name(part) || part == ".gitignore")
    });
    let refused = Vec::from_iter(refused.cloned());
    if !refused.is_empty() {
        objections.push(format!(
            "a name may have only a-z, A-Z, 0-9, `_` and, after its start, `.` and `-`: {}",
            first_few(&refused)
        ));
    }
    for (link, target) in &tree.links {
        if link.starts_with(&*root) && !tree.leads_into(root, link, target) {
            objections.push(format!(
                "{link} is a link to {target}, but a link must be relative and lead to a file of the package"
            ));
        }
    }
}

/// Returns problem.yaml, if there is one.
pub fn read_settings(archive: &mut Reader) -> Result<Option<Node>> {
    if archive.find(TIME_LIMIT).is_some() {
        let seconds = archive.text(TIME_LIMIT)?.trim().parse().ok();
        archive.settings.add_seconds(seconds, TIME_LIMIT);
    }
    archive.note_unfollowed_files(&[("output_validator", CHECKER), ("include/", GRADER)]);
    if archive.find("problem.yaml").is_none() {
        archive.settings.note_unfollowed(MISSING, "problem.yaml");
        return Ok(None);
    }
    let problem = archive.config("problem.yaml")?;
    let limit = |key: &str| problem.get("limits")?.get(key);
    if let Some(time) = limit("time_limit") {
        archive.settings.add_seconds(time.decimal(), time.place());
    }
    if let Some(memory) = limit("memory") {
        archive
            .settings
            .add_memory_mib(memory.decimal(), memory.place());
    }
    archive.settings.expect_limits();
    for (table, key, ours) in [
        ("limits", "time_multiplier", "2"),
        ("grading", "show_test_data_groups", "true"),
    ] {
        archive.expect(&problem.get(table).unwrap_or(problem.clone()), key, ours);
    }
    problem.accept("problem_format_version", "legacy");
    problem.accept("validation", "default");
    let is_scored = problem.text_at("type").is_ok_and(|kind| kind == "scoring");
    if !is_scored && archive.find(CONFIG).is_some() {
        archive
            .settings
            .note_unfollowed("pass or fail, with no points", problem.place());
    }
    Ok(Some(problem))
}

/// Returns how the folder that this file is in makes one score of those below it. `ours` are the grader's
/// flags that we write there.
fn read_grading(archive: &mut Reader, config: &Node, ours: &str) -> String {
    const AGGREGATIONS: [&str; 4] = ["sum", "avg", "min", "max"];
    let flags = config.text_at("grader_flags").unwrap_or_default();
    let [found, ours] = [&flags, ours].map(|flags| BTreeSet::from_iter(flags.split_whitespace()));
    for flag in found
        .symmetric_difference(&ours)
        .filter(|flag| !AGGREGATIONS.contains(flag))
    {
        let lack = if ours.contains(flag) {
            "the lack of "
        } else {
            ""
        };
        archive.settings.note_unfollowed_key(
            flag,
            &format!("{lack}the flag {flag}"),
            config.place(),
        );
    }
    flags
        .split_whitespace()
        .rfind(|flag| AGGREGATIONS.contains(flag))
        .unwrap_or("sum")
        .into()
}

fn expect_validator_flags(archive: &mut Reader, config: &Node, limits: &Limits) {
    archive.expect(config, "input_validator_flags", &validator_flags(limits));
}

/// The folders above the groups must add them up, and go on after one that fails.
fn check_scoring_above_groups(archive: &mut Reader) -> Result<()> {
    for (folder, flags) in OUTER_FOLDERS {
        let file = format!("data/{folder}testdata.yaml");
        if archive.find(&file).is_none() {
            archive.settings.note_unfollowed(MISSING, &file);
            continue;
        }
        let config = archive.config(&file)?;
        let most = most_points_in(folder, archive.manifest);
        archive.expect(&config, "on_reject", "continue");
        archive.expect(&config, "accept_score", "0");
        archive.expect(&config, "range", &range(most));
        expect_validator_flags(archive, &config, &archive.manifest.limits);
        let aggregation = read_grading(archive, &config, flags);
        if aggregation != "sum" && most > 0 {
            archive.mark_unscorable(format!(
                "{file} scores by `{aggregation}`, and does not add its groups up"
            ));
        }
    }
    Ok(())
}

/// The judge takes every `.in` file under data/sample and data/secret, and only with an `.ans` file.
pub fn read_all_tests(archive: &mut Reader) -> Result<()> {
    let is_test =
        |name: &&str| name.starts_with("data/sample/") || name.starts_with("data/secret/");
    let stems = archive
        .names()
        .filter(is_test)
        .filter_map(|name| name.strip_suffix(".in"));
    for stem in stems.map(String::from).collect::<Vec<_>>() {
        archive.add_case(&format!("{stem}.in"), &format!("{stem}.ans"))?;
    }
    Ok(())
}

pub fn read_groups(archive: &mut Reader) -> Result<()> {
    check_scoring_above_groups(archive)?;
    let names: Vec<String> = archive.names().map(String::from).collect();
    let folders = (names.iter().filter(|name| *name != CONFIG))
        .filter_map(|name| name.strip_suffix("testdata.yaml"))
        .filter(|folder| folder.starts_with("data/secret/"));
    let mut folders: Vec<&str> = folders.collect();
    folders.sort_by_key(|folder| (folder.len(), *folder));
    let is_ungrouped = |name: &&String| {
        name.starts_with("data/secret/")
            && name.ends_with(".in")
            && !folders.iter().any(|folder| name.starts_with(folder))
    };
    if let Some(name) = names.iter().find(is_ungrouped) {
        archive.mark_unscorable(format!("{name} is in no group that has a testdata.yaml"));
    }
    let mut configs = Vec::new();
    for folder in folders {
        let file = format!("{folder}testdata.yaml");
        let config = archive.config(&file)?;
        let aggregation = read_grading(archive, &config, "min");
        archive.expect(&config, "on_reject", "break");
        archive.check_scoring_type(&file, &aggregation, &["min"]);
        let inputs = names.iter().filter(|name| name.starts_with(folder));
        let stems = inputs.filter_map(|name| name.strip_suffix(".in"));
        let cases = stems.map(|stem| (format!("{stem}.in"), format!("{stem}.ans")));
        let score = archive.points_or_zero(config.number_at("accept_score"));
        archive.expect(&config, "range", &range(score));
        archive.add_group(score, cases.collect(), &[])?;
        configs.push(config);
    }
    let manifest = archive.manifest;
    let places = archive.places_of_subtasks().unwrap_or_default();
    for (place, config) in configs.iter().enumerate() {
        let index = places.iter().position(|&other| other == place);
        let limits = index.map_or(&manifest.limits, |index| &manifest.subtasks[index].limits);
        expect_validator_flags(archive, config, limits);
    }
    archive.expect_file("problem.yaml", |name| name == "problem.yaml");
    Ok(())
}
