//! Tests that a second `judge --csv` loses nothing that a teacher has put into the score sheet.

use super::{RIGHT, WRONG};
use crate::support::*;
use encoding_rs::{BIG5, GBK, WINDOWS_1252};
use rand::{RngExt, SeedableRng};

type Rows = Vec<Vec<String>>;

const SHEET: &str = "scores.csv";

fn class() -> Folder {
    let folder = Folder::with_one_test();
    for (student, source) in [
        ("007", RIGHT),
        ("amy", WRONG),
        ("=bo", RIGHT),
        ("陳小明", RIGHT),
    ] {
        folder.write(&format!("class/{student}/a.rs"), source);
    }
    judge(&folder, "class");
    folder
}

fn try_judge(folder: &Folder, arguments: &str) -> Ran {
    let call = format!("judge --archive one --csv {SHEET} {arguments}");
    folder.run(&call.split(' ').collect::<Vec<_>>())
}

fn judge(folder: &Folder, arguments: &str) -> Ran {
    let ran = try_judge(folder, arguments);
    assert!(matches!(ran.code, Some(0 | 1)), "{ran:?}");
    ran
}

/// Those cells of each row below the headings.
fn columns(folder: &Folder, wanted: &[usize]) -> Vec<String> {
    let cells =
        |row: &Vec<String>| Vec::from_iter(wanted.iter().map(|&column| &*row[column])).join(" ");
    rows(folder)[1..].iter().map(cells).collect()
}

fn rows(folder: &Folder) -> Rows {
    let bytes = folder.read(SHEET);
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(&bytes[..]);
    let cells =
        |record: csv::Result<csv::StringRecord>| record.unwrap().iter().map(String::from).collect();
    reader.into_records().map(cells).collect()
}

