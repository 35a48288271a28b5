//! Tells whose each file is from the paths alone. Each student has a home: a folder, or in a flat
//! folder of downloads, the name of a file without its ending.

use std::collections::{BTreeMap, BTreeSet};

/// The steps of a path.
pub type Steps<'a> = Vec<&'a str>;

pub fn steps(path: &str) -> Steps<'_> {
    let steps = path.split(std::path::is_separator);
    steps.filter(|step| !matches!(*step, "" | ".")).collect()
}

/// How many steps all these paths start with, short of the last step of any.
pub fn shared_folders(paths: &[Steps]) -> usize {
    let shortest = paths.iter().map(Vec::len).min().unwrap_or(0);
    let is_shared = |&place: &usize| paths.iter().all(|path| path[place] == paths[0][place]);
    (0..shortest.saturating_sub(1))
        .take_while(is_shared)
        .count()
}

/// In how many folders, `depth` steps down, these programs lie.
pub fn folders_with(programs: &[Steps], depth: usize) -> usize {
    let deeper = programs.iter().filter(|path| path.len() > depth + 1);
    let folders: BTreeSet<&str> = deeper.map(|path| path[depth]).collect();
    folders.len()
}

/// The folder that holds the students' homes, within a given one. That may only wrap it, as an
/// unpacked zip does; but one student's folder with a file or two in it is no class.
pub fn class_folder<'a>(programs: &[Steps<'a>], folders: &[Steps]) -> Steps<'a> {
    let depth = shared_folders(programs);
    let Some(shared) = programs.first().map(|path| &path[..depth]) else {
        return Vec::new();
    };
    let is_alone = |folder: &Steps| folder.starts_with(shared) || shared.starts_with(folder);
    let is_flat_class = programs.len() > 2 && folders.iter().all(is_alone);
    if folders_with(programs, depth) > 1 || is_flat_class {
        shared.to_vec()
    } else {
        Vec::new()
    }
}

pub fn without_ending(name: &str) -> &str {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    stem.strip_suffix(".tar").unwrap_or(stem)
}

/// Each home's student: the steps in which the homes differ. If the homes lie in folders that are
/// known to be classes, the last step is enough wherever no two share it.
pub fn names<'a>(homes: &BTreeSet<Steps<'a>>, are_in_classes: bool) -> BTreeMap<Steps<'a>, String> {
    let mut paths: Vec<Steps> = homes.iter().cloned().collect();
    let last_steps: BTreeSet<_> = homes.iter().map(|home| home.last()).collect();
    if are_in_classes && last_steps.len() == homes.len() {
        for path in &mut paths {
            path.drain(..path.len().saturating_sub(1));
        }
    }
    // What they share at the start, then at the end.
    for _ in 0..2 {
        let shared = shared_folders(&paths);
        for path in &mut paths {
            path.drain(..shared);
            path.reverse();
        }
    }
    let names = paths.iter().map(|path| path.join("/"));
    homes.iter().cloned().zip(names).collect()
}
