//! The editorial as Markdown, and a check that its sections fit the subtasks of problem.toml.

use super::pictures::Pictures;
use super::{Locale, Medium, Templates, html, source_path};
use crate::package::Package;
use crate::support::words::{counted, joined};
use anyhow::Result;
use regex_lite::Regex;
use std::collections::BTreeSet;

/// To be pasted into a judge, so its pictures lie within it.
pub fn as_markdown(templates: &Templates, language: Locale) -> Result<String> {
    let text = templates.editorial(language, Medium::Markdown)?;
    Pictures::new(templates.package, html::data_url)
        .relink(&text, &source_path("editorial", language))
}

/// The numbers in headings such as `## Subtask 3: …` and `## 子任務 1、2`.
fn subtasks_with_a_heading(editorial: &str) -> Result<BTreeSet<usize>> {
    let heading = Regex::new(r"(?i)^#+ *(?:subtasks?|子任務)((?:\d|,| |and|、|和|與)+)")?;
    let number = Regex::new(r"\d+")?;
    let headings = editorial.lines().filter(|line| line.starts_with('#'));
    let lists = headings.filter_map(|line| heading.captures(line)?.get(1));
    let numbers = lists.flat_map(|list| number.find_iter(list.as_str()));
    Ok(numbers.filter_map(|id| id.as_str().parse().ok()).collect())
}

/// An editorial with no such heading fits any subtasks.
pub fn warnings(package: &Package) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    let count = package.manifest.subtasks.len();
    for language in Locale::ALL {
        let path = source_path("editorial", language);
        // One that cannot be read is an error only where it is rendered.
        let ids = subtasks_with_a_heading(&package.files.text(&path).unwrap_or_default())?;
        if !ids.is_empty() && !ids.iter().copied().eq(1..=count) {
            warnings.push(format!(
                "{} has sections for subtasks {}, but problem.toml has {}; rewrite them to fit",
                package.files.display_name(&path),
                joined(ids),
                counted(count, "subtask")
            ));
        }
    }
    Ok(warnings)
}
