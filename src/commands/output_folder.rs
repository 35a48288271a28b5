//! Tells the user of all that lies in the output folder and is not what the package would write now.

use super::build::contest;
use crate::formats::contents::Contents;
use crate::formats::outdated;
use crate::formats::output_names::{CONTEST_SEED, JUDGES_KEY, UNPACKED, is_output, is_page};
use crate::package::Package;
use crate::support::files;
use crate::support::output::{self, Output};
use crate::support::terminal::{note, warn};
use crate::support::words::{first_few, joined, printable};
use crate::testset::SeedChoice;
use anyhow::Result;
use std::collections::BTreeMap;
use std::path::Path;

/// For each archive and for the unpacked tests, the seed that they came from: one of the two words
/// below, or a number. A contest's own seed is never copied here.
const SEEDS: &str = ".leftovers-seeds";
const PUBLIC: &str = "public";
const CONTEST: &str = "contest";

pub struct OutputFolder<'a> {
    package: &'a Package,
    path: &'a Path,
    seeds: BTreeMap<String, String>,
}

impl<'a> OutputFolder<'a> {
    pub fn read(package: &'a Package, path: &'a Path) -> Self {
        let mut seeds = output::read_record(&path.join(SEEDS));
        seeds.retain(|name, _| path.join(name).exists());
        Self {
            package,
            path,
            seeds,
        }
    }

    /// Records that these archives are being replaced. Returns a warning for each one whose secret
    /// tests are lost by that.
    pub fn stage_seeds(
        &mut self,
        output: &Output,
        seed_choice: &SeedChoice,
        archives: &[&str],
    ) -> Result<Vec<String>> {
        let new = self.seed_label(seed_choice);
        let mut warnings = Vec::new();
        for &name in archives {
            let path = self.path.join(name);
            let held = match self.seeds.insert(name.into(), new.clone()) {
                Some(old) if old != new && old != PUBLIC => "held secret tests",
                // An earlier release kept no record.
                None if path.exists() && new != CONTEST && self.has_contest() => {
                    "may have held the contest's tests"
                }
                _ => continue,
            };
            warnings.push(format!("replaced {}, which {held}", path.display()));
        }
        self.seeds.insert(UNPACKED.into(), new);
        output.stage(SEEDS, output::record_lines(&self.seeds).as_bytes())?;
        Ok(warnings)
    }

    /// `written` has the files that this command has just written, and `built` what a build made.
    pub fn report(&self, written: &[String], built: Option<&Contents>) {
        let (ours, foreign) = self.other_entries(written);
        let (pages, mut of_builds): (Vec<_>, Vec<_>) =
            ours.into_iter().partition(|name| is_page(name));
        let is_outdated =
            |name: &&String| !outdated::page_is_current(self.package, self.path, name);
        self.warn_if_any(
            pages.iter().filter(is_outdated),
            "`leftovers statement` (with --pdf for the PDFs)",
        );

        let mut remade = None;
        if built.is_none() && !of_builds.is_empty() {
            let make = |seed_choice| Contents::make(self.package, seed_choice, |_, _| Ok(())).ok();
            remade = self.last_seed_choice().and_then(make);
        }
        if let Some(contents) = built.or(remade.as_ref()) {
            of_builds.retain(|name| !self.warn_of_other_seed(name, &contents.seed_choice));
            of_builds.retain(|name| !outdated::is_current(contents, self.path, name));
        }
        self.warn_if_any(of_builds.iter(), "`leftovers build` with their --format");
        if !foreign.is_empty() {
            let folder = self.path.display();
            note(printable(&format!(
                "{folder} also holds what this package does not write: {}",
                first_few(&foreign)
            )));
        }
    }

    /// What the folder holds besides `written`: under the tool's own names, and under others.
    fn other_entries(&self, written: &[String]) -> (Vec<String>, Vec<String>) {
        let mut names = files::names_in(self.path);
        // A folder beside an archive may still hold a picture that is no longer used.
        names.retain(|name| {
            !written.contains(name) && !files::is_clutter(name) && name != CONTEST_SEED
        });
        let (mut ours, mut foreign): (Vec<_>, Vec<_>) = names
            .into_iter()
            .partition(|name| is_output(name) || name == UNPACKED);
        let recorded = output::recorded_files(self.path);
        if recorded.is_empty() || written.iter().any(|name| recorded.contains_key(name)) {
            ours.retain(|name| name != UNPACKED);
        }
        let unpacked = files::names_in(&self.path.join(UNPACKED)).into_iter();
        let unpacked = unpacked.map(|name| format!("{UNPACKED}/{name}"));
        foreign.extend(unpacked.filter(|name| !recorded.contains_key(name)));
        (ours, foreign)
    }

    /// Returns whether the file is from another seed than `seed_choice`.
    fn warn_of_other_seed(&self, name: &str, seed_choice: &SeedChoice) -> bool {
        let held = match self.seeds.get(name) {
            Some(own) if *own == self.seed_label(seed_choice) => return false,
            Some(own) if own == PUBLIC => "the public tests",
            Some(_) => "secret tests",
            None if name.ends_with(JUDGES_KEY) && !seed_choice.is_contest() => {
                "the names of a contest's tests"
            }
            None => return false,
        };
        let path = self.path.join(name);
        warn(format_args!(
            "{} holds other tests than the last build: {held}",
            path.display()
        ));
        true
    }

    fn warn_if_any<'b>(&self, names: impl Iterator<Item = &'b String>, command: &str) {
        let names = printable(&joined(names));
        if !names.is_empty() {
            warn(format_args!(
                "these files in {} are not what the package would write now: {names}.\n  Run {command}, or delete them.",
                self.path.display()
            ));
        }
    }

    fn seed_label(&self, seed_choice: &SeedChoice) -> String {
        if seed_choice.is_contest() {
            CONTEST.into()
        } else if seed_choice.seed == self.package.manifest.seed {
            PUBLIC.into()
        } else {
            seed_choice.seed.to_string()
        }
    }

    fn has_contest(&self) -> bool {
        self.path.join(CONTEST_SEED).exists()
    }

    fn last_seed_choice(&self) -> Option<SeedChoice> {
        let guess = if self.has_contest() { CONTEST } else { PUBLIC };
        let word = self.seeds.get(UNPACKED).map_or(guess, String::as_str);
        match word {
            PUBLIC => Some(SeedChoice::with_named_tests(self.package.manifest.seed)),
            CONTEST => contest::read_saved(self.package, self.path).ok()?,
            number => number.parse().ok().map(SeedChoice::with_named_tests),
        }
    }
}
