//! Tests of what `judge` tells a teacher beside the scores.

use crate::support::*;

/// Subtasks of 10, 20, 30 and 40 points, whose tests have the answers 1; 1 and 2; 2; and 3.
fn with_four_subtasks() -> Folder {
    let folder = Folder::with_package();
    for size in 1..=3 {
        folder.write(&format!("data/t{size}.in"), format!("1 0 0 0 1\n{size}\n"));
        folder.write(&format!("data/t{size}.out"), format!("{size}\n"));
    }
    let groups = [(10, "t1"), (20, "t1, t2"), (30, "t2"), (40, "t3")]
        .map(|(score, cases)| format!("{{score: {score}, type: min, cases: [{cases}]}}"));
    folder.write(
        "data/data.yml",
        format!(
            "inputFile: '#.in'\noutputFile: '#.out'\nsubtasks: [{}]",
            groups.join(", ")
        ),
    );
    folder
}

fn write_program(folder: &Folder, student: &str, body: &str) {
    folder.write(
        &format!("class/{student}.rs"),
        format!("fn main() {{ {body} }}"),
    );
}

fn judge(folder: &Folder, class: &str) -> Ran {
    folder
        .run(&["judge", "--archive", "data", "--csv", "scores.csv", class])
        .exits(1)
}

#[test]
fn each_lost_subtask_has_its_cause_and_a_shared_one_stands_once() {
    let folder = with_four_subtasks();
    write_program(&folder, "amy", "println!(\"1\");");
    write_program(&folder, "bo", "std::process::exit(3);");
    let ran = judge(&folder, "class")
        .prints("amy.rs: WA on t2: expected \"2\", found \"1\" (subtasks 2, 3)\n")
        .prints("amy.rs: WA on t3: expected \"3\", found \"1\" (subtask 4)\n")
        .prints("bo.rs: RE on t1: exit code 3 (subtasks 1, 2), and on t2 (subtask 3), and on t3 (subtask 4)\n");
    assert_eq!(ran.out.matches(".rs: ").count(), 3);
    assert!(folder.text("scores.csv").contains("(subtask 4)"));
}

#[test]
fn a_replaced_sheet_has_its_changes_listed() {
    let folder = with_four_subtasks();
    for student in ["amy", "bo", "陳"] {
        write_program(&folder, student, "println!(\"1\");");
    }
    assert!(!judge(&folder, "class").err.contains("earlier sheet"));
    judge(&folder, "./class").complains("no score differs");

    write_program(&folder, "陳", "println!(\"3\");");
    std::fs::rename(folder.path("class/bo.rs"), folder.path("class/cy.rs")).unwrap();
    let ran = judge(&folder, "class")
        .complains("陳 (class/陳.rs): 10 → 40")
        .complains("cy (class/cy.rs): no score → 10")
        .complains("row 3 (bo) is left alone: class/bo.rs is gone");
    assert!(!ran.err.contains("amy"), "{}", ran.err);
}

#[test]
fn a_program_that_uses_files_is_told_of_standard_input() {
    let folder = with_four_subtasks();
    write_program(&folder, "amy", "let _ = std::fs::read(\"leftovers.in\");");
    write_program(
        &folder,
        "bo",
        "let _ = std::fs::read(\"local.in\"); println!(\"1\");",
    );
    let ran = judge(&folder, "class")
        .complains("leftovers.in; this problem uses standard input and output");
    assert!(!ran.err.contains("local.in"), "{}", ran.err);
}

#[test]
fn the_report_shows_the_compilers_warnings_for_a_program_that_lost_points() {
    let folder = Folder::with_one_test();
    let sum =
        r#"int total, dish; while (scanf("%d", &dish) == 1) total += dish; printf("%d!", total);"#;
    for (student, body) in [("amy", sum), ("bo", r#"int idle; puts("5");"#)] {
        let source = format!("#include <stdio.h>\nint main(void) {{ {body} }}");
        folder.write(&format!("class/{student}.c"), source);
    }
    // LemonLime's flags have no -O2, and -Werror would show if -Wall reached the real compiling.
    for (compiler, site) in [("cc", "lemon"), ("cc -Werror -Wno-unused-result", "syzoj")] {
        let line = format!(
            r#"LEFTOVERS_C='{compiler}' "$0" judge --judge {site} --archive one --report r.html class"#
        );
        let ran = folder.shell(&line).exits(1).prints("amy.c: WA on a");
        let report = folder.text("r.html");
        assert!(
            report.contains("amy.c:2:") && report.contains("uninitialized"),
            "{report}"
        );
        assert!(!report.contains("idle") && !ran.out.contains("CE"));
    }
}

#[test]
fn hints_on_a_full_score_reach_only_the_report_and_the_json() {
    let folder = Folder::with_one_test();
    let busy =
        "while std::fs::read_to_string(\"/proc/self/stat\").unwrap().split(' ').skip(13).take(2)
        .map(|ticks| ticks.parse::<u32>().unwrap()).sum::<u32>() < 55 {}";
    folder.write(
        "slow.rs",
        format!("fn main() {{ {busy} println!(\"5\"); }}"),
    );
    folder.write(
        "big5.c",
        b"#include <stdio.h>\n/* \xb3\xaf */\nint main(void) { puts(\"5\"); }",
    );
    let ran = folder.shell(r#"LEFTOVERS_C=cc "$0" judge --archive one --json --csv s.csv --report r.html slow.rs big5.c"#).exits(0);
    for hint in ["too close", "save the file as UTF-8"] {
        let texts = [
            &ran.out,
            &folder.text("r.html"),
            &ran.err,
            &folder.text("s.csv"),
        ];
        assert_eq!(
            texts.map(|text| text.contains(hint)),
            [true, true, false, false],
            "{hint}"
        );
    }
}
