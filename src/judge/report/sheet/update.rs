//! Puts the scores of a run into a sheet. It fills cells and adds rows and columns at the end, and
//! does nothing else.

use super::cells::{self, Record, TYPED, guarded, is_same_score, unguarded};
use super::matching::{self, Match, Program, Row, is_alike};
use super::saved::Sheet;
use super::{Entry, Scores};
use crate::judge::report::paths;
use crate::support::reading::spreadsheet::is_heading;
use crate::support::words::{first_few, joined};
use anyhow::{Result, bail};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

struct Columns {
    student: usize,
    file: usize,
    score: usize,
    verdicts: Vec<usize>,
    notes: usize,
    record: usize,
}

pub struct Update<'a> {
    pub sheet: Sheet,
    scores: &'a Scores,
    columns: Columns,
    /// Whether a cell that held something was changed.
    pub has_changed_cells: bool,
    changed_scores: Vec<String>,
    /// The teacher's columns that have a number beside a changed score.
    totals: BTreeSet<usize>,
    remarks: Vec<String>,
}

impl<'a> Update<'a> {
    /// Adds the columns that the sheet lacks. It fails if the sheet has the scores of other tests.
    pub fn begin(mut sheet: Sheet, scores: &'a Scores) -> Result<Self> {
        let widths = sheet.rows[sheet.headings..].iter().map(Vec::len);
        let mut width = widths.max().unwrap_or(0);
        let headings = &mut sheet.rows[sheet.headings];
        let anchor = headings.iter().position(|cell| cell == "file").unwrap_or(0);
        let mut usual_place = 0;
        let mut column = |heading: &str| {
            usual_place += 1;
            // A teacher's column may have a like heading. Ours is spelled as we spell it, and lies by `file`.
            let alike =
                (0..headings.len()).filter(|&column| is_heading(&headings[column], heading));
            let distance = |column: usize| (column + 2).abs_diff(anchor + usual_place);
            let unlikeness = |&column: &usize| (headings[column] != heading, distance(column));
            alike.min_by_key(unlikeness).unwrap_or_else(|| {
                headings.resize(width, String::new());
                headings.push(heading.into());
                width += 1;
                width - 1
            })
        };
        let columns = Columns {
            student: column("student"),
            file: column("file"),
            score: column("score"),
            verdicts: (1..=scores.points.len())
                .map(|id| column(&format!("subtask {id}")))
                .collect(),
            notes: column("notes"),
            record: column("judged on"),
        };
        let mut records =
            (sheet.rows.iter()).filter_map(|row| Record::read(row.get(columns.record)?));
        if let Some(other) =
            records.find(|record| record.label != scores.label && !record.score.is_empty())
        {
            bail!(
                "its scores are from the tests `{}`, and this run has `{}`; choose those tests, or give another --csv",
                other.label,
                scores.label
            );
        }
        Ok(Self {
            sheet,
            scores,
            columns,
            has_changed_cells: false,
            changed_scores: Vec::new(),
            totals: BTreeSet::new(),
            remarks: Vec::new(),
        })
    }

