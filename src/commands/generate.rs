use super::Seed;
use crate::generators::{self, RANDOM};
use crate::package::Package;
use crate::reading::lenient;
use crate::terminal::say;
use crate::terminal::table::Table;
use crate::validators::strict;
use anyhow::Result;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers generate --list
  leftovers generate --subtask 4 --seed 1
  leftovers generate --subtask 5 --shape full-mix > big.in")]
pub struct Generate {
    /// The subtask whose generator to use
    #[arg(long, value_name = "K", required_unless_present = "list")]
    subtask: Option<usize>,
    /// With the default seed, a shape gives the plan's test of that name
    #[arg(long, value_name = "NAME", default_value = RANDOM.name)]
    shape: String,
    #[command(flatten)]
    seed: Seed,
    /// Show the shapes, and what each is for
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
        let mut table = Table::new([">subtask", "shape", "aim"]);
        let subtasks = package.manifest.subtasks.iter();
        for subtask in subtasks.filter(|subtask| self.subtask.is_none_or(|id| id == subtask.id)) {
            for shape in subtask.generator.shapes() {
                table.row([subtask.id.to_string(), shape.name.into(), shape.aim.into()]);
            }
        }
        Ok(say!("{table}")?)
    }
}
