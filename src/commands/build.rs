use super::{BrowserChoice, Seed};
use crate::error::refuse_if_any;
use crate::formats::{self, Export, FORMATS, Format, zipper};
use crate::output::Output;
use crate::package::{NAME, Package};
use crate::strength::Gauge;
use crate::terminal::table::Table;
use crate::terminal::{FAINT, STRONG, say, warn};
use crate::testset::{self, Test, lock};
use crate::words::{counted, grouped, size};
use crate::{files, interrupt};
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

const ALL: &str = "all";
/// Where the tests go unpacked, in SYZOJ's layout.
const UNPACKED: &str = "tests";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers build
  leftovers build --format hydro --seed 918273645 --out secret
  leftovers build --update-lock     after changing the tests on purpose")]
pub struct Build {
    /// The judge to write for
    #[arg(long, value_name = "F", default_value = FORMATS[0].name)]
    #[arg(value_parser = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name).chain([ALL])))]
    format: String,
    #[command(flatten)]
    seed: Seed,
    /// Where the archive and the unpacked tests go
    #[arg(long, value_name = "DIR", default_value = "dist", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// Accept the tests as they now are, and rewrite tests/checksums.lock
    #[arg(long)]
    update_lock: bool,
    /// Only warn about the judge's default caps, for a site that has raised them
    #[arg(long)]
    ignore_caps: bool,
    #[command(flatten)]
    browser: BrowserChoice,
}

impl Build {
    pub fn run(self, package: &Package) -> Result<()> {
        let seed = self.seed.or_default(package);
        let is_locked = seed == package.manifest.seed;
        ensure!(
            is_locked || !self.update_lock,
            "the lock covers only the seed in problem.toml; leave out --seed"
        );
        let output = Output::open(&self.out)?;

        let make_tests = || {
            testset::make(package, seed, |test, input| {
                let ((input_name, answer_name), answer) =
                    (formats::file_names(test), test.answer_file());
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
                zipper::compress(input)
            })
        };
        let (tests, inputs) = make_tests()?;
        testset::audit::require_scorable(&package.manifest, &tests)?;
        if is_locked && !self.update_lock {
            lock::check(package, &tests)?;
        }
        let mut summary = vec![
            subtask_table(package, &tests),
            require_strength(&Gauge::new(package)?, &tests)?,
        ];

        let export = Export {
            package,
            tests: &tests,
            browser: self.browser.browser.as_deref(),
        };
        let scoring = formats::syzoj::data_yml(&export)?.into_bytes();
        let scoring_name = format!("{UNPACKED}/{}", formats::syzoj::FORMAT.marker);
        output.stage_recorded(&scoring_name, &scoring, files::sha256(&scoring))?;
        for format in FORMATS
            .iter()
            .filter(|format| [format.name, ALL].contains(&self.format.as_str()))
        {
            summary.push(self.stage_archive(format, &export, &inputs, &output)?);
        }
        if self.update_lock {
            lock::update(package, &tests)?;
        }
        output.commit()?;
        Ok(say!("{}", summary.join("\n\n"))?)
    }

    /// Returns what to tell the user about it.
    fn stage_archive(
        &self,
        format: &Format,
        export: &Export,
        inputs: &[zipper::Compressed],
        output: &Output,
    ) -> Result<String> {
        interrupt::check()?;
        let bundle = (format.write)(export)?;
        let excess = (format.caps)(&bundle.footprint, &export.package.manifest.resources);
        if self.ignore_caps {
            excess
                .iter()
                .for_each(|excess| warn(format_args!("{}: {excess}", format.judge)));
        } else {
            let judge = format.judge;
            refuse_if_any(
                &format!(
                    "{judge} would not take this archive (if your site has raised its caps, give --ignore-caps):"
                ),
                &excess,
            )?;
        }
        let stem = format!("{NAME}-{}", format.name);
        let zip = zipper::zip(&bundle.entries, inputs)?;
        output.stage(&format!("{stem}.zip"), &zip)?;
        for (name, text) in &bundle.beside {
            output.stage(&format!("{stem}-{name}"), text.as_bytes())?;
        }
        let (path, bytes) = (self.out.join(stem + ".zip"), size(zip.len() as u64));
        let instructions = bundle.instructions.replace('\n', "\n  ");
        Ok(format!(
            "{STRONG}{}{STRONG:#} {FAINT}({bytes}){FAINT:#}\n  {instructions}",
            path.display()
        ))
    }
}

fn subtask_table(package: &Package, tests: &[Test]) -> String {
    let mut table = Table::new([">subtask", ">points", ">tests", ">largest N", ">input size"]);
    for subtask in &package.manifest.subtasks {
        let members = || {
            tests
                .iter()
                .filter(|test| test.subtasks.contains(&subtask.id))
        };
        table.row([
            subtask.id.to_string(),
            subtask.score.to_string(),
            members().count().to_string(),
            grouped(
                members().map(|test| test.counts().n()).max().unwrap_or(0),
                ",",
            ),
            size(members().map(|test| test.input_bytes).sum()),
        ]);
    }
    table.to_string()
}

/// Returns the lines that sum up the test set.
fn require_strength(gauge: &Gauge, tests: &[Test]) -> Result<String> {
    let report = gauge.measure(tests, gauge.manifest.test_sets())?.remove(0);
    refuse_if_any(
        "the tests are too weak (`leftovers strength` shows each miss):",
        &report.shortfalls(),
    )?;
    if let Some(doubt) = report.doubt() {
        warn(doubt);
    }
    let total = report.total();
    let [caught, wrong] = [total.caught, total.wrong()].map(|count| grouped(count as u64, ","));
    Ok(format!(
        "{}, each valid and with a certified answer.\n\
         They catch {caught} of {wrong} wrong greedies ({}), counted once in each subtask.",
        counted(tests.len(), "test"),
        total.percentage()
    ))
}
