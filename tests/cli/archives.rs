//! Reading archives back: as built, damaged, and zipped again by a person.

use crate::support::*;

#[test]
fn every_format_validates_and_has_its_tests_and_its_top_folder() {
    let folder = Folder::built();
    let (core, full) = (CORE, FULL_SET);
    folder.run(&["statement"]).exits(0);
    let ran = folder.run(&["validate", "--strict", "dist"]).exits(0);
    assert_eq!(ran.err.lines().count(), 2, "{}", ran.err);
    let ran = ran.complains("skipped, as they hold no test: leftovers-");
    let ran = ran
        .prints(&format!("dist: {full} valid inputs"))
        .prints("syzoj-full.zip: ");
    for format in FORMATS {
        let tests = if CAPPED.contains(&format) { core } else { full };
        let line = format!("{format}.zip: {tests} valid inputs and {tests} right answers");
        assert!(ran.out.contains(&line), "{}", ran.out);
        let in_top_folder = folder
            .unzip(&archive(format))
            .keys()
            .all(|name| name.starts_with("leftovers/"));
        assert_eq!(
            in_top_folder,
            !["syzoj", "domjudge", "uoj", "luogu"].contains(&format)
        );
    }
}

#[test]
fn each_zip_in_a_folder_is_checked_and_a_stray_file_is_named() {
    let folder = Folder::with_package();
    let test = |answer: &str| {
        [
            ("1.in".into(), SAMPLE.into()),
            ("1.out".into(), answer.into()),
        ]
    };
    folder.zip("all/good.zip", test("5\n"));
    folder
        .run(&["validate", "all"])
        .exits(0)
        .prints("good.zip: 1 valid input");
    folder.zip("all/old/bad.zip", test("6\n"));
    folder.write("all/notes.txt", "mine");
    (folder.run(&["validate", "all"]).exits(1))
        .complains("bad.zip: 1 problem")
        .complains("skipped notes.txt")
        .prints("good.zip: 1 valid input");
    folder
        .run(&["strength", "--archive", "all"])
        .exits(1)
        .complains("only archives");
}

#[cfg(target_os = "linux")]
#[test]
fn the_probe_tells_whether_subtasks_nest_in_every_format() {
    let folder = Folder::built_with_core();
    assert!(
        folder
            .text(BUILD_OUTPUT)
            .contains("submit dist/nesting-probe.cpp. It must score 44")
    );
    folder.write("probe.rs", probe_in_rust());
    let score = |archive: &str| {
        let ran = folder.run(&[
            "judge",
            "--json",
            "--judge",
            "syzoj",
            "--archive",
            archive,
            "probe.rs",
        ]);
        ran.exits(1).json()[0]["score"].as_u64().unwrap()
    };
    for format in FORMATS {
        assert_eq!(score(&archive(format)), 44, "{format}");
        folder.damage_nesting(format);
        assert_eq!(score("damaged.zip"), 82, "{format}");
    }
    // The scoring is the archive's own.
    folder.damage("syzoj", |files| {
        edit_in(files, "data.yml", "score: 21", "score: 20")
    });
    assert_eq!(score("damaged.zip"), 43);
}

#[track_caller]
fn finds(format: &str, change: &dyn Fn(&mut Files), message: &str) {
    let folder = Folder::with_package();
    folder.write(&archive(format), Folder::core_archive(format));
    folder.damage(format, change);
    folder
        .run(&["validate", "damaged.zip"])
        .exits(1)
        .complains(message);
}

fn put(name: &str, text: &str) -> impl Fn(&mut Files) {
    move |files| drop(files.insert(name.into(), text.into()))
}

fn remove(name: &str) -> impl Fn(&mut Files) {
    move |files| drop(files.remove(name).unwrap())
}

