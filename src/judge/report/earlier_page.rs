//! Decides whether a report that is already there may be replaced.

use super::paths;
use crate::support::files::{self, sha256};
use crate::support::words::{first_few, printable};
use anyhow::{Result, ensure};
use regex_lite::Regex;
use std::path::Path;

const CHECKSUM: &str = "<!-- sha256 ";

/// Ends a page with its checksum, by which a later run knows that nobody has edited it.
pub fn with_checksum(page: &str) -> String {
    format!(
        "{page}{CHECKSUM}{} -->",
        sha256(page.replace('\r', "").as_bytes())
    )
}

/// `programs` are the files of the new report. A released report has no checksum, and passes for unedited.
pub fn require_replaceable(path: &Path, programs: &[&str]) -> Result<()> {
    let text = String::from_utf8_lossy(&files::read(path)?).replace('\r', "");
    let page = text.split_once(CHECKSUM).map(|(page, _)| page);
    ensure!(
        page.is_none_or(|page| with_checksum(page) == text.trim_end()),
        "{} was edited, so it is not replaced; give another name",
        path.display()
    );
    let file_cell = Regex::new(r#"<td class="detail">([^<]*)</td></tr>"#)?;
    let mut earlier = Vec::from_iter(
        file_cell
            .captures_iter(&text)
            .map(|cell| unescaped(&cell[1])),
    );
    let is_of_a_class = earlier.len() > 1;
    let programs = Vec::from_iter(programs.iter().map(paths::absolute));
    // A file may only seem gone, since the paths are from the folder in which that run was started.
    earlier.retain(|file| !programs.contains(&paths::absolute(file)));
    let is_any_there = earlier.iter().any(|file| Path::new(file).exists());
    ensure!(
        !is_of_a_class || programs.len() > 1 && !is_any_there,
        "{} is the report of programs that are not in this run ({}), so it is not replaced; give another name",
        path.display(),
        printable(&first_few(&earlier))
    );
    Ok(())
}

fn unescaped(html: &str) -> String {
    let entities = [
        ("&#x2f;", "/"),
        ("&#x27;", "'"),
        ("&quot;", "\""),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    (entities.iter()).fold(html.into(), |text, (entity, sign)| {
        text.replace(entity, sign)
    })
}
