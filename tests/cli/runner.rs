//! Tests of running a program under limits: time, memory, output, crashes and child processes.

use crate::support::*;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

fn program(body: &str) -> String {
    format!(
        "#![allow(unused)]\nuse std::{{hint::black_box, process::*, thread::*, time::*}};\nfn main() {{ {body} }}"
    )
}

/// The result of a Rust program on one test, whose answer is 5.
fn result_of(body: &str) -> serde_json::Value {
    Folder::with_one_test().judge_one("program.rs", &program(body))
}

fn verdict_of(body: &str) -> serde_json::Value {
    result_of(body)["verdict"].clone()
}

#[test]
fn the_time_limit_is_on_cpu_time() {
    // They mostly sleep, so they run side by side.
    let [spinner, napper, sleeper] = std::thread::scope(|scope| {
        [
            "loop { black_box(0); }",
            "sleep(Duration::from_millis(1200)); println!(\"5\");",
            "sleep(Duration::from_secs(3600));",
        ]
        .map(|body| scope.spawn(move || result_of(body)))
        .map(|thread| thread.join().unwrap())
    });
    assert_eq!(spinner["verdict"], "TLE");
    assert_eq!(napper["verdict"], "AC");
    assert_eq!(sleeper["verdict"], "TLE");
    assert!(sleeper["message"].as_str().unwrap().contains("backstop"));
}

/// A statement that spins until the program has used this many hundredths of a second.
fn code_that_uses_cpu(ticks: u32) -> String {
    format!(
        r#"while std::fs::read_to_string("/proc/self/stat").unwrap().split(' ').skip(13).take(2)
            .map(|field| field.parse::<u32>().unwrap()).sum::<u32>() < {ticks} {{}}"#
    )
}

#[test]
#[ignore = "loads every core, so it must run alone"]
fn verdicts_do_not_move_under_load() {
    use std::sync::atomic::{AtomicBool, Ordering};
    // With a tenth of a core, the run outlasts the backstop of twice the limit by the clock.
    let folder = Folder::with_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 200");
    folder.add_one_test();
    let source = program(&format!("{} println!(\"5\");", code_that_uses_cpu(10)));
    assert_eq!(folder.judge_one("program.rs", &source)["verdict"], "AC");
    let done = AtomicBool::new(false);
    let ran = std::thread::scope(|scope| {
        for _ in 0..10 * std::thread::available_parallelism().unwrap().get() {
            scope.spawn(|| {
                while !done.load(Ordering::Relaxed) {
                    std::hint::spin_loop()
                }
            });
        }
        let ran = folder.run(&["judge", "--archive", "one", "program.rs"]);
        done.store(true, Ordering::Relaxed);
        ran
    });
    ran.exits(0);
}

#[test]
fn close_calls_draw_warnings() {
    let folder = Folder::with_one_test();
    for (ticks, code, warning) in [
        (65, 0, "accepted, but above half"),
        (115, 1, "too slow, but within 1.5 times"),
    ] {
        folder.write(
            "program.rs",
            program(&format!("{} println!(\"5\");", code_that_uses_cpu(ticks))),
        );
        folder
            .run(&["judge", "--json", "--archive", "one", "program.rs"])
            .exits(code)
            .prints(warning);
    }
}

/// Each program logs its start and its end, and uses its CPU time only in its first run.
#[test]
fn a_tle_near_the_limit_is_run_again_alone() {
    let folder = Folder::with_one_test();
    for (name, ticks) in [("a", 55), ("b", 1000), ("c", 0)] {
        let body = format!(
            r#"let path = std::env::var("LOG").unwrap();
            let log = |word: &str| std::io::Write::write_all(
                &mut std::fs::File::options().append(true).open(&path).unwrap(), word.as_bytes());
            let is_first = !std::fs::read_to_string(&path).unwrap().contains("+{name}");
            log("+{name}");
            if is_first {{ {} }}
            if "{name}" == "c" {{ sleep(Duration::from_millis(800)); }}
            log("-{name}");
            println!("5");"#,
            code_that_uses_cpu(ticks)
        );
        folder.write(&format!("{name}.rs"), program(&body));
    }
    folder.write("log", "");
    let line = r#"LOG=$PWD/log LEFTOVERS_THREADS=3 "$0" judge --no-sandbox --json --time-limit 500 --archive one a.rs b.rs c.rs"#;
    let cards = folder.shell(line).exits(1).json();
    assert_eq!(
        [0, 1, 2].map(|card| cards[card]["score"].clone()),
        [100, 0, 100]
    );
    let log = folder.text("log");
    assert_eq!(["+a", "+b"].map(|start| log.matches(start).count()), [2, 1]);
    assert!(log.ends_with("+a-a"), "{log}");
}

