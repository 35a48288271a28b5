//! Loads the Hydro archive with Hydro's own importer.

use crate::GENERATED_PROBE;
use crate::support::*;
use serde_json::{Value, json};

fn import(folder: &Folder, archive: &str) -> Ran {
    let script = project_path("tests/judges/hydro/import.js");
    run(folder.command("node").args([&script, archive]))
}

/// What Hydro holds after the import.
fn imported(folder: &Folder, archive: &str) -> Value {
    let output = import(folder, archive).exits(0).out;
    serde_json::from_str(output.lines().last().unwrap()).unwrap()
}

#[test]
#[ignore = "needs Node.js and hydrooj"]
fn hydro_imports_the_archive() {
    let folder = Folder::with_package();
    folder.edit(
        "problem.toml",
        r#"en = "Leftovers""#,
        r#"en = '"Left": <overs> #1'"#,
    );
    folder.write("statement/box.png", "PNG");
    folder.edit(
        "statement/statement.en.md",
        "What is the",
        "![box](box.png) What is the",
    );
    folder.run(&["build", "--format", "hydro"]).exits(0);
    let held = imported(&folder, &archive("hydro"));

    assert_eq!(held["title"], r#"剩菜 "Left": <overs> #1"#);
    assert!(
        held["statements"]["zh_TW"]
            .as_str()
            .unwrap()
            .contains("愛麗絲")
    );
    assert!(held["statements"]["en"].as_str().unwrap().contains("Alice"));
    assert_eq!(held["editorials"], 0);
    assert_eq!(held["hidden"], true);
    assert_eq!(held["additional"], json!(["box.png"]));
    let subtasks = held["subtasks"].as_array().unwrap();
    let scoring: Value = subtasks
        .iter()
        .map(|s| json!([s["id"], s["score"], s["type"], s["if"]]))
        .collect();
    let expected = json!([
        [1, 18, "min", []],
        [2, 21, "min", []],
        [3, 23, "min", []],
        [4, 22, "min", [1, 2, 3]],
        [5, 16, "min", [1, 2, 3, 4]]
    ]);
    assert_eq!(scoring, expected);
    // The grader is in no registry, so its cap on the summed limits is applied here.
    let cases: Vec<&Value> = subtasks
        .iter()
        .flat_map(|s| s["cases"].as_array().unwrap())
        .collect();
    assert!(
        cases
            .iter()
            .all(|case| case["time"] == 1000 && case["memory"] == 256)
    );
    for language in ["java", "kt"] {
        assert!(
            (48..=60).contains(&(cases.len() as u64 * held["rates"][language].as_u64().unwrap()))
        );
    }
}

#[test]
#[ignore = "needs Node.js and hydrooj"]
fn hydro_scores_the_probe_rightly_and_notices_a_damaged_archive() {
    let folder = Folder::with_package();
    folder.run(&["build", "--format", "hydro"]).exits(0);
    // The probe's score, by the subtasks as Hydro has read them.
    run(folder
        .command("g++")
        .args(["-O2", "-o", "probe", GENERATED_PROBE]))
    .exits(0);
    let score = |archive: &str| {
        let held = imported(&folder, archive);
        let passes = |case: &Value| {
            let name = |key: &str| format!("dist/tests/{}", case[key].as_str().unwrap());
            folder.shell(&format!("./probe < {}", name("input"))).out
                == folder.text(&name("output"))
        };
        let mut won = Vec::new();
        let mut score = 0;
        for subtask in held["subtasks"].as_array().unwrap() {
            let list = |key: &str| subtask[key].as_array().unwrap().iter();
            if list("if").all(|id| won.contains(id)) && list("cases").all(passes) {
                won.push(subtask["id"].clone());
                score += subtask["score"].as_u64().unwrap();
            }
        }
        score
    };
    folder.damage_nesting("hydro");
    assert_eq!([score(&archive("hydro")), score("damaged.zip")], [44, 82]);

    folder.damage("hydro", |files| {
        *files = renamed(files, |name| name.replace("leftovers/", ""))
    });
    import(&folder, "damaged.zip")
        .exits(1)
        .complains("no problem was imported");
    folder.damage("hydro", |files| {
        drop(files.remove("leftovers/testdata/sample-1.out"))
    });
    import(&folder, "damaged.zip")
        .exits(1)
        .complains("sample-1.out, which was not stored");
}
