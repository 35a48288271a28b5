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
        .run(&["strength", "--misses"])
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

#[test]
fn tests_that_must_stay_and_are_over_a_cap_by_themselves_are_refused() {
    let folder = Folder::built_for_syzoj();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 10_000");
    is_refused(
        &folder,
        &["--format", "hydro", "--allow-weak"],
        "even with only the samples",
    )
    .complains("over the cap of 60 s in all");
}

#[test]
fn too_weak_a_fit_is_refused_with_the_sites_setting_that_would_do() {
    let folder = Folder::built_for_syzoj();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    is_refused(
        &folder,
        &["--format", "hydro"],
        "of the core's 49 tests, and those are too weak",
    )
    .complains("total_time_limit: 110)")
    .complains("the goal is 99%")
    .complains("--allow-weak");
}
