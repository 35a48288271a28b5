//! `judge` on a class's programs. The other languages are in tests/judges/languages.rs.

mod explanations;
mod machine;
mod outputs;
mod sheet;
mod shortages;
mod students;

use crate::support::*;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

const RIGHT: &str = "fn main() { println!(\"5\"); }";
const WRONG: &str = "fn main() { println!(\"6\"); }";

#[test]
fn a_folder_is_scored_and_what_is_left_out_is_named() {
    let folder = Folder::with_one_test();
    for (name, text) in [
        ("陳小明/a.rs", RIGHT),
        ("陳小明/a.exe", "MZ\0 fn main("),
        ("=1+1/deep/b, \"new\".rs", WRONG),
        ("c/notes.md", "input("),
        ("c/.hidden.rs", RIGHT),
    ] {
        folder.write(&format!("class/{name}"), text);
    }
    for name in [&b"\xb3\xaf.rs"[..], b"\xaa\x4c.rs"] {
        std::fs::write(folder.path("class").join(OsStr::from_bytes(name)), RIGHT).unwrap();
    }
    let judge = || {
        folder.run(&[
            "judge",
            "--archive",
            "one",
            "--json",
            "--csv",
            "scores.csv",
            "class/",
        ])
    };
    let ran = judge()
        .exits(1)
        .complains("left out, as no sources: class/陳小明/a.exe\n")
        .complains("notes.md")
        .complains(".hidden.rs")
        .complains("Big5");
    let scores: Vec<String> = ran
        .json()
        .as_array()
        .unwrap()
        .iter()
        .map(|result| format!("{} {}", result["file"].as_str().unwrap(), result["score"]))
        .collect();
    assert_eq!(
        scores,
        [
            "class/=1+1/deep/b, \"new\".rs 0",
            "class/林.rs 100",
            "class/陳.rs 100",
            "class/陳小明/a.rs 100"
        ]
    );

    folder.write("class/d/a.kt", "fun main() { input() }");
    folder.write("class/d/script", "function f() {\n  input();\n}");
    let ran = judge()
        .exits(2)
        .complains("class/d/a.kt is in no language")
        .complains("as no sources: class/d/script");
    assert_eq!(ran.json().as_array().unwrap().len(), 4);
    let sheet = String::from_utf8(folder.read("scores.csv")).unwrap();
    assert!(sheet.starts_with("\u{feff}student,file,score,subtask 1,notes,judged on\r\n'=1+1/deep,\"class/=1+1/deep/b, \"\"new\"\".rs\",0,WA,"), "{sheet}");
    for row in [
        "\r\n陳小明,class/陳小明/a.rs,100,AC,,",
        "\r\nd,class/d/a.kt,,,\"left out",
        "\r\nc,class/c,,,\"left out: class/c/.hidden.rs is no source; class/c/notes.md",
    ] {
        assert!(sheet.contains(row), "{sheet}");
    }
    assert!(!sheet.contains("a.exe"));
}

#[test]
fn the_end_of_standard_error_is_shown_bounded_and_escaped() {
    let folder = Folder::with_one_test();
    let source = r#"fn main() { let line = "x".repeat(9999); for _ in 0..2000 { eprintln!("{line}"); } eprintln!("\x1b[2J<b>last words"); std::process::exit(3) }"#;
    let errors = folder.judge_one("a.rs", source)["stderr"]
        .as_str()
        .unwrap()
        .to_string();
    let words = r"\u{1b}[2J<b>last words";
    assert!(errors.ends_with(words) && errors.len() < 700, "{errors}");
    folder
        .run(&["judge", "--archive", "one", "--report", "page.html", "a.rs"])
        .exits(1)
        .prints(&format!("    | {words}"));
    assert!(folder.text("page.html").contains("&lt;b&gt;last words"));
    folder
        .run(&["stress", "--max-n", "1", "--subtask", "2", "a.rs"])
        .exits(1)
        .prints(words);
}

