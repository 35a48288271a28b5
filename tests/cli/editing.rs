//! The changes that a setter makes: limits, subtasks, and the sources that are compiled in.

use crate::support::*;
use std::path::Path;

/// With these limits on N, on a small N, and on the box counts.
fn builds_with(n: u32, small_n: u32, boxes: u32) {
    let folder = Folder::with_package();
    let text = (folder
        .text("problem.toml")
        .replace("n = [1, 100]", &format!("n = [1, {small_n}]")))
    .replace("n = [1, 1_000_000]", &format!("n = [1, {n}]"))
    .replace("[0, 1_000_000]", &format!("[0, {boxes}]"));
    folder.write("problem.toml", text);
    let mut call = vec!["build", "--update-lock"];
    // These tests are for `strength --save` to add: large ones in the small subtasks; one that fills
    // nearly every box, where only that brings the answer to a million; and one whose last dish counts,
    // where nearly every dish stays behind.
    let mut excused = Vec::new();
    excused.extend((small_n > 100).then_some("no test of subtask"));
    excused.extend((n > boxes && boxes == 100_000).then_some("printed with six digits"));
    excused.extend((n / boxes >= 20).then_some("when the array holds"));
    call.extend(excused.first().map(|_| "--allow-weak"));
    let ran = folder.run_with_empty_path(&call);
    let is_excused = |line: &str| excused.iter().any(|gap| line.contains(gap));
    assert!(
        ran.code == Some(0)
            && ran
                .err
                .lines()
                .all(|line| !line.contains("warning") || is_excused(line)),
        "N ≤ {n}, small N ≤ {small_n}, boxes ≤ {boxes}:\n{}",
        ran.err
    );
}

#[test]
fn round_limits_build_without_z3() {
    for (n, small_n, boxes) in [
        (10_000, 5000, 100_000),
        (100_000, 50, 1_000_000),
        (200_000, 1000, 100_000),
        (16_384, 64, 100_000),
        (65_536, 256, 131_072),
    ] {
        builds_with(n, small_n, boxes);
    }
}

#[test]
#[ignore = "takes minutes"]
fn the_whole_grid_of_round_limits_builds() {
    let small = [50, 100, 200, 300, 500, 1000, 2000, 5000];
    let large = [
        10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000, 2_000_000, 5_000_000,
        10_000_000,
    ];
    let boxes = [100_000, 500_000, 1_000_000, 1_000_000_000];
    // The small subtasks hardly depend on the large limit, so each pair of the three is enough.
    for (row, n) in large.into_iter().enumerate() {
        for (column, small_n) in small
            .into_iter()
            .enumerate()
            .filter(|(column, _)| n < 1_000_000 || column % 2 == row % 2)
        {
            builds_with(
                n,
                small_n,
                boxes[(row / 2 + if n < 1_000_000 { column } else { column / 2 }) % boxes.len()],
            );
        }
    }
}

#[test]
#[ignore = "takes a minute"]
fn the_edges_of_powers_of_two_build() {
    for power in [64, 128, 256, 512, 1024, 2048, 4096] {
        for small_n in [power - 1, power, power + 1] {
            builds_with(20_000, small_n, 100_000);
        }
    }
    for n in [
        16_384,
        32_767,
        32_768,
        65_535,
        65_536,
        65_537,
        131_072,
        1 << 20,
    ] {
        builds_with(n, 100, 1 << 20);
    }
}

#[test]
fn limits_too_low_for_the_goal_build_with_the_flag_that_is_named() {
    let folder = Folder::with_small_package();
    folder.write(
        "problem.toml",
        folder
            .text("problem.toml")
            .replace("n = [1, 100], p = [3, 6]", "n = [1, 20], p = [3, 6]")
            .replace("percent = 99,", "percent = 100,"),
    );
    folder.drop_tests_of(4);
    folder
        .run(&["build", "--update-lock"])
        .exits(1)
        .complains("--allow-weak");
    folder
        .run(&["build", "--update-lock", "--allow-weak"])
        .exits(0)
        .complains("warning: too weak");
    folder.run(&["validate", &archive("syzoj")]).exits(0);
}

/// Changes the list of verdicts of every solution.
fn edit_verdicts(folder: &Folder, edit: impl Fn(&mut Vec<&str>)) {
    let line = |line: &str| match line.split_once("verdicts = \"") {
        Some((before, rest)) => {
            let (list, after) = rest.split_once('"').unwrap();
            let mut verdicts = list.split(' ').collect();
            edit(&mut verdicts);
            format!("{before}verdicts = \"{}\"{after}\n", verdicts.join(" "))
        }
        None => format!("{line}\n"),
    };
    folder.write(
        "problem.toml",
        folder
            .text("problem.toml")
            .lines()
            .map(line)
            .collect::<String>(),
    );
}

