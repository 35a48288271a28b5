//! The Windows build, under Wine. .ci/other-systems builds it and names it in LEFTOVERS_EXE.

use crate::support::*;
use std::process::{Command, Stdio};
use std::time::Duration;

/// No compiler runs inside Wine. This one "compiles" a source by copying the program that it names.
const COMPILER: &str = r#"
#include <stdio.h>
#include <string.h>
#include <windows.h>
int main(int count, char **words) {
    char program[999] = "";
    if (!strcmp(words[1], "--version")) return 0;
    fgets(program, sizeof program, stdin);
    for (int i = 1; i < count; i++)
        if (!strncmp(words[i], "-o", 2)) return !CopyFileA(program, words[i] + 2, 0);
    return 1;
}"#;

fn mingw(folder: &Folder, name: &str, source: &str) {
    folder.write("mingw.c", source);
    run(folder
        .command("x86_64-w64-mingw32-gcc")
        .args(["-w", "-o", name, "mingw.c"]))
    .exits(0);
}

fn program(body: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <windows.h>\nint main(int count, char **words) {{ {body} }}"
    )
}

fn wine(folder: &Folder, arguments: &[&str]) -> Command {
    let mut command = folder.command("wine");
    command
        .arg(std::env::var("LEFTOVERS_EXE").expect("LEFTOVERS_EXE"))
        .args(arguments);
    command
        .env("LEFTOVERS_CACHE", "cache")
        .env("LEFTOVERS_C", "./cc.exe");
    command
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn under_wine_the_archives_have_the_same_bytes() {
    let folder = Folder::named("wine");
    run(&mut wine(&folder, &["build", "--format", "all"])).exits(0);
    assert!(folder.tree("dist") == Folder::built().tree("dist"));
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
    let hold = r#"CreateFileA("dist\\.leftovers-lock", GENERIC_WRITE, 0, 0, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, 0); puts("held"); fflush(stdout); getchar();"#;
    mingw(&folder, "hold.exe", &program(hold));
    folder.write("dist/notes.txt", "");
    let mut holder = folder
        .command("wine")
        .arg("hold.exe")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    std::io::Read::read_exact(holder.stdout.as_mut().unwrap(), &mut [0; 4]).unwrap();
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
fn under_wine_real_programs_get_each_verdict() {
    let folder = Folder::named("wine");
    folder.add_one_test();
    mingw(&folder, "cc.exe", COMPILER);
    // Wine is slow to start a program, which must not turn the other verdicts into TLE.
    let patient = Folder::with_package();
    patient.edit("problem.toml", "time_ms = 1000", "time_ms = 20000");
    let patient = format!("--package=Z:{}", patient.path("").display());
    let leave_a_child = r#"if (count > 1) Sleep(3600000); char line[999]; sprintf(line, "\"%s\" left-behind", words[0]);
        STARTUPINFOA start = {sizeof start}; PROCESS_INFORMATION child; printf("%d", 4 + CreateProcessA(0, line, 0, 0, 0, 0, 0, 0, &start, &child));"#;
    for (index, (body, verdict, words)) in [
        (r#"int n, b, size, sum = 0; scanf("%d %d %d %d %d", &n, &b, &b, &b, &b); while (scanf("%d", &size) == 1) sum += size; printf("%d\n", sum - 2);"#, "AC", ""),
        (r#"puts("6");"#, "WA", "found \"6\""),
        // Wine gives a process its own CPU time for any other's, so either clock may stop these.
        ("for (;;);", "TLE", ""),
        ("Sleep(3600000);", "TLE", ""),
        ("for (;;) memset(malloc(1 << 20), 1, 1 << 20);", "MLE", "256 MiB"),
        ("*(volatile int *) 0 = 1;", "RE", "0xC0000005"),
        (r#"puts("5"); return 3;"#, "RE", "exit code 3, though"),
        (r#"for (;;) puts("5 5 5 5 5 5 5 5 5 5 5");"#, "OLE", ""),
        (leave_a_child, "AC", ""),
    ]
    .into_iter()
    .enumerate()
    {
        let name = format!("{index}.exe");
        mingw(&folder, &name, &program(body));
        folder.write("a.c", format!("Z:{}", folder.path(&name).display()));
        let mut command = wine(&folder, &["judge", "--json", "--archive", "one", "a.c"]);
        let ran = run(command.args((verdict != "TLE").then_some(&patient)));
        let result = &ran.json()[0]["subtasks"][0];
        assert_eq!(result["verdict"], verdict, "{body}: {ran:?}");
        assert!(result["message"].as_str().unwrap_or("").contains(words), "{result}");
    }
    assert!(
        !folder
            .shell("ps -A -o args=")
            .exits(0)
            .out
            .contains("left-behind")
    );
}
