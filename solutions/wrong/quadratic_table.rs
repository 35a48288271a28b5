//! Tabulates what the dishes of 3 or more make of every number of 4-boxes and 6-boxes, then leaves
//! the other boxes to the 1s and 2s. Exact, but the table has (N + 1)^2 entries.

use std::cmp::min;

fn row_of_numbers() -> Vec<usize> {
    let line = std::io::stdin().lines().next().unwrap().unwrap();
    let words = line.split_ascii_whitespace();
    words.map(|word| word.parse().unwrap()).collect()
}

fn main() {
    let [n, b1, b2, b4, b6] = row_of_numbers()[..] else {
        panic!("the first line holds five numbers");
    };
    let menu = row_of_numbers();
    let c: Vec<usize> = (0..=6)
        .map(|size| menu.iter().filter(|&&dish| dish == size).count())
        .collect();

    // dp[i][j]: the most units with i 4-boxes and j 6-boxes.
    let mut dp = vec![vec![usize::MAX; n + 1]; n + 1];
    for (i, row) in dp.iter_mut().enumerate() {
        let fours = min(i, c[4]);
        let threes = min(i - fours, c[3]);
        let outside = [(6, c[6]), (5, c[5]), (4, c[4] - fours), (3, c[3] - threes)];
        let mut next_largest = outside.iter().flat_map(|&(size, k)| vec![size; k]);
        row[0] = 4 * fours + 3 * threes;
        for j in 1..=n {
            row[j] = row[j - 1] + next_largest.next().unwrap_or(0);
        }
    }

    let light = |free4: usize, free6: usize| {
        let in2 = min(c[2], b2);
        let in4 = min(c[2] - in2, free4);
        let in6 = min(c[2] - in2 - in4, free6);
        let places = b1 + (b2 - in2) + 2 * (free4 - in4) + 3 * (free6 - in6) + in6;
        2 * (in2 + in4 + in6) + min(c[1], places)
    };
    let splits = (0..=min(n, b4)).flat_map(|i| (0..=min(n, b6)).map(move |j| (i, j)));
    let optimum = splits.map(|(i, j)| dp[i][j] + light(b4 - i, b6 - j)).max();
    println!("{}", optimum.unwrap());
}
