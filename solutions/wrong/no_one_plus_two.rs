//! Packs the largest dish first, and lets only 1s share. It forgets that a 1 may join a 2 in a
//! 6-box.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut dishes: Vec<usize> = numbers.take(n).collect();
    dishes.sort_unstable_by(|a, b| b.cmp(a));
    let mut boxes = [0, b1, b2, 0, b4, 0, b6];
    let mut total = 0;
    for size in dishes {
        if let Some(capacity) = (size..=6).find(|&capacity| boxes[capacity] > 0) {
            boxes[capacity] -= 1;
            // A box of 1s has room for more 1s.
            boxes[1] += if size == 1 {
                (capacity / 2).saturating_sub(1)
            } else {
                0
            };
            total += size;
        }
    }
    println!("{total}");
}
