//! The aims of the rays. The search writes them into generators/, and a test holds them true.

use super::story::{shared, what_runs_out};
use crate::generators::Generator;
use crate::generators::row::Ray;
use crate::validators::input::Counts;
use crate::validators::limits::{Bounds, Limits};

/// What a ray can come out as under the original limits.
pub fn draws(ray: &Ray, generator: Generator) -> Vec<Counts> {
    let choices = ray.choices(&original_limits(generator));
    choices.into_iter().map(|k| ray.at(k)).collect()
}

/// The limits that the aims of a generator's shapes speak of.
pub fn original_limits(generator: Generator) -> Limits {
    let up_to = |min, max| Bounds { min, max };
    let is_large = generator == Generator::FullSize;
    Limits {
        n: up_to(1, if is_large { 1_000_000 } else { 100 }),
        boxes: [up_to(0, 1_000_000); 4],
        p: up_to(1, 6),
    }
}

pub fn aim(ray: &Ray, generator: Generator) -> String {
    let draws = draws(ray, generator);
    let size = shared(draws.iter().map(Counts::n)).map(|n| format!("N = {n}; "));
    size.unwrap_or_default() + &what_runs_out(&draws)
}
