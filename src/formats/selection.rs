//! Which archives a judge gets, and which tests each of them holds.

use super::FORMATS;
use super::fit::{Fitted, fit_core};
use super::format::Format;
use crate::package::Package;
use crate::package::manifest::{Manifest, TestSet};
use crate::testset::{self, Test};
use anyhow::Result;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

// The options of `build` that a folder remembers for each of its judges. A doc comment would replace
// the help of `build`.
#[derive(Clone, Copy, Default, clap::Args, Serialize, Deserialize)]
pub struct ArchiveOptions {
    /// Give the judge only the core: the smaller set, for judges that limit the number of tests
    #[arg(long)]
    pub core: bool,
    /// Give all tests, and only warn of the judge's default caps, for a site that has raised them
    #[arg(long)]
    pub ignore_caps: bool,
    /// Only warn if the tests let too many wrong programs through, or lack a required kind of test
    #[arg(long)]
    pub allow_weak: bool,
}

impl ArchiveOptions {
    /// These, with the earlier ones standing for what was not given again.
    pub fn or(self, earlier: Self) -> Self {
        let choice_of_tests = if self.core || self.ignore_caps {
            self
        } else {
            earlier
        };
        Self {
            allow_weak: self.allow_weak || earlier.allow_weak,
            ..choice_of_tests
        }
    }
}

pub struct PlannedArchive {
    pub format: &'static Format,
    pub set: TestSet,
    pub name: String,
    pub role: Role,
    pub options: ArchiveOptions,
    /// Whether tests give way where the set exceeds the judge's caps.
    is_fitted: bool,
}

/// SYZOJ gets two archives, since it waives its caps for most setters.
#[derive(PartialEq)]
pub enum Role {
    Only,
    FullSetToTryFirst,
    CoreAsFallback,
}

impl PlannedArchive {
    /// `judges` are by their names in `--format`.
    pub fn for_judges(manifest: &Manifest, judges: &BTreeMap<String, ArchiveOptions>) -> Vec<Self> {
        let plans = |format: &'static Format| {
            Some(Self::all_for(format, manifest, *judges.get(format.name)?))
        };
        FORMATS.iter().filter_map(plans).flatten().collect()
    }

    fn all_for(format: &'static Format, manifest: &Manifest, options: ArchiveOptions) -> Vec<Self> {
        let is_capped = format.caps_tests && !options.ignore_caps;
        let archive = |set, name, role| Self {
            format,
            set,
            name,
            role,
            options,
            is_fitted: is_capped && set == TestSet::Core,
        };
        let has_extras = manifest.test_sets().contains(&TestSet::Full);
        let name = format.archive_name();
        match format.full_archive_name() {
            Some(full_name) if is_capped && has_extras && !options.core => vec![
                archive(TestSet::Full, full_name, Role::FullSetToTryFirst),
                archive(TestSet::Core, name, Role::CoreAsFallback),
            ],
            _ if is_capped || options.core => vec![archive(TestSet::Core, name, Role::Only)],
            _ => vec![archive(TestSet::Full, name, Role::Only)],
        }
    }

    pub fn tests(&self, package: &Package, tests: &[Test]) -> Result<Fitted> {
        if self.is_fitted {
            return fit_core(package, tests, self.format);
        }
        Ok(Fitted {
            kept: testset::of_set(tests, self.set).to_vec(),
            left_out: Vec::new(),
        })
    }
}

/// The judges that have no room for all of the core, each with what it gets by default.
pub fn judges_short_of_room(
    package: &Package,
    tests: &[Test],
) -> Result<Vec<(&'static Format, Fitted)>> {
    let mut judges = Vec::new();
    for format in FORMATS.iter().filter(|format| format.caps_tests) {
        judges.push((format, fit_core(package, tests, format)?));
    }
    judges.retain(|(_, fitted)| !fitted.left_out.is_empty());
    Ok(judges)
}
