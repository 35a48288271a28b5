//! Brings an older package up to today's form as it is loaded, so that no other code knows of formats.
//! Every test keeps its name and its bytes.

use super::manifest::{Generated, Goal, LargeTestsOnly, Subtask};
use super::plan::written_test;
use super::schema::{File, Goals, PlanEntry};
use crate::compat::{self, shapes};
use crate::validators::limits::Limits;

/// From this format on, a plan names only today's shapes.
const FIRST_WITH_TABLES: u64 = 4;

pub fn manifest(file: &mut File, subtasks: &[Subtask]) {
    let format = *file.format.get_ref();
    file.verify.solutions.splice(..0, file.solutions.drain(..));
    if format == 1 && file.goal.is_none() {
        let goal = |share| Goal {
            share,
            none_scores_full: true,
            large_tests_only: LargeTestsOnly::Largest,
        };
        file.goal = Some(Goals {
            core: goal(9_900),
            full: goal(10_000),
        });
    }
    if format < FIRST_WITH_TABLES {
        for entry in file.plan.tests.iter_mut().chain(&mut file.plan.extra) {
            entry.get_mut().generated = generated_test(entry.get_ref(), format, subtasks);
        }
    }
}

/// Such a test was named as in `5-random`, and its name decided its random numbers.
fn generated_test(entry: &PlanEntry, format: u64, subtasks: &[Subtask]) -> Option<Generated> {
    let (&id, shape) = (
        entry.subtask.as_ref()?.get_ref(),
        entry.shape.as_ref()?.get_ref(),
    );
    let subtask = subtasks.iter().find(|subtask| subtask.id == id)?;
    let label = format!("{id}-{shape}");
    let limits: Vec<Limits> = subtasks.iter().map(|subtask| subtask.limits).collect();
    let Some(method) = shapes::find(shapes::generator_of(id, &limits, format), shape) else {
        return written_test(shape, subtask).map(|test| Generated { label, ..test });
    };
    Some(Generated {
        subtask: id,
        limits: subtask.limits,
        shape: shape.clone(),
        purpose: None,
        method,
        label,
    })
}

/// The first format chose a sample's note by its position, so another sample could get it.
pub fn template(mut text: String) -> String {
    for (position, input, openings) in compat::NOTES_BY_POSITION {
        for opening in openings {
            let by_input = format!("sample.input == {input:?} %}}\n{opening}");
            text = text.replace(
                &format!("loop.index == {position} %}}\n{opening}"),
                &by_input,
            );
        }
    }
    text
}
