//! The inputs that a test can come out as, over all seeds.

use crate::candidates::{LARGE_STEPS, LEAST_LARGE_STEP, dishes};
use crate::generators::ray::Ray;
use crate::generators::rng_for;
use crate::package::Package;
use crate::package::manifest::Origin;
use crate::testset;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use crate::witness::Zone;
use anyhow::Result;

/// The greedies must be caught under any limit on N from this one up.
const LEAST_SMALL_N: u64 = 50;

/// Greedies are cheap to run, so they are tried under other limits too.
#[derive(Clone)]
pub struct Draws {
    /// None for a large test that is no ray, which takes too long and so gets no credit.
    pub for_mutants: Vec<Counts>,
    pub for_greedies: Vec<Counts>,
    pub is_large: bool,
}

impl Draws {
    pub fn counts_in(&self, zone: &Zone) -> bool {
        let limits = with_n(zone.limits, u64::MAX);
        zone.is_large == self.is_large && self.for_greedies.iter().all(|input| limits.admits(input))
    }
}

fn with_n(mut limits: Limits, max: u64) -> Limits {
    limits.n.max = max;
    limits
}

/// `None` if the ray is no fit test.
pub fn of_ray(ray: &Ray, zone: &Zone) -> Option<Draws> {
    let at = |steps: &[u64]| steps.iter().map(|&steps| ray.at(steps)).collect();
    let (base, step) = (dishes(&ray.base), dishes(&ray.step));
    let is_modest =
        ray.base.iter().chain(&ray.step).all(|&count| count <= 40) && base + step <= LEAST_SMALL_N;
    let (is_fit, for_mutants, for_greedies) = if zone.is_large {
        // With this many steps a program takes the branches that it takes with far more.
        (
            step >= LEAST_LARGE_STEP,
            vec![LARGE_STEPS, 48],
            vec![LARGE_STEPS, 18, 24, 30, 48, 96, 6000],
        )
    } else if step == 0 {
        (base > 0 && ray.step == [0; 10], vec![0], vec![0])
    } else {
        let least = ray.choices(&with_n(zone.limits, LEAST_SMALL_N))[0];
        // Steps of one dish would be many cases to try.
        (
            step >= 3,
            ray.choices(&zone.limits),
            (least..=24).chain([30, 36, 600]).collect(),
        )
    };
    (is_modest && is_fit).then(|| Draws {
        for_mutants: at(&for_mutants),
        for_greedies: at(&for_greedies),
        is_large: zone.is_large,
    })
}

/// A sample, a fixed test or a recipe, as it comes out at several seeds and limits.
pub fn of_other(package: &Package, origin: &Origin, zones: &[Zone]) -> Result<Draws> {
    let Origin::Generated { subtask, shape } = origin else {
        let counts = testset::input_of(package, origin, &mut rng_for(0, ""))?.counts();
        return Ok(Draws {
            for_mutants: vec![counts],
            for_greedies: vec![counts],
            is_large: false,
        });
    };
    let (zone, mut rng) = (&zones[subtask - 1], rng_for(0, shape.name));
    let mut drawn = |n: u64, boxes: u64, count: usize| -> Vec<Counts> {
        let mut limits = with_n(zone.limits, n);
        limits
            .boxes
            .iter_mut()
            .for_each(|bounds| bounds.max = bounds.max.min(boxes));
        (0..count)
            .map(|_| shape.generate(&limits, &mut rng).counts())
            .collect()
    };
    let sizes = if zone.is_large {
        [10_000, 100_000, 1_000_000]
    } else {
        [LEAST_SMALL_N, 100, 1000]
    };
    let for_greedies = sizes
        .into_iter()
        .flat_map(|n| {
            [100_000, 1_000_000].map(|boxes| drawn(n, boxes, if zone.is_large { 8 } else { 100 }))
        })
        .flatten()
        .collect();
    let for_mutants = drawn(zone.limits.n.max, 1000, if zone.is_large { 0 } else { 100 });
    Ok(Draws {
        for_mutants,
        for_greedies,
        is_large: zone.is_large,
    })
}
