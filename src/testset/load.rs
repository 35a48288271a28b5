//! A load is the dishes in one box, such as a 1 and a 2 in a 6-box.

use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Load {
    /// How many dishes of each size. The index is the size.
    dishes: [u8; LARGEST_DISH + 1],
    capacity: u8,
}

impl Load {
    pub fn new(sizes: &[usize], capacity: usize) -> Self {
        let mut dishes = [0; LARGEST_DISH + 1];
        for &size in sizes {
            dishes[size] += 1;
        }
        let capacity = capacity as u8;
        Self { dishes, capacity }
    }

    /// Every box with every set of dishes that is no larger than the largest box, legal or not.
    pub fn all() -> Vec<Self> {
        let mut sets: Vec<Vec<usize>> = (1..=LARGEST_DISH).map(|size| vec![size]).collect();
        let mut next = 0;
        while let Some(set) = sets.get(next).cloned() {
            let room = LARGEST_DISH - set.iter().sum::<usize>();
            let sizes = set[set.len() - 1]..=room;
            sets.extend(sizes.map(|size| [&set[..], &[size]].concat()));
            next += 1;
        }
        let with_box = |capacity| sets.iter().map(move |set| Self::new(set, capacity));
        BOX_SIZES.into_iter().flat_map(with_box).collect()
    }

    pub fn capacity(&self) -> usize {
        usize::from(self.capacity)
    }

    /// Each size in the load, with the number of dishes of that size.
    pub fn parts(&self) -> impl Iterator<Item = (usize, i32)> + Clone + use<> {
        // A bare loop, since every step of every greedy runs it, and the dev profile leaves
        // iterators as calls: with `map` and `filter`, `strength` is 13% slower.
        let dishes = self.dishes;
        let mut size = 0;
        std::iter::from_fn(move || {
            while size < LARGEST_DISH {
                size += 1;
                if dishes[size] > 0 {
                    return Some((size, dishes[size] as i32));
                }
            }
            None
        })
    }

    /// One entry for each dish, smallest first.
    pub fn sizes(&self) -> Vec<usize> {
        let repeat = |(size, count)| std::iter::repeat_n(size, count as usize);
        self.parts().flat_map(repeat).collect()
    }

    pub fn dish_count(&self) -> i32 {
        self.parts().map(|(_, count)| count).sum()
    }

    pub fn units(&self) -> i32 {
        self.parts().map(|(size, count)| size as i32 * count).sum()
    }

    /// Rules 2 and 3. Rule 1 holds by construction: a load has whole dishes only.
    pub fn is_legal(&self) -> bool {
        let free = i32::from(self.capacity) - self.units();
        free >= 0 && (self.dish_count() == 1 || 2 * free >= i32::from(self.capacity))
    }
}

impl fmt::Display for Load {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sizes: Vec<String> = self.sizes().iter().map(usize::to_string).collect();
        f.pad(&format!("{}→{}", sizes.join("+"), self.capacity))
    }
}
