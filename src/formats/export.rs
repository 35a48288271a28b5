//! What a judge's module gets to write its archive from (`Export`), and what it returns (`Bundle`).

use super::zipper::Entry;
use crate::package::Package;
use crate::package::manifest::Subtask;
use crate::statement::{Templates, html, pdf::Browser};

use crate::support::interrupt;
use crate::testset::{Test, contest_key::ContestKey};
use anyhow::Result;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

/// How the name ends of the key for a judge that counts the tests by position.
pub const JUDGES_KEY: &str = "key.txt";

pub struct Export<'a> {
    pub package: &'a Package,
    pub tests: &'a [Test],
    /// Given for a contest.
    pub contest_key: Option<&'a ContestKey>,
    pub templates: &'a Templates<'a>,
    pub pdf: &'a StatementPdf,
}

/// The bilingual statement, printed at most once for all the formats that take it.
#[derive(Default)]
pub struct StatementPdf {
    browser: Option<PathBuf>,
    folder: PathBuf,
    /// It holds `None` if there is no browser, and a warning if the browser has failed.
    printed: OnceCell<Option<Result<Vec<u8>, String>>>,
}

impl StatementPdf {
    /// `browser` is the one that the user named, if any. `folder` is the output folder.
    pub fn printed_by(browser: Option<PathBuf>, folder: &Path) -> Self {
        Self {
            browser,
            folder: folder.into(),
            printed: OnceCell::new(),
        }
    }

    pub fn into_warning(self) -> Option<String> {
        self.printed.into_inner()??.err()
    }
}

#[derive(Default)]
pub struct Bundle {
    pub entries: Vec<Entry>,
    /// Files to go beside the zip, by their names after `leftovers-FORMAT-`.
    pub beside: Vec<(String, Vec<u8>)>,
    /// The steps of a first upload.
    pub first_upload: String,
    /// The steps that put it in the place of an earlier upload, and rejudge.
    pub replacement: String,
    /// What goes with both.
    pub reminders: Vec<String>,
    /// What the archive lacks, or what will go wrong on the judge.
    pub warnings: Vec<String>,
}

/// A subtask, for judges on which one subtask can require others.
pub struct Nested<'a> {
    pub subtask: &'a Subtask,
    /// The ids of the earlier subtasks that it contains.
    pub requires: Vec<usize>,
    /// Its tests that none of those holds, with their places in the test set.
    pub tests: Vec<(usize, &'a Test)>,
}

impl Export<'_> {
    /// The subtask's tests, with their places in the test set.
    pub fn tests_of(&self, subtask: &Subtask) -> impl Iterator<Item = (usize, &Test)> {
        let tests = self.tests.iter().enumerate();
        tests.filter(|(_, test)| test.is_in(subtask))
    }

    pub fn nested_subtasks(&self) -> Vec<Nested<'_>> {
        let subtasks = &self.package.manifest.subtasks;
        let nest = |(index, subtask)| {
            let all: Vec<(usize, &Test)> = self.tests_of(subtask).collect();
            let inner = subtasks[..index]
                .iter()
                .filter(|inner| subtask.limits.covers(&inner.limits));
            let requires: Vec<usize> = inner.map(|inner| inner.id).collect();
            let mut tests = all.clone();
            tests.retain(|(_, test)| !test.subtasks.iter().any(|id| requires.contains(id)));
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

    /// A contest's key for a judge that has its own numbers, each given with its test's place. A line
    /// has the judge's number, the contest's number and the name.
    pub fn key_file(
        &self,
        numbers: impl IntoIterator<Item = (String, usize)>,
    ) -> Option<(String, Vec<u8>)> {
        let key = self.contest_key?;
        let line = |(number, index): (String, usize)| {
            let ours = &self.tests[index].name;
            format!(
                "{number} {ours} {}\n",
                key.name_of(ours).unwrap_or_default()
            )
        };
        Some((
            JUDGES_KEY.into(),
            numbers.into_iter().map(line).collect::<String>().into(),
        ))
    }

    /// That key, for a judge that counts from 1 within each subtask. `label` gets the subtask and the count.
    pub fn key_file_by_subtask(
        &self,
        label: fn(usize, usize) -> String,
    ) -> Option<(String, Vec<u8>)> {
        let numbers = self.nested_subtasks().into_iter().flat_map(|nested| {
            let tests = (1..).zip(nested.tests);
            tests.map(move |(count, (index, _))| (label(nested.subtask.id, count), index))
        });
        self.key_file(numbers)
    }

    /// The bilingual statement, unless no browser prints it. One that fails costs no archive.
    pub fn statement_pdf(&self) -> Result<Option<Vec<u8>>> {
        if self.pdf.printed.get().is_none() {
            let page = html::Page::BilingualStatement.render(self.templates)?;
            let print = |browser: Browser| {
                let pdf = browser.print(&page, &self.pdf.folder);
                pdf.map_err(|error| format!("no archive has the statement as a PDF: {error:#}"))
            };
            let pdf = Browser::find(self.pdf.browser.as_deref())?.map(print);
            interrupt::check()?;
            self.pdf.printed.get_or_init(|| pdf);
        }
        Ok(self
            .pdf
            .printed
            .get()
            .cloned()
            .flatten()
            .and_then(Result::ok))
    }

    /// That PDF, or else the same as a page, with the ending that fits.
    pub fn statement_file(&self, stem: &str) -> Result<Entry> {
        Ok(match self.statement_pdf()? {
            Some(pdf) => Entry::file(format!("{stem}.pdf"), pdf),
            None => Entry::file(
                format!("{stem}.html"),
                html::Page::BilingualStatement.render(self.templates)?,
            ),
        })
    }

    fn named_input_and_answer(
        &self,
        index: usize,
        (input, answer): (String, String),
    ) -> [Entry; 2] {
        [
            Entry::input(input, &self.tests[index]),
            Entry::file(answer, self.tests[index].answer_file()),
        ]
    }

    /// The input and the answer of the test at this place, as `STEM.in` and `STEM.ENDING`.
    pub fn input_and_answer(&self, index: usize, stem: &str, ending: &str) -> [Entry; 2] {
        self.named_input_and_answer(index, (format!("{stem}.in"), format!("{stem}.{ending}")))
    }

    /// An input and an answer for each test, under the names that `names` gives.
    pub fn test_entries(&self, names: impl Fn(usize, &Test) -> (String, String)) -> Vec<Entry> {
        let pair = |(index, test)| self.named_input_and_answer(index, names(index, test));
        self.tests.iter().enumerate().flat_map(pair).collect()
    }
}

pub fn file_names(test: &Test) -> (String, String) {
    (format!("{}.in", test.name), format!("{}.out", test.name))
}
