//! Tests of STATEMENT.md and STATEMENT.zh-TW.md, which a git host shows.

use crate::support::*;

const FILES: [&str; 4] = [
    "STATEMENT.md",
    "STATEMENT.zh-TW.md",
    "docs/rules.svg",
    "docs/rules.zh-TW.svg",
];

fn with_markdown() -> Folder {
    let folder = Folder::with_small_package();
    folder.run(&["statement", "--markdown"]).exits(0);
    folder
}

#[test]
fn the_committed_files_are_current() {
    let folder = Folder::with_checkout();
    folder.run(&["statement", "--markdown"]).exits(0);
    for name in FILES {
        let committed = std::fs::read_to_string(project_path(name))
            .unwrap()
            .replace("\r\n", "\n");
        assert!(
            committed == folder.text(name),
            "{name} is out of date; run `cargo run -- statement --markdown`"
        );
    }
}

#[test]
fn the_files_are_whole() {
    let folder = Folder::with_package();
    folder.run(&["statement", "--markdown"]).exits(0);
    for (page, picture) in FILES[..2].iter().zip(&FILES[2..]) {
        let text = folder.text(page);
        assert!(
            text.contains(SAMPLE)
                && text.contains("N ≤ 10<sup>6</sup>")
                && text.contains(&format!("]({picture})"))
        );
        assert!(!text.contains(['$', '{', '\\']), "{text}");
        assert_eq!(folder.text(picture).matches("stroke-dasharray").count(), 3);
    }
}

#[test]
fn an_edit_is_noticed_until_the_files_are_written_again() {
    let folder = with_markdown();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 900");
    folder.write("docs/rules.svg", "<svg/>");
    for call in [&["statement"][..], &["build", "--update-lock"]] {
        let ran = folder
            .run(call)
            .exits(0)
            .complains("STATEMENT.md")
            .complains("rules.svg; run `leftovers statement --markdown`");
        assert!(!ran.err.contains("rules.zh-TW.svg"), "{}", ran.err);
    }
    std::fs::remove_file(folder.path("docs/rules.svg")).unwrap();
    let ran = folder.run(&["statement", "--markdown"]).exits(0);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    assert!(folder.text("STATEMENT.md").contains("900 ms"));
}

#[test]
fn a_title_stays_text_and_a_picture_is_found_from_the_top() {
    let folder = with_markdown();
    folder.edit("problem.toml", "en = \"Leftovers\"", "en = \"<b>*Left\"");
    folder.write("statement/box.svg", "<svg/>");
    folder.edit(
        "statement/statement.en.md",
        "What is the largest",
        "![A box](box.svg) $\\frac12$ What is the largest",
    );
    folder.run(&["statement", "--markdown"]).exits(0);
    let text = folder.text("STATEMENT.md");
    assert!(
        text.contains(r"# \<b\>\*Left") && text.contains(r"![A box](statement/box.svg) $\frac12$"),
        "{text}"
    );
}

#[test]
fn a_setters_own_file_of_that_name_is_left_alone() {
    let folder = Folder::with_package();
    folder.write("STATEMENT.md", "mine");
    assert!(!folder.run(&["statement"]).exits(0).err.contains("warning"));
    folder
        .run(&["statement", "--markdown"])
        .exits(2)
        .complains("is not replaced");
    assert_eq!(folder.text("STATEMENT.md"), "mine");
}
