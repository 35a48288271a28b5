//! Writes what the search has found: the shapes to generators/fitted.rs, and their entries to the
//! plan. Each shape is named for the dishes that stay behind and the boxes that stay empty.

use crate::generators::ray::{ANY, Ray};
use crate::generators::{Generator, Method};
use crate::package::{MANIFEST, Package};
use crate::targets::is_dense;
use crate::terminal::note;
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use crate::{files, reference};
use anyhow::{Context, Result};

const HEAD: &str = "\
//! The shapes that the search in tools/mutants has fitted. It writes this file.
//! Each has a name, a base, a step and a limit on its dishes (see ray.rs), and its aim.

use super::Shape;
use super::ray::{ANY, ray};
";
/// An extra test for a large subtask needs no more.
const EXTRA_LARGE_N: u64 = 10_000;
const TABLES: [&str; 5] = [
    "ALL_ONES",
    "SIX_BOXES",
    "LARGE_DISHES",
    "ANY_SMALL",
    "FULL_SIZE",
];

struct Named {
    generator: Generator,
    name: String,
    aim: String,
    ray: Ray,
}

fn name_and_aim(ray: &Ray) -> (String, String) {
    let input = ray.at(60);
    let mut left = input;
    for (&(load, capacity), times) in reference::STEPS
        .iter()
        .zip(reference::pack(input.dishes, input.boxes))
    {
        left.boxes[capacity] -= times;
        load.iter().for_each(|&size| left.dishes[size] -= times);
    }
    let behind: Vec<String> = (1..=LARGEST_DISH)
        .filter(|&size| left.dishes[size] > 0)
        .map(|size| format!("{size}s"))
        .collect();
    let empty: Vec<String> = BOX_SIZES
        .iter()
        .filter(|&&size| left.boxes[size] > 0)
        .map(usize::to_string)
        .collect();
    let (mut name, mut aim) = (Vec::new(), Vec::new());
    if is_dense(&input) {
        name.push("dense".to_string());
        aim.push("ten different counts".to_string());
    } else if ray.step == [0; 10] {
        name.push("tiny".to_string());
        aim.push(format!("N = {}", input.n()));
    }
    if !behind.is_empty() {
        name.push(format!("{}-left", behind.join("-")));
        aim.push(format!("{} stay behind", behind.join(", ")));
    }
    if !empty.is_empty() {
        name.push(format!("{}-spare", empty.join("-")));
        aim.push(format!("boxes of {} stay empty", empty.join(", ")));
    }
    if behind.is_empty() && empty.is_empty() {
        name.push("exact".to_string());
        aim.push("dishes and boxes run out together".to_string());
    }
    (name.join("-"), aim.join("; "))
}

/// `fitted` holds the core's rays and the extra ones, each with its subtask's place.
pub fn write(package: &Package, fitted: [Vec<(Ray, usize)>; 2], drop_unused: bool) -> Result<()> {
    let mut shapes: Vec<Named> = Vec::new();
    for generator in Generator::ALL {
        for shape in generator.shapes() {
            if let Method::Ray(ray) = shape.method {
                shapes.push(Named {
                    generator,
                    name: shape.name.into(),
                    aim: shape.aim.into(),
                    ray,
                });
            }
        }
    }
    let old_entries: Vec<String> = shapes
        .iter()
        .map(|shape| format!("shape = \"{}\" }}", shape.name))
        .collect();
    if drop_unused {
        shapes.clear();
    }

    let mut entries = [Vec::new(), Vec::new()];
    let [core, extras] = fitted;
    for ((mut ray, zone), is_extra) in core
        .into_iter()
        .map(|test| (test, false))
        .chain(extras.into_iter().map(|test| (test, true)))
    {
        if is_extra && package.manifest.subtasks[zone].limits.n.max > EXTRA_LARGE_N {
            ray.most_dishes = EXTRA_LARGE_N;
        }
        // A test goes under the first subtask that can hold it.
        let subtasks = &package.manifest.subtasks;
        let holds = |subtask: &&crate::package::manifest::Subtask| {
            subtask.limits.n == subtasks[zone].limits.n && subtask.limits.admits(&ray.at(1))
        };
        let subtask = subtasks.iter().find(holds).unwrap_or(&subtasks[zone]);
        let generator = subtask.generator;
        let known = shapes
            .iter()
            .position(|shape| (shape.generator, shape.ray) == (generator, ray));
        let index = known.unwrap_or_else(|| {
            let (stem, aim) = name_and_aim(&ray);
            let mut names = [stem.clone()]
                .into_iter()
                .chain((2..).map(|number| format!("{stem}-{number}")));
            // A name is unique among all generators, so that a test can move to another subtask.
            let is_free = |name: &String| shapes.iter().all(|shape| shape.name != *name);
            let name = names.find(is_free).unwrap_or_default();
            shapes.push(Named {
                generator,
                name,
                aim,
                ray,
            });
            shapes.len() - 1
        });
        entries[usize::from(is_extra)].push(format!(
            "  {{ subtask = {}, shape = \"{}\" }},",
            subtask.id, shapes[index].name
        ));
    }

    let mut source = HEAD.to_string();
    shapes.sort_by(|a, b| a.name.cmp(&b.name));
    for (generator, table) in Generator::ALL.into_iter().zip(TABLES) {
        source += &format!("\n#[rustfmt::skip]\npub const {table}: &[Shape] = &[\n");
        for Named { name, aim, ray, .. } in
            shapes.iter().filter(|shape| shape.generator == generator)
        {
            let most = if ray.most_dishes == ANY {
                "ANY".into()
            } else {
                ray.most_dishes.to_string()
            };
            source += &format!(
                "    ray({name:?}, {:?}, {:?}, {most}, {aim:?}),\n",
                ray.base, ray.step
            );
        }
        source += "];\n";
    }

    let mut text = package.files.text(MANIFEST)?;
    for (key, new) in ["\ntests = [\n", "\nextra = [\n"].into_iter().zip(entries) {
        let start = text
            .find(key)
            .with_context(|| format!("{MANIFEST} has no line `{}`", key.trim()))?
            + key.len();
        let end = start + text[start..].find("]\n").context("the plan has no end")?;
        let kept = text[start..end]
            .lines()
            .filter(|line| !old_entries.iter().any(|entry| line.contains(entry)));
        let mut lines: Vec<String> = kept.map(String::from).chain(new).collect();
        // The samples and the fixed tests first, then by subtask; the written shapes lead.
        let is_fitted = |line: &str| {
            shapes
                .iter()
                .any(|shape| line.contains(&format!("\"{}\"", shape.name)))
        };
        lines.sort_by_key(|line| {
            (
                line.split(',')
                    .next()
                    .filter(|head| head.contains("subtask"))
                    .map(String::from),
                is_fitted(line).then(|| line.clone()),
            )
        });
        text.replace_range(
            start..end,
            &lines
                .iter()
                .map(|line| format!("{line}\n"))
                .collect::<String>(),
        );
    }
    files::replace(
        &package.files.writable("generators/fitted.rs")?,
        source.as_bytes(),
    )?;
    files::replace(&package.files.writable(MANIFEST)?, text.as_bytes())?;
    note("wrote generators/fitted.rs and the plan; now run `cargo run -- build --update-lock`");
    Ok(())
}
