//! The data that only older packages need: their shapes, their notes, and the checksums of their sources.
//! Nobody has to read this to work on today's package, and a new search adds nothing to it.

mod recipes;
pub mod shapes;
pub mod sources;

/// The samples whose notes stood in the template: the position, the input, and how each language's note starts.
pub const NOTES_BY_POSITION: [(usize, &str, [&str; 2]); 2] = [
    (
        1,
        "4 0 0 2 0\n1 1 2 3",
        [
            "There are two boxes of capacity $4$.",
            "有兩個容量為 $4$ 的盒子。",
        ],
    ),
    (
        2,
        "4 0 0 0 2\n2 2 1 1",
        [
            "There are two boxes of capacity $6$.",
            "有兩個容量為 $6$ 的盒子。",
        ],
    ),
];
