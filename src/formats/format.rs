//! `Format` describes one judge: its name, its caps, and how its archive is written and read.

use super::caps::{Cap, Excess, Footprint};
use super::export::{Bundle, Export, StatementPdf};
use super::read::reader::Reader;
use crate::package::language::Language;
use crate::package::manifest::Resources;
use crate::package::{NAME, Package};
use crate::statement::Templates;
use crate::testset::Test;

use anyhow::Result;

pub struct Format {
    /// As `--format` and the archive's name spell it.
    pub name: &'static str,
    pub judge: &'static str,
    /// A file that marks an archive as this format, relative to the problem's folder.
    pub markers: &'static [&'static str],
    /// How the names of its other files start: those that are no tests and no strays.
    pub own_files: &'static [&'static str],
    /// The keys of its configuration that merely describe the problem, such as its title. Any other key
    /// that `read` does not use is named as not checked.
    pub descriptive_keys: &'static [&'static str],
    /// The keys that cannot change one program's score, whatever their values. Any other that is named as
    /// not checked stops the scoring.
    pub harmless_keys: &'static [&'static str],
    /// Whether the number of tests is capped, so that it gets the core.
    pub caps_tests: bool,
    /// Whether most who run a contest are exempt from the caps on files.
    pub caps_are_often_waived: bool,
    /// Its default caps.
    pub caps: &'static [(Cap, u64)],
    /// What counts against them. It needs no statement.
    pub footprint: fn(&Export) -> Footprint,
    /// The least values of the site's settings under which it takes an archive, as `key: value`.
    pub settings_for: fn(&Footprint, &Resources) -> Vec<String>,
    /// It takes only a time limit that is a multiple of this.
    pub time_step_ms: u64,
    /// The flags that can change a verdict, from the judge's own settings.
    pub compilers: &'static [(Language, &'static str)],
    /// How many times the time limit a language gets with the archive that we write, if not once.
    pub time_factors: &'static [(Language, f64)],
    /// Each way in which the judge runs a language otherwise than `judge --judge` does, as a
    /// clause that names both: "Kattis runs Python on pypy3".
    pub differences: &'static [(Language, &'static str)],
    pub write: fn(&Export) -> Result<Bundle>,
    pub read: fn(&mut Reader) -> Result<()>,
}

impl Format {
    /// A judge with no caps and no habits of its own. Each judge's module starts from this.
    pub const PLAIN: Self = Self {
        name: "",
        judge: "",
        markers: &[],
        own_files: &[],
        descriptive_keys: &[],
        harmless_keys: &[],
        caps_tests: false,
        caps_are_often_waived: false,
        caps: &[],
        footprint: |_| Footprint::default(),
        settings_for: |_, _| Vec::new(),
        time_step_ms: 1,
        compilers: &[],
        time_factors: &[],
        differences: &[],
        write: |_| Ok(Bundle::default()),
        read: |_| Ok(()),
    };

    /// The package's limits, as an archive for this judge holds them.
    pub fn limits(&self, resources: Resources) -> Resources {
        Resources {
            time_ms: resources.time_ms.next_multiple_of(self.time_step_ms),
            ..resources
        }
    }

    /// But for the size of the zip, which is known only once that is written.
    pub fn footprint(&self, package: &Package, tests: &[Test]) -> Footprint {
        let pdf = &StatementPdf::default();
        (self.footprint)(&Export {
            package,
            tests,
            contest_key: None,
            templates: &Templates::new(package),
            pdf,
        })
    }

    pub fn excess(&self, footprint: &Footprint, resources: &Resources) -> Vec<Excess> {
        self.caps
            .iter()
            .filter_map(|&cap| Excess::find(cap, footprint, resources))
            .collect()
    }

    pub fn archive_name(&self) -> String {
        format!("{NAME}-{}.zip", self.name)
    }

    /// The archive of all tests that `build` writes beside that of the core.
    pub fn full_archive_name(&self) -> Option<String> {
        (self.caps_are_often_waived).then(|| format!("{NAME}-{}-full.zip", self.name))
    }

    /// All that `build` may write for this judge, the full one first.
    pub fn archive_names(&self) -> impl Iterator<Item = String> {
        self.full_archive_name()
            .into_iter()
            .chain([self.archive_name()])
    }
}
