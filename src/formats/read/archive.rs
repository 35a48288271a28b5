//! Reads a built archive, a judge's export, or loose tests, from a zip or a folder.

use super::pairing;
use super::reader::Reader;
use super::settings::Unfollowed;
use super::tree::Tree;

use crate::formats::format::Format;
use crate::formats::read::config::Unreadable;
use crate::formats::{FORMATS, output_names};
use crate::package::language::Language;
use crate::package::manifest::Manifest;
use crate::support::error::{Refusal, refuse};
use crate::support::words::{counted, first_few, joined, printable};
use crate::support::{files, interrupt, parallel};
use crate::testset::Test;
use anyhow::{Result, bail, ensure};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub use super::reader::Group;
pub use super::settings::ArchiveLimits;
pub use super::stored::{Layout, Member, StoredTest};
pub use super::tree::refuse_other_archives;

pub struct Archive {
    /// `None` for loose tests with no configuration.
    pub format: Option<&'static Format>,
    pub cases: Vec<StoredTest>,
    /// In the archive's order. Empty if its way of scoring is not ours.
    pub groups: Vec<Group>,
    /// The group for each subtask of problem.toml, if their points tell which it is.
    pub subtasks: Option<Vec<Group>>,
    pub limits: ArchiveLimits,
    /// They win over those of its format.
    pub time_factors: Vec<(Language, f64)>,
    pub unfollowed: Vec<Unfollowed>,
    /// Why the judge would not take it as it is.
    pub objections: Vec<String>,
    /// What was skipped, or has no partner.
    pub warnings: Vec<String>,
    /// The zips that lie in a folder. They are not read with it.
    pub zips: Vec<PathBuf>,
    notes: Vec<String>,
    unscorable: Option<String>,
    /// What is plainly broken in its configuration. It is among the objections too.
    damage: Option<String>,
    _unpacked: Tree,
}

/// Each configuration of the problem: its format, its marker, and the folder that holds it.
fn find_configurations(tree: &Tree) -> Result<Vec<(&'static Format, &'static str, String)>> {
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
    if let Some((_, first, first_root)) = found.first()
        && let Some((_, second, second_root)) = found.iter().find(|(.., root)| root != first_root)
    {
        refuse!(
            "it holds more than one problem ({first_root}{first}, {second_root}{second}); give one of them"
        );
    }
    Ok(found)
}

impl Archive {
    pub fn open(path: &Path, manifest: &Manifest) -> Result<Self> {
        let archive = Self::open_with_zips(path, manifest)?;
        if archive.cases.is_empty()
            && let Some(zip) = archive.zips.first()
        {
            refuse!(
                "{}: it holds no test, only archives; give one, such as {}",
                path.display(),
                zip.display()
            );
        }
        Ok(archive)
    }

    /// Also takes a folder that has no tests but those in its [`Self::zips`].
    pub fn open_with_zips(path: &Path, manifest: &Manifest) -> Result<Self> {
        Self::read(path, manifest).map_err(|error| error.context(path.display().to_string()))
    }

