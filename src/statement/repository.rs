//! The statement as plain Markdown at the top of the package, where a git host shows it whole.

use super::{Locale, Medium, Templates, figure, markdown, pictures, plain_formula};
use crate::package::Package;
use crate::support::words::joined;
use anyhow::{Result, ensure};

const NOTICE: &str =
    "<!-- `leftovers statement --markdown` writes this file from the templates in statement/. -->";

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

/// Each file's path in the package, and its text.
pub fn files(package: &Package) -> Result<Vec<(&'static str, String)>> {
    let templates = Templates::new(package)?;
    let mut files = Vec::new();
    for language in Locale::ALL {
        let path = page_path(language);
        ensure!(
            !package.files.has(path) || is_written_by_the_tool(package, language),
            "{} is not a file that this tool wrote, so it is not replaced; move it away first",
            package.files.display_name(path)
        );
        let text = templates.statement(language, Medium::Repository)?;
        let text = pictures::with_links_relative_to_package(&text, picture_path(language))?;
        let text =
            markdown::replace_inline_formulas(&text, |tex| match plain_formula::to_html(tex) {
                Some(html) => html.replace("<i>", "").replace("</i>", ""),
                None => format!("${tex}$"),
            });
        let title = markdown::escaped(language.title(&package.manifest.title));
        files.push((path, format!("{NOTICE}\n# {title}\n\n{}\n", text.trim())));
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
            .is_ok_and(|saved| saved.replace("\r\n", "\n") == *text)
    });
    let names = joined(
        files
            .iter()
            .map(|(path, _)| package.files.display_name(path)),
    );
    (!files.is_empty()).then_some(names)
}
