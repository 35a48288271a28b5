// Measures the tests against mutants of real programs, and searches for shapes that catch them.
// docs/tests.md gives the method. This is for the package's authors, and is not installed.

mod best_of;
mod candidate;
mod cover;
mod harness;
mod measure;
mod mutate;
mod naming;
mod pool;
mod rows;
mod search;
mod tables;
mod targets;
mod weights;
mod witness;

// The library has no public parts, so its lower layers are compiled in here.
#[allow(unused)]
#[path = "../../../src"]
mod library {
    #[path = "../checker/mod.rs"]
    pub mod checker;
    pub mod error;
    pub mod files;
    #[path = "../generators/mod.rs"]
    pub mod generators;
    pub mod interrupt;
    pub mod language;
    pub mod load;
    pub mod names;
    pub mod package;
    pub mod parallel;
    pub mod reading;
    #[path = "../solutions/reference.rs"]
    pub mod reference;
    pub mod strength;
    pub mod terminal;
    pub mod testset;
    #[path = "../validators/mod.rs"]
    pub mod validators;
    pub mod verdict;
    pub mod words;
}

use anyhow::Result;
use clap::{Parser, Subcommand};
use library::*;
use package::{Files, Package};
use std::path::{Path, PathBuf};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Parser)]
#[command(bin_name = "cargo bench --bench mutants --")]
struct Cli {
    /// The package whose tests are measured
    #[arg(long, global = true, value_name = "DIR", default_value = PROJECT)]
    package: PathBuf,
    /// The C compiler. gcc works too, but takes minutes where tcc takes seconds
    #[arg(long, global = true, value_name = "PROGRAM", default_value = "tcc")]
    cc: String,
    /// cargo adds this
    #[arg(long, global = true, hide = true)]
    bench: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report what the tests catch, and fail if that is below the floors
    Measure(measure::Measure),
    /// Improve the plan's fitted shapes, and rewrite generators/fitted.rs and the plan
    Search(search::Search),
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    let package = Package::load(Files::Folder(cli.package), &[])?;
    let programs = mutate::programs(&Path::new(PROJECT).join("tools/mutants/programs"))?;
    let harness = harness::Harness::compile(&programs, &cli.cc)?;
    let witnesses = witness::Witnesses::find(&package.manifest, &harness)?;
    match cli.command {
        Command::Measure(command) => command.run(&package, &harness, &witnesses),
        Command::Search(command) => command.run(&package, &harness, &witnesses),
    }
}
