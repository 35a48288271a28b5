//! Only the number of dishes of each size matters, so count them, then fill boxes in one fixed
//! order of loads, each as often as possible. O(N) time.

/// How many dishes, or boxes, there are of each size. The index is the size.
pub type BySize = [u64; 7];

/// Every legal load as (dishes, box), in an order that packs the most.
pub const STEPS: [(&[usize], usize); 17] = [
    (&[6], 6),
    (&[5], 6),
    (&[4], 4),
    (&[4], 6),
    (&[3], 4),
    (&[3], 6),
    (&[2], 2),
    (&[1, 2], 6),
    (&[2], 4),
    (&[1, 1, 1], 6),
    (&[2], 6),
    (&[1, 1], 4),
    (&[1, 1], 6),
    (&[1], 1),
    (&[1], 2),
    (&[1], 4),
    (&[1], 6),
];

/// How many boxes each step fills.
pub fn pack(mut dishes: BySize, mut boxes: BySize) -> [u64; STEPS.len()] {
    STEPS.map(|(load, capacity)| {
        let mut times = boxes[capacity];
        for size in load {
            let needed = load.iter().filter(|&other| other == size).count();
            times = times.min(dishes[*size] / needed as u64);
        }
        for &size in load {
            dishes[size] -= times;
        }
        boxes[capacity] -= times;
        times
    })
}

pub fn most_units(dishes: BySize, boxes: BySize) -> u64 {
    let steps = STEPS.iter().zip(pack(dishes, boxes));
    steps
        .map(|((load, _), times)| load.iter().sum::<usize>() as u64 * times)
        .sum()
}

/// The answer for the text of an input.
pub fn solve(input: &str) -> u64 {
    let mut numbers = input.split_whitespace().map(|word| word.parse().unwrap());
    let mut next = || -> u64 { numbers.next().unwrap() };
    let n = next();
    let mut dishes = [0; 7];
    let mut boxes = [0; 7];
    for capacity in [1, 2, 4, 6] {
        boxes[capacity] = next();
    }
    for _ in 0..n {
        dishes[next() as usize] += 1;
    }
    most_units(dishes, boxes)
}

fn main() {
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", solve(&input));
}
