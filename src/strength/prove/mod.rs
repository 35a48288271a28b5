//! Proofs by z3: that the reference is optimal, and which edited greedies that pass the tests are right.

pub mod questions;
mod smt;
pub mod z3;

use super::wrong_orders::LosingInputs;
use crate::strength::evidence::Evidence;
use crate::strength::greedy::{Greedy, Trials};
use crate::strength::{orders, report};
use crate::support::error::refuse;
use crate::support::terminal::progress::Progress;
use crate::support::{interrupt, parallel};
use crate::testset::load::Load;
use crate::validators::input::{Counts, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::{Result, ensure};
use std::path::Path;
use z3::Z3;

/// How many questions one z3 process answers.
const BATCH: usize = 16;

/// Refuses, with a counterexample, unless `greedy` packs the most on every input.
pub fn require_optimal(z3: &mut Z3, name: &str, greedy: &Greedy) -> Result<()> {
    for step in &greedy.0 {
        let filled = [step.load.sizes(), vec![1; step.room.into()]].concat();
        if filled.len() > LARGEST_DISH || !Load::new(&filled, step.load.capacity()).is_legal() {
            refuse!("{name} is not optimal: the step {step} breaks a rule");
        }
    }
    match z3.counterexample(&questions::is_beaten(greedy))? {
        None => Ok(()),
        Some(input) => refute(name, greedy, &input),
    }
}

/// Refuses unless each of the orders that the family starts from equals the reference.
pub fn require_right_orders(z3: &mut Z3) -> Result<usize> {
    let orders = orders::right_orders();
    for (name, greedy) in &orders {
        let question = questions::can_greedies_differ(greedy, &Greedy::reference(), None);
        if let Some(input) = z3.counterexample(&question)? {
            refute(&format!("the order \"{name}\""), greedy, &input)?;
        }
    }
    Ok(orders.len())
}

/// Refuses unless these are all the ways in which a step can lose, as the check of all orders assumes.
pub fn losing_inputs_are_complete(
    z3: &mut Z3,
    losing_inputs: &LosingInputs,
    limits: &Limits,
) -> Result<()> {
    // What a step leaves may lie below the lower limits.
    let mut limits = *limits;
    limits.n.min = 0;
    for bounds in &mut limits.boxes {
        bounds.min = 0;
    }
    for list in [losing_inputs]
        .into_iter()
        .chain(losing_inputs.with_a_1_box.as_deref())
    {
        for (step, known) in list.by_step.iter().enumerate() {
            if let Some(input) =
                z3.counterexample(&questions::has_other_losing_input(step, known, &limits))?
            {
                let load = Greedy::reference().0[step];
                refuse!("the check of all orders does not know that {load} loses on {input:?}");
            }
        }
        // The second list is of the inputs that have a 1-box.
        limits.boxes[0].min = 1;
    }
    Ok(())
}

fn refute(name: &str, greedy: &Greedy, input: &Counts) -> Result<()> {
    let evidence = match Trials::new(&[*input]).failures(greedy).next() {
        Some(_) => report::counterexample(greedy, input),
        None => format!("a packing beats both it and the reference on {input:?}"),
    };
    refuse!("{name} is not optimal: {evidence}")
}

/// Whether the first greedy of each pair gives the answers of the second, which is right, within `limits`.
pub fn compare_with_right_greedies(
    program: &Path,
    pairs: &[(&Greedy, Greedy)],
    limits: &Limits,
) -> Result<Vec<Evidence>> {
    let bar = Progress::new("asking z3 which greedies are right", pairs.len());
    let compare_batch = |batch: &&[(&Greedy, Greedy)]| -> Result<Vec<Evidence>> {
        let mut z3 = Z3::start(program)?;
        let compare = |(greedy, right): &(&Greedy, Greedy)| {
            interrupt::check()?;
            let evidence =
                z3.evidence(&questions::can_greedies_differ(greedy, right, Some(limits)))?;
            if let Evidence::Refuted(input) = evidence {
                let fails = Trials::new(&[input]).failures(greedy).next().is_some();
                ensure!(fails, "z3's counterexample is none: {input:?}");
            }
            bar.advance();
            Ok(evidence)
        };
        batch.iter().map(compare).collect()
    };
    let batches: Vec<_> = pairs.chunks(BATCH).collect();
    Ok(parallel::try_map(&batches, compare_batch)?.concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs z3"]
    fn the_losing_inputs_with_a_1_box_are_complete() {
        let mut limits = crate::package::frozen().manifest.limits;
        limits.boxes[0].min = 1;
        let mut z3 = Z3::start(Path::new("z3")).unwrap();
        losing_inputs_are_complete(&mut z3, &LosingInputs::find_all(&limits), &limits).unwrap();
    }

    #[test]
    #[ignore = "needs z3"]
    fn the_proof_of_the_losing_inputs_fails_without_any_one_of_them() {
        let limits = crate::package::frozen().manifest.subtasks[0].limits;
        let mut z3 = Z3::start(Path::new("z3")).unwrap();
        let mut losing_inputs = LosingInputs::find_all(&limits);
        losing_inputs_are_complete(&mut z3, &losing_inputs, &limits).unwrap();
        let mut tried = 0;
        for step in 0..losing_inputs.by_step.len() {
            for place in 0..losing_inputs.by_step[step].len() {
                let losing = losing_inputs.by_step[step].remove(place);
                let error =
                    losing_inputs_are_complete(&mut z3, &losing_inputs, &limits).unwrap_err();
                assert!(error.to_string().contains("does not know"), "{error}");
                losing_inputs.by_step[step].insert(place, losing);
                tried += 1;
            }
        }
        assert_eq!(tried, 3);
    }
}
