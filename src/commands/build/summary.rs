//! What `build` prints once its files are in place.

use super::archives::StagedArchive;
use super::{Build, Built};
use crate::formats::output_names::{CONTEST_KEY, CONTEST_SEED, OVERVIEW, PROBE_COPY};
use crate::formats::selection::Role;
use crate::support::terminal::{FAINT, STRONG};
use crate::support::words::human_size;

pub fn text(options: &Build, built: &Built) -> String {
    let path = |name: &str| options.out.join(name).display().to_string();
    let planned = built.contents.tests.len();
    let archives = built.archives.iter();
    let mut lines: Vec<_> = archives
        .map(|archive| upload_advice(options, archive, planned))
        .collect();
    let seed_choice = &built.contents.seed_choice;
    lines.push(if seed_choice.is_contest() {
        let origin = if built.is_seed_new {
            "a NEW seed (an earlier contest needs its own --out)"
        } else {
            "the SAME seed as before"
        };
        format!(
            "\nThese are SECRET tests, from {origin}, kept in {}.\n\
             Their names are in {}. Keep the repository private, and that folder too.",
            path(CONTEST_SEED),
            path(CONTEST_KEY)
        )
    } else if seed_choice.seed == built.contents.package.manifest.seed {
        "\nThese are the PUBLIC tests, from the seed in problem.toml. For a contest, give --contest.".into()
    } else {
        "\nThese tests come from --seed, and are secret only if nobody can guess it; see --contest.".into()
    });
    lines.push(format!(
        "Each answer is proved right. {} describes the tests; do not publish it.",
        path(OVERVIEW)
    ));
    if let Some(probe) = &built.probe {
        lines.push(format!(
            "To check the import, submit {}. It must score {}.\nHide that submission: it holds a full solution.",
            path(PROBE_COPY),
            probe.score
        ));
    }
    lines.join("\n")
}

fn upload_advice(options: &Build, archive: &StagedArchive, planned: usize) -> String {
    let StagedArchive {
        plan, tests: held, ..
    } = archive;
    let judge = plan.format.judge;
    let file = format!(
        "{STRONG}{}{STRONG:#} {FAINT}({}){FAINT:#}",
        options.out.join(&plan.name).display(),
        human_size(archive.zipped_bytes)
    );
    let holds = if *held == planned {
        format!("It holds the full set of {held} tests.")
    } else if archive.left_out.is_some() {
        format!("It holds {held} of the {planned} tests: as much of the core as fits.")
    } else {
        format!("It holds the core, {held} of the {planned} tests.")
    };
    let mut lines = vec![match plan.role {
        Role::CoreAsFallback => {
            format!("If {judge} refuses that for having too many files, upload {file}.\n{holds}")
        }
        _ => format!(
            "Upload {file} to {judge}. {holds}\n{}",
            archive.instructions
        ),
    }];
    if let Some(key) = &archive.key {
        let key = options.out.join(key);
        lines.push(format!(
            "{judge} has its own numbers for the tests; look them up in {}.",
            key.display()
        ));
    }
    if *held < planned && plan.role == Role::Only && !options.core {
        lines.push(format!("{judge} limits the number of tests. If your site has raised the limit, --ignore-caps gives all."));
    }
    lines.extend(archive.left_out.clone());
    lines.join("\n").replace('\n', "\n  ")
}