#[track_caller]
fn warns_only_of_the_editorials(ran: Ran) {
    let notice = "has sections for subtasks 1, 2, 3, 4, 5, but";
    let ran = ran.complains(notice);
    assert_eq!(
        ran.err.matches("warning").count(),
        ran.err.matches(notice).count(),
        "{}",
        ran.err
    );
}

/// As docs/extending.md shows it.
#[test]
fn a_subtask_can_be_inserted() {
    let folder = Folder::with_small_package();
    let inserted = "id = 5\nscore = 6\nlimits = { n = [1, 5000] }\ntests = [\"everything-fits\"]";
    folder.edit(
        "problem.toml",
        "id = 5\nscore = 16",
        &format!("{inserted}\n\n[[subtasks]]\nid = 6\nscore = 10"),
    );
    edit_verdicts(&folder, |verdicts| verdicts.insert(4, verdicts[3]));
    folder.run_with_empty_path(&["strength", "--save"]).exits(0);
    let ran = folder
        .run_with_empty_path(&["build", "--update-lock", "--format", "dmoj"])
        .exits(0);
    assert!(
        folder
            .text("dist/tests/s5-everything-fits.in")
            .starts_with("5000 ")
    );
    warns_only_of_the_editorials(ran);
    folder
        .run(&["validate", "--strict", &archive("dmoj")])
        .exits(0);
}

#[test]
fn a_subtask_can_be_dropped_and_its_tests_stay_the_same() {
    let folder = Folder::built();
    let inputs = || {
        let lock = folder.text("tests/checksums.lock");
        let checksums = lock.lines().skip(2).map(|line| line[..64].to_string());
        checksums.collect::<std::collections::BTreeSet<_>>()
    };
    let before = inputs();
    std::fs::remove_dir_all(folder.path("dist")).unwrap();
    let mut text = folder.text("problem.toml");
    let first =
        text.find("[[subtasks]]\nid = 1").unwrap()..text.find("[[subtasks]]\nid = 2").unwrap();
    let first: String = text.drain(first).collect();
    // Its tests move to the subtask that contained it.
    let fourth = text.find("id = 4").unwrap();
    for key in ["tests = [", "extra = ["] {
        let (names, _) = first.split_once(key).unwrap().1.split_once(']').unwrap();
        let place = fourth + text[fourth..].find(key).unwrap() + key.len();
        text.insert_str(
            place,
            &format!("{},", names.trim_end().trim_end_matches(',')),
        );
    }
    let table = |id: usize| format!("\"generators/subtask{id}_searched.csv\"");
    text = text.replace(&table(4), &format!("[{}, {}]", table(4), table(1)));
    for id in 2..=5 {
        text = text.replace(&format!("id = {id}"), &format!("id = {}", id - 1));
    }
    folder.write("problem.toml", text.replace("score = 22", "score = 40"));
    edit_verdicts(&folder, |verdicts| _ = verdicts.remove(0));
    warns_only_of_the_editorials(
        folder
            .run_with_empty_path(&["build", "--update-lock"])
            .exits(0),
    );
    assert_eq!(inputs(), before);
    assert!(
        folder
            .text("tests/checksums.lock")
            .contains(" s3-searched-b01 ")
    );
}

/// As generators/README.md shows it.
#[test]
fn a_row_is_added_without_compiling() {
    const TABLE: &str = "generators/subtask2_searched.csv";
    let folder = Folder::with_small_package();
    let table = folder.text(TABLE);
    let line = table.lines().count() + 1;
    let add = |row: &str| {
        let saved = format!("\u{feff}{table}{row}\n").replace(' ', "");
        folder.write(TABLE, saved.replace(',', ";").replace('\n', "\r\n"));
        folder.run(&["build", "--update-lock"])
    };
    add("99, full, 7, 0, 0, 0, 0, 2, 0, 0, 0, 4,").exits(0);
    let input = &folder.unzip("dist/leftovers-syzoj-full.zip")["s2-searched-99.in"];
    assert!(input.starts_with(b"9 0 0 0 4\n"));
    let printed = folder.run(&["generate", "--subtask", "2", "--shape", "searched-99"]);
    assert_eq!(printed.exits(0).out.as_bytes(), input);
    add("99, full, 200k, 2, 5, 1, 0, 0, 0, 0, 0, 4,")
        .exits(1)
        .complains(&format!("{TABLE}: line {line}"))
        .complains("only at k = 0");
    add("99, full, 7, x, 0, 0, 0, 2, 0, 0, 0, 4,")
        .exits(2)
        .complains(&format!("{TABLE}: line {line}: 2s: expected a count"));
    add("99, full, 7, 0, 0, 0, 0, 2, 1, 0, 0, 4,")
        .exits(1)
        .complains(&format!("{TABLE}: line {line}: b1: the row is outside"));
}

