//! Tests that `judge` gives every student of a class one row of scores, under the right name.

use super::RIGHT;
use crate::support::*;

/// A name that ends in a slash is an empty folder. Every file holds a right program.
fn class(names: &str) -> Folder {
    let folder = Folder::with_one_test();
    for name in names.split_whitespace() {
        if name.ends_with('/') {
            std::fs::create_dir_all(folder.path(name)).unwrap()
        } else {
            folder.write(name, RIGHT)
        }
    }
    folder
}

/// The sheet's students, with no compiler, which the names do not need.
fn students(folder: &Folder, paths: &str) -> String {
    let _ = std::fs::remove_file(folder.path("scores.csv"));
    let options = "judge --archive one --csv scores.csv".split(' ');
    let arguments: Vec<&str> = options.chain(paths.split(' ')).collect();
    folder
        .run_with_empty_path(&arguments)
        .complains("wrote scores.csv");
    let sheet = String::from_utf8(folder.read("scores.csv")).unwrap();
    let rows = sheet.split_terminator("\r\n").skip(1);
    let students: Vec<&str> = rows.map(|row| row.split(',').next().unwrap()).collect();
    students.join(" ")
}

#[test]
fn the_student_is_what_tells_the_paths_apart() {
    for (files, paths, expected) in [
        ("c/amy/a.rs c/bo/src/x/a.rs c/cy/", "c", "amy bo cy"),
        ("c/amy/hw/hw/a.rs c/1/1/a.rs", "c", "1/1 amy/hw"),
        ("c/amy/a.rs c/amy/b.rs c/amy/c.rs", "c", "amy amy amy"),
        ("c/4A/amy/a.rs", "c", "4A/amy"),
        (
            "c/4A/amy/a.rs c/4B/bo/a.rs c/4B/cy/",
            "c",
            "4A/amy 4B/bo 4B/cy",
        ),
        (
            "c/4A/amy/a.rs c/4B/bo/a.rs c/4B/cy/",
            "c/4A c/4B",
            "4A/amy 4B/bo 4B/cy",
        ),
        ("c/4A/amy/a.rs c/4A/bo/a.rs c/4B/", "c/*", "4A/amy 4A/bo 4B"),
        ("c/amy/a.rs c/amy/b.rs", "c/", "amy amy"),
        (
            "c/amy/a.rs c/amy/b.rs c/amy/c.rs c/bo/",
            "c",
            "amy amy amy bo",
        ),
        ("c/amy/a.rs c/bo/b.rs", "c/amy/a.rs c/bo/b.rs", "amy bo"),
        ("c/amy/a.rs c/bo/b.rs c/bo/b.md", "c/*/?.rs", "amy bo"),
        ("c/amy/src/a.rs c/bo/src/a.rs", "c/*/src/a.rs", "amy bo"),
        (
            "c/amy/src/a.rs c/bo/a.rs c/cy/ c/README.md",
            "c/*",
            "amy bo cy",
        ),
        ("amy.rs bo.v2.rs", "*.rs", "amy bo.v2"),
        ("c/amy.rs c/bo.rs c/bo.log c/cy.md c/1.in", "c", "amy bo cy"),
        ("c/amy/a.rs c/bo/a.rs c/notes.md c/.git/a.rs", "c", "amy bo"),
        ("c/amy/a.rs c/bo.rs c/cy.tar.gz", "c", "amy bo cy"),
        ("c/c/amy/a.rs c/c/bo/a.rs c/c/cy/", "c", "amy bo cy"),
        ("c/c/amy.rs", "c", "amy"),
        (
            "l/l.cdf l/data/l/1.in l/source/amy/l.rs l/source/bo/",
            "l",
            "amy bo",
        ),
        (
            "A/amy/a.rs A/bo/a.rs B/cy/a.rs B/di/a.rs",
            "A B",
            "A/amy A/bo B/cy B/di",
        ),
        (
            "A/1/a.rs A/2/a.rs B/1/a.rs B/2/a.rs",
            "A B",
            "A/1 A/2 B/1 B/2",
        ),
        (
            "c/10/a.rs c/2/a.rs c/1/ c/Bo/a.rs c/amy/a.rs c/cy/",
            "c",
            "1 2 10 amy Bo cy",
        ),
        ("s10.rs s9.rs S1.rs", "s10.rs s9.rs S1.rs", "S1 s9 s10"),
    ] {
        assert_eq!(students(&class(files), paths), expected, "{files}");
    }
}

