//! Orders of the greedy's steps that give the optimum, as contestants find them. `prove` checks each one.

use crate::strength::greedy::{Greedy, step::Step};
use crate::testset::load::Load;
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};

/// Each step is `dishes>box`. A `*` after it is one unit of room that becomes a new 1-box.
const OTHER_ORDERS: [(&str, &str); 5] = [
    (
        "box by box",
        "1>1 2>2 1>2 4>4 3>4 2>4 11>4 1>4 6>6 5>6 4>6 3>6 12>6 111>6 2>6 11>6 1>6",
    ),
    (
        "dish by dish",
        "6>6 5>6 4>4 4>6 3>4 3>6 2>2 2>4 12>6 2>6 1>1 1>2 11>4 1>4 111>6 11>6 1>6",
    ),
    (
        "large boxes first for 1s",
        "6>6 5>6 4>4 4>6 3>4 3>6 2>2 2>4 12>6 2>6 111>6 11>6 1>6 11>4 1>4 1>2 1>1",
    ),
    (
        "exact fits first",
        "1>1 2>2 4>4 6>6 5>6 3>4 4>6 3>6 12>6 2>4 2>6 111>6 11>4 11>6 1>2 1>4 1>6",
    ),
    (
        "room as 1-boxes",
        "6>6 5>6 4>4 4>6 3>4 3>6 2>2 2>4 2>6* 1>6** 1>4* 1>2 1>1",
    ),
];

/// Reads an order such as `6>6 12>6 1>4*`; `1+2→6` is taken too.
pub fn parse(order: &str) -> Result<Greedy, String> {
    let step = |text: &str| {
        let (dishes, capacity) = text.trim_end_matches('*').split_once(['>', '→'])?;
        let sizes = dishes
            .chars()
            .filter(|&c| c != '+')
            .map(|c| Some(c.to_digit(7)? as usize));
        let sizes: Vec<usize> = sizes.collect::<Option<_>>()?;
        let capacity = capacity.parse().ok().filter(|c| BOX_SIZES.contains(c))?;
        let room = u8::try_from(text.matches('*').count()).ok()?;
        let plausible = (1..=LARGEST_DISH).contains(&sizes.len()) && !sizes.contains(&0);
        plausible.then(|| Step {
            room,
            ..Load::new(&sizes, capacity).into()
        })
    };
    let words = order.split([' ', ',']).filter(|word| !word.is_empty());
    let steps = words.map(|word| step(word).ok_or(format!("`{word}` is not a step like 1+2>6")));
    steps.collect::<Result<_, _>>().map(Greedy)
}

/// Each order with its name, the reference first.
pub fn right_orders() -> Vec<(&'static str, Greedy)> {
    let parsed = |(name, order)| {
        (
            name,
            parse(order).expect("the orders above are well formed"),
        )
    };
    let mut orders = vec![("reference", Greedy::reference())];
    orders.extend(OTHER_ORDERS.map(parsed));
    orders
}
