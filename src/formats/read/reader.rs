//! The helpers with which a judge's module reads its configuration and collects the tests that it lists.

use super::settings::{MISSING, Settings};
use super::stored::{Member, StoredTest};
use super::tree::Tree;
use crate::formats::caps::Footprint;
use crate::formats::read::config::{Node, Unreadable};
use crate::package::NAME;
use crate::package::manifest::Manifest;
use crate::support::error::{Refusal, refuse};
use crate::support::files;
use crate::support::reading::decode;
use crate::testset::audit::Gap;
use anyhow::Result;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// A configuration file is a few kilobytes.
const MAX_CONFIG_BYTES: usize = 4 << 20;

/// Tests that win their points together or not at all.
#[derive(Clone)]
pub struct Group {
    pub score: u32,
    /// With those of the subtasks that it depends on, in order.
    pub cases: Vec<usize>,
}

/// Names are relative to the problem's folder.
pub struct Reader<'a> {
    /// The zip or the folder.
    pub path: &'a Path,
    pub manifest: &'a Manifest,
    pub tree: Tree,
    /// The folders above the problem's files, with a final `/`.
    pub root: String,
    /// The file that marked the format.
    pub marker: &'static str,
    pub cases: Vec<StoredTest>,
    /// The place of each case, by the paths of its two files.
    case_places: HashMap<(PathBuf, PathBuf), usize>,
    /// The same, by their checksums, since a shared test is often stored again wherever it counts.
    places_by_checksum: HashMap<String, usize>,
    pub groups: Vec<Group>,
    /// Why the groups do not give the judge's score.
    pub unscorable: Option<String>,
    pub settings: Settings,
    /// The names of the files that were read or listed.
    pub used: HashSet<String>,
    /// The configuration files that were read.
    pub configs: Vec<Node>,
    /// Answers found under another ending: the name asked for, and the name found.
    pub renamed: Vec<(String, String)>,
    /// Why the judge would not take it as it is.
    pub objections: Vec<String>,
    pub warnings: Vec<String>,
    pub footprint: Footprint,
}

impl<'a> Reader<'a> {
    pub fn new(path: &'a Path, manifest: &'a Manifest, tree: Tree) -> Self {
        Self {
            path,
            manifest,
            tree,
            root: String::new(),
            marker: "",
            cases: Vec::new(),
            groups: Vec::new(),
            unscorable: None,
            settings: Settings::default(),
            places_by_checksum: HashMap::new(),
            used: HashSet::new(),
            configs: Vec::new(),
            case_places: HashMap::new(),
            renamed: Vec::new(),
            objections: Vec::new(),
            warnings: Vec::new(),
            footprint: Footprint::default(),
        }
    }

