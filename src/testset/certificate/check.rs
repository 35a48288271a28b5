//! The certificate checker. It knows the three rules, and nothing of the reference or of how a
//! certificate is found: this file is all that one must trust.

use crate::validators::input::{BOX_SIZES, BySize, Counts, LARGEST_DISH};

/// `times` boxes of one capacity, each with the same whole dishes (rule 1).
#[derive(Clone, Debug)]
pub struct Boxes {
    pub dishes: Vec<usize>,
    pub capacity: usize,
    pub times: u64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Prices {
    pub dishes: BySize,
    pub boxes: BySize,
}

impl Prices {
    /// The price of everything in the input.
    pub fn cost(&self, counts: &Counts) -> u64 {
        let dishes = self.dishes.iter().zip(counts.dishes);
        let items = dishes.chain(self.boxes.iter().zip(counts.boxes));
        items.map(|(price, count)| price * count).sum()
    }
}

#[derive(Clone, Debug)]
pub struct Certificate {
    pub packing: Vec<Boxes>,
    pub prices: Prices,
}

fn obeys_rules(dishes: &[usize], capacity: usize) -> bool {
    let units: usize = dishes.iter().sum();
    let fits = units <= capacity; // rule 2
    let half_empty = 2 * units <= capacity; // rule 3
    fits && (dishes.len() < 2 || half_empty)
}

pub fn check(counts: &Counts, answer: u64, certificate: &Certificate) -> Result<(), String> {
    let packed = units_packed(*counts, &certificate.packing)?;
    if packed != answer {
        return Err(format!("the packing holds {packed}, not {answer}"));
    }
    for capacity in BOX_SIZES {
        check_prices(&certificate.prices, &mut Vec::new(), capacity)?;
    }
    match certificate.prices.cost(counts) {
        bound if bound == answer => Ok(()),
        bound => Err(format!("the prices bound it by {bound}, not {answer}")),
    }
}

fn units_packed(mut left: Counts, packing: &[Boxes]) -> Result<u64, String> {
    let mut units = 0;
    for boxes in packing {
        let dishes = &boxes.dishes;
        let capacity = boxes.capacity;
        if !obeys_rules(dishes, capacity) {
            return Err(format!("{dishes:?} in a {capacity}-box breaks a rule"));
        }
        let take = |stock: &mut BySize, size: usize| {
            let count = stock.get_mut(size)?;
            *count = count.checked_sub(boxes.times)?;
            Some(())
        };
        take(&mut left.boxes, capacity).ok_or(format!("too many {capacity}-boxes are used"))?;
        for &size in dishes {
            take(&mut left.dishes, size).ok_or(format!("too many {size}s are packed"))?;
            units += size as u64 * boxes.times;
        }
    }
    Ok(units)
}

/// Checks that `dishes`, and every legal load that extends it, costs at least its units.
fn check_prices(prices: &Prices, dishes: &mut Vec<usize>, capacity: usize) -> Result<(), String> {
    if !obeys_rules(dishes, capacity) {
        return Ok(());
    }
    let price = prices.boxes[capacity] + dishes.iter().map(|&p| prices.dishes[p]).sum::<u64>();
    if price < dishes.iter().sum::<usize>() as u64 {
        return Err(format!("{dishes:?} in a {capacity}-box costs only {price}"));
    }
    for size in 1..=LARGEST_DISH {
        dishes.push(size);
        check_prices(prices, dishes, capacity)?;
        dishes.pop();
    }
    Ok(())
}
