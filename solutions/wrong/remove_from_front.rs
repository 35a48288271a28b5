//! A right greedy that uses a vector as a queue. Taking a dish off the front moves all the others,
//! so it is O(N^2).

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut queue = Vec::new();
    for token in std::io::read_to_string(std::io::stdin())?.split_whitespace() {
        queue.push(token.parse::<i64>()?);
    }
    let amounts = queue.drain(..5).skip(1);
    let mut stock: BTreeMap<i64, i64> = [1, 2, 4, 6].iter().copied().zip(amounts).collect();
    queue.sort_by_key(|&portion| Reverse(portion));

    let mut taken_home = 0;
    while !queue.is_empty() {
        let portion = queue.remove(0);
        let Some((&volume, amount)) = stock.range_mut(portion..).find(|entry| *entry.1 > 0) else {
            continue;
        };
        *amount -= 1;
        taken_home += portion;
        // Up to the halfway mark, the box still takes 1s.
        *stock.entry(1).or_default() += (volume / 2 - portion).max(0);
    }
    println!("{taken_home}");
    Ok(())
}