    pub fn all_names(&self) -> impl Iterator<Item = &str> {
        self.tree.files.keys().map(String::as_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all_names()
            .filter_map(|name| name.strip_prefix(&self.root))
    }

    pub fn find(&self, name: &str) -> Option<Member> {
        let name = format!("{}{name}", self.root);
        let path = self.tree.files.get(&name)?.clone();
        Some(Member { name, path })
    }

    fn require(&self, name: &str) -> Result<Member, Refusal> {
        let missing = || Refusal(format!("{}{name} is listed, but missing", self.root));
        self.find(name).ok_or_else(missing)
    }

    pub fn config(&mut self, name: &str) -> Result<Node> {
        let text = self.text(name)?;
        let config = Node::parse(&text, &format!("{}{name}", self.root))?;
        self.configs.push(config.clone());
        Ok(config)
    }

    /// For a configuration that is no YAML, once its lines are split into keys and values.
    pub fn config_of_pairs(&mut self, name: &str, pairs: &[(&str, &str)]) -> Node {
        let config = Node::of_pairs(pairs.iter().copied(), &format!("{}{name}", self.root));
        self.configs.push(config.clone());
        config
    }

    pub fn text(&mut self, name: &str) -> Result<String> {
        let Member { name, path } = self.require(name)?;
        self.used.insert(name.clone());
        let bytes = files::read(&path)?;
        if bytes.len() > MAX_CONFIG_BYTES {
            refuse!(
                "{name} is over the limit of {}",
                crate::support::words::human_size(MAX_CONFIG_BYTES as u64)
            );
        }
        decode::text(&bytes, &name).map_err(|error| Unreadable(error.to_string()).into())
    }

    pub fn unpack_inner(&mut self, name: &str) -> Result<()> {
        let Member { name, path } = self.require(name)?;
        self.used.insert(name.clone());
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
    pub fn add_case(&mut self, input: &str, answer: &str) -> Result<usize> {
        let input = self.require(input)?;
        let stem = answer.rsplit_once('.').map_or(answer, |(stem, _)| stem);
        let found = self
            .require(answer)
            .or_else(|missing| self.find_answer(stem).ok_or(missing))?;
        self.used.extend([input.name.clone(), found.name.clone()]);
        let paths = (input.path.clone(), found.path.clone());
        if let Some(&index) = self.case_places.get(&paths) {
            return Ok(index);
        }
        if self.find(answer).is_none() {
            self.renamed.push((answer.to_string(), found.name.clone()));
        }
        let checksum = files::sha256(&input.read()?) + &files::sha256(&found.read()?);
        let places = self.places_by_checksum.entry(checksum);
        let index = *places.or_insert(self.cases.len());
        self.case_places.insert(paths, index);
        let test = StoredTest::new(input, Some(found));
        match self.cases.get_mut(index) {
            Some(original) => original.copies.push(test),
            None => self.cases.push(test),
        }
        Ok(index)
    }

    /// `requires` holds the ids of earlier groups.
    pub fn add_group(
        &mut self,
        score: u32,
        files: Vec<(String, String)>,
        requires: &[usize],
    ) -> Result<()> {
        let mut inputs = HashMap::new();
        for (input, answer) in files {
            let case = self.add_case(&input, &answer)?;
            if let Some(twin) = inputs
                .insert(case, input.clone())
                .filter(|twin| *twin != input)
            {
                let warning = Gap::EqualInputs(twin, input);
                self.warnings.push(warning.to_string());
            }
        }
        let mut cases = Vec::from_iter(inputs.into_keys());
        if cases.is_empty() {
            refuse!("the subtask of {score} points has no test");
        }
        for &required in requires {
            let Some(group) = required
                .checked_sub(1)
                .and_then(|index| self.groups.get(index))
            else {
                refuse!(
                    "the subtask of {score} points depends on one that does not come before it"
                );
            };
            cases.extend(&group.cases);
        }
        cases.sort_unstable();
        cases.dedup();
        self.groups.push(Group { score, cases });
        Ok(())
    }

    /// For other people's data, whose tests can be checked but whose scoring we cannot follow.
    pub fn mark_unscorable(&mut self, cause: String) {
        self.unscorable.get_or_insert(cause);
    }

    /// `all_or_nothing` has the judge's names for the ways to score that we follow.
    pub fn check_scoring_type(&mut self, file: &str, found: &str, all_or_nothing: &[&str]) {
        if !all_or_nothing.contains(&found) {
            self.mark_unscorable(format!(
                "{file} scores by `{found}`, but only subtasks that are all or nothing (`{}`) can be scored here",
                all_or_nothing[0]
            ));
        }
    }

    /// Points that we cannot read, such as 12.5, stop the scoring, but not the listing of tests.
    pub fn points_or_zero(&mut self, points: Result<u32>) -> u32 {
        points.unwrap_or_else(|error| {
            self.mark_unscorable(error.to_string());
            0
        })
    }

    /// The place of the group that stands for each subtask of problem.toml. Only their points can tell:
    /// they must come in the same order, or else all differ. A group of 0 points, as for the samples,
    /// stands for none.
    pub fn places_of_subtasks(&self) -> Option<Vec<usize>> {
        let ours = self.manifest.subtasks.iter().map(|subtask| subtask.score);
        let points = |place: &usize| self.groups[*place].score;
        let scored = Vec::from_iter((0..self.groups.len()).filter(|place| points(place) > 0));
        if self.unscorable.is_some() || scored.len() != ours.len() {
            return None;
        }
        if scored.iter().map(points).eq(ours.clone()) {
            return Some(scored);
        }
        let mut unmatched: HashMap<u32, usize> =
            scored.iter().map(|place| (points(place), *place)).collect();
        ours.map(|score| unmatched.remove(&score)).collect()
    }

    /// For a setting whose default is not the value that we write.
    pub fn expect(&mut self, config: &Node, key: &str, ours: &str) {
        config.accept(key, ours);
        if !config.has(key) {
            let place = format!("{}: {key}", config.place());
            self.settings.note_unfollowed_key(key, MISSING, &place);
        }
    }

    /// The problem's short name. An archive may have been built before that was set.
    pub fn short_name(&self) -> &'a str {
        if self.root == format!("{NAME}/") {
            NAME
        } else {
            &self.manifest.short_name
        }
    }

    /// Names each key that the judge's module has not read, once, unless it is `descriptive`.
    pub fn name_unread_keys(&mut self, descriptive: &[&str]) {
        let mut named = HashSet::new();
        for (key, place) in self
            .configs
            .iter()
            .flat_map(|config| config.unread_keys(descriptive))
        {
            if named.insert(key.clone()) {
                self.settings.note_unfollowed_key(&key, "a setting", &place);
            }
        }
    }

    /// Notes the first file whose name starts with each of these, with what it means.
    pub fn note_unfollowed_files(&mut self, starts: &[(&str, &str)]) {
        for (start, what) in starts {
            let file = self.names().find(|name| name.starts_with(start));
            if let Some(file) = file.map(String::from) {
                self.settings.note_unfollowed(what, &file);
            }
        }
    }

    pub fn expect_no_top_folder(&mut self) {
        if self.tree.is_zip && !self.root.is_empty() {
            self.objections.push(format!(
                "the files must be at the top, but are in {}",
                self.root
            ));
        }
    }

    /// The steps for our own problem name its folder. Another problem may be in any.
    pub fn expect_our_top_folder(&mut self) {
        if self.places_of_subtasks().is_some() {
            self.expect_top_folder(Some(self.short_name()));
        }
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

    /// Of everything in a zip, clutter included.
    pub fn whole_footprint(&self) -> Footprint {
        Footprint {
            files: self.tree.entry_count as u64,
            bytes: self.tree.unpacked_bytes,
            zipped_bytes: self.path.metadata().map_or(0, |metadata| metadata.len()),
            cases: self.cases.len() as u64,
        }
    }
}
