//! `statement`: writes the statement as web pages and, on request, PDFs and the editorial.

use super::advice::Advice;
use super::{BrowserChoice, OutChoice, unlisted};
use crate::commands::findings::{Findings, Level};
use crate::formats::output_names::is_editorial;
use crate::output::record::Record;
use crate::output::staging::Output;
use crate::package::Package;
use crate::statement::{
    Templates, editorial,
    html::Page,
    pdf::{self, Browser},
    repository,
};
use crate::support::error::refuse_if_any;
use crate::support::files;
use crate::support::terminal::{note, say, warn};
use crate::support::words::joined;
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::path::Path;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers statement
  leftovers statement --pdf --out handouts
  leftovers statement --editorial --out answers")]
pub struct Statement {
    /// Also print each page as a PDF
    #[arg(long)]
    pdf: bool,
    /// Also write the editorial, as pages and as Markdown; without this, it is taken out of the folder
    #[arg(long)]
    editorial: bool,
    /// Also rewrite STATEMENT.md, STATEMENT.zh-TW.md and their pictures, in the package's folder
    #[arg(long)]
    markdown: bool,
    #[command(flatten)]
    out: OutChoice,
    #[command(flatten)]
    browser: BrowserChoice,
}

impl Statement {
    pub fn run(self, package: &Package) -> Result<()> {
        let markdown = self
            .markdown
            .then(|| repository::prepare(package))
            .transpose()?;
        let folder = &self.out.folder(package);
        let mut output = Output::open(package, folder)?;
        let contest = output.record.contest.as_ref();
        let changes = contest.map_or(Vec::new(), |contest| {
            contest.changed_limits(&package.manifest)
        });
        if !changes.is_empty() {
            if let Some(markdown) = markdown.filter(|_| !self.pdf && !self.editorial) {
                note(format_args!(
                    "the contest in {} has other limits or points, so its pages stay as they are",
                    folder.display()
                ));
                return commit_markdown(markdown);
            }
            let headline = format!(
                "the statement would not be that of the contest in {}; give another --out. The package has changed thus:",
                folder.display()
            );
            return refuse_if_any(&headline, &changes);
        }
        let templates = Templates::new(package);
        let files = self.make_files(&templates, folder)?;
        for (name, bytes) in &files {
            output.stage(name, bytes)?;
        }
        // An older folder has no checksums, but a page that would be made the same again is unedited.
        let inherited = &mut output.record.inherited;
        inherited.retain(|name| is_current(package, folder, name) != Some(true));
        let mut warnings = self.commit(output, folder)?;
        commit_markdown(markdown.unwrap_or_default())?;
        warnings.extend(unlisted::statement_warnings(package, folder)?);
        warnings.extend(outdated_pages(
            package,
            folder,
            &Record::read(package, folder)?,
        ));
        warnings.extend(editorial::warnings(package)?);
        let mut findings = Findings::default();
        findings.extend(
            Level::Warning,
            [templates.into_warnings(), warnings].concat(),
        );
        findings.warnings().iter().for_each(warn);
        for name in files.keys() {
            say!("{}", folder.join(name).display())?;
        }
        Ok(())
    }

    /// Takes out an editorial that is not asked for, and returns the warnings.
    fn commit(&self, output: Output, folder: &Path) -> Result<Vec<String>> {
        let is_unwanted = |name: &str| is_editorial(name) && !self.editorial;
        let had_editorial = output
            .record
            .files
            .keys()
            .any(|name| is_unwanted(name) && folder.join(name).exists());
        let has_copy = output.record.inherited.iter().any(|name| is_unwanted(name));
        let mut warnings = output.commit(is_unwanted)?;
        if has_copy {
            warnings.push(
                "that hidden folder holds an editorial, so delete it before you hand anything out"
                    .into(),
            );
        } else if had_editorial {
            warnings.push(format!(
                "the editorial that was written to {} is taken out; --editorial keeps it",
                folder.display()
            ));
        }
        let mut others = files::names_in(folder);
        others.retain(|name| is_unwanted(name));
        if !others.is_empty() {
            let (shown, others) = (folder.display(), joined(others));
            warnings.push(format!(
                "{shown} still holds {others}, which may be yours; do not hand that out"
            ));
        }
        Ok(warnings)
    }

    fn make_files(
        &self,
        templates: &Templates,
        folder: &Path,
    ) -> Result<BTreeMap<String, Vec<u8>>> {
        let find_browser = || {
            Browser::find(self.browser.named_by_user().as_deref())?
                .context("--pdf needs Chromium, Chrome or Edge; install one, or name it with --browser or LEFTOVERS_BROWSER")
        };
        let browser = self.pdf.then(find_browser).transpose()?;
        let mut files = BTreeMap::new();
        for page in Page::all() {
            let stem = page.stem();
            if let Page::Editorial(language) = page {
                if !self.editorial {
                    continue;
                }
                let text = editorial::as_markdown(templates, language)?;
                files.insert(format!("{stem}.md"), text.into_bytes());
            }
            let html = page.render(templates)?;
            if let Some(browser) = &browser {
                files.insert(format!("{stem}.pdf"), browser.print(&html, folder)?);
            }
            files.insert(format!("{stem}.html"), html.into_bytes());
        }
        Ok(files)
    }
}

/// `None` if the folder has no page or PDF of that name.
fn is_current(package: &Package, folder: &Path, name: &str) -> Option<bool> {
    let stem = name.strip_suffix(".html").or(name.strip_suffix(".pdf"))?;
    let page = Page::all().into_iter().find(|page| page.stem() == stem)?;
    let saved = files::read(&folder.join(name)).ok()?;
    let is_saved = |html: String| saved == html.as_bytes() || pdf::was_printed_from(&saved, &html);
    Some(page.render(&Templates::new(package)).is_ok_and(is_saved))
}

fn commit_markdown(files: Vec<repository::Rewrite>) -> Result<()> {
    for file in files {
        say!("{}", file.path.display())?;
        file.commit()?.iter().for_each(warn);
    }
    Ok(())
}

/// A warning of the folder's pages and PDFs that lack some edit of the package.
pub fn outdated_pages(package: &Package, folder: &Path, record: &Record) -> Option<String> {
    let names = record.files.keys();
    let outdated =
        Vec::from_iter(names.filter(|name| is_current(package, folder, name) == Some(false)));
    let has_pdf = outdated.iter().any(|name| files::has_ending(name, "pdf"));
    (!outdated.is_empty()).then(|| {
        let rewrite = Advice::statement(package, if has_pdf { "--pdf" } else { "" }, folder);
        format!(
            "out of date in {}: {}; run {rewrite}",
            folder.display(),
            joined(&outdated)
        )
    })
}
