//! Tests of `strength --save`, which gives a new subtask its tests.

use crate::support::*;

/// As docs/extending.md shows it.
fn insert_subtask(folder: &Folder, limits: &str) {
    let inserted = format!(
        "id = 5\nscore = 6\nlimits = {{ {limits} }} # mine\n\n[[subtasks]]\nid = 6\nscore = 10"
    );
    folder.edit("problem.toml", "id = 5\nscore = 16", &inserted);
}

fn saves_what_builds_at_any_seed(folder: &Folder, seeds: &str) -> Ran {
    let saved = folder.run_with_empty_path(&["strength", "--save"]).exits(0);
    folder
        .run(&["build", "--update-lock", "--format", "dmoj"])
        .exits(0);
    let ran = folder.run(&["strength", "--seed", "1", "--seeds", seeds]);
    // Without z3, some greedies of a new subtask may have no proof.
    assert!(
        ran.code == Some(0) || ran.out.contains("No seed falls short"),
        "{ran:?}"
    );
    saved
}

#[test]
fn a_new_subtask_gets_a_table_and_nothing_else_changes() {
    let folder = Folder::built_for_syzoj();
    let lock = folder.text("tests/checksums.lock");
    insert_subtask(&folder, "n = [1, 100], p = [1, 2]");
    let before = folder.tree("");
    folder
        .run(&["build", "--update-lock"])
        .exits(1)
        .complains("`leftovers strength --save`");
    let ran = saves_what_builds_at_any_seed(&folder, "2");

    const TABLE: &str = "generators/subtask5_searched_2.csv";
    let listed = format!("# mine\nsearched = \"{TABLE}\"\n");
    assert_eq!(
        folder.text("problem.toml"),
        text(&before, "problem.toml").replace("# mine\n", &listed)
    );
    let table = folder.text(TABLE);
    let (rows, in_core) = (table.lines().count() - 1, table.matches(" core,").count());
    assert!(rows <= 8 && in_core < rows, "{table}");
    ran.prints(&format!(
        "Added {rows} tests, {in_core} of them to the core."
    ))
    .prints(&format!(
        "SYZOJ's default caps leave room for 49 of the core's {} tests",
        CORE + in_core
    ));
    let new_lock = folder.text("tests/checksums.lock");
    assert!(
        lock.lines()
            .skip(2)
            .all(|line| new_lock.contains(&line[..64]))
    );

    let saved = folder.tree("");
    folder
        .run(&["strength", "--save"])
        .exits(0)
        .prints("Nothing is missing");
    assert!(folder.tree("") == saved);
}

#[test]
fn rows_are_added_to_a_table_as_its_owner_saved_it_and_alike_on_any_number_of_cores() {
    const TABLE: &str = "generators/subtask3_searched.csv";
    let tables = ["1", "3"].map(|threads| {
        let folder = Folder::with_small_package();
        let table = folder.text(TABLE).replace(',', ";");
        let kept = table.lines().filter(|line| !line.contains("core"));
        let kept = format!(
            "\u{feff}# 我的\r\n{}",
            kept.collect::<Vec<_>>().join("\r\n")
        );
        folder.write(TABLE, &kept);
        run(folder
            .command(BINARY)
            .args(["strength", "--save"])
            .env("LEFTOVERS_THREADS", threads))
        .exits(0);
        let saved = String::from_utf8(folder.read(TABLE)).unwrap();
        let added = saved.strip_prefix(&kept).unwrap();
        assert!(
            added.starts_with("\r\n") && added.contains(" core;"),
            "{saved}"
        );
        saved
    });
    assert_eq!(tables[0], tables[1]);
}

#[test]
fn a_gap_that_no_test_can_close_is_named_and_nothing_changes() {
    let folder = Folder::with_small_package();
    insert_subtask(&folder, "n = [1, 3], p = [5, 6], b6 = [0, 0]");
    let before = folder.tree("");
    folder
        .run(&["strength", "--save"])
        .exits(1)
        .complains("all answers of subtask 5 are equal: 0");
    assert!(folder.tree("") == before);
}

#[test]
#[ignore = "takes minutes"]
fn unlike_subtasks_get_tests_that_meet_the_goal_at_20_seeds() {
    for (limits, is_full_size) in [
        ("n = [1, 8]", false),
        ("n = [1, 2], p = [3, 6]", false),
        ("n = [1, 50], b6 = [5, 10]", false),
        ("n = [1000, 2000]", false),
        ("n = [1, 5000]", false),
        ("n = [1, 3], b1 = [0, 10]", false),
        ("n = [1, 300], b4 = [0, 1]", false),
        ("p = [1, 1]", false),
        ("b1 = [0, 5], b2 = [0, 5], b4 = [0, 5], b6 = [0, 5]", false),
        ("b6 = [0, 0]", true),
        ("p = [1, 2]", true),
    ] {
        let folder = if is_full_size {
            Folder::with_package()
        } else {
            Folder::with_small_package()
        };
        insert_subtask(&folder, limits);
        println!(
            "{limits}: {}",
            saves_what_builds_at_any_seed(&folder, "20").out
        );
    }
}
