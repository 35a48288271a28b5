use super::{SiteChoice, TestChoice};
use crate::error::refuse;
use crate::files;
use crate::judge::batch::Batch;
use crate::judge::compile::Compiled;
use crate::judge::report::{self, Findings};
use crate::judge::score::{self, Scorecard};
use crate::judge::suite::Suite;
use crate::judge::{Judge, matrix, sheet};
use crate::language::Language;
use crate::package::Package;
use crate::package::manifest::TestSet;
use crate::terminal::{note, say, warn};
use crate::verdict::Verdict;
use crate::words::{counted, printable};
use anyhow::{Result, bail, ensure};
use std::path::{Path, PathBuf};

// The options that `judge` and `verify` share. A doc comment would replace their help.
#[derive(clap::Args)]
pub struct Judging {
    #[command(flatten)]
    tests: TestChoice,
    /// Run only the core tests, which a judge with caps gets
    #[arg(long, conflicts_with = "archive")]
    core: bool,
    #[command(flatten)]
    pub site: SiteChoice,
    /// Write the results as one HTML page
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Judging {
    pub fn suite(&self, package: &Package, folder: &Path) -> Result<Suite> {
        let set = if self.core {
            TestSet::Core
        } else {
            TestSet::Full
        };
        match &self.tests.archive {
            Some(path) => Suite::from_archive(package, path),
            None => Suite::generate(package, self.tests.draw(package)?, set, folder),
        }
    }

    /// Prints the warnings, and writes the page if one was asked for.
    pub fn conclude(
        &self,
        package: &Package,
        suite: &Suite,
        cards: &[Scorecard],
        expected: &[&[Verdict]],
        problems: &[String],
    ) -> Result<()> {
        let time_ms = package.manifest.resources.time_ms;
        let warnings: Vec<String> = cards
            .iter()
            .flat_map(|card| {
                card.warnings
                    .iter()
                    .map(|warning| format!("{}: {warning}", card.name))
                    .chain(card.close_calls(suite, time_ms))
            })
            .map(|warning| printable(&warning))
            .collect();
        warnings.iter().for_each(warn);
        if let Some(path) = &self.report {
            let findings = Findings {
                expected,
                problems,
                warnings: &warnings,
            };
            files::replace(
                path,
                report::page(&package.manifest, suite, cards, &findings)?.as_bytes(),
            )?;
            note(format_args!("wrote {}", path.display()));
        }
        Ok(())
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers judge attempt.cpp
  leftovers judge --csv scores.csv class/      one folder for each student
  leftovers judge --json --judge cms submissions/*

Exit 0 means that every file scored in full. The files run unconfined: judge only code you trust.")]
pub struct JudgeFiles {
    /// Print an array of {file, score, subtasks: [{id, verdict, …}]}
    #[arg(long)]
    json: bool,
    /// Write a score sheet for Excel
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// The language of the files [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    judging: Judging,
    /// Source files, or folders that hold them
    #[arg(value_name = "PATH", required = true)]
    files: Vec<PathBuf>,
}

impl JudgeFiles {
    pub fn run(self, package: &Package) -> Result<()> {
        let batch = Batch::gather(&self.files, self.language)?;
        if let Some(encoding) = batch.encoding {
            note(format_args!(
                "names that are not UTF-8 were read as {encoding}"
            ));
        }
        let left_out: Vec<String> = batch
            .left_out
            .iter()
            .map(|file| printable(&format!("left out: {}", file.reason)))
            .collect();
        left_out.iter().for_each(note);
        ensure!(!batch.sources.is_empty(), "there is no source to judge");
        let scratch = files::scratch_folder()?;
        let suite = self.judging.suite(package, scratch.path())?;
        let site = self
            .judging
            .site
            .or(suite.archive.as_ref().and_then(|archive| archive.format));
        note(format_args!(
            "{}, compiled as on {}",
            counted(suite.cases.len(), "test"),
            site.judge
        ));
        let judge = Judge::new(&package.manifest, site, scratch)?;
        let cards = score::score(&judge, &suite, &batch.sources)?;
        if let Some(path) = &self.csv {
            files::replace(path, sheet::csv(&suite, &batch, &cards).as_bytes())?;
            note(format_args!("wrote {}", path.display()));
        }

        let mut rejections = Vec::new();
        for card in &cards {
            if let Compiled::Rejected(words) = &card.compiled {
                rejections.push(format!(
                    "{} does not compile:\n{words}",
                    printable(&card.name)
                ));
            }
        }
        rejections.iter().for_each(note);
        if self.json {
            let ran = cards.iter().filter(|card| !card.subtasks.is_empty());
            let results: Vec<_> = ran.map(|card| matrix::json(&suite, card)).collect();
            say!("{}", serde_json::to_string_pretty(&results)?)?;
        } else {
            say!("{}", matrix::table(&suite, &cards, &[]))?;
            for card in &cards {
                for failure in matrix::notes(&suite, card) {
                    say!("{}: {failure}", printable(&card.name))?;
                }
            }
        }
        self.judging.conclude(
            package,
            &suite,
            &cards,
            &[],
            &[rejections, left_out].concat(),
        )?;

        let missing = cards.iter().filter_map(|card| match &card.compiled {
            Compiled::Missing(tool) => {
                Some(format!("{} was not run: {tool} is missing", card.name))
            }
            _ => None,
        });
        let unknown = batch.left_out.iter().filter(|file| file.is_unscored);
        let unscored: Vec<String> = missing
            .chain(unknown.map(|file| format!("{} was left out", file.name)))
            .collect();
        if !unscored.is_empty() {
            bail!(printable(&unscored.join("; ")));
        }
        if cards
            .iter()
            .flat_map(Scorecard::verdicts)
            .any(|verdict| verdict != Verdict::Ac)
        {
            refuse!("");
        }
        Ok(())
    }
}
