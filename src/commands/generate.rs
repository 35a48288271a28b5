use super::Seed;
use crate::generators::{self, RANDOM, Shape};
use crate::package::Package;
use crate::package::manifest::{Manifest, Origin, PlannedTest};
use crate::reading::lenient;
use crate::terminal::table::Table;
use crate::terminal::{note, say};
use crate::validators::strict;
use anyhow::Result;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers generate --list
  leftovers generate --subtask 4 --seed 1
  leftovers generate --subtask 5 --shape everything-fits > big.in")]
pub struct Generate {
    /// The subtask whose generator to use
    #[arg(long, value_name = "K", required_unless_present = "list")]
    subtask: Option<usize>,
    /// With the default seed, a shape gives the plan's test of that name
    #[arg(long, value_name = "NAME", default_value = RANDOM.name)]
    shape: String,
    #[command(flatten)]
    seed: Seed,
    /// Show the shapes, which set each is in, and what it is for
    #[arg(long)]
    list: bool,
}

impl Generate {
    pub fn run(self, package: &Package) -> Result<()> {
        let subtask = self
            .subtask
            .map(|id| package.manifest.subtask(id))
            .transpose()?;
        let Some(subtask) = subtask.filter(|_| !self.list) else {
            return self.list(package);
        };
        let shape = subtask.shape(&self.shape).map_err(anyhow::Error::msg)?;
        let mut rng =
            generators::rng_for(self.seed.or_default(package), &shape.test_name(subtask.id));
        let bytes = shape.generate(&subtask.limits, &mut rng).to_bytes();
        strict::read(&bytes[..], &subtask.limits)
            .map_err(|error| lenient::named(&format!("shape {} is invalid", shape.name), error))?;
        Ok(std::io::stdout().write_all(&bytes)?)
    }

    fn list(&self, package: &Package) -> Result<()> {
        let manifest = &package.manifest;
        let mut table = Table::new([">subtask", "shape", "in", "aim"]);
        let subtasks = manifest.subtasks.iter();
        for subtask in subtasks.filter(|subtask| self.subtask.is_none_or(|id| id == subtask.id)) {
            let shapes = subtask.generator.shapes();
            let mut shapes: Vec<_> = shapes
                .map(|shape| (Use::of(shape, manifest), shape))
                .collect();
            shapes.sort_by_key(|&(used, _)| used);
            for (used, shape) in shapes {
                let cells = [&subtask.id.to_string(), shape.name, used.label(), shape.aim];
                table.row(cells.map(String::from));
            }
        }
        say!("{table}")?;
        note(LEGEND);
        Ok(())
    }
}

const LEGEND: &str = "
core: in every archive. full set: only in archives that hold all tests.
older packages: this plan does not use it; it is kept because earlier plans name it.
The aims hold under the original limits.";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Core,
    Full,
    Unused,
    Older,
}

impl Use {
    fn of(shape: &Shape, manifest: &Manifest) -> Self {
        // Two generators may each have a recipe of one name.
        let is_it = |other: &Shape| other.name == shape.name && other.aim == shape.aim;
        let uses = |test: &&PlannedTest| matches!(test.origin, Origin::Generated { shape, .. } if is_it(shape));
        match manifest.tests.iter().find(uses) {
            Some(test) if test.is_extra => Self::Full,
            Some(_) => Self::Core,
            None if is_it(&RANDOM) || !manifest.has_format_3_rules => Self::Unused,
            None => Self::Older,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Full => "full set",
            Self::Unused => "neither",
            Self::Older => "older packages",
        }
    }
}
