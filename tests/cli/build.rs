//! Tests of `build`: what it writes, and that it writes the same bytes each time.

use crate::support::*;

const EXTRA: &str = r#"{ file = "tests/fixed/extra.in" }"#;

#[test]
fn it_writes_a_flat_archive_within_syzojs_cap_and_needs_no_compiler() {
    let folder = Folder::with_package();
    folder
        .run_with_empty_path(&["build"])
        .exits(0)
        .prints("proved right");
    let files = folder.unzip(&archive("syzoj"));
    assert!(
        files.len() == 2 * CORE + 1
            && files.len() <= 100
            && files.keys().all(|name| !name.contains('/'))
    );
    assert_eq!(files["sample-1.in"], SAMPLE.as_bytes());
    assert!(folder.unzip("dist/leftovers-syzoj-full.zip") == folder.tree("dist/tests"));
    let shape = folder
        .run(&["generate", "--subtask", "5", "--shape", "everything-fits"])
        .exits(0)
        .out;
    assert!(shape.as_bytes() == files["s5-everything-fits.in"] && shape.starts_with("1000000 "));
    assert!(
        folder
            .text("dist/leftovers-syzoj-statement/example.md")
            .contains(SAMPLE)
    );
}

#[test]
fn syzoj_gets_the_full_set_first_and_the_core_as_well() {
    const FULL: &str = "leftovers-syzoj-full.zip";
    let folder = Folder::built_for_syzoj();
    let said = folder.text(BUILD_OUTPUT);
    assert!(
        said.starts_with("These are the PUBLIC tests")
            && said.lines().nth(1).unwrap().contains(FULL)
    );
    let (steps, _) = said.split_once("If SYZOJ refuses that").unwrap();
    assert!(steps.contains("type in 1000 ms"));
    let full = folder.unzip(&format!("dist/{FULL}"));
    assert_eq!(full.len(), 2 * FULL_SET + 1);
    folder
        .run(&["validate", "--strict", &format!("dist/{FULL}")])
        .exits(0);

    for (flag, same_as) in [("--core", "leftovers-syzoj.zip"), ("--ignore-caps", FULL)] {
        folder.run(&["build", flag, "--out", "one"]).exits(0);
        assert!(!folder.path(&format!("one/{FULL}")).exists());
        assert!(folder.read("one/leftovers-syzoj.zip") == folder.read(&format!("dist/{same_as}")));
    }
}

#[test]
fn the_default_build_says_what_to_do_in_20_lines() {
    let said = Folder::built_for_syzoj().text(BUILD_OUTPUT);
    // One more names the package, on standard error.
    assert!(said.lines().count() < 20, "{said}");
    for words in [
        "type in 1000 ms",
        "limit_and_hint.md",
        "PUBLIC",
        "must score 44",
    ] {
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn strength_leads_with_the_full_sets_result_and_fits_on_a_screen() {
    let out = Folder::with_package().run(&["strength"]).exits(0).out;
    assert!(
        out.lines()
            .next()
            .unwrap()
            .contains(", 0 wrong ones score 100 on the full set"),
        "{out}"
    );
    assert!(
        out.lines().count() <= 60 && !out.contains("missed in subtask"),
        "{out}"
    );
}

#[test]
fn the_overview_lies_beside_the_archives_and_keeps_a_title_as_text() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "en = \"Leftovers\"", "en = \"<b>Left\"");
    folder.run(&["build", "--update-lock"]).exits(0);
    let page = folder.text("dist/leftovers-overview.html");
    assert!(page.contains("&lt;b&gt;Left") && !page.contains("<b>"));
    assert_eq!(page.matches("<article id=").count(), FULL_SET);
    assert_eq!(page.matches("<circle").count(), FULL_SET);
    let places = [
        "subtask.1",
        "s1-pairs-then-one",
        "subtask.2",
        "s2-two-2s",
        "subtask.4",
        "sample-1",
        "subtask.5",
    ];
    assert!(
        places
            .map(|id| page.find(&format!("id=\"{id}\"")).unwrap())
            .is_sorted()
    );
    let text_of = |test: &str| {
        let (_, entry) = page.split_once(&format!("id=\"{test}\"")).unwrap();
        let tags = entry.split_once("</article>").unwrap().0.split('<');
        let texts = tags.filter_map(|tag| Some(tag.split_once('>')?.1.trim()));
        texts
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!(
        text_of("sample-1"),
        "sample-1|core; subtasks 4, 5|N = 4, answer 5|Best packing:|3→4 ×1|2→4 ×1|\
         size|1|2|3|4|5|6|dishes|2|1|1|0|0|0|boxes|0|0|2|0"
    );
    assert!(text_of("s2-two-2s").contains("|2+2 is too much to share the box"));
    let built = Folder::built();
    for format in FORMATS {
        let mut names = built.unzip(&archive(format)).into_keys();
        assert!(names.all(|name| !name.contains("overview")), "{format}");
    }
}

#[test]
fn the_list_of_shapes_says_which_set_each_is_in() {
    let list = Folder::with_package()
        .run(&["generate", "--list"])
        .exits(0)
        .out;
    let row = |shape: &str| list.lines().find(|line| line.contains(shape)).unwrap();
    assert!(
        row(" crowded-by-2s ").contains(" core ") && row(" a-1-and-a-3 ").contains(" full set ")
    );
    assert!(row(" two-2s ").ends_with("equal_dishes_exempt.rs packs both."));
    assert!(row("subtask3_searched.csv").contains("of them in the core"));
    assert!(list.lines().count() <= 100 && !list.contains("2s-left-5"));
}

#[test]
fn the_audit_wants_a_test_with_no_box_in_each_subtask() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "\"1s-without-boxes\", ", "");
    let gap = "subtask 1 has no test with every box count at its least";
    folder
        .run(&["build", "--seed", "1"])
        .exits(1)
        .complains(gap);
}

