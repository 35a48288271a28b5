//! Tests that, after an edit of the package, the tool names just those output files that are out of date.

use crate::support::*;
use std::collections::BTreeSet;

const MANIFEST: &str = "problem.toml";

/// A file, a text in it, and what that becomes. With no text, the file is written anew.
type Edit = (&'static str, &'static str, &'static str);

/// Each key of problem.toml, and each kind of file that a package has.
#[rustfmt::skip]
const EDITS: &[&[Edit]] = &[
    &[(MANIFEST, "seed = ", "short_name = 'dinner'\nseed = ")],
    &[(MANIFEST, "license = \"unknown\"", "license = 'cc0'\nrights_owner = 'The jury'")],
    &[(MANIFEST, "{ sample = 2 },", "{ sample = 2 }, { file = 'tests/fixed/a.in' },"), ("tests/fixed/a.in", "", "1 77 0 0 0\n1\n")],
    &[("statement/statement.en.md", "What is the", "{% if for_hydro %}Hello. {% endif %}What is the")],
    &[(MANIFEST, "# docs/", "# A comment. docs/")],
    &[(MANIFEST, "\nseed = ", "\nseed = 1")],
    &[(MANIFEST, "uuid = \"f", "uuid = \"e")],
    &[(MANIFEST, "en = \"Leftovers\"", "en = 'Dinner'")],
    &[(MANIFEST, "zh-TW = \"剩菜\"", "zh-TW = '晚餐'")],
    &[(MANIFEST, "time_ms = 1000", "time_ms = 900")],
    &[(MANIFEST, "memory_mib = 256", "memory_mib = 128")],
    &[(MANIFEST, "output_kib = 256", "output_kib = 2048")],
    &[(MANIFEST, "n = [1, 10_000]", "n = [1, 20_000]")],
    &[(MANIFEST, "b1 = [0, 1_000_000]", "b1 = [0, 500_000]")],
    &[(MANIFEST, "score = 18", "score = 17"), (MANIFEST, "score = 16", "score = 17")],
    &[(MANIFEST, "n = [1, 100], p = [3, 6]", "n = [1, 200], p = [3, 6]")],
    &[(MANIFEST, "\"a-1-and-a-3\",", "")],
    &[(MANIFEST, "extra = []", "extra = [{ subtask = 4, shape = 'random', name = 'more' }]")],
    &[(MANIFEST, "searched = \"generators/subtask3_searched.csv\"", "")],
    &[(MANIFEST, "percent = 99,", "percent = 98,")],
    &[(MANIFEST, "[verify]", "[compilers]\nc = 'clang'\n[verify]")],
    &[(MANIFEST, "AC WA AC WA WA", "WA WA WA WA WA")],
    &[(MANIFEST, "2 0 0 0 1 / 1 3", "2 0 0 0 1 / 2 2")],
    &[("statement/statement.zh-TW.md", "愛麗絲", "小愛")],
    &[("statement/statement.en.md", "What is the", "![A box](box.png) What is the"), ("statement/box.png", "", "PNG")],
    &[("statement/editorial.en.md", "##", "Hello.\n\n##")],
    &[("statement/samples/1.en.md", "Alice", "She")],
    &[("statement/samples/1.in", "1 1 2 3", "1 1 3 2"), ("statement/samples/1.en.md", "1 1 2 3", "1 1 3 2"), ("statement/samples/1.zh-TW.md", "1 1 2 3", "1 1 3 2")],
    &[("solutions/wrong/prints_sum.c", "#include", "// Edited.\n#include")],
    &[(PROBE, "#include", "// Edited.\n#include")],
    &[("generators/subtask2_searched.csv", "most_n\n", "most_n\n99, full, 7, 0, 0, 0, 0, 2, 0, 0, 0, 4,\n")],
];

/// How many of them, from the start, `cargo test` tries. CI tries all.
const QUICK_EDITS: usize = 5;

/// What the warnings name, by the first step of its path in the output folder.
fn named_by(ran: &Ran) -> BTreeSet<String> {
    let lists = ran
        .err
        .lines()
        .filter_map(|line| line.split_once("would write now: "));
    let names = lists.flat_map(|(_, list)| list.trim_end_matches('.').split(", "));
    names.map(String::from).collect()
}

/// The same for the files whose bytes differ.
fn differing(old: &Files, new: &Files) -> BTreeSet<String> {
    let names = old
        .keys()
        .chain(new.keys())
        .filter(|name| old.get(*name) != new.get(*name));
    let steps = names.map(|name| name.split('/').next().unwrap().to_string());
    let existed = |step: &String| old.keys().any(|name| name.starts_with(step));
    steps
        .filter(|step| !step.starts_with('.') && existed(step))
        .collect()
}

fn names_just_what_changes(edits: &[Edit]) {
    let folder = Folder::built();
    folder.run(&["statement"]).exits(0);
    let old = folder.tree("dist");
    for &(file, from, to) in edits {
        if from.is_empty() {
            folder.write(file, to);
        } else {
            folder.edit(file, from, to);
        }
    }
    let build = |flags: &[&str]| {
        let call = [&["build", "--update-lock", "--allow-weak"], flags].concat();
        folder.run_with_empty_path(&call).exits(0)
    };
    build(&["--format", "all", "--out", "new"]);
    folder.run(&["statement", "--out", "new"]).exits(0);
    let new = folder.tree("new");
    for (name, bytes) in &old {
        folder.write(&format!("copy/{name}"), bytes);
    }
    let ran = folder.run(&["statement", "--out", "copy"]).exits(0);
    assert_eq!(
        named_by(&ran),
        differing(&folder.tree("copy"), &new),
        "{edits:?}"
    );
    let ran = build(&[]);
    assert_eq!(
        named_by(&ran),
        differing(&folder.tree("dist"), &new),
        "{edits:?}"
    );
    assert!(!ran.err.contains("secret"), "{edits:?}: {}", ran.err);
}

#[test]
fn after_an_edit_just_the_files_that_would_change_are_named() {
    for edits in &EDITS[..QUICK_EDITS] {
        names_just_what_changes(edits);
    }
}

#[test]
#[ignore = "takes a minute"]
fn the_same_holds_for_every_key_and_every_kind_of_file() {
    for edits in &EDITS[QUICK_EDITS..] {
        names_just_what_changes(edits);
    }
}

#[test]
fn with_no_edit_there_is_no_warning_whatever_the_options() {
    let folder = Folder::with_small_package();
    for (out, seed) in [("given", &["--seed", "7"][..]), ("secret", &["--contest"])] {
        for call in [
            [&["build", "--format", "luogu"], seed].concat(),
            [&["build", "--format", "dmoj", "--core"], seed].concat(),
            vec!["statement"],
        ] {
            let ran = folder.run(&[&call[..], &["--out", out]].concat()).exits(0);
            assert_eq!(ran.err.lines().count(), 1, "{call:?}: {}", ran.err);
        }
    }
}

#[test]
fn a_file_that_was_changed_by_hand_or_that_no_build_wrote_is_named() {
    let folder = Folder::built();
    for name in [
        "statement.pdf",
        "leftovers-uoj-statement.md",
        "leftovers-syzoj-statement/gone.md",
        "leftovers-syzoj-v2.zip",
        "tests/mine.in",
    ] {
        folder.write(&format!("dist/{name}"), "mine");
    }
    let ran = folder.run(&["build"]).exits(0);
    assert_eq!(
        Vec::from_iter(named_by(&ran)),
        [
            "leftovers-syzoj-statement",
            "leftovers-uoj-statement.md",
            "statement.pdf"
        ]
    );
    ran.complains("does not write: leftovers-syzoj-v2.zip, tests/mine.in");
}
