//! Works out the record of a folder that has none, as the releases up to 383c0d8 left them.

use super::contest::{Contest, ContestTest};
use super::record::{FORMAT, Record};
use super::secret;
use crate::formats::output_names::{
    CONTEST_KEY, CONTEST_SEED, OVERVIEW, UNPACKED, archives_in, is_output, is_page, judge_of,
};
use crate::formats::read::archive::Archive;
use crate::formats::selection::PlannedArchive;
use crate::package::{Package, parse::SUPPORTED};
use crate::reference;
use crate::support::files;
use crate::support::reading::{decode, lenient};
use crate::testset::{self, lock};
use anyhow::{Result, ensure};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The checksums of the unpacked tests.
const WRITTEN: &str = ".leftovers-written";
/// For each archive and for the unpacked tests: `contest`, `public` or a seed.
const SEEDS: &str = ".leftovers-seeds";
/// For each archive, the options that it was built with.
const OPTIONS: &str = ".leftovers-options";
/// Every page and every PDF of a release holds one of these.
const SIGNS_OF_A_PAGE: [&str; 2] = [
    "article + article { margin-top: 4rem; }",
    "/CreationDate (D:19800101000000",
];

/// Each line of such a hidden file has some words, two blanks, and a file's name.
fn words_by_name(path: &Path) -> BTreeMap<String, String> {
    let text = fs::read_to_string(path).unwrap_or_default();
    (text.lines().filter_map(|line| line.split_once("  ")))
        .filter(|(_, name)| files::is_inner_path(name))
        .map(|(words, name)| (name.to_string(), words.to_string()))
        .collect()
}

/// The files and the judges. A file is taken for the tool's by its name only if a build has been here.
pub fn record(folder: &Path) -> Record {
    let mut record = Record {
        format: FORMAT,
        files: words_by_name(&folder.join(WRITTEN)),
        ..Record::default()
    };
    let was_built = [WRITTEN, OVERVIEW, CONTEST_KEY]
        .iter()
        .any(|name| folder.join(name).exists());
    let takes_all_unpacked = was_built && record.files.is_empty();
    let is_ours = |name: &str| is_output(name) || takes_all_unpacked && name == UNPACKED;
    let mut names = Vec::new();
    for name in files::names_in(folder)
        .into_iter()
        .filter(|name| is_ours(name))
    {
        names.extend(
            files::names_in(&folder.join(&name))
                .iter()
                .map(|inner| format!("{name}/{inner}")),
        );
        names.push(name);
    }
    for name in names {
        let Ok(bytes) = files::read(&folder.join(&name)) else {
            continue;
        };
        let has_sign = |sign: &&str| String::from_utf8_lossy(&bytes).contains(sign);
        if is_page(&name) && SIGNS_OF_A_PAGE.iter().any(has_sign) || !is_page(&name) && was_built {
            record.files.insert(name.clone(), files::sha256(&bytes));
            if !name.starts_with('.') {
                record.inherited.insert(name);
            }
        }
    }
    let options = words_by_name(&folder.join(OPTIONS));
    for name in record
        .files
        .keys()
        .filter(|name| files::has_ending(name, "zip"))
    {
        let has = |flag: &str| options.get(name).is_some_and(|words| words.contains(flag));
        if let Some(format) = judge_of(name) {
            let judge = record.judges.entry(format.name.into()).or_default();
            judge.core |= has("--core");
            judge.ignore_caps |= has("--ignore-caps");
            judge.allow_weak |= has("--allow-weak");
        }
    }
    record
}

/// The seed and the key give the tests. The package may have been edited since, so whatever the
/// archives still show of the contest wins. `None` if there is only a seed, and nothing was built.
pub fn contest(package: &Package, folder: &Path, record: &mut Record) -> Result<Option<Contest>> {
    let seed_choice = secret::read(package, folder, None)?;
    let (tests, _) = testset::make(package, &seed_choice, |_, _| Ok(()))?;
    let begun = folder.join(CONTEST_SEED).metadata()?.modified()?;
    let mut contest = Contest::new(&package.manifest, seed_choice.seed, &tests, begun);
    let key = decode::text(
        &files::read(&folder.join(CONTEST_KEY)).unwrap_or_default(),
        CONTEST_KEY,
    )?;
    let is_in_key =
        |number: &str| key.is_empty() || key.split_whitespace().any(|word| word == number);
    contest.tests.retain(|test| is_in_key(&test.number));

    let (uploads, overwritten): (Vec<_>, Vec<_>) = stored_archives(package, folder, record)
        .into_iter()
        .partition(|stored| stored.is_contests);
    if key.is_empty() && uploads.is_empty() {
        return Ok(None);
    }
    if let Some(Stored { archive, .. }) = uploads.first().or(overwritten.first()) {
        contest.points = Vec::from_iter(archive.groups.iter().map(|group| group.score));
        contest.points.retain(|&score| score > 0);
    }
    match (&uploads[..], &overwritten[..]) {
        ([upload, ..], _) => take_tests_if_changed(&mut contest, upload),
        ([], [public, ..]) => require_unchanged_tests(package, folder, public)?,
        ([], []) => {}
    }
    let mut archives = uploads.iter().map(|stored| &stored.archive);
    if let Some(archive) = archives.find(|archive| !archive.has_limits_of(&package.manifest)) {
        contest.resources = archive.limits.with_defaults_from(contest.resources);
    }
    for upload in &uploads {
        add_archive(&mut contest, upload, record);
    }
    if contest.archives.is_empty() {
        for plan in PlannedArchive::for_judges(&package.manifest, &record.judges) {
            let numbers = plan
                .tests(package, &tests)?
                .kept
                .into_iter()
                .map(|test| test.name);
            contest.archives.insert(
                plan.name,
                numbers.filter(|number| is_in_key(number)).collect(),
            );
        }
    }
    contest.choose_judge();
    let (time_ms, memory_mib) = (contest.resources.time_ms, contest.resources.memory_mib);
    record.warnings.push(format!(
        "the contest in {} had no record. What its archives do not show is taken from the package as it is now, so check that it had {time_ms} ms and {memory_mib} MiB",
        folder.display()
    ));
    Ok(Some(contest))
}

