//! Renders a statement or an editorial as one HTML file that loads nothing from the network.

use super::pictures::{self, Picture, Pictures};
use super::{Locale, Medium, Templates, file_containing, markdown, plain_formula, source_path};
use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use minijinja::{Environment, Value, context};
use pulldown_cmark::Event;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage};

/// A browser may break a line on either side of a formula, even next to these.
const OPENING: &str = "([“‘（「『";
const CLOSING: &str = ".,;:!?)]”’…。，、；：！？）」』";

/// One of the pages that `statement` writes.
#[derive(Clone, Copy)]
pub enum Page {
    BilingualStatement,
    Statement(Locale),
    Editorial(Locale),
}

impl Page {
    pub fn all() -> Vec<Self> {
        let in_one_language = [
            Locale::ALL.map(Self::Statement),
            Locale::ALL.map(Self::Editorial),
        ];
        [in_one_language.as_flattened(), &[Self::BilingualStatement]].concat()
    }

    /// Its file's name, without the ending.
    pub fn stem(self) -> String {
        match self {
            Self::BilingualStatement => "statement".into(),
            Self::Statement(language) => format!("statement.{}", language.tag()),
            Self::Editorial(language) => format!("editorial.{}", language.tag()),
        }
    }

    pub fn render(self, templates: &Templates) -> Result<String> {
        let statement = |language| templates.statement(language, Medium::Html);
        let editorial = |language| templates.editorial(language, Medium::Html);
        match self {
            Self::BilingualStatement => page(templates, &Locale::ALL, "statement", statement),
            Self::Statement(language) => page(templates, &[language], "statement", statement),
            Self::Editorial(language) => page(templates, &[language], "editorial", editorial),
        }
    }
}

fn page(
    templates: &Templates,
    languages: &[Locale],
    stem: &str,
    text: impl Fn(Locale) -> Result<String>,
) -> Result<String> {
    let package = templates.package;
    let mut parts = Vec::new();
    for &language in languages {
        let source = source_path(stem, language);
        let text = text(language)?;
        let markdown = Pictures::new(package, data_url).relink(&text, &source)?;
        for link in pictures::links(&text)? {
            ensure!(
                !pictures::is_external(&link) || link.starts_with("data:"),
                "{}: a page or a PDF cannot show {link}, which is on the web; save it under statement/, and link that file",
                file_containing(package, &source, &link)
            );
        }
        let body = to_html(&markdown, |formula| {
            file_containing(package, &source, formula)
        })?;
        let title = language.title(&package.manifest.title);
        let title = match (stem, language) {
            ("editorial", Locale::Chinese) => format!("{title}：題解"),
            ("editorial", Locale::English) => format!("{title}: Editorial"),
            _ => title.into(),
        };
        parts.push(context! {
            language => language.tag(),
            title,
            body => Value::from_safe_string(body),
        });
    }
    // The name's ending turns on HTML escaping.
    Ok(Environment::new()
        .render_named_str("page.html", include_str!("page.html"), context! { parts })?
        .replace("\r\n", "\n"))
}

pub(super) fn data_url(picture: &Picture) -> String {
    format!(
        "data:image/{};base64,{}",
        picture.media_type,
        BASE64_STANDARD.encode(&picture.bytes)
    )
}

/// `file_of` names the file that has a formula.
fn to_html(text: &str, file_of: impl Fn(&str) -> String) -> Result<String> {
    let render = |tex: &str, mode| mathml(tex, mode).with_context(|| file_of(&format!("${tex}$")));
    let mut source = markdown::parse(text).peekable();
    let mut events = Vec::new();
    while let Some(event) = source.next() {
        let html = match event {
            Event::DisplayMath(tex) => render(&tex, DisplayMode::Block)?,
            Event::InlineMath(tex) => {
                let before = take_opening_punctuation(events.last_mut());
                let formula = match plain_formula::to_html(&tex) {
                    Some(html) => format!(r#"<span class="formula">{html}</span>"#),
                    None => render(&tex, DisplayMode::Inline)?,
                };
                let after = take_closing_punctuation(source.peek_mut());
                format!(r#"<span class="unbroken">{before}{formula}{after}</span>"#)
            }
            other => {
                events.push(other);
                continue;
            }
        };
        events.push(Event::InlineHtml(html.into()));
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    Ok(html)
}

/// Cuts from the end of a text the punctuation that belongs to what follows.
fn take_opening_punctuation(event: Option<&mut Event>) -> String {
    let Some(Event::Text(text)) = event else {
        return String::new();
    };
    let mut kept = text.to_string();
    let opening = kept.split_off(text.trim_end_matches(|c| OPENING.contains(c)).len());
    *text = kept.into();
    opening
}

/// Cuts from the start of a text the punctuation that belongs to what came before.
fn take_closing_punctuation(event: Option<&mut Event>) -> String {
    let Some(Event::Text(text)) = event else {
        return String::new();
    };
    let kept = text.trim_start_matches(|c| CLOSING.contains(c)).to_string();
    let closing = text[..text.len() - kept.len()].to_string();
    *text = kept.into();
    closing
}

fn mathml(tex: &str, display_mode: DisplayMode) -> Result<String> {
    let storage = Storage::new();
    let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
    if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
        bail!("cannot render the formula ${tex}$: {error}");
    }
    let mut mathml = String::new();
    let config = RenderConfig {
        display_mode,
        ..Default::default()
    };
    pulldown_latex::push_mathml(&mut mathml, events.into_iter(), config)?;
    Ok(mathml)
}
