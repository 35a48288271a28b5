//! `strength`: runs thousands of wrong programs on the tests, and reports how many are caught.

use super::note_written;
use super::test_choice::{ByDefault, TestChoice, Tests, announce_archive};
use crate::formats::read::archive::Archive;
use crate::formats::selection::judges_short_of_room;
use crate::output::{self, secret};
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::manifest::TestSet;
use crate::strength::additions::{self, Additions};
use crate::strength::report::{self, Conclusion, Report};
use crate::strength::{Evaluator, proof_lock};
use crate::support::error::refuse_if_any;
use crate::support::terminal::{STRONG, note, say};
use crate::support::words::{counted, printable};
use crate::testset::{self, Test, audit};
use anyhow::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers strength
  leftovers strength --save      after adding a subtask
  leftovers strength --archive my-tests.zip
  leftovers strength --seed 1 --seeds 100")]
pub struct Strength {
    #[command(flatten)]
    tests: TestChoice,
    /// Measure this many seeds in a row, and print one line for each
    #[arg(long, value_name = "COUNT", conflicts_with_all = ["archive", "contest", "out"], value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    /// Also list each wrong program that wins a subtask, with an input on which it is wrong
    #[arg(long, conflicts_with = "seeds")]
    misses: bool,
    /// Add a few tests to the package, so that the audit and the goals hold; new limits may need z3
    #[arg(long, conflicts_with_all = ["archive", "seed", "seeds", "misses"])]
    save: bool,
}

impl Strength {
    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let chosen = &self.tests.choose(package, ByDefault::Public)?;
        if self.save {
            return save(package, chosen);
        }
        if self.seeds.is_none() {
            chosen.announce();
        }
        chosen.note_if_package_has_changed(package);
        let seed = chosen.seed_choice(package)?.seed;
        let evaluator = Evaluator::new(package)?;
        if let Some(count) = self.seeds {
            return measure_seeds(package, &evaluator, seed, count);
        }
        if let Some(path) = &self.tests.archive {
            let archive = Archive::open(path, manifest)?;
            announce_archive(&archive, path);
            // It is held to the least that `build` ships.
            let reports = measure_with_counterexamples(
                &evaluator,
                &archive.tests(manifest)?,
                &[TestSet::Core],
            )?;
            return print_and_require_goal(&reports, self.misses);
        }
        let tests = testset::make_and_discard_inputs(package, seed)?;
        let sets = manifest.test_sets();

        let reports = measure_with_counterexamples(&evaluator, &tests, sets)?;
        print_and_require_goal(&reports, self.misses)
    }
}

/// The seed of the chosen contest, or else those of all contests that are found.
fn contest_seeds(package: &Package, chosen: &Tests) -> Result<Vec<u64>> {
    let folders = match chosen {
        Tests::Contest(folder, _) => vec![folder.clone()],
        _ => output::find_contests(package),
    };
    let seed = |folder: &std::path::PathBuf| {
        note(printable(&format!(
            "covering the seed of the contest in {}",
            folder.display()
        )));
        Ok(secret::read(package, folder, None)?.seed)
    };
    folders.iter().map(seed).collect()
}

fn save(package: &Package, chosen: &Tests) -> Result<()> {
    // A package that cannot be written should not cost a search first.
    drop(Edit::new(package)?);
    let seeds = contest_seeds(package, chosen)?;
    let z3 = which::which(super::prove::default_z3()).ok();
    let mut evaluator = Evaluator::new(package)?;
    let has_new_proofs = evaluator.complete_proofs(z3.as_deref())?;
    let additions = additions::find(package, &evaluator, &seeds, z3.as_deref())?;
    if additions.conclusion == Conclusion::Missed {
        return refuse_if_any(
            "nothing was saved, since no test was found that closes these gaps (the limits may allow none):",
            &additions.complaints,
        );
    }
    let has_changes = !additions.new.is_empty() || !additions.moved.is_empty();
    let mut edit = Edit::new(package)?;
    additions.write(&mut edit)?;
    if has_new_proofs {
        proof_lock::update(package, &evaluator.records())?;
        note_written(package.files.display_name(proof_lock::PROOF_LOCK));
    }
    edit.commit()?.iter().for_each(note_written);
    // With any edit that was made during the search.
    let saved = &Package::load(package.files.clone(), &[])?;
    let tests = testset::make_and_discard_inputs(saved, saved.manifest.seed)?;
    let evaluator = Evaluator::new(saved)?;
    if has_changes {
        print_additions(saved, &evaluator, &tests, &additions)?;
    }
    refuse_if_any(
        &format!("{}:", additions.conclusion.headline()),
        &additions.complaints,
    )?;
    let reports = evaluator.measure(&tests, saved.manifest.test_sets())?;
    let gaps = audit::describe(&audit::gaps(&saved.manifest, &tests, TestSet::Full));
    refuse_if_any(
        "the package was edited during the search and now falls short, so run this again:",
        &[gaps, report::shortfalls(&reports)].concat(),
    )?;
    if has_changes {
        say!(
            "The audit and the goals hold. Now run {}.",
            chosen.advice_to_update(package)
        )
    } else {
        say!("Nothing is missing: the audit and the goals hold.")
    }
}

