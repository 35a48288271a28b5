//! Tests of `statement`, and of the statement inside the archives.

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
    let folder = Folder::with_package();
    folder.run(&["statement", "--editorial"]).exits(0);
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
        assert!(body.contains("<i>b</i><sub>6</sub>") && body.contains("<table"));
        let is_editorial = body.contains("剩菜：題解</h1>") || body.contains(": Editorial</h1>");
        assert_eq!(is_editorial, name.starts_with("editorial"));
        assert!(
            !body.contains("<code>leftovers"),
            "students do not have the tool"
        );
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
fn a_changed_sample_keeps_neither_its_old_answer_nor_its_old_note() {
    let folder = Folder::with_package();
    folder.write("statement/samples/1.in", "1 0 0 0 7\r\n6");
    folder
        .run(&["statement"])
        .exits(1)
        .complains("1.out: the sample's answer differs");
    folder.write("statement/samples/1.out", "6\n");
    folder
        .run(&["statement"])
        .exits(1)
        .complains("1.zh-TW.md: line 1")
        .complains("<!-- 1 0 0 0 7 / 6 -->");
    folder.write(
        "statement/samples/1.zh-TW.md",
        "<!-- 1 0 0 0 7 / 6 -->\n新的說明",
    );
    std::fs::remove_file(folder.path("statement/samples/1.en.md")).unwrap();
    folder.run(&["statement"]).exits(0);
    let page = folder.text("dist/statement.html");
    assert!(
        page.contains("1 0 0 0 7\n6\n")
            && page.contains("新的說明")
            && !page.contains("Alice puts dish 3")
    );
    assert!(page.contains("Dishes 1 and 3 share one"));
}

