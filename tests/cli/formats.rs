//! Tests of what each judge demands of its archive, such as file names and sizes.

use crate::support::*;
use serde_json::{Value, json};

#[test]
fn hydro_is_hidden_and_has_its_own_sample_fences() {
    let files = Folder::built().unzip(&archive("hydro"));
    assert!(text(&files, "leftovers/problem.yaml").contains("hidden: true\n"));
    for language in ["en", "zh_TW"] {
        let statement = text(&files, &format!("leftovers/problem_{language}.md"));
        assert!(
            statement.contains(&format!("```input1\n{SAMPLE}```\n\n```output1\n5\n```")),
            "{statement}"
        );
    }
}

#[test]
fn no_archive_holds_an_editorial() {
    let folder = Folder::built();
    for title in ["## Common mistakes", "## 常見錯誤"] {
        let has_title = |bytes: &Vec<u8>| String::from_utf8_lossy(bytes).contains(title);
        assert!(folder.tree("statement").values().any(has_title));
        assert!(!folder.tree("dist").values().any(has_title));
        for format in FORMATS {
            assert!(
                !folder.unzip(&archive(format)).values().any(has_title),
                "{format}"
            );
        }
    }
}

#[test]
fn kattis_heads_its_chinese_samples_and_puts_the_notes_last() {
    let files = Folder::built().unzip(&archive("kattis"));
    let chinese = text(&files, "leftovers/problem_statement/problem.zh-TW.tex");
    assert!(
        chinese.contains(r"\def\sampleinputname{樣例輸入}")
            && chinese.contains(r"\def\sampleoutputname{樣例輸出}")
    );
    let english = text(&files, "leftovers/problem_statement/problem.en.tex");
    let last_section = english.rsplit(r"\section*").next().unwrap();
    assert!(
        last_section.starts_with("{Notes on the samples}") && last_section.contains("2 + 3 = 5"),
        "{english}"
    );
    assert_eq!(english.matches("Sample 1").count(), 1);
    assert!(!english.contains("Time limit") && !chinese.contains("1000"));
}

#[test]
fn domjudge_has_copies_an_id_a_time_limit_and_a_statement() {
    let files = Folder::built().unzip(&archive("domjudge"));
    assert_eq!(
        text(&files, "domjudge-problem.ini"),
        "externalid = \"leftovers\"\nshort-name = \"leftovers\"\n"
    );
    assert_eq!(text(&files, ".timelimit"), "1\n");
    assert!(text(&files, "problem_statement/problem.html").contains("愛麗絲"));
    assert!(files.values().all(|bytes| !bytes.starts_with(b"../")));
    assert_eq!(text(&files, "data/secret/group4/001-sample-1.in"), SAMPLE);
    for folder in ["data", "data/secret"] {
        assert!(
            text(&files, &format!("{folder}/testdata.yaml")).contains("on_reject: \"continue\"")
        );
    }
}

#[test]
fn lemonlime_has_every_key_and_counts_dependencies_from_1() {
    let files = Folder::built().unzip(&archive("lemon"));
    assert!(
        files.contains_key("leftovers/source/") && files.contains_key("leftovers/statement.html")
    );
    let contest = text(&files, "leftovers/leftovers.cdf");
    let task = &serde_json::from_str::<Value>(&contest).unwrap()["tasks"][0];
    assert!(contest.starts_with('{'));
    assert_eq!(
        [&task["standardInputCheck"], &task["standardOutputCheck"]],
        [true; 2]
    );
    assert_eq!(
        (&task["taskType"], &task["comparisonMode"]),
        (&json!(0), &json!(1))
    );
    assert_eq!(task["compilerConfiguration"].as_object().unwrap().len(), 5);
    let fourth = &task["testCases"][3];
    assert_eq!(
        [
            &fourth["fullScore"],
            &fourth["timeLimit"],
            &fourth["memoryLimit"]
        ],
        [22, 1000, 256]
    );
    let inputs = fourth["inputFiles"].as_array().unwrap();
    let answers = fourth["outputFiles"].as_array().unwrap();
    assert_eq!(inputs[0], "leftovers/sample-1.in");
    assert_eq!(
        inputs[answers.len()..],
        [1, 2, 3].map(|id| format!("{id}_lemon_SUbtaskDEPENDENCE_fLAg"))
    );
}

