//! The generators, under the package's limits.

use crate::generators::{random, rng_for, shapes};
use crate::validators::strict;
use crate::{package, reference};

#[test]
fn every_shape_is_valid_for_its_subtask() {
    for subtask in package::checkout().manifest.subtasks {
        for shape in shapes(subtask.id) {
            let input = shape.generate(&subtask.limits, &mut rng_for(1, shape.name));
            let read = strict::read(&input.to_bytes()[..], &subtask.limits);
            assert!(read.is_ok(), "{}: {read:?}", shape.name);
        }
    }
}

/// The counts alone are cheap, so this covers far more seeds than the test above.
#[test]
fn every_recipe_keeps_its_limits_and_is_a_best_packing() {
    for subtask in package::checkout().manifest.subtasks {
        for shape in shapes(subtask.id) {
            let Some(recipe) = &shape.recipe else {
                continue;
            };
            let mut rng = rng_for(0, shape.name);
            for _ in 0..2000 {
                let (counts, units) = recipe.draw(&subtask.limits, &mut rng);
                assert!(subtask.limits.admits(&counts), "{}: {counts:?}", shape.name);
                assert_eq!(
                    reference::most_units(counts.dishes, counts.boxes),
                    units,
                    "{}",
                    shape.name
                );
            }
        }
    }
}

#[test]
fn randomness_comes_from_the_seed_and_the_name() {
    let limits = package::checkout().manifest.limits;
    let draw = |seed, name| random::counts(&limits, limits.n.max, &mut rng_for(seed, name));
    assert_eq!(draw(1, "a"), draw(1, "a"));
    assert_ne!(draw(1, "a"), draw(2, "a"));
    assert_ne!(draw(1, "a"), draw(1, "b"));
}
