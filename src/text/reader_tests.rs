//! Properties of the strict reader, the lenient reader and the checker.

use super::lenient;
use crate::validators::fault::ReadError;
use crate::validators::input::{BOX_SIZES, Counts, Input};
use crate::validators::limits::{Bounds, Limits};
use crate::validators::strict;
use crate::{checker, package};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::io::Read;
use std::sync::LazyLock;

static LIMITS: LazyLock<Limits> = LazyLock::new(|| package::built_in().manifest.limits);

/// Hands over its bytes in pieces of one size, as a pipe may.
struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// The specification, in the plainest way: parse loosely, and see whether it prints back.
fn plain_read(bytes: &[u8], limits: &Limits) -> Option<Counts> {
    let words = str::from_utf8(bytes).ok()?.split_whitespace();
    let numbers: Vec<u64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let mut input = Input::default();
    for (capacity, &count) in BOX_SIZES.into_iter().zip(numbers.get(1..5)?) {
        input.boxes[capacity] = count;
    }
    for &size in &numbers[5..] {
        input
            .dishes
            .push(limits.p.contains(size).then_some(size as u8)?);
    }
    (input.to_bytes() == bytes && limits.admits(&input.counts())).then(|| input.counts())
}

/// From one dish to more than the readers' buffers hold.
fn inputs(smallest_dish: u8) -> impl Strategy<Value = Input> {
    let lengths = prop_oneof![3 => 1..20usize, 3 => 250..520usize, 1 => 16_300..16_500usize];
    let dishes = lengths.prop_flat_map(move |n| proptest::collection::vec(smallest_dish..=6, n));
    (dishes, [0..1_000_001u64, 0..3, 0..100, 0..3]).prop_map(|(dishes, [b1, b2, b4, b6])| Input {
        dishes,
        boxes: [0, b1, b2, 0, b4, 0, b6],
    })
}

fn piece_sizes() -> impl Strategy<Value = usize> {
    select(&[1, 2, 7, 511, 512, 513, usize::MAX][..])
}

fn outcome(result: Result<Counts, ReadError>) -> Result<Counts, (u64, u64, String)> {
    result.map_err(|error| match error {
        ReadError::Invalid(fault) => (fault.line, fault.column, fault.field.to_string()),
        ReadError::Io(error) => panic!("{error}"),
    })
}

proptest! {
    #![proptest_config(crate::seeded(600))]

    #[test]
    fn the_fast_path_agrees_with_a_plain_reader(
        input in inputs(3),
        edits in proptest::collection::vec((any::<Index>(), 0..3, select(&b"0123467 \n\r\t\0+x\xff"[..])), 0..3),
        piece in piece_sizes(),
        smallest in select(&[1u64, 3][..]),
    ) {
        let limits = Limits { p: Bounds { min: smallest, max: 6 }, ..*LIMITS };
        let mut bytes = input.to_bytes();
        for (place, kind, byte) in edits {
            let place = place.index(bytes.len());
            match kind {
                0 => bytes[place] = byte,
                1 => bytes.insert(place, byte),
                _ => drop(bytes.remove(place)),
            }
        }
        let found = outcome(strict::read(Pieces(&bytes, piece), &limits));
        prop_assert_eq!(found.clone().ok(), plain_read(&bytes, &limits));
        prop_assert_eq!(found, outcome(strict::read(&bytes[..], &limits)));
        // The lenient reader has the fast path only when it need not keep the dishes.
        let fast = outcome(lenient::read_counts(Pieces(&bytes, piece), &limits));
        prop_assert_eq!(fast, outcome(lenient::read_input(&bytes[..], &limits).map(|input| input.counts())));
    }

    #[test]
    fn a_wrong_dish_is_found_at_its_place(input in inputs(1), place: Index, piece in piece_sizes()) {
        let (mut input, index) = (input.clone(), place.index(input.dishes.len()));
        input.dishes[index] = 7;
        let expected = Err((2, 2 * index as u64 + 1, format!("p[{}]", index + 1)));
        prop_assert_eq!(outcome(strict::read(Pieces(&input.to_bytes(), piece), &LIMITS)), expected.clone());
        prop_assert_eq!(outcome(lenient::read_counts(Pieces(&input.to_bytes(), piece), &LIMITS)), expected);
    }

    #[test]
    fn fixing_restores_the_input_and_fixing_twice_equals_fixing_once(
        input in inputs(1),
        space in select(&[" ", "  ", "\t", "\u{a0}", "\u{3000}", "\n", "\r\n"][..]),
        line_end in select(&["\n", "\r\n", "\r", " \n", "\n\n"][..]),
        mark in select(&["", "\u{feff}"][..]),
        (wide_digits, utf16, piece) in (any::<bool>(), any::<bool>(), piece_sizes()),
    ) {
        let clean = String::from_utf8(input.to_bytes()).unwrap();
        let spell = |character: char| match character {
            ' ' => space.to_string(),
            '\n' => line_end.to_string(),
            digit if wide_digits => char::from_u32(digit as u32 + 0xFEE0).unwrap().to_string(),
            digit => digit.to_string(),
        };
        let text: String = clean.chars().map(spell).collect();
        let saved: Vec<u8> = match utf16 {
            true => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            false => format!("{mark}{text}").into_bytes(),
        };
        let once = lenient::read_input(Pieces(&saved, piece), &LIMITS).unwrap().to_bytes();
        prop_assert_eq!(&once, clean.as_bytes());
        prop_assert_eq!(lenient::read_input(&once[..], &LIMITS).unwrap().to_bytes(), once);
    }

    #[test]
    fn no_bytes_panic_a_reader_or_the_checker(
        start in select(vec![&b""[..], b"2 0 0 0 1\n", b"\xff\xfe", b"\xef\xbb\xbf1 "]),
        rest in proptest::collection::vec(prop_oneof![any::<u8>(), select(&b"12 \n\xef\xbc\x91"[..])], 0..200),
    ) {
        let bytes = [start, &rest].concat();
        let strict = outcome(strict::read(&bytes[..], &LIMITS));
        let lenient = outcome(lenient::read_counts(&bytes[..], &LIMITS));
        prop_assert!(strict.is_err() || strict == lenient);
        prop_assert_eq!(checker::compare(&bytes, &bytes), Ok(()));
        if let Err(mismatch) = checker::compare(&bytes, b"5\n") {
            let message = mismatch.to_string();
            prop_assert!(message.len() < 300 && !message.contains(char::is_control));
        }
    }
}
