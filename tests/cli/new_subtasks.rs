//! Tests of `strength --save`, which gives a new subtask its tests.

mod oracle;

use crate::support::*;
use oracle::{Counts, Limits, OVERALL, wrong_winners};
use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

/// As docs/extending.md shows it.
fn insert_subtask(folder: &Folder, limits: &str) {
    let inserted = format!(
        "id = 5\nscore = 6\nlimits = {{ {limits} }} # mine\n\n[[subtasks]]\nid = 6\nscore = 10"
    );
    folder.edit("problem.toml", "id = 5\nscore = 16", &inserted);
}

/// The full set, as a judge gets it.
fn built_tests(folder: &Folder) -> Vec<Counts> {
    folder
        .run_with_empty_path(&["build", "--update-lock", "--format", "dmoj"])
        .exits(0);
    inputs_in(folder)
}

fn inputs_in(folder: &Folder) -> Vec<Counts> {
    let files = folder.tree("dist/tests");
    let inputs = files.keys().filter(|name| name.ends_with(".in"));
    inputs
        .map(|name| oracle::counts_of(&text(&files, name)))
        .collect()
}

/// Whether `--save` says that the goals hold. If it does, the oracle must agree.
fn saves_tests_that_no_wrong_program_passes(limits: Limits) -> bool {
    let folder = Folder::with_small_package();
    let named = limits.to_toml();
    insert_subtask(&folder, &named);
    let ran = folder.run(&["strength", "--save"]);
    println!("{named}:\n{}{}", ran.out, ran.err);
    if ran.code != Some(0) {
        ran.exits(1);
        return false;
    }
    assert_eq!(
        wrong_winners(&limits, &built_tests(&folder)),
        [""; 0],
        "{named}"
    );
    true
}

