//! Tests that `build` fits the core to a judge's caps, and that other commands know what it left out.

use crate::support::*;

const COST: &str = "of our wrong greedies are caught instead of";

fn with_own_tests(count: usize) -> Folder {
    let folder = Folder::with_small_package();
    for number in 0..count {
        let path = format!("tests/fixed/own-{number}.in");
        folder.write(&path, format!("3 {} 7 7 7\n1 2 3\n", 50 + number));
        folder.add_to_plan(&format!("{{ file = '{path}' }}"));
    }
    folder
}

fn hydro_at_2_seconds(folder: &Folder, flags: &[&str]) -> Ran {
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    let build = ["build", "--format", "hydro", "--allow-weak"];
    folder.run(&[&build, flags].concat()).exits(0)
}

#[test]
fn the_setters_tests_stay_and_what_gives_way_is_named() {
    let folder = with_own_tests(2);
    let ran = folder.run(&["build", "--update-lock"]).exits(0);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    let files = folder.unzip(&archive("syzoj"));
    assert_eq!(files.len(), 99);
    for name in ["sample-1.in", "sample-2.in", "own-0.in", "own-1.in"] {
        assert!(files.contains_key(name), "{name}");
    }
    let (_, rest) = ran.out.split_once("Left out to fit its caps: ").unwrap();
    let (names, cost) = rest.split_once(".\n").unwrap();
    assert_eq!(names.split(", ").count(), 2);
    for name in names.split(", ") {
        assert!(!files.contains_key(&format!("{name}.in")));
        folder.text(&format!("dist/tests/{name}.in"));
    }
    assert!(!cost.contains(COST), "{cost}");

    let before = folder.tree("dist");
    let mut again = folder.command(BINARY);
    run(again.arg("build").env("LEFTOVERS_THREADS", "1")).exits(0);
    assert!(folder.tree("dist") == before);
}

#[test]
fn the_fallback_never_holds_back_the_full_archive() {
    let folder = with_own_tests(50);
    folder
        .run(&["build", "--update-lock"])
        .exits(0)
        .complains("the fallback leftovers-syzoj.zip is not written")
        .prints("leftovers-syzoj-full.zip");
    let written = folder.tree("dist");
    assert!(
        written.contains_key("leftovers-syzoj-full.zip")
            && !written.contains_key("leftovers-syzoj.zip")
    );
    folder
        .run(&["build", "--core"])
        .exits(1)
        .complains("over the cap of 100");
}

#[test]
fn ignore_caps_only_warns_of_a_cap_and_leaves_nothing_out() {
    let folder = with_own_tests(1);
    folder
        .run(&["build", "--update-lock", "--core", "--ignore-caps"])
        .exits(0)
        .complains("101 files, over the cap");
    assert_eq!(folder.unzip(&archive("syzoj")).len(), 101);
}

#[test]
fn hydro_at_2_seconds_takes_one_flag_and_passes_the_audit() {
    let folder = Folder::with_small_package();
    hydro_at_2_seconds(&folder, &["--update-lock"])
        .complains("too weak for Hydro")
        .prints(COST)
        .prints("total_time_limit: 110)");
    let config = text(
        &folder.unzip(&archive("hydro")),
        "leftovers/testdata/config.yaml",
    );
    assert!((29..=30).contains(&config.matches("input:").count()));
    folder
        .run(&["validate", "--strict", &archive("hydro")])
        .exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_contest_is_judged_by_the_tests_that_fit_its_judge() {
    let folder = Folder::with_small_package();
    hydro_at_2_seconds(&folder, &["--contest"]);
    let inputs = folder
        .unzip(&archive("hydro"))
        .into_keys()
        .filter(|name| name.ends_with(".in"));
    let ran = folder.run(&["judge", "solutions/reference.rs"]).exits(0);
    ran.complains(&format!("{} tests, compiled as on Hydro", inputs.count()));
}

#[cfg(target_os = "linux")]
#[test]
fn verify_warns_of_a_solution_that_only_a_left_out_test_catches() {
    let folder = Folder::with_small_package();
    let said = hydro_at_2_seconds(&folder, &["--update-lock"]).out;
    let (_, rest) = said.split_once("Left out to fit its caps: ").unwrap();
    let name = rest.split([',', '.']).next().unwrap();
    let input = folder.text(&format!("dist/tests/{name}.in"));
    let header = input.lines().next().unwrap().replace(' ', ", ");
    write_reference_plus(
        &folder,
        "solutions/wrong/a.rs",
        &format!("u64::from([n as u64, boxes[1], boxes[2], boxes[4], boxes[6]] == [{header}])"),
    );
    folder.add_solution("{ file = 'wrong/a.rs', verdicts = 'AC|WA AC|WA AC|WA AC|WA WA' }");
    folder
        .run(&["verify", "solutions/wrong/a.rs"])
        .exits(0)
        .complains("wrong/a.rs scores 100 instead of")
        .complains("tests that fit Hydro's caps");
}

#[test]
fn domjudge_is_said_to_run_no_java_at_128_mib() {
    let folder = Folder::with_small_package();
    for (from, to, is_warned) in [("= 256", "= 129", false), ("= 129", "= 128", true)] {
        folder.edit(
            "problem.toml",
            &format!("memory_mib {from}"),
            &format!("memory_mib {to}"),
        );
        let ran = folder.run_with_empty_path(&[
            "build",
            "--core",
            "--format",
            "domjudge",
            "--update-lock",
        ]);
        assert_eq!(
            ran.exits(0).err.contains("no Java program can run"),
            is_warned
        );
    }
}

#[test]
fn limits_that_no_program_can_keep_are_warned_of_and_verify_needs_no_statement() {
    let folder = Folder::with_small_package();
    let original = folder.text("problem.toml");
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 1");
    folder.edit("problem.toml", "memory_mib = 256", "memory_mib = 1");
    let ran = folder.run(&["build", "--core", "--update-lock"]).exits(0);
    ran.complains("time_ms is only 1,")
        .complains("memory_mib is only 1,");
    if cfg!(target_os = "linux") {
        folder.write("problem.toml", original);
        folder.write("statement/statement.en.md", "{% broken");
        folder
            .run(&["verify", "--core", "solutions/reference.rs"])
            .exits(0);
    }
}
