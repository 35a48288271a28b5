//! Works out from the paths which student each file belongs to. A program's student depends only on
//! its path below the class's folder, never on who else has handed in.

use super::given_paths::{Content, Item};
use crate::support::files;
use std::path::{Path, PathBuf};

/// Where editors, build tools and olympiad rules put a program inside a student's folder.
const PROJECT_FOLDERS: [&str; 4] = ["src", "source", "code", "leftovers"];

/// Whose program this is, by its path below the class's folder: `4A/amy` for `4A/amy/src/a.cpp`, and
/// `amy` for `amy.cpp`.
pub fn student_of(program: &Path) -> String {
    let mut folders = steps(program);
    let file = folders.pop().unwrap_or_default();
    // An IDE makes `Project/Project`, but `1/1` is a class and a seat.
    let is_inner = |pair: &[&str]| {
        PROJECT_FOLDERS.contains(&pair[1]) || pair[0] == pair[1] && pair[0].parse::<u64>().is_err()
    };
    let depth = folders.windows(2).position(is_inner);
    folders.truncate(depth.map_or(folders.len(), |depth| depth + 1));
    if folders.is_empty() {
        return without_ending(file).into();
    }
    folders.join("/")
}

pub fn without_ending(file: &str) -> &str {
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    stem.strip_suffix(".tar").unwrap_or(stem)
}

fn steps(path: &Path) -> Vec<&str> {
    let steps = path.iter().filter_map(|step| step.to_str());
    steps
        .filter(|step| !matches!(*step, "." | "/" | "\\"))
        .collect()
}

pub(super) fn assign_students(items: &mut [Item]) {
    let paths = Vec::from_iter(
        items
            .iter()
            .map(|item| PathBuf::from_iter(steps(item.name.as_ref()))),
    );
    let paths_of = |is_wanted: fn(&Item) -> bool| -> Vec<&Path> {
        let wanted = items.iter().zip(&paths).filter(|(item, _)| is_wanted(item));
        wanted.map(|(_, path)| path.as_path()).collect()
    };
    let (programs, folders) = (paths_of(Item::is_program), paths_of(Item::is_folder));
    let given = class_folder(&paths_of(|item| item.is_given), &folders, &programs);
    // LemonLime keeps its students in `source`, beside the contest's file and the tests.
    let contests = paths.iter().filter(|path| files::has_ending(path, "cdf"));
    let mut sources = contests.map(|contest| contest.with_file_name("source"));
    let lemonlime = sources.find(|source| folders.contains(&source.as_path()));
    let class = lemonlime.as_ref().unwrap_or(&given);
    let programs = Vec::from_iter(
        programs
            .iter()
            .filter_map(|path| path.strip_prefix(class).ok()),
    );
    let students = Vec::from_iter(programs.iter().map(|path| student_of(path)));
    let is_flat = programs.iter().any(|path| path.iter().count() == 1);
    for (item, path) in items.iter_mut().zip(&paths) {
        let Ok(path) = path.strip_prefix(class) else {
            let outside = path.strip_prefix(&given).unwrap_or(path);
            item.student = item.is_program().then(|| student_of(outside));
            continue;
        };
        let steps = steps(path);
        let depths = 1..steps.len() + usize::from(item.path.is_dir());
        let folders = Vec::from_iter(depths.map(|depth| steps[..depth].join("/")));
        let with_program = folders.iter().rfind(|folder| students.contains(folder));
        let holds_none = |folder: &&String| !programs.iter().any(|path| path.starts_with(folder));
        let folder = with_program.or_else(|| folders.iter().find(holds_none));
        item.student = match item.content {
            Content::Ignored if folder.is_none() || folder == Some(&steps.join("/")) => None,
            _ if lemonlime.is_some() && !folders.is_empty() => Some(folders[0].clone()),
            _ if item.is_program() => Some(student_of(path)),
            _ if folder.is_some() => folder.cloned(),
            Content::NoSource if is_flat && steps.len() == 1 => Some(student_of(path)),
            Content::Closed(_) => Some(without_ending(&steps.join("/")).into()),
            _ => None,
        };
    }
}

/// The folder that is given, or the one that holds all the paths that are given.
fn class_folder(given: &[&Path], folders: &[&Path], programs: &[&Path]) -> PathBuf {
    if let [folder] = given
        && folders.contains(folder)
    {
        // Windows unpacks `class.zip` to `class/class`.
        let inner = folder.join(folder.file_name().unwrap_or_default());
        let is_wrapper = programs.iter().all(|path| path.starts_with(&inner));
        return if is_wrapper { inner } else { folder.into() };
    }
    let holds_all = |folder: &&Path| {
        given
            .iter()
            .all(|path| path.starts_with(folder) && path != folder)
    };
    let mut above = given.iter().take(1).flat_map(|path| path.ancestors());
    above.find(holds_all).unwrap_or("".as_ref()).into()
}