    fn read(path: &Path, manifest: &Manifest) -> Result<Self> {
        let mut reader = Reader::new(path, manifest, Tree::open(path)?);
        let mut notes = Vec::from_iter(set_our_output_aside(path, &mut reader.tree));
        let mut format = None;
        let mut damage = None;
        match &find_configurations(&reader.tree)?[..] {
            [] => {}
            [(found, marker, root)] => {
                format = Some(*found);
                reader.settings.harmless_keys = found.harmless_keys;
                reader.marker = marker;
                reader.root = root.clone();
                damage = read_configuration(&mut reader, found)?;
                if damage.is_none() {
                    reader.name_unread_keys(found.descriptive_keys);
                }
                add_objections(&mut reader, found);
                reader.objections.extend(damage.clone());
            }
            [(_, first, _), (_, second, _), ..] => {
                reader.mark_unscorable(format!(
                    "it has both {first} and {second}, and which one counts is unclear"
                ));
            }
        }
        if let [first, ..] = &reader.tree.links_as_text[..] {
            reader.objections.push(format!(
                "symbolic links were unpacked as text ({}, first {first}); use the zip as it was built, or unpack it with `unzip`",
                counted(reader.tree.links_as_text.len(), "file")
            ));
        }
        if damage.is_none() {
            warn_of_other_scoring(&mut reader);
        }
        let zips = set_unused_zips_aside(&mut reader);
        notes.extend(add_unlisted_tests(
            &mut reader,
            format.map_or(&[], |format| format.own_files),
        ));
        if reader.cases.is_empty() && (zips.is_empty() || damage.is_some()) {
            let found: String = (reader.objections.iter().chain(&reader.warnings))
                .map(|warning| format!("\n  - {}", printable(warning)))
                .collect();
            refuse!(
                "it holds no test: no file is named like an input (1.in, input1.txt, in/1.txt), and no judge's configuration lists one{found}"
            );
        }
        let group = |place: usize| reader.groups[place].clone();
        let places = reader.places_of_subtasks();
        Ok(Self {
            format,
            zips,
            notes,
            damage,
            subtasks: places.map(|places| places.into_iter().map(group).collect()),
            limits: reader.settings.limits(),
            time_factors: reader.settings.time_factors.clone(),
            unfollowed: reader.settings.into_unfollowed(),
            cases: reader.cases,
            groups: reader.groups,
            unscorable: reader.unscorable,
            warnings: reader.warnings,
            objections: reader
                .objections
                .iter()
                .map(|text| printable(text))
                .collect(),
            _unpacked: reader.tree,
        })
    }

    /// Whether its time and memory limits, if it has any, are those that `build` would give it.
    pub fn has_limits_of(&self, manifest: &Manifest) -> bool {
        let wanted = self
            .format
            .unwrap_or(&Format::PLAIN)
            .limits(manifest.resources);
        self.limits.with_defaults_from(wanted) == wanted
    }

    /// The groups to score by, in the order of the subtasks where those are known, or why there are none.
    pub fn scoring(&self) -> Result<&[Group]> {
        if let Some(damage) = &self.damage {
            refuse!("{}", printable(damage));
        }
        if let Some(cause) = &self.unscorable {
            bail!("{}", printable(cause));
        }
        if self.groups.is_empty() {
            bail!("it has tests, but no file that gives the scoring");
        }
        let settings = self.unfollowed.iter();
        let decisive: String = (settings.filter(|setting| setting.may_change_a_score))
            .map(|setting| format!("\n  - {}", printable(&setting.words)))
            .collect();
        ensure!(
            decisive.is_empty(),
            "nothing is scored, since these may change a score on the judge and are not followed here:{decisive}\n  \
             To score without them, give a copy that has the settings which `build` writes."
        );
        Ok(self.subtasks.as_ref().unwrap_or(&self.groups))
    }

    /// A line for each setting that this tool ignores.
    pub fn unchecked_settings(&self) -> impl Iterator<Item = String> {
        (self.unfollowed.iter())
            .map(|setting| printable(&format!("not checked or followed here: {}", setting.words)))
    }

    /// What was skipped and can do no harm. Each line starts with the archive's `path`.
    pub fn notes_on(&self, path: &Path) -> impl Iterator<Item = String> {
        let zips = self.zips.iter();
        let zips = zips.map(|zip| format!("skipped {}, an archive of its own", zip.display()));
        let notes = self.notes.iter().cloned().chain(zips);
        notes.map(|note| printable(&format!("{}: {note}", path.display())))
    }

    /// Its [`Self::warnings`], in the same form.
    pub fn warnings_on(&self, path: &Path) -> impl Iterator<Item = String> {
        (self.warnings.iter()).map(|warning| printable(&format!("{}: {warning}", path.display())))
    }

