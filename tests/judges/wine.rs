//! The Windows build, under Wine. .ci/other-systems builds it, names it in LEFTOVERS_EXE, and names
//! the folders of a GCC and a Python for Windows in LEFTOVERS_WINDOWS_GCC and _PYTHON.

use crate::support::*;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

fn setting(name: &str) -> String {
    std::env::var(name).expect(name)
}

fn program(body: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <windows.h>\nint main(int count, char **words) {{ {body} }}"
    )
}

fn wine(folder: &Folder, arguments: &[&str]) -> Command {
    let gcc = setting("LEFTOVERS_WINDOWS_GCC");
    let python = setting("LEFTOVERS_WINDOWS_PYTHON");
    let mut command = folder.command("wine");
    command.arg(setting("LEFTOVERS_EXE")).args(arguments);
    if arguments[0] == "judge" {
        command.arg("--no-sandbox");
    }
    command.env("LEFTOVERS_CACHE", "cache");
    command.env("WINEPATH", format!("{gcc};{python}"));
    command
}

/// With `one`. Wine is slow to start a program, which must not turn verdicts into TLE.
fn package_with_long_time_limit() -> Folder {
    let folder = Folder::with_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 20000");
    folder.add_one_test();
    folder
}

/// Starts a program that holds a file open, as `arguments` of CreateFile say, until its input ends.
fn hold(folder: &Folder, arguments: &str) -> Child {
    let body = format!(r#"CreateFileA({arguments}, 0); puts("held"); fflush(stdout); getchar();"#);
    folder.write("hold.c", program(&body));
    let mut compiler = folder.command("x86_64-w64-mingw32-gcc");
    run(compiler.args(["-o", "hold.exe", "hold.c"])).exits(0);
    let mut command = folder.command("wine");
    command
        .arg("hold.exe")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut holder = command.spawn().unwrap();
    std::io::Read::read_exact(holder.stdout.as_mut().unwrap(), &mut [0; 4]).unwrap();
    holder
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn under_wine_the_archives_have_the_same_bytes() {
    let folder = Folder::named("wine");
    run(&mut wine(&folder, &["build", "--format", "all"])).exits(0);
    let native = Folder::empty();
    native
        .run_with_empty_path(&["build", "--format", "all"])
        .exits(0);
    assert!(folder.tree("dist") == native.tree("dist"));
    run(&mut wine(
        &folder,
        &["validate", "--strict", "dist/leftovers-kattis.zip"],
    ))
    .exits(0);
}

#[test]
#[ignore = "needs Wine, mingw and the Windows build"]
fn under_wine_a_build_waits_for_the_output_folder() {
    let folder = Folder::named("wine");
    folder.write("dist/notes.txt", "");
    let lock =
        r#""dist\\.leftovers-lock", GENERIC_WRITE, 0, 0, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE"#;
    let mut holder = hold(&folder, lock);
    let mut waiting = wine(&folder, &["statement"]).spawn().unwrap();
    // The same work in another folder, and some time more, shows that it is not just slow.
    run(&mut wine(&folder, &["statement", "--out", "other"])).exits(0);
    std::thread::sleep(Duration::from_secs(2));
    assert!(waiting.try_wait().unwrap().is_none() && !folder.path("dist/statement.html").exists());
    drop(holder.stdin.take());
    assert!(holder.wait().is_ok() && waiting.wait().unwrap().success());
    assert!(
        folder.path("dist/statement.html").exists()
            && !folder.path("dist/.leftovers-lock").exists()
    );
}

#[test]
#[ignore = "needs Wine, mingw and the Windows build"]
fn under_wine_a_sheet_that_is_held_open_is_refused_before_any_work() {
    let folder = Folder::with_one_test();
    folder.write("s.csv", "student,file,score,notes\n");
    folder.write("a.py", "print(5)");
    // As Excel does.
    let mut holder = hold(
        &folder,
        r#""s.csv", GENERIC_WRITE, FILE_SHARE_READ, 0, OPEN_EXISTING, 0"#,
    );
    let ran = run(&mut wine(
        &folder,
        &["judge", "--archive", "one", "--csv", "s.csv", "a.py"],
    ));
    drop(holder.stdin.take());
    holder.wait().unwrap();
    let ran = ran
        .exits(2)
        .complains("cannot write s.csv: if another program has it open");
    assert!(!ran.err.contains("compiling"), "{}", ran.err);
}

#[test]
#[ignore = "needs Wine, the Windows build and its compilers"]
fn under_wine_with_compilers_programs_get_each_verdict() {
    let folder = package_with_long_time_limit();
    let leave_a_child = r#"if (count > 1) Sleep(3600000); WCHAR own[999], line[] = L"child left-behind"; GetModuleFileNameW(0, own, 999);
        STARTUPINFOW start = {sizeof start}; PROCESS_INFORMATION child; printf("%d", 4 + CreateProcessW(own, line, 0, 0, 0, 0, 0, 0, &start, &child));"#;
    let programs = [
        (r#"system("cls"); puts("5"); system("pause");"#, "AC", ""),
        (
            r#"system("pause"); puts("6");"#,
            "WA",
            "\"(system() runs no command here)\"",
        ),
        (
            r#"volatile char deep[64 << 20]; deep[0] = 5; printf("%d", deep[0]);"#,
            "AC",
            "",
        ),
        (
            "for (;;) memset(words[0] = malloc(1 << 20), 1, 1 << 20), fflush(0);",
            "MLE",
            "256 MiB",
        ),
        ("*(volatile int *) 0 = 1;", "RE", "0xC0000005"),
        (r#"puts("5"); return 3;"#, "RE", "exit code 3, though"),
        (r#"for (;;) puts("5 5 5 5 5 5 5 5 5 5 5");"#, "OLE", ""),
        (leave_a_child, "AC", ""),
        ("oops", "CE", ""),
    ];
    for (index, (body, ..)) in programs.iter().enumerate() {
        folder.write(&format!("{index}.C.c"), program(body));
    }
    // The compiler is not on PATH, and the wildcard is the tool's to expand.
    let mut command = wine(&folder, &["judge", "--json", "--archive", "one", "*.c.c"]);
    let gcc = format!("Z:{}/gcc.exe", setting("LEFTOVERS_WINDOWS_GCC"));
    let results = run(command.env("LEFTOVERS_C", gcc).env_remove("WINEPATH"))
        .exits(1)
        .json();
    for (index, (body, verdict, words)) in programs.into_iter().enumerate() {
        let result = &results[index]["subtasks"][0];
        assert_eq!(result["verdict"], verdict, "{body}: {}", results[index]);
        assert!(result.to_string().contains(words), "{result}");
    }
    let processes = folder.shell("ps -A -o args=").exits(0).out;
    assert!(!processes.contains("left-behind"));

    // Wine gives a process its own CPU time for any other's, so either clock may stop these.
    folder.edit("problem.toml", "time_ms = 20000", "time_ms = 1000");
    folder.write("spins.py", "while True: pass");
    folder.write("sleeps.py", "import time; time.sleep(3600)");
    let ran = run(&mut wine(&folder, &["judge", "--archive", "one", "s*.py"])).exits(1);
    assert_eq!(ran.out.matches(".py: TLE on a").count(), 2, "{ran:?}");
}

#[test]
#[ignore = "needs Wine, the Windows build and its compilers"]
fn under_wine_with_compilers_a_verdict_explains_itself_in_code_page_950() {
    let folder = package_with_long_time_limit();
    folder.write("班/甲/a.py", "raise ValueError('測試')");
    folder.write("班/乙/a.py", "print('測試'");
    folder.write(
        "班/丙/a.c",
        "#include \"five.h\"\nint main() { printf(FIVE); }",
    );
    folder.write("班/丙/five.h", "#include <stdio.h>\n#define FIVE \"5\"");
    // It writes 測試 in Big5, and the code page.
    let body = r#"fprintf(stderr, "\xb4\xfa\xb8\xd5 %u", GetACP());"#;
    folder.write("班/丁/a.c", program(body));
    let mut command = wine(&folder, &["judge", "--archive", "one", "班"]);
    command
        .env("LOCPATH", setting("LEFTOVERS_LOCALES"))
        .env("LC_ALL", "zh_TW.UTF-8");
    run(&mut command)
        .exits(1)
        .prints("| 測試 950")
        .prints("| ValueError: 測試")
        .complains("print('測試'")
        .complains("丙/a.c: it includes a file that lies beside it");
}

#[test]
#[ignore = "needs Wine, the Windows build and its compilers"]
fn under_wine_with_compilers_the_c_cpp_and_python_solutions_get_their_verdicts() {
    let folder = Folder::with_package();
    let solutions = folder.tree("solutions");
    // Wine gives the supervisor's own CPU time for a program's, so only by luck are these stopped before they end.
    let quadratic = [
        "wrong/scan_for_a_partner.cpp",
        "wrong/erase_full_boxes.cpp",
        "wrong/leftovers_scan_all_boxes.cpp",
    ];
    not_run(&format!("{} under Wine", quadratic.join(", ")));
    let is_runnable = |name: &&String| {
        let mut endings = [".c", ".cpp", ".py"].iter();
        endings.any(|ending| name.ends_with(ending)) && !quadratic.contains(&name.as_str())
    };
    let kept: Vec<&str> = solutions
        .keys()
        .filter(is_runnable)
        .map(String::as_str)
        .collect();
    folder.keep_solutions(&kept);
    run(&mut wine(&folder, &["verify", "--strict", "--core"]))
        .exits(0)
        .prints(&format!(
            "{} solutions got the expected verdicts",
            kept.len()
        ));
}
