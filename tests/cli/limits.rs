//! Tests that endless or oversized files, and folders that cannot be written, end in a clear error.

use crate::support::*;
use std::io::Write;
use std::process::Stdio;

const MEMORY_CAP: &str = "ulimit -v 262144";

#[test]
fn endless_streams_are_refused_under_a_memory_cap() {
    let folder = Folder::with_package();
    folder.write("five", "5\n");
    for (line, message) in [
        (r#""$0" validate < /dev/zero"#, "NUL"),
        (r#""$0" solve /dev/zero"#, "NUL"),
        (r#"yes 1 | "$0" solve"#, "too many dishes"),
        (r#"yes '' | "$0" solve"#, "within the limit of 64 MiB"),
        (r#"yes 9 | tr -d '\n' | "$0" validate --fix"#, "and more"),
        (
            r#"(echo 100000000000 0 0 0 0; yes 1) | "$0" solve"#,
            "found `100000000000`",
        ),
    ] {
        folder
            .shell(&format!("{MEMORY_CAP}; {line}"))
            .exits(1)
            .complains(message);
    }
    folder
        .shell(&format!(r#"{MEMORY_CAP}; "$0" check five /dev/zero five"#))
        .exits(1)
        .prints("over the limit");
}

/// Sets the unpacked size that a zip declares for each of its files.
fn declare_size(folder: &Folder, name: &str, size: u32) {
    let mut zip = folder.read(name);
    for at in 0..zip.len() - 28 {
        if zip[at..].starts_with(b"PK\x01\x02") {
            zip[at + 24..at + 28].copy_from_slice(&size.to_le_bytes());
        }
    }
    folder.write(name, zip);
}

#[test]
fn an_archive_that_unpacks_to_gigabytes_is_refused() {
    let folder = Folder::with_package();
    let validate = || {
        folder
            .shell(&format!(r#"{MEMORY_CAP}; "$0" validate big.zip"#))
            .exits(1)
    };
    folder.zip(
        "big.zip",
        (0..100).map(|number| (format!("{number}.in"), vec![b'1'; 1000])),
    );
    declare_size(&folder, "big.zip", 3 << 30);
    validate().complains("over the limit of 64 MiB");
    declare_size(&folder, "big.zip", 60 << 20);
    validate().complains("over the limit of 512 MiB");
    // A size that understates the contents does not get them unpacked.
    declare_size(&folder, "big.zip", 10);
    validate().complains("0.in");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with_small_package();
    for arguments in [
        &["generate", "--subtask", "5"][..],
        &["generate", "--list"],
        &["completions", "bash"],
        &["build", "--update-lock"],
    ] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        drop(reader);
        // A process that another test is starting may hold a copy of the reader for a moment.
        while writer.write_all(b"\n").is_ok() {}
        // A build has done its work by then, and one that fails must have changed nothing.
        let code = if arguments[0] == "build" { 0 } else { 2 };
        let ran = run(folder.command(BINARY).args(arguments).stdout(writer)).exits(code);
        assert!(!ran.err.contains("error"), "{}", ran.err);
    }
    folder.run(&["validate", &archive("syzoj")]).exits(0);
}

#[test]
fn a_write_that_fails_leaves_no_partial_archive() {
    let folder = Folder::with_small_package();
    folder.write("file", "");
    folder
        .run(&["build", "--out", "file/dist"])
        .exits(2)
        .complains("cannot write");
    folder
        .shell(r#""$0" generate --subtask 1 > /dev/full"#)
        .exits(2)
        .complains("No space left");

    // A limit on the size of a file stands in for a full disk. Each test fits, but not the zip.
    let on_a_full_disk = || {
        folder
            .shell(r#"ulimit -f 60; PATH= "$0" build --seed 1 --format domjudge"#)
            .exits(2)
            .complains(".zip: File too large")
    };
    on_a_full_disk();
    assert!(!folder.path("dist").exists());
    folder.run(&["build", "--update-lock"]).exits(0);
    let built = folder.tree("dist");
    on_a_full_disk();
    assert!(folder.tree("dist") == built);
}

#[test]
fn an_interrupted_build_leaves_the_previous_output_whole() {
    use nix::sys::signal::{Signal, kill};
    let folder = Folder::built_for_syzoj();
    let built = folder.tree("dist");
    let statement = folder.path("statement/statement.zh-TW.md");
    let text = std::fs::read(&statement).unwrap();
    // The build waits at this pipe with all its tests staged, so the signal always lands midway.
    std::fs::remove_file(&statement).unwrap();
    folder.shell("mkfifo statement/statement.zh-TW.md").exits(0);
    for signal in [Signal::SIGKILL, Signal::SIGINT] {
        let mut command = folder.command(BINARY);
        let mut child = command
            .args(["build", "--seed", "1"])
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut pipe = std::fs::File::options()
            .write(true)
            .open(&statement)
            .unwrap();
        kill(nix::unistd::Pid::from_raw(child.id() as i32), signal).unwrap();
        if signal == Signal::SIGINT {
            std::fs::remove_file(&statement).unwrap();
            std::fs::write(&statement, &text).unwrap();
            pipe.write_all(&text).unwrap();
        }
        drop(pipe);
        assert_eq!(
            child.wait().unwrap().code(),
            (signal == Signal::SIGINT).then_some(130)
        );
        let now = folder.tree("dist");
        assert!(built.iter().all(|(name, bytes)| now[name] == *bytes));
    }
    assert!(
        folder.tree("dist") == built,
        "the staging folder of the killed build is gone too"
    );
}

#[test]
fn a_configuration_that_is_nested_too_deeply_is_refused() {
    let folder = Folder::with_one_test();
    let config = folder.text("one/data.yml");
    for opening in ["[", "{a: ", "[']', ", "[ # ]\n"] {
        folder.write(
            "one/data.yml",
            format!("{config}\nx: {}", opening.repeat(200_000)),
        );
        let ran = folder.run(&["validate", "one"]).exits(1);
        ran.complains("nested more than 100 deep");
    }
    let balanced = "\n- ['[a]', it's, {b: c}] # [d]".repeat(200);
    folder.write("one/data.yml", format!("{config}\nx:{balanced}"));
    folder.run(&["validate", "one"]).exits(0);
}
