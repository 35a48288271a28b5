use super::judge::{Judging, save, warnings};
use crate::judge::Judge;
use crate::judge::compile::Compiled;
use crate::judge::compile::source::Source;
use crate::judge::report::page::{self, Findings};
use crate::judge::report::table;
use crate::judge::score::{self, Scorecard};
use crate::judge::suite::Suite;
use crate::package::manifest::Solution;
use crate::package::verdict::{Expected, Verdict};
use crate::package::{MANIFEST, Package};
use crate::support::error::{refuse, refuse_if_any};
use crate::support::files;
use crate::support::terminal::{say, warn};
use crate::support::words::{counted, joined, one_line};
use anyhow::{Result, bail, ensure};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers verify --strict
  leftovers verify solutions/wrong/exactly_half.py
  leftovers verify --contest --out secret
  leftovers verify --archive dist/leftovers-syzoj.zip --report report.html")]
pub struct Verify {
    /// Also fail if a compiler is missing, or if a wrong solution gets past the core
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    judging: Judging,
    /// Files or folders under solutions/ [default: all of them]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Verify {
    /// The listed solutions and the other files under solutions/, as far as the paths name them.
    fn chosen(&self, package: &Package) -> Result<Vec<Solution>> {
        let mut all = package.manifest.solutions.clone();
        for file in package.files.list("solutions")? {
            if all.iter().all(|solution| solution.file != file) {
                all.push(Solution {
                    file,
                    verdicts: None,
                    counterexample: None,
                });
            }
        }
        let names = |given: &PathBuf, solution: &Solution| {
            let on_disk = package
                .files
                .path(&solution.path())
                .and_then(|path| path.canonicalize().ok());
            [solution.path(), solution.file.clone()]
                .iter()
                .any(|name| Path::new(name).starts_with(given))
                || given
                    .canonicalize()
                    .is_ok_and(|given| on_disk.is_some_and(|path| path.starts_with(given)))
        };
        let paths = files::expand_wildcards(&self.paths);
        for given in &paths {
            ensure!(
                all.iter().any(|solution| names(given, solution)),
                "{} is not among the package's solutions/; `leftovers judge` scores any other file",
                given.display()
            );
        }
        all.retain(|solution| paths.is_empty() || paths.iter().any(|given| names(given, solution)));
        Ok(all)
    }

    pub fn run(self, package: &Package) -> Result<()> {
        let report_file = self.judging.report()?;
        let mut problems = Vec::new();
        let mut solutions = Vec::new();
        let mut sources = Vec::new();
        for solution in self.chosen(package)? {
            let path = solution.path();
            let bytes = package.files.bytes(&path)?;
            match Source::new(
                solution.file.clone(),
                &bytes,
                package.files.path(&path).as_deref(),
                None,
            ) {
                Ok(source) => {
                    sources.push(source);
                    solutions.push(solution);
                }
                Err(error) if solution.verdicts.is_none() => {
                    problems.push(format!("{path} has no expected verdicts in {MANIFEST}, and is no program: {error:#}"));
                }
                Err(error) => return Err(error),
            }
        }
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
        let mut lines_to_paste = Vec::new();
        let mut gaps = Vec::new();
        for (solution, card) in solutions.iter().zip(&cards) {
            let file = &solution.file;
            let expected = solution.verdicts.as_deref().unwrap_or_default();
            if expected.is_empty() {
                problems.push(format!(
                    "{} has no expected verdicts in {MANIFEST}, or not one for each subtask",
                    solution.path()
                ));
                lines_to_paste.extend(
                    matches!(card.compiled, Compiled::Ready(_)).then(|| entry(solution, card)),
                );
            }
            match &card.compiled {
                Compiled::NotRun(obstacle) => {
                    not_run += 1;
                    if self.strict || !obstacle.is_missing {
                        problems.push(format!("{file} was not run: {}", obstacle.reason));
                    }
                }
                Compiled::Rejected(words)
                    if expected.is_empty()
                        || !expected.iter().all(|own| own.allows(Verdict::Ce)) =>
                {
                    problems.push(format!("{file} does not compile:\n{words}"));
                }
                Compiled::Rejected(_) => {}
                Compiled::Ready(program) => {
                    problems.extend(surprises(&suite, expected, card));
                    let gap = gap_in_the_core(&suite, card);
                    if self.strict {
                        &mut problems
                    } else {
                        &mut gaps
                    }
                    .extend(gap);
                    if let Some(input) = &solution.counterexample
                        && judge.run_on(program, input)?.verdict == Verdict::Ac
                    {
                        let input = one_line(&input.to_bytes());
                        problems.push(format!("{file} is right on its counterexample `{input}`"));
                    }
                }
            }
        }

        let expected: Vec<&[Expected]> = solutions
            .iter()
            .map(|solution| solution.verdicts.as_deref().unwrap_or_default())
            .collect();
        let findings = Findings {
            expected: &expected,
            problems: &problems,
            warnings: &gaps,
            left_out: &[],
        };
        let page = || page::page(&package.manifest, &suite, &cards, &findings);
        let unsaved = save(report_file.as_ref(), page);
        say!("{}", table::table(&suite, &cards, &expected))?;
        if !lines_to_paste.is_empty() {
            say!(
                "\nIf these verdicts are as you intend, put these lines into `solutions` in {MANIFEST},\nin place of any lines for the same files:\n{}",
                lines_to_paste.join("\n")
            )?;
        }
        warnings(&suite, &cards).iter().chain(&gaps).for_each(warn);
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
            format!(", {} of them in the core", suite.core)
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

/// The solution's line for problem.toml, with the verdicts that it got.
fn entry(solution: &Solution, card: &Scorecard) -> String {
    // JSON quotes text as TOML does.
    let file = serde_json::Value::from(solution.file.as_str());
    let verdicts: Vec<&str> = card.verdicts().into_iter().map(Verdict::code).collect();
    let counterexample = solution
        .counterexample
        .as_ref()
        .map_or(String::new(), |input| {
            format!(", counterexample = \"{}\"", one_line(&input.to_bytes()))
        });
    format!(
        "  {{ file = {file}, verdicts = \"{}\"{counterexample} }},",
        verdicts.join(" ")
    )
}

fn surprises(suite: &Suite, expected: &[Expected], card: &Scorecard) -> Vec<String> {
    let mut surprises = Vec::new();
    for (id, (subtask, expected)) in (1..).zip(card.subtasks.iter().zip(expected)) {
        if !expected.allows(subtask.verdict) {
            let failure = table::failure(suite, card, subtask);
            let cause = failure.map_or(String::new(), |(test, run)| {
                format!(" on {test}: {}", run.explanation())
            });
            surprises.push(format!(
                "{}, subtask {id}: expected {}, got {}{cause}",
                card.name, expected, subtask.verdict
            ));
        }
    }
    surprises
}

/// What to say if only tests outside the core catch the solution in some subtask.
fn gap_in_the_core(suite: &Suite, card: &Scorecard) -> Option<String> {
    let verdicts = card
        .verdicts()
        .into_iter()
        .zip(card.verdicts_before(suite.core));
    let ids = (1..).zip(verdicts).filter(|(_, (full, core))| full != core);
    let ids = joined(ids.map(|(id, _)| id));
    (!ids.is_empty()).then(|| format!(
        "{}: only tests outside the core catch it in subtask {ids}, so it wins those points on a judge that gets just the core",
        card.name
    ))
}
