//! Finds the programs among the paths that a teacher gives, whose each one is, and who has none.

mod given_paths;
pub mod ignored;
pub mod students;

use super::compile::source::Source;
use crate::package::language::Language;
use crate::support::names;
use crate::support::words::{first_few, joined, printable};
use anyhow::{Result, bail};
use given_paths::{Content, Item};
use std::collections::BTreeMap;
use std::path::PathBuf;

#[derive(Default)]
pub struct Batch {
    pub sources: Vec<Source>,
    /// Programs that cannot be run, and students who have none. Each gets a row in the sheet.
    pub left_out: Vec<LeftOut>,
    /// The names of the other files, which are no programs.
    pub passed_over: Vec<String>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
    /// One for each student who has several programs.
    pub warnings: Vec<String>,
}

pub struct LeftOut {
    pub name: String,
    pub student: String,
    pub reason: String,
    /// Whether the user would expect a score for it: it was given by name, or is or may hold a program.
    pub is_unscored: bool,
}

impl Batch {
    /// If any students are `chosen`, the batch holds nothing of any other.
    pub fn from_paths(
        paths: &[PathBuf],
        language: Option<Language>,
        chosen: &[String],
    ) -> Result<Self> {
        let (mut items, encoding) = given_paths::read(paths, language)?;
        let mut batch = Self {
            encoding,
            ..Self::default()
        };
        students::assign_students(&mut items);
        if !chosen.is_empty() {
            keep_chosen_students(&mut items, chosen)?;
        }
        let mut by_student: BTreeMap<&String, Vec<&Item>> = BTreeMap::new();
        for item in &items {
            if let Some(student) = &item.student {
                by_student.entry(student).or_default().push(item);
            }
        }
        let mut absent = Vec::new();
        for (student, work) in by_student {
            batch
                .warnings
                .extend(several_programs_warning(student, &work));
            if !work.iter().any(|item| item.is_program())
                && !ignored::belongs_to_the_teacher(&work[0].path)
            {
                batch.left_out.push(row_for_absent_student(student, &work));
                absent.push(Some(student.clone()));
            }
        }
        for item in items {
            if !absent.contains(&item.student) {
                batch.add(item);
            }
        }
        Ok(batch)
    }

    /// One for each row of the sheet and the report.
    pub fn file_names(&self) -> Vec<&str> {
        let programs = self.sources.iter().map(|source| &*source.name);
        programs
            .chain(self.left_out.iter().map(|file| &*file.name))
            .collect()
    }

    fn add(&mut self, item: Item) {
        let (name, student) = (item.name, item.student.unwrap_or_default());
        match item.content {
            Content::Source(source) => self.sources.push(Source { student, ..source }),
            Content::Unusable(reason) => self.left_out.push(LeftOut {
                name,
                student,
                reason,
                is_unscored: true,
            }),
            Content::Folder => {}
            Content::Closed(_) | Content::NoSource | Content::Ignored => {
                self.passed_over.push(name)
            }
        }
    }
}

/// `amy` chooses `amy/hw1` and `4A/amy` too.
fn keep_chosen_students(items: &mut Vec<Item>, chosen: &[String]) -> Result<()> {
    let mut known = Vec::from_iter(items.iter().filter_map(|item| item.student.clone()));
    known.sort_by_cached_key(|name| (names::natural_sort_key(name), name.clone()));
    known.dedup();
    let mut kept = Vec::new();
    for name in chosen {
        let has_name = |student: &&String| format!("/{student}/").contains(&format!("/{name}/"));
        match Vec::from_iter(known.iter().filter(has_name))[..] {
            _ if known.contains(name) => kept.push(Some(name.clone())),
            [student] => kept.push(Some(student.clone())),
            [] => bail!(printable(&format!(
                "there is no student `{name}`. Give the whole class; these paths hold: {}",
                first_few(&known)
            ))),
            ref several => bail!(printable(&format!(
                "`{name}` may be any of {}",
                joined(several)
            ))),
        }
    }
    items.retain(|item| kept.contains(&item.student));
    Ok(())
}

/// The first of the items is the student's folder, if there is one. It may be a whole class's.
fn several_programs_warning(student: &str, items: &[&Item]) -> Option<String> {
    let programs = items.iter().filter(|item| item.is_program());
    let programs: Vec<_> = programs.map(|item| item.name.clone()).collect();
    let mut warning = format!(
        "the student {student} has {} programs. Each gets a row, and a spreadsheet's VLOOKUP takes the first: {}",
        programs.len(),
        first_few(&programs)
    );
    if items[0].is_folder() {
        warning += &format!(
            ".\n  The folder {} was read as one student's. If it holds a class, give just that folder.",
            items[0].name
        );
    }
    (programs.len() > 1).then(|| printable(&warning))
}

/// The row of a student who has no program, but these items, the first of which is their folder, if they have one.
fn row_for_absent_student(student: &str, items: &[&Item]) -> LeftOut {
    let reason = |Item { name, content, .. }: &&Item| match content {
        Content::Closed(reason) => Some(reason.clone()),
        Content::Folder => None,
        _ => Some(format!("{name} is no source")),
    };
    let mut reasons: Vec<String> = items.iter().filter_map(reason).collect();
    let name = items[0].name.clone();
    if reasons.is_empty() {
        reasons.push(format!("{name} holds no file"));
    }
    LeftOut {
        name,
        student: student.to_string(),
        reason: reasons.join("; "),
        is_unscored: (items.iter()).any(|item| matches!(item.content, Content::Closed(_))),
    }
}
