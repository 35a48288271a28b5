//! Decides which row of a score sheet is which program's. Nothing here reads a file or changes a cell.

use crate::judge::class::students::{student_of, without_ending};
use std::path::{Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

pub struct Row {
    /// Never empty.
    pub student: String,
    /// An absolute path. A row of a roll has none.
    pub file: Option<PathBuf>,
    /// Whether another program of its student may take the row, as when its file is gone.
    pub is_vacant: bool,
}

pub struct Program {
    pub student: String,
    /// An absolute path.
    pub file: PathBuf,
}

pub enum Match {
    Sure {
        row: usize,
        program: usize,
    },
    /// The program needs a row, under this name.
    New {
        program: usize,
        student: String,
    },
    /// The row may be any of these programs', or somebody else's.
    Ambiguous {
        row: usize,
        programs: Vec<usize>,
    },
}

/// The ways in which a row may belong to a program, surest first.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    File,
    /// The student has handed in another file.
    NameAndClass,
    Name,
    /// The row has `amy`, and the program is `amy/hw1/a.cpp`.
    OuterFolder,
}

/// A row is sure only if it fits one program, and no other row fits that one as well.
pub fn match_rows(rows: &[Row], programs: &[Program]) -> Vec<Match> {
    let programs = Vec::from_iter(programs.iter().map(|program| named_as_in(rows, program)));
    let all = || 0..programs.len();
    let is_namesake = |row: &Row, program: &Program| {
        row.file.is_some() && program.is_called(&row.student) && !row.has_class_of(program)
    };
    let has_namesakes =
        (rows.iter()).any(|row| all().any(|index| is_namesake(row, &programs[index])));
    // Given alone, `12/1.cpp` is seat 1 of class 12, or seat 12's answer to question 1.
    let seats = Vec::from_iter(
        rows.iter()
            .filter(|row| row.file.is_none() && is_number(&row.student)),
    );
    let has_two_seats = |program: &Program| {
        let is_its_folder = |seat: &&Row| {
            let is_class = |class| strip_name(class, &seat.student).is_some();
            program.class().is_some_and(is_class)
                && !programs.iter().any(|other| other.is_called(&seat.student))
        };
        is_number(&program.student) && seats.iter().any(is_its_folder)
    };
    let mut matches = Vec::new();
    let mut open_rows = Vec::from_iter(0..rows.len());
    let mut has_row = vec![false; programs.len()];
    for link in [
        Link::File,
        Link::NameAndClass,
        Link::Name,
        Link::OuterFolder,
    ] {
        let fitting = |&row: &usize| {
            let fits = |&program: &usize| {
                (rows[row].file.is_none() || !has_row[program])
                    && link.holds(&rows[row], &programs[program])
            };
            let fitting = Vec::from_iter(all().filter(fits));
            (!fitting.is_empty()).then_some((row, fitting))
        };
        let links: Vec<(usize, Vec<usize>)> = open_rows.iter().filter_map(fitting).collect();
        open_rows.retain(|row| links.iter().all(|(linked, _)| linked != row));
        for (row, fitting) in &links {
            let (row, program) = (*row, fitting[0]);
            let rivals = links.iter().filter(|(_, others)| others.contains(&program));
            // Every class has a seat 1.
            let is_seat = has_namesakes && is_number(&rows[row].student);
            let is_firm = matches!(link, Link::File | Link::NameAndClass)
                || rows[row].file.is_none() && !is_seat && !has_two_seats(&programs[program]);
            let is_sure = is_firm && fitting.len() == 1 && rivals.count() == 1 && !has_row[program];
            has_row[program] |= is_sure || link == Link::File;
            let programs = fitting.clone();
            matches.push(if is_sure {
                Match::Sure { row, program }
            } else {
                Match::Ambiguous { row, programs }
            });
        }
    }
    for program in all().filter(|&program| !has_row[program]) {
        let mut student = programs[program].student.clone();
        if (has_namesakes || has_two_seats(&programs[program]))
            && let Some(class) = programs[program].class().and_then(Path::file_name)
        {
            student = format!("{}/{student}", class.display());
        }
        matches.push(Match::New { program, student });
    }
    matches
}

impl Link {
    fn holds(self, row: &Row, program: &Program) -> bool {
        let has_name = || row.is_vacant && program.is_called(&row.student);
        match self {
            Self::File => row.file.as_ref() == Some(&program.file),
            Self::NameAndClass => has_name() && row.has_class_of(program),
            Self::Name => has_name(),
            Self::OuterFolder => {
                let class = program.class().unwrap_or(&program.file);
                let folders = program.file.ancestors().skip(1);
                let mut folders = folders.take_while(|folder| folder.starts_with(class));
                row.file.is_none() && folders.any(|path| strip_name(path, &row.student).is_some())
            }
        }
    }
}

