//! Tests of `stress`: it finds a failing input, shrinks it and saves it.

use crate::support::*;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::process::Stdio;

/// Mistakes that no test of the core shows.
const ON_A_1_AND_A_2: &str =
    "u64::from(n == 2 && dishes[1] * dishes[2] == 1 && boxes[4] == 0 && boxes[6] > 0)";
const ON_A_3_A_4_AND_A_6: &str = "u64::from(n == 3 && dishes[3] * dishes[4] * dishes[6] == 1)";

#[test]
fn a_failure_is_shrunk_and_always_saved_to_the_core() {
    // Its plan is fixed, has room for one test, and does not hold the inputs that will be found.
    let folder = Folder::with_first_release();
    let original = folder.text("problem.toml");
    let save = |mistake, subtask| {
        write_reference_plus(&folder, "a.rs", mistake);
        folder
            .run(&[
                "stress",
                "a.rs",
                "--subtask",
                subtask,
                "--save",
                "--seconds",
                "600",
            ])
            .exits(1)
    };
    save(ON_A_1_AND_A_2, "2")
        .prints("2 0 0 0 1\n1 2\n")
        .prints("reference: 3")
        .prints(r#"found "4""#);

    let mut fixed = folder.tree("tests/fixed").into_iter();
    let (name, input) = fixed.find(|(name, _)| name.starts_with("stress")).unwrap();
    assert_eq!(input, b"2 0 0 0 1\n1 2\n");
    let added = format!("  {{ file = \"tests/fixed/{name}\" }},\n");
    assert_eq!(folder.text("problem.toml").replace(&added, ""), original);
    save(ON_A_1_AND_A_2, "2").complains("already loses subtask 2");

    save(ON_A_3_A_4_AND_A_6, "3").complains("added it to the core");
    folder
        .run(&["build", "--update-lock", "--core", "--allow-weak"])
        .exits(0)
        .prints("49 of the 50 tests: as much of the core as fits");
    let saved = folder.unzip(&archive("syzoj")).into_keys();
    assert_eq!(saved.filter(|name| name.starts_with("stress")).count(), 4);
}

#[test]
fn a_failure_that_is_a_test_outside_the_core_still_reaches_the_core() {
    let folder = Folder::with_small_package();
    write_reference_plus(&folder, "a.rs", ON_A_1_AND_A_2);
    folder
        .run(&["stress", "a.rs", "--save", "--subtask", "2"])
        .exits(1)
        .complains("s2-a-1-and-a-2 has those dishes and boxes")
        .complains("added it to the core");
    folder.run(&["build", "--update-lock"]).exits(0);
}

#[test]
fn a_failure_that_only_a_large_test_shows_is_found() {
    let folder = Folder::with_small_package();
    write_reference_plus(&folder, "a.rs", "u64::from(n > 400)");
    let ran = folder
        .run(&["stress", "a.rs", "--seconds", "1"])
        .exits(1)
        .complains("the test ");
    assert!(ran.out.starts_with("401 0 0 0 0\n1 1 "), "{}", ran.out);
    folder
        .run(&[
            "stress",
            "a.rs",
            "--seconds",
            "1",
            "--max-n",
            "9",
            "--subtask",
            "4",
        ])
        .exits(0)
        .prints("agrees with the reference on ")
        .prints("Not tried: anything outside subtask 4; tests and random inputs of over 9 dishes");
}

#[test]
fn a_failure_that_no_test_shows_is_found_at_random() {
    let folder = Folder::with_small_package();
    (1..=5).for_each(|subtask| folder.drop_tests_of(subtask));
    write_reference_plus(&folder, "a.rs", "u64::from(n == 3)");
    folder
        .run(&["stress", "a.rs", "--seconds", "600", "--subtask", "3"])
        .exits(1)
        .complains("random input ")
        .prints("3 0 0 0 0\n3 3 3\n");
}

#[test]
fn ctrl_c_while_shrinking_prints_the_smallest_so_far() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 600000");
    // It fails on sizes that no test has, then hangs on the first smaller input after that.
    let failed = folder.path("failed");
    let hanging = folder.path("hanging");
    let term = format!(
        "if (211..230).contains(&n) {{ std::fs::write({failed:?}, \"\").unwrap(); 1 }} else {{
            if std::fs::exists({failed:?}).unwrap() {{
                std::fs::write({hanging:?}, \"\").unwrap();
                std::thread::sleep(std::time::Duration::from_secs(3600));
            }}
            0
        }}"
    );
    write_reference_plus(&folder, "a.rs", &term);
    let manifest = folder.text("problem.toml");
    let mut command = folder.command(BINARY);
    command
        .args([
            "stress",
            "a.rs",
            "--save",
            "--no-sandbox",
            "--subtask",
            "5",
            "--seconds",
            "600",
        ])
        .env("LEFTOVERS_THREADS", "1");
    let mut tool = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while !hanging.exists() {
        assert!(tool.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    kill(Pid::from_raw(tool.id() as i32), Signal::SIGINT).unwrap();
    Ran::from(tool.wait_with_output().unwrap())
        .exits(130)
        .complains("shrinking it from N = ")
        .complains("may not be minimal")
        .prints("reference: ")
        .prints("a.rs: WA");
    assert_eq!(folder.text("problem.toml"), manifest);
}

#[test]
fn a_counterexample_that_a_judges_cap_left_out_stays_from_then_on() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    let reaches_hydro = || {
        folder
            .run(&[
                "build",
                "--format",
                "hydro",
                "--allow-weak",
                "--update-lock",
            ])
            .exits(0);
        folder
            .unzip(&archive("hydro"))
            .contains_key("leftovers/testdata/s1-searched-04.in")
    };
    assert!(!reaches_hydro());
    write_reference_plus(
        &folder,
        "a.rs",
        "u64::from(n == 1 && dishes[1] == 1 && boxes[1..] == [0, 0, 0, 1, 0, 0])",
    );
    let before = folder.text("problem.toml");
    for words in ["s1-searched-04, which every judge gets", "already loses"] {
        let ran = folder.run(&["stress", "a.rs", "--save", "--subtask", "1"]);
        ran.exits(1).complains(words);
    }
    let kept = before.replace("extra = []\n", "extra = []\nkeep = [\"s1-searched-04\"]\n");
    assert_eq!(folder.text("problem.toml"), kept);
    assert!(reaches_hydro());
}

