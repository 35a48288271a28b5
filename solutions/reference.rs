//! Only the number of dishes of each size matters, so count them, then fill boxes in one fixed
//! order of loads, each as often as possible. O(N) time, constant memory.

use std::io::{self, BufRead, BufReader, Read};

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

/// Returns the dishes and the boxes.
pub fn read(mut input: impl BufRead) -> io::Result<(BySize, BySize)> {
    let mut boxes = [0; 7];
    // N lands in the unused slot 0.
    for slot in [0, 1, 2, 4, 6] {
        let bytes = (&mut input).bytes().map_while(Result::ok);
        boxes[slot] = bytes
            .skip_while(|byte| !byte.is_ascii_digit())
            .take_while(u8::is_ascii_digit)
            .fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
    }
    // Each dish is one digit, so counting digits is all the parsing there is.
    let mut dishes = [0; 7];
    loop {
        let text = input.fill_buf()?;
        if text.is_empty() {
            return Ok((dishes, boxes));
        }
        // A block's counts fit in a byte, which lets the compiler count 16 bytes at a time.
        for block in text.chunks(224) {
            for (count, digit) in dishes[1..].iter_mut().zip(b'1'..) {
                let matches = block.iter().map(|&byte| u8::from(byte == digit));
                *count += u64::from(matches.sum::<u8>());
            }
        }
        let length = text.len();
        input.consume(length);
    }
}

fn main() -> io::Result<()> {
    let (dishes, boxes) = read(BufReader::with_capacity(1 << 16, io::stdin()))?;
    println!("{}", most_units(dishes, boxes));
    Ok(())
}
