//! Tells inputs from answers by their names, and pairs them, as the common layouts do.

use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Input,
    Answer,
}

/// These mark a role anywhere in a path: `in/1.txt`, `input1.txt`, `1/output.txt`, `1.in`.
const WORDS: [(Role, &str); 2] = [
    (Role::Input, "in inp input inputs"),
    (
        Role::Answer,
        "out output outputs ans answer answers expected",
    ),
];
/// These mark an answer only as an ending.
const ANSWER_ENDINGS: [&str; 5] = ["a", "ok", "ou", "res", "sol"];
const PLAIN_ENDINGS: [&str; 2] = ["txt", "dat"];

fn role_of(word: &str) -> Option<Role> {
    WORDS
        .iter()
        .find(|(_, words)| words.split(' ').any(|known| known == word))
        .map(|(role, _)| *role)
}

/// `in2` as `in` and `2`.
fn word_and_number(part: &str) -> (&str, &str) {
    part.split_at(part.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// The role that a name gives its file, if any, and what is left of it without such marks. An
/// input and its answer leave the same.
fn role_and_key(name: &str) -> (Option<Role>, String) {
    let name = name.to_lowercase();
    let (folders, file) = name.rsplit_once('/').unwrap_or(("", &name));
    let mut by_folder = None;
    let mut key = String::new();
    for folder in folders.split('/') {
        let (word, number) = word_and_number(folder);
        by_folder = role_of(word).or(by_folder);
        key += if role_of(word).is_some() {
            number
        } else {
            folder
        };
        key += "/";
    }

    let mut parts: Vec<&str> = file.split('.').collect();
    parts.pop_if(|last| file.contains('.') && PLAIN_ENDINGS.contains(last));
    let last_word = parts
        .iter()
        .rposition(|part| !word_and_number(part).0.is_empty());
    if let Some(place) = last_word.filter(|&place| place > 0) {
        let (word, number) = word_and_number(parts[place]);
        let role = role_of(word).or(ANSWER_ENDINGS.contains(&word).then_some(Role::Answer));
        if role.is_some() {
            parts[place] = number;
            parts.retain(|part| !part.is_empty());
        }
        return (role, key + &parts.join("."));
    }

    let stem = parts.join(".");
    let mut words = stem
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default();
    let last = words.next_back().unwrap_or_default();
    if let Some((word, role)) = [last, first]
        .into_iter()
        .find_map(|word| Some((word, role_of(word)?)))
    {
        let at = if word == last {
            stem.rfind(word)
        } else {
            stem.find(word)
        }
        .unwrap_or(0);
        return (
            Some(role),
            format!("{key}{}{}", &stem[..at], &stem[at + word.len()..]),
        );
    }
    // Polygon numbers its inputs, and gives them no ending.
    let is_number = file.chars().all(|c| c.is_ascii_digit());
    (by_folder.or(is_number.then_some(Role::Input)), key + &stem)
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Pairing<'a> {
    /// Each input, with its answer if it has one.
    pub tests: Vec<(&'a str, Option<&'a str>)>,
    pub lone_answers: Vec<&'a str>,
    pub others: Vec<&'a str>,
}

pub fn pair<'a>(names: &[&'a str]) -> Pairing<'a> {
    let read: Vec<(&str, (Option<Role>, String))> = names
        .iter()
        .map(|&name| (name, role_and_key(name)))
        .collect();
    let mut answers: HashMap<&str, Vec<&str>> = HashMap::new();
    for (name, (_, key)) in read
        .iter()
        .filter(|(_, (role, _))| *role == Some(Role::Answer))
    {
        answers.entry(key).or_default().push(name);
    }
    let mut pairing = Pairing::default();
    // A file with no mark, such as `1.txt`, is an input if an answer is left for it.
    for wanted in [Some(Role::Input), None] {
        for (name, (_, key)) in read.iter().filter(|(_, (role, _))| *role == wanted) {
            let answer = answers.get_mut(key.as_str()).and_then(Vec::pop);
            match (wanted, answer) {
                (None, None) => pairing.others.push(name),
                _ => pairing.tests.push((name, answer)),
            }
        }
    }
    let taken: HashSet<&str> = pairing
        .tests
        .iter()
        .filter_map(|&(_, answer)| answer)
        .collect();
    pairing.lone_answers = read
        .iter()
        .filter(|(name, (role, _))| *role == Some(Role::Answer) && !taken.contains(name))
        .map(|(name, _)| *name)
        .collect();
    pairing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_common_layouts_are_paired() {
        let pairs = [
            ("1.in", "1.out"),
            ("2.IN", "2.OUT"),
            ("3.In", "3.ans"),
            ("tests/01", "tests/01.a"),
            ("in/abc.in", "out/abc.out"),
            ("input/input0.txt", "output/output0.txt"),
            ("Input/7.txt", "Output/7.txt"),
            ("input/8", "answers/8"),
            ("9/input.txt", "9/output.txt"),
            ("in1/x.txt", "out1/x.txt"),
            ("box.in1", "box.ou1"),
            ("box.in.2", "box.out.2"),
            ("4.in.txt", "4.out.txt"),
            ("5_in.txt", "5_out.txt"),
            ("6.txt", "6.ans"),
            ("one-in-a-box.in", "one-in-a-box.out"),
            ("in.in", "in.out"),
            ("out.in", "out.out"),
            ("10.inp", "10.sol"),
        ];
        let mut names: Vec<&str> = pairs
            .iter()
            .flat_map(|&(input, answer)| [input, answer])
            .collect();
        names.extend([
            "lone.in",
            "lone2.out",
            "notes-in-english.txt",
            "in/ans.py",
            "sol.cpp",
            "README",
            "11.txt",
        ]);
        let pairing = pair(&names);
        for (input, answer) in pairs {
            assert!(
                pairing.tests.contains(&(input, Some(answer))),
                "{input}: {pairing:?}"
            );
        }
        assert!(pairing.tests.contains(&("lone.in", None)));
        assert_eq!(
            (pairing.tests.len(), pairing.lone_answers),
            (pairs.len() + 1, vec!["lone2.out"])
        );
        assert_eq!(
            pairing.others,
            [
                "notes-in-english.txt",
                "in/ans.py",
                "sol.cpp",
                "README",
                "11.txt"
            ]
        );
    }
}
