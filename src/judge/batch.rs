//! The sources among the files and folders that the user gives.

use super::source::{self, Source};
use crate::language::Language;
use crate::{files, names};
use anyhow::Result;
use std::path::PathBuf;

#[derive(Default)]
pub struct Batch {
    pub sources: Vec<Source>,
    /// For each source, the folder that it lies in within a given one; empty if there is none.
    pub students: Vec<String>,
    pub left_out: Vec<LeftOut>,
    /// The encoding that was guessed for names that are not UTF-8.
    pub encoding: Option<&'static str>,
}

pub struct LeftOut {
    pub name: String,
    pub student: String,
    pub reason: String,
    /// Whether the user would expect a score for it: it was given by name, or it is a program.
    pub is_unscored: bool,
}

impl Batch {
    pub fn gather(paths: &[PathBuf], language: Option<Language>) -> Result<Self> {
        let (names, encoding) = names::decode(
            &paths
                .iter()
                .map(|path| path.as_os_str().as_encoded_bytes())
                .collect::<Vec<_>>(),
        );
        let mut batch = Self {
            encoding,
            ..Self::default()
        };
        for (name, path) in names.into_iter().zip(paths) {
            if !path.is_dir() {
                batch.add(
                    Source::read(name.clone(), path, language),
                    name,
                    String::new(),
                    true,
                );
                continue;
            }
            let listing = files::list(path)?;
            batch.encoding = batch.encoding.or(listing.encoding);
            let placed = |inner: &str| {
                let student = inner.split_once('/').map_or("", |(folder, _)| folder);
                (
                    format!("{}/{inner}", name.trim_end_matches(['/', '\\'])),
                    student.to_string(),
                )
            };
            for (inner, path) in &listing.files {
                let ((name, student), is_program) = (placed(inner), source::is_program(inner));
                // In a folder, --language says what the sources are in, and not what is a source.
                let source = Source::read(name.clone(), path, None).map(|source| Source {
                    language: language.unwrap_or(source.language),
                    ..source
                });
                batch.add(source, name, student, is_program);
            }
            for (name, student) in listing
                .clutter
                .iter()
                .chain(&listing.irregular)
                .map(|inner| placed(inner))
            {
                let reason = format!("{name} is hidden, or no regular file");
                batch.left_out.push(LeftOut {
                    name,
                    student,
                    reason,
                    is_unscored: false,
                });
            }
        }
        Ok(batch)
    }

    fn add(&mut self, source: Result<Source>, name: String, student: String, is_unscored: bool) {
        match source {
            Ok(source) => {
                self.sources.push(source);
                self.students.push(student);
            }
            Err(error) => {
                let reason = if is_unscored {
                    format!("{error:#}")
                } else {
                    format!("{name} is no source")
                };
                self.left_out.push(LeftOut {
                    name,
                    student,
                    reason,
                    is_unscored,
                });
            }
        }
    }
}
