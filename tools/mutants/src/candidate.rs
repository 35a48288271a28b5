//! A test that the search may choose, with the inputs that different seeds and limits would make of it.

use crate::best_of;
use crate::rows::{LARGE_STEPS, LEAST_LARGE_STEP, MEDIUM_N, dish_count};
use crate::weights;
use crate::weights::Scope;
use crate::witness::{Domain, WIDE_N};
use leftovers::generators::rng_for;
use leftovers::generators::row::{LARGE_K, Row};
use leftovers::package::manifest::Generated;
use leftovers::strength::greedy::Trials;
use leftovers::validators::input::Counts;
use leftovers::validators::limits::Limits;

/// The greedies must be caught under any limit on the small subtasks' N between these.
const LEAST_SMALL_N: u64 = 50;
const MOST_SMALL_N: u64 = 5000;
/// With larger counts, K would have to be larger too before it decides which of two is more.
const LARGEST_COUNT: u64 = 40;

/// A candidate catches a program only if each of its draws does.
#[derive(Clone)]
pub struct Candidate {
    /// `None` for a test that the search leaves alone: a sample, a fixed test or a written one.
    pub row: Option<Row>,
    /// Whether a table has it already.
    pub is_in_table: bool,
    /// The place of the subtask that it is drawn for.
    pub domain: usize,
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

fn with_max_n(mut limits: Limits, max: u64) -> Limits {
    limits.n.max = max;
    limits
}

impl Candidate {
    fn new(row: Option<Row>, domain: usize, domains: &[Domain], draws: [Vec<Counts>; 3]) -> Self {
        let [for_mutants, for_wide_mutants, for_greedies] = draws;
        let holds = |other: &&Domain| {
            let limits = with_max_n(other.limits, u64::MAX);
            other.is_large() == domains[domain].is_large()
                && for_greedies.iter().all(|input| limits.admits(input))
        };
        let scopes = domains.iter().filter(holds).map(|domain| domain.scope);
        let is_innermost = |domain: &&Domain| {
            let inner = domains
                .iter()
                .filter(|inner| domain.limits.covers(&inner.limits));
            inner.count() == 1
        };
        Self {
            row,
            is_in_table: false,
            domain,
            hydro_runs: domains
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

    pub fn of_fixed_input(input: Counts, domains: &[Domain]) -> Self {
        Self::new(None, 0, domains, [(); 3].map(|_| vec![input]))
    }

    /// `None` if the row is no fit test.
    pub fn of_row(row: Row, domain: usize, domains: &[Domain]) -> Option<Self> {
        let limits = domains[domain].limits;
        let step = dish_count(&row.step);
        let mut counts = row.base.iter().chain(&row.step);
        if counts.any(|&count| count > LARGEST_COUNT) || row.at(1).n() > LEAST_SMALL_N {
            return None;
        }
        let steps = if domains[domain].is_large() {
            let wide = row.possible_ks(&with_max_n(limits, WIDE_N))[0];
            if step < LEAST_LARGE_STEP || wide < LARGE_K {
                return None;
            }
            let for_greedies = vec![LARGE_STEPS, 18, 24, 30, 48, 96, 6000];
            [vec![LARGE_STEPS, 48], vec![wide], for_greedies]
        } else if row.step == [0; 10] {
            if dish_count(&row.base) == 0 {
                return None;
            }
            [vec![0], vec![0], vec![0]]
        } else {
            // Steps of one or two dishes would be many cases to try.
            if step < 3 {
                return None;
            }
            let least = row.possible_ks(&with_max_n(limits, LEAST_SMALL_N))[0];
            let for_greedies = (least..=LARGE_K).chain([30, 36, 600]).collect();
            [
                row.possible_ks(&limits),
                row.possible_ks(&limits),
                for_greedies,
            ]
        };
        let draws = steps.map(|steps| steps.into_iter().map(|k| row.at(k)).collect());
        Some(Self::new(Some(row), domain, domains, draws))
    }

    /// A test that stays, as it comes out at several seeds and limits.
    pub fn of_unsearched_test(test: &Generated, domains: &[Domain]) -> Self {
        let domain = test.subtask - 1;
        let mut rng = rng_for(0, &test.label);
        let mut drawn = |n: u64, boxes: u64, count: usize| {
            let mut limits = with_max_n(domains[domain].limits, n);
            for bounds in &mut limits.boxes {
                bounds.max = bounds.max.min(boxes);
            }
            let inputs = (0..count).map(|_| test.method.generate(&limits, &mut rng).counts());
            let mut inputs: Vec<Counts> = inputs.collect();
            inputs.dedup();
            inputs
        };
        let draws = if domains[domain].is_large() {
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
            let for_mutants = drawn(domains[domain].limits.n.max, 300, 32);
            let for_greedies = [LEAST_SMALL_N, 100, 1000].map(|n| drawn(n, 100_000, 160));
            [for_mutants.clone(), for_mutants, for_greedies.concat()]
        };
        Self::new(None, domain, domains, draws)
    }

    pub fn is_medium(&self) -> bool {
        self.row.is_some_and(|row| row.most_n == Some(MEDIUM_N))
    }

    /// Whether a large test stops being one when the small subtasks' limit on N is raised.
    pub fn may_become_small(&self) -> bool {
        match self.row {
            None => self
                .for_greedies
                .iter()
                .any(|input| input.n() <= MOST_SMALL_N),
            Some(_) => self.is_medium(),
        }
    }

    /// What it is worth, whatever it catches.
    pub fn bonus(&self) -> f64 {
        let varies = f64::from(self.for_mutants.len() > 1);
        weights::VARIES * varies + weights::IS_IN_TABLE * f64::from(self.is_in_table)
    }

    pub fn may_equal(&self, other: &Self) -> bool {
        let is_shared = |input: &Counts| other.for_greedies.contains(input);
        self.scopes == other.scopes && self.for_greedies.iter().any(is_shared)
    }
}
