//! `generate`: prints the input of one test, or lists the shapes that a test can have.

use super::test_choice::{ByDefault, SeedOptions, Tests};
use crate::generators::{self, Method, RANDOM};
use crate::package::Package;
use crate::package::manifest::{Generated, Manifest, TestSet};
use crate::package::plan;
use crate::support::files;
use crate::support::reading::lenient;
use crate::support::terminal::table::Table;
use crate::support::terminal::{note, print_bytes, say};
use crate::support::words::counted;
use crate::testset::{self};
use crate::validators::strict;
use anyhow::{Context, Result};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers generate --list
  leftovers generate --subtask 4 --seed 1
  leftovers generate --contest --test 014
  leftovers generate --subtask 5 --shape everything-fits > big.in")]
pub struct Generate {
    /// The subtask whose limits the input keeps
    #[arg(long, value_name = "K", required_unless_present_any = ["list", "test"])]
    subtask: Option<usize>,
    /// The kind of test, from --list. With the default seed, the input is that of the package's test of this name
    #[arg(long, value_name = "NAME", default_value = RANDOM.name)]
    shape: String,
    /// One of the package's tests, by its name or, with --contest, its number
    #[arg(long, value_name = "NAME", conflicts_with_all = ["subtask", "shape", "list"])]
    test: Option<String>,
    #[command(flatten)]
    seed: SeedOptions,
    /// Show the written tests, which set each is in, and what it is for
    #[arg(long)]
    list: bool,
}

impl Generate {
    pub fn run(self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let tests = self.seed.choose(package, ByDefault::Public)?;
        if let (Some(given), Tests::Contest(folder, contest)) = (&self.test, &tests) {
            let test = contest
                .tests
                .iter()
                .find(|test| [&test.number, &test.name].contains(&given));
            let test = test.with_context(|| format!("the contest has no test `{given}`"))?;
            let scratch = files::scratch_folder()?;
            let (inputs, _) = contest.write_inputs(package, folder, &[test], scratch.path())?;
            return print_bytes(&files::read(&inputs[0])?);
        }
        let seed = tests.seed_choice(package)?.seed;
        if let Some(name) = &self.test {
            let test = manifest.tests.iter().find(|test| test.name == *name);
            let test = test.with_context(|| {
                format!("there is no test `{name}`; a contest's number needs --contest")
            })?;
            let input = testset::input_of(package, &test.origin, seed)?;
            return print_bytes(&input.to_bytes());
        }
        let subtask = self.subtask.map(|id| manifest.subtask(id)).transpose()?;
        let subtask = match subtask {
            Some(subtask) if !self.list => subtask,
            _ => return self.list(manifest),
        };
        // A test that the plan has renamed has other random numbers.
        let default_name = format!("s{}-{}", subtask.id, self.shape);
        let planned = manifest.tests.iter().find(|test| test.name == default_name);
        let test = (planned.and_then(|test| test.generated()).cloned())
            .or_else(|| plan::written_test(&self.shape, subtask))
            .with_context(|| plan::unknown_shape_message(&self.shape))?;
        let bytes = test.input(seed).to_bytes();
        strict::read(&bytes[..], &subtask.limits).map_err(|error| {
            lenient::error_in_file(&format!("shape {} is invalid", self.shape), error)
        })?;
        print_bytes(&bytes)
    }

    fn list(&self, manifest: &Manifest) -> Result<()> {
        let mut table = Table::new([">subtask", "shape", "in", "purpose"]);
        let mut add = |subtask: usize, cells: [&str; 3]| {
            if self.subtask.is_none_or(|id| id == subtask) {
                table.row(
                    [subtask.to_string()]
                        .into_iter()
                        .chain(cells.map(String::from)),
                );
            }
        };
        let planned: Vec<(&Generated, TestSet)> = (manifest.tests.iter())
            .filter_map(|test| Some((test.generated()?, TestSet::ALL[usize::from(test.is_extra)])))
            .collect();
        for subtask in &manifest.subtasks {
            let own = planned
                .iter()
                .filter(|(test, _)| test.subtask == subtask.id);
            let mut searched = [0; 2];
            for &(test, set) in own {
                if matches!(test.method, Method::Row(_)) && !subtask.tables.is_empty() {
                    searched[set as usize] += 1;
                } else {
                    let set = ["core", "full set"][set as usize];
                    add(
                        subtask.id,
                        [&test.shape, set, test.purpose.unwrap_or_default()],
                    );
                }
            }
            if let [core, extra] = searched
                && core + extra > 0
            {
                let rows = counted(core + extra, "row");
                let tables = subtask.tables.join(" and ");
                let words = format!("The {rows} of {tables}, {core} of them in the core.");
                add(subtask.id, ["searched-NN", "", &words]);
            }
        }
        for (generator, shape) in generators::shapes() {
            if !manifest.plans_shape(shape) {
                add(generator, [shape.name, "neither", shape.purpose]);
            }
        }
        say!("{table}")?;
        note(LEGEND);
        Ok(())
    }
}

const LEGEND: &str = "
core: in every archive. full set: only in archives that hold all tests.
The shape `random` gives a random input of any subtask.";
