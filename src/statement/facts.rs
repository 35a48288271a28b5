//! The values that the statement's templates may use. Limits are given as TeX, without the dollar signs.

use super::figure;
use crate::package::Package;
use crate::package::manifest::Subtask;
use crate::reference;
use crate::support::words::{one_line, with_thousands};
use crate::testset::load::Load;
use crate::validators::input::{BOX_SIZES, Input};
use crate::validators::limits::{Bounds, Limits};
use minijinja::{Value, context};
use std::collections::BTreeMap;

pub fn template_values(package: &Package) -> Value {
    let manifest = &package.manifest;
    let subtask = |s: &Subtask| context! { id => s.id, score => s.score, limits => limits_as_formulas(&s.limits, Some(&manifest.limits)) };
    let counterexamples: BTreeMap<&str, Value> = (manifest.solutions.iter())
        .filter_map(|solution| {
            Some((
                solution.file.as_str(),
                input_and_answer(solution.counterexample.as_ref()?),
            ))
        })
        .collect();
    context! {
        time_ms => manifest.resources.time_ms,
        memory_mib => manifest.resources.memory_mib,
        limits => limits_as_formulas(&manifest.limits, None),
        subtasks => manifest.subtasks.iter().map(subtask).collect::<Vec<_>>(),
        counterexamples,
        steps => steps(),
        loads => Vec::from_iter(reference::STEPS.map(|(dishes, capacity)| context! { dishes, capacity })),
        figure => figure::legal_loads(),
    }
}

fn input_and_answer(input: &Input) -> Value {
    let counts = input.counts();
    let answer = reference::most_units(counts.dishes, counts.boxes);
    context! { input => one_line(&input.to_bytes()), answer }
}

fn steps() -> Vec<String> {
    let tex = |&(dishes, capacity): &(&[usize], usize)| {
        Load::new(dishes, capacity)
            .to_string()
            .replace('→', r" \to ")
    };
    reference::STEPS.iter().map(tex).collect()
}

fn number(value: u64) -> String {
    match value.checked_ilog10() {
        Some(power @ 4..) if value == 10u64.pow(power) => format!("10^{{{power}}}"),
        _ => with_thousands(value, r"\,"),
    }
}

/// The limits as formulas: all of them, or those that are tighter than `outer`.
fn limits_as_formulas(limits: &Limits, outer: Option<&Limits>) -> Vec<String> {
    let boxes = BOX_SIZES.map(|capacity| format!("b_{capacity}"));
    let symbols = [&["N".to_string()][..], &boxes, &["p_i".to_string()]].concat();
    // Neighbours with the same bounds share a formula.
    let mut groups: Vec<(Vec<String>, Bounds, Option<Bounds>)> = Vec::new();
    for (index, (symbol, bounds)) in symbols.into_iter().zip(limits.fields()).enumerate() {
        let outer = outer.map(|outer| outer.fields()[index]);
        match groups.last_mut() {
            _ if outer == Some(bounds) => {}
            Some((symbols, a, b)) if (*a, *b) == (bounds, outer) => symbols.push(symbol),
            _ => groups.push((vec![symbol], bounds, outer)),
        }
    }
    let formula = |(symbols, bounds, outer): (Vec<String>, Bounds, Option<Bounds>)| {
        let list = symbols.join(", ");
        let min = number(bounds.min);
        let max = number(bounds.max);
        match outer {
            _ if bounds.min == bounds.max => format!("{} = {min}", symbols.join(" = ")),
            Some(outer) if outer.min == bounds.min => format!(r"{list} \le {max}"),
            Some(outer) if outer.max == bounds.max => format!(r"{list} \ge {min}"),
            _ => format!(r"{min} \le {list} \le {max}"),
        }
    };
    groups.into_iter().map(formula).collect()
}
