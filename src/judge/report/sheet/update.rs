//! Puts the results of a run into an earlier score sheet. The teacher's columns, rows and order stay.

use super::{FILE, LEFT_OUT, NOT_RUN, Row, SCORE, STUDENT, Sheet, sort_key, unguarded};
use crate::package::verdict::Verdict;
use crate::support::words::{first_few, printable};
use std::cmp::Reverse;

#[derive(Default)]
pub struct Changes {
    /// Whether any cell of the earlier sheet is changed or dropped.
    pub alters_cells: bool,
    scores: Vec<String>,
    dropped_students: Vec<String>,
    /// Those who have a row that was typed by hand, as well as one of this run.
    students_with_typed_rows: Vec<String>,
}

/// A row of the sheet that is being updated.
struct Line {
    cells: Row,
    /// The cells in the tool's columns, in the tool's order, as they were found.
    found: Row,
    /// The student's name as the tool spells it.
    student: String,
    /// Whether the tool wrote it, and not the teacher.
    is_result: bool,
    /// The place of the row of this run that updates it.
    update: Option<usize>,
}

/// `fresh` is the sheet that a first run would write.
pub fn update(mut sheet: Sheet, fresh: &Sheet, is_whole_class: bool) -> (Sheet, Changes) {
    let mut changes = Changes::default();
    for row in &mut sheet.rows {
        row.resize(row.len().max(sheet.headings.len()), String::new());
    }
    changes.alters_cells = is_whole_class && drop_columns_of_removed_subtasks(&mut sheet, fresh);
    let columns = find_or_add_columns(&mut sheet, fresh);
    let mut lines: Vec<_> = sheet
        .rows
        .drain(..)
        .map(|row| Line::new(row, &columns, fresh))
        .collect();
    let results = lines.iter().filter(|line| line.is_result);
    let has_tools_order = results.is_sorted_by_key(Line::sort_key);
    pair_rows(&mut lines, fresh);
    for (index, row) in fresh.rows.iter().enumerate() {
        if let Some(line) = lines.iter_mut().find(|line| line.update == Some(index)) {
            changes.alters_cells |= !line
                .found
                .iter()
                .zip(row)
                .all(|(old, new)| is_same(old, new));
            changes.note_score(row, &line.found[SCORE], &row[SCORE]);
            line.fill(row, &columns);
        } else {
            changes.note_score(row, NOT_LISTED, &row[SCORE]);
            let mut line = Line::new(vec![String::new(); sheet.headings.len()], &columns, fresh);
            line.update = Some(index);
            line.fill(row, &columns);
            let comes_before = |other: &Line| {
                other.is_result && (!has_tools_order || other.sort_key() < line.sort_key())
            };
            let place = lines
                .iter()
                .rposition(comes_before)
                .map_or(0, |last| last + 1);
            lines.insert(place, line);
        }
    }
    let is_in_run = |line: &Line| fresh.rows.iter().any(|row| row[STUDENT] == line.student);
    let is_dropped = |line: &mut Line| {
        line.is_result && line.update.is_none() && (is_whole_class || is_in_run(line))
    };
    for dropped in lines.extract_if(.., is_dropped).collect::<Vec<_>>() {
        changes.alters_cells = true;
        let other = lines
            .iter_mut()
            .find(|line| line.is_result && line.student == dropped.student);
        let after = other.as_ref().map_or(NOT_LISTED.into(), |line| {
            format!(
                "{NOT_LISTED}, but {} has {}",
                line.found[FILE],
                in_words(&line.found[SCORE])
            )
        });
        changes.note_score(&dropped.found, &dropped.found[SCORE], &after);
        match other {
            Some(line) => line.take_teachers_cells(dropped, &columns),
            None => changes.dropped_students.push(dropped.student),
        }
    }
    let typed = lines
        .iter()
        .filter(|line| !line.is_result && is_in_run(line));
    changes.students_with_typed_rows = typed.map(|line| line.student.clone()).collect();
    sheet.rows = in_order(lines, has_tools_order);
    (sheet, changes)
}

/// A renamed file may move a result in the tool's order. Rows that were typed by hand keep their places.
fn in_order(lines: Vec<Line>, has_tools_order: bool) -> Vec<Row> {
    let mut results: Vec<_> = lines.iter().filter(|line| line.is_result).collect();
    if has_tools_order {
        results.sort_by_cached_key(|line| line.sort_key());
    }
    let mut results = results.into_iter();
    let lines = lines.iter().filter_map(|line| {
        if line.is_result {
            results.next()
        } else {
            Some(line)
        }
    });
    lines.map(|line| line.cells.clone()).collect()
}

