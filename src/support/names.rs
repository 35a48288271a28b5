//! Decodes file names that a Chinese Windows wrote in Big5 or GBK, and sorts names as 1, 2, 10.

use encoding_rs::{BIG5, Encoding, GBK};
use regex_lite::{Captures, Regex};
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

/// How many characters of a name are common ones in this encoding, or `None` if it is not in it.
/// Most GBK is valid Big5 too, and the reverse, but then it reads as rare characters.
pub fn common_characters(name: &[u8], encoding: &'static Encoding) -> Option<usize> {
    encoding.decode_without_bom_handling_and_without_replacement(name)?;
    let mut bytes = name.iter();
    let mut count = 0;
    while let Some(&lead) = bytes.find(|byte| !byte.is_ascii()) {
        count += usize::from(match (lead, bytes.next().copied().unwrap_or(0)) {
            (0xA1..=0xC6, _) if encoding == BIG5 => true,
            (0xA1..=0xA3 | 0xB0..=0xD7, 0xA1..) => encoding == GBK,
            _ => false,
        });
    }
    Some(count)
}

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
    let parts = |name: &[u8]| {
        name.split(|&byte| byte == b'/')
            .map(<[u8]>::to_vec)
            .collect::<Vec<_>>()
    };
    let foreign: Vec<Vec<u8>> = names
        .iter()
        .flat_map(|name| parts(name))
        .filter(|part| str::from_utf8(part).is_err())
        .collect();
    let likelihood = |encoding: &&'static Encoding| {
        foreign
            .iter()
            .filter_map(|part| Some(1 + common_characters(part, encoding)?))
            .sum::<usize>()
    };
    let guess = [GBK, BIG5]
        .into_iter()
        .filter(|encoding| likelihood(encoding) > 0)
        .max_by_key(likelihood);
    let text = |part: &Vec<u8>| match (str::from_utf8(part), guess) {
        (Ok(text), _) => text.to_string(),
        (_, Some(encoding)) if common_characters(part, encoding).is_some() => {
            encoding.decode_without_bom_handling(part).0.into_owned()
        }
        _ => escaped(part),
    };
    let mut texts: Vec<String> = names
        .iter()
        .map(|name| parts(name).iter().map(text).collect::<Vec<_>>().join("/"))
        .collect();
    let mut spellings: HashMap<String, HashSet<&[u8]>> = HashMap::new();
    for (text, name) in texts.iter().zip(names) {
        spellings.entry(text.clone()).or_default().insert(name);
    }
    for (text, name) in texts.iter_mut().zip(names) {
        if spellings[text].len() > 1 {
            *text = escaped(name);
        }
    }
    (texts, guess.map(Encoding::name))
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

    #[test]
    fn big5_and_gbk_are_told_apart_and_no_two_names_become_one() {
        for (encoding, name) in [
            (BIG5, "成功.in"),
            (BIG5, "測資/第一筆.in"),
            (BIG5, "陳小明.cpp"),
            (GBK, "测试/样例1.in"),
            (GBK, "张三.cpp"),
        ] {
            assert_eq!(
                decode(&[&encoding.encode(name).0]),
                (vec![name.to_string()], Some(encoding.name()))
            );
        }
        assert_eq!(
            decode(&["成.c".as_bytes(), b"\xa6\xa8.c", b"\xff.c"]).0,
            ["成.c", "%A6%A8.c", "%FF.c"]
        );
        assert_eq!(decode(&["成.c".as_bytes()]).1, None);
    }
}
