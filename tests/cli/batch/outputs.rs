//! Tests that `judge --csv` and `--report` overwrite no unrelated file, and lose no score if they fail.

use super::{RIGHT, WRONG};
use crate::support::*;

#[test]
fn only_a_file_of_the_options_own_kind_is_replaced() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", RIGHT);
    folder.write("b.rs", RIGHT);
    folder.write("empty.c", "");
    folder.write("grades.csv", "name,mark\n");
    folder.write("index.html", "<!DOCTYPE html><title>Class</title>");
    std::os::unix::fs::symlink("a.rs", folder.path("link.csv")).unwrap();
    let before = folder.tree("");
    let judge =
        |options: &[&str]| folder.run(&[&["judge", "--archive", "one", "b.rs"], options].concat());
    for name in [
        "a.rs",
        "b.rs",
        "empty.c",
        "one/a.in",
        "grades.csv",
        "index.html",
        "link.csv",
    ] {
        let by_verify = folder.run(&["verify", "--report", name]);
        for ran in [
            judge(&["--csv", name]),
            judge(&["--report", name]),
            by_verify,
        ] {
            let ran = ran.exits(2).complains(&format!("{name} is no "));
            assert!(!ran.err.contains("compiling"), "{}", ran.err);
        }
    }
    judge(&["--csv", "both", "--report", "./both"])
        .exits(2)
        .complains("the same file");
    assert_eq!(folder.tree(""), before);

    folder.write("tmp.Xy12", "");
    for _ in 0..2 {
        judge(&["--csv", "tmp.Xy12", "--report", "new/page.html"]).exits(0);
    }
    judge(&["--csv", "new/page.html"]).exits(2);
    let resaved = "\u{feff}\"student\";\"file\";\"score\";\"subtask 1\"\r\n".encode_utf16();
    folder.write(
        "excel.csv",
        resaved.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    judge(&["--csv", "excel.csv"]).exits(0);
    assert!(folder.text("excel.csv").contains("b.rs,100"));
}

#[test]
fn a_sheet_that_cannot_be_written_is_refused_before_any_work() {
    let folder = Folder::with_one_test();
    folder.write("a.rs", RIGHT);
    folder.write("locked.csv", "student,file,score,notes\n");
    folder.shell("chmod a-w locked.csv").exits(0);
    for name in ["locked.csv", "one", "a.rs/scores.csv"] {
        let ran = folder.run(&["judge", "--archive", "one", "--csv", name, "a.rs"]);
        let ran = ran.exits(2).complains(&format!("cannot write {name}"));
        assert!(!ran.err.contains("compiling"), "{}", ran.err);
    }
}

#[test]
fn results_are_kept_if_the_sheets_name_is_taken_during_the_run() {
    let folder = Folder::with_one_test();
    let sheet = folder.path("scores.csv");
    let source =
        format!("fn main() {{ std::fs::create_dir({sheet:?}).unwrap(); println!(\"5\"); }}");
    folder.write("a.rs", source);
    let options = [
        "--csv",
        "scores.csv",
        "--report",
        "page.html",
        "--no-sandbox",
    ];
    let ran = folder.run(&[&["judge", "--archive", "one", "a.rs"], &options[..]].concat());
    let ran = ran.exits(2).prints("100").complains("wrote page.html");
    let (_, kept) = ran.err.split_once("The score sheet is in ").unwrap();
    assert!(folder.text(kept.trim()).contains("a.rs,100,AC"));
}

#[test]
fn the_report_gives_the_scores_first_and_then_each_students_messages() {
    let folder = Folder::with_one_test();
    folder.write("class/10/a.rs", RIGHT);
    folder.write("class/9/a.rs", "fn main() { oops }");
    folder.write("class/11/notes.doc", "");
    folder
        .run(&[
            "judge",
            "--archive",
            "one",
            "--report",
            "page.html",
            "class",
        ])
        .exits(1);
    let page = folder.text("page.html");
    let parts = [
        ">9</a></th><td class=\"number score\">0<",
        ">10</th><td class=\"number score\">100<",
        ">11</a>",
        "<h3",
        "<pre>error",
    ];
    let places = parts.map(|part| page.find(part).unwrap_or_else(|| panic!("{part}: {page}")));
    assert!(places.is_sorted(), "{page}");
}

#[test]
fn the_report_shows_the_first_line_of_a_long_input_and_never_a_seed() {
    let folder = Folder::with_small_package();
    write_reference_plus(&folder, "a.rs", "n / 10_000");
    folder.write("b.rs", folder.read("a.rs"));
    let call = "judge --core --seed 8172635401 --report r.html a.rs b.rs";
    folder.run(&call.split(' ').collect::<Vec<_>>()).exits(1);
    let page = folder.text("r.html");
    let (_, test) = page.split_once("generate --test ").unwrap();
    let (test, _) = test.split_once(" --seed SEED").unwrap();
    let input = folder
        .run(&["generate", "--test", test, "--seed", "8172635401"])
        .exits(0)
        .out;
    assert!(
        page.contains(&format!(">{}\n…</pre>", input.lines().next().unwrap())),
        "{page}"
    );
    assert!(page.contains(&format!("Test {test} cost subtask 5.")) && !page.contains("8172635401"));
}

#[test]
fn a_report_replaces_neither_an_edited_one_nor_one_with_more_students() {
    let folder = Folder::with_one_test();
    for student in ["A/amy", "A/bo", "A/cy's", "B/di", "B/ed"] {
        folder.write(&format!("{student}/a.rs"), WRONG);
    }
    let judge = |rest: &str| {
        let call = format!("judge --archive one --report {rest}");
        folder.run(&call.split(' ').collect::<Vec<_>>())
    };
    judge("r.html A").exits(1);
    let page = folder.text("r.html");
    for paths in ["A --student amy", "A/amy", "A/amy A/bo", "B"] {
        let ran = judge(&format!("r.html {paths}"))
            .exits(2)
            .complains("A/cy's/a.rs");
        assert!(!ran.err.contains("compiling"), "{}", ran.err);
    }
    assert_eq!(folder.text("r.html"), page);
    folder.shell("rm -r A/bo").exits(0);
    judge("r.html ./A").exits(1);

    for student in ["bo", "amy"] {
        folder.write("A/bo/a.rs", WRONG);
        judge(&format!("one.html A --student {student}")).exits(1);
    }
    let way = "in the archive.";
    assert!(page.contains(way) && !folder.text("one.html").contains(way));

    for edited in [
        page.replace("<h2>Scores", "<h2>Marks"),
        format!("{page}<p>Well done"),
    ] {
        folder.write("r.html", &edited);
        judge("r.html A").exits(2).complains("r.html was edited");
        assert_eq!(folder.text("r.html"), edited);
    }
    // A released report has no checksum.
    folder.write("r.html", page.split("<!-- ").next().unwrap());
    judge("r.html A/amy").exits(2);
    judge("r.html A").exits(1);
}
