//! The generators, under the package's limits and under others.

use crate::generators::{self, GENERATORS, Method, random, rng_for};
use crate::validators::limits::{Bounds, Limits};
use crate::{compat, package, reference};

#[test]
fn every_test_is_valid_under_any_limits() {
    let manifest = package::checkout().manifest;
    let bounds = |(min, max)| Bounds { min, max };
    for n in [(1, 1), (1, 2), (1, 20), (7, 7), (90, 100), (1, 3000)] {
        for boxes in [(0, 0), (0, 3), (5, 5), (0, 1_000_000_000)] {
            for p in [(1, 6), (1, 1), (2, 4), (6, 6)] {
                let limits = Limits {
                    n: bounds(n),
                    boxes: [bounds(boxes); 4],
                    p: bounds(p),
                };
                for test in manifest.tests.iter().filter_map(|test| test.generated()) {
                    let input = test.method.generate(&limits, &mut rng_for(1, &test.label));
                    assert!(
                        limits.admits(&input.counts()),
                        "{} under {limits:?}",
                        test.shape
                    );
                }
            }
        }
    }
}

/// The counts alone are cheap, so this covers many seeds.
#[test]
fn every_recipe_is_a_best_packing() {
    for planned in package::checkout().manifest.tests {
        let Some(test) = planned.generated() else {
            continue;
        };
        let Method::Recipe(recipe) = test.method else {
            continue;
        };
        let mut rng = rng_for(0, &test.label);
        for _ in 0..1000 {
            let (counts, units) = recipe.draw(&test.limits, &mut rng);
            let best = reference::most_units(counts.dishes, counts.boxes);
            assert_eq!(
                best, units,
                "{} is not written as a best packing",
                test.shape
            );
        }
    }
}

#[test]
fn randomness_comes_from_the_seed_and_the_label() {
    let limits = package::checkout().manifest.limits;
    let draw = |seed, label| random::counts(&limits, limits.n.max, &mut rng_for(seed, label));
    assert_eq!(draw(1, "a"), draw(1, "a"));
    assert_ne!(draw(1, "a"), draw(2, "a"));
    assert_ne!(draw(1, "a"), draw(1, "b"));
}

#[test]
fn the_plan_uses_every_written_test_and_each_has_a_name_of_its_own() {
    let package = package::checkout();
    let solutions = package.files.list("solutions/wrong").unwrap();
    assert!(GENERATORS.iter().all(|shapes| shapes.len() >= 6));
    for (generator, shape) in generators::shapes() {
        let name = shape.name;
        assert!(
            package.manifest.plans_shape(shape),
            "problem.toml does not list {name}"
        );
        let namesakes = generators::shapes().filter(|(_, other)| other.name == name);
        assert_eq!(namesakes.count(), 1, "two shapes are named {name}");
        let released = compat::shapes::find(generator, name);
        assert!(
            released.is_none(),
            "an older release has another shape named {name}"
        );
        for word in shape.purpose.trim_end_matches('.').split([' ', ',']) {
            let is_file = [".cpp", ".c", ".py", ".rs"]
                .iter()
                .any(|end| word.ends_with(end));
            assert!(
                !is_file || solutions.iter().any(|file| file == word),
                "{word}"
            );
        }
    }
}

#[test]
fn the_large_tests_come_in_every_order() {
    let manifest = package::checkout().manifest;
    let dishes = |name: &str| {
        let test = manifest.tests.iter().find(|test| test.name.ends_with(name));
        let dishes = test.unwrap().generated().unwrap().input(1).dishes;
        assert_eq!(dishes.len() as u64, manifest.limits.n.max);
        assert!(dishes.iter().any(|&dish| dish != dishes[0]));
        dishes
    };
    assert!(dishes("crowded-ascending").is_sorted());
    assert!(dishes("crowded-descending").iter().rev().is_sorted());
    assert!(dishes("crowded-alternating").starts_with(&[1, 2].repeat(400_000)));
    assert!(!dishes("crowded-by-2s")[..1000].is_sorted());
}
