//! Tests of the PDFs, which need a browser to print them.

use crate::support::*;

#[test]
#[ignore = "needs Chromium, a Chinese font and poppler"]
fn the_pdf_has_both_languages_and_the_same_bytes_each_time() {
    let folder = Folder::empty();
    let printing = folder.run(&["statement", "--pdf", "--editorial"]).exits(0);
    assert!(!printing.err.contains("warning"), "{}", printing.err);
    let text = folder
        .shell("pdftotext dist/statement.pdf -")
        .exits(0)
        .prints("愛麗絲")
        .prints("at least half empty");
    for name in ["statement.en", "editorial.en", "editorial.zh-TW"] {
        folder
            .shell(&format!(
                "pdftotext -l 1 dist/{name}.pdf - | grep -E '^1 ?/ ?[0-9]$'"
            ))
            .exits(0);
    }
    assert!(!text.out.contains("Copy") && !text.out.contains("file://"));

    // Chromium cannot start in a temporary folder with so long a name.
    let long = "t".repeat(80);
    std::fs::create_dir(folder.path(&long)).unwrap();
    run(folder
        .command(BINARY)
        .env("TMPDIR", folder.path(&long))
        .env("TZ", "Asia/Taipei")
        .args(["build", "--format", "cms"]))
    .exits(0);
    assert!(
        folder.unzip(&archive("cms"))["leftovers/statement/statement.pdf"]
            == folder.read("dist/statement.pdf")
    );
}

#[test]
#[ignore = "needs Chromium and fontconfig"]
fn a_missing_chinese_font_is_an_error() {
    let folder = Folder::empty();
    folder.write(
        "fonts.conf",
        "<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>",
    );
    let mut command = folder.command(BINARY);
    command.env("FONTCONFIG_FILE", folder.path("fonts.conf"));
    run(command.args(["build", "--format", "cms"]))
        .exits(2)
        .complains("no Traditional Chinese font");
    assert!(!folder.path("dist").exists());
}

#[test]
#[ignore = "needs Chromium and poppler"]
fn no_line_starts_with_the_full_stop_of_a_formula() {
    let folder = Folder::with_package();
    // Each paragraph is a little longer, so that in some the formula ends a line.
    let paragraph =
        |dots: usize| format!("{}{} $x$. End\n\n", "word ".repeat(12), "i".repeat(dots));
    let text: String = (1..90).map(paragraph).collect();
    folder.write("statement/statement.en.md", text);
    folder.run(&["statement", "--pdf"]).exits(0);
    let text = folder
        .shell("pdftotext -layout dist/statement.en.pdf -")
        .exits(0)
        .out;
    let starts = |start: &str| {
        text.lines()
            .any(|line| line.trim_start().starts_with(start))
    };
    assert!(starts("End") && !starts("."), "{text}");
}

#[test]
#[ignore = "needs Chromium and poppler"]
fn a_long_sample_is_printed_whole() {
    let folder = Folder::with_package();
    folder.write(
        "statement/samples/3.in",
        format!("100 0 0 0 0\n{}6\n", "5 ".repeat(99)),
    );
    folder.write("statement/samples/3.out", "0\n");
    folder.add_to_plan("{ sample = 3 }");
    folder.run(&["statement", "--pdf"]).exits(0);
    let text = folder
        .shell("pdftotext dist/statement.en.pdf -")
        .exits(0)
        .out;
    assert!(
        text.replace([' ', '\n'], "")
            .contains(&format!("{}6", "5".repeat(99))),
        "{text}"
    );
}
