use super::{BrowserChoice, outdated, unlisted};
use crate::package::Package;
use crate::statement::{Locale, html, pdf::Browser};
use crate::support::output::Output;
use crate::support::sort;
use crate::support::terminal::{say, warn};
use anyhow::{Context, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers statement
  leftovers statement --pdf --out handouts")]
pub struct Statement {
    /// Also print each statement page as a PDF
    #[arg(long)]
    pdf: bool,
    /// Where the files go
    #[arg(long, value_name = "DIR", default_value = super::OUT, value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    #[command(flatten)]
    browser: BrowserChoice,
}

impl Statement {
    pub fn run(self, package: &Package) -> Result<()> {
        let find_browser = || {
            Browser::find(self.browser.named().as_deref())?
                .context("--pdf needs Chromium, Chrome or Edge; install one, or name it with --browser or LEFTOVERS_BROWSER")
        };
        let browser = self.pdf.then(find_browser).transpose()?;
        let mut statements = vec![(
            "statement".to_string(),
            html::statement_page(package, &Locale::ALL)?,
        )];
        let mut files = Vec::new();
        for language in Locale::ALL {
            let tag = language.tag();
            statements.push((
                format!("statement.{tag}"),
                html::statement_page(package, &[language])?,
            ));
            files.push((
                format!("editorial.{tag}.html"),
                html::editorial_page(package, &[language])?.into_bytes(),
            ));
        }
        for (stem, page) in statements {
            if let Some(browser) = &browser {
                files.push((format!("{stem}.pdf"), browser.print(&page)?));
            }
            files.push((format!("{stem}.html"), page.into_bytes()));
        }
        sort::by_key(&mut files, |(name, _)| name.clone());

        let output = Output::open(&self.out)?;
        files
            .iter()
            .try_for_each(|(name, bytes)| output.stage(name, bytes).map(drop))?;
        let mut warnings = unlisted::of_the_statement(package)?;
        warnings.extend(outdated::warnings(package, &output, &self.out)?);
        output.commit()?;
        warnings.iter().for_each(warn);
        for (name, _) in files {
            say!("{}", self.out.join(name).display())?;
        }
        Ok(())
    }
}
