//! The tests that problem.toml lists: where each comes from, and its name.

use super::Files;
use super::manifest::{Generated, Origin, PlannedTest, Subtask, TestSet};
use super::place::error_at;
use super::schema::{File, OneOrMore, PlanEntry};
use super::table::{Entry, Table};
use crate::generators::{self, Method, RANDOM, row::Row};
use crate::support::files::is_inner_path;
use anyhow::Result;
use toml::Spanned;

const LONGEST_NAME: usize = 64;

#[derive(Default)]
pub struct Plan {
    /// The core, then the extra tests. In each, those of `[plan]` come first, then each subtask's.
    pub tests: Vec<PlannedTest>,
    pub rows_outside_limits: Vec<String>,
}

impl Plan {
    pub fn read(file: &File, subtasks: &[Subtask], files: &Files) -> Result<Self> {
        let mut plan = Self::default();
        for (set, entries) in TestSet::ALL
            .into_iter()
            .zip([&file.plan.tests, &file.plan.extra])
        {
            for entry in entries {
                plan.add_entry(entry, set, subtasks)?;
                if let Some(test) = plan.tests.last_mut() {
                    test.must_stay = entry.get_ref().generated.is_none();
                }
            }
        }
        for (subtask, entry) in subtasks.iter().zip(file.subtasks.get_ref()) {
            for (set, shapes) in TestSet::ALL.into_iter().zip([&entry.tests, &entry.extra]) {
                for shape in shapes {
                    let (name, generated) = test_of_shape(shape, subtask)?;
                    plan.add(shape, name, set, Origin::Generated(generated.into()))?;
                }
            }
            if let Some(paths) = &entry.searched {
                plan.add_searched(paths, subtask, files)?;
            }
        }
        for name in &file.plan.keep {
            let test = plan
                .tests
                .iter_mut()
                .find(|test| test.name == *name.get_ref());
            let test = test.ok_or_else(|| error_at(name, "there is no test of this name"))?;
            (test.is_extra, test.must_stay) = (false, true);
        }
        plan.tests.sort_by_key(|test| test.is_extra);
        Ok(plan)
    }

    /// `place` is what an error points at.
    fn add<T>(
        &mut self,
        place: &Spanned<T>,
        name: String,
        set: TestSet,
        origin: Origin,
    ) -> Result<()> {
        // Every judge must take it as a file name.
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        if !(1..=LONGEST_NAME).contains(&name.len())
            || name.starts_with('-')
            || !name.chars().all(is_allowed)
        {
            return Err(error_at(
                place,
                format!(
                    "`{name}` cannot name a test; give a `name` of up to {LONGEST_NAME} ASCII letters, digits, `-` and `_`, with no `-` first"
                ),
            ));
        }
        // Some file systems ignore case.
        if self
            .tests
            .iter()
            .any(|earlier| earlier.name.eq_ignore_ascii_case(&name))
        {
            return Err(error_at(
                place,
                format!("the test name `{name}` is used twice"),
            ));
        }
        let is_extra = set == TestSet::Full;
        self.tests.push(PlannedTest {
            name,
            is_extra,
            must_stay: !matches!(origin, Origin::Generated(_)),
            origin,
        });
        Ok(())
    }

