//! Writes each archive of a build within its judge's caps.

use super::{Build, refuse_or_warn};
use crate::commands::findings::{Findings, Level};
use crate::formats::contents::Contents;
use crate::formats::export::{JUDGES_KEY, StatementPdf};
use crate::formats::fit::Fitted;
use crate::formats::selection::{PlannedArchive, Role};
use crate::output::staging::Output;
use crate::package::manifest::TestSet;
use crate::strength::Evaluator;
use crate::support::error::Refusal;
use crate::support::words::joined;
use crate::support::{files, interrupt};
use crate::testset;
use anyhow::Result;
use std::path::Path;

pub struct StagedArchive {
    pub plan: PlannedArchive,
    /// Whether it replaces one with other contents.
    pub is_changed: bool,
    pub tests: usize,
    pub zipped_bytes: u64,
    pub first_upload: String,
    pub replacement: String,
    pub reminders: Vec<String>,
    /// The tests of the core that the judge has no room for, and what that costs, if it matters.
    pub left_out: Option<String>,
    /// The file that has a contest's tests by the judge's own numbers.
    pub key: Option<String>,
}

impl Build {
    /// An archive that is only a fallback is skipped if it is refused, and the reason is a warning.
    pub(super) fn stage_archives(
        &self,
        plans: Vec<(Fitted, PlannedArchive)>,
        contents: &Contents,
        output: &Output,
        folder: &Path,
        findings: &mut Findings,
    ) -> Result<Vec<StagedArchive>> {
        let pdf = StatementPdf::printed_by(self.browser.named_by_user(), folder);
        let mut archives = Vec::new();
        for (fitted, plan) in plans {
            let (name, is_fallback) = (plan.name.clone(), plan.role == Role::CoreAsFallback);
            match stage_archive(plan, &fitted, contents, &pdf, output, findings) {
                Ok(archive) => archives.push(archive),
                Err(error) if is_fallback && error.is::<Refusal>() => findings.add(
                    Level::Warning,
                    format!("the fallback {name} is not written, and any earlier one is removed: {error}"),
                ),
                Err(error) => return Err(error),
            }
        }
        findings.extend(Level::Warning, pdf.into_warning());
        Ok(archives)
    }
}

fn stage_archive(
    plan: PlannedArchive,
    fitted: &Fitted,
    contents: &Contents,
    pdf: &StatementPdf,
    output: &Output,
    findings: &mut Findings,
) -> Result<StagedArchive> {
    interrupt::check()?;
    let (package, format) = (contents.package, plan.format);
    let tests = &fitted.kept;
    let bundle = contents.bundle(format, tests, pdf)?;
    let zip = contents.zip(&bundle)?;

    let mut footprint = format.footprint(package, tests);
    footprint.zipped_bytes = zip.len() as u64;
    let mut excess = format.excess(&footprint, &package.manifest.resources);
    // SYZOJ waives its caps on files for the full set, but never those on time and memory.
    excess.retain(|excess| plan.role != Role::FullSetToTryFirst || excess.is_of_a_limit());
    let headline = format!(
        "{} would not take this archive{}.\nChange problem.toml or, if your site has raised its caps, give --ignore-caps. The archive has:",
        format.judge,
        if !fitted.left_out.is_empty() {
            ", even with only the samples, your own tests and those that the audit needs"
        } else {
            ""
        }
    );
    refuse_or_warn(&excess, plan.options.ignore_caps, &headline, format.judge)?;
    let left_out = (!fitted.left_out.is_empty())
        .then(|| check_loss(contents, &plan, fitted))
        .transpose()?;
    findings.extend(Level::Warning, bundle.warnings);
    let sha256 = files::sha256(&zip);
    let is_changed = output
        .record
        .files
        .get(&plan.name)
        .is_some_and(|earlier| *earlier != sha256);
    output.stage_with_checksum(&plan.name, &zip, sha256)?;
    if plan.role != Role::CoreAsFallback {
        for (name, bytes) in &bundle.beside {
            output.stage(name, bytes)?;
        }
    }
    let mut names = bundle.beside.into_iter().map(|(name, _)| name);
    Ok(StagedArchive {
        key: names.find(|name| name.ends_with(JUDGES_KEY)),
        plan,
        is_changed,
        tests: tests.len(),
        zipped_bytes: zip.len() as u64,
        first_upload: bundle.first_upload,
        replacement: bundle.replacement,
        reminders: bundle.reminders,
        left_out,
    })
}

/// Holds the tests that fit to the core's goal.
fn check_loss(contents: &Contents, plan: &PlannedArchive, fitted: &Fitted) -> Result<String> {
    let format = plan.format;
    let evaluator = Evaluator::new(contents.package)?;
    let before = evaluator
        .measure(&contents.tests, &[TestSet::Core])?
        .remove(0);
    let after = evaluator.measure(&fitted.kept, &[TestSet::Core])?.remove(0);
    let judge = format.judge;
    let footprint = format.footprint(
        contents.package,
        testset::of_set(&contents.tests, TestSet::Core),
    );
    let settings = (format.settings_for)(&footprint, &contents.package.manifest.resources);
    let better_way = if settings.is_empty() {
        "The better way is to lower the limits in problem.toml.".into()
    } else {
        format!(
            "The better way is to raise the site's cap ({}), and to give --core --ignore-caps.",
            joined(settings)
        )
    };
    let shortfalls = after.shortfalls();
    let headline = format!(
        "with these limits, {judge} has room for only {} of the core's {} tests, and those are too weak.\n{better_way}\n\
             Otherwise, --allow-weak gives the best archive that fits. It falls short thus:",
        after.tests, before.tests
    );
    refuse_or_warn(
        &shortfalls,
        plan.options.allow_weak,
        &headline,
        &format!("too weak for {judge}"),
    )?;
    let names = joined(fitted.left_out.iter().map(|test| &test.name));
    let mut text = format!("Left out to fit its caps: {names}.");
    // Within the goal, the cost is too small to matter.
    if !shortfalls.is_empty() {
        text += &format!(
            "\nWithout them, {} of our wrong greedies are caught instead of {}, and {} score 100 instead of {}.\n{better_way}",
            after.total().percentage(),
            before.total().percentage(),
            after.full_scorers(),
            before.full_scorers()
        );
    }
    Ok(text)
}
