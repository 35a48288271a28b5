//! From the text of problem.toml to a [`Manifest`], or to an error that points at the mistake.

use super::manifest::{Manifest, Rights, Subtask};
use super::place::{error_at, with_line_and_column};
use super::plan::Plan;
use super::schema::{File, LimitsTable, OneOrMore, SolutionEntry, SubtaskEntry};
use super::solution::Solution;
use super::{Files, MANIFEST, NAME};
use super::{schema, upgrade};
use crate::support::files::is_inner_path;
use crate::support::reading::lenient;
use crate::support::words::joined;
use crate::validators::input::LARGEST_DISH;
use crate::validators::limits::{Bounds, FIELD_KEYS, Limits};
use anyhow::Result;
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, Deserializer};

const FORMAT: u64 = 5;
const TOTAL_SCORE: u32 = 100;
/// The licences that the Kattis format knows.
const LICENSES: [&str; 7] = [
    "unknown",
    "public domain",
    "cc0",
    "cc by",
    "cc by-sa",
    "educational",
    "permission",
];

/// What the tool can handle: the greedies of `strength` count in 32 bits.
pub const SUPPORTED: Limits = Limits {
    n: Bounds {
        min: 1,
        max: 10_000_000,
    },
    boxes: [Bounds {
        min: 0,
        max: 1_000_000_000,
    }; 4],
    p: Bounds {
        min: 1,
        max: LARGEST_DISH as u64,
    },
};

/// How much of a package a command needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    /// No tests and no solutions. Reading those takes longer than checking the largest input.
    LimitsOnly,
}

pub fn parse(text: &str, files: &Files, extent: Extent) -> Result<Manifest> {
    #[derive(Deserialize)]
    struct Version {
        format: Spanned<u64>,
    }
    let read = || {
        let table = DeTable::parse(text)?;
        schema::refuse_lists_for_tables(table.get_ref())?;
        match File::deserialize(Deserializer::from(table)) {
            Ok(file) => manifest(file, files, extent),
            Err(error) => {
                // A later format has keys that this one lacks, and its number is the better complaint.
                require_known_format(&toml::from_str::<Version>(text)?.format)?;
                Err(error.into())
            }
        }
    };
    read().map_err(|error| with_line_and_column(error, text, &files.display_name(MANIFEST)))
}

fn require_known_format(format: &Spanned<u64>) -> Result<()> {
    match *format.get_ref() {
        1..=FORMAT => Ok(()),
        other => Err(error_at(
            format,
            format!("this version reads formats 1 to {FORMAT}, not {other}"),
        )),
    }
}

fn manifest(mut file: File, files: &Files, extent: Extent) -> Result<Manifest> {
    require_known_format(&file.format)?;
    let global = file.limits.get_ref();
    let limits = narrowed_limits(&SUPPORTED, global)?;
    if let Some(key) = FIELD_KEYS.iter().find(|&&key| !global.contains_key(key)) {
        return Err(error_at(
            &file.limits,
            format!("the limit `{key}` is missing"),
        ));
    }
    let subtasks = subtasks(&file.subtasks, &limits)?;
    upgrade::manifest(&mut file, &subtasks);
    let plan = match extent {
        Extent::Whole => Plan::read(&file, &subtasks, files)?,
        Extent::LimitsOnly => Plan::default(),
    };
    let goals = file.goal.as_ref().map(|goals| [goals.core, goals.full]);
    let goals = goals.ok_or_else(|| error_at(&file.format, "missing field `goal`"))?;
    let mut solutions: Vec<Solution> = Vec::new();
    let entries = file.verify.solutions.iter();
    for entry in entries.filter(|_| extent == Extent::Whole) {
        let name = entry.file.get_ref();
        if solutions.iter().any(|earlier| earlier.file == *name) {
            return Err(error_at(
                &entry.file,
                format!("the solution `{name}` is listed twice"),
            ));
        }
        solutions.push(solution(entry, subtasks.len(), &limits)?);
    }
    let compilers = |(language, words): (_, OneOrMore)| (language, words.into_words());
    Ok(Manifest {
        rights: author_and_license(&file)?,
        title: file.title,
        short_name: file.short_name.map_or(Ok(NAME.into()), short_name)?,
        seed: file.seed,
        resources: file.resources,
        tests: plan.tests,
        rows_outside_limits: plan.rows_outside_limits,
        compilers: file.compilers.into_iter().map(compilers).collect(),

        goals,
        solutions,
        limits,
        subtasks,
    })
}