fn to_text(rows: &Rows, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

fn row(cells: &str) -> Vec<String> {
    cells.split('|').map(String::from).collect()
}

/// The ways in which spreadsheets save a sheet.
const SAVERS: [fn(&Rows) -> Vec<u8>; 5] = [
    |rows| to_text(rows, b',').into(),
    |rows| format!("sep=;\r\n{}", to_text(rows, b';')).into(),
    |rows| BIG5.encode(&to_text(rows, b',')).0.into(),
    |rows| GBK.encode(&to_text(rows, b';')).0.into(),
    |rows| {
        format!("\u{feff}{}", to_text(rows, b'\t'))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    },
];

fn as_a_spreadsheet_reads_them(mut rows: Rows) -> Rows {
    for cell in rows.iter_mut().flatten() {
        *cell = match cell.as_str() {
            "007" => "7".into(),
            "100" => "100.0".into(),
            other => other.trim_start_matches('\'').into(),
        };
    }
    rows
}

fn copies(folder: &Folder) -> Vec<Vec<u8>> {
    let names = (1..).map(|number| folder.path(&format!("scores.before-{number}.csv")));
    names.map_while(|path| std::fs::read(path).ok()).collect()
}

#[test]
fn a_sheet_that_was_only_saved_again_keeps_its_cells() {
    let folder = class();
    let mut first = rows(&folder);
    first[1][0] = "7".into();
    for save in SAVERS {
        folder.write(SHEET, save(&as_a_spreadsheet_reads_them(rows(&folder))));
        assert!(
            !judge(&folder, "class")
                .complains("no score differs")
                .err
                .contains("row ")
        );
        assert_eq!(rows(&folder), first);
    }
    // Only a guess at the encoding calls for one.
    assert_eq!(copies(&folder).len(), 2);
}

#[test]
fn the_teachers_columns_rows_and_order_stay_however_the_sheet_is_saved() {
    let folder = class();
    let mut edited = rows(&folder);
    edited[1..].reverse();
    for (cells, mark) in edited
        .iter_mut()
        .zip(["Score", "許功蓋", "8,5", "=C3/2", "a\nb"])
    {
        cells.insert(0, mark.into());
        cells.insert(3, format!("{mark}!"));
        cells.push(mark.replace("Score", "Notes"));
    }
    edited.insert(3, row("9|zoe|on paper||100|AC||"));
    edited.insert(0, row("Class 5A; autumn"));
    folder.write("class/amy/a.rs", RIGHT);
    for (index, save) in SAVERS.iter().enumerate() {
        folder.write(SHEET, save(&edited));
        judge(&folder, "class")
            .complains("sheet:\n  amy (class/amy/a.rs): 0 → 100\n")
            .complains("totals of yours under `Score`, `Notes`")
            .complains("row 5 (zoe) is left alone");
        let (updated, mut expected) = (rows(&folder), edited.clone());
        assert!(updated[3][7].contains("[100#"));
        expected[3].splice(4..8, row(&format!("100|AC||{}", updated[3][7])));
        assert_eq!(updated, expected);
        assert_eq!(copies(&folder)[index], save(&edited));
    }
}

#[test]
fn a_roll_is_filled_in_where_it_stands() {
    let folder = Folder::with_one_test();
    for student in ["amy", "b1201", "new", "zed"] {
        folder.write(&format!("class/{student}/a.rs"), RIGHT);
    }
    folder.write(
        SHEET,
        "Student,final\nzed,=D2*0.3\n\nB1201,=D4*0.3,late\namy\nbo\n\n",
    );
    judge(&folder, "class/zed");
    judge(&folder, "class");
    let text = folder.text(SHEET);
    let lines = text.lines().map(|line| line.split(",AC,").next().unwrap());
    assert_eq!(
        Vec::from_iter(lines),
        [
            "\u{feff}Student,final,,file,score,subtask 1,notes,judged on",
            "zed,=D2*0.3,,class/zed/a.rs,100",
            "",
            "B1201,=D4*0.3,late,class/b1201/a.rs,100",
            "amy,,,class/amy/a.rs,100",
            "bo",
            "new,,,class/new/a.rs,100",
            ""
        ]
    );
}

#[test]
fn one_student_or_another_class_changes_no_other_row() {
    let folder = Folder::with_one_test();
    for (student, source) in [("4A/1", WRONG), ("4A/2", WRONG), ("4B/1", RIGHT)] {
        folder.write(&format!("{student}/a.rs"), source);
    }
    for class in ["4A", "4B"] {
        let call = format!("cd {class}; \"$0\" judge --archive ../one --csv ../{SHEET} .");
        folder.shell(&call).complains("wrote");
    }
    assert_eq!(columns(&folder, &[0, 2]), ["1 0", "2 0", "4B/1 100"]);
    folder.shell("rm -r 4A/1 4A/2/a.rs").exits(0);
    folder.write("4A/2/b.rs", RIGHT);
    folder.write("4A/0/a.rs", RIGHT);
    judge(&folder, "4A/2").complains("row 2 (1) is left alone: 4A/1/a.rs is gone");
    let call = format!("\"$0\" judge --archive one --csv {SHEET} \"$PWD/4A/0/a.rs\"");
    folder.shell(&call).exits(0);
    assert_eq!(
        columns(&folder, &[0, 1, 2]),
        [
            "1 4A/1/a.rs 0",
            "2 4A/2/b.rs 100",
            "4B/1 4B/1/a.rs 100",
            "0 4A/0/a.rs 100"
        ]
    );
}

#[test]
fn an_appeal_changes_one_students_rows_and_its_report_names_no_other() {
    let folder = class();
    for student in ["007", "陳小明"] {
        folder.write(&format!("class/{student}/a.rs"), WRONG);
    }
    judge(&folder, "class --student 007 --report appeal.html");
    assert_eq!(columns(&folder, &[2]), ["0", "100", "0", "100"]);
    let report = folder.text("appeal.html");
    assert!(report.contains("007"));
    for other in ["amy", "=bo", "陳"] {
        assert!(!report.contains(other), "{other}");
    }
    let before = folder.tree("");
    try_judge(&folder, "class --student Amy")
        .exits(2)
        .complains("no student `Amy`");
    assert!(folder.tree("") == before);
}

#[test]
fn a_typed_score_or_note_stays_until_it_is_emptied_and_no_score_blanks_none() {
    let folder = class();
    let mut edited = rows(&folder);
    edited[3][1] += " (late)";
    edited[3][2] = "100".into();
    edited[3][4] += " 請補交";
    folder.write(SHEET, to_text(&edited, b','));
    judge(&folder, "class")
        .complains("row 4 (amy) keeps your `100` under `score`; empty the cell to get `0`");
    // It stays the teacher's, though the program gets as much for a while.
    for source in [RIGHT, WRONG] {
        folder.write("class/amy/a.rs", source);
        judge(&folder, "class").complains("請補交` under `notes`");
        assert_eq!(
            [2, 4].map(|column| rows(&folder)[3][column].clone()),
            [&*edited[3][2], &edited[3][4]]
        );
    }
    folder.edit(SHEET, "amy/a.rs (late),100", "amy/a.rs,");
    judge(&folder, "class").complains("no score → 0");

    let before = folder.read(SHEET);
    folder.shell("rm class/007/a.rs").exits(0);
    let ran = folder.run_with_empty_path(&["judge", "--archive", "one", "--csv", SHEET, "class"]);
    ran.exits(2)
        .complains("row 2 (007) keeps its score of 100")
        .complains("row 4 (amy) keeps its score of 0");
    assert_eq!(folder.read(SHEET), before);
}

#[test]
fn a_sheet_without_the_last_column_gains_it_and_keeps_what_was_typed() {
    let folder = class();
    let sheet = "student,file,score,subtask 1,notes,mark\n007,./class/007/a.rs,0,WA,WA on a: no (subtask 1),A\n\
                 amy,class/amy/a.rs,50,WA,WA on a: no (subtask 1) but close,B\n";
    folder.write(SHEET, sheet);
    judge(&folder, "class --student 007 --student amy");
    assert_eq!(rows(&folder)[0][5..], ["mark", "judged on"]);
    assert_eq!(
        columns(&folder, &[2, 4, 5]),
        ["100  A", "50 WA on a: no (subtask 1) but close B"]
    );
}

#[test]
fn rows_that_were_scored_by_other_rules_are_named() {
    let folder = class();
    judge(&folder, "class --student amy --time-limit 900").complains("judge them again: 007, ");
    assert!(!judge(&folder, "class").err.contains("judge them again"));
}

#[test]
fn a_sheet_that_cannot_be_read_or_has_other_tests_is_refused_before_judging() {
    let folder = class();
    let first = folder.read(SHEET);
    let contest = folder
        .text(SHEET)
        .replace("\"archive ", "\"contest 2030-01-01 ");
    for (sheet, message) in [
        (
            [&first, &b"bo,\"oops\r\ncy,,3\r\n"[..]].concat(),
            "line 6: a quote is not closed",
        ),
        ([&first, &b"\xff"[..]].concat(), "bytes that are not UTF-8"),
        (
            b"name,score\namy,3\n".into(),
            "no row has the heading `student`",
        ),
        (
            contest.into(),
            "its scores are from the tests `contest 2030-01-01 ",
        ),
    ] {
        folder.write(SHEET, &sheet);
        let ran = try_judge(&folder, "class").exits(2).complains(message);
        assert!(!ran.err.contains("compiling"), "{}", ran.err);
        assert_eq!(folder.read(SHEET), sheet);
    }
    assert!(copies(&folder).is_empty());
}

#[test]
fn a_few_words_in_another_encoding_keep_their_bytes_and_names_in_one_are_found() {
    let folder = class();
    for (encoding, remark) in [(BIG5, "遲交"), (GBK, "补考"), (WINDOWS_1252, "Hélène")] {
        folder.write(
            SHEET,
            encoding
                .encode(&format!("student,remark\namy,{remark}\n"))
                .0,
        );
        judge(&folder, "class/amy");
        let sheet = folder.read(SHEET);
        assert!(
            encoding
                .decode(&sheet)
                .0
                .contains(&format!("amy,{remark},class/amy/a.rs,0,"))
        );
    }
    folder.write(SHEET, "student,file\n陳?明,class/陳?明/a.rs\n");
    judge(&folder, "class --student 陳小明");
    assert_eq!(columns(&folder, &[0, 2]), ["陳小明 100"]);
    folder.write("class/José/a.rs", RIGHT);
    folder.write(
        SHEET,
        WINDOWS_1252.encode("student;remark\nJOSÉ;très bien\n").0,
    );
    judge(&folder, "class --student José").complains("read as windows-1252");
    assert_eq!(columns(&folder, &[0, 1, 3]), ["JOSÉ très bien 100"]);
}

#[test]
fn no_copy_of_a_sheet_is_taken_for_a_program() {
    let folder = Folder::with_one_test();
    folder.write("flat/amy.rs", RIGHT);
    folder.write(
        "flat/scores.before-1.txt",
        "student,file,score,notes\namy,flat/amy.rs,0,input()\n",
    );
    for paths in ["flat", "flat/*"] {
        judge(&folder, paths);
        assert_eq!(columns(&folder, &[0]), ["amy"]);
    }
}

#[test]
fn runs_at_once_lose_no_update_and_many_empty_rows_stay() {
    let folder = Folder::with_one_test();
    // These make each update long enough to overlap the others.
    let empty_rows = ",,\r\n".repeat(50_000);
    folder.write(SHEET, format!("student\n{empty_rows}"));
    let students = ["amy", "bo", "cy", "di"];
    std::thread::scope(|scope| {
        for student in students {
            folder.write(&format!("{student}.rs"), RIGHT);
            let call = ["judge", "--archive", "one", "--csv", SHEET];
            let folder = &folder;
            scope.spawn(move || {
                folder.run_with_empty_path(&[&call[..], &[&format!("{student}.rs")]].concat())
            });
        }
    });
    let sheet = folder.text(SHEET);
    assert!(
        students
            .iter()
            .all(|name| sheet.contains(&format!("\n{name},")))
    );
    assert!(folder.read(SHEET).ends_with(empty_rows.as_bytes()));
}

/// What a teacher does to a sheet between runs. `typed` is new text.
fn edit_at_random(sheet: &mut Rows, typed: &str, below: &mut impl FnMut(usize) -> usize) {
    let width = sheet[0].len();
    let [line, other] = [(); 2].map(|()| 1 + below(sheet.len() - 1));
    let column = below(width);
    match below(4) {
        0 => {
            for cells in sheet.iter_mut() {
                cells.insert(column, String::new());
            }
            sheet[line][column] = typed.into();
        }
        1 => {
            sheet.insert(line, vec![String::new(); width]);
            sheet[line][column] = typed.into();
        }
        2 => sheet[line][column] = typed.into(),
        _ => sheet[line][column] += typed,
    }
    sheet.swap(line, other);
}

#[test]
fn after_any_edits_and_runs_the_sheet_itself_has_each_typed_cell_and_name_in_its_place() {
    const STUDENTS: [&str; 6] = ["007", "7", "amy", "=bo", "陳小明", "4B/7"];
    for seed in 0..3 {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mut below = |end: usize| rng.random_range(0..end);
        let folder = class();
        folder.write("class/di/a.rs", RIGHT);
        for step in 0..20 {
            let mut before = rows(&folder);
            edit_at_random(&mut before, &format!("typed-{step}"), &mut below);
            let before = as_a_spreadsheet_reads_them(before);
            folder.write(SHEET, SAVERS[[0, 1, 4][below(3)]](&before));

            let [student, leaver] = [(); 2].map(|()| STUDENTS[below(STUDENTS.len())]);
            let _ = std::fs::remove_dir_all(folder.path(&format!("class/{leaver}")));
            folder.write(
                &format!("class/{student}/{}.rs", below(2)),
                [RIGHT, WRONG][below(2)],
            );
            let paths = [
                "./class".into(),
                format!("class/{student}"),
                format!("class --student {student}"),
            ];
            judge(&folder, &paths[below(3)]);

            let after = as_a_spreadsheet_reads_them(rows(&folder));
            assert_eq!(after[0], before[0], "seed {seed}, step {step}");
            for (line, cells) in before.iter().enumerate() {
                for (column, (cell, heading)) in cells.iter().zip(&before[0]).enumerate() {
                    let now = &after[line][column];
                    let is_fixed =
                        cell.contains("typed-") || heading == "student" || heading.is_empty();
                    let is_blanked = heading == "score" && !cell.is_empty() && now.is_empty();
                    assert!(
                        now == cell || !is_fixed && !is_blanked,
                        "seed {seed}, step {step}: {cell} became {now}"
                    );
                }
            }
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_disk_that_refuses_chmod_holds_a_sheet() {
    let folder = class();
    folder.write(
        "refuse.rs",
        "#[no_mangle] pub extern \"C\" fn fchmod(_: i32, _: u32) -> i32 { -1 }",
    );
    folder
        .shell("rustc --crate-type cdylib -o refuse.so refuse.rs")
        .exits(0);
    folder.write("class/amy/a.rs", RIGHT);
    let call = format!("LD_PRELOAD=./refuse.so \"$0\" judge --archive one --csv {SHEET} class");
    folder
        .shell(&call)
        .exits(0)
        .complains("kept as scores.before-1.csv");
    assert_eq!(columns(&folder, &[2]), ["100"; 4]);
}

#[test]
fn a_cause_takes_one_line_of_the_notes_and_another_time_limit_is_named_everywhere() {
    let folder = Folder::with_one_test();
    folder.write("class/amy.rs", "fn main() { panic!(\"no boxes\") }");
    folder.write("class/bo.rs", "fn main() { oops; oops }");
    judge(&folder, "class --time-limit 2500 --report r.html")
        .complains("limits: 2500 ms from --time-limit, and 256 MiB from problem.toml");
    let lenient = "the time limit is 2500 ms by --time-limit, in place of 1000 ms";
    let notes: Vec<_> = rows(&folder)
        .into_iter()
        .map(|cells| cells[4].clone())
        .collect();
    assert_eq!(
        notes[1],
        format!("RE on a: exit code 101 (subtask 1): no boxes\n{lenient}")
    );
    assert_eq!(
        notes[2],
        "CE: error[E0425]: cannot find value `oops` in this scope"
    );
    let report = folder.text("r.html");
    assert!(report.contains(lenient) && report.contains("panicked at"));

    folder.write("a.rs", "fn main() { loop {} }");
    judge(&folder, "a.rs --time-limit 50").prints("used over 50 ms");
}

#[test]
fn a_teachers_own_student_column_stays() {
    let folder = class();
    let mut edited = rows(&folder);
    for (cells, name) in edited
        .iter_mut()
        .zip(["student", "Bond", "Bo", "Amy Chen", "=D5+5"])
    {
        cells.insert(0, name.into());
    }
    folder.write(SHEET, to_text(&edited, b','));
    folder.write("class/zed/a.rs", RIGHT);
    judge(&folder, "class");
    assert_eq!(rows(&folder)[..5], edited);
    assert_eq!(rows(&folder)[5][..2], ["", "zed"]);
}
