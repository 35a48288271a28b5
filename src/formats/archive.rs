//! Reads a built archive, or a folder, back into tests and scoring.

use super::tree::Tree;
use crate::error::{Refusal, refuse};
use crate::files;
use crate::formats::{FORMATS, Footprint, Format};
use crate::package::manifest::Resources;
use crate::reading::decode;
use crate::words::joined;
use anyhow::Result;
use serde::de::DeserializeOwned;
use std::path::{Path, PathBuf};

/// A configuration file is a few kilobytes.
const MAX_CONFIG_BYTES: usize = 4 << 20;

/// A file, by its name in the archive and its place on disk.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub path: PathBuf,
}

pub struct Case {
    pub input: Member,
    /// Only a loose input may lack one.
    pub answer: Option<Member>,
}

/// A subtask. Its id is its place, counted from 1.
#[derive(Clone)]
pub struct Group {
    pub score: u32,
    /// With those of the subtasks that it depends on, in order.
    pub cases: Vec<usize>,
}

pub struct Archive {
    /// `None` for loose tests with no configuration.
    pub format: Option<&'static Format>,
    pub cases: Vec<Case>,
    pub groups: Vec<Group>,
    /// Why the judge would not take it as it is.
    objections: Vec<String>,
    _unpacked: Tree,
}

impl Archive {
    pub fn open(path: &Path, resources: &Resources) -> Result<Self> {
        Self::read(path, resources).map_err(|error| error.context(path.display().to_string()))
    }

    fn read(path: &Path, resources: &Resources) -> Result<Self> {
        let tree = Tree::open(path)?;
        let mut found = FORMATS.iter().flat_map(|format| {
            let roots = tree
                .files
                .keys()
                .filter_map(|name| name.strip_suffix(format.marker));
            let roots = roots.filter(|root| root.is_empty() || root.ends_with('/'));
            roots.map(move |root| (format, root.to_string()))
        });
        let (format, root) = found.next().unzip();
        if let (Some(first), Some((other, second))) = (format.zip(root.as_ref()), found.next()) {
            let (first, second) = (
                format!("{}{}", first.1, first.0.marker),
                second + other.marker,
            );
            refuse!("it holds more than one problem ({first}, {second}); give one of them");
        }
        let mut reader = Reader {
            tree,
            root: root.unwrap_or_default(),
            cases: Vec::new(),
            groups: Vec::new(),
            renamed: Vec::new(),
            objections: Vec::new(),
            footprint: Footprint::default(),
        };
        if let Some(format) = format {
            (format.read)(&mut reader)?;
            if reader.groups.is_empty() {
                refuse!("{} gives no subtask", format.marker);
            }
            reader.object_to_renamed();
            reader
                .objections
                .extend((format.caps)(&reader.footprint, resources));
        }
        reader.add_unlisted_inputs();
        if reader.cases.is_empty() {
            let markers = joined(FORMATS.iter().map(|format| format.marker));
            refuse!("it holds no test: no *.in file, and none of {markers}");
        }
        let Reader {
            tree,
            cases,
            groups,
            objections,
            ..
        } = reader;
        Ok(Self {
            format,
            cases,
            groups,
            objections,
            _unpacked: tree,
        })
    }

    /// The ids of the subtasks that list a case.
    pub fn subtasks_of(&self, case: usize) -> impl Iterator<Item = usize> {
        let groups = (1..).zip(&self.groups);
        groups.filter_map(move |(id, group)| group.cases.contains(&case).then_some(id))
    }

    pub fn objection_messages(&self) -> impl Iterator<Item = String> {
        let judge = self.format.map_or("", |format| format.judge);
        (self.objections.iter()).map(move |reason| format!("{judge} would not take it: {reason}"))
    }
}

/// What a format's module reads with. Names are relative to the problem's folder.
pub struct Reader {
    tree: Tree,
    /// The folders above the problem's files, with a final `/`.
    root: String,
    cases: Vec<Case>,
    groups: Vec<Group>,
    /// Answers found under another ending: the name asked for, and the name found.
    renamed: Vec<(String, String)>,
    pub objections: Vec<String>,
    pub footprint: Footprint,
}

impl Reader {
    pub fn all_names(&self) -> impl Iterator<Item = &str> {
        self.tree.files.keys().map(String::as_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all_names()
            .filter_map(|name| name.strip_prefix(&self.root))
    }

    fn find(&self, name: &str) -> Option<Member> {
        let name = format!("{}{name}", self.root);
        let path = self.tree.files.get(&name)?.clone();
        Some(Member { name, path })
    }

    fn require(&self, name: &str) -> Result<Member, Refusal> {
        let missing = || Refusal(format!("{}{name} is listed, but missing", self.root));
        self.find(name).ok_or_else(missing)
    }

    pub fn yaml<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        let Member { name, path } = self.require(name)?;
        let bytes = files::read(&path)?;
        if bytes.len() > MAX_CONFIG_BYTES {
            refuse!(
                "{name} is over the limit of {}",
                crate::words::size(MAX_CONFIG_BYTES as u64)
            );
        }
        yaml_serde::from_str(&decode::text(&bytes, &name)?)
            .or_else(|error| refuse!("{name}: {error}"))
    }

