//! `stress`: runs a program on random inputs until it fails, then shrinks that input and can save it.

use super::judge::compile;
use super::sandbox_choice::SandboxChoice;
use super::{Seed, SiteChoice, note_written};
use crate::commands::advice::Advice;
use crate::judge::Judge;
use crate::judge::compile::source::Source;
use crate::judge::compile::{Compilation, Compiled};
use crate::judge::compilers::Compilers;
use crate::judge::stress::{Failure, Subject};
use crate::package::language::Language;
use crate::package::{Package, edit::Edit};
use crate::reference;
use crate::support::error::Outcome;
use crate::support::terminal::{note, say, warn};
use crate::support::words::{counted, with_thousands};
use crate::support::{files, interrupt};

use anyhow::{Result, bail};
use std::path::PathBuf;

const USUAL_MAX_N: u64 = 300;
/// Shrinking gets at least this long, however short the search was.
const SHRINK_SECONDS: u64 = 30;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers stress attempt.cpp
  leftovers stress attempt.py --subtask 2 --seconds 60
  leftovers stress attempt.rs --save

Exit 1 means that a counterexample was found.")]
pub struct Stress {
    /// The solution's source
    file: PathBuf,
    /// Keep within this subtask's limits
    #[arg(long, value_name = "K")]
    subtask: Option<usize>,
    /// How long to try random inputs, after the package's tests
    #[arg(long, value_name = "S", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    seconds: u64,
    /// The most dishes in an input [default: 300 in a random one, any number in a test]
    #[arg(long, value_name = "N")]
    max_n: Option<u64>,
    #[command(flatten)]
    seed: Seed,
    /// Save the counterexample under tests/fixed/ and add it to the core, where no judge's cap leaves it out
    #[arg(long)]
    save: bool,
    /// The folder that `build` writes to, so that the advice after --save fits it
    #[arg(long, value_name = "DIR", default_value = "dist", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// The language of the file [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    site: SiteChoice,
    #[command(flatten)]
    sandbox: SandboxChoice,
}

impl Stress {
    pub fn run(self, package: &Package) -> Result<Outcome> {
        let manifest = &package.manifest;
        self.sandbox.require_sandbox_or_consent()?;
        let limits = manifest.limits_of(self.subtask)?;
        // It fails at once if nothing could be saved.
        self.save.then(|| Edit::new(package)).transpose()?;
        let source = Source::read(self.file.display().to_string(), &self.file, self.language)?;
        let name = &source.name;
        let private_paths = self
            .sandbox
            .decide(package, vec![self.out.clone()])?
            .private_paths;
        let judge = Judge::new(
            manifest.resources,
            self.site.chosen_or(None).time_factors,
            files::scratch_folder()?,
        )?;
        let (site, sources) = (self.site.chosen_or(None), std::slice::from_ref(&source));
        let Compilation { compiled, warnings } = compile(&mut Compilers::new(
            &judge,
            manifest,
            site,
            private_paths,
            sources,
        )?)?
        .remove(0);
        for warning in warnings.into_iter().chain(source.encoding_warning()) {
            warn(format_args!("{name}: {warning}"));
        }
        let program = match compiled {
            Compiled::Ready(program) => program,
            Compiled::Rejected(words) => bail!("{name} does not compile:\n{words}"),
            Compiled::NotRun(obstacle) => bail!("{name} was not run: {}", obstacle.reason),
        };
        let subject = Subject::new(judge, program, limits);
        let Some(mut failure) = self.find_failure(package, &subject, name)? else {
            return Ok(Outcome::Holds);
        };

        subject.shrink(&mut failure, self.seconds.max(SHRINK_SECONDS))?;
        let Failure { input, run } = failure;
        let counts = input.counts();
        let answer = reference::most_units(counts.dishes, counts.boxes);
        say!("{}", String::from_utf8_lossy(&input.to_bytes()))?;
        say!("reference: {answer}")?;
        say!("{name}: {}: {}", run.verdict, run.explanation())?;
        if let Some(warning) = source.missing_file_warning(&run.errors) {
            warn(format_args!("{name}: {warning}"));
        }
        if !run.has_output
            && let Some(warning) = source.file_io_warning()
        {
            warn(format_args!("{name}: {warning}"));
        }
        interrupt::check()?;
        if self.save {
            let mut edit = Edit::new(package)?;
            let result = subject.save(input, package, &mut edit)?;
            edit.commit()?.iter().for_each(note_written);
            let build = Advice::in_folder(package, "build --update-lock", &self.out);
            note(format_args!("{result}; now run {build}"));
        }
        Ok(Outcome::DoesNotHold)
    }

    /// The package's tests, then random inputs. If none fails, it says what was and was not tried.
    fn find_failure(
        &self,
        package: &Package,
        subject: &Subject,
        name: &str,
    ) -> Result<Option<Failure>> {
        let (failure, tests) = subject.try_tests(package, self.max_n.unwrap_or(u64::MAX))?;
        if failure.is_some() {
            return Ok(failure);
        }
        let (seed, max_n) = (
            self.seed.or_default(package),
            self.max_n.unwrap_or(USUAL_MAX_N),
        );
        let (failure, tried) = subject.try_random_inputs(seed, max_n, self.seconds)?;
        if failure.is_some() {
            return Ok(failure);
        }
        let inputs = counted(tests + tried, "input");
        say!(
            "{name} agrees with the reference on {inputs}: {tests} of the package's tests, and the rest random"
        )?;
        let mut untried = Vec::new();
        if let Some(subtask) = self.subtask {
            untried.push(format!("anything outside subtask {subtask}"));
        }
        if max_n < package.manifest.limits_of(self.subtask)?.n.max {
            let kind = if self.max_n.is_some() {
                "tests and random"
            } else {
                "random"
            };
            let most = with_thousands(max_n, ",");
            untried.push(format!("{kind} inputs of over {most} dishes (see --max-n)"));
        }
        untried.push("inputs too rare to come up in this time (see --seconds)".into());
        say!("That is no proof. Not tried: {}.", untried.join("; "))?;
        Ok(None)
    }
}
