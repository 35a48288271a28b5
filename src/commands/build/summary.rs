//! What `build` prints once its files are in place.

use super::archives::{LeftOut, StagedArchive};
use super::{Build, Built};
use crate::commands::advice::Advice;
use crate::formats::contents::Contents;
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, OVERVIEW, PROBE_COPY, UNPACKED};
use crate::formats::selection::Role;
use crate::package::Package;
use crate::strength::measured;
use crate::support::terminal::table::Table;
use crate::support::terminal::{FAINT, STRONG};
use crate::support::words::{counted, human_size, joined, with_thousands};
use crate::testset::{self, Test};
use std::path::Path;

pub fn text(options: &Build, built: &Built) -> String {
    let package = built.contents.package;
    let archives = built.archives.iter();
    let mut parts: Vec<String> = archives
        .map(|archive| upload_advice(options, archive, &built.contents))
        .collect();
    parts.push(seed_advice(built, &options.out));
    let tests = testset::of_set(&built.contents.tests, built.unpacked);
    parts.push(format!(
        "{}\nThe rows overlap: a test counts in every subtask whose limits it meets.\n\
         {} holds {}, each valid and with an answer that is proved right.",
        subtask_table(package, tests),
        options.out.join(UNPACKED).display(),
        counted(tests.len(), "test")
    ));
    let mut advice = Vec::new();
    if let Some(probe) = &built.probe {
        advice.push(probe_advice(probe.score, &options.out.join(PROBE_COPY)));
    }
    let overview = options.out.join(OVERVIEW);
    advice.push(format!(
        "{} describes each test. Do not publish it.",
        overview.display()
    ));
    let statement = Advice::new(package, "statement --pdf").out(&options.out);
    advice.push(format!(
        "{statement} writes the statement as web pages and PDFs, and the editorials."
    ));
    parts.push(advice.join("\n"));
    parts.join("\n\n")
}

fn upload_advice(options: &Build, archive: &StagedArchive, contents: &Contents) -> String {
    let plan = &archive.plan;
    let judge = plan.format.judge;
    let path = options.out.join(&plan.name);
    let file = format!(
        "{STRONG}{}{STRONG:#} {FAINT}({}){FAINT:#}",
        path.display(),
        human_size(archive.zipped_bytes)
    );
    let (held, planned) = (archive.tests, contents.tests.len());
    let holds = if held == planned {
        format!("It holds the full set of {held} tests.")
    } else if archive.left_out.is_some() {
        format!("It holds {held} of the {planned} tests: as much of the core as fits.")
    } else {
        format!("It holds the core, {held} of the {planned} tests.")
    };
    let mut text = if plan.role == Role::CoreAsFallback {
        format!("If {judge} refuses that for having too many files, upload {file}.\n{holds}")
    } else {
        format!(
            "Upload {file} to {judge}. {holds}\n{}",
            archive.instructions
        )
    };
    if let Some(key) = &archive.key {
        let key = options.out.join(key);
        text += &format!(
            "\n{judge} has its own numbers for the tests; look them up in {}.",
            key.display()
        );
    }
    if held < planned && plan.role == Role::Only && !options.core {
        text += &format!(
            "\n{judge} limits the number of tests. If your site has raised the limit, --ignore-caps gives all."
        );
    }
    text += "\n";
    text += &match &archive.left_out {
        Some(LeftOut { names, cost }) => {
            format!("Left out to fit its caps: {}.\n{cost}", joined(names))
        }
        None => measured::strength_sentence(contents.package, &contents.tests, plan.set),
    };
    text.replace('\n', "\n  ")
}

fn subtask_table(package: &Package, tests: &[Test]) -> String {
    let mut table = Table::new([">subtask", ">points", ">tests", ">largest N", ">input size"]);
    for subtask in &package.manifest.subtasks {
        let own = testset::of_subtask(tests, subtask);
        let largest_n = own.iter().map(|test| test.counts().n()).max();
        table.row([
            subtask.id.to_string(),
            subtask.score.to_string(),
            own.len().to_string(),
            with_thousands(largest_n.unwrap_or(0), ","),
            human_size(own.iter().map(|test| test.input_bytes).sum()),
        ]);
    }
    table.to_string()
}

fn seed_advice(built: &Built, out: &Path) -> String {
    let Contents {
        package,
        seed_choice,
        ..
    } = &built.contents;
    let path = |name: &str| out.join(name).display().to_string();
    if seed_choice.is_contest() {
        let seed = path(CONTEST_SEED);
        let key = path(CONTEST_KEY);
        let origin = if built.is_seed_new {
            format!(
                "a NEW seed, which is now in {seed}. To keep an earlier contest's tests, give its folder with --out"
            )
        } else {
            format!("the SAME seed as before, which is kept in {seed}")
        };
        format!(
            "These are SECRET tests, from {origin}.\n\
             Their names are in {key}. Keep the whole folder to yourself.\n\
             Anyone who has the package can guess the small tests and read the solutions. Keep the repository private."
        )
    } else if seed_choice.seed == package.manifest.seed {
        "These are the PUBLIC tests, from the seed in problem.toml. For a contest, give --contest."
            .into()
    } else {
        "These tests come from --seed, and are secret only if nobody can guess it; see --contest."
            .into()
    }
}

fn probe_advice(score: u32, copy: &Path) -> String {
    format!(
        "To check an import, submit {}. It must score {score}. More means that the judge\ndoes not count a test in every subtask whose limits it meets. Hide that submission: it holds a full solution.",
        copy.display()
    )
}
