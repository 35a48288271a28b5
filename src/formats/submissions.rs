//! The package's solutions as Kattis and DOMjudge take them: sorted by verdict, each one file under a plain name.

use super::judges::kattis::is_allowed_name;
use super::zipper::Entry;
use crate::package::language::Language;
use crate::package::solution::Solution;
use crate::package::verdict::{Expected, Verdict};
use crate::package::{Package, sources};
use crate::support::words::{joined, printable};
use anyhow::Result;
use regex_lite::Regex;
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

/// The entries, and warnings that name the solutions that are left out.
pub fn submissions(package: &Package) -> Result<(Vec<Entry>, Vec<String>)> {
    let mut entries = Vec::new();
    let mut taken = HashSet::new();
    let mut left_out: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for solution in &package.manifest.solutions {
        let mut leave_out = |why| left_out.entry(why).or_default().push(&solution.file);
        let Some(folder) = submission_folder(solution) else {
            leave_out(
                "sort solutions by verdict, so these, which have no exact one that fits their folder",
            );
            continue;
        };
        let path = solution.path();
        let Some(language) = Language::by_ending(path.as_ref()) else {
            leave_out("tell a language by a file's ending, so these, which have no known one");
            continue;
        };
        let files = if path == sources::REFERENCE {
            &package.built_in
        } else {
            &package.files
        };
        let source = files.text(&path)?;
        if needs_another_file(package, &path, language, &source)? {
            leave_out("get each solution as one file, so these, which need another beside them");
            continue;
        }
        let plain = plain_stem(&path);
        let mut stem = plain.clone();
        let ending = language.facts().endings[0];
        // Some systems would unpack names that differ only in case to one file.
        for number in 2.. {
            if taken.insert((folder, stem.to_lowercase(), ending)) {
                break;
            }
            stem = format!("{plain}_{number}");
        }
        // Kattis runs the class that a Java file is named for, so one that is named otherwise gets a folder.
        let name = match main_class(&source)?.filter(|_| language == Language::Java) {
            Some(class) if !is_allowed_name(class) => {
                leave_out("need a Java class with a name in ASCII, so these, which have none");
                continue;
            }
            Some(class) if class != stem => format!("{stem}/{class}"),
            _ => stem,
        };
        entries.push(Entry::file(
            format!("submissions/{folder}/{name}.{ending}"),
            source,
        ));
    }
    let warning = |(why, files): (&str, Vec<&str>)| {
        printable(&format!(
            "Kattis and DOMjudge {why}, are left out: {}",
            joined(files)
        ))
    };
    Ok((entries, left_out.into_iter().map(warning).collect()))
}

/// `counting_1` for `counting (1).cpp`. It has no dot, which rustc would refuse in a crate's name.
fn plain_stem(path: &str) -> String {
    let stem = Path::new(path)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let words = stem.split(|c: char| !c.is_ascii_alphanumeric() && !"_-".contains(c));
    let plain = Vec::from_iter(words.filter(|word| !word.is_empty())).join("_");
    match plain.trim_start_matches('-') {
        "" => "solution".into(),
        plain => plain.into(),
    }
}

/// The public class, or else the one with `main`.
fn main_class(source: &str) -> Result<Option<&str>> {
    let public = Regex::new(r"(?m)^public\s+(?:final\s+)?class\s+([^\s{<]+)")?.captures(source);
    let before_main = source.split("void main").next().unwrap_or(source);
    let any = Regex::new(r"(?m)^(?:final\s+)?class\s+([^\s{<]+)")?;
    let class = public.or_else(|| any.captures_iter(before_main).last());
    Ok(class.map(|class| class.extract::<1>().1[0]))
}

/// Whether it takes in a header or a unit of the package. In the other languages, `verify` refuses that.
fn needs_another_file(
    package: &Package,
    path: &str,
    language: Language,
    source: &str,
) -> Result<bool> {
    let (pattern, endings): (_, &[&str]) = match language {
        Language::C | Language::Cpp => (r#"(?m)^\s*#\s*include\s*"([^"]+)""#, &[""]),
        Language::Pascal => (
            r"(?i)(?:\{\$i|\{\$include|\buses)\s+([^;}]+)",
            &["", ".inc", ".pas", ".pp"],
        ),
        _ => return Ok(false),
    };
    let folder = path.rsplit_once('/').unwrap_or_default().0;
    let is_beside = |name: &str| {
        let name = name.trim().trim_matches('\'');
        let spellings = [name.to_string(), name.to_lowercase()];
        let has = |name: &String| {
            endings
                .iter()
                .any(|ending| package.files.has(&format!("{folder}/{name}{ending}")))
        };
        spellings.iter().any(has)
    };
    Ok(Regex::new(pattern)?
        .captures_iter(source)
        .any(|names| names[1].split(',').any(is_beside)))
}

/// A solution that wins any subtask has the overall verdict AC, whatever it does on the others.
/// `None` if its verdicts do not tell, or contradict the folder that it has in the package.
fn submission_folder(solution: &Solution) -> Option<&'static str> {
    let verdicts = solution.verdicts.as_ref()?;
    if solution.conflict_with_folder(verdicts).is_some() {
        return None;
    }
    let is_won = |expected: &Expected| expected.single_verdict() == Some(Verdict::Ac);
    if verdicts.iter().all(is_won) {
        return Some("accepted");
    }
    if verdicts.iter().any(is_won) && verdicts.iter().any(Expected::is_lost) {
        return Some("partially_accepted");
    }
    if !verdicts.iter().all(Expected::is_lost) {
        return None;
    }
    match verdicts.first()?.single_verdict()? {
        Verdict::Wa => Some("wrong_answer"),
        Verdict::Tle => Some("time_limit_exceeded"),
        Verdict::Re | Verdict::Mle | Verdict::Ole => Some("run_time_error"),
        Verdict::Ac | Verdict::Ce => None,
    }
}
