//! `solve`: prints the answer to one input, and on request the proof of it.

use crate::package::Package;
use crate::reference;
use crate::support::error::refuse;
use crate::support::files;
use crate::support::reading::lenient;
use crate::support::terminal::say;
use crate::testset::certificate;
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers solve my.in
  leftovers solve --explain dist/tests/sample-2.in")]
pub struct Solve {
    /// Also print a packing that reaches the answer and a price list that bounds it
    #[arg(long)]
    explain: bool,
    /// The input, in any layout [default: standard input]
    file: Option<PathBuf>,
}

impl Solve {
    pub fn run(self, package: &Package) -> Result<()> {
        if let Some((path, kind)) = self
            .file
            .as_ref()
            .and_then(|path| Some((path, files::archive_kind(path)?)))
        {
            refuse!("{} is a {kind} archive, and no input", path.display());
        }
        let (name, source) = files::open_or_stdin(self.file.as_deref())?;
        let counts = lenient::read_counts(source, &package.manifest.limits);
        let counts = counts.map_err(|error| lenient::error_in_file(&name, error))?;
        let answer = reference::most_units(counts.dishes, counts.boxes);
        if !self.explain {
            return say!("{answer}");
        }
        match certificate::certify(&counts, answer) {
            Ok(certificate) => say!(
                "{answer}\n\n{}",
                certificate::explain(&counts, &certificate)
            ),
            Err(reason) => refuse!("there is no certificate for the answer {answer}: {reason}"),
        }
    }
}
