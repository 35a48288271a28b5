//! The files and folders that the user gives, and what each one holds.

use super::ignored;
use crate::judge::compile::source::{self, Source};
use crate::package::language::Language;
use crate::support::files;
use crate::support::names::{self, natural_sort_key};
use anyhow::Result;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub enum Content {
    Source(Source),
    /// A program, or a file given by name, and why it cannot be run.
    Unusable(String),
    /// What may hold a program, and why it is not looked into.
    Closed(String),
    NoSource,
    Ignored,
    Folder,
}

pub struct Item {
    /// As it is shown to the user.
    pub name: String,
    pub path: PathBuf,
    pub content: Content,
    /// Whether it was given by name, and not found in a folder.
    pub is_given: bool,
    /// Whose it is, if anybody's.
    pub student: Option<String>,
}

impl Item {
    pub fn is_program(&self) -> bool {
        matches!(self.content, Content::Source(_) | Content::Unusable(_))
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.content, Content::Folder)
    }
}

/// Each path, followed by all that lies below it, sorted as 1, 2, 10. With them comes the encoding
/// that was guessed for names that are not UTF-8.
pub fn read(
    paths: &[PathBuf],
    language: Option<Language>,
) -> Result<(Vec<Item>, Option<&'static str>)> {
    let mut items = Vec::new();
    let mut spellings = Vec::new();
    let mut add = |spelling: Vec<u8>, path, content, is_given| {
        spellings.push(spelling);
        items.push((path, content, is_given));
    };
    let enters = |path: &Path| !ignored::is_ignored(path) && path.read_dir().is_ok();
    for path in paths {
        // A path among several may come from a wildcard, so it may be ignored.
        let is_ignored = paths.len() > 1 && path.exists() && ignored::is_ignored(path);
        let spelling = path.as_os_str().as_encoded_bytes().to_vec();
        if is_ignored || !path.is_dir() {
            let content = is_ignored.then_some(Content::Ignored);
            add(spelling, path.clone(), content, true);
            continue;
        }
        add(spelling, path.clone(), Some(Content::Folder), true);
        let (mut entries, _) = files::walk(path, enters)?;
        entries.sort_by_cached_key(|entry| natural_sort_key(&entry.name));
        for entry in entries {
            let steps = [path.components().as_path().as_os_str()].into_iter();
            let steps = steps.chain(entry.path.strip_prefix(path)?);
            let spelling = Vec::from_iter(steps.map(OsStr::as_encoded_bytes)).join(&b'/');
            let content = entry.is_entered.then_some(Content::Folder);
            add(spelling, entry.path, content, false);
        }
    }
    // One student's names are too few to tell their encoding by.
    let (names, encoding) = names::decode(&Vec::from_iter(spellings.iter().map(Vec::as_slice)));
    let item =
        |(name, (path, content, is_given)): (String, (PathBuf, Option<Content>, bool))| Item {
            content: match content {
                Some(content) => content,
                None if is_given => Source::read(name.clone(), &path, language).map_or_else(
                    |error| Content::Unusable(format!("{error:#}")),
                    Content::Source,
                ),
                None => content_in_folder(&name, &path, language),
            },
            name,
            path,
            is_given,
            student: None,
        };
    Ok((names.into_iter().zip(items).map(item).collect(), encoding))
}

fn content_in_folder(name: &str, path: &Path, language: Option<Language>) -> Content {
    if ignored::is_ignored(path) {
        return Content::Ignored;
    } else if path.is_symlink() && !path.is_file() {
        return Content::Closed(format!(
            "{name} is a link, which is followed only if given by name"
        ));
    } else if path.is_dir() {
        return Content::Closed(format!("{name} is a folder that cannot be read"));
    } else if !path.is_file() {
        return Content::NoSource;
    }
    // In a folder, --language says what the sources are in, and not what is a source.
    match Source::read(name.to_string(), path, None) {
        Ok(mut source) => {
            source.language = language.unwrap_or(source.language);
            Content::Source(source)
        }
        Err(error) if source::is_program(name) => Content::Unusable(format!("{error:#}")),
        Err(error) if source::is_archive(name) => Content::Closed(format!("{error:#}")),
        Err(_) => Content::NoSource,
    }
}
