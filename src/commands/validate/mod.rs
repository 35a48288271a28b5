//! `validate`: checks that inputs keep to the format and the limits, and that their answers are right.

mod answers;
mod collection;

use crate::commands::findings::{Findings, Level};
use crate::formats::read::archive::{self, Member};
use crate::package::Package;
use crate::reference;
use crate::support::error::{Refusal, refuse};
use crate::support::reading::{decode, exact, lenient};
use crate::support::terminal::{note, print_bytes, report_error, say};
use crate::support::words::{numbered, printable};
use crate::support::{files, interrupt};
use crate::testset::answer_file;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use crate::validators::strict;
use anyhow::{Context, Result, anyhow, ensure};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  leftovers validate my.in                  say which subtasks it meets
  leftovers validate --subtask 2 < my.in
  leftovers validate --fix saved-on-windows.in
  leftovers validate --strict my-tests/     check a folder or a zip of tests
  leftovers validate dist                   check all that `build` wrote")]
pub struct Validate {
    /// Hold each input to this subtask's limits
    #[arg(long, value_name = "K")]
    subtask: Option<usize>,
    /// Rewrite files whose only fault is their layout; standard input goes to standard output
    #[arg(long)]
    fix: bool,
    /// Fail on any warning, such as one of a file or a setting that is not checked
    #[arg(long)]
    pub strict: bool,
    /// Inputs, folders or zip archives [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Validate {
    pub fn run(&self, package: &Package) -> Result<()> {
        package.manifest.limits_of(self.subtask)?;
        let mut pending = VecDeque::from(self.paths.clone());
        if pending.is_empty() {
            pending.push_back("-".into());
        }
        let answers::Pairs { answers, warnings } = answers::pair(&mut pending);
        let mut findings = Findings::new(self.strict);
        findings.extend(
            Level::Doubt,
            warnings.iter().map(|warning| printable(warning)),
        );
        let conclusion = findings.conclude("not all was checked:");
        let mut count = 0;
        let mut failed = 0;
        let mut all_were_read = true;
        while let Some(path) = pending.pop_front() {
            interrupt::check()?;
            count += 1;
            let mut zips = Vec::new();
            let result = self.check_path(package, &path, answers.get(&path), &mut zips);
            pending.extend(zips);
            match result {
                Err(error) if count == 1 && pending.is_empty() => return Err(error),
                Err(error) => {
                    report_error(format_args!("{error:#}"));
                    failed += 1;
                    all_were_read &= error.is::<Refusal>();
                }
                Ok(()) => {}
            }
        }
        let summary = format!("{failed} of {count} paths failed");
        match (failed, all_were_read) {
            (0, _) => conclusion,
            (_, true) => refuse!("{summary}"),
            (_, false) => Err(anyhow!(summary)),
        }
    }

    /// `answer` is the answer file that was given with an input. `zips` gets the archives that lie in a folder.
    fn check_path(
        &self,
        package: &Package,
        path: &Path,
        answer: Option<&PathBuf>,
        zips: &mut Vec<PathBuf>,
    ) -> Result<()> {
        let limits = package.manifest.limits_of(self.subtask)?;
        archive::refuse_other_archives(path).with_context(|| path.display().to_string())?;
        let is_named_zip = path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("zip"));
        if path.is_dir() || is_named_zip || files::archive_kind(path).is_some() {
            ensure!(
                !self.fix || path.is_dir() || !self.paths.iter().any(|given| given == path),
                "--fix does not rewrite an archive; unpack {} first",
                path.display()
            );
            return collection::check(self, &package.manifest, path, zips);
        }
        answers::refuse_lone_answer(path)?;
        let is_stdin = path == Path::new("-");
        // Windows cannot rename over an open file, so a file to fix is not opened here.
        let (name, counts) = if self.fix && !is_stdin {
            let name = path.display().to_string();
            let counts = fix_layout(&name, path, limits)?;
            (name, counts)
        } else {
            let (name, source) = files::open_or_stdin(Some(path))?;
            if self.fix {
                let input = lenient::read_input(source, limits)
                    .map_err(|error| lenient::error_in_file(&name, error))?;
                return print_bytes(&input.to_bytes());
            }
            // A stream cannot be read again, so there the advice may not hold.
            let can_be_fixed = || {
                !path.is_file()
                    || files::open(path)
                        .is_ok_and(|file| lenient::read_counts(file, limits).is_ok())
            };
            let counts = exact::read_counts(&name, source, limits, self.subtask, &can_be_fixed)?;
            (name, counts)
        };
        let mut more = String::new();
        if let Some(path) = answer {
            let answer = Member {
                name: path.display().to_string(),
                path: path.clone(),
            };
            if self.fix {
                fix_answer(&answer, &counts)?;
            }
            answer.check_answer(reference::most_units(counts.dishes, counts.boxes))?;
            more = format!("; {} is its answer", answer.name);
        }
        let ids = self
            .subtask
            .map_or_else(|| package.manifest.subtasks_of(&counts), |id| vec![id]);
        match ids[..] {
            [] => refuse!("{name} meets the limits of no subtask"),
            _ => say!("{name}: valid for {}{more}", numbered("subtask", &ids)),
        }
    }
}

fn fix_layout(name: &str, path: &Path, limits: &Limits) -> Result<Counts> {
    let metadata = path
        .metadata()
        .with_context(|| files::failure_message("read", path))?;
    ensure!(
        metadata.is_file(),
        "cannot fix {name}: it is not a regular file"
    );
    if let Ok(counts) = strict::read(files::open(path)?, limits) {
        return Ok(counts);
    }
    let input = lenient::read_input(files::open(path)?, limits).map_err(|error| {
        lenient::error_in_file(
            &format!("{name} is unchanged, as more than its layout is wrong"),
            error,
        )
    })?;
    rewrite(name, path, &input.to_bytes())?;
    Ok(input.counts())
}

/// Rewrites an answer that has the right number, but in an encoding or a layout that a judge would not take.
fn fix_answer(file: &Member, input: &Counts) -> Result<()> {
    let answer = reference::most_units(input.dishes, input.boxes);
    if file.check_answer(answer).is_err() && decode::lone_number(&file.read()?) == Some(answer) {
        rewrite(&file.name, &file.path, &answer_file(answer))?;
    }
    Ok(())
}

fn rewrite(name: &str, path: &Path, bytes: &[u8]) -> Result<()> {
    interrupt::catch_signals()?;
    files::replace(path, bytes)?;
    note(format_args!("{name}: rewritten in canonical form"));
    Ok(())
}
