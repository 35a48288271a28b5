//! A right greedy with an array that is one zero short: it crashes when N is above 100,000.

use std::io::{self, BufRead};

const MAX_N: usize = 100_000;

fn main() {
    let stdin = io::stdin();
    let mut lines = stdin.lock().lines().map(Result::unwrap);
    let head = lines.next().unwrap();
    let head: Vec<usize> = head.split_whitespace().flat_map(str::parse).collect();
    let n = head[0];
    let mut b = [0, head[1], head[2], 0, head[3], 0, head[4]];

    let mut p = [0usize; MAX_N];
    for (i, s) in lines.next().unwrap().split_whitespace().enumerate() {
        p[i] = s.parse().unwrap();
    }
    p[..n].sort_unstable();

    let mut ans = 0;
    for &x in p[..n].iter().rev() {
        let mut j = x;
        while j < 7 && b[j] == 0 {
            j += 1;
        }
        if j == 7 {
            continue;
        }
        b[j] -= 1;
        ans += x;
        match (x, j) {
            (1, 6) => b[1] += 2,
            (1, 4) | (2, 6) => b[1] += 1,
            _ => {}
        }
    }
    println!("{}", ans);
}
