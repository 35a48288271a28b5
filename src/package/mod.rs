//! The package's files: those of a folder, or those built into the binary.

pub mod edit;
pub mod language;
pub mod manifest;
pub mod parse;
mod place;
pub mod plan;
mod schema;
pub mod solution;
pub mod sources;
pub mod table;
mod upgrade;
mod values;
pub mod verdict;

use crate::support::files;
use crate::support::reading::decode;
use anyhow::{Context, Result};
use manifest::Manifest;
use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

/// How the archives' names start, and the problem's short name unless problem.toml gives one.
pub const NAME: &str = env!("CARGO_PKG_NAME");
pub const MANIFEST: &str = "problem.toml";

/// Files by their paths within the package.
pub type Embedded = &'static [(&'static str, &'static [u8])];

pub struct Package {
    pub files: Files,
    /// What the binary was compiled from.
    pub built_in: Files,
    pub manifest: Manifest,
}

#[derive(Clone)]
pub enum Files {
    Embedded(Embedded),
    Folder(PathBuf),
}

impl Package {
    pub fn load(files: Files, built_in: Embedded) -> Result<Self> {
        Self::load_to(parse::Extent::Whole, files, built_in)
    }

    pub fn load_to(extent: parse::Extent, files: Files, built_in: Embedded) -> Result<Self> {
        let manifest = parse::parse(&files.text(MANIFEST)?, &files, extent)?;
        Ok(Self {
            files,
            built_in: Files::Embedded(built_in),
            manifest,
        })
    }
}

impl Files {
    /// The package in `folder`, else the one that the current folder lies in, else the built-in one.
    pub fn locate(folder: Option<&Path>, built_in: Embedded) -> Self {
        let enclosing = || files::nearest_folder_with(MANIFEST);
        (folder.map(Path::to_path_buf).or_else(enclosing))
            .map_or(Files::Embedded(built_in), Files::Folder)
    }

    /// The package's folder as in `../..`, if the current folder lies in it.
    pub fn way_up(&self) -> Option<&Path> {
        let Files::Folder(folder) = self else {
            return None;
        };
        let is_up = |step| matches!(step, Component::ParentDir | Component::CurDir);
        folder.components().all(is_up).then_some(folder)
    }

    /// Where a file is on disk, unless it is built in.
    pub fn path(&self, name: &str) -> Option<PathBuf> {
        match self {
            Files::Folder(folder) => Some(folder.join(name)),
            Files::Embedded(_) => None,
        }
    }

    pub fn bytes(&self, name: &str) -> Result<Cow<'static, [u8]>> {
        match self {
            Files::Folder(folder) => files::read(&folder.join(name)).map(Cow::Owned),
            Files::Embedded(files) => {
                let file = files.iter().find(|(embedded, _)| *embedded == name);
                let file = file.with_context(|| format!("the built-in package has no {name}"))?;
                Ok(Cow::Borrowed(file.1))
            }
        }
    }

    pub fn text(&self, name: &str) -> Result<String> {
        decode::text(&self.bytes(name)?, &self.display_name(name))
    }

    /// The text of a statement or an editorial.
    pub fn template(&self, name: &str) -> Result<String> {
        self.text(name).map(upgrade::template)
    }

    /// Whether there is a file or a folder of this name.
    pub fn has(&self, name: &str) -> bool {
        match self {
            Files::Folder(folder) => folder.join(name).exists(),
            Files::Embedded(files) => files
                .iter()
                .any(|(path, _)| Path::new(path).starts_with(name)),
        }
    }

    pub fn text_if_present(&self, name: &str) -> Result<Option<String>> {
        self.has(name).then(|| self.text(name)).transpose()
    }

    /// The files below `folder`, by their names within it.
    pub fn list(&self, folder: &str) -> Result<Vec<String>> {
        Ok(match self {
            Files::Folder(root) => {
                let files = files::list(&root.join(folder))?.files;
                files.into_iter().map(|(name, _)| name).collect()
            }
            Files::Embedded(files) => (files.iter())
                .filter_map(|(name, _)| name.strip_prefix(folder)?.strip_prefix('/'))
                .map(String::from)
                .collect(),
        })
    }

    /// The file's name as the user can find it.
    pub fn display_name(&self, name: &str) -> String {
        match self {
            Files::Folder(folder) if folder != Path::new(".") => {
                folder.join(name).display().to_string()
            }
            _ => name.to_string(),
        }
    }

    /// Where to write a file of the package.
    pub fn writable_path(&self, name: &str) -> Result<PathBuf> {
        self.path(name).with_context(|| {
            format!(
                "cannot write {name} into the built-in package; \
             run this in a folder with a {MANIFEST}, or give --package DIR"
            )
        })
    }
}

/// The package of a release, for tests of the tool, which a setter's edits must not fail.
#[cfg(test)]
pub fn frozen() -> Package {
    static FILES: std::sync::LazyLock<Vec<(&str, &[u8])>> = std::sync::LazyLock::new(|| {
        let zip = include_bytes!("../../tests/released/package-7052f9b.zip");
        let mut zip = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
        let count = zip.len();
        let file = |index| {
            let entry = zip.by_index(index).unwrap();
            let name = entry.name().to_string();
            (
                &*name.leak(),
                std::io::read_to_string(entry).unwrap().leak().as_bytes(),
            )
        };
        (0..count).map(file).collect()
    });
    Package::load(Files::Embedded(&FILES), &[]).unwrap()
}

/// The package as it is now, for the tests of its recipes.
#[cfg(test)]
pub fn checkout() -> Package {
    Package::load(Files::Folder(env!("CARGO_MANIFEST_DIR").into()), &[]).unwrap()
}
