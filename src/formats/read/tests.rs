//! Tests that the limits and settings of an archive are read along with its test data.

use super::archive::{Archive, ArchiveLimits};
use crate::package::frozen;
use crate::package::language::Language::Java;
use crate::support::files::write_scratch;

const SAMPLE: &str = "4 0 0 2 0\n1 1 2 3\n";
const SYZOJ: &str =
    "inputFile: '#.in'\noutputFile: '#.out'\nsubtasks: [{score: 100, type: min, cases: [1]}]\n";
const HYDRO: &str = "time_limit_rate: {java: 1}\nsubtasks:\n- score: 100\n  cases: [{input: 1.in, output: 1.out}]\n";
const DMOJ: &str = "test_cases:\n- points: 100\n  batched: [{in: 1.in, out: 1.out}]\n";
const CMS: &str = "n_input: 1\ninfile: ''\noutfile: ''\nscore_type: GroupMin\nscore_type_parameters: [[100, 1]]\n";
const UOJ: &str =
    "use_builtin_checker ncmp\nn_tests 1\nn_subtasks 1\nsubtask_end_1 1\nsubtask_score_1 100\n";
const LUOGU: &str = "1.in: {score: 100, subtaskId: 1, timeLimit: 3000, memoryLimit: 65536}\n";
const LEMON: &str = r#"{"tasks": [{"standardInputCheck": true, "standardOutputCheck": true, "comparisonMode": 1,
    "testCases": [{"fullScore": 100, "timeLimit": 3000, "memoryLimit": 64, "inputFiles": ["1.in"], "outputFiles": ["1.out"]}]}]}"#;
const KATTIS: [(&str, &str); 2] = [
    ("data/secret/testdata.yaml", "on_reject: continue"),
    (
        "data/secret/a/testdata.yaml",
        "{accept_score: 100, grader_flags: min}",
    ),
];

/// These files, with the sample wherever one of the formats looks for its one test.
fn open<T>(files: &[(&str, &str)], read: impl FnOnce(Archive) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let write =
        |name: &str, text: &str| write_scratch(&folder.path().join(name), text.as_bytes()).unwrap();
    for (input, answer) in [
        ("1.in", "1.out"),
        ("input/input0.txt", "output/output0.txt"),
        ("input1.txt", "output1.txt"),
        ("data/1.in", "data/1.out"),
        ("data/secret/a/1.in", "data/secret/a/1.ans"),
    ] {
        write(input, SAMPLE);
        write(answer, "5\n");
    }
    for (name, text) in files {
        write(name, text);
    }
    read(Archive::open(folder.path(), &frozen().manifest).unwrap())
}

/// These configurations are as short as can be, so they lack settings that `build` writes.
fn named_beyond_the_missing(archive: &Archive) -> Vec<String> {
    let is_lack = |words: &String| words.starts_with("a missing") || words.starts_with("the lack");
    archive
        .unfollowed
        .iter()
        .map(|setting| setting.words.clone())
        .filter(|words| !is_lack(words))
        .collect()
}

fn kattis_files_with<'a>(more: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
    [&KATTIS, more].concat()
}

#[test]
fn each_format_gives_its_limits() {
    let gives = |files: &[(&str, &str)], time_ms, memory_mib| {
        open(files, |archive| {
            assert_eq!(
                archive.limits,
                ArchiveLimits {
                    time_ms,
                    memory_mib
                },
                "{files:?}"
            );
            assert_eq!(named_beyond_the_missing(&archive), [""; 0], "{files:?}");
            assert_eq!(archive.groups[0].score, 100, "{files:?}");
        })
    };
    gives(&[("data.yml", SYZOJ)], None, None);
    gives(&[("init.yml", DMOJ)], None, None);
    gives(&[("config.yaml", HYDRO)], Some(1000), Some(256));
    let memory = ("problem.yaml", "type: scoring\nlimits: {memory: 64}");
    for files in [
        vec![("config.yaml", &*format!("{HYDRO}time: 3s\nmemory: 64MB"))],
        vec![(
            "config.yaml",
            &format!("{HYDRO}time: 3000ms\nmemory: 65536k"),
        )],
        vec![(
            "config.yaml",
            &format!("{HYDRO}  time: 3000\n  memory: 64\ntime: 1s"),
        )],
        vec![(
            "task.yaml",
            &format!("{CMS}time_limit: 3.0\nmemory_limit: 64"),
        )],
        vec![("task.yaml", &format!("{CMS}timeout: 3\nmemlimit: 64"))],
        vec![(
            "problem.conf",
            &format!("{UOJ}time_limit 3\nmemory_limit 64"),
        )],
        vec![
            (
                "testdata/config.yaml",
                &format!("{HYDRO}time: 1s\nmemory: 256m"),
            ),
            ("testdata/1.in", SAMPLE),
            ("testdata/1.out", "5\n"),
            ("problem.yaml", "limits: {time_limit: 3, memory: 64}"),
        ],
        vec![("config.yml", LUOGU)],
        vec![("leftovers.cdf", LEMON)],
        kattis_files_with(&[(".timelimit", "3\n"), memory]),
        kattis_files_with(&[(
            "problem.yaml",
            "type: scoring\nlimits: {memory: 64, time_limit: 3}",
        )]),
        kattis_files_with(&[("domjudge-problem.ini", "timelimit = '3'\r\n"), memory]),
    ] {
        gives(&files, Some(3000), Some(64));
    }
}

