//! For subtask 2: fills each 6-box in turn with the heaviest load that is left. It ignores the
//! other boxes.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, _, _, _, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut count = [0; 7];
    numbers.take(n).for_each(|size| count[size] += 1);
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
    for _ in 0..b6 {
        let is_left = |load: &&[usize]| {
            load.iter()
                .all(|size| load.iter().filter(|&other| other == size).count() <= count[*size])
        };
        let Some(load) = loads.into_iter().find(is_left) else {
            break;
        };
        for &size in load {
            count[size] -= 1;
            total += size;
        }
    }
    println!("{total}");
}
