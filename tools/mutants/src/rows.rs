//! Random rows, and small changes to one. They serve as inputs that show a mutant wrong, and as
//! the search's moves.

use leftovers::generators::Rng;
use leftovers::generators::row::{Row, TenCounts};
pub use leftovers::strength::small_inputs::possible_additions;
use leftovers::validators::input::LARGEST_DISH;
use rand::RngExt;

/// The limit on a medium row's dishes. It is large only while the small subtasks' limit is below.
pub const MEDIUM_N: u64 = 1000;
/// A large row is tried at this many steps, where it has over 100 dishes.
pub const LARGE_STEPS: u64 = 12;
pub const LEAST_LARGE_STEP: u64 = 9;

pub fn dish_count(ten: &TenCounts) -> u64 {
    ten[..LARGEST_DISH].iter().sum()
}

pub fn row_without_k(base: TenCounts) -> Row {
    Row {
        base,
        step: [0; 10],
        most_n: None,
    }
}

/// The search knows a large row only as medium or not, so any other limit on its N is dropped.
pub fn without_most_n(row: Row) -> Row {
    let most_n = row.most_n.filter(|&most_n| most_n == MEDIUM_N);
    Row { most_n, ..row }
}

/// The large row with the proportions of a fixed one.
pub fn scaled(row: &Row) -> Row {
    let times = LEAST_LARGE_STEP.div_ceil(dish_count(&row.base));
    Row {
        step: row.base.map(|count| times * count),
        ..row_without_k([0; 10])
    }
}

fn add(ten: &mut TenCounts, piece: &TenCounts, times: i64) {
    for (count, &part) in ten.iter_mut().zip(piece) {
        *count = count.saturating_add_signed(times * part as i64);
    }
}

/// Sparse or dense, and tiny or not.
fn counts(pieces: &[TenCounts], rng: &mut Rng) -> TenCounts {
    let mut ten = [0; 10];
    let most = [1, 1, 2, 2, 3, 4, 6, 9][rng.random_range(0..8)];
    if rng.random_ratio(1, 2) {
        for _ in 0..rng.random_range(1..=9) {
            add(
                &mut ten,
                &pieces[rng.random_range(0..pieces.len())],
                rng.random_range(1..=most),
            );
        }
    } else {
        let present = rng.random_range(3..=10);
        for piece in pieces.iter().filter(|piece| piece.iter().sum::<u64>() == 1) {
            if rng.random_ratio(present, 10) {
                // It takes three times as many 1s to matter.
                add(
                    &mut ten,
                    piece,
                    rng.random_range(1..=most * (1 + 2 * piece[0] as i64)),
                );
            }
        }
    }
    ten
}

pub fn random(pieces: &[TenCounts], is_large: bool, rng: &mut Rng) -> Row {
    let mut row = row_without_k(counts(pieces, rng));
    while is_large && dish_count(&row.step) < LEAST_LARGE_STEP {
        let more = if rng.random_ratio(1, 2) {
            counts(pieces, rng)
        } else {
            pieces[rng.random_range(0..pieces.len())].map(|count| 5 * count)
        };
        add(&mut row.step, &more, 1);
    }
    row
}

pub fn randomly_changed(mut row: Row, pieces: &[TenCounts], is_large: bool, rng: &mut Rng) -> Row {
    for _ in 0..[1, 1, 1, 2, 2, 3, 4][rng.random_range(0..7)] {
        let piece = &pieces[rng.random_range(0..pieces.len())];
        let times = [-2, -1, -1, -1, 1, 1, 1, 2, 3][rng.random_range(0..9)];
        let is_fixed = row.step == [0; 10];
        match rng.random_range(0..20) {
            0..=8 => add(&mut row.base, piece, times),
            9..=14 if is_fixed => add(&mut row.base, piece, times),
            // A step of fewer than three dishes is no fit one.
            9..=16 => add(&mut row.step, piece, if is_fixed { 3 } else { times }),
            17 if !is_large => add(&mut row.base, &std::mem::take(&mut row.step), times.max(0)),
            17 => row.most_n = [Some(MEDIUM_N), None][rng.random_range(0..2)],
            _ => {
                let index = rng.random_range(0..10);
                row.base[index] = 0;
                row.step[index] = 0;
            }
        }
    }
    row
}

/// The sum of two rows, or some counts of each. Either may catch what each of them does.
pub fn crossover(mut row: Row, other: &Row, rng: &mut Rng) -> Row {
    if rng.random_ratio(1, 3) {
        add(&mut row.base, &other.base, 1);
        return row;
    }
    for index in (0..10).filter(|_| rng.random_ratio(1, 2)) {
        row.base[index] = other.base[index];
        row.step[index] = other.step[index];
    }
    row
}
