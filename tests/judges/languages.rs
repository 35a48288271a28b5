//! Tests of `judge` that need compilers other than Rust.

use crate::support::*;

#[test]
#[ignore = "needs a JDK"]
fn java_starts_under_any_name_and_is_held_to_the_memory_limit() {
    let folder = Folder::with_one_test();
    let verdict = |head: &str, body: &str| {
        let source = format!(
            "{head} {{ public static void main(String[] a) {{ {body} System.out.println(5); }} }}"
        );
        folder.judge_one("my attempt.java", &source)["verdict"].clone()
    };
    assert_eq!(verdict("\u{feff}public class Main", ""), "AC");
    assert_eq!(
        verdict("package a.b; class Helper {} public class Solver", ""),
        "AC"
    );
    assert_eq!(verdict("class Quiet", ""), "AC");
    let touch = |mib: u32| format!("java.util.Arrays.fill(new byte[{mib} << 20], (byte) 1);");
    assert_eq!(verdict("class Main", &touch(200)), "AC");
    assert_eq!(verdict("class Main", &touch(300)), "MLE");
    assert_eq!(verdict("class Main", "int x = 1 / a.length;"), "RE");
    assert_eq!(
        verdict(
            "class Main",
            "Thread t = new Thread(); for (;;) try { Thread.sleep(9999); } catch (Exception e) {} finally { if (t == null) break; }"
        ),
        "TLE"
    );
    assert_eq!(verdict("class Main", "oops"), "CE");
}

#[test]
#[ignore = "needs gcc, g++ and python3"]
fn c_cpp_and_python_are_judged() {
    let folder = Folder::with_one_test();
    for (name, source, verdict) in [
        (
            "a.c",
            "#include <stdio.h>\nint main() { int new = 5; printf(\"%d\", new); }",
            "AC",
        ),
        (
            "a.cc",
            "#include <iostream>\nint main() { std::cout << 5; }",
            "AC",
        ),
        (
            "a.txt",
            "#include <iostream>\nint main() { std::cout << 6; }",
            "WA",
        ),
        ("a.cpp", "int main() { oops }", "CE"),
        (
            "random.py",
            "import random\nprint(random.randint(5, 5))",
            "AC",
        ),
        ("a.py", "print(5", "CE"),
        ("a.py", "x = b'1' * (300 << 20)", "MLE"),
        ("a.py", "while True: print(5)", "OLE"),
    ] {
        assert_eq!(
            folder.judge_one(name, source)["verdict"],
            verdict,
            "{source}"
        );
    }
}

fn judge(folder: &Folder, settings: &[(&str, &str)], arguments: &[&str]) -> Ran {
    let mut command = folder.tool(&[&["judge", "--archive", "one"], arguments].concat());
    command
        .env("LEFTOVERS_CACHE", folder.path("cache"))
        .envs(settings.iter().copied());
    run(&mut command)
}

#[test]
#[ignore = "needs g++, gcc and fpc"]
fn each_judge_defines_what_it_defines() {
    let folder = Folder::with_one_test();
    let source = |name: &str| {
        format!(
            "#include <stdio.h>\nint main() {{\n#ifndef {name}\nfreopen(\"out.txt\", \"w\", stdout);\n#endif\nputs(\"5\"); }}"
        )
    };
    for (name, judges) in [
        ("ONLINE_JUDGE", &["syzoj", "dmoj", "uoj", "luogu"][..]),
        ("EVAL", &["cms"]),
    ] {
        folder.write("a.cpp", source(name));
        folder.write("a.c", source(name));
        for format in FORMATS {
            let ran = judge(&folder, &[], &["--judge", format, "a.cpp", "a.c"])
                .exits(i32::from(!judges.contains(&format)));
            assert!(!ran.out.contains("CE"), "{format}: {}", ran.err);
        }
    }
    folder.write("a.pas", "begin {$ifdef EVAL} writeln(5) {$endif} end.");
    judge(&folder, &[], &["a.pas"]).exits(1).prints("WA");
    judge(&folder, &[], &["--judge", "cms", "a.pas"]).exits(0);
    folder.write("a.pas", "begin oops end.");
    judge(&folder, &[], &["a.pas"])
        .exits(1)
        .complains("a.pas(1,7) Error");
}