fn is_verdict(cell: &str) -> bool {
    Verdict::ALL
        .iter()
        .any(|verdict| verdict.code() == cell.trim())
}

/// Returns whether there were any. A teacher's own `subtask 6` holds other text, and stays.
fn drop_columns_of_removed_subtasks(sheet: &mut Sheet, fresh: &Sheet) -> bool {
    let width = sheet.headings.len();
    for column in (0..width).rev() {
        let heading = &sheet.headings[column];
        let cells = sheet.rows.iter().map(|row| &row[column]);
        let mut cells = cells.filter(|cell| !cell.is_empty()).peekable();
        if heading.starts_with("subtask ")
            && !fresh.headings.contains(heading)
            && cells.peek().is_some()
            && cells.all(|cell| is_verdict(cell))
        {
            for row in sheet.rows.iter_mut().chain([&mut sheet.headings]) {
                row.remove(column);
            }
        }
    }
    sheet.headings.len() < width
}

/// The place of each of the tool's columns. A teacher's may have a like heading, so the one that is
/// spelled as the tool spells it wins, then the one that follows the tool's previous column, and then
/// the one that has more of this run's cells.
fn find_or_add_columns(sheet: &mut Sheet, fresh: &Sheet) -> Vec<usize> {
    let mut columns: Vec<usize> = Vec::new();
    for (place, heading) in fresh.headings.iter().enumerate() {
        let is_known =
            |cell: &String| !cell.is_empty() && fresh.rows.iter().any(|row| row[place] == *cell);
        let known_cells = |column: usize| {
            sheet
                .rows
                .iter()
                .filter(|row| is_known(&row[column]))
                .count()
        };
        let next = columns.last().map_or(0, |previous| previous + 1);
        let alike = sheet.headings.iter().enumerate();
        let alike = alike.filter(|(_, own)| own.trim().eq_ignore_ascii_case(heading));
        if let Some((column, _)) = alike.min_by_key(|&(column, own)| {
            (own != heading, column < next, Reverse(known_cells(column)))
        }) {
            columns.push(column);
            continue;
        }
        sheet.headings.insert(next, heading.clone());
        for row in &mut sheet.rows {
            row.insert(next, String::new());
        }
        for column in columns.iter_mut().filter(|column| **column >= next) {
            *column += 1;
        }
        columns.push(next);
    }
    columns
}

/// The class may have been given by another path, or a file renamed. So of a student's rows, the two
/// whose paths end most alike are paired first, and then those with the same score.
fn pair_rows(lines: &mut [Line], fresh: &Sheet) {
    let mut pairs = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let own = fresh.rows.iter().enumerate();
        for (index, row) in own.filter(|(_, row)| row[STUDENT] == line.student) {
            let [old, new] =
                [&line.found, row].map(|row| unguarded(&row[FILE]).rsplit(['/', '\\']));
            let shared_components = old.zip(new).take_while(|(old, new)| old == new).count();
            let has_only_a_name = line.found[FILE..].iter().all(|cell| cell.trim().is_empty());
            if line.is_result || has_only_a_name || is_same(&line.found[FILE], &row[FILE]) {
                let has_same_score = is_same(&line.found[SCORE], &row[SCORE]);
                pairs.push((
                    Reverse((line.is_result, shared_components, has_same_score)),
                    place,
                    index,
                ));
            }
        }
    }
    pairs.sort();
    for (_, place, index) in pairs {
        if lines[place].update.is_none() && lines.iter().all(|line| line.update != Some(index)) {
            lines[place].update = Some(index);
        }
    }
}

/// A spreadsheet may save 007 as 7, 100 as 100.0 or 100,0, and a line break as CRLF.
fn is_same(old: &str, new: &str) -> bool {
    let [old, new] = [old, new].map(unguarded);
    let number = |cell: &str| cell.replace(',', ".").parse::<f64>().ok();
    old.lines().eq(new.lines()) || number(old).is_some_and(|old| Some(old) == number(new))
}

