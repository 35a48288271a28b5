//! Tests that a right answer gets a certificate, and that the checker refuses a false one.

use super::certify;
use super::check::{Boxes, Certificate, check};
use crate::validators::input::Counts;
use crate::{generators, package, reference};

const SAMPLE_2: Counts = Counts {
    dishes: [0, 2, 2, 0, 0, 0, 0],
    boxes: [0, 0, 0, 0, 0, 0, 2],
};

#[test]
fn random_inputs_have_certificates_for_their_answers_and_no_others() {
    let limits = package::frozen().manifest.limits;
    let mut rng = generators::rng_for(1, "certificates");
    for round in 0..5000 {
        let counts = generators::random::counts(&limits, [10, 1_000_000][round % 2], &mut rng);
        let answer = reference::most_units(counts.dishes, counts.boxes);
        let mut certificate = certify(&counts, answer).unwrap();
        assert!(
            certify(&counts, answer + 1)
                .unwrap_err()
                .contains("the packing holds")
        );
        // With one box emptied the packing is legal and meets its claim, so only the prices object.
        if let Some(boxes) = certificate.packing.last_mut() {
            boxes.times -= 1;
            let less = answer - boxes.dishes.iter().sum::<usize>() as u64;
            let refusal = check(&counts, less, &certificate).unwrap_err();
            assert!(refusal.contains("the prices bound it"), "{refusal}");
        }
    }
}

#[test]
fn the_checker_refuses_each_kind_of_forgery() {
    let honest = certify(&SAMPLE_2, 6).unwrap();
    let refusal = |answer: u64, forge: &dyn Fn(&mut Certificate)| {
        let mut forged = honest.clone();
        forge(&mut forged);
        check(&SAMPLE_2, answer, &forged).unwrap_err()
    };
    let packing = |dishes: &[usize], capacity: usize, times: u64| {
        let dishes = dishes.to_vec();
        move |c: &mut Certificate| {
            c.packing = vec![Boxes {
                dishes: dishes.clone(),
                capacity,
                times,
            }]
        }
    };
    assert!(refusal(6, &packing(&[1, 1, 2, 2], 6, 1)).contains("breaks a rule"));
    assert!(refusal(2, &packing(&[2], 1, 1)).contains("breaks a rule"));
    assert!(refusal(9, &packing(&[1, 2], 6, 3)).contains("too many 6-boxes"));
    assert!(refusal(6, &packing(&[1, 1, 1], 6, 2)).contains("too many 1s"));
    assert!(refusal(6, &packing(&[2], 6, 2)).contains("holds 4, not 6"));
    // A packing that is legal but not the best has no price list to match.
    assert!(refusal(4, &packing(&[2], 6, 2)).contains("bound it by 6, not 4"));
    let too_cheap = |c: &mut Certificate| {
        packing(&[2], 6, 2)(c);
        c.prices.dishes = [0, 0, 0, 3, 4, 5, 6];
        c.prices.boxes = [0, 1, 2, 0, 4, 0, 2];
    };
    assert!(refusal(4, &too_cheap).contains("costs only 2"));
}
