//! Tests that a limit of the machine is worked round or stops the scoring, and never costs a student points.

use crate::support::*;
use std::os::unix::process::CommandExt;

/// `body` needs something of the machine. The program prints the right answer if it gets that.
fn with_program(body: &str) -> Folder {
    let folder = Folder::with_one_test();
    folder.write(
        "class/amy.rs",
        format!("fn main() {{ {body}; println!(\"5\"); }}"),
    );
    folder.write("class/bo.rs", super::RIGHT);
    folder
}

const JUDGE: &str = r#""$0" judge --archive one --csv s.csv --report r.html class"#;
/// The start of a command that has 20 MiB in `tmp`. Its quote is left open.
const SMALL_DISK: &str = "mkdir -p tmp; unshare -rm sh -c 'mount -t tmpfs -o size=20m tmpfs tmp";

#[test]
fn a_soft_limit_is_raised_and_a_crash_under_a_hard_one_gets_no_score() {
    let reserve = "std::hint::black_box(Vec::<u8>::with_capacity(3500 << 20))";
    for (option, value, body, name) in [
        (
            "s",
            8192,
            "std::hint::black_box(&mut [1u8; 16 << 20])",
            "stack size (ulimit -s) to 8192 KiB",
        ),
        (
            "v",
            3_000_000,
            reserve,
            "virtual memory (ulimit -v) to 3000000 KiB",
        ),
        (
            "d",
            3_000_000,
            reserve,
            "data seg size (ulimit -d) to 3000000 KiB",
        ),
        (
            "n",
            128,
            r#"Vec::from_iter((0..200).map(|_| std::fs::File::open("/dev/null").unwrap()))"#,
            "open files (ulimit -n) to 128",
        ),
        (
            "f",
            40_000,
            r#"std::fs::File::create("own").unwrap().set_len(50 << 20).unwrap()"#,
            "file size (ulimit -f) to ",
        ),
        (
            "t",
            1,
            "while std::fs::read_to_string(\"/proc/self/stat\").unwrap().split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u32>().unwrap()).sum::<u32>() < 130 {}",
            "cpu time (ulimit -t) to 1 s",
        ),
    ] {
        let folder = with_program(body);
        folder.write("class/cy.rs", "fn main() { println!(\"6\"); }");
        let judge = |kind: &str| {
            folder.shell(&format!(
                "ulimit {kind} -{option} {value}; {JUDGE} --time-limit 5000"
            ))
        };
        let control = judge("-S");
        if control.err.contains(&format!("(ulimit -{option})")) {
            not_run(&format!(
                "the test of ulimit -{option}, since this machine's own limit is too low"
            ));
            continue;
        }
        control.exits(1);
        assert!(folder.text("s.csv").contains("amy.rs,100,"), "{name}");
        std::fs::remove_file(folder.path("s.csv")).unwrap();
        judge("").exits(2).complains(&format!(
            "it got RE on a, perhaps only because this machine limits {name}"
        ));
        let sheet = folder.text("s.csv");
        for row in ["amy.rs,,,", "bo.rs,100,", "cy.rs,0,WA"] {
            assert!(sheet.contains(row), "{sheet}");
        }
        assert_eq!(sheet.matches(name).count(), 1, "{sheet}");
        assert!(folder.text("r.html").contains(name));
    }
}

#[test]
fn a_crash_that_the_limit_cannot_have_caused_keeps_its_score() {
    let folder = with_program("std::process::exit(3)");
    let ran = folder.shell(&format!(
        "ulimit -s 8192; ulimit -t 30; ulimit -f 400000; {JUDGE}"
    ));
    ran.exits(1).prints("RE on a: exit code 3");
}

