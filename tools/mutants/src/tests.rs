//! The tool's own tests: `cargo test -p mutants`. They need tcc.

use crate::best_of::{self, Batches};
use crate::candidate::Candidate;
use crate::cover::Cover;
use crate::harness::Harness;
use crate::mutate::Program;
use crate::rows::row_without_k;
use crate::targets::{self, Subject};
use crate::weights::{self, Aim, Kind, Scope};
use crate::witness::Witnesses;
use crate::{PROJECT, measure, tables};
use leftovers::generators::rng_for;
use leftovers::generators::row::Row;
use leftovers::package::manifest::TestSet::{self, Core, Full};
use leftovers::package::table::Entry;
use leftovers::package::{Files, Package};
use leftovers::validators::input::Counts;
use leftovers::{strength, testset};

const RIGHT: &str = include_str!("../programs/minimums/named_amounts.c");

fn checkout() -> Package {
    Package::load(Files::Folder(PROJECT.into()), &[]).unwrap()
}

fn input(ten: [u64; 10]) -> Counts {
    row_without_k(ten).at(0)
}

/// The right program twice: once to fit to, and once kept out.
fn two_programs() -> [Program; 2] {
    ["style/a.c", "kept_out/style/a.c"].map(|name| Program::new(name.into(), RIGHT))
}

#[test]
fn each_kind_of_mistake_is_made_once() {
    let text = "long ans = 0;\nwhile (c1 >= 2) { // pairs\nc1 -= 2;\nans++;\n}\nreturn ans;\n";
    let program = Program::new("a.c".into(), text);
    let mistakes = program
        .mutants
        .iter()
        .map(|mutant| mutant.describe(&program));
    let mistakes: Vec<String> = mistakes.collect();
    for new in [
        "while ( c1 > 2 ) {",
        "while ( c2 >= 2 ) {",
        "if ( c1 >= 2 ) {",
        "c1 -= 3 ;",
        "ans ++ ; c1 -= 2 ;",
    ] {
        let made = mistakes
            .iter()
            .filter(|mistake| mistake.ends_with(&format!("→ `{new}`")));
        assert_eq!(made.count(), 1, "{new}: {mistakes:#?}");
    }
    assert!(
        mistakes
            .iter()
            .any(|mistake| mistake.ends_with("`ans ++ ;` → ``"))
    );
}

#[test]
fn a_programs_threshold_is_what_it_compares_n_with() {
    let program = |condition: &str| Program::new("a.c".into(), &format!("return {condition};"));
    assert!(!program("c1 < 5000").has_threshold());
    assert!(program("n <= 100").has_threshold() && !program("n <= 100").switches_at_large_n());
    assert!(program("n <= 5000").switches_at_large_n());
}

