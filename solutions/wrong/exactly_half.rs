//! Reads "at least half empty" as "exactly half empty", so a shared load must fill half of its
//! box, and 1+1 may not go into a 6-box.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut count = [0; 7];
    numbers.take(n).for_each(|size| count[size] += 1);
    let mut boxes = [0, b1, b2, 0, b4, 0, b6];
    let loads: [&[usize]; 9] = [
        &[6],
        &[5],
        &[4],
        &[3],
        &[2, 1],
        &[1, 1, 1],
        &[2],
        &[1, 1],
        &[1],
    ];
    let mut total = 0;
    for capacity in [1, 2, 4, 6] {
        for load in loads {
            let units: usize = load.iter().sum();
            let allowed = if load.len() == 1 {
                units <= capacity
            } else {
                2 * units == capacity
            };
            let enough =
                |size: &usize| count[*size] / load.iter().filter(|&other| other == size).count();
            let times = load.iter().map(enough).fold(boxes[capacity], usize::min);
            if allowed {
                load.iter().for_each(|&size| count[size] -= times);
                boxes[capacity] -= times;
                total += times * units;
            }
        }
    }
    println!("{total}");
}
