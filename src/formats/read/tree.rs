//! The files of a folder or a zip, by name. A zip's names never reach the file system: its
//! entries are unpacked to numbered files.

use crate::support::error::{Refusal, refuse};
use crate::support::files::{self, MAX_FILE_BYTES, MAX_FILES, is_clutter};
use crate::support::words::human_size;
use crate::support::{interrupt, names};
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use tempfile::TempDir;
use zip::ZipArchive;

/// The most that an archive may unpack to, with any zip inside it.
const MAX_UNPACKED_BYTES: u64 = 512 << 20;
const MAX_LINK_BYTES: u64 = 4096;
/// Where Kattis and DOMjudge keep the time limit.
pub const TIME_LIMIT: &str = ".timelimit";

#[derive(Default)]
pub struct Tree {
    /// Links lead to the same path as their targets.
    pub files: BTreeMap<String, PathBuf>,
    /// The zips among a folder's files, by the paths that the user knows them by.
    pub zips: BTreeMap<String, PathBuf>,
    /// What is left out of `files`: what systems leave behind, and what is no regular file.
    pub clutter: Vec<String>,
    pub irregular: Vec<String>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
    /// Each symbolic link, with its target as it is written.
    pub links: Vec<(String, String)>,
    /// The tests' files that hold only a link's target, as when a program unpacks links as text.
    pub links_as_text: Vec<String>,
    pub is_zip: bool,
    /// All entries of a zip, with its folders and the clutter of macOS.
    pub entry_count: usize,
    pub unpacked_bytes: u64,
    scratch: Vec<TempDir>,
}

fn unreadable_zip(error: impl Display) -> Refusal {
    Refusal(format!("it is not a readable zip archive: {error}"))
}

/// The one hidden file that a judge reads.
fn is_hidden_setting(name: &str) -> bool {
    let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
    file == TIME_LIMIT && !is_clutter(folder)
}

pub fn refuse_other_archives(path: &Path) -> Result<()> {
    match files::archive_kind(path) {
        Some(kind) if kind != "zip" => {
            refuse!("it is a {kind} archive; unpack it and give the folder, or make a zip of it")
        }
        _ => Ok(()),
    }
}

impl Tree {
    pub fn open(path: &Path) -> Result<Self> {
        let mut tree = Self::default();
        if path.is_dir() {
            let listing = files::list(path)?;
            let names = listing.files.iter().map(|(name, _)| name);
            for name in names.chain(&listing.irregular) {
                if let Ok(target) = path.join(name).read_link() {
                    let target = target.to_string_lossy().replace('\\', "/");
                    tree.links.push((name.clone(), target));
                }
            }
            tree.irregular = listing.irregular;
            tree.encoding = listing.encoding;
            for name in listing.clutter {
                let file = path.join(&name);
                if is_hidden_setting(&name) && file.is_file() {
                    tree.files.insert(name, file);
                } else {
                    tree.clutter.push(name);
                }
            }
            for (name, path) in listing.files {
                tree.files.insert(name.clone(), fs::canonicalize(&path)?);
                if files::has_ending(&name, "zip") {
                    tree.zips.insert(name, path);
                }
            }
        } else {
            refuse_other_archives(path)?;
            tree.is_zip = true;
            tree.unpack(path, "")?;
        }
        tree.follow_links_saved_as_text()?;
        Ok(tree)
    }

    /// One that leads to no file is dropped, since it holds no test.
    fn follow_links_saved_as_text(&mut self) -> Result<()> {
        for (name, path) in self.files.clone() {
            if !files::has_ending(&name, "in ans") || path.metadata()?.len() > MAX_LINK_BYTES {
                continue;
            }
            let text = fs::read_to_string(path).unwrap_or_default();
            if files::has_ending(&text, "in ans") && !text.contains('\n') {
                match link_target(&name, &text).and_then(|target| self.files.get(&target)) {
                    Some(file) => self.files.insert(name.clone(), file.clone()),
                    None => self.files.remove(&name),
                };
                self.links_as_text.push(name);
            }
        }
        Ok(())
    }

