//! Writes what the search has found: the rays to generators/, and the plan to problem.toml.

use crate::candidate::{Candidate, MEDIUM_N, Source};
use crate::generators::row::{ANY, Ray};
use crate::generators::{Generator, Method, Shape, fitted, retired};
use crate::package::manifest::Subtask;
use crate::package::{MANIFEST, Package};
use crate::rows::dishes;
use crate::terminal::note;
use crate::testset::aims;
use crate::validators::input::{Counts, LARGEST_DISH};
use crate::witness::Zone;
use crate::words::grouped;
use crate::{best_of, files, naming};
use anyhow::{Context, Result};

const FITTED: &str = "//! The rays of the present plan. ray.rs explains K.";
const RETIRED: &str =
    "//! Rays that the plan no longer uses. Older packages name them, so they keep their bytes.";
const HEAD: &str = "
//! The search in tools/mutants writes this file, and works each aim out from the best packing.

use super::Shape;
use super::row::{Formula, K, NONE, ray};

/// In the order of `Generator::ALL`.
pub const SHAPES: [&[Shape]; 5] = [ALL_ONES, SIX_BOXES, LARGE_DISHES, ANY_SMALL, FULL_SIZE];
";
const TABLES: [&str; 5] = [
    "ALL_ONES",
    "SIX_BOXES",
    "LARGE_DISHES",
    "ANY_SMALL",
    "FULL_SIZE",
];
const FIELDS: [&str; 10] = [
    "ones",
    "twos",
    "threes",
    "fours",
    "fives",
    "sixes",
    "one_boxes",
    "two_boxes",
    "four_boxes",
    "six_boxes",
];
/// The limits on the dishes of the core's large rays, which cover each order of magnitude. The rest
/// stop at 100,000, to keep the build short, and the extra ones at 10,000.
const CORE_SIZES: [u64; 4] = [1_000_000, 10_000, 1_000_000, 1_000_000];
const LATER_CORE_SIZE: u64 = 100_000;
const EXTRA_SIZE: u64 = 10_000;

#[derive(Clone)]
struct Named {
    generator: Generator,
    name: String,
    ray: Ray,
}

fn rays_of(tables: [&[Shape]; 5]) -> Vec<Named> {
    let mut rays = Vec::new();
    for (generator, shapes) in Generator::ALL.into_iter().zip(tables) {
        for shape in shapes {
            if let Method::Ray(ray) = shape.method {
                let name = shape.name.into();
                rays.push(Named {
                    generator,
                    name,
                    ray,
                });
            }
        }
    }
    rays
}

pub fn formula(ray: &Ray) -> String {
    let mut fields = Vec::new();
    for (index, field) in FIELDS.iter().enumerate() {
        let step = match ray.step[index] {
            0 => None,
            1 => Some("K".to_string()),
            step => Some(format!("{step} * K")),
        };
        let base = (ray.base[index] > 0).then(|| ray.base[index].to_string());
        let terms: Vec<String> = step.into_iter().chain(base).collect();
        fields.extend((!terms.is_empty()).then(|| format!("{field}: {}", terms.join(" + "))));
    }
    if ray.most_dishes != ANY {
        fields.push(format!("most_dishes: {}", grouped(ray.most_dishes, "_")));
    }
    fields.extend((fields.len() <= FIELDS.len()).then(|| "..NONE".into()));
    format!("Formula {{ {} }}", fields.join(", "))
}

fn source(purpose: &str, rays: &[Named]) -> String {
    let mut source = format!("{purpose}{HEAD}");
    for (generator, table) in Generator::ALL.into_iter().zip(TABLES) {
        source += &format!("\n#[rustfmt::skip]\nconst {table}: &[Shape] = &[\n");
        let mut own: Vec<&Named> = rays
            .iter()
            .filter(|ray| ray.generator == generator)
            .collect();
        own.sort_by_key(|ray| &ray.name);
        for Named { name, ray, .. } in own {
            let aim = aims::aim(ray, generator);
            source += &format!(
                "    ray({name:?},\n        {aim:?},\n        {}),\n",
                formula(ray)
            );
        }
        source += "];\n";
    }
    source
}

