//! Tests that the output folder holds nothing stale, and that nobody's own work in it is replaced.

use crate::released::released_contest;
use crate::support::*;

#[test]
fn a_build_writes_every_archive_of_the_folder_again_with_its_options() {
    let folder = Folder::with_small_package();
    let build = |flags: &[&str]| {
        folder
            .run_with_empty_path(&[&["build", "--update-lock"], flags].concat())
            .exits(0)
    };
    build(&["--format", "dmoj", "--core"]);
    build(&["--format", "luogu"]);
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 900");
    folder.edit("problem.toml", "\"a-1-and-a-3\",", "");
    folder.edit("statement/statement.en.md", "Alice", "Alicia");
    build(&[]).prints("leftovers-luogu.zip");
    for flags in [
        &["--format", "dmoj", "--core"][..],
        &["--format", "luogu"],
        &[],
    ] {
        build(&[flags, &["--out", "new"]].concat());
    }
    assert!(folder.tree("dist") == folder.tree("new"));
    folder
        .run(&["validate", &archive("dmoj")])
        .prints("49 valid inputs");

    std::fs::remove_file(folder.path(&archive("luogu"))).unwrap();
    build(&["--core"]);
    let names = folder.tree("dist").into_keys();
    assert_eq!(
        names
            .filter(|name| name.contains("luogu") || name.contains("-full"))
            .count(),
        0
    );
}

#[test]
fn an_outdated_page_is_named_until_it_is_written_again() {
    let folder = Folder::built_for_syzoj();
    folder.run(&["statement"]).exits(0);
    folder.edit("statement/statement.en.md", "Alice", "Alicia");
    let ran = folder.run(&["build"]).exits(0);
    ran.complains(
        "out of date in dist: statement.en.html, statement.html; run `leftovers statement`",
    );
    for command in ["statement", "build"] {
        assert!(!folder.run(&[command]).exits(0).err.contains("warning"));
    }
}

#[test]
fn the_advice_to_rewrite_a_page_keeps_an_editorial_that_is_current() {
    let folder = Folder::built_for_syzoj();
    folder.run(&["statement", "--editorial"]).exits(0);
    folder.edit("statement/statement.en.md", "Alice", "Alicia");
    let ran = folder.run(&["build"]).exits(0);
    ran.complains("statement.html; run `leftovers statement --editorial`");
}

#[test]
fn a_file_that_was_edited_or_is_not_ours_stops_the_command_before_it_writes() {
    for (call, name, is_written_first) in [
        (
            "build",
            "dist/leftovers-syzoj-statement/description.md",
            true,
        ),
        ("build", "dist/tests/sample-1.out", true),
        ("build", "dist/leftovers-syzoj.zip", true),
        ("build --out new", "new/leftovers-syzoj.zip", false),
        ("statement --out handouts", "handouts/statement.html", true),
        ("statement --out handouts", "handouts/statement.html", false),
        ("statement --markdown", "STATEMENT.md", true),
        ("statement --markdown", "docs/rules.svg", true),
    ] {
        let folder = Folder::built_for_syzoj();
        let run = || folder.run(&Vec::from_iter(call.split(' ')));
        let mut bytes = Vec::new();
        if is_written_first {
            run().exits(0);
            bytes = folder.read(name);
        }
        folder.write(name, [&bytes[..], b"My own words.\n"].concat());
        folder.edit("statement/statement.zh-TW.md", "愛麗絲", "小愛");
        let before = folder.tree("");
        run().exits(2).complains(name.rsplit('/').next().unwrap());
        assert!(folder.tree("") == before, "{name}");
        std::fs::remove_file(folder.path(name)).unwrap();
        run().exits(0);
    }
}

#[test]
fn a_released_folder_asks_nothing_and_loses_no_edit() {
    let folder = released_contest("contest-383c0d8.zip");
    folder.edit("dist/statement.en.html", "Alice", "Our teacher");
    folder.edit("STATEMENT.md", "Alice", "Our teacher");
    folder.write("dist/statement.zh-TW.html", "mine");
    let statement = || folder.run(&["statement", "--markdown"]);
    statement().exits(2).complains("statement.zh-TW.html");
    std::fs::remove_file(folder.path("dist/statement.zh-TW.html")).unwrap();
    statement()
        .exits(0)
        .complains("statement.en.html")
        .complains("STATEMENT.before-1.md");
    let files = folder.tree("").into_iter();
    let kept = files.filter(|(_, bytes)| String::from_utf8_lossy(bytes).contains("Our teacher"));
    assert_eq!(kept.count(), 2);

    folder.run(&["build"]).exits(0);
    assert!(!folder.path("dist/.leftovers-seeds").exists());
    folder.run(&["validate", "--strict", "dist"]).exits(0);
    assert!(!statement().exits(0).err.contains("warning"));
}

#[test]
fn a_damaged_record_is_named_and_can_be_deleted() {
    let folder = Folder::built_for_syzoj();
    folder.write("dist/.leftovers-record.json", "{");
    folder
        .run(&["build"])
        .exits(2)
        .complains(".leftovers-record.json is damaged");
    std::fs::remove_file(folder.path("dist/.leftovers-record.json")).unwrap();
    folder.run(&["build", "--seed", "1"]).exits(0);
}

#[test]
fn validate_names_an_archive_that_is_not_the_one_that_was_built() {
    let folder = Folder::built_for_syzoj();
    folder.run(&["validate", "--strict", "dist"]).exits(0);
    folder.write(
        &archive("syzoj"),
        folder.read("dist/leftovers-syzoj-full.zip"),
    );
    folder
        .run(&["validate", "--strict", "dist"])
        .exits(1)
        .complains("not the file that `build` last wrote");
}
