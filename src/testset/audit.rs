//! The checks on a test set as a whole.

use super::required::{self, Demand, Kind};
use super::{Test, of_set, of_subtask};
use crate::package::manifest::{Manifest, TestSet};
use crate::support::error::refuse_if_any;
use anyhow::Result;
use std::collections::HashMap;
use std::fmt;

#[derive(PartialEq)]
pub enum Gap {
    /// One more test would close it.
    Unmet(Demand),
    EqualInputs(String, String),
    InNoSubtask(String),
    /// With the table's complaint.
    RowOutsideLimits(String),
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmet(demand) => demand.fmt(f),
            Self::EqualInputs(first, second) => {
                write!(f, "tests {first} and {second} have equal inputs")
            }
            Self::InNoSubtask(test) => write!(f, "test {test} meets the limits of no subtask"),
            Self::RowOutsideLimits(complaint) => f.write_str(complaint),
        }
    }
}

/// A line for each gap. The bounds share one, so that a small folder's many do not bury the others.
pub fn describe(gaps: &[Gap]) -> Vec<String> {
    let is_bound = |gap: &&Gap| {
        matches!(
            gap,
            Gap::Unmet(Demand {
                kind: Kind::Reaches(_),
                ..
            })
        )
    };
    let (bounds, others): (Vec<&Gap>, _) = gaps.iter().partition(is_bound);
    let [bounds, mut lines] =
        [bounds, others].map(|gaps| gaps.into_iter().map(Gap::to_string).collect::<Vec<_>>());
    if !bounds.is_empty() {
        lines.insert(
            0,
            format!(
                "bounds are never reached: no test has {}",
                bounds.join("; ")
            ),
        );
    }
    lines
}

/// Refuses a test set that no judge could score. `advice` follows the headline.
pub fn require_scorable(manifest: &Manifest, tests: &[Test], advice: &str) -> Result<()> {
    refuse_if_any(
        &format!("the test set is unfit{advice}:"),
        &unscorable(manifest, tests),
    )
}

/// All that the audit finds. For the core, that leaves out what only the full set must have.
pub fn gaps(manifest: &Manifest, tests: &[Test], set: TestSet) -> Vec<Gap> {
    let mut gaps = gaps_of_any_data(manifest, tests);
    gaps.extend(
        manifest
            .rows_outside_limits
            .iter()
            .cloned()
            .map(Gap::RowOutsideLimits),
    );
    let demands = required::of_the_package(manifest).into_iter();
    gaps.extend(unmet(demands.filter(|demand| demand.set <= set), tests));
    gaps
}

/// What is found in other people's tests too. Extra tests only add to the core, so it must stand alone.
pub fn gaps_of_any_data(manifest: &Manifest, tests: &[Test]) -> Vec<Gap> {
    let mut gaps = unscorable(manifest, tests);
    let mut names = HashMap::new();
    for test in tests {
        let twin = names.insert(&test.input_sha256, &test.name);
        gaps.extend(twin.map(|twin| Gap::EqualInputs(twin.clone(), test.name.clone())));
    }
    let other_answers = manifest.subtasks.iter().filter_map(|subtask| {
        let first = of_subtask(of_set(tests, TestSet::Core), subtask)
            .first()?
            .answer();
        Some(in_the_core_of(subtask.id, Kind::AnswerOtherThan(first)))
    });
    gaps.extend(unmet(
        other_answers.chain(required::bounds(manifest)),
        tests,
    ));
    gaps
}

fn unscorable(manifest: &Manifest, tests: &[Test]) -> Vec<Gap> {
    let uncounted = tests.iter().filter(|test| test.subtasks.is_empty());
    let any_test = manifest
        .subtasks
        .iter()
        .map(|subtask| in_the_core_of(subtask.id, Kind::Any));
    uncounted
        .map(|test| Gap::InNoSubtask(test.name.clone()))
        .chain(unmet(any_test, tests))
        .collect()
}

fn in_the_core_of(subtask: usize, kind: Kind) -> Demand {
    Demand {
        kind,
        set: TestSet::Core,
        subtask: Some(subtask),
    }
}

fn unmet(demands: impl Iterator<Item = Demand>, tests: &[Test]) -> impl Iterator<Item = Gap> {
    let is_unmet = |demand: &Demand| {
        let mut in_scope = of_set(tests, demand.set)
            .iter()
            .filter(|test| demand.subtask.is_none_or(|id| test.subtasks.contains(&id)));
        !in_scope.any(|test| demand.kind.includes(test.counts()))
    };
    demands.filter(is_unmet).map(Gap::Unmet)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::validators::input::Counts;
    use crate::{package, testset};

    fn problems(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
        describe(&gaps(manifest, tests, TestSet::Full))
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

    /// What only the package's own audit says of the tests without the unwanted ones.
    fn problems_without(unwanted: impl Fn(&Test) -> bool) -> Vec<String> {
        let manifest = package::frozen().manifest;
        let mut tests = testset::of_frozen_package();
        tests.retain(|test| !unwanted(test));
        let of_any_data = describe(&gaps_of_any_data(&manifest, &tests));
        let mut found = problems(&manifest, &tests);
        found.retain(|problem| !of_any_data.contains(problem));
        found
    }

    #[test]
    fn it_demands_the_corner_cases_of_the_core() {
        let without = |unwanted: fn(&Counts) -> bool| {
            problems_without(|test| !test.is_extra && unwanted(test.counts()))
        };
        assert_eq!(
            without(|counts| (101..=1000).contains(&counts.n())),
            ["no test has N from 101 to 1,000"]
        );
        assert_eq!(
            without(|counts| counts.dishes[1] > 0 && counts.boxes == [0; 7]),
            ["subtask 1 has no test with every box count at its least"]
        );
        assert_eq!(
            without(|counts| counts.dishes[1] == 0 && counts.boxes[6] == 1_000_000),
            [
                "subtask 3 has no test with every box count at its largest",
                "no test has 1,000,000 dishes of size 6"
            ]
        );
        let found = without(|counts| counts.dishes[2..].contains(&counts.n()));
        assert_eq!(
            found.iter().filter(|gap| gap.contains("too small")).count(),
            3,
            "{found:?}"
        );
    }

    #[test]
    fn it_demands_that_each_step_repeats_in_a_crowded_test() {
        let without = |name: &str| problems_without(|test| test.name.contains(name));
        assert_eq!(
            without("s5-")
                .iter()
                .filter(|gap| gap.starts_with("slow programs"))
                .count(),
            14
        );
        assert_eq!(
            without("crowded-by-2s")[0],
            "slow programs may pass the core: no test with N = 1,000,000 and dishes left behind \
             does 1+2→6 at least 333,334 times"
        );
    }

    #[test]
    fn it_demands_the_tests_against_shortcuts() {
        let gaps = problems_without(|test| {
            let (Counts { dishes, boxes }, n) = (test.counts(), test.counts().n());
            dishes[5] > 0 && dishes[6] > 0 && boxes[4] >= n
                || n > 100 && [dishes[1], dishes[5]].contains(&n)
        });
        for words in [
            "subtask 3 has no test with a 4-box or a 6-box for every dish",
            "no test has 1,000,000 dishes of size 5",
            "the other limits of subtask 1",
        ] {
            assert!(gaps.iter().any(|gap| gap.contains(words)), "{gaps:?}");
        }
    }
}
