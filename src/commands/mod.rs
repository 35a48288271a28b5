//! The command line: one module for each command.

mod build;
mod check;
mod generate;
mod judge;
mod prove;
mod solve;
mod statement;
mod strength;
mod stress;
mod validate;
mod verify;

use crate::package::{Embedded, Package};
use crate::terminal::say;
use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  leftovers build                       write dist/leftovers-syzoj.zip
  leftovers build --format all --seed 7 every format, from a fresh test set
  leftovers validate my.in              which subtasks does this input meet?
  leftovers verify                      do the wrong solutions fail?
  leftovers judge attempt.cpp           score any source file
  leftovers stress attempt.cpp          find its smallest counterexample

Exit codes: 0 it holds, 1 it does not, 2 the command could not do its job.";

/// The judge package of the olympiad problem 剩菜 Leftovers
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Cli {
    /// Read the package in DIR [default: this folder if it has a problem.toml, else the built-in one]
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath, display_order = 100)]
    package: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Make, check and certify the tests, and write a judge's archive
    Build(build::Build),
    /// Print one generated input
    Generate(generate::Generate),
    /// Check inputs: files, folders, archives or standard input
    Validate(validate::Validate),
    /// Compare an output with the answer, as SYZOJ does
    Check(check::Check),
    /// Print the answer for an input
    Solve(solve::Solve),
    /// Run the package's solutions and hold each to its expected verdicts
    Verify(verify::Verify),
    /// Score any Rust, C, C++, Python or Java sources
    Judge(judge::JudgeFiles),
    /// Find a small input on which a solution fails
    Stress(stress::Stress),
    /// Report which nearly right solutions the tests catch
    Strength(strength::Strength),
    /// Have z3 prove the reference optimal, and settle the survivors of the tests
    Prove(prove::Prove),
    /// Render the statement and the editorial as HTML, and as PDF
    Statement(statement::Statement),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(leftovers completions bash)")]
    Completions { shell: clap_complete::Shell },
    #[cfg(target_os = "linux")]
    #[command(hide = true)]
    Supervise(crate::judge::process::Job),
}

#[derive(Args)]
struct Seed {
    /// Any 64-bit number, for a fresh test set [default: the seed in problem.toml]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Seed {
    fn or_default(&self, package: &Package) -> u64 {
        self.seed.unwrap_or(package.manifest.seed)
    }
}

#[derive(Args)]
struct BrowserChoice {
    /// The Chromium or Chrome that prints PDFs [default: one on PATH]
    #[arg(long, value_name = "PROGRAM", env = "LEFTOVERS_BROWSER", value_hint = ValueHint::CommandName)]
    browser: Option<PathBuf>,
}

impl Cli {
    pub fn run(self, built_in: Embedded) -> Result<()> {
        let package = || Package::locate(self.package.as_deref(), built_in);
        match self.command {
            Command::Build(command) => command.run(&package()?),
            Command::Generate(command) => command.run(&package()?),
            Command::Validate(command) => command.run(&package()?),
            Command::Check(command) => command.run(),
            Command::Solve(command) => command.run(&package()?),
            Command::Verify(command) => command.run(&package()?),
            Command::Judge(command) => command.run(&package()?),
            Command::Stress(command) => command.run(&package()?),
            Command::Strength(command) => command.run(&package()?),
            Command::Prove(command) => command.run(&package()?),
            Command::Statement(command) => command.run(&package()?),
            Command::Completions { shell } => {
                // Written to memory first, since clap_complete panics on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut Cli::command(),
                    crate::package::NAME,
                    &mut script,
                );
                Ok(say!("{}", String::from_utf8_lossy(&script).trim_end())?)
            }
            #[cfg(target_os = "linux")]
            Command::Supervise(job) => {
                let usage = crate::judge::supervisor::supervise(&job)?;
                Ok(say!("{}", serde_json::to_string(&usage)?)?)
            }
        }
    }
}

/// Whether the command is `check`, even if the rest of the call does not parse.
pub fn is_check_call() -> bool {
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--package" {
            arguments.next();
        } else if !argument.as_encoded_bytes().starts_with(b"-") {
            return argument == "check";
        }
    }
    false
}