#[test]
#[ignore = "needs g++, clang and PyPy"]
fn a_setter_chooses_the_compiler_and_the_standard() {
    let folder = Folder::with_one_test();
    folder.write("old.cpp", "#include <iostream>\nvoid read(char *word) { std::cin >> word; }\nint main() { std::cout << 5; }");
    judge(&folder, &[], &["old.cpp"]).exits(0);
    judge(&folder, &[("LEFTOVERS_CPP", "-std=c++20")], &["old.cpp"])
        .exits(1)
        .prints("CE");
    folder.write(
        "clang.cpp",
        "#include <cstdio>\nint main() { std::printf(\"%d\", 4 * __clang__ + ONLINE_JUDGE); }",
    );
    judge(&folder, &[], &["clang.cpp"]).exits(1).prints("CE");
    judge(&folder, &[("LEFTOVERS_CPP", "clang++")], &["clang.cpp"]).exits(0);
    folder.write("a.py", "import __pypy__\nprint(5)");
    judge(&folder, &[], &["a.py"])
        .exits(1)
        .prints("| ModuleNotFoundError: No module named '__pypy__'")
        .prints("\"solution.py\", line 1");
    judge(&folder, &[("LEFTOVERS_PYTHON", "pypy3")], &["a.py"]).exits(0);
}

#[test]
#[ignore = "needs g++, python3 and a JDK"]
fn a_verdict_explains_itself() {
    let folder = Folder::with_one_test();
    // 功 in Big5 ends in a backslash.
    folder.write(
        "a.cpp",
        b"#include <cstdio>\nint main() {\n// \xa5\\\nstd::puts(\"5\");\n}",
    );
    (judge(&folder, &[], &["a.cpp"]).exits(1).prints("WA"))
        .complains("line 3 is not UTF-8")
        .complains("swallows the next line");
    folder.write("a.py", b"print(5)\n\n\n# \xa6\xa8\n");
    judge(&folder, &[], &["a.py"])
        .exits(1)
        .prints("CE")
        .complains("line 4 is not UTF-8");

    let class = |name: &str, answer: u8| {
        format!(
            "class {name} {{ public static void main(String[] a) {{ System.out.println({answer}); }} }}\n"
        )
    };
    for (first, second, chosen) in [
        (("Work", 5), ("Check", 6), "Work"),
        (("Check", 6), ("Solution", 5), "Solution"),
        (("Solution", 6), ("Main", 5), "Main"),
    ] {
        folder.write(
            "Two.java",
            class(first.0, first.1) + &class(second.0, second.1),
        );
        judge(&folder, &[], &["Two.java"])
            .exits(0)
            .complains(&format!("the class {chosen} is run"));
    }
}

#[test]
#[ignore = "needs gcc, fpc, python3 and a JDK"]
fn the_cache_survives_a_cleaner_and_follows_every_header() {
    let folder = Folder::with_one_test();
    folder.write("class/py/a.py", "print(5)");
    folder.write(
        "class/java/Main.java",
        "public class Main { public static void main(String[] a) { System.out.println(5); } }",
    );
    folder.write("class/pas/a.pas", "begin writeln({$I two.inc} + 3) end.");
    folder.write("class/pas/two.inc", "2");
    folder.write("class/c/a.c", "#include <stdio.h>\n#include <far.h>\n#include \"near.h\"\nint main() { printf(\"%d\", NEAR + FAR); }");
    folder.write("class/c/near.h", "#define NEAR 2");
    folder.write("include/far.h", "#define FAR 3");
    let include = folder.path("include");
    let judge = || judge(&folder, &[("CPATH", include.to_str().unwrap())], &["class"]);
    judge()
        .exits(0)
        .complains("a.c: it includes a file that lies beside it");
    folder.shell("find cache -type f -delete").exits(0);
    judge().exits(0);
    for name in ["class/c/near.h", "include/far.h", "class/pas/two.inc"] {
        let original = folder.text(name);
        folder.write(name, format!("{original}0"));
        judge().exits(1).prints("WA");
        folder.write(name, original);
    }
}

