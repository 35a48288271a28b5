//! From the text of problem.toml to a [`Manifest`], or to an error that points at the mistake.

use super::language::Language;
use super::manifest::{Manifest, Resources, Rights, Subtask, Title};
use super::plan::Plan;
use super::setting::{self, Checked, Setting};
use super::solution::Solution;
use super::verdict::Expected;
use super::{Files, MANIFEST, NAME, goal};
use crate::compat::Rules;
use crate::support::files::is_inner_path;
use crate::support::reading::lenient;
use crate::support::words::joined;
use crate::validators::fault::ReadError;
use crate::validators::input::LARGEST_DISH;
use crate::validators::limits::{Bounds, FIELD_KEYS, Limits};

const FORMAT: u64 = 4;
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

const KEYS: [&str; 15] = [
    "format",
    "seed",
    "short_name",
    "uuid",
    "license",
    "rights_owner",
    "title",
    "resources",
    "limits",
    "subtasks",
    "compilers",
    "goal",
    "plan",
    "verify",
    "solutions",
];

pub fn parse(text: &str, files: &Files) -> anyhow::Result<Manifest> {
    setting::read(text, &files.describe(MANIFEST), &|file| {
        manifest(file, files)
    })
}

fn manifest(file: Setting, files: &Files) -> Checked<Manifest> {
    // A later format has keys that this one lacks, and its number is the better complaint.
    let version = file.require("format")?;
    let format = version.any_number()?;
    if !(1..=FORMAT).contains(&format) {
        return Err(version.mistake(format!(
            "this version reads formats 1 to {FORMAT}, not {format}"
        )));
    }
    file.table(&KEYS)?;
    let global = file.require("limits")?;
    let limits = narrowed(&SUPPORTED, global)?;
    if let Some(key) = FIELD_KEYS.iter().find(|key| global.get(key).is_none()) {
        return Err(global.mistake(format!("the limit `{key}` is missing")));
    }
    let rules = Rules::of_format(format);
    let subtasks = subtasks(file.require("subtasks")?, &limits)?;
    let plan = Plan::read(file, &subtasks, &rules, files)?;
    let mut listed_solutions = file.list_at("solutions")?;
    if let Some(verify) = file.get("verify") {
        listed_solutions.extend(verify.table(&["solutions"])?.list_at("solutions")?);
    }
    Ok(Manifest {
        title: title(file.require("title")?)?,
        short_name: file.get("short_name").map_or(Ok(NAME.into()), short_name)?,
        seed: file.require("seed")?.any_number()?,
        rights: rights(file)?,
        resources: resources(file.require("resources")?)?,
        tests: plan.tests,
        misfit_rows: plan.misfit_rows,
        compilers: compilers(file)?,
        goals: goal::goals(file, &rules)?,
        last_entry: file
            .require("plan")?
            .list_at("tests")?
            .last()
            .map(|entry| entry.span()),
        solutions: solutions(&listed_solutions, subtasks.len(), &limits)?,
        limits,
        subtasks,
        rules,
    })
}

fn title(table: Setting) -> Checked<Title> {
    table.table(&["zh-TW", "en"])?;
    let line = |key: &str| {
        let entry = table.require(key)?;
        match entry.text()? {
            text if !text.trim().is_empty() && !text.contains(char::is_control) => {
                Ok(text.to_string())
            }
            _ => Err(entry.mistake("each title must be one line of text".into())),
        }
    };
    Ok(Title {
        chinese: line("zh-TW")?,
        english: line("en")?,
    })
}

/// DMOJ and Kattis take only such letters and digits, and Hydro wants a letter first.
fn short_name(entry: Setting) -> Checked<String> {
    let name = entry.text()?;
    let is_allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
    if name.len() > 20
        || !name.starts_with(|c: char| c.is_ascii_lowercase())
        || !name.chars().all(is_allowed)
    {
        return Err(entry.mistake(
            "a short name has up to 20 letters a to z and digits, with a letter first".into(),
        ));
    }
    Ok(name.into())
}

fn rights(file: Setting) -> Checked<Rights> {
    let uuid_entry = file.require("uuid")?;
    let license_entry = file.require("license")?;
    let uuid = uuid_entry.text()?.to_string();
    let license = license_entry.text()?.to_string();
    let is_hex = uuid.chars().all(|c| c == '-' || c.is_ascii_hexdigit());
    if !is_hex || !uuid.split('-').map(str::len).eq([8, 4, 4, 4, 12]) {
        return Err(uuid_entry.mistake("this is not a UUID".into()));
    }
    let owner = file
        .get("rights_owner")
        .map(Setting::text)
        .transpose()?
        .map(String::from);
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
    Err(license_entry.mistake(format!("the licence {complaint}")))
}

fn resources(table: Setting) -> Checked<Resources> {
    table.table(&["time_ms", "memory_mib", "output_kib"])?;
    Ok(Resources {
        time_ms: table.require("time_ms")?.number(1..=600_000)?,
        memory_mib: table.require("memory_mib")?.number(1..=65_536)?,
        output_kib: table.require("output_kib")?.number(1..=32_768)?,
    })
}

