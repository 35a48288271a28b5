use super::judge::{Judging, save, warnings};
use crate::error::{refuse, refuse_if_any};
use crate::files;
use crate::judge::compile::Compiled;
use crate::judge::report::{self, Findings};
use crate::judge::score::{self, Scorecard};
use crate::judge::source::Source;
use crate::judge::suite::Suite;
use crate::judge::{Judge, matrix};
use crate::package::manifest::Solution;
use crate::package::{MANIFEST, Package};
use crate::terminal::{say, warn};
use crate::verdict::Verdict;
use crate::words::{counted, one_line};
use anyhow::{Result, bail, ensure};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers verify --strict
  leftovers verify --contest --out secret
  leftovers verify --archive dist/leftovers-syzoj.zip --report report.html")]
pub struct Verify {
    /// Fail if a solution cannot run because its compiler is missing
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    judging: Judging,
}

impl Verify {
    pub fn run(self, package: &Package) -> Result<()> {
        let report_file = self.judging.report()?;
        let solutions = &package.manifest.solutions;
        let mut problems = Vec::new();
        for file in package.files.list("solutions")? {
            if !solutions.iter().any(|solution| solution.file == file) {
                problems.push(format!(
                    "solutions/{file} has no expected verdicts in {MANIFEST}"
                ));
            }
        }
        let source = |solution: &Solution| {
            Source::new(
                solution.file.clone(),
                &package.files.bytes(&solution.path())?,
                package.files.path(&solution.path()).as_deref(),
                None,
            )
        };
        let sources: Vec<Source> = solutions.iter().map(source).collect::<Result<_>>()?;
        let scratch = files::scratch_folder()?;
        let suite = self.judging.suite(package, scratch.path())?;
        // The verdicts in the manifest are for the usual compilers, whatever the archive.
        let site = self.judging.site.or(None);
        let judge = Judge::new(&package.manifest, site, suite.resources, scratch)?;
        let found = suite.groups.len();
        let wanted = package.manifest.subtasks.len();
        if found != wanted {
            refuse!(
                "{} has {found} subtasks, but {MANIFEST} has {wanted}",
                suite.origin
            );
        }

        let cards = score::score(&judge, &suite, &sources)?;
        let mut not_run = 0;
        for (solution, card) in solutions.iter().zip(&cards) {
            let file = &solution.file;
            match &card.compiled {
                Compiled::NotRun(obstacle) => {
                    not_run += 1;
                    if self.strict || !obstacle.is_missing {
                        problems.push(format!("{file} was not run: {}", obstacle.reason));
                    }
                }
                Compiled::Rejected(words) if card.verdicts() != solution.verdicts => {
                    problems.push(format!("{file} does not compile:\n{words}"));
                }
                Compiled::Rejected(_) => {}
                Compiled::Ready(program) => {
                    problems.extend(surprises(&suite, solution, card));
                    if let Some(input) = &solution.counterexample
                        && judge.run_on(program, input)?.verdict == Verdict::Ac
                    {
                        let input = one_line(&input.to_bytes());
                        problems.push(format!("{file} is right on its counterexample `{input}`"));
                    }
                }
            }
        }

        let expected: Vec<&[Verdict]> = solutions
            .iter()
            .map(|solution| &solution.verdicts[..])
            .collect();
        let warnings = warnings(&suite, &cards);
        let findings = Findings {
            expected: &expected,
            problems: &problems,
            warnings: &warnings,
        };
        let page = || report::page(&package.manifest, &suite, &cards, &findings);
        let unsaved = save(report_file.as_ref(), page);
        say!("{}", matrix::table(&suite, &cards, &expected))?;
        warnings.iter().for_each(warn);
        let mut obstacles = cards.iter().filter_map(Scorecard::obstacle);
        let broken = obstacles.find(|obstacle| !obstacle.is_missing);
        if let Some(trouble) = unsaved.as_ref().or(broken.map(|obstacle| &obstacle.reason)) {
            problems.iter().for_each(warn);
            bail!("{trouble}");
        }
        refuse_if_any("the solutions do not do as expected:", &problems)?;
        ensure!(
            not_run < cards.len(),
            "no solution was run, so nothing was verified"
        );
        let ran = counted(cards.len() - not_run, "solution");
        let tests = counted(suite.cases.len(), "test");
        let sets = if suite.core < suite.cases.len() {
            format!(", and on the core of {}", suite.core)
        } else {
            String::new()
        };
        let skipped = if not_run > 0 {
            format!("; {not_run} not run")
        } else {
            String::new()
        };
        Ok(say!(
            "\n{ran} got the expected verdicts on {tests}{sets}{skipped}."
        )?)
    }
}

fn surprises(suite: &Suite, solution: &Solution, card: &Scorecard) -> Vec<String> {
    let mut surprises = Vec::new();
    let in_core = card.verdicts_before(suite.core);
    for (id, (subtask, &expected)) in (1..).zip(card.subtasks.iter().zip(&solution.verdicts)) {
        if subtask.verdict != expected {
            let failure = matrix::failure(suite, card, subtask);
            let cause = failure.map_or(String::new(), |(test, run)| {
                format!(" on {test}: {}", run.explanation())
            });
            surprises.push(format!(
                "{}, subtask {id}: expected {expected}, got {}{cause}",
                solution.file, subtask.verdict
            ));
        } else if in_core[id - 1] != expected {
            surprises.push(format!("{}, subtask {id}: expected {expected}, but it passes the core; only an extra test catches it", solution.file));
        }
    }
    surprises
}
