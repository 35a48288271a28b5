//! The Rust sources of the released packages. A package that has these has not been edited, and
//! this binary makes the same tests from it.

/// The start of each one's SHA-256.
pub const RELEASED: &[&str] = &[
    // feb428a
    "e389756d28cf7e9a", // checker/mod.rs
    "f7d708193a963bb1", // generators/all_ones.rs
    "7f1868745d7ea175", // generators/any_small.rs
    "2375c33a6fa099da", // generators/full_size.rs
    "a18e0ccd72490f6b", // generators/large_dishes.rs
    "d1b4ca7e51e35fa4", // generators/mod.rs
    "9e3cac494c0ac9f6", // generators/random.rs
    "0ed7f59e21789c33", // generators/recipe.rs
    "ffa62315c62dfb0d", // generators/six_boxes.rs
    "cd1a634a601b369b", // generators/tests.rs
    "9fb251a4803c5be6", // solutions/reference.rs
    "33e0c4e13b496a32", // validators/cursor.rs
    "75fad1b699537b32", // validators/fault.rs
    "cd25d92bd41a0861", // validators/input.rs
    "2018339c305a9393", // validators/limits.rs
    "1cb389262b9a9833", // validators/main.rs
    "1caf34358a19486f", // validators/mod.rs
    "36434ce132563f7e", // validators/strict.rs
    // 9261a51
    "972e5a06a5526f0d", // generators/all_ones.rs
    "a4a90a33421480b6", // generators/any_small.rs
    "a1561e4a4dbfc025", // generators/fitted.rs
    "186e1bff4e324f31", // generators/full_size.rs
    "b963b61a0ce48f8e", // generators/large_dishes.rs
    "cde71a7a5e08daf5", // generators/mod.rs
    "5fd6194c9a64a7e7", // generators/ray.rs
    "a1ea0b46498af8cd", // generators/recipe.rs
    "9adc9e3c0e74fd1b", // generators/six_boxes.rs
    "a5d54b0df18dd45b", // solutions/reference.rs
    "d10156d2ca6b11a5", // validators/cursor.rs
    "77524069ee610e66", // validators/input.rs
    // f900068
    "5bb85c2210c21ec8", // checker/mod.rs
    "c7d699e418aebebe", // generators/all_ones.rs
    "0042b79509364b12", // generators/any_small.rs
    "0aac6f611a35cf5d", // generators/fitted.rs
    "e8b93697f23f89a8", // generators/full_size.rs
    "7140807ccb208728", // generators/large_dishes.rs
    "44ebc42f17ecf5ce", // generators/mod.rs
    "e8aa752dd0b37cac", // generators/ray.rs
    "b27a7d75c21e9fb1", // generators/recipe.rs
    "dfbd11c9574b1bd7", // generators/retired.rs
    "a33c202fc60866a8", // generators/six_boxes.rs
    "6d6c0249bf9070cb", // solutions/reference.rs
    "70ee0fb2aa50ed9d", // validators/cursor.rs
    "809f3b4c53d1bcb7", // validators/input.rs
    "e6df1eed72d31089", // validators/limits.rs
    "3891e4d4535e3732", // validators/main.rs
    "ce48cde3e0c23dee", // validators/strict.rs
    // 36e1f07
    "2ff8f8c6b97b6935", // generators/mod.rs
    "b8f91b2fbaf14b05", // generators/random.rs
    "f14191f6c8d7249a", // generators/recipe.rs
    "5ff45cf3004fb9d6", // generators/row.rs
    "de41f588ae5bae5b", // generators/subtask1_all_ones.rs
    "928e92132f719248", // generators/subtask2_six_boxes.rs
    "cf82b9623967323a", // generators/subtask3_large_dishes.rs
    "3ff33ca68de337d5", // generators/subtask4_any_small.rs
    "b7831df6e9866cee", // generators/subtask5_full_size.rs
    // 7052f9b
    "28c866aefe719dae", // generators/mod.rs
    "45fee3d51be465a4", // generators/random.rs
    "382567bab77f3f1e", // generators/recipe.rs
    "52e97584118d3216", // generators/row.rs
    "50b4887b4f2abeca", // generators/subtask1_all_ones.rs
    "3f1deca2791d3551", // generators/subtask2_six_boxes.rs
    "b8f0b84c029e3115", // generators/subtask3_large_dishes.rs
    "e885425e276458ba", // generators/subtask4_any_small.rs
    "0c8b71d69c551f29", // generators/subtask5_full_size.rs
];
