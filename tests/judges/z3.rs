//! Tests of `prove`, which needs z3.

use crate::support::*;

#[test]
#[ignore = "needs z3"]
fn a_broken_order_is_refuted_with_a_real_counterexample() {
    let folder = Folder::empty();
    let prove = |middle: &str| {
        let order = format!("6>6 5>6 4>4 4>6 3>4 3>6 2>2 {middle} 2>6 11>4 11>6 1>1 1>2 1>4 1>6");
        folder.run(&["prove", "--order", &order])
    };
    prove("12>6 2>4 111>6").exits(0).prints("proved");
    prove("13>6").exits(1).complains("breaks a rule");

    let refutation = prove("111>6 12>6 2>4")
        .exits(1)
        .complains("is not optimal")
        .err;
    let [_, input, claim] = refutation.split('`').collect::<Vec<_>>()[..] else {
        panic!("{refutation}")
    };
    let numbers = claim
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|word| word.parse().ok());
    let [found, best]: [u64; 2] = numbers.collect::<Vec<_>>().try_into().unwrap();
    // The certificate shows a legal packing that holds more than the order does.
    let certified = folder
        .run_with_input(&["solve", "--explain"], input.replace(" / ", "\n"))
        .exits(0)
        .out;
    assert!(found < best && certified.starts_with(&format!("{best}\n")));
}

#[test]
#[ignore = "needs z3"]
fn the_record_of_proofs_is_checked_and_can_be_rewritten() {
    // Subtask 3 alone keeps this quick: it stands in for all five.
    let folder = Folder::with_package();
    let manifest = folder.text("problem.toml");
    let (head, _) = manifest.split_once("[[subtasks]]").unwrap();
    let subtask = "[[subtasks]]\nid = 1\nscore = 100\nlimits = { n = [1, 100], p = [3, 6] }\n";
    folder.run(&["build", "--format", "dmoj"]).exits(0);
    let mut plan = String::new();
    for (name, input) in folder
        .tree("dist/tests")
        .iter()
        .filter(|(name, _)| name.ends_with(".in"))
    {
        let is_member = folder
            .run_with_input(&["validate", "--subtask", "3"], input.clone())
            .code
            == Some(0);
        if is_member {
            folder.write(&format!("tests/fixed/{name}"), input);
            plan += &format!("{{ file = \"tests/fixed/{name}\" }},\n");
        }
    }
    let goal = "{ percent = 99.5, none_scores_full = false, large_tests_only = 'all' }";
    folder.write(
        "problem.toml",
        format!("{head}{subtask}[goal]\ncore = {goal}\nfull = {goal}\n[plan]\ntests = [{plan}]"),
    );

    let honest = folder.text("tests/harmless.lock");
    let (before, record) = honest.split_once("# subtask 3\n").unwrap();
    let (key, bits) = record.split_once(' ').unwrap();
    folder.write(
        "tests/harmless.lock",
        format!("{before}{key} {}{}", "f".repeat(100), &bits[100..]),
    );
    folder
        .run(&["prove"])
        .exits(1)
        .complains("differs from these proofs");
    folder.run(&["prove", "--update-lock"]).exits(0);
    assert!(
        folder
            .text("tests/harmless.lock")
            .contains(record.lines().next().unwrap())
    );
}

#[test]
#[ignore = "needs z3"]
fn the_printed_question_is_unsatisfiable() {
    assert_eq!(
        Folder::empty()
            .shell(r#""$0" prove --smt | z3 -in"#)
            .exits(0)
            .out,
        "unsat\n"
    );
}
