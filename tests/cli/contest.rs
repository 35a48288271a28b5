//! Tests of `build --contest`, which makes tests from a secret seed.

#[cfg(target_os = "linux")]
mod scores;

use crate::support::*;

/// Each subtask's inputs, in the order in which the judge shows them.
fn inputs_by_subtask(folder: &Folder, format: &str) -> Vec<Vec<Vec<u8>>> {
    let mut files = folder.unzip(&archive(format));
    let (config, groups) = match format {
        "hydro" => ("testdata/config.yaml", "subtasks"),
        "dmoj" => ("init.yml", "test_cases"),
        _ => ("task.yaml", "score_type_parameters"),
    };
    let config: serde_json::Value =
        yaml_serde::from_slice(&files[&format!("leftovers/{config}")]).unwrap();
    if format == "dmoj" {
        folder.write("inner.zip", &files["leftovers/leftovers.zip"]);
        files = folder.unzip("inner.zip");
    }
    let inputs = |group: &serde_json::Value| {
        let listed = |list: &str, key: &str, start: &str| {
            let cases = group[list].as_array().unwrap().iter();
            Vec::from_iter(cases.map(|case| format!("{start}{}", case[key].as_str().unwrap())))
        };
        let names = match format {
            "hydro" => listed("cases", "input", "leftovers/testdata/"),
            "dmoj" => listed("batched", "in", ""),
            _ => (group[1].as_str().unwrap().split(['(', '|', ')']))
                .filter_map(|codename| codename.parse::<u32>().ok())
                .map(|number| format!("leftovers/input/input{number}.txt"))
                .collect(),
        };
        names.iter().map(|name| files[name].clone()).collect()
    };
    config[groups]
        .as_array()
        .unwrap()
        .iter()
        .map(inputs)
        .collect()
}

fn keys_give_each_judges_own_numbers(folder: &Folder, key: &str) {
    let check = |format: &str, mut inputs: Files| {
        for line in folder
            .text(&format!("dist/leftovers-{format}-key.txt"))
            .lines()
        {
            let (theirs, ours) = line.split_at(line.rmatch_indices(' ').nth(1).unwrap().0);
            assert!(key.lines().any(|known| known == &ours[1..]), "{line}");
            let input = inputs
                .remove(theirs.split(" (").next().unwrap())
                .expect(line);
            assert!(
                input == folder.read(&format!("dist/tests/{}.in", &ours[1..4])),
                "{line}"
            );
        }
        assert!(inputs.is_empty(), "{format}");
    };
    for format in ["uoj", "luogu"] {
        let numbered = folder
            .unzip(&archive(format))
            .into_iter()
            .filter_map(|(name, bytes)| {
                let number: u32 = name
                    .trim_start_matches("leftovers")
                    .strip_suffix(".in")?
                    .parse()
                    .ok()?;
                Some((number.to_string(), bytes))
            });
        check(format, numbered.collect());
    }
    for (format, label) in [
        ("cms", "Subtask {s}, #{t}"),
        ("hydro", "#{s}-{t}"),
        ("dmoj", "Batch #{s}, Case #{t}"),
    ] {
        let mut inputs = Files::new();
        for (subtask, tests) in (1..).zip(inputs_by_subtask(folder, format)) {
            let label = label.replace("{s}", &subtask.to_string());
            inputs.extend(
                (1..)
                    .map(|test| label.replace("{t}", &test.to_string()))
                    .zip(tests),
            );
        }
        check(format, inputs);
    }
}

#[test]
fn a_contest_gets_secret_numbered_tests_that_a_rebuild_keeps() {
    let folder = Folder::with_small_package();
    let ran = folder
        .run_with_empty_path(&["build", "--contest", "--format", "all"])
        .exits(0)
        .prints("SECRET tests of a NEW contest")
        .prints("look them up in dist")
        .prints("and the repository private");
    let seed = folder.text("dist/contest-seed.txt");
    assert!(!(ran.out + &ran.err).contains(seed.trim()));
    let key = folder.text("dist/contest-key.txt");
    assert!(key.starts_with("001 sample-1\n") && key.lines().count() == FULL_SET);
    for format in FORMATS {
        for (name, bytes) in folder.unzip(&archive(format)) {
            let text = name.clone() + &String::from_utf8_lossy(&bytes);
            for secret in [
                "everything-fits",
                "editorial",
                "Common mistakes",
                seed.trim(),
            ] {
                let is_source = name.contains("submissions/") || name.contains("input_validators/");
                assert!(
                    is_source || !text.contains(secret),
                    "{format}: {name} holds {secret}"
                );
            }
        }
    }

    keys_give_each_judges_own_numbers(&folder, &key);
    let full = folder.unzip("dist/leftovers-syzoj-full.zip");
    let core = folder.unzip(&archive("syzoj"));
    assert!(
        core.iter()
            .all(|(name, bytes)| name == "data.yml" || full[name] == *bytes)
    );

    let built = folder.tree("dist");
    let again = folder.run_with_empty_path(&["build"]).exits(0);
    assert!(!again.err.contains("warning"), "{}", again.err);
    again.prints("of the contest begun on");
    assert!(folder.tree("dist") == built);
    folder
        .run(&["build", "--contest", "--out", "other"])
        .exits(0);
    assert_ne!(folder.text("other/contest-seed.txt"), seed);
    assert!(folder.read("other/leftovers-syzoj.zip") != built["leftovers-syzoj.zip"]);

    folder.write("other/contest-seed.txt", "oops");
    folder
        .run(&["build", "--contest", "--out", "other"])
        .exits(2)
        .complains("must hold one whole number");
    folder
        .run(&["verify", "--contest", "--out", "none"])
        .exits(2)
        .complains("build --contest");
}

