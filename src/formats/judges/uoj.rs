//! UOJ and QOJ: flat numbered tests and problem.conf. A subtask is a run of numbers, so a test
//! that two subtasks share is stored twice.

use crate::formats::export::{Bundle, Export, Nested};
use crate::formats::form::Form;
use crate::formats::format::{Format, no_caps};
use crate::formats::read::config::Unreadable;
use crate::formats::read::reader::Reader;
use crate::formats::read::settings::{CHECKER, COMPARISON, GRADER, INTERACTOR, TASK_TYPE};
use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use crate::support::error::refuse;
use anyhow::Result;
use std::collections::{BTreeMap, HashMap};

const CONFIG: &str = "problem.conf";

pub const FORMAT: Format = Format {
    name: "uoj",
    judge: "UOJ",
    markers: &[CONFIG],
    own_files: &[],
    caps_tests: false,
    caps_are_often_waived: false,
    caps: no_caps,
    compilers: &[
        (C, "-O2 -DONLINE_JUDGE"),
        (Cpp, "-std=c++17 -O2 -DONLINE_JUDGE"),
    ],
    differences: &[(
        Cpp,
        "UOJ compiles as C++17 only if the contestant chooses it, and UOJ-System has only C++11",
    )],
    write,
    read,
};

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let resources = export.package.manifest.resources;
    let nested = export.nested();
    let mut entries = Vec::new();
    let mut subtasks = String::new();
    let mut count = 0;
    for Nested {
        subtask,
        requires,
        tests,
    } in &nested
    {
        for &(index, _) in tests {
            count += 1;
            entries.extend(export.pair(index, &format!("{short_name}{count}"), "out"));
        }
        let id = subtask.id;
        subtasks += &format!(
            "subtask_end_{id} {count}\nsubtask_score_{id} {}\n",
            subtask.score
        );
        if !requires.is_empty() {
            subtasks += &format!("subtask_dependence_{id} many\n");
        }
        for (place, required) in (1..).zip(requires) {
            subtasks += &format!("subtask_dependence_{id}_{place} {required}\n");
        }
    }
    // The samples that contestants download are the first of the "extra" tests.
    let samples: Vec<usize> = (0..export.tests.len())
        .filter(|&index| export.tests[index].is_sample)
        .collect();
    for (number, &index) in (1..).zip(&samples) {
        entries.extend(export.pair(index, &format!("ex_{short_name}{number}"), "out"));
    }
    // UOJ-System reads whole seconds, and would take 0.5 for 0.
    let seconds = resources.time_ms.div_ceil(1000);
    let samples = samples.len();
    let config = format!(
        "use_builtin_judger on\nuse_builtin_checker ncmp\n\
         input_pre {short_name}\ninput_suf in\noutput_pre {short_name}\noutput_suf out\n\
         time_limit {seconds}\nmemory_limit {}\noutput_limit {}\n\
         n_tests {count}\nn_ex_tests {samples}\nn_sample_tests {samples}\nn_subtasks {}\n{subtasks}",
        resources.memory_mib,
        resources.output_kib.div_ceil(1024),
        nested.len()
    );
    entries.insert(0, Entry::file(CONFIG, config));

    let mut form = Form::new(export)?;
    form.add_bilingual("statement.md".into(), None)?;
    let mut instructions =
        "Upload it as the problem's data, turn hacks off if they are on, and sync.\n\
        Paste leftovers-uoj-statement.md as the statement.\n\
        Tell contestants to choose the newest C++ on the list: C++11 on UOJ-System, which has no C++17."
            .to_string();
    if !resources.time_ms.is_multiple_of(1000) {
        instructions += &format!(
            "\nThe time limit is rounded up to {seconds} s, since UOJ-System reads whole seconds."
        );
    }
    Ok(form.bundle(FORMAT.name, entries, instructions))
}

fn read_settings(archive: &mut Reader, config: &BTreeMap<&str, &str>) {
    if !config.contains_key("use_builtin_checker") {
        let place = format!("{CONFIG} has no use_builtin_checker");
        archive.settings.cannot_follow(CHECKER, &place);
    }
    for (&key, &value) in config {
        let place = format!("{CONFIG}: {key}");
        // `subtask_time_limit_2` and `test_time_limit_7` are for a part of the tests.
        let kind = key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let kind = kind
            .trim_start_matches("subtask_")
            .trim_start_matches("test_");
        let settings = &mut archive.settings;
        match (kind, value) {
            ("time_limit", _) => settings.add_seconds(value.parse().ok(), &place),
            ("memory_limit", _) => settings.add_memory_mib(value.parse().ok(), &place),
            ("use_builtin_checker", "ncmp" | "wcmp" | "lcmp" | "icmp" | "hcmp") => {}
            ("use_builtin_checker", _) => settings.cannot_follow(COMPARISON, &place),
            ("interaction_mode", "on") => settings.cannot_follow(INTERACTOR, &place),
            ("with_implementer", "on") => settings.cannot_follow(GRADER, &place),
            ("submit_answer", "on") | ("use_builtin_judger", "off") => {
                settings.cannot_follow(TASK_TYPE, &place)
            }
            ("type", _) => archive.scores_by(&place, value, &["packed", "min"]),
            _ => {}
        }
    }
}

fn read(archive: &mut Reader) -> Result<()> {
    let text = archive.text(CONFIG)?;
    let mut config = BTreeMap::new();
    for (line, words) in (1..).zip(text.lines()) {
        match words.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [key, value] if config.insert(key, value).is_none() => {}
            _ => refuse!("{CONFIG}: line {line}: expected a new key and its value"),
        }
    }
    read_settings(archive, &config);
    let number = |key: &str| {
        let value = config.get(key).and_then(|value| value.parse::<u16>().ok());
        value
            .map(usize::from)
            .ok_or_else(|| Unreadable(format!("{CONFIG}: `{key}` must be a whole number")))
    };
    let files = |prefix: &str, test: usize| {
        let name = |kind: &str| {
            let part = |part: &str, default| {
                config
                    .get(format!("{kind}_{part}").as_str())
                    .copied()
                    .unwrap_or(default)
            };
            format!("{prefix}{}{test}.{}", part("pre", kind), part("suf", "txt"))
        };
        (name("input"), name("output"))
    };
    archive.copies = Some(HashMap::new());
    let mut start = 1;
    for id in 1..=number("n_subtasks").unwrap_or(0) {
        let key = format!("subtask_dependence_{id}");
        let end = number(&format!("subtask_end_{id}"))?;
        let many = (1..).map_while(|place| number(&format!("{key}_{place}")).ok());
        let requires: Vec<usize> = match config.get(key.as_str()) {
            Some(&"many") => many.collect(),
            _ => number(&key).into_iter().filter(|&id| id > 0).collect(),
        };
        let score = number(&format!("subtask_score_{id}"))? as u32;
        archive.add_group(
            score,
            (start..=end).map(|test| files("", test)).collect(),
            &requires,
        )?;
        start = end + 1;
    }
    let extras = number("n_ex_tests").unwrap_or(0);
    let unlisted = (start..=number("n_tests")?).map(|test| files("", test));
    for (input, answer) in unlisted.chain((1..=extras).map(|test| files("ex_", test))) {
        archive.case(&input, &answer)?;
    }
    if archive.groups.is_empty() {
        archive.cannot_score(format!("{CONFIG} scores test by test"));
    } else if number("n_sample_tests").or(number("n_tests"))? > extras {
        archive
            .objections
            .push("n_sample_tests, which defaults to n_tests, is over n_ex_tests".into());
    }
    Ok(())
}
