//! The search for a price list.

use super::check::Prices;
use crate::testset::load::Load;
use crate::validators::input::{Counts, LARGEST_DISH};
use std::sync::LazyLock;

/// The lists with whole dish prices, less those that another undercuts on every item. `prove`
/// shows that for each input one of them meets the answer.
pub static PRICE_LISTS: LazyLock<Vec<Prices>> = LazyLock::new(|| {
    let mut lists = vec![Prices::default()];
    for size in 1..=LARGEST_DISH {
        let with_each_price = |list: Prices| {
            (0..=size as u64).map(move |price| {
                let mut list = list;
                list.dishes[size] = price;
                list
            })
        };
        lists = lists.into_iter().flat_map(with_each_price).collect();
    }
    // A box costs what its dishes leave unpaid in its worst load.
    for load in Load::all().into_iter().filter(Load::is_legal) {
        let sizes = load.sizes();
        for list in &mut lists {
            let paid = sizes.iter().map(|&size| list.dishes[size]).sum();
            let price = &mut list.boxes[load.capacity()];
            *price = (load.units() as u64).saturating_sub(paid).max(*price);
        }
    }
    // A list comes after all that undercut it, since its dish prices are no lower.
    let mut kept: Vec<Prices> = Vec::new();
    for list in lists {
        if !kept.iter().any(|earlier| is_nowhere_dearer(earlier, &list)) {
            kept.push(list);
        }
    }
    kept
});

fn is_nowhere_dearer(low: &Prices, high: &Prices) -> bool {
    let cheaper =
        |size| low.dishes[size] <= high.dishes[size] && low.boxes[size] <= high.boxes[size];
    (1..=LARGEST_DISH).all(cheaper)
}

pub fn cheapest(counts: &Counts) -> Prices {
    let lists = PRICE_LISTS.iter().copied();
    lists
        .min_by_key(|list| list.cost(counts))
        .unwrap_or_default()
}
