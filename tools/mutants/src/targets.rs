//! The wrong programs that the search tries to catch, each with the tests that may count as catching it.

use crate::best_of::{self, BEST_OF_SEEDS, Batches};
use crate::candidate::Candidate;
use crate::harness::Harness;
use crate::rows::{self, LARGE_STEPS};
use crate::weights::{self, Kind, Scope};
use crate::witness::{Domain, Witnesses};
use leftovers::generators::row::Row;
use leftovers::generators::{Rng, rng_for};
use leftovers::package::manifest::TestSet;
use leftovers::reference::{STEPS, pack};
use leftovers::strength::greedy::{Greedy, Trials};
use leftovers::strength::wrong_orders::{self, LosingInputs};
use leftovers::strength::{Evaluator, family};
use leftovers::support::parallel;
use leftovers::validators::input::{BOX_SIZES, Counts};
use rand::RngExt;
use std::collections::{BTreeMap, HashMap};

/// Edits are made of this many right orders more than `strength` has.
const OTHER_ORDERS: usize = 24;
/// A wrong edit of those nearly always fails one of this many inputs.
const OTHER_EDIT_INPUTS: usize = 3000;
/// The core, or the large tests alone, cannot catch them all, so a sample tells how they do.
const CORE_BEST_OF_SEEDS: u64 = 1000;

#[derive(Clone)]
pub enum Subject {
    Mutant(usize),
    Greedy(Greedy),
    BestOf(u64),
    /// Met by a dense test on which boxes of this capacity run out on such a dish, or not at all.
    WayToRunOut(usize, Option<usize>),
    /// Met by a medium row, which the audit's rule on orders of magnitude needs.
    MediumTest,
}

#[derive(Clone)]
pub struct Target {
    pub subject: Subject,
    pub kind: Kind,
    pub scope: Scope,
    /// How many wrong programs it stands for.
    pub members: usize,
    /// A row that catches it, and the place of its subtask.
    pub witness: (Row, usize),
}

impl Target {
    fn new(subject: Subject, kind: Kind, domain: &Domain, row: Row) -> Self {
        Self {
            subject,
            kind,
            scope: domain.scope,
            members: 1,
            witness: (row, domain.place),
        }
    }

    pub fn for_any_test(&self) -> Self {
        Self {
            scope: Scope::Anywhere,
            ..self.clone()
        }
    }

    pub fn matters_for(&self, set: TestSet) -> bool {
        let is_beyond_sample = matches!(self.subject, Subject::BestOf(CORE_BEST_OF_SEEDS..));
        weights::aim(set, self.kind, self.scope, 1, 1).first > 0.0
            && !(set == TestSet::Core && is_beyond_sample)
    }

    /// `build` gives a test no credit among the large ones once it is small.
    pub fn may_be_caught_by(&self, test: &Candidate) -> bool {
        let is_checked = matches!(
            self.kind,
            Kind::SingleEdit | Kind::FamilyMistake | Kind::WrongOrder
        );
        test.scopes.contains(&self.scope)
            && !(is_checked && self.scope == Scope::Large && test.may_become_small())
    }
}

/// Every count is above zero, and no two are equal: a program that reads the wrong one shows it.
fn is_dense(input: &Counts) -> bool {
    let boxes = BOX_SIZES.map(|size| input.boxes[size]);
    let counts = [&input.dishes[1..], &boxes].concat();
    (0..counts.len()).all(|index| counts[index] > 0 && !counts[..index].contains(&counts[index]))
}

/// The largest dish in the last box of this capacity, if there are such boxes and none stays empty.
fn way_to_run_out(input: &Counts, capacity: usize) -> Option<usize> {
    let steps = STEPS.into_iter().zip(pack(input.dishes, input.boxes));
    let used: Vec<_> = steps
        .filter(|&(step, times)| step.1 == capacity && times > 0)
        .collect();
    let filled: u64 = used.iter().map(|(_, times)| times).sum();
    if filled < input.boxes[capacity] {
        return None;
    }
    let ((dishes, _), _) = used.last()?;
    dishes.last().copied()
}

fn random_right_order(losing_inputs: &LosingInputs, rng: &mut Rng) -> Greedy {
    let mut order = Vec::new();
    let mut done = 0;
    while order.len() < STEPS.len() {
        let step = rng.random_range(0..STEPS.len());
        if !order.contains(&step) && losing_inputs.losing_input_after(done, step).is_none() {
            order.push(step);
            done |= 1 << step;
        }
    }
    wrong_orders::completed_order(&order)
}

