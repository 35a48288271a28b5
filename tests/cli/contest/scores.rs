//! Tests that `judge` and `stress` go by a contest as it was built, with or without their flags.

use crate::released::released_contest;
use crate::support::*;
use rand::{RngExt, SeedableRng};

/// Only a test outside the core shows this mistake, and it costs subtask 5.
const ON_MANY_5S: &str = "u64::from(n > 100 && dishes[5] == n)";
const LATE_TEST: &str = "3 77 7 7 7\n1 2 3\n";
/// Only that test shows this one, and it costs subtasks 4 and 5.
const ON_THE_LATE_TEST: &str = "u64::from(n == 3 && boxes[1..3] == [77, 7])";
/// It costs subtask 5 once the limit on N is raised.
const ON_LARGER_N: &str = "u64::from(n > 2000)";

fn small_package() -> Folder {
    let folder = Folder::with_package();
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
    folder
}

fn run(folder: &Folder, call: &str) -> Ran {
    folder.run(&Vec::from_iter(call.split_whitespace()))
}

fn scores(ran: &Ran) -> Vec<u64> {
    let programs = ran.json().as_array().unwrap().clone();
    programs
        .iter()
        .map(|program| program["score"].as_u64().unwrap())
        .collect()
}

/// Which of the edits below the package has.
type Edits = [bool; 4];
const EDITS: [&[(&str, &str)]; 4] = [
    &[("time_ms = 1000", "time_ms = 900")],
    &[("score = 22", "score = 28"), ("score = 16", "score = 10")],
    &[("n = [1, 2_000]", "n = [1, 3_000]")],
    &[(
        "{ sample = 2 },",
        "{ sample = 2 }, { file = 'tests/fixed/late.in' },",
    )],
];

/// What a contest should be, by the manual and by none of the tool's code.
#[derive(Debug)]
struct Model {
    edits: Edits,
    judges: Vec<&'static str>,
    is_core_only: bool,
}

impl Model {
    fn new(edits: Edits, judges: Vec<&'static str>) -> Self {
        let is_core_only = judges.iter().all(|&judge| judge == "hydro");
        Self {
            edits,
            judges,
            is_core_only,
        }
    }

    fn check(&self, ran: Ran, history: &[String]) {
        let [has_less_time, has_other_points, has_larger_n, has_late_test] = self.edits;
        let fifth = if has_other_points { 10 } else { 16 };
        let expected = [
            if self.is_core_only { 100 } else { 100 - fifth },
            if has_late_test { 62 } else { 100 },
            if has_larger_n { 100 - fifth } else { 100 },
        ];
        assert_eq!(scores(&ran), expected, "{self:?} after {history:#?}");
        ran.complains(if has_less_time {
            "limits: 900 ms"
        } else {
            "limits: 1000 ms"
        });
    }
}

fn scores_last_until_an_update(seed: u64) {
    let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let folder = small_package();
    let original = folder.text("problem.toml");
    folder.write("tests/fixed/late.in", LATE_TEST);
    for (name, mistake) in [
        ("a", ON_MANY_5S),
        ("b", ON_THE_LATE_TEST),
        ("c", ON_LARGER_N),
    ] {
        write_reference_plus(&folder, &format!("class/{name}.rs"), mistake);
    }
    let first_judge = ["hydro", "syzoj"][seed as usize % 2];
    run(
        &folder,
        &format!("build --contest --allow-weak --format {first_judge}"),
    )
    .exits(0);
    let mut edits = Edits::default();
    let mut model = Model::new(edits, vec![first_judge]);
    let mut history = Vec::new();
    for step in 1..=18 {
        if rng.random_ratio(1, 2) {
            edits[rng.random_range(0..4)] ^= true;
            let made = EDITS
                .iter()
                .zip(edits)
                .filter(|(_, is_made)| *is_made)
                .flat_map(|(edit, _)| *edit);
            folder.write(
                "problem.toml",
                made.fold(original.clone(), |text, (from, to)| text.replace(from, to)),
            );
        }
        let calls = [
            "build",
            "build --contest",
            "build --format dmoj",
            "build --seed 1",
            "build --update-lock",
            "build --update-lock --allow-weak --out public",
            "statement",
            "generate --contest --test 001",
        ];
        let call = calls[rng.random_range(0..calls.len())];
        history.push(format!("{call}, with the edits {edits:?}"));
        let ran = run(&folder, call);
        let expected_code = match call {
            "build --seed 1" => 2,
            "build" | "build --contest" | "build --format dmoj" => i32::from(edits != model.edits),
            "statement" => i32::from(edits[..3] != model.edits[..3]),
            _ => 0,
        };
        assert_eq!(ran.code, Some(expected_code), "{history:#?}\n{}", ran.err);
        match call {
            "build --update-lock" => model = Model::new(edits, model.judges),
            "build --format dmoj" if expected_code == 0 => model.judges.push("dmoj"),
            _ => {}
        }
        if step % 3 == 0 {
            let ways = [
                r#""$0" judge --json class"#,
                r#""$0" judge --json --contest class"#,
                r#"cd class; "$0" judge --json ."#,
            ];
            model.check(
                folder.shell(ways[rng.random_range(0..ways.len())]),
                &history,
            );
        }
    }
}

