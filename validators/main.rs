//! The validator as Kattis runs it: the input on standard input, and each limit as an argument
//! such as `n=1..100`. Exit 42 accepts and 43 refuses.

// The build tool uses more of these modules than this program does.
#![allow(dead_code)]

mod cursor;
mod fault;
mod input;
mod limits;
mod strict;

use fault::ReadError;
use limits::{Bounds, FIELD_KEYS, Limits};
use std::process::exit;

fn bounds_for(key: &str) -> Option<Bounds> {
    std::env::args().find_map(|argument| {
        let range = argument.strip_prefix(key)?.strip_prefix('=')?;
        let (min, max) = range.split_once("..")?;
        let min = min.parse().ok()?;
        let max = max.parse().ok()?;
        let possible = key != "p" || max <= input::LARGEST_DISH as u64;
        (min <= max && possible).then_some(Bounds { min, max })
    })
}

fn main() {
    let limits = Limits::from_fields(FIELD_KEYS.map(|key| {
        bounds_for(key).unwrap_or_else(|| {
            eprintln!("the argument {key}=MIN..MAX is missing or wrong");
            exit(2)
        })
    }));
    match strict::read(std::io::stdin().lock(), &limits) {
        Ok(_) => exit(42),
        Err(ReadError::Invalid(fault)) => eprintln!("{fault}"),
        Err(ReadError::Io(error)) => eprintln!("cannot read the input: {error}"),
    }
    exit(43)
}
