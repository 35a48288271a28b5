//! Checks that each module uses only those below it, in the order that docs/architecture.md gives.

use crate::support::*;
use std::path::Path;

/// For a module, its children. Each may use only those after it.
const LAYERS: [(&str, &str); 2] = [
    (
        "",
        "commands judge output formats strength statement testset package compat support generators \
         validators checker reference",
    ),
    (
        "judge",
        "report class score stress shrink suite compilers compile run file_kind messages",
    ),
];
const TOOL_LAYERS: [(&str, &str); 1] = [(
    "",
    "tests search compare_fit measure tables pool cover targets candidate witness best_of rows weights harness mutate",
)];

/// The paths that a source names, each from the crate's root. `module` is the source's own path.
fn paths_used_by<'a>(module: &[&'a str], source: &'a str) -> Vec<Vec<&'a str>> {
    let mention =
        regex_lite::Regex::new(r"\b(crate::|(?:super::)+)((?:\w+::)*)(\{[^;]*|\w+)").unwrap();
    let mut paths = Vec::new();
    for found in mention.captures_iter(source) {
        let [start, middle, last] = found.extract().1;
        let kept = match start.matches("super").count() {
            0 => 0,
            levels => module.len().saturating_sub(levels),
        };
        for item in last.trim_matches(['{', '}']).split(',') {
            let steps = middle.split("::").chain(item.trim().split("::"));
            let steps = steps.filter(|step| !step.is_empty());
            paths.push(module[..kept].iter().copied().chain(steps).collect());
        }
    }
    paths
}

fn upward_uses(layers: &[(&str, &str)], file: &str, source: &str) -> Vec<String> {
    let name = file.trim_end_matches(".rs").trim_end_matches("/mod");
    let module: Vec<&str> = name.split('/').collect();
    let mut found = Vec::new();
    for &(parent, children) in layers {
        let depth = usize::from(!parent.is_empty());
        let rank = |path: &[&str]| {
            let child = path
                .get(depth)
                .filter(|_| path[..depth].concat() == parent)?;
            children
                .split_whitespace()
                .position(|layer| layer == *child)
        };
        if module.len() > depth && module[..depth].concat() == parent {
            let own = rank(&module).unwrap_or_else(|| panic!("{file} has no layer"));
            let paths = paths_used_by(&module, source).into_iter();
            let upward = paths.filter(|path| rank(path).is_some_and(|other| other < own));
            found.extend(upward.map(|path| path.join("::")));
        }
    }
    found
}

#[test]
fn a_use_of_a_higher_layer_is_found_however_it_is_written() {
    for (file, source, path) in [
        (
            "package/mod.rs",
            "use crate::{support,\n testset};",
            "testset",
        ),
        ("package/plan.rs", "super::super::judge::x()", "judge::x"),
        ("judge/class/mod.rs", "use super::report;", "judge::report"),
        (
            "judge/class/a.rs",
            "use crate::judge::{report, run};",
            "judge::report",
        ),
        (
            "judge/class/a.rs",
            "super::super::report::X",
            "judge::report::X",
        ),
    ] {
        assert_eq!(upward_uses(&LAYERS, file, source), [path], "{source}");
    }
}

/// The only files outside compat/ that may know of older releases, since they load what those stored.
const LOADERS: &str = "package/upgrade.rs package/sources.rs package/schema.rs output/released.rs output/record.rs \
    output/mod.rs strength/proof_lock.rs formats/judges/uoj.rs judge/report/earlier_page.rs \
    judge/report/sheet/cells.rs judge/report/sheet/update.rs";

fn knows_of_older_releases(source: &str) -> bool {
    let before_tests = source.split("#[cfg(test)]").next().unwrap();
    let sign = regex_lite::Regex::new(
        r"(?i)\bcompat\b|\breleased|(older|earlier) (release|format|package|lock)|\bformat [1-4]\b",
    )
    .unwrap();
    sign.is_match(&before_tests.replace("\"format 1\"", ""))
}

#[test]
fn only_the_loaders_know_of_older_releases() {
    for source in [
        "use crate::compat::shapes;",
        "// An older format has none.",
        "if has_a(RELEASED_NAME)",
    ] {
        assert!(knows_of_older_releases(source), "{source}");
    }
    let mut files = read_tree(Path::new(&project_path("src")), "");
    files.retain(|file, bytes| {
        let is_exempt =
            file.starts_with("compat/") || file == "lib.rs" || file.ends_with("tests.rs");
        !is_exempt && knows_of_older_releases(&String::from_utf8_lossy(bytes))
    });
    let mut others = Vec::from_iter(files.into_keys());
    others.retain(|file| !LOADERS.split_whitespace().any(|loader| loader == file));
    assert_eq!(others, [""; 0]);
}

fn prints(source: &str) -> bool {
    let sign = r"terminal::(\{[^}]*)?\b(say|note|warn|print_bytes)\b|(?m)^\s*e?print(ln)?!";
    let before_tests = source.split("#[cfg(test)]").next().unwrap();
    regex_lite::Regex::new(sign).unwrap().is_match(before_tests)
}

#[test]
fn only_the_commands_print() {
    for source in [
        "use crate::support::terminal::{BAD, warn};",
        "terminal::note(1)",
        "  println!()",
    ] {
        assert!(prints(source), "{source}");
    }
    let mut files = read_tree(Path::new(&project_path("src")), "");
    files.retain(|file, bytes| {
        let may_print = file.starts_with("commands/") || file.starts_with("support/terminal/");
        !may_print && !file.ends_with("tests.rs") && prints(&String::from_utf8_lossy(bytes))
    });
    // It is a process of its own, and answers the tool on standard output.
    assert_eq!(Vec::from_iter(files.keys()), ["judge/run/supervisor.rs"]);
}

#[test]
fn each_module_uses_only_those_below_it() {
    for (folder, name, layers) in [
        ("src", "", &LAYERS[..]),
        ("generators", "generators", &LAYERS),
        ("validators", "validators", &LAYERS),
        ("checker", "checker", &LAYERS),
        ("tools/mutants/src", "", &TOOL_LAYERS),
    ] {
        for (file, bytes) in read_tree(Path::new(&project_path(folder)), name) {
            if file.ends_with(".rs") && !["lib.rs", "main.rs"].contains(&file.as_str()) {
                let source = String::from_utf8(bytes).unwrap();
                assert_eq!(upward_uses(layers, &file, &source), [""; 0], "{file}");
            }
        }
    }
}