#[test]
fn no_edit_and_no_command_but_an_update_changes_a_score() {
    (0..2).for_each(scores_last_until_an_update);
}

#[test]
#[ignore = "takes half a minute"]
fn the_same_holds_for_more_sequences() {
    (2..6).for_each(scores_last_until_an_update);
}

#[test]
fn a_contest_is_judged_with_its_judges_tests_and_flags() {
    let folder = small_package();
    write_reference_plus(&folder, "a.rs", ON_MANY_5S);
    let judge = |flags: &str| run(&folder, &format!("judge --json a.rs {flags}"));
    assert_eq!(scores(&judge("").complains("using the PUBLIC tests")), [84]);
    // The public build's judge is none of the contest's.
    run(&folder, "build --update-lock --allow-weak").exits(0);
    run(&folder, "build --contest --allow-weak --format hydro").exits(0);
    assert!(!folder.path(&archive("syzoj")).exists());
    assert_eq!(
        scores(&judge("").complains("49 tests, compiled as on Hydro")),
        [100]
    );
    judge("--judge uoj --time-limit 2500")
        .complains("49 tests, compiled as on UOJ")
        .complains("2500 ms");
    assert_eq!(scores(&judge("--public")), [84]);

    run(&folder, "build --contest --allow-weak --out terms/resit").exits(0);
    judge("")
        .exits(2)
        .complains("several contests: dist, terms/resit");
    judge("--out terms/resit").complains("190 tests, compiled as on SYZOJ");
    judge("--out terms/resit --core").complains("49 tests");
    run(
        &folder,
        "build --format hydro --allow-weak --update-lock --out terms/resit",
    )
    .exits(0);
    judge("--out terms/resit").complains("190 tests");
    judge("--out terms/resit --judge hydro").complains("49 tests, compiled as on Hydro");
}

#[test]
fn a_contests_inputs_come_from_wherever_they_still_are() {
    let folder = small_package();
    run(&folder, "build --contest --allow-weak").exits(0);
    let tests = folder.tree("dist/tests");
    let (name, input) = tests
        .iter()
        .max_by_key(|(name, bytes)| (name.ends_with(".in"), bytes.len()))
        .unwrap();
    let print = || {
        run(
            &folder,
            &format!("generate --contest --test {}", &name[..3]),
        )
    };
    folder.edit("problem.toml", "n = [1, 2_000]", "n = [1, 1_500]");
    assert!(print().exits(0).out.as_bytes() == input);
    folder.write(&format!("dist/tests/{name}"), SAMPLE);
    assert!(print().exits(0).out.as_bytes() == input);
    folder.shell("rm dist/*.zip").exits(0);
    let ran = run(&folder, "judge solutions/reference.rs").exits(2);
    ran.complains(&format!("restore them: dist/tests/{name}"));
}

#[test]
fn a_released_contest_is_judged_as_it_was_built() {
    let folder = released_contest("contest-383c0d8.zip");
    write_reference_plus(&folder, "a.rs", &format!("{ON_MANY_5S} + {ON_LARGER_N}"));
    folder.write("b.rs", probe_in_rust());
    for (from, to) in [
        ("time_ms = 1000", "time_ms = 900"),
        ("2_000]", "3_000]"),
        ("score = 21", "score = 20"),
        ("score = 16", "score = 17"),
    ] {
        folder.edit("problem.toml", from, to);
    }
    for _ in 0..2 {
        let ran = run(&folder, "judge --json a.rs b.rs");
        assert_eq!(scores(&ran), [100, 44]);
        ran.complains("49 tests, compiled as on Hydro")
            .complains("limits: 1000 ms")
            .complains("the package has changed");
    }
    run(&folder, "build")
        .exits(1)
        .complains("time_ms: 1000 → 900");
}

#[test]
fn an_overwritten_contest_keeps_its_points_and_is_not_guessed_at() {
    let folder = released_contest("contest-overwritten-383c0d8.zip");
    folder.write("a.rs", probe_in_rust());
    folder.edit("problem.toml", "score = 21", "score = 20");
    folder.edit("problem.toml", "score = 16", "score = 17");
    folder.edit("problem.toml", "2_000]", "3_000]");
    run(&folder, "judge a.rs")
        .exits(2)
        .complains("cannot give them again");
    folder.edit("problem.toml", "3_000]", "2_000]");
    assert_eq!(
        scores(&run(&folder, "judge --json a.rs").complains("had no record")),
        [44]
    );
}

