//! The package's tests at a few seeds, and where they fall short by the checks that `build` makes.

use super::Scope;
use super::candidate::Candidate;
use crate::generators::rng_for;
use crate::package::Package;
use crate::package::manifest::{Manifest, TestSet};
use crate::strength::Evaluator;
use crate::strength::report::{self, Conclusion};
use crate::support::terminal::progress::Progress;
use crate::testset::audit::{self, Gap};
use crate::testset::required::Demand;
use crate::testset::summary::Summary;
use crate::testset::{self, Test};
use anyhow::Result;
use rand::RngExt;

const SEEDS: usize = 12;

/// Each seed with its tests. The package's seed comes first.
pub struct TestsAtSeeds(Vec<(u64, Vec<Test>)>);

#[derive(Default)]
pub struct Shortfalls {
    /// The core's come first, since its tests count in the full set too.
    pub scopes: Vec<Scope>,
    pub demands: Vec<Demand>,
    /// The worst of all seeds, and its reasons at the first seed that has it.
    pub conclusion: Conclusion,
    pub complaints: Vec<String>,
}

impl TestsAtSeeds {
    pub fn make(package: &Package, contest_seeds: &[u64]) -> Result<Self> {
        let mut rng = rng_for(0, "a sample of seeds");
        let mut seeds = vec![package.manifest.seed];
        seeds.resize_with(SEEDS, || rng.random());
        seeds.extend(contest_seeds);
        let bar = Progress::new("making the tests at several seeds", seeds.len());
        let mut made = Vec::new();
        for seed in seeds {
            made.push((seed, testset::make_and_discard_inputs(package, seed)?));
            bar.advance();
        }
        Ok(Self(made))
    }

    pub fn tests_of_all_seeds(&self) -> impl Iterator<Item = &Test> {
        self.0.iter().flat_map(|(_, tests)| tests)
    }

    pub fn shortfalls(&self, evaluator: &Evaluator) -> Result<Shortfalls> {
        let mut found = Shortfalls::default();
        let mut scopes = Vec::new();
        for (_, tests) in &self.0 {
            let has_extras = tests.iter().any(|test| test.is_extra);
            let sets = &TestSet::ALL[..1 + usize::from(has_extras)];
            let gaps = audit::gaps(evaluator.manifest, tests, TestSet::Full);
            let reports = evaluator.measure(tests, sets)?;
            let conclusion = Conclusion::with_audit(&gaps, &reports);
            if conclusion > found.conclusion {
                found.conclusion = conclusion;
                found.complaints = [audit::describe(&gaps), report::shortfalls(&reports)].concat();
            }
            let mut weak = Vec::new();
            for gap in gaps {
                if let Gap::Unmet(demand) = gap
                    && !found.demands.contains(&demand)
                {
                    found.demands.push(demand);
                    weak.push((demand.set, demand.subtask));
                }
            }
            for report in &reports {
                let shortfalls = report.shortfalls_in_detail().into_iter();
                weak.extend(shortfalls.map(|shortfall| (report.set, shortfall.subtask)));
            }
            // A subtask that falls short in one way may pass in the others only by the luck of these seeds.
            for (_, id) in weak.iter().filter(|(_, id)| id.is_some()) {
                scopes.extend(sets.iter().map(|&set| (set, *id)));
            }
            scopes.extend(weak);
        }
        scopes.sort_by_key(|&(set, id)| (set, id.is_none(), id));
        scopes.dedup();
        found.scopes.extend(
            scopes
                .into_iter()
                .map(|(set, subtask)| Scope { set, subtask }),
        );
        Ok(found)
    }

    pub fn add(&mut self, manifest: &Manifest, set: TestSet, candidate: &Candidate) {
        for (seed, tests) in &mut self.0 {
            let name = format!("new test {}", tests.len() + 1);
            let input = candidate.input(*seed);
            let subtasks = manifest.subtasks_of(&input.counts());
            let mut test = Test::unplanned(name, Summary::of(&input), &input.to_bytes(), subtasks);
            test.is_extra = set == TestSet::Full;
            tests.push(test);
            tests.sort_by_key(|test| test.is_extra);
        }
    }

    pub fn move_to_the_core(&mut self, name: &str) {
        for (_, tests) in &mut self.0 {
            for test in tests.iter_mut().filter(|test| test.name == name) {
                test.is_extra = false;
            }
            tests.sort_by_key(|test| test.is_extra);
        }
    }
}
