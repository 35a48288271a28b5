//! CMS, in the italy_yaml layout. Groups are regular expressions, so they can overlap.

use crate::formats::export::{Bundle, Export};
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::{CHECKER, FILE_IO, GRADER, INTERACTOR};
use crate::formats::yaml::yaml;
use crate::formats::zipper::{Entry, in_folder};
use crate::package::language::Language::*;
use crate::package::manifest::Subtask;
use crate::statement::Locale;
use anyhow::Result;
use regex_lite::Regex;
use serde_json::json;

const CONFIG: &str = "task.yaml";

pub const FORMAT: Format = Format {
    name: "cms",
    judge: "CMS",
    markers: &[CONFIG],
    own_files: &["statement/", ".itime"],
    descriptive_keys: &["name", "nome_breve", "title", "nome", "primary_language"],
    // They say what a contestant sees, and which of several submissions counts.
    harmless_keys: &[
        "public_testcases",
        "token_mode",
        "score_mode",
        "feedback_level",
    ],
    compilers: &[
        (C, "-std=gnu11 -O2 -DEVAL"),
        (Cpp, "-std=gnu++20 -O2 -DEVAL"),
        (Pascal, "-O2 -dEVAL"),
        (Rust, "-O"),
    ],
    differences: &[(
        Java,
        "CMS needs the Java class to have the problem's short name",
    )],
    write,
    read,
    ..Format::PLAIN
};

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

/// Each test as a contestant sees it, with the codename that an administrator sees, and its place.
fn numbers(export: &Export) -> Vec<(String, usize)> {
    let mut numbers = Vec::new();
    for subtask in &export.package.manifest.subtasks {
        let mut places = Vec::from_iter(export.tests_of(subtask).map(|(index, _)| index));
        places.sort_by_key(|&index| codename(index));
        for (count, index) in (1..).zip(places) {
            let label = format!("Subtask {}, #{count} ({})", subtask.id, codename(index));
            numbers.push((label, index));
        }
    }
    numbers
}

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let manifest = &export.package.manifest;
    let group = |subtask: &Subtask| {
        let names: Vec<String> = export
            .tests_of(subtask)
            .map(|(index, _)| codename(index))
            .collect();
        (subtask.score, format!("^({})$", names.join("|")))
    };
    let config = yaml(&json!({
        "name": short_name,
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
    }));
    // CMS updates a task only if some file is newer than the `.itime` that it left at the last import.
    // Ours comes first, for the tools that unpack without dates.
    let mut entries = vec![Entry::oldest_file(".itime"), Entry::file(CONFIG, config)];
    entries.extend(export.test_entries(|index, _| file_names(index)));

    // One bilingual file suits CMS 1.4 too, and CMS has no name for Traditional Chinese.
    let pdf = export.statement_pdf()?;
    let flag = if pdf.is_some() { "" } else { " --no-statement" };
    let lack = "It has no statement: no Chromium, Chrome or Edge printed one (see --browser).\n\
        cmsImportTask then needs its own option --no-statement, as above.";
    let reminders = Vec::from_iter(pdf.is_none().then(|| lack.into()));
    entries.extend(pdf.map(|pdf| Entry::file("statement/statement.pdf", pdf)));
    let import = format!("`cmsImportTask{flag} -u -c CONTEST_ID {short_name}`");
    let first_upload = format!(
        "Unzip it and run {import}; without -c it joins no contest.\n\
         It needs CMS 1.4 or later: 1.3 silently scores by sum."
    );
    let replacement = format!(
        "Unzip it over the old folder, with `unzip -o`, and run {import}.\n\
         Then re-evaluate the task's submissions on the admin's site; to rescore is not enough."
    );
    Ok(Bundle {
        entries: in_folder(short_name, entries),
        beside: Vec::from_iter(export.key_file(numbers(export))),
        first_upload,
        replacement,
        reminders,
        ..Bundle::default()
    })
}

fn read_settings(archive: &mut Reader, config: &Node) {
    // The second name of each is the older one.
    if let Some(time) = config.get("time_limit").or(config.get("timeout")) {
        archive.settings.add_seconds(time.decimal(), time.place());
    }
    if let Some(memory) = config.get("memory_limit").or(config.get("memlimit")) {
        archive
            .settings
            .add_memory_mib(memory.decimal(), memory.place());
    }
    let names = ["infile", "outfile"].map(|key| config.text_at(key).ok());
    if names.iter().any(|name| name.as_deref() != Some("")) {
        let place = format!(
            "{}: `infile` and `outfile` are not both \"\"",
            config.place()
        );
        archive.settings.note_unfollowed(FILE_IO, &place);
    }
    archive.settings.expect_limits();
    archive.expect(config, "score_mode", "max_subtask");
    archive.expect(config, "public_testcases", "all");
    config.accept("token_mode", "disabled");
    archive.note_unfollowed_files(&[
        ("check/checker", CHECKER),
        ("cor/correttore", CHECKER),
        ("check/manager", INTERACTOR),
        ("cor/manager", INTERACTOR),
        ("sol/grader.", GRADER),
    ]);
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = archive.config(CONFIG)?;
    read_settings(archive, &config);
    match config.get("score_type") {
        Some(scoring) => {
            archive.check_scoring_type(CONFIG, &scoring.text()?, &["GroupMin", "GroupMul"])
        }
        None => archive.mark_unscorable(format!(
            "{CONFIG} has no `score_type`, so CMS scores test by test, or by gen/GEN"
        )),
    }
    // CMS loads every test up to n_input, whether a group has it or not.
    let tests = 0..config.number_at("n_input")? as usize;
    for (input, answer) in tests.clone().map(file_names) {
        archive.add_case(&input, &answer)?;
    }
    if archive.unscorable.is_some() {
        return Ok(());
    }
    let mut uncounted = tests.clone();
    for group in config.require("score_type_parameters")?.list()? {
        let [score, selector, ..] = &group.list()?[..] else {
            return Err(group.expected("[points, a pattern or a count]"));
        };
        let members: Vec<usize> = if selector.is_number() {
            uncounted
                .by_ref()
                .take(selector.number()? as usize)
                .collect()
        } else {
            let regex = Regex::new(&format!("^(?:{})", selector.text()?))
                .map_err(|_| selector.expected("a plain regular expression"))?;
            let is_member = |index: &usize| regex.is_match(&codename(*index));
            tests.clone().filter(is_member).collect()
        };
        archive.add_group(
            score.number()?,
            members.into_iter().map(file_names).collect(),
            &[],
        )?;
    }
    archive.expect_our_top_folder();
    Ok(())
}
