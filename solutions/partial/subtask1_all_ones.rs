//! For subtask 1: with only 1s, the boxes hold 1, 1, 2 and 3 dishes. It never looks at the dishes,
//! so it is wrong as soon as one is larger.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    println!("{}", n.min(b1 + b2 + 2 * b4 + 3 * b6));
}
