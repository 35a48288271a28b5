//! UOJ and QOJ: flat numbered tests and problem.conf. A subtask is a run of numbers, so a test
//! that two subtasks share is stored twice.

use crate::formats::export::{Bundle, Export, Nested};
use crate::formats::form::Form;
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;

use crate::formats::zipper::Entry;
use crate::package::language::Language::*;
use crate::package::manifest::Resources;
use crate::support::error::refuse;
use crate::support::files::MAX_FILES;
use anyhow::Result;
use std::collections::HashMap;

const CONFIG: &str = "problem.conf";

pub const FORMAT: Format = Format {
    name: "uoj",
    judge: "UOJ",
    markers: &[CONFIG],
    harmless_keys: &["show_in", "show_out", "show_res"],
    // UOJ-System reads whole seconds, and would take 0.5 for 0.
    time_step_ms: 1000,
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
    ..Format::PLAIN
};

fn output_limit_mib(resources: Resources) -> u64 {
    resources.output_kib.div_ceil(1024)
}

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let resources = export.package.manifest.resources;
    let nested = export.nested_subtasks();
    let mut entries = Vec::new();
    let mut subtasks = String::new();
    let mut count = 0;
    let mut numbers = Vec::new();
    for Nested {
        subtask,
        requires,
        tests,
    } in &nested
    {
        for &(index, _) in tests {
            count += 1;
            numbers.push((count.to_string(), index));
            entries.extend(export.input_and_answer(index, &format!("{short_name}{count}"), "out"));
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
        entries.extend(export.input_and_answer(index, &format!("ex_{short_name}{number}"), "out"));
    }
    let seconds = FORMAT.limits(resources).seconds();
    let samples = samples.len();
    let config = format!(
        "use_builtin_judger on\nuse_builtin_checker ncmp\n\
         input_pre {short_name}\ninput_suf in\noutput_pre {short_name}\noutput_suf out\n\
         time_limit {seconds}\nmemory_limit {}\noutput_limit {}\nshow_in off\n\
         n_tests {count}\nn_ex_tests {samples}\nn_sample_tests {samples}\nn_subtasks {}\n{subtasks}",
        resources.memory_mib,
        output_limit_mib(resources),
        nested.len()
    );
    entries.insert(0, Entry::file(CONFIG, config));

    let mut form = Form::new(export);
    let statement = form.bilingual_text(None)?;
    form.add("statement.md".into(), statement);
    let first_upload = "Upload it as the problem's data, turn hacks off if they are on, and sync.\n\
        Paste leftovers-uoj-statement.md as the statement.\n\
        Tell contestants to choose the newest C++ on the list: C++11 on UOJ-System, which has no C++17.";
    let replacement = "Upload it as the problem's data, sync, and rejudge the problem.\n\
        If you edited the statement, paste leftovers-uoj-statement.md again.";
    let rounding = (FORMAT.limits(resources) != resources).then(|| {
        format!(
            "The time limit is rounded up to {seconds} s, since UOJ-System reads whole seconds."
        )
    });
    let bundle = Bundle {
        entries,
        beside: Vec::from_iter(export.key_file(numbers)),
        first_upload: first_upload.into(),
        replacement: replacement.into(),
        reminders: Vec::from_iter(rounding),
        ..Bundle::default()
    };
    Ok(form.add_to(FORMAT.name, bundle))
}

fn read_config(archive: &mut Reader) -> Result<Node> {
    let text = archive.text(CONFIG)?;
    let mut pairs = HashMap::new();
    for (line, words) in (1..).zip(text.lines()) {
        match words.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [key, value] if pairs.insert(key, value).is_none() => {}
            _ => refuse!("{CONFIG}: line {line}: expected a new key and its value"),
        }
    }
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort();
    Ok(archive.config_of_pairs(CONFIG, &pairs))
}

fn read_settings(archive: &mut Reader, config: &Node) -> Result<()> {
    // Earlier releases did not write it.
    config.accept("show_in", "off");
    let output_mib = output_limit_mib(archive.manifest.resources).to_string();
    for (key, ours) in [
        ("use_builtin_checker", "ncmp"),
        ("use_builtin_judger", "on"),
        ("output_limit", &output_mib),
    ] {
        archive.expect(config, key, ours);
    }
    for key in config.keys() {
        // `subtask_time_limit_2` and `test_time_limit_7` are for a part of the tests.
        let kind = key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let place = format!("{CONFIG}: {key}");
        let amount = || config.get(key)?.decimal();
        match kind
            .trim_start_matches("subtask_")
            .trim_start_matches("test_")
        {
            "time_limit" => archive.settings.add_seconds(amount(), &place),
            "memory_limit" => archive.settings.add_memory_mib(amount(), &place),
            "type" => archive.check_scoring_type(&place, &config.text_at(key)?, &["packed", "min"]),
            _ => {}
        }
    }
    archive.settings.expect_limits();
    Ok(())
}

fn read(archive: &mut Reader) -> Result<()> {
    let config = read_config(archive)?;
    read_settings(archive, &config)?;
    let number = |key: &str| config.number_at(key).map(|number| number as usize);
    let number_or = |key: &str, default| config.get(key).map_or(Ok(default), |_| number(key));
    let files = |prefix: &str, test: usize| {
        let name = |kind: &str| {
            let start = config
                .text_at(&format!("{kind}_pre"))
                .unwrap_or(kind.into());
            let ending = config
                .text_at(&format!("{kind}_suf"))
                .unwrap_or("txt".into());
            format!("{prefix}{start}{test}.{ending}")
        };
        (name("input"), name("output"))
    };
    let mut start = 1;
    for id in 1..=number_or("n_subtasks", 0)? {
        let key = format!("subtask_dependence_{id}");
        let end = number(&format!("subtask_end_{id}"))?.min(MAX_FILES);
        let requires: Vec<usize> = match config.text_at(&key).as_deref() {
            Ok("many") => (1..)
                .map_while(|place| number(&format!("{key}_{place}")).ok())
                .collect(),
            Ok("none" | "0") | Err(_) => Vec::new(),
            Ok(_) => vec![number(&key)?],
        };
        let score = config.number_at(&format!("subtask_score_{id}"))?;
        let tests = (start..=end).map(|test| files("", test));
        archive.add_group(score, tests.collect(), &requires)?;
        start = end + 1;
    }
    for (input, answer) in (start..=number("n_tests")?).map(|test| files("", test)) {
        archive.add_case(&input, &answer)?;
    }
    let main_tests = archive.cases.len();
    let extras = number_or("n_ex_tests", 0)?;
    for (input, answer) in (1..=extras).map(|test| files("ex_", test)) {
        archive.add_case(&input, &answer)?;
    }
    // A copy of a main test, as each of our samples is, adds no case and can cost nothing.
    if archive.cases.len() > main_tests {
        let what = "extra tests, a failure of which costs a full score 3 points";
        archive
            .settings
            .note_unfollowed(what, &format!("{CONFIG}: n_ex_tests"));
    }
    if archive.groups.is_empty() {
        archive.mark_unscorable(format!("{CONFIG} scores test by test"));
    } else if number("n_sample_tests").or(number("n_tests"))? > extras {
        archive
            .objections
            .push("n_sample_tests, which defaults to n_tests, is over n_ex_tests".into());
    }
    Ok(())
}