#[track_caller]
fn names_just(files: &[(&str, &str)], words: &str) {
    let (found, refusal) = open(files, |archive| {
        let refusal = archive.scoring().err().unwrap().to_string();
        (named_beyond_the_missing(&archive), refusal)
    });
    assert!(refusal.contains(words), "{files:?}: {refusal}");
    assert!(
        found.len() == 1 && found[0].contains(words),
        "{files:?}: {found:?}"
    );
}

/// A file, what it holds, a key that is added to it, and the words that must name that key.
const ADDED_KEYS: &[(&str, &str, &str, &str)] = &[
    (
        "data.yml",
        SYZOJ,
        "specialJudge: {fileName: c.cpp}",
        "a setting (data.yml: specialJudge)",
    ),
    (
        "data.yml",
        SYZOJ,
        "interactor: {fileName: c.cpp}",
        "data.yml: interactor",
    ),
    (
        "config.yaml",
        HYDRO,
        "filename: box",
        "config.yaml: filename",
    ),
    (
        "config.yaml",
        HYDRO,
        "checker_type: testlib",
        "checker_type",
    ),
    (
        "config.yaml",
        HYDRO,
        "checker: chk.cpp",
        "config.yaml: checker",
    ),
    (
        "config.yaml",
        HYDRO,
        "  unheard_of: 1",
        "item 1: unheard_of",
    ),
    (
        "config.yaml",
        HYDRO,
        "type: interactive",
        "config.yaml: type",
    ),
    (
        "config.yaml",
        HYDRO,
        "time: soon",
        "no usable number (config.yaml: time)",
    ),
    ("init.yml", DMOJ, "checker: floats", "init.yml: checker"),
    (
        "init.yml",
        DMOJ,
        "  checker: {name: bridged}",
        "item 1: checker",
    ),
    (
        "init.yml",
        DMOJ,
        "- {points: 0, in: 1.in, out: 1.out}",
        "skips all later ones",
    ),
    ("task.yaml", CMS, "output_only: true", "output_only"),
    ("task.yaml", CMS, "memory_limit: 1e30", "no usable number"),
    (
        "problem.conf",
        UOJ,
        "interaction_mode on",
        "interaction_mode",
    ),
    ("problem.conf", UOJ, "token abc", "problem.conf: token"),
    (
        "problem.conf",
        UOJ,
        "time_limit 1\ntest_time_limit_1 2.5",
        "single tests (1000 to 2500 ms",
    ),
    (
        "config.yml",
        LUOGU,
        "data/1.in: {score: 100, subtaskId: 1, memoryLimit: 1024}",
        "(1 to 64 MiB",
    ),
];

#[test]
fn each_added_key_that_is_not_followed_is_named_and_stops_the_scoring() {
    for (file, base, setting, words) in ADDED_KEYS.iter().copied() {
        names_just(&[(file, &format!("{base}{setting}"))], words);
    }
}

#[test]
fn a_key_that_cannot_change_a_score_is_named_and_stops_nothing() {
    let config = format!("{CMS}time_limit: 1\nmemory_limit: 64\ntoken_mode: infinite");
    open(&[("task.yaml", &config)], |archive| {
        assert_eq!(archive.unchecked_settings().count(), 3);
        assert_eq!(archive.scoring().unwrap()[0].score, 100);
    });
}

