//! `build`: makes and checks the tests, and writes the judges' archives.

mod archives;
mod summary;

use super::advice::Advice;
use super::{BrowserChoice, OutChoice, Seed, statement, unlisted};
use crate::commands::findings::{Findings, Level};
use crate::formats::FORMATS;
use crate::formats::contents::{self, Contents};
use crate::formats::format::Format;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, is_page};
use crate::formats::selection::{ArchiveOptions, PlannedArchive};
use crate::output::contest::Contest;
use crate::output::record::Record;
use crate::output::staging::Output;
use crate::output::{find_contests, holds_contest, secret};
use crate::package::manifest::TestSet;
use crate::package::{Files, MANIFEST, Package};
use crate::statement::editorial;
use crate::strength::Evaluator;
use crate::strength::report::{self, Conclusion};
use crate::support::error::refuse_if_any;
use crate::support::files::Replacement;
use crate::support::terminal::{ReaderLeft, say, warn};
use crate::testset::{self, SeedChoice, audit, lock};
use anyhow::{Result, bail, ensure};
use archives::StagedArchive;
use clap::builder::PossibleValuesParser;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

const ALL: &str = "all";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers build
  leftovers build --format hydro --contest --out secret
  leftovers build --update-lock     after changing the tests on purpose")]
pub struct Build {
    /// The judge to write for; the folder's other archives are written again too [default: a contest's own, else syzoj]
    #[arg(long, value_name = "F")]
    #[arg(value_parser = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name).chain([ALL])))]
    format: Option<String>,
    /// Begin a contest in the output folder, with secret tests; from then on the folder stays that contest's
    #[arg(long, conflicts_with = "seed")]
    contest: bool,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    out: OutChoice,
    /// Accept the tests, limits and points as they now are: in tests/checksums.lock, and in the folder's contest
    #[arg(long)]
    update_lock: bool,
    #[command(flatten)]
    options: ArchiveOptions,
    #[command(flatten)]
    browser: BrowserChoice,
}

/// Refuses if there are any problems, or only warns of them if the user has waived them.
fn refuse_or_warn(
    problems: &[impl Display],
    is_waived: bool,
    headline: &str,
    topic: &str,
) -> Result<()> {
    let mut findings = Findings::default();
    if is_waived {
        findings.extend(
            Level::Warning,
            problems.iter().map(|problem| format!("{topic}: {problem}")),
        );
    } else {
        findings.extend(Level::Problem, problems);
    }
    findings.conclude(headline)
}

/// What a build has put into the output folder.
struct Built<'a> {
    contents: Contents<'a>,
    contest: Option<Contest>,
    /// How the contest differs from what the folder held. `None` if it is new, or there is none.
    changes: Option<Vec<String>>,
    archives: Vec<StagedArchive>,
    findings: Findings,
}

impl Build {
    pub fn run(self, package: &Package) -> Result<()> {
        let folder = &self.out.folder(package);
        let built = self.write_files(package, folder)?;
        let printed = say!("{}", summary::text(&self, folder, &built));
        built.findings.warnings().iter().for_each(warn);
        // The files are in place, so the build has not failed, even if nobody reads of it.
        if let Err(error) = printed
            && !error.is::<ReaderLeft>()
        {
            warn(format_args!(
                "the build is done, but its summary was not printed: {error}"
            ));
        }
        Ok(())
    }

