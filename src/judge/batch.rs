//! The sources among the files and folders that the user gives, and the students without one.

use super::litter;
use super::source::{self, Source};
use super::students::{self, Steps, steps};
use crate::language::Language;
use crate::names::{self, roll_key};
use crate::{files, interrupt};
use anyhow::Result;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Batch {
    pub sources: Vec<Source>,
    /// Programs that cannot be run, and students who have none. Each gets a row in the sheet.
    pub left_out: Vec<LeftOut>,
    /// The names of the other files, which are no programs.
    pub passed_over: Vec<String>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
}

pub struct LeftOut {
    pub name: String,
    pub student: String,
    pub reason: String,
    /// Whether the user would expect a score for it: it was given by name, or is or may hold a program.
    pub is_unscored: bool,
}

enum Content {
    Source(Source),
    /// A program, or a file given by name, and why it cannot be run.
    Unusable(String),
    /// What may hold a program, and why it is not looked into.
    Closed(String),
    NoSource,
    Litter,
    Folder,
}

struct Item {
    name: String,
    path: PathBuf,
    content: Content,
    /// The home of its student, with `/`; `None` if it is nobody's.
    home: Option<String>,
}

impl Content {
    /// For a file or folder that the user has named. One among several may come from a wildcard.
    fn of_given(name: &str, path: &Path, language: Option<Language>, is_alone: bool) -> Self {
        if !is_alone && path.exists() && litter::is_litter(path) {
            return Self::Litter;
        } else if path.is_dir() {
            return Self::Folder;
        }
        match Source::read(name.to_string(), path, language) {
            Ok(source) => Self::Source(source),
            Err(error) => Self::Unusable(format!("{error:#}")),
        }
    }

    /// For what lies in a given folder, and is not entered.
    fn of_found(name: &str, path: &Path, language: Option<Language>) -> Self {
        if litter::is_litter(path) {
            return Self::Litter;
        } else if path.is_symlink() && !path.is_file() {
            return Self::Closed(format!(
                "{name} is a link, which is followed only if given by name"
            ));
        } else if path.is_dir() {
            return Self::Closed(format!("{name} is a folder that cannot be read"));
        } else if !path.is_file() {
            return Self::NoSource;
        }
        // In a folder, --language says what the sources are in, and not what is a source.
        match Source::read(name.to_string(), path, None) {
            Ok(mut source) => {
                source.language = language.unwrap_or(source.language);
                Self::Source(source)
            }
            Err(error) if source::is_program(name) => Self::Unusable(format!("{error:#}")),
            Err(error) if source::is_archive(name) => Self::Closed(format!("{error:#}")),
            Err(_) => Self::NoSource,
        }
    }

    fn is_program(&self) -> bool {
        matches!(self, Self::Source(_) | Self::Unusable(_))
    }
}

/// The steps of the items' paths below `folder`, for those items that are wanted.
fn paths_below<'a>(
    folder: &str,
    items: &'a [Item],
    is_wanted: fn(&Content) -> bool,
) -> Vec<Steps<'a>> {
    let wanted = items.iter().filter(|item| is_wanted(&item.content));
    wanted
        .map(|item| steps(&item.name[folder.len()..]))
        .collect()
}

/// The homes of the items of a folder that holds a class.
fn homes_in_class(folder: &str, items: &[Item]) -> Vec<Option<String>> {
    let programs = paths_below(folder, items, Content::is_program);
    let folders = paths_below(folder, items, |content| matches!(content, Content::Folder));
    // LemonLime keeps its students in `source`, beside the contest's file and the tests.
    let lemon = items.iter().find_map(|item| {
        let mut path = steps(&item.name[folder.len()..]);
        *path.last_mut()? = "source";
        (files::has_ending(&item.name, "cdf") && folders.contains(&path)).then_some(path)
    });
    let is_lemon = lemon.is_some();
    let class = lemon.unwrap_or_else(|| students::class_folder(&programs, &folders));
    let is_flat = students::folders_with(&programs, class.len()) == 0
        || programs.iter().any(|path| path.len() == class.len() + 1);

    let home = |item: &Item| {
        let mut path = steps(&item.name[folder.len()..]);
        let shared = path.iter().zip(&class).take_while(|(own, its)| own == its);
        let depth = shared.count();
        let is_own_home = path.len() == depth + 1;
        let is_nobodys = match item.content {
            Content::Source(_) | Content::Unusable(_) => false,
            _ if depth == path.len() || (is_lemon && depth < class.len()) => true,
            Content::NoSource if is_own_home => !is_flat || depth < class.len(),
            Content::Litter => is_own_home,
            _ => false,
        };
        if is_nobodys {
            return None;
        }
        if is_own_home && item.path.is_file() {
            path[depth] = students::without_ending(path[depth]);
        }
        Some(format!("{folder}{}", path[..=depth].join("/")))
    };
    items.iter().map(home).collect()
}

