//! `cargo bench`: each speed goal, as whole processes measured side by side with a yardstick.
//! `cargo bench -- build` runs one part: compile, release, solve, pairs, build, scale, judge or verify.

#[path = "../tests/cli/support.rs"]
mod support;

use std::fs::File;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use support::{BINARY, FORMATS, Folder, project_path, run};

const LARGE_INPUT: &str = "dist/tests/s5-everything-fits.in";
/// Prints the seconds and the bytes of zlib on the tests, leaving out Python's start and reading.
const ZLIB: &str = "
import glob, time, zlib
files = [open(name, 'rb').read() for name in glob.glob('dist/tests/*')]
start = time.perf_counter()
size = sum(len(zlib.compress(data, 6)) for data in files)
print(time.perf_counter() - start, size)";

const LAST_RELEASE: &str = "383c0d8";
/// Against the last release, a loss of a fifth fails. Two runs of one binary differ by less.
const MOST_LOSS: Option<f64> = Some(1.2);
/// A crate with only the dependencies that the tool cannot do without.
const FLOOR: &str = "rm -rf ./* .[!.]* && cargo init -q --name floor --vcs none \
    && cargo add -q rand@0.10 rand_chacha@0.10 --no-default-features && cargo add -q clap@4 -F derive && cargo fetch";

/// A script that makes the current folder a fresh clone, at this commit.
fn clone_at(commit: &str) -> String {
    format!(
        "rm -rf ./* .[!.]* && git clone -q '{}' . && git checkout -q {commit} && cargo fetch",
        project_path("")
    )
}

struct Bench {
    folder: Folder,
    all_met: bool,
}

type Measure<'a> = Box<dyn Fn() -> f64 + 'a>;

/// The median of each measure, taken in turns so that all see the same machine.
fn side_by_side(rounds: usize, measures: &[Measure]) -> Vec<f64> {
    let mut samples = vec![Vec::new(); measures.len()];
    for _ in 0..rounds {
        for (measure, samples) in measures.iter().zip(&mut samples) {
            samples.push(measure());
        }
    }
    let median = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    };
    samples.into_iter().map(median).collect()
}

/// The wall-clock milliseconds of a command that has the large input on standard input.
fn timed<'a>(folder: &'a Folder, line: &'a [&str]) -> Measure<'a> {
    // Found beforehand, so that a search of PATH is not counted against the yardstick.
    let program =
        which::which_in(line[0], std::env::var_os("PATH"), folder.path("")).expect(line[0]);
    Box::new(move || {
        let mut command = folder.command(&program);
        command
            .args(&line[1..])
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        command.stdin(File::open(folder.path(LARGE_INPUT)).expect("the large input"));
        let start = Instant::now();
        assert!(
            command.status().is_ok_and(|status| status.success()),
            "{line:?} failed"
        );
        start.elapsed().as_secs_f64() * 1000.0
    })
}

/// A build whose last argument is its output folder, which is removed before each run.
fn timed_afresh<'a>(folder: &'a Folder, line: &'a [&str]) -> Measure<'a> {
    let measure = timed(folder, line);
    Box::new(move || {
        let _ = std::fs::remove_dir_all(folder.path(line[line.len() - 1]));
        measure()
    })
}

/// By the tool's own supervisor, whose few MiB are the least that it can report.
fn peak_mib(folder: &Folder, line: &[&str]) -> f64 {
    let usage = folder.usage_of(line, LARGE_INPUT);
    usage["memory_kib"].as_f64().expect("a figure") / 1024.0
}

fn zlib_seconds_and_bytes(folder: &Folder) -> Vec<f64> {
    let printed = run(folder.command("python3").args(["-c", ZLIB]))
        .exits(0)
        .out;
    let numbers = printed.split_whitespace();
    numbers
        .map(|word| word.parse().expect("a number"))
        .collect()
}

impl Bench {
    fn row(&mut self, work: &str, detail: String, figure: f64, goal: Option<f64>) {
        let met = goal.is_none_or(|goal| figure <= goal);
        self.all_met &= met;
        let goal = goal.map_or(String::new(), |goal| {
            format!("goal {goal:<5} {}", if met { "met" } else { "MISSED" })
        });
        println!("{work:44} {figure:7.2}  {detail:28} {goal}");
    }

    fn ratio(&mut self, work: &str, ours: f64, theirs: f64, unit: &str, goal: Option<f64>) {
        self.row(
            work,
            format!("{ours:.2} / {theirs:.2} {unit}"),
            ours / theirs,
            goal,
        );
    }

