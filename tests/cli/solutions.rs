//! `verify`, `judge` and `stress`.

mod folders;
mod saving;
mod shortcuts;
mod stress;

use crate::support::*;

/// One for each verdict, in Rust, since no other compiler is needed here. CI runs them all.
#[test]
fn the_packages_solutions_get_their_verdicts_and_fail_their_counterexamples() {
    let folder = Folder::with_package();
    folder.keep_solutions(&[
        "reference.rs",
        "partial/subtask4_try_every_split.rs",
        "wrong/one_boxes_unused.rs",
        "wrong/array_of_100000.rs",
        "wrong/quadratic_table.rs",
    ]);

    let ran = folder
        .run(&["verify", "--report", "report.html"])
        .exits(0)
        .prints(&format!("on {FULL_SET} tests, {CORE} of them in the core"));
    let score = |file: &str| {
        let row = ran.out.lines().find(|line| line.starts_with(file)).unwrap();
        row.split_whitespace().nth(6).unwrap().to_string()
    };
    assert_eq!(
        [
            "reference.rs",
            "partial/subtask4_try",
            "wrong/one_boxes_unused.rs"
        ]
        .map(score),
        ["100", "84", "44"]
    );
    let page = folder.text("report.html");
    for text in [
        "verdict MLE",
        "verdict TLE",
        "verdict RE",
        "</table></section>\n<h2>Messages",
        "sample-1",
        "class=\"fill over\"",
    ] {
        assert!(page.contains(text), "{text}");
    }
    assert!(!page.contains("://"));
}

#[test]
fn each_solution_that_is_wrong_on_a_small_input_has_a_counterexample() {
    let manifest = Folder::with_package().text("problem.toml");
    let wrong = manifest.lines().filter(|entry| entry.contains("WA WA\""));
    assert!(
        wrong.clone().count() >= 15
            && wrong
                .clone()
                .all(|entry| entry.contains("counterexample = "))
    );
}

#[test]
fn verify_fails_on_any_surprise() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs", "wrong/no_one_plus_two.rs"]);
    folder
        .run(&["verify", "--core", "--seed", "5"])
        .exits(0)
        .prints("2 solutions");

    // One that only an extra test catches would score in full where only the core is taken.
    let original = folder.text("problem.toml");
    folder.write("tests/fixed/77.in", "1 77 0 0 0\n1\n");
    folder.edit(
        "problem.toml",
        "extra = []",
        "extra = [{ file = \"tests/fixed/77.in\" }]",
    );
    folder.write(
        "solutions/rare.rs",
        folder.text("solutions/reference.rs").replace(
            "    most_units(dishes, boxes)",
            "most_units(dishes, boxes) + u64::from(n == 1 && boxes[1] == 77)",
        ),
    );
    folder.add_solution("{ file = 'rare.rs', verdicts = 'WA AC AC WA WA' }");
    let gap = "rare.rs: only tests outside the core catch it in subtask 1, 4, 5";
    let ran = folder.run(&["verify", "solutions/rare.rs"]).exits(0);
    ran.complains(&format!("warning: {gap}"))
        .prints("1 solution got");
    folder
        .run(&["verify", "--strict", "rare.rs"])
        .exits(1)
        .complains(gap);
    std::fs::remove_file(folder.path("solutions/rare.rs")).unwrap();
    folder.write("problem.toml", original);

    let right = folder.read("solutions/reference.rs");
    folder.write(
        "solutions/reference.rs",
        folder.read("solutions/wrong/no_one_plus_two.rs"),
    );
    folder.write("solutions/wrong/no_one_plus_two.rs", right);
    folder.write("solutions/stray.rs", "");
    (folder.run(&["verify"]).exits(1))
        .complains("reference.rs, subtask 2: expected AC, got WA on sample-2")
        .complains("no_one_plus_two.rs, subtask 2: expected WA, got AC")
        .complains("is right on its counterexample")
        .complains("solutions/stray.rs has no expected verdicts");
}

