//! Proofs by z3: that the reference is optimal, and which edited greedies that pass the tests are right.

pub mod questions;
mod smt;
pub mod z3;

use super::wrong_orders::LosingInputs;
use crate::package::manifest::Subtask;
use crate::strength::greedy::{Greedy, Trials};
use crate::strength::{self, Evaluator, Status, SubtaskStrength, Survivor, orders, report};
use crate::support::error::refuse;
use crate::support::parallel;
use crate::support::terminal::progress::Progress;
use crate::testset::load::Load;
use crate::validators::input::{Counts, LARGEST_DISH};
use crate::validators::limits::Limits;
use anyhow::{Context, Result};
use std::collections::HashMap;
use std::path::Path;
use strength::proof_lock::widened_limits;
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
    for (step, losing_inputs) in losing_inputs.by_step.iter().enumerate() {
        if let Some(input) = z3.counterexample(&questions::has_other_losing_input(
            step,
            losing_inputs,
            &limits,
        ))? {
            let load = Greedy::reference().0[step];
            refuse!("the check of all orders does not know that {load} loses on {input:?}");
        }
    }
    Ok(())
}

fn refute(name: &str, greedy: &Greedy, input: &Counts) -> Result<()> {
    let evidence = match Trials::new(&[*input]).failures(greedy).next() {
        Some((_, found)) => report::counterexample(input, found.into()),
        None => format!("a packing beats both it and the reference on {input:?}"),
    };
    refuse!("{name} is not optimal: {evidence}")
}

/// Turns each unproven survivor into a harmless or a missed one.
pub fn prove_or_refute_survivors(
    program: &Path,
    evaluator: &Evaluator,
    subtasks: &[Subtask],
    results: &mut [SubtaskStrength],
) -> Result<()> {
    let right: HashMap<&str, Greedy> = orders::right_orders().into_iter().collect();
    // The widest subtask goes first: what is right there is right in all that it covers.
    for (index, subtask) in subtasks.iter().enumerate().rev() {
        let limits = &widened_limits(&subtask.limits);
        let (result, wider) = results[index..].split_first_mut().context("no result")?;
        for (other, known) in subtasks[index + 1..].iter().zip(&*wider) {
            for (status, known) in result.statuses.iter_mut().zip(&known.statuses) {
                if *status == Status::Unproven
                    && *known == Status::Harmless
                    && widened_limits(&other.limits).covers(limits)
                {
                    *status = Status::Harmless;
                }
            }
        }

        let survivors = evaluator.unproven_survivors(&result.statuses, limits);
        let bar = Progress::new(
            &format!("proving the survivors of subtask {}", subtask.id),
            survivors.len(),
        );
        let prove_batch = |batch: &[Survivor]| -> Result<Vec<Status>> {
            let mut z3 = Z3::start(program)?;
            let status = |Survivor { greedy, members }: &Survivor| {
                // Its own right order shares most of its steps, which z3 finds easier.
                let right = right[evaluator.family[members[0]].order].without_useless_steps(limits);
                let input = z3.counterexample(&questions::can_greedies_differ(
                    greedy,
                    &right,
                    Some(limits),
                ))?;
                bar.advance();
                input.map_or(Ok(Status::Harmless), |input| confirmed_miss(greedy, input))
            };
            batch.iter().map(status).collect()
        };
        let batches: Vec<&[Survivor]> = survivors.chunks(BATCH).collect();
        let found = parallel::try_map(&batches, |batch| prove_batch(batch))?;
        strength::assign_statuses(&mut result.statuses, &survivors, found.concat());
    }
    Ok(())
}

fn confirmed_miss(greedy: &Greedy, input: Counts) -> Result<Status> {
    let failure = Trials::new(&[input]).failures(greedy).next();
    let (_, found) = failure.with_context(|| format!("z3's counterexample is none: {input:?}"))?;
    Ok(Status::Missed {
        input: Box::new(input),
        found: found.into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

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
