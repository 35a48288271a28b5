//! The samples as the templates see them: input, checked answer, and note.

use super::{Locale, comments, pictures, without_stray_blanks};
use crate::package::Package;
use crate::package::manifest::Origin;
use crate::support::error::refuse;
use crate::support::words::one_line;
use crate::{reference, testset};
use anyhow::Result;
use minijinja::{Value, context};

fn sample_stems(package: &Package) -> impl Iterator<Item = &String> {
    package
        .manifest
        .tests
        .iter()
        .filter_map(|test| match &test.origin {
            Origin::Sample(stem) => Some(stem),
            _ => None,
        })
}

fn note_path(stem: &str, language: Locale) -> String {
    format!("{stem}.{}.md", language.tag())
}

pub fn note_paths(package: &Package, language: Locale) -> impl Iterator<Item = String> {
    sample_stems(package).map(move |stem| note_path(stem, language))
}

pub fn facts(package: &Package, language: Locale) -> Result<Vec<Value>> {
    let sample = |stem: &String| {
        let input = testset::stored_input(package, &format!("{stem}.in"))?;
        let counts = input.counts();
        let text = input.to_bytes();
        let output = reference::most_units(counts.dishes, counts.boxes);
        testset::check_sample_answer(package, stem, output)?;
        let note = note(package, &note_path(stem, language), &one_line(&text))?;
        Ok(
            context! { input => String::from_utf8_lossy(&text).trim(), output => output.to_string(), note },
        )
    };
    sample_stems(package).map(sample).collect()
}

/// A note opens by quoting its input, so that it cannot outlive it. Empty if there is none.
fn note(package: &Package, path: &str, input: &str) -> Result<String> {
    let Some(text) = package.files.text_if_present(path)? else {
        return Ok(String::new());
    };
    let opening = text
        .trim_start()
        .strip_prefix("<!--")
        .and_then(|rest| rest.split_once("-->"));
    match opening {
        Some((quoted, _)) if quoted.split_whitespace().eq(input.split_whitespace()) => {
            let note = comments::remove(&text, &package.files.display_name(path))?;
            let note = without_stray_blanks(&note.text);
            pictures::with_links_relative_to_statement(package, note.trim(), path)
        }
        _ => refuse!(
            "{}: line 1: this note was not written for the sample as it now is. Rewrite it and \
             open it with `<!-- {input} -->`, or delete it.",
            package.files.display_name(path)
        ),
    }
}
