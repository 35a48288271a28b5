//! Tests of reading test data that this tool did not write: a setter's old tests, or a judge's export.

use crate::support::*;

const OTHER: &str = "1 1 0 0 0\n1\n";

fn zipped(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with_package();
    folder.zip(
        "a.zip",
        files
            .iter()
            .map(|&(name, text)| (name.to_string(), text.into())),
    );
    folder
}

fn validate(files: &[(&str, &str)]) -> Ran {
    zipped(files).run(&["validate", "a.zip"])
}

#[test]
fn no_file_is_passed_over_in_silence() {
    validate(&[
        ("1.in", SAMPLE),
        ("2.IN", "1 1 0 0 0\n9\n"),
        ("2.OUT", "7\n"),
    ])
    .exits(1)
    .complains("2.IN: line 2");
    validate(&[("in/a.in", SAMPLE), ("out/a.out", "999\n")])
        .exits(1)
        .complains("out/a.out: it is not the reference's");
    validate(&[("tests/01", SAMPLE), ("tests/01.a", "5\n")])
        .exits(0)
        .prints("1 valid input and 1 right answer");
    (validate(&[
        ("1.in", SAMPLE),
        ("1.out", "5\n"),
        ("2.out", "1\n"),
        ("gen.py", ""),
        (".3.in", "x"),
        ("\x1b[2J.txt", ""),
    ])
    .exits(0))
    .complains("skipped 2.out, an answer with no input")
    .complains("skipped gen.py")
    .complains("left by a system: .3.in")
    .complains(r"skipped \u{1b}[2J.txt");
}

#[test]
fn a_huge_file_does_not_stop_the_check_of_the_others() {
    let folder = Folder::with_package();
    folder.write("mine/2.in", SAMPLE);
    let huge = std::fs::File::create(folder.path("mine/1.in")).unwrap();
    huge.set_len(65 << 20).unwrap();
    drop(huge);
    (folder.run(&["validate", "mine"]).exits(1))
        .prints("2.in: valid")
        .complains("1.in: it is over the limit");
}

#[test]
fn names_in_big5_and_gbk_are_read() {
    for (encoding, name) in [(encoding_rs::BIG5, "成功"), (encoding_rs::GBK, "测试")] {
        let folder = zipped(&[("QQQQ.in", SAMPLE), ("QQQQ.out", "5\n")]);
        let mut zip = folder.read("a.zip");
        for at in 0..zip.len() {
            if zip[at..].starts_with(b"QQQQ") {
                zip[at..at + 4].copy_from_slice(&encoding.encode(name).0);
            }
        }
        folder.write("a.zip", zip);
        (folder.run(&["validate", "a.zip"]).exits(0))
            .prints(&format!("{name}.in: valid"))
            .prints("1 right answer")
            .complains(encoding.name());
    }
}

#[test]
fn judges_exports_that_score_otherwise_are_read() {
    for config in [
        (
            "init.yml",
            "test_cases:\n- {in: x, out: y, points: 50}\n- {in: 2.in, out: 2.out, points: 50}\n",
        ),
        (
            "config.yaml",
            "time: 1s\nsubtasks:\n- {score: 100, type: sum, cases: [{input: x, output: y}]}\n",
        ),
        ("config.yaml", "cases: [{input: x, output: y}]\n"),
    ] {
        let with_answer = |answer| {
            validate(&[
                config,
                ("x", SAMPLE),
                ("y", answer),
                ("2.in", OTHER),
                ("2.out", "1\n"),
            ])
        };
        with_answer("5\n")
            .exits(0)
            .prints("2 valid inputs and 2 right answers")
            .complains("held only to the limits of the whole problem");
        with_answer("6\n")
            .exits(1)
            .complains("y: it is not the reference's");
    }
    // Hydro's export of our own data keeps its subtasks.
    let folder = Folder::built();
    folder.damage("hydro", |files| {
        files.retain(|name, _| name.contains("testdata/"));
        *files = renamed(files, |name| name.replace("leftovers/testdata/", ""));
    });
    folder
        .run(&["validate", "--strict", "damaged.zip"])
        .exits(0)
        .prints("in Hydro's format");
}