#[test]
fn stress_takes_no_crash_under_a_limit_for_a_counterexample() {
    let folder = Folder::with_small_package();
    folder.write(
        "a.rs",
        "fn main() { std::hint::black_box(&mut [1u8; 16 << 20]); }",
    );
    let ran = folder.shell(r#"ulimit -s 8192; "$0" stress a.rs"#).exits(2);
    ran.complains("got RE, perhaps only because this machine limits stack size");
}

#[test]
fn a_soft_limit_on_files_is_raised_for_a_large_program() {
    let folder = Folder::with_one_test();
    let source = "#include <stdio.h>\nchar table[70 << 20] = {5};\nint main(void) { printf(\"%d\", table[0]); }";
    folder.write("a.c", source);
    let judge = r#"LEFTOVERS_C=cc LEFTOVERS_CACHE=cache "$0" judge --archive one a.c"#;
    folder
        .shell(&format!("ulimit -S -f 20000; {judge}"))
        .exits(0);
}

/// The program takes the room itself, as any other on the machine might while it runs.
#[test]
fn a_program_whose_output_is_lost_to_a_full_disk_gets_no_score() {
    let folder = Folder::with_one_test();
    let fill = r#"FILE *file = fopen("fill", "w"); while (fputc(1, file) != EOF) {}"#;
    for (name, body) in [
        ("a", format!("{fill} puts(\"5\");")),
        ("b", "puts(\"6\");".into()),
    ] {
        let source = format!("#include <stdio.h>\nint main(void) {{ {body} }}");
        folder.write(&format!("{name}.c"), source);
    }
    if folder.shell(&format!("{SMALL_DISK}'")).code != Some(0) {
        return not_run("the test of a full disk, since `unshare` cannot mount one here");
    }
    let judge =
        r#"TMPDIR=tmp LEFTOVERS_C=cc LEFTOVERS_THREADS=1 "$0" judge --archive one --json a.c b.c"#;
    let ran = folder
        .shell(&format!(r#"{SMALL_DISK}; {judge}' "$0""#))
        .exits(2);
    let ran = ran.complains("it got WA on a, perhaps only because the temporary folder");
    assert_eq!(ran.json()[0]["file"], "b.c");
}

#[test]
fn a_compile_that_may_have_lacked_room_gets_no_score() {
    let folder =
        with_program("static TABLE: [u8; 30 << 20] = [1; 30 << 20]; std::hint::black_box(&TABLE)");
    let has_no_score = |ran: Ran, cause: &str| {
        ran.exits(2).complains(&format!(
            "amy.rs has no score: it did not compile, perhaps only because {cause}"
        ));
        let sheet = folder.text("s.csv");
        assert!(
            sheet.contains("amy.rs,,,") && sheet.contains("bo.rs,100,"),
            "{sheet}"
        );
    };
    let judge = format!("LEFTOVERS_CACHE=cache {JUDGE}");
    has_no_score(
        folder.shell(&format!("ulimit -f 20000; {judge}")),
        "this machine limits file size",
    );

    folder.write("class/amy.c", "int main(void) { oops }");
    let starved =
        folder.shell("ulimit -v 1000000; LEFTOVERS_C=cc \"$0\" judge --archive one class/amy.c");
    starved
        .exits(2)
        .complains("perhaps only because this machine limits virtual memory");
    std::fs::remove_file(folder.path("class/amy.c")).unwrap();

    if folder.shell(&format!("{SMALL_DISK}'")).code == Some(0) {
        let ran = folder.shell(&format!(r#"{SMALL_DISK}; TMPDIR=tmp {judge}' "$0""#));
        has_no_score(ran, "the temporary folder (TMPDIR) has under 64 MiB free");
    } else {
        not_run("the test of a nearly full disk, since `unshare` cannot mount one here");
    }
    folder.shell(&judge).exits(0);
}

/// The limit does not bind root, and any other user's threads come and go with the other tests.
#[test]
fn fewer_programs_run_at_once_if_the_user_may_have_few_processes() {
    if !nix::unistd::getuid().is_root() {
        return not_run(
            "the test of ulimit -u, which needs root to become a user with no processes",
        );
    }
    let folder = Folder::with_one_test();
    let source = "#include <stdio.h>\n#include <unistd.h>\nint main(void) {\n\
        for (int i = 0; i < 24; i++) { int child = fork(); if (child < 0) return 1; if (!child) return sleep(9); }\n\
        usleep(200000); puts(\"5\"); }";
    for student in 1..=4 {
        folder.write(&format!("class/{student}.c"), source);
    }
    folder.shell(r#"cp "$0" tool; chmod -R a+rwX ."#).exits(0);
    let judge = |most: u32| {
        let mut command = folder.command("prlimit");
        command
            .arg(format!("--nproc={most}"))
            .args("./tool judge --archive one class".split(' '))
            .args(needs_no_sandbox_flag("").then_some("--no-sandbox"));
        command.envs([
            ("LEFTOVERS_THREADS", "4"),
            ("LEFTOVERS_CACHE", "cache"),
            ("LEFTOVERS_C", "cc"),
        ]);
        run(command.uid(54_321).gid(54_321))
    };
    assert!(!judge(64).exits(0).err.contains("ulimit -u"));
    judge(20)
        .exits(2)
        .complains("max user processes (ulimit -u) to 20");
}

#[test]
fn a_limit_too_low_for_any_program_is_not_blamed_on_the_sandbox() {
    let folder = with_program("");
    folder.edit("problem.toml", "memory_mib = 256", "memory_mib = 1");
    let ran = folder
        .shell(JUDGE)
        .exits(2)
        .complains("1 MiB are too low for even a trivial program");
    assert!(!ran.err.contains("works with --no-sandbox"), "{}", ran.err);
}
