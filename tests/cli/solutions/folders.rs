//! A solution's folder says what it must get, and a path names the file on disk.

use crate::support::*;

const WRONG: &str = "wrong/no_one_plus_two.rs";

/// A package whose one solution is a copy of `original` at `file`.
fn with_only(original: &str, file: &str, verdicts: Option<&str>) -> Folder {
    let folder = Folder::with_small_package();
    let source = folder.read(&format!("solutions/{original}"));
    folder.keep_solutions(&[]);
    folder.write(&format!("solutions/{file}"), source);
    if let Some(verdicts) = verdicts {
        folder.add_solution(&format!("{{ file = '{file}', verdicts = '{verdicts}' }}"));
    }
    folder
}

#[test]
fn a_wrong_solution_that_passes_is_a_gap_whatever_its_entry_says() {
    for (file, verdicts) in [
        ("wrong/mine.rs", None),
        ("wrong/mine.rs", Some("AC AC AC AC AC")),
        ("partial/deep/mine.rs", Some("AC AC AC AC AC|TLE")),
        ("2024/Wrong/mine.rs", Some("AC AC AC AC WA")),
    ] {
        let ran = with_only("reference.rs", file, verdicts)
            .run(&["verify", "--core"])
            .exits(1)
            .complains("the tests have a gap, or the file is misplaced")
            .complains(&format!("stress --public --save solutions/{file}"));
        assert!(!ran.out.contains("verify --save"), "{}", ran.out);
    }
}

#[test]
fn an_accepted_solution_must_win_every_subtask_whatever_its_entry_says() {
    for verdicts in [
        None,
        Some("AC WA AC WA WA"),
        Some("AC AC|WA AC AC|WA AC|WA"),
    ] {
        with_only(WRONG, "accepted/deep/mine.rs", verdicts)
            .run(&["verify", "--core"])
            .exits(1)
            .complains("must win every subtask, but fails subtask 2, 4, 5");
    }
}

#[test]
fn a_solution_near_the_time_limit_may_get_either_verdict() {
    let slow = "partial/subtask4_try_every_split.rs";
    for original in ["reference.rs", slow] {
        let folder = with_only(original, "accepted/mine.rs", Some("AC AC AC AC AC|TLE"));
        // Each large test is run to the limit.
        folder.edit("problem.toml", "time_ms = 1000", "time_ms = 200");
        folder.run(&["verify", "--strict", "--core"]).exits(0);
    }
}

#[test]
fn no_archive_files_a_solution_against_its_folder() {
    for (file, verdicts) in [
        ("wrong/mine.rs", "AC AC AC AC AC"),
        ("accepted/mine.rs", "AC WA AC WA WA"),
    ] {
        let folder = with_only("reference.rs", file, Some(verdicts));
        folder
            .run(&["build", "--update-lock", "--core", "--format", "kattis"])
            .exits(0)
            .complains("the file is misplaced")
            .complains(&format!("left out: {file}"));
        let files = folder.unzip(&archive("kattis"));
        assert!(files.keys().all(|name| !name.ends_with("mine.rs")));
    }
}

#[test]
fn a_path_names_the_file_on_disk_or_is_refused() {
    let folder = with_only("reference.rs", WRONG, Some("AC WA AC WA WA"));
    let in_solutions = |call: &str| folder.shell(&format!(r#"cd solutions; "$0" {call}"#));
    in_solutions(&format!("verify --core {WRONG}"))
        .exits(1)
        .complains("expected WA, got AC");
    let elsewhere = Folder::empty();
    elsewhere.write(WRONG, "another file of that name");
    elsewhere
        .run(&["verify", WRONG])
        .exits(2)
        .complains("give --package DIR");
    folder.write(WRONG, "another file of that name");
    folder
        .run(&["verify", WRONG])
        .exits(2)
        .complains("is not among the package's");
}

#[test]
fn what_is_not_looked_into_is_named() {
    let folder = with_only("reference.rs", "mine.rs", Some("AC AC AC AC AC"));
    folder.write("elsewhere/a.rs", "");
    folder.shell("ln -s ../elsewhere solutions/linked").exits(0);
    folder
        .run(&["verify", "--strict", "--core"])
        .exits(1)
        .complains("solutions/linked is not verified")
        .complains("mine.rs is not under accepted/, partial/ or wrong/");
}

#[test]
fn an_entry_does_not_excuse_a_solution_that_never_answers() {
    let folder = with_only(
        "reference.rs",
        "accepted/mine.rs",
        Some(&"AC|TLE ".repeat(5)),
    );
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 100");
    // Each test is run to the limit, so only a few are kept.
    for subtask in 2..=5 {
        folder.drop_tests_of(subtask);
    }
    folder.add_to_plan("{ subtask = 3, shape = 'two-3s' }");
    folder.write("solutions/accepted/mine.rs", "fn main() { loop {} }");
    folder.write("solutions/wrong/mine.rs", "no program");
    folder.add_solution("{ file = 'wrong/mine.rs', verdicts = 'CE CE CE CE CE' }");
    folder
        .run(&["verify", "--core"])
        .exits(1)
        .complains("must win every subtask")
        .complains("so no test has run it");
}

#[test]
fn an_excused_verdict_hides_no_later_one() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs"]);
    folder.edit("problem.toml", "memory_mib = 256", "memory_mib = 32");
    let list = "{ file = 'accepted/a.rs', verdicts = 'AC AC AC AC AC|MLE' }";
    folder.add_solution(list);
    // The first large test takes too much memory, and the later one has only 1-boxes.
    let hungry = "if n > 100 && boxes[1] * boxes[6] > 0 { std::hint::black_box(vec![1u8; 40 << 20]); 0 } else { 0 }";
    let verify = |term: &str| {
        write_reference_plus(
            &folder,
            "solutions/accepted/a.rs",
            &format!("({hungry}) + {term}"),
        );
        folder.run(&["verify", "--core", "solutions/accepted/a.rs"])
    };
    verify("0")
        .exits(0)
        .complains("got MLE in subtask 5, which its entry allows");
    verify("u64::from(n > 100 && boxes[6] == 0)")
        .exits(1)
        .complains("expected AC|MLE, got WA on s5-");
}

#[test]
fn stress_is_not_advised_against_a_program_that_is_only_slow() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "n = [1, 10_000]", "n = [1, 1_000]");
    let ran = folder.run(&["verify", "--core", "solutions/wrong/remove_from_front.rs"]);
    let ran = ran.exits(1).complains("raise the limit on N");
    assert!(!ran.err.contains("stress"), "{}", ran.err);
}

#[test]
fn what_is_no_program_is_passed_over() {
    let folder = with_only("reference.rs", "accepted/a.rs", Some("AC AC AC AC AC"));
    folder.write("solutions/accepted/a.rs~", reference_source());
    for binary in ["a.out", "Main.class", "accepted/a"] {
        folder.write(&format!("solutions/{binary}"), "\x7fELF\0");
    }
    (folder.run(&["verify", "--strict", "--core"]).exits(0))
        .complains("as no programs: Main.class, a.out, accepted/a")
        .prints("1 solution got");
    folder.write("solutions/wrong/a.go", "package main");
    let ran = folder.run(&["verify", "--core"]).exits(1);
    assert!(
        !ran.complains("wrong/a.go is no source")
            .err
            .contains("--language")
    );
}
