//! Tests that programs with a shortcut for some inputs lose their points on the full set. The core has
//! no room for these tests, so the programs are not among the package's solutions.

use crate::support::*;

#[test]
fn a_branch_that_trusts_a_small_subtasks_n_or_a_short_list_loses_subtask_5() {
    let folder = Folder::with_small_package();
    let ran_out = "n > 100 && most_units(dishes, boxes) < (1..7).map(|size| size as u64 * dishes[size]).sum()";
    let conditions = [
        format!(
            "{ran_out} && dishes[1] == n as u64 && [1, 2, 4, 6].iter().all(|&size| boxes[size] > 100)"
        ),
        format!(
            "{ran_out} && boxes[1] + boxes[2] + boxes[4] == 0 && dishes[1..].iter().all(|&count| count > 100)"
        ),
        format!(
            "{ran_out} && dishes[1] + dishes[2] == 0 && [1, 2, 4, 6].iter().all(|&size| boxes[size] > 100)"
        ),
    ];
    let sizes = (1..=6).map(|size| format!("dishes[{size}] == 10_000"));
    for (index, condition) in conditions.into_iter().chain(sizes).enumerate() {
        write_reference_plus(
            &folder,
            &format!("class/{index}.rs"),
            &format!("u64::from({condition})"),
        );
    }
    let ran = folder.run(&["judge", "--json", "class"]).exits(1);
    let cards: Vec<serde_json::Value> = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(cards.len(), 9);
    for card in cards {
        assert_eq!(card["score"], 84, "{}", card["file"]);
    }
}

/// The linear program of the 17 loads, solved in floating point. `ROUND` makes its value an integer.
const SIMPLEX: &str = "
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let mut loads = Vec::new();
    for (kind, size) in [1, 2, 4, 6].into_iter().enumerate() {
        loads.extend((1..=size).map(|dish| (kind, vec![dish])));
    }
    loads.extend([(2, vec![1, 1]), (3, vec![1, 1]), (3, vec![1, 1, 1]), (3, vec![1, 2])]);
    let mut table = [[0f64; 28]; 11];
    for (column, (kind, dishes)) in loads.iter().enumerate() {
        table[6 + kind][column] = 1.0;
        for dish in dishes {
            table[dish - 1][column] += 1.0;
            table[10][column] -= *dish as f64;
        }
    }
    (0..10).for_each(|row| table[row][17 + row] = 1.0);
    (0..4).for_each(|kind| table[6 + kind][27] = numbers[1 + kind] as f64);
    numbers[5..].iter().for_each(|dish| table[dish - 1][27] += 1.0);
    loop {
        let column = (0..27).min_by(|&a, &b| table[10][a].total_cmp(&table[10][b])).unwrap();
        if table[10][column] > -1e-9 {
            break;
        }
        let ratio = |row: &usize| table[*row][27] / table[*row][column];
        let rows = (0..10).filter(|&row| table[row][column] > 1e-9);
        let pivot = rows.min_by(|a, b| ratio(a).total_cmp(&ratio(b))).unwrap();
        let scaled = table[pivot].map(|value| value / table[pivot][column]);
        for row in &mut table {
            let factor = row[column];
            (0..28).for_each(|index| row[index] -= factor * scaled[index]);
        }
        table[pivot] = scaled;
    }
    println!(\"{}\", (table[10][27] + ROUND) as u64);
}";

#[test]
fn a_linear_program_whose_value_is_cut_off_loses_subtask_2() {
    let folder = Folder::with_small_package();
    folder.write("rounded.rs", SIMPLEX.replace("ROUND", "1e-6"));
    folder.write("cut.rs", SIMPLEX.replace("ROUND", "0.0"));
    folder.run(&["judge", "rounded.rs"]).exits(0);
    let ran = folder.run(&["judge", "--json", "cut.rs"]).exits(1);
    let cards: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(cards[0]["subtasks"][1]["verdict"], "WA");
}
