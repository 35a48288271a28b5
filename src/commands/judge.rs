use super::Seed;
use crate::error::refuse;
use crate::files;
use crate::judge::compile::{Compiled, Source};
use crate::judge::language::Language;
use crate::judge::report::{self, Findings};
use crate::judge::score::{self, Scorecard};
use crate::judge::suite::Suite;
use crate::judge::{Judge, matrix};
use crate::package::Package;
use crate::terminal::{note, say, warn};
use crate::verdict::Verdict;
use anyhow::{Result, bail};
use std::path::PathBuf;

// The options that `judge` and `verify` share. A doc comment would replace their help.
#[derive(clap::Args)]
pub struct Judging {
    /// Take the tests and the scoring from a built archive
    #[arg(long, value_name = "ZIP", conflicts_with = "seed")]
    archive: Option<PathBuf>,
    #[command(flatten)]
    seed: Seed,
    /// Write the results as one HTML page
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Judging {
    pub fn suite(&self, package: &Package, judge: &Judge) -> Result<Suite> {
        match &self.archive {
            Some(path) => Suite::from_archive(package, path),
            None => Suite::generate(package, self.seed.or_default(package), judge.scratch()),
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
            .flat_map(|card| card.close_calls(suite, time_ms))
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
  leftovers judge --json submissions/*

Exit 0 means that every file scored in full. The files run unconfined: judge only code you trust.")]
pub struct JudgeFiles {
    /// Print an array of {file, score, subtasks: [{id, verdict, …}]}
    #[arg(long)]
    json: bool,
    /// The language of the files [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    judging: Judging,
    /// Source files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

impl JudgeFiles {
    pub fn run(self, package: &Package) -> Result<()> {
        let sources = self
            .files
            .iter()
            .map(|path| Source::read(path, self.language));
        let sources: Vec<Source> = sources.collect::<Result<_>>()?;
        let judge = Judge::new(package.manifest.resources)?;
        let suite = self.judging.suite(package, &judge)?;
        let cards = score::score(&judge, &suite, &sources)?;

        let mut rejections = Vec::new();
        for card in &cards {
            if let Compiled::Rejected(words) = &card.compiled {
                rejections.push(format!("{} does not compile:\n{words}", card.name));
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
                if let Some((case, run)) = card.first_failure() {
                    say!(
                        "{}: {} on {}: {}",
                        card.name,
                        run.verdict,
                        suite.cases[case].name,
                        run.reason
                    )?;
                }
            }
        }
        self.judging
            .conclude(package, &suite, &cards, &[], &rejections)?;

        for card in &cards {
            if let Compiled::Missing(tool) = card.compiled {
                bail!("{} was not run: {tool} is missing", card.name);
            }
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