    /// The ids of the subtasks that list a case, if the archive is scored by subtasks.
    pub fn subtasks_of(&self, case: usize) -> Option<Vec<usize>> {
        let listing = (1..)
            .zip(self.subtasks.as_ref()?)
            .filter(|(_, group)| group.cases.binary_search(&case).is_ok());
        Some(listing.map(|(id, _)| id).collect())
    }

    /// Its inputs, in any layout, as tests of the subtasks that list them or whose limits they meet.
    pub fn tests(&self, manifest: &Manifest) -> Result<Vec<Test>> {
        let test = |(index, case): (usize, &StoredTest)| {
            let mut test = case.check(manifest, Layout::Any, &[])?;
            if let Some(listed) = self.subtasks_of(index) {
                test.subtasks.retain(|id| listed.contains(id));
            }
            Ok(test)
        };
        self.cases.iter().enumerate().map(test).collect()
    }

    /// The cases on which a right program may fail, each with a sentence that names the file.
    pub fn faulty_tests(&self, manifest: &Manifest) -> Result<Vec<(usize, String)>> {
        let fault = |&index: &usize| {
            interrupt::check()?;
            let required = self.subtasks_of(index).unwrap_or_default();
            match self.cases[index].check(manifest, Layout::AnyLineEnds, &required) {
                Ok(_) => Ok(None),
                Err(error) if error.is::<Refusal>() => {
                    let words = format!("{error:#}");
                    let sentence = words.lines().next().unwrap_or_default();
                    Ok(Some((index, printable(sentence))))
                }
                Err(error) => Err(error),
            }
        };
        let indices: Vec<usize> = (0..self.cases.len()).collect();
        let faults = parallel::try_map(&indices, fault)?;
        Ok(faults.into_iter().flatten().collect())
    }
}

/// Takes the pages and notes that `build` and `statement` wrote out of a folder's files. Returns a
/// note that names them.
fn set_our_output_aside(folder: &Path, tree: &mut Tree) -> Option<String> {
    if output_names::archives_in(folder).is_empty() {
        return None;
    }
    tree.clutter
        .retain(|name| !output_names::is_output(name) && name != ".gitignore");
    let is_aside = |name: &String| output_names::is_output(name) && !tree.zips.contains_key(name);
    let aside = tree.files.extract_if(.., |name, _| is_aside(name));
    let mut names: Vec<String> = aside
        .map(|(name, _)| name.split_inclusive('/').next().unwrap_or_default().into())
        .collect();
    names.dedup();
    (!names.is_empty()).then(|| format!("skipped, as they hold no test: {}", joined(names)))
}

/// Reads as much as can be read, so that the tests are checked whatever the configuration is like.
/// Returns what is plainly broken in it.
fn read_configuration(reader: &mut Reader, format: &Format) -> Result<Option<String>> {
    match (format.read)(reader) {
        Ok(()) if reader.groups.is_empty() => {
            reader.mark_unscorable(format!("{} gives no subtask", reader.marker));
        }
        Ok(()) => {}
        Err(error) if error.is::<Unreadable>() => reader.mark_unscorable(format!("{error:#}")),
        Err(error) if error.is::<Refusal>() => {
            reader.groups.clear();
            return Ok(Some(format!("{error:#}")));
        }
        Err(error) => return Err(error),
    }
    Ok(None)
}

fn warn_of_other_scoring(reader: &mut Reader) {
    const CONSEQUENCE: &str = "its inputs are held only to the limits of the whole problem";
    if let Some(cause) = &reader.unscorable {
        reader.groups.clear();
        reader.warnings.push(format!("{cause}; {CONSEQUENCE}"));
    } else if !reader.groups.is_empty() && reader.places_of_subtasks().is_none() {
        let scores: Vec<String> = reader
            .groups
            .iter()
            .map(|group| group.score.to_string())
            .collect();
        reader.warnings.push(format!(
            "its scores ({}) are not those of problem.toml, or do not tell which subtask is which, so {CONSEQUENCE}",
            first_few(&scores)
        ));
    }
}