/// A row that catches a greedy which is known to be wrong.
fn witness_of(greedy: &Greedy, domain: &Domain) -> Row {
    if let Some((index, _)) = domain.trials.failures(greedy).next() {
        return domain.rows[index];
    }
    let pieces = rows::possible_additions(&domain.limits);
    let mut rng = rng_for(0, "rare");
    let found = (0..300).find_map(|_| {
        let random = |_| rows::random(&pieces, domain.is_large(), &mut rng);
        let rows: Vec<Row> = (0..1000).map(random).collect();
        let inputs: Vec<Counts> = rows.iter().map(|row| row.at(LARGE_STEPS)).collect();
        let (index, _) = Trials::new(&inputs).failures(greedy).next()?;
        Some(rows[index])
    });
    found.unwrap_or(domain.rows[0])
}

pub fn wrong_order(order: Greedy, domain: &Domain) -> Target {
    let witness = witness_of(&order, domain);
    Target::new(Subject::Greedy(order), Kind::WrongOrder, domain, witness)
}

fn greedies(evaluator: &Evaluator, others: &[family::Variant], domain: &Domain) -> Vec<Target> {
    let harmless = evaluator
        .harmless_by_the_lock(&domain.limits)
        .unwrap_or_default();
    let own = evaluator.family.iter().zip(harmless);
    let own = own.filter(|(_, harmless)| !**harmless);
    let own = own.map(|(variant, _)| (variant, [Kind::FamilyMistake, Kind::SingleEdit]));
    let others = others.iter();
    let others = others.map(|variant| (variant, [Kind::OtherMistake, Kind::OtherEdit]));
    let mut members: BTreeMap<_, usize> = BTreeMap::new();
    for (variant, kinds) in own.chain(others) {
        let kind = kinds[usize::from(variant.kind().is_single_edit())];
        let steps = variant.greedy.without_useless_steps(&domain.limits).0;
        *members.entry((kind, steps)).or_default() += 1;
    }
    let few = Trials::new(&domain.inputs[..OTHER_EDIT_INPUTS.min(domain.inputs.len())]);
    let found = parallel::map(&Vec::from_iter(members), |&((kind, ref steps), members)| {
        let greedy = Greedy(steps.clone());
        let witness = match kind {
            Kind::SingleEdit | Kind::FamilyMistake => witness_of(&greedy, domain),
            _ => domain.rows[few.failures(&greedy).next()?.0],
        };
        let target = Target::new(Subject::Greedy(greedy), kind, domain, witness);
        Some(Target { members, ..target })
    });
    found.into_iter().flatten().collect()
}

fn best_of_programs(narrow: &[Row], domain: &Domain) -> Vec<Target> {
    let inputs: Vec<Counts> = narrow.iter().map(|row| row.at(LARGE_STEPS)).collect();
    let batches = Batches::new(&inputs);
    let seeds = if domain.is_large() {
        CORE_BEST_OF_SEEDS
    } else {
        BEST_OF_SEEDS
    };
    let found = parallel::map(&Vec::from_iter(0..seeds), |&seed| {
        let witness = narrow[batches.failures(&best_of::program(seed)).next()?];
        Some(Target::new(
            Subject::BestOf(seed),
            Kind::BestOfMany,
            domain,
            witness,
        ))
    });
    found.into_iter().flatten().collect()
}

fn ways_to_run_out(domain: &Domain) -> Vec<Target> {
    let has_all = |input: &Counts| {
        let has_boxes = BOX_SIZES.iter().all(|&size| input.boxes[size] > 0);
        has_boxes && !input.dishes[1..].contains(&0)
    };
    let mut witnesses = BTreeMap::new();
    for (input, &row) in domain.inputs.iter().zip(&domain.rows) {
        if !has_all(input) {
            continue;
        }
        for capacity in BOX_SIZES {
            let way = (capacity, way_to_run_out(input, capacity));
            witnesses.entry(way).or_insert(row);
        }
    }
    let target = |((capacity, dish), row)| {
        Target::new(
            Subject::WayToRunOut(capacity, dish),
            Kind::WayToRunOut,
            domain,
            row,
        )
    };
    witnesses.into_iter().map(target).collect()
}

/// All but the wrong orders, which are too many, and are checked as the search goes.
pub fn all(
    evaluator: &Evaluator,
    witnesses: &Witnesses,
    narrow: &[Row],
    harness: &Harness,
) -> Vec<Target> {
    let widest = witnesses.widest_small_subtask();
    let mut rng = rng_for(0, "orders");
    let order = |_| {
        (
            "another",
            random_right_order(&widest.losing_inputs, &mut rng),
        )
    };
    let others =
        family::variants_of_orders(&Vec::from_iter((0..OTHER_ORDERS).map(order)), usize::MAX);

    let mut targets = Vec::new();
    for domain in &witnesses.0 {
        let mut own = greedies(evaluator, &others, domain);
        for (id, program) in harness.mutants.iter().map(|mutant| mutant.0).enumerate() {
            if !program.is_kept_out
                && let Some(index) = domain.witnesses[id]
            {
                let target = Target::new(
                    Subject::Mutant(id),
                    Kind::Mutant,
                    domain,
                    domain.rows[index],
                );
                if domain.is_large() && widest.witnesses[id].is_none() {
                    targets.push(target.for_any_test());
                }
                own.push(target);
            }
        }
        if domain.place == widest.place {
            targets.extend(
                best_of_programs(narrow, domain)
                    .iter()
                    .map(Target::for_any_test),
            );
            targets.extend(own.iter().map(Target::for_any_test));
        }
        if domain.is_large() {
            let scaled: Vec<Row> = narrow.iter().take(1000).map(rows::scaled).collect();
            targets.extend(best_of_programs(&scaled, domain));
            targets.push(Target::new(
                Subject::MediumTest,
                Kind::MediumTest,
                domain,
                domain.rows[0],
            ));
        }
        targets.extend(own);
        targets.extend(ways_to_run_out(domain));
    }
    targets
}

