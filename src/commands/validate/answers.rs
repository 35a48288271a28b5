//! Pairs the answer files among the given paths with their inputs, as `validate tests/*` needs.

use crate::formats::FORMATS;
use crate::formats::read::pairing;
use crate::support::error::refuse;
use crate::support::reading::decode;
use crate::support::{files, names};
use anyhow::Result;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

pub struct Pairs {
    /// Each input's answer.
    pub answers: HashMap<PathBuf, PathBuf>,
    /// What will not be checked, though the paths suggest that it should be.
    pub warnings: Vec<String>,
}

/// Takes the answers and the configurations out of `paths`.
pub fn pair(paths: &mut VecDeque<PathBuf>) -> Pairs {
    let regular: Vec<&PathBuf> = paths.iter().filter(|path| path.is_file()).collect();
    let spellings: Vec<&[u8]> = regular
        .iter()
        .map(|path| path.as_os_str().as_encoded_bytes())
        .collect();
    let names = names::decode(&spellings)
        .0
        .into_iter()
        .map(|name| name.replace('\\', "/"));
    let by_name: BTreeMap<String, &PathBuf> = names.zip(regular).collect();
    let names: Vec<&str> = by_name.keys().map(String::as_str).collect();
    let mut answers = HashMap::new();
    let mut warnings = Vec::new();
    for (input, answer) in pairing::pair(&names).tests {
        match answer {
            Some(answer) => drop(answers.insert(by_name[input].clone(), by_name[answer].clone())),
            None => warnings.push(format!("{input} has no answer")),
        }
    }
    // With no answer at all, the user has asked about the inputs alone.
    if answers.is_empty() {
        warnings.clear();
    }
    let answer_paths: HashSet<&PathBuf> = answers.values().collect();
    paths.retain(|path| {
        let mut markers = FORMATS.iter().flat_map(|format| format.markers);
        if !answers.is_empty() && markers.any(|marker| path.ends_with(marker)) {
            warnings.push(format!(
                "skipped {}; give its folder to check the scoring too",
                path.display()
            ));
            return false;
        }
        !answer_paths.contains(path)
    });
    Pairs { answers, warnings }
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
