//! Lists the package's files for the binary to embed, so that it works in any folder.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const EMBEDDED: [&str; 7] = [
    "problem.toml",
    "statement",
    "solutions",
    "tests",
    "generators",
    "validators",
    "checker",
];

/// What tests the tool is no part of the problem package.
fn tests_the_tool(name: &str) -> bool {
    [
        "tests/cli",
        "tests/judges",
        "tests/refused",
        "tests/released",
    ]
    .contains(&name)
}

fn list(root: &Path, name: &str, table: &mut String) -> io::Result<()> {
    let path = root.join(name);
    if path.is_dir() {
        let entries = fs::read_dir(&path)?.map(|entry| Ok(entry?.file_name()));
        let mut children = entries.collect::<io::Result<Vec<_>>>()?;
        children.sort();
        for child in children.iter().filter_map(|child| child.to_str()) {
            let name = format!("{name}/{child}");
            if !child.starts_with('.') && child != "__pycache__" && !tests_the_tool(&name) {
                list(root, &name, table)?;
            }
        }
        Ok(())
    } else {
        writeln!(table, "({name:?}, include_bytes!({path:?})),").map_err(io::Error::other)
    }
}

fn main() -> io::Result<()> {
    let folder = |key: &str| PathBuf::from(env::var_os(key).unwrap_or_default());
    let root = folder("CARGO_MANIFEST_DIR");
    let mut table = String::new();
    for name in EMBEDDED {
        // By its whole path: copies of the package may share a target folder, and cargo would
        // otherwise take one copy's list, and its files, for another's.
        println!("cargo::rerun-if-changed={}", root.join(name).display());
        list(&root, name, &mut table)?;
    }
    fs::write(folder("OUT_DIR").join("embedded.rs"), format!("&[{table}]"))
}
