//! Measures the tests against mutants of real programs, and searches for tests that catch them.
//! docs/mutants.md gives the method. This is for the package's authors, and is not installed.

mod best_of;
mod candidate;
mod compare_fit;
mod cover;
mod harness;
mod measure;
mod mutate;
mod pool;
mod rows;
mod search;
mod tables;
mod targets;
#[cfg(test)]
mod tests;
mod weights;
mod witness;

use anyhow::Result;
use clap::{Parser, Subcommand};
use leftovers::package::{Files, Package};
use std::path::{Path, PathBuf};

const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/programs");

#[derive(Parser)]
#[command(bin_name = "cargo run --release -p mutants --example mutants --")]
struct Cli {
    /// The package whose tests are measured
    #[arg(long, global = true, value_name = "DIR", default_value = PROJECT)]
    package: PathBuf,
    /// The C compiler. gcc works too, but takes minutes where tcc takes seconds
    #[arg(long, global = true, value_name = "PROGRAM", default_value = "tcc")]
    cc: String,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report what the tests catch, and fail if that is below the floors
    Measure(measure::Measure),
    /// Improve the searched tests, and rewrite their tables under generators/
    Search(search::Search),
    /// Measure the tests that fit a judge's caps, beside random choices of as many
    Fit(compare_fit::CompareFit),
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    let package = Package::load(Files::Folder(cli.package), &[])?;
    let programs = mutate::programs(Path::new(PROGRAMS))?;
    let harness = harness::Harness::compile(&programs, &cli.cc)?;
    let witnesses = witness::Witnesses::find(&package.manifest, &harness)?;
    match cli.command {
        Command::Measure(command) => command.run(&package, &harness, &witnesses),
        Command::Fit(command) => command.run(&package, &harness, &witnesses),
        Command::Search(command) => command.run(&package, &harness, &witnesses),
    }
}