/// The set's rays, each with its limit on the dishes, and its subtask.
fn sized<'a>(
    tests: &[&Candidate],
    is_core: bool,
    subtasks: &'a [Subtask],
    zones: &[Zone],
) -> Vec<(Ray, &'a Subtask)> {
    let mut rays: Vec<(Ray, &Candidate)> = tests
        .iter()
        .filter_map(|&test| Some((test.ray()?, test)))
        .collect();
    // Those with the most dishes to a box go first: they reach their size even with few boxes.
    rays.sort_by_key(|(ray, _)| {
        let boxes = ray.step[LARGEST_DISH..].iter().max();
        100 * boxes.unwrap_or(&0) / dishes(&ray.step).max(1)
    });
    let mut sizes = CORE_SIZES.into_iter();
    let sized = rays.into_iter().map(|(mut ray, test)| {
        let own = &zones[test.zone];
        if own.is_large() && ray.most_dishes != MEDIUM_N {
            ray.most_dishes = match is_core {
                true => sizes.next().unwrap_or(LATER_CORE_SIZE),
                false => EXTRA_SIZE,
            };
        }
        // A test goes under the first subtask that can hold it.
        let first = zones.iter().find(|zone| test.scopes.contains(&zone.scope));
        (ray, &subtasks[first.unwrap_or(own).place])
    });
    sized.collect()
}

/// Replaces the generated tests in one list of the plan.
pub fn rewrite(text: &str, key: &str, mut entries: Vec<(usize, String)>) -> Result<String> {
    let head = format!("\n{key} = [\n");
    let missing = || format!("{MANIFEST} has no list that starts with the line `{key} = [`");
    let (before, rest) = text.split_once(&head).with_context(missing)?;
    let (list, after) = rest.split_once("]\n").with_context(missing)?;
    let stored = list.lines().filter(|line| !line.contains("shape = "));
    let mut lines: String = stored.map(|line| format!("{line}\n")).collect();
    entries.sort();
    for (subtask, shape) in entries {
        lines += &format!("  {{ subtask = {subtask}, shape = \"{shape}\" }},\n");
    }
    Ok(format!("{before}{head}{lines}]\n{after}"))
}

/// `sets` holds the core, and the extra tests.
pub fn write(
    package: &Package,
    sets: [&[&Candidate]; 2],
    zones: &[Zone],
    drop_unused: bool,
) -> Result<()> {
    let subtasks = &package.manifest.subtasks;
    let mut unused = rays_of(fitted::SHAPES);
    let mut older = rays_of(retired::SHAPES);
    let mut planned: Vec<Named> = Vec::new();
    // A name is unique among all generators, so that a test can move to another subtask.
    let all = Generator::ALL.into_iter().flat_map(Generator::shapes);
    let mut taken: Vec<String> = all.map(|shape| shape.name.into()).collect();
    if drop_unused {
        taken.retain(|name| unused.iter().all(|ray| ray.name != *name));
        unused.clear();
    }

    let mut text = package.files.text(MANIFEST)?;
    for (key, tests) in ["tests", "extra"].into_iter().zip(sets) {
        let recipes = tests.iter().filter_map(|test| match test.source {
            Source::Recipe(shape) => Some((subtasks[test.zone].id, shape.name.to_string())),
            _ => None,
        });
        let mut entries: Vec<(usize, String)> = recipes.collect();
        for (ray, subtask) in sized(tests, key == "tests", subtasks, zones) {
            let generator = subtask.generator;
            let is_same = |other: &Named| other.generator == generator && other.ray == ray;
            let known = unused
                .iter()
                .position(is_same)
                .map(|index| unused.remove(index));
            let named = known.unwrap_or_else(|| {
                let draws: Vec<Counts> = aims::draws(&ray, generator);
                let mut names = naming::names(&draws, best_of::is_narrow(&draws[0]));
                let name = names.find(|name| !taken.contains(name)).unwrap_or_default();
                taken.push(name.clone());
                Named {
                    generator,
                    name,
                    ray,
                }
            });
            entries.push((subtask.id, named.name.clone()));
            planned.push(named);
        }
        text = rewrite(&text, key, entries)?;
    }
    older.extend(unused);
    for (name, text) in [
        ("generators/fitted.rs", source(FITTED, &planned)),
        ("generators/retired.rs", source(RETIRED, &older)),
        (MANIFEST, text),
    ] {
        files::replace(&package.files.writable(name)?, text.as_bytes())?;
    }
    note("wrote generators/ and the plan; now run `cargo run -- build --update-lock`");
    Ok(())
}
