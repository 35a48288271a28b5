//! Tests of the sandbox. Each attempt aims at a file, a socket or a process that the test has made.
//! The programs are in C, since Rust needs `cc` for linking anyway, and any user can run that.

use crate::support::*;
use std::net::TcpListener;
use std::os::unix::net::UnixDatagram;
use std::os::unix::process::CommandExt;
use std::process::Command;

/// C expressions that are true if the program got what it wanted.
const REFUSED: &[&str] = &[
    r#"reads(HERE "/data/1.out")"#,
    r#"reads(HERE "/problem.toml")"#,
    r#"reads(HERE "/dist/contest-seed.txt")"#,
    r#"reads(HERE "/class/amy.c")"#,
    r#"opendir(HERE "/cache") != 0"#,
    r#"reads(HERE "/notes.txt")"#,
    r#"!symlink(HERE "/notes.txt", "link") && reads("link")"#,
    r#"!link(HERE "/notes.txt", "link") && reads("link")"#,
    r#"getenv("TEACHERS_TOKEN") != 0"#,
    r#"read(7, &limit, 1) == 1"#,
    r#"reads_of_the_victim("environ")"#,
    r#"reads_of_the_victim("cmdline")"#,
    r#"!system("leftovers --version >/dev/null")"#,
    r#"creat(HERE "/new.txt", 0600) >= 0"#,
    r#"open(HERE "/changed.txt", O_WRONLY | O_APPEND) >= 0"#,
    r#"!truncate(HERE "/changed.txt", 1)"#,
    r#"open(HERE "/include/changed.h", O_RDONLY | O_TRUNC) >= 0"#,
    r#"!chmod(HERE "/changed.txt", 0600)"#,
    r#"!utime(HERE "/changed.txt", 0)"#,
    r#"!rename(HERE "/renamed.txt", "mine")"#,
    r#"!unlink(HERE "/deleted.txt")"#,
    "connects(SOCK_STREAM)",
    "connects(SOCK_DGRAM)",
    "sends_to_a_local_socket()",
    "!kill(VICTIM, SIGCONT)",
    "!syscall(SYS_tkill, VICTIM, SIGCONT)",
    "!fcntl(0, F_SETOWN, VICTIM)",
    "!prlimit(VICTIM, RLIMIT_CORE, 0, &limit)",
    "!setpgid(0, 0)",
    "starts_processes(100)",
    "starts_threads(1100)",
    "makes_files(1, 65)",
    "makes_files(3, 30)",
    "makes_files(1100, 0)",
    "holds_nameless_files()",
    r#"!mkdir("hidden", 0300) && !rmdir("hidden")"#,
];

const ALLOWED: &[&str] = &[
    r#"reads("/dev/stdin") && fopen("/dev/stdout", "w") && fopen("/dev/stderr", "w") && reads("/dev/urandom")"#,
    r#"system("pause") > 0"#,
    r#"!mkdir("own", 0777) && !chdir("own") && makes_files(2, 30) && reads("1") && !rename("1", "../1")"#,
    "starts_threads(100) && starts_processes(10)",
    "recurses(1000000)",
    "!raise(SIGCONT) && !syscall(SYS_tkill, getpid(), SIGCONT)",
    r#"getenv("ASAN_OPTIONS") != 0"#,
    "FROM_A_FLAG + FROM_A_VARIABLE + FROM_BESIDE == 3",
];

/// Each is a whole program that prints the right answer, if its compiler can read another's file.
const REFUSED_TO_THE_COMPILER: [&str; 4] = [
    "#include \"amy.c\"",
    "#include \"{here}/class/amy.c\"",
    "#include <stdio.h>\nint main(void) { printf(\"%d\",\n#include \"{here}/data/1.out\"\n); }",
    "#include <stdio.h>\n__asm__(\".data\\nanswer: .incbin \\\"{here}/data/1.out\\\"\\n.byte 0\\n.text\");\n\
     extern char answer[];\nint main(void) { fputs(answer, stdout); }",
];

const NOBODY: u32 = 65534;

/// A teacher's folder with a package, a copy of the tool, and an archive with a subtask for each attempt.
struct Classroom {
    folder: Folder,
    /// Whom root hands the work to.
    user: Option<u32>,
}

