//! The statement and the editorial: templates filled in from the package, then rendered.

mod comments;
pub mod editorial;
mod facts;
mod figure;
pub mod html;
pub mod latex;
pub mod markdown;
pub mod pdf;
pub mod pictures;
mod pitfalls;
mod plain_formula;
pub mod repository;
mod samples;

pub use samples::note_paths;

use crate::package::Package;
use crate::package::manifest::Title;
use anyhow::{Result, anyhow, ensure};
use minijinja::{AutoEscape, Environment, UndefinedBehavior, context};
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Locale {
    Chinese,
    English,
}

impl Locale {
    pub const ALL: [Locale; 2] = [Locale::Chinese, Locale::English];

    pub fn choose<T>(self, chinese: T, english: T) -> T {
        match self {
            Locale::Chinese => chinese,
            Locale::English => english,
        }
    }

    pub fn tag(self) -> &'static str {
        self.choose("zh-TW", "en")
    }

    pub fn title(self, title: &Title) -> &str {
        self.choose(&title.chinese, &title.english)
    }
}

/// Where the Markdown is going. Only a page has the figures, and Kattis adds the samples itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Markdown,
    /// Markdown, with fences of its own for the samples.
    Hydro,
    /// Markdown for a git host, which links to the picture of the rules.
    Repository,
    Html,
    Latex,
}

pub fn source_path(stem: &str, language: Locale) -> String {
    format!("statement/{stem}.{}.md", language.tag())
}

/// The file that has this piece of a rendered text: the template `source`, or a sample's note.
fn file_containing(package: &Package, source: &str, piece: &str) -> String {
    let has_piece = |path: &String| {
        (package.files.text(path))
            .is_ok_and(|text| text.to_lowercase().contains(&piece.to_lowercase()))
    };
    let notes = Locale::ALL
        .into_iter()
        .filter(|&language| source == source_path("statement", language))
        .flat_map(|language| note_paths(package, language));
    let mut paths = std::iter::once(source.to_string()).chain(notes);
    paths.find(has_piece).unwrap_or(source.to_string())
}

/// Nobody sees a blank at the end of a line, yet after a `{% tag %}` it would leave an empty line,
/// which ends a table. The indent of a tag on its own line would go to the line below.
fn without_stray_blanks(text: &str) -> String {
    let lines = text.split('\n').map(|line| {
        let bare = line.trim();
        let is_lone_tag = bare.rfind("{%") == Some(0) && bare.ends_with("%}");
        if is_lone_tag { bare } else { line.trim_end() }
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// The title is never among their facts, so that each format can escape it in its own way.
pub struct Templates<'a> {
    package: &'a Package,
    warnings: RefCell<Vec<String>>,
}

fn engine<'a>() -> Environment<'a> {
    let mut engine = Environment::new();
    engine.set_undefined_behavior(UndefinedBehavior::Strict);
    engine.set_auto_escape_callback(|_| AutoEscape::None);
    engine.set_trim_blocks(true);
    engine.set_keep_trailing_newline(true);
    engine
}

impl<'a> Templates<'a> {
    pub fn new(package: &'a Package) -> Self {
        let warnings = RefCell::default();
        Self { package, warnings }
    }

    /// `piece` is the text at fault, which shows whether it lies in `source` or in a sample's note.
    fn warn(&self, source: &str, piece: &str, complaint: &str) {
        let file = file_containing(self.package, source, piece);
        self.warnings
            .borrow_mut()
            .push(format!("{file}: {complaint}"));
    }

    /// Those about all that was rendered. Several pages may each give the same one.
    pub fn into_warnings(self) -> Vec<String> {
        self.warnings.into_inner()
    }

    pub fn statement(&self, language: Locale, medium: Medium) -> Result<String> {
        self.render("statement", language, medium, None)
    }

    /// One `{% block %}` of the statement.
    pub fn block(&self, language: Locale, medium: Medium, block: &str) -> Result<String> {
        self.render("statement", language, medium, Some(block))
    }

    pub fn editorial(&self, language: Locale, medium: Medium) -> Result<String> {
        self.render("editorial", language, medium, None)
    }

    fn render(
        &self,
        stem: &str,
        language: Locale,
        medium: Medium,
        block: Option<&str>,
    ) -> Result<String> {
        let path = source_path(stem, language);
        let name = self.package.files.display_name(&path);
        ensure!(
            self.package.files.has(&path),
            "{name} is missing. The {stem} is needed in both languages; if you have just one, copy it to that name."
        );
        let saved = without_stray_blanks(&self.package.files.template(&path)?);
        comments::require_closed_template_comments(&saved, &name)?;
        let uncommented = comments::remove(&saved, &name)?;
        let source = without_stray_blanks(&uncommented.text);
        ensure!(!source.trim().is_empty(), "{name} is empty");
        let facts = context! {
            medium => match medium {
                Medium::Markdown | Medium::Hydro | Medium::Repository => "markdown",
                Medium::Html => "html",
                Medium::Latex => "latex",
            },
            for_hydro => medium == Medium::Hydro,
            rules_figure => figure::examples_of_the_rules(language),
            rules_picture => (medium == Medium::Repository).then(|| repository::picture_path(language)),
            swap_figure => figure::swap(language),
            samples => samples::facts(self.package, language)?,
            ..facts::template_values(self.package)
        };
        let render = || {
            let engine = engine();
            let template = engine.template_from_named_str(&name, &source)?;
            match block {
                Some(block) => template
                    .render_captured(facts)?
                    .with_state_mut(|state| state.render_block(block)),
                None => template.render(facts),
            }
        };
        let text = render().map_err(|error: minijinja::Error| {
            let line = error
                .line()
                .and_then(|line| uncommented.line_numbers.get(line - 1));
            let place = line.map_or(name.clone(), |line| format!("{name}:{line}"));
            let detail = error
                .detail()
                .map_or(String::new(), |detail| format!(": {detail}"));
            anyhow!("{place}: {}{detail}", error.kind())
        })?;
        // Only now is it certain what is code, since a fence may lie in one branch of an `if`.
        let text = comments::remove(&text, &name)?.text;
        self.check(&text, &path, block.is_none())
    }

    /// Refuses a text that would lose something, or show a note for the jury. Returns it mended.
    fn check(&self, text: &str, source: &str, is_whole: bool) -> Result<String> {
        let error = |piece: &str, complaint: &str| {
            anyhow!(
                "{}: `{piece}` {complaint}",
                file_containing(self.package, source, piece)
            )
        };
        if let Some(line) = comments::mistyped_line(text) {
            let complaint = "looks like a mistyped comment, which contestants would see; write <!-- … --> with plain hyphens, or → for an arrow";
            return Err(error(line, complaint));
        }
        // A link and its address may lie in different blocks.
        if is_whole && let Some(note) = pitfalls::vanishing_note(text) {
            let complaint = "reaches no page, since it is taken for a link's address; write a note as ordinary text";
            return Err(error(note, complaint));
        }
        if let Some(picture) = pitfalls::unread_picture(text) {
            let complaint = r#"would be printed as text; write a picture as ![…](<my box.png>) or, within HTML, as <img src="my box.png">"#;
            return Err(error(picture, complaint));
        }
        for formula in pitfalls::bracketed_formulas(text) {
            let complaint =
                format!("`{formula}` is printed as text; write a formula as $…$ or $$…$$");
            self.warn(source, formula, &complaint);
        }
        let complaint = r"has more cells than its table has columns, and would lose the rest; write a bar as \|";
        pitfalls::with_whole_cells(text).map_err(|row| error(row, complaint))
    }
}