    fn write_files<'a>(&self, package: &'a Package, folder: &Path) -> Result<Built<'a>> {
        let mut output = Output::open(package, folder)?;
        let mut findings = Findings::default();
        findings.extend(Level::Warning, unlisted::warnings(package, folder)?);
        findings.extend(Level::Warning, editorial::warnings(package)?);
        let seed_choice = self.seed_choice(package, folder, &output.record)?;
        let is_contest = seed_choice.is_contest();
        if is_contest {
            output.keep_private()?;
            output.adopt(CONTEST_SEED);
            output.adopt(CONTEST_KEY);
        }
        let judges = self.judges(folder, &output.record, is_contest);
        let plans = PlannedArchive::for_judges(&package.manifest, &judges);
        // `judge` gives a contest on several judges the full set.
        let least = if is_contest && judges.len() > 1 {
            TestSet::Full
        } else {
            TestSet::Core
        };
        let unpacked = plans.iter().map(|plan| plan.set).fold(least, TestSet::max);
        let contents = Contents::make(package, seed_choice, unpacked, |test, input| {
            output.stage_with_checksum(
                &contents::unpacked_input_name(test),
                input,
                test.input_sha256.clone(),
            )
        })?;
        let tests = &contents.tests;
        let save = Advice::new(package, "strength --save");
        audit::require_scorable(
            &package.manifest,
            tests,
            &format!(" ({save} gives a subtask its tests)"),
        )?;
        let fit = |plan: PlannedArchive| Ok((plan.tests(package, tests)?, plan));
        let plans = plans.into_iter().map(fit).collect::<Result<Vec<_>>>()?;

        let mut contest = is_contest.then(|| Contest::of_build(&contents, &plans));
        let both = contest.as_mut().zip(output.record.contest.as_ref());
        let changes = both.map(|(contest, earlier)| contest.take_over(earlier, self.update_lock));
        self.require_accepted(changes.as_deref().unwrap_or_default(), folder)?;
        let is_weak_allowed =
            self.options.allow_weak || is_contest && judges.values().any(|judge| judge.allow_weak);
        self.check_tests(&contents, folder, is_weak_allowed)?;

        let archives = self.stage_archives(plans, &contents, &output, folder, &mut findings)?;
        let answers = contents.make_answer_and_scoring_files(testset::of_set(tests, unpacked));
        for (name, bytes) in answers.into_iter().chain(contents.jury_files()?) {
            output.stage(&name, &bytes)?;
        }
        findings.extend(
            Level::Warning,
            statement::outdated_pages(package, folder, &output.record),
        );
        let new_lock = self.prepare_lock(&contents)?;
        (output.record.judges, output.record.contest) = (judges, contest.clone());
        findings.extend(Level::Warning, output.commit(|name| !is_page(name))?);
        if let Some(new_lock) = new_lock {
            new_lock.commit()?;
            super::note_written(package.files.display_name(lock::LOCK));
        }
        Ok(Built {
            contents,
            contest,
            changes,
            archives,
            findings,
        })
    }

    fn seed_choice(&self, package: &Package, folder: &Path, record: &Record) -> Result<SeedChoice> {
        if holds_contest(folder) {
            ensure!(
                self.seed.seed.is_none(),
                "{} holds a contest, which has its own seed; give --seed another --out",
                folder.display()
            );
            let above = folder.canonicalize()?;
            let package_above = above
                .ancestors()
                .find(|above| above.join(MANIFEST).exists());
            if let (Files::Embedded(_), Some(above)) = (&package.files, package_above) {
                bail!(
                    "this would build the contest from the built-in package; give --package {}",
                    above.display()
                );
            }
            ensure!(
                !self.update_lock || self.out.out.is_some() || find_contests(package).len() < 2,
                "there are several contests, so give --out for the one to change"
            );
            return secret::read(package, folder, record.contest.as_ref());
        }
        if self.contest {
            return secret::draw(package);
        }
        let seed = self.seed.or_default(package);
        ensure!(
            seed == package.manifest.seed || !self.update_lock,
            "the lock covers only the seed in problem.toml; leave out --seed"
        );
        Ok(SeedChoice::with_named_tests(seed))
    }

    /// Whether this call asks for the judge, as against having the folder's archive written again.
    fn asks_for(&self, judge: &str) -> bool {
        [judge, ALL].contains(&self.format.as_deref().unwrap_or(FORMATS[0].name))
    }

    /// The judges that the folder will have. A contest keeps the options that are not repeated.
    fn judges(
        &self,
        folder: &Path,
        record: &Record,
        is_contest: bool,
    ) -> BTreeMap<String, ArchiveOptions> {
        let is_deleted = |format: &Format| {
            !format
                .archive_names()
                .any(|name| folder.join(name).exists())
        };
        let mut judges = BTreeMap::new();
        for format in &FORMATS {
            let stays = match &record.contest {
                // An archive may have been moved away to be uploaded.
                Some(contest) => {
                    !(self.update_lock
                        && is_deleted(format)
                        && contest
                            .judge
                            .as_ref()
                            .is_some_and(|judge| judge != format.name))
                }
                None => !is_contest && !is_deleted(format),
            };
            let earlier = record.judges.get(format.name).copied().filter(|_| stays);
            let is_asked_for = match self.format {
                None if record.contest.is_some() && !record.judges.is_empty() => earlier.is_some(),
                _ => self.asks_for(format.name),
            };
            let options = match earlier {
                _ if !is_asked_for => earlier,
                Some(earlier) if is_contest => Some(self.options.or(earlier)),
                _ => Some(self.options),
            };
            judges.extend(options.map(|options| (format.name.to_string(), options)));
        }
        judges
    }

    fn require_accepted(&self, changes: &[String], folder: &Path) -> Result<()> {
        if self.update_lock {
            return Ok(());
        }
        let headline = format!(
            "this would change the contest in {}, so nothing was written. To change it, add --update-lock.\n\
             For public tests give another --out, and for another contest --contest as well. The changes are:",
            folder.display()
        );
        refuse_if_any(&headline, changes)
    }

    /// The lock is of the public tests, so a contest's build has to make those too.
    fn prepare_lock(
        &self,
        Contents {
            package,
            seed_choice,
            tests,
            ..
        }: &Contents,
    ) -> Result<Option<Replacement>> {
        let is_contest = seed_choice.is_contest();
        if !self.update_lock || is_contest && matches!(package.files, Files::Embedded(_)) {
            return Ok(None);
        }
        let public =
            is_contest.then(|| testset::make_and_discard_inputs(package, package.manifest.seed));
        lock::prepare_update(package, public.transpose()?.as_deref().unwrap_or(tests)).map(Some)
    }

    /// The audit, the lock and the goal.
    fn check_tests(&self, contents: &Contents, folder: &Path, is_weak_allowed: bool) -> Result<()> {
        let Contents {
            package,
            seed_choice,
            tests,
            ..
        } = contents;
        let manifest = &package.manifest;
        let gaps = audit::describe(&audit::gaps(manifest, tests, TestSet::Full));
        let mut save = Advice::new(package, "strength --save");
        if holds_contest(folder) {
            save = save.with("--out").path(folder);
        }
        let ways_on =
            format!("{save} adds the tests that are missing; --allow-weak builds all the same");
        refuse_or_warn(
            &gaps,
            is_weak_allowed,
            &format!("the test set is unfit ({ways_on}):"),
            "unfit",
        )?;
        if seed_choice.seed == manifest.seed && !seed_choice.is_contest() && !self.update_lock {
            lock::check(package, tests, "this command again with --update-lock")?;
        }
        let evaluator = Evaluator::new(package)?;
        let reports = evaluator.measure(tests, manifest.test_sets())?;
        let headline = format!("{} ({ways_on}):", Conclusion::of(&reports).headline());
        refuse_or_warn(
            &report::shortfalls(&reports),
            is_weak_allowed,
            &headline,
            "too weak",
        )
    }
}