#[test]
fn a_student_with_no_score_has_a_row_with_the_reason() {
    let folder = class("c/amy/a.rs c/amy/a.zip c/bo/deep/ c/di/work.zip elsewhere/a.rs");
    std::os::unix::fs::symlink("../elsewhere", folder.path("c/cy")).unwrap();
    let judge = |path| folder.run(&["judge", "--archive", "one", "--csv", "scores.csv", path]);
    judge("c")
        .exits(2)
        .complains("c/cy was left out; c/di was left out");
    assert_eq!(
        folder
            .text("scores.csv")
            .lines()
            .skip(1)
            .map(|row| row.split(",\"archive ").next().unwrap())
            .collect::<Vec<_>>(),
        [
            "amy,c/amy/a.rs,100,AC,",
            "bo,c/bo,,,left out: c/bo holds no file",
            "cy,c/cy,,,\"left out: c/cy is a link, which is followed only if given by name\"",
            "di,c/di,,,\"left out: c/di/work.zip is an archive; unpack it first\"",
        ]
    );
    judge("c/cy").exits(0);
    judge("c/di/work.zip").exits(2).complains("unpack it first");
}

#[test]
fn backups_and_libraries_are_left_out_in_one_line() {
    let folder = class(
        "c/amy/a.rs c/amy/a.rs~ c/amy/a.rs.bak c/amy/#a.rs# c/amy/README c/amy/readme.txt \
         c/amy/build/CMakeFiles/id.c c/amy/env/pyvenv.cfg c/amy/env/lib/six.py c/amy/env/bin/pip \
         c/bo/a.rs c/bo/pyvenv.cfg c/bo/Lib/six.py c/venv/pyvenv.cfg c/venv/lib/six.py",
    );
    let ran = folder
        .run(&["judge", "--archive", "one", "--json", "c"])
        .exits(0);
    assert_eq!(ran.json().as_array().unwrap().len(), 2);
    assert_eq!(ran.err.matches("left out").count(), 1, "{}", ran.err);
    ran.complains("c/amy/a.rs~, ").complains("c/amy/env/lib, ");
    assert_eq!(students(&folder, "c"), "amy bo");
    // One that is asked for alone is judged.
    folder
        .run(&["judge", "--archive", "one", "c/amy/a.rs.bak"])
        .exits(0);
}

#[test]
fn a_student_may_be_chosen_by_any_part_of_the_name_that_no_other_has() {
    let folder = class("c/4A/1/a.rs c/4A/amy/a.rs c/4B/1/a.rs");
    assert_eq!(
        students(&folder, "c --student amy --student 4B/1"),
        "4A/amy 4B/1"
    );
    let ran = folder.run(&["judge", "--archive", "one", "c", "--student", "1"]);
    ran.exits(2).complains("`1` may be any of 4A/1, 4B/1");
}

#[test]
fn the_names_of_all_folders_are_decoded_together() {
    use std::os::unix::ffi::OsStrExt;
    let folder = class("");
    for name in ["c/A/林", "c/B/陳小明", "c/B/王志豪", "c/B/張雅婷"] {
        let name = encoding_rs::BIG5.encode(name).0;
        let student = folder.path("").join(std::ffi::OsStr::from_bytes(&name));
        std::fs::create_dir_all(&student).unwrap();
        std::fs::write(student.join("a.rs"), RIGHT).unwrap();
    }
    assert!(students(&folder, "c/A c/B").starts_with("A/林 B/"));
}
