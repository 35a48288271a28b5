//! Makes mutants of right C programs: copies with one small change each.
//!
//! A program is the body of a function over the ten counts. It has braces around every block, one
//! statement on a line, and a value in every declaration, so that each mutant compiles.

use anyhow::Result;
use leftovers::support::files;
use regex_lite::Regex;
use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

/// The search never sees these programs, so their figure shows how the tests do on other ones.
const KEPT_OUT: &str = "kept_out/";

const NEIGHBOURS: [(&str, &str); 32] = [
    ("c1", "c2 b1"),
    ("c2", "c1 c3 b2"),
    ("c3", "c2 c4"),
    ("c4", "c3 c5 b4"),
    ("c5", "c4 c6"),
    ("c6", "c5 b6"),
    ("b1", "b2 c1"),
    ("b2", "b1 b4 c2"),
    ("b4", "b2 b6 c4"),
    ("b6", "b4 c6"),
    ("min", "max"),
    ("max", "min"),
    ("+", "-"),
    ("-", "+"),
    ("*", "+"),
    ("/", "% *"),
    ("%", "/"),
    ("++", "--"),
    ("--", "++"),
    ("+=", "-= ="),
    ("-=", "+= ="),
    ("%=", "/="),
    ("/=", "%="),
    ("=", "+= -="),
    ("<", "<= >"),
    ("<=", "< >= =="),
    (">", ">= <"),
    (">=", "> <= =="),
    ("==", "!= >= <="),
    ("!=", "== >"),
    ("&&", "||"),
    ("||", "&&"),
];

/// The tokens of a statement, of a block's head, or of its end.
pub type Line = Vec<String>;

pub struct Program {
    /// As `style/name.c`.
    pub name: String,
    pub is_kept_out: bool,
    pub lines: Vec<Line>,
    pub mutants: Vec<Mutant>,
    /// The largest number that it compares N with.
    threshold: u64,
}

/// The program with some of its lines replaced.
pub struct Mutant {
    replaced: Range<usize>,
    new_lines: Vec<Line>,
}

impl Mutant {
    pub fn lines<'a>(&'a self, program: &'a Program) -> impl Iterator<Item = &'a Line> {
        let before = &program.lines[..self.replaced.start];
        let after = &program.lines[self.replaced.end..];
        before.iter().chain(&self.new_lines).chain(after)
    }

    pub fn describe(&self, program: &Program) -> String {
        let text = |lines: &[Line]| lines.concat().join(" ");
        let old = text(&program.lines[self.replaced.clone()]);
        let new = text(&self.new_lines);
        format!(
            "{}, statement {}: `{old}` → `{new}`",
            program.name,
            self.replaced.start + 1
        )
    }
}

impl Program {
    /// The folder that it lies in.
    pub fn style(&self) -> Option<&str> {
        self.name.rsplit('/').nth(1)
    }

    pub fn new(name: String, text: &str) -> Self {
        let lines = lines(text);
        let mut mutants = token_mistakes(&lines);
        mutants.extend(statement_mistakes(&lines));
        let mut seen = HashSet::new();
        mutants.retain(|m| {
            m.new_lines != lines[m.replaced.clone()]
                && seen.insert((m.replaced.clone(), m.new_lines.clone()))
        });
        let with_n = lines
            .iter()
            .filter(|line| line.iter().any(|token| token == "n"));
        let numbers = with_n.flatten().filter_map(|token| token.parse().ok());
        Self {
            is_kept_out: name.starts_with(KEPT_OUT),
            name,
            threshold: numbers.max().unwrap_or(0),
            lines,
            mutants,
        }
    }

    /// Whether it treats large inputs otherwise than small ones.
    pub fn has_threshold(&self) -> bool {
        self.threshold >= 10
    }

    /// Whether it changes its method above the N of the small subtasks.
    pub fn switches_at_large_n(&self) -> bool {
        self.threshold > 101
    }
}

pub fn programs(folder: &Path) -> Result<Vec<Program>> {
    let program = |(name, path)| Ok(Program::new(name, &std::fs::read_to_string(path)?));
    let files = files::list(folder)?.files;
    files.into_iter().map(program).collect()
}

fn tokens(text: &str) -> Line {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"\w+|\+\+|--|&&|\|\||[-+*/%<>=!]=|\S").expect("the pattern is well formed")
    });
    TOKEN
        .find_iter(text)
        .map(|token| token.as_str().into())
        .collect()
}

/// A statement that runs over several lines becomes one.
fn lines(text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut line = Vec::new();
    for text in text.lines() {
        line.extend(tokens(text.split("//").next().unwrap_or_default()));
        if line
            .last()
            .is_some_and(|last| last == ";" || last == "{" && line[0] != "int")
            || line == ["}"]
        {
            lines.push(std::mem::take(&mut line));
        }
    }
    lines
}

fn opens_block(line: &Line) -> bool {
    line.last().is_some_and(|last| last == "{")
}

fn closes_block(line: &Line) -> bool {
    line[0] == "}"
}

/// The place of the name that the line declares.
pub fn declared_name_index(line: &Line) -> Option<usize> {
    Some(
        line.iter()
            .position(|token| token == "int" || token == "long")?
            + 1,
    )
}

