//! What Java needs: a file named for its public class, a class to start, and a heap.

use super::source::Source;
use crate::support::files;
use anyhow::Result;
use regex_lite::Regex;
use std::path::Path;

/// A small young generation lets one array take nearly all of the memory limit.
pub fn jvm_flags(memory_mib: u64) -> Vec<String> {
    let sized = [
        format!("-Xmx{memory_mib}m"),
        format!("-Xmn{}m", (memory_mib / 16).max(1)),
    ];
    let fixed = [
        "-Xss64m",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        // Java does not read TMPDIR.
        "-Djava.io.tmpdir=.",
        "-XX:+ExitOnOutOfMemoryError",
    ];
    sized.into_iter().chain(fixed.map(String::from)).collect()
}

/// What the JVM writes to standard output when its heap is full.
pub const OUT_OF_MEMORY: &str = "Terminating due to java.lang.OutOfMemoryError";

/// javac wants a public class in a file of its name, and says which.
pub fn file_name_that_javac_wants(words: &str) -> Option<String> {
    let demand = r"(?m)should be declared in a file named ((?:[\w$]|[^\x00-\x7F])+\.java)$";
    let demand = Regex::new(demand).expect("a pattern");
    Some(demand.captures(words)?[1].to_string())
}

/// The classes in `home` that have a `main`, with the one that a person would run first: the public
/// one, else `Main`, else the one named like the file, else `Solution`, else the first in the source.
pub fn entry_points(home: &Path, source: &Source) -> Result<Vec<String>> {
    let holds = |class: &[u8], text: &[u8]| class.windows(text.len()).any(|window| window == text);
    let text = String::from_utf8_lossy(&source.bytes);
    let stem = Path::new(&source.name).file_stem().unwrap_or_default();
    let mut classes = Vec::new();
    for (name, path) in files::list(home)?.files {
        let Some(class) = name.strip_suffix(".class") else {
            continue;
        };
        let bytes = files::read(&path)?;
        // These are the name and the type of `main` in a class's table of constants.
        if !holds(&bytes, b"\x01\x00\x04main") || !holds(&bytes, b"([Ljava/lang/String;)V") {
            continue;
        }
        let own = class.rsplit('/').next().unwrap_or(class);
        let escaped = regex_lite::escape(own);
        let pattern = format!(r"\b(public\s+(?:\w+\s+)?)?class\s+{escaped}[\s{{</]");
        let declaration = Regex::new(&pattern)?.captures(&text);
        let is_public = declaration
            .as_ref()
            .is_some_and(|found| found.get(1).is_some());
        let place = declaration.and_then(|found| Some(found.get(0)?.start()));
        let claims = [
            is_public,
            own == "Main",
            stem == own,
            own == "Solution",
            true,
        ];
        let rank = claims.iter().position(|&holds| holds);
        classes.push((rank, place.unwrap_or(usize::MAX), class.replace('/', ".")));
    }
    classes.sort();
    Ok(classes.into_iter().map(|(_, _, class)| class).collect())
}