/// Adds what any judge may object to, and names the judge in each objection.
fn add_objections(reader: &mut Reader, format: &Format) {
    let judge = format.judge;
    if let Some((wanted, found)) = reader.renamed.first() {
        let count = reader.renamed.len();
        reader.objections.push(format!(
            "it looks for {wanted}, but the file is {found} ({count} such in all)"
        ));
    }
    let resources = reader
        .settings
        .limits()
        .with_defaults_from(reader.manifest.resources);
    let is_meant_to_exceed = format
        .full_archive_name()
        .is_some_and(|name| reader.path.ends_with(name));
    for excess in format.excess(&reader.footprint, &resources) {
        if !format.caps_are_often_waived || excess.is_of_a_limit() {
            reader.objections.push(excess.to_string());
        } else if !is_meant_to_exceed {
            reader.warnings.push(format!(
                "{judge} takes it only from those who may manage problems: {excess}"
            ));
        }
    }
    for objection in &mut reader.objections {
        *objection = format!("{judge} would not take it: {objection}");
    }
}

/// Pairs the files that no configuration has listed, and warns of the rest. Returns the notes.
fn add_unlisted_tests(reader: &mut Reader, own_files: &[&str]) -> Vec<String> {
    let is_own = |name: &str| {
        let may_be_test = files::has_ending(name, "in out ans");
        let covers = |start: &str, name: &str| {
            name.starts_with(start) && (start.ends_with('/') || !may_be_test)
        };
        name.strip_prefix(&reader.root)
            .is_some_and(|name| own_files.iter().any(|start| covers(start, name)))
    };
    let listed_paths: HashSet<_> = reader
        .used
        .iter()
        .filter_map(|name| reader.tree.files.get(name))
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
        reader
            .cases
            .push(StoredTest::new(member(input), answer.map(member)));
        // In a plain folder, a setter may be checking inputs before their answers are made.
        if answer.is_none() && (reader.tree.is_zip || !reader.marker.is_empty()) {
            reader
                .objections
                .push(format!("{input} has no answer, so no judge can use it"));
        } else if answer.is_none() {
            reader.warnings.push(format!("{input} has no answer"));
        }
    }
    let irregular: Vec<&str> = reader.tree.irregular.iter().map(String::as_str).collect();
    for (names, why) in [
        (pairing.lone_answers, "an answer with no input of its own"),
        (pairing.others, "which is named like no input or answer"),
        (irregular, "which is no regular file"),
    ] {
        let warnings = names.iter().map(|name| format!("skipped {name}, {why}"));
        reader.warnings.extend(warnings);
    }
    // macOS puts a `._` file beside each other one, which holds no test whatever its ending.
    for name in &reader.tree.clutter {
        if files::has_ending(name, "in out ans") && !name.contains("._") {
            reader
                .warnings
                .push(format!("skipped {name}, which is hidden"));
        }
    }
    let clutter = joined(reader.tree.clutter.iter().filter(|name| !is_own(name)));
    let mut notes = Vec::new();
    if !clutter.is_empty() {
        notes.push(format!("skipped as hidden or left by a system: {clutter}"));
    }
    if let Some(encoding) = reader.tree.encoding {
        notes.push(format!("names that are not UTF-8 were read as {encoding}"));
    }
    notes
}

/// A zip that no configuration names is an archive of its own.
fn set_unused_zips_aside(reader: &mut Reader) -> Vec<PathBuf> {
    let mut zips = Vec::new();
    for (name, path) in std::mem::take(&mut reader.tree.zips) {
        if !reader.used.contains(&name) {
            reader.tree.files.remove(&name);
            zips.push(path);
        }
    }
    zips
}
