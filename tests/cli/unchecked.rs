//! What `validate` and `judge --archive` do not check is named, and fails `--strict`.

use crate::support::*;

/// For each format: its configuration, a text that is in it, and that text with a key before it.
const UNKNOWN_KEYS: [(&str, &str, &str, &str); 9] = [
    (
        "syzoj",
        "data.yml",
        "subtasks:",
        "specialJudge: {fileName: c.cpp}\nsubtasks:",
    ),
    (
        "hydro",
        "leftovers/testdata/config.yaml",
        "subtasks:",
        "checker: c.cpp\nsubtasks:",
    ),
    (
        "dmoj",
        "leftovers/init.yml",
        "archive:",
        "wall_time_factor: 1\narchive:",
    ),
    (
        "cms",
        "leftovers/task.yaml",
        "n_input:",
        "num_processes: 2\nn_input:",
    ),
    (
        "kattis",
        "leftovers/data/secret/testdata.yaml",
        "range:",
        "reject_score: 1\nrange:",
    ),
    (
        "domjudge",
        "domjudge-problem.ini",
        "short-name",
        "special_compare = c\nshort-name",
    ),
    (
        "lemon",
        "leftovers/leftovers.cdf",
        "\"taskType\"",
        "\"grader\": \"g\", \"taskType\"",
    ),
    (
        "uoj",
        "problem.conf",
        "n_subtasks",
        "token secret\nn_subtasks",
    ),
    (
        "luogu",
        "config.yml",
        "  score:",
        "  isPretest: true\n  score:",
    ),
];

#[test]
fn a_key_that_we_do_not_write_fails_strict_in_every_format() {
    let folder = Folder::built_with_core();
    let script = folder.read("dist/leftovers-luogu-script.txt");
    folder.write("damaged-script.txt", script);
    for (format, file, from, to) in UNKNOWN_KEYS {
        let key = to
            .split(|c: char| !c.is_alphabetic() && c != '_')
            .find(|word| !word.is_empty());
        folder.damage(format, |files| edit_in(files, file, from, to));
        folder
            .run(&["validate", "--strict", "damaged.zip"])
            .exits(1)
            .complains("not checked or followed here")
            .complains(&format!(": {})", key.unwrap()))
            .complains("1 warning, and --strict allows none");
    }
}

/// A format, a file, a text in it, what that becomes, and the words that must name it.
#[rustfmt::skip]
const OTHER_VALUES: [(&str, &str, &str, &str, &str); 13] = [
    ("kattis", "leftovers/data/testdata.yaml", "on_reject", "#", "data/testdata.yaml: on_reject)"),
    ("kattis", "leftovers/data/secret/testdata.yaml", "first_error", "first_error ignore_sample", "here: the flag ignore_sample"),
    ("kattis", "leftovers/data/secret/testdata.yaml", " accept_if_any_accepted", "", "lack of the flag accept_if_any_accepted"),
    ("kattis", "leftovers/data/secret/group4/testdata.yaml", "n=1..100", "n=1..5", ": input_validator_flags)"),
    ("kattis", "leftovers/problem.yaml", "multiplier: 2", "multiplier: 9", "limits: time_multiplier)"),
    ("domjudge", "domjudge-problem.ini", "short-name", "allow_judge = false\nshort-name", ": allow_judge)"),
    ("domjudge", "domjudge-problem.ini", "short-name", "timelimit = 1.0001\nshort-name", "timelimit differs from .timelimit"),
    ("lemon", "leftovers/leftovers.cdf", "sourceFileName\": \"", "sourceFileName\": \"x", ": sourceFileName)"),
    ("lemon", "leftovers/leftovers.cdf", "subFolderCheck\": false", "subFolderCheck\": true", ": subFolderCheck)"),
    ("lemon", "leftovers/leftovers.cdf", "comparisonMode\": 1", "comparisonMode\": 0", ": comparisonMode)"),
    ("cms", "leftovers/task.yaml", "score_mode", "#", ": score_mode)"),
    ("cms", "leftovers/task.yaml", "time_limit", "#", "(the time limit)"),
    ("uoj", "problem.conf", "use_builtin_checker ncmp", "", ": use_builtin_checker)"),
];

