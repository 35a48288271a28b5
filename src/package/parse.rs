//! From the text of problem.toml to a [`Manifest`], or to an error that points at the mistake.

use super::manifest::{Manifest, Origin, PlannedTest, Resources, Rights, Solution, Subtask, Title};
use crate::generators;
use crate::text::{joined, lenient};
use crate::validators::fault::ReadError;
use crate::validators::input::LARGEST_DISH;
use crate::validators::limits::{Bounds, FIELD_KEYS, Limits};
use crate::verdict::Verdict;
use anyhow::anyhow;
use serde::Deserialize;
use std::collections::HashSet;
use std::ops::Range;
use toml::Spanned;

const FORMAT: u32 = 1;
const TOTAL_SCORE: u64 = 100;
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
const SUPPORTED: Limits = Limits {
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

#[derive(Deserialize)]
struct Version {
    format: Spanned<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Spanned<u32>,
    seed: u64,
    uuid: Spanned<String>,
    license: Spanned<String>,
    rights_owner: Option<String>,
    title: Spanned<Title>,
    resources: RawResources,
    limits: Spanned<RawLimits>,
    subtasks: Spanned<Vec<RawSubtask>>,
    plan: Plan,
    #[serde(default)]
    solutions: Vec<RawSolution>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawResources {
    time_ms: Spanned<u64>,
    memory_mib: Spanned<u64>,
    output_kib: Spanned<u64>,
}

type RawBounds = Option<Spanned<Vec<u64>>>;

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields)]
struct RawLimits {
    n: RawBounds,
    b1: RawBounds,
    b2: RawBounds,
    b4: RawBounds,
    b6: RawBounds,
    p: RawBounds,
}

