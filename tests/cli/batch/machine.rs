//! Tests that `judge` gives no student a zero for a fault of the machine, such as a broken compiler
//! or a damaged archive. It must report the fault instead.

use super::RIGHT;
use crate::support::*;

fn with_setting(folder: &Folder, name: &str, value: &str, call: &str) -> Ran {
    run(folder
        .tool(&Vec::from_iter(call.split(' ')))
        .env(name, value))
}

#[test]
fn nobody_is_scored_with_a_compiler_that_fails_on_a_trivial_program() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs"]);
    folder.add_one_test();
    folder.write("c/amy/a.rs", RIGHT);
    let judge = "judge --archive one --csv scores.csv c";
    for call in [judge, "verify", "stress c/amy/a.rs"] {
        let ran = with_setting(&folder, "LEFTOVERS_RUST", "--edition=2071", call)
            .exits(2)
            .complains("no Rust is run: a trivial program fails with `rustc -O --edition=2071`")
            .complains("| error: ");
        assert!(!ran.out.contains("CE"), "{}", ran.out);
    }
    assert!(
        folder
            .text("scores.csv")
            .contains("amy,c/amy/a.rs,,,no score: a trivial program fails")
    );

    // The trial program is compiled once, and again only when a source is rejected.
    let works = "#!/bin/sh\n[ $1 = --version ] || echo >> \"$0.calls\"\nexec rustc \"$@\"";
    folder.write_script("bin/compiler", works);
    for _ in 0..2 {
        let unconfined = format!("{judge} --no-sandbox");
        with_setting(&folder, "LEFTOVERS_RUST", "bin/compiler", &unconfined).exits(0);
        assert_eq!(folder.text("bin/compiler.calls").lines().count(), 2);
    }
    let no_linker = "#!/bin/sh\n[ $1 = --version ] && exec rustc $1\necho no linker; exit 1";
    folder.write_script("bin/compiler", no_linker);
    folder.write("c/amy/a.rs", format!("{RIGHT} // not in the cache"));
    with_setting(&folder, "LEFTOVERS_RUST", "bin/compiler", judge)
        .exits(2)
        .complains("| no linker");
    assert!(!folder.text("scores.csv").contains("CE"));

    // A program must run too.
    let python = "#!/bin/sh\ncase $* in *--version*|*' -c '*) exit;; esac\necho no heap; exit 3";
    folder.write_script("bin/compiler", python);
    folder.write("c/bo/a.py", "print(5)");
    with_setting(&folder, "LEFTOVERS_PYTHON", "bin/compiler", judge)
        .exits(2)
        .complains("| RE: exit code 3\n    | no heap");
    assert!(folder.text("scores.csv").contains("]\"\nbo,c/bo/a.py,,,"));
}

#[test]
fn a_compiler_given_by_its_path_finds_the_tools_beside_it() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", RIGHT);
    folder.write_script("my tools/driver", "#!/bin/sh\nexec back-end \"$@\"");
    folder.write_script("my tools/back-end", "#!/bin/sh\nexec rustc \"$@\"");
    with_setting(
        &folder,
        "LEFTOVERS_RUST",
        "my tools/driver",
        "judge --archive one a.rs",
    )
    .exits(0);
}

#[test]
fn an_empty_setting_is_an_unset_one() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", RIGHT);
    let mut command = folder.tool(&["judge", "--archive", "one", "a.rs"]);
    for name in ["LEFTOVERS_RUST", "LEFTOVERS_CACHE", "LEFTOVERS_THREADS"] {
        command.env(name, "");
    }
    command.env("XDG_CACHE_HOME", folder.path("caches"));
    run(&mut command).exits(0);
    assert!(folder.path("caches/leftovers").is_dir());
    run(command.env("TMPDIR", ""))
        .exits(2)
        .complains("set TMPDIR");
}

#[test]
fn a_program_in_two_files_is_told_that_a_judge_takes_one() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", "mod helper; fn main() {}");
    let judge = || folder.run(&["judge", "--archive", "one", "a.rs"]).exits(1);
    assert!(!judge().err.contains("one file"));
    folder.write("helper.rs", "");
    judge().complains("a.rs: it needs helper.rs, which lies beside it, but a judge takes one file");
}

#[test]
fn a_header_is_a_students_only_if_the_folder_is_theirs_alone() {
    let folder = Folder::with_one_test();
    let header = "#include <stdio.h>\nvoid solve(void) { puts(\"5\"); }";
    let source = "#include \"amy.h\"\nint main(void) { solve(); }";
    for name in ["flat/amy.h", "class/amy/amy.h"] {
        folder.write(name, header);
    }
    for name in ["flat/amy.c", "flat/bo.c", "class/amy/a.c", "class/amy/b.c"] {
        folder.write(name, source);
    }
    folder.write("class/bo/a.rs", RIGHT);
    for flag in ["", "--no-sandbox"] {
        let judge = |paths: &str| {
            folder.shell(&format!(
                r#"LEFTOVERS_C=cc "$0" judge {flag} --json --archive one {paths}"#
            ))
        };
        judge("class").exits(0);
        judge("class --student amy").exits(0);
        for paths in ["flat", "flat/bo.c", "flat --student bo"] {
            judge(paths)
                .exits(2)
                .prints("[]")
                .complains("may be a classmate's");
        }
    }
}