impl Row {
    fn has_class_of(&self, program: &Program) -> bool {
        let Some(file) = &self.file else { return false };
        let [class, other] = [file, &program.file].map(|file| class_of(&self.student, file));
        let is_same =
            |(class, other): (&Path, &Path)| strip_name(other, &class.to_string_lossy()).is_some();
        class.zip(other).is_some_and(is_same)
            || other.is_some() && file.parent() == program.file.parent()
    }
}

impl Program {
    fn class(&self) -> Option<&Path> {
        class_of(&self.student, &self.file)
    }

    /// The owner of `4A/amy/a.cpp` is called both `amy` and `4A/amy`, however the class was given.
    fn is_called(&self, name: &str) -> bool {
        (self.class()).is_some_and(|class| strip_name(&class.join(&self.student), name).is_some())
    }
}

/// One student's folder, given alone, looks like a class in one folder. The sheet's rows may show
/// that the class is a folder further up.
fn named_as_in(rows: &[Row], program: &Program) -> Program {
    let in_folders = rows.iter().filter_map(|row| {
        let file = row.file.as_ref()?;
        class_of(&row.student, file).filter(|class| Some(*class) != file.parent())
    });
    let classes = in_folders.filter(|class| {
        program
            .class()
            .is_some_and(|given| given.starts_with(class))
    });
    let class = classes
        .max()
        .filter(|class| Some(*class) != program.class());
    let below = class.and_then(|class| program.file.strip_prefix(class).ok());
    Program {
        student: below.map_or(program.student.clone(), student_of),
        file: program.file.clone(),
    }
}

fn is_number(name: &str) -> bool {
    name.parse::<u64>().is_ok()
}

/// The folder in which a student of this name has this file.
fn class_of<'a>(student: &str, file: &'a Path) -> Option<&'a Path> {
    let stem = without_ending(file.file_name()?.to_str()?);
    let (folders, last) = student.rsplit_once('/').unwrap_or(("", student));
    let by_stem = strip_name(file.parent()?, folders).filter(|_| is_alike(last, stem));
    let by_folder = || {
        file.ancestors()
            .find_map(|folder| strip_name(folder, student))
    };
    by_stem.or_else(by_folder)
}

/// The path without its last steps, if those are the name's.
fn strip_name<'a>(path: &'a Path, name: &str) -> Option<&'a Path> {
    let mut steps = Path::new(name).iter().rev();
    steps.try_fold(path, |path, step| {
        let last = path.iter().next_back()?;
        is_alike(step.to_str()?, last.to_str()?).then(|| path.parent().unwrap_or(path))
    })
}

