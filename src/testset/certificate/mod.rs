//! Proof that an answer is right: a packing that reaches it and a price list that bounds it.

pub mod check;
pub mod prices;

use super::load::Load;
use crate::reference;
use crate::support::terminal::table::Table;
use crate::support::words::with_thousands;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use check::{Boxes, Certificate};

/// Finds a certificate for `answer` and has the checker confirm it.
pub fn certify(counts: &Counts, answer: u64) -> Result<Certificate, String> {
    let steps = reference::STEPS.iter();
    let packing = (steps.zip(reference::pack(counts.dishes, counts.boxes)))
        .filter(|&(_, times)| times > 0)
        .map(|(&(dishes, capacity), times)| Boxes {
            dishes: dishes.to_vec(),
            capacity,
            times,
        });
    let certificate = Certificate {
        packing: packing.collect(),
        prices: prices::cheapest(counts),
    };
    check::check(counts, answer, &certificate)?;
    Ok(certificate)
}

/// The certificate in a form that can be checked by hand.
pub fn explain(counts: &Counts, certificate: &Certificate) -> String {
    let number = |value: u64| with_thousands(value, ",");
    let mut packing = Table::new(["load→box", ">boxes", ">units each", ">units"]);
    let mut packed = 0;
    for boxes in &certificate.packing {
        let load = Load::new(&boxes.dishes, boxes.capacity);
        let units = load.units() as u64;
        packed += units * boxes.times;
        let figures = [boxes.times, units, units * boxes.times].map(number);
        packing.row([load.to_string()].into_iter().chain(figures));
    }
    packing.row(["total".into(), String::new(), String::new(), number(packed)]);

    let prices = &certificate.prices;
    let dish = |p: usize| (format!("dish of {p}"), counts.dishes[p], prices.dishes[p]);
    let boxes = |c: usize| (format!("{c}-box"), counts.boxes[c], prices.boxes[c]);
    let mut list = Table::new(["item", ">count", ">price", ">cost"]);
    for (item, count, price) in (1..=LARGEST_DISH).map(dish).chain(BOX_SIZES.map(boxes)) {
        list.row(
            [item]
                .into_iter()
                .chain([count, price, count * price].map(number)),
        );
    }
    let bound = number(prices.cost(counts));
    list.row(["total".into(), String::new(), String::new(), bound.clone()]);

    format!(
        "A packing that reaches it:\n\n{packing}\n\n\
         A price list that bounds it:\n\n{list}\n\n\
         Every legal load costs at least its units, counting its dishes and its box,\n\
         so no packing holds more than {bound}."
    )
}

#[cfg(test)]
mod tests;
