//! A judge's configuration file, as a tree of values that know their place in it. It notes
//! which keys have been read, so that all others can be named as not checked.

use crate::support::error::refuse;
use anyhow::Result;
use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;
use yaml_serde::Value;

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
#[derive(Clone)]
pub struct Node {
    value: Value,
    place: String,
    /// The places of the keys that have been read, in the whole file.
    read_places: Rc<RefCell<HashSet<String>>>,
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
        let merged = |mut value: Value| value.apply_merge().map(|()| value);
        match yaml_serde::from_str(text).and_then(merged) {
            Ok(value) => Ok(Self::root(value, name)),
            // The judges that are written in Python take the last of two equal keys.
            Err(error) if error.to_string().contains("duplicate entry") => {
                Err(Unreadable(format!("{name}: {error}")).into())
            }
            Err(error) => refuse!("{name}: {error}"),
        }
    }

    /// For a file with a key and its value on each line.
    pub fn of_pairs<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>, name: &str) -> Self {
        let entries = pairs.map(|(key, value)| (key.into(), value.into()));
        Self::root(Value::Mapping(entries.collect()), name)
    }

    fn root(value: Value, name: &str) -> Self {
        Self {
            value,
            place: name.to_string(),
            read_places: Rc::default(),
        }
    }

    fn child(&self, value: &Value, step: &str) -> Self {
        Self {
            value: value.clone(),
            place: format!("{}: {step}", self.place),
            read_places: Rc::clone(&self.read_places),
        }
    }

    /// Each key below this value that nothing has read and that is not `descriptive`, with its place.
    pub fn unread_keys(&self, descriptive: &[&str]) -> Vec<(String, String)> {
        let items = self.list().unwrap_or_default();
        let mut unread: Vec<_> = items
            .iter()
            .flat_map(|item| item.unread_keys(descriptive))
            .collect();
        for (key, value) in self.value.as_mapping().into_iter().flatten() {
            let key = as_text(key).unwrap_or_else(|| format!("{key:?}"));
            let child = self.child(value, &key);
            if value.is_null() || descriptive.contains(&key.as_str()) {
                continue;
            }
            if self.read_places.borrow().contains(&child.place) {
                unread.extend(child.unread_keys(descriptive));
            } else {
                unread.push((key, child.place));
            }
        }
        unread
    }

    /// Counts the key as read only if it has the value that we write.
    pub fn accept(&self, key: &str, ours: &str) {
        if self
            .value
            .get(key)
            .and_then(as_text)
            .is_some_and(|text| text == ours)
        {
            self.mark_read(key);
        }
    }

    fn mark_read(&self, key: &str) {
        self.read_places
            .borrow_mut()
            .insert(format!("{}: {key}", self.place));
    }

    pub fn expected(&self, wanted: &str) -> anyhow::Error {
        Unreadable(format!("{}: expected {wanted}", self.place)).into()
    }

    pub fn place(&self) -> &str {
        &self.place
    }

    /// The key then counts as read, so the caller must follow its value or name it.
    pub fn get(&self, key: &str) -> Option<Self> {
        let child = self.child(self.value.get(key).filter(|value| !value.is_null())?, key);
        self.mark_read(key);
        Some(child)
    }

    pub fn has(&self, key: &str) -> bool {
        self.value.get(key).is_some_and(|value| !value.is_null())
    }

    pub fn require(&self, key: &str) -> Result<Self> {
        self.get(key)
            .ok_or_else(|| self.expected(&format!("the key `{key}`")))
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
            .ok_or_else(|| self.expected("a list"))?;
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
        as_text(&self.value).ok_or_else(|| self.expected("text"))
    }

    pub fn text_at(&self, key: &str) -> Result<String> {
        self.require(key)?.text()
    }

    pub fn texts_at(&self, key: &str) -> Result<Vec<String>> {
        self.list_at(key)?.iter().map(Self::text).collect()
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
        number.ok_or_else(|| self.expected("a whole number"))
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

fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        Value::Bool(flag) => Some(flag.to_string()),
        _ => None,
    }
}
