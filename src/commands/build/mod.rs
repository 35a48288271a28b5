pub mod contest;
mod privacy;
mod summary;

use super::output_folder::OutputFolder;
use super::{BrowserChoice, Seed, unlisted};
use crate::formats::FORMATS;
use crate::formats::contents::{self, Contents};
use crate::formats::export::StatementPdf;
use crate::formats::format::Format;
use crate::formats::output_names::{OVERVIEW, PROBE_COPY};
use crate::formats::probe::Probe;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::strength::{Evaluator, measured, report};
use crate::support::error::refuse_if_any;
use crate::support::output::Output;
use crate::support::terminal::{FAINT, STRONG, note, say, warn};
use crate::support::words::{counted, size};
use crate::support::{files, interrupt};
use crate::testset::{self, Draw, Test, audit, lock, required};
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

const ALL: &str = "all";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers build
  leftovers build --format hydro --contest --out secret
  leftovers build --update-lock     after changing the tests on purpose")]
pub struct Build {
    /// The judge to write for
    #[arg(long, value_name = "F", default_value = FORMATS[0].name)]
    #[arg(value_parser = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name).chain([ALL])))]
    format: String,
    /// Secret tests: a new seed, kept in the output folder, which is made private; numbered tests; no editorial
    #[arg(long, conflicts_with_all = ["seed", "update_lock"])]
    contest: bool,
    #[command(flatten)]
    seed: Seed,
    /// Where the archive and the unpacked tests go
    #[arg(long, value_name = "DIR", default_value = super::OUT, value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// Accept the tests as they now are, and rewrite tests/checksums.lock
    #[arg(long)]
    update_lock: bool,
    /// Give every judge only the core, the tests that fit any judge's caps
    #[arg(long)]
    core: bool,
    /// Give all tests, and only warn of the judge's default caps, for a site that has raised them
    #[arg(long)]
    ignore_caps: bool,
    /// Only warn if the tests fall short of the goal or the audit
    #[arg(long)]
    allow_weak: bool,
    #[command(flatten)]
    browser: BrowserChoice,
}

/// Refuses if there are any problems, or only warns of them if the user has waived them.
fn require_none(problems: &[String], is_waived: bool, headline: &str, topic: &str) -> Result<()> {
    if !is_waived {
        return refuse_if_any(headline, problems);
    }
    problems
        .iter()
        .for_each(|problem| warn(format_args!("{topic}: {problem}")));
    Ok(())
}

/// An archive to write.
struct Wanted {
    format: &'static Format,
    set: TestSet,
    name: String,
    role: Role,
}

/// SYZOJ gets two archives, since it waives its caps for most setters.
#[derive(PartialEq)]
enum Role {
    Only,
    /// The full set, which is to be tried first.
    BeforeTheCore,
    Fallback,
}

impl Build {
    /// In the order in which they are told of.
    fn archives(&self, package: &Package) -> Vec<Wanted> {
        let has_extras = package.manifest.test_sets().contains(&TestSet::Full);
        let is_chosen = |format: &&Format| [format.name, ALL].contains(&self.format.as_str());
        let mut archives = Vec::new();
        for format in FORMATS.iter().filter(is_chosen) {
            let is_capped = format.caps_tests && !self.ignore_caps;
            let full_archive = format
                .full_archive()
                .filter(|_| is_capped && has_extras && !self.core);
            let role = if full_archive.is_some() {
                Role::Fallback
            } else {
                Role::Only
            };
            archives.extend(full_archive.map(|name| Wanted {
                format,
                set: TestSet::Full,
                name,
                role: Role::BeforeTheCore,
            }));
            archives.push(Wanted {
                format,
                set: if self.core || is_capped {
                    TestSet::Core
                } else {
                    TestSet::Full
                },
                name: format.archive(),
                role,
            });
        }
        archives
    }

    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let mut seed = self.seed.or_default(package);
        ensure!(
            seed == manifest.seed || !self.update_lock,
            "the lock covers only the seed in problem.toml; leave out --seed"
        );
        let mut output = Output::open(&self.out)?;
        let mut warnings = unlisted::warnings(package)?;
        if self.contest {
            seed = contest::kept_seed(&self.out)?.map_or_else(contest::new_seed, Ok)?;
            warnings.extend(privacy::protect(&self.out, &mut output)?);
        }
        let draw = Draw {
            seed,
            is_contest: self.contest,
        };
        let archives = self.archives(package);
        // The archive to upload is the one with the most tests.
        let sets = archives.iter().map(|archive| archive.set);
        let unpacked = sets.fold(TestSet::Core, TestSet::max);

        let contents = Contents::make(package, draw, |test, input| {
            if unpacked == TestSet::Full || !test.is_extra {
                let name = contents::unpacked_input_name(test);
                output.stage_recorded(&name, input, test.input_sha256.clone())?;
            }
            Ok(())
        })?;
        let tests = &contents.tests;
        self.check(package, draw, tests)?;

