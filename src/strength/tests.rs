//! Tests of the measure of strength: a weakened test set must miss the goal, and the locks keep their keys.

use super::evidence::RANDOM_TRIES;
use super::family::{Edit, Kind};
use super::small_inputs::SmallInputs;
use super::*;
use crate::generators::{self, random};
use crate::{package, testset};

fn shortfalls(evaluator: &Evaluator, tests: &[Test]) -> String {
    report::shortfalls(&evaluator.measure(tests, &TestSet::ALL).unwrap()).join("\n")
}

#[test]
fn the_orders_that_the_family_starts_from_are_right_and_distinct() {
    let small_inputs = SmallInputs::new(&package::frozen().manifest.limits, RANDOM_TRIES);
    let mut seen = std::collections::HashSet::new();
    for (name, greedy) in orders::right_orders() {
        assert_eq!(small_inputs.try_on(&greedy), Evidence::Unknown, "{name}");
        assert!(seen.insert(greedy.normalised()), "{name}");
    }
}

#[test]
fn normal_form_and_projection_keep_every_answer() {
    let family = family::family();
    assert!(
        Kind::ALL
            .iter()
            .all(|&kind| family.iter().any(|variant| variant.kind() == kind))
    );
    for subtask in package::frozen().manifest.subtasks {
        let mut rng = generators::rng_for(0, "projection");
        let inputs: Vec<Counts> = (0..64)
            .map(|_| random::counts(&subtask.limits, 12, &mut rng))
            .collect();
        let trials = Trials::new(&inputs);
        for variant in &family {
            let projected = variant.greedy.without_useless_steps(&subtask.limits);
            assert!(
                trials
                    .failures(&variant.greedy)
                    .eq(trials.failures(&projected)),
                "{variant}"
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
    let package = package::frozen();
    let evaluator = Evaluator::new(&package).unwrap();
    let tests = testset::of_frozen_package();
    assert_eq!(shortfalls(&evaluator, &tests), "");
    let only = |keep: &dyn Fn(&Test) -> bool| {
        shortfalls(
            &evaluator,
            &tests
                .iter()
                .filter(|test| keep(test))
                .cloned()
                .collect::<Vec<_>>(),
        )
    };
    let last = package.manifest.subtasks.last().unwrap();

    // The small tests have 1s, but in the full set they must not stand in for the large ones.
    let found = only(&|test| test.subtasks != [last.id] || test.counts().dishes[1] == 0);
    assert!(
        found.contains("single edits missed; the goal is none (in the full set)"),
        "{found}"
    );
    assert!(
        found.contains("the goal is 100% (in the full set)"),
        "{found}"
    );

    let most = last.limits.boxes[2].max;
    let found = only(&|test| test.counts().boxes[4] != most);
    assert!(
        found.contains(&format!(
            "no test notices when b_4 is capped at {}",
            most - 1
        )),
        "{found}"
    );

    let found = only(&|test| test.counts().dishes[2] == 0);
    assert!(
        found.contains("wrong greedies that score in full"),
        "{found}"
    );
}

#[test]
fn a_survivor_is_harmless_only_on_record() {
    let mut package = package::frozen();
    // One subtask is enough, and with no record each costs thousands of small inputs.
    package.manifest.subtasks.truncate(1);
    package
        .manifest
        .tests
        .retain(|test| test.name.starts_with("s1-"));
    let tests = testset::make_and_discard_inputs(&package, package.manifest.seed).unwrap();
    let total =
        |evaluator: Evaluator| evaluator.measure(&tests, &[TestSet::Full]).unwrap()[0].total();
    let has_proofs = total(Evaluator::new(&package).unwrap());
    let off_record = total(Evaluator::with_proofs(
        &package.manifest,
        ProofLock::default(),
    ));
    assert!(has_proofs.harmless > 0 && has_proofs.unproven == 0);
    // No small input refutes a greedy that the record calls harmless.
    assert_eq!(
        (off_record.harmless, off_record.unproven),
        (0, has_proofs.harmless)
    );
}

#[test]
fn the_core_must_catch_single_edits_with_its_large_tests_and_let_no_wrong_order_through() {
    let package = package::frozen();
    let evaluator = Evaluator::new(&package).unwrap();
    let tests = testset::of_frozen_package();
    let without = |unwanted: &dyn Fn(&Counts) -> bool| {
        let mut kept = tests.clone();
        kept.retain(|test| test.is_extra || !unwanted(test.counts()));
        shortfalls(&evaluator, &kept)
    };
    let found = without(&|counts| counts.n() > 100 && counts.dishes[1] > 0);
    assert!(
        found.contains("single edits missed; the goal is none (in the core)"),
        "{found}"
    );
    let found = without(&|counts| counts.dishes[2] > 0 && counts.dishes[3] > 0);
    assert!(found.contains("a wrong order scores in full: "), "{found}");
}

/// The released locks were made from these.
#[test]
fn the_keys_of_the_locks_keep_their_bytes() {
    let manifest = package::frozen().manifest;
    let limits = proof_lock::widened_limits(&manifest.subtasks[0].limits);
    let fingerprint = proof_lock::fingerprint(&family::family());
    assert_eq!(proof_lock::key(&fingerprint, &limits), "eadccc9660a585b6");
}
