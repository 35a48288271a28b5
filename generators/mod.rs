//! One seeded generator for each subtask, each a list of named shapes.

mod all_ones;
mod any_small;
mod full_size;
mod large_dishes;
pub mod random;
mod recipe;
mod six_boxes;

use crate::validators::input::Input;
use crate::validators::limits::Limits;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use recipe::Recipe;
use sha2::{Digest, Sha256};

/// ChaCha8 is portable, and sampling uses integers only, so a seed means the same everywhere.
pub type Rng = ChaCha8Rng;

pub struct Shape {
    pub name: &'static str,
    /// What a test of this shape is for.
    pub aim: &'static str,
    pub recipe: Option<Recipe>,
}

/// Every subtask has this shape too.
pub static RANDOM: Shape = Shape {
    name: "random",
    aim: "a skewed random mix of dishes and boxes, with no aim",
    recipe: None,
};

pub fn shapes(subtask: usize) -> impl Iterator<Item = &'static Shape> {
    let aimed = match subtask {
        1 => all_ones::SHAPES,
        2 => six_boxes::SHAPES,
        3 => large_dishes::SHAPES,
        4 => any_small::SHAPES,
        5 => full_size::SHAPES,
        _ => &[],
    };
    aimed.iter().chain([&RANDOM])
}

pub fn find(subtask: usize, name: &str) -> Result<&'static Shape, String> {
    let shape = shapes(subtask).find(|shape| shape.name == name);
    shape.ok_or_else(|| {
        let known: Vec<&str> = shapes(subtask).map(|shape| shape.name).collect();
        let known = known.join(", ");
        format!("subtask {subtask} has no shape `{name}`; its shapes are: {known}")
    })
}

/// A test's randomness comes from the seed and its own name, so no test moves another.
pub fn rng_for(seed: u64, name: &str) -> Rng {
    let hash = Sha256::new().chain_update(seed.to_le_bytes());
    Rng::from_seed(hash.chain_update(name).finalize().into())
}

impl Shape {
    /// The name of a test of this shape, unless the plan gives another.
    pub fn test_name(&self, subtask: usize) -> String {
        format!("{subtask}-{}", self.name)
    }

    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        match &self.recipe {
            Some(recipe) => recipe.generate(limits, rng),
            None => random::input(limits, limits.n.max, rng),
        }
    }
}
