//! Writes zips whose dates follow from the contents, so that the same contents give the same bytes.

use crate::support::files;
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
    /// An empty file with an earlier date than any other.
    Oldest,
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

    pub fn oldest_file(name: &str) -> Self {
        Self::new(name, Content::Oldest)
    }

    pub fn zip(name: String, entries: Vec<Entry>) -> Self {
        Self::new(name, Content::Zip(entries))
    }

    pub fn size(&self) -> u64 {
        match &self.content {
            Content::Bytes(bytes) => bytes.len() as u64,
            Content::Input { size, .. } => *size,
            Content::Link(target) => target.len() as u64,
            Content::Folder | Content::Oldest => 0,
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

/// `rsync -a` skips a file of unchanged size and date, so other contents must get another date. It
/// lies between 1990 and 2019, since some tools object to the future.
fn dated_options(sha256: &str) -> Result<SimpleFileOptions> {
    let mut rest = u64::from_str_radix(&sha256[..16], 16)?;
    let [year, month, day, hour, minute, seconds] = [30, 12, 28, 24, 60, 30].map(|range| {
        let digit = (rest % range) as u8;
        rest /= range;
        digit
    });
    let year = 1990 + u16::from(year);
    let date = DateTime::from_date_and_time(year, month + 1, day + 1, hour, minute, 2 * seconds)?;
    Ok(stored_options().last_modified_time(date))
}

fn deflated(options: SimpleFileOptions) -> SimpleFileOptions {
    let options = options.compression_method(CompressionMethod::Deflated);
    options.compression_level(Some(DEFLATE_LEVEL))
}

pub fn compress(test: &Test, input: &[u8]) -> Result<Compressed> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("input", deflated(dated_options(&test.input_sha256)?))?;
    zip.write_all(input)?;
    let mut bytes = zip.finish()?.into_inner();
    bytes.shrink_to_fit();
    Ok(Compressed(bytes))
}

pub fn zip(entries: &[Entry], inputs: &Inputs) -> Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options_for = |bytes: &[u8]| dated_options(&files::sha256(bytes));
    for Entry { name, content } in entries {
        match content {
            Content::Bytes(bytes) => {
                let options = options_for(bytes)?;
                let is_tiny = bytes.len() < 64;
                writer.start_file(name, if is_tiny { options } else { deflated(options) })?;
                writer.write_all(bytes)?;
            }
            Content::Input { sha256, .. } => {
                let mut single = ZipArchive::new(Cursor::new(&inputs[sha256].0))?;
                writer.raw_copy_file_rename(single.by_index_raw(0)?, name)?;
            }
            Content::Link(target) => {
                let options = options_for(target.as_bytes())?;
                writer.add_symlink(name, target, options.unix_permissions(0o777))?
            }
            Content::Folder => {
                writer.add_directory(name, stored_options().unix_permissions(0o755))?
            }
            Content::Oldest => writer.start_file(name, stored_options())?,
            Content::Zip(entries) => {
                let bytes = zip(entries, inputs)?;
                writer.start_file(name, options_for(&bytes)?)?;
                writer.write_all(&bytes)?;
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
