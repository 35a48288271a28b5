//! Improves the searched tests. Each round makes new candidates by hill climbing, from the chosen tests
//! and from inputs that show a missed program wrong. Then it chooses again among all candidates.

use crate::candidate::Candidate;
use crate::harness::Harness;
use crate::pool::Pool;
use crate::targets::{self, Target};
use crate::weights::{MISSED_REQUIRED, Scope};
use crate::witness::Witnesses;
use crate::{best_of, rows, tables};
use anyhow::{Result, ensure};
use leftovers::generators::row::Row;
use leftovers::generators::{Method, Rng, rng_for};
use leftovers::package::Package;
use leftovers::package::manifest::{Goal, PlannedTest, TestSet};
use leftovers::strength::Evaluator;
use leftovers::support::error::refuse_if_any;
use leftovers::support::terminal::note;
use leftovers::validators::input::Counts;
use leftovers::{most_hydro_cases, testset};
use rand::RngExt;

const SWAPS: usize = 5000;
/// How often a round chooses anew, if its choice misses something that had no class yet.
const CHOICES_PER_ROUND: usize = 2;
/// The search goes on from its last choice, even a worse one, but every so many rounds from the best.
const RETURN_TO_BEST: usize = 4;
/// How many random inputs of each subtask the pool starts with, and how many narrow ones.
const RANDOM_CANDIDATES: usize = 600;
const NARROW_CANDIDATES: usize = 150;
const CLIMBS_FROM_TESTS: usize = 40;
const CLIMBS_FROM_MISSES: usize = 20;
const STEPS_PER_CLIMB: usize = 7;
const MOVES_PER_STEP: usize = 32;
/// A climb also looks at this many of the classes that one test catches, for a second catch.
const SECOND_CATCHES: usize = 150;
/// The last choice must pass this many checks of all orders, each on another draw of its tests.
const LAST_ORDER_CHECKS: usize = 40;

#[derive(clap::Args)]
pub struct Search {
    /// How many tests the core is to have, and the full set
    #[arg(long, num_args = 2, default_values_t = [49, 190])]
    sizes: Vec<usize>,
    /// Rounds for the core, and then for the extra tests; each takes some seconds. With 0, rows are only dropped or added to reach the sizes
    #[arg(long, num_args = 2, default_values_t = [0, 0])]
    rounds: Vec<usize>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

struct State<'a> {
    pool: Pool<'a>,
    rng: Rng,
    most_core_runs: usize,
    /// The tests that the search leaves alone, at their real sizes.
    written_tests: Vec<Counts>,
}

