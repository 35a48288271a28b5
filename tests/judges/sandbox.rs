//! Tests of the sandbox that need compilers other than Rust and C.

use crate::support::*;

fn judge(folder: &Folder, settings: &[(&str, String)], arguments: &[&str]) -> Ran {
    let mut command = folder.command(BINARY);
    run(command
        .envs(settings.to_vec())
        .args(["judge", "--archive", "one"])
        .args(arguments))
}

#[test]
#[ignore = "needs all six compilers"]
fn ordinary_programs_keep_their_verdicts_in_every_language() {
    let folder = Folder::with_one_test();
    for (name, source) in [
        ("a/lib/five.h", "const int five = 5;"),
        (
            "a/a.cpp",
            r#"#include <bits/stdc++.h>
            #include "lib/five.h"
            int main() { int n; std::ifstream("/dev/stdin") >> n; std::ofstream("own") << five; system("pause");
                         std::thread([&] { std::ifstream("own") >> n; }).join(); std::cout << n; }"#,
        ),
        (
            "b/b.py",
            "import os, random, sys, tempfile, threading\nsys.setrecursionlimit(10**6)\nthreading.stack_size(64 << 20)\n\
            def deep(n): return n and deep(n - 1)\nos.system('pause')\nopen('/dev/stdin').read()\n\
            tempfile.TemporaryFile().write(b'x')\nthreading.Thread(target=lambda: print(5 + deep(20000))).start()",
        ),
        (
            "c/Main.java",
            r#"import java.nio.file.*;
            public class Main { public static void main(String[] a) throws Exception {
                new java.util.Scanner(new java.io.FileInputStream("/dev/stdin")).nextInt();
                Files.createTempFile("a", "b"); Files.write(Paths.get("own"), new byte[5]); long size = Files.size(Paths.get("own"));
                new Thread(null, () -> System.out.printf("%d%n", size), "", 1 << 26).start(); } }"#,
        ),
        (
            "d/helper.pp",
            "unit helper; interface const five = 5; implementation end.",
        ),
        (
            "d/d.pas",
            "uses sysutils, helper; var f: text; begin assign(f, 'own'); rewrite(f); close(f); writeln(five) end.",
        ),
        (
            "e/e.rs",
            r#"fn main() { std::fs::write("own", "5").unwrap(); std::fs::read("/dev/stdin").unwrap();
            std::thread::spawn(|| println!("{}", std::fs::read_to_string("own").unwrap())).join().unwrap() }"#,
        ),
    ] {
        folder.write(name, source);
    }
    let programs = ["a/a.cpp", "b/b.py", "c/Main.java", "d/d.pas", "e/e.rs"];
    judge(
        &folder,
        &[],
        &[&programs[..], &["--require-sandbox"]].concat(),
    )
    .exits(0);
    let others = [
        ("LEFTOVERS_CPP", "clang++".into()),
        ("LEFTOVERS_PYTHON", "pypy3".into()),
    ];
    judge(&folder, &others, &programs[..2]).exits(0);
}

#[test]
#[ignore = "needs g++"]
fn sanitizers_work_and_take_their_options() {
    let folder = Folder::with_one_test();
    folder.write("a.cpp", "#include <cstdio>\nint *volatile kept;\nint main() { for (int i = 0; i < 9; i++) kept = new int; puts(\"5\"); }");
    let flags = ("LEFTOVERS_CPP", "-fsanitize=address,undefined".to_string());
    judge(
        &folder,
        std::slice::from_ref(&flags),
        &["--require-sandbox", "a.cpp"],
    )
    .exits(1)
    .prints("leaked");
    judge(
        &folder,
        &[flags, ("ASAN_OPTIONS", "detect_leaks=0".into())],
        &["a.cpp"],
    )
    .exits(0);
}

#[test]
#[ignore = "needs python3"]
fn an_interpreter_under_the_home_folder_works_and_opens_nothing_else_there() {
    let folder = Folder::with_one_test();
    folder.shell("python3 -m venv --without-pip home/env && cd home/env/lib/*/site-packages && echo 'five = 5' > mine.py").exits(0);
    folder.write("home/env/notes.txt", "5");
    folder.write("a.py", "import mine\nprint(mine.five)");
    folder.write(
        "b.py",
        "import sys\nprint(open(sys.prefix + '/notes.txt').read())",
    );
    let path = |name| folder.path(name).display().to_string();
    let settings = [
        ("HOME", path("home")),
        ("LEFTOVERS_PYTHON", path("home/env/bin/python")),
    ];
    judge(&folder, &settings, &["--require-sandbox", "a.py"]).exits(0);
    judge(&folder, &settings, &["b.py"])
        .exits(1)
        .prints("PermissionError");
    judge(&folder, &settings, &["--no-sandbox", "b.py"]).exits(0);
}

#[test]
#[ignore = "needs fpc"]
fn rust_and_pascal_compilers_read_no_answer() {
    let folder = Folder::with_one_test();
    let answer = folder.path("one/a.out").display().to_string();
    folder.write(
        "a.rs",
        format!("fn main() {{ print!(\"{{}}\", include_str!(\"{answer}\")) }}"),
    );
    folder.write(
        "b.rs",
        "fn main() { print!(\"{}\", env!(\"TEACHERS_TOKEN\")) }",
    );
    folder.write("c.pas", format!("begin writeln({{$I '{answer}'}}) end."));
    let settings = [("TEACHERS_TOKEN", "5".to_string())];
    judge(
        &folder,
        &settings,
        &["--no-sandbox", "a.rs", "b.rs", "c.pas"],
    )
    .exits(0);
    let ran = judge(
        &folder,
        &settings,
        &["--require-sandbox", "a.rs", "b.rs", "c.pas"],
    )
    .exits(1);
    assert_eq!(
        ran.err.matches("does not compile").count(),
        3,
        "{}",
        ran.err
    );
}
