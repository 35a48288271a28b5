//! The values of problem.toml, each with its place in the text, so that an error can point at it.

use crate::support::terminal::table::text_width;
use crate::support::words::{joined, printable};
use std::ops::{Range, RangeInclusive};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub enum Mistake {
    At(Range<usize>, String),
    /// In a file that problem.toml names. The error gives its own place.
    InOtherFile(anyhow::Error),
}

pub type Checked<T> = Result<T, Mistake>;

#[derive(Clone, Copy)]
pub struct Setting<'a>(&'a Spanned<DeValue<'a>>);

/// Hands the whole file to `read`. `name` is for the error.
pub fn read<T>(text: &str, name: &str, read: &dyn Fn(Setting) -> Checked<T>) -> anyhow::Result<T> {
    let checked = match DeTable::parse(text) {
        Ok(table) => read(Setting(&Spanned::new(
            0..0,
            DeValue::Table(table.into_inner()),
        ))),
        Err(error) => Err(Mistake::At(
            error.span().unwrap_or(0..0),
            error.message().to_string(),
        )),
    };
    checked.map_err(|mistake| match mistake {
        Mistake::InOtherFile(error) => error,
        Mistake::At(span, message) => {
            let mut words = pointing_at(span.start, text, name, &message);
            // These look like spaces, so the quoted line alone would not show the mistake.
            if words.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
                words +=
                    "\n  The line has a no-break or full-width space; TOML takes only plain ones.";
            }
            anyhow::Error::msg(words)
        }
    })
}

/// The message with the file's name, the line and the column, and below it that line with a caret.
pub fn pointing_at(offset: usize, text: &str, name: &str, message: &str) -> String {
    let before = text.get(..offset).unwrap_or(text);
    let line_start = before.rfind('\n').map_or(0, |index| index + 1);
    let line = before.matches('\n').count() + 1;
    let column = before[line_start..].chars().count() + 1;
    let shown = |text: &str| printable(&text.replace('\t', " "));
    let source = shown(text[line_start..].lines().next().unwrap_or_default());
    let indent = " ".repeat(text_width(&shown(&before[line_start..])));
    let message = printable(message);
    format!("{name}: line {line}, column {column}: {message}\n  | {source}\n  | {indent}^")
}

impl<'a> Setting<'a> {
    pub fn span(self) -> Range<usize> {
        self.0.span()
    }

    pub fn mistake(self, message: String) -> Mistake {
        Mistake::At(self.span(), message)
    }

    fn is_not(self, wanted: &str) -> Mistake {
        self.mistake(format!(
            "expected {wanted}, found {}",
            self.0.get_ref().type_str()
        ))
    }

    /// A table with no keys but these.
    pub fn table(self, keys: &[&str]) -> Checked<Self> {
        let table = self
            .0
            .get_ref()
            .as_table()
            .ok_or_else(|| self.is_not("a table"))?;
        match table
            .keys()
            .find(|key| !keys.contains(&key.get_ref().as_ref()))
        {
            None => Ok(self),
            Some(key) => {
                let message = format!("unknown field `{key}`, expected one of: {}", joined(keys));
                Err(Mistake::At(key.span(), message))
            }
        }
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.0.get_ref().get(key).map(Self)
    }

    pub fn require(self, key: &str) -> Checked<Self> {
        self.get(key)
            .ok_or_else(|| self.mistake(format!("missing field `{key}`")))
    }

    pub fn list(self) -> Checked<Vec<Self>> {
        let items = self
            .0
            .get_ref()
            .as_array()
            .ok_or_else(|| self.is_not("a list"))?;
        Ok(items.iter().map(Self).collect())
    }

    /// A list that may be left out.
    pub fn list_at(self, key: &str) -> Checked<Vec<Self>> {
        self.get(key).map_or(Ok(Vec::new()), Self::list)
    }

    /// The items of a list, or else this one value.
    pub fn one_or_more(self) -> Vec<Self> {
        self.list().unwrap_or_else(|_| vec![self])
    }

    pub fn text(self) -> Checked<&'a str> {
        self.0
            .get_ref()
            .as_str()
            .ok_or_else(|| self.is_not("text in quotes"))
    }

    pub fn number(self, allowed: RangeInclusive<u64>) -> Checked<u64> {
        let digits = self
            .0
            .get_ref()
            .as_integer()
            .ok_or_else(|| self.is_not("a whole number"))?;
        let number = u64::from_str_radix(digits.as_str(), digits.radix()).ok();
        number
            .filter(|number| allowed.contains(number))
            .ok_or_else(|| {
                self.mistake(format!(
                    "this must be from {} to {}",
                    allowed.start(),
                    allowed.end()
                ))
            })
    }

    pub fn percentage(self) -> Checked<f64> {
        let Some(digits) = self.0.get_ref().as_float() else {
            return Ok(self.number(0..=100)? as f64);
        };
        let number = digits
            .as_str()
            .parse()
            .ok()
            .filter(|number| (0.0..=100.0).contains(number));
        number.ok_or_else(|| self.mistake("this must be from 0 to 100".into()))
    }

    pub fn flag(self) -> Checked<bool> {
        self.0
            .get_ref()
            .as_bool()
            .ok_or_else(|| self.is_not("true or false"))
    }

    pub fn any_number(self) -> Checked<u64> {
        self.number(0..=u64::MAX)
    }
}
