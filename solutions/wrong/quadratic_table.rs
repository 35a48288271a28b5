//! Tabulates what the large dishes make of every number of 4-boxes and 6-boxes. Exact, but the
//! table has (N + 1)^2 entries.

/// The best that dishes of 3 or more can do with this many 4-boxes and 6-boxes.
fn large_dishes(mut count: [usize; 7], mut fours: usize, mut sixes: usize) -> usize {
    let mut total = 0;
    for size in (3..=6).rev() {
        let in_fours = if size <= 4 { fours.min(count[size]) } else { 0 };
        count[size] -= in_fours;
        let in_sixes = sixes.min(count[size]);
        fours -= in_fours;
        sixes -= in_sixes;
        total += size * (in_fours + in_sixes);
    }
    total
}

/// The best that 1s and 2s can do, trying every way to spread the 2s over 4-boxes and 6-boxes.
fn small_dishes(ones: usize, twos: usize, [b1, b2, b4, b6]: [usize; 4]) -> usize {
    let in_twos = twos.min(b2);
    let mut best = 0;
    for in_fours in 0..=b4.min(twos - in_twos) {
        for in_sixes in 0..=b6.min(twos - in_twos - in_fours) {
            let room = b1 + (b2 - in_twos) + 2 * (b4 - in_fours) + 3 * b6 - 2 * in_sixes;
            best = best.max(2 * (in_twos + in_fours + in_sixes) + ones.min(room));
        }
    }
    best
}

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_ascii_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let [n, b1, b2, b4, b6] = std::array::from_fn(|_| numbers.next().unwrap());
    let mut count = [0; 7];
    numbers.take(n).for_each(|size| count[size] += 1);
    let mut table = vec![vec![usize::MAX; n + 1]; n + 1];
    for (fours, row) in table.iter_mut().enumerate() {
        for (sixes, entry) in row.iter_mut().enumerate() {
            *entry = large_dishes(count, fours, sixes);
        }
    }
    let large: usize = count[3..].iter().sum();
    let mut best = 0;
    for (fours, row) in table[..=b4.min(large)].iter().enumerate() {
        for (sixes, entry) in row[..=b6.min(large - fours)].iter().enumerate() {
            let rest = small_dishes(count[1], count[2], [b1, b2, b4 - fours, b6 - sixes]);
            best = best.max(entry + rest);
        }
    }
    println!("{best}");
}
