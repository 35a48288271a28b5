//! Records how each archive was built, and tells the user of all that lies in the output folder and is not what the package would write now.

use super::advice::Advice;
use super::build::contest;
use crate::formats::contents::Contents;
use crate::formats::outdated;
use crate::formats::output_names::{
    CONTEST_SEED, JUDGES_KEY, UNPACKED, holds_contest, is_output, is_page, judge_of,
};
use crate::package::{Package, manifest::TestSet};
use crate::support::files;
use crate::support::output::{self, Output};
use crate::support::terminal::{note, warn};
use crate::support::words::{first_few, joined, printable};
use crate::testset::SeedChoice;
use anyhow::Result;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::path::Path;

/// For each archive and for the unpacked tests, the seed that they came from: one of the two words
/// below, or a number. A contest's own seed is never copied here.
const SEEDS: &str = ".leftovers-seeds";
/// For each archive, the options of `build` that chose its judge and its tests.
const OPTIONS: &str = ".leftovers-options";
const PUBLIC: &str = "public";
const CONTEST: &str = "contest";

pub struct OutputFolder<'a> {
    package: &'a Package,
    path: &'a Path,
    seeds: BTreeMap<String, String>,
    options: BTreeMap<String, String>,
}

impl<'a> OutputFolder<'a> {
    pub fn read(package: &'a Package, path: &'a Path) -> Self {
        let mut seeds = output::read_record(&path.join(SEEDS));
        seeds.retain(|name, _| path.join(name).exists());
        let mut options = output::read_record(&path.join(OPTIONS));
        // They become part of a command that the user may paste.
        options.retain(|_, words| {
            words
                .chars()
                .all(|c| c.is_ascii_lowercase() || "- ".contains(c))
        });
        Self {
            package,
            path,
            seeds,
            options,
        }
    }

    /// Records that these archives are being replaced. Returns a warning for each one whose secret
    /// tests are lost by that.
    pub fn stage_records(
        &mut self,
        output: &Output,
        seed_choice: &SeedChoice,
        options: &str,
        archives: &[&str],
    ) -> Result<Vec<String>> {
        let new = self.seed_label(seed_choice);
        let mut warnings = Vec::new();
        for &name in archives {
            self.options.insert(name.into(), options.into());
            let path = self.path.join(name);
            let held = match self.seeds.insert(name.into(), new.clone()) {
                Some(old) if old != new && old != PUBLIC => "held secret tests",
                // An earlier release kept no record.
                None if path.exists() && new != CONTEST && holds_contest(self.path) => {
                    "may have held the contest's tests"
                }
                _ => continue,
            };
            let mut warning = format!("replaced {}, which {held}", path.display());
            if new != CONTEST && holds_contest(self.path) {
                let advice = Advice::build(self.package, self.path, options, None, false);
                warning += &format!(". {advice} writes the contest's again");
            }
            warnings.push(warning);
        }
        self.seeds.insert(UNPACKED.into(), new);
        output.stage(SEEDS, output::record_lines(&self.seeds).as_bytes())?;
        output.stage(OPTIONS, output::record_lines(&self.options).as_bytes())?;
        Ok(warnings)
    }

    /// The commands that write the folder's archives again, as they were built. If some of `names` is
    /// no single judge's file, or there are none, that is all archives, and otherwise those judges'.
    pub fn advice_to_rebuild(&self, names: &[String], updates_lock: bool) -> String {
        let mut builds = BTreeSet::new();
        for archive in files::names_in(self.path)
            .iter()
            .filter(|name| files::has_ending(name, "zip"))
        {
            let Some(format) = judge_of(archive) else {
                continue;
            };
            let concerns = |name: &String| judge_of(name).is_none_or(|own| own.name == format.name);
            if names.is_empty() || names.iter().any(concerns) {
                let options = self.options.get(archive).cloned();
                let seed = self.seeds.get(archive).and_then(|seed| seed.parse().ok());
                builds.insert((options.unwrap_or(format!("--format {}", format.name)), seed));
            }
        }
        if builds.is_empty() {
            builds.insert(Default::default());
        }
        let advice = |(options, seed): (String, _)| {
            Advice::build(self.package, self.path, &options, seed, updates_lock).to_string()
        };
        let mut advice = builds
            .into_iter()
            .map(advice)
            .collect::<Vec<_>>()
            .join(" and ");
        if updates_lock && !holds_contest(self.path) {
            advice +=
                " (for a contest in another folder, add --contest and its --out and --format)";
        }
        advice
    }

    /// `written` has the files that this command has just written, and `built` what a build made.
    pub fn report(&self, written: &[String], built: Option<&Contents>) {
        let (ours, foreign) = self.other_entries(written);
        let (mut pages, mut of_builds): (Vec<_>, Vec<_>) =
            ours.into_iter().partition(|name| is_page(name));
        pages.retain(|name| !outdated::page_is_current(self.package, self.path, name));
        let has_pdf = pages.iter().any(|name| files::has_ending(name, "pdf"));
        let statement = Advice::new(
            self.package,
            if has_pdf {
                "statement --pdf"
            } else {
                "statement"
            },
        );
        self.warn_if_any(&pages, statement.out(self.path));

        // Another archive may hold the full set.
        let has_archive = of_builds.iter().any(|name| files::has_ending(name, "zip"));
        let built = built.filter(|contents| contents.set == TestSet::Full || !has_archive);
        let mut remade = None;
        if built.is_none() && !of_builds.is_empty() {
            let make = |seed_choice| {
                Contents::make(self.package, seed_choice, TestSet::Full, |_, _| Ok(())).ok()
            };
            remade = self.last_seed_choice().and_then(make);
        }
        if let Some(contents) = built.or(remade.as_ref()) {
            of_builds.retain(|name| !self.warn_of_other_seed(name, &contents.seed_choice));
            of_builds.retain(|name| !outdated::is_current(contents, self.path, name));
        }
        self.warn_if_any(&of_builds, self.advice_to_rebuild(&of_builds, false));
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

    fn warn_if_any(&self, names: &[String], command: impl Display) {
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

    fn last_seed_choice(&self) -> Option<SeedChoice> {
        let guess = if holds_contest(self.path) {
            CONTEST
        } else {
            PUBLIC
        };
        let word = self.seeds.get(UNPACKED).map_or(guess, String::as_str);
        match word {
            PUBLIC => Some(SeedChoice::with_named_tests(self.package.manifest.seed)),
            CONTEST => contest::read_saved(self.package, self.path).ok()?,
            number => number.parse().ok().map(SeedChoice::with_named_tests),
        }
    }
}
