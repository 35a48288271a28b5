//! Right, but it lists the boxes in an array that has room for three kinds at their most, not four.

const MOST_BOXES: usize = 3_000_010;

fn main() {
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = input.split_whitespace().map(|word| word.parse().unwrap());
    let header: Vec<usize> = numbers.by_ref().take(5).collect();
    let mut dishes = [0; 7];
    numbers.for_each(|size| dishes[size] += 1);

    let mut boxes = vec![0u8; MOST_BOXES];
    let mut listed = 0;
    for (capacity, count) in [1, 2, 4, 6].iter().zip(&header[1..]) {
        boxes[listed..listed + count].fill(*capacity);
        listed += count;
    }

    let mut total = 0;
    for &capacity in &boxes[..listed] {
        let capacity = usize::from(capacity);
        if let Some(size) = (1..=capacity).rev().find(|&size| dishes[size] > 0) {
            dishes[size] -= 1;
            let ones = dishes[1].min((capacity / 2).saturating_sub(size));
            dishes[1] -= ones;
            total += size + ones;
        }
    }
    println!("{}", total);
}
