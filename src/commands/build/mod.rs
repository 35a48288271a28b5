pub mod contest;
mod earlier;
mod summary;

use super::{BrowserChoice, Seed};
use crate::error::refuse_if_any;
use crate::formats::export::{self, Export};
use crate::formats::{FORMATS, format::Format, syzoj, zipper};
use crate::output::Output;
use crate::package::manifest::TestSet;
use crate::package::{NAME, Package};
use crate::strength::{Gauge, report};
use crate::terminal::{FAINT, STRONG, say, warn};
use crate::testset::{self, Draw, Test, audit, lock};
use crate::words::size;
use crate::{files, interrupt};
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use std::cell::OnceCell;
use std::path::PathBuf;

const ALL: &str = "all";
/// Where the tests go unpacked, in SYZOJ's layout.
const UNPACKED: &str = "tests";
const PROBE_COPY: &str = "nesting-probe.cpp";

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
    /// Secret tests: a seed from the system, kept in the output folder; numbered tests; no editorial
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
    /// Give every judge only the core tests, for a contest held on two judges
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

impl Build {
    fn set_for(&self, format: &Format) -> TestSet {
        match self.core || format.caps_tests && !self.ignore_caps {
            true => TestSet::Core,
            false => TestSet::Full,
        }
    }

    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let mut seed = self.seed.or_default(package);
        ensure!(
            seed == manifest.seed || !self.update_lock,
            "the lock covers only the seed in problem.toml; leave out --seed"
        );
        let output = Output::open(&self.out)?;
        if self.contest {
            seed = contest::kept_seed(&self.out)?.map_or_else(contest::new_seed, Ok)?;
        }
        let draw = Draw {
            seed,
            is_contest: self.contest,
        };
        let formats: Vec<&Format> = FORMATS
            .iter()
            .filter(|format| [format.name, ALL].contains(&self.format.as_str()))
            .collect();
        let is_shipped = |set: TestSet| formats.iter().any(|format| self.set_for(format) == set);
        let widest = if is_shipped(TestSet::Full) {
            TestSet::Full
        } else {
            TestSet::Core
        };

        let (tests, inputs) = testset::make(package, draw, |test, input| {
            if widest == TestSet::Full || !test.is_extra {
                let ((input_name, answer_name), answer) =
                    (export::file_names(test), test.answer_file());
                output.stage_recorded(
                    &format!("{UNPACKED}/{input_name}"),
                    input,
                    test.input_sha256.clone(),
                )?;
                output.stage_recorded(
                    &format!("{UNPACKED}/{answer_name}"),
                    &answer,
                    files::sha256(&answer),
                )?;
            }
            zipper::compress(input)
        })?;
        let gauge = Gauge::new(package)?;
        let reports = self.check(package, draw, &gauge, &tests)?;
        let shipped: Vec<_> = reports
            .iter()
            .filter(|report| reports.len() == 1 || is_shipped(report.set))
            .collect();
        let mut summary = vec![
            summary::subtask_table(package, testset::of_set(&tests, widest)),
            summary::strength(&shipped, reports.len() > 1)
                + "\n"
                + &summary::seed(package, draw, &self.out),
        ];

        let pdf = OnceCell::new();
        let export = |set: TestSet| Export {
            package,
            tests: testset::of_set(&tests, set),
            is_contest: self.contest,
            browser: self.browser.browser.as_deref(),
            pdf: &pdf,
        };
        let scoring = syzoj::data_yml(&export(widest)).into_bytes();
        output.stage_recorded(
            &format!("{UNPACKED}/{}", syzoj::CONFIG),
            &scoring,
            files::sha256(&scoring),
        )?;
        let mut written = Vec::new();
        for format in &formats {
            let (words, differs) =
                self.stage_archive(format, &export(self.set_for(format)), &inputs, &output)?;
            summary.push(words);
            written.push((earlier::archive_name(format), differs));
        }
        if let Some(advice) = summary::probe(package, &self.out.join(PROBE_COPY)) {
            output.stage(
                PROBE_COPY,
                package
                    .files
                    .text(&format!("solutions/{}", summary::PROBE))?
                    .as_bytes(),
            )?;
            summary.push(advice);
        }
        if self.contest {
            output.stage(contest::SEED_FILE, format!("{seed}\n").as_bytes())?;
            output.stage(contest::KEY_FILE, contest::key(package, &tests).as_bytes())?;
        }
        let warnings = earlier::warnings(package, &self.out, &tests, &written);
        if self.update_lock {
            lock::update(package, &tests)?;
        }
        output.commit()?;
        let said = say!("{}", summary.join("\n\n"));
        warnings.iter().for_each(warn);
        Ok(said?)
    }

    /// The audit, the lock and the goal.
    fn check<'a>(
        &self,
        package: &Package,
        draw: Draw,
        gauge: &'a Gauge,
        tests: &[Test],
    ) -> Result<Vec<report::Report<'a>>> {
        let manifest = &package.manifest;
        audit::require_scorable(manifest, tests)?;
        let headline = "the test set is unfit (--allow-weak builds all the same):";
        require_none(
            &audit::weaknesses(manifest, tests),
            self.allow_weak,
            headline,
            "unfit",
        )?;
        if draw.seed == manifest.seed && !draw.is_contest && !self.update_lock {
            lock::check(package, tests)?;
        }
        let reports = gauge.measure(tests, manifest.test_sets())?;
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
        Ok(reports)
    }

    /// Returns what to tell the user about it, and whether it differs from the one that is there.
    fn stage_archive(
        &self,
        format: &Format,
        export: &Export,
        inputs: &[zipper::Compressed],
        output: &Output,
    ) -> Result<(String, bool)> {
        interrupt::check()?;
        let (mut bundle, manifest, judge) = (
            (format.write)(export)?,
            &export.package.manifest,
            format.judge,
        );
        let zip = zipper::zip(&bundle.entries, inputs)?;
        bundle.footprint.zipped_bytes = zip.len() as u64;
        let headline = format!(
            "{judge} would not take this archive (if your site has raised its caps, give --ignore-caps):"
        );
        require_none(
            &(format.caps)(&bundle.footprint, &manifest.resources),
            self.ignore_caps,
            &headline,
            judge,
        )?;
        let name = earlier::archive_name(format);
        let differs = output.stage(&name, &zip)?;
        for (name, bytes) in &bundle.beside {
            output.stage(&format!("{NAME}-{}-{name}", format.name), bytes)?;
        }
        let (held, planned) = (export.tests.len(), manifest.tests.len());
        let core = match (held < planned, self.core) {
            (false, _) => String::new(),
            (_, true) => format!("It holds the core: {held} of the {planned} tests.\n"),
            (_, false) => format!(
                "It holds the core, {held} of the {planned} tests, for {judge}'s caps; --ignore-caps gives all.\n"
            ),
        };
        let (path, bytes) = (self.out.join(name), size(zip.len() as u64));
        let instructions = (core + &bundle.instructions).replace('\n', "\n  ");
        Ok((
            format!(
                "{STRONG}{}{STRONG:#} {FAINT}({bytes}){FAINT:#}\n  {instructions}",
                path.display()
            ),
            differs,
        ))
    }
}