#[test]
fn the_bytes_depend_on_the_seed_alone() {
    let plain = Folder::built();
    let windows = Folder::built();
    std::fs::remove_dir_all(windows.path("dist")).unwrap();
    for name in windows.tree("").keys().filter(|name| {
        [
            ".toml", ".md", ".in", ".out", ".lock", ".rs", ".cpp", ".csv",
        ]
        .iter()
        .any(|ending| name.ends_with(ending))
    }) {
        windows.write(
            name,
            format!("\u{feff}{}", windows.text(name).replace('\n', "\r\n")),
        );
    }
    let mut command = windows.command(BINARY);
    command.envs([
        ("TZ", "Asia/Taipei"),
        ("LEFTOVERS_THREADS", "1"),
        ("PATH", ""),
    ]);
    run(command.args(["build", "--format", "all"])).exits(0);
    assert!(plain.tree("dist") == windows.tree("dist"));

    let largest_seed = u64::MAX.to_string();
    plain
        .run(&["build", "--seed", &largest_seed, "--out", "secret"])
        .exits(0);
    let public = plain.tree("dist/tests");
    let secret = plain.tree("secret/tests");
    let inputs = secret.iter().filter(|(name, _)| name.ends_with(".in"));
    let (large, small): (Vec<_>, Vec<_>) = inputs.partition(|(_, bytes)| bytes.len() > 1000);
    let moved = |tests: &[(&String, &Vec<u8>)]| {
        tests
            .iter()
            .filter(|(name, bytes)| public[*name] != **bytes)
            .count()
    };
    assert!(moved(&large) + 1 >= large.len() && 3 * moved(&small) >= small.len());
}

#[test]
fn a_fixed_test_moves_no_other_and_leaves_nothing_stale() {
    let folder = Folder::with_small_package();
    let original = folder.text("problem.toml");
    folder.run(&["build", "--update-lock"]).exits(0);
    let before = folder.tree("dist/tests");
    folder.write("dist/tests/mine.in", "mine");
    folder.write("dist/notes.txt", "mine");

    folder.write("tests/fixed/extra.in", "\u{feff}２\t1 0 0 1\r\n6\r\n1");
    folder.add_to_plan(EXTRA);
    folder
        .run(&["build"])
        .exits(1)
        .complains("extra is not in the lock")
        .complains("--update-lock");
    folder.run(&["build", "--update-lock"]).exits(0);
    let after = folder.tree("dist/tests");
    assert_eq!(
        (&after["extra.in"][..], &after["extra.out"][..]),
        (&b"2 1 0 0 1\n6 1\n"[..], &b"7\n"[..])
    );
    assert!(
        before
            .iter()
            .all(|(name, bytes)| name == "data.yml" || after[name] == *bytes)
    );

    folder.write("problem.toml", original);
    folder.write("dist/tests/extra.out", "edited by its owner");
    folder.run(&["build", "--update-lock"]).exits(0);
    assert!(!folder.path("dist/tests/extra.in").exists());
    for name in [
        "dist/tests/mine.in",
        "dist/notes.txt",
        "dist/tests/extra.out",
    ] {
        assert!(folder.path(name).exists(), "{name}");
    }
}

#[test]
fn it_overwrites_no_test_that_it_did_not_write() {
    let folder = Folder::with_small_package();
    folder.write("dist/tests/sample-1.in", "mine");
    let before = folder.tree("");
    folder
        .run(&["build", "--update-lock"])
        .exits(2)
        .complains("what this tool did not write");
    assert!(folder.tree("") == before, "the lock must stay too");
    assert_eq!(folder.path("dist").read_dir().unwrap().count(), 1);
}

#[test]
fn a_damaged_lock_is_named_and_can_be_rewritten() {
    let folder = Folder::built_for_syzoj();
    let lock = folder.text("tests/checksums.lock");
    folder.edit("tests/checksums.lock", " sample-1 5", " sample-1 4");
    folder
        .run(&["build"])
        .exits(1)
        .complains("sample-1 has a different answer");
    folder.edit("tests/checksums.lock", " sample-1 4", "");
    folder
        .run(&["build"])
        .exits(2)
        .complains("checksums.lock: line");
    folder.run(&["build", "--update-lock"]).exits(0);
    assert_eq!(folder.text("tests/checksums.lock"), lock);
}
