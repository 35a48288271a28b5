//! Decides which archives a build writes, and writes each one within its judge's caps.

use super::{ALL, Build, refuse_or_warn};
use crate::formats::FORMATS;
use crate::formats::contents::Contents;
use crate::formats::export::{Footprint, StatementPdf};
use crate::formats::format::Format;
use crate::package::manifest::{Manifest, TestSet};
use crate::support::interrupt;
use crate::support::output::Output;
use crate::testset;
use anyhow::Result;

pub struct PlannedArchive {
    pub format: &'static Format,
    pub set: TestSet,
    pub name: String,
    pub role: Role,
}

/// SYZOJ gets two archives, since it waives its caps for most setters.
#[derive(PartialEq)]
pub enum Role {
    Only,
    FullSetToTryFirst,
    CoreAsFallback,
}

pub struct StagedArchive {
    pub plan: PlannedArchive,
    pub zipped_bytes: u64,
    /// How to upload it.
    pub instructions: String,
}

impl Build {
    pub(super) fn plan_archives(&self, manifest: &Manifest) -> Vec<PlannedArchive> {
        let has_extras = manifest.test_sets().contains(&TestSet::Full);
        let is_chosen = |format: &&Format| [format.name, ALL].contains(&self.format.as_str());
        let mut archives = Vec::new();
        for format in FORMATS.iter().filter(is_chosen) {
            let mut add = |set, name, role| {
                archives.push(PlannedArchive {
                    format,
                    set,
                    name,
                    role,
                })
            };
            let is_capped = format.caps_tests && !self.ignore_caps;
            match format.full_archive_name() {
                Some(name) if is_capped && has_extras && !self.core => {
                    add(TestSet::Full, name, Role::FullSetToTryFirst);
                    add(TestSet::Core, format.archive_name(), Role::CoreAsFallback);
                }
                _ if is_capped || self.core => {
                    add(TestSet::Core, format.archive_name(), Role::Only)
                }
                _ => add(TestSet::Full, format.archive_name(), Role::Only),
            }
        }
        archives
    }

    pub(super) fn stage_archive(
        &self,
        plan: PlannedArchive,
        contents: &Contents,
        pdf: &StatementPdf,
        output: &Output,
    ) -> Result<StagedArchive> {
        interrupt::check()?;
        let tests = testset::of_set(&contents.tests, plan.set);
        let (zip, bundle) = contents.archive(plan.format, tests, pdf)?;
        output.stage(&plan.name, &zip)?;
        if plan.role != Role::FullSetToTryFirst {
            self.check_caps(plan.format, &bundle.footprint, &contents.package.manifest)?;
            for (name, bytes) in &bundle.beside {
                output.stage(name, bytes)?;
            }
        }
        Ok(StagedArchive {
            plan,
            zipped_bytes: zip.len() as u64,
            instructions: bundle.instructions,
        })
    }

    fn check_caps(
        &self,
        format: &Format,
        footprint: &Footprint,
        manifest: &Manifest,
    ) -> Result<()> {
        let excess = (format.caps)(footprint, &manifest.resources);
        if excess.is_empty() {
            return Ok(());
        }
        let mut ways = format.ways_within_caps(footprint, &manifest.resources);
        if ways.is_empty() {
            ways.push("lower the limits in problem.toml".into());
        }
        let headline = format!(
            "{} would not take this archive. To keep within its caps, {}.\nIf your site has raised them, give --ignore-caps. The archive has:",
            format.judge,
            ways.join(";\nor ")
        );
        refuse_or_warn(&excess, self.ignore_caps, &headline, format.judge)
    }
}
