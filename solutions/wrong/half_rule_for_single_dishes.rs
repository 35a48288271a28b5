//! Keeps every box half empty, even one with a single dish, so nothing above 3 is ever packed.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, _, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut dishes: Vec<usize> = numbers.take(n).collect();
    dishes.sort_unstable_by(|a, b| b.cmp(a));
    let mut boxes = [0, 0, b2, 0, b4, 0, b6];
    let mut total = 0;
    for size in dishes {
        if let Some(capacity) = (2 * size..=6).find(|&capacity| boxes[capacity] > 0) {
            boxes[capacity] -= 1;
            // The rest of that half takes 1s.
            boxes[2] += capacity / 2 - size;
            total += size;
        }
    }
    println!("{total}");
}
