use super::family::{Edit, Kind};
use super::report::Report;
use super::*;
use crate::{package, testset};

fn shortfalls(gauge: &Gauge, tests: &[Test]) -> String {
    let subtasks = gauge.measure(tests);
    Report {
        family: &gauge.family,
        subtasks: &subtasks,
    }
    .shortfalls()
    .join("\n")
}

#[test]
fn the_orders_that_the_family_starts_from_are_right_and_distinct() {
    let probes = Probes::new(&package::checkout().manifest.limits);
    let mut seen = std::collections::HashSet::new();
    for (name, greedy) in orders::right_orders() {
        assert_eq!(probes.fate_of_survivor(&greedy), Fate::Unproven, "{name}");
        assert!(seen.insert(greedy.normalised()), "{name}");
    }
}

#[test]
fn normal_form_and_projection_keep_every_answer() {
    let family = family::family();
    assert!(
        Kind::ALL
            .iter()
            .all(|&kind| family.iter().any(|mutant| mutant.kind() == kind))
    );
    for subtask in package::checkout().manifest.subtasks {
        let mut rng = generators::rng_for(0, "projection");
        let inputs: Vec<Counts> = (0..64)
            .map(|_| random::counts(&subtask.limits, 12, &mut rng))
            .collect();
        let trials = Trials::new(&inputs);
        for mutant in &family {
            let projected = mutant.greedy.within(&subtask.limits);
            assert!(
                trials
                    .failures(&mutant.greedy)
                    .eq(trials.failures(&projected)),
                "{mutant}"
            );
        }
        for place in 0..17 {
            for step in Greedy::reference().0 {
                let moved = Edit::Move(step.load, place).apply(&Greedy::reference());
                assert!(
                    trials
                        .failures(&moved)
                        .eq(trials.failures(&moved.normalised()))
                );
            }
        }
    }
}

#[test]
fn the_goal_fails_on_weakened_test_sets() {
    let package = package::checkout();
    let gauge = Gauge::new(&package).unwrap();
    let tests = testset::survey(&package, package.manifest.seed).unwrap();
    assert_eq!(shortfalls(&gauge, &tests), "");
    let only = |keep: &dyn Fn(&Test) -> bool| {
        shortfalls(
            &gauge,
            &tests
                .iter()
                .filter(|test| keep(test))
                .cloned()
                .collect::<Vec<_>>(),
        )
    };

    // The small tests have 1s, but they must not stand in for the large ones.
    let found = only(&|test| test.counts().n() <= 100 || test.counts().dishes[1] == 0);
    assert!(
        found.contains("single edits missed") && found.contains("the goal is 99.5%"),
        "{found}"
    );
    assert!(
        found.lines().all(|line| line.starts_with("subtask 5")),
        "{found}"
    );

    let found = only(&|test| test.counts().boxes[4] != 1_000_000);
    assert!(
        found.contains("subtask 5: no test notices when b_4 is capped at 999999"),
        "{found}"
    );
}

#[test]
fn a_survivor_is_harmless_only_on_record() {
    let package = package::checkout();
    let tests = testset::survey(&package, package.manifest.seed).unwrap();
    let total = |gauge: Gauge| {
        Report {
            family: &gauge.family,
            subtasks: &gauge.measure(&tests),
        }
        .total()
    };
    let on_record = total(Gauge::new(&package).unwrap());
    let off_record = total(Gauge::with_ledger(&package.manifest, Ledger::default()));
    assert!(on_record.harmless > 0 && on_record.unproven == 0);
    // No probe refutes a greedy that the record calls harmless.
    assert_eq!(
        (off_record.harmless, off_record.unproven),
        (0, on_record.harmless)
    );
}