impl RawLimits {
    fn fields(&self) -> [&RawBounds; 6] {
        [&self.n, &self.b1, &self.b2, &self.b4, &self.b6, &self.p]
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawSubtask {
    id: Spanned<usize>,
    score: Spanned<u32>,
    #[serde(default)]
    limits: RawLimits,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Plan {
    tests: Vec<Spanned<RawTest>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawTest {
    name: Option<String>,
    sample: Option<u32>,
    file: Option<Spanned<String>>,
    subtask: Option<Spanned<usize>>,
    shape: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawSolution {
    file: Spanned<String>,
    verdicts: Spanned<Vec<Verdict>>,
    counterexample: Option<Spanned<String>>,
}

struct Mistake(Range<usize>, String);

type Checked<T> = Result<T, Mistake>;

fn mistake<T, U>(place: &Spanned<T>, message: String) -> Checked<U> {
    Err(Mistake(place.span(), message))
}

pub fn parse(text: &str, name: &str) -> anyhow::Result<Manifest> {
    let checked = toml::from_str(text).or_else(|error| {
        // A later format has keys that this one lacks, and its number is the better complaint.
        if let Ok(Version { format }) = toml::from_str(text) {
            check_format(&format)?;
        }
        Err(Mistake(
            error.span().unwrap_or(0..0),
            error.message().to_string(),
        ))
    });
    checked.and_then(check).map_err(|Mistake(span, message)| {
        let before = text.get(..span.start).unwrap_or(text);
        let line_start = before.rfind('\n').map_or(0, |index| index + 1);
        let line = before.matches('\n').count() + 1;
        let column = before[line_start..].chars().count() + 1;
        let source = text[line_start..].lines().next().unwrap_or_default();
        let indent = " ".repeat(console::measure_text_width(&before[line_start..]));
        // These look like spaces, so the quoted line alone would not show the mistake.
        let hint = if source.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
            "\n  The line has a no-break or full-width space; TOML takes only plain ones."
        } else {
            ""
        };
        anyhow!(
            "{name}: line {line}, column {column}: {message}\n  | {source}\n  | {indent}^{hint}"
        )
    })
}

fn check_format(format: &Spanned<u32>) -> Checked<()> {
    match *format.get_ref() {
        FORMAT => Ok(()),
        other => mistake(
            format,
            format!("this version reads format {FORMAT}, not {other}"),
        ),
    }
}

fn check(file: File) -> Checked<Manifest> {
    check_format(&file.format)?;
    let Title { chinese, english } = file.title.get_ref();
    let is_a_line = |title: &str| !title.trim().is_empty() && !title.contains(char::is_control);
    if !is_a_line(chinese) || !is_a_line(english) {
        return mistake(&file.title, "each title must be one line of text".into());
    }
    let given = file.limits.get_ref().fields();
    if let Some((key, _)) = FIELD_KEYS.iter().zip(given).find(|(_, raw)| raw.is_none()) {
        return mistake(&file.limits, format!("the limit `{key}` is missing"));
    }
    let limits = narrowed(&SUPPORTED, file.limits.get_ref())?;
    let subtasks = subtasks(&file.subtasks, &limits)?;
    Ok(Manifest {
        seed: file.seed,
        rights: rights(&file)?,
        resources: resources(&file.resources)?,
        tests: tests(&file.plan, subtasks.len())?,
        solutions: solutions(&file.solutions, subtasks.len(), &limits)?,
        title: file.title.into_inner(),
        limits,
        subtasks,
    })
}

fn rights(file: &File) -> Checked<Rights> {
    let (uuid, license) = (file.uuid.get_ref().clone(), file.license.get_ref().clone());
    let is_hex = uuid.chars().all(|c| c == '-' || c.is_ascii_hexdigit());
    if !is_hex || !uuid.split('-').map(str::len).eq([8, 4, 4, 4, 12]) {
        return mistake(&file.uuid, "this is not a UUID".into());
    }
    let owner = file.rights_owner.clone();
    let complaint = match (license.as_str(), &owner) {
        (name, _) if !LICENSES.contains(&name) => format!("must be one of: {}", joined(LICENSES)),
        ("public domain", Some(_)) => "allows no `rights_owner`".into(),
        ("unknown" | "public domain", _) | (_, Some(_)) => {
            return Ok(Rights {
                uuid,
                license,
                owner,
            });
        }
        (_, None) => "needs a `rights_owner`".into(),
    };
    mistake(&file.license, format!("the licence {complaint}"))
}

fn resources(raw: &RawResources) -> Checked<Resources> {
    let up_to = |value: &Spanned<u64>, max: u64| match *value.get_ref() {
        number if (1..=max).contains(&number) => Ok(number),
        _ => mistake(value, format!("this must be from 1 to {max}")),
    };
    Ok(Resources {
        time_ms: up_to(&raw.time_ms, 600_000)?,
        memory_mib: up_to(&raw.memory_mib, 65_536)?,
        output_kib: up_to(&raw.output_kib, 32_768)?,
    })
}

/// `outer` with the bounds that `raw` gives, each of which must lie within it.
fn narrowed(outer: &Limits, raw: &RawLimits) -> Checked<Limits> {
    let mut fields = outer.fields();
    for ((bounds, raw), key) in fields.iter_mut().zip(raw.fields()).zip(FIELD_KEYS) {
        let Some(raw) = raw else { continue };
        match raw.get_ref()[..] {
            [min, max] if min <= max && bounds.covers(Bounds { min, max }) => {
                *bounds = Bounds { min, max };
            }
            _ => {
                let Bounds { min, max } = bounds;
                let rule = format!("`{key}` must be [min, max] with {min} ≤ min ≤ max ≤ {max}");
                return mistake(raw, rule);
            }
        }
    }
    Ok(Limits::from_fields(fields))
}

fn subtasks(raw: &Spanned<Vec<RawSubtask>>, global: &Limits) -> Checked<Vec<Subtask>> {
    let mut subtasks = Vec::new();
    for (id, entry) in (1..).zip(raw.get_ref()) {
        if *entry.id.get_ref() != id {
            return mistake(
                &entry.id,
                format!("ids count up from 1, so this must be {id}"),
            );
        }
        let score = *entry.score.get_ref();
        if score == 0 {
            // Hydro would share out points to it, and DMOJ would stop at it.
            return mistake(
                &entry.score,
                "a subtask must be worth at least 1 point".into(),
            );
        }
        let limits = narrowed(global, &entry.limits)?;
        subtasks.push(Subtask { id, score, limits });
    }
    let total: u64 = subtasks.iter().map(|s| u64::from(s.score)).sum();
    if total != TOTAL_SCORE {
        let scores = joined(subtasks.iter().map(|subtask| subtask.score));
        let place = raw
            .get_ref()
            .last()
            .map_or(raw.span(), |last| last.score.span());
        let message = format!("the scores ({scores}) total {total}, not {TOTAL_SCORE}");
        return Err(Mistake(place, message));
    }
    Ok(subtasks)
}

/// A relative path that stays inside its folder, spelled the same on every system.
pub fn is_inner_path(path: &str) -> bool {
    let is_step = |part: &str| !matches!(part, "" | "." | "..");
    path.split('/').all(is_step) && !path.contains(['\\', ':'])
}

/// Whether every judge takes this as a file name.
fn is_test_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    (1..=64).contains(&name.len()) && !name.starts_with('-') && name.chars().all(is_allowed)
}

const TEST_NAME_RULE: &str = "up to 64 ASCII letters, digits, `-` and `_`, with no `-` first";

fn tests(plan: &Plan, subtask_count: usize) -> Checked<Vec<PlannedTest>> {
    let mut names = HashSet::with_capacity(plan.tests.len());
    let mut planned = |entry: &Spanned<RawTest>| {
        let (default_name, origin) = origin(entry, subtask_count)?;
        let name = entry.get_ref().name.clone().unwrap_or(default_name);
        if !is_test_name(&name) {
            let message = format!("`{name}` cannot name a test; give a `name` of {TEST_NAME_RULE}");
            return mistake(entry, message);
        }
        // Some file systems ignore case.
        if !names.insert(name.to_ascii_lowercase()) {
            return mistake(entry, format!("the test name `{name}` is used twice"));
        }
        Ok(PlannedTest { name, origin })
    };
    plan.tests.iter().map(&mut planned).collect()
}

/// Where a test comes from, and its name if it is given none.
fn origin(entry: &Spanned<RawTest>, subtask_count: usize) -> Checked<(String, Origin)> {
    let raw = entry.get_ref();
    match (raw.sample, &raw.file, &raw.subtask, &raw.shape) {
        (Some(number), None, None, None) => {
            let origin = Origin::Sample(format!("statement/samples/{number}"));
            Ok((format!("sample-{number}"), origin))
        }
        (None, Some(file), None, None) => {
            let path = file.get_ref();
            if !is_inner_path(path) || !path.starts_with("tests/") {
                return mistake(file, "a fixed test's path must lie under tests/".into());
            }
            let stem = std::path::Path::new(path).file_stem().unwrap_or_default();
            Ok((stem.to_string_lossy().into(), Origin::Fixed(path.clone())))
        }
        (None, None, Some(id), Some(name)) => {
            let subtask = *id.get_ref();
            if !(1..=subtask_count).contains(&subtask) {
                return mistake(id, format!("there is no subtask {subtask}"));
            }
            match generators::find(subtask, name.get_ref()) {
                Ok(shape) => Ok((
                    shape.test_name(subtask),
                    Origin::Generated { subtask, shape },
                )),
                Err(message) => mistake(name, message),
            }
        }
        _ => mistake(
            entry,
            "a test has `sample`, or `file`, or `subtask` and `shape`".into(),
        ),
    }
}

fn solutions(raw: &[RawSolution], subtask_count: usize, limits: &Limits) -> Checked<Vec<Solution>> {
    let mut solutions: Vec<Solution> = Vec::with_capacity(raw.len());
    for entry in raw {
        let (file, verdicts) = (
            entry.file.get_ref().clone(),
            entry.verdicts.get_ref().clone(),
        );
        if !is_inner_path(&file) {
            return mistake(&entry.file, "give the path within solutions/".into());
        }
        if solutions.iter().any(|earlier| earlier.file == file) {
            return mistake(
                &entry.file,
                format!("the solution `{file}` is listed twice"),
            );
        }
        if verdicts.len() != subtask_count {
            let message = format!("give {subtask_count} verdicts, one for each subtask");
            return mistake(&entry.verdicts, message);
        }
        let counterexample = entry.counterexample.as_ref().map(|text| {
            let lines = text.get_ref().replace('/', "\n");
            lenient::read_input(lines.as_bytes(), limits).or_else(|error| match error {
                ReadError::Invalid(fault) => mistake(text, format!("not a valid input: {fault}")),
                ReadError::Io(error) => mistake(text, error.to_string()),
            })
        });
        let counterexample = counterexample.transpose()?;
        solutions.push(Solution {
            file,
            verdicts,
            counterexample,
        });
    }
    Ok(solutions)
}