#[test]
fn a_written_test_that_the_plan_leaves_out_is_named() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "\"a-1-and-a-3\",", "");
    folder
        .run(&["build", "--update-lock"])
        .exits(0)
        .complains("the written test `a-1-and-a-3` is left out");
}

#[test]
fn an_edit_of_a_compiled_source_is_noticed() {
    let folder = Folder::with_small_package();
    for part in ["generators", "validators", "checker"] {
        for (name, bytes) in read_tree(Path::new(&project_path(part)), part) {
            folder.write(
                &name,
                String::from_utf8(bytes)
                    .unwrap()
                    .replace("\r\n", "\n")
                    .replace('\n', "\r\n"),
            );
        }
    }
    folder.run(&["build", "--update-lock"]).exits(0);
    let lock = folder.text("tests/checksums.lock");
    folder.write("five", "5\n");
    for (name, refusing, warning) in [
        (
            "solutions/reference.rs",
            &["prove"][..],
            &["solve", "statement/samples/1.in"][..],
        ),
        (
            "generators/subtask5_full_size.rs",
            &["generate", "--subtask", "5"],
            &["verify", "--archive", "none"],
        ),
        (
            "validators/strict.rs",
            &["strength"],
            &["validate", "statement/samples/1.in"],
        ),
        (
            "checker/mod.rs",
            &["build", "--format", "kattis"],
            &["check", "five", "five", "five"],
        ),
    ] {
        let original = folder.read(name);
        folder.write(
            name,
            folder.text(name).replacen('6', "5", 1) + "// edited\n",
        );
        for call in [refusing, &["build", "--update-lock"]] {
            let ran = folder
                .run(call)
                .exits(2)
                .complains(name)
                .complains("cargo run");
            assert!(ran.out.is_empty() && !ran.err.contains("wrote"));
        }
        folder
            .run(warning)
            .complains("warning: this binary was not compiled")
            .complains(name);
        folder.write(name, original);
    }
    assert_eq!(folder.text("tests/checksums.lock"), lock);
    assert!(!folder.path(&archive("kattis")).exists());
}

#[test]
fn a_forged_record_of_proofs_is_an_error() {
    let folder = Folder::with_small_package();
    let forged = |line: &str| match line.split_once(' ') {
        Some((key, bits)) if key.len() == 16 => format!("{key} {}\n", "f".repeat(bits.len())),
        _ => format!("{line}\n"),
    };
    folder.write(
        "tests/harmless.lock",
        folder
            .text("tests/harmless.lock")
            .lines()
            .map(forged)
            .collect::<String>(),
    );
    folder.drop_tests_of(4);
    for call in [&["build", "--seed", "1", "--allow-weak"][..], &["strength"]] {
        folder
            .run(call)
            .exits(1)
            .complains("harmless.lock is wrong")
            .complains("it fails the test");
    }
    // With no test in subtask 1, only random inputs can object to its record.
    let honest = Folder::with_package().text("tests/harmless.lock");
    let (first, rest) = honest.split_once("# subtask 2").unwrap();
    folder.write(
        "tests/harmless.lock",
        first.lines().map(forged).collect::<String>() + rest,
    );
    folder.write("mine/1.in", SAMPLE);
    folder
        .run(&["strength", "--archive", "mine"])
        .exits(1)
        .complains("harmless in subtask 1, but on `");
    assert!(!folder.path("dist").exists());
}

#[test]
fn a_shape_that_is_not_compiled_yet_asks_for_a_rebuild() {
    let folder = Folder::with_small_package();
    folder.edit(
        "generators/subtask2_six_boxes.rs",
        "\"two-2s\"",
        "\"new-shape\"",
    );
    folder.edit("problem.toml", "\"two-2s\"", "\"new-shape\"");
    for call in [&["build"][..], &["verify"], &["statement"]] {
        let ran = folder.run(call).exits(2).complains("Rebuild it");
        assert!(!ran.err.contains("there is no shape"), "{}", ran.err);
    }
}

#[test]
fn strict_commands_refuse_an_edit_that_is_not_compiled() {
    let folder = Folder::with_small_package();
    folder.write("validators/strict.rs", "// edited\n");
    folder.write("a.in", SAMPLE);
    for call in [
        &["validate", "--strict", "a.in"][..],
        &["verify", "--strict"],
    ] {
        folder.run(call).exits(2).complains("Rebuild it");
    }
}

#[test]
fn nobody_is_scored_by_a_binary_that_is_older_than_the_checker_or_the_reference() {
    for name in ["checker/mod.rs", "solutions/reference.rs"] {
        let folder = Folder::with_one_test();
        folder.write("a.rs", "fn main() {}");
        folder.write(name, "// edited");
        for call in [
            &["judge", "--archive", "one", "a.rs"][..],
            &["stress", "a.rs"],
        ] {
            let ran = folder.run(call).exits(2).complains(name);
            assert_eq!(ran.complains("error: this binary was not compiled").out, "");
        }
    }
}