#[test]
fn a_slow_run_in_a_lost_subtask_is_no_close_call() {
    let folder = Folder::with_one_test();
    folder.edit("one/data.yml", "[a]", "[a, b]");
    folder.write("one/b.in", "1 1 0 0 0\n1\n");
    folder.write("one/b.out", "1\n");
    folder.write(
        "program.rs",
        program(&format!("{} println!(\"5\");", code_that_uses_cpu(65))),
    );
    let ran = folder
        .run(&["judge", "--archive", "one", "program.rs"])
        .exits(1)
        .prints("WA on b");
    assert!(!ran.err.contains("too close"), "{}", ran.err);
}

#[test]
fn memory_is_what_a_program_touches() {
    let touch = |mib: u32| format!("black_box(vec![1u8; {mib} << 20]); println!(\"5\");");
    assert_eq!(verdict_of(&touch(300)), "MLE");
    let within = result_of(&touch(200));
    assert_eq!(within["verdict"], "AC");
    assert!((200 << 10..215 << 10).contains(&within["memory_kib"].as_u64().unwrap()));
    let endless = result_of("loop { black_box(vec![1u8; 1 << 20]).leak(); }");
    assert_eq!(endless["verdict"], "MLE");
    assert!(endless["memory_kib"].as_u64().unwrap() < 1 << 20);
}

#[test]
fn a_crash_is_a_runtime_error_even_after_the_right_answer() {
    assert_eq!(result_of("abort();")["message"], "killed by SIGABRT");
    assert_eq!(verdict_of("abort();"), "RE");
    let late = result_of("println!(\"5\"); exit(3);");
    assert_eq!(
        [&late["verdict"], &late["message"]],
        ["RE", "exit code 3, though its output was right"]
    );
}

#[test]
fn a_failed_allocation_is_explained() {
    let result = result_of("black_box(vec![1u8; 1 << 60]);");
    assert_eq!(result["verdict"], "RE");
    let message = result["message"].as_str().unwrap();
    assert!(message.contains("asked for more memory"), "{message}");
}

#[test]
fn peak_memory_is_the_solutions_own() {
    let held = std::hint::black_box(vec![1u8; 300 << 20]);
    let folder = Folder::empty();
    let usage = folder.usage_of(&[BINARY, "--version"], "/dev/null");
    assert!(usage["memory_kib"].as_u64().unwrap() < 30 << 10, "{usage}");
    // Linux starts a child's peak memory at its parent's, so this is the figure to be avoided.
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let resident = status
        .split_once("VmRSS:")
        .unwrap()
        .1
        .split_whitespace()
        .next();
    assert!(resident.unwrap().parse::<u64>().unwrap() >= 300 << 10);
    drop(held);
}

#[test]
fn a_run_is_not_charged_for_the_one_before_it() {
    let folder = Folder::with_one_test();
    let spin = code_that_uses_cpu(30);
    folder.write(
        "a.rs",
        program(&format!("black_box(vec![1u8; 100 << 20]); {spin}")),
    );
    folder.write("b.rs", program(""));
    let mut command = folder.tool(&["judge", "--json", "--archive", "one", "a.rs", "b.rs"]);
    let cards = run(command.env("LEFTOVERS_THREADS", "1")).json();
    let [large, small] = [0, 1].map(|card| {
        ["time_ms", "memory_kib"].map(|key| cards[card]["subtasks"][0][key].as_u64().unwrap())
    });
    assert!(large[0] >= 290 && large[1] >= 100 << 10, "{cards}");
    assert!(small[0] < 100 && small[1] < 30 << 10, "{cards}");
}

#[test]
fn endless_output_is_cut_off() {
    assert_eq!(verdict_of("loop { println!(\"5 5 5 5 5 5 5 5\"); }"), "OLE");
}