/// One token for another: a variable, an array, a number or an operator.
fn token_mistakes(lines: &[Line]) -> Vec<Mutant> {
    let mut mutants = Vec::new();
    // The locals of each open block, in order.
    let mut scopes: Vec<Vec<&str>> = vec![Vec::new()];
    for (number, line) in lines.iter().enumerate() {
        if closes_block(line) {
            scopes.pop();
        }
        if opens_block(line) {
            scopes.push(Vec::new());
        }
        let name_at = declared_name_index(line);
        let value_at = name_at.and_then(|_| line.iter().position(|token| token == "="));
        for (place, token) in line
            .iter()
            .enumerate()
            .skip(value_at.map_or(0, |at| at + 1))
        {
            let is_first_end = token == ";" && !line[..place].contains(token);
            if let Some(at) = name_at.filter(|&at| is_first_end && line[at + 1] != "[") {
                scopes.last_mut().expect("braces match").push(&line[at]);
            }
            for other in replacements(line, place, &scopes.concat()) {
                let mut changed = line.clone();
                changed[place] = other;
                mutants.push(Mutant {
                    replaced: number..number + 1,
                    new_lines: vec![changed],
                });
            }
        }
    }
    mutants
}

fn replacements(line: &Line, place: usize, locals: &[&str]) -> Vec<String> {
    let token = line[place].as_str();
    if let Ok(number) = token.parse::<i64>() {
        let mut others = vec![number - 1, number + 1];
        if line[..place].ends_with(&["b".into(), "[".into()]) {
            others.extend([number - 2, number + 2]);
            others.retain(|other| [1, 2, 4, 6].contains(other));
        }
        return others
            .iter()
            .filter(|&&other| other >= 0)
            .map(i64::to_string)
            .collect();
    }
    if let Some(at) = locals.iter().rposition(|local| *local == token) {
        let beside = [at.wrapping_sub(1), at + 1]
            .into_iter()
            .filter_map(|at| locals.get(at));
        return beside.map(|local| local.to_string()).collect();
    }
    let others = match token {
        "b" if !locals.contains(&"c") => "c",
        "c" if !locals.contains(&"b") => "b",
        _ => NEIGHBOURS
            .iter()
            .find(|(original, _)| *original == token)
            .map_or("", |(_, others)| others),
    };
    others.split_whitespace().map(String::from).collect()
}

/// The line that closes the block which `head` opens.
fn block_end(lines: &[Line], head: usize) -> usize {
    let mut depth = 1;
    let mut ends = |line: &Line| {
        depth -= usize::from(closes_block(line));
        let is_end = depth == 0;
        depth += usize::from(opens_block(line));
        is_end
    };
    (head + 1..lines.len())
        .find(|&number| ends(&lines[number]))
        .expect("braces match")
}

/// The lines of the statement that starts at `start`, with all its branches.
fn statement(lines: &[Line], start: usize) -> Range<usize> {
    let mut last = start;
    while opens_block(&lines[last]) {
        last = block_end(lines, last);
    }
    start..last + 1
}

/// A lost statement, branch, condition or `else`; `if` for `while`; two statements or two
/// branches swapped.
fn statement_mistakes(lines: &[Line]) -> Vec<Mutant> {
    let mut mutants = Vec::new();
    let mut add = |replaced: Range<usize>, new_lines: Vec<Line>| {
        mutants.push(Mutant {
            replaced,
            new_lines,
        })
    };
    let names = |range: &Range<usize>, word: &str| {
        lines[range.clone()]
            .iter()
            .flatten()
            .any(|token| token == word)
    };
    // The last line, which returns the answer, stays where it is.
    let last = lines.len() - 1;
    for (number, line) in lines[..last].iter().enumerate() {
        let own_line = number..number + 1;
        if !closes_block(line) {
            let own = statement(lines, number);
            let name = if opens_block(line) {
                None
            } else {
                declared_name_index(line).map(|at| &line[at])
            };
            if name.is_none() {
                add(own.clone(), Vec::new());
            }
            if own.end < last && !closes_block(&lines[own.end]) {
                let next = statement(lines, own.end);
                if !name.is_some_and(|name| names(&next, name)) {
                    add(
                        own.start..next.end,
                        [&lines[next], &lines[own.clone()]].concat(),
                    );
                }
            }
            if line[0] == "while" && !names(&own, "break") && !names(&own, "continue") {
                add(own_line.clone(), vec![[&tokens("if"), &line[1..]].concat()]);
            }
        }
        if !opens_block(line) {
            continue;
        }
        let end = block_end(lines, number);
        if closes_block(line) {
            add(own_line.clone(), vec![[&line[..1], &line[2..]].concat()]);
            add(number..end, Vec::new());
        }
        let Some(at) = line.iter().position(|token| token == "if") else {
            continue;
        };
        for constant in ["if (0) {", "if (1) {"] {
            add(
                own_line.clone(),
                vec![[&line[..at], &tokens(constant)].concat()],
            );
        }
        if lines[end].get(2).is_some_and(|token| token == "if") {
            let next_end = block_end(lines, end);
            let mut swapped = [&lines[end..next_end], &lines[number..end]].concat();
            swapped[0] = [&line[..at], &lines[end][2..]].concat();
            swapped[next_end - end] = [&lines[end][..2], &line[at..]].concat();
            add(number..next_end, swapped);
        }
    }
    mutants
}