impl State<'_> {
    /// The best rows on the way up from `row`.
    fn climb(&mut self, (mut row, domain): (Row, usize)) -> Vec<Candidate> {
        let pool = &self.pool;
        let domains = pool.domains();
        let is_near = |scope: Scope| match scope {
            Scope::Small(other) => {
                !domains[domain].is_large() && domains[domain].limits.covers(&domains[other].limits)
            }
            _ => false,
        };
        let caught_by = |tests: usize| {
            let classes = 0..pool.classes.len();
            classes.filter(move |&id| {
                pool.cover.counts[id] == tests && pool.cover.gain_from_catching(id) > 0.0
            })
        };
        let once = caught_by(1).count().max(SECOND_CATCHES) as u32;
        let seconds = caught_by(1).filter(|_| self.rng.random_ratio(SECOND_CATCHES as u32, once));
        let ids: Vec<usize> = caught_by(0).chain(seconds).collect();
        let open: Vec<&Target> = ids.iter().map(|&id| &pool.classes[id]).collect();
        let partners = open
            .iter()
            .filter(|target| target.witness.1 == domain || is_near(target.scope));
        let partners: Vec<Row> = partners.map(|target| target.witness.0).collect();

        let pieces = rows::possible_additions(&domains[domain].limits);
        let mut kept = Vec::new();
        for step in 0..STEPS_PER_CLIMB {
            let mut moves = Vec::from_iter(Candidate::of_row(row, domain, domains));
            // Many moves give no fit test.
            for _ in 0..4 * MOVES_PER_STEP {
                let partner = partners.get(self.rng.random_range(0..=partners.len()));
                let from = match partner {
                    Some(partner) if step < 2 && self.rng.random_ratio(1, 2) => {
                        rows::crossover(row, partner, &mut self.rng)
                    }
                    _ => row,
                };
                let moved = rows::randomly_changed(
                    from,
                    &pieces,
                    domains[domain].is_large(),
                    &mut self.rng,
                );
                if moves.len() < MOVES_PER_STEP
                    && moves.iter().all(|other| other.row != Some(moved))
                {
                    moves.extend(Candidate::of_row(moved, domain, domains));
                }
            }
            let mut gains: Vec<f64> = moves.iter().map(Candidate::bonus).collect();
            for (test, place) in
                targets::catching_pairs(&Vec::from_iter(&moves), &open, pool.harness)
            {
                gains[test] += pool.cover.gain_from_catching(ids[place]);
            }
            // Of equals the later wins, so that the climb crosses level ground.
            let mut ranked: Vec<(f64, Candidate)> = gains.into_iter().zip(moves).collect();
            ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
            row = ranked.last().and_then(|best| best.1.row).unwrap_or(row);
            kept.extend(ranked.into_iter().rev().take(2).map(|best| best.1));
        }
        kept
    }

    /// Adds to the pool what may replace a chosen test, or catch what they all miss.
    fn add_candidates(&mut self) {
        let mut new = Vec::new();
        let mut chosen = self.pool.cover.chosen[self.pool.cover.settled..].to_vec();
        leftovers::generators::random::shuffle(&mut chosen, &mut self.rng);
        for index in chosen.into_iter().take(CLIMBS_FROM_TESTS) {
            let test = &self.pool.candidates[index];
            let Some(start) = test.row.map(|row| (row, test.domain)) else {
                continue;
            };
            self.pool.cover.unchoose(index);
            new.extend(self.climb(start));
            self.pool.cover.choose(index);
        }
        let cover = &self.pool.cover;
        let missed = (0..self.pool.classes.len()).filter(|&id| cover.counts[id] == 0);
        let missed: Vec<(f64, usize)> = missed
            .map(|id| (cover.gain_from_catching(id), id))
            .collect();
        for _ in 0..CLIMBS_FROM_MISSES.min(missed.len()) {
            let picks = [(); 4].map(|_| missed[self.rng.random_range(0..missed.len())]);
            let heaviest = picks.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
            let witness = self.pool.classes[heaviest.unwrap_or_default().1].witness;
            new.extend(self.climb(witness));
        }
        self.pool.add_new_rows(new);
    }

    fn choose(&mut self, set: TestSet, size: usize, swaps: usize) -> Vec<usize> {
        let candidates = &self.pool.candidates;
        let most_runs = self.most_core_runs;
        let may_join = |index: usize, chosen: &[usize]| {
            let new = &candidates[index];
            let mut others = chosen.iter().map(|&other| &candidates[other]);
            let repeats = others.clone().chain([new]).map(|test| test.hydro_runs - 1);
            (set == TestSet::Full || size + repeats.sum::<usize>() <= most_runs)
                && new.row.is_some()
                && !others.any(|other| other.may_equal(new))
        };
        self.pool
            .cover
            .improve(size, swaps, &may_join, &mut self.rng)
    }

    /// Gives a class to each target that a choice misses. Returns whether any of that was new.
    fn classify_misses_of(&mut self, chosen: &[usize], set: TestSet, order_checks: usize) -> bool {
        self.pool.cover.restore(chosen);
        let mut is_new = false;
        for _ in 0..order_checks {
            self.pool.track_wrong_orders(&mut self.rng);
            is_new |= self.pool.classify_missed(set);
        }
        self.pool.set_weights(set);
        is_new
    }

    /// Falling short of the goal's share is as bad as missing a required target.
    fn cost(&mut self, chosen: &[usize], goal: Goal) -> f64 {
        self.pool.cover.restore(chosen);
        self.pool.cover.cost() + MISSED_REQUIRED * self.pool.scopes_below(goal.share).len() as f64
    }

    /// Drops the rows that are missed least, as when written tests have taken their places.
    fn drop_least_useful_rows(&mut self, set: TestSet, size: usize, goal: Goal) {
        while self.pool.cover.chosen.len() > size {
            let chosen = self.pool.cover.chosen.clone();
            let mut choices = Vec::new();
            for place in self.pool.cover.settled..chosen.len() {
                let choice = [&chosen[..place], &chosen[place + 1..]].concat();
                choices.push((self.cost(&choice, goal), choice));
            }
            choices.sort_by(|a, b| a.0.total_cmp(&b.0));
            // A check is slow and can only raise a cost, so only the cheapest choice needs one.
            if self.classify_misses_of(&choices[0].1, set, 1) {
                self.pool.cover.restore(&chosen);
            }
        }
    }

    fn improve_set(&mut self, set: TestSet, size: usize, rounds: usize, goal: Goal) -> Result<()> {
        self.drop_least_useful_rows(set, size, goal);
        self.classify_misses_of(&self.pool.cover.chosen.clone(), set, 1);
        // A single swap only fills the free places.
        let mut best = self.choose(set, size, 1);
        ensure!(
            best.len() == size,
            "there are too few candidates for {size} tests"
        );
        self.classify_misses_of(&best, set, 1);
        for round in 1..=rounds {
            self.add_candidates();
            let is_last = round == rounds;
            let order_checks = if is_last { LAST_ORDER_CHECKS } else { 2 };
            for _ in 0..CHOICES_PER_ROUND {
                let choice = self.choose(set, size, SWAPS);
                let mut current = self.pool.cover.chosen.clone();
                let is_new = self.classify_misses_of(&choice, set, order_checks)
                    | self.classify_misses_of(&current, set, 1);
                self.pool.cover.restore(&choice);
                self.pool.raise_greedy_weights(goal.share);
                self.classify_misses_of(&best, set, if is_last { order_checks } else { 0 });
                if self.cost(&choice, goal) <= self.cost(&best, goal) {
                    best = choice;
                }
                if round % RETURN_TO_BEST == 0 {
                    current = best.clone();
                }
                self.pool.cover.restore(&current);
                if !is_new {
                    break;
                }
            }
            let current = self.pool.cover.chosen.clone();
            note(format_args!(
                "{}, round {round}: cost {:.0}; {} classes, {} candidates; missed: {:?}",
                set.label(),
                self.cost(&best, goal),
                self.pool.classes.len(),
                self.pool.candidates.len(),
                self.pool.misses()
            ));
            self.pool.cover.restore(&current);
        }
        self.pool.cover.restore(&best);
        let mut missed = self.pool.missed_required(&self.written_tests);
        let below = self.pool.scopes_below(goal.share).into_iter();
        missed.extend(below.map(|scope| format!("the goal's share in {scope:?}")));
        let headline = format!("{} misses required targets; try more rounds:", set.label());
        refuse_if_any(&headline, &missed)
    }
}

