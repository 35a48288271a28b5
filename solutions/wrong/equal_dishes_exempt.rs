//! Thinks that dishes of equal size have the same sauce, and lets them fill a box together. Equal
//! dishes are still separate dishes.

fn main() {
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    let (header, dishes) = input.split_once('\n').unwrap();
    let supply = header.split_whitespace().skip(1).flat_map(str::parse);
    let mut count = [0; 7];
    for digit in dishes.bytes().filter(u8::is_ascii_digit) {
        count[usize::from(digit - b'0')] += 1;
    }
    let mut total = 0;
    for (&capacity, boxes) in [1, 2, 4, 6].iter().zip(supply) {
        for _ in 0_u32..boxes {
            let units = |size: usize| size * count[size].min(capacity / size);
            let size = (1..=6).max_by_key(|&size| units(size)).unwrap();
            let best = units(size);
            if capacity == 6 && best < 3 && count[1] > 0 && count[2] > 0 {
                count[1] -= 1;
                count[2] -= 1;
                total += 3;
            } else {
                count[size] -= best / size;
                total += best;
            }
        }
    }
    println!("{total}");
}
