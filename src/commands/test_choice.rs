//! The options that say which tests a command uses: the public ones, a contest's, or an archive's.
// A doc comment on either struct would replace the help of the commands that take it.

use super::Seed;
use super::advice::Advice;
use crate::formats::read::archive::Archive;
use crate::output::contest::Contest;
use crate::output::record::{self, Record};
use crate::output::staging::Output;
use crate::output::{self, secret};
use crate::package::Package;
use crate::support::terminal::{note, warn};
use crate::support::words::{joined, printable};
use crate::testset::SeedChoice;
use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct TestChoice {
    /// Take the tests and the scoring from an archive or a folder
    #[arg(long, value_name = "ZIP", conflicts_with_all = ["seed", "contest", "out", "public"])]
    pub archive: Option<PathBuf>,
    #[command(flatten)]
    pub generated: SeedOptions,
}

#[derive(clap::Args)]
#[command(mut_arg("seed", |seed| seed.conflicts_with_all(["contest", "out", "public"])))]
pub struct SeedOptions {
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    pub contest: ContestChoice,
}

#[derive(clap::Args)]
pub struct ContestChoice {
    /// Take the secret tests of the package's contest
    #[arg(long)]
    contest: bool,
    /// Take the secret tests of the contest in this folder
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Take the public tests, though there is a contest
    #[arg(long, conflicts_with_all = ["contest", "out"])]
    public: bool,
}

/// Which tests a command takes if it is given no option.
#[derive(Clone, Copy, PartialEq)]
pub enum ByDefault {
    /// It checks the package.
    Public,
    /// It gives scores.
    AnyContest,
}

pub enum Tests {
    Public,
    OfSeed(u64),
    Contest(PathBuf, Box<Contest>),
    Archive(PathBuf),
}

impl ContestChoice {
    pub fn choose(&self, package: &Package, usual: ByDefault) -> Result<Tests> {
        if let Some(folder) = &self.out {
            return open_contest(package, folder);
        }
        if self.public || !self.contest && usual == ByDefault::Public {
            return Ok(Tests::Public);
        }
        match &output::find_contests(package)[..] {
            [] if !self.contest => Ok(Tests::Public),
            [] => open_contest(package, &output::default_folder(package)),
            [folder] => open_contest(package, folder),
            several => bail!(
                "there are several contests: {}.\n  Choose one with --out DIR, or the public tests with --public.",
                printable(&joined(several.iter().map(|folder| folder.display())))
            ),
        }
    }
}

fn open_contest(package: &Package, folder: &Path) -> Result<Tests> {
    let lack = || {
        let build = Advice::in_folder(package, "build --contest", folder);
        format!(
            "{} holds no contest. Give the contest's folder with --out, or begin one with {build}",
            folder.display()
        )
    };
    ensure!(output::holds_contest(folder), lack());
    let contest = match record::read_saved(folder)?.and_then(|record| record.contest) {
        Some(contest) => contest,
        None => {
            let contest = Record::read(package, folder)?.contest.with_context(lack)?;
            // It is recorded at once, so that no later edit of the package can change it.
            let record = |mut output: Output| {
                output.keep_private().unwrap_or_else(warn);
                output.commit(|_| false)
            };
            match Output::open(package, folder).and_then(record) {
                Ok(warnings) => warnings.iter().for_each(warn),
                Err(error) => warn(format_args!("the contest's record is not saved: {error:#}")),
            }
            contest
        }
    };
    Ok(Tests::Contest(folder.into(), contest.into()))
}

impl SeedOptions {
    pub fn choose(&self, package: &Package, usual: ByDefault) -> Result<Tests> {
        match self.seed.seed {
            Some(seed) if seed == package.manifest.seed => Ok(Tests::Public),
            Some(seed) => Ok(Tests::OfSeed(seed)),
            None => self.contest.choose(package, usual),
        }
    }
}

impl TestChoice {
    pub fn choose(&self, package: &Package, usual: ByDefault) -> Result<Tests> {
        match &self.archive {
            Some(path) => Ok(Tests::Archive(path.clone())),
            None => self.generated.choose(package, usual),
        }
    }
}

impl Tests {
    /// A report may show it, so it never has the seed.
    pub fn describe(&self) -> String {
        match self {
            Self::Public => "the PUBLIC tests".into(),
            Self::OfSeed(_) => "the tests of --seed".into(),
            Self::Contest(folder, contest) => {
                format!(
                    "the SECRET tests of the contest in {}, begun on {}",
                    folder.display(),
                    contest.begun
                )
            }
            Self::Archive(path) => format!("the tests of the archive {}", path.display()),
        }
    }

    pub fn announce(&self) {
        note(printable(&format!("using {}", self.describe())));
    }

    /// The folder or the file that they lie in.
    pub fn path(&self) -> Option<&PathBuf> {
        match self {
            Self::Contest(path, _) | Self::Archive(path) => Some(path),
            Self::Public | Self::OfSeed(_) => None,
        }
    }

    /// An archive may be a copy of a contest's.
    pub fn may_be_secret(&self) -> bool {
        !matches!(self, Self::Public)
    }

    /// What makes the package's tests, as it is now.
    pub fn seed_choice(&self, package: &Package) -> Result<SeedChoice> {
        match self {
            Self::Contest(folder, contest) => secret::read(package, folder, Some(contest)),
            Self::OfSeed(seed) => Ok(SeedChoice::with_named_tests(*seed)),
            Self::Public | Self::Archive(_) => {
                Ok(SeedChoice::with_named_tests(package.manifest.seed))
            }
        }
    }

    /// For a command that checks the package, and so does not go by the contest as it was built.
    pub fn note_if_package_has_changed(&self, package: &Package) {
        if let Self::Contest(folder, contest) = self
            && contest.differs_from_package(package, folder, |_, _| Ok(()))
        {
            note(
                "the package has changed since the contest was built; this checks it as it is now, at the contest's seed",
            );
        }
    }

    /// The command that brings a change of the package into the archives.
    pub fn advice_to_update(&self, package: &Package) -> Advice {
        match self {
            Self::Contest(folder, _) if output::find_contests(package).len() > 1 => {
                Advice::new(package, "build --update-lock --out").path(folder)
            }
            Self::Contest(folder, _) => Advice::in_folder(package, "build --update-lock", folder),
            _ if output::holds_contest(&output::default_folder(package)) => {
                Advice::new(package, "build --update-lock --out public")
            }
            _ => Advice::new(package, "build --update-lock"),
        }
    }

    /// The command that prints one of these tests. A report may show it, so it never has the seed.
    pub fn advice_to_print(&self, package: &Package, test: &str) -> Advice {
        let advice = Advice::new(package, &format!("generate --test {test}"));
        match self {
            Self::Contest(folder, _) => advice.with("--out").path(folder),
            Self::OfSeed(_) => advice.with("--seed SEED"),
            Self::Public | Self::Archive(_) => advice,
        }
    }
}

/// Names all that is skipped, doubtful or unchecked in the archive at `path`.
pub fn announce_archive(archive: &Archive, path: &Path) {
    archive.notes_on(path).for_each(note);
    archive.warnings_on(path).for_each(warn);
    archive.unchecked_settings().for_each(warn);
    archive.objections.iter().for_each(warn);
}