#[test]
fn tests_are_checked_whatever_the_configuration_is_like() {
    let syzoj = |rest: &str| {
        format!("inputFile: 'input/input#.txt'\noutputFile: 'output/output#.txt'\n{rest}")
    };
    let sum = syzoj("subtasks: [{score: 100, type: sum, cases: [0, 1]}]");
    let missing = syzoj("subtasks: [{score: 100, type: min, cases: [7, 0, 1]}]");
    // The last of each is the exit code of `validate`, which is 1 where no judge would take it.
    for (file, config, cause, code) in [
        ("data.yml", sum.as_bytes(), "scores by `sum`", 0),
        ("task.yaml", b"name: task\nn_input: 2", "no `score_type`", 0),
        ("task.yaml", b"n_input: 2\nn_input: 2", "duplicate entry", 0),
        (
            "task.yaml",
            b"# \xb4\xfa\xb8\xd5\nn_input: 2",
            "not UTF-8",
            0,
        ),
        ("data.yml", b"specialJudge: {}", "the key `inputFile`", 0),
        (
            "init.yml",
            b"test_cases: {case_points: 5}",
            "by a pattern, so its batches are not checked",
            0,
        ),
        (
            "problem.conf",
            b"n_tests many",
            "expected a whole number",
            0,
        ),
        ("leftovers.cdf", b"{\"tasks\": []}", "expected one task", 0),
        ("data.yml", b"subtasks: [", "data.yml: did not find", 1),
        (
            "data.yml",
            missing.as_bytes(),
            "input7.txt is listed, but missing",
            1,
        ),
    ] {
        let folder = Folder::with_package();
        folder.write(&format!("task/{file}"), config);
        folder.write("task/input/input0.txt", SAMPLE);
        folder.write("task/output/output0.txt", "5\n");
        folder.write("task/input/input1.txt", OTHER);
        folder.write("task/output/output1.txt", "1\n");
        folder.zip("a.zip", read_tree(&folder.path("task"), "task"));
        let ran = folder
            .run(&["validate", "a.zip"])
            .exits(code)
            .prints("input1.txt: valid");
        assert_eq!(ran.err.matches(cause).count(), 1, "{}", ran.err);
        if config.starts_with(b"inputFile") {
            let ran = folder
                .run(&["strength", "--archive", "a.zip"])
                .prints("(2 tests)");
            assert_eq!(ran.err.matches(cause).count(), 1, "{}", ran.err);
        }
        folder.write("task/output/output1.txt", "2\n");
        folder
            .run(&["validate", "task"])
            .exits(1)
            .complains("output1.txt: it is not the reference's");
    }
}

#[test]
fn groups_of_an_archives_own_are_not_held_to_our_subtasks() {
    for scores in [&[40, 60][..], &[20; 5], &[10; 10]] {
        let folder = Folder::with_package();
        folder.write("p/problem.yaml", "type: scoring");
        folder.write("p/data/secret/testdata.yaml", "on_reject: continue");
        for (id, score) in scores.iter().enumerate() {
            let group = format!("p/data/secret/group{id}");
            folder.write(
                &format!("{group}/testdata.yaml"),
                format!("accept_score: {score}\ngrader_flags: min"),
            );
            folder.write(&format!("{group}/1.in"), SAMPLE);
            folder.write(&format!("{group}/1.ans"), "5\n");
        }
        folder.zip("a.zip", read_tree(&folder.path("p"), "p"));
        (folder.run(&["validate", "a.zip"]).exits(0))
            .prints("group0/1.in: valid for subtasks 4, 5")
            .complains("are not those of problem.toml");
    }
}

#[test]
fn other_kinds_of_archive_are_named() {
    let folder = Folder::with_package();
    let tar = [&[0; 257][..], b"ustar"].concat();
    for (start, kind) in [
        (&b"\x1f\x8b\x08"[..], "tar.gz"),
        (b"Rar!\x1a\x07\x01", "RAR"),
        (b"7z\xbc\xaf", "7z"),
        (&tar, "a tar archive"),
    ] {
        folder.write("data.zip", start);
        folder.write("data", start);
        for call in [
            &["validate", "data"][..],
            &["validate", "data.zip"],
            &["solve", "data"],
            &["strength", "--archive", "data"],
        ] {
            folder.run(call).exits(1).complains(kind);
        }
    }
}

#[test]
fn a_weak_set_is_audited_and_measured() {
    let folder = Folder::built_for_syzoj();
    folder
        .run(&["strength", "--archive", &archive("syzoj")])
        .exits(0);
    folder.damage("syzoj", |files| {
        let config = String::from_utf8(files["data.yml"].clone()).unwrap();
        let kept: Vec<&str> = config
            .lines()
            .filter(|line| !line.contains("\"s5-"))
            .collect();
        files.insert("data.yml".into(), kept.join("\n").into_bytes());
        files.retain(|name, _| !name.starts_with("s5-"));
    });
    folder
        .run(&["validate", "damaged.zip"])
        .exits(0)
        .complains("no test has N = 10000 in subtask 5");
    folder
        .run(&["validate", "--strict", "damaged.zip"])
        .exits(1)
        .complains("--strict allows none");

    for (name, text) in [
        ("a.in", OTHER),
        ("b.in", OTHER),
        ("c.in", SAMPLE),
        ("c.out", "5\n"),
    ] {
        folder.write(&format!("mine/{name}"), text);
    }
    (folder.run(&["validate", "mine"]).exits(0))
        .complains("a.in and b.in have equal inputs")
        .complains("all answers of subtask 1 are equal");
    (folder.run(&["strength", "--archive", "mine"]).exits(1))
        .prints("on these tests (3 tests)")
        .prints("--misses lists")
        .complains("score in full");
    folder.write("mine/c.out", "6\n");
    folder
        .run(&["strength", "--archive", "mine"])
        .exits(1)
        .complains("c.out: it is not the reference's");
}

