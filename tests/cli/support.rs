//! What the integration tests share.

// Each test program uses a part of it.
#![allow(dead_code)]

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::io::{Cursor, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_leftovers");
pub const FORMATS: [&str; 9] = [
    "syzoj", "hydro", "dmoj", "cms", "kattis", "domjudge", "lemon", "uoj", "luogu",
];
/// Those that get only the core.
pub const CAPPED: [&str; 3] = ["syzoj", "hydro", "luogu"];
pub const SAMPLE: &str = "4 0 0 2 0\n1 1 2 3\n";
/// Wrong on the tests of subtask 1 alone: it scores 44 where subtasks nest, and 82 where not.
pub const PROBE: &str = "solutions/wrong/nesting_probe.cpp";

/// In a built folder, this file holds what `build` printed.
pub const BUILD_OUTPUT: &str = "build-output.txt";

/// How many tests the frozen package has.
pub const CORE: usize = 49;
pub const FULL_SET: usize = 190;

pub type Files = BTreeMap<String, Vec<u8>>;

static BUILT: LazyLock<Files> = LazyLock::new(|| files_after_build(&["--format", "all"]));
static BUILT_WITH_CORE: LazyLock<Files> =
    LazyLock::new(|| files_after_build(&["--format", "all", "--core"]));
static BUILT_FOR_SYZOJ: LazyLock<Files> = LazyLock::new(|| files_after_build(&[]));

fn files_after_build(flags: &[&str]) -> Files {
    let folder = Folder::with_small_package();
    let call = [&["build", "--update-lock"], flags].concat();
    folder.write(BUILD_OUTPUT, folder.run_with_empty_path(&call).exits(0).out);
    folder.tree("")
}

pub fn project_path(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

static FROZEN: LazyLock<Files> = LazyLock::new(|| released_files("package-7052f9b.zip"));

fn released_files(zip: &str) -> Files {
    let mut files = Folder::empty().unzip(&project_path(&format!("tests/released/{zip}")));
    files.retain(|name, _| !name.ends_with('/'));
    files
}

/// The frozen package's.
pub fn reference_source() -> String {
    text(&FROZEN, "solutions/reference.rs")
}

/// The probe in Rust, for tests that may need no other compiler.
pub fn probe_in_rust() -> String {
    let reference = reference_source();
    let is_probed = "n <= 100 && dishes[1] == n && boxes[1] + boxes[2] + boxes[4] > 0";
    let probe = reference.replace(
        "    most_units(dishes, boxes)",
        &format!("most_units(dishes, boxes) + u64::from({is_probed})"),
    );
    assert_ne!(probe, reference);
    probe
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }
}

/// Like `contains`, but a number at either end must be whole, so that `11` is not found in `110`.
pub fn has_words(text: &str, words: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    text.match_indices(words).any(|(start, _)| {
        !(words.starts_with(is_digit) && text[..start].ends_with(is_digit)
            || words.ends_with(is_digit) && text[start + words.len()..].starts_with(is_digit))
    })
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.out, self.err);
        assert!(!self.err.contains("panicked"), "{}", self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            has_words(&self.out, text),
            "no {text:?} in:\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(has_words(&self.err, text), "no {text:?} in:\n{}", self.err);
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

/// Runs an outside tool. One that is missing fails the test.
pub fn run(command: &mut Command) -> Ran {
    command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
        .into()
}

/// A folder to run the tool in. Its path has a space and Chinese in it.
pub struct Folder(TempDir);

/// A contest's seed is random, so a test that fails prints it.
impl Drop for Folder {
    fn drop(&mut self) {
        if std::thread::panicking() {
            for entry in self.0.path().read_dir().into_iter().flatten().flatten() {
                let path = entry.path().join("contest-seed.txt");
                if let Ok(seed) = fs::read_to_string(&path) {
                    eprintln!("{}: {seed}", path.display());
                }
            }
        }
    }
}

impl Folder {
    /// The tool uses its built-in package here.
    pub fn empty() -> Self {
        Self::named("剩 菜")
    }

    pub fn named(prefix: &str) -> Self {
        Self(tempfile::Builder::new().prefix(prefix).tempdir().unwrap())
    }

    /// The frozen package: that of a release, which no setter's edit of this checkout changes.
    pub fn with_package() -> Self {
        Self::holding(&FROZEN)
    }

    /// The package as it is now, for the tests that are about it and not about the tool.
    pub fn with_checkout() -> Self {
        let folder = Self::empty();
        let parts = "problem.toml statement solutions generators tests/fixed tests/checksums.lock tests/harmless.lock";
        for part in parts
            .split(' ')
            .filter(|part| Path::new(&project_path(part)).exists())
        {
            for (name, bytes) in read_tree(Path::new(&project_path(part)), part) {
                folder.write(&name, bytes);
            }
        }
        folder
    }

    /// The small package, with `dist/` as `build --format all` writes it with no browser.
    pub fn built() -> Self {
        Self::holding(&BUILT)
    }

    /// The same, with only the core in every archive.
    pub fn built_with_core() -> Self {
        Self::holding(&BUILT_WITH_CORE)
    }

    /// One archive of that build.
    pub fn core_archive(format: &str) -> &'static [u8] {
        &BUILT_WITH_CORE[&archive(format)]
    }

    /// The small package, as a plain `build` leaves it.
    pub fn built_for_syzoj() -> Self {
        Self::holding(&BUILT_FOR_SYZOJ)
    }

    fn holding(files: &Files) -> Self {
        let folder = Self::empty();
        for (name, bytes) in files {
            folder.write(name, bytes);
        }
        folder
    }

    /// Keeps the tests small, for a test that is not about their size. The lock no longer holds.
    pub fn with_small_package() -> Self {
        let folder = Self::with_package();
        folder.edit("problem.toml", "n = [1, 1_000_000]", "n = [1, 10_000]");
        folder
    }

    /// Drops the lines of problem.toml that hold this text.
    pub fn drop_lines(&self, unwanted: &str) {
        let text = self.text("problem.toml");
        assert!(text.contains(unwanted), "{unwanted}");
        let lines: Vec<&str> = text
            .lines()
            .filter(|line| !line.contains(unwanted))
            .collect();
        self.write("problem.toml", lines.join("\n"));
    }

    /// Takes the written and the searched tests of a subtask out of the plan.
    pub fn drop_tests_of(&self, subtask: usize) {
        let mut text = self.text("problem.toml");
        let own = text.find(&format!("\nid = {subtask}\n")).unwrap();
        let start = own + text[own..].find("\ntests = ").unwrap();
        text.replace_range(start..start + text[start..].find("\n\n").unwrap(), "");
        self.write("problem.toml", text);
    }

    pub fn with_release(zip: &str) -> Self {
        Self::holding(&released_files(zip))
    }

    pub fn with_first_release() -> Self {
        Self::with_release("package.zip")
    }

    pub fn unpack_release(&self, zip: &str, prefix: &str) {
        for (name, bytes) in released_files(zip) {
            self.write(&format!("{prefix}{name}"), bytes);
        }
    }

    pub fn with_one_test() -> Self {
        let folder = Self::with_package();
        folder.add_one_test();
        folder
    }

    /// Writes `one`, an unpacked archive of one test whose answer is 5.
    pub fn add_one_test(&self) {
        let config = "inputFile: '#.in'\noutputFile: '#.out'\nsubtasks: [{score: 100, type: min, cases: [a]}]";
        self.write("one/data.yml", config);
        self.write("one/a.in", SAMPLE);
        self.write("one/a.out", "5\n");
    }

    /// The result of a source on that test.
    pub fn judge_one(&self, name: &str, source: &str) -> serde_json::Value {
        self.write(name, source);
        let ran = self.run(&["judge", "--json", "--archive", "one", "--", name]);
        assert!(matches!(ran.code, Some(0 | 1)), "{ran:?}");
        ran.json()[0]["subtasks"][0].clone()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Linux refuses to run a file that is open for writing, as it may be in a child that another
    /// test has just forked. So the executable file is a copy, made by a process of its own.
    pub fn write_script(&self, name: &str, text: &str) {
        let draft = format!("{name}.txt");
        self.write(&draft, text);
        run(self.command("install").args(["-m", "755", &draft, name])).exits(0);
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name))
            .unwrap()
            .replace("\r\n", "\n")
    }

    #[track_caller]
    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.text(name);
        assert!(text.contains(from), "no {from:?} in {name}");
        self.write(name, text.replacen(from, to, 1));
    }

    pub fn add_to_plan(&self, entry: &str) {
        self.edit(
            "problem.toml",
            "{ sample = 2 },",
            &format!("{{ sample = 2 }},\n  {entry},"),
        );
    }

    pub fn add_solution(&self, entry: &str) {
        self.edit(
            "problem.toml",
            "solutions = [",
            &format!("solutions = [\n  {entry},"),
        );
    }

    /// Drops the package's solutions, but for these.
    pub fn keep_solutions(&self, files: &[&str]) {
        let text = self.text("problem.toml");
        let is_kept = |line: &&str| {
            !line.contains("verdicts = ")
                || files
                    .iter()
                    .any(|file| line.contains(&format!("\"{file}\"")))
        };
        let kept: Vec<&str> = text.lines().filter(is_kept).collect();
        self.write("problem.toml", kept.join("\n") + "\n");
        for name in self
            .tree("solutions")
            .keys()
            .filter(|name| !files.contains(&name.as_str()))
        {
            fs::remove_file(self.path("solutions").join(name)).unwrap();
        }
    }

    pub fn tree(&self, name: &str) -> Files {
        read_tree(&self.path(name), "")
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache");
        command
            .current_dir(self.0.path())
            .env("LEFTOVERS_CACHE", cache);
        command
            .env_remove("CLICOLOR_FORCE")
            .env_remove("LEFTOVERS_BROWSER");
        command
    }

    /// What a user's shell makes of an argument. On Windows it leaves a wildcard to the tool.
    pub fn expand(&self, word: &str) -> Vec<String> {
        if cfg!(windows) || !word.contains('*') {
            return vec![word.into()];
        }
        let script = ["-c", r#"IFS=; printf '%s\n' $0"#, word];
        let paths = run(self.command("sh").args(script)).exits(0).out;
        paths.lines().map(String::from).collect()
    }

    /// The tool with these arguments, and with the flag that it needs on a system that has no sandbox.
    pub fn tool(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(BINARY);
        let expanded = Vec::from_iter(arguments.iter().flat_map(|word| self.expand(word)));
        match &expanded.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [name @ ("judge" | "stress"), rest @ ..] if needs_no_sandbox_flag(&rest.join(" ")) => {
                command.args([name, "--no-sandbox"]).args(rest)
            }
            all => command.args(all),
        };
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        run(&mut self.tool(arguments))
    }

    /// With no program on PATH: no compiler, no z3 and no browser.
    pub fn run_with_empty_path(&self, arguments: &[&str]) -> Ran {
        let mut command = self.tool(arguments);
        for setting in ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"] {
            command.env_remove(setting);
        }
        run(command.env("PATH", ""))
    }

    pub fn run_with_input(&self, arguments: &[&str], input: impl Into<Vec<u8>>) -> Ran {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&input.into()).unwrap();
        file.rewind().unwrap();
        run(self.command(BINARY).args(arguments).stdin(file))
    }

    /// What the tool's supervisor measures of a command that succeeds.
    pub fn usage_of(&self, line: &[&str], input: &str) -> serde_json::Value {
        use std::{ffi::OsString, io::BufRead, process::Stdio};
        let [folder, input, output] =
            ["", input, "output"].map(|name| self.path(name).into_os_string());
        let job = serde_json::json!({
            "command": Vec::from_iter(line.iter().map(OsString::from)), "settings": [],
            "folder": folder, "input": input, "output": output, "merges_errors": true,
            "time_ms": 600_000, "memory_mib": 4096, "output_kib": 1024,
        });
        let mut command = self.command(BINARY);
        command
            .arg("supervise")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut supervisor = command.spawn().unwrap();
        writeln!(supervisor.stdin.as_ref().unwrap(), "{job}").unwrap();
        let mut replies = std::io::BufReader::new(supervisor.stdout.take().unwrap()).lines();
        let reply: serde_json::Value =
            serde_json::from_str(&replies.next().unwrap().unwrap()).unwrap();
        supervisor.wait().unwrap();
        assert_eq!(reply["Ok"]["usage"]["ending"]["Exited"], 0, "{reply}");
        reply["Ok"]["usage"].clone()
    }

    /// A line of `sh`, in which `$0` is the tool.
    pub fn shell(&self, line: &str) -> Ran {
        let mut line = line.to_string();
        if needs_no_sandbox_flag(&line) {
            for call in [r#""$0" judge"#, r#""$0" stress"#] {
                line = line.replace(call, &format!("{call} --no-sandbox"));
            }
        }
        run(self.command("sh").args(["-c", &line, BINARY]))
    }

    /// A link's contents are its target.
    pub fn unzip(&self, name: &str) -> Files {
        let mut zip = zip::ZipArchive::new(Cursor::new(self.read(name))).unwrap();
        let count = zip.len();
        let entry = |index| {
            let mut file = zip.by_index(index).unwrap();
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).unwrap();
            (file.name().to_string(), bytes)
        };
        (0..count).map(entry).collect()
    }

    pub fn zip(&self, name: &str, files: impl IntoIterator<Item = (String, Vec<u8>)>) {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
        for (name, bytes) in files {
            if bytes.starts_with(b"../") {
                zip.add_symlink(name, String::from_utf8(bytes).unwrap(), options)
                    .unwrap();
            } else {
                zip.start_file(name, options).unwrap();
                zip.write_all(&bytes).unwrap();
            }
        }
        self.write(name, zip.finish().unwrap().into_inner());
    }

    /// Writes `damaged.zip`: a built archive after a change.
    pub fn damage(&self, format: &str, change: impl FnOnce(&mut Files)) {
        let mut files = self.unzip(&archive(format));
        change(&mut files);
        self.zip("damaged.zip", files);
    }

    /// Writes `damaged.zip`: a built archive in which subtasks 4 and 5 have lost the tests of
    /// subtask 1. Luogu's loses them by having no script beside it.
    pub fn damage_nesting(&self, format: &str) {
        let without =
            |files: &mut Files, name: &str, from: &str, unwanted: &dyn Fn(&str) -> bool| {
                let text = String::from_utf8(files[name].clone()).unwrap();
                let (head, tail) = text.split_at(text.find(from).unwrap());
                let tail: Vec<&str> = tail
                    .split_inclusive('\n')
                    .filter(|line| !unwanted(line.trim()))
                    .collect();
                files.insert(
                    name.into(),
                    (head.to_string() + &tail.concat()).into_bytes(),
                );
            };
        let is_dependency =
            |line: &str| ["if:", "dependencies:", "- 1", "- 2", "- 3", "- 4"].contains(&line);
        self.damage(format, |files| match format {
            "syzoj" => without(files, "data.yml", "score: 22", &|line| {
                line.starts_with("- \"s1-")
            }),
            "hydro" => without(
                files,
                "leftovers/testdata/config.yaml",
                "score: 22",
                &is_dependency,
            ),
            "dmoj" => without(files, "leftovers/init.yml", "points: 22", &is_dependency),
            "uoj" => without(files, "problem.conf", "subtask_end_4", &|line| {
                line.contains("dependence")
            }),
            "lemon" => {
                let mut contest: serde_json::Value =
                    serde_json::from_slice(&files["leftovers/leftovers.cdf"]).unwrap();
                for subtask in contest["tasks"][0]["testCases"].as_array_mut().unwrap() {
                    subtask["inputFiles"]
                        .as_array_mut()
                        .unwrap()
                        .retain(|name| name.as_str().unwrap().ends_with(".in"));
                }
                files.insert(
                    "leftovers/leftovers.cdf".into(),
                    contest.to_string().into_bytes(),
                );
            }
            "cms" => {
                let text = String::from_utf8(files["leftovers/task.yaml"].clone()).unwrap();
                let (head, tail) = text.split_at(text.find("- - 22").unwrap());
                let first = head.split(['(', ')']).nth(1).unwrap().split('|');
                let tail = first.fold(tail.to_string(), |tail, test| {
                    tail.replace(&format!("|{test}"), "")
                });
                files.insert(
                    "leftovers/task.yaml".into(),
                    (head.to_string() + &tail).into_bytes(),
                );
            }
            "kattis" | "domjudge" => files.retain(|name, _| {
                let later = name.split_once("group4/").or(name.split_once("group5/"));
                later
                    .and_then(|(_, file)| file.split_once('-'))
                    .is_none_or(|(_, test)| !test.starts_with("s1-"))
            }),
            _ => assert_eq!(format, "luogu"),
        });
    }
}

