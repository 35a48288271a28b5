//! The judges' formats. Each module writes its format, reads it back, and knows its judge's caps.

pub mod archive;
mod cms;
mod dmoj;
mod hydro;
mod kattis;
pub mod syzoj;
mod tree;
mod yaml;
pub mod zipper;

use crate::formats::archive::Reader;
use crate::package::Package;
use crate::package::manifest::{Resources, Subtask};
use crate::testset::Test;
use crate::words::size;
use anyhow::Result;
use std::path::Path;
use yaml::yaml;
use zipper::Entry;

pub struct Format {
    /// As `--format` and the archive's name spell it.
    pub name: &'static str,
    pub judge: &'static str,
    /// The file that marks an archive as this format, relative to the problem's folder.
    pub marker: &'static str,
    pub write: fn(&Export) -> Result<Bundle>,
    pub read: fn(&mut Reader) -> Result<()>,
    /// Where an archive passes the judge's default caps.
    pub caps: fn(&Footprint, &Resources) -> Vec<String>,
}

pub static FORMATS: [Format; 5] = [
    syzoj::FORMAT,
    hydro::FORMAT,
    dmoj::FORMAT,
    cms::FORMAT,
    kattis::FORMAT,
];

/// What every format is written from.
pub struct Export<'a> {
    pub package: &'a Package,
    pub tests: &'a [Test],
    pub browser: Option<&'a Path>,
}

pub struct Bundle {
    pub entries: Vec<Entry>,
    /// Files to go beside the zip, by their names after `leftovers-FORMAT-`.
    pub beside: Vec<(String, String)>,
    pub footprint: Footprint,
    pub instructions: String,
}

/// What a judge counts against its caps.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    pub files: usize,
    pub bytes: u64,
    /// A test counts each time that it is listed.
    pub cases: usize,
}

/// A subtask, for judges on which one subtask can require others.
struct Nested<'a> {
    subtask: &'a Subtask,
    /// The ids of the earlier subtasks that it contains.
    requires: Vec<usize>,
    /// Its tests that none of those holds.
    tests: Vec<&'a Test>,
}

impl Export<'_> {
    /// The subtask's tests, with their places in the test set.
    fn tests_of(&self, subtask: &Subtask) -> impl Iterator<Item = (usize, &Test)> {
        let tests = self.tests.iter().enumerate();
        tests.filter(|(_, test)| test.subtasks.contains(&subtask.id))
    }

    fn nested(&self) -> Vec<Nested<'_>> {
        let subtasks = &self.package.manifest.subtasks;
        let nest = |(index, subtask)| {
            let all: Vec<&Test> = self.tests_of(subtask).map(|(_, test)| test).collect();
            let inner = subtasks[..index]
                .iter()
                .filter(|inner| subtask.limits.covers(&inner.limits));
            let requires: Vec<usize> = inner.map(|inner| inner.id).collect();
            let mut tests = all.clone();
            tests.retain(|test| !test.subtasks.iter().any(|id| requires.contains(id)));
            if tests.is_empty() {
                // No judge takes an empty subtask.
                tests.extend(all.first());
            }
            Nested {
                subtask,
                requires,
                tests,
            }
        };
        subtasks.iter().enumerate().map(nest).collect()
    }

    /// An input and an answer for each test, under the names that `names` gives.
    fn test_entries(&self, names: impl Fn(usize, &Test) -> (String, String)) -> Vec<Entry> {
        let pair = |(index, test): (usize, &Test)| {
            let (input, answer) = names(index, test);
            [
                Entry::input(input, index),
                Entry::file(answer, test.answer_file()),
            ]
        };
        self.tests.iter().enumerate().flat_map(pair).collect()
    }

    fn footprint(&self, entries: &[Entry], cases: usize) -> Footprint {
        let bytes = entries.iter().map(|entry| entry.size(self.tests)).sum();
        Footprint {
            files: entries.len(),
            bytes,
            cases,
        }
    }
}

pub fn file_names(test: &Test) -> (String, String) {
    (format!("{}.in", test.name), format!("{}.out", test.name))
}

fn no_caps(_: &Footprint, _: &Resources) -> Vec<String> {
    Vec::new()
}

impl Footprint {
    fn storage_excess(&self, most_files: usize, most_mib: u64) -> Vec<String> {
        let mut excess = Vec::new();
        if self.files > most_files {
            let (files, tests) = (self.files, (most_files - 1) / 2);
            excess.push(format!(
                "{files} files, over the cap of {most_files} ({tests} tests)"
            ));
        }
        if self.bytes > most_mib << 20 {
            excess.push(format!(
                "{} unpacked, over the cap of {most_mib} MiB",
                size(self.bytes)
            ));
        }
        excess
    }
}