#[test]
fn a_program_need_not_read_its_input() {
    let folder = Folder::with_one_test();
    folder.write(
        "one/a.in",
        format!("1000000 5 0 0 0\n{}1\n", "1 ".repeat(999_999)),
    );
    assert_eq!(
        folder.judge_one("program.rs", &program("println!(\"5\");"))["verdict"],
        "AC"
    );
}

/// Starts a copy of itself, which holds standard output for an hour. It is in another process
/// group, unless the runner is the portable one, which cannot follow it there. The copy's id is written to the file that $PID_FILE names.
const LEAVE_A_CHILD: &str = r#"
    use std::os::unix::process::CommandExt;
    if std::env::args().len() > 1 { return sleep(Duration::from_secs(3600)); }
    let child = Command::new(std::env::current_exe().unwrap()).arg("child").process_group(0).spawn().unwrap();
    std::fs::write(std::env::var("PID_FILE").unwrap(), format!("{} {}\n", id(), child.id())).unwrap();"#;

fn any_is_alive(folder: &Folder) -> bool {
    folder.text("pids").split_whitespace().any(|pid| {
        std::fs::read_to_string(Path::new("/proc").join(pid).join("status"))
            .is_ok_and(|status| !status.contains("zombie"))
    })
}

fn judge_command(folder: &Folder, body: &str) -> std::process::Command {
    let start = if cfg!(feature = "portable-runner") {
        LEAVE_A_CHILD.replace(".process_group(0)", "")
    } else {
        LEAVE_A_CHILD.into()
    };
    folder.write("program.rs", program(&format!("{start} {body}")));
    std::fs::create_dir_all(folder.path("tmp")).unwrap();
    let mut command = folder.command(BINARY);
    command
        .env("PID_FILE", folder.path("pids"))
        .env("TMPDIR", folder.path("tmp"));
    command.args(["judge", "--no-sandbox", "--archive", "one", "program.rs"]);
    command
}

#[test]
fn a_child_left_behind_neither_delays_the_run_nor_outlives_it() {
    let folder = Folder::with_one_test();
    run(&mut judge_command(&folder, "println!(\"5\");")).exits(0);
    assert!(!any_is_alive(&folder));
}

#[test]
fn a_hangup_ends_a_run_unless_nohup_protects_it() {
    let body = r#"let file = |name| std::path::Path::new(&std::env::var("HERE").unwrap()).join(name);
        std::fs::write(file("started"), "").unwrap();
        while !file("go").exists() { sleep(Duration::from_millis(10)); }
        println!("5");"#;
    for (starter, code) in [(&["nohup"][..], 0), (&["env", "--default-signal=HUP"], 130)] {
        let folder = Folder::with_one_test();
        folder.write("a.rs", program(body));
        let mut command = folder.command(starter[0]);
        command
            .args(&starter[1..])
            .arg(BINARY)
            .env("HERE", folder.path(""));
        command.args("judge --no-sandbox --time-limit 600000 --archive one a.rs".split(' '));
        let mut tool = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while !folder.path("started").exists() {
            assert!(tool.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(10));
        }
        kill(Pid::from_raw(tool.id() as i32), Signal::SIGHUP).unwrap();
        if code == 0 {
            folder.write("go", "");
        }
        assert_eq!(tool.wait().unwrap().code(), Some(code));
    }
}

#[test]
fn ctrl_c_leaves_no_process_or_temporary_file() {
    let folder = Folder::with_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 600000");
    folder.add_one_test();
    let mut command = judge_command(&folder, "sleep(Duration::from_secs(3600));");
    let mut tool = command.stderr(Stdio::null()).spawn().unwrap();
    while !std::fs::read(folder.path("pids")).is_ok_and(|pids| pids.ends_with(b"\n")) {
        assert!(tool.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    let temporary_files = || folder.path("tmp").read_dir().unwrap().count();
    assert!(any_is_alive(&folder) && temporary_files() > 0);
    kill(Pid::from_raw(tool.id() as i32), Signal::SIGINT).unwrap();
    assert_eq!(tool.wait().unwrap().code(), Some(130));
    assert!(!any_is_alive(&folder) && temporary_files() == 0);
}
