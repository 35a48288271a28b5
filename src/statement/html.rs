//! Self-contained pages: MathML, inline style, and a policy that forbids the network.

use super::pictures::{Gallery, Picture};
use super::{Locale, Medium, Templates, markdown, source_path};
use crate::package::Package;
use crate::terminal::warn_once;
use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use minijinja::{Environment, Value, context};
use pulldown_cmark::Event;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage};

pub fn statement_page(package: &Package, languages: &[Locale]) -> Result<String> {
    let templates = Templates::new(package)?;
    page(package, languages, "statement", |language| {
        templates.statement(language, Medium::Html)
    })
}

pub fn editorial_page(package: &Package, languages: &[Locale]) -> Result<String> {
    let templates = Templates::new(package)?;
    page(package, languages, "editorial", |language| {
        templates.editorial(language, Medium::Html)
    })
}

fn page(
    package: &Package,
    languages: &[Locale],
    stem: &str,
    text: impl Fn(Locale) -> Result<String>,
) -> Result<String> {
    let mut parts = Vec::new();
    for &language in languages {
        let (source, mut gallery) = (
            source_path(stem, language),
            Gallery::new(package, data_link),
        );
        let body =
            to_html(&gallery.relink(&text(language)?, &source)?).with_context(|| source.clone())?;
        for link in gallery.outside {
            warn_once(format!(
                "{source}: a page or a PDF cannot show {link}, since it loads nothing; save the picture under statement/"
            ));
        }
        parts.push(context! {
            language => language.tag(),
            title => language.title(&package.manifest.title),
            body => Value::from_safe_string(body),
        });
    }
    // The name's ending turns on HTML escaping.
    Ok(Environment::new()
        .render_named_str("page.html", include_str!("page.html"), context! { parts })?
        .replace("\r\n", "\n"))
}

fn data_link(picture: &Picture) -> String {
    format!(
        "data:image/{};base64,{}",
        picture.media_type,
        BASE64_STANDARD.encode(&picture.bytes)
    )
}

fn to_html(text: &str) -> Result<String> {
    let events = markdown::parse(text).map(|event| {
        Ok(match event {
            Event::InlineMath(tex) => Event::InlineHtml(mathml(&tex, DisplayMode::Inline)?.into()),
            Event::DisplayMath(tex) => Event::InlineHtml(mathml(&tex, DisplayMode::Block)?.into()),
            other => other,
        })
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.collect::<Result<Vec<_>>>()?.into_iter());
    Ok(html)
}

fn mathml(tex: &str, display_mode: DisplayMode) -> Result<String> {
    let storage = Storage::new();
    let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
    if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
        bail!("cannot render the formula ${tex}$: {error}");
    }
    let (mut mathml, config) = (
        String::new(),
        RenderConfig {
            display_mode,
            ..Default::default()
        },
    );
    pulldown_latex::push_mathml(&mut mathml, events.into_iter(), config)?;
    Ok(mathml)
}
