//! Programs that know no right order for the 1s and 2s, and keep the best of many random ones.
//! Only a narrow input catches them: one on which few orders reach the answer.

use crate::rows::row_without_k;
use leftovers::generators::random::shuffle;
use leftovers::generators::row::Row;
use leftovers::generators::{Rng, rng_for};
use leftovers::strength::greedy::number::LANES;
use leftovers::strength::greedy::{Greedy, Trials};
use leftovers::validators::input::Counts;
use rand::RngExt;
use std::sync::LazyLock;

/// The search sees the programs of this many seeds. `measure` takes later ones.
pub const BEST_OF_SEEDS: u64 = 12_000;
const ORDERS: usize = 100;
/// The reference's first steps, for the dishes of 3 and more, which everybody gets right.
const LARGE_STEPS: usize = 6;
/// Of the 1s, the 2s and the four kinds of box. The narrowest inputs known lie within these.
const NARROW_RANGES: [u64; 10] = [25, 16, 0, 0, 0, 0, 4, 8, 4, 10];
const INPUTS_TRIED: usize = 60_000;
const ORDERS_TRIED: usize = 600;

fn random_order(rng: &mut Rng) -> Greedy {
    let mut order = Greedy::reference();
    shuffle(&mut order.0[LARGE_STEPS..], rng);
    order
}

pub fn program(seed: u64) -> Vec<Greedy> {
    let mut rng = rng_for(seed, "best of");
    (0..ORDERS).map(|_| random_order(&mut rng)).collect()
}

/// Inputs, for programs that answer with the best of several greedies.
pub struct Batches(Vec<Trials>);

impl Batches {
    pub fn new(inputs: &[Counts]) -> Self {
        Self(inputs.chunks(LANES).map(Trials::new).collect())
    }

    /// The index of each input that all the greedies get wrong.
    pub fn failures(&self, greedies: &[Greedy]) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(move |(batch, trials)| {
            let mut wrong = u64::MAX;
            for greedy in greedies {
                wrong &= trials
                    .failures(greedy)
                    .map(|(lane, _)| 1 << lane)
                    .sum::<u64>();
                if wrong == 0 {
                    break;
                }
            }
            let lanes = (0..LANES).filter(move |lane| wrong >> lane & 1 == 1);
            lanes.map(move |lane| batch * LANES + lane)
        })
    }
}

/// Whether at most one random order in 25 reaches the answer. On any other input, the best of 100
/// nearly always does.
pub fn is_narrow(input: &Counts) -> bool {
    static SAMPLE: LazyLock<Vec<Greedy>> =
        LazyLock::new(|| [program(u64::MAX), program(u64::MAX - 1)].concat());
    let trials = Trials::new(&[*input]);
    let mut right = SAMPLE
        .iter()
        .filter(|order| trials.failures(order).next().is_none());
    right.nth(SAMPLE.len() / 25).is_none()
}

/// Random inputs that at most one order in 20 gets right, the narrowest first.
pub fn narrow_inputs() -> Vec<Row> {
    let mut rng = rng_for(0, "narrow");
    let mut draw = |_| row_without_k(NARROW_RANGES.map(|most| rng.random_range(0..=most)));
    let rows: Vec<Row> = (0..INPUTS_TRIED).map(&mut draw).collect();
    let trials = Trials::new(&rows.iter().map(|row| row.at(0)).collect::<Vec<_>>());
    let mut scored: Vec<(usize, Row)> = rows.into_iter().map(|row| (ORDERS_TRIED, row)).collect();
    for _ in 0..ORDERS_TRIED {
        for (index, _) in trials.failures(&random_order(&mut rng)) {
            scored[index].0 -= 1;
        }
    }
    scored.retain(|&(right, _)| 20 * right <= ORDERS_TRIED);
    scored.sort_by_key(|&(right, _)| right);
    scored.into_iter().map(|(_, row)| row).collect()
}
