//! Finds the programs among the paths that a teacher gives, whose each one is, and who has none.

mod given_paths;
mod ignored;
mod students;

use super::compile::source::Source;
use crate::package::language::Language;
use crate::support::names;
use crate::support::words::{first_few, printable};
use anyhow::{Result, bail};
use given_paths::{Content, Given, Item};
use std::collections::{BTreeMap, HashMap};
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
        let paths = paths.to_vec();
        let spellings = paths.iter().map(|path| path.as_os_str().as_encoded_bytes());
        let (names, encoding) = names::decode(&spellings.collect::<Vec<_>>());
        let is_alone = paths.len() == 1;
        let mut all = Vec::new();
        for (name, path) in names.into_iter().zip(paths) {
            all.push(Given::read(name, path, language, is_alone)?);
        }
        let mut batch = Self {
            encoding: encoding.or(all.iter().find_map(|given| given.encoding)),
            ..Self::default()
        };
        let students = students::assign_students(&mut all);
        let mut items = Vec::new();
        for given in all {
            items.push(given.item);
            items.extend(given.below);
        }

        if !chosen.is_empty() {
            keep_chosen_students(&mut items, &students, chosen)?;
        }
        let mut by_home: BTreeMap<&Vec<String>, Vec<&Item>> = BTreeMap::new();
        for item in &items {
            if let Some(home) = &item.home {
                by_home.entry(home).or_default().push(item);
            }
        }
        let mut absent = Vec::new();
        for (home, own) in by_home {
            batch
                .warnings
                .extend(several_programs_warning(&students[home], &own));
            if !own.iter().any(|item| item.is_program())
                && !ignored::belongs_to_the_teacher(&own[0].path)
            {
                batch
                    .left_out
                    .push(row_for_absent_student(&students[home], &own));
                absent.push(home.clone());
            }
        }
        for item in items {
            match &item.home {
                Some(home) if absent.contains(home) => {}
                Some(home) => batch.add(students[home].clone(), item),
                None => batch.add(String::new(), item),
            }
        }
        Ok(batch)
    }

    fn add(&mut self, student: String, Item { name, content, .. }: Item) {
        match content {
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

fn keep_chosen_students(
    items: &mut Vec<Item>,
    students: &HashMap<Vec<String>, String>,
    chosen: &[String],
) -> Result<()> {
    if let Some(unknown) = chosen
        .iter()
        .find(|&name| !students.values().any(|known| known == name))
    {
        let mut known: Vec<_> = students.values().cloned().collect();
        known.sort_by_cached_key(|name| names::natural_sort_key(name));
        bail!(printable(&format!(
            "there is no student `{unknown}`. Give the whole class; these paths hold: {}",
            first_few(&known)
        )));
    }
    items.retain(|item| {
        item.home
            .as_ref()
            .is_some_and(|home| chosen.contains(&students[home]))
    });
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

/// The row of a student who has no program, but these items, the first of which is the home.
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