#[test]
#[ignore = "compiles each solution once more"]
fn every_rust_solution_compiles_as_on_hydro_and_cms() {
    let folder = Folder::with_package();
    for name in folder
        .tree("solutions")
        .keys()
        .filter(|name| name.ends_with(".rs"))
    {
        run(folder.command("rustc").args([
            "-O",
            "-Dwarnings",
            "-o",
            "solution",
            &format!("solutions/{name}"),
        ]))
        .exits(0);
    }
}

#[test]
#[ignore = "needs g++, fpc, python3 and a JDK"]
fn a_mistaken_setting_gives_nobody_a_zero() {
    let folder = Folder::with_one_test();
    folder.write(
        "c/a.cpp",
        "#include <cstdio>\nint main() { std::puts(\"5\"); }",
    );
    folder.write("c/a.pas", "begin writeln(5) end.");
    folder.write("c/a.py", "print(5)");
    let java = b"class Main { public static void main(String[] a) { System.out.println(\"\xa6\xa8\".length() + 4); } }";
    folder.write("c/a.java", java);
    let big5 = ("LEFTOVERS_JAVA", "-encoding Big5");
    for (setting, words) in [
        (("LEFTOVERS_CPP", "g++ -std=c++71"), "-std=c++71"),
        (("LEFTOVERS_CPP", "gcc"), "undefined reference"),
        (("LEFTOVERS_PASCAL", "-Tnothing"), "no Pascal is run"),
        (("PYTHONHOME", "/nowhere"), "no Python is run"),
        (("JAVA_TOOL_OPTIONS", "-Xms512m"), "Initial heap size"),
        (("JAVA_TOOL_OPTIONS", "-Xoops"), "Unrecognized option"),
    ] {
        let ran = judge(&folder, &[big5, setting], &["--json", "c"])
            .exits(2)
            .complains(words);
        let results = ran.json();
        let scores = results
            .as_array()
            .unwrap()
            .iter()
            .map(|result| &result["score"]);
        assert_eq!(scores.collect::<Vec<_>>(), [100; 3], "{setting:?}");
    }
    judge(&folder, &[], &["c/a.java"]).exits(1).prints("CE");
    judge(&folder, &[("JDK_JAVAC_OPTIONS", big5.1)], &["c/a.java"]).exits(0);
}

#[test]
#[ignore = "needs python3 and a JDK"]
fn the_time_factors_of_an_archive_are_followed() {
    let folder = Folder::built_with_core();
    folder.write("a.py", "print(5)");
    folder.write(
        "Main.java",
        "class Main { public static void main(String[] a) {} }",
    );
    let judge = |archive: &str| {
        folder
            .run(&["judge", "--archive", archive, "a.py", "Main.java"])
            .exits(1)
    };
    judge(&archive("lemon"))
        .complains("Python gets 10000 ms")
        .complains("Java gets 5000 ms");
    assert!(!judge(&archive("hydro")).err.contains(" gets "));
    folder.damage("hydro", |files| {
        edit_in(files, "leftovers/testdata/config.yaml", "java: 1", "")
    });
    judge("damaged.zip").complains("Java gets 2000 ms");
}

#[test]
#[ignore = "needs g++ and fpc"]
fn the_report_tells_of_a_total_that_is_never_set() {
    let folder = Folder::with_one_test();
    folder.write("a.cpp", "#include <iostream>\nint main() { long total; for (int dish; std::cin >> dish;) total += dish; std::cout << total << '!'; }");
    folder.write("b.pas", "procedure solve; var total: longint; begin inc(total); writeln(total, '!') end; begin solve end.");
    judge(&folder, &[], &["--report", "r.html", "a.cpp", "b.pas"]).exits(1);
    let report = folder.text("r.html");
    for words in [
        "may be used uninitialized",
        "does not seem to be initialized",
    ] {
        assert!(report.contains(words), "{report}");
    }
}

