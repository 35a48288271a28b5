//! The part of the audit that demands certain kinds of test, such as one with no box at all.

use super::load::Load;
use super::{Test, of_set, of_subtask};
use crate::generators::recipe::crowded_n;
use crate::package::manifest::{Manifest, Subtask, TestSet};
use crate::reference::{STEPS, pack};
use crate::support::words::with_thousands;
use crate::validators::input::Counts;
use crate::validators::limits::{Bounds, Limits};

/// For the core, this leaves out what only the full set must have.
pub fn missing(manifest: &Manifest, tests: &[Test], set: TestSet) -> Vec<String> {
    let core = of_set(tests, TestSet::Core);
    let mut gaps = manifest.rows_outside_limits.clone();
    if manifest.rules.audits_corner_cases {
        gaps.extend(missing_corner_cases(manifest, core));
    }
    if manifest.rules.audits_repeated_steps {
        gaps.extend(missing_repeated_steps(manifest, tests, set));
    }
    if manifest.rules.audits_shortcuts {
        gaps.extend(
            manifest
                .subtasks
                .iter()
                .filter_map(|subtask| missing_contest_for_6_boxes(subtask, core)),
        );
        if set == TestSet::Full {
            gaps.extend(missing_sizes_alone(manifest, tests));
            gaps.extend(missing_large_tests_of_small_subtasks(manifest, tests));
        }
    }
    gaps
}

/// Against "there are enough large boxes, so print the sum", if that forgets the 5s or the 6s.
fn missing_contest_for_6_boxes(subtask: &Subtask, core: &[Test]) -> Option<String> {
    let limits = &subtask.limits;
    let can_be = limits.p.contains(5)
        && limits.p.contains(6)
        && limits.n.max > 1
        && limits
            .box_bounds()
            .all(|(size, bounds)| size < 4 || bounds.max > bounds.min);
    let is_such_a_test = |test: &&Test| {
        let Counts { dishes, boxes } = test.counts();
        boxes[4] + boxes[6] >= test.counts().n()
            && (dishes[5].max(dishes[6])..dishes[5] + dishes[6]).contains(&boxes[6])
    };
    (can_be && !of_subtask(core, subtask).iter().any(is_such_a_test)).then(|| format!(
        "subtask {} has no test with a 4-box or a 6-box for every dish, and enough 6-boxes for the 5s or for the 6s but not for both",
        subtask.id
    ))
}

/// A list or a count may be too small for just one size.
fn missing_sizes_alone(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let limits = largest_subtask_limits(manifest);
    let is_reached = |size: usize| {
        tests
            .iter()
            .any(|test| test.counts().dishes[size] == limits.n.max)
    };
    let most = with_thousands(limits.n.max, ",");
    let missing = limits.dish_sizes().filter(|&size| !is_reached(size));
    missing
        .map(|size| format!("no test has {most} dishes of size {size}"))
        .collect()
}

/// A program may take its branch for a small subtask without looking at N.
fn missing_large_tests_of_small_subtasks(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let largest = largest_subtask_limits(manifest);
    let is_missing = |subtask: &&Subtask| {
        let limits = Limits {
            n: largest.n,
            ..subtask.limits
        };
        let is_such_a_test = |test: &Test| {
            let counts = test.counts();
            limits.admits(counts)
                && counts.n() > subtask.limits.n.max
                && leaves_dishes_behind(test)
                && limits
                    .box_bounds()
                    .all(|(size, bounds)| bounds.max == 0 || counts.boxes[size] > 0)
        };
        subtask.limits.n.max < largest.n.max && !tests.iter().any(is_such_a_test)
    };
    let describe = |subtask: &Subtask| {
        format!(
            "no test with N > {} keeps the other limits of subtask {}, has boxes of every size that it allows, and leaves dishes behind",
            with_thousands(subtask.limits.n.max, ","),
            subtask.id
        )
    };
    manifest
        .subtasks
        .iter()
        .filter(is_missing)
        .map(describe)
        .collect()
}

fn largest_subtask_limits(manifest: &Manifest) -> &Limits {
    let limits = manifest.subtasks.iter().map(|subtask| &subtask.limits);
    limits
        .max_by_key(|limits| limits.n.max)
        .unwrap_or(&manifest.limits)
}

