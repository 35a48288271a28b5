//! The questions put to z3. Each asks for a counterexample, so `unsat` is a proof.

use super::smt::Script;
use crate::strength::greedy::Greedy;
use crate::strength::greedy::number::Number;
use crate::strength::wrong_orders::{self, LosingInput};
use crate::testset::certificate::check::Prices;
use crate::testset::load::Load;
use crate::validators::input::LARGEST_DISH;
use crate::validators::limits::Limits;

/// Is there an input, of any size, on which some packing beats `greedy`?
pub fn is_beaten(greedy: &Greedy) -> String {
    let script = Script::default();
    let input = script.input(None);
    let mut left = input;
    for (index, load) in Load::all().into_iter().filter(Load::is_legal).enumerate() {
        let times = script.count('x', index);
        for (size, needed) in load.parts() {
            left.dishes[size] = left.dishes[size] - times * needed;
        }
        left.boxes[load.capacity()] = left.boxes[load.capacity()] - times;
        left.packed = left.packed + times * load.units();
    }
    for count in left.dishes.into_iter().chain(left.boxes) {
        script.assert(format_args!("(>= {count} 0)"));
    }
    let packing = left.packed;
    let greedy = greedy.run(input);
    script.assert(format_args!("(> {packing} {greedy})"));
    script.finish()
}

/// Is there an input on which every price list costs more than the reference packs?
pub fn lacks_certificate(lists: &[Prices]) -> String {
    let script = Script::default();
    let input = script.input(None);
    let answer = Greedy::reference().run(input);
    for prices in lists {
        let cost = (1..=LARGEST_DISH).fold(answer.constant(0), |cost, size| {
            let dishes = input.dishes[size] * prices.dishes[size] as i32;
            cost + dishes + input.boxes[size] * prices.boxes[size] as i32
        });
        script.assert(format_args!("(> {cost} {answer})"));
    }
    script.finish()
}

/// Is there an input, within `limits` if there are any, on which the two greedies differ?
pub fn can_greedies_differ(first: &Greedy, second: &Greedy, limits: Option<&Limits>) -> String {
    let script = Script::default();
    let input = script.input(limits);
    let first = first.run(input);
    let second = second.run(input);
    script.assert(format_args!("(distinct {first} {second})"));
    script.finish()
}

/// Is there an input within `limits` on which this step of the reference, taken first, loses
/// units, and that these losing inputs do not account for?
pub fn has_other_losing_input(
    step: usize,
    losing_inputs: &[LosingInput],
    limits: &Limits,
) -> String {
    let script = Script::default();
    let input = script.input(Some(limits));
    let reference = Greedy::reference();
    let gains = reference
        .0
        .iter()
        .map(|&step| Greedy(vec![step]).run(input));
    let gains: Vec<_> = gains.collect();
    for losing in losing_inputs {
        let touching = (0..gains.len()).filter(|step| losing.usable_steps >> step & 1 == 1);
        let idle: Vec<String> = touching
            .map(|step| format!("(= {} 0)", gains[step]))
            .collect();
        script.assert(format_args!("(or false {})", idle.join(" ")));
    }
    let found = wrong_orders::completed_order(&[step]).run(input);
    script.assert(format_args!("(distinct {found} {})", reference.run(input)));
    script.finish()
}
