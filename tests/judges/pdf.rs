use crate::support::*;

#[test]
#[ignore = "needs Chromium, a Chinese font and poppler"]
fn the_pdf_has_both_languages_and_the_same_bytes_each_time() {
    let folder = Folder::empty();
    folder.run(&["statement", "--pdf"]).exits(0);
    let text = folder
        .shell("pdftotext dist/statement.pdf -")
        .exits(0)
        .prints("愛麗絲")
        .prints("at least half empty");
    assert!(!text.out.contains("Copy") && !text.out.contains("file://"));
    folder
        .shell("pdffonts dist/statement.pdf")
        .exits(0)
        .prints("CJK");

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
