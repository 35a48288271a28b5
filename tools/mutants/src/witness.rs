//! Finds, for each mutant and each subtask, a witness: an input of that subtask on which the mutant fails.

use crate::harness::Harness;
use crate::rows::{self, LARGE_STEPS};
use crate::weights::Scope;
use anyhow::{Result, bail};
use leftovers::generators::rng_for;
use leftovers::generators::row::Row;
use leftovers::package::manifest::{LargeTestsOnly, Manifest};
use leftovers::strength::greedy::Trials;
use leftovers::strength::wrong_orders::LosingInputs;
use leftovers::support::files;
use leftovers::support::terminal::note;
use leftovers::validators::input::Counts;
use leftovers::validators::limits::Limits;
use std::collections::HashSet;

/// Random inputs for each kind of piece that a subtask allows, squared: 22,000 with no limits.
const INPUTS_PER_PAIR: usize = 30;
const LARGE_INPUTS: usize = 6000;
/// A mutant that no small input shows wrong is tried on this many large ones; on more if its
/// program tells small inputs from large.
const FEW_LARGE_INPUTS: usize = 400;
const MORE_LARGE_INPUTS: usize = 2000;
/// Above every N at which a program changes its method. For the programs that do so late, this
/// many inputs come close to it.
pub const WIDE_N: u64 = 9000;
const WIDE_INPUTS: usize = 600;

/// A subtask's inputs, and a random sample of them. For a large subtask, only the inputs that are too
/// large for a small one.
pub struct Domain {
    pub place: usize,
    pub scope: Scope,
    pub limits: Limits,
    pub rows: Vec<Row>,
    pub inputs: Vec<Counts>,
    pub trials: Trials,
    pub losing_inputs: LosingInputs,
    /// The inputs from here on are for wide programs alone.
    first_wide: usize,
    /// For each mutant, the first of the inputs that it fails.
    pub witnesses: Vec<Option<usize>>,
}

/// One domain for each subtask.
pub struct Witnesses(pub Vec<Domain>);

impl Domain {
    pub fn is_large(&self) -> bool {
        self.scope == Scope::Large
    }

    fn new(manifest: &Manifest, earlier: &[Domain]) -> Self {
        let place = earlier.len();
        let subtask = &manifest.subtasks[place];
        let limits = subtask.limits;
        let is_large = manifest
            .largest_n_excluded_from_goal(subtask, LargeTestsOnly::Largest)
            .is_some();
        let pieces = rows::possible_additions(&limits);
        let mut rng = rng_for(place as u64, "witnesses");
        let count = if is_large {
            LARGE_INPUTS
        } else {
            INPUTS_PER_PAIR * pieces.len().pow(2)
        };
        let mut seen = HashSet::new();
        let rows = (0..count).map(|_| rows::random(&pieces, is_large, &mut rng));
        let rows = rows.filter(|&row| {
            let input = row.at(LARGE_STEPS);
            manifest.counts_towards_goal(subtask, LargeTestsOnly::Largest, &input)
                && seen.insert(row)
        });
        let mut rows: Vec<Row> = rows.collect();
        // An input of one small subtask is an input of each that contains it.
        for inner in earlier {
            if !is_large && limits.covers(&inner.limits) {
                rows.extend(&inner.rows);
            }
        }
        let mut inputs: Vec<Counts> = rows.iter().map(|row| row.at(LARGE_STEPS)).collect();
        let first_wide = inputs.len();
        if is_large {
            rows.extend_from_within(..WIDE_INPUTS);
            let widened = |row: &Row| row.at(WIDE_N / rows::dish_count(&row.step) / 6 * 6);
            inputs.extend(rows[first_wide..].iter().map(widened));
        }
        Self {
            place,
            scope: if is_large {
                Scope::Large
            } else {
                Scope::Small(place)
            },
            limits,
            rows,
            trials: Trials::new(&inputs),
            losing_inputs: LosingInputs::find_all(&limits),
            inputs,
            first_wide,
            witnesses: Vec::new(),
        }
    }
}