    /// `folder` is the sheet's, as an absolute path. Returns what to tell the teacher.
    pub fn apply(&mut self, folder: &Path) -> Vec<String> {
        let entries = &self.scores.entries;
        let programs = Vec::from_iter(entries.iter().map(|entry| Program {
            student: entry.student.clone(),
            file: paths::absolute(&entry.file),
        }));
        let places = self.sheet.headings + 1..self.sheet.rows.len();
        let (places, rows): (Vec<usize>, Vec<Row>) = places
            .filter_map(|place| Some((place, self.row(place, folder, &programs)?)))
            .unzip();
        let is_used = |row: &Vec<String>| row.iter().any(|cell| !cell.is_empty());
        let last = self.sheet.rows.iter().rposition(is_used);
        let blank_rows = self.sheet.rows.split_off(last.unwrap_or(0) + 1);
        let mut unmatched = BTreeSet::from_iter(0..rows.len());
        for found in matching::match_rows(&rows, &programs) {
            let (place, program) = match found {
                Match::Sure { row, program } => {
                    unmatched.remove(&row);
                    (places[row], program)
                }
                Match::New { program, student } => {
                    self.sheet.rows.push(Vec::new());
                    self.set(self.sheet.rows.len() - 1, self.columns.student, &student);
                    (self.sheet.rows.len() - 1, program)
                }
                Match::Ambiguous { row, programs } => {
                    unmatched.remove(&row);
                    let describe = |program: usize| {
                        let Entry { file, score, .. } = &entries[program];
                        format!("{file} ({})", in_words(score))
                    };
                    let files = first_few(&Vec::from_iter(programs.into_iter().map(describe)));
                    let words = format!("is left alone, since it may or may not be for {files}");
                    let way = "To settle it, leave each path under `file` in just one row.";
                    self.remark(places[row], &format!("{words}. {way}"));
                    continue;
                }
            };
            let file = paths::relative(&programs[program].file, folder);
            self.fill(place, &entries[program], &file);
        }
        for row in unmatched {
            if rows[row].file.as_ref().is_some_and(|file| !file.exists()) {
                let file = self.cell(places[row], self.columns.file);
                self.remark(places[row], &format!("is left alone: {file} is gone"));
            }
        }
        self.sheet.rows.extend(blank_rows);
        self.messages()
    }

    /// What the matching must know of a row, if that names anybody.
    fn row(&self, place: usize, folder: &Path, programs: &[Program]) -> Option<Row> {
        let [student, file] = [self.columns.student, self.columns.file]
            .map(|column| unguarded(self.cell(place, column)));
        let student = Some(if student.is_empty() { file } else { student })
            .filter(|name| !name.is_empty())?;
        let file = (!file.is_empty()).then(|| resolve(file, folder, programs));
        let is_vacant = file.as_ref().is_none_or(|file| !file.is_file())
            || self.cell(place, self.columns.score).is_empty();
        Some(Row {
            student: student.into(),
            file,
            is_vacant,
        })
    }

    fn fill(&mut self, place: usize, entry: &Entry, file: &str) {
        let (columns, cell) = (&self.columns, |column| self.cell(place, column));
        let old_score = cell(columns.score);
        if entry.score.is_empty() && !old_score.is_empty() {
            let words = format!("keeps its score of {old_score}, since this run gave none");
            return self.remark(place, &format!("{words} ({})", entry.notes));
        }
        let written = Record::read(cell(columns.record));
        let our_score = written.as_ref().map(|written| written.score.into());
        let our_score = our_score.or_else(|| self.score_by_verdicts(place));
        let is_our_score =
            old_score.is_empty() || our_score.is_some_and(|ours| is_same_score(&ours, old_score));
        let are_our_notes = cells::are_our_notes(cell(columns.notes), written.as_ref());
        let is_our_record = written.is_some() && cell(columns.record).ends_with(']');
        let score = if is_our_score { &entry.score } else { TYPED };
        let record = Record::write(&self.scores.tests, score, &entry.notes);
        let mut fillings = vec![
            (columns.file, file, cells::is_path(cell(columns.file))),
            (columns.score, &entry.score, is_our_score),
            (columns.notes, &entry.notes, are_our_notes),
            (columns.record, &record, is_our_record),
        ];
        for (&column, verdict) in columns.verdicts.iter().zip(&entry.verdicts) {
            fillings.push((column, verdict, cells::is_verdict(cell(column))));
        }
        // A spreadsheet may have dropped the apostrophe before a formula, or saved a character as `?`.
        let name = cell(columns.student);
        if name == entry.student || name.contains('?') && is_alike(name, &entry.student) {
            fillings.push((columns.student, &entry.student, true));
        }
        if is_our_score && !is_same_score(old_score, &entry.score) {
            self.note_changed_score(place, file, &entry.score);
        }
        for (column, text, is_ours) in fillings {
            let [old, heading] = [place, self.sheet.headings].map(|row| self.cell(row, column));
            if is_ours || old.is_empty() {
                self.set(place, column, text);
            } else if !is_same_score(unguarded(old), text) {
                let words = format!("keeps your `{old}` under `{heading}`; empty the cell");
                self.remark(place, &format!("{words} to get `{text}`"));
            }
        }
    }