/// For each subject, the places of the tests whose every draw catches it.
pub fn catching_tests(
    subjects: &[&Subject],
    tests: &[&Candidate],
    harness: &Harness,
) -> Vec<Vec<usize>> {
    let mut by_mutant: HashMap<usize, Vec<usize>> = HashMap::new();
    for is_wide in [false, true] {
        let ids = subjects.iter().filter_map(|subject| match **subject {
            Subject::Mutant(id) if harness.mutants[id].0.switches_at_large_n() == is_wide => {
                Some(id)
            }
            _ => None,
        });
        let mut ids: Vec<usize> = ids.collect();
        ids.sort_unstable();
        ids.dedup();
        let groups = tests.iter().map(|test| {
            if is_wide {
                &test.for_wide_mutants[..]
            } else {
                &test.for_mutants[..]
            }
        });
        let failed = harness.failed_groups(&ids, &groups.collect::<Vec<_>>());
        by_mutant.extend(ids.into_iter().zip(failed));
    }

    // Most tests are out after their first draw.
    let firsts: Vec<Counts> = tests.iter().map(|test| test.for_greedies[0]).collect();
    let firsts = Trials::new(&firsts);
    let catching = |greedy: &Greedy| {
        let catches = |test: &Candidate| {
            let draws = test.for_greedies.len();
            draws == 1 || test.trials.failures(greedy).count() == draws
        };
        let places = firsts.failures(greedy).map(|(place, _)| place);
        places.filter(|&place| catches(tests[place])).collect()
    };
    // A best-of program costs a hundred greedies, so it skips the tests that cannot be narrow.
    let mut draws = Vec::new();
    let mut owners = Vec::new();
    for (place, test) in tests.iter().enumerate().filter(|(_, test)| test.is_narrow) {
        draws.extend(&test.for_mutants);
        owners.resize(draws.len(), place);
    }
    let draws = Batches::new(&draws);
    let catching_best_of = |seed: u64| {
        if owners.is_empty() {
            return Vec::new();
        }
        let program = best_of::program(seed);
        let failed: Vec<usize> = draws.failures(&program).map(|draw| owners[draw]).collect();
        let whole = failed.chunk_by(|a, b| a == b);
        let whole = whole.filter(|places| places.len() == tests[places[0]].for_mutants.len());
        whole.map(|places| places[0]).collect()
    };
    let meeting = |meets: &dyn Fn(&Candidate) -> bool| {
        (0..tests.len())
            .filter(|&place| meets(tests[place]))
            .collect()
    };
    parallel::map(subjects, |subject| match subject {
        Subject::Mutant(id) => by_mutant[id].clone(),
        Subject::Greedy(greedy) => catching(greedy),
        Subject::BestOf(seed) => catching_best_of(*seed),
        Subject::MediumTest => meeting(&Candidate::is_medium),
        Subject::WayToRunOut(capacity, dish) => meeting(&|test| {
            let mut inputs = test.for_mutants.iter();
            inputs.all(|input| is_dense(input) && way_to_run_out(input, *capacity) == *dish)
        }),
    })
}

/// Each pair of a test and a target that it catches, by their places.
pub fn catching_pairs(
    tests: &[&Candidate],
    targets: &[&Target],
    harness: &Harness,
) -> Vec<(usize, usize)> {
    let sort = |place: usize| (&tests[place].scopes, tests[place].may_become_small());
    let mut places: Vec<usize> = (0..tests.len()).collect();
    places.sort_by_key(|&place| sort(place));
    let mut catches = Vec::new();
    for batch in places.chunk_by(|&a, &b| sort(a) == sort(b)) {
        let tried = (0..targets.len()).filter(|&id| targets[id].may_be_caught_by(tests[batch[0]]));
        let tried: Vec<usize> = tried.collect();
        let subjects: Vec<&Subject> = tried.iter().map(|&id| &targets[id].subject).collect();
        let own: Vec<&Candidate> = batch.iter().map(|&place| tests[place]).collect();
        for (id, row) in tried
            .into_iter()
            .zip(catching_tests(&subjects, &own, harness))
        {
            catches.extend(row.into_iter().map(|place| (batch[place], id)));
        }
    }
    catches
}
