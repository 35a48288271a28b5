//! Shapes from earlier releases, by their old names. Each generator had its own names then, so one
//! name can stand for several shapes, and the subtask decides which.

use super::recipes::RECIPES;
use crate::generators::recipe::Recipe;
use crate::generators::row::Row;
use crate::generators::{GENERATORS, Method};
use crate::validators::limits::Limits;

/// The searched tests, which were compiled in then: a generator's number, a name and a row.
const SEARCHED: &str = include_str!("searched.csv");

/// The number of the generator that a subtask had. `all` holds the limits of every subtask.
pub fn generator_of(id: usize, all: &[Limits], format: u64) -> usize {
    if format == 1 && all.len() == GENERATORS.len() {
        return id;
    }
    let limits = &all[id - 1];
    let has_small_boxes = limits.boxes[..3].iter().any(|bounds| bounds.max > 0);
    match (limits.p.min, limits.p.max) {
        (_, 1) => 1,
        _ if !has_small_boxes => 2,
        (3.., _) => 3,
        _ if all.iter().any(|other| other.n.max > limits.n.max) => 4,
        _ => 5,
    }
}

/// That generator's shape of this name, or else the last other generator's. A shape that today's
/// generators still have is not here.
pub fn find(generator: usize, name: &str) -> Option<Method> {
    let recipes = RECIPES.iter().filter(|recipe| recipe.1 == name);
    let recipes =
        recipes.map(|&(number, _, order, parts)| (number, Method::Recipe(Recipe { order, parts })));
    let rows = SEARCHED.lines().filter_map(|line| {
        let (number, rest) = line.split_once(',')?;
        let cells: Vec<&str> = rest
            .strip_prefix(name)?
            .strip_prefix(',')?
            .split(',')
            .collect();
        Some((number.parse().ok()?, Method::Row(Row::parse(&cells).ok()?)))
    });
    let best = recipes
        .chain(rows)
        .max_by_key(|&(number, _)| (number == generator, number));
    best.map(|(_, method)| method)
}
