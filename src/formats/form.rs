//! The statement for judges that take it through a web form: files to paste, beside the zip.

use super::export::{Bundle, Export};
use crate::statement::pictures::{Picture, Pictures};
use crate::statement::{Locale, Medium, source_path};

use crate::support::words::joined;
use anyhow::{Result, bail};

/// The statement has a block of each name. SYZOJ's form has a field of each label.
pub const FIELDS: [(&str, &str); 5] = [
    ("description", "题目描述"),
    ("input_format", "输入格式"),
    ("output_format", "输出格式"),
    ("example", "样例"),
    ("limit_and_hint", "数据范围与提示"),
];

pub struct Form<'a> {
    export: &'a Export<'a>,
    pictures: Pictures<'a>,
    files: Vec<(String, Vec<u8>)>,
}

impl<'a> Form<'a> {
    pub fn new(export: &'a Export) -> Self {
        let pictures = Pictures::new(export.package, |picture| picture.name.clone());
        Self {
            export,
            pictures,
            files: Vec::new(),
        }
    }

    /// One block of the statement, or all of it.
    pub fn text(&mut self, language: Locale, block: Option<&str>) -> Result<String> {
        let templates = self.export.templates;
        let text = match block {
            Some(block) => templates.block(language, Medium::Markdown, block)?,
            None => templates.statement(language, Medium::Markdown)?,
        };
        self.pictures
            .relink(&text, &source_path("statement", language))
    }

    pub fn add(&mut self, name: String, text: String) {
        self.files.push((name, text.into_bytes()));
    }

    /// Like [`Self::text`], in both languages.
    pub fn bilingual_text(&mut self, block: Option<&str>) -> Result<String> {
        let chinese = self.text(Locale::Chinese, block)?;
        let english = self.text(Locale::English, block)?;
        Ok(format!("{}\n\n---\n\n{}\n", chinese.trim(), english.trim()))
    }

    /// The title and each block, in both languages, in the folder `statement`.
    pub fn add_fields(&mut self) -> Result<()> {
        self.add(
            "statement/title.txt".into(),
            self.export.package.manifest.title.bilingual() + "\n",
        );
        let mut pasted = String::new();
        for (field, _) in FIELDS {
            let text = self.bilingual_text(Some(field))?;
            pasted += &text;
            self.add(format!("statement/{field}.md"), text);
        }
        // The form has headings and limits of its own.
        let memory = format!("{} MiB", self.export.package.manifest.resources.memory_mib);
        for language in Locale::ALL {
            let whole = self.text(language, None)?;
            let mut lines = whole
                .lines()
                .filter(|line| !line.starts_with('#') && !line.contains(&memory));
            if let Some(line) = lines.find(|line| !pasted.contains(line.trim())) {
                bail!(
                    "{}: `{line}` is in no {{% block %}}, so SYZOJ and Luogu would not get it; move it into one",
                    source_path("statement", language)
                );
            }
        }
        Ok(())
    }

    /// The archive of the format `name`, with the form's files beside it.
    pub fn add_to(self, name: &str, mut bundle: Bundle) -> Bundle {
        let pictures = self.pictures.pictures;
        if !pictures.is_empty() {
            let names = joined(pictures.iter().map(|picture| &picture.name));
            bundle.reminders.push(format!(
                "This format cannot carry pictures. Upload those in leftovers-{name}-pictures/ yourself,\n\
                 and put their new addresses in the statement that you paste: {names}."
            ));
        }
        let file = |picture: Picture| (format!("pictures/{}", picture.name), picture.bytes);
        bundle.beside.extend(self.files);
        bundle.beside.extend(pictures.into_iter().map(file));
        bundle
    }
}
