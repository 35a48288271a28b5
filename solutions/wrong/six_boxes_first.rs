//! Packs the largest dish first, but into the largest box. A 6-box goes to a 3 or a 4 that a 4-box
//! would hold, and the 4-box is worth less to the small dishes.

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
        if let Some(capacity) = (size..=6).rev().find(|&capacity| boxes[capacity] > 0) {
            boxes[capacity] -= 1;
            // Room that 1s may still take is as good as 1-boxes.
            boxes[1] += (capacity / 2).saturating_sub(size);
            total += size;
        }
    }
    println!("{total}");
}
