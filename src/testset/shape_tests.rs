//! The generators, under the package's limits and under others.

use super::aims;
use crate::generators::{Generator, Method, random, rng_for};
use crate::validators::limits::{Bounds, Limits};
use crate::{package, reference};

#[test]
fn every_shape_is_valid_under_any_limits() {
    let bounds = |(min, max)| Bounds { min, max };
    for n in [(1, 1), (1, 2), (1, 20), (7, 7), (90, 100), (1, 3000)] {
        for boxes in [(0, 0), (0, 3), (5, 5), (0, 1_000_000_000)] {
            for p in [(1, 6), (1, 1), (2, 4), (6, 6)] {
                let limits = Limits {
                    n: bounds(n),
                    boxes: [bounds(boxes); 4],
                    p: bounds(p),
                };
                for shape in Generator::ALL.into_iter().flat_map(Generator::shapes) {
                    let counts = shape
                        .generate(&limits, &mut rng_for(1, shape.name))
                        .counts();
                    assert!(limits.admits(&counts), "{} under {limits:?}", shape.name);
                }
            }
        }
    }
}

/// The counts alone are cheap, so this covers many seeds.
#[test]
fn every_recipe_is_a_best_packing() {
    for generator in Generator::ALL {
        let limits = aims::original_limits(generator);
        for shape in generator.shapes() {
            let Method::Recipe(recipe) = &shape.method else {
                continue;
            };
            let mut rng = rng_for(0, shape.name);
            for _ in 0..1000 {
                let (counts, units) = recipe.draw(&limits, &mut rng);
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

#[test]
fn every_rays_aim_is_what_its_best_packing_shows_at_every_k() {
    for generator in Generator::ALL {
        for shape in generator.shapes() {
            if let Method::Ray(ray) = &shape.method {
                assert_eq!(shape.aim, aims::aim(ray, generator), "{}", shape.name);
            }
        }
    }
}
