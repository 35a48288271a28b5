use crate::support::*;

/// Builds the export of the folder's package, and unpacks it.
fn unpack(folder: &Folder) {
    folder.run(&["build", "--format", "kattis"]).exits(0);
    folder
        .shell("rm -rf leftovers && unzip -q dist/leftovers-kattis.zip")
        .exits(0);
    folder.write("languages.yaml", include_str!("languages.yaml"));
}

fn verifyproblem(folder: &Folder, parts: &str) -> Ran {
    folder.shell(&format!("verifyproblem leftovers {parts} 2>&1"))
}

#[test]
#[ignore = "needs problemtools, PyPy and all the compilers"]
fn verifyproblem_finds_nothing_but_the_licence() {
    let folder = Folder::named("kattis");
    unpack(&folder);
    let ran = (verifyproblem(
        &folder,
        "-j 2 -p config data graders submissions validators",
    )
    .exits(0))
    .prints("0 errors, 1 warning")
    .prints("License is 'unknown'");
    for (solution, score) in [
        ("reference.rs", 100),
        ("Main.java", 100),
        ("subtask1_all_ones.rs", 18),
        ("one_boxes_unused.rs", 44),
    ] {
        let line = ran
            .out
            .lines()
            .find(|line| line.contains(solution) && line.contains("OK:"));
        assert!(
            line.is_some_and(|line| line.contains(&format!("AC ({score})"))),
            "{solution}:\n{}",
            ran.out
        );
    }

    folder.write("leftovers/data/sample/01-sample-1.ans", "4\n");
    verifyproblem(&folder, "-p submissions -s reference").prints("did not attain full score");
    // A valid input, but not for group 2, which links to it.
    folder.write("leftovers/data/sample/02-sample-2.in", "1 1 0 0 0\n2\n");
    verifyproblem(&folder, "-p data validators")
        .exits(1)
        .prints("b_1: expected 0");
}

#[test]
#[ignore = "needs problemtools"]
fn a_licence_in_the_manifest_clears_the_warning() {
    let folder = Folder::with_package();
    folder.edit(
        "problem.toml",
        r#"license = "unknown""#,
        "license = \"cc by\"\nrights_owner = \"The setter\"",
    );
    unpack(&folder);
    verifyproblem(&folder, "-e -p config")
        .exits(0)
        .prints("0 errors, 0 warnings");
}

#[test]
#[ignore = "needs problemtools and TeX"]
fn with_tex_the_statements_compile_whatever_the_title() {
    let (package, folder) = (Folder::with_package(), Folder::named("kattis"));
    for part in package.tree("") {
        folder.write(&part.0, part.1);
    }
    for title in ["Leftovers", r#""Left": <overs> #1 & 5%"#] {
        folder.write(
            "problem.toml",
            package
                .text("problem.toml")
                .replace(r#"en = "Leftovers""#, &format!("en = '{title}'")),
        );
        unpack(&folder);
        verifyproblem(&folder, "-e -p statement")
            .exits(0)
            .prints("0 errors, 0 warnings");
    }
    folder.edit(
        "leftovers/problem_statement/problem.en.tex",
        r"\section*",
        r"\nonsense",
    );
    verifyproblem(&folder, "-e -p statement").exits(1);
}
