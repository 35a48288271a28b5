//! The checks on a test set as a whole. Each returns what it finds wrong.

use super::{Test, of_set, of_subtask, required};
use crate::package::manifest::{Manifest, Subtask, TestSet};
use crate::support::error::refuse_if_any;
use anyhow::Result;
use std::collections::HashMap;

/// Refuses a test set that no judge could score.
pub fn require_scorable(manifest: &Manifest, tests: &[Test]) -> Result<()> {
    refuse_if_any("the test set is unfit:", &unscorable(manifest, tests))
}

/// All that the audit finds. For the core, that leaves out what only the full set must have.
pub fn gaps(manifest: &Manifest, tests: &[Test], set: TestSet) -> Vec<String> {
    [
        unscorable(manifest, tests),
        weaknesses(manifest, tests),
        required::missing(manifest, tests, set),
    ]
    .concat()
}

pub fn unscorable(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    [
        uncounted_tests(tests),
        empty_subtasks(manifest, of_set(tests, TestSet::Core)),
    ]
    .concat()
}

/// What lets wrong solutions through. Extra tests only add to the core, so it must stand alone.
pub fn weaknesses(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let core = of_set(tests, TestSet::Core);
    [
        equal_inputs(tests),
        constant_answers(manifest, core),
        unreached_bounds(manifest, core),
    ]
    .concat()
}

fn equal_inputs(tests: &[Test]) -> Vec<String> {
    let mut names = HashMap::new();
    (tests.iter())
        .filter_map(|test| Some((names.insert(&test.input_sha256, &test.name)?, &test.name)))
        .map(|(first, second)| format!("tests {first} and {second} have equal inputs"))
        .collect()
}

fn uncounted_tests(tests: &[Test]) -> Vec<String> {
    (tests.iter().filter(|test| test.subtasks.is_empty()))
        .map(|test| format!("test {} meets the limits of no subtask", test.name))
        .collect()
}

fn empty_subtasks(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    (manifest
        .subtasks
        .iter()
        .filter(|subtask| of_subtask(tests, subtask).is_empty()))
    .map(|subtask| format!("subtask {} has no test", subtask.id))
    .collect()
}

/// A program that prints a constant must not win a subtask.
fn constant_answers(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let problem = |subtask: &Subtask| {
        let mut answers = of_subtask(tests, subtask).into_iter().map(Test::answer);
        let first = answers.next()?;
        let message = format!("all answers of subtask {} are equal: {first}", subtask.id);
        answers.all(|answer| answer == first).then_some(message)
    };
    manifest.subtasks.iter().filter_map(problem).collect()
}

fn unreached_bounds(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let mut unreached = Vec::new();
    let mut require = |bound: String, reaches: &dyn Fn(&Test) -> bool| {
        if !tests.iter().any(reaches) {
            unreached.push(bound);
        }
    };
    let limits = &manifest.limits;
    require(format!("N = {}", limits.n.min), &|t| {
        t.counts().n() == limits.n.min
    });
    for Subtask { id, limits, .. } in &manifest.subtasks {
        require(format!("N = {} in subtask {id}", limits.n.max), &|test| {
            test.subtasks.contains(id) && test.counts().n() == limits.n.max
        });
    }
    for (capacity, bounds) in limits.box_bounds() {
        for bound in [bounds.min, bounds.max] {
            require(format!("b_{capacity} = {bound}"), &|t| {
                t.counts().boxes[capacity] == bound
            });
        }
    }
    for size in limits.dish_sizes() {
        require(format!("a dish of {size}"), &|t| {
            t.counts().dishes[size] > 0
        });
    }
    require("the answer 0".to_string(), &|test| test.answer() == 0);
    // One line, so that a small folder's many do not bury the other warnings.
    if unreached.is_empty() {
        return Vec::new();
    }
    vec![format!(
        "bounds are never reached: no test has {}",
        unreached.join("; ")
    )]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{package, testset};

    fn problems(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
        [unscorable(manifest, tests), weaknesses(manifest, tests)].concat()
    }

    #[test]
    fn each_check_fails_on_a_test_set_broken_for_it() {
        let package = package::frozen();
        let good = testset::of_frozen_package();
        assert_eq!(problems(&package.manifest, &good), Vec::<String>::new());

        let expect = |tests: Vec<Test>, message: &str| {
            let found = problems(&package.manifest, &tests);
            assert!(
                found.iter().any(|p| p.contains(message)),
                "{message}: {found:?}"
            );
        };
        let without = |unwanted: &dyn Fn(&Test) -> bool| -> Vec<Test> {
            good.iter()
                .filter(|test| !unwanted(test))
                .cloned()
                .collect()
        };
        expect([&good[..1], &good[..]].concat(), "equal inputs");
        expect(
            vec![Test {
                subtasks: vec![],
                ..good[0].clone()
            }],
            "of no subtask",
        );
        expect(
            without(&|t| t.subtasks.contains(&3)),
            "subtask 3 has no test",
        );
        expect(
            without(&|t| t.subtasks.contains(&3) && t.answer() > 0),
            "of subtask 3 are equal",
        );
        expect(without(&|t| t.counts().n() == 1), "has N = 1");
        expect(without(&|t| t.answer() == 0), "the answer 0");
        for subtask in &package.manifest.subtasks {
            let id = subtask.id;
            let max = subtask.limits.n.max;
            let tests = without(&|t| t.subtasks.contains(&id) && t.counts().n() == max);
            expect(tests, &format!("N = {max} in subtask {id}"));
        }
        for (capacity, bounds) in package.manifest.limits.box_bounds() {
            for bound in [bounds.min, bounds.max] {
                let tests = without(&|t| t.counts().boxes[capacity] == bound);
                expect(tests, &format!("b_{capacity} = {bound}"));
            }
        }
        for size in 1..=6 {
            expect(
                without(&|t| t.counts().dishes[size] > 0),
                &format!("a dish of {size}"),
            );
        }
    }
}
