use crate::support::*;

const PAGES: [&str; 5] = [
    "statement",
    "statement.en",
    "statement.zh-TW",
    "editorial.en",
    "editorial.zh-TW",
];

#[test]
fn pages_are_self_contained_and_fully_rendered() {
    let folder = Folder::empty();
    folder.run(&["statement"]).exits(0);
    for name in PAGES {
        let page = folder.text(&format!("dist/{name}.html"));
        let body = page
            .split_once("<body>")
            .unwrap()
            .1
            .split_once("<script>")
            .unwrap()
            .0;
        for stray in ["$", "**", "{{", "{%", "\\", "|", "<merror", "src=", "href="] {
            assert!(!body.contains(stray), "{name} has {stray}");
        }
        assert!(body.contains("<math") && body.contains("<table"));
        if name.starts_with("statement") {
            assert!(body.contains("<svg") && body.contains(SAMPLE));
            assert_eq!(body.contains("愛麗絲"), name != "statement.en");
            assert_eq!(
                body.contains("at least half empty"),
                name != "statement.zh-TW"
            );
        }
    }
}

#[test]
fn samples_come_from_their_files() {
    let folder = Folder::with_package();
    folder.write("statement/samples/1.in", "1 0 0 0 7\r\n6");
    folder.run(&["statement"]).exits(0);
    assert!(
        folder
            .text("dist/statement.zh-TW.html")
            .contains("1 0 0 0 7\n6\n")
    );
}

#[test]
fn a_mistake_in_a_template_is_located() {
    let folder = Folder::with_package();
    folder.edit("statement/statement.en.md", "{{ time_ms }}", "{{ time }}");
    folder
        .run(&["statement"])
        .exits(2)
        .complains("statement.en.md:1");
    folder.edit("statement/statement.en.md", "{{ time }}", r"$\nonsense$");
    folder
        .run(&["statement"])
        .exits(2)
        .complains(r"statement.en.md: cannot render the formula $\nonsense$");
}

#[test]
fn an_empty_text_is_not_shipped() {
    for name in ["statement/statement.zh-TW.md", "statement/editorial.en.md"] {
        let folder = Folder::with_package();
        folder.write(name, "\n");
        for command in [&["statement"][..], &["build", "--format", "hydro"]] {
            folder
                .run(command)
                .exits(2)
                .complains(&format!("{name} is empty"));
        }
    }
}

#[test]
fn a_title_stays_text() {
    #[derive(serde::Deserialize)]
    struct Titled {
        #[serde(alias = "name")]
        title: String,
    }
    let (folder, title) = (
        Folder::with_package(),
        r#"A: "b" <i>#1</i> & 'c' 5% \x {{ 1 }} $_"#,
    );
    folder.edit(
        "problem.toml",
        r#"en = "Leftovers""#,
        &format!("en = '''{title}'''"),
    );
    folder.run(&["statement"]).exits(0);
    let page = folder.text("dist/statement.en.html");
    assert!(page.contains("<h1>A: &quot;b&quot; &lt;i&gt;#1") && !page.contains("<i>"));

    folder.run_bare(&["build", "--format", "all"]).exits(0);
    for format in ["hydro", "kattis"] {
        let yaml = &folder.unzip(&archive(format))["leftovers/problem.yaml"];
        assert!(
            yaml_serde::from_slice::<Titled>(yaml)
                .unwrap()
                .title
                .ends_with(title)
        );
    }
    let tex = &folder.unzip(&archive("kattis"))["leftovers/problem_statement/problem.en.tex"];
    let escaped = r"\textless{}i\textgreater{}\#1\textless{}/i\textgreater{} \& 'c' 5\% \textbackslash{}x \{\{ 1 \}\} \$\_}";
    assert!(
        String::from_utf8_lossy(tex)
            .lines()
            .next()
            .unwrap()
            .ends_with(escaped)
    );
}

#[test]
fn a_missing_browser_is_reported() {
    let folder = Folder::empty();
    folder
        .run_bare(&["statement", "--pdf"])
        .exits(2)
        .complains("needs Chromium or Chrome");
    folder
        .run(&["build", "--format", "cms", "--browser", "./absent"])
        .exits(2)
        .complains("no browser at");
    folder
        .run_bare(&["build", "--format", "cms"])
        .exits(0)
        .prints("no statement")
        .prints("--no-statement");
}

#[test]
fn dmoj_gets_its_own_mathematics() {
    let folder = Folder::empty();
    folder.run(&["build", "--format", "dmoj"]).exits(0);
    let statement = folder.text("dist/leftovers-dmoj-statement.en.md");
    assert!(statement.contains("There are ~N~ dishes") && !statement.contains('$'));
}
