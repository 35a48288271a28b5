//! What Java needs: a file named for its public class, a class to start, and a heap.

use super::source::Source;
use crate::files;
use anyhow::Result;
use std::path::Path;

/// A small young generation lets one array take nearly all of the memory limit.
pub fn flags(memory_mib: u64) -> Vec<String> {
    let sized = [
        format!("-Xmx{memory_mib}m"),
        format!("-Xmn{}m", (memory_mib / 16).max(1)),
    ];
    let fixed = [
        "-Xss64m",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-XX:+ExitOnOutOfMemoryError",
    ];
    sized.into_iter().chain(fixed.map(String::from)).collect()
}

/// What the JVM writes to standard output when its heap is full.
pub const OUT_OF_MEMORY: &str = "Terminating due to java.lang.OutOfMemoryError";

/// javac wants a public class in a file of its name, and says which.
pub fn wanted_name(words: &str) -> Option<String> {
    let (_, rest) = words.split_once("should be declared in a file named ")?;
    let class = rest.lines().next()?.strip_suffix(".java")?;
    let is_identifier = class
        .chars()
        .all(|c| c.is_alphanumeric() || c == '_' || c == '$');
    is_identifier.then(|| format!("{class}.java"))
}

/// The classes in `home` that have a `main`, with the one that a person would run first: the public
/// one, else `Main`, else the one named like the file, else `Solution`, else the first in the source.
pub fn entry_points(home: &Path, source: &Source) -> Result<Vec<String>> {
    let holds = |class: &[u8], text: &[u8]| class.windows(text.len()).any(|window| window == text);
    let (text, stem) = (
        String::from_utf8_lossy(&source.bytes),
        Path::new(&source.name).file_stem().unwrap_or_default(),
    );
    let words: Vec<&str> = text
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect();
    let mut classes = Vec::new();
    for (name, path) in files::list(home)?.files {
        let Some(class) = name.strip_suffix(".class") else {
            continue;
        };
        let bytes = files::read(&path)?;
        // These are the name and the type of `main` in a class's table of constants.
        if holds(&bytes, b"\x01\x00\x04main") && holds(&bytes, b"([Ljava/lang/String;)V") {
            let own = class.rsplit('/').next().unwrap_or(class);
            let place = words
                .windows(2)
                .position(|pair| pair == ["class", own])
                .unwrap_or(words.len());
            let is_public = place < words.len()
                && words[..place]
                    .iter()
                    .rev()
                    .take(2)
                    .any(|&word| word == "public");
            let rank = [is_public, own == "Main", stem == own, own == "Solution"]
                .iter()
                .position(|&holds| holds);
            classes.push((
                rank.unwrap_or(4) * (words.len() + 1) + place,
                class.replace('/', "."),
            ));
        }
    }
    let first = (0..classes.len())
        .min_by_key(|&index| classes[index].0)
        .unwrap_or(0);
    classes.rotate_left(first);
    Ok(classes.into_iter().map(|(_, class)| class).collect())
}
