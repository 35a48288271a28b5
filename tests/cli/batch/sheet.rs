//! Tests that a second `judge --csv` loses nothing that a teacher has put into the score sheet.

use super::{RIGHT, WRONG};
use crate::support::*;
use encoding_rs::{BIG5, GBK};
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

fn judge(folder: &Folder, arguments: &str) -> Ran {
    let call = format!("judge --archive one --csv {SHEET} {arguments}");
    let ran = folder.run(&call.split(' ').collect::<Vec<_>>());
    assert!(matches!(ran.code, Some(0 | 1)), "{ran:?}");
    ran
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
fn a_sheet_that_was_only_saved_again_gets_its_bytes_back_and_no_copy() {
    let folder = class();
    let first = folder.read(SHEET);
    for save in SAVERS {
        folder.write(SHEET, save(&as_a_spreadsheet_reads_them(rows(&folder))));
        judge(&folder, "class").complains("no score differs");
        assert_eq!(folder.read(SHEET), first);
    }
    assert!(copies(&folder).is_empty());
}

#[test]
fn the_teachers_columns_rows_and_order_stay_however_the_sheet_is_saved() {
    let folder = class();
    let mut edited = rows(&folder);
    edited[1..].reverse();
    for (cells, mark) in edited
        .iter_mut()
        .zip(["Score", "許功蓋", "=C3/2", "8,5", "a\nb"])
    {
        cells.insert(0, mark.into());
        cells.insert(3, format!("{mark}!"));
        cells.push(mark.replace("Score", "Notes"));
    }
    edited.insert(3, row("9|zoe|on paper||100|AC||"));
    edited.insert(0, row("Class 5A; autumn"));
    folder.write("class/amy/a.rs", RIGHT);
    let mut expected = edited.clone();
    let amy = expected
        .iter_mut()
        .find(|cells| cells.contains(&"amy".into()))
        .unwrap();
    amy.splice(4..7, row("100|AC|"));
    let mut saved = as_a_spreadsheet_reads_them(edited);
    saved[4][4] = "100".into();
    for (index, save) in SAVERS.iter().enumerate() {
        folder.write(SHEET, save(&saved));
        let ran = judge(&folder, "class").complains(&format!(
            "sheet:\n  amy (class/amy/a.rs): 0 → 100\nthe earlier sheet is kept as scores.before-{}.csv",
            index + 1
        ));
        assert_eq!(rows(&folder), expected, "{}", ran.err);
        assert_eq!(copies(&folder)[index], save(&saved));
    }
}

#[test]
fn an_unedited_sheet_ends_up_as_after_a_first_run_and_no_change_is_invented() {
    let folder = class();
    folder.write("class/amy/b.rs", RIGHT);
    judge(&folder, "class")
        .complains("amy has 2 programs")
        .complains("The folder class/amy was read as one student's");
    assert_eq!(
        folder
            .text(SHEET)
            .matches("this student has 2 programs")
            .count(),
        2
    );
    folder.shell("mv class/amy/a.rs class/amy/z.rs").exits(0);
    judge(&folder, "./class").complains("no score differs");

    let same_as_a_first_run = || {
        judge(&folder, "class");
        let updated = folder.text(SHEET);
        std::fs::remove_file(folder.path(SHEET)).unwrap();
        judge(&folder, "class");
        assert_eq!(updated, folder.text(SHEET));
    };
    folder.shell("mv class/007 class/ben").exits(0);
    same_as_a_first_run();
    let (one, two) = (
        "{score: 100,",
        "{score: 60, type: min, cases: [a]}, {score: 40,",
    );
    for (from, to) in [(one, two), (two, one)] {
        folder.edit("one/data.yml", from, to);
        same_as_a_first_run();
    }
}

#[test]
fn an_appeal_changes_one_students_rows_and_its_report_names_no_other() {
    let folder = class();
    folder.write("class/7/a.rs", WRONG);
    folder.write("class/cy/notes.doc", "");
    judge(&folder, "class");
    let mut expected = as_a_spreadsheet_reads_them(rows(&folder));
    folder.write(SHEET, to_text(&expected, b','));
    for student in ["7", "amy", "陳小明"] {
        folder.write(
            &format!("class/{student}/a.rs"),
            "fn main() { println!(\"5 \"); }",
        );
    }
    judge(
        &folder,
        "class --student 7 --student amy --report appeal.html",
    );
    for cells in expected
        .iter_mut()
        .filter(|cells| ["class/7/a.rs", "class/amy/a.rs"].contains(&&*cells[1]))
    {
        cells.splice(2.., row("100|AC|"));
    }
    assert_eq!(rows(&folder), expected);
    let report = folder.text("appeal.html");
    assert!(report.contains("amy"));
    for other in ["007", "=bo", "cy&#x2f;", "陳"] {
        assert!(!report.contains(other), "{other}");
    }
    let before = folder.tree("");
    let unknown = [
        "judge",
        "--archive",
        "one",
        "--csv",
        SHEET,
        "class",
        "--student",
        "Amy",
    ];
    folder.run(&unknown).exits(2).complains("no student `Amy`");
    assert!(folder.tree("") == before);

    judge(&folder, "class/amy")
        .complains("kept as scores.before-2.csv")
        .complains("not in this run, so only that copy has their rows now: 007, 7, ")
        .complains("--student NAME");
    assert_eq!(copies(&folder)[1], before[SHEET]);
}

#[test]
fn marks_follow_a_student_whose_row_is_new_or_whose_name_big5_cannot_spell() {
    let folder = class();
    folder.write("class/王𠮷/a.rs", RIGHT);
    folder.write("class/amy/b.rs", RIGHT);
    let sheet = "student,file,score,subtask 1,mark\n陳小明,,,,A\n王?,class/王?/a.rs,100,AC,B\n\
                 amy,class/amy/old.rs,0,CE,C\namy,class/amy/a.rs,0,WA,\namy,class/amy/b.rs,100,AC,\n007,,50,,D\n";
    folder.write(SHEET, BIG5.encode(sheet).0);
    judge(&folder, "class")
        .complains("a row that you typed, and a spreadsheet's VLOOKUP takes the first: 007");
    let marks = rows(&folder)
        .into_iter()
        .map(|cells| format!("{} {} {}", cells[0], cells[2], cells[5]));
    assert_eq!(
        marks.skip(1).collect::<Vec<_>>(),
        [
            "陳小明 100 A",
            "王𠮷 100 B",
            "amy 0 C",
            "amy 100 ",
            "007 100 ",
            "'=bo 100 ",
            "007 50 D"
        ]
    );
}

#[test]
fn a_sheet_that_cannot_be_read_for_certain_is_kept_and_no_copy_is_taken_for_a_program() {
    let folder = class();
    let start = b"student,file,score,notes\r\namy,class/amy/a.rs,0,input()\r\nbo,";
    for (index, (end, message)) in [
        (&b"\"oops\r\ncy,,3\r\n"[..], "line 3: a quote is not closed"),
        (b"\xff\xff", "not in UTF-8, UTF-16, Big5 or GBK"),
        (&BIG5.encode("很好").0, "read as Big5; check"),
    ]
    .into_iter()
    .enumerate()
    {
        let sheet = [start, end].concat();
        folder.write(SHEET, &sheet);
        judge(&folder, "class").complains(message);
        assert_eq!(copies(&folder)[index], sheet);
    }
    folder.write("flat/amy.rs", RIGHT);
    folder.write("flat/scores.before-1.txt", start);
    for paths in ["flat", "flat/*"] {
        assert_eq!(
            judge(&folder, &format!("--json {paths}"))
                .json()
                .as_array()
                .unwrap()
                .len(),
            1
        );
        assert!(!folder.text(SHEET).contains("before"));
    }
}

#[test]
fn each_typed_cell_is_in_the_sheet_or_a_copy_after_any_edits_and_runs() {
    const STUDENTS: [&str; 5] = ["007", "7", "amy", "=bo", "陳小明"];
    for seed in 0..3 {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mut below = |end: usize| rng.random_range(0..end);
        let folder = class();
        let mut typed = Vec::new();
        for step in 0..20 {
            let mut edited = rows(&folder);
            let [line, other] = [(); 2].map(|()| 1 + below(edited.len() - 1));
            let (column, cell) = (below(edited[0].len()), format!("typed-{step}-"));
            match below(4) {
                0 => {
                    for cells in &mut edited {
                        cells.insert(column, String::new());
                    }
                    edited[line][column] = cell.clone();
                }
                1 => {
                    edited.insert(line, vec![String::new(); edited[0].len()]);
                    edited[line][column] = cell.clone();
                }
                _ => edited[line][column] += &cell,
            }
            typed.push(cell);
            edited.swap(line, other);
            folder.write(
                SHEET,
                SAVERS[below(4)](&as_a_spreadsheet_reads_them(edited)),
            );

            let student = STUDENTS[below(STUDENTS.len())];
            if below(2) == 0 {
                let _ = std::fs::remove_dir_all(
                    folder.path(&format!("class/{}", STUDENTS[below(STUDENTS.len())])),
                );
            }
            folder.write(&format!("class/{student}/{}.rs", below(2)), RIGHT);
            folder.write("class/di/a.rs", RIGHT);
            let paths = [
                "class".into(),
                "./class".into(),
                format!("class/{student}"),
                format!("class --student {student}"),
            ];
            // With no compiler nobody is scored, which is quick, and each row is still written.
            let call = format!("judge --archive one --csv {SHEET} {}", paths[below(4)]);
            folder
                .run_with_empty_path(&call.split(' ').collect::<Vec<_>>())
                .complains("wrote scores.csv");
            let kept = [copies(&folder).concat(), folder.read(SHEET)].concat();
            let kept = String::from_utf8_lossy(&kept);
            for cell in &typed {
                assert!(
                    kept.contains(cell),
                    "seed {seed}, step {step}: {cell} is lost"
                );
            }
        }
    }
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
fn a_teachers_own_student_column_stays_and_a_moved_formula_is_pointed_out() {
    let folder = class();
    let mut edited = rows(&folder);
    for (cells, name) in edited
        .iter_mut()
        .zip(["student", "Bond", "Bo", "Amy Chen", "=D5+5"])
    {
        cells.insert(0, name.into());
    }
    folder.write(SHEET, to_text(&edited, b','));
    assert!(!judge(&folder, "class").err.contains("formulas"));
    assert_eq!(rows(&folder), edited);
    folder.write("class/amy/b.rs", RIGHT);
    judge(&folder, "class").complains("check the cells that your formulas refer to");
    folder.shell("rm class/amy/a.rs").exits(0);
    judge(&folder, "class").complains("a.rs): 0 → not listed, but class/amy/b.rs has 100");
}
