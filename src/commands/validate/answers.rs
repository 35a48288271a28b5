//! Pairs the answer files among the given paths with their inputs, as `validate tests/*` needs.

use crate::formats::FORMATS;
use crate::formats::read::pairing;
use crate::support::error::refuse;
use crate::support::files;
use crate::support::reading::decode;
use crate::support::sort;
use crate::support::terminal::note;
use anyhow::Result;
use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};

/// Takes the answers and the configurations out of `paths`. Returns each input's answer.
pub fn pair(paths: &mut VecDeque<PathBuf>) -> HashMap<PathBuf, PathBuf> {
    let name = |path: &PathBuf| path.to_string_lossy().replace('\\', "/");
    let regular = paths.iter().filter(|path| path.is_file());
    let by_name: HashMap<String, PathBuf> =
        regular.map(|path| (name(path), path.clone())).collect();
    let mut names: Vec<&str> = by_name.keys().map(String::as_str).collect();
    sort::ascending(&mut names);
    let pairs = pairing::pair(&names).tests.into_iter();
    let answers: HashMap<PathBuf, PathBuf> = pairs
        .filter_map(|(input, answer)| Some((by_name[input].clone(), by_name[answer?].clone())))
        .collect();
    paths.retain(|path| {
        let mut markers = FORMATS.iter().flat_map(|format| format.markers);
        if !answers.is_empty() && markers.any(|marker| path.ends_with(marker)) {
            note(format_args!(
                "skipped {}; give its folder to check the scoring too",
                path.display()
            ));
            return false;
        }
        !answers.values().any(|answer| answer == path)
    });
    answers
}

/// No input is a single number, so a file that holds one and is named like an answer is an answer.
pub fn refuse_lone_answer(path: &Path) -> Result<()> {
    let name = path.to_string_lossy().replace('\\', "/");
    if path.is_file()
        && !pairing::pair(&[&name]).lone_answers.is_empty()
        && decode::lone_number(&files::read(path)?).is_some()
    {
        refuse!(
            "{} is an answer, not an input; give its input too",
            path.display()
        );
    }
    Ok(())
}
