//! A searched test is a row of ten counts. A count may be a formula in k, such as `3k+23`. The seed
//! draws k from the top third of what the limits allow, so that the test is large and still varies.

use super::random::shuffle;
use super::{Rng, clamped_to_limits};
use crate::validators::input::{BOX_SIZES, Counts, Input, LARGEST_DISH};
use crate::validators::limits::Limits;
use rand::RngExt;

/// The dishes of 1 to 6, then the boxes of 1, 2, 4 and 6.
pub type TenCounts = [u64; 10];

/// The headings of a row's cells: the ten counts, and an optional limit on N.
pub const COLUMNS: [&str; 11] = [
    "1s", "2s", "3s", "4s", "5s", "6s", "b1", "b2", "b4", "b6", "most_n",
];
/// From this value on, k is a multiple of 6, so that what pairs and triples leave over does not
/// depend on it.
pub const LARGE_K: u64 = 24;
/// No limit that the tool supports is higher, and sums of such numbers cannot overflow.
const LARGEST_NUMBER: u64 = 1_000_000_000;

/// The counts are `base` plus k times `step`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Row {
    pub base: TenCounts,
    pub step: TenCounts,
    pub most_n: Option<u64>,
}

/// Digits, in groups of three or not: a spreadsheet may write 10000 as `10,000`.
fn parse_number(text: &str) -> Option<u64> {
    let groups: Vec<&str> = text.split([',', '_', ' ']).collect();
    let digits = groups.concat();
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit())
        && groups[1..].iter().all(|group| group.len() == 3);
    let number = digits.parse().ok()?;
    (is_plain && number <= LARGEST_NUMBER).then_some(number)
}

/// The step and the base of `23`, `k`, `3k` or `3k+23`.
fn parse_formula(text: &str) -> Option<(u64, u64)> {
    let Some((step, base)) = text.split_once(['k', 'K']) else {
        return Some((0, parse_number(text)?));
    };
    let step = match step.trim() {
        "" => 1,
        digits => parse_number(digits)?,
    };
    let base = match base.trim() {
        "" => 0,
        rest => parse_number(rest.strip_prefix('+')?.trim())?,
    };
    Some((step, base))
}

impl Row {
    /// `cells` are in the order of [`COLUMNS`].
    pub fn parse(cells: &[&str]) -> Result<Self, String> {
        let mut row = Self::default();
        for (index, &cell) in cells.iter().enumerate() {
            let expected =
                |what: &str| format!("{}: expected {what}, found `{cell}`", COLUMNS[index]);
            if index < row.base.len() {
                (row.step[index], row.base[index]) = parse_formula(cell).ok_or_else(|| {
                    expected("a count up to 1,000,000,000, such as 0, 23, k or 3k+23")
                })?;
            } else if !cell.is_empty() {
                let most_n = parse_number(cell).filter(|&most_n| most_n >= row.at(0).n());
                row.most_n = Some(most_n.ok_or_else(|| {
                    expected("nothing, or a whole number no less than the row's dishes")
                })?);
            }
        }
        if row.at(1).n() == 0 {
            return Err("the row has no dish".into());
        }
        match row.step.iter().position(|&step| step > 0) {
            Some(index) if index >= LARGEST_DISH => Err(format!(
                "{}: k grows with N, so a count of dishes must have it too",
                COLUMNS[index]
            )),
            _ => Ok(row),
        }
    }

    /// The reverse of [`Row::parse`].
    pub fn cells(&self) -> Vec<String> {
        let count = |(&step, &base): (&u64, &u64)| match (step, base) {
            (0, _) => base.to_string(),
            (1, 0) => "k".into(),
            (1, _) => format!("k+{base}"),
            (_, 0) => format!("{step}k"),
            _ => format!("{step}k+{base}"),
        };
        let most_n = self.most_n.map(|most_n| most_n.to_string());
        let counts = self.step.iter().zip(&self.base).map(count);
        counts.chain([most_n.unwrap_or_default()]).collect()
    }

    pub fn at(&self, k: u64) -> Counts {
        let count = |index: usize| self.base[index] + k * self.step[index];
        let mut counts = Counts::default();
        for size in 1..=LARGEST_DISH {
            counts.dishes[size] = count(size - 1);
        }
        for (index, capacity) in (LARGEST_DISH..).zip(BOX_SIZES) {
            counts.boxes[capacity] = count(index);
        }
        counts
    }

    pub fn largest_k(&self, limits: &Limits) -> u64 {
        let start = self.at(0);
        let next = self.at(1);
        let fitting =
            |max: u64, start: u64, next: u64| max.saturating_sub(start).checked_div(next - start);
        let by_boxes = limits.box_bounds().filter(|(_, bounds)| bounds.max > 0);
        let by_boxes = by_boxes
            .filter_map(|(size, bounds)| fitting(bounds.max, start.boxes[size], next.boxes[size]));
        let most_n = limits.n.max.min(self.most_n.unwrap_or(u64::MAX));
        by_boxes.fold(fitting(most_n, start.n(), next.n()).unwrap_or(0), u64::min)
    }

    /// Each k that a seed may draw.
    pub fn possible_ks(&self, limits: &Limits) -> Vec<u64> {
        let most = self.largest_k(limits);
        let is_allowed = |k: &u64| *k < LARGE_K || k.is_multiple_of(6);
        ((2 * most).div_ceil(3)..=most).filter(is_allowed).collect()
    }

    pub fn generate(&self, limits: &Limits, rng: &mut Rng) -> Input {
        let choices = self.possible_ks(limits);
        let k = choices[rng.random_range(0..choices.len() as u32) as usize];
        let mut input = Input::ascending(&clamped_to_limits(limits, self.at(k)));
        shuffle(&mut input.dishes, rng);
        input
    }
}