fn leaves_dishes_behind(test: &Test) -> bool {
    test.answer() < super::summary::total_units(test.counts())
}

/// The steps that a slow program most often spends its time on, as (dishes, box, divisor). A test
/// of the core must repeat each N / divisor times. The full set must repeat every step N / 10 times.
const CORE_STEPS: [(&[usize], usize, u64); 4] = [
    (&[1, 2], 6, 3),
    (&[1, 1, 1], 6, 10),
    (&[1, 1], 4, 10),
    (&[2], 6, 10),
];
/// These take only the last dish or two, so no input repeats them.
const LAST_STEPS: [(&[usize], usize); 3] = [(&[1, 1], 6), (&[1], 4), (&[1], 6)];

/// A slow program is slow only where its own work is large, which N alone does not ensure.
fn missing_repeated_steps(manifest: &Manifest, tests: &[Test], audited: TestSet) -> Vec<String> {
    let limits = largest_subtask_limits(manifest);
    let is_crowded = |test: &&Test| test.counts().n() == limits.n.max && leaves_dishes_behind(test);
    let mut missing = Vec::new();
    for (index, (dishes, capacity)) in STEPS.into_iter().enumerate() {
        let is_possible = dishes.iter().all(|&size| limits.p.contains(size as u64))
            && limits
                .box_bounds()
                .any(|(size, bounds)| size == capacity && bounds.max > 0);
        if !is_possible || LAST_STEPS.contains(&(dishes, capacity)) {
            continue;
        }
        let in_core = CORE_STEPS
            .iter()
            .find(|step| (step.0, step.1) == (dishes, capacity));
        let (set, divisor) = in_core.map_or((TestSet::Full, 10), |step| (TestSet::Core, step.2));
        let wanted = crowded_n(limits).div_ceil(divisor);
        let mut crowded = of_set(tests, set).iter().filter(is_crowded);
        if set <= audited
            && !crowded.any(|test| pack(test.counts().dishes, test.counts().boxes)[index] >= wanted)
        {
            missing.push(format!(
                "slow programs may pass {}: no test with N = {} and dishes left behind does {} at least {} times",
                set.label(),
                with_thousands(limits.n.max, ","),
                Load::new(dishes, capacity),
                with_thousands(wanted, ","),
            ));
        }
    }
    missing
}

fn missing_corner_cases(manifest: &Manifest, core: &[Test]) -> Vec<String> {
    let mut gaps = missing_magnitudes(manifest, core);
    for subtask in &manifest.subtasks {
        let own = of_subtask(core, subtask);
        let missing = missing_box_extremes(subtask, &own).into_iter();
        let missing = missing.chain(missing_boxes_too_small(subtask, &own));
        gaps.extend(missing.map(|kind| format!("subtask {} has no test with {kind}", subtask.id)));
    }
    gaps
}

/// A program may change its method, or overflow, at any size.
fn missing_magnitudes(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    let Bounds { min, max } = manifest.limits.n;
    let powers = std::iter::successors(Some(1), |power| Some(10 * power));
    let ranges = powers.map(|power| min.max(power + 1)..=max.min(10 * power));
    let ranges = ranges.take(max.ilog10() as usize + 1);
    ranges
        .filter(|range| !range.is_empty())
        .filter(|range| !tests.iter().any(|test| range.contains(&test.counts().n())))
        .map(|range| {
            let low = with_thousands(*range.start(), ",");
            let high = with_thousands(*range.end(), ",");
            format!("no test has N from {low} to {high}")
        })
        .collect()
}

/// A list of boxes may be empty, or too short for all four counts at once.
fn missing_box_extremes(subtask: &Subtask, tests: &[&Test]) -> Vec<&'static str> {
    let has = |end: fn(Bounds) -> u64| {
        tests.iter().any(|test| {
            let mut bounds = subtask.limits.box_bounds();
            bounds.all(|(size, bounds)| test.counts().boxes[size] == end(bounds))
        })
    };
    let mut missing = Vec::new();
    if !has(|bounds| bounds.min) {
        missing.push("every box count at its least");
    }
    if !has(|bounds| bounds.max) {
        missing.push("every box count at its largest");
    }
    missing
}