/// DMOJ and Kattis take only such letters and digits, and Hydro wants a letter first.
fn short_name(entry: Spanned<String>) -> Result<String> {
    let name = entry.get_ref();
    let is_allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
    if name.len() > 20
        || !name.starts_with(|c: char| c.is_ascii_lowercase())
        || !name.chars().all(is_allowed)
    {
        let rule = "a short name has up to 20 letters a to z and digits, with a letter first";
        return Err(error_at(&entry, rule));
    }
    Ok(entry.into_inner())
}

fn author_and_license(file: &File) -> Result<Rights> {
    let rights = Rights {
        uuid: file.uuid.get_ref().clone(),
        license: file.license.get_ref().to_lowercase(),
        owner: file.rights_owner.clone(),
    };
    let is_hex = rights
        .uuid
        .chars()
        .all(|c| c == '-' || c.is_ascii_hexdigit());
    if !is_hex || !rights.uuid.split('-').map(str::len).eq([8, 4, 4, 4, 12]) {
        return Err(error_at(&file.uuid, "this is not a UUID"));
    }
    let complaint = match (rights.license.as_str(), &rights.owner) {
        (name, _) if !LICENSES.contains(&name) => format!("must be one of: {}", joined(LICENSES)),
        ("public domain", Some(_)) => "allows no `rights_owner`".into(),
        ("unknown" | "public domain", _) | (_, Some(_)) => return Ok(rights),
        (_, None) => "needs a `rights_owner`".into(),
    };
    Err(error_at(&file.license, format!("the licence {complaint}")))
}

/// `outer` with the bounds that `table` gives, each of which must lie within it.
fn narrowed_limits(outer: &Limits, table: &LimitsTable) -> Result<Limits> {
    let mut fields = outer.fields();
    for (key, given) in table {
        let Some(index) = FIELD_KEYS.iter().position(|known| known == key.get_ref()) else {
            let known = joined(FIELD_KEYS);
            return Err(error_at(
                key,
                format!("unknown field `{key}`, expected one of {known}"),
            ));
        };
        let Bounds { min, max } = fields[index];
        fields[index] = match given.get_ref()[..] {
            [low, high] if min <= low && low <= high && high <= max => Bounds {
                min: low,
                max: high,
            },
            _ => {
                let rule = format!("`{key}` must be [min, max] with {min} ≤ min ≤ max ≤ {max}");
                return Err(error_at(given, rule));
            }
        };
    }
    Ok(Limits::from_fields(fields))
}

fn subtasks(entries: &Spanned<Vec<SubtaskEntry>>, global: &Limits) -> Result<Vec<Subtask>> {
    let mut subtasks = Vec::new();
    for (id, entry) in (1..).zip(entries.get_ref()) {
        if *entry.id.get_ref() != id {
            return Err(error_at(
                &entry.id,
                format!("ids count up from 1, so this must be {id}"),
            ));
        }
        let score = u32::from(*entry.score.get_ref());
        if score == 0 {
            // Hydro would share out points to it, and DMOJ would stop at it.
            return Err(error_at(
                &entry.score,
                "a subtask must be worth at least 1 point",
            ));
        }
        let tables = entry
            .searched
            .iter()
            .flat_map(|paths| paths.get_ref().items());
        subtasks.push(Subtask {
            id,
            score,
            limits: narrowed_limits(global, &entry.limits)?,
            tables: tables.cloned().collect(),
        });
    }
    let scores = subtasks.iter().map(|subtask| subtask.score);
    let total: u32 = scores.clone().sum();
    let complaint = format!(
        "the scores ({}) total {total}, not {TOTAL_SCORE}",
        joined(scores)
    );
    match entries.get_ref().last() {
        None => Err(error_at(entries, "there is no subtask")),
        Some(last) if total != TOTAL_SCORE => Err(error_at(&last.score, complaint)),
        Some(_) => Ok(subtasks),
    }
}

fn solution(entry: &SolutionEntry, subtask_count: usize, limits: &Limits) -> Result<Solution> {
    if !is_inner_path(entry.file.get_ref()) {
        return Err(error_at(&entry.file, "give the path within solutions/"));
    }
    let mut verdicts = Vec::new();
    if let Some(listed) = &entry.verdicts {
        for word in listed.get_ref().items().join(" ").split_whitespace() {
            verdicts.push(word.parse().map_err(|error| error_at(listed, error))?);
        }
    }
    let counterexample = entry.counterexample.as_ref().map(|text| {
        let lines = text.get_ref().replace('/', "\n");
        lenient::read_input(lines.as_bytes(), limits)
            .map_err(|error| error_at(text, lenient::error_in_file("not a valid input", error)))
    });
    Ok(Solution {
        file: entry.file.get_ref().clone(),
        verdicts: (verdicts.len() == subtask_count).then(|| verdicts.clone()),
        written_verdicts: verdicts,
        counterexample: counterexample.transpose()?,
    })
}
