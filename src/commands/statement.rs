//! `statement`: writes the statement and the editorial as web pages, and as PDF on request.

use super::output_folder::OutputFolder;
use super::{BrowserChoice, unlisted};
use crate::package::Package;
use crate::statement::{html::Page, pdf::Browser, repository};
use crate::support::files;
use crate::support::output::Output;
use crate::support::terminal::{say, warn};
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers statement
  leftovers statement --pdf --out handouts")]
pub struct Statement {
    /// Also print each statement and editorial as a PDF
    #[arg(long)]
    pdf: bool,
    /// Also rewrite STATEMENT.md, STATEMENT.zh-TW.md and their pictures, in the package's folder
    #[arg(long)]
    markdown: bool,
    /// Where the files go
    #[arg(long, value_name = "DIR", default_value = super::OUT, value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    #[command(flatten)]
    browser: BrowserChoice,
}

impl Statement {
    pub fn run(self, package: &Package) -> Result<()> {
        let find_browser = || {
            Browser::find(self.browser.named_by_user().as_deref())?
                .context("--pdf needs Chromium, Chrome or Edge; install one, or name it with --browser or LEFTOVERS_BROWSER")
        };
        let browser = self.pdf.then(find_browser).transpose()?;
        let mut files = BTreeMap::new();
        for page in Page::all() {
            let html = page.render(package)?;
            if let Some(browser) = &browser {
                files.insert(format!("{}.pdf", page.stem()), browser.print(&html)?);
            }
            files.insert(format!("{}.html", page.stem()), html.into_bytes());
        }
        if self.markdown {
            rewrite_markdown(package)?;
        }
        let warnings = unlisted::statement_warnings(package, &self.out)?;

        let output = Output::open(&self.out)?;
        for (name, bytes) in &files {
            output.stage(name, bytes)?;
        }
        let written = output.commit()?;
        warnings.iter().for_each(warn);
        OutputFolder::read(package, &self.out).report(&written, None);
        for name in written {
            say!("{}", self.out.join(name).display())?;
        }
        Ok(())
    }
}

fn rewrite_markdown(package: &Package) -> Result<()> {
    for (name, text) in repository::files(package)? {
        let path = package.files.writable_path(name)?;
        let folder = path.parent().unwrap_or(&path);
        std::fs::create_dir_all(folder).with_context(|| files::failure_message("write", folder))?;
        files::replace(&path, text.as_bytes())?;
        say!("{}", path.display())?;
    }
    Ok(())
}
