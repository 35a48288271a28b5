//! Tests that each mistake in problem.toml gets an error with its cause and its line.

use crate::support::*;

/// A text of problem.toml, what it becomes, and the error that this must draw.
const MISTAKES: &[(&str, &str, &str)] = &[
    ("time_ms", "tmie_ms", "unknown field `tmie_ms`"),
    ("{ sample = 2 }", "['a', 2]", "a list cannot stand here"),
    (
        "core = { percent = 99, none_scores_full = true, large_tests_only = \"largest\" }",
        "core = [99, true, 'largest', 'more']",
        "a list cannot stand here",
    ),
    ("score = 16", "score = 17", "total 101, not 100"),
    ("score = 18", "score = 0", "at least 1 point"),
    ("id = 3", "id = 7", "this must be 3"),
    (
        "\"everything-fits\"",
        "\"empty-mix\"",
        "no shape `empty-mix`",
    ),
    (
        "\"everything-fits\"",
        "\"pairs-exact\"",
        "no shape `pairs-exact`",
    ),
    ("subtask1_searched", "gone", "cannot read"),
    (
        "\"generators/subtask1",
        "\"../subtask1",
        "must lie under generators/",
    ),
    (
        "{ sample = 2 }",
        "{ sample = 2, name = \"a-name-of-sixty-five-characters-0123456789-0123456789-0123456789x\" }",
        "up to 64",
    ),
    (
        "{ sample = 2 }",
        "{ sample = 2, name = \"Sample-1\" }",
        "`Sample-1` is used twice",
    ),
    (
        "{ sample = 2 }",
        "{ sample = 2, name = \"../x\" }",
        "cannot name a test",
    ),
    (
        "{ sample = 2 }",
        "{ file = \"tests/../../x.in\" }",
        "must lie under tests/",
    ),
    (
        "{ sample = 2 }",
        "{ subtask = 9, shape = \"random\" }",
        "no subtask 9",
    ),
    ("{ sample = 2 }", "{ subtask = 1 }", "a test has"),
    (
        "format = 5",
        "format = 6\nnew_key = 1",
        "reads formats 1 to 5, not 6",
    ),
    (
        "seed = ",
        "short_name = 'Left-overs'\nseed = ",
        "a short name has",
    ),
    ("percent = 100", "percent = 100.5", "from 0 to 100"),
    ("\"largest\"", "\"large\"", "unknown variant `large`"),
    (
        "extra = []",
        "extra = [{ sample = 3 }]",
        "list them in `tests`",
    ),
    (
        "license = ",
        "compilers.go = 'go'\nlicense = ",
        "unknown variant `go`",
    ),
    ("p = [3, 6]", "p = [3, 7]", "max ≤ 6"),
    ("p = [3, 6]", "p = [3]", "[min, max]"),
    ("time_ms = 1000", "time_ms = 0", "from 1 to"),
    (
        "license = \"unknown\"",
        "license = \"cc0\"",
        "needs a `rights_owner`",
    ),
    ("AC AC\" }", "AC OK\" }", "unknown verdict `OK`"),
    (
        "counterexample = \"",
        "counterexample = \"9",
        "not a valid input",
    ),
    ("seed = ", "seed =\u{3000}", "full-width space"),
    ("[resources]", "[resources", "problem.toml"),
];

#[test]
fn a_mistake_gets_an_error_that_points_at_its_line() {
    let folder = Folder::with_package();
    let original = folder.text("problem.toml");
    for (from, to, message) in MISTAKES.iter().copied() {
        folder.write("problem.toml", &original);
        folder.edit("problem.toml", from, to);
        let line = original[..original.find(from).unwrap()]
            .matches('\n')
            .count()
            + 1;
        folder
            .run(&["build"])
            .exits(2)
            .complains(message)
            .complains(&format!("problem.toml: line {line}, column"));
        assert!(!folder.path("dist").exists());
    }
}

#[test]
fn the_validator_the_generators_and_the_statement_follow_it() {
    let folder = Folder::with_package();
    folder.write(
        "problem.toml",
        folder
            .text("problem.toml")
            .replace("n = [1, 100]", "n = [1, 250]"),
    );
    folder.edit("problem.toml", "score = 18", "score = 11");
    folder.edit("problem.toml", "score = 16", "score = 23");
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 700");
    let input = format!("250 0 0 0 0\n{}1\n", "1 ".repeat(249));
    folder
        .run_with_input(&["validate"], input)
        .exits(0)
        .prints("subtasks 1, 2, 4, 5");

    folder
        .run_with_empty_path(&[
            "build",
            "--update-lock",
            "--format",
            "hydro",
            "--allow-weak",
        ])
        .exits(0);
    let files = folder.unzip(&archive("hydro"));
    assert!(files.values().any(|file| file.starts_with(b"250 ")));
    let statement = String::from_utf8_lossy(&files["leftovers/problem_en.md"]);
    assert!(
        statement.contains(r"| 1 | 11 | $N \le 250$; $p_i = 1$ |") && statement.contains("700 ms")
    );
    assert!(String::from_utf8_lossy(&files["leftovers/testdata/config.yaml"]).contains("700ms"));
}

#[test]
fn the_record_of_proofs_says_when_it_is_for_other_limits() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "p = [3, 6]", "p = [4, 6]");
    folder
        .run_with_empty_path(&["build", "--update-lock", "--allow-weak"])
        .exits(0)
        .complains("Install z3")
        .complains("strength --save");
}
