//! Writes zips with fixed times and modes, so that the same contents always give the same bytes.

use crate::testset::Test;
use anyhow::Result;
use std::collections::HashMap;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

/// The lowest level that keeps the archive within 1.3 times the size at zlib's default. Higher
/// ones search long for matches that a shuffled input does not have.
const DEFLATE_LEVEL: i64 = 3;

pub struct Entry {
    name: String,
    content: Content,
}

enum Content {
    Bytes(Vec<u8>),
    /// A test's input, which is in [`Inputs`].
    Input {
        sha256: String,
        size: u64,
    },
    Link(String),
    Folder,
    Zip(Vec<Entry>),
}

impl Entry {
    fn new(name: impl Into<String>, content: Content) -> Self {
        Self {
            name: name.into(),
            content,
        }
    }

    pub fn file(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(name, Content::Bytes(bytes.into()))
    }

    pub fn input(name: String, test: &Test) -> Self {
        let (sha256, size) = (test.input_sha256.clone(), test.input_bytes);
        Self::new(name, Content::Input { sha256, size })
    }

    pub fn link(name: String, target: String) -> Self {
        Self::new(name, Content::Link(target))
    }

    /// An empty one; the others need no entry.
    pub fn folder(name: &str) -> Self {
        Self::new(name, Content::Folder)
    }

    pub fn zip(name: String, entries: Vec<Entry>) -> Self {
        Self::new(name, Content::Zip(entries))
    }

    pub fn size(&self) -> u64 {
        match &self.content {
            Content::Bytes(bytes) => bytes.len() as u64,
            Content::Input { size, .. } => *size,
            Content::Link(target) => target.len() as u64,
            Content::Folder => 0,
            Content::Zip(entries) => entries.iter().map(Entry::size).sum(),
        }
    }
}

pub fn in_folder(folder: &str, mut entries: Vec<Entry>) -> Vec<Entry> {
    for entry in &mut entries {
        entry.name = format!("{folder}/{}", entry.name);
    }
    entries
}

/// An input, compressed once for all the archives that hold it: a zip of that one file.
pub struct Compressed(Vec<u8>);

/// By their checksums.
pub type Inputs = HashMap<String, Compressed>;

fn stored_options() -> SimpleFileOptions {
    SimpleFileOptions::default()
        .compression_method(CompressionMethod::Stored)
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Unix)
        .unix_permissions(0o644)
}

fn deflated_options() -> SimpleFileOptions {
    let options = stored_options().compression_method(CompressionMethod::Deflated);
    options.compression_level(Some(DEFLATE_LEVEL))
}

pub fn compress(input: &[u8]) -> Result<Compressed> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("input", deflated_options())?;
    zip.write_all(input)?;
    let mut bytes = zip.finish()?.into_inner();
    bytes.shrink_to_fit();
    Ok(Compressed(bytes))
}

pub fn zip(entries: &[Entry], inputs: &Inputs) -> Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for Entry { name, content } in entries {
        match content {
            Content::Bytes(bytes) => {
                writer.start_file(
                    name,
                    if bytes.len() < 64 {
                        stored_options()
                    } else {
                        deflated_options()
                    },
                )?;
                writer.write_all(bytes)?;
            }
            Content::Input { sha256, .. } => {
                let mut single = ZipArchive::new(Cursor::new(&inputs[sha256].0))?;
                writer.raw_copy_file_rename(single.by_index_raw(0)?, name)?;
            }
            Content::Link(target) => {
                writer.add_symlink(name, target, stored_options().unix_permissions(0o777))?
            }
            Content::Folder => {
                writer.add_directory(name, stored_options().unix_permissions(0o755))?
            }
            Content::Zip(entries) => {
                writer.start_file(name, stored_options())?;
                writer.write_all(&zip(entries, inputs)?)?;
            }
        }
    }
    marked_as_made_on_unix(writer.finish()?.into_inner())
}

/// A raw copy takes no options, and marks its entry with the system that it runs on.
fn marked_as_made_on_unix(mut zip: Vec<u8>) -> Result<Vec<u8>> {
    const SYSTEM_IN_HEADER: usize = 5;
    let mut archive = ZipArchive::new(Cursor::new(&zip))?;
    let headers = (0..archive.len())
        .map(|index| Ok(archive.by_index_raw(index)?.central_header_start() as usize))
        .collect::<Result<Vec<usize>>>()?;
    for header in headers {
        zip[header + SYSTEM_IN_HEADER] = System::Unix as u8;
    }
    Ok(zip)
}
