//! Compares the checker with the real `diff -Bbq`.

use crate::support::*;

#[path = "../../checker/mod.rs"]
#[allow(dead_code)]
mod checker;

#[test]
#[ignore = "needs GNU diff"]
fn the_checker_gives_the_verdicts_of_diff() {
    // Every output of up to four of these bytes.
    let mut outputs = vec![Vec::new()];
    for index in 0.. {
        if outputs[index].len() == 4 {
            break;
        }
        let longer = b"5 \n\r\t\x0b\0".map(|byte| [&outputs[index][..], &[byte]].concat());
        outputs.extend(longer);
    }
    let others = [
        "05\n",
        "5.0\n",
        "5\x0c\n",
        "\u{feff}5\n",
        "5\u{a0}\n",
        " \n\t\n5\t \t5 \r\n\n5\n \n",
        "5 5\n 5\n",
        "55\n5\n",
    ];
    outputs.extend(others.map(Vec::from));

    let folder = Folder::empty();
    let mut accepted = 0;
    for answer in ["5\n", "5 5\n5\n"] {
        folder.write("answer", answer);
        for output in &outputs {
            folder.write("output", output);
            let diff = run(folder
                .command("diff")
                .env("LC_ALL", "C")
                .args(["-Bbq", "output", "answer"]));
            let ours = checker::compare(output, answer.as_bytes()).is_ok();
            assert_eq!(
                diff.code,
                Some(i32::from(!ours)),
                "{}",
                output.escape_ascii()
            );
            accepted += usize::from(ours);
        }
    }
    assert!((100..outputs.len()).contains(&accepted));
}
