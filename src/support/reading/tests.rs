//! Properties of the strict reader, the lenient reader and the checker.

use super::lenient;
use crate::checker;
use crate::generators::{Rng, rng_for};
use crate::validators::fault::ReadError;
use crate::validators::input::{BOX_SIZES, Counts, Input};
use crate::validators::limits::{Bounds, Limits};
use crate::validators::strict;
use rand::RngExt;
use std::io::Read;

const LIMITS: Limits = Limits {
    n: Bounds {
        min: 1,
        max: 1_000_000,
    },
    boxes: [Bounds {
        min: 0,
        max: 1_000_000,
    }; 4],
    p: Bounds { min: 1, max: 6 },
};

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

/// The same cases on every run.
fn cases() -> Vec<Rng> {
    (0..400).map(|seed| rng_for(seed, "readers")).collect()
}

fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.random_range(0..choices.len())]
}

/// From one dish to more than the readers' buffers hold.
fn input(smallest_dish: u8, rng: &mut Rng) -> Input {
    let (least, most) = pick(
        &[
            (1, 20),
            (1, 20),
            (1, 20),
            (250, 520),
            (250, 520),
            (16_300, 16_500),
        ],
        rng,
    );
    let n = rng.random_range(least..most);
    let b1 = rng.random_range(0..1_000_001);
    let b2 = rng.random_range(0..3);
    let b4 = rng.random_range(0..100);
    let b6 = rng.random_range(0..3);

    Input {
        dishes: (0..n)
            .map(|_| rng.random_range(smallest_dish..=6))
            .collect(),
        boxes: [0, b1, b2, 0, b4, 0, b6],
    }
}

const PIECES: [usize; 7] = [1, 2, 7, 511, 512, 513, usize::MAX];

fn outcome(result: Result<Counts, ReadError>) -> Result<Counts, (u64, u64, String)> {
    result.map_err(|error| match error {
        ReadError::Invalid(fault) => (fault.line, fault.column, fault.field.to_string()),
        ReadError::Io(error) => panic!("{error}"),
    })
}

#[test]
fn the_fast_path_agrees_with_a_plain_reader() {
    for rng in &mut cases() {
        let limits = Limits {
            p: Bounds {
                min: pick(&[1, 3], rng),
                max: 6,
            },
            ..LIMITS
        };
        let mut bytes = input(3, rng).to_bytes();
        let piece = pick(&PIECES, rng);
        for _ in 0..rng.random_range(0..3) {
            let place = rng.random_range(0..bytes.len());
            let byte = pick(b"0123467 \n\r\t\0+x\xff", rng);
            match rng.random_range(0..3) {
                0 => bytes[place] = byte,
                1 => bytes.insert(place, byte),
                _ => drop(bytes.remove(place)),
            }
        }
        let found = outcome(strict::read(Pieces(&bytes, piece), &limits));
        assert_eq!(found.clone().ok(), plain_read(&bytes, &limits));
        assert_eq!(found, outcome(strict::read(&bytes[..], &limits)));
        // The lenient reader has the fast path only when it need not keep the dishes.
        let fast = outcome(lenient::read_counts(Pieces(&bytes, piece), &limits));
        assert_eq!(
            fast,
            outcome(lenient::read_input(&bytes[..], &limits).map(|input| input.counts()))
        );
    }
}

#[test]
fn a_wrong_dish_is_found_at_its_place() {
    for rng in &mut cases() {
        let mut input = input(1, rng);
        let piece = pick(&PIECES, rng);
        let index = rng.random_range(0..input.dishes.len());
        input.dishes[index] = 7;
        let expected = Err((2, 2 * index as u64 + 1, format!("p[{}]", index + 1)));
        assert_eq!(
            outcome(strict::read(Pieces(&input.to_bytes(), piece), &LIMITS)),
            expected
        );
        assert_eq!(
            outcome(lenient::read_counts(
                Pieces(&input.to_bytes(), piece),
                &LIMITS
            )),
            expected
        );
    }
}

#[test]
fn fixing_restores_the_input_and_fixing_twice_equals_fixing_once() {
    for rng in &mut cases() {
        let space = pick(&[" ", "  ", "\t", "\u{a0}", "\u{3000}", "\n", "\r\n"], rng);
        let line_end = pick(&["\n", "\r\n", "\r", " \n", "\n\n"], rng);
        let mark = pick(&["", "\u{feff}"], rng);
        let wide_digits = rng.random_ratio(1, 2);
        let clean = String::from_utf8(input(1, rng).to_bytes()).unwrap();
        let spell = |character: char| match character {
            ' ' => space.to_string(),
            '\n' => line_end.to_string(),
            digit if wide_digits => char::from_u32(digit as u32 + 0xFEE0).unwrap().to_string(),
            digit => digit.to_string(),
        };
        let text: String = clean.chars().map(spell).collect();
        let saved: Vec<u8> = if rng.random_ratio(1, 2) {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        } else {
            format!("{mark}{text}").into_bytes()
        };
        let once = lenient::read_input(Pieces(&saved, pick(&PIECES, rng)), &LIMITS)
            .unwrap()
            .to_bytes();
        assert_eq!(once, clean.as_bytes());
        assert_eq!(
            lenient::read_input(&once[..], &LIMITS).unwrap().to_bytes(),
            once
        );
    }
}

#[test]
fn no_bytes_panic_a_reader_or_the_checker() {
    for rng in &mut cases() {
        let mut bytes = pick(
            &[&b""[..], b"2 0 0 0 1\n", b"\xff\xfe", b"\xef\xbb\xbf1 "],
            rng,
        )
        .to_vec();
        for _ in 0..rng.random_range(0..200) {
            bytes.push(pick(&[rng.random(), pick(b"12 \n\xef\xbc\x91", rng)], rng));
        }
        let strict = outcome(strict::read(&bytes[..], &LIMITS));
        let lenient = outcome(lenient::read_counts(&bytes[..], &LIMITS));
        assert!(strict.is_err() || strict == lenient);
        assert_eq!(checker::compare(&bytes, &bytes), Ok(()));
        if let Err(mismatch) = checker::compare(&bytes, b"5\n") {
            let message = mismatch.to_string();
            assert!(message.len() < 300 && !message.contains(char::is_control));
        }
    }
}
