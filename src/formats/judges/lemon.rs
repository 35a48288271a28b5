//! LemonLime: a contest folder, with which a teacher grades offline.

use crate::formats::export::{Bundle, Export, Nested, file_names};
use crate::formats::format::Format;
use crate::formats::read::config::Node;
use crate::formats::read::reader::Reader;
use crate::formats::zipper::{Entry, in_folder};
use crate::package::language::Language::*;
use crate::support::error::refuse;
use anyhow::Result;
use serde_json::{Value, json};

const CONFIG: &str = "leftovers.cdf";
/// After a subtask's number, this makes an input file a dependency. The mixed case is LemonLime's.
const DEPENDENCY: &str = "_lemon_SUbtaskDEPENDENCE_fLAg";

pub const FORMAT: Format = Format {
    name: "lemon",
    judge: "LemonLime",
    markers: &[CONFIG],
    own_files: &["source/", "statement."],
    descriptive_keys: &["version", "contestTitle", "contestants", "problemTitle"],
    // They say where sources lie, or count only under another `comparisonMode` or with files for input.
    harmless_keys: &[
        "sourceFileName",
        "subFolderCheck",
        "inputFileName",
        "outputFileName",
        "answerFileExtension",
        "diffArguments",
        "realPrecision",
        "specialJudge",
    ],
    compilers: &[(C, ""), (Cpp, ""), (Pascal, "")],
    // Those of the compilers that its setup wizard adds, which the archive names.
    time_factors: &[(Python, 10.0), (Java, 5.0)],
    differences: &[
        (Python, "LemonLime gives Python 5 times the memory limit"),
        (
            Java,
            "LemonLime needs the Java class to have the problem's short name",
        ),
    ],
    write,
    read,
    ..Format::PLAIN
};

/// A key that is left out raises no error, but takes a value that fails right programs.
fn task_settings(short_name: &str) -> Value {
    json!({
        "problemTitle": short_name,
        "sourceFileName": short_name,
        "taskType": 0,
        "subFolderCheck": false,
        "inputFileName": format!("{short_name}.in"),
        "outputFileName": format!("{short_name}.out"),
        "answerFileExtension": "out",
        "standardInputCheck": true,
        "standardOutputCheck": true,
        "comparisonMode": 1,
        "diffArguments": "--ignore-space-change --text --brief",
        "realPrecision": 3,
        "specialJudge": "",
        "compilerConfiguration": { "g++": "default", "gcc": "default", "fpc": "default", "jdk": "default", "python": "default" },
    })
}

fn write(export: &Export) -> Result<Bundle> {
    let short_name = &export.package.manifest.short_name;
    let manifest = &export.package.manifest;
    let subtask = |nested: &Nested| {
        let files = nested.tests.iter().map(|(_, test)| file_names(test));
        let (mut inputs, answers): (Vec<String>, Vec<String>) = files
            .map(|(input, answer)| {
                (
                    format!("{short_name}/{input}"),
                    format!("{short_name}/{answer}"),
                )
            })
            .unzip();
        inputs.extend(nested.requires.iter().map(|id| format!("{id}{DEPENDENCY}")));
        json!({
            "fullScore": nested.subtask.score,
            "timeLimit": manifest.resources.time_ms,
            "memoryLimit": manifest.resources.memory_mib,
            "inputFiles": inputs,
            "outputFiles": answers,
        })
    };
    let mut task = task_settings(short_name);
    task["testCases"] = export.nested_subtasks().iter().map(subtask).collect();
    let contest = json!({ "version": "1.0", "contestTitle": manifest.title.bilingual(), "contestants": [], "tasks": [task] });
    let mut entries = vec![
        Entry::file(CONFIG, format!("{contest:#}\n")),
        Entry::folder("source"),
        export.statement_file("statement")?,
    ];
    entries.extend(in_folder(
        &format!("data/{short_name}"),
        export.test_entries(|_, test| file_names(test)),
    ));
    let first_upload = format!(
        "Unzip it, put each student's program at {short_name}/source/STUDENT/{short_name}.cpp, and open\n\
         {CONFIG} in LemonLime 0.3.0 or later. The original Lemon cannot open it.\n\
         Keep the compilers' names that its setup wizard gives: another name can crash it.\n\
         Students appear after Refresh. A Java class must be named `{short_name}`.\n\
         It gives Python 10 times the time limit, and Java 5 times."
    );
    let replacement = format!(
        "Close LemonLime first, or it writes its old list of tests back. The new {CONFIG} has no\n\
         results, so export those that you need. Unzip over the old folder, open it, Refresh, and judge all."
    );
    Ok(Bundle {
        entries: in_folder(short_name, entries),
        first_upload,
        replacement,
        ..Bundle::default()
    })
}

fn read_settings(archive: &mut Reader, task: &Node) {
    for key in [
        "standardInputCheck",
        "standardOutputCheck",
        "compilerConfiguration",
    ] {
        if !task.keys().contains(&key) {
            archive.objections.push(format!("{CONFIG} has no `{key}`"));
        }
    }
    for (key, ours) in task_settings(archive.short_name())
        .as_object()
        .into_iter()
        .flatten()
    {
        match ours {
            Value::Object(compilers) => {
                let Some(found) = task.get(key) else { continue };
                for name in compilers.keys() {
                    archive.expect(&found, name, "default");
                }
            }
            Value::String(text) => archive.expect(task, key, text),
            other => archive.expect(task, key, &other.to_string()),
        }
    }
}

fn read(archive: &mut Reader) -> Result<()> {
    let contest = archive.config(CONFIG)?;
    let [task] = &contest.list_at("tasks")?[..] else {
        return Err(contest.expected("one task"));
    };
    read_settings(archive, task);
    for subtask in task.list_at("testCases")? {
        if let Some(time) = subtask.get("timeLimit") {
            archive.settings.add_time_ms(time.decimal(), time.place());
        }
        if let Some(memory) = subtask.get("memoryLimit") {
            archive
                .settings
                .add_memory_mib(memory.decimal(), memory.place());
        }
        let mut inputs = subtask.texts_at("inputFiles")?;
        let answers = subtask.texts_at("outputFiles")?;
        let requires: Vec<usize> = inputs
            .iter()
            .filter_map(|name| name.strip_suffix(DEPENDENCY))
            .map(|id| id.parse().unwrap_or(0))
            .collect();
        inputs.retain(|name| !name.ends_with(DEPENDENCY));
        if inputs.len() != answers.len() {
            refuse!(
                "{CONFIG}: a subtask has {} inputs, but {} answers",
                inputs.len(),
                answers.len()
            );
        }
        let files = inputs
            .iter()
            .zip(answers)
            .map(|(input, answer)| (format!("data/{input}"), format!("data/{answer}")));
        archive.add_group(subtask.number_at("fullScore")?, files.collect(), &requires)?;
    }
    archive.settings.expect_limits();
    let file = archive
        .find(CONFIG)
        .map(|file| crate::support::files::read(&file.path))
        .transpose()?;
    if !file.unwrap_or_default().starts_with(b"{") {
        archive.objections.push(format!(
            "{CONFIG} must start with `{{`, with no byte-order mark or blank"
        ));
    }
    Ok(())
}
