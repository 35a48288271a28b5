//! The options that say which tests a command uses: the public ones, a contest's, or an archive's.
// A doc comment on either struct would replace the help of the commands that take it.

use super::advice::Advice;
use super::build::contest;
use super::{OUT, Seed};
use crate::formats::output_names::{CONTEST_SEED, holds_contest};
use crate::package::Package;
use crate::support::terminal::{note, warn};
use crate::testset::SeedChoice;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct TestChoice {
    /// Take the tests and the scoring from an archive or a folder
    #[arg(long, value_name = "ZIP", conflicts_with_all = ["seed", "contest"])]
    pub archive: Option<PathBuf>,
    #[command(flatten)]
    pub generated: SeedOptions,
}

#[derive(clap::Args)]
pub struct SeedOptions {
    #[command(flatten)]
    seed: Seed,
    /// Take the secret tests of `build --contest`
    #[arg(long, conflicts_with = "seed")]
    contest: bool,
    /// The folder that `build --contest` wrote to [default: dist]
    #[arg(long, value_name = "DIR", requires = "contest", value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,
}

impl SeedOptions {
    pub fn output_folder(&self) -> &Path {
        self.out.as_deref().unwrap_or(OUT.as_ref())
    }

    pub fn seed_choice(&self, package: &Package) -> Result<SeedChoice> {
        if !self.contest {
            return Ok(SeedChoice::with_named_tests(self.seed.or_default(package)));
        }
        let folder = self.output_folder();
        let missing = || {
            format!(
                "{} has no {CONTEST_SEED}. Give the contest's folder with --out or, to start a contest, run {}",
                folder.display(),
                Advice::new(package, "build --contest").out(folder)
            )
        };
        let saved = contest::read_saved(package, folder)?.with_context(missing)?;
        contest::warn_if_package_changed(package, folder, saved.seed)?;
        Ok(saved)
    }

    fn is_public(&self, package: &Package) -> bool {
        !self.contest && self.seed.or_default(package) == package.manifest.seed
    }

    /// The command that prints one of these tests. A report may show it, so it never has the seed.
    pub fn advice_to_print(&self, package: &Package, test: &str) -> Advice {
        let advice = Advice::new(package, &format!("generate --test {test}"));
        if self.contest {
            advice.with("--contest").out(self.output_folder())
        } else if self.is_public(package) {
            advice
        } else {
            advice.with("--seed SEED")
        }
    }
}

impl TestChoice {
    /// A report may show it, so it never has the seed.
    pub fn describe(&self, package: &Package) -> String {
        match &self.archive {
            Some(path) => format!("the tests of the archive {}", path.display()),
            None if self.generated.contest => {
                format!(
                    "the SECRET tests of the contest in {}",
                    self.generated.output_folder().display()
                )
            }
            None if self.generated.is_public(package) => "the PUBLIC tests".into(),
            None => "the tests of --seed".into(),
        }
    }

    /// What to say if these are the public tests, though a contest's may have been meant.
    pub fn warning_of_contest(&self, package: &Package) -> Option<String> {
        let is_public = self.archive.is_none() && self.generated.is_public(package);
        (is_public && holds_contest(OUT.as_ref())).then(|| {
            format!("using the PUBLIC tests, though {OUT} holds a contest. For its secret tests, add --contest.")
        })
    }

    pub fn announce(&self, package: &Package) {
        match self.warning_of_contest(package) {
            Some(warning) => warn(warning),
            None => note(format_args!("using {}", self.describe(package))),
        }
    }
}
