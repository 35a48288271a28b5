//! Secret tests.

use crate::support::*;

#[test]
fn a_contest_gets_secret_numbered_tests_that_a_rebuild_keeps() {
    let folder = Folder::with_small_package();
    let ran = folder
        .run_bare(&["build", "--contest", "--format", "all"])
        .exits(0)
        .prints("SECRET");
    let seed = folder.text("dist/contest-seed.txt");
    assert!(!(ran.out + &ran.err).contains(seed.trim()));
    let key = folder.text("dist/contest-key.txt");
    assert!(key.starts_with("001 sample-1\n") && key.lines().count() == plan_sizes().1);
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

    let built = folder.tree("dist");
    let again = folder
        .run_bare(&["build", "--contest", "--format", "hydro"])
        .exits(0);
    assert!(!again.err.contains("warning"), "{}", again.err);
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
    .complains("leftovers-hydro.zip holds other tests than this build: the public tests");
    assert!(!secret.err.contains("replaced"));
    (folder.run(&["build", "--format", "hydro"]).exits(0))
        .complains("leftovers-syzoj.zip holds other tests than this build: secret tests");
    folder
        .run(&["build"])
        .exits(0)
        .complains("leftovers-syzoj.zip, which held secret tests");
}
