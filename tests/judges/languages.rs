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