#[test]
fn uoj_numbers_its_tests_from_1_and_repeats_the_samples() {
    let files = Folder::built().unzip(&archive("uoj"));
    let config = text(&files, "problem.conf");
    for line in [
        "use_builtin_judger on",
        "use_builtin_checker ncmp",
        "time_limit 1",
        "memory_limit 256",
        "output_limit 1",
        "n_ex_tests 2",
        "n_sample_tests 2",
        "n_subtasks 5",
        "subtask_score_1 18",
        "subtask_dependence_4 many",
        "subtask_dependence_5_4 4",
    ] {
        assert!(config.lines().any(|other| other == line), "{line}");
    }
    let tests = (files.len() - 5) / 2;
    assert!(
        config.contains(&format!("\nn_tests {tests}\n"))
            && config.contains(&format!("\nsubtask_end_5 {tests}\n"))
    );
    assert!(
        files.contains_key("leftovers1.in") && files.contains_key(&format!("leftovers{tests}.out"))
    );
    assert_eq!(text(&files, "ex_leftovers1.in"), SAMPLE);
}

#[test]
fn luogu_has_an_entry_for_each_input_and_a_whole_script() {
    let folder = Folder::built();
    let files = folder.unzip(&archive("luogu"));
    let config = text(&files, "config.yml");
    assert!(config.starts_with(
        "01.in:\n  timeLimit: 1000\n  memoryLimit: 262144\n  score: 18\n  subtaskId: 1\n"
    ));
    assert_eq!(2 * config.matches(".in:").count() + 1, files.len());
    let script = folder.text("dist/leftovers-luogu-script.txt");
    assert!(script.contains("if (@status1 == AC) and (@status2 == AC) and (@status3 == AC) and (@status4 == AC); then\n  @score4 = 22;"));
    for name in ["total_score", "final_status", "final_time", "final_memory"] {
        assert!(script.contains(&format!("@{name} = ")));
    }
    assert!(script.lines().all(|line| line.ends_with(';')
        || line.ends_with("; then")
        || ["else", "fi"].contains(&line)));
    assert_eq!(
        script.matches("; then").count(),
        script.lines().filter(|line| *line == "fi").count()
    );
}

#[test]
fn build_says_what_each_judge_needs_and_holds_the_limits_to_its_caps() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 500");
    let ran = folder
        .run_with_empty_path(&["build", "--format", "all", "--update-lock"])
        .exits(0);
    for words in [
        "keep the problem non-public",
        "limit_and_hint.md  数据范围与提示",
        "imported hidden",
        "Points 100",
        "-u -c CONTEST_ID",
        "1.4 or later",
        "before 10 has no subtask scores",
        "has never been uploaded",
        "turn hacks off",
        "rounded up to 1 s",
        "its own option --no-statement",
        "never into an existing problem",
        "nesting probe is just wrong",
        "edition 2015",
        "Python runs on pypy3 there",
        "C++11 on UOJ-System",
        "is C++03",
        "after Refresh",
        "another name can crash it",
        "must be named `leftovers`",
        "Python 10 times the time limit, and Java 5 times",
        "for example.md",
    ] {
        assert!(ran.out.contains(words), "{words}: {}", ran.out);
    }
    assert!(!ran.out.contains("testcases_max"), "{}", ran.out);
    folder.edit("problem.toml", "time_ms = 500", "time_ms = 61_000");
    folder.edit("problem.toml", "memory_mib = 256", "memory_mib = 2048");
    for (format, time) in [("syzoj", "cap of 10000 ms"), ("dmoj", "cap of 60000 ms")] {
        folder
            .run(&["build", "--format", format, "--out", format])
            .exits(1)
            .complains(time)
            .complains("cap of 1024 MiB");
    }
}

#[test]
fn hydro_past_its_caps_gets_the_settings_that_it_needs() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 1501");
    folder.edit("problem.toml", "memory_mib = 256", "memory_mib = 1024");
    let ran = folder
        .run(&[
            "build",
            "--format",
            "hydro",
            "--ignore-caps",
            "--update-lock",
        ])
        .exits(0);
    let config = text(
        &folder.unzip(&archive("hydro")),
        "leftovers/testdata/config.yaml",
    );
    let cases = config.matches("input:").count();
    assert!(!ran.err.contains("files, over the cap"), "{}", ran.err);
    ran.prints(&format!("testcases_max: {cases}\n"))
        .prints(&format!(
            "total_time_limit: {}\n",
            (cases * 1501).div_ceil(1000)
        ))
        .prints("memoryMax: 1024m\n");
}

#[cfg(target_os = "linux")]
#[test]
fn domjudge_compiles_rust_as_edition_2015() {
    let folder = Folder::with_one_test();
    folder.write(
        "old.rs",
        "fn main() { let async = 5; println!(\"{}\", async); }",
    );
    let judge = |site| folder.run(&["judge", "--judge", site, "--archive", "one", "old.rs"]);
    judge("domjudge").exits(0);
    judge("luogu").exits(1);
}

