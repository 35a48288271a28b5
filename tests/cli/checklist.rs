//! Follows the README's checklist for a contest from start to end, with its own commands.

use crate::support::*;

fn commands(readme: &str, heading: &str) -> Vec<String> {
    let text = std::fs::read_to_string(project_path(readme)).unwrap();
    let section = text
        .split("\n## ")
        .find(|section| section.starts_with(heading))
        .unwrap();
    let commands = section
        .split('`')
        .filter_map(|code| code.strip_prefix("cargo run -- "));
    commands.map(String::from).collect()
}

/// Three dishes that no test of the contest has, in ascending order.
fn untested_dishes(folder: &Folder) -> [u8; 3] {
    let tests = folder.tree("dist/tests").into_values();
    let dishes = tests.filter_map(|input| {
        let line = input.split(|&byte| byte == b'\n').nth(1)?;
        let mut sizes: Vec<_> = line.iter().step_by(2).map(|digit| digit & 15).collect();
        sizes.sort();
        Some(sizes)
    });
    let dishes = Vec::from_iter(dishes);
    let mut triples = [[2, 3, 5], [1, 4, 6], [2, 4, 5], [1, 3, 5], [2, 4, 6]].into_iter();
    triples
        .find(|triple| !dishes.contains(&triple.to_vec()))
        .unwrap()
}

#[test]
fn a_contest_runs_from_the_secret_build_to_an_appeal_with_nothing_lost_or_leaked() {
    let steps = commands("README.md", "Hold a contest");
    assert_eq!(steps, commands("README.zh-TW.md", "舉辦比賽"));
    let [build, print, score, stress, record, appeal, practice, resit] = &steps[..] else {
        panic!("{steps:?}")
    };
    let folder = Folder::with_small_package();
    // These tests may need neither a C++ compiler nor a browser.
    let run = |step: &str| {
        let step = step.replace(".cpp", ".rs").replace(" --pdf", "");
        folder.run(&step.split(' ').collect::<Vec<_>>())
    };
    run(build)
        .exits(0)
        .prints("NEW contest")
        .prints("must score 44");
    run(print).exits(0);
    let uploaded = folder.tree("dist/tests");

    let [a, b, c] = untested_dishes(&folder);
    let mistake = format!("u64::from(n == 3 && dishes[{a}] * dishes[{b}] * dishes[{c}] == 1)");
    write_reference_plus(&folder, "class/amy/a.rs", &mistake);
    folder.write("class/bo/a.rs", probe_in_rust());
    run(score).exits(1);
    let sheet = String::from_utf8(folder.read("scores.csv")).unwrap();
    assert!(
        sheet.contains("amy,class/amy/a.rs,100,") && sheet.contains("bo,class/bo/a.rs,44,"),
        "{sheet}"
    );
    folder.write("scores.csv", sheet.replace("\r\n", ",mark\r\n"));

    // On a busy machine, the default time may be too short for so rare a mistake.
    run(&format!("{stress} --subtask 4 --seconds 600"))
        .exits(1)
        .complains(&format!("now run `leftovers {record}`"));
    let ran = run(record).exits(0).prints("the contest begun on");
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    let rebuilt = folder.unzip("dist/leftovers-syzoj-full.zip");
    assert_eq!(rebuilt.len(), uploaded.len() + 2);
    assert!(
        uploaded
            .iter()
            .all(|(name, bytes)| name == "data.yml" || rebuilt[name] == *bytes)
    );
    let contest = folder.tree("dist");
    run("build").exits(0).prints("unchanged");
    run("validate dist").exits(0);
    run(practice).exits(0).prints("PUBLIC");
    assert!(folder.tree("dist") == contest);

    run(score)
        .exits(1)
        .complains("amy (class/amy/a.rs): 100 → ");
    assert!(folder.text("scores.before-1.csv").contains("a.rs,100,"));
    let sheet = folder.text("scores.csv");
    assert_eq!(sheet.matches(",mark\n").count(), 3);

    run(appeal).exits(1).complains("no score differs");
    assert_eq!(folder.text("scores.csv"), sheet);
    let report = folder.text(appeal.rsplit(' ').next().unwrap());
    let late = format!("{}", FULL_SET + 1);
    let input = folder.text(&format!("dist/tests/{late}.in"));
    let way = format!("generate --test {late} --out dist");
    assert!(
        report.contains(input.trim()) && !report.contains("generate"),
        "{report}"
    );
    assert!(
        !report.contains(">bo<") && !report.contains(folder.text("dist/contest-seed.txt").trim())
    );
    assert_eq!(run(&way).exits(0).out, input);

    folder.edit("problem.toml", "time_ms = 1000", "time_ms = 2000");
    run(resit).exits(0).prints("NEW contest");
    run(appeal).exits(2).complains("several contests");
    run(&format!("{appeal} --out dist"))
        .exits(1)
        .complains("limits: 1000 ms");
}
