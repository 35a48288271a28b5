//! Grades solutions on the DMOJ archive with DMOJ's own grader.

use crate::GENERATED_PROBE;
use crate::support::*;

const ACCEPTED: &str = "solutions/accepted/counting.cpp";
/// DMOJ builds Rust with crates from the network, so its solutions here are in other languages.
const SOLUTIONS: [(&str, &str); 4] = [
    (ACCEPTED, "CPP17"),
    ("solutions/wrong/total_as_double.cpp", "CPP17"),
    ("solutions/wrong/prints_sum.c", "C"),
    (GENERATED_PROBE, "CPP17"),
];

/// The verdict of each batch, as the real grader prints them. `--` is a skipped batch.
fn grade(folder: &Folder, source: &str, language: &str) -> Vec<String> {
    let call = "-c judge.yml --history history --no-ansi -e CPP17,C -- submit leftovers";
    let mut command = folder.command("dmoj-cli");
    let ran = run(command
        .args(call.split(' '))
        .args([language, source, "-tl", "1", "-ml", "262144"]));
    // It exits 0 whatever happens, so only its output counts.
    let verdict = |batch: &str| {
        let cases = batch
            .lines()
            .filter(|line| line.trim_start().starts_with("Test case"));
        let codes: Vec<&str> = cases
            .map(|line| line.split_whitespace().nth(3).unwrap())
            .collect();
        codes
            .iter()
            .find(|&&code| code != "AC")
            .or(codes.first())
            .unwrap_or(&"none")
            .to_string()
    };
    println!("{}{}", ran.out, ran.err);
    ran.out.split("Batch #").skip(1).map(verdict).collect()
}

/// The steps that `build` prints, which are the same for a first and a second upload.
fn upload(folder: &Folder) {
    folder
        .shell("unzip -qo dist/leftovers-dmoj.zip -d problems")
        .exits(0);
    let runtime = "{gcc: /usr/bin/gcc, g++: /usr/bin/g++, g++17: /usr/bin/g++}";
    let problems = folder.path("problems/*");
    folder.write(
        "judge.yml",
        format!("problem_storage_globs: [{problems:?}]\nruntime: {runtime}\n"),
    );
}

#[test]
#[ignore = "needs the DMOJ judge and g++"]
fn a_late_test_counts_after_a_second_upload() {
    let folder = Folder::named("dmoj");
    folder.unpack_release("package-7052f9b.zip", "");
    folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 10_000]");
    folder
        .run(&["build", "--contest", "--core", "--format", "dmoj"])
        .exits(0)
        .prints("add the problem");
    upload(&folder);
    // The first probe passes subtask 3 as it is, and knows no later test.
    folder.write("early.cpp", folder.read(GENERATED_PROBE));
    let early = || grade(&folder, "early.cpp", "CPP17");
    assert_eq!(early()[..3], ["WA", "AC", "AC"]);

    folder.write("tests/fixed/late.in", "3 7 7 7 7\n4 5 3\n");
    folder.add_to_plan("{ file = 'tests/fixed/late.in' }");
    folder
        .run(&["build", "--update-lock"])
        .exits(0)
        .prints("`unzip -o`");
    assert_eq!(early()[..3], ["WA", "AC", "AC"]);
    upload(&folder);
    assert_eq!(early()[..3], ["WA", "AC", "WA"]);
    assert_eq!(
        grade(&folder, GENERATED_PROBE, "CPP17")[..3],
        ["WA", "AC", "AC"]
    );
}

#[test]
#[ignore = "needs the DMOJ judge, gcc and g++"]
fn the_real_grader_gives_our_verdicts() {
    let folder = Folder::named("dmoj");
    folder.run(&["build", "--format", "dmoj"]).exits(0);
    upload(&folder);
    for (source, _) in &SOLUTIONS[..3] {
        folder.write(source, std::fs::read(project_path(source)).unwrap());
    }

    let mut scores = Vec::new();
    for (source, language) in SOLUTIONS {
        let ours = &folder.run(&["judge", "--json", source]).json()[0];
        let theirs = grade(&folder, source, language);
        assert_eq!(theirs.len(), 5, "{source}");
        for (subtask, batch) in ours["subtasks"].as_array().unwrap().iter().zip(&theirs) {
            // A batch is skipped when one that it depends on has failed.
            let expected = if batch == "--" { "WA" } else { batch };
            assert_eq!(subtask["verdict"], expected, "{source}: {theirs:?}");
        }
        scores.push(ours["score"].as_u64().unwrap());
    }
    assert_eq!(scores, [100, 84, 0, 44]);

    folder.damage_nesting("dmoj");
    folder.shell("unzip -qo damaged.zip -d problems").exits(0);
    assert_eq!(
        grade(&folder, GENERATED_PROBE, "CPP17"),
        ["WA", "AC", "AC", "AC", "AC"]
    );
    upload(&folder);

    let mut data = folder.unzip("problems/leftovers/leftovers.zip");
    data.insert("sample-1.out".into(), b"4\n".into());
    folder.zip("problems/leftovers/leftovers.zip", data.clone());
    assert_eq!(
        grade(&folder, ACCEPTED, "CPP17"),
        ["AC", "AC", "AC", "WA", "--"]
    );
    data.remove("sample-2.in");
    folder.zip("problems/leftovers/leftovers.zip", data);
    assert_ne!(
        grade(&folder, ACCEPTED, "CPP17").get(1).map(String::as_str),
        Some("AC")
    );
}
