//! Reads a built archive, a judge's export, or loose tests, from a zip or a folder.

use super::format::Format;
use super::reader::Reader;
use super::tree::Tree;
use super::{FORMATS, pairing};
use crate::error::refuse;
use crate::package::manifest::Manifest;
use crate::reading::lenient;
use crate::terminal::{note, warn};
use crate::testset::{Test, digest::Digest};
use crate::words::{joined, printable};
use crate::{checker, files};
use anyhow::Result;
use std::collections::HashSet;
use std::path::Path;

pub use super::reader::{Group, Member, StoredTest};
pub use super::tree::refuse_other_archives;

pub struct Archive {
    /// `None` for loose tests with no configuration.
    pub format: Option<&'static Format>,
    pub cases: Vec<StoredTest>,
    pub groups: Vec<Group>,
    /// Whether the groups stand for the subtasks of problem.toml.
    pub is_by_subtasks: bool,
    /// Why the judge would not take it as it is.
    pub objections: Vec<String>,
    /// What was skipped, or has no partner.
    pub warnings: Vec<String>,
    notes: Vec<String>,
    _unpacked: Tree,
}

/// The format, its marker, and the folder that holds the problem.
fn recognise(tree: &Tree) -> Result<Option<(&'static Format, &'static str, String)>> {
    let mut found: Vec<(&Format, &str, String)> = Vec::new();
    for name in tree.files.keys() {
        let mut markers = FORMATS
            .iter()
            .flat_map(|format| format.markers.iter().map(move |&marker| (format, marker)));
        found.extend(markers.find_map(|(format, marker)| {
            let root = name
                .strip_suffix(marker)
                .filter(|root| root.is_empty() || root.ends_with('/'))?;
            Some((format, marker, root.to_string()))
        }));
    }
    // A format that extends another has that one's marker among its own files. And a later marker
    // of a format is a common name, which counts only where there is no other.
    let all = found.clone();
    found.retain(|(format, marker, root)| {
        let owns = |(other, _, other_root): &(&Format, &str, String)| {
            other.name != format.name && other_root == root && other.own_files.contains(marker)
        };
        !all.iter().any(owns) && (all.len() == 1 || *marker == format.markers[0])
    });
    if let [(_, first, first_root), (_, second, second_root), ..] = &found[..] {
        refuse!(
            "it holds more than one problem ({first_root}{first}, {second_root}{second}); give one of them"
        );
    }
    Ok(found.pop())
}

impl Archive {
    pub fn open(path: &Path, manifest: &Manifest) -> Result<Self> {
        Self::read(path, manifest).map_err(|error| error.context(path.display().to_string()))
    }

    fn read(path: &Path, manifest: &Manifest) -> Result<Self> {
        let tree = Tree::open(path)?;
        let (format, marker, root) = recognise(&tree)?
            .map_or((None, "", String::new()), |(format, marker, root)| {
                (Some(format), marker, root)
            });
        let mut reader = Reader {
            path,
            manifest,
            tree,
            root,
            marker,
            cases: Vec::new(),
            groups: Vec::new(),
            is_by_subtasks: format.is_some(),
            copies: None,
            used: Vec::new(),
            renamed: Vec::new(),
            objections: Vec::new(),
            warnings: Vec::new(),
            footprint: Default::default(),
        };
        if let Some(format) = format {
            (format.read)(&mut reader)?;
            if reader.is_by_subtasks && reader.groups.is_empty() {
                refuse!("{marker} gives no subtask");
            }
            if let Some((wanted, found)) = reader.renamed.first() {
                let count = reader.renamed.len();
                reader.objections.push(format!(
                    "it looks for {wanted}, but the file is {found} ({count} such in all)"
                ));
            }
            reader
                .objections
                .extend((format.caps)(&reader.footprint, &manifest.resources));
        }
        let notes = add_unlisted(&mut reader, format.map_or(&[], |format| format.own_files));
        if reader.cases.is_empty() {
            let found: String = reader
                .warnings
                .iter()
                .map(|warning| format!("\n  - {}", printable(warning)))
                .collect();
            refuse!(
                "it holds no test: no file is named like an input (1.in, input1.txt, in/1.txt), and none gives a judge's scoring{found}"
            );
        }
        let judge = format.map_or("", |format| format.judge);
        Ok(Self {
            format,
            notes,
            cases: reader.cases,
            groups: reader.groups,
            is_by_subtasks: reader.is_by_subtasks,
            warnings: reader.warnings,
            objections: reader
                .objections
                .iter()
                .map(|reason| format!("{judge} would not take it: {reason}"))
                .collect(),
            _unpacked: reader.tree,
        })
    }