    /// Released sheets have no records, so there a score is ours if the row's verdicts add up to it.
    fn score_by_verdicts(&self, place: usize) -> Option<String> {
        let mut score = 0;
        for (&column, points) in self.columns.verdicts.iter().zip(&self.scores.points) {
            let verdict = Some(self.cell(place, column)).filter(|cell| cells::is_verdict(cell))?;
            score += if verdict == "AC" { *points } else { 0 };
        }
        Some(score.to_string())
    }

    fn cell(&self, place: usize, column: usize) -> &str {
        self.sheet.rows[place]
            .get(column)
            .map_or("", |cell| cell.trim())
    }

    fn set(&mut self, place: usize, column: usize, text: &str) {
        let old = unguarded(self.cell(place, column));
        self.has_changed_cells |= !old.is_empty() && !is_same_score(old, unguarded(text));
        let row = &mut self.sheet.rows[place];
        row.resize(row.len().max(column + 1), String::new());
        row[column] = guarded(text);
    }

    fn remark(&mut self, place: usize, words: &str) {
        let student = self.cell(place, self.columns.student);
        self.remarks
            .push(format!("row {} ({student}) {words}", place + 1));
    }

    fn note_changed_score(&mut self, place: usize, file: &str, score: &str) {
        let [student, old] =
            [self.columns.student, self.columns.score].map(|column| self.cell(place, column));
        self.changed_scores.push(format!(
            "\n  {student} ({file}): {} → {score}",
            in_words(old)
        ));
        let ours = [self.columns.student, self.columns.file, self.columns.score];
        for (column, cell) in self.sheet.rows[place].iter().enumerate() {
            if !ours.contains(&column) && cells::number(cell.trim_end_matches('%')).is_some() {
                self.totals.insert(column);
            }
        }
    }

    fn messages(&self) -> Vec<String> {
        let mut messages = vec![match self.changed_scores.concat() {
            changes if changes.is_empty() => "no score differs from the earlier sheet".into(),
            changes => format!("scores that differ from the earlier sheet:{changes}"),
        }];
        if !self.totals.is_empty() {
            let name = |&column: &usize| match self.cell(self.sheet.headings, column) {
                "" => format!("column {}", column + 1),
                heading => format!("`{heading}`"),
            };
            messages.push(format!(
                "a spreadsheet saves a formula as its value, so check any totals of yours under {}",
                joined(self.totals.iter().map(name))
            ));
        }
        let is_stale = |&place: &usize| {
            let cell = self.cell(place, self.columns.record);
            Record::read(cell).is_some_and(|record| cells::number(record.score).is_some())
                && !cell.starts_with(&self.scores.tests)
        };
        let stale = (0..self.sheet.rows.len()).filter(is_stale);
        let stale =
            Vec::from_iter(stale.map(|place| self.cell(place, self.columns.student).to_string()));
        if !stale.is_empty() {
            messages.push(format!(
                "these were scored with other tests, points or time than this run, so judge them again: {}",
                first_few(&stale)
            ));
        }
        [messages, self.remarks.clone()].concat()
    }
}

/// The file that a cell means, spelled as in `programs` if it is one of them.
fn resolve(cell: &str, folder: &Path, programs: &[Program]) -> PathBuf {
    let cell = cell.replace('\\', "/");
    // Released sheets have paths from the current folder.
    let paths = [folder.join(&cell), cell.into()].map(paths::absolute);
    let files = || programs.iter().map(|program| &program.file);
    let known = paths.iter().find_map(|path| {
        files().find(|file| *file == path).or_else(|| {
            let real = path.canonicalize().ok()?;
            let is_same = |file: &&PathBuf| file.canonicalize().is_ok_and(|file| file == real);
            files().find(is_same).or(Some(path))
        })
    });
    known.unwrap_or(&paths[0]).clone()
}

fn in_words(score: &str) -> &str {
    if score.is_empty() { "no score" } else { score }
}