#[test]
fn a_setting_is_passed_over_only_if_it_describes_the_problem_or_has_our_value() {
    let folder = Folder::built_with_core();
    let validate = |format, file, from, to| {
        folder.damage(format, |files| edit_in(files, file, from, to));
        folder.run(&["validate", "--strict", "damaged.zip"])
    };
    for (format, file, from, to, words) in OTHER_VALUES {
        validate(format, file, from, to).exits(1).complains(words);
    }
    validate("cms", "leftovers/task.yaml", "Leftovers", "Dinner").exits(0);
    // Its default is what we write.
    validate("cms", "leftovers/task.yaml", "token_mode", "#").exits(0);
}

#[test]
fn domjudge_takes_no_out_file_for_an_answer() {
    let folder = Folder::with_package();
    folder.write("p/domjudge-problem.ini", "timelimit = 1\n");
    folder.write("p/data/secret/1.in", SAMPLE);
    folder.write("p/data/secret/1.out", "5\n");
    folder
        .run(&["validate", "p"])
        .exits(1)
        .complains("it looks for data/secret/1.ans");
}

#[test]
fn a_group_of_0_points_leaves_the_subtasks_checked() {
    let folder = Folder::built_with_core();
    folder.damage("syzoj", |files| {
        let samples = "subtasks:\n- {score: 0, type: min, cases: [sample-1]}\n";
        edit_in(files, "data.yml", "subtasks:\n", samples);
        files.insert("sample-2.in".into(), SAMPLE.into());
    });
    folder
        .run(&["validate", "damaged.zip"])
        .exits(1)
        .complains("sample-2.in: line 1, column 7: b_4: expected 0, found `2` (subtask 2)");
}

#[test]
fn uojs_extra_tests_stop_the_scoring() {
    let folder = Folder::built_with_core();
    folder.damage("uoj", |files| {
        files.insert("ex_leftovers2.in".into(), "1 77 0 0 0\n1\n".into());
        files.insert("ex_leftovers2.out".into(), "1\n".into());
    });
    folder
        .run(&[
            "judge",
            "--no-sandbox",
            "--archive",
            "damaged.zip",
            "solutions/reference.rs",
        ])
        .exits(2)
        .complains("costs a full score 3 points");
}

#[test]
fn a_zip_that_is_named_like_ours_is_validated_too() {
    let folder = Folder::built_for_syzoj();
    folder.damage("syzoj", |files| {
        drop(files.insert("sample-1.out".into(), "6\n".into()))
    });
    folder.write("dist/leftovers-syzoj-v2.zip", folder.read("damaged.zip"));
    folder
        .run(&["validate", "dist"])
        .exits(1)
        .complains("leftovers-syzoj-v2.zip: 1 problem");
}

#[cfg(target_os = "linux")]
#[test]
fn a_zip_with_a_big5_name_is_found_in_a_folder() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::with_package();
    folder.zip(
        "all/a.zip",
        [
            ("1.in".into(), SAMPLE.into()),
            ("1.out".into(), "5\n".into()),
        ],
    );
    let (name, ..) = encoding_rs::BIG5.encode("測資.zip");
    let renamed = folder.path("all").join(std::ffi::OsStr::from_bytes(&name));
    std::fs::rename(folder.path("all/a.zip"), renamed).unwrap();
    folder
        .run(&["validate", "all"])
        .exits(0)
        .prints("1 valid input");
}

#[test]
fn strict_fails_on_a_missing_answer_only_if_other_answers_are_given() {
    let folder = Folder::with_one_test();
    folder.write("one/b.in", SAMPLE);
    folder.run(&["validate", "--strict", "one/*.in"]).exits(0);
    folder
        .run(&["validate", "--strict", "one/*"])
        .exits(1)
        .complains("one/b.in has no answer")
        .complains("give its folder to check the scoring too");
}

#[test]
fn other_limits_a_hidden_test_and_a_missing_part_fail_strict() {
    let folder = Folder::built_with_core();
    let fails = |format: &str, change: &dyn Fn(&mut Files), warning: &str| {
        folder.damage(format, change);
        let ran = folder.run(&["validate", "--strict", "damaged.zip"]);
        ran.exits(1).complains(warning);
    };
    let memory = |files: &mut Files| edit_in(files, "problem.conf", "limit 256", "limit 1");
    fails("uoj", &memory, "and 1 MiB, are not those of problem.toml");
    fails(
        "syzoj",
        &|files| drop(files.insert(".1.in".into(), vec![])),
        "which is hidden",
    );
    fails(
        "kattis",
        &|files| files.retain(|name, _| !name.contains("_statement")),
        "it has no problem_statement/",
    );
    let range = |files: &mut Files| edit_in(files, "leftovers/data/testdata.yaml", "0 100", "0 10");
    fails("kattis", &range, "testdata.yaml: range");
}
