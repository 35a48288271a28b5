use super::{Seed, SiteChoice};
use crate::error::refuse;
use crate::files;
use crate::generators::{self, random};
use crate::judge::compile::Compiled;
use crate::judge::source::Source;
use crate::judge::{Judge, Run, shrink};
use crate::language::Language;
use crate::package::Package;
use crate::parallel;
use crate::reference;
use crate::terminal::{note, say, warn};
use crate::testset::plan;
use crate::validators::input::Input;
use crate::validators::limits::Limits;
use crate::verdict::Verdict;
use crate::words::counted;
use anyhow::{Result, bail};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Most inputs are this small, where mistakes show soonest. One in eight goes up to `--max-n`.
const USUAL_SIZES: [u64; 7] = [3, 4, 6, 8, 12, 16, 30];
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
    /// How long to search
    #[arg(long, value_name = "S", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    seconds: u64,
    /// The most dishes in an input
    #[arg(long, value_name = "N", default_value_t = 300)]
    max_n: u64,
    #[command(flatten)]
    seed: Seed,
    /// Save the counterexample under tests/fixed/ and add it to the plan
    #[arg(long)]
    save: bool,
    /// The language of the file [default: by ending, else by content]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    site: SiteChoice,
}

impl Stress {
    pub fn run(self, package: &Package) -> Result<()> {
        let limits = package.manifest.limits_of(self.subtask)?;
        if self.save {
            package.files.writable(crate::package::MANIFEST)?;
        }
        let source = Source::read(self.file.display().to_string(), &self.file, self.language)?;
        let judge = Judge::new(
            &package.manifest,
            self.site.or(None),
            files::scratch_folder()?,
        )?;
        let (compiled, warnings) = judge.compile(std::slice::from_ref(&source))?.remove(0);
        warnings
            .iter()
            .for_each(|warning| warn(format_args!("{}: {warning}", source.name)));
        let command = match compiled {
            Compiled::Ready(command) => command,
            Compiled::Rejected(words) => bail!("{} does not compile:\n{words}", source.name),
            Compiled::Missing(tool) => bail!("{} was not run: {tool} is missing", source.name),
        };
        let (tried, failure) =
            self.search(&judge, &command, limits, self.seed.or_default(package))?;
        let Some((input, mut run)) = failure else {
            return Ok(say!(
                "{} agrees with the reference on {}",
                source.name,
                counted(tried, "input")
            )?);
        };

        note(format_args!("input {tried} fails; shrinking it…"));
        let deadline = Instant::now() + Duration::from_secs(self.seconds.max(SHRINK_SECONDS));
        let (input, is_minimal) = shrink::shrink(input, limits, |candidate| {
            if Instant::now() > deadline {
                return Ok(None);
            }
            let attempt = judge.run_on(&command, candidate)?;
            let fails_alike = attempt.verdict == run.verdict;
            if fails_alike {
                run = attempt;
            }
            Ok(Some(fails_alike))
        })?;
        if !is_minimal {
            note("time ran out, so the input may not be minimal");
        }
        let counts = input.counts();
        say!("{}", String::from_utf8_lossy(&input.to_bytes()))?;
        say!(
            "reference: {}",
            reference::most_units(counts.dishes, counts.boxes)
        )?;
        say!("{}: {}: {}", source.name, run.verdict, run.explanation())?;
        if self.save {
            plan::add_fixed_test(package, &input)?;
        }
        refuse!("")
    }

    /// How many inputs were tried, and the first that failed. Input k depends on the seed and k
    /// alone, so the result does not depend on the threads.
    fn search(
        &self,
        judge: &Judge,
        command: &[OsString],
        limits: &Limits,
        seed: u64,
    ) -> Result<(usize, Option<(Input, Run)>)> {
        let deadline = Instant::now() + Duration::from_secs(self.seconds);
        let attempt = |index: usize| -> Result<(Input, Run)> {
            let usual = USUAL_SIZES.get(index % (USUAL_SIZES.len() + 1));
            let most = usual.map_or(self.max_n, |&size| size.min(self.max_n));
            let input = random::input(
                limits,
                most,
                &mut generators::rng_for(seed, &format!("stress-{index}")),
            );
            let run = judge.run_on(command, &input)?;
            Ok((input, run))
        };
        let mut tried = 0;
        while Instant::now() < deadline {
            let batch: Vec<usize> = (tried..tried + parallel::threads()).collect();
            for (input, run) in parallel::try_map(&batch, |&index| attempt(index))? {
                tried += 1;
                if run.verdict != Verdict::Ac {
                    return Ok((tried, Some((input, run))));
                }
            }
        }
        Ok((tried, None))
    }
}
