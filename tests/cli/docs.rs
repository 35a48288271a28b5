//! The docs name only files, pages and headings that exist, and the READMEs' commands run.

use crate::support::*;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::path::Path;

/// A word in code that starts with one of these is a path of the project.
const FOLDERS: &str =
    ".ci/ benches/ checker/ docs/ generators/ solutions/ src/ statement/ tests/ tools/ validators/";
/// Where the docs tell a setter to make files.
const MADE_BY_THE_READER: [&str; 3] = [
    "tests/fixed/",
    "solutions/wrong/mine.cpp",
    "statement/samples/3.",
];

const READMES: [&str; 2] = ["README.md", "README.zh-TW.md"];

fn text_of(name: &str) -> String {
    std::fs::read_to_string(project_path(name)).unwrap()
}

fn events(page: &str) -> Parser<'_> {
    Parser::new_ext(page, Options::ENABLE_TABLES)
}

/// Those of the headings, as GitHub spells them.
fn anchors(page: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    let mut heading = String::new();
    for event in events(page) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text,
            Event::End(TagEnd::Heading(_)) => {
                heading.retain(|c| c.is_alphanumeric() || " -_".contains(c));
                anchors.push(heading.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

/// `name` is the page's path in the project.
fn leads_somewhere(name: &str, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = match file {
        "" => project_path(name).into(),
        _ => Path::new(&project_path(name)).with_file_name(file),
    };
    let has_anchor = |page: String| anchors(&page).iter().any(|known| known == anchor);
    link.contains("://")
        || target.exists()
            && (anchor.is_empty() || std::fs::read_to_string(target).is_ok_and(has_anchor))
}

fn missing_paths(code: &str) -> Vec<String> {
    let words = code.split(|c: char| c.is_whitespace() || "\"'`,;:()".contains(c));
    let is_missing = |word: &&str| {
        // Of a pattern, only the folder can be checked.
        let path = match word.find(['*', '…', '{']) {
            Some(wildcard) => &word[..word[..wildcard].rfind('/').unwrap_or(0)],
            None => word,
        };
        FOLDERS.split(' ').any(|folder| word.starts_with(folder))
            && !MADE_BY_THE_READER.iter().any(|made| word.starts_with(made))
            && !Path::new(&project_path(path)).exists()
    };
    words.filter(is_missing).map(String::from).collect()
}

fn broken_references(name: &str, page: &str) -> Vec<String> {
    let mut broken = Vec::new();
    let mut in_code_block = false;
    for event in events(page) {
        match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. })
                if !leads_somewhere(name, &dest_url) =>
            {
                broken.push(dest_url.to_string())
            }
            Event::Start(Tag::CodeBlock(_)) => in_code_block = true,
            Event::End(TagEnd::CodeBlock) => in_code_block = false,
            Event::Code(code) => broken.extend(missing_paths(&code)),
            Event::Text(code) if in_code_block => broken.extend(missing_paths(&code)),
            _ => {}
        }
    }
    broken
}

#[test]
fn a_broken_path_link_or_anchor_is_found() {
    let page = "[a](importing.md#uoj-and-qoj) [b](#validate) [c](../LICENSE) `src/lib.rs` `docs/*.md`\n\n\
        | [d](gone.md) | [e](importing.md#gone) |\n|-|-|\n| [f](#gone) | `src/gone.rs` |\n\n\
        ```sh\ncat tools/gone/*.c\n```";
    assert_eq!(
        broken_references("docs/commands.md", page),
        [
            "gone.md",
            "importing.md#gone",
            "#gone",
            "src/gone.rs",
            "tools/gone/*.c"
        ]
    );
}

#[test]
fn the_docs_name_only_what_exists() {
    let mut broken = Vec::new();
    for part in [
        "README.md",
        "README.zh-TW.md",
        "generators/README.md",
        "docs",
    ] {
        for (name, bytes) in read_tree(Path::new(&project_path(part)), part) {
            if name.ends_with(".md") {
                let found = broken_references(&name, &String::from_utf8(bytes).unwrap());
                broken.extend(found.iter().map(|reference| format!("{name}: {reference}")));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

/// The lines of the `sh` blocks, without their comments.
#[cfg(target_os = "linux")]
fn commands(page: &str) -> Vec<&str> {
    let blocks = page.split("```sh").skip(1);
    let lines = blocks.flat_map(|block| block.split_once("```").unwrap().0.lines());
    let lines = lines.map(|line| line.split('#').next().unwrap().trim());
    lines.filter(|line| !line.is_empty()).collect()
}

#[cfg(target_os = "linux")]
#[test]
fn the_commands_of_both_readmes_run() {
    let [english, chinese] = READMES.map(text_of);
    let [english, chinese] = [commands(&english), commands(&chinese)];
    assert!(chinese.len() >= 4 && english == chinese);

    let folder = Folder::built_for_syzoj();
    folder.keep_solutions(&["reference.rs", "wrong/no_one_plus_two.rs"]);
    std::fs::remove_dir_all(folder.path("dist")).unwrap();
    // `cargo test` is what runs this.
    for line in english.into_iter().filter(|&line| line != "cargo test") {
        let arguments = line.strip_prefix("cargo run -- ").expect(line);
        folder.run(&Vec::from_iter(arguments.split(' '))).exits(0);
    }
}

#[test]
fn the_readmes_show_the_points_and_the_limits() {
    let manifest = text_of("problem.toml");
    let scores = manifest
        .lines()
        .filter_map(|line| line.strip_prefix("score = "));
    let mut rows: Vec<String> = (1..)
        .zip(scores)
        .map(|(id, score)| format!("| {id} | {score} |"))
        .collect();
    assert!(!rows.is_empty());
    for (key, unit) in [("time_ms = ", "ms"), ("memory_mib = ", "MiB")] {
        let value = manifest.lines().find_map(|line| line.strip_prefix(key));
        rows.push(format!(" {} {unit}", value.unwrap().replace('_', "")));
    }
    for readme in READMES.map(text_of) {
        assert!(rows.iter().all(|row| readme.contains(row)), "{rows:?}");
    }
}