#[test]
#[ignore = "needs fpc, python3 and a JDK"]
fn a_neighbouring_file_hides_no_library_and_is_named_if_it_is_needed() {
    let folder = Folder::with_one_test();
    folder.write("a.pas", "uses math; begin writeln(max(4, 5)) end.");
    folder.write("math.pas", "begin writeln(6) end.");
    let ran = judge(&folder, &[], &["a.pas"]).exits(0);
    assert!(!ran.err.contains("beside"), "{}", ran.err);
    std::fs::remove_file(folder.path("math.pas")).unwrap();
    folder.write("a.pas", "uses five; begin writeln(answer) end.");
    folder.write(
        "five.pas",
        "unit five; interface const answer = 5; implementation end.",
    );
    judge(&folder, &[], &["a.pas"])
        .exits(0)
        .complains("which a judge would not have");

    folder.write("a.py", "import helper");
    folder.write("helper.py", "print(5)");
    folder.write(
        "Main.java",
        "class Main { public static void main(String[] a) { Helper.go(); } }",
    );
    folder.write("Helper.java", "class Helper { static void go() {} }");
    judge(&folder, &[], &["a.py", "Main.java"])
        .exits(1)
        .complains("a.py: it needs helper.py, which lies beside it, but a judge takes one file")
        .complains("Main.java: it needs Helper.java");
}

#[test]
#[ignore = "needs g++, fpc and python3"]
fn a_failed_allocation_and_a_sanitizers_report_are_explained() {
    let folder = Folder::with_one_test();
    for (name, source) in [
        (
            "a.cpp",
            "int main() { char *volatile all = new char[1LL << 60]; }",
        ),
        ("a.py", "x = [0] * 10**17"),
        (
            "a.pas",
            "var p: pointer; begin getmem(p, 1000000000000000) end.",
        ),
    ] {
        folder.write(name, source);
        judge(&folder, &[], &[name])
            .exits(1)
            .prints("RE")
            .prints("asked for more memory");
    }
    folder.write(
        "a.cpp",
        "int main(int n, char **) { int *a = new int[1]; return a[n]; }",
    );
    let ran = judge(
        &folder,
        &[("LEFTOVERS_CPP", "-g -fsanitize=address")],
        &["a.cpp"],
    )
    .exits(1)
    .prints("| SUMMARY: AddressSanitizer: heap-buffer-overflow");
    assert!(!ran.out.contains("redzone"), "{}", ran.out);

    let overflow = "#include <cstdio>\nint main(int n, char **) { volatile int x = 2147483647; x = x + n; std::fputs(\"mine\\n\", stderr); std::puts(\"5\"); }";
    folder.write("a.cpp", overflow);
    let ran = judge(
        &folder,
        &[("LEFTOVERS_CPP", "-fsanitize=undefined")],
        &["a.cpp"],
    )
    .exits(0)
    .complains("it is accepted on a, but a sanitizer reports")
    .complains("signed integer overflow");
    assert!(!ran.err.contains("mine"), "{}", ran.err);
}

#[test]
#[ignore = "needs g++, clang and libc++"]
fn bits_stdcpp_is_supplied_only_where_the_compiler_lacks_it() {
    let folder = Folder::with_one_test();
    let source = "#include <bits/stdc++.h>\nusing namespace std;
        int main() { map<int, vector<int> > m; m[1].push_back(5); cout << setw(1) << m[1][0]; }";
    folder.write("a.cpp", source);
    let alone = run(folder
        .command("clang++")
        .args(["-stdlib=libc++", "-E", "a.cpp"]));
    alone.exits(1).complains("'bits/stdc++.h' file not found");
    for standard in ["98", "11", "17", "20"] {
        let compiler = format!("clang++ -stdlib=libc++ -std=c++{standard}");
        judge(&folder, &[("LEFTOVERS_CPP", &compiler)], &["a.cpp"]).exits(0);
    }
    // GCC's own header includes <cuchar>, and the supplied one does not.
    folder.write(
        "a.cpp",
        "#include <bits/stdc++.h>\nint main() { std::cout << 4 + _GLIBCXX_CUCHAR; }",
    );
    judge(&folder, &[], &["a.cpp"]).exits(0);
}

#[test]
#[ignore = "needs all the compilers"]
fn the_right_solutions_and_the_probe_hold_under_the_highest_limits() {
    let folder = Folder::with_package();
    let text = folder
        .text("problem.toml")
        .replace("[0, 1_000_000]", "[0, 1_000_000_000]");
    folder.write("problem.toml", text);
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 10_000_000]");
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 10_000");
    let paths = ["reference.rs", "accepted", PROBE];
    folder
        .run(&[&["verify", "--strict", "--core"][..], &paths].concat())
        .exits(0)
        .prints("7 solutions");
}
