//! Decodes file names that are not UTF-8, and sorts names as 1, 2, 10.

use super::reading::decode::guess_encoding;
use regex_lite::{Captures, Regex};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

fn escaped(name: &[u8]) -> String {
    let chunk = |chunk: std::str::Utf8Chunk| {
        format!(
            "{}{}",
            chunk.valid(),
            chunk
                .invalid()
                .iter()
                .map(|byte| format!("%{byte:02X}"))
                .collect::<String>()
        )
    };
    name.utf8_chunks().map(chunk).collect()
}

/// Names from one place as text, and the encoding that was guessed, if one was. Different names
/// stay different.
pub fn decode(names: &[&[u8]]) -> (Vec<String>, Option<&'static str>) {
    // A path may have a UTF-8 folder above a name in another encoding. No trail byte is a slash.
    let is_slash = |byte: &u8| *byte == b'/';
    let parts = names.iter().flat_map(|name| name.split(is_slash));
    let foreign: Vec<&[u8]> = parts.filter(|part| str::from_utf8(part).is_err()).collect();
    let guess = (!foreign.is_empty()).then(|| guess_encoding(&foreign.join(&b'\n')));
    let text = |part: &[u8]| {
        let decoded = || guess?.decode_without_bom_handling_and_without_replacement(part);
        let text = str::from_utf8(part).ok().map(Cow::from).or_else(decoded);
        text.map_or_else(|| escaped(part), String::from)
    };
    let path = |name: &&[u8]| Vec::from_iter(name.split(is_slash).map(text)).join("/");
    let mut texts: Vec<String> = names.iter().map(path).collect();
    let mut spellings: HashMap<String, HashSet<&[u8]>> = HashMap::new();
    for (text, name) in texts.iter().zip(names) {
        spellings.entry(text.clone()).or_default().insert(name);
    }
    for (text, name) in texts.iter_mut().zip(names) {
        if spellings[text].len() > 1 {
            *text = escaped(name);
        }
    }
    (texts, guess.map(|encoding| encoding.name()))
}

/// A key that sorts 1, 2, 10, without regard to case, and keeps a folder's files together.
pub fn natural_sort_key(name: &str) -> String {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| Regex::new("[0-9]+").expect("a pattern"));
    let name = name.to_lowercase().replace('/', "\0");
    let padded = |number: &Captures| format!("{:0>30}", &number[0]);
    NUMBER.replace_all(&name, padded).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use encoding_rs::{BIG5, GBK, WINDOWS_1252};

    #[test]
    fn encodings_are_told_apart_and_no_two_names_become_one() {
        for (encoding, names) in [
            (BIG5, ["陳小明.cpp", "測資/第一筆.in", "許功蓋/a.c"]),
            (GBK, ["张三.cpp", "测试/样例1.in", "王伟/a.c"]),
            (WINDOWS_1252, ["José.cpp", "Müller/a.c", "Zoë/a.c"]),
        ] {
            let spellings = names.map(|name| encoding.encode(name).0);
            let (texts, guess) = decode(&spellings.each_ref().map(|name| &name[..]));
            assert_eq!(
                (texts, guess),
                (names.map(String::from).into(), Some(encoding.name()))
            );
        }
        assert_eq!(
            decode(&["José.c".as_bytes(), b"Jos\xe9.c"]).0,
            ["José.c", "Jos%E9.c"]
        );
        assert_eq!(decode(&["成.c".as_bytes()]).1, None);
    }
}