#[test]
fn it_compiles_as_the_judge_does_unless_the_setter_says_otherwise() {
    let folder = Folder::with_package();
    folder.add_one_test();
    // `TryFrom` is in the prelude from edition 2021 on.
    folder.write(
        "a.rs",
        "fn main() { println!(\"{}\", u8::try_from(5u32).unwrap()); }",
    );
    let judge =
        |arguments: &[&str]| folder.run(&[&["judge", "a.rs", "--archive"], arguments].concat());
    judge(&["one"]).exits(0).complains("compiled as on SYZOJ");
    judge(&["one", "--judge", "cms"])
        .exits(1)
        .complains("does not compile");
    folder.write("hydro/config.yaml", "subtasks: []");
    folder.write(
        "hydro/testdata/config.yaml",
        "subtasks: [{score: 100, cases: [{input: a.in, output: a.out}]}]",
    );
    folder.write("hydro/testdata/a.in", SAMPLE);
    folder.write("hydro/testdata/a.out", "5\n");
    judge(&["hydro"])
        .exits(1)
        .complains("compiled as on Hydro")
        .complains("does not compile");

    folder.edit(
        "problem.toml",
        "[limits]",
        "[compilers]\nrust = \"--edition=2018\"\n\n[limits]",
    );
    judge(&["one"]).exits(1).complains("try_from");
    let with_setting = |setting: &str| {
        let mut command = folder.tool(&["judge", "--archive", "one", "a.rs"]);
        run(command.env("LEFTOVERS_RUST", setting))
    };
    with_setting("--edition=2021").exits(0);
    with_setting("no-such-rustc -O")
        .exits(2)
        .complains("no-such-rustc is missing");
}

#[test]
fn a_damaged_cache_entry_is_compiled_again_and_a_changed_input_is_noticed() {
    let folder = Folder::with_one_test();
    let judge = || {
        run(folder
            .command(BINARY)
            .env("LEFTOVERS_CACHE", "cache")
            .args(["judge", "--no-sandbox", "--archive", "one", "a.rs"]))
    };
    folder.write("a.rs", RIGHT);
    judge().exits(0);
    for damage in [
        "find cache -type f -delete",
        "for f in cache/*/solution; do echo >$f; done",
        "chmod -x cache/*/solution",
    ] {
        folder.shell(damage).exits(0);
        judge().exits(0);
    }
    folder.write("a.rs", format!("include!({:?});", folder.path("part.txt")));
    for (part, code) in [(RIGHT, 0), (WRONG, 1)] {
        folder.write("part.txt", part);
        judge().exits(code);
    }
}

#[test]
fn the_lines_that_say_what_happened_outlast_a_stack_trace() {
    let folder = Folder::with_one_test();
    let library = "\tat java.base/java.util.Scanner.next(Scanner.java:1)\n".repeat(9);
    let own = "\tat Main.read(Main.java:7)\n";
    let java = format!(
        "java.lang.Oops: {}\n{library}{}",
        "1 ".repeat(900),
        own.repeat(9)
    );
    let rust = format!(
        "panicked at a.rs:1:\nOops\nstack backtrace:\n{}",
        "   0: f\n             at ./x.rs:1\n".repeat(9)
    );
    let pascal = format!(
        "Runtime error 201 at $0040\n{}",
        "  $0000000000401090\n".repeat(9)
    );
    for (trace, kept) in [
        (
            java,
            format!(
                "java.lang.Oops: {}…\n    at Main.read(Main.java:7)",
                "1 ".repeat(92)
            ),
        ),
        (rust, "panicked at a.rs:1:\nOops".into()),
        (pascal, "Runtime error 201 at $0040".into()),
    ] {
        let source = format!("fn main() {{ eprint!({trace:?}); std::process::exit(1) }}");
        assert_eq!(folder.judge_one("a.rs", &source)["stderr"], kept);
    }
}