#[test]
fn hydros_time_factor_for_java_is_read() {
    for (rate, factor) in [("java: 1", 1.0), ("java: 2.5", 2.5), ("kt: 3", 2.0)] {
        open(
            &[("config.yaml", &HYDRO.replace("java: 1", rate))],
            |archive| {
                assert_eq!(archive.time_factors, [(Java, factor)]);
                assert!(archive.scoring().is_ok(), "{rate}");
            },
        );
    }
}

#[test]
fn each_other_setting_that_is_not_followed_is_named_and_stops_the_scoring() {
    for rate in ["java: soon", "py.py3: 3"] {
        let config = HYDRO.replace("java: 1", rate);
        names_just(&[("config.yaml", &config)], "time_limit_rate: ");
    }
    names_just(
        &[("task.yaml", &CMS.replace("infile: ''\n", ""))],
        "through a file",
    );
    names_just(
        &[("task.yaml", CMS), ("check/checker", "")],
        "a checker (check/checker)",
    );
    names_just(
        &[("problem.conf", &UOJ.replace("ncmp", "wcmp"))],
        "use_builtin_checker",
    );
    names_just(&[("config.yml", LUOGU), ("checker.cpp", "")], "a checker");
    names_just(
        &[("leftovers.cdf", &LEMON.replacen("true", "false", 1))],
        "standardInputCheck",
    );
    names_just(
        &[("leftovers.cdf", &LEMON.replace("Mode\": 1", "Mode\": 4"))],
        "comparisonMode",
    );
    names_just(
        &kattis_files_with(&[("problem.yaml", "{type: scoring, validation: custom}")]),
        "problem.yaml: validation",
    );
    names_just(
        &kattis_files_with(&[("domjudge-problem.ini", "special_run = x")]),
        "special_run",
    );
    names_just(
        &kattis_files_with(&[(KATTIS[0].0, "on_reject: break")]),
        "on_reject",
    );
    names_just(
        &kattis_files_with(&[("problem.yaml", "name: x")]),
        "pass or fail",
    );
}

#[test]
fn a_scoring_that_is_not_followed_gives_its_cause() {
    let refuses = |files: &[(&str, &str)], words: &str| {
        let cause = open(files, |archive| {
            archive.scoring().err().unwrap().to_string()
        });
        assert!(cause.contains(words), "{cause}");
    };
    refuses(&[], "no file that gives the scoring");
    refuses(
        &[("data.yml", &SYZOJ.replace("min", "sum"))],
        "scores by `sum`",
    );
    refuses(
        &[("data.yml", &SYZOJ.replace("100", "12.5"))],
        "score: expected a whole number",
    );
    refuses(
        &[("data.yml", &SYZOJ.replace("[1]", "[2]"))],
        "2.in is listed, but missing",
    );
    refuses(
        &[("data.yml", SYZOJ), ("problem.conf", UOJ)],
        "both data.yml and problem.conf",
    );
    refuses(&[("task.yaml", "n_input: 1")], "no `score_type`");
    refuses(
        &kattis_files_with(&[(KATTIS[0].0, "grader_flags: min")]),
        "does not add",
    );
    refuses(
        &kattis_files_with(&[("data/secret/b/1.in", SAMPLE), ("data/secret/b/1.ans", "5")]),
        "b/1.in is in no group",
    );
}

#[test]
fn a_file_on_which_a_right_program_may_fail_is_a_fault() {
    let fault = |name: &str, text: &str| {
        let files = [("data.yml", SYZOJ), (name, text)];
        open(&files, |archive| {
            archive.faulty_tests(&frozen().manifest).unwrap()
        })
    };
    assert_eq!(fault("1.in", "4 0 0 2 0 \r\n1 1 2 3\r\n\r\n"), []);
    assert_eq!(fault("1.out", "5"), []);
    for (name, text, words) in [
        ("1.in", "4 0 0 2 0\n1 1 2 7\n", "1.in: line 2, column 7"),
        (
            "1.in",
            "\u{feff}4 0 0 2 0\n1 1 2 3\n",
            "1.in: line 1, column 1",
        ),
        ("1.in", "", "1.in: line 1"),
        ("1.out", "6\n", "1.out: it is not the reference's answer"),
        ("1.out", "\n", "1.out: it is empty, but the answer is 5"),
    ] {
        let found = fault(name, text);
        assert!(
            matches!(&found[..], [(0, sentence)] if sentence.starts_with(words) && !sentence.contains('\n')),
            "{found:?}"
        );
    }
}