impl Witnesses {
    pub fn find(manifest: &Manifest, harness: &Harness) -> Result<Self> {
        let mut found = Self(Vec::new());
        for _ in &manifest.subtasks {
            found.0.push(Domain::new(manifest, &found.0));
        }
        let inputs: Vec<&Vec<Counts>> = found.0.iter().map(|domain| &domain.inputs).collect();
        let key = files::sha256(format!("{}{inputs:?}", harness.checksum).as_bytes());
        // Beside the program, so that `cargo clean` removes it.
        let cache = std::env::current_exe()?.with_file_name(format!("witnesses-{key}.json"));
        let cached = std::fs::read(&cache).unwrap_or_default();
        let witnesses: Vec<Vec<Option<usize>>> = match serde_json::from_slice(&cached) {
            Ok(witnesses) => witnesses,
            Err(_) => {
                found.require_right_programs(harness)?;
                let witnesses = found.search(harness);
                files::replace(&cache, &serde_json::to_vec(&witnesses)?)?;
                witnesses
            }
        };
        for (domain, witnesses) in found.0.iter_mut().zip(witnesses) {
            domain.witnesses = witnesses;
        }
        Ok(found)
    }

    /// The small subtask with the most inputs.
    pub fn widest_small_subtask(&self) -> &Domain {
        let small = self.0.iter().filter(|domain| !domain.is_large());
        small
            .max_by_key(|domain| domain.inputs.len())
            .unwrap_or(&self.0[0])
    }

    fn require_right_programs(&self, harness: &Harness) -> Result<()> {
        for domain in &self.0 {
            let failures = harness.first_failures(&harness.unmutated_ids(), &domain.inputs);
            for (program, failure) in harness.programs.iter().zip(failures) {
                if let Some(index) = failure {
                    bail!(
                        "{} is wrong or slow on {:?}",
                        program.name,
                        domain.inputs[index]
                    );
                }
            }
        }
        Ok(())
    }

    /// The widest small subtask goes first, since most of what is right there is right everywhere.
    fn search(&self, harness: &Harness) -> Vec<Vec<Option<usize>>> {
        let all: Vec<usize> = (0..harness.mutants.len()).collect();
        note(format_args!(
            "looking for inputs that show {} mutants wrong…",
            all.len()
        ));
        let widest = self.widest_small_subtask();
        let first = harness.first_failures(&all, &widest.inputs);
        let witnesses = |domain: &Domain| {
            if domain.place == widest.place {
                return first.clone();
            }
            let mut witnesses = vec![None; all.len()];
            let mut try_on = |range: std::ops::Range<usize>, is_tried: &dyn Fn(usize) -> bool| {
                let mut ids = all.clone();
                ids.retain(|&id| witnesses[id].is_none() && is_tried(id));
                let failures = harness.first_failures(&ids, &domain.inputs[range.clone()]);
                for (id, failure) in ids.into_iter().zip(failures) {
                    witnesses[id] = failure.map(|index| range.start + index);
                }
            };
            let program = |id: usize| harness.mutants[id].0;
            try_on(0..domain.first_wide, &|id| first[id].is_some());
            if domain.is_large() || !widest.limits.covers(&domain.limits) {
                try_on(0..FEW_LARGE_INPUTS.min(domain.first_wide), &|id| {
                    first[id].is_none()
                });
            }
            if domain.is_large() {
                try_on(FEW_LARGE_INPUTS..MORE_LARGE_INPUTS, &|id| {
                    first[id].is_none() && program(id).has_threshold()
                });
                try_on(domain.first_wide..domain.inputs.len(), &|id| {
                    program(id).switches_at_large_n()
                });
            }
            witnesses
        };
        self.0.iter().map(witnesses).collect()
    }
}
