//! Works out from the paths which student each file belongs to. A student's `home` is their folder or,
//! if all files lie in one folder, the file's name without its ending.

use super::given_paths::{Content, Given, Item};
use crate::support::files;
use std::collections::{BTreeSet, HashMap};

/// The steps of a path.
type Steps = Vec<String>;

fn path_components(path: &str) -> Steps {
    let steps = path.split(std::path::is_separator);
    let steps = steps.filter(|step| !matches!(*step, "" | "."));
    steps.map(String::from).collect()
}

fn paths_of(items: &[Item], is_wanted: fn(&Item) -> bool) -> Vec<Steps> {
    let wanted = items.iter().filter(|item| is_wanted(item));
    wanted.map(|item| path_components(&item.name)).collect()
}

/// How many steps all these paths start with, short of the last step of any.
fn common_prefix_length(paths: &[Steps]) -> usize {
    let shortest = paths.iter().map(Vec::len).min().unwrap_or(0);
    let is_shared = |&place: &usize| paths.iter().all(|path| path[place] == paths[0][place]);
    (0..shortest.saturating_sub(1))
        .take_while(is_shared)
        .count()
}

/// In how many folders, `depth` steps down, these programs lie.
fn count_folders_with_programs(programs: &[Steps], depth: usize) -> usize {
    let deeper = programs.iter().filter(|path| path.len() > depth + 1);
    BTreeSet::from_iter(deeper.map(|path| &path[depth])).len()
}

/// The home of an item that is its own: a folder, or a file without its ending.
fn home_of_lone_item(item: &Item) -> Steps {
    let mut home = path_components(&item.name);
    if item.path.is_file()
        && let Some(name) = home.last_mut()
    {
        let stem = name.rsplit_once('.').map_or(&name[..], |(stem, _)| stem);
        *name = stem.strip_suffix(".tar").unwrap_or(stem).to_string();
    }
    home
}

/// Gives each item its home, and returns each home's student.
pub fn assign_students(all: &mut [Given]) -> HashMap<Steps, String> {
    let given_paths: Vec<Steps> = all
        .iter()
        .map(|given| path_components(&given.item.name))
        .collect();
    let shared = common_prefix_length(&given_paths);
    let folders = all.iter().filter(|given| given.item.is_folder()).count();
    let mut are_all_classes = true;
    for (given, path) in all.iter_mut().zip(&given_paths) {
        let programs = paths_of(&given.below, Item::is_program);
        // `class/*` gives one folder for each student.
        let is_class = folders == 1 && !programs.is_empty()
            || count_folders_with_programs(&programs, path.len()) > 1;
        if is_class {
            assign_in_class(given);
            continue;
        }
        are_all_classes = false;
        given.item.home = match given.item.content {
            Content::Folder => Some(path.clone()),
            _ if path.len() > shared + 1 => Some(path[..path.len() - 1].to_vec()),
            Content::Ignored => None,
            _ => Some(home_of_lone_item(&given.item)),
        };
        for item in &mut given.below {
            item.home = given.item.home.clone();
        }
    }
    let items = all
        .iter()
        .flat_map(|given| given.below.iter().chain([&given.item]));
    names(
        BTreeSet::from_iter(items.filter_map(|item| item.home.clone())),
        are_all_classes,
    )
}

fn assign_in_class(given: &mut Given) {
    let programs = paths_of(&given.below, Item::is_program);
    let folders = paths_of(&given.below, Item::is_folder);
    let lemon = lemonlime_class_folder(&given.below, &folders);
    let is_lemon = lemon.is_some();
    let class = lemon.or_else(|| class_inside_wrapper_folders(&programs, &folders));
    let class = class.unwrap_or_else(|| path_components(&given.item.name));
    let is_flat = programs.iter().any(|path| path.len() == class.len() + 1);
    for item in &mut given.below {
        let path = path_components(&item.name);
        let depth = path
            .iter()
            .zip(&class)
            .take_while(|(own, its)| own == its)
            .count();
        let is_outside = depth < class.len();
        item.home = match item.content {
            _ if depth == path.len() => None,
            _ if is_lemon && is_outside && !item.is_program() => None,
            _ if path.len() > depth + 1 => Some(path[..=depth].to_vec()),
            Content::Ignored => None,
            Content::NoSource if is_outside || !is_flat => None,
            _ => Some(home_of_lone_item(item)),
        };
    }
}

/// LemonLime keeps its students in `source`, beside the contest's file and the tests.
fn lemonlime_class_folder(items: &[Item], folders: &[Steps]) -> Option<Steps> {
    let contest = items
        .iter()
        .find(|item| files::has_ending(&item.name, "cdf"))?;
    let mut class = path_components(&contest.name);
    *class.last_mut()? = "source".into();
    folders.contains(&class).then_some(class)
}

/// The folder in which the programs' paths part, since the given one may only wrap it, as an
/// unpacked zip does. But the folder of the only student who has handed in anything is no class.
fn class_inside_wrapper_folders(programs: &[Steps], folders: &[Steps]) -> Option<Steps> {
    let shared = &programs.first()?[..common_prefix_length(programs)];
    let is_related = |folder: &Steps| folder.starts_with(shared) || shared.starts_with(folder);
    let is_flat_class = programs.len() > 2 && folders.iter().all(is_related);
    (is_flat_class || count_folders_with_programs(programs, shared.len()) > 1)
        .then(|| shared.to_vec())
}

/// Each home's student: the steps in which the homes differ. Among classes, the last step is enough
/// if no two homes share it.
fn names(homes: BTreeSet<Steps>, are_in_classes: bool) -> HashMap<Steps, String> {
    let mut paths = Vec::from_iter(homes.clone());
    let last_steps = BTreeSet::from_iter(homes.iter().map(|home| home.last()));
    if are_in_classes && last_steps.len() == homes.len() {
        for path in &mut paths {
            path.drain(..path.len().saturating_sub(1));
        }
    }
    // What they share at the start, then at the end.
    for _ in 0..2 {
        let shared = common_prefix_length(&paths);
        for path in &mut paths {
            path.drain(..shared);
            path.reverse();
        }
    }
    let names = paths.iter().map(|path| path.join("/"));
    homes.into_iter().zip(names).collect()
}
