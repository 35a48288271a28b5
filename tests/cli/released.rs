//! What users stored with a release, and the programs that they wrote against it, keep working.
//! tests/released/README.md says how the files were made.

use crate::support::*;

const RELEASED_FORMATS: [&str; 5] = ["syzoj", "hydro", "dmoj", "cms", "kattis"];

/// The package of 383c0d8, with one of that release's contests in `dist/`.
pub fn released_contest(zip: &str) -> Folder {
    let folder = Folder::with_release("package-383c0d8.zip");
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
    folder.unpack_release(zip, "dist/");
    folder
}

fn format_2_package() -> Folder {
    Folder::with_release("package-9261a51.zip")
}

/// Each with the number of its tests.
const OLDER_PACKAGES: [(&str, usize); 4] = [
    ("package.zip", 48),
    ("package-9261a51.zip", 125),
    ("package-f900068.zip", 150),
    ("package-36e1f07.zip", 180),
];

#[test]
fn an_older_package_builds_the_tests_of_its_lock_if_weak_ones_are_allowed() {
    for (zip, tests) in OLDER_PACKAGES {
        builds_its_lock(&Folder::with_release(zip), tests, &["--allow-weak"]);
    }
}

fn is_refused_until_its_gaps_are_closed((zip, _): (&str, usize)) {
    let folder = Folder::with_release(zip);
    folder.edit(
        "problem.toml",
        "n = [1, 1_000_000]",
        "n = [1, 10_000] # My own limit.",
    );
    let build = |flags: &[&str]| folder.run(&[&["build", "--update-lock"], flags].concat());
    build(&[]).exits(1).complains("`leftovers strength --save`");
    build(&["--allow-weak"]).exits(0);
    let before = folder.tree("dist/tests");
    folder.run(&["strength", "--save"]).exits(0);
    build(&[]).exits(0);
    let after = folder.tree("dist/tests");
    assert!(
        before
            .iter()
            .all(|(name, bytes)| name == "data.yml" || after[name] == *bytes)
    );
    assert!(
        folder
            .text("problem.toml")
            .contains("n = [1, 10_000] # My own limit.")
    );
}

#[test]
fn an_older_package_is_refused_until_its_gaps_are_closed() {
    is_refused_until_its_gaps_are_closed(OLDER_PACKAGES[2]);
}

#[test]
#[ignore = "takes 20 seconds"]
fn the_same_holds_for_the_other_formats() {
    for index in [0, 1, 3] {
        is_refused_until_its_gaps_are_closed(OLDER_PACKAGES[index]);
    }
}

fn format_4_package() -> Folder {
    Folder::with_release("package-36e1f07.zip")
}

#[test]
fn the_format_5_package_builds_the_tests_of_its_lock() {
    builds_its_lock(&Folder::with_package(), FULL_SET, &[]);
    builds_its_lock(&Folder::with_release("package-383c0d8.zip"), FULL_SET, &[]);
}

#[test]
fn the_contest_folders_of_formats_4_and_5_still_give_their_tests() {
    for commit in ["36e1f07", "7052f9b"] {
        let folder = Folder::with_release(&format!("package-{commit}.zip"));
        folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
        folder.unpack_release(&format!("contest-{commit}.zip"), "dist/");
        folder.run(&["validate", "--strict", "dist"]).exits(0);
        let released = folder.tree("dist");
        let names = ["dist/leftovers-syzoj.zip", "dist/leftovers-syzoj-full.zip"];
        let uploaded = names.map(|name| folder.unzip(name));
        folder
            .run_with_empty_path(&["build", "--allow-weak"])
            .exits(0)
            .prints("unchanged");
        assert!(folder.read("dist/contest-key.txt") == released["contest-key.txt"]);
        assert!(names.map(|name| folder.unzip(name)) == uploaded);
    }
}