impl Batch {
    pub fn gather(paths: &[PathBuf], language: Option<Language>) -> Result<Self> {
        let paths = files::expand_wildcards(paths);
        let spellings = paths.iter().map(|path| path.as_os_str().as_encoded_bytes());
        let (names, encoding) = names::decode(&spellings.collect::<Vec<_>>());
        let mut batch = Self {
            encoding,
            ..Self::default()
        };
        let is_alone = paths.len() == 1;
        let is_one_folder = paths.iter().filter(|path| path.is_dir()).count() == 1;
        let shared =
            students::shared_folders(&Vec::from_iter(names.iter().map(|name| steps(name))));
        let mut are_all_classes = true;
        let mut items = Vec::new();
        for (name, path) in names.into_iter().zip(paths) {
            let content = Content::of_given(&name, &path, language, is_alone);
            let mut given = Item {
                home: None,
                name,
                path,
                content,
            };
            let mut found = Vec::new();
            if let Content::Folder = given.content {
                let folder = format!("{}/", given.name.trim_end_matches(['/', '\\']));
                found = batch.look_into(&folder, &given.path, language)?;
                let programs = paths_below(&folder, &found, Content::is_program);
                let is_only_class = is_one_folder && !programs.is_empty();
                if is_alone || is_only_class || students::folders_with(&programs, 0) > 1 {
                    let homes = homes_in_class(&folder, &found);
                    for (item, home) in found.iter_mut().zip(homes) {
                        item.home = home;
                    }
                    items.extend(found);
                    continue;
                }
            }
            are_all_classes = false;
            let mut home = steps(&given.name);
            if !given.path.is_dir() && home.len() > shared + 1 {
                home.pop();
            } else if let Some(last) = home.last_mut().filter(|_| !given.path.is_dir()) {
                *last = students::without_ending(last);
            }
            let is_nobodys = matches!(given.content, Content::Litter) && home.len() <= shared + 1;
            given.home = (!is_nobodys).then(|| home.join("/"));
            for item in &mut found {
                item.home = given.home.clone();
            }
            items.push(given);
            items.extend(found);
        }
        batch.sort_out(items, are_all_classes);
        Ok(batch)
    }

    fn look_into(
        &mut self,
        name: &str,
        folder: &Path,
        language: Option<Language>,
    ) -> Result<Vec<Item>> {
        let enters = |path: &Path| !litter::is_litter(path) && path.read_dir().is_ok();
        let (mut entries, encoding) = files::walk(folder, enters)?;
        self.encoding = self.encoding.or(encoding);
        entries.sort_by_cached_key(|entry| roll_key(&entry.name));
        let mut items = Vec::new();
        for entry in entries {
            interrupt::check()?;
            let name = format!("{name}{}", entry.name);
            let content = if entry.is_entered {
                Content::Folder
            } else {
                Content::of_found(&name, &entry.path, language)
            };
            items.push(Item {
                name,
                path: entry.path,
                content,
                home: None,
            });
        }
        Ok(items)
    }

    fn sort_out(&mut self, items: Vec<Item>, are_all_classes: bool) {
        let homes = items.iter().filter_map(|item| item.home.as_deref());
        let names = students::names(&homes.map(steps).collect(), are_all_classes);
        let student_of = |item: &Item| Some(names[&steps(item.home.as_ref()?)].clone());
        let owners: Vec<Option<String>> = items.iter().map(student_of).collect();
        let owned: Vec<_> = owners.into_iter().zip(items).collect();

        let programs = owned.iter().filter(|(_, item)| item.content.is_program());
        let mut seen: BTreeSet<&Option<String>> = programs.map(|(student, _)| student).collect();
        for (student, first) in &owned {
            if student.is_some() && seen.insert(student) && !litter::is_teachers(&first.path) {
                let own = owned.iter().filter(|(owner, _)| owner == student);
                let own: Vec<&Item> = own.map(|(_, item)| item).collect();
                self.left_out
                    .push(absence(student.clone().unwrap_or_default(), &own));
            }
        }
        let absent: BTreeSet<String> = self
            .left_out
            .iter()
            .map(|row| row.student.clone())
            .collect();

        for (student, Item { name, content, .. }) in owned {
            let student = student.unwrap_or_default();
            match content {
                Content::Source(source) => self.sources.push(Source { student, ..source }),
                Content::Unusable(reason) => self.left_out.push(LeftOut {
                    name,
                    student,
                    reason,
                    is_unscored: true,
                }),
                Content::Folder => {}
                _ if absent.contains(&student) => {}
                _ => self.passed_over.push(name),
            }
        }
    }
}

/// The row of a student who has no program, but these items, the first of which is the home.
fn absence(student: String, items: &[&Item]) -> LeftOut {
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
        student,
        reason: reasons.join("; "),
        is_unscored: (items.iter()).any(|item| matches!(item.content, Content::Closed(_))),
    }
}
