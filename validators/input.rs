//! What an input holds.

/// The capacities of the boxes, in the order of line 1.
pub const BOX_SIZES: [usize; 4] = [1, 2, 4, 6];
pub const LARGEST_DISH: usize = 6;

/// How many dishes, or boxes, there are of each size. The index is the size.
pub type BySize = [u64; LARGEST_DISH + 1];

/// The ten counts that decide the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counts {
    pub dishes: BySize,
    pub boxes: BySize,
}

impl Counts {
    pub fn n(&self) -> u64 {
        self.dishes.iter().sum()
    }
}

/// A whole input, with its dishes in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub dishes: Vec<u8>,
    pub boxes: BySize,
}

impl Input {
    /// The input with these counts whose dishes go from small to large.
    pub fn ascending(counts: &Counts) -> Self {
        let mut dishes = Vec::with_capacity(counts.n() as usize);
        for (size, &count) in counts.dishes.iter().enumerate() {
            dishes.append(&mut vec![size as u8; count as usize]);
        }
        let boxes = counts.boxes;
        Self { dishes, boxes }
    }

    pub fn counts(&self) -> Counts {
        let mut dishes = BySize::default();
        for &size in &self.dishes {
            dishes[usize::from(size)] += 1;
        }
        let boxes = self.boxes;
        Counts { dishes, boxes }
    }

    /// The one spelling that the strict reader accepts.
    pub fn to_bytes(&self) -> Vec<u8> {
        let [b1, b2, b4, b6] = BOX_SIZES.map(|capacity| self.boxes[capacity]);
        let mut text = format!("{} {b1} {b2} {b4} {b6}\n", self.dishes.len()).into_bytes();
        let mut line = vec![b' '; 2 * self.dishes.len()];
        let mut index = 0;
        let digits = &mut line[..];
        let dishes = &self.dishes[..];
        while index < dishes.len() {
            digits[2 * index] = b'0' + dishes[index];
            index += 1;
        }
        text.append(&mut line);
        text.pop();
        text.push(b'\n');
        text
    }
}
