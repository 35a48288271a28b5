//! Checks the Kattis archive with Kattis's own verifyproblem.

use crate::support::*;

/// Builds the export of the folder's package, and unpacks it.
fn unpack(folder: &Folder, flags: &[&str]) {
    folder
        .run(&[&["build", "--format", "kattis"], flags].concat())
        .exits(0);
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
    let finds_nothing = |parts: &str| {
        let ran = verifyproblem(&folder, parts).exits(0).prints("0 errors");
        let is_harmless =
            |line: &str| !line.contains("WARNING") || line.contains("License is 'unknown'");
        assert!(ran.out.lines().all(is_harmless), "{}", ran.out);
        ran
    };
    // On the full set, the slow solutions alone would take minutes.
    unpack(&folder, &["--core"]);
    let ran = finds_nothing("-j 2 -p submissions");
    for (solution, score) in [
        ("reference.rs", 100),
        ("Main.java", 100),
        ("counting.pas", 100),
        ("subtask1_all_ones.py", 18),
        ("nesting_probe.cpp", 44),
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

    unpack(&folder, &[]);
    finds_nothing("-j 2 -p config data graders validators");
    folder.write("leftovers/data/sample/001-sample-1.ans", "4\n");
    verifyproblem(&folder, "-p submissions -s reference").prints("did not attain full score");
    // A valid input, but not for group 2, which links to it.
    folder.write("leftovers/data/sample/002-sample-2.in", "1 1 0 0 0\n2\n");
    verifyproblem(&folder, "-p data validators")
        .exits(1)
        .prints("b_1: expected 0");
}

#[test]
#[ignore = "needs problemtools and g++"]
fn verifyproblem_takes_the_domjudge_archive_and_scores_the_probe_in_both() {
    let folder = Folder::named("domjudge");
    folder.write("languages.yaml", include_str!("languages.yaml"));
    for (format, target) in [("domjudge", "leftovers"), ("kattis", ".")] {
        folder.run(&["build", "--format", format]).exits(0);
        let verify = |archive: &str, parts: &str| {
            folder
                .shell(&format!(
                    "rm -rf leftovers && unzip -q {archive} -d {target}"
                ))
                .exits(0);
            verifyproblem(
                &folder,
                &format!("-j 2 -s 'counting.cpp|nesting_probe' -p {parts}"),
            )
            .exits(0)
            .prints("0 errors")
        };
        if format == "domjudge" {
            verify(&archive(format), "config data validators submissions")
                .prints("AC (100)")
                .prints("AC (44)");
            assert!(
                folder
                    .read("leftovers/problem_statement/problem.pdf")
                    .starts_with(b"%PDF")
            );
        }
        folder.damage_nesting(format);
        verify("damaged.zip", "submissions").prints("AC (82)");
    }
}

#[test]
#[ignore = "needs problemtools, g++ and a JDK"]
fn a_solution_compiles_under_any_name() {
    let folder = Folder::named("java");
    let package = Folder::with_small_package();
    let counting = package.text("solutions/accepted/counting.cpp");
    package.keep_solutions(&["accepted/Main.java"]);
    package.write("solutions/accepted/mine.h", &counting);
    for (file, source) in [
        ("貪心 (1).CPP", &*counting),
        ("header.cpp", "#include \"mine.h\"\n"),
    ] {
        package.write(&format!("solutions/accepted/{file}"), source);
        package.add_solution(&format!(
            "{{ file = 'accepted/{file}', verdicts = 'AC AC AC AC AC' }}"
        ));
    }
    package.write(
        "solutions/accepted/second.java",
        package.read("solutions/accepted/Main.java"),
    );
    package.add_solution("{ file = 'accepted/second.java', verdicts = 'AC AC AC AC AC' }");
    package
        .run(&["build", "--core", "--update-lock", "--format", "kattis"])
        .exits(0);
    folder.write("kattis.zip", package.read(&archive("kattis")));
    folder.write("languages.yaml", include_str!("languages.yaml"));
    folder.shell("unzip -q kattis.zip").exits(0);
    let ran = verifyproblem(&folder, "-j 2 -p submissions -s 'second|cpp'").exits(0);
    ran.prints("second (Java) OK: AC (100)")
        .prints("1.cpp (C++) OK: AC (100)");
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
    unpack(&folder, &[]);
    verifyproblem(&folder, "-e -p config")
        .exits(0)
        .prints("0 errors, 0 warnings");
}

#[test]
#[ignore = "needs problemtools and TeX"]
fn with_tex_the_statements_compile_whatever_the_title() {
    let package = Folder::with_package();
    let folder = Folder::named("kattis");
    for part in package.tree("") {
        folder.write(&part.0, part.1);
    }
    // A PNG of one pixel.
    let pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";
    folder
        .shell(&format!("echo {pixel} | base64 -d > statement/box.png"))
        .exits(0);
    let more = "![box](box.png) x<sup>2</sup> y<sub>i</sub> [a link](https://example.org/a_b?c=d&e#f)\n\n> Quoted.\n\nWhat is the";
    folder.edit("statement/statement.en.md", "What is the", more);
    for title in ["Leftovers", r#""Left": <overs> #1 & 5%"#] {
        folder.write(
            "problem.toml",
            package
                .text("problem.toml")
                .replace(r#"en = "Leftovers""#, &format!("en = '{title}'")),
        );
        unpack(&folder, &[]);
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