#[test]
fn a_released_contest_that_a_plain_build_overwrote_gets_its_tests_back() {
    let folder = released_contest("contest-overwritten-383c0d8.zip");
    let uploaded = folder.unzip(&project_path("tests/released/uploaded-383c0d8.zip"));
    assert!(folder.unzip("dist/leftovers-syzoj-full.zip") != uploaded);
    let printed = folder
        .run(&["generate", "--contest", "--test", "190"])
        .exits(0)
        .out;
    assert!(printed.as_bytes() == uploaded["190.in"]);
    folder.run(&["build"]).exits(0).prints("unchanged");
    assert!(
        folder.unzip("dist/leftovers-syzoj-full.zip") == uploaded
            && folder.tree("dist/tests") == uploaded
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_released_score_sheets_are_updated_and_keep_a_teachers_marks() {
    let folder = Folder::with_package();
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
    folder.unpack_release("contest-7052f9b.zip", "dist/");
    updates_released_sheet(&folder, "scores-7052f9b.csv");
    updates_released_sheet(
        &released_contest("contest-383c0d8.zip"),
        "scores-383c0d8.csv",
    );
}

#[cfg(target_os = "linux")]
fn updates_released_sheet(folder: &Folder, name: &str) {
    for (student, file) in [
        ("007", "wrong/no_one_plus_two"),
        ("amy", "reference"),
        ("陳小明", "wrong/list_of_boxes"),
    ] {
        folder.write(
            &format!("class/{student}/a.rs"),
            folder.read(&format!("solutions/{file}.rs")),
        );
    }
    std::fs::create_dir(folder.path("class/bo")).unwrap();
    let released =
        std::fs::read_to_string(project_path(&format!("tests/released/{name}"))).unwrap();
    let marked = released.replace("\r\n", ",mark\r\n");
    folder.write("scores.csv", &marked);
    let ran = folder.run(&["judge", "--contest", "class", "--csv", "scores.csv"]);
    ran.exits(1).complains("no score differs");
    let sheet = folder.text("scores.csv");
    assert!(sheet.contains(",notes,mark,judged on\n007,class/007/a.rs,41,"));
    assert_eq!(sheet.matches(",mark,\"contest ").count(), 4, "{sheet}");
}

#[test]
fn the_released_contest_folder_still_gives_its_tests() {
    let folder = format_2_package();
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
    folder.unpack_release("contest-9261a51.zip", "dist/");
    for format in ["syzoj", "domjudge", "lemon", "uoj", "luogu"] {
        let ran = folder.run(&["validate", "--strict", &archive(format)]);
        ran.exits(0).prints("48 valid inputs and 48 right answers");
    }
    let released = folder.unzip(&archive("syzoj"));
    folder
        .run_with_empty_path(&["build", "--allow-weak"])
        .exits(0);
    assert!(folder.unzip(&archive("syzoj")) == released);
}

fn builds_its_lock(folder: &Folder, tests: usize, flags: &[&str]) {
    let before = folder.tree("");
    let ran = folder
        .run_with_empty_path(&[&["build", "--format", "all"], flags].concat())
        .exits(0)
        .prints(&format!("the full set of {tests} tests"));
    let mut warnings = ran.err.lines().filter(|line| line.starts_with("warning"));
    let is_waived =
        |line: &str| !flags.is_empty() && (line.contains("unfit") || line.contains("too weak"));
    assert!(warnings.all(is_waived), "{}", ran.err);
    let is_as_today =
        |name: &str| std::fs::read(project_path(name)).ok().as_ref() == before.get(name);
    assert!(is_as_today("generators/mod.rs") || ran.err.contains("an earlier release"));
    let built = folder.tree("dist/tests");
    let lock = folder.text("tests/checksums.lock");
    let records: Vec<&str> = lock.lines().skip(2).collect();
    assert_eq!(built.len(), 2 * records.len() + 1);
    for record in records {
        let [checksum, name, answer] = record.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{record}")
        };
        assert_eq!(sha256(&built[&format!("{name}.in")]), checksum, "{name}");
        assert_eq!(
            built[&format!("{name}.out")],
            format!("{answer}\n").as_bytes()
        );
    }
    folder.run(&["statement"]).exits(0);
    assert!(
        before
            .iter()
            .all(|(name, bytes)| folder.read(name) == *bytes)
    );
}

#[test]
fn the_released_archives_are_read_and_scored() {
    let folder = Folder::with_first_release();
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 2_000]");
    for format in RELEASED_FORMATS {
        let archive = project_path(&format!("tests/released/leftovers-{format}.zip"));
        let ran = folder
            .run(&["validate", "--strict", &archive])
            .exits(0)
            .prints("48 valid inputs and 48 right answers");
        assert!(!ran.err.contains("warning"), "{}", ran.err);
        let ran = folder.run(&[
            "judge",
            "--json",
            "--judge",
            "syzoj",
            "--archive",
            &archive,
            "solutions/wrong/one_boxes_unused.rs",
        ]);
        let result = &ran.exits(1).json()[0];
        assert_eq!(result["score"], 44, "{format}");
        for key in [
            "id",
            "verdict",
            "score",
            "time_ms",
            "memory_kib",
            "test",
            "message",
        ] {
            assert!(!result["subtasks"][0][key].is_null(), "{key}");
        }
    }
}

#[test]
fn a_note_in_the_first_template_stays_with_its_sample() {
    let folder = Folder::with_first_release();
    let notes = || {
        folder.run(&["statement"]).exits(0);
        let page = folder.text("dist/statement.html");
        ["Alice puts dish 3", "各裝一盒", "Dishes 1 and 3 share"].map(|note| page.contains(note))
    };
    assert_eq!(notes(), [true; 3]);
    folder.write("statement/samples/1.in", "1 0 1 0 0\n2\n");
    folder.write("statement/samples/1.out", "2\n");
    assert_eq!(notes(), [false, false, true]);
}

#[test]
fn the_probe_gives_the_score_that_the_points_give() {
    for folder in [format_4_package(), Folder::with_package()] {
        folder.edit("problem.toml", "score = 21", "score = 20");
        folder.edit("problem.toml", "score = 16", "score = 17");
        folder.run(&["build", "--core", "--allow-weak"]).exits(0);
        let probe = folder.text("dist/nesting-probe.cpp");
        assert!(
            probe.contains("must score 43") && !probe.contains("score 44"),
            "{probe}"
        );
    }
}