#[test]
fn a_faulty_test_is_named_before_judging_and_in_the_sheet() {
    for (name, text) in [
        ("a.out", "6\n"),
        ("a.out", ""),
        ("a.in", "4 0 0 2 0\n1 1 2 7\n"),
    ] {
        let folder = Folder::with_one_test();
        folder.write("a.rs", RIGHT);
        folder.write(&format!("one/{name}"), text);
        let ran = folder.run(&[
            "judge",
            "--archive",
            "one",
            "--csv",
            "s.csv",
            "--report",
            "r.html",
            "a.rs",
        ]);
        let caution = format!("a right program may fail a faulty test: {name}");
        let (before_judging, _) = ran.err.split_once("compiling").unwrap();
        for text in [
            before_judging,
            &folder.text("s.csv"),
            &folder.text("r.html"),
        ] {
            assert!(text.contains(&caution), "{text}");
        }
    }
}

#[test]
fn an_archives_limits_are_in_force_and_what_is_not_followed_stops_the_scoring() {
    let folder = Folder::with_one_test();
    let source = "fn main() { std::hint::black_box(vec![1u8; 100 << 20]); println!(\"5\"); }";
    folder.write("a.rs", source);
    let judge = |archive| folder.run(&["judge", "--archive", archive, "--csv", "s.csv", "a.rs"]);
    judge("one")
        .exits(0)
        .complains("limits: 1000 ms and 256 MiB, from problem.toml");
    folder.write("hydro/testdata/a.in", SAMPLE);
    folder.write("hydro/testdata/a.out", "5\n");
    let configure = |settings: &str| {
        let subtasks = "subtasks: [{score: 100, cases: [{input: a.in, output: a.out}]}]";
        folder.write(
            "hydro/testdata/config.yaml",
            format!("{settings}\n{subtasks}"),
        );
    };
    configure("time: 3s\nmemory: 64m");
    judge("hydro")
        .exits(1)
        .complains("limits: 3000 ms and 64 MiB, from the archive")
        .prints("used over 64 MiB");

    folder.write("a.rs", "fn main() { loop {} }");
    configure("time: 150ms");
    judge("hydro").exits(1).prints("over 150 ms");
    let sheet = folder.text("s.csv");
    configure("filename: leftovers");
    let ran = judge("hydro").exits(2).complains("config.yaml: filename");
    assert!(ran.out.is_empty() && folder.text("s.csv") == sheet);

    folder.edit(
        "one/data.yml",
        "type: min, cases: [a]",
        "type: sum, cases: [a, b]",
    );
    folder.write("one/b.in", SAMPLE);
    folder.write("one/b.out", "5\n");
    judge("one")
        .exits(2)
        .complains("error: one: ")
        .complains("sum");
}

#[test]
fn a_language_gets_the_time_that_its_judge_gives_it() {
    let folder = Folder::with_one_test();
    folder.write("a.py", "");
    folder.write("b.rs", "fn main() { loop {} }");
    // In place of Python, it passes the trial and never ends on an empty source.
    let python = "#!/bin/sh\ncase $* in *--version*|*' -c '*) exit;; esac\n[ -s \"$3\" ] || while :; do :; done\necho 5";
    folder.write_script("bin/python", python);
    let judge = |site: &str| {
        let call = format!("judge --archive one --time-limit 50 --judge {site} a.py b.rs");
        with_setting(&folder, "LEFTOVERS_PYTHON", "bin/python", &call).exits(1)
    };
    judge("syzoj").prints("a.py: TLE on a: used over 50 ms");
    judge("lemon")
        .complains("Python gets 500 ms")
        .prints("a.py: TLE on a: used over 500 ms")
        .prints("b.rs: TLE on a: used over 50 ms");
}

#[test]
fn a_judges_own_ways_are_named_for_the_languages_in_use() {
    let folder = Folder::with_one_test();
    folder.write("a.py", "print(5)");
    let ran = folder
        .run_with_empty_path(&["judge", "--archive", "one", "--judge", "lemon", "a.py"])
        .complains("Python 5 times the memory limit; that is not followed here");
    assert!(!ran.err.contains("Java"), "{}", ran.err);
}

#[test]
fn a_supervisor_that_dies_between_jobs_is_replaced_and_one_that_dies_in_a_job_is_named() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", RIGHT);
    folder.write("b.py", "");
    // The tool asks this for its version after Rust's trial, while the supervisor waits.
    let kill_siblings = r#"#!/bin/sh
        for stat in $(grep -ls "(leftovers) . $PPID " /proc/*/stat); do
            kill -9 $(basename $(dirname $stat)) && echo >> killed
            until grep -q ') Z' $stat || [ $((tries += 1)) -gt 500 ]; do sleep 0.01; done
        done
        exit 1"#;
    folder.write_script("bin/python", kill_siblings);
    let judge = |files: &str| {
        folder.shell(&format!(
        r#"LEFTOVERS_THREADS=1 LEFTOVERS_PYTHON=bin/python "$0" judge --no-sandbox --json --archive one {files}"#
    ))
    };
    assert_eq!(judge("a.rs b.py").json()[0]["score"], 100);
    assert!(folder.path("killed").exists());

    let kill_parent = r#"fn main() {
        let parent = std::os::unix::process::parent_id();
        let _ = std::process::Command::new("sh").args(["-c", &format!("kill -9 {parent}")]).status();
    }"#;
    folder.write("c.rs", kill_parent);
    judge("c.rs")
        .exits(2)
        .complains("error: the process that supervises a run has failed");
}
