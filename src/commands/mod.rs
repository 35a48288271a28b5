//! The command line: one module for each command.

mod advice;
mod build;
mod check;
mod findings;
mod generate;
mod judge;
mod prove;
mod sandbox_choice;
mod solve;
mod statement;
mod strength;
mod stress;
mod test_choice;
mod unlisted;
mod validate;
mod verify;

use crate::formats::{self, FORMATS, format::Format};
use crate::judge::run::supervisor;
use crate::output;
use crate::package::parse::Extent;
use crate::package::sources::{self, CHECKER, GENERATORS, REFERENCE, VALIDATOR};
use crate::package::{Embedded, Files, MANIFEST, NAME, Package};
use crate::support::error::Outcome;
use crate::support::terminal::{FAINT, note, say, warn};
use crate::support::words::joined;
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  leftovers build                       write the archives for SYZOJ into dist/
  leftovers build --contest             begin a contest there, with secret tests
  leftovers validate my.in              which subtasks does this input meet?
  leftovers verify                      do the wrong solutions fail?
  leftovers judge attempt.cpp           score any source file
  leftovers stress attempt.cpp          find its smallest counterexample

Exit codes: 0 it holds, 1 it does not, 2 the command could not do its job.";

/// The judge package of the olympiad problem 剩菜 Leftovers
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Cli {
    /// Read the package in DIR [default: the nearest folder with a problem.toml, here or above, else the built-in one]
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath, display_order = 100)]
    package: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Make and check the tests, prove their answers, and write a judge's archive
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
    /// Score any C++, C, Pascal, Python, Java or Rust sources, or a folder of them
    Judge(judge::JudgeFiles),
    /// Find a small input on which a solution fails
    Stress(stress::Stress),
    /// Report which nearly right solutions the tests catch
    Strength(strength::Strength),
    /// Have the solver z3 prove the reference solution right, and decide whether each altered greedy that passes the tests is right
    Prove(prove::Prove),
    /// Render the statement and the editorial as HTML, and as PDF
    Statement(statement::Statement),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(leftovers completions bash)")]
    Completions { shell: clap_complete::Shell },
    #[command(hide = true)]
    Supervise,
}

#[derive(Args)]
struct Seed {
    /// Any 64-bit number, for other random inputs [default: the seed in problem.toml]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Seed {
    fn or_default(&self, package: &Package) -> u64 {
        self.seed.unwrap_or(package.manifest.seed)
    }
}

#[derive(Args)]
struct SiteChoice {
    /// Compile and time as this judge does [default: the contest's or, for `judge`, the archive's; else syzoj]
    #[arg(long = "judge", value_name = "F", value_parser = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name)))]
    site: Option<String>,
}

impl SiteChoice {
    fn named(&self) -> Option<&'static Format> {
        self.site.as_deref().and_then(formats::named)
    }

    fn chosen_or(&self, other: Option<&'static Format>) -> &'static Format {
        self.named().or(other).unwrap_or(&FORMATS[0])
    }
}

#[derive(Args)]
struct OutChoice {
    /// Where the files go [default: the package's dist]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: Option<PathBuf>,
}

impl OutChoice {
    fn folder(&self, package: &Package) -> PathBuf {
        self.out
            .clone()
            .unwrap_or_else(|| output::default_folder(package))
    }
}

#[derive(Args)]
struct BrowserChoice {
    /// The Chromium, Chrome or Edge that prints PDFs [default: LEFTOVERS_BROWSER, or one that is installed]
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::CommandName)]
    browser: Option<PathBuf>,
}

impl BrowserChoice {
    fn named_by_user(&self) -> Option<PathBuf> {
        self.browser
            .clone()
            .or_else(|| program_from_environment("LEFTOVERS_BROWSER"))
    }
}

fn note_written(name: impl std::fmt::Display) {
    note(format_args!("wrote {name}"));
}