    fn memory(&mut self, work: &str, mib: f64, goal: Option<f64>) {
        self.row(&format!("{work}, peak memory"), "MiB".into(), mib, goal);
    }

    fn solve(&mut self) {
        let source = project_path("solutions/reference.rs");
        run(self
            .folder
            .command("rustc")
            .args(["--edition=2021", "-O", &source]))
        .exits(0);
        let lines: [(&str, &[&str]); 4] = [
            ("cat", &["cat", LARGE_INPUT]),
            ("solve", &[BINARY, "solve", LARGE_INPUT]),
            ("standalone reference", &["./reference"]),
            ("validate", &[BINARY, "validate"]),
        ];
        let times = side_by_side(1001, &lines.map(|(_, line)| timed(&self.folder, line)));
        for ((work, line), &time) in lines.iter().zip(&times).skip(1) {
            self.ratio(&format!("{work} / cat"), time, times[0], "ms", None);
            let goal = (line[0] == BINARY).then_some(9.6);
            self.memory(work, peak_mib(&self.folder, line), goal);
        }
        self.row("standalone reference", "ms".into(), times[2], Some(100.0));
    }

    /// Ten times as many files, given by name, should take about ten times as long.
    fn pairs(&mut self) {
        for (name, count) in [("few", 999), ("many", 9999)] {
            for number in 0..count {
                self.folder
                    .write(&format!("{name}/{number}.in"), support::SAMPLE);
                self.folder.write(&format!("{name}/{number}.out"), "5\n");
            }
        }
        let files = ["many/*", "few/*"].map(|files| self.folder.expand(files));
        let lines = files.each_ref().map(|files| {
            let files = files.iter().map(String::as_str);
            Vec::from_iter([BINARY, "validate"].into_iter().chain(files))
        });
        let times = side_by_side(5, &lines.each_ref().map(|line| timed(&self.folder, line)));
        self.ratio(
            "validate, 9,999 pairs / 999",
            times[0],
            times[1],
            "ms",
            Some(15.0),
        );
    }

    /// The README's two commands in a fresh copy, against the floor and the last release.
    fn compile(&mut self) {
        let [floor, released, copy] = ["floor", "released", "copy"].map(Folder::named);
        let seconds = |folder: &Folder, before: &str, line: &str| {
            folder.shell(before).exits(0);
            let start = Instant::now();
            run(folder
                .command("cargo")
                .env_remove("CARGO_TARGET_DIR")
                .args(line.split(' ')))
            .exits(0);
            start.elapsed().as_secs_f64()
        };
        let edit = "echo >> problem.toml; echo >> statement/statement.en.md; echo '# edited' >> tests/checksums.lock";
        let measures: [Measure; 5] = [
            Box::new(|| seconds(&floor, FLOOR, "build --release")),
            Box::new(|| seconds(&released, &clone_at(LAST_RELEASE), "run -- build")),
            Box::new(|| seconds(&copy, &clone_at("HEAD"), "run -- build")),
            Box::new(|| seconds(&copy, edit, "run -- build")),
            Box::new(|| seconds(&copy, "git checkout -q . && cargo build -q", "test")),
        ];
        let [floor, released, cold, edited, tests] = side_by_side(3, &measures)[..] else {
            unreachable!("one time for each measure");
        };
        for (work, ours, theirs, goal) in [
            (
                "first command, cold / last release",
                cold,
                released,
                MOST_LOSS,
            ),
            ("first command, cold / floor", cold, floor, None),
            (
                "first command, after an edit / cold",
                edited,
                cold,
                Some(0.1),
            ),
            ("cargo test, after it / floor", tests, floor, None),
        ] {
            self.ratio(work, ours, theirs, "s", goal);
        }
        let release = seconds(
            &copy,
            &format!("cargo build -q --release; {edit}"),
            "run --release -- build",
        );
        self.row(
            "cargo run --release, after an edit",
            "s".into(),
            release,
            None,
        );
    }

