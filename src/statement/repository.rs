//! The statement as plain Markdown at the top of the package, where a git host shows it whole.

use super::{Locale, Medium, Templates, figure, markdown, pictures, plain_formula};
use crate::package::Package;
use crate::support::files::{self, Replacement};
use crate::support::words::joined;
use anyhow::{Result, ensure};
use std::path::PathBuf;

/// The first line starts so, and ends with a checksum of the rest. A fresh clone has no record of
/// what the tool wrote, so the file itself must show whether it was edited.
const NOTICE: &str =
    "<!-- `leftovers statement --markdown` writes this file from the templates in statement/.";

fn page_path(language: Locale) -> &'static str {
    language.choose("STATEMENT.zh-TW.md", "STATEMENT.md")
}

pub fn picture_path(language: Locale) -> &'static str {
    language.choose("docs/rules.zh-TW.svg", "docs/rules.svg")
}

fn is_written_by_the_tool(package: &Package, language: Locale) -> bool {
    package
        .files
        .text(page_path(language))
        .is_ok_and(|text| text.starts_with(NOTICE))
}

fn with_notice(body: &str) -> String {
    format!(
        "{NOTICE} Checksum {}. -->\n{body}",
        &files::sha256(body.as_bytes())[..16]
    )
}

fn without_notice(text: &str) -> &str {
    match text.split_once('\n') {
        Some((first, body)) if first.starts_with(NOTICE) => body,
        _ => text,
    }
}

/// A file's new text, not yet in place.
pub struct Rewrite {
    pub path: PathBuf,
    replacement: Replacement,
    /// The old text, if it has no checksum by which to tell whether it was edited.
    unverified: Option<String>,
}

impl Rewrite {
    /// Returns a warning if the old text was kept.
    pub fn commit(self) -> Result<Option<String>> {
        let copy = self
            .unverified
            .map(|old| files::keep_copy(&self.path, old.as_bytes()))
            .transpose()?;
        self.replacement.commit()?;
        Ok(copy.map(|copy| {
            format!(
                "in case you edited {}, its old text is kept as {}",
                self.path.display(),
                copy.display()
            )
        }))
    }
}

/// Fails if any of the files holds somebody's own work.
pub fn prepare(package: &Package) -> Result<Vec<Rewrite>> {
    let mut rewrites = Vec::new();
    for (name, text) in files(package)? {
        let path = package.files.writable_path(name)?;
        let old = package.files.text_if_present(name)?;
        let unverified = old.filter(|old| {
            without_notice(old) != without_notice(&text) && *old != with_notice(without_notice(old))
        });
        ensure!(
            unverified
                .as_ref()
                .is_none_or(|old| old.starts_with(&format!("{NOTICE} -->"))),
            "{} was edited, or is not this tool's, so it is not replaced. Put your changes into statement/, and delete the file",
            package.files.display_name(name)
        );
        let replacement = Replacement::prepare(&path, text.as_bytes())?;
        rewrites.push(Rewrite {
            path,
            replacement,
            unverified,
        });
    }
    Ok(rewrites)
}

/// Each file's path in the package, and its text.
fn files(package: &Package) -> Result<Vec<(&'static str, String)>> {
    let templates = Templates::new(package);
    let mut files = Vec::new();
    for language in Locale::ALL {
        let path = page_path(language);
        let text = templates.statement(language, Medium::Repository)?;
        let text = pictures::with_links_relative_to_package(&text, picture_path(language))?;
        let text =
            markdown::replace_inline_formulas(&text, |tex| match plain_formula::to_html(tex) {
                Some(html) => html.replace("<i>", "").replace("</i>", ""),
                None => format!("${tex}$"),
            });
        let title = markdown::escaped(language.title(&package.manifest.title));
        files.push((
            path,
            with_notice(&format!("# {title}\n\n{}\n", text.trim())),
        ));
        files.push((
            picture_path(language),
            figure::as_file(&figure::examples_of_the_rules(language)),
        ));
    }
    Ok(files)
}

/// A package need not have these files, but those that it has must be current.
pub fn outdated_names(package: &Package) -> Option<String> {
    if !Locale::ALL
        .iter()
        .any(|&language| is_written_by_the_tool(package, language))
    {
        return None;
    }
    let mut files = match files(package) {
        Ok(files) => files,
        Err(error) => {
            return Some(format!(
                "{} was not checked: {error:#}",
                page_path(Locale::English)
            ));
        }
    };
    files.retain(|(path, text)| {
        !package
            .files
            .text(path)
            .is_ok_and(|saved| without_notice(&saved) == without_notice(text))
    });
    let names = joined(
        files
            .iter()
            .map(|(path, _)| package.files.display_name(path)),
    );
    (!files.is_empty()).then_some(names)
}
