//! Reads "two or more dishes" as "two dishes", so 1+1+1 never goes into a 6-box.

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
            // Room for a second dish, which can only be a 1.
            boxes[1] += usize::from(size < capacity / 2);
            total += size;
        }
    }
    println!("{total}");
}
