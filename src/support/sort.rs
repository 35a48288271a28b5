//! One sort for the whole tool. The standard library's is compiled anew for each type and each key,
//! and those copies would be a tenth of the code that users wait for.

use std::cmp::Ordering;

/// Items with equal keys keep their order.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    for (one, other) in swaps(keys.len(), &|one, other| keys[one].cmp(&keys[other])) {
        items.swap(one, other);
    }
}

pub fn ascending<T: Ord + Clone>(items: &mut [T]) {
    by_key(items, T::clone);
}

/// Ascending, and each only once.
pub fn distinct<T: Ord + Clone>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    ascending(&mut items);
    items.dedup();
    items
}

/// The swaps that sort `count` items. `compare` gets the indices that two items had at the start.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    for place in 0..count {
        // An item that began before this place has been swapped away since.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources.into_iter().enumerate().collect()
}

#[cfg(test)]
mod tests {
    use crate::generators::{random, rng_for};

    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut rng = rng_for(0, "sort");
        for count in 0..100 {
            let mut ours: Vec<usize> = (0..count).collect();
            random::shuffle(&mut ours, &mut rng);
            let mut standard = ours.clone();
            super::by_key(&mut ours, |item| item % 7);
            standard.sort_by_key(|item| item % 7);
            assert_eq!(ours, standard);
        }
    }
}
