pub mod contest;
mod earlier;
mod privacy;
mod summary;

use super::{BrowserChoice, Seed, outdated, unlisted};
use crate::formats::export::{self, Export};
use crate::formats::format::Format;
use crate::formats::judges::syzoj;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, OVERVIEW, PROBE_COPY, UNPACKED};
use crate::formats::probe::Probe;
use crate::formats::{FORMATS, zipper};
use crate::package::manifest::TestSet;
use crate::package::{NAME, Package};
use crate::strength::{Evaluator, measured, report};
use crate::support::error::refuse_if_any;
use crate::support::output::Output;
use crate::support::terminal::{FAINT, STRONG, note, say, warn};
use crate::support::words::{counted, size};
use crate::support::{files, interrupt};
use crate::testset::{self, Draw, Test, audit, lock, overview, required};
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use std::cell::OnceCell;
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

        let (tests, inputs) = testset::make(package, draw, |test, input| {
            if unpacked == TestSet::Full || !test.is_extra {
                stage_unpacked(test, input, &output)?;
            }
            zipper::compress(input)
        })?;
        self.check(package, draw, &tests)?;

        let pdf = OnceCell::new();
        let browser = self.browser.named();
        let export = |set: TestSet| Export {
            package,
            tests: testset::of_set(&tests, set),
            is_contest: self.contest,
            browser: browser.as_deref(),
            pdf: &pdf,
        };
        let scoring = syzoj::data_yml(&export(unpacked)).into_bytes();
        output.stage_recorded(
            &format!("{UNPACKED}/{}", syzoj::CONFIG),
            &scoring,
            files::sha256(&scoring),
        )?;
        let mut uploads = Vec::new();
        let mut written = Vec::new();
        for archive in &archives {
            let (words, differs) =
                self.stage_archive(archive, &export(archive.set), &inputs, &output)?;
            let strength = measured::in_words(package, &tests, archive.set);
            uploads.push(format!("{words}\n  {strength}"));
            written.push((archive.name.clone(), differs));
        }
        let mut advice = Vec::new();
        if let Some(probe) = Probe::of(package)? {
            output.stage(PROBE_COPY, probe.source.as_bytes())?;
            advice.push(summary::probe_advice(
                probe.score,
                &self.out.join(PROBE_COPY),
            ));
        }
        let page = overview::page(manifest, &tests, summary::origin(package, draw))?;
        output.stage(OVERVIEW, page.as_bytes())?;
        let overview = self.out.join(OVERVIEW);
        advice.push(format!(
            "{} describes each test. Do not publish it.",
            overview.display()
        ));
        advice.push("`leftovers statement --pdf` writes the statement as web pages and PDFs, and the editorials.".into());
        if self.contest {
            output.stage(CONTEST_SEED, format!("{seed}\n").as_bytes())?;
            output.stage(CONTEST_KEY, contest::key(package, &tests).as_bytes())?;
        }
        warnings.extend(earlier::warnings(package, &self.out, &tests, &written));
        warnings.extend(outdated::warnings(package, &output, &self.out)?);
        let new_lock = self
            .update_lock
            .then(|| lock::prepare_update(package, &tests));
        let new_lock = new_lock.transpose()?;
        output.commit()?;
        if let Some(new_lock) = new_lock {
            new_lock.commit()?;
            note(format_args!("wrote {}", package.files.describe(lock::LOCK)));
        }

        let widest = testset::of_set(&tests, unpacked);
        let said = say!(
            "{}\n\n{}\n\n{}\n{}, each valid and with an answer that is proved right.\n\n{}",
            uploads.join("\n\n"),
            summary::seed(package, draw, &self.out),
            summary::subtask_table(package, widest),
            counted(widest.len(), "test"),
            advice.join("\n")
        );
        warnings.iter().for_each(warn);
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

    /// Returns what to tell the user about it, and whether it differs from the one that is there.
    fn stage_archive(
        &self,
        archive: &Wanted,
        export: &Export,
        inputs: &[zipper::Compressed],
        output: &Output,
    ) -> Result<(String, bool)> {
        interrupt::check()?;
        let Wanted { format, name, .. } = archive;
        let manifest = &export.package.manifest;
        let judge = format.judge;
        let mut bundle = (format.write)(export)?;
        let zip = zipper::zip(&bundle.entries, inputs)?;
        let differs = output.stage(name, &zip)?;
        if archive.role != Role::BeforeTheCore {
            bundle.footprint.zipped_bytes = zip.len() as u64;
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
                output.stage(&format!("{NAME}-{}-{name}", format.name), bytes)?;
            }
        }
        let file = format!(
            "{STRONG}{}{STRONG:#} {FAINT}({}){FAINT:#}",
            self.out.join(name).display(),
            size(zip.len() as u64)
        );
        let (held, planned) = (export.tests.len(), manifest.tests.len());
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
        let words = lines.join("\n").replace('\n', "\n  ");
        Ok((words, differs))
    }
}

fn stage_unpacked(test: &Test, input: &[u8], output: &Output) -> Result<()> {
    let (input_name, answer_name) = export::file_names(test);
    let answer = test.answer_file();
    output.stage_recorded(
        &format!("{UNPACKED}/{input_name}"),
        input,
        test.input_sha256.clone(),
    )?;
    output.stage_recorded(
        &format!("{UNPACKED}/{answer_name}"),
        &answer,
        files::sha256(&answer),
    )
}