#[test]
fn groups_are_matched_to_subtasks_by_their_points() {
    let folder = Folder::built_with_core();
    let name_groups = |files: &mut Files| {
        for (id, word) in (1..).zip(["ones", "sixes", "heavy", "small", "large"]) {
            let rename = |text: &str| text.replace(&format!("group{id}/"), &format!("{word}/"));
            *files = renamed(files, rename);
            for target in files.values_mut().filter(|bytes| bytes.starts_with(b"../")) {
                *target = rename(str::from_utf8(target).unwrap()).into();
            }
        }
    };
    let wrong = "solutions/wrong/no_one_plus_two.rs";
    let verify = || folder.run(&["verify", "--archive", "damaged.zip", wrong]);
    folder.damage("kattis", name_groups);
    (folder.run(&["validate", "--strict", "damaged.zip"])).exits(0);
    verify().exits(0);

    folder.damage("kattis", |files| {
        name_groups(files);
        for (ending, text) in [("in", "1 0 1 0 0\n2\n"), ("ans", "2\n")] {
            files.insert(
                format!("leftovers/data/secret/ones/x.{ending}"),
                text.into(),
            );
        }
    });
    (folder.run(&["validate", "damaged.zip"]).exits(1))
        .complains("ones/x.in: line 2")
        .complains("(subtask 1)");

    folder.damage("syzoj", |files| {
        let samples = "subtasks:\n- {score: 0, type: min, cases: [sample-1]}\n";
        edit_in(files, "data.yml", "subtasks:\n", samples);
    });
    verify().exits(0);

    // Equal points in another order do not tell which group is which.
    folder.edit("problem.toml", "score = 21", "score = 22");
    folder.edit("problem.toml", "score = 23", "score = 22");
    folder.damage("kattis", |files| {
        for (group, score) in [("group2", "21"), ("group3", "23")] {
            let config = format!("leftovers/data/secret/{group}/testdata.yaml");
            edit_in(files, &config, score, "22");
        }
        name_groups(files);
    });
    (folder.run(&["validate", "damaged.zip"]).exits(0)).complains("which subtask is which");
    verify().exits(1).complains("each group stands for");
}

/// Writes the core's Kattis archive into `leftovers/`, with each link as a copy or else as text.
fn unpacked_without_links(as_copies: bool) -> Folder {
    let folder = Folder::built_with_core();
    let files = folder.unzip(&archive("kattis"));
    for (name, bytes) in &files {
        let target = str::from_utf8(bytes)
            .unwrap_or_default()
            .strip_prefix("../../");
        match target.filter(|_| as_copies) {
            Some(target) => folder.write(name, &files[&format!("leftovers/data/{target}")]),
            None => folder.write(name, bytes),
        }
    }
    folder
}

#[test]
fn a_copy_of_a_shared_test_counts_as_that_test() {
    let folder = unpacked_without_links(true);
    let validate = |flag| folder.run(&["validate", flag, "leftovers"]);
    validate("--strict")
        .exits(0)
        .prints(&format!("{CORE} valid inputs"));

    let copies = ["sample", "secret/group4", "secret/group5"]
        .map(|group| format!("leftovers/data/{group}/01-sample-1.in"));
    for copy in &copies {
        folder.write(copy, SAMPLE.replace('\n', "\r\n"));
    }
    validate("--fix").exits(0);
    assert!(
        copies
            .iter()
            .all(|copy| folder.read(copy) == SAMPLE.as_bytes())
    );

    // Within one group, a copy only takes time.
    folder.write("leftovers/data/secret/group4/again.in", SAMPLE);
    folder.write("leftovers/data/secret/group4/again.ans", "5\n");
    validate("--strict")
        .exits(1)
        .complains("again.in have equal inputs");
}

#[test]
fn links_that_were_unpacked_as_text_are_one_problem() {
    let folder = unpacked_without_links(false);
    let validate = |path| {
        let ran = folder.run(&["validate", path]).exits(1);
        assert!(!ran.err.contains("line 1"), "{}", ran.err);
        ran.complains("symbolic links were unpacked as text")
    };
    validate("leftovers").complains("leftovers: 1 problem");
    validate("leftovers/data/secret/group5");
}

#[test]
fn an_input_with_no_answer_fails_in_an_archive() {
    let complaint = "b.in has no answer, so no judge can use it";
    validate(&[("b.in", SAMPLE)]).exits(1).complains(complaint);
    let folder = Folder::with_one_test();
    folder.write("one/b.in", OTHER);
    folder
        .run(&["validate", "one"])
        .exits(1)
        .complains(complaint);
}

#[cfg(unix)]
#[test]
fn a_link_that_kattis_refuses_fails() {
    let folder = unpacked_without_links(true);
    folder.write("outside.txt", "");
    let link = folder.path("leftovers/problem_statement/notes.txt");
    for (target, code) in [
        ("../problem.yaml".into(), 0),
        (folder.path("leftovers/problem.yaml"), 1),
        ("../../outside.txt".into(), 1),
        ("absent.txt".into(), 1),
    ] {
        std::os::unix::fs::symlink(target, &link).unwrap();
        let ran = folder.run(&["validate", "leftovers"]).exits(code);
        assert_eq!(ran.err.contains("a link must be relative"), code == 1);
        std::fs::remove_file(&link).unwrap();
    }
}
