//! The build tool of the problem package. docs/architecture.md has the map.

#[path = "../checker/mod.rs"]
mod checker;
#[path = "../generators/mod.rs"]
mod generators;
// Its `main` serves only the standalone program.
#[allow(dead_code)]
#[path = "../solutions/reference.rs"]
mod reference;
#[path = "../validators/mod.rs"]
mod validators;

mod archive;
mod certificate;
mod commands;
mod export;
mod files;
mod greedy;
mod interrupt;
mod judge;
mod load;
mod outcome;
mod output;
mod package;
mod prove;
mod statement;
mod strength;
mod testset;
mod text;
mod verdict;

#[cfg(test)]
mod reference_tests;

use clap::Parser;
use commands::Cli;
use outcome::Refusal;
use std::io::ErrorKind;
use std::process::ExitCode;

const DOES_NOT_HOLD: u8 = 1;
const COULD_NOT_RUN: u8 = 2;
/// For `check`, which follows testlib: there, 2 would blame the contestant.
const JUDGES_FAULT: u8 = 3;
const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    let trouble = if commands::is_check_call() {
        JUDGES_FAULT
    } else {
        COULD_NOT_RUN
    };
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { trouble } else { 0 });
        }
    };
    let Err(error) = cli.run() else {
        return ExitCode::SUCCESS;
    };
    if interrupt::happened() {
        outcome::report_error("interrupted");
        return ExitCode::from(INTERRUPTED);
    }
    let io_error = error.downcast_ref::<std::io::Error>();
    let reader_left = io_error.is_some_and(|error| error.kind() == ErrorKind::BrokenPipe);
    let already_said = error
        .downcast_ref::<Refusal>()
        .is_some_and(|refusal| refusal.0.is_empty());
    if !reader_left && !already_said {
        outcome::report_error(format_args!("{error:#}"));
    }
    ExitCode::from(if error.is::<Refusal>() {
        DOES_NOT_HOLD
    } else {
        trouble
    })
}

/// Property tests run the same cases every time.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
