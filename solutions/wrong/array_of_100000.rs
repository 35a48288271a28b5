//! A right greedy with an array that is one zero short: it crashes when N is above 100,000.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut array = [0; 100_000];
    for (index, size) in numbers.take(n).enumerate() {
        array[index] = size;
    }
    array[..n].sort_unstable();
    let dishes = array[..n].iter().rev().copied();
    let mut boxes = [0, b1, b2, 0, b4, 0, b6];
    let mut total = 0;
    for size in dishes {
        if let Some(capacity) = (size..=6).find(|&capacity| boxes[capacity] > 0) {
            boxes[capacity] -= 1;
            // Room that 1s may still take is as good as 1-boxes.
            boxes[1] += (capacity / 2).saturating_sub(size);
            total += size;
        }
    }
    println!("{total}");
}