    /// Names all that was not read as a test.
    pub fn report(&self, path: &Path) {
        let placed = |text: &String| printable(&format!("{}: {text}", path.display()));
        self.notes.iter().map(placed).for_each(note);
        self.warnings.iter().map(placed).for_each(warn);
    }

    /// The ids of the subtasks that list a case, if the archive is scored by subtasks.
    pub fn subtasks_of(&self, case: usize) -> Option<Vec<usize>> {
        let listing = (1..)
            .zip(&self.groups)
            .filter(|(_, group)| group.cases.contains(&case));
        self.is_by_subtasks
            .then(|| listing.map(|(id, _)| id).collect())
    }

    /// Its inputs, in any layout, as tests of the subtasks that list them or whose limits they meet.
    pub fn tests(&self, manifest: &Manifest) -> Result<Vec<Test>> {
        let test = |(index, StoredTest { input, answer }): (usize, &StoredTest)| {
            let bytes = files::read(&input.path)?;
            let read = lenient::read_input(&bytes[..], &manifest.limits)
                .map_err(|error| lenient::named(&input.name, error))?;
            let digest = Digest::of(&read);
            let (mut subtasks, listed) = (
                manifest.subtasks_of(&digest.counts),
                self.subtasks_of(index),
            );
            subtasks.retain(|id| listed.as_ref().is_none_or(|listed| listed.contains(id)));
            let test = Test::foreign(input.name.clone(), digest, &bytes, subtasks);
            check_answer(answer.as_ref(), &test)?;
            Ok(test)
        };
        self.cases.iter().enumerate().map(test).collect()
    }
}

pub fn check_answer(answer: Option<&Member>, test: &Test) -> Result<()> {
    let Some(answer) = answer else { return Ok(()) };
    if let Err(mismatch) = checker::compare(&files::read(&answer.path)?, &test.answer_file()) {
        refuse!(
            "{}: it is not the reference's answer: {mismatch}",
            answer.name
        );
    }
    Ok(())
}

/// Pairs the files that no configuration has listed, and warns of the rest. Returns the notes.
fn add_unlisted(reader: &mut Reader, own_files: &[&str]) -> Vec<String> {
    let used: HashSet<&String> = reader.used.iter().collect();
    let is_own = |name: &str| {
        name.strip_prefix(&reader.root)
            .is_some_and(|name| own_files.iter().any(|own| name.starts_with(own)))
    };
    let listed_paths: HashSet<_> = used
        .iter()
        .filter_map(|name| reader.tree.files.get(*name))
        .collect();
    let unlisted = reader
        .tree
        .files
        .iter()
        .filter(|(name, path)| !is_own(name) && !listed_paths.contains(path));
    let pairing = pairing::pair(&unlisted.map(|(name, _)| name.as_str()).collect::<Vec<_>>());

    let member = |name: &str| Member {
        name: name.to_string(),
        path: reader.tree.files[name].clone(),
    };
    for &(input, answer) in &pairing.tests {
        reader.cases.push(StoredTest {
            input: member(input),
            answer: answer.map(member),
        });
        reader
            .warnings
            .extend(answer.is_none().then(|| format!("{input} has no answer")));
    }
    reader.warnings.extend(
        pairing
            .lone_answers
            .iter()
            .map(|name| format!("skipped {name}, an answer with no input of its own")),
    );
    reader.warnings.extend(
        pairing
            .others
            .iter()
            .map(|name| format!("skipped {name}, which is named like no input or answer")),
    );
    reader.warnings.extend(
        reader
            .tree
            .irregular
            .iter()
            .map(|name| format!("skipped {name}, which is no regular file")),
    );

    let clutter = joined(reader.tree.clutter.iter().filter(|name| !is_own(name)));
    let clutter =
        (!clutter.is_empty()).then(|| format!("skipped as hidden or left by a system: {clutter}"));
    let encoding = reader
        .tree
        .encoding
        .map(|encoding| format!("names that are not UTF-8 were read as {encoding}"));
    clutter.into_iter().chain(encoding).collect()
}