    /// What users run most often, against the same in the last release.
    fn release(&mut self) {
        let released = Folder::named("released");
        let build = "cargo build -q --release --target-dir target";
        released
            .shell(&format!("{} && {build}", clone_at(LAST_RELEASE)))
            .exits(0);
        let old_binary = released
            .path("target/release/leftovers")
            .display()
            .to_string();
        let program = project_path("solutions/accepted/counting.cpp");
        for (rounds, work, arguments) in [
            (501, "solve", &["solve", LARGE_INPUT][..]),
            (501, "validate", &["validate"]),
            (21, "build --core", &["build", "--core", "--out", "core"]),
            (11, "judge", &["judge", &program]),
        ] {
            let lines = [BINARY, &old_binary].map(|binary| [&[binary], arguments].concat());
            let time = if work == "build --core" {
                timed_afresh
            } else {
                timed
            };
            let times = side_by_side(
                rounds,
                &lines.each_ref().map(|line| time(&self.folder, line)),
            );
            self.ratio(
                &format!("{work} / last release"),
                times[0],
                times[1],
                "ms",
                MOST_LOSS,
            );
        }
    }

    fn build(&mut self) {
        let zlib = || zlib_seconds_and_bytes(&self.folder);
        // With the full set, every format has the tests that zlib is given.
        let build = |format, out| {
            vec![
                BINARY,
                "build",
                "--ignore-caps",
                "--format",
                format,
                "--out",
                out,
            ]
        };
        // With PATH empty, CMS's build finds no browser, so the figures are the tool's own.
        let alone = |format| [vec!["env", "PATH="], build(format, format)].concat();
        let mut builds = FORMATS
            .map(|format| (format, alone(format), Some(0.3)))
            .to_vec();
        builds.push((
            "syzoj",
            vec![BINARY, "build", "--out", "default"],
            Some(0.3),
        ));
        if which::which("chromium").is_ok() {
            builds.push(("cms", build("cms", "cms-with-pdf"), None));
        } else {
            println!("build cms-with-pdf: NOT MEASURED, since chromium is missing");
        }
        // Each of these two replaces the tests of the other.
        let reseeded =
            ["1", "2"].map(|seed| [BINARY, "build", "--seed", seed, "--out", "reseeded"]);

        let mut measures: Vec<Measure> = vec![Box::new(|| zlib()[0] * 1000.0)];
        measures.push(timed(&self.folder, &[BINARY, "build"]));
        measures.extend(reseeded.iter().map(|line| timed(&self.folder, line)));
        measures.extend(
            builds
                .iter()
                .map(|(_, line, _)| timed_afresh(&self.folder, line)),
        );
        let times = side_by_side(15, &measures);
        let zlib_mb = zlib()[1] / 1e6;
        drop(measures);
        let [zlib_ms, same, _, other, ref fresh @ ..] = times[..] else {
            unreachable!("one time for each measure");
        };
        for ((format, line, most), &ms) in builds.iter().zip(fresh) {
            let out = line[line.len() - 1];
            let goal = |goal| most.and(Some(goal));
            // The default build has the full set in an archive of its own.
            let full = if out == "default" { "-full" } else { "" };
            let zip = self
                .folder
                .read(&format!("{out}/leftovers-{format}{full}.zip"));
            let work = format!("build {out}");
            let mb = zip.len() as f64 / 1e6;
            self.ratio(&format!("{work} / zlib 6"), ms, zlib_ms, "ms", *most);
            self.ratio(
                &format!("{work}, size / zlib 6"),
                mb,
                zlib_mb,
                "MB",
                goal(1.3),
            );
            self.memory(&work, peak_mib(&self.folder, line), goal(150.0));
        }
        let goal = Some(0.3);
        self.ratio("rebuild, same tests / zlib 6", same, zlib_ms, "ms", goal);
        self.ratio("rebuild, other tests / zlib 6", other, zlib_ms, "ms", None);
    }

