//! `validate` and `solve` on single inputs.

use crate::support::*;

/// Each file of tests/refused/, with its error.
const REFUSED: [(&str, &str); 16] = [
    (
        "dish-of-seven",
        "line 2, column 5: p[3]: expected an integer from 1 to 6, found `7`",
    ),
    (
        "dish-of-zero",
        "line 2, column 1: p[1]: expected an integer from 1 to 6, found `0`",
    ),
    (
        "decimal",
        "line 2, column 2: p[1]: expected the end of the line after it, found `.0`",
    ),
    (
        "empty",
        "line 1, column 1: N: expected an integer from 1 to 1000000, found an empty file",
    ),
    (
        "huge-n",
        "N: expected an integer from 1 to 1000000, found `100000000000`",
    ),
    (
        "leading-zero",
        "p[1]: expected an integer from 1 to 6, found `06` (no leading zero",
    ),
    (
        "minus-sign",
        "line 1, column 3: b_1: expected an integer from 0 to 1000000, found `-1`",
    ),
    (
        "n-is-zero",
        "N: expected an integer from 1 to 1000000, found `0`",
    ),
    (
        "nul-in-number",
        "line 1, column 4: b_2: expected a space and then this number, found a NUL byte",
    ),
    ("plus-sign", "found `+6` (no sign is allowed)"),
    (
        "short-first-line",
        "line 1, column 8: b_6: expected a space and then this number, found the end of the line",
    ),
    (
        "third-line",
        "line 3, column 1: p[1]: expected the end of the file after it, found too many dishes",
    ),
    (
        "too-few-dishes",
        "p[3]: expected a space and then this number, found too few dishes",
    ),
    (
        "too-many-boxes",
        "b_4: expected an integer from 0 to 1000000, found `1000001`",
    ),
    ("too-many-dishes", "found too many dishes: N is 2"),
    (
        "twenty-digits",
        "b_1: expected an integer from 0 to 1000000, found `18446744073709551617`",
    ),
];

#[test]
fn wrong_numbers_are_refused_by_validate_fix_and_solve() {
    let folder = Folder::with_package();
    let before = read_tree(std::path::Path::new(&project_path("tests/refused")), "");
    for (name, bytes) in &before {
        folder.write(&format!("tests/refused/{name}"), bytes);
    }
    assert_eq!(before.len(), REFUSED.len());
    for (name, message) in REFUSED {
        let path = format!("tests/refused/{name}.in");
        let ran = folder
            .run(&["validate", &path])
            .exits(1)
            .complains(&path)
            .complains(message);
        assert!(!ran.err.contains("--fix"), "{}", ran.err);
        folder
            .run(&["validate", "--fix", &path])
            .exits(1)
            .complains("is unchanged");
        assert_eq!(folder.run(&["solve", &path]).exits(1).out, "");
    }
    assert_eq!(folder.tree("tests/refused"), before);
}

#[test]
fn subtask_limits_are_enforced() {
    let folder = Folder::with_package();
    let input = "1 1 0 0 0\n2\n";
    folder
        .run_with_input(&["validate"], input)
        .exits(0)
        .prints("valid for subtasks 4, 5");
    for (subtask, message) in [
        ("1", "p[1]: expected 1,"),
        ("2", "b_1: expected 0,"),
        ("3", "from 3 to 6"),
    ] {
        folder
            .run_with_input(&["validate", "--subtask", subtask], input)
            .exits(1)
            .complains(message);
    }
    let long = format!("101 0 0 0 0\n{}1\n", "1 ".repeat(100));
    folder
        .run_with_input(&["validate", "--subtask", "4"], long.clone())
        .exits(1)
        .complains("from 1 to 100,");
    folder
        .run_with_input(&["validate", "--subtask", "5"], long)
        .exits(0);
}

