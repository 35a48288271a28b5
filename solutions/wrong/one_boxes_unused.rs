//! Hands out the 2-boxes, 4-boxes and 6-boxes to the largest dishes, and keeps count of the places
//! left for 1s. That count starts at 0 instead of b_1, so no 1-box is ever used.

use std::io::Read;

struct Pantry {
    /// (capacity, how many are empty), smallest first.
    empty: [(u32, u32); 3],
    places_for_ones: u32,
}

impl Pantry {
    fn store(&mut self, dish: u32) -> bool {
        if dish == 1 && self.places_for_ones > 0 {
            self.places_for_ones -= 1;
            return true;
        }
        for (capacity, left) in &mut self.empty {
            if *capacity >= dish && *left > 0 {
                *left -= 1;
                self.places_for_ones += (*capacity / 2).saturating_sub(dish);
                return true;
            }
        }
        false
    }
}

fn main() {
    let mut input = String::new();
    std::io::stdin().read_to_string(&mut input).unwrap();
    let mut values: Vec<u32> = input.split_whitespace().flat_map(str::parse).collect();
    let (header, dishes) = values.split_at_mut(5);
    let mut pantry = Pantry {
        empty: [(2, header[2]), (4, header[3]), (6, header[4])],
        places_for_ones: 0,
    };
    dishes.sort_unstable();
    let stored = dishes.iter().rev().filter(|&&dish| pantry.store(dish));
    println!("{}", stored.sum::<u32>());
}
