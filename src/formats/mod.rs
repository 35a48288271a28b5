//! The judges' formats: judges/ has one module for each, read/ reads any archive, and the other
//! files hold code shared by the writers.

pub mod caps;
pub mod contents;
pub mod export;
pub mod fit;
mod form;
pub mod format;
pub mod judges;
pub mod output_names;
pub mod probe;
pub mod read;
pub mod selection;
mod submissions;
mod yaml;
pub mod zipper;

pub static FORMATS: [format::Format; 9] = [
    judges::syzoj::FORMAT,
    judges::hydro::FORMAT,
    judges::dmoj::FORMAT,
    judges::cms::FORMAT,
    judges::kattis::FORMAT,
    judges::domjudge::FORMAT,
    judges::lemon::FORMAT,
    judges::uoj::FORMAT,
    judges::luogu::FORMAT,
];

/// The format that has this name in `--format`.
pub fn named(name: &str) -> Option<&'static format::Format> {
    FORMATS.iter().find(|format| format.name == name)
}
