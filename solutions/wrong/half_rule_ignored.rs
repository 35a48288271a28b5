//! Treats it as bin packing: the largest dish first, into the tightest space. It fills shared
//! boxes to the brim, against rule 3.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut dishes: Vec<usize> = numbers.take(n).collect();
    dishes.sort_unstable_by(|a, b| b.cmp(a));
    let mut with_space = [0, b1, b2, 0, b4, 0, b6];
    let mut total = 0;
    for size in dishes {
        if let Some(space) = (size..=6).find(|&space| with_space[space] > 0) {
            with_space[space] -= 1;
            with_space[space - size] += 1;
            total += size;
        }
    }
    println!("{total}");
}
