//! Gives every dish of 2 or more a box of its own, largest first, and lets the 1s share the empty
//! boxes. It forgets that a 1 may join a 2 in a 6-box.

use std::io;

fn read_line() -> Vec<u32> {
    let mut line = String::new();
    io::stdin().read_line(&mut line).expect("a line");
    line.split_whitespace().flat_map(str::parse).collect()
}

fn main() {
    let first = read_line();
    let b1 = first[1];
    let mut b2 = first[2];
    let mut b4 = first[3];
    let mut b6 = first[4];
    let mut plates = read_line();
    plates.sort();

    let mut packed = 0;
    let mut ones = 0;
    while let Some(plate) = plates.pop() {
        match plate {
            1 => {
                ones += 1;
                continue;
            }
            2 if b2 > 0 => b2 -= 1,
            2..=4 if b4 > 0 => b4 -= 1,
            _ if b6 > 0 => b6 -= 1,
            _ => continue,
        }
        packed += plate;
    }
    println!("{}", packed + u32::min(ones, b1 + b2 + 2 * b4 + 3 * b6));
}
