//! A window on the input that knows its line and column. Memory is constant.

use super::fault::{Fault, Field};
use super::input::BySize;
use super::limits::Bounds;
use std::io::{self, Read};

const BUFFER_BYTES: usize = 32 << 10;
/// Dishes are checked and counted this many at a time.
const BLOCK_DISHES: usize = 256;

pub struct Cursor<R> {
    source: R,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    exhausted: bool,
    pub line: u64,
    pub column: u64,
    /// Bytes passed so far.
    pub offset: u64,
}

impl<R: Read> Cursor<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            buffer: vec![0; BUFFER_BYTES],
            start: 0,
            end: 0,
            exhausted: false,
            line: 1,
            column: 1,
            offset: 0,
        }
    }

    /// The next bytes: at least `wanted` of them, unless the input ends first.
    pub fn ahead(&mut self, wanted: usize) -> io::Result<&[u8]> {
        while self.end - self.start < wanted && !self.exhausted {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.exhausted = true,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(&self.buffer[self.start..self.end])
    }

    pub fn advance(&mut self, bytes: usize, columns: usize) {
        self.start += bytes;
        self.offset += bytes as u64;
        self.column += columns as u64;
    }

    pub fn advance_line(&mut self, bytes: usize) {
        self.advance(bytes, 0);
        self.line += 1;
        self.column = 1;
    }

    /// The fast path. Passes whole blocks of up to `most` dishes, each one allowed digit and one
    /// space, adds them to `dishes`, and returns how many. It stops before any other block, so
    /// that the caller's plain code finds every fault.
    pub fn clean_run(&mut self, most: u64, sizes: Bounds, dishes: &mut BySize) -> io::Result<u64> {
        let mut passed = 0;
        while most - passed >= BLOCK_DISHES as u64 {
            let block = self.ahead(2 * BLOCK_DISHES)?.get(..2 * BLOCK_DISHES);
            let found = match block {
                Some(block) if block[1] == b' ' => tally(block),
                _ => break,
            };
            let allowed = &found[sizes.min as usize..=sizes.max as usize];
            if allowed.iter().sum::<u64>() != BLOCK_DISHES as u64 {
                break;
            }
            for (total, count) in dishes.iter_mut().zip(found) {
                *total += count;
            }
            self.advance(2 * BLOCK_DISHES, 2 * BLOCK_DISHES);
            passed += BLOCK_DISHES as u64;
        }
        Ok(passed)
    }

    pub fn fault(&self, field: Field, expected: String, found: String) -> Fault {
        Fault {
            line: self.line,
            column: self.column,
            field,
            expected,
            found,
            layout_only: false,
        }
    }
}

/// Counts the byte pairs "1 " to "6 ". Comparing 16-bit words, with no branch, lets the compiler
/// vectorise the loop; .ci/vectorised checks that it does.
#[inline(never)]
fn tally(block: &[u8]) -> BySize {
    let mut counts = [0u16; 6];
    let mut rest = block;
    // With no iterator, it is quick in a build that is hardly optimised too.
    while let [first, second, after @ ..] = rest {
        let word = u16::from_le_bytes([*first, *second]);
        let mut size = 0;
        while size < counts.len() {
            let is_size = word == u16::from_le_bytes([b'1' + size as u8, b' ']);
            counts[size] = counts[size].wrapping_add(is_size as u16);
            size += 1;
        }
        rest = after;
    }
    let [p1, p2, p3, p4, p5, p6] = counts.map(u64::from);
    [0, p1, p2, p3, p4, p5, p6]
}
