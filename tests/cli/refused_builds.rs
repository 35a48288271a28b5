//! Each fault for which `build` is refused. Every time, the previous output must stay as it was.

use crate::support::*;

#[track_caller]
fn is_refused(folder: &Folder, flags: &[&str], message: &str) -> Ran {
    let before = folder.tree("");
    let ran = folder.run(&[&["build"], flags].concat()).exits(1);
    assert!(folder.tree("") == before);
    ran.complains(message)
}

fn built_then_given_the_test(input: &str) -> Folder {
    let folder = Folder::built_for_syzoj();
    folder.write("tests/fixed/extra.in", input);
    folder.add_to_plan("{ file = 'tests/fixed/extra.in' }");
    folder
}

#[test]
fn an_invalid_test_is_refused() {
    let folder = built_then_given_the_test("1 0 0 0 1\n7\n");
    is_refused(&folder, &[], "tests/fixed/extra.in: line 2, column 1: p[1]");
}

#[test]
fn two_equal_tests_are_refused() {
    let folder = built_then_given_the_test(SAMPLE);
    is_refused(
        &folder,
        &["--update-lock"],
        "sample-1 and extra have equal inputs",
    );
}

#[test]
fn tests_that_differ_from_the_lock_are_refused() {
    let folder = Folder::built_for_syzoj();
    folder.edit("problem.toml", "\nseed = ", "\nseed = 1");
    is_refused(&folder, &[], "s5-everything-fits has a different input");
}

#[test]
fn a_limit_that_no_test_reaches_is_refused() {
    let folder = Folder::built_for_syzoj();
    folder.drop_tests_of(5);
    is_refused(
        &folder,
        &["--seed", "1"],
        "no test has N = 10000 in subtask 5",
    );
}

#[test]
fn weak_tests_are_refused_and_strength_shows_what_they_miss() {
    let folder = Folder::built_for_syzoj();
    folder.drop_tests_of(4);
    is_refused(&folder, &["--seed", "1"], "the tests are too weak");
    folder
        .run(&["strength"])
        .exits(1)
        .prints("missed in subtask 4")
        .prints("it gives");
}

#[test]
fn a_sample_with_a_wrong_answer_is_refused() {
    let folder = Folder::built_for_syzoj();
    folder.write("statement/samples/2.out", "7\n");
    is_refused(&folder, &[], "the sample's answer differs");
}

fn built_then_given_50_core_tests() -> Folder {
    let folder = Folder::built_for_syzoj();
    for number in plan_sizes().0..50 {
        folder.add_to_plan(&format!(
            "{{ subtask = 4, shape = 'random', name = 'more-{number}' }}"
        ));
    }
    folder
}

#[test]
fn a_core_over_syzojs_cap_is_refused() {
    let folder = built_then_given_50_core_tests();
    is_refused(&folder, &["--seed", "1"], "101 files, over the cap of 100")
        .complains("move 1 test out of the core");
}

#[test]
fn ignore_caps_only_warns_of_a_cap_and_gives_all_tests() {
    let folder = built_then_given_50_core_tests();
    folder
        .run(&["build", "--seed", "1", "--ignore-caps"])
        .exits(0)
        .complains("over the cap");
    let (core, full) = plan_sizes();
    assert_eq!(
        folder.unzip(&archive("syzoj")).len(),
        2 * (full + 50 - core) + 1
    );
}

#[test]
fn a_time_limit_over_hydros_cap_is_refused_with_the_limit_that_fits() {
    let folder = Folder::built_for_syzoj();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    let said = is_refused(
        &folder,
        &["--format", "hydro"],
        "over the cap of 60 s in all",
    )
    .err;
    let (before, _) = said.split_once(" cases of 2000 ms").unwrap();
    let cases: u32 = before.rsplit(' ').next().unwrap().parse().unwrap();
    let advice = format!(
        "To keep within its caps, set time_ms to {} or less",
        60_000 / cases
    );
    assert!(said.contains(&advice), "{said}");
}