    fn scale(&mut self) {
        let package = Folder::with_package();
        let once_folder = Folder::empty();
        once_folder.run(&["build", "--core"]).exits(0);
        let names = once_folder.tree("dist/tests").into_keys();
        for (index, name) in names.filter(|name| name.ends_with(".in")).enumerate() {
            // A row cannot be listed twice, so a written test of about its size stands in for it.
            let (subtask, shape) = match once_folder.read(&format!("dist/tests/{name}")).len() {
                0..1_000_000 => (4, "random"),
                _ => (5, "everything-fits"),
            };
            for copy in 1..10 {
                package.add_to_plan(&format!(
                    r#"{{ name = "copy-{index}-{copy}", subtask = {subtask}, shape = "{shape}" }}"#
                ));
            }
        }
        let path = package.path("").display().to_string();
        let once = [BINARY, "build", "--seed", "1", "--core", "--out", "once"];
        let tenfold = [
            BINARY,
            "build",
            "--seed",
            "1",
            "--ignore-caps",
            "--core",
            "--allow-weak",
            "--package",
            &path,
            "--out",
            "tenfold",
        ];
        let times = side_by_side(
            5,
            &[
                timed_afresh(&self.folder, &tenfold),
                timed_afresh(&self.folder, &once),
            ],
        );
        let totals = |name: &str| {
            let files = self
                .folder
                .path(name)
                .join("tests")
                .read_dir()
                .expect("the tests");
            let sizes: Vec<u64> = files
                .map(|file| file.and_then(|file| file.metadata()).expect("a test").len())
                .collect();
            (
                (sizes.len() / 2) as f64,
                sizes.iter().sum::<u64>() as f64 / 1e6,
            )
        };
        let more = totals("tenfold");
        let fewer = totals("once");
        self.ratio("tenfold build, tests", more.0, fewer.0, "", None);
        self.ratio("tenfold build, bytes", more.1, fewer.1, "MB", None);
        self.ratio("tenfold build, time", times[0], times[1], "ms", Some(11.0));
        self.memory("tenfold build", peak_mib(&self.folder, &tenfold), None);
    }

    /// A class of 20 right programs, against a loop that only starts them on the same tests.
    fn judge(&mut self) {
        let source = std::fs::read_to_string(project_path("solutions/accepted/counting.cpp"))
            .expect("a solution");
        for student in 0..20 {
            let program = format!("{source}\nint student = {student};\n");
            self.folder.write(&format!("class/{student}.cpp"), program);
            self.folder
                .shell(&format!("g++ -O2 -o program-{student} class/{student}.cpp"))
                .exits(0);
        }
        let mut runs = Vec::new();
        for name in self
            .folder
            .tree("dist/tests")
            .into_keys()
            .filter(|name| name.ends_with(".in"))
        {
            let input = self.folder.path("dist/tests").join(name);
            runs.extend((0..20).map(|student| {
                (
                    self.folder.path(&format!("program-{student}")),
                    input.clone(),
                )
            }));
        }
        let bare_loop = || {
            let start = Instant::now();
            leftovers::support::parallel::map(&runs, |(program, input)| {
                let mut command = Command::new(program);
                command
                    .stdin(File::open(input).expect("a test"))
                    .stdout(Stdio::null());
                assert!(command.status().is_ok_and(|status| status.success()));
            });
            start.elapsed().as_secs_f64() * 1000.0
        };
        let line = [BINARY, "judge", "class"];
        // The first run fills the cache, as the loop's programs are compiled beforehand too.
        self.folder.run(&line[1..]).exits(0);
        let times = side_by_side(3, &[timed(&self.folder, &line), Box::new(bare_loop)]);
        self.ratio(
            "judge, 20 programs / bare loop",
            times[0] / 1000.0,
            times[1] / 1000.0,
            "s",
            Some(1.3),
        );
    }

    fn verify(&mut self) {
        if which::which("verifyproblem").is_err() {
            self.all_met = false;
            return println!(
                "verify: NOT MEASURED, since verifyproblem (PyPI problemtools) is missing"
            );
        }
        self.folder.shell(r#""$0" build --format kattis && unzip -qo dist/leftovers-kattis.zip && "$0" verify"#).exits(0);
        self.folder.write(
            "languages.yaml",
            include_str!("../tests/judges/languages.yaml"),
        );
        let theirs = [
            "verifyproblem",
            "leftovers",
            "-p",
            "config",
            "data",
            "graders",
            "submissions",
            "validators",
        ];
        let times = side_by_side(
            3,
            &[
                timed(&self.folder, &[BINARY, "verify", "--strict"]),
                timed(&self.folder, &theirs),
            ],
        );
        self.ratio(
            "verify, warm / verifyproblem",
            times[0] / 1000.0,
            times[1] / 1000.0,
            "s",
            Some(0.5),
        );
    }
}

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let mut bench = Bench {
        folder: Folder::named("bench"),
        all_met: true,
    };
    bench.folder.run(&["build"]).exits(0);
    let parts = [
        Bench::compile,
        Bench::release,
        Bench::solve,
        Bench::pairs,
        Bench::build,
        Bench::scale,
        Bench::judge,
        Bench::verify,
    ];
    for (name, part) in [
        "compile", "release", "solve", "pairs", "build", "scale", "judge", "verify",
    ]
    .into_iter()
    .zip(parts)
    {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            part(&mut bench);
        }
    }
    ExitCode::from(u8::from(!bench.all_met))
}