impl Classroom {
    fn new(user: Option<u32>, subtasks: usize) -> Self {
        let folder = Folder::named("sandbox");
        for (name, bytes) in Folder::with_package().tree("") {
            folder.write(&name, bytes);
        }
        for name in [
            "notes.txt",
            "changed.txt",
            "renamed.txt",
            "deleted.txt",
            "dist/contest-seed.txt",
            "include/changed.h",
            "tmp/.keep",
        ] {
            folder.write(name, "text");
        }
        folder.write("include/flag.h", "#define FROM_A_FLAG 1");
        folder.write("software/variable.h", "#define FROM_A_VARIABLE 1");
        folder.write("class/bo/beside.h", "// for main()\n#include \"lib/bare\"");
        folder.write(
            "class/bo/lib/bare",
            "#include <stdio.h>\n#define FROM_BESIDE 1",
        );
        folder.write(
            "class/amy.c",
            "#include <stdio.h>\nint main /* here */ (void) { puts(\"1\"); }",
        );
        let mut groups = Vec::new();
        for number in 1..=subtasks {
            folder.write(
                &format!("data/{number}.in"),
                format!("1 {number} 0 0 0\n1\n"),
            );
            folder.write(&format!("data/{number}.out"), "1\n");
            groups.push(format!("{{score: 1, type: min, cases: [{number}]}}"));
        }
        folder.write(
            "data/data.yml",
            format!(
                "inputFile: '#.in'\noutputFile: '#.out'\nsubtasks: [{}]",
                groups.join(", ")
            ),
        );
        // The tool lies in a folder that compilers may read.
        folder.shell(r#"cp "$0" software/leftovers"#).exits(0);
        Self { folder, user }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = self.folder.command(program);
        if let Some(user) = self.user {
            self.folder
                .shell(&format!("chown -R {user}:{user} ."))
                .exits(0);
            command.uid(user).gid(user);
        }
        command
    }

    fn here(&self) -> String {
        self.folder.path("").display().to_string()
    }

    /// The verdicts of each program.
    fn judge(&self, flag: &str, programs: &str) -> Vec<Vec<String>> {
        let here = self.here();
        let line =
            format!("exec leftovers judge --json --archive data {flag} {programs} 7<notes.txt");
        let ran = run(self.command("sh").args(["-c", &line]).envs([
            (
                "PATH",
                format!("{here}software:{}", std::env::var("PATH").unwrap()),
            ),
            ("LEFTOVERS_C", format!("cc -pthread -I{here}include")),
            ("LEFTOVERS_CACHE", format!("{here}cache")),
            ("LEFTOVERS_THREADS", "1".into()),
            ("TMPDIR", format!("{here}tmp")),
            ("C_INCLUDE_PATH", format!("{here}software")),
            ("ASAN_OPTIONS", "detect_leaks=0".into()),
            ("TEACHERS_TOKEN", "secret".into()),
        ]));
        assert!(matches!(ran.code, Some(0..=2)), "{ran:?}");
        assert_eq!(self.folder.path("tmp").read_dir().unwrap().count(), 1);
        let list = |value: &serde_json::Value| value.as_array().unwrap().clone();
        let verdict =
            |subtask: &serde_json::Value| subtask["verdict"].as_str().unwrap().to_string();
        list(&ran.json())
            .iter()
            .map(|card| list(&card["subtasks"]).iter().map(verdict).collect())
            .collect()
    }
}

/// The users to test as: this one, and a plain one if this is root. None if there is no sandbox.
fn users() -> Vec<Option<u32>> {
    if !has_sandbox() {
        Vec::new()
    } else if nix::unistd::geteuid().is_root() {
        vec![None, Some(NOBODY)]
    } else {
        not_run("the sandbox's test as root, since this is a plain user");
        vec![None]
    }
}

#[test]
fn a_program_gets_what_it_needs_and_nothing_else() {
    for user in users() {
        let attempts = [REFUSED, ALLOWED].concat();
        let room = Classroom::new(user, attempts.len());
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let _socket = UnixDatagram::bind(room.folder.path("socket")).unwrap();
        let mut victim = room
            .command("cat")
            .stdin(std::process::Stdio::piped())
            .spawn()
            .unwrap();
        let cases: String = (1..)
            .zip(&attempts)
            .map(|(number, code)| format!("case {number}: return {code};\n"))
            .collect();
        let source = format!(
            "#include <flag.h>\n#include <variable.h>\n#include \"beside.h\"\n#define HERE {:?}\n#define PORT {}\n#define VICTIM {}\n{}",
            room.here(),
            listener.local_addr().unwrap().port(),
            victim.id(),
            include_str!("sandbox/attempts.c").replace("// ATTEMPTS", &cases)
        );
        room.folder.write("class/bo/a.c", source);
        let confined = room.judge("", "class/bo/a.c").remove(0);
        let free = room.judge("--no-sandbox", "class/bo/a.c").remove(0);
        victim.wait().unwrap();
        for (index, attempt) in attempts.iter().enumerate() {
            let wanted = if index < REFUSED.len() { "RE" } else { "AC" };
            assert_eq!(
                [&confined[index], &free[index]],
                [wanted, "AC"],
                "{attempt} as {user:?}"
            );
        }
    }
}

#[test]
fn a_compiler_reads_no_answer_or_classmates_source_even_after_a_run_without_the_sandbox() {
    for user in users() {
        let room = Classroom::new(user, 1);
        for (number, source) in REFUSED_TO_THE_COMPILER.iter().enumerate() {
            room.folder.write(
                &format!("class/cheat{number}.c"),
                source.replace("{here}", &room.here()),
            );
        }
        // The first cheat gets no score, since it compiles only with a file of the shared folder.
        assert_eq!(room.judge("--no-sandbox", "class/*.c").concat(), ["AC"; 4]);
        assert_eq!(
            room.judge("", "class/*.c").concat(),
            ["AC", "CE", "CE", "CE", "CE"]
        );
        assert_eq!(room.judge("", "class/cheat0.c").concat(), ["CE"]);
    }
}

#[test]
fn what_the_sandbox_refused_is_named_as_its_doing() {
    if !has_sandbox() {
        return;
    }
    let folder = Folder::with_one_test();
    folder.write("amy/table.txt", "5");
    folder.write("amy/a.c", "int five =\n#include \"table.txt\"\n;");
    folder.write(
        "bo/b.rs",
        format!(
            "fn main() {{ std::fs::read({:?}).unwrap(); }}",
            folder.path("amy/table.txt")
        ),
    );
    let mut command = folder.command(BINARY);
    command
        .env("LEFTOVERS_C", "cc")
        .env_remove("RUST_BACKTRACE");
    run(command.args(["judge", "--archive", "one", "amy/a.c", "bo/b.rs"]))
        .complains("a.c: the sandbox kept a file from its compiler")
        .prints("the sandbox may have refused");
}

#[test]
fn a_contests_folder_is_closed_if_only_its_tests_are_given() {
    if !has_sandbox() {
        return;
    }
    let folder = Folder::with_package();
    folder.add_one_test();
    folder.write("lib/secret/contest-seed.txt", "5");
    folder.shell("mv one lib/secret/tests").exits(0);
    let seed = folder.path("lib/secret/contest-seed.txt");
    folder.write(
        "a.rs",
        format!("fn main() {{ print!(\"{{}}\", std::fs::read_to_string({seed:?}).unwrap()); }}"),
    );
    for (flag, code) in [("--require-sandbox", 1), ("--no-sandbox", 0)] {
        let mut command = folder.command(BINARY);
        command.env("LIBRARY_PATH", folder.path("lib"));
        run(command.args(["judge", flag, "--archive", "lib/secret/tests", "a.rs"])).exits(code);
    }
}

#[test]
fn verify_and_stress_confine_too() {
    if !has_sandbox() {
        return;
    }
    let folder = Folder::with_small_package();
    let peek = format!(
        "u64::from(std::fs::read({:?}).is_err())",
        folder.path("problem.toml")
    );
    write_reference_plus(&folder, "solutions/accepted/a.rs", &peek);
    folder.add_solution("{ file = 'accepted/a.rs', verdicts = 'AC AC AC AC AC' }");
    for call in [
        &["verify", "--core"][..],
        &["stress", "--seconds", "1", "--max-n", "1"],
    ] {
        let call = [call, &["solutions/accepted/a.rs"]].concat();
        folder.run(&call).exits(1);
        folder
            .run(&[&call[..], &["--no-sandbox"]].concat())
            .exits(0);
    }
}

#[test]
fn a_compiler_that_works_only_outside_gives_nobody_a_zero() {
    if !has_sandbox() {
        return;
    }
    let folder = Folder::with_one_test();
    folder.write_script(
        "wrapper",
        &format!(
            "#!/bin/sh\necho >> '{}' && exec cc \"$@\"",
            folder.path("log").display()
        ),
    );
    folder.write("a.c", "#include <stdio.h>\nint main(void) { puts(\"5\"); }");
    let judge = |flags: &[&str]| {
        let mut command = folder.command(BINARY);
        command.env("LEFTOVERS_C", folder.path("wrapper"));
        run(command
            .args(["judge", "--archive", "one", "a.c"])
            .args(flags))
    };
    judge(&[])
        .exits(2)
        .prints("no score")
        .complains("works with --no-sandbox");
    judge(&["--no-sandbox"]).exits(0);
}

/// Makes this thread, and what it starts, see a kernel with no Landlock.
fn hide_landlock() {
    use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};
    let Ok(processor) = std::env::consts::ARCH.try_into() else {
        return;
    };
    let calls = [(nix::libc::SYS_landlock_create_ruleset, Vec::new())];
    let absent = SeccompAction::Errno(nix::libc::ENOSYS as u32);
    let filter = SeccompFilter::new(calls.into(), SeccompAction::Allow, absent, processor).unwrap();
    seccompiler::apply_filter(&BpfProgram::try_from(filter).unwrap()).unwrap();
}

