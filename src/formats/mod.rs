//! The judges' formats. Each judge's module writes its format, reads it back, and knows its caps
//! and its compilers. What they share lies in the other modules.

mod cms;
mod dmoj;
mod domjudge;
mod hydro;
mod kattis;
mod lemon;
mod luogu;
pub mod syzoj;
mod uoj;

pub mod archive;
pub mod export;
mod form;
pub mod format;
pub mod output_names;
pub mod pairing;
mod reader;
mod settings;
mod stored;
#[cfg(test)]
mod tests;
mod tree;
mod yaml;
pub mod zipper;

pub static FORMATS: [format::Format; 9] = [
    syzoj::FORMAT,
    hydro::FORMAT,
    dmoj::FORMAT,
    cms::FORMAT,
    kattis::FORMAT,
    domjudge::FORMAT,
    lemon::FORMAT,
    uoj::FORMAT,
    luogu::FORMAT,
];
