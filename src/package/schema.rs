//! The keys of problem.toml, in all its formats.

use super::language::Language;
use super::manifest::{Generated, Goal, Resources, Title};
use super::place::error_at;
use serde::Deserialize;
use std::collections::BTreeMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub format: Spanned<u64>,
    pub seed: u64,
    pub short_name: Option<Spanned<String>>,
    pub uuid: Spanned<String>,
    pub license: Spanned<String>,
    pub rights_owner: Option<String>,
    pub title: Title,
    pub resources: Resources,
    pub limits: Spanned<LimitsTable>,
    pub subtasks: Spanned<Vec<SubtaskEntry>>,
    #[serde(default)]
    pub compilers: BTreeMap<Language, OneOrMore>,
    pub goal: Option<Goals>,
    pub plan: PlanTable,
    #[serde(default)]
    pub verify: VerifyTable,
    /// Where the older formats list them.
    #[serde(default)]
    pub solutions: Vec<SolutionEntry>,
}

/// `[min, max]` for each field of an input. The validator has the list of the fields.
pub type LimitsTable = BTreeMap<Spanned<String>, Spanned<Vec<u64>>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SubtaskEntry {
    pub id: Spanned<usize>,
    pub score: Spanned<u8>,
    #[serde(default)]
    pub limits: LimitsTable,
    #[serde(default)]
    pub tests: Vec<Spanned<String>>,
    #[serde(default)]
    pub extra: Vec<Spanned<String>>,
    pub searched: Option<Spanned<OneOrMore>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Goals {
    pub core: Goal,
    pub full: Goal,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlanTable {
    pub tests: Vec<Spanned<PlanEntry>>,
    #[serde(default)]
    pub extra: Vec<Spanned<PlanEntry>>,
    #[serde(default)]
    pub keep: Vec<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "{ sample = NUMBER } or { file = PATH }"
)]
pub struct PlanEntry {
    pub name: Option<String>,
    pub sample: Option<u64>,
    pub file: Option<Spanned<String>>,
    pub subtask: Option<Spanned<usize>>,
    pub shape: Option<Spanned<String>>,
    /// The test, if the loader has made it already. Its label is then its name, and a cap may leave it out.
    #[serde(skip)]
    pub generated: Option<Generated>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct VerifyTable {
    pub solutions: Vec<SolutionEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SolutionEntry {
    pub file: Spanned<String>,
    pub verdicts: Option<Spanned<OneOrMore>>,
    pub counterexample: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected text in quotes, or a list of such texts"
)]
pub enum OneOrMore {
    One(String),
    More(Vec<String>),
}

impl OneOrMore {
    pub fn items(&self) -> &[String] {
        match self {
            Self::One(item) => std::slice::from_ref(item),
            Self::More(items) => items,
        }
    }

    /// A list keeps a path with spaces whole.
    pub fn into_words(self) -> Vec<String> {
        match self {
            Self::One(text) => text.split_whitespace().map(String::from).collect(),
            Self::More(words) => words,
        }
    }
}

/// Serde would fill a struct from a list too, by position, and drop the items that are left over.
pub fn refuse_lists_for_tables(table: &DeTable) -> anyhow::Result<()> {
    const TABLES: [&str; 7] = [
        "title",
        "resources",
        "goal",
        "core",
        "full",
        "plan",
        "verify",
    ];
    for (key, value) in table {
        let items = match value.get_ref() {
            DeValue::Array(items) if !TABLES.contains(&key.get_ref().as_ref()) => &items[..],
            _ => std::slice::from_ref(value),
        };
        for item in items {
            match item.get_ref() {
                DeValue::Array(_) => return Err(error_at(item, "a list cannot stand here")),
                DeValue::Table(inner) => refuse_lists_for_tables(inner)?,
                _ => {}
            }
        }
    }
    Ok(())
}
