//! The kinds of input that the core must have, from format 3 on. Each rule names what is missing.

use super::{Test, of_set};
use crate::package::manifest::{Manifest, Subtask, TestSet};
use crate::validators::input::Counts;
use crate::validators::limits::Bounds;
use crate::words::grouped;

pub fn all(manifest: &Manifest, tests: &[Test]) -> Vec<String> {
    if !manifest.has_format_3_rules {
        return Vec::new();
    }
    let core = of_set(tests, TestSet::Core);
    let mut gaps = missing_magnitudes(manifest, core);
    for subtask in &manifest.subtasks {
        let own = core
            .iter()
            .filter(|test| test.subtasks.contains(&subtask.id));
        let own: Vec<&Test> = own.collect();
        let missing = missing_box_extremes(subtask, &own).into_iter();
        let missing = missing.chain(missing_misfit(subtask, &own));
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
            let low = grouped(*range.start(), ",");
            let high = grouped(*range.end(), ",");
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
    missing.extend((!has(|bounds| bounds.min)).then_some("every box count at its least"));
    missing.extend((!has(|bounds| bounds.max)).then_some("every box count at its largest"));
    missing
}

/// Against "there are enough boxes, so print the sum".
fn missing_misfit(subtask: &Subtask, tests: &[&Test]) -> Option<&'static str> {
    let limits = &subtask.limits;
    let mut boxes = limits.box_bounds();
    let can_be =
        boxes.any(|(size, bounds)| bounds.max >= limits.n.min && (size as u64) < limits.p.max);
    let is_misfit = |test: &&Test| {
        let Counts { dishes, boxes } = test.counts();
        let n = test.counts().n();
        let size = dishes.iter().position(|&count| count == n).unwrap_or(0);
        boxes[..size].iter().sum::<u64>() >= n && test.answer < size as u64 * n
    };
    (can_be && !tests.iter().any(is_misfit))
        .then_some("dishes of one size beside enough boxes that are too small")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{package, testset};

    #[test]
    fn each_rule_fails_on_a_core_without_its_kind_of_test() {
        let mut package = package::checkout();
        let good = testset::survey(&package, package.manifest.seed).unwrap();
        let without = |unwanted: &dyn Fn(&Counts) -> bool| {
            let kept = good
                .iter()
                .filter(|test| test.is_extra || !unwanted(test.counts()));
            all(&package.manifest, &kept.cloned().collect::<Vec<_>>())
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
        let misfits = found.iter().filter(|gap| gap.contains("too small"));
        assert_eq!(misfits.count(), 3, "{found:?}");

        package.manifest.has_format_3_rules = false;
        assert_eq!(all(&package.manifest, &good[..2]), [""; 0]);
    }
}
