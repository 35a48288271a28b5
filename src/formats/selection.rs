//! Which archives a judge gets, and which tests each of them holds.

use super::FORMATS;
use super::fit::{Fitted, fit_core};
use super::format::Format;
use crate::package::Package;
use crate::package::manifest::{Manifest, TestSet};
use crate::testset::{self, Test};
use anyhow::Result;

pub struct PlannedArchive {
    pub format: &'static Format,
    pub set: TestSet,
    pub name: String,
    pub role: Role,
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
    pub fn all_for(
        format: &'static Format,
        manifest: &Manifest,
        only_core: bool,
        ignores_caps: bool,
    ) -> Vec<Self> {
        let is_capped = format.caps_tests && !ignores_caps;
        let archive = |set, name, role| Self {
            format,
            set,
            name,
            role,
            is_fitted: is_capped && set == TestSet::Core,
        };
        let has_extras = manifest.test_sets().contains(&TestSet::Full);
        let name = format.archive_name();
        match format.full_archive_name() {
            Some(full_name) if is_capped && has_extras && !only_core => vec![
                archive(TestSet::Full, full_name, Role::FullSetToTryFirst),
                archive(TestSet::Core, name, Role::CoreAsFallback),
            ],
            _ if is_capped || only_core => vec![archive(TestSet::Core, name, Role::Only)],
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

/// Each choice of tests that `build` may give the judge, whatever its options. Fitting takes long, so
/// it comes last, and is done only if the iterator gets there.
pub fn possible_choices(
    package: &Package,
    tests: &[Test],
    format: &Format,
) -> impl Iterator<Item = Vec<Test>> {
    let whole = TestSet::ALL.map(|set| testset::of_set(tests, set).to_vec());
    let fitted = std::iter::once_with(|| fit_core(package, tests, format)).flatten();
    whole.into_iter().chain(fitted.map(|fitted| fitted.kept))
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
