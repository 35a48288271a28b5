//! One seeded generator for each subtask, and what they share. README.md in this folder explains them.

pub mod random;
pub mod recipe;
pub mod row;
mod subtask1_all_ones;
mod subtask2_six_boxes;
mod subtask3_large_dishes;
mod subtask4_any_small;
mod subtask5_full_size;

use crate::validators::input::{Counts, Input};
use crate::validators::limits::Limits;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use random::Uniform;
use recipe::Recipe;
use row::Row;
use sha2::{Digest, Sha256};

/// No two shapes have the same name, so a test stays the same whichever subtask lists it.
pub const GENERATORS: [&[Shape]; 5] = [
    subtask1_all_ones::SHAPES,
    subtask2_six_boxes::SHAPES,
    subtask3_large_dishes::SHAPES,
    subtask4_any_small::SHAPES,
    subtask5_full_size::SHAPES,
];

/// ChaCha8 is portable, and sampling uses integers only, so a seed means the same everywhere.
pub type Rng = ChaCha8Rng;

/// A written test. Once released, it keeps its name and its bytes, since users' locks hold them.
pub struct Shape {
    pub name: &'static str,
    /// One sentence on why the test is there.
    pub purpose: &'static str,
    pub method: Method,
}

/// How an input is made.
#[derive(Clone, Copy)]
pub enum Method {
    Recipe(Recipe),
    Uniform(Uniform),
    Row(Row),
    Skewed,
}

/// What `generate` prints if it is given no shape.
pub static RANDOM: Shape = Shape {
    name: "random",
    purpose: "A random N, with a random choice of sizes and mostly few boxes.",
    method: Method::Skewed,
};

/// Every written test, with the number of its generator.
pub fn shapes() -> impl Iterator<Item = (usize, &'static Shape)> {
    (1..)
        .zip(GENERATORS)
        .flat_map(|(number, shapes)| shapes.iter().map(move |shape| (number, shape)))
}

/// Each test draws its own random numbers, from the seed and a label, so no test moves another.
pub fn rng_for(seed: u64, label: &str) -> Rng {
    let hash = Sha256::new().chain_update(seed.to_le_bytes());
    Rng::from_seed(hash.chain_update(label).finalize().into())
}

impl Method {
    /// A valid input, whatever the limits.
    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        match self {
            Self::Recipe(recipe) => recipe.generate(limits, rng),
            Self::Uniform(uniform) => uniform.generate(limits, rng),
            Self::Row(row) => row.generate(limits, rng),
            Self::Skewed => random::input(limits, limits.n.max, rng),
        }
    }
}

/// The nearest counts that `limits` admit. It changes nothing where the limits suit the shape.
fn clamped_to_limits(limits: &Limits, wanted: Counts) -> Counts {
    let mut counts = Counts::default();
    let (smallest, largest) = limits.dish_sizes().into_inner();
    for (size, count) in wanted.dishes.into_iter().enumerate() {
        counts.dishes[size.clamp(smallest, largest)] += count;
    }
    let n = counts.n();
    let fitting_n = n.clamp(limits.n.min, limits.n.max);
    if fitting_n != n {
        let commonest = limits
            .dish_sizes()
            .max_by_key(|&size| counts.dishes[size])
            .unwrap_or(largest);
        counts.dishes = counts.dishes.map(|count| count * fitting_n / n.max(1));
        counts.dishes[commonest] += fitting_n - counts.n();
    }
    for (capacity, bounds) in limits.box_bounds() {
        counts.boxes[capacity] = wanted.boxes[capacity].clamp(bounds.min, bounds.max);
    }
    counts
}
