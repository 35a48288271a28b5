//! Adds tests and verdicts to a package, and leaves the rest of its files as their owner wrote them.

use super::manifest::{Manifest, TestSet};
use super::table;
use super::{MANIFEST, Package};
use crate::generators::row::Row;
use crate::support::files::{self, Replacement};
use crate::validators::input::Input;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use toml_edit::{Array, DocumentMut, InlineTable, Item, Value};

/// The keys that list the tests of the core, and the others.
const LISTS: [&str; 2] = ["tests", "extra"];

/// Nothing changes until it is committed. Another edit of the package waits for this one.
pub struct Edit {
    /// As it is now, which may be long after the command began.
    package: Package,
    _lock: Option<File>,
    manifest: DocumentMut,
    /// The other files, by their paths in the package.
    files: Vec<(String, String)>,
}

impl Edit {
    /// Refuses if the limits are no longer those of `loaded`, for which the additions were worked out.
    pub fn new(loaded: &Package) -> Result<Self> {
        let path = loaded.files.writable_path(MANIFEST)?;
        files::require_writable(&path)?;
        let lock = files::lock_folder(&path.with_file_name("."));
        let package = Package::load(loaded.files.clone(), &[]).context("nothing was saved")?;
        let all_limits = |manifest: &Manifest| {
            let of_subtasks = manifest.subtasks.iter().map(|subtask| subtask.limits);
            of_subtasks.chain([manifest.limits]).collect::<Vec<_>>()
        };
        ensure!(
            all_limits(&package.manifest) == all_limits(&loaded.manifest),
            "nothing was saved, since the limits in {} changed meanwhile; run the command again",
            package.files.display_name(MANIFEST)
        );
        let manifest = package.files.text(MANIFEST)?.parse()?;
        Ok(Self {
            package,
            _lock: lock,
            manifest,
            files: Vec::new(),
        })
    }

    pub fn add_file(&mut self, prefix: &str, input: &Input, set: TestSet) -> Result<()> {
        let bytes = input.to_bytes();
        let name = format!("tests/fixed/{prefix}-{}.in", &files::sha256(&bytes)[..8]);
        ensure!(
            self.package
                .files
                .bytes(&name)
                .ok()
                .is_none_or(|old| *old == bytes),
            "not saved: there is already a {name}, with other contents"
        );
        let entry = InlineTable::from_iter([("file", &name)]);
        match &mut self.manifest["plan"][LISTS[set as usize]] {
            Item::ArrayOfTables(tables) => tables.push(entry.into_table()),
            list => push(list, entry.into()),
        }
        self.files.push((name, String::from_utf8(bytes)?));
        Ok(())
    }

    /// Changes a solution's entry where it is, or adds one.
    pub fn set_verdicts(&mut self, file: &str, verdicts: &str) {
        let list = if self.manifest.contains_key("solutions") {
            &mut self.manifest["solutions"]
        } else {
            &mut self.manifest["verify"]["solutions"]
        };
        let name_at = |index: usize| list.get(index)?.get("file")?.as_str();
        let Some(index) = (0..).map_while(name_at).position(|name| name == file) else {
            let entry = InlineTable::from_iter([("file", file), ("verdicts", verdicts)]);
            return match list {
                Item::ArrayOfTables(tables) => tables.push(entry.into_table()),
                list => push(list, entry.into()),
            };
        };
        let old = &mut list[index]["verdicts"];
        let mut new = Value::from(verdicts);
        if let Some(old) = old.as_value() {
            *new.decor_mut() = old.decor().clone();
        }
        *old = new.into();
    }

    /// Puts a test into the core, to stay there whatever a judge's caps.
    pub fn keep(&mut self, test: &str) {
        push(&mut self.manifest["plan"]["keep"], test.into());
    }

    pub fn add_written(&mut self, id: usize, shape: &str, set: TestSet) {
        push(
            &mut self.manifest["subtasks"][id - 1][LISTS[set as usize]],
            shape.into(),
        );
    }

    /// They go into the subtask's last table, unless another subtask lists that too, or there is none.
    pub fn add_rows(&mut self, id: usize, rows: &[(TestSet, Row)]) -> Result<()> {
        let Package {
            files, manifest, ..
        } = &self.package;
        let subtask = manifest.subtask(id)?;
        let limits = subtask.limits;
        let listed = manifest.subtasks.iter().flat_map(|subtask| &subtask.tables);
        let is_unshared =
            |path: &&String| listed.clone().filter(|other| other == path).count() == 1;
        let (path, text) = match subtask.tables.last().filter(is_unshared) {
            Some(path) => (path.clone(), files.text(path)?),
            None => (self.list_new_table(id), String::new()),
        };
        let text = table::with_rows(&text, &path, &limits, rows)?;
        self.files.push((path, text));
        Ok(())
    }

    /// After subtasks are renumbered, another one's table may have the usual name.
    fn list_new_table(&mut self, id: usize) -> String {
        let endings =
            std::iter::once(String::new()).chain((2..).map(|number| format!("_{number}")));
        let mut paths =
            endings.map(|ending| format!("generators/subtask{id}_searched{ending}.csv"));
        let path = paths
            .find(|path| !self.package.files.has(path))
            .unwrap_or_default();
        let tables = &self.package.manifest.subtasks[id - 1].tables;
        self.manifest["subtasks"][id - 1]["searched"] = match &tables[..] {
            [] => toml_edit::value(&path),
            tables => toml_edit::value(Array::from_iter(tables.iter().chain([&path]))),
        };
        path
    }

    /// Each file keeps its line ends and its byte-order mark. Returns the names of those that changed.
    pub fn commit(mut self) -> Result<Vec<String>> {
        let files = &self.package.files;
        // It comes last, so that it never names a file that is not there.
        self.files
            .push((MANIFEST.into(), self.manifest.to_string()));
        self.files
            .retain(|(name, text)| files.text(name).ok().as_ref() != Some(text));
        let mut replacements = Vec::new();
        for (name, text) in &self.files {
            let old = files.bytes(name).unwrap_or_default();
            let mark = if old.first().is_some_and(|byte| !byte.is_ascii()) {
                "\u{feff}"
            } else {
                ""
            };
            let line_end = if old.contains(&b'\r') { "\r\n" } else { "\n" };
            let text = format!("{mark}{}", text.replace('\n', line_end));
            let path = files.writable_path(name)?;
            files::require_writable(&path)?;
            replacements.push(Replacement::prepare(&path, text.as_bytes())?);
        }
        replacements.into_iter().try_for_each(Replacement::commit)?;
        let names = self.files.iter().map(|(name, _)| files.display_name(name));
        Ok(names.collect())
    }
}

/// Makes the list if there is none. In one that ends on a line of its own, the value gets a line too.
fn push(list: &mut Item, value: Value) {
    let Some(list) = list.or_insert(Array::new().into()).as_array_mut() else {
        return;
    };
    let end = list.trailing().as_str().unwrap_or_default().to_string();
    match end.rsplit_once('\n') {
        Some((comment, indent)) => {
            list.push_formatted(value.decorated(format!("{comment}\n{indent}  "), ""));
            list.set_trailing(format!("\n{indent}"));
        }
        None => list.push(value),
    }
}