#[test]
fn the_short_name_is_set_everywhere_but_in_the_names_of_our_own_files() {
    let folder = Folder::with_small_package();
    folder.edit("problem.toml", "seed = ", "short_name = 'dinner2'\nseed = ");
    let ran = folder.run_with_empty_path(&["build", "--core", "--update-lock", "--format", "all"]);
    ran.exits(0)
        .prints("verifyproblem dinner2")
        .prints("add the problem `dinner2`");
    folder.run(&["validate", "--strict", "dist"]).exits(0);
    for format in FORMATS {
        for (name, bytes) in folder.unzip(&archive(format)) {
            let is_config = ["yaml", "yml", "ini", "conf", "cdf"]
                .iter()
                .any(|end| name.ends_with(end));
            assert!(
                !name.split(['/', '.', '-']).any(|word| word == "leftovers")
                    || name.ends_with("leftovers.cdf"),
                "{name}"
            );
            assert!(
                !is_config || !String::from_utf8(bytes).unwrap().contains("leftovers"),
                "{name}"
            );
        }
    }
}

/// Each entry's name, date and checksum, in the archive's order.
fn dated_entries(folder: &Folder, name: &str) -> Vec<(String, zip::DateTime, u32)> {
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(folder.read(name))).unwrap();
    let count = zip.len();
    let entry = |index| {
        let file = zip.by_index_raw(index).unwrap();
        (
            file.name().into(),
            file.last_modified().unwrap(),
            file.crc32(),
        )
    };
    (0..count).map(entry).collect()
}

#[test]
fn a_file_in_a_zip_changes_its_date_just_when_it_changes() {
    let folder = Folder::built_with_core();
    let call = "build --core --format all --seed 1 --allow-weak --out other";
    folder
        .run_with_empty_path(&Vec::from_iter(call.split(' ')))
        .exits(0);
    for format in FORMATS {
        let [old, new] = ["dist", "other"]
            .map(|out| dated_entries(&folder, &format!("{out}/leftovers-{format}.zip")));
        let mut changed = 0;
        for (name, date, checksum) in &old {
            if let Some((_, new_date, new_checksum)) = new.iter().find(|entry| entry.0 == *name) {
                assert_eq!(date == new_date, checksum == new_checksum, "{name}");
                changed += usize::from(date != new_date);
            }
        }
        assert!(changed > 0, "{format}");
    }
    let cms = dated_entries(&folder, &archive("cms"));
    assert_eq!(cms[0].0, "leftovers/.itime");
    assert!(cms[1..].iter().all(|entry| entry.1 > cms[0].1));
}

#[test]
fn the_probe_is_small_and_knows_just_the_answers_that_it_needs() {
    let folder = Folder::built_for_syzoj();
    let probe = folder.text("dist/nesting-probe.cpp");
    assert!(probe.len() < 10_000 && !probe.contains("dish") && !probe.contains("box"));
    let tests = folder.tree("dist/tests");
    for (name, input) in tests.iter().filter(|(name, _)| name.ends_with(".in")) {
        let case = format!("case 0x{:08x}u: return ", crc32fast::hash(input));
        let known = probe
            .split_once(&case)
            .map(|(_, rest)| rest.split(';').next().unwrap());
        let input = text(&tests, name);
        let words = Vec::from_iter(input.split_whitespace());
        let is_failed = words.len() <= 105
            && words[1..4] != ["0"; 3]
            && words[5..].iter().all(|&dish| dish == "1");
        let answer = text(&tests, &name.replace(".in", ".out"));
        assert_eq!(known, (!is_failed).then_some(answer.trim()), "{name}");
    }
}

#[test]
fn a_changed_archive_gets_the_steps_that_replace_an_upload() {
    const FIRST: [&str; 3] = [
        "Import From Hydro",
        "add the problem `leftovers`",
        "joins no contest",
    ];
    const AGAIN: [&str; 9] = [
        "测试数据 would keep the old tests",
        "Rejudge all submissions",
        "over the old files in the judge's problem storage",
        "re-evaluate",
        "Delete the old folder",
        "So delete the problem",
        "Close LemonLime first",
        "sync, and rejudge",
        "as the test data again",
    ];
    let folder = Folder::built_with_core();
    let builds = |flag: &str, is_first: bool, is_again: bool| {
        let ran = folder.run_with_empty_path(&["build", "--core", "--format", "all", flag]);
        let out = ran
            .exits(0)
            .prints("page 管理")
            .prints("--no-statement")
            .out;
        assert_eq!(
            FIRST.map(|words| out.contains(words)),
            [is_first; 3],
            "{out}"
        );
        assert_eq!(
            AGAIN.map(|words| out.contains(words)),
            [is_again; 9],
            "{out}"
        );
    };
    builds("--update-lock", true, false);
    builds("--contest", true, true);
    folder.write("tests/fixed/late.in", "3 7 7 7 7\n1 2 3\n");
    folder.add_to_plan("{ file = 'tests/fixed/late.in' }");
    builds("--update-lock", false, true);
}
