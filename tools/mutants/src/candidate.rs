//! A test that the search may choose, and the inputs that it can come out as.

use crate::best_of;
use crate::generators::row::{MANY_STEPS, Ray};
use crate::generators::{Shape, rng_for};
use crate::rows::{LARGE_STEPS, LEAST_LARGE_STEP, dishes};
use crate::strength::greedy::Trials;
use crate::targets::Scope;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use crate::weights;
use crate::witness::{WIDE_N, Zone};

/// The greedies must be caught under any limit on the small subtasks' N between these.
const LEAST_SMALL_N: u64 = 50;
const MOST_SMALL_N: u64 = 5000;
/// The limit on a medium ray's dishes. It is large only while the small subtasks' limit is below.
pub const MEDIUM_N: u64 = 1000;
/// With larger counts, K would have to be larger too before it decides which of two is more.
const LARGEST_COUNT: u64 = 40;

#[derive(Clone)]
pub enum Source {
    /// A sample or a fixed test.
    Stored,
    Recipe(&'static Shape),
    Ray(Ray),
}

/// A candidate catches a program only if each of its draws does.
#[derive(Clone)]
pub struct Candidate {
    pub source: Source,
    /// The place of the subtask that it is drawn for.
    pub zone: usize,
    /// Mutants are slow, so a large test is stood in for by smaller ones.
    pub for_mutants: Vec<Counts>,
    /// For the mutants of programs that change their method at a large N.
    pub for_wide_mutants: Vec<Counts>,
    /// Greedies are cheap to run, so they are tried under other limits too.
    pub for_greedies: Vec<Counts>,
    pub trials: Trials,
    pub is_narrow: bool,
    pub scopes: Vec<Scope>,
    /// Hydro runs a test once for each of the innermost subtasks that hold it.
    pub hydro_runs: usize,
}

fn with_n(mut limits: Limits, max: u64) -> Limits {
    limits.n.max = max;
    limits
}

impl Candidate {
    fn new(source: Source, zone: usize, zones: &[Zone], draws: [Vec<Counts>; 3]) -> Self {
        let [for_mutants, for_wide_mutants, for_greedies] = draws;
        let holds = |other: &&Zone| {
            let limits = with_n(other.limits, u64::MAX);
            other.is_large() == zones[zone].is_large()
                && for_greedies.iter().all(|input| limits.admits(input))
        };
        let scopes = zones.iter().filter(holds).map(|zone| zone.scope);
        let is_innermost = |zone: &&Zone| {
            let inner = zones
                .iter()
                .filter(|inner| zone.limits.covers(&inner.limits));
            inner.count() == 1
        };
        Self {
            source,
            zone,
            hydro_runs: zones
                .iter()
                .filter(holds)
                .filter(is_innermost)
                .count()
                .max(1),
            scopes: scopes.chain([Scope::Anywhere]).collect(),
            trials: Trials::new(&for_greedies),
            is_narrow: best_of::is_narrow(&for_mutants[0]),
            for_mutants,
            for_wide_mutants,
            for_greedies,
        }
    }

    pub fn stored(input: Counts, zones: &[Zone]) -> Self {
        Self::new(Source::Stored, 0, zones, [(); 3].map(|_| vec![input]))
    }

    /// `None` if the ray is no fit test.
    pub fn of_ray(ray: Ray, zone: usize, zones: &[Zone]) -> Option<Self> {
        let limits = zones[zone].limits;
        let step = dishes(&ray.step);
        let mut counts = ray.base.iter().chain(&ray.step);
        if counts.any(|&count| count > LARGEST_COUNT) || ray.at(1).n() > LEAST_SMALL_N {
            return None;
        }
        let steps = if zones[zone].is_large() {
            (step >= LEAST_LARGE_STEP).then_some(())?;
            let wide = ray.choices(&with_n(limits, WIDE_N))[0];
            (wide >= MANY_STEPS).then_some(())?;
            let for_greedies = vec![LARGE_STEPS, 18, 24, 30, 48, 96, 6000];
            [vec![LARGE_STEPS, 48], vec![wide], for_greedies]
        } else if ray.step == [0; 10] {
            (dishes(&ray.base) > 0).then_some([(); 3].map(|_| vec![0]))?
        } else {
            // Steps of one or two dishes would be many cases to try.
            (step >= 3).then_some(())?;
            let least = ray.choices(&with_n(limits, LEAST_SMALL_N))[0];
            let for_greedies = (least..=MANY_STEPS).chain([30, 36, 600]).collect();
            [ray.choices(&limits), ray.choices(&limits), for_greedies]
        };
        let draws = steps.map(|steps| steps.into_iter().map(|k| ray.at(k)).collect());
        Some(Self::new(Source::Ray(ray), zone, zones, draws))
    }

    /// A recipe, as it comes out at several seeds and limits.
    pub fn of_recipe(shape: &'static Shape, zone: usize, zones: &[Zone]) -> Self {
        let mut rng = rng_for(0, shape.name);
        let mut drawn = |n: u64, boxes: u64, count: usize| {
            let mut limits = with_n(zones[zone].limits, n);
            for bounds in &mut limits.boxes {
                bounds.max = bounds.max.min(boxes);
            }
            let inputs = (0..count).map(|_| shape.generate(&limits, &mut rng).counts());
            let mut inputs: Vec<Counts> = inputs.collect();
            inputs.dedup();
            inputs
        };
        let draws = if zones[zone].is_large() {
            let for_greedies = [
                drawn(10_000, 100_000, 24),
                drawn(200_000, 100_000, 8),
                drawn(1_000_000, 1_000_000, 8),
            ];
            [
                drawn(400, 400, 8),
                drawn(WIDE_N, WIDE_N, 4),
                for_greedies.concat(),
            ]
        } else {
            let for_mutants = drawn(zones[zone].limits.n.max, 300, 32);
            let for_greedies = [LEAST_SMALL_N, 100, 1000].map(|n| drawn(n, 100_000, 160));
            [for_mutants.clone(), for_mutants, for_greedies.concat()]
        };
        Self::new(Source::Recipe(shape), zone, zones, draws)
    }

    pub fn ray(&self) -> Option<Ray> {
        match self.source {
            Source::Ray(ray) => Some(ray),
            _ => None,
        }
    }

    pub fn is_medium(&self) -> bool {
        self.ray().is_some_and(|ray| ray.most_dishes == MEDIUM_N)
    }

    /// Whether a large test stops being one when the small subtasks' limit on N is raised.
    pub fn may_become_small(&self) -> bool {
        match self.source {
            Source::Recipe(_) => self
                .for_greedies
                .iter()
                .any(|input| input.n() <= MOST_SMALL_N),
            _ => self.is_medium(),
        }
    }

    /// What it is worth, whatever it catches.
    pub fn bonus(&self) -> f64 {
        match self.source {
            Source::Recipe(_) => weights::IS_RECIPE,
            _ if self.for_mutants.len() > 1 => weights::VARIES,
            _ => 0.0,
        }
    }

    pub fn may_equal(&self, other: &Self) -> bool {
        let is_shared = |input: &Counts| other.for_greedies.contains(input);
        self.scopes == other.scopes && self.for_greedies.iter().any(is_shared)
    }
}