/// Against "there are enough boxes, so print the sum".
fn missing_boxes_too_small(subtask: &Subtask, tests: &[&Test]) -> Option<&'static str> {
    let limits = &subtask.limits;
    let mut boxes = limits.box_bounds();
    let can_be =
        boxes.any(|(size, bounds)| bounds.max >= limits.n.min && (size as u64) < limits.p.max);
    let is_such_a_test = |test: &&Test| {
        let Counts { dishes, boxes } = test.counts();
        let n = test.counts().n();
        let size = dishes.iter().position(|&count| count == n).unwrap_or(0);
        boxes[..size].iter().sum::<u64>() >= n && test.answer() < size as u64 * n
    };
    (can_be && !tests.iter().any(is_such_a_test))
        .then_some("dishes of one size beside enough boxes that are too small")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compat::Rules;
    use crate::{package, testset};

    #[test]
    fn each_rule_fails_on_a_core_without_its_kind_of_test() {
        let mut package = package::frozen();
        let good = testset::of_frozen_package();
        let without = |unwanted: &dyn Fn(&Counts) -> bool| {
            let kept = good
                .iter()
                .filter(|test| test.is_extra || !unwanted(test.counts()));
            missing_corner_cases(
                &package.manifest,
                of_set(&kept.cloned().collect::<Vec<_>>(), TestSet::Core),
            )
        };
        assert_eq!(without(&|_| false), [""; 0]);
        assert_eq!(
            without(&|counts| (101..=1000).contains(&counts.n())),
            ["no test has N from 101 to 1,000"]
        );
        assert_eq!(
            without(&|counts| counts.dishes[1] > 0 && counts.boxes == [0; 7]),
            ["subtask 1 has no test with every box count at its least"]
        );
        assert_eq!(
            without(&|counts| counts.dishes[1] == 0 && counts.boxes[6] == 1_000_000),
            ["subtask 3 has no test with every box count at its largest"]
        );
        let found = without(&|counts| counts.dishes[2..].contains(&counts.n()));
        let too_small = found.iter().filter(|gap| gap.contains("too small"));
        assert_eq!(too_small.count(), 3, "{found:?}");

        package.manifest.rules = Rules::of_format(2);
        assert_eq!(
            missing(&package.manifest, &good[..2], TestSet::Full),
            [""; 0]
        );
    }

    #[test]
    fn format_5_demands_the_tests_against_shortcuts() {
        let mut package = package::frozen();
        let mut tests = testset::of_frozen_package();
        tests.retain(|test| {
            let counts = test.counts();
            let is_large = counts.n() > 100;
            let are_5s_and_6s_competing = counts.dishes[5] > 0
                && counts.dishes[6] > 0
                && counts.boxes[4] >= counts.n()
                && leaves_dishes_behind(test);
            !(are_5s_and_6s_competing
                || is_large && [counts.dishes[1], counts.dishes[5]].contains(&counts.n()))
        });
        let gaps = missing(&package.manifest, &tests, TestSet::Full).join("\n");
        for words in [
            "subtask 3 has no test with a 4-box or a 6-box for every dish",
            "no test has 1,000,000 dishes of size 5",
            "the other limits of subtask 1",
        ] {
            assert!(gaps.contains(words), "{gaps}");
        }
        package.manifest.rules = Rules::of_format(4);
        assert_eq!(missing(&package.manifest, &tests, TestSet::Full), [""; 0]);
    }

    #[test]
    fn each_step_that_can_repeat_must_do_so_in_a_crowded_test() {
        let mut package = package::frozen();
        let good = testset::of_frozen_package();
        let without = |name: &str| {
            let mut kept = good.clone();
            kept.retain(|test| !test.name.contains(name));
            kept
        };
        let gaps =
            |name: &str| missing_repeated_steps(&package.manifest, &without(name), TestSet::Full);
        assert_eq!(gaps("no such test"), [""; 0]);
        assert_eq!(gaps("s5-").len(), 14);
        assert_eq!(
            gaps("crowded-by-2s")[0],
            "slow programs may pass the core: no test with N = 1,000,000 and dishes left behind \
             does 1+2→6 at least 333,334 times"
        );

        package.manifest.rules = Rules::of_format(3);
        assert_eq!(
            missing(&package.manifest, &without("crowded"), TestSet::Full),
            [""; 0]
        );
    }
}
