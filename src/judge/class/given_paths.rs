//! The files and folders that the user gives, and what each one holds.

use super::ignored;
use crate::judge::compile::source::{self, Source};
use crate::package::language::Language;
use crate::support::files;
use crate::support::names::natural_sort_key;
use anyhow::Result;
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
    /// Where its student's work lies, as the steps of a path; `None` if it is nobody's.
    pub home: Option<Vec<String>>,
}

/// One path of the command line.
pub struct Given {
    pub item: Item,
    /// All that lies below it, sorted as 1, 2, 10.
    pub below: Vec<Item>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
}

impl Item {
    fn new(name: String, path: PathBuf, content: Content) -> Self {
        Self {
            name,
            path,
            content,
            home: None,
        }
    }

    pub fn is_program(&self) -> bool {
        matches!(self.content, Content::Source(_) | Content::Unusable(_))
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.content, Content::Folder)
    }
}

impl Given {
    /// A path among several may come from a wildcard, so it may be ignored. One that `is_alone` never is.
    pub fn read(
        name: String,
        path: PathBuf,
        language: Option<Language>,
        is_alone: bool,
    ) -> Result<Self> {
        let content = if !is_alone && path.exists() && ignored::is_ignored(&path) {
            Content::Ignored
        } else if path.is_dir() {
            Content::Folder
        } else {
            match Source::read(name.clone(), &path, language) {
                Ok(source) => Content::Source(source),
                Err(error) => Content::Unusable(format!("{error:#}")),
            }
        };
        let mut given = Self {
            item: Item::new(name, path, content),
            below: Vec::new(),
            encoding: None,
        };
        if given.item.is_folder() {
            given.list_contents(language)?;
        }
        Ok(given)
    }

    fn list_contents(&mut self, language: Option<Language>) -> Result<()> {
        let enters = |path: &Path| !ignored::is_ignored(path) && path.read_dir().is_ok();
        let (mut entries, encoding) = files::walk(&self.item.path, enters)?;
        self.encoding = encoding;
        entries.sort_by_cached_key(|entry| natural_sort_key(&entry.name));
        let folder = self.item.name.trim_end_matches(['/', '\\']);
        for entry in entries {
            let name = format!("{folder}/{}", entry.name);
            let content = if entry.is_entered {
                Content::Folder
            } else {
                content_in_folder(&name, &entry.path, language)
            };
            self.below.push(Item::new(name, entry.path, content));
        }
        Ok(())
    }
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