    /// Whether a link is relative, and leads to a file or a folder below `root`.
    pub fn leads_into(&self, root: &str, link: &str, target: &str) -> bool {
        link_target(link, target.trim_end_matches('/')).is_some_and(|target| {
            let is_there = |name: &String| Path::new(name).starts_with(&target);
            target.starts_with(root) && self.files.keys().any(is_there)
        })
    }

    /// Adds the files of a zip, with `prefix` before each name. A file that is there stays.
    pub fn unpack(&mut self, path: &Path, prefix: &str) -> Result<()> {
        let mut zip =
            ZipArchive::new(BufReader::new(files::open(path)?)).map_err(unreadable_zip)?;
        let stored_names = self.check_declared_sizes(&mut zip)?;
        let scratch = files::scratch_folder()?;
        let mut links = Vec::new();
        for (index, stored_name) in stored_names.iter().enumerate() {
            interrupt::check()?;
            let mut entry = zip.by_index(index).map_err(unreadable_zip)?;
            let stored_name = stored_name.replace('\\', "/");
            let name = format!("{prefix}{}", stored_name.trim_start_matches("./"));
            if stored_name.ends_with('/') {
                continue;
            }
            if is_clutter(&name) && !is_hidden_setting(&name) {
                self.clutter.push(name);
                continue;
            }
            if self.files.contains_key(&name) {
                self.irregular.push(format!("a second {name}"));
                continue;
            }
            let unreadable = |error: io::Error| unreadable_zip(format_args!("{name}: {error}"));
            if entry.is_symlink() {
                let mut target = String::new();
                entry
                    .take(MAX_LINK_BYTES)
                    .read_to_string(&mut target)
                    .map_err(unreadable)?;
                links.push((name, target));
                continue;
            }
            let declared = entry.size();
            let mut bytes = Vec::new();
            (&mut entry)
                .take(declared + 1)
                .read_to_end(&mut bytes)
                .map_err(unreadable)?;
            if bytes.len() as u64 != declared {
                refuse!("{name} does not have the size that the archive gives for it");
            }
            let file = scratch.path().join(index.to_string());
            fs::write(&file, bytes).with_context(|| files::failure_message("write", &file))?;
            self.files.insert(name, file);
        }
        self.links.extend(links.clone());
        for (name, target) in links {
            let Some(file) = link_target(&name, &target).and_then(|name| self.files.get(&name))
            else {
                refuse!("{name} is a link to {target}, which is no file of the archive");
            };
            self.files.insert(name, file.clone());
        }
        self.scratch.push(scratch);
        Ok(())
    }

    /// Holds the declared sizes to the limits before anything is unpacked. Returns the names.
    fn check_declared_sizes(
        &mut self,
        zip: &mut ZipArchive<BufReader<File>>,
    ) -> Result<Vec<String>> {
        self.entry_count += zip.len();
        if self.entry_count > MAX_FILES {
            refuse!(
                "it has {} entries, over the limit of {MAX_FILES}",
                self.entry_count
            );
        }
        let mut raw_names = Vec::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(unreadable_zip)?;
            raw_names.push(entry.name_raw().to_vec());
            if entry.size() > MAX_FILE_BYTES {
                let name = entry.name();
                let found = human_size(entry.size());
                refuse!(
                    "{name} unpacks to {found}, over the limit of {}",
                    human_size(MAX_FILE_BYTES)
                );
            }
            self.unpacked_bytes += entry.size();
        }
        if self.unpacked_bytes > MAX_UNPACKED_BYTES {
            let found = human_size(self.unpacked_bytes);
            let limit = human_size(MAX_UNPACKED_BYTES);
            refuse!("it unpacks to {found}, over the limit of {limit}");
        }
        let (names, encoding) =
            names::decode(&raw_names.iter().map(Vec::as_slice).collect::<Vec<_>>());
        self.encoding = self.encoding.or(encoding);
        Ok(names)
    }
}

/// The name that a relative link leads to.
fn link_target(link: &str, target: &str) -> Option<String> {
    let mut parts: Vec<&str> = link.split('/').collect();
    parts.pop();
    for part in target.split('/') {
        match part {
            "" => return None,
            "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
