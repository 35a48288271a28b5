//! One seeded generator for each kind of subtask, each a list of named shapes.

pub mod fitted;
pub mod random;
pub mod recipe;
pub mod retired;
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
use recipe::Recipe;
use row::Ray;
use sha2::{Digest, Sha256};

/// ChaCha8 is portable, and sampling uses integers only, so a seed means the same everywhere.
pub type Rng = ChaCha8Rng;

/// A released shape keeps its name and its bytes, since users' plans and locks hold them.
pub struct Shape {
    pub name: &'static str,
    /// What a test of this shape is for.
    pub aim: &'static str,
    pub method: Method,
}

pub enum Method {
    Random,
    Recipe(Recipe),
    Ray(Ray),
}

/// Every generator has this shape too.
pub static RANDOM: Shape = Shape {
    name: "random",
    aim: "a skewed random mix of dishes and boxes, with no aim",
    method: Method::Random,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    AllOnes,
    SixBoxes,
    LargeDishes,
    AnySmall,
    FullSize,
}

impl Generator {
    pub const ALL: [Self; 5] = [
        Self::AllOnes,
        Self::SixBoxes,
        Self::LargeDishes,
        Self::AnySmall,
        Self::FullSize,
    ];

    /// A subtask's limits choose its generator, so it can move, come or go.
    pub fn for_limits(limits: &Limits, is_large: bool) -> Self {
        let has_small_boxes = limits.boxes[..3].iter().any(|bounds| bounds.max > 0);
        match (limits.p.min, limits.p.max) {
            (_, 1) => Self::AllOnes,
            _ if !has_small_boxes => Self::SixBoxes,
            (3.., _) => Self::LargeDishes,
            _ if is_large => Self::FullSize,
            _ => Self::AnySmall,
        }
    }

    pub fn shapes(self) -> impl Iterator<Item = &'static Shape> {
        let recipes = match self {
            Self::AllOnes => subtask1_all_ones::SHAPES,
            Self::SixBoxes => subtask2_six_boxes::SHAPES,
            Self::LargeDishes => subtask3_large_dishes::SHAPES,
            Self::AnySmall => subtask4_any_small::SHAPES,
            Self::FullSize => subtask5_full_size::SHAPES,
        };
        let rays = fitted::SHAPES[self as usize].iter();
        let older_rays = retired::SHAPES[self as usize];
        recipes
            .iter()
            .chain(rays)
            .chain(older_rays)
            .chain([&RANDOM])
    }

    /// Its own shape of that name, or else another generator's.
    pub fn find(self, name: &str) -> Option<&'static Shape> {
        let mut shapes = [self]
            .into_iter()
            .chain(Self::ALL.into_iter().rev())
            .flat_map(Self::shapes);
        shapes.find(|shape| shape.name == name)
    }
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

    /// A valid input, whatever the limits.
    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        match &self.method {
            Method::Random => random::input(limits, limits.n.max, rng),
            Method::Recipe(recipe) => recipe.generate(limits, rng),
            Method::Ray(ray) => ray.generate(limits, rng),
        }
    }
}

/// The nearest counts that `limits` admit. It changes nothing where the limits suit the shape.
fn within(limits: &Limits, wanted: Counts) -> Counts {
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
