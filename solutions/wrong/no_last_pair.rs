//! Puts 1s into 6-boxes three at a time, then one at a time. It forgets that the last two 1s may
//! share a 6-box.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut count = [0; 7];
    numbers.take(n).for_each(|size| count[size] += 1);
    let (mut b2, mut b4, mut b6) = (b2, b4, b6);
    let mut total = 0;
    let mut alone = |size: usize, boxes: &mut usize| {
        let times = count[size].min(*boxes);
        count[size] -= times;
        *boxes -= times;
        total += times * size;
        times
    };
    alone(6, &mut b6);
    alone(5, &mut b6);
    for size in [4, 3] {
        alone(size, &mut b4);
        alone(size, &mut b6);
    }
    alone(2, &mut b2);
    alone(2, &mut b4);
    let beside_twos = alone(2, &mut b6);
    let triples = b6.min(count[1] / 3);
    let singles = b1 + beside_twos + b2 + (b6 - triples);
    println!("{}", total + count[1].min(3 * triples + 2 * b4 + singles));
}