/// Whose row it is. A spreadsheet may have turned the name 007 into 7, but not in the path. In Big5 or
/// GBK, a rare character becomes `?` in both.
fn student_of(found: &Row, fresh: &Sheet) -> String {
    let (name, file) = (found[STUDENT].trim(), &found[FILE]);
    if let Some(row) = fresh.rows.iter().find(|row| is_same(file, &row[FILE])) {
        return row[STUDENT].clone();
    }
    let steps: Vec<_> = file.split(['/', '\\', '.']).collect();
    let in_path = steps
        .iter()
        .find(|step| **step == name)
        .or(steps.iter().rfind(|step| is_same(step, name)));
    let is_like = |student: &&String| match in_path {
        _ if name.contains('?') => {
            let mut characters = name.chars().zip(student.chars());
            name.chars().count() == student.chars().count()
                && characters.all(|(old, new)| old == new || old == '?' && !new.is_ascii())
        }
        Some(step) => unguarded(student) == *step,
        None => is_same(name, student),
    };
    let mut alike: Vec<_> = fresh
        .rows
        .iter()
        .map(|row| &row[STUDENT])
        .filter(is_like)
        .collect();
    alike.dedup();
    match alike[..] {
        [student] => student.clone(),
        _ => in_path.unwrap_or(&name).to_string(),
    }
}

impl Line {
    fn new(cells: Row, columns: &[usize], fresh: &Sheet) -> Self {
        let found: Row = columns
            .iter()
            .map(|&column| cells[column].clone())
            .collect();
        let student = student_of(&found, fresh);
        let is_by_the_tool = |cell: &String| {
            is_verdict(cell) || cell.starts_with(NOT_RUN) || cell.starts_with(LEFT_OUT)
        };
        // The tool takes a student's name from the path.
        let path = found[FILE].replace('\\', "/");
        let has_name_in_path = [&student, &found[STUDENT]]
            .iter()
            .any(|name| path.contains(unguarded(name)));
        let is_result =
            !path.is_empty() && has_name_in_path && found[SCORE..].iter().any(is_by_the_tool);
        Self {
            cells,
            found,
            student,
            is_result,
            update: None,
        }
    }

    fn sort_key(&self) -> (String, String, String) {
        sort_key(&self.student, &self.found[FILE])
    }

    fn fill(&mut self, result: &Row, columns: &[usize]) {
        for (&column, cell) in columns.iter().zip(result) {
            self.cells[column] = cell.clone();
        }
        self.found = result.clone();
        self.student = result[STUDENT].clone();
        self.is_result = true;
    }

    /// From a dropped row of the same student, where this one has none.
    fn take_teachers_cells(&mut self, dropped: Line, columns: &[usize]) {
        self.cells
            .resize(self.cells.len().max(dropped.cells.len()), String::new());
        for (column, cell) in dropped.cells.into_iter().enumerate() {
            if !columns.contains(&column) && self.cells[column].is_empty() {
                self.cells[column] = cell;
            }
        }
    }
}

const NOT_LISTED: &str = "not listed";

fn in_words(score: &str) -> &str {
    if score.is_empty() { "no score" } else { score }
}

impl Changes {
    fn note_score(&mut self, row: &Row, before: &str, after: &str) {
        if !is_same(before, after) {
            let [before, after] = [before, after].map(in_words);
            let (student, file) = (&row[STUDENT], &row[FILE]);
            self.scores.push(printable(&format!(
                "  {student} ({file}): {before} → {after}"
            )));
        }
    }

    pub fn describe_scores(&self) -> Vec<String> {
        if self.scores.is_empty() {
            return vec!["no score differs from the earlier sheet".into()];
        }
        [
            &["scores that differ from the earlier sheet:".into()],
            &self.scores[..],
        ]
        .concat()
    }

    pub fn describe_students(mut self) -> Vec<String> {
        self.dropped_students.dedup();
        let lists = [
            (
                self.dropped_students,
                "these students were not in this run, so only that copy has their rows now",
                "\n  To judge one student again and keep the others, put the copy back, and give the whole class with --student NAME.",
            ),
            (
                self.students_with_typed_rows,
                "these students also have a row that you typed, and a spreadsheet's VLOOKUP takes the first",
                "",
            ),
        ];
        let lists = lists.into_iter().filter(|(names, ..)| !names.is_empty());
        lists
            .map(|(names, fact, advice)| {
                printable(&format!("{fact}: {}.{advice}", first_few(&names)))
            })
            .collect()
    }
}
