//! Tests of `check`, which compares an output with an answer.

use crate::support::*;

fn check(output: impl AsRef<[u8]>) -> Ran {
    let folder = Folder::empty();
    folder.write("in", SAMPLE);
    folder.write("out", output);
    folder.write("ans", "5\n");
    folder.run(&["check", "in", "out", "ans"])
}

#[test]
fn verdicts_are_those_of_syzoj() {
    for output in ["5", "5\n", "5 \t\n", "5\r\n", "5\n\n\n", "\n5\n", "5\n \n"] {
        check(output).exits(0);
    }
    for output in [
        " 5\n",
        "05\n",
        "5.0\n",
        "5 5\n",
        "5\n5\n",
        "+5\n",
        "\u{feff}5\n",
        "",
        "5\0",
    ] {
        check(output).exits(1).prints("wrong answer");
    }
}

#[test]
fn the_message_is_short_whatever_the_output() {
    check("6\n").prints(r#"expected "5", found "6""#);
    check("").prints("found no output");
    check(b"\x1b[2J\xff\0").prints(r#"found "\u{1b}[2J\xFF\0""#);
    check(&"剩菜".as_bytes()[..4]).prints(r#"found "剩\xE8""#);
    let huge = check(format!("5{}", "菜".repeat(5_000_000)))
        .exits(1)
        .prints("菜\"…");
    assert!(huge.out.len() < 150);
}

#[test]
fn the_judges_own_faults_exit_3() {
    let folder = Folder::empty();
    folder.write("five", "5\n");
    folder.write("empty", "");
    folder.run(&["check", "five", "five"]).exits(3);
    folder.run(&["check", "--nonsense"]).exits(3);
    folder.run(&["check", "absent", "five", "five"]).exits(3);
    folder.run(&["check", "five", "five", "absent"]).exits(3);
    folder.run(&["check", "five", "five", "empty"]).exits(3);
}