/// A teacher may type another letter case or full-width digits, and a Mac splits é in two. A spreadsheet
/// saves 007 as 7, and a character that its encoding lacks as `?`.
pub fn is_alike(typed: &str, name: &str) -> bool {
    let [typed, name] = [typed, name].map(|text| String::from_iter(text.nfkc()));
    if let (Ok(typed), Ok(name)) = (typed.parse::<u64>(), name.parse::<u64>()) {
        return typed == name;
    }
    let fits = |(typed, wanted): (char, char)| {
        typed.to_lowercase().eq(wanted.to_lowercase()) || typed == '?' && !wanted.is_ascii()
    };
    typed.chars().count() == name.chars().count() && typed.chars().zip(name.chars()).all(fits)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A row is `name`, `name=file`, or `name=!file` if the file is gone. A program is `student=file`.
    /// In the result, `2:0` is a sure row and its program, `2?` an ambiguous row, and `+name` a new one.
    const CASES: &[(&str, &str, &str)] = &[
        ("", "amy=c/amy/a.c", "+amy"),
        ("bo=c/bo/a.c Chen=c/amy/a.c", "amy=c/amy/a.c", "1:0"),
        // One student's folder or file.
        ("amy=c/amy/a.c", "a=c/amy/a.c", "0:0"),
        ("amy=c/amy/a.c", "a=c/zed/a.c", "+zed"),
        ("amy=!c/amy/a.c", "b=c/amy/b.c", "0:0"),
        ("amy zed", "a=c/zed/a.c", "1:0"),
        ("4A/amy=c/4A/amy/a.c", "bo=c/4B/bo/a.c", "+4B/bo"),
        // A roll.
        (
            "zed B1201 amy",
            "amy=c/amy/a.c b1201=c/b1201/a.c",
            "1:1 2:0",
        ),
        ("7 4a/amy", "007=4A/007.c amy=4A/amy.c", "0:0 1:1"),
        ("4A amy", "4A/amy=c/4A/amy/a.c", "1:0 0?"),
        ("amy", "amy/hw=c/amy/hw/a.c", "0:0"),
        (
            "José １２",
            "Jose\u{301}=c/Jose\u{301}.c 12=c/12.c",
            "0:0 1:1",
        ),
        ("home", "amy=c/amy/a.c", "+amy"),
        ("amy amy", "amy=c/amy/a.c", "0? 1? +amy"),
        ("amy", "amy=c/amy/a.c amy=c/amy/b.c", "0? +amy +amy"),
        ("amy amy=c/amy/a.c", "amy=c/amy/a.c", "1:0 0?"),
        ("7", "7=c/7.c 007=c/007.c", "0? +7 +007"),
        ("2.2", "2.20=c/2.20/a.c", "+2.20"),
        ("2.2=!c/2.2/a.c", "2.20=c/2.20/a.c", "+2.20"),
        ("2.2=c/2.2/a.c 2.2=c/2.20/a.c", "2.20=c/2.20/a.c", "1:0"),
        // A seat's folder, given alone, whose files are named for the questions.
        ("1 2 12", "1=c/12/1.c", "0? 2? +12/1"),
        ("1 2 12", "2=c/12/2/a.c", "1? 2? +12/2"),
        ("1 2", "1=2/1.c 2=2/2.c", "0:0 1:1"),
        // Two classes.
        ("1=4A/1/a.c", "1=4B/1/a.c 2=4B/2/a.c", "+4B/1 +4B/2"),
        ("1=!4A/1/a.c", "1=4B/1/a.c", "0? +4B/1"),
        ("1=4A/1/a.c 2", "1=4B/1/a.c 2=4B/2/a.c", "1? +4B/1 +4B/2"),
        ("1", "4A/1=4A/1/a.c 4B/1=4B/1/a.c", "0? +4A/1 +4B/1"),
        ("1=!1/1.c", "2=1/2.c", "+2"),
        ("4A=!c/4A/amy/a.c", "4A/zed=c/4A/zed/a.c", "+4A/zed"),
        // Another file of the same student.
        ("amy=!c/amy.c", "amy=c/amy.py", "0:0"),
        ("amy=!c/amy/amy.c", "amy=c/amy/b.c", "0:0"),
        ("bo=!c/bo", "bo=c/bo/src/a.c", "0:0"),
        ("amy=c/amy/a.c", "amy=c/amy/b.c", "+amy"),
        ("amy=!c/amy/a.c amy=c/amy/b.c", "amy=c/amy/b.c", "1:0"),
        (
            "amy=!c/amy/a.c amy=!c/amy/b.c",
            "amy=c/amy/z.c",
            "0? 1? +amy",
        ),
        (
            "王?=!c/王?/a.c",
            "王𠮷=c/王𠮷/a.c 王x=c/王x/a.c",
            "0:0 +王x",
        ),
        ("amy=c/amy/a.c amy=c/amy/a.c", "amy=c/amy/a.c", "0? 1?"),
    ];

    #[test]
    fn rows_are_sure_new_or_ambiguous() {
        for &(rows, programs, expected) in CASES {
            let cells = |text: &'static str| text.split_once('=').unwrap_or((text, ""));
            let path = |file: &str| Path::new("/home").join(file.trim_start_matches('!'));
            let row = |(student, file): (&str, &str)| Row {
                student: student.into(),
                file: (!file.is_empty()).then(|| path(file)),
                is_vacant: file.is_empty() || file.starts_with('!'),
            };
            let program = |(student, file): (&str, &str)| Program {
                student: student.into(),
                file: path(file),
            };
            let matches = match_rows(
                &Vec::from_iter(rows.split_whitespace().map(cells).map(row)),
                &Vec::from_iter(programs.split(' ').map(cells).map(program)),
            );
            let found = matches.iter().map(|found| match found {
                Match::Sure { row, program } => format!("{row}:{program}"),
                Match::New { student, .. } => format!("+{student}"),
                Match::Ambiguous { row, .. } => format!("{row}?"),
            });
            assert_eq!(
                Vec::from_iter(found).join(" "),
                expected,
                "{rows} | {programs}"
            );
        }
    }
}
