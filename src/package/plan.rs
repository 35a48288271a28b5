//! The plan of problem.toml: where each test comes from, and its name.

use super::manifest::{Origin, PlannedTest, Subtask};
use super::setting::{Checked, Setting};
use crate::files::is_inner_path;

const NAME_RULE: &str = "up to 64 ASCII letters, digits, `-` and `_`, with no `-` first";

/// Whether every judge takes this as a file name.
fn is_test_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    (1..=64).contains(&name.len()) && !name.starts_with('-') && name.chars().all(is_allowed)
}

pub fn tests(plan: Setting, subtasks: &[Subtask]) -> Checked<Vec<PlannedTest>> {
    let mut tests: Vec<PlannedTest> = Vec::new();
    let core = plan.require("tests")?.list()?;
    for (index, &entry) in core.iter().chain(&plan.list_at("extra")?).enumerate() {
        let is_extra = index >= core.len();
        entry.table(&["name", "sample", "file", "subtask", "shape"])?;
        let (default_name, origin) = origin(entry, subtasks)?;
        let name = entry
            .get("name")
            .map(Setting::text)
            .transpose()?
            .map_or(default_name, String::from);
        if is_extra && matches!(origin, Origin::Sample(_)) {
            return Err(
                entry.mistake("every judge gets the samples, so list them in `tests`".into())
            );
        }
        if !is_test_name(&name) {
            return Err(entry.mistake(format!(
                "`{name}` cannot name a test; give a `name` of {NAME_RULE}"
            )));
        }
        // Some file systems ignore case.
        if tests
            .iter()
            .any(|earlier| earlier.name.eq_ignore_ascii_case(&name))
        {
            return Err(entry.mistake(format!("the test name `{name}` is used twice")));
        }
        tests.push(PlannedTest {
            name,
            is_extra,
            origin,
        });
    }
    Ok(tests)
}

/// Where a test comes from, and its name if it is given none.
fn origin(entry: Setting, subtasks: &[Subtask]) -> Checked<(String, Origin)> {
    match ["sample", "file", "subtask", "shape"].map(|key| entry.get(key)) {
        [Some(sample), None, None, None] => {
            let number = sample.any_number()?;
            Ok((
                format!("sample-{number}"),
                Origin::Sample(format!("statement/samples/{number}")),
            ))
        }
        [None, Some(file), None, None] => {
            let path = file.text()?;
            if !is_inner_path(path) || !path.starts_with("tests/") {
                return Err(file.mistake("a fixed test's path must lie under tests/".into()));
            }
            let stem = std::path::Path::new(path).file_stem().unwrap_or_default();
            Ok((stem.to_string_lossy().into(), Origin::Fixed(path.into())))
        }
        [None, None, Some(id), Some(name)] => {
            let number = id.any_number()?;
            let subtask = subtasks.iter().find(|subtask| subtask.id as u64 == number);
            let subtask =
                subtask.ok_or_else(|| id.mistake(format!("there is no subtask {number}")))?;
            let shape = subtask
                .shape(name.text()?)
                .map_err(|message| name.mistake(message))?;
            Ok((
                shape.test_name(subtask.id),
                Origin::Generated {
                    subtask: subtask.id,
                    shape,
                },
            ))
        }
        _ => Err(entry.mistake("a test has `sample`, or `file`, or `subtask` and `shape`".into())),
    }
}