#[test]
fn a_test_is_saved_however_the_plan_is_laid_out() {
    let listed = "[plan]\ntests = [\n  { sample = 1 },\n  { sample = 2 },\n]\nextra = []\n";
    for (before, after) in [
        (
            "[plan]\ntests = [{ sample = 1 }] # the core\n",
            "[plan]\ntests = [{ sample = 1 }, { file = # }] # the core\n",
        ),
        (
            "[plan]\ntests = [\n  { sample = 1 }, # why\n]\n",
            "[plan]\ntests = [\n  { sample = 1 }, # why\n  { file = # },\n]\n",
        ),
        (
            "[[plan.tests]]\nsample = 1\n",
            "[[plan.tests]]\nsample = 1\n\n[[plan.tests]]\nfile = #\n",
        ),
    ] {
        let folder = Folder::with_small_package();
        let original = folder.text("problem.toml");
        folder.write(
            "problem.toml",
            original.replace(listed, before).replace('\n', "\r\n"),
        );
        write_reference_plus(&folder, "a.rs", ON_A_3_A_4_AND_A_6);
        folder
            .run(&[
                "stress",
                "a.rs",
                "--save",
                "--subtask",
                "3",
                "--seconds",
                "600",
            ])
            .exits(1);
        let (name, _) = folder.tree("tests/fixed").pop_first().unwrap();
        let after = after.replace("= #", &format!("= \"tests/fixed/{name}\""));
        assert!(
            folder.read("problem.toml")
                == original
                    .replace(listed, &after)
                    .replace('\n', "\r\n")
                    .as_bytes(),
            "{}",
            folder.text("problem.toml")
        );
    }
}