#[test]
fn no_slip_of_the_hand_changes_a_contest() {
    let folder = small_package();
    run(&folder, "build --contest --allow-weak").exits(0);
    let built = folder.tree("dist");
    run(&folder, "build --core")
        .exits(1)
        .complains("no longer has leftovers-syzoj-full.zip");
    let (table, rows) = (
        "generators/subtask2_searched.csv",
        folder.text("generators/subtask2_searched.csv"),
    );
    let mut sorted = Vec::from_iter(rows.lines());
    let last = sorted.len() - 1;
    sorted.swap(last - 1, last);
    folder.write(table, sorted.join("\n"));
    run(&folder, "build").exits(1).complains("another order");
    folder.write(table, &rows);
    let elsewhere = Folder::empty();
    let dist = folder.path("dist").display().to_string();
    elsewhere
        .run(&["build", "--update-lock", "--out", &dist])
        .exits(2)
        .complains("give --package");
    run(&folder, "build --contest --allow-weak --out resit").exits(0);
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 900");
    run(&folder, "build --update-lock")
        .exits(2)
        .complains("several contests");
    run(&folder, "statement --markdown").exits(0);
    assert!(folder.tree("dist") == built && folder.text("STATEMENT.md").contains("900 ms"));
    run(
        &folder,
        "judge --archive dist/leftovers-syzoj.zip solutions/reference.rs",
    )
    .complains("limits: 1000 ms");
    folder.write("dist/contest-seed.txt", "12345");
    run(&folder, "build --update-lock --out dist")
        .exits(2)
        .complains("restore it");
}

#[test]
fn stress_saves_a_test_that_changes_the_score() {
    let folder = small_package();
    run(&folder, "build --contest --allow-weak --format hydro").exits(0);
    // Its smallest mistake lies in subtasks that it loses anyway.
    write_reference_plus(
        &folder,
        "a.rs",
        "u64::from(dishes[1] == n && boxes[1] > 0 || n == 3 && dishes[3] * dishes[4] * dishes[6] == 1)",
    );
    let score = || scores(&run(&folder, "judge --json a.rs"))[0];
    assert_eq!(score(), 44);
    let manifest = folder.text("problem.toml");
    run(&folder, "stress a.rs --save --subtask 1")
        .exits(1)
        .prints("Nothing was saved");
    assert_eq!(folder.text("problem.toml"), manifest);
    run(&folder, "stress a.rs --save --seconds 600")
        .exits(1)
        .complains("already loses subtasks 1, 4, 5");
    run(&folder, "judge a.rs")
        .complains("no change counts here until `leftovers build --update-lock`");
    assert_eq!(score(), 44);
    run(&folder, "build --update-lock")
        .exits(0)
        .prints("it gains 1 test: 191");
    assert!(score() < 44);
}

#[test]
fn verify_and_strength_check_the_package_unless_they_are_given_the_contest() {
    let folder = small_package();
    folder.keep_solutions(&["reference.rs"]);
    run(&folder, "build --contest --allow-weak --format hydro").exits(0);
    for command in ["verify", "strength"] {
        run(&folder, command).complains("using the PUBLIC tests");
    }
    run(&folder, "strength --contest")
        .complains("using the SECRET tests")
        .prints("On the core");
    write_reference_plus(&folder, "solutions/wrong/a.rs", ON_MANY_5S);
    folder.add_solution("{ file = 'wrong/a.rs', verdicts = 'AC AC AC AC WA' }");
    let ran = run(&folder, "verify --contest")
        .exits(0)
        .complains("only tests outside the core catch it");
    assert!(!ran.err.contains("has changed"), "{}", ran.err);
}

#[test]
fn git_gets_neither_the_tests_nor_the_report() {
    let folder = small_package();
    if folder.shell("git init -q").code != Some(0) {
        return not_run("the test that git gets no secret, since there is no git");
    }
    let added = || folder.shell("git add -A; git ls-files").exits(0).out;
    folder.write("shared/notes.txt", "mine");
    folder.write("a.rs", probe_in_rust());
    run(&folder, "build --update-lock --allow-weak --out public").exits(0);
    let before = added();
    run(&folder, "build --contest --allow-weak --out public")
        .exits(2)
        .complains("git tracks");
    run(&folder, "build --contest --allow-weak --out shared").exits(0);
    folder
        .shell(r#"umask 022; "$0" judge --core a.rs --report 'out/[amy] 1.html'"#)
        .exits(1);
    assert!(super::is_private(&folder, "out/[amy] 1.html"));
    assert_eq!(added(), before);
    run(&folder, "judge --core --public a.rs --report public.html").exits(1);
    assert!(added().contains("public.html"));
}
