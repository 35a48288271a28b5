//! For subtask 3: dishes of 3 or more never share, so the largest goes first, into the smallest
//! box that fits. With 1s about, it misses the shared loads.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut dishes: Vec<usize> = numbers.take(n).collect();
    dishes.sort_unstable_by(|a, b| b.cmp(a));
    let mut boxes = [(1, b1), (2, b2), (4, b4), (6, b6)];
    let mut total = 0;
    for size in dishes {
        if let Some((_, left)) = boxes
            .iter_mut()
            .find(|(capacity, left)| *capacity >= size && *left > 0)
        {
            *left -= 1;
            total += size;
        }
    }
    println!("{total}");
}