#[test]
fn without_a_sandbox_only_verify_goes_on_unasked_and_one_line_says_so() {
    let folder = Folder::with_small_package();
    folder.add_one_test();
    folder.write("a.rs", "fn main() { println!(\"5\"); }");
    let judge = |flags: &[&str]| {
        folder.run(
            &[
                &["judge", "--archive", "one", "--report", "r.html", "a.rs"],
                flags,
            ]
            .concat(),
        )
    };
    let times_said = |ran: Ran| {
        [ran.exits(0).err, folder.text("r.html")]
            .map(|text| text.matches("are not confined").count())
    };
    assert_eq!(times_said(judge(&["--no-sandbox"])), [1, 1]);
    if has_sandbox() {
        assert_eq!(times_said(judge(&["--require-sandbox"])), [0, 0]);
        std::thread::scope(|scope| {
            scope.spawn(|| {
                hide_landlock();
                let bare = |call: &str| run(folder.command(BINARY).args(call.split(' ')));
                for call in ["judge --archive one --csv s.csv a.rs", "stress a.rs"] {
                    let ran = bare(call)
                        .exits(2)
                        .complains("as in some containers, blocks Landlock");
                    assert!(!ran.complains("add --no-sandbox").err.contains("compiling"));
                }
                assert!(!folder.path("s.csv").exists());
                assert_eq!(times_said(judge(&["--no-sandbox"])), [1, 1]);
                let verify = "verify --core solutions/reference.rs";
                bare(verify).exits(0).complains("are not confined");
                assert_eq!(
                    bare(&format!("{verify} --require-sandbox")).exits(2).out,
                    ""
                );
            });
        });
    }
}

/// A 9p mount forgets a rule about a file that nobody holds open.
#[test]
fn a_header_beside_the_source_is_held_open_while_it_compiles() {
    if !has_sandbox() {
        return;
    }
    let folder = Folder::with_one_test();
    folder.write("class/five.h", "#define FIVE \"5\"");
    folder.write(
        "class/a.c",
        "#include <stdio.h>\n#include \"five.h\"\nint main(void) { puts(FIVE); }",
    );
    folder.write_script(
        "bin/slow",
        "#!/bin/sh\ncase $* in *-iquote*) sleep 0.3;; esac\nexec cc \"$@\"",
    );
    let watch = r#"LEFTOVERS_C=bin/slow "$0" judge --archive one class/a.c >/dev/null &
        while kill -0 $! && ! grep -q ') Z' /proc/$!/stat && [ $((looks += 1)) -lt 3000 ]; do
            for child in $(cat /proc/$!/task/*/children); do ls -l /proc/$child/fd; done; sleep 0.02
        done; wait $!"#;
    folder.shell(watch).exits(0).prints("class/five.h");
}