#[test]
fn the_harness_fails_a_wrong_answer_a_crash_and_an_endless_loop() {
    let texts = [
        "return 6;",
        "return 5;",
        "return 6 + 0 / c1;",
        "return 6 + 0 * c[n + 6];",
        "while (n > 0) {\nc1++;\n}\nreturn 6;",
    ];
    let programs = texts.map(|text| Program::new("a.c".into(), text));
    let harness = Harness::compile(&programs, "tcc").unwrap();
    let six = input([0, 0, 0, 0, 0, 1, 0, 0, 0, 1]);
    let five = input([0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
    let ids = harness.unmutated_ids();
    assert_eq!(
        harness.first_failures(&ids, &[six]),
        [None, Some(0), Some(0), Some(0), Some(0)]
    );
    let groups: [&[Counts]; 3] = [&[six], &[five], &[five, six]];
    assert_eq!(
        harness.failed_groups(&ids[..3], &groups),
        [vec![1], vec![0], vec![0, 1, 2]]
    );

    let manifest = checkout().manifest;
    let error = Witnesses::find(&manifest, &harness).err().unwrap();
    assert!(error.to_string().contains("a.c is wrong"));
}

#[test]
fn the_measure_counts_what_weak_tests_miss_and_the_search_sees_no_kept_out_program() {
    let package = checkout();
    let programs = two_programs();
    let harness = Harness::compile(&programs, "tcc").unwrap();
    let witnesses = Witnesses::find(&package.manifest, &harness).unwrap();
    let tests = testset::make_and_discard_inputs(&package, package.manifest.seed).unwrap();
    let ids: Vec<usize> = (0..programs[0].mutants.len()).collect();
    let outcome = |tests| measure::outcome(&package.manifest, tests, &ids, &harness, &witnesses);
    let full = outcome(&tests);
    let samples = outcome(&tests[..2]);
    assert!(full.wrong > 100 && full.winners.is_empty());
    assert!(samples.pairs == full.pairs && samples.winners.len() > 20);
    assert_eq!(outcome(&[]).missed.len(), full.pairs);

    let evaluator = strength::Evaluator::new(&package).unwrap();
    let targets = targets::all(&evaluator, &witnesses, &[], &harness);
    let seen = targets.iter().filter_map(|target| match target.subject {
        Subject::Mutant(id) => Some(id),
        _ => None,
    });
    assert!(seen.max().unwrap() < ids.len());
}

#[test]
fn a_candidate_catches_only_what_each_of_its_draws_does() {
    let programs = two_programs();
    let harness = Harness::compile(&programs, "tcc").unwrap();
    let domains = Witnesses::find(&checkout().manifest, &harness).unwrap().0;
    let ones = |step: u64| {
        let mut row = row_without_k([2, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
        row.step = [step, 0, 0, 0, 0, 0, 0, 0, 0, 3];
        row
    };
    let of_row = |row: Row| Candidate::of_row(row, 0, &domains);
    assert!(of_row(ones(1)).is_none() && of_row(row_without_k([0; 10])).is_none());
    let tests = [3, 4].map(|step| of_row(ones(step)).unwrap());
    assert_eq!(
        tests[1].for_mutants.len(),
        ones(4).possible_ks(&domains[0].limits).len()
    );
    assert!(
        tests[0].scopes.contains(&Scope::Small(1)) && !tests[0].scopes.contains(&Scope::Small(2))
    );

    // Triples alone lose the two 1s that 3K + 2 always leaves, and 4K + 2 only at some K.
    let triples = Subject::Greedy(strength::orders::parse("111>6").unwrap());
    assert_eq!(
        targets::catching_tests(&[&triples], &[&tests[0], &tests[1]], &harness),
        [[0]]
    );
}

/// Candidate 0 catches the most, but only 1 and 2 together catch everything.
fn cover_where_greedy_fails(last: Aim) -> Cover {
    let mut cover = Cover::default();
    let catches: [&[usize]; 4] = [&[0, 1, 3, 4], &[0, 1, 2], &[3, 4, 5], &[6]];
    for target in 0..7 {
        cover.add_target();
        cover.set_aim(
            target,
            if target < 6 {
                Aim {
                    first: 1.0,
                    ..Aim::default()
                }
            } else {
                last
            },
        );
    }
    for (candidate, targets) in catches.into_iter().enumerate() {
        cover.add_candidate(0.0);
        for &target in targets {
            cover.record_catch(candidate, target);
        }
    }
    cover
}

#[test]
fn the_cover_beats_greed_and_puts_a_required_target_first() {
    let best = |mut cover: Cover, banned: usize| {
        let may_join = |candidate: usize, _: &[usize]| candidate != banned;
        let mut best = cover.improve(2, 200, &may_join, &mut rng_for(0, ""));
        best.sort_unstable();
        cover.restore(&best);
        (best, cover.cost())
    };
    assert_eq!(
        best(cover_where_greedy_fails(Aim::default()), 9),
        (vec![1, 2], 0.0)
    );
    assert_eq!(
        best(cover_where_greedy_fails(Aim::default()), 2),
        (vec![0, 1], 1.0)
    );
    let must = Aim {
        first: 1.5,
        second: 0.0,
        is_required: true,
    };
    assert_eq!(best(cover_where_greedy_fails(must), 9), (vec![0, 3], 2.0));
}

#[test]
fn the_cores_weights_keep_the_order_of_its_aims() {
    let aim = |kind, scope| weights::aim(TestSet::Core, kind, scope, 1, 1);
    assert!(
        aim(Kind::WrongOrder, Scope::Anywhere).is_required
            && aim(Kind::SingleEdit, Scope::Large).is_required
    );
    let scores_100 = aim(Kind::Mutant, Scope::Anywhere);
    assert!(
        !scores_100.is_required
            && scores_100.first > 10.0 * aim(Kind::Mutant, Scope::Small(0)).first
    );
}

#[test]
fn a_narrow_input_catches_best_of_programs_and_a_sample_does_not() {
    let narrow = input([9, 7, 0, 0, 0, 0, 0, 3, 0, 6]);
    let sample = input([2, 2, 0, 0, 0, 0, 0, 0, 0, 2]);
    assert!(best_of::is_narrow(&narrow) && !best_of::is_narrow(&sample));
    let batches = Batches::new(&[sample, narrow]);
    let failures =
        (0..100).flat_map(|seed| Vec::from_iter(batches.failures(&best_of::program(seed))));
    let failures: Vec<usize> = failures.collect();
    assert!(
        !failures.contains(&0) && (50..90).contains(&failures.len()),
        "{}",
        failures.len()
    );
}

#[test]
fn a_row_that_stays_keeps_its_number_and_a_new_one_takes_a_freed_limit() {
    let row = |ones: u64, most_n| Row {
        most_n,
        ..row_without_k([ones, 0, 0, 0, 0, 0, 0, 0, 0, 0])
    };
    let old = [
        (3, Full, row(1, Some(500))),
        (5, Core, row(2, Some(600))),
        (6, Core, row(3, None)),
    ];
    let entries = old.map(|(number, set, row)| Entry { number, set, row });
    let chosen = vec![(Core, row(4, None)), (Core, row(1, None))];
    let merged = tables::merged(entries.into(), &[old[0].2, old[1].2], chosen);
    let merged = merged
        .iter()
        .map(|entry| (entry.number, entry.set, entry.row));
    assert_eq!(
        Vec::from_iter(merged),
        [
            (3, Core, row(1, Some(500))),
            old[2],
            (7, Core, row(4, Some(600)))
        ]
    );
}