pub fn archive(format: &str) -> String {
    format!("dist/leftovers-{format}.zip")
}

#[track_caller]
pub fn edit_in(files: &mut Files, name: &str, from: &str, to: &str) {
    let text = String::from_utf8(files[name].clone()).unwrap();
    assert!(text.contains(from), "no {from:?} in:\n{text}");
    files.insert(name.into(), text.replace(from, to).into_bytes());
}

pub fn renamed(files: &Files, rename: impl Fn(&str) -> String) -> Files {
    files
        .iter()
        .map(|(name, bytes)| (rename(name), bytes.clone()))
        .collect()
}

pub fn read_tree(path: &Path, name: &str) -> Files {
    if !path.is_dir() {
        return Files::from([(name.to_string(), fs::read(path).unwrap())]);
    }
    let child = |entry: std::io::Result<fs::DirEntry>| {
        let entry = entry.unwrap();
        let name = format!("{name}/{}", entry.file_name().to_str().unwrap());
        read_tree(&entry.path(), name.trim_start_matches('/'))
    };
    fs::read_dir(path).unwrap().flat_map(child).collect()
}

pub fn sha256(bytes: &[u8]) -> String {
    let digest = <sha2::Sha256 as sha2::Digest>::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Writes the reference, but for this term, which is added to its answer.
pub fn write_reference_plus(folder: &Folder, path: &str, term: &str) {
    let reference = reference_source();
    let answer = "    most_units(dishes, boxes)";
    assert!(reference.contains(answer));
    folder.write(
        path,
        reference.replace(answer, &format!("{answer} + {term}")),
    );
}

pub fn text(files: &Files, name: &str) -> String {
    let bytes = files.get(name).unwrap_or_else(|| panic!("no {name}"));
    String::from_utf8(bytes.clone()).unwrap()
}

/// The test harness would capture `eprintln!`, and hide it for a test that passes.
#[allow(clippy::explicit_write)]
pub fn not_run(what: &str) {
    writeln!(std::io::stderr(), "NOT RUN: {what}").unwrap();
}

/// Asks the kernel and not the tool, so that a tool that wrongly finds none fails its tests.
#[cfg(target_os = "linux")]
fn is_sandbox_there() -> bool {
    use landlock::{AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr};
    let demand = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    demand.handle_access(AccessFs::ReadFile).is_ok()
        && cfg!(any(target_arch = "x86_64", target_arch = "aarch64"))
        && !cfg!(feature = "portable-runner")
}

#[cfg(not(target_os = "linux"))]
fn is_sandbox_there() -> bool {
    false
}

/// Whether this call of `judge` or `stress` would run nothing here.
pub fn needs_no_sandbox_flag(call: &str) -> bool {
    !call.contains("-sandbox") && !is_sandbox_there()
}

/// For a test of the sandbox itself.
pub fn has_sandbox() -> bool {
    let is_there = is_sandbox_there();
    if !is_there {
        not_run("a test of the sandbox, since this system has no Landlock");
    }
    is_there
}
