//! The build tool of the problem package. docs/architecture.md has the map.
//!
//! [`run`] is the whole interface. The hidden modules are public only for tools/mutants, and may
//! change in any release.

#[path = "../checker/mod.rs"]
mod checker;
#[path = "../generators/mod.rs"]
#[doc(hidden)]
pub mod generators;
// Its `main` serves only the standalone program.
#[allow(dead_code)]
#[path = "../solutions/reference.rs"]
#[doc(hidden)]
pub mod reference;
#[path = "../validators/mod.rs"]
#[doc(hidden)]
pub mod validators;

mod commands;
mod compat;
mod formats;
mod judge;
mod output;
#[doc(hidden)]
pub mod package;
mod statement;
#[doc(hidden)]
pub mod strength;
#[doc(hidden)]
pub mod support;
#[doc(hidden)]
pub mod testset;

#[doc(hidden)]
pub use formats::{FORMATS, fit::fit_core, judges::hydro::most_cases as most_hydro_cases};

use clap::Parser;
use commands::Cli;

use std::process::ExitCode;
use support::error::{Outcome, Refusal};
use support::{interrupt, terminal};

const DOES_NOT_HOLD: u8 = 1;
const COULD_NOT_RUN: u8 = 2;
/// For `check`, which follows testlib: there, 2 would blame the contestant.
const JUDGES_FAULT: u8 = 3;
const INTERRUPTED: u8 = 130;

/// Runs the command line. `package` holds the built-in package's files, by their paths.
pub fn run(package: &'static [(&'static str, &'static [u8])]) -> ExitCode {
    let trouble = if commands::is_check_call() {
        JUDGES_FAULT
    } else {
        COULD_NOT_RUN
    };
    // The shells of Windows leave wildcards to the program.
    let cli = match Cli::try_parse_from(wild::args_os()) {
        Ok(cli) => cli,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { trouble } else { 0 });
        }
    };
    let error = match cli.run(package) {
        Ok(Outcome::Holds) => return ExitCode::SUCCESS,
        Ok(Outcome::DoesNotHold) => return ExitCode::from(DOES_NOT_HOLD),
        Err(error) => error,
    };
    if interrupt::was_interrupted() {
        terminal::report_error("interrupted");
        return ExitCode::from(INTERRUPTED);
    }
    if !error.is::<terminal::ReaderLeft>() {
        terminal::report_error(format_args!("{error:#}"));
    }
    ExitCode::from(if error.is::<Refusal>() {
        DOES_NOT_HOLD
    } else {
        trouble
    })
}