#[cfg(target_os = "linux")]
#[test]
fn judging_can_take_the_contests_tests() {
    let folder = Folder::with_small_package();
    folder
        .run(&["build", "--contest", "--out", "secret"])
        .exits(0);
    // It fails where N is large, and the message then shows the answer.
    folder.write(
        "a.rs",
        folder.text("solutions/reference.rs").replace(
            "    most_units(dishes, boxes)",
            "most_units(dishes, boxes) + n / 101",
        ),
    );
    let failure = |arguments: &[&str]| {
        let result = &folder
            .run(&[&["judge", "--json", "--core", "a.rs"], arguments].concat())
            .exits(1)
            .json()[0]["subtasks"][4];
        (
            result["test"].as_str().unwrap().to_string(),
            result["message"].as_str().unwrap().to_string(),
        )
    };
    let (test, message) = failure(&["--contest", "--out", "secret"]);
    assert!(
        message.starts_with(&format!(
            "expected \"{}\"",
            folder.text(&format!("secret/tests/{test}.out")).trim()
        )),
        "{message}"
    );
}

#[test]
fn a_change_of_a_contest_is_listed_and_needs_update_lock() {
    let folder = Folder::with_small_package();
    folder
        .run(&["build", "--contest", "--format", "dmoj", "--core"])
        .exits(0);
    let (built, original) = (folder.tree("dist"), folder.text("problem.toml"));
    let is_refused = |flags: &[&str], code: i32, words: &str| {
        folder
            .run(&[&["build"], flags].concat())
            .exits(code)
            .complains(words);
        assert!(folder.tree("dist") == built, "{words}");
    };
    is_refused(&["--seed", "1"], 2, "holds a contest");
    is_refused(&["--ignore-caps"], 1, "leftovers-dmoj.zip gains 141 tests");
    for (from, to, words) in [
        (
            "n = [1, 10_000]",
            "n = [1, 20_000]",
            "subtask 5: n = [1, 10000]",
        ),
        ("\"a-1-and-a-3\",", "", "it loses 1 test"),
        (
            "memory_mib = 256",
            "memory_mib = 128",
            "memory_mib: 256 → 128",
        ),
    ] {
        folder.write("problem.toml", original.replace(from, to));
        is_refused(&["--contest"], 1, words);
    }
    let ran = folder
        .run(&["build", "--update-lock"])
        .exits(0)
        .prints("memory_mib: 256 → 128");
    let lines = Vec::from_iter(ran.out.lines());
    assert!(
        lines[0].contains("the contest begun on")
            && lines[lines.len() - 1].contains("To begin another contest")
    );
    assert!(folder.tree("dist").into_keys().eq(built.into_keys()));

    std::fs::remove_file(folder.path("dist/contest-seed.txt")).unwrap();
    folder
        .run(&["build", "--update-lock", "--contest"])
        .exits(2)
        .complains("restore it");
}

#[cfg(unix)]
fn is_private(folder: &Folder, name: &str) -> bool {
    use std::os::unix::fs::PermissionsExt;
    folder.path(name).metadata().unwrap().permissions().mode() & 0o077 == 0
}

