//! The reference against an exhaustive search that knows only the three rules.

use crate::reference;

/// For each set of dishes, as a bit mask: the most units that the boxes so far can take of it.
type Best = Vec<u64>;

fn with_one_more_box(best: &Best, dishes: &[u64], capacity: u64) -> Best {
    let mut better = best.clone();
    for load in 1..best.len() {
        let members = (0..dishes.len()).filter(|dish| load >> dish & 1 == 1);
        let units: u64 = members.map(|dish| dishes[dish]).sum();
        if units > capacity || (load.count_ones() >= 2 && 2 * (capacity - units) < capacity) {
            continue;
        }
        for set in (0..best.len()).filter(|set| set & load == load) {
            better[set] = better[set].max(best[set ^ load] + units);
        }
    }
    better
}

/// Calls `visit` with every choice of 0 to 3 boxes of each capacity, and its optimum.
fn search(
    dishes: &[u64],
    mut best: Best,
    boxes: &mut Vec<u64>,
    visit: &mut dyn FnMut(&[u64], u64),
) {
    let Some(&capacity) = [1, 2, 4, 6].get(boxes.len()) else {
        return visit(boxes, best[best.len() - 1]);
    };
    for count in 0..=3 {
        if count > 0 {
            best = with_one_more_box(&best, dishes, capacity);
        }
        boxes.push(count);
        search(dishes, best.clone(), boxes, visit);
        boxes.pop();
    }
}

/// Returns how many inputs were tried, and on how many `solve` was wrong.
fn compare_up_to(most_dishes: usize, solve: impl Fn(&str) -> u64) -> (usize, usize) {
    let mut tried = 0;
    let mut wrong = 0;
    let mut pending: Vec<Vec<u64>> = (1..=6).map(|size| vec![size]).collect();
    while let Some(dishes) = pending.pop() {
        let words = |numbers: &[u64]| {
            numbers
                .iter()
                .map(u64::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        };
        let line = words(&dishes);
        search(
            &dishes,
            vec![0; 1 << dishes.len()],
            &mut Vec::new(),
            &mut |boxes, optimum| {
                tried += 1;
                wrong += usize::from(
                    solve(&format!("{} {}\n{line}\n", dishes.len(), words(boxes))) != optimum,
                );
            },
        );
        if dishes.len() < most_dishes {
            pending
                .extend((dishes[dishes.len() - 1]..=6).map(|size| [&dishes[..], &[size]].concat()));
        }
    }
    (tried, wrong)
}

#[test]
fn the_reference_is_optimal_on_every_small_input() {
    assert_eq!(compare_up_to(6, reference::solve), (236_288, 0));
}

#[test]
fn the_search_exposes_a_wrong_solver() {
    let one_box_fewer = |text: &str| reference::solve(&text.replacen(" 3\n", " 2\n", 1));
    assert!(compare_up_to(3, one_box_fewer).1 > 0);
}

#[test]
fn the_reference_takes_any_white_space() {
    assert_eq!(
        reference::solve("\r\n 4\t0\x0b0\x0c2\r\n0 \r\n\r\n1\t1\n2  3"),
        5
    );
}
