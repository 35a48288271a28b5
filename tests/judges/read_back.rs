//! Scores solutions on each archive with a separate reader in Python that follows the judge's rules.

use crate::GENERATED_PROBE;
use crate::support::*;

#[test]
#[ignore = "needs Python with PyYAML, g++ and Chromium"]
fn archives_score_by_their_judges_rules() {
    let folder = Folder::empty();
    folder.run(&["build", "--format", "all"]).exits(0);
    for (source, program) in [
        (project_path("solutions/accepted/counting.cpp"), "right"),
        (GENERATED_PROBE.into(), "probe"),
    ] {
        run(folder.command("g++").args(["-O2", "-o", program, &source])).exits(0);
    }
    let score = |format: &str, archive: &str, program: &str| {
        run(folder.command("python3").args([
            &project_path("tests/judges/read_back.py"),
            format,
            archive,
            program,
        ]))
    };
    for (format, answer) in [
        ("syzoj", "sample-1.out"),
        ("cms", "leftovers/output/output0.txt"),
        ("lemon", "leftovers/data/leftovers/sample-1.out"),
        ("uoj", "leftovers1.out"),
        ("luogu", "01.out"),
    ] {
        assert_eq!(
            score(format, &archive(format), "./right").exits(0).out,
            "100\n",
            "{format}"
        );
        assert_eq!(
            score(format, &archive(format), "./probe").exits(0).out,
            "44\n",
            "{format}"
        );
        folder.damage_nesting(format);
        assert_eq!(
            score(format, "damaged.zip", "./probe").exits(0).out,
            "82\n",
            "{format}"
        );
        folder.damage(format, |files| {
            drop(files.insert(answer.into(), b"-7\n".into()))
        });
        assert_ne!(
            score(format, "damaged.zip", "./right").exits(0).out,
            "100\n",
            "{format}"
        );
        folder.damage(format, |files| drop(files.remove(answer)));
        score(format, "damaged.zip", "./right").exits(1);
    }
}

#[test]
#[ignore = "needs g++"]
fn the_probe_is_cpp03_and_shows_lost_nesting_and_another_seed() {
    let folder = Folder::with_small_package();
    folder.run(&["build", "--contest"]).exits(0);
    folder
        .run(&["build", "--update-lock", "--out", "public"])
        .exits(0);
    let compile = "g++ -std=c++03 -pedantic-errors -Wall -Wextra -Werror -o probe";
    folder
        .shell(&format!("{compile} public/nesting-probe.cpp"))
        .exits(0);
    folder
        .shell("sed 's/$/\r/' statement/samples/1.in | ./probe")
        .prints("5");
    let score = |archive: &str, probe: &str| {
        let ran = folder.run(&["judge", "--json", "--archive", archive, probe]);
        ran.exits(1).json()[0]["score"].as_u64().unwrap()
    };
    for archive in ["dist/leftovers-syzoj.zip", "dist/leftovers-syzoj-full.zip"] {
        assert_eq!(score(archive, GENERATED_PROBE), 44);
        assert!(score(archive, "public/nesting-probe.cpp") < 44);
    }
    std::fs::copy(
        folder.path("public/leftovers-syzoj.zip"),
        folder.path(&archive("syzoj")),
    )
    .unwrap();
    folder.damage_nesting("syzoj");
    assert_eq!(score("damaged.zip", "public/nesting-probe.cpp"), 82);
}

#[test]
#[ignore = "needs gcc"]
fn cms_compiles_c_with_the_gnu_extensions() {
    let folder = Folder::with_one_test();
    folder.write(
        "gnu.c",
        "#include <stdio.h>\nint main() { typeof(1) x = 5; printf(\"%d\", x); }",
    );
    let judge = |site| folder.run(&["judge", "--judge", site, "--archive", "one", "gnu.c"]);
    judge("cms").exits(0);
    judge("dmoj").exits(1);
}
