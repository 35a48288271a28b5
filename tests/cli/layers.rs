//! The direction in which the code may use itself, as docs/architecture.md draws it.

use crate::support::*;
use std::path::Path;

/// Each may use only those after it.
const LAYERS: &str = "commands judge formats strength statement testset package compat support \
    generators validators checker reference";
const TOOL_LAYERS: &str = "tests search measure tables pool cover targets candidate witness best_of rows weights harness mutate";

/// The modules that a source names after `crate::`.
fn used_by(source: &str) -> Vec<&str> {
    let is_separator = |c: char| !c.is_alphanumeric() && c != '_';
    let paths = source
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => list.split(';').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    let names = paths.filter_map(|path| path.trim_start().split(is_separator).next());
    names.filter(|name| !name.is_empty()).collect()
}

fn upward_uses<'a>(layers: &str, module: &str, source: &'a str) -> Vec<&'a str> {
    let place = |name: &str| layers.split_whitespace().position(|layer| layer == name);
    let own = place(module).unwrap_or_else(|| panic!("{module} has no layer"));
    let mut used = used_by(source);
    used.retain(|name| place(name).is_some_and(|other| other < own));
    used
}

#[test]
fn each_module_uses_only_those_below_it() {
    assert_eq!(
        upward_uses(
            LAYERS,
            "package",
            "use crate::{files,\n testset};\ncrate::judge::x"
        ),
        ["testset", "judge"]
    );
    let folders = ["src", "generators", "validators", "checker"].map(|folder| (folder, LAYERS));
    for (folder, layers) in folders
        .into_iter()
        .chain([("tools/mutants/src", TOOL_LAYERS)])
    {
        for (name, bytes) in read_tree(Path::new(&project(folder)), folder) {
            let module = name
                .rsplit("src/")
                .next()
                .unwrap()
                .split(['/', '.'])
                .next()
                .unwrap();
            if name.ends_with(".rs") && !["lib", "main"].contains(&module) {
                let source = String::from_utf8(bytes).unwrap();
                assert_eq!(upward_uses(layers, module, &source), [""; 0], "{name}");
            }
        }
    }
}
