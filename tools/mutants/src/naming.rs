//! A ray's name tells how its best packing ends: the last loads, and what is left over.

use crate::testset::story::{self, Ending};
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};

/// A test's name has at most 64 characters, and starts with its subtask.
const LONGEST: usize = 60;

fn load_name((dishes, capacity): (&[usize], usize)) -> String {
    match dishes {
        [size] => format!("{size}-in-{capacity}"),
        [1, 1] => format!("pair-in-{capacity}"),
        [1, 2] => "1-with-2".into(),
        _ => "triple".into(),
    }
}

/// `two-1s`, or `1s` if there are many or the seed chooses how many; nothing if there may be none.
fn leftover(counts: Vec<u64>, one: String, many: String) -> Option<String> {
    match story::shared(counts.iter()) {
        _ if counts.contains(&0) => None,
        Some(1) => Some(format!("one-{one}")),
        Some(&count @ 2..=3) => Some(format!("{}-{many}", story::number(count))),
        _ => Some(many),
    }
}

/// Names for a test with these draws, the shortest first. Each is true of all the draws.
pub fn names(draws: &[Counts], is_narrow: bool) -> impl Iterator<Item = String> {
    let endings: Vec<Ending> = draws.iter().map(Ending::of).collect();
    let behind = (1..=LARGEST_DISH).filter_map(|size| {
        let counts = endings.iter().map(|ending| ending.left.dishes[size]);
        leftover(counts.collect(), size.to_string(), format!("{size}s"))
    });
    let behind: Vec<String> = behind.collect();
    let empty = BOX_SIZES.into_iter().filter_map(|size| {
        let counts = endings.iter().map(|ending| ending.left.boxes[size]);
        leftover(
            counts.collect(),
            format!("{size}-box"),
            format!("{size}-boxes"),
        )
    });
    let empty: Vec<String> = empty.collect();
    let is_exact = endings
        .iter()
        .all(|ending| ending.left == Counts::default());
    let outcome = match (&behind[..], &empty[..]) {
        ([], []) if is_exact => "fits-exactly".into(),
        ([], []) => "nearly-fits".into(),
        ([], [_] | [_, _]) => format!("spares-{}", empty.join("-and-")),
        ([], _) => "spares-most-kinds-of-box".into(),
        ([_] | [_, _], _) => format!("leaves-{}", behind.join("-and-")),
        _ => "leaves-many-sizes".into(),
    };

    let mut loads = endings[0].loads.clone();
    loads.retain(|load| endings.iter().all(|ending| ending.loads.contains(load)));
    let loads: Vec<String> = loads.into_iter().map(load_name).collect();
    let prefix = if is_narrow { "narrow-" } else { "" };
    let ending_with = |count: usize| match &loads[loads.len().saturating_sub(count)..] {
        [] => format!("no-fit-{outcome}"),
        last => format!("{prefix}{}-{outcome}", last.join("-then-")),
    };
    let mut names: Vec<String> = (1..=3).map(ending_with).collect();
    if let Some(n) = story::shared(draws.iter().map(Counts::n)) {
        let dishes = if n == 1 { "dish" } else { "dishes" };
        names.push(format!("{n}-{dishes}-{}", names[0]));
    }
    let size = if draws[0].n() > 100 { "large" } else { "small" };
    names.extend([1, 2].map(|count| format!("{size}-{}", ending_with(count))));
    let stem = names[0].clone();
    names.retain(|name| name.len() <= LONGEST);
    names
        .into_iter()
        .chain((2..).map(move |number| format!("{stem}-{number}")))
}