#[test]
fn verify_says_how_to_save_verdicts_that_are_missing() {
    let folder = Folder::with_small_package();
    let wrong = "wrong/no_one_plus_two.rs";
    folder.keep_solutions(&[wrong]);
    let verify = || folder.run(&["verify", "--core"]);
    // One verdict is too few, as after a subtask is added.
    folder.edit("problem.toml", "AC WA AC WA WA", "AC WA AC WA");
    verify()
        .exits(1)
        .prints("`leftovers verify --save` writes them")
        .complains("not one for each subtask");
    folder
        .run(&["judge", "--core", &format!("solutions/{wrong}")])
        .exits(1)
        .prints(" 41 ");
    (folder
        .run(&["build", "--update-lock", "--format", "kattis"])
        .exits(0))
    .complains("`leftovers verify --save` writes them")
    .complains(&format!("left out: {wrong}"));

    folder.edit("problem.toml", "AC WA AC WA", "AC FAIL AC FAIL FAIL");
    verify().exits(0);
    folder.edit("problem.toml", "AC FAIL AC", "FAIL FAIL AC");
    verify()
        .exits(1)
        .complains("subtask 1: expected FAIL, got AC");
    folder.drop_lines(wrong);
    verify().exits(1).prints("verify --save");
    folder
        .run(&["verify", "problem.toml"])
        .exits(2)
        .complains("`leftovers judge` scores");
}

#[test]
fn a_missing_compiler_is_never_a_pass() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs", "accepted/Main.java"]);
    folder.write_script("bin/javac", "#!/bin/sh\nexit 1\n");
    let with_broken_java =
        |call: &str| folder.shell(&format!(r#"PATH="$PWD/bin:$PATH" "$0" {call}"#));
    with_broken_java("verify")
        .exits(0)
        .prints("no score: javac is missing")
        .prints("1 not run");
    with_broken_java("verify --strict")
        .exits(1)
        .complains("javac is missing");
    with_broken_java("judge solutions/accepted/Main.java")
        .exits(2)
        .complains("javac is missing");
    folder
        .run_with_empty_path(&["verify"])
        .exits(2)
        .complains("nothing was verified");

    folder.write("solutions/wrong/Main.java", "");
    folder.add_solution("{ file = 'wrong/Main.java', verdicts = 'WA WA WA WA WA' }");
    with_broken_java("verify")
        .exits(2)
        .complains("1 solution under wrong/ or partial/ could not be run");
}

#[test]
fn judge_takes_any_file_name_and_shows_the_compilers_words() {
    let folder = Folder::with_one_test();
    let source = reference_source();
    for name in ["我的 解答 (1).final.RS", "-o $(x).rs", "no-ending"] {
        assert_eq!(folder.judge_one(name, &source)["verdict"], "AC", "{name}");
    }
    assert_eq!(
        folder.judge_one("<b>.rs", "fn main() { oops }")["verdict"],
        "CE"
    );
    let ran = folder.run(&[
        "judge",
        "--archive",
        "one",
        "--report",
        "page.html",
        "<b>.rs",
    ]);
    ran.exits(1)
        .complains("cannot find value `oops`")
        .complains("<b>.rs:1");
    assert!(!folder.text("page.html").contains("<b>"));
    folder.write("notes.txt", "hello");
    folder
        .run(&["judge", "notes.txt"])
        .exits(2)
        .complains("--language");
}

#[test]
fn compiled_programs_are_cached_by_source() {
    let folder = Folder::with_one_test();
    let programs_after = |source: &str| {
        folder.write("a.rs", source);
        run(folder
            .tool(&["judge", "--archive", "one", "a.rs"])
            .env("LEFTOVERS_CACHE", "cache"))
        .exits(1);
        let entries = folder.path("cache").read_dir().unwrap();
        entries
            .map(|entry| entry.unwrap().metadata().unwrap().modified().unwrap())
            .collect::<Vec<_>>()
    };
    let first = programs_after("fn main() {}");
    assert_eq!(programs_after("fn main() {}"), first);
    assert_eq!(programs_after("fn main() { }").len(), first.len() + 1);
}
