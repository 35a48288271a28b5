//! Thinks that dishes of equal size have the same sauce, and lets them fill a box together. Equal
//! dishes are still separate dishes.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut count = [0; 7];
    numbers.take(n).for_each(|size| count[size] += 1);
    let mut total = 0;
    for (capacity, boxes) in [(1, b1), (2, b2), (4, b4), (6, b6)] {
        for _ in 0..boxes {
            let units = |size: usize| size * count[size].min(capacity / size);
            let size = (1..=6).max_by_key(|&size| units(size)).unwrap();
            let best = units(size);
            if capacity == 6 && best < 3 && count[1] > 0 && count[2] > 0 {
                count[1] -= 1;
                count[2] -= 1;
                total += 3;
            } else {
                count[size] -= best / size;
                total += best;
            }
        }
    }
    println!("{total}");
}