/// Fails if the sources under `must_be_current` are not the compiled ones, since the command makes, proves or
/// scores something in their name. For the other `parts` it warns.
fn check_sources(
    files: &Files,
    built_in: Embedded,
    parts: &[&str],
    must_be_current: &[&str],
) -> Result<()> {
    let sources::Differences { is_older, edited } = sources::compare(files, built_in, parts)?;
    if is_older {
        note(sources::OLDER_NOTE);
    }
    if !edited.is_empty() {
        let complaint = format!(
            "this binary was not compiled from the present text of {}.\n  \
             Rebuild it in the package's folder: `cargo run -- COMMAND` does, and so does `cargo install --locked --path .`",
            joined(edited.iter().map(|name| files.display_name(name)))
        );
        let is_fatal = |name: &String| must_be_current.iter().any(|part| name.starts_with(part));
        ensure!(!edited.iter().any(is_fatal), complaint);
        warn(complaint);
    }
    Ok(())
}

/// An empty setting is an unset one.
fn program_from_environment(name: &str) -> Option<PathBuf> {
    let value = std::env::var_os(name)?;
    (!value.as_encoded_bytes().trim_ascii().is_empty()).then(|| value.into())
}

impl Cli {
    pub fn run(self, built_in: Embedded) -> Result<Outcome> {
        let files = Files::locate(self.package.as_deref(), built_in);
        let extent = match self.command {
            Command::Solve(_) | Command::Validate(_) => Extent::LimitsOnly,
            _ => Extent::Whole,
        };
        // The sources are compared first, since problem.toml may name a shape that only they have.
        let load = |parts: &[&str], must_be_current: &[&str]| {
            let origin = files
                .path(MANIFEST)
                .map_or("built-in".into(), |path| path.display().to_string());
            note(format_args!("{FAINT}package: {origin}{FAINT:#}"));
            check_sources(&files, built_in, parts, must_be_current)?;
            Package::load_to(extent, files.clone(), built_in).or_else(|error| {
                check_sources(&files, built_in, &[GENERATORS], &[GENERATORS])?;
                Err(error)
            })
        };
        let load_if_current = |parts: &[&str]| load(parts, parts);
        let load_with_warning = |parts: &[&str]| load(parts, &[]);
        let load_strictly_if =
            |is_strict: bool, parts: &[&str]| load(parts, if is_strict { parts } else { &[] });
        // A verdict by another checker or reference than the package's may be wrong.
        let load_for_verdicts = || load(&sources::ALL, &[REFERENCE, CHECKER]);
        match self.command {
            Command::Build(command) => command.run(&load_if_current(&sources::ALL)?)?,
            Command::Generate(command) => {
                command.run(&load_if_current(&[GENERATORS, VALIDATOR])?)?
            }
            Command::Strength(command) => command.run(&load_if_current(&sources::ALL)?)?,
            Command::Prove(command) => command.run(&load_if_current(&sources::ALL)?)?,
            Command::Validate(command) => command.run(&load_strictly_if(
                command.strict,
                &[VALIDATOR, REFERENCE, CHECKER],
            )?)?,
            Command::Verify(command) => {
                command.run(&load_strictly_if(command.strict, &sources::ALL)?)?
            }
            Command::Solve(command) => command.run(&load_with_warning(&[VALIDATOR, REFERENCE])?)?,
            Command::Statement(command) => command.run(&load_with_warning(&[REFERENCE])?)?,
            Command::Judge(command) => return command.run(&load_for_verdicts()?),
            Command::Stress(command) => return command.run(&load_for_verdicts()?),
            Command::Check(command) => {
                check_sources(&files, built_in, &[CHECKER], &[])?;
                return command.run();
            }
            Command::Completions { shell } => {
                // Written to memory first, since clap_complete panics on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), NAME, &mut script);
                say!("{}", String::from_utf8_lossy(&script).trim_end())?;
            }
            Command::Supervise => supervisor::serve()?,
        }
        Ok(Outcome::Holds)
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
