//! Tests of `build --contest`, which makes tests from a secret seed.

use crate::support::*;

fn keys_give_each_judges_own_numbers(folder: &Folder, key: &str) {
    for (format, file) in [
        ("uoj", "leftovers#.in"),
        ("luogu", "#.in"),
        ("cms", "leftovers/input/input#.txt"),
    ] {
        let mut files = folder.unzip(&archive(format));
        for line in folder
            .text(&format!("dist/leftovers-{format}-key.txt"))
            .lines()
        {
            let (theirs, ours) = line.split_once(' ').unwrap();
            assert!(key.lines().any(|known| known == ours), "{line}");
            let width = if format == "luogu" { 2 } else { 1 };
            let number = format!("{:0width$}", theirs.parse::<u32>().unwrap());
            let input = files.remove(&file.replace('#', &number)).expect(line);
            assert!(
                input == folder.read(&format!("dist/tests/{}.in", &ours[..3])),
                "{line}"
            );
        }
        let is_input = |name: &String| {
            name.contains("/input") || name.ends_with(".in") && !name.starts_with("ex_")
        };
        assert!(!files.keys().any(is_input), "{format}");
    }
}

#[test]
fn a_contest_gets_secret_numbered_tests_that_a_rebuild_keeps() {
    let folder = Folder::with_small_package();
    let ran = folder
        .run_with_empty_path(&["build", "--contest", "--format", "all"])
        .exits(0)
        .prints("SECRET tests, from a NEW seed")
        .prints("look them up in dist")
        .prints("Keep the repository private");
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
    let again = folder
        .run_with_empty_path(&["build", "--contest", "--format", "hydro"])
        .exits(0);
    assert!(!again.err.contains("warning"), "{}", again.err);
    again.prints("the SAME seed as before");
    assert!(folder.read(&archive("hydro")) == built["leftovers-hydro.zip"]);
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
fn archives_with_other_tests_are_named() {
    let folder = Folder::with_small_package();
    folder
        .run(&["build", "--update-lock", "--format", "hydro"])
        .exits(0)
        .prints("PUBLIC");
    let quiet = folder.run(&["build"]).exits(0);
    assert!(!quiet.err.contains("warning"), "{}", quiet.err);

    let secret = (folder
        .run(&["build", "--seed", "8172635401"])
        .exits(0)
        .prints("come from --seed"))
    .complains("leftovers-hydro.zip holds other tests than the last build: the public tests");
    assert!(!secret.err.contains("replaced"));
    (folder.run(&["build", "--format", "hydro"]).exits(0))
        .complains("leftovers-syzoj.zip holds other tests than the last build: secret tests");
    folder
        .run(&["build"])
        .exits(0)
        .complains("leftovers-syzoj.zip, which held secret tests");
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
    build("shared").complains("holds other things, such as .gitignore");
    assert_eq!(folder.text("shared/.gitignore"), "mine\n");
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

#[cfg(target_os = "linux")]
#[test]
fn an_edit_of_the_package_after_the_contests_build_is_noticed() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs"]);
    folder.run(&["build", "--contest"]).exits(0);
    let original = folder.text("problem.toml");
    let verify = || folder.run(&["verify", "--contest", "--core"]).exits(0);
    assert!(!verify().err.contains("--archive"));
    for (from, to) in [
        ("n = [1, 10_000]", "n = [1, 20_000]"),
        (
            "extra = []",
            "extra = [{ subtask = 4, shape = \"random\" }]",
        ),
    ] {
        folder.edit("problem.toml", from, to);
        verify()
            .complains("no longer gives the tests")
            .complains("leftovers-syzoj-full.zip` in place of --contest");
        folder.write("problem.toml", &original);
    }
    folder.edit("problem.toml", "score = 18", "score = 17");
    folder.edit("problem.toml", "score = 16", "score = 17");
    verify().complains("no longer gives the tests");
    for name in ["dist/leftovers-syzoj.zip", "dist/leftovers-syzoj-full.zip"] {
        std::fs::remove_file(folder.path(name)).unwrap();
    }
    verify().complains("holds no archive");
}

#[test]
fn a_public_archive_in_the_contests_folder_is_not_taken_for_the_upload() {
    let folder = Folder::built_for_syzoj();
    folder.write("dist/contest-seed.txt", "8172635401\n");
    let ran = folder.run(&["strength", "--contest"]).exits(0);
    assert!(!ran.err.contains("--archive"), "{}", ran.err);
    ran.complains("leftovers-syzoj-full.zip holds the public tests, not the contest's");
}

#[test]
fn a_test_keeps_its_number_when_others_come_and_go() {
    let folder = Folder::with_small_package();
    let build = || folder.run(&["build", "--contest"]);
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
fn the_scratch_folders_and_the_cache_are_private() {
    let folder = Folder::with_one_test();
    folder.zip("one.zip", folder.tree("one"));
    let report_rights = r#"fn main() {
        let _ = std::process::Command::new("sh").args(["-c", "stat -c %a ../../* >&2"]).status();
    }"#;
    folder.write("a.rs", report_rights);
    folder.write("shared/notes.txt", "");
    for (cache, is_closed) in [("cache", true), ("shared", false)] {
        let ran = folder.shell(&format!(
            r#"umask 022; mkdir -p tmp {cache}; chmod 755 {cache}
               TMPDIR=tmp LEFTOVERS_CACHE={cache} "$0" judge --no-sandbox --json --archive one.zip a.rs"#
        ));
        assert_eq!(ran.json()[0]["subtasks"][0]["stderr"], "700\n700");
        assert_eq!(is_private(&folder, cache), is_closed);
        let modes = folder.shell(&format!("stat -c %a {cache}/*/ | sort -u"));
        assert_eq!(modes.out, "700\n");
    }
}

/// Runs each command that a message advises, as a shell does, and returns how many there were.
#[cfg(unix)]
fn paste_advice(folder: &Folder, ran: &Ran) -> usize {
    let quoted = ran.err.split('`').skip(1).step_by(2);
    let advice: Vec<_> = quoted
        .filter_map(|words| words.strip_prefix("leftovers "))
        .collect();
    for words in &advice {
        folder.shell(&format!(r#""$0" {words}"#)).exits(0);
    }
    advice.len()
}

#[cfg(unix)]
#[test]
fn advice_can_be_pasted_without_harm_to_a_contest() {
    const OUT: &str = "Amy's $HOME";
    let folder = Folder::with_small_package();
    let run = |call: &str| {
        folder.run(&[&call.split(' ').collect::<Vec<_>>()[..], &["--out", OUT]].concat())
    };
    run("build --contest --format uoj --core").exits(0);
    let archive = format!("{OUT}/leftovers-uoj.zip");
    let secret = folder.read(&archive);
    let names: Vec<_> = folder.tree(OUT).into_keys().collect();
    let advises_one_harmless_command = |ran: Ran| {
        assert_eq!(paste_advice(&folder, &ran), 1, "{}", ran.err);
        assert!(folder.read(&archive) == secret, "{}", ran.err);
        assert!(!folder.path("dist").exists());
    };

    // The lock is not of the small package.
    advises_one_harmless_command(run("build").exits(1));
    assert_eq!(folder.tree(OUT).into_keys().collect::<Vec<_>>(), names);
    advises_one_harmless_command(
        run("build --format uoj --core")
            .exits(0)
            .complains("held secret tests"),
    );
    folder.edit("statement/statement.en.md", "Alice", "Alicia");
    advises_one_harmless_command(run("statement").exits(0));
    assert!(
        folder
            .text(&format!("{OUT}/leftovers-uoj-statement.md"))
            .contains("Alicia")
    );
    folder.edit("statement/statement.en.md", "Alicia", "Alice");
    advises_one_harmless_command(run("build --contest --format uoj --core").exits(0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_says_first_which_tests_it_uses() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs"]);
    folder.add_one_test();
    let first_words = |call: &str| {
        let ran = folder.run(&call.split(' ').collect::<Vec<_>>()).exits(0);
        ran.err
            .lines()
            .find(|line| !line.contains("package"))
            .unwrap()
            .to_string()
    };
    assert_eq!(first_words("verify --core"), "using the PUBLIC tests");
    folder.run(&["build", "--contest", "--core"]).exits(0);
    for call in [
        "judge --core --csv s.csv solutions/reference.rs",
        "verify --core",
        "strength",
    ] {
        assert_eq!(
            first_words(call),
            "warning: using the PUBLIC tests, though dist holds a contest. For its secret tests, add --contest."
        );
    }
    assert!(folder.text("s.csv").contains("using the PUBLIC tests"));
    assert_eq!(
        first_words("verify --core --contest"),
        "using the SECRET tests of the contest in dist"
    );
    assert_eq!(
        first_words("judge --archive one solutions/reference.rs"),
        "using the tests of the archive one"
    );
}
