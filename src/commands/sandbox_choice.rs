//! The options that turn the sandbox off or demand it, for `judge`, `verify` and `stress`.

use crate::judge::run::sandbox;
use crate::output::{self, holds_contest};
use crate::package::Package;
use crate::support::terminal::warn;
use anyhow::{Result, bail, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct SandboxChoice {
    /// Run compilers and programs with all your rights; `judge` and `stress` need it where there is no sandbox
    #[arg(long)]
    no_sandbox: bool,
    /// Run nothing if this system has no sandbox, even in `verify`
    #[arg(long, conflicts_with = "no_sandbox")]
    require_sandbox: bool,
}

/// Whether this command's programs are confined.
pub struct Confinement {
    /// What the sandbox must hide; `None` if there is no sandbox.
    pub private_paths: Option<Vec<PathBuf>>,
    /// That there is none, as it was printed. A report repeats it.
    pub warning: Option<String>,
}

impl SandboxChoice {
    /// For other people's programs, which run unconfined only if the user says so.
    pub fn require_sandbox_or_consent(&self) -> Result<()> {
        if !self.no_sandbox
            && let Some(reason) = sandbox::why_unavailable()
        {
            bail!(
                "nothing was run, since {reason}.\n  \
                 Without a sandbox, a program can read the answers and delete your files. If you trust these programs, add --no-sandbox."
            );
        }
        Ok(())
    }

    /// `given` are the paths of programs and tests that the command was given.
    pub fn decide(&self, package: &Package, mut given: Vec<PathBuf>) -> Result<Confinement> {
        let reason = if self.no_sandbox {
            Some("--no-sandbox was given")
        } else {
            sandbox::why_unavailable()
        };
        let Some(reason) = reason else {
            let above = given.iter().filter_map(|path| path.parent());
            let contests: Vec<PathBuf> = above
                .filter(|folder| holds_contest(folder))
                .map(PathBuf::from)
                .collect();
            given.extend(contests);
            given.extend(package.files.path(""));
            given.push(output::default_folder(package));
            return Ok(Confinement {
                private_paths: Some(given),
                warning: None,
            });
        };
        ensure!(
            !self.require_sandbox,
            "--require-sandbox was given, but {reason}"
        );
        let warning = format!(
            "programs are not confined, so they can read the answers, change your files and use the network: {reason}"
        );
        warn(&warning);
        Ok(Confinement {
            private_paths: None,
            warning: Some(warning),
        })
    }
}