        for (name, bytes) in contents.unpacked_beside_inputs(testset::of_set(tests, unpacked)) {
            output.stage_recorded(&name, &bytes, files::sha256(&bytes))?;
        }
        let pdf = StatementPdf::printed_by(self.browser.named());
        let mut uploads = Vec::new();
        for archive in &archives {
            let words = self.stage_archive(archive, &contents, &pdf, &output)?;
            let strength = measured::in_words(package, tests, archive.set);
            uploads.push(format!("{words}\n  {strength}"));
        }
        for (name, bytes) in contents.for_the_jury()? {
            output.stage(&name, &bytes)?;
        }
        let mut advice = Vec::new();
        if let Some(probe) = Probe::of(package)? {
            advice.push(summary::probe_advice(
                probe.score,
                &self.out.join(PROBE_COPY),
            ));
        }
        let overview = self.out.join(OVERVIEW);
        advice.push(format!(
            "{} describes each test. Do not publish it.",
            overview.display()
        ));
        advice.push("`leftovers statement --pdf` writes the statement as web pages and PDFs, and the editorials.".into());
        let mut folder = OutputFolder::read(package, &self.out);
        let names: Vec<&str> = archives
            .iter()
            .map(|archive| archive.name.as_str())
            .collect();
        warnings.extend(folder.stage_seeds(&output, draw, &names)?);
        let new_lock = self
            .update_lock
            .then(|| lock::prepare_update(package, tests));
        let new_lock = new_lock.transpose()?;
        let written = output.commit()?;
        if let Some(new_lock) = new_lock {
            new_lock.commit()?;
            note(format_args!("wrote {}", package.files.describe(lock::LOCK)));
        }

        let widest = testset::of_set(tests, unpacked);
        let said = say!(
            "{}\n\n{}\n\n{}\n{}, each valid and with an answer that is proved right.\n\n{}",
            uploads.join("\n\n"),
            summary::seed(package, draw, &self.out),
            summary::subtask_table(package, widest),
            counted(widest.len(), "test"),
            advice.join("\n")
        );
        warnings.iter().for_each(warn);
        folder.report(&written, Some(&contents));
        // The files are in place, so the build has not failed, even if nobody reads of it.
        if let Err(error) = said
            && error.kind() != std::io::ErrorKind::BrokenPipe
        {
            warn(format_args!(
                "the build is done, but its summary was not printed: {error}"
            ));
        }
        Ok(())
    }

    /// The audit, the lock and the goal.
    fn check(&self, package: &Package, draw: Draw, tests: &[Test]) -> Result<()> {
        let manifest = &package.manifest;
        audit::require_scorable(manifest, tests)?;
        let headline = "the test set is unfit (--allow-weak builds all the same):";
        require_none(
            &[
                audit::weaknesses(manifest, tests),
                required::all(manifest, tests),
            ]
            .concat(),
            self.allow_weak,
            headline,
            "unfit",
        )?;
        if draw.seed == manifest.seed && !draw.is_contest && !self.update_lock {
            lock::check(package, tests)?;
        }
        let evaluator = Evaluator::new(package)?;
        let reports = evaluator.measure(tests, manifest.test_sets())?;
        let headline = "the tests are too weak (`leftovers strength` shows each miss; --allow-weak builds all the same):";
        require_none(
            &report::shortfalls(&reports),
            self.allow_weak,
            headline,
            "too weak",
        )?;
        reports
            .iter()
            .find_map(report::Report::doubt)
            .into_iter()
            .for_each(warn);
        Ok(())
    }

    /// Returns what to tell the user about it.
    fn stage_archive(
        &self,
        archive: &Wanted,
        contents: &Contents,
        pdf: &StatementPdf,
        output: &Output,
    ) -> Result<String> {
        interrupt::check()?;
        let Wanted { format, name, .. } = archive;
        let manifest = &contents.package.manifest;
        let judge = format.judge;
        let tests = testset::of_set(&contents.tests, archive.set);
        let (zip, bundle) = contents.archive(format, tests, pdf)?;
        output.stage(name, &zip)?;
        if archive.role != Role::BeforeTheCore {
            let excess = (format.caps)(&bundle.footprint, &manifest.resources);
            if !excess.is_empty() {
                let mut ways = format.ways_within_caps(&bundle.footprint, &manifest.resources);
                ways.extend(
                    ways.is_empty()
                        .then(|| "lower the limits in problem.toml".into()),
                );
                let headline = format!(
                    "{judge} would not take this archive. To keep within its caps, {}.\nIf your site has raised them, give --ignore-caps. The archive has:",
                    ways.join(";\nor ")
                );
                require_none(&excess, self.ignore_caps, &headline, judge)?;
            }
            for (name, bytes) in &bundle.beside {
                output.stage(name, bytes)?;
            }
        }
        let file = format!(
            "{STRONG}{}{STRONG:#} {FAINT}({}){FAINT:#}",
            self.out.join(name).display(),
            size(zip.len() as u64)
        );
        let (held, planned) = (tests.len(), manifest.tests.len());
        let contents = match held == planned {
            true => format!("It holds the full set of {held} tests."),
            false => format!("It holds the core, {held} of the {planned} tests."),
        };
        let mut lines = match archive.role {
            Role::Fallback => vec![
                format!("If {judge} refuses that for having too many files, upload {file}."),
                contents,
            ],
            _ => vec![
                format!("Upload {file} to {judge}. {contents}"),
                bundle.instructions,
            ],
        };
        if held < planned && archive.role == Role::Only && !self.core {
            lines.push(format!("{judge} limits the number of tests. If your site has raised the limit, --ignore-caps gives all."));
        }
        Ok(lines.join("\n").replace('\n', "\n  "))
    }
}
