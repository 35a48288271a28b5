use crate::support::*;

#[test]
#[ignore = "needs Chromium, a Chinese font and poppler"]
fn the_pdf_has_both_languages_and_the_same_bytes_each_time() {
    let folder = Folder::empty();
    let printing = folder.run(&["statement", "--pdf"]).exits(0);
    assert!(!printing.err.contains("warning"), "{}", printing.err);
    let text = folder
        .shell("pdftotext dist/statement.pdf -")
        .exits(0)
        .prints("愛麗絲")
        .prints("at least half empty");
    assert!(!text.out.contains("Copy") && !text.out.contains("file://"));

    run(folder
        .command(BINARY)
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
fn a_missing_chinese_font_draws_a_warning() {
    let folder = Folder::empty();
    folder.write(
        "fonts.conf",
        "<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>",
    );
    let mut command = folder.command(BINARY);
    command.env("FONTCONFIG_FILE", folder.path("fonts.conf"));
    run(command.args(["build", "--format", "cms"])).complains("no Traditional Chinese font");
}
