use crate::support::*;

#[test]
#[ignore = "needs Python with PyYAML, and Chromium"]
fn syzoj_and_cms_archives_score_by_their_judges_rules() {
    let folder = Folder::empty();
    folder.run(&["build", "--format", "all"]).exits(0);
    for (source, program) in [
        ("solutions/reference.rs", "right"),
        (WRONG_IN_SUBTASK_1, "wrong"),
    ] {
        run(folder.command("rustc").args([
            "--edition=2021",
            "-O",
            "-o",
            program,
            &project(source),
        ]))
        .exits(0);
    }
    let score = |format: &str, archive: &str, program: &str| {
        run(folder.command("python3").args([
            &project("tests/judges/read_back.py"),
            format,
            archive,
            program,
        ]))
    };
    for (format, answer) in [
        ("syzoj", "sample-2.out"),
        ("cms", "leftovers/output/output1.txt"),
    ] {
        assert_eq!(
            score(format, &archive(format), "./right").exits(0).out,
            "100\n"
        );
        assert_eq!(
            score(format, &archive(format), "./wrong").exits(0).out,
            "44\n"
        );
        folder.damage(format, |files| {
            drop(files.insert(answer.into(), b"0\n".into()))
        });
        assert_eq!(score(format, "damaged.zip", "./right").exits(0).out, "41\n");
        folder.damage(format, |files| drop(files.remove(answer)));
        score(format, "damaged.zip", "./right").exits(1);
    }
}
