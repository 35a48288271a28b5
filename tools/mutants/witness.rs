//! Which mutants are wrong in which subtask. One is wrong there once some input shows it.

use crate::candidates::{self, LARGE_STEPS};
use crate::files;
use crate::generators::ray::Ray;
use crate::generators::rng_for;
use crate::harness::Harness;
use crate::mutate::{self, Program};
use crate::package::manifest::{LargeTestsOnly, Manifest};
use crate::terminal::note;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use anyhow::{Result, bail};

/// Random inputs for each kind of piece that a subtask allows, squared: 22,000 with no limits.
const INPUTS_PER_PAIR: usize = 30;
const LARGE_INPUTS: usize = 6000;
/// On these the mutants are tried that no small input shows wrong.
const FEW_LARGE_INPUTS: usize = 400;

/// A subtask's inputs. For a large subtask, those that no small one could hold.
pub struct Zone {
    pub limits: Limits,
    pub is_large: bool,
    pub rays: Vec<Ray>,
    pub inputs: Vec<Counts>,
    /// For each mutant, the first of the inputs that it fails.
    pub witnesses: Vec<Option<usize>>,
}

/// One zone for each subtask.
pub struct Witnesses(pub Vec<Zone>);

fn zone(manifest: &Manifest, index: usize) -> Zone {
    let subtask = &manifest.subtasks[index];
    let small_n = manifest.uncounted_n(subtask, LargeTestsOnly::Largest);
    let (limits, is_large) = (subtask.limits, small_n.is_some());
    let (pieces, mut rng) = (
        candidates::pieces(&limits),
        rng_for(index as u64, "witnesses"),
    );
    let count = if is_large {
        LARGE_INPUTS
    } else {
        INPUTS_PER_PAIR * pieces.len().pow(2)
    };
    let (mut rays, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for _ in 0..count {
        let ray = candidates::random(&pieces, is_large, &mut rng);
        let input = ray.at(LARGE_STEPS);
        if limits.admits(&input)
            && input.n() > small_n.unwrap_or(0)
            && seen.insert((ray.base, ray.step))
        {
            rays.push(ray);
        }
    }
    let inputs = rays.iter().map(|ray| ray.at(LARGE_STEPS)).collect();
    Zone {
        limits,
        is_large,
        rays,
        inputs,
        witnesses: Vec::new(),
    }
}

impl Witnesses {
    pub fn find(manifest: &Manifest, programs: &[Program], harness: &Harness) -> Result<Self> {
        let mut zones: Vec<Zone> = (0..manifest.subtasks.len())
            .map(|index| zone(manifest, index))
            .collect();
        // An input of one small subtask is an input of each that contains it.
        for index in 0..zones.len() {
            let (inner, rest) = zones.split_at_mut(index);
            let outer = &mut rest[0];
            for inner in inner
                .iter()
                .filter(|inner| !outer.is_large && outer.limits.covers(&inner.limits))
            {
                outer.rays.extend(&inner.rays);
                outer.inputs.extend(&inner.inputs);
            }
        }
        let mutants = mutate::all(programs).len();
        let right: Vec<usize> = (mutants..mutants + programs.len()).collect();
        for zone in &zones {
            for (program, failure) in programs
                .iter()
                .zip(harness.first_failures(&right, &zone.inputs))
            {
                if let Some(index) = failure {
                    bail!(
                        "{} is wrong or slow on {:?}",
                        program.name,
                        zone.inputs[index]
                    );
                }
            }
        }

        let inputs: Vec<&Vec<Counts>> = zones.iter().map(|zone| &zone.inputs).collect();
        let key = files::sha256(format!("{}{inputs:?}", harness.checksum).as_bytes());
        let cache =
            std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("witnesses-{key}.json"));
        let cached = std::fs::read(&cache)
            .ok()
            .and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let found = cached.unwrap_or_else(|| search(&zones, mutants, harness));
        files::replace(&cache, &serde_json::to_vec(&found)?)?;
        for (zone, witnesses) in zones.iter_mut().zip(found) {
            zone.witnesses = witnesses;
        }
        Ok(Self(zones))
    }
}

/// The widest small subtask goes first, since most of what is right there is right everywhere.
fn search(zones: &[Zone], mutants: usize, harness: &Harness) -> Vec<Vec<Option<usize>>> {
    note(format_args!(
        "looking for inputs that show {mutants} mutants wrong…"
    ));
    let small = zones.iter().filter(|zone| !zone.is_large);
    let widest = small
        .max_by_key(|zone| zone.inputs.len())
        .unwrap_or(&zones[0]);
    let first = harness.first_failures(&(0..mutants).collect::<Vec<_>>(), &widest.inputs);
    let (wrong, others): (Vec<usize>, Vec<usize>) =
        (0..mutants).partition(|&id| first[id].is_some());
    let witnesses = |zone: &Zone| {
        if std::ptr::eq(zone, widest) {
            return first.clone();
        }
        let is_covered = !zone.is_large && widest.limits.covers(&zone.limits);
        let few = &zone.inputs[..if is_covered {
            0
        } else {
            FEW_LARGE_INPUTS.min(zone.inputs.len())
        }];
        let mut witnesses = vec![None; mutants];
        for (ids, inputs) in [(&wrong, &zone.inputs[..]), (&others, few)] {
            for (&id, failure) in ids.iter().zip(harness.first_failures(ids, inputs)) {
                witnesses[id] = failure;
            }
        }
        witnesses
    };
    zones.iter().map(witnesses).collect()
}