fn compilers(file: Setting) -> Checked<[Vec<String>; Language::ALL.len()]> {
    let mut compilers: [Vec<String>; Language::ALL.len()] = Default::default();
    let Some(table) = file.get("compilers") else {
        return Ok(compilers);
    };
    table.table(&Language::KEYS)?;
    for (words, key) in compilers.iter_mut().zip(Language::KEYS) {
        let Some(entry) = table.get(key) else {
            continue;
        };
        // A list keeps a path with spaces whole.
        *words = match entry.list() {
            Ok(list) => list
                .into_iter()
                .map(|word| word.text().map(String::from))
                .collect::<Checked<_>>()?,
            Err(_) => entry.text()?.split_whitespace().map(String::from).collect(),
        };
    }
    Ok(compilers)
}

/// `outer` with the bounds that `table` gives, each of which must lie within it.
fn narrowed(outer: &Limits, table: Setting) -> Checked<Limits> {
    table.table(&FIELD_KEYS)?;
    let mut fields = outer.fields();
    for (bounds, key) in fields.iter_mut().zip(FIELD_KEYS) {
        let Some(entry) = table.get(key) else {
            continue;
        };
        let given = match entry.list()?[..] {
            [min, max] => Some(Bounds {
                min: min.any_number()?,
                max: max.any_number()?,
            }),
            _ => None,
        };
        let Bounds { min, max } = *bounds;
        *bounds = given
            .filter(|given| given.min <= given.max && bounds.covers(*given))
            .ok_or_else(|| {
                entry.mistake(format!(
                    "`{key}` must be [min, max] with {min} ≤ min ≤ max ≤ {max}"
                ))
            })?;
    }
    Ok(Limits::from_fields(fields))
}

fn subtasks(list: Setting, global: &Limits) -> Checked<Vec<Subtask>> {
    let mut subtasks = Vec::new();
    let mut last_score = list;
    for (id, entry) in (1..).zip(list.list()?) {
        entry.table(&["id", "score", "limits", "tests", "extra", "searched"])?;
        let given_id = entry.require("id")?;
        if given_id.any_number()? != id as u64 {
            return Err(given_id.mistake(format!("ids count up from 1, so this must be {id}")));
        }
        last_score = entry.require("score")?;
        let score = last_score.number(0..=TOTAL_SCORE)? as u32;
        if score == 0 {
            // Hydro would share out points to it, and DMOJ would stop at it.
            return Err(last_score.mistake("a subtask must be worth at least 1 point".into()));
        }
        let limits = entry
            .get("limits")
            .map_or(Ok(*global), |table| narrowed(global, table))?;
        let tables = entry
            .get("searched")
            .map_or(Vec::new(), Setting::one_or_more);
        let tables = tables.into_iter().map(table_path).collect::<Checked<_>>()?;
        subtasks.push(Subtask {
            id,
            score,
            limits,
            tables,
        });
    }
    let total: u64 = subtasks.iter().map(|s| u64::from(s.score)).sum();
    if total != TOTAL_SCORE {
        let scores = joined(subtasks.iter().map(|subtask| subtask.score));
        return Err(last_score.mistake(format!(
            "the scores ({scores}) total {total}, not {TOTAL_SCORE}"
        )));
    }
    Ok(subtasks)
}

fn table_path(entry: Setting) -> Checked<String> {
    match entry.text()? {
        path if is_inner_path(path) && path.starts_with("generators/") => Ok(path.into()),
        _ => Err(entry.mistake("a table's path must lie under generators/".into())),
    }
}

fn solutions(entries: &[Setting], subtask_count: usize, limits: &Limits) -> Checked<Vec<Solution>> {
    let mut solutions: Vec<Solution> = Vec::with_capacity(entries.len());
    for entry in entries {
        entry.table(&["file", "verdicts", "counterexample"])?;
        let path = entry.require("file")?;
        let file = path.text()?.to_string();
        if !is_inner_path(&file) {
            return Err(path.mistake("give the path within solutions/".into()));
        }
        if solutions.iter().any(|earlier| earlier.file == file) {
            return Err(path.mistake(format!("the solution `{file}` is listed twice")));
        }
        let mut verdicts = Vec::new();
        for item in entry
            .get("verdicts")
            .map_or(Vec::new(), Setting::one_or_more)
        {
            for word in item.text()?.split_whitespace() {
                let verdict = word.parse::<Expected>();
                verdicts.push(verdict.map_err(|message| item.mistake(message))?);
            }
        }
        let counterexample = entry.get("counterexample").map(|text| {
            let lines = text.text()?.replace('/', "\n");
            lenient::read_input(lines.as_bytes(), limits).map_err(|error| match error {
                ReadError::Invalid(fault) => text.mistake(format!("not a valid input: {fault}")),
                ReadError::Io(error) => text.mistake(error.to_string()),
            })
        });
        solutions.push(Solution {
            file,
            verdicts: (verdicts.len() == subtask_count).then_some(verdicts),
            counterexample: counterexample.transpose()?,
        });
    }
    Ok(solutions)
}