    /// An entry of `[plan]`.
    fn add_entry(
        &mut self,
        entry: &Spanned<PlanEntry>,
        set: TestSet,
        subtasks: &[Subtask],
    ) -> Result<()> {
        let PlanEntry {
            name: given_name,
            sample,
            file,
            subtask,
            shape,
            generated,
        } = entry.get_ref();
        let (name, origin) = match (sample, file, subtask, shape) {
            (Some(_), None, None, None) if set == TestSet::Full => {
                return Err(error_at(
                    entry,
                    "every judge gets the samples, so list them in `tests`",
                ));
            }
            (Some(number), None, None, None) => (
                format!("sample-{number}"),
                Origin::Sample(format!("statement/samples/{number}")),
            ),
            (None, Some(file), None, None) => {
                let path = file.get_ref();
                if !is_inner_path(path) || !path.starts_with("tests/") {
                    return Err(error_at(file, "a fixed test's path must lie under tests/"));
                }
                let stem = std::path::Path::new(path).file_stem().unwrap_or_default();
                (stem.to_string_lossy().into(), Origin::Fixed(path.into()))
            }
            (None, None, Some(id), Some(shape)) => {
                let subtask = subtasks.iter().find(|subtask| subtask.id == *id.get_ref());
                let subtask =
                    subtask.ok_or_else(|| error_at(id, format!("there is no subtask {id}")))?;
                let (name, mut generated) = match generated {
                    Some(test) => (test.label.clone(), test.clone()),
                    None => test_of_shape(shape, subtask)?,
                };
                // A second test of one shape must get other random numbers.
                generated.label = given_name.clone().unwrap_or(generated.label);
                (name, Origin::Generated(generated.into()))
            }
            _ => {
                return Err(error_at(
                    entry,
                    "a test has `sample`, or `file`, or `subtask` and `shape`",
                ));
            }
        };
        self.add(entry, given_name.clone().unwrap_or(name), set, origin)
    }

    /// A subtask has several tables once it has taken over another's, so later ones get a letter.
    fn add_searched(
        &mut self,
        paths: &Spanned<OneOrMore>,
        subtask: &Subtask,
        files: &Files,
    ) -> Result<()> {
        for (letter, path) in ('a'..).zip(&subtask.tables) {
            if !is_inner_path(path) || !path.starts_with("generators/") {
                return Err(error_at(paths, "a table's path must lie under generators/"));
            }
            let text = files
                .text(path)
                .map_err(|error| error_at(paths, format!("{error:#}")))?;
            let table = Table::parse(&text, &files.display_name(path), &subtask.limits)?;
            self.rows_outside_limits.extend(table.rows_outside_limits);
            for Entry { number, set, row } in table.entries {
                let shape = match letter {
                    'a' => format!("searched-{number:02}"),
                    _ => format!("searched-{letter}{number:02}"),
                };
                let name = format!("s{}-{shape}", subtask.id);
                let generated = Generated {
                    shape,
                    ..searched_test(row, subtask)
                };
                self.add(paths, name, set, Origin::Generated(generated.into()))?;
            }
        }
        Ok(())
    }
}

/// The test, and its name unless it is given another.
fn test_of_shape(entry: &Spanned<String>, subtask: &Subtask) -> Result<(String, Generated)> {
    let shape = entry.get_ref();
    let test = written_test(shape, subtask)
        .ok_or_else(|| error_at(entry, unknown_shape_message(shape)))?;
    Ok((format!("s{}-{shape}", subtask.id), test))
}

pub fn unknown_shape_message(name: &str) -> String {
    format!("there is no shape `{name}`; `leftovers generate --list` shows the shapes")
}

/// The label has no row's number in it, so a row keeps its bytes when it is moved.
pub fn searched_test(row: Row, subtask: &Subtask) -> Generated {
    Generated {
        subtask: subtask.id,
        limits: subtask.limits,
        shape: String::new(),
        purpose: None,
        method: Method::Row(row),
        label: format!("{} {}", row.cells().join(" "), subtask.limits.n.max),
    }
}

/// The label has the number of the shape's own generator, so a test keeps its bytes when it is moved.
pub fn written_test(name: &str, subtask: &Subtask) -> Option<Generated> {
    let mut shapes = generators::shapes().chain([(subtask.id, &RANDOM)]);
    let (generator, shape) = shapes.find(|(_, shape)| shape.name == name)?;
    Some(Generated {
        subtask: subtask.id,
        limits: subtask.limits,
        shape: name.into(),
        purpose: Some(shape.purpose),
        method: shape.method,
        label: format!("{generator}-{name}"),
    })
}
