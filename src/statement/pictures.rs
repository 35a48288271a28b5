//! Finds the pictures that a text links to, loads them, and rewrites the links for each format.

use super::markdown;
use crate::package::Package;
use crate::support::files::{self, is_inner_path};
use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode_str;
use pulldown_cmark::{Event, Tag, TagEnd};
use regex_lite::Regex;
use std::ops::Range;
use std::sync::LazyLock;

const FOLDER: &str = "statement/";

const MEDIA_TYPES: [(&str, &str); 6] = [
    ("png", "png"),
    ("jpg", "jpeg"),
    ("jpeg", "jpeg"),
    ("gif", "gif"),
    ("webp", "webp"),
    ("svg", "svg+xml"),
];

pub struct Picture {
    /// A file name that every judge takes.
    pub name: String,
    /// What follows `image/`.
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

/// Whether a link leads out of the package, or holds the picture itself.
pub fn is_external(link: &str) -> bool {
    link.contains("://") || link.starts_with("//") || link.starts_with("data:")
}

/// Where the address of each `<img>` stands in a piece of HTML.
pub fn html_sources(html: &str) -> Vec<Range<usize>> {
    static SOURCE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"(?i)<img\b[^>]*?\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))"#)
            .expect("the pattern is valid")
    });
    let addresses = SOURCE
        .captures_iter(html)
        .filter_map(|tag| tag.iter().skip(1).flatten().next());
    addresses.map(|address| address.range()).collect()
}

fn load(package: &Package, link: &str) -> Result<Picture> {
    let path = percent_decode_str(link.trim_start_matches("./")).decode_utf8_lossy();
    ensure!(
        is_inner_path(&path),
        "it must lie under statement/; for statement/art/box.png, write the link art/box.png"
    );
    let (stem, ending) = path.rsplit_once('.').unwrap_or((&path, ""));
    let kind = MEDIA_TYPES
        .into_iter()
        .find(|(known, _)| ending.eq_ignore_ascii_case(known));
    let (ending, media_type) =
        kind.context("its name must end in .png, .jpg, .gif, .webp or .svg")?;
    let bytes = package
        .files
        .bytes(&format!("{FOLDER}{path}"))?
        .into_owned();
    let is_plain = stem.starts_with(|c: char| c.is_ascii_alphanumeric())
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    let name = if is_plain && path.ends_with(ending) {
        path.to_string()
    } else {
        format!("picture-{}.{ending}", &files::sha256(path.as_bytes())[..8])
    };
    Ok(Picture {
        name,
        media_type,
        bytes,
    })
}

fn error_context(package: &Package, source: &str, link: &str) -> String {
    format!(
        "{}: the picture `{link}`",
        package.files.display_name(source)
    )
}

/// A text from a folder below the statement's, with its links as the statement would write them.
/// A picture is looked for beside `source`, and then beside the statement.
pub fn with_links_relative_to_statement(
    package: &Package,
    text: &str,
    source: &str,
) -> Result<String> {
    let below = source.trim_start_matches(FOLDER);
    let folder = &below[..below.rfind('/').map_or(0, |slash| slash + 1)];
    with_changed_links(text, |link| {
        if is_external(link) {
            return Ok(None);
        }
        let beside = match link.strip_prefix("../") {
            Some(above) => above.to_string(),
            None => format!("{folder}{}", link.trim_start_matches("./")),
        };
        match load(package, &beside) {
            // These would end a link in Markdown.
            Ok(_) => Ok(Some(
                beside
                    .replace(' ', "%20")
                    .replace('(', "%28")
                    .replace(')', "%29"),
            )),
            Err(_) if load(package, link).is_ok() => Ok(None),
            Err(error) => Err(error.context(error_context(package, source, link))),
        }
    })
}

/// A text of the statement, with its links as a file at the top of the package would write them.
/// `ready` is a link that is so already.
pub fn with_links_relative_to_package(text: &str, ready: &str) -> Result<String> {
    with_changed_links(text, |link| {
        Ok((link != ready && !is_external(link))
            .then(|| format!("{FOLDER}{}", link.replace(' ', "%20"))))
    })
}

/// Gathers the pictures of the texts that go into one archive or page.
pub struct Pictures<'a> {
    package: &'a Package,
    /// What a picture's link becomes.
    link: fn(&Picture) -> String,
    pub pictures: Vec<Picture>,
}

impl<'a> Pictures<'a> {
    pub fn new(package: &'a Package, link: fn(&Picture) -> String) -> Self {
        Self {
            package,
            link,
            pictures: Vec::new(),
        }
    }

    fn collect_picture(&mut self, link: &str, source: &str) -> Result<Option<String>> {
        if is_external(link) {
            return Ok(None);
        }
        let picture =
            load(self.package, link).with_context(|| error_context(self.package, source, link))?;
        let new_link = (self.link)(&picture);
        if self.pictures.iter().all(|known| known.name != picture.name) {
            self.pictures.push(picture);
        }
        Ok(Some(new_link))
    }

    /// The Markdown with its links changed. `source` is the file that it came from.
    pub fn relink(&mut self, text: &str, source: &str) -> Result<String> {
        with_changed_links(text, |link| self.collect_picture(link, source))
    }
}

/// The link of each picture, as it is written.
pub fn links(text: &str) -> Result<Vec<String>> {
    let mut links = Vec::new();
    with_changed_links(text, |link| {
        links.push(link.to_string());
        Ok(None)
    })?;
    Ok(links)
}

/// The Markdown with each picture's link as `change` gives it, or as it was for `None`.
fn with_changed_links(
    text: &str,
    mut change: impl FnMut(&str) -> Result<Option<String>>,
) -> Result<String> {
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    let mut events = markdown::parse(text).into_offset_iter();
    while let Some((event, range)) = events.next() {
        match event {
            Event::Start(Tag::Image {
                dest_url, title, ..
            }) => {
                let label = events
                    .by_ref()
                    .take_while(|(event, _)| *event != Event::End(TagEnd::Image));
                let label_end = label
                    .map(|(_, range)| range.end)
                    .max()
                    .unwrap_or(range.start + 2);
                let title = if title.is_empty() {
                    String::new()
                } else {
                    format!(" \"{}\"", title.replace('\\', "\\\\").replace('"', "\\\""))
                };
                edits.extend(
                    change(&dest_url)?
                        .map(|link| (label_end..range.end, format!("]({link}{title})"))),
                );
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)
                if !text[range.clone()].starts_with("<!--") =>
            {
                for found in html_sources(&text[range.clone()]) {
                    let place = range.start + found.start..range.start + found.end;
                    // Without quotes, the `=` that ends a picture's data would spoil the tag.
                    let is_quoted = text[..place.start].ends_with(['"', '\'']);
                    let quote = if is_quoted { "" } else { "\"" };
                    let link = change(&text[place.clone()])?;
                    edits.extend(link.map(|link| (place, format!("{quote}{link}{quote}"))));
                }
            }
            _ => {}
        }
    }
    let mut text = text.to_string();
    for (place, link) in edits.into_iter().rev() {
        text.replace_range(place, &link);
    }
    Ok(text)
}