#[test]
fn only_the_editorial_draws_all_the_shared_loads() {
    let folder = Folder::with_package();
    folder.run(&["statement", "--editorial"]).exits(0);
    let labels = |name: &str| {
        folder
            .text(&format!("dist/{name}.en.html"))
            .split('>')
            .filter(|label| {
                label.ends_with("</text")
                    && (label.starts_with(['✓', '✗']) || label.contains(" / "))
            })
            .map(|label| label.replace("</text", ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        labels("statement"),
        [
            "✓ One dish may fill its box",
            "✓ Two dishes, at most half full",
            "✗ The dish is larger than the box",
            "✗ Two dishes, over half full",
            "✗ Two dishes, over half full"
        ]
    );
    assert!(labels("editorial").ends_with(&["2 / 4", "2 / 6", "3 / 6", "3 / 6"].map(String::from)));
}

#[test]
fn pictures_links_and_html_are_carried_or_named() {
    let folder = Folder::with_small_package();
    let more = "![A *box*](box.png) <img alt=x src='art/盒 子.JPG'> <img src=box.png width=9> \
        x<sup>2</sup> [link](https://example.org/a#b%20}) <mark>kept</mark> `![code](none.png)`\n\nWhat is the largest";
    folder.edit("statement/statement.en.md", "What is the largest", more);
    folder
        .run(&["statement"])
        .exits(2)
        .complains("statement.en.md: the picture `box.png`: cannot read");
    folder.write("statement/box.png", "PNG");
    folder.write("statement/art/盒 子.JPG", "JPEG");
    folder.run(&["statement"]).exits(0);
    let page = folder.text("dist/statement.html");
    assert!(
        page.contains(r#"<img src="data:image/png;base64,UE5H" alt="A box""#)
            && page.contains("src='data:image/jpeg;base64,")
            && page.contains(r#"<img src="data:image/png;base64,UE5H" width=9>"#)
    );

    (folder
        .run_with_empty_path(&["build", "--format", "all", "--update-lock"])
        .exits(0))
    .prints("cannot carry pictures. Upload those in leftovers-syzoj-pictures/")
    .complains("LaTeX statement leaves out the HTML tag <mark>");
    for format in ["syzoj", "dmoj", "uoj", "luogu"] {
        assert_eq!(
            folder.read(&format!("dist/leftovers-{format}-pictures/box.png")),
            b"PNG"
        );
    }
    let hydro = folder.unzip(&archive("hydro"));
    let kattis = folder.unzip(&archive("kattis"));
    assert_eq!(hydro["leftovers/additional_file/box.png"], b"PNG");
    assert!(
        String::from_utf8_lossy(&hydro["leftovers/problem_en.md"])
            .contains("![A *box*](file://box.png) <img alt=x src='file://picture-")
    );
    assert_eq!(kattis["leftovers/problem_statement/box.png"], b"PNG");
    let tex = String::from_utf8_lossy(&kattis["leftovers/problem_statement/problem.en.tex"]);
    for piece in [
        "keepaspectratio]{box.png}",
        r"x\textsuperscript{2}",
        r"\href{https://example.org/a\#b\%20\%7D}{link}",
        " kept ",
        "keepaspectratio]{picture-",
    ] {
        assert!(tex.contains(piece), "{piece}: {tex}");
    }
}

#[test]
fn a_statement_that_would_lose_a_picture_is_not_written() {
    for (text, name, on_the_page) in [
        (
            "![a](art/盒.svg)",
            "art/盒.svg",
            Some("data:image/svg+xml;base64,"),
        ),
        (
            "![a](data:image/png;base64,UE5H)",
            "data:image/png",
            Some("data:image/png;base64,UE5H"),
        ),
        ("<svg><rect/></svg>", "in <svg>", Some("<svg><rect/></svg>")),
        (
            "![a](https://example.org/a.png)",
            "https://example.org/a.png",
            None,
        ),
    ] {
        let folder = Folder::with_small_package();
        folder.write("statement/art/盒.svg", "<svg/>");
        let more = format!("{text}\n\nWhat is the largest");
        folder.edit("statement/statement.en.md", "What is the largest", &more);
        folder
            .run(&["build", "--format", "kattis", "--update-lock"])
            .exits(2)
            .complains(&format!(
                "statement.en.md: Kattis and DOMjudge cannot show the picture {name}"
            ));
        assert!(!folder.path("dist").exists());
        let ran = folder.run(&["statement"]);
        if let Some(piece) = on_the_page {
            ran.exits(0);
            assert!(
                folder.text("dist/statement.html").contains(piece),
                "{piece}"
            );
        } else {
            ran.exits(2).complains(&format!("cannot show {name},"));
            assert!(!folder.path("dist").exists());
        }
    }
}

#[test]
fn a_picture_that_would_stay_text_is_refused() {
    for (text, status) in [
        ("![a](my box.png)", 2),
        ("![a](box.png =100x)", 2),
        ("![[box.png]]", 2),
        ("<center>\n![a](box.png)\n</center>", 2),
        ("![a](<my box.png>)", 0),
        ("<center>\n<img src=\"my box.png\">\n</center>", 0),
        (r"`![a](b c)` \![a] $n![x]$", 0),
    ] {
        let folder = Folder::with_small_package();
        folder.write("statement/box.png", "PNG");
        folder.write("statement/my box.png", "PNG");
        let more = format!("{text}\n\nWhat is the largest");
        folder.edit("statement/statement.en.md", "What is the largest", &more);
        let ran = folder.run(&["statement"]).exits(status);
        if status == 2 {
            ran.complains("statement.en.md: `![")
                .complains("would be printed as text");
        }
    }
}

#[test]
fn the_advice_to_rewrite_the_markdown_keeps_the_editorial() {
    let folder = Folder::with_package();
    folder.run(&["statement", "--markdown"]).exits(0);
    folder.edit("statement/statement.en.md", "What is the", "Find the");
    let advice = "statement --markdown --editorial";
    let ran = folder.run(&["statement"]).complains("statement --markdown");
    assert!(!ran.err.contains(advice));
    folder.run(&["statement", "--editorial"]).complains(advice);
}

#[test]
fn a_mistake_in_a_template_is_located() {
    let folder = Folder::with_package();
    folder.edit("statement/statement.en.md", "{{ time_ms }}", "{{ time }}");
    folder
        .run(&["statement"])
        .exits(2)
        .complains("statement.en.md:2");
    folder.edit("statement/statement.en.md", "{{ time }}", r"$\nonsense$");
    folder
        .run(&["statement"])
        .exits(2)
        .complains(r"statement.en.md: cannot render the formula $\nonsense$");
}

#[test]
fn an_empty_text_is_not_shipped() {
    for name in ["statement/statement.zh-TW.md", "statement/statement.en.md"] {
        let folder = Folder::with_small_package();
        folder.write(name, "\n");
        for command in [
            &["statement"][..],
            &["build", "--update-lock", "--format", "hydro"],
        ] {
            folder
                .run(command)
                .exits(2)
                .complains(&format!("{name} is empty"));
        }
    }
}

#[test]
fn a_title_stays_text() {
    let folder = Folder::with_small_package();
    let title = r#"A: "b" <i>#1</i> & 'c' 5% \x {{ 1 }} $_"#;
    folder.edit(
        "problem.toml",
        r#"en = "Leftovers""#,
        &format!("en = '''{title}'''"),
    );
    folder.run(&["statement"]).exits(0);
    let page = folder.text("dist/statement.en.html");
    assert!(page.contains("<h1>A: &quot;b&quot; &lt;i&gt;#1") && !page.contains("<i>#"));

    folder
        .run_with_empty_path(&["build", "--format", "all", "--update-lock"])
        .exits(0);
    for (format, key) in [("hydro", "title"), ("kattis", "name")] {
        let yaml = &folder.unzip(&archive(format))["leftovers/problem.yaml"];
        let problem: yaml_serde::Value = yaml_serde::from_slice(yaml).unwrap();
        assert!(problem[key].as_str().unwrap().ends_with(title));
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
    let folder = Folder::with_small_package();
    folder
        .run_with_empty_path(&["statement", "--pdf"])
        .exits(2)
        .complains("needs Chromium, Chrome or Edge");
    folder
        .run(&[
            "build",
            "--seed",
            "1",
            "--format",
            "cms",
            "--browser",
            "./absent",
        ])
        .exits(2)
        .complains("no browser at");
    folder
        .run_with_empty_path(&["build", "--seed", "1", "--format", "cms"])
        .exits(0)
        .prints("no statement")
        .prints("--no-statement");

    // One that is installed, but not on PATH, is found.
    folder.write("programs/Microsoft/Edge/Application/msedge.exe", "");
    let mut command = folder.command(BINARY);
    command
        .env("PATH", "")
        .env("ProgramFiles(x86)", folder.path("programs"));
    run(command.args(["statement", "--pdf"]))
        .exits(2)
        .complains("msedge.exe");
}

#[test]
fn dmoj_gets_its_own_mathematics() {
    let folder = Folder::built();
    let statement = folder.text("dist/leftovers-dmoj-statement.en.md");
    assert!(statement.contains("There are ~N~ dishes") && !statement.contains('$'));
}

#[test]
fn blanks_at_the_ends_of_lines_change_nothing() {
    let folder = Folder::with_small_package();
    let written = |out: &str| {
        folder.run(&["statement", "--out", out]).exits(0);
        folder
            .run(&[
                "build",
                "--core",
                "--update-lock",
                "--format",
                "hydro",
                "--out",
                out,
            ])
            .exits(0);
        folder.tree(out)
    };
    folder.edit("statement/samples/1.en.md", ". Alice", ".\nAlice");
    let clean = written("clean");
    for name in folder
        .tree("statement")
        .keys()
        .filter(|name| name.ends_with(".md"))
    {
        let name = format!("statement/{name}");
        let text = folder.text(&name).replace("\n{% endfor", "\n    {% endfor");
        folder.write(&name, text.replace('\n', "\t\u{3000}  \r\n"));
    }
    assert!(written("blanks") == clean);
}

#[test]
fn a_note_finds_its_pictures_and_is_named_for_its_own_mistakes() {
    let folder = Folder::with_small_package();
    let note = |text: &str| {
        let opening = "<!-- 4 0 0 2 0 / 1 1 2 3 -->";
        folder.write("statement/samples/1.en.md", format!("{opening}\n{text}"));
        folder.run(&["statement"])
    };
    let pictures = "![a](<near one.png>) <img src=./two.png> ![b](../far.png) ![c](far.png) ![d](samples/two.png)";
    note(pictures)
        .exits(2)
        .complains("1.en.md: the picture `near one.png`: cannot read");
    folder.write("statement/samples/near one.png", "ONE");
    folder.write("statement/samples/two.png", "TWO");
    folder.write("statement/far.png", "FAR");
    note(pictures).exits(0);
    let page = folder.text("dist/statement.en.html");
    let shown: Vec<&str> = page
        .split(";base64,")
        .skip(1)
        .map(|rest| &rest[..4])
        .collect();
    assert_eq!(shown, ["T05F", "VFdP", "RkFS", "RkFS", "VFdP"]);

    note(r"$\nonsense$")
        .exits(2)
        .complains("1.en.md: cannot render");
    note("![a](https://example.org/a.png)")
        .exits(2)
        .complains("1.en.md: a page or a PDF cannot show");
    note("<mark>x</mark>").exits(0);
    (folder
        .run(&["build", "--core", "--update-lock", "--format", "kattis"])
        .exits(0))
    .complains("1.en.md: the LaTeX statement leaves out the HTML tag <mark>");
}

#[test]
fn punctuation_stays_with_its_formula() {
    let folder = Folder::with_package();
    folder.write("statement/editorial.en.md", "So ($x$). Then\n");
    folder.run(&["statement", "--editorial"]).exits(0);
    let page = folder.text("dist/editorial.en.html");
    assert!(
        page.contains(r#"So <span class="unbroken">(<span class="formula">"#),
        "{page}"
    );
    assert!(page.contains("</span>).</span> Then"), "{page}");
}

#[test]
fn an_editorial_for_other_subtasks_is_noticed() {
    let folder = Folder::with_small_package();
    folder.edit(
        "statement/editorial.en.md",
        "## Subtask 3:",
        "## Large dishes:",
    );
    folder.edit(
        "statement/editorial.zh-TW.md",
        "## 子任務 5",
        "## 子任務 5、6",
    );
    for command in [&["statement"][..], &["build", "--core", "--update-lock"]] {
        (folder.run(command).exits(0))
            .complains(
                "editorial.en.md has sections for subtasks 1, 2, 4, 5, but problem.toml has 5",
            )
            .complains("editorial.zh-TW.md has sections for subtasks 1, 2, 3, 4, 5, 6, but");
    }
    folder.edit(
        "statement/editorial.en.md",
        "## Subtask 2:",
        "## Subtasks 2 and 3:",
    );
    folder.write("statement/editorial.zh-TW.md", "由大到小。");
    let ran = folder.run(&["statement", "--out", "fresh"]).exits(0);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
}

#[test]
fn a_comment_reaches_no_contestant() {
    const STATEMENT: &str = "statement/statement.en.md";
    let folder = Folder::with_small_package();
    let comments = "<!-- JURY `\n\n{{ JURY }} -->\nSo <!-- JURY\n\nJURY -->`<!-- code -->`\n\n    <!-- JURY -->\nWhat is the";
    folder.edit(STATEMENT, "What is the", comments);
    folder.edit(
        STATEMENT,
        "|:-:|:-:|:--|\n",
        "|:-:|:-:|:--|\n<!-- JURY -->\n",
    );
    folder.edit("statement/samples/1.zh-TW.md", "。", "。<!-- JURY -->");
    folder.edit(
        "statement/editorial.en.md",
        "Three facts",
        "<!-- JURY -->Three facts",
    );
    folder
        .run_with_empty_path(&["build", "--core", "--update-lock", "--format", "all"])
        .exits(0);
    folder.run(&["statement", "--editorial"]).exits(0);
    let mut files = folder.tree("dist");
    for format in FORMATS {
        files.extend(folder.unzip(&archive(format)));
    }
    for (name, bytes) in files.iter().filter(|(name, _)| !name.ends_with(".zip")) {
        assert!(!String::from_utf8_lossy(bytes).contains("JURY"), "{name}");
    }
    let page = folder.text("dist/statement.en.html");
    assert!(page.contains("So <code>&lt;!-- code --&gt;</code>") && page.contains(">18</td>"));

    let last_line = folder.text(STATEMENT).lines().count() + 1;
    let whole = folder.text(STATEMENT);
    for (end, place) in [
        ("{{ oops }}", format!("md:{last_line}")),
        ("<!-- x", format!("line {last_line}")),
    ] {
        folder.write(STATEMENT, format!("{whole}{end}"));
        folder.run(&["statement"]).exits(2).complains(&place);
    }
}

/// The English statement's page, after this edit of its template.
fn page_after_edit(from: &str, to: &str) -> (Ran, String) {
    let folder = Folder::with_package();
    folder.edit("statement/statement.en.md", from, to);
    let ran = folder.run(&["statement"]);
    let page = std::fs::read_to_string(folder.path("dist/statement.en.html"));
    (ran, page.unwrap_or_default())
}

#[test]
fn a_comment_that_runs_into_the_next_is_refused() {
    for comments in [
        "<!-- todo ->\nA rule.\n<!-- b -->",
        "{# todo }\nA rule.\n{# b #}",
    ] {
        let (ran, _) = page_after_edit("What is the", &format!("{comments}\nWhat is the"));
        ran.exits(2).complains("before the next one starts");
    }
}

#[test]
fn a_mistyped_comment_is_not_shipped() {
    for text in [
        "todo -->",
        "<!- todo ->",
        "<!— todo —>",
        "<!– todo →",
        "< !-- todo ->",
        "<-- todo ->",
        "＜！－－ todo",
        "{ # todo #}",
        "{ # todo # }",
        "｛# todo #｝",
    ] {
        let (ran, page) = page_after_edit("What is the", &format!("{text}\nWhat is the"));
        ran.exits(2).complains(&format!(
            "statement.en.md: `{text}` looks like a mistyped comment"
        ));
        assert!(page.is_empty());
    }
    let harmless = "So 1 -> 2 → 3 — `x-->0` and $a <!b$. What is the";
    page_after_edit("What is the", harmless).0.exits(0);
}

#[test]
fn a_comment_beside_a_tag_changes_nothing() {
    const TAG: &str = "{% for subtask in subtasks %}";
    let (_, plain) = page_after_edit(TAG, TAG);
    for line in [
        format!("{TAG} <!-- JURY -->"),
        format!("<!-- JURY\n--> {TAG}<!-- -->"),
    ] {
        assert!(page_after_edit(TAG, &line).1 == plain, "{line}");
    }
}

#[test]
fn a_comment_after_a_fence_on_a_tags_line_is_removed() {
    for opening in [
        "{% if true %}```text",
        "{% if true %}```text{% else %}```c",
        "{% if true %}{{ '```' }}",
    ] {
        let text = format!("{opening}{{% endif %}}\n\ncode\n```\n\n<!-- JURY -->\nWhat is the");
        let (ran, page) = page_after_edit("What is the", &text);
        ran.exits(0);
        assert!(!page.contains("JURY"), "{opening}");
    }
}

#[test]
fn a_bar_in_a_table_and_a_formula_in_brackets_are_not_lost_silently() {
    let folder = Folder::with_package();
    let page = |text: &str| {
        folder.write("statement/statement.en.md", text);
        let ran = folder.run(&["statement"]);
        (ran, folder.text("dist/statement.en.html"))
    };
    let (ran, html) = page("| $|y|$ | b |\n|:-|-|\n| $|x| < 1$ | kept |\n\n`\\(z\\)`\n");
    assert!(
        html.contains(">kept</td>") && html.matches("<math").count() == 2,
        "{html}"
    );
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    let (ran, _) = page("| a | b |\n|-|-|\n| `x|y` | lost |\n");
    ran.exits(2)
        .complains("statement.en.md: `| `x|y` | lost |` has more cells");
    let (ran, _) = page("> | a | b |\n> |-|-|\n> | x | y | lost |\n");
    ran.exits(2).complains("has more cells");
    let (ran, _) = page("So \\(x\\) and \\[y\\].\n");
    ran.exits(0)
        .complains(r"`\(x\)` is printed as text")
        .complains(r"`\[y\]` is printed as text");
}

#[test]
fn a_file_that_nothing_lists_and_a_missing_language_are_named() {
    let folder = Folder::with_small_package();
    let texts = [
        "statement/samples/3.in",
        "statement/samples/1.ja.md",
        "statement/statement.ja.md",
        "statement/unused.png",
    ];
    let tests = [
        "tests/fixed/mine.in",
        "tests/mine.in",
        "generators/mine.csv",
        "solutions/wrong/mine.c",
    ];
    let all = [&texts[..], &tests].concat();
    for name in &all {
        folder.write(name, SAMPLE);
    }
    for (command, names) in [
        (&["statement"][..], &texts[..]),
        (&["build", "--update-lock"], &all),
    ] {
        let ran = folder.run(command).exits(0);
        assert_eq!(
            ran.err.matches("warning").count(),
            names.len(),
            "{}",
            ran.err
        );
        assert!(
            names
                .iter()
                .all(|name| ran.err.contains(&format!("{name} is left out")))
        );
    }
    std::fs::remove_file(folder.path("statement/statement.en.md")).unwrap();
    folder
        .run(&["statement"])
        .exits(2)
        .complains("statement.en.md is missing. The statement is needed in both");
}

#[test]
fn text_that_no_field_of_a_form_holds_stops_just_the_judges_that_would_lose_it() {
    let folder = Folder::with_small_package();
    folder.edit(
        "statement/statement.en.md",
        "## Input",
        "A hint.\n\n## Input",
    );
    folder
        .run(&["build", "--core", "--update-lock"])
        .exits(2)
        .complains("`A hint.` is in no {% block %}");
    folder
        .run(&["build", "--update-lock", "--format", "hydro"])
        .exits(0);
}

#[test]
fn a_footnote_or_other_text_that_reaches_no_page_is_not_shipped() {
    let folder = Folder::with_small_package();
    let notes = ["[^1]: 沒用到的盒子會還給服務生。", "[注意]: 盒子不能重用。"];
    let text = format!(
        "\n\n盒子[^1]，見[說明]。\n\n{}\n\n[說明]: other.html\n\n愛麗絲",
        notes.join("\n\n")
    );
    folder.edit("statement/statement.zh-TW.md", "愛麗絲", &text);
    for note in notes {
        for call in [&["statement"][..], &["build", "--core", "--update-lock"]] {
            folder
                .run(call)
                .exits(2)
                .complains(&format!("statement.zh-TW.md: `{note}` reaches no page"));
        }
        folder.edit("statement/statement.zh-TW.md", note, "");
    }
    folder.run(&["statement"]).exits(0);
}

#[test]
fn handouts_hold_no_editorial() {
    let folder = Folder::with_package();
    let editorials = || {
        Vec::from_iter(
            folder
                .tree("handouts")
                .into_keys()
                .filter(|name| name.contains("editorial")),
        )
    };
    let handouts = |flags: &[&str]| {
        folder
            .run(&[&["statement", "--out", "handouts"], flags].concat())
            .exits(0)
    };
    handouts(&[]);
    assert!(editorials().is_empty());

    folder.write("statement/box.png", "PNG");
    folder.edit(
        "statement/editorial.en.md",
        "Three facts",
        "![a](box.png) Three facts",
    );
    handouts(&["--editorial"]);
    assert_eq!(editorials().len(), 4);
    let markdown = folder.text("handouts/editorial.en.md");
    assert!(
        markdown.contains("## Common mistakes")
            && markdown.contains("(data:image/png;base64,UE5H)")
    );
    assert!(!markdown.contains("{%") && !markdown.contains("<svg"));
    handouts(&[]).complains("is taken out");
    assert!(editorials().is_empty());
    folder.write("handouts/editorial.en.md", &markdown);
    handouts(&[]).complains("still holds editorial.en.md");
    std::fs::remove_file(folder.path("handouts/editorial.en.md")).unwrap();

    // A release wrote the same pages, and no record.
    for is_edited in [false, true] {
        handouts(&["--editorial"]);
        for name in [
            ".leftovers-record.json",
            "editorial.en.md",
            "editorial.zh-TW.md",
        ] {
            std::fs::remove_file(folder.path("handouts").join(name)).unwrap();
        }
        if is_edited {
            folder.edit("handouts/editorial.en.html", "Three facts", "Mine");
        }
        let ran = handouts(&[]);
        assert_eq!(editorials().len(), usize::from(is_edited));
        assert_eq!(
            ran.err.contains("holds an editorial"),
            is_edited,
            "{}",
            ran.err
        );
    }
}

#[cfg(unix)]
#[test]
fn a_browser_that_fails_or_lingers_costs_no_archive_and_no_pdf() {
    let folder = Folder::with_small_package();
    let build = |script: &str, format: &str| {
        folder.write_script("browser", &format!("#!/bin/sh\n{script}\n"));
        let call = format!("build --core --update-lock --browser ./browser --format {format}");
        folder
            .run_with_empty_path(&Vec::from_iter(call.split(' ')))
            .exits(0)
    };
    build("echo 'FATAL: no room' >&2; echo goodbye >&2; exit 1", "all")
        .complains("wrote no PDF: FATAL: no room")
        .prints("--no-statement");
    assert!(
        FORMATS
            .iter()
            .all(|format| folder.path(&archive(format)).exists())
    );

    // Like a snap, it can reach no file in the system's temporary folder but those of this test.
    let lingering = r#"for word; do
        case "$word" in --print-to-pdf=*/dist/*) printf '%%PDF\n%%%%EOF\n' > "${word#*=}";; esac
        done; exec /bin/sleep 100"#;
    assert!(!build(lingering, "cms").err.contains("PDF"));
    assert!(
        folder.unzip(&archive("cms"))["leftovers/statement/statement.pdf"].starts_with(b"%PDF")
    );
    assert!(
        !folder
            .tree("dist")
            .keys()
            .any(|name| name.contains("print"))
    );
}