fn written_tests(package: &Package) -> Result<Vec<Counts>> {
    let is_row = |test: &PlannedTest| {
        matches!(
            test.generated().map(|generated| generated.method),
            Some(Method::Row(_))
        )
    };
    let written = package.manifest.tests.iter().filter(|test| !is_row(test));
    written
        .map(|test| Ok(testset::input_of(package, &test.origin, package.manifest.seed)?.counts()))
        .collect()
}

/// Some random and some narrow rows.
fn first_candidates(witnesses: &Witnesses, narrow: &[Row]) -> Vec<Candidate> {
    let domains = &witnesses.0;
    let mut candidates = Vec::new();
    for domain in domains {
        let mut rows: Vec<Row> = domain
            .rows
            .iter()
            .take(RANDOM_CANDIDATES)
            .copied()
            .collect();
        let narrow = narrow.iter().take(NARROW_CANDIDATES);
        if domain.is_large() {
            rows.extend(narrow.map(rows::scaled));
        } else if domain.place == witnesses.widest_small_subtask().place {
            rows.extend(narrow);
        }
        let rows = rows.into_iter();
        candidates.extend(rows.filter_map(|row| Candidate::of_row(row, domain.place, domains)));
    }
    candidates
}

impl Search {
    pub fn run(self, package: &Package, harness: &Harness, witnesses: &Witnesses) -> Result<()> {
        let domains = &witnesses.0;
        let narrow = best_of::narrow_inputs();
        let targets = targets::all(&Evaluator::new(package)?, witnesses, &narrow, harness);
        note(format_args!("{} targets", targets.len()));
        let mut state = State {
            pool: Pool::new(witnesses, harness, targets),
            rng: rng_for(self.seed, "search"),
            most_core_runs: most_hydro_cases(&package.manifest.resources),
            written_tests: written_tests(package)?,
        };
        state
            .pool
            .add_new_rows(first_candidates(witnesses, &narrow));

        // The rows that the search has taken up. It leaves every other test as it is.
        let mut replaced = Vec::new();
        for (index, set) in TestSet::ALL.into_iter().enumerate() {
            let mut unsearched = Vec::new();
            let mut free = Vec::new();
            let planned = package.manifest.tests.iter();
            for test in planned.filter(|test| test.is_extra == (set == TestSet::Full)) {
                let Some(generated) = test.generated() else {
                    let input = testset::input_of(package, &test.origin, 0)?;
                    unsearched.push(Candidate::of_fixed_input(input.counts(), domains));
                    continue;
                };
                if let Method::Row(row) = generated.method
                    && let Some(mut candidate) =
                        Candidate::of_row(rows::without_most_n(row), generated.subtask - 1, domains)
                {
                    candidate.is_in_table = true;
                    free.push(candidate);
                    replaced.push(row);
                } else {
                    unsearched.push(Candidate::of_unsearched_test(generated, domains));
                }
            }
            let pool = &mut state.pool;
            let chosen = &pool.cover.chosen;
            free.retain(|test| {
                !chosen
                    .iter()
                    .any(|&other| pool.candidates[other].may_equal(test))
            });
            pool.cover.settled = chosen.len() + unsearched.len();
            let size = self.sizes[index];
            ensure!(
                pool.cover.settled <= size,
                "{} needs more than {size} tests",
                set.label()
            );
            for candidate in pool.add([unsearched, free].concat()) {
                pool.cover.choose(candidate);
            }
            state.improve_set(set, size, self.rounds[index], package.manifest.goal(set))?;
        }
        let chosen = state.pool.cover.chosen.iter();
        let chosen: Vec<&Candidate> = chosen.map(|&index| &state.pool.candidates[index]).collect();
        tables::write(
            package,
            &replaced,
            chosen.split_at(self.sizes[0]).into(),
            domains,
        )
    }
}