#[test]
fn a_wrong_test_or_a_missing_file_is_found() {
    finds(
        "syzoj",
        &put("sample-1.out", "6\n"),
        "sample-1.out: it is not the reference's answer",
    );
    finds(
        "syzoj",
        &put("sample-2.in", SAMPLE),
        "sample-2.in: line 1, column 7: b_4: expected 0, found `2` (subtask 2)",
    );
    finds(
        "syzoj",
        &remove("sample-2.out"),
        "sample-2.out is listed, but missing",
    );
    finds("syzoj", &put("data.yml", "subtasks: ["), "data.yml");
    finds(
        "hydro",
        &remove("leftovers/problem.yaml"),
        "it has no problem.yaml",
    );
    finds(
        "hydro",
        &|files| edit_in(files, "leftovers/testdata/config.yaml", "- 3\n", "- 9\n"),
        "depends on",
    );
    finds(
        "dmoj",
        &remove("leftovers/leftovers.zip"),
        "leftovers.zip is listed, but missing",
    );
    finds(
        "cms",
        &put("leftovers/output/output0.txt", "4\n"),
        "output0.txt: it is not the reference's",
    );
    finds(
        "cms",
        &|files| edit_in(files, "leftovers/task.yaml", "^(", "^x("),
        "the subtask of 18 points has no test",
    );
    finds(
        "kattis",
        &remove("leftovers/data/sample/01-sample-1.in"),
        "no file of the archive",
    );
    finds(
        "kattis",
        &put("leftovers/data/sample/01-sample-1.ans", "4\n"),
        "not the reference's",
    );
}

#[test]
fn a_configuration_that_the_judge_would_refuse_is_found() {
    finds(
        "uoj",
        &|files| edit_in(files, "problem.conf", "n_subtasks", "n_tests"),
        "expected a new key",
    );
    finds(
        "uoj",
        &|files| edit_in(files, "problem.conf", "n_sample_tests", "other"),
        "is over n_ex_tests",
    );
    finds(
        "lemon",
        &|files| {
            edit_in(
                files,
                "leftovers/leftovers.cdf",
                "standardInputCheck",
                "other",
            )
        },
        "has no `standardInputCheck`",
    );
    finds(
        "lemon",
        &|files| {
            files
                .get_mut("leftovers/leftovers.cdf")
                .unwrap()
                .insert(0, b' ')
        },
        "must start with `{`",
    );
    finds("luogu", &put("1-2.txt", ""), "one run of digits");
    finds(
        "domjudge",
        &remove("data/testdata.yaml"),
        "it has no data/testdata.yaml",
    );
    finds(
        "domjudge",
        &put(
            "data/secret/group2/02-sample-2.in",
            "../../sample/02-sample-2.in",
        ),
        "symbolic links",
    );
    finds(
        "domjudge",
        &|files| *files = renamed(files, |name| format!("leftovers/{name}")),
        "must be at the top",
    );
}

#[test]
fn a_time_limit_or_a_name_that_the_judge_would_refuse_is_found() {
    let limit = |file| {
        move |files: &mut Files| edit_in(files, file, "limits:\n", "limits:\n  time_limit: 2\n")
    };
    finds(
        "domjudge",
        &limit("problem.yaml"),
        "time_limit differs from .timelimit",
    );
    finds(
        "domjudge",
        &put(".timelimit", "1s\n"),
        ".timelimit holds no number",
    );
    finds(
        "kattis",
        &limit("leftovers/problem.yaml"),
        "the legacy format has no such key",
    );
    for name in [
        "a (1).cpp",
        "a+b.cpp",
        "貪心.cpp",
        "my own/a.cpp",
        ".DS_Store",
    ] {
        let name = format!("leftovers/submissions/accepted/{name}");
        finds("kattis", &put(&name, ""), &format!("`-`: {name}"));
    }
}

#[test]
fn a_cut_or_empty_zip_is_found() {
    let folder = Folder::with_package();
    let whole = Folder::core_archive("syzoj");
    folder.write("cut.zip", &whole[..whole.len() / 2]);
    folder
        .run(&["validate", "cut.zip"])
        .exits(1)
        .complains("not a readable zip");
    folder.zip("nothing.zip", [("readme.txt".into(), vec![])]);
    folder
        .run(&["validate", "nothing.zip"])
        .exits(1)
        .complains("holds no test");
}