fn take_tests_if_changed(contest: &mut Contest, upload: &Stored) {
    let is_given = |old: &ContestTest| {
        let mut tests = contest.tests.iter();
        tests.any(|test| test.input_sha256 == old.input_sha256 && test.subtasks == old.subtasks)
    };
    if upload.tests.iter().all(is_given) {
        return;
    }
    let mut tests = upload.tests.clone();
    for test in &mut tests {
        if let Some(planned) = contest.test(&test.number) {
            (test.name, test.is_extra) = (planned.name.clone(), planned.is_extra);
        }
    }
    contest.tests = tests;
}

fn add_archive(contest: &mut Contest, upload: &Stored, record: &mut Record) {
    let mut held = Vec::from_iter(&contest.tests);
    held.retain(|test| {
        upload
            .tests
            .iter()
            .any(|old| old.input_sha256 == test.input_sha256)
    });
    // An archive that an earlier build left behind has other tests, and is not the contest's any more.
    let Some(format) = judge_of(&upload.name).filter(|_| held.len() == upload.tests.len()) else {
        return;
    };
    // Only the last release noted the options, but the tests show them.
    if upload.name == format.archive_name() {
        let has_extras = held.iter().any(|test| test.is_extra);
        let options = record.judges.entry(format.name.into()).or_default();
        options.ignore_caps |= has_extras && format.caps_tests;
        options.core |= !has_extras && !format.caps_tests;
    }
    let numbers = held.iter().map(|test| test.number.clone()).collect();
    contest.archives.insert(upload.name.clone(), numbers);
}

/// Where a public build has overwritten all of a contest, only the package can give its tests. Those
/// of that build show whether it still does.
fn require_unchanged_tests(package: &Package, folder: &Path, public: &Stored) -> Result<()> {
    let tests = testset::make_and_discard_inputs(package, package.manifest.seed)?;
    let is_given = |old: &ContestTest| {
        tests
            .iter()
            .any(|test| test.input_sha256 == old.input_sha256 && test.subtasks == old.subtasks)
    };
    ensure!(
        public.tests.iter().all(is_given),
        "public tests have replaced those of the contest in {}, and the package has changed since, so it cannot give them again. \
         Undo that change for one run, or give `judge` what you uploaded with --archive",
        folder.display()
    );
    Ok(())
}

/// An archive, or the unpacked tests.
struct Stored {
    name: String,
    archive: Archive,
    tests: Vec<ContestTest>,
    /// If not, a public build has overwritten it.
    is_contests: bool,
}

fn stored_archives(package: &Package, folder: &Path, record: &Record) -> Vec<Stored> {
    let seeds = words_by_name(&folder.join(SEEDS));
    let public = lock::checksums(package);
    let mut stored = Vec::new();
    for path in [folder.join(UNPACKED)]
        .into_iter()
        .chain(archives_in(folder))
    {
        let name = path.file_name().unwrap_or_default().display().to_string();
        let Ok(archive) = Archive::open(&path, &package.manifest) else {
            continue;
        };
        let Ok(tests) = stored_tests(&archive) else {
            continue;
        };
        let is_contests = match seeds.get(&name) {
            Some(seed) if seed == "contest" || seed == "public" => seed == "contest",
            Some(_) => continue,
            None => !tests.iter().all(|test| public.contains(&test.input_sha256)),
        };
        let is_edited = |test: &ContestTest| {
            let written = record.files.get(&format!("{UNPACKED}/{}.in", test.number));
            name == UNPACKED && written.is_some_and(|sha256| *sha256 != test.input_sha256)
        };
        if !tests.iter().any(is_edited) {
            stored.push(Stored {
                name,
                archive,
                tests,
                is_contests,
            });
        }
    }
    stored
}

fn stored_tests(archive: &Archive) -> Result<Vec<ContestTest>> {
    archive.scoring()?;
    // The contest keeps its own order, whatever has become of the package's points.
    let groups = Vec::from_iter(archive.groups.iter().filter(|group| group.score > 0));
    let mut tests: Vec<ContestTest> = Vec::new();
    for (index, case) in archive.cases.iter().enumerate() {
        let input = files::read(&case.input.path)?;
        let counts = lenient::read_counts(&input[..], &SUPPORTED)
            .map_err(|error| lenient::error_in_file(&case.input.name, error))?;
        let stem = Path::new(&case.input.name)
            .file_stem()
            .unwrap_or_default()
            .display()
            .to_string();
        let listing = (1..)
            .zip(&groups)
            .filter(|(_, group)| group.cases.contains(&index));
        tests.push(ContestTest {
            number: stem.clone(),
            name: stem,
            is_extra: false,
            subtasks: listing.map(|(id, _)| id).collect(),
            input_sha256: files::sha256(&input),
            answer: reference::most_units(counts.dishes, counts.boxes),
        });
    }
    tests.retain(|test| !test.subtasks.is_empty());
    tests.sort_by(|one, other| one.number.cmp(&other.number));
    Ok(tests)
}
