//! A judge's configuration file, as a tree of values that know their place in it.

use crate::support::error::refuse;
use anyhow::Result;
use std::fmt;

/// A configuration that we cannot read, though its judge may. A [`crate::support::error::Refusal`] is one
/// that is plainly broken.
#[derive(Debug)]
pub struct Unreadable(pub String);

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unreadable {}

/// A value of a file that is being read, which knows its place. JSON reads as YAML too.
pub struct Node {
    value: yaml_serde::Value,
    place: String,
}

/// The YAML reader's time grows with the square of the depth. No judge's configuration has even 10.
const MOST_OPEN_BRACKETS: usize = 100;

/// The line on which too many brackets are open. One within quotes or in a comment closes only a
/// bracket that was opened there, so the count is never too low.
fn line_nested_too_deeply(text: &str) -> Option<usize> {
    let mut open: usize = 0;
    let mut open_before_text = 0;
    let mut end_of_text = None;
    let mut previous = ' ';
    for (offset, character) in text.char_indices() {
        let starts_token = previous.is_whitespace() || "[{,:".contains(previous);
        match character {
            _ if end_of_text == Some(character) && (character, previous) != ('"', '\\') => {
                (end_of_text, open_before_text) = (None, 0);
            }
            '"' | '\'' | '#' if end_of_text.is_none() && starts_token => {
                end_of_text = Some(if character == '#' { '\n' } else { character });
                open_before_text = open;
            }
            '[' | '{' => open += 1,
            ']' | '}' if open > open_before_text => open -= 1,
            _ => {}
        }
        if open > MOST_OPEN_BRACKETS {
            return Some(1 + text[..offset].matches('\n').count());
        }
        previous = character;
    }
    None
}

impl Node {
    pub fn parse(text: &str, name: &str) -> Result<Self> {
        if let Some(line) = line_nested_too_deeply(text) {
            refuse!(
                "{name}: line {line}: brackets are nested more than {MOST_OPEN_BRACKETS} deep, which is the limit"
            );
        }
        let merged = |mut value: yaml_serde::Value| value.apply_merge().map(|()| value);
        match yaml_serde::from_str(text).and_then(merged) {
            Ok(value) => Ok(Self {
                value,
                place: name.to_string(),
            }),
            // The judges that are written in Python take the last of two equal keys.
            Err(error) if error.to_string().contains("duplicate entry") => {
                Err(Unreadable(format!("{name}: {error}")).into())
            }
            Err(error) => refuse!("{name}: {error}"),
        }
    }

    fn child(&self, value: &yaml_serde::Value, step: &str) -> Self {
        Self {
            value: value.clone(),
            place: format!("{}: {step}", self.place),
        }
    }

    pub fn is_not(&self, wanted: &str) -> anyhow::Error {
        Unreadable(format!("{}: expected {wanted}", self.place)).into()
    }

    pub fn place(&self) -> &str {
        &self.place
    }

    pub fn get(&self, key: &str) -> Option<Self> {
        Some(self.child(self.value.get(key).filter(|value| !value.is_null())?, key))
    }

    pub fn require(&self, key: &str) -> Result<Self> {
        self.get(key)
            .ok_or_else(|| self.is_not(&format!("the key `{key}`")))
    }

    pub fn keys(&self) -> Vec<&str> {
        self.value
            .as_mapping()
            .into_iter()
            .flatten()
            .filter_map(|(key, _)| key.as_str())
            .collect()
    }

    pub fn list(&self) -> Result<Vec<Self>> {
        let items = self
            .value
            .as_sequence()
            .ok_or_else(|| self.is_not("a list"))?;
        Ok((1..)
            .zip(items)
            .map(|(place, item)| self.child(item, &format!("item {place}")))
            .collect())
    }

    /// A list that may be left out.
    pub fn list_at(&self, key: &str) -> Result<Vec<Self>> {
        self.get(key).map_or(Ok(Vec::new()), |list| list.list())
    }

    pub fn text(&self) -> Result<String> {
        match &self.value {
            yaml_serde::Value::String(text) => Ok(text.clone()),
            yaml_serde::Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.is_not("text")),
        }
    }

    pub fn text_at(&self, key: &str) -> Result<String> {
        self.require(key)?.text()
    }

    pub fn texts_at(&self, key: &str) -> Result<Vec<String>> {
        self.list_at(key)?.iter().map(Self::text).collect()
    }

    /// Whether the key is there with this text, or is left out.
    pub fn is_absent_or(&self, key: &str, usual: &[&str]) -> bool {
        self.get(key).is_none_or(|value| {
            value
                .text()
                .is_ok_and(|text| usual.contains(&text.as_str()))
        })
    }

    /// Whether the key is there, and is not false or empty.
    pub fn is_set(&self, key: &str) -> bool {
        self.get(key).is_some_and(|Self { value, .. }| {
            value != false && value != "" && value.as_sequence().is_none_or(|list| !list.is_empty())
        })
    }

    pub fn is_number(&self) -> bool {
        self.value.is_number()
    }

    pub fn decimal(&self) -> Option<f64> {
        self.text().ok()?.trim().parse().ok()
    }

    pub fn number(&self) -> Result<u32> {
        let number = self
            .text()
            .ok()
            .and_then(|text| text.trim_end_matches(".0").parse().ok());
        number.ok_or_else(|| self.is_not("a whole number"))
    }

    pub fn number_at(&self, key: &str) -> Result<u32> {
        self.require(key)?.number()
    }

    pub fn numbers_at(&self, key: &str) -> Result<Vec<usize>> {
        self.list_at(key)?
            .iter()
            .map(|item| Ok(item.number()? as usize))
            .collect()
    }
}