#[cfg(unix)]
#[test]
fn a_contests_folder_is_private_and_ignored_but_a_shared_one_is_left_as_it_is() {
    let folder = Folder::with_small_package();
    let build = |out: &str| {
        folder
            .shell(&format!(r#"umask 022; "$0" build --contest --out {out}"#))
            .exits(0)
    };
    assert!(!build("secret").err.contains("warning"));
    assert!(is_private(&folder, "secret") && is_private(&folder, "secret/contest-seed.txt"));
    assert!(folder.text("secret/.gitignore").ends_with("\n*\n"));

    // As a folder of an earlier release is.
    folder
        .shell("rm secret/.gitignore; chmod -R go+rX secret")
        .exits(0);
    build("secret");
    assert!(is_private(&folder, "secret") && is_private(&folder, "secret/contest-seed.txt"));

    folder
        .shell("umask 022; mkdir shared; echo mine > shared/.gitignore")
        .exits(0);
    let refused = folder
        .run(&["build", "--contest", "--out", "shared"])
        .exits(2);
    refused.complains(".gitignore would let git take the secret tests");
    assert_eq!(folder.tree("shared").len(), 1);
    folder.write("shared/.gitignore", "mine\n*\n");
    folder.write("shared/notes.txt", "mine");
    build("shared");
    assert_eq!(folder.text("shared/.gitignore"), "mine\n*\n");
    assert!(!is_private(&folder, "shared"));
    for name in [
        "contest-seed.txt",
        "leftovers-syzoj.zip",
        "leftovers-overview.html",
        "tests/001.in",
    ] {
        assert!(is_private(&folder, &format!("shared/{name}")), "{name}");
    }
}

#[test]
fn a_seed_that_is_put_into_a_public_folder_makes_it_that_contests() {
    let folder = Folder::built_for_syzoj();
    folder.write("dist/contest-seed.txt", "\u{feff}8172635401\r\n");
    folder.run(&["build"]).exits(0).prints("NEW contest");
    let key = folder.text("dist/contest-key.txt");
    let number = key
        .lines()
        .find_map(|line| line.strip_suffix(" s5-everything-fits"))
        .unwrap();
    let input = folder
        .run(&[
            "generate",
            "--test",
            "s5-everything-fits",
            "--seed",
            "8172635401",
        ])
        .exits(0)
        .out;
    assert!(input == folder.text(&format!("dist/tests/{number}.in")));
}

#[test]
fn a_test_keeps_its_number_when_others_come_and_go() {
    let folder = Folder::with_small_package();
    let build = || folder.run(&["build", "--contest", "--update-lock"]);
    build().exits(0);
    let key = folder.text("dist/contest-key.txt");
    let count = key.lines().count();
    let input = folder.text("dist/tests/026.in");

    folder.write("tests/fixed/late.in", "3 7 7 7 7\n1 2 3\n");
    folder.edit(
        "problem.toml",
        "{ sample = 2 },",
        "{ sample = 2 }, { file = 'tests/fixed/late.in' },",
    );
    build().exits(0);
    assert_eq!(folder.text("dist/tests/026.in"), input);
    assert_eq!(
        folder.text(&format!("dist/tests/{}.in", count + 1)),
        "3 7 7 7 7\n1 2 3\n"
    );
    assert!(folder.text("dist/contest-key.txt").starts_with(&key));

    folder.write("tests/fixed/later.in", "3 8 8 8 8\n1 2 3\n");
    folder.edit("problem.toml", "late.in", "later.in");
    build().exits(0);
    assert!(
        folder
            .text(&format!("dist/tests/{}.in", count + 2))
            .starts_with("3 8")
    );

    folder.write("dist/contest-key.txt", "001 sample-1\n001 sample-2\n");
    build().exits(2).complains("contest-key.txt: line 2");
}

#[cfg(target_os = "linux")]
#[test]
fn the_scratch_folders_and_the_cached_programs_are_private() {
    let folder = Folder::with_one_test();
    folder.zip("one.zip", folder.tree("one"));
    let report_rights = r#"fn main() {
        let _ = std::process::Command::new("sh").args(["-c", "stat -c %a ../../* >&2"]).status();
    }"#;
    folder.write("a.rs", report_rights);
    let ran = folder.shell(
        r#"umask 022; mkdir tmp cache
           TMPDIR=tmp LEFTOVERS_CACHE=cache "$0" judge --no-sandbox --json --archive one.zip a.rs"#,
    );
    assert_eq!(ran.json()[0]["subtasks"][0]["stderr"], "700\n700");
    assert_eq!(folder.shell("stat -c %a cache/*/ | sort -u").out, "700\n");
}

#[cfg(target_os = "linux")]
#[test]
fn advice_can_be_pasted_whatever_the_folders_name() {
    const OUT: &str = "Amy's $HOME";
    let folder = Folder::with_small_package();
    folder
        .run(&[
            "build",
            "--contest",
            "--format",
            "uoj",
            "--core",
            "--out",
            OUT,
        ])
        .exits(0);
    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    let judge = || folder.run(&["judge", "solutions/reference.rs"]).exits(0);
    let said = judge().complains("limits: 1000 ms").err;
    let advice = said
        .split('`')
        .nth(1)
        .unwrap()
        .strip_prefix("leftovers ")
        .unwrap();
    folder.shell(&format!(r#""$0" {advice}"#)).exits(0);
    judge()
        .complains("limits: 2000 ms")
        .complains("49 tests, compiled as on UOJ");
    assert!(!folder.path("dist").exists());
}

#[cfg(unix)]
#[test]
fn the_package_and_its_dist_are_found_from_a_subfolder() {
    let folder = Folder::with_small_package();
    let in_subfolder = |call: &str| {
        folder
            .shell(&format!(r#"cd solutions/wrong; "$0" {call}"#))
            .exits(0)
    };
    in_subfolder("build --contest").complains("package: ../../problem.toml");
    let built = folder.tree("dist");
    in_subfolder("build")
        .prints("unchanged")
        .prints("../../dist/leftovers-syzoj.zip");
    assert!(folder.tree("dist") == built && !folder.path("solutions/wrong/dist").exists());
}