    pub fn unpack_inner(&mut self, name: &str) -> Result<()> {
        let Member { name, path } = self.require(name)?;
        self.tree
            .unpack(&path, &self.root)
            .map_err(|error| error.context(name))
    }

    /// An answer file, under either of the usual endings.
    fn find_answer(&self, stem: &str) -> Option<Member> {
        ["out", "ans"]
            .iter()
            .find_map(|ending| self.find(&format!("{stem}.{ending}")))
    }

    /// The place of a case, which is added if it is new.
    pub fn case(&mut self, input: &str, answer: &str) -> Result<usize> {
        let input = self.require(input)?;
        let stem = answer.rsplit_once('.').map_or(answer, |(stem, _)| stem);
        let found = self
            .require(answer)
            .or_else(|missing| self.find_answer(stem).ok_or(missing))?;
        let is_same = |case: &Case| {
            case.input.path == input.path
                && case.answer.as_ref().is_some_and(|a| a.path == found.path)
        };
        if let Some(index) = self.cases.iter().position(is_same) {
            return Ok(index);
        }
        if self.find(answer).is_none() {
            self.renamed.push((answer.to_string(), found.name.clone()));
        }
        self.cases.push(Case {
            input,
            answer: Some(found),
        });
        Ok(self.cases.len() - 1)
    }

    /// `requires` holds the ids of earlier groups.
    pub fn add_group(
        &mut self,
        score: u32,
        files: impl Iterator<Item = (String, String)>,
        requires: &[usize],
    ) -> Result<()> {
        let id = self.groups.len() + 1;
        let mut cases: Vec<usize> = files
            .map(|(input, answer)| self.case(&input, &answer))
            .collect::<Result<_>>()?;
        if cases.is_empty() {
            refuse!("subtask {id} has no test");
        }
        for &required in requires {
            let Some(group) = required
                .checked_sub(1)
                .and_then(|index| self.groups.get(index))
            else {
                refuse!("subtask {id} depends on a subtask that does not come before it");
            };
            cases.extend(&group.cases);
        }
        cases.sort_unstable();
        cases.dedup();
        self.groups.push(Group { score, cases });
        Ok(())
    }

    pub fn require_all_or_nothing(&self, file: &str, found: &str, expected: &str) -> Result<()> {
        if found != expected {
            refuse!("{file} scores by `{found}`, but subtasks are all or nothing: `{expected}`");
        }
        Ok(())
    }

    /// Objects unless a zip has one top folder, of this name if one is given.
    pub fn expect_top_folder(&mut self, name: Option<&str>) {
        let folder = self.root.trim_end_matches('/');
        let fits = name.map_or(!folder.is_empty() && !folder.contains('/'), |name| {
            name == folder
        });
        if self.tree.is_zip && !fits {
            let wanted = name.map_or("one top folder".into(), |name| {
                format!("the top folder {name}/")
            });
            let found = if folder.is_empty() {
                "at the top"
            } else {
                &format!("in {folder}/")
            };
            self.objections
                .push(format!("the files must be in {wanted}, but are {found}"));
        }
    }

    pub fn expect_file(&mut self, description: &str, matches: impl Fn(&str) -> bool) {
        if !self.names().any(matches) {
            self.objections.push(format!("it has no {description}"));
        }
    }

    pub fn footprint_of(&self, folder: &str) -> Footprint {
        let members = self.names().filter(|name| name.starts_with(folder));
        let sizes = members.filter_map(|name| Some(self.find(name)?.path.metadata().ok()?.len()));
        let sizes: Vec<u64> = sizes.collect();
        Footprint {
            files: sizes.len(),
            bytes: sizes.iter().sum(),
            cases: self.cases.len(),
        }
    }

    /// Of everything in a zip, clutter included.
    pub fn whole_footprint(&self) -> Footprint {
        let (files, bytes) = (self.tree.entry_count, self.tree.unpacked_bytes);
        Footprint {
            files,
            bytes,
            cases: self.cases.len(),
        }
    }

    fn object_to_renamed(&mut self) {
        if let Some((wanted, found)) = self.renamed.first() {
            let count = self.renamed.len();
            self.objections.push(format!(
                "it looks for {wanted}, but the file is {found} ({count} such in all)"
            ));
        }
    }

    fn add_unlisted_inputs(&mut self) {
        self.root.clear();
        let mut unlisted = Vec::new();
        for (name, path) in &self.tree.files {
            let listed = self.cases.iter().any(|case| case.input.path == *path);
            if let Some(stem) = name.strip_suffix(".in").filter(|_| !listed) {
                let input = Member {
                    name: name.clone(),
                    path: path.clone(),
                };
                unlisted.push(Case {
                    input,
                    answer: self.find_answer(stem),
                });
            }
        }
        self.cases.extend(unlisted);
    }
}