#[test]
fn a_new_subtask_gets_a_table_and_nothing_else_changes() {
    let folder = Folder::built_for_syzoj();
    let lock = folder.text("tests/checksums.lock");
    insert_subtask(&folder, "n = [1, 60]");
    let before = folder.tree("");
    folder
        .run(&["build", "--update-lock"])
        .exits(1)
        .complains("`leftovers strength --save`");
    let ran = folder.run_with_empty_path(&["strength", "--save"]).exits(0);
    built_tests(&folder);
    folder
        .run(&["strength", "--seed", "1", "--seeds", "2"])
        .exits(0);

    const TABLE: &str = "generators/subtask5_searched_2.csv";
    let listed = format!("# mine\nsearched = \"{TABLE}\"\n");
    assert_eq!(
        folder.text("problem.toml"),
        text(&before, "problem.toml").replace("# mine\n", &listed)
    );
    let table = folder.text(TABLE);
    let (rows, in_core) = (table.lines().count() - 1, table.matches(" core,").count());
    assert!(rows <= 15 && in_core < rows, "{table}");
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
fn without_z3_the_tests_are_saved_and_every_command_says_that_the_goal_is_unknown() {
    let folder = Folder::with_small_package();
    insert_subtask(&folder, "n = [1, 100], p = [1, 2]");
    for call in [
        &["strength", "--save"][..],
        &["build", "--update-lock"],
        &["strength"],
    ] {
        let ran = (folder.run_with_empty_path(call).exits(1))
            .complains("it is unknown whether the tests meet their goals")
            .complains("apt-get install z3");
        assert!(
            !ran.out.contains("hold") && ran.out.contains('%') == ran.out.contains("unknown"),
            "{ran:?}"
        );
    }
    assert!(folder.text("problem.toml").contains("# mine\nsearched"));
}

#[test]
fn the_seed_of_each_contest_is_covered() {
    let folder = Folder::with_small_package();
    folder
        .run(&["build", "--contest", "--out", "final"])
        .exits(0);
    // This makes a gap at the contest's seed alone.
    let twin = folder.run(&["generate", "--test", "s5-crowded-by-2s", "--out", "final"]);
    folder.write("tests/fixed/twin.in", twin.exits(0).out);
    folder.add_to_plan("{ file = \"tests/fixed/twin.in\" }");
    for call in [
        &["strength", "--save"][..],
        &["strength", "--save", "--out", "final"],
    ] {
        folder.run(call).exits(1).complains("have equal inputs");
    }
}

/// Makes this edit of problem.toml while `--save` searches.
fn save_during_edit(folder: &Folder, from: &str, to: &str) -> Ran {
    let mut command = folder.tool(&["strength", "--save"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap());
    let mut err = String::new();
    while !err.contains("making the tests") {
        assert!(errors.read_line(&mut err).unwrap() > 0, "{err}");
    }
    folder.edit("problem.toml", from, to);
    errors.read_to_string(&mut err).unwrap();
    Ran {
        err,
        ..child.wait_with_output().unwrap().into()
    }
}

#[test]
fn an_edit_during_the_search_is_kept_and_one_of_the_limits_stops_the_saving() {
    let folder = Folder::with_small_package();
    insert_subtask(&folder, "n = [1, 70]");
    let before = folder.tree("generators");
    save_during_edit(&folder, "[1, 70]", "[1, 60]")
        .exits(2)
        .complains("changed meanwhile");
    assert!(
        folder.tree("generators") == before
            && !folder.text("problem.toml").contains("# mine\nsearched")
    );
    save_during_edit(&folder, "# mine", "# edited").exits(0);
    assert!(folder.text("problem.toml").contains("# edited\nsearched"));
    save_during_edit(&folder, "percent = 99", "percent = 100")
        .exits(1)
        .complains("edited during the search");
}

#[cfg(unix)]
#[test]
fn a_counterexample_stays_if_z3_gives_up_on_a_smaller_one() {
    let folder = Folder::empty();
    folder.write_script(
        "z3",
        "#!/bin/sh\nverdict=sat\nwhile read -r line; do case $line in\n\
         '(check-sat)') echo $verdict; verdict=unknown;;\n'(eval'*) echo 5;;\nesac; done\n",
    );
    let ran = folder.run(&["prove", "--z3", "./z3", "--order", "6>6"]);
    ran.exits(1).complains("is not optimal: on `30 5 5 5 5");
}

#[test]
fn the_oracle_finds_each_kind_of_wrong_winner_in_a_subtask_that_lacks_large_tests() {
    let limits = Limits {
        n: [1, 5000],
        ..OVERALL
    };
    let mut tests = inputs_in(&Folder::built());
    assert_eq!(
        wrong_winners(
            &Limits {
                n: [1, 100],
                ..OVERALL
            },
            &tests
        ),
        [""; 0]
    );
    tests.retain(|test| test[..6].iter().sum::<i64>() <= 100);
    let winners = wrong_winners(&limits, &tests).join("\n");
    for kind in [
        "the order",
        "HoldsADishBack",
        "the sum if N is large",
        "a slow solution",
    ] {
        assert!(winners.contains(kind), "{kind}");
    }
}

#[test]
fn a_subtask_of_a_few_thousand_dishes_gets_tests_against_slow_and_guessing_programs() {
    assert!(saves_tests_that_no_wrong_program_passes(Limits {
        n: [1, 5000],
        ..OVERALL
    }));
}

#[test]
#[ignore = "needs z3"]
fn narrow_limits_and_raised_minimums_let_no_wrong_program_win() {
    let with_boxes = |n, index: usize, bounds| {
        let mut limits = Limits { n, ..OVERALL };
        limits.boxes[index] = bounds;
        limits
    };
    for limits in [
        with_boxes(OVERALL.n, 3, [0, 5]),
        with_boxes([1, 100], 2, [20, 100]),
        with_boxes([1, 60], 2, [10, 100]),
        with_boxes([1, 100], 0, [11, 1000]),
        Limits {
            p: [3, 6],
            ..with_boxes([1, 100], 3, [30, 30])
        },
    ] {
        assert!(saves_tests_that_no_wrong_program_passes(limits));
    }
}

#[test]
#[ignore = "needs z3, and takes minutes"]
fn no_wrong_program_wins_a_random_subtask_after_a_save_that_succeeds() {
    let saved =
        (1..=4).filter(|&seed| saves_tests_that_no_wrong_program_passes(Limits::draw(seed)));
    assert!(saved.count() >= 3);
}
