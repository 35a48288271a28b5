//! `prove`: has z3 prove the reference optimal, and tell which edited greedies are still right.

use super::{Seed, strength};
use crate::package::Package;
use crate::strength::greedy::Greedy;
use crate::strength::proof_lock::{self, PROOF_LOCK, ProofLock};
use crate::strength::prove::{self, questions, z3::Z3};
use crate::strength::wrong_orders::LosingInputs;
use crate::strength::{Evaluator, orders};
use crate::support::error::{refuse, refuse_if_any};
use crate::support::terminal::say;
use crate::testset;
use crate::testset::certificate::prices::PRICE_LISTS;
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers prove                     all proofs; this takes a minute or two
  leftovers prove --reference-only
  leftovers prove --order '6>6 5>6 4>6 4>4 3>4 3>6 2>2 1+2>6 1>1'")]
pub struct Prove {
    /// Prove only the reference solution, which is much quicker
    #[arg(long)]
    reference_only: bool,
    /// Prove or refute this order of steps in place of the reference's
    #[arg(long, value_name = "STEPS", value_parser = orders::parse)]
    order: Option<Greedy>,
    /// Print the question as SMT-LIB, and do not run z3
    #[arg(long)]
    smt: bool,
    /// Record the results in tests/harmless.lock, so that `build` and `strength` need no z3
    #[arg(long, conflicts_with_all = ["reference_only", "order", "smt"])]
    update_lock: bool,
    #[command(flatten)]
    seed: Seed,
    /// The z3 program [default: LEFTOVERS_Z3, or z3]
    #[arg(long, value_name = "PROGRAM", value_hint = clap::ValueHint::CommandName)]
    z3: Option<PathBuf>,
}

/// The z3 that is meant without `--z3`.
pub fn default_z3() -> PathBuf {
    super::program_from_environment("LEFTOVERS_Z3").unwrap_or("z3".into())
}

impl Prove {
    fn z3_program(&self) -> PathBuf {
        self.z3.clone().unwrap_or_else(default_z3)
    }

    pub fn run(self, package: &Package) -> Result<()> {
        let (name, greedy) = match &self.order {
            Some(order) => ("this order", order.clone()),
            None => ("the reference", Greedy::reference()),
        };
        if self.smt {
            return say!(
                "(set-logic QF_LIA)\n{}(check-sat)",
                questions::is_beaten(&greedy)
            );
        }
        if self.update_lock {
            package.files.writable_path(PROOF_LOCK)?;
        }
        let mut z3 = Z3::start(&self.z3_program())?;
        prove::require_optimal(&mut z3, name, &greedy)?;
        say!("proved: no packing beats {name}, on any input")?;
        if self.order.is_some() {
            return Ok(());
        }
        if let Some(input) = z3.counterexample(&questions::lacks_certificate(&PRICE_LISTS))? {
            refuse!("no price list meets the answer on {input:?}");
        }
        say!(
            "proved: on every input, one of {} price lists meets the answer",
            PRICE_LISTS.len()
        )?;
        if self.reference_only {
            return Ok(());
        }
        let orders = prove::require_right_orders(&mut z3)?;
        say!("proved: all {orders} orders that the wrong greedies are made from are right")?;
        let subtasks = package
            .manifest
            .subtasks
            .iter()
            .map(|subtask| &subtask.limits);
        for limits in subtasks.chain([&package.manifest.limits]) {
            prove::losing_inputs_are_complete(&mut z3, &LosingInputs::find_all(limits), limits)?;
        }
        say!("proved: the check of all orders knows every way in which a step can lose")?;
        self.prove_or_refute_survivors(package)
    }

    /// Nothing is taken from the record of proofs: it is what is being checked.
    fn prove_or_refute_survivors(&self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let z3 = self.z3_program();
        let mut evaluator = Evaluator::with_proofs(manifest, ProofLock::default());
        evaluator.complete_proofs(Some(&z3))?;
        let tests = testset::make_and_discard_inputs(package, self.seed.or_default(package))?;
        let sets = manifest.test_sets();
        let mut reports = evaluator.measure(&tests, &sets[sets.len() - 1..])?;
        for result in &mut reports[0].subtasks {
            evaluator.find_counterexamples(result, Some(&z3))?;
        }
        let records = evaluator.records();
        if self.update_lock {
            proof_lock::update(package, &records)?;
            super::note_written(package.files.display_name(proof_lock::PROOF_LOCK));
        }
        if reports[0].total().unproven == 0 {
            say!(
                "proved: every greedy that passes the tests of a subtask is right there, or is listed with its counterexample\n"
            )?;
        }
        strength::print_and_require_goal(&reports, true)?;

        let by_the_lock = Evaluator::new(package)?;
        let locked = by_the_lock.records();
        let mut stale: Vec<String> = (records.iter())
            .filter(|(id, _, proved)| {
                !locked
                    .iter()
                    .any(|record| (record.0, record.2) == (*id, proved))
            })
            .map(|(id, ..)| format!("subtask {id}"))
            .collect();
        stale.dedup();
        refuse_if_any(
            &format!(
                "{PROOF_LOCK} differs from these proofs (`leftovers prove --update-lock` rewrites it):"
            ),
            &stale,
        )
    }
}