#[test]
fn an_archive_zipped_again_is_read_and_the_judges_objections_are_given() {
    let folder = Folder::built_with_core();

    let objects = |message: &str| {
        let ran = folder
            .run(&["validate", "damaged.zip"])
            .exits(1)
            .complains("would not take it")
            .complains(message);
        assert!(
            ran.err
                .lines()
                .filter(|line| line.starts_with("  - "))
                .all(|line| line.contains("would not take it"))
        );
    };
    folder.damage("syzoj", |files| {
        *files = renamed(files, |name| format!("我的 測資/{name}"))
    });
    folder
        .run(&["validate", "damaged.zip"])
        .exits(0)
        .prints(&format!("{CORE} valid inputs"));
    folder.damage("syzoj", |files| {
        files.extend(renamed(files, |name| format!("__MACOSX/._{name}")))
    });
    (folder
        .run(&["validate", "--strict", "damaged.zip"])
        .exits(1))
    .complains(&format!(
        "only from those who may manage problems: {} files, over the cap of 100",
        4 * CORE + 2
    ));
    folder.run(&["validate", "damaged.zip"]).exits(0);
    folder.damage("syzoj", |files| {
        *files = renamed(files, |name| name.replace(".out", ".ans"))
    });
    objects(&format!("({CORE} such in all)"));
    folder.damage("hydro", |files| {
        *files = renamed(files, |name| name.replace("leftovers/", ""))
    });
    objects("must be in one top folder");
    folder.damage("dmoj", |files| {
        *files = renamed(files, |name| format!("new folder/{name}"))
    });
    objects("but are in new folder/leftovers/");
}

#[test]
fn a_folder_of_loose_tests_is_checked() {
    let folder = Folder::with_package();
    folder.write("mine/a.in", SAMPLE);
    folder.write("mine/a.ans", "5\n");
    folder.write("mine/deep/b.in", "1 0 0 0 0\r\n1\r\n");
    folder
        .run(&["validate", "mine"])
        .exits(1)
        .complains("deep/b.in: line 1");
    folder
        .run(&["validate", "--fix", "mine"])
        .exits(0)
        .prints("2 valid inputs and 1 right answer");
    folder
        .run(&["validate", "--subtask", "1", "mine"])
        .exits(1)
        .complains("a.in: line 2");
}

#[test]
fn the_kattis_export_sorts_the_solutions() {
    let files = Folder::built().unzip(&archive("kattis"));
    for name in [
        "accepted/reference.rs",
        "partially_accepted/one_boxes_unused.rs",
        "wrong_answer/prints_sum.c",
    ] {
        assert!(
            files.contains_key(&format!("leftovers/submissions/{name}")),
            "{name}"
        );
    }
}

#[test]
fn a_solution_gets_a_name_that_kattis_takes_or_is_left_out_and_named() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&[]);
    folder.write("solutions/accepted/mine.h", "");
    folder.write("solutions/accepted/boxes.pas", "unit boxes;");
    for (file, source) in [
        ("貪心.cpp", "#include \"stdio.h\""),
        ("暴力.CPP", ""),
        ("counting (1).c++", ""),
        ("v1.2.rs", ""),
        ("我的.java", "public class Main {}"),
        ("class.java", "public class 貪心 {}"),
        ("header.cpp", "#include \"mine.h\""),
        ("unit.pas", "uses math, Boxes;"),
    ] {
        folder.write(&format!("solutions/accepted/{file}"), source);
        folder.add_solution(&format!(
            "{{ file = 'accepted/{file}', verdicts = 'AC AC AC AC AC' }}"
        ));
    }
    (folder
        .run(&["build", "--update-lock", "--core", "--format", "kattis"])
        .exits(0))
    .complains("beside them, are left out: accepted/unit.pas, accepted/header.cpp")
    .complains("are left out: accepted/class.java");
    let files = folder.unzip(&archive("kattis"));
    let names = files
        .keys()
        .filter_map(|name| name.strip_prefix("leftovers/submissions/accepted/"));
    assert_eq!(
        Vec::from_iter(names),
        [
            "counting_1.cpp",
            "solution.cpp",
            "solution/Main.java",
            "solution_2.cpp",
            "v1_2.rs"
        ]
    );
}