#[test]
fn saved_forms_are_named_solved_and_fixed() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{SAMPLE}");
    let folder = Folder::empty();
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        folder.write("我的 輸入.txt", utf16(SAMPLE, bytes));
        let ran = folder.run(&["validate", "我的 輸入.txt"]);
        assert!(!ran.exits(1).complains("UTF-16").err.contains("--fix"));
    }
    for (saved, cause) in [
        (SAMPLE.replace('\n', "\r\n").into_bytes(), "CRLF"),
        (SAMPLE.replace('\n', "\r").into(), "a CR line end"),
        (marked.clone().into(), "byte-order mark"),
        (utf16(&marked, u16::to_le_bytes), "UTF-16"),
        (utf16(&marked, u16::to_be_bytes), "UTF-16"),
        (SAMPLE.replace(' ', "\t").into(), "a tab"),
        (SAMPLE.replace(' ', "\u{a0}").into(), "no-break space"),
        (SAMPLE.replace(' ', "\u{3000}").into(), "full-width space"),
        (SAMPLE.replace('3', "３").into(), "full-width digit"),
        (SAMPLE.replace(' ', "  ").into(), "an extra space"),
        (SAMPLE.replace('\n', " \n").into(), "trailing blanks"),
        (format!(" {SAMPLE}").into(), "a leading space"),
        (SAMPLE.replace('\n', "\n\n").into(), "a blank line"),
        (format!("{SAMPLE}\n").into(), "a blank line"),
        (SAMPLE.trim_end().into(), "no final newline"),
        (SAMPLE.replace(' ', "\n").into(), "one number a line"),
        (b"4 0 0 2 0\n1\n1\n2\n3\n".into(), "one number a line"),
        (b"4 0 0 2 0 1 1 2 3\n".into(), "more numbers on line 1"),
    ] {
        folder.write("我的 輸入.txt", &saved);
        folder
            .run(&["validate", "我的 輸入.txt"])
            .exits(1)
            .complains(cause)
            .complains("--fix");
        assert_eq!(folder.run(&["solve", "我的 輸入.txt"]).exits(0).out, "5\n");
        assert_eq!(
            folder
                .run_with_input(&["validate", "--fix"], saved)
                .exits(0)
                .out,
            SAMPLE
        );
        folder.run(&["validate", "--fix", "我的 輸入.txt"]).exits(0);
        assert_eq!(
            folder.tree(""),
            Files::from([("我的 輸入.txt".into(), SAMPLE.into())])
        );
    }
}

#[cfg(unix)]
#[test]
fn fix_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with_package();
    folder.write("real.in", SAMPLE.trim_end());
    std::fs::set_permissions(folder.path("real.in"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.in", folder.path("link.in")).unwrap();
    folder.run(&["validate", "--fix", "link.in"]).exits(0);
    assert!(folder.path("link.in").is_symlink());
    assert_eq!(folder.text("real.in"), SAMPLE);
    assert_eq!(
        folder
            .path("real.in")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[test]
fn every_path_is_checked_and_the_worst_result_is_the_exit_code() {
    let folder = Folder::with_package();
    folder.write("good.in", SAMPLE);
    folder.write("bad.in", "x");
    folder
        .run(&["validate", "bad.in", "good.in"])
        .exits(1)
        .prints("good.in: valid");
    folder
        .run(&["validate", "absent.in", "bad.in"])
        .exits(2)
        .complains("bad.in: line 1");
}

#[test]
fn explain_prints_a_packing_and_a_price_list() {
    let ran = Folder::with_package()
        .run_with_input(&["solve", "--explain"], "4 0 0 0 2\n2 2 1 1\n")
        .exits(0);
    let rows: Vec<String> = ran
        .out
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(rows[0], "6");
    assert!(
        rows.contains(&"1+2→6 2 3 6".into()) && rows.contains(&"6-box 2 3 6".into()),
        "{rows:?}"
    );
}

#[test]
fn answers_that_are_given_with_their_inputs_are_checked_and_mended() {
    let folder = Folder::with_one_test();
    let ran = folder.run(&["validate", "one/*"]).exits(0);
    ran.prints("a.out is its answer")
        .complains("data.yml; give its folder");
    let ran = folder.run(&["validate", "one/a.out"]).exits(1);
    assert!(!ran.complains("is an answer").err.contains("--fix"));
    folder.write("notes.txt", "4\n");
    assert!(
        !folder
            .run(&["validate", "notes.txt"])
            .exits(1)
            .err
            .contains("--fix")
    );

    for paths in ["one", "one/*"] {
        for saved in [
            &b"\xef\xbb\xbf5\r\n"[..],
            b"\xff\xfe5\0\r\0\n\0",
            " ５".as_bytes(),
        ] {
            folder.write("one/a.out", saved);
            folder.run(&["validate", paths]).exits(1).complains("--fix");
            folder.run(&["validate", "--fix", paths]).exits(0);
            assert_eq!(folder.read("one/a.out"), b"5\n");
        }
        folder.write("one/a.out", "\u{feff}6\n");
        let ran = folder.run(&["validate", "--fix", paths]).exits(1);
        ran.complains("not the reference's answer");
        assert_eq!(folder.text("one/a.out"), "\u{feff}6\n");
    }
}

#[test]
fn a_licence_may_be_in_capitals() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "\"unknown\"", "\"UNKNOWN\"");
    folder
        .run(&["build", "--update-lock", "--core", "--format", "kattis"])
        .exits(0);
    let problem = text(&folder.unzip(&archive("kattis")), "leftovers/problem.yaml");
    assert!(problem.contains("unknown"), "{problem}");
}