fn print_additions(
    package: &Package,
    evaluator: &Evaluator,
    tests: &[Test],
    Additions {
        new: added, moved, ..
    }: &Additions,
) -> Result<()> {
    let in_core = added
        .iter()
        .filter(|(set, _)| *set == TestSet::Core)
        .count();
    say!(
        "Added {}, {in_core} of them to the core.",
        counted(added.len(), "test")
    )?;

    if !moved.is_empty() {
        say!(
            "Moved {} to the core: {}.",
            counted(moved.len(), "test"),
            moved.join(", ")
        )?;
    }

    for (format, fitted) in judges_short_of_room(package, tests)? {
        let reports = evaluator.measure(&fitted.kept, &[TestSet::Core])?;
        let (judge, kept) = (format.judge, fitted.kept.len());
        let core = kept + fitted.left_out.len();
        let result = match Conclusion::of(&reports) {
            Conclusion::Met => "still meet the core's goal",
            Conclusion::Unknown => "are not known to meet the core's goal",
            Conclusion::Missed => "miss the core's goal, so `build` will ask you to raise the cap",
        };
        say!(
            "{judge}'s default caps leave room for {kept} of the core's {core} tests, which {result}."
        )?;
    }
    Ok(())
}

fn measure_with_counterexamples<'a>(
    evaluator: &'a Evaluator,
    tests: &[Test],
    sets: &[TestSet],
) -> Result<Vec<Report<'a>>> {
    let mut reports = evaluator.measure(tests, sets)?;
    evaluator.spot_check_proof_lock()?;
    for result in reports.iter_mut().flat_map(|report| &mut report.subtasks) {
        evaluator.find_counterexamples(result, None)?;
    }
    Ok(reports)
}

fn measure_seeds(package: &Package, evaluator: &Evaluator, first: u64, count: u32) -> Result<()> {
    let manifest = &package.manifest;
    evaluator.spot_check_proof_lock()?;
    let (mut problems, mut conclusion) = (Vec::new(), Conclusion::Met);
    for seed in (0..count).map(|offset| first.wrapping_add(offset.into())) {
        let tests = testset::make_and_discard_inputs(package, seed)?;
        let reports = evaluator.measure(&tests, manifest.test_sets())?;
        let gaps = audit::describe(&audit::gaps(manifest, &tests, TestSet::Full));
        conclusion = conclusion.max(Conclusion::with_audit(&gaps, &reports));
        let found = [report::shortfalls(&reports), gaps];
        problems.extend(
            found
                .concat()
                .into_iter()
                .map(|problem| format!("seed {seed}: {problem}")),
        );
        let figures = |report: &Report| {
            let total = report.total();
            let share = total.percentage();
            let unknown = match Conclusion::of(std::slice::from_ref(report)) {
                Conclusion::Unknown => ", and not all is known",
                Conclusion::Met | Conclusion::Missed => "",
            };
            format!(
                "{} caught, {} missed ({share}){unknown}",
                total.caught, total.missed
            )
        };
        let figures: Vec<String> = reports.iter().rev().map(figures).collect();
        say!("seed {seed}: {}", figures.join("; in the core, "))?;
    }
    refuse_if_any(&format!("{}:", conclusion.headline()), &problems)?;
    say!("The goal is met with {}.", counted(count as usize, "seed"))
}

/// Prints the results, and then the details. Refuses unless the reports are known to meet their goals.
pub fn print_and_require_goal(reports: &[Report], lists_misses: bool) -> Result<()> {
    let mut results = Vec::new();
    let mut details = Vec::new();
    for report in reports.iter().rev() {
        let name = if reports.len() > 1 {
            report.set.label()
        } else {
            "these tests"
        };
        results.push(report.result(name));
        details.push(format!("{STRONG}On {name}{STRONG:#}\n{}", report.tables()));
        if lists_misses {
            details.push(report.misses().join("\n"));
        }
    }
    if !lists_misses && reports.iter().any(|report| report.total().missed > 0) {
        details.push("--misses lists the missed programs.".into());
    }
    details.retain(|part| !part.is_empty());
    say!(
        "{}\n\n{}\n\n{}",
        results.join("\n"),
        report::KEY,
        details.join("\n\n")
    )?;
    let headline = Conclusion::of(reports).headline();
    refuse_if_any(&format!("{headline}:"), &report::shortfalls(reports))
}
