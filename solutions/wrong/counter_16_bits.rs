//! A right greedy that counts the dishes of each size in 16 bits, which wrap at 65,536.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut narrow = [0u16; 7];
    numbers
        .take(n)
        .for_each(|size| narrow[size] = narrow[size].wrapping_add(1));
    let mut count = narrow.map(usize::from);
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
    println!(
        "{}",
        total + count[1].min(b1 + beside_twos + b2 + 2 * b4 + 3 * b6)
    );
}
