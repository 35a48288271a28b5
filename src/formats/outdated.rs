//! Tells whether an output file is what would be written now, by making it again in memory, so that
//! no kind of edit can get past it. A PDF is checked against the page that it was printed from.

use super::contents::{Contents, NamedFiles, unpacked_input_name};
use super::export::StatementPdf;
use super::format::Format;
use super::output_names::{UNPACKED, judge_of};
use super::selection::possible_choices;
use super::zipper;
use crate::package::Package;

use crate::statement::{html, pdf};
use crate::support::files;
use crate::testset::Test;
use anyhow::Result;
use std::fs;
use std::path::Path;

/// Whether a page, or a PDF of one, is what `statement` would write.
pub fn page_is_current(package: &Package, folder: &Path, name: &str) -> bool {
    let (stem, ending) = name.rsplit_once('.').unwrap_or_default();
    let mut pages = html::Page::all().into_iter();
    let page = pages
        .find(|page| page.stem() == stem)
        .map(|page| page.render(package));
    match (page, fs::read(folder.join(name))) {
        (Some(Ok(page)), Ok(saved)) if ending == "pdf" => pdf::was_printed_from(&saved, &page),
        (Some(Ok(page)), Ok(saved)) => saved == page.as_bytes(),
        _ => false,
    }
}

/// Whether a file or a folder is what `build` would write, with any of its options. One that could
/// not be written again is not.
pub fn is_current(contents: &Contents, folder: &Path, name: &str) -> bool {
    let is_made_from = |tests: &[Test]| -> Result<bool> {
        match judge_of(name) {
            Some(format) => judges_file_is_made_from(contents, tests, format, folder, name),
            None if name == UNPACKED => Ok(unpacked_are_made_from(contents, tests, folder)),
            None => holds_exactly(folder, name, contents.jury_files()?),
        }
    };
    let format = judge_of(name).unwrap_or(&Format::PLAIN);
    possible_choices(contents.package, &contents.tests, format)
        .any(|tests| is_made_from(&tests).unwrap_or(false))
}

fn judges_file_is_made_from(
    contents: &Contents,
    tests: &[Test],
    format: &Format,
    folder: &Path,
    name: &str,
) -> Result<bool> {
    if !files::has_ending(name, "zip") {
        let bundle = contents.bundle(format, tests, &StatementPdf::already_printed(None))?;
        return holds_exactly(folder, name, bundle.beside);
    }
    // Printing takes seconds and needs a browser, so the archive's own PDF is used if it is current.
    let saved = fs::read(folder.join(name))?;
    let mut own_pdf = zipper::first_file_ending_in(&saved, ".pdf")?;
    if let Some(bytes) = &own_pdf {
        let page = html::Page::BilingualStatement.render(contents.package)?;
        own_pdf = pdf::was_printed_from(bytes, &page).then(|| bytes.clone());
    }
    let bundle = contents.bundle(format, tests, &StatementPdf::already_printed(own_pdf))?;
    Ok(contents.zip(&bundle)? == saved)
}

fn unpacked_are_made_from(contents: &Contents, tests: &[Test], folder: &Path) -> bool {
    let read = |name: &str| fs::read(folder.join(name)).unwrap_or_default();
    let others = contents.make_answer_and_scoring_files(tests);
    let has_input =
        |test: &Test| files::sha256(&read(&unpacked_input_name(test))) == test.input_sha256;
    others.iter().all(|(name, bytes)| read(name) == *bytes) && tests.iter().all(has_input)
}

/// Whether the file, or all that the folder holds, is just as `wanted` has it.
fn holds_exactly(folder: &Path, name: &str, mut wanted: NamedFiles) -> Result<bool> {
    wanted.retain(|(own, _)| Path::new(own).starts_with(name));
    let path = folder.join(name);
    let count = if path.is_dir() {
        files::list(&path)?.files.len()
    } else {
        1
    };
    let is_saved = |(name, bytes): &(String, Vec<u8>)| {
        fs::read(folder.join(name)).is_ok_and(|saved| saved == *bytes)
    };
    Ok(count == wanted.len() && wanted.iter().all(is_saved))
}
