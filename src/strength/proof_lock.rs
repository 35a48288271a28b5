//! tests/harmless.lock, which records the edited greedies that z3 has proved right in each subtask.
//! With it, `build` can tell a harmless edit from one that the tests miss, and needs no z3.

use super::family::Variant;
use super::greedy::mistake::{Dishes, Mistake};
use crate::package::Package;
use crate::package::parse::SUPPORTED;
use crate::support::files;
use crate::support::words::joined;
use crate::testset::lock;
use crate::validators::limits::Limits;
use anyhow::{Context, Result};
use std::collections::HashMap;
use std::fmt::Write;

pub const PROOF_LOCK: &str = "tests/harmless.lock";
const BITS_PER_LINE: usize = 400;

/// For each key, one flag for each greedy of the family.
#[derive(Default)]
pub struct ProofLock(pub(super) HashMap<String, Vec<bool>>);

/// From this limit on N or on a box count up, proofs are made for all that the tool supports. Every
/// wrong greedy of the family has a far smaller counterexample, so the results are the same, and a
/// setter can change such a limit without z3. A raised minimum makes counterexamples larger, so with one
/// the proofs are for the very limits.
const LOOSE_LIMIT: u64 = 50;

pub fn widened_limits(limits: &Limits) -> Limits {
    if limits.n.min > 1 || limits.boxes.iter().any(|bounds| bounds.min > 0) {
        return *limits;
    }
    let mut fields = limits.fields();
    for (bounds, supported) in fields.iter_mut().zip(SUPPORTED.fields()) {
        if bounds.max >= LOOSE_LIMIT {
            bounds.max = supported.max;
        }
    }
    Limits::from_fields(fields)
}

/// Names a family and the limits that it was proved under. A change to either voids the record.
pub fn key(family: &str, limits: &Limits) -> String {
    let bounds = joined(
        limits
            .fields()
            .map(|bounds| format!("[{}, {}]", bounds.min, bounds.max)),
    );
    files::sha256(format!("{family}[{bounds}]").as_bytes())[..16].to_string()
}

pub fn fingerprint(family: &[Variant]) -> String {
    let mut steps = Vec::with_capacity(family.len() * 64);
    for variant in family {
        for step in &variant.greedy.0 {
            steps.extend(
                step.load
                    .parts()
                    .flat_map(|(size, count)| [size as u8, count as u8]),
            );
            steps.extend([0, step.load.capacity() as u8, step.room]);
            if let Some(mistake) = step.mistake {
                steps.extend(locked_name(mistake).bytes());
            }
        }
        steps.push(b'\n');
    }
    files::sha256(&steps)
}

/// Users' locks depend on these very bytes, so they must stay even if a variant is renamed.
fn locked_name(mistake: Mistake) -> String {
    let of_dishes = |name: &str, dishes: Dishes| match dishes {
        Dishes::All => format!("{name}(All)"),
        Dishes::Size(size) => format!("{name}(Size({size}))"),
    };
    match mistake {
        Mistake::BoxesKept => "BoxesKept".into(),
        Mistake::BoxesEmptied => "BoxesEmptied".into(),
        Mistake::BoxesEmptiedIfUsed => "BoxesEmptiedIfUsed".into(),
        Mistake::BoxesIgnored => "BoxesIgnored".into(),
        Mistake::LastBoxUnused => "LastBoxUnused".into(),
        Mistake::ExtraBox => "ExtraBox".into(),
        Mistake::WrongBoxesSpent(number) => format!("WrongBoxesSpent({number})"),
        Mistake::DishesKept(dishes) => of_dishes("DishesKept", dishes),
        Mistake::DishesEmptied(dishes) => of_dishes("DishesEmptied", dishes),
        Mistake::DishesEmptiedIfUsed(dishes) => of_dishes("DishesEmptiedIfUsed", dishes),
        Mistake::DishesIgnored(dishes) => of_dishes("DishesIgnored", dishes),
        Mistake::LastDishUnused(dishes) => of_dishes("LastDishUnused", dishes),
        Mistake::ExtraDish(dishes) => of_dishes("ExtraDish", dishes),
        Mistake::WrongDishesSpent(number) => format!("WrongDishesSpent({number})"),
        Mistake::OneDishSpent => "OneDishSpent".into(),
        Mistake::OnlyRemainderKept => "OnlyRemainderKept".into(),
        Mistake::RoundsUp => "RoundsUp".into(),
        Mistake::RoundsUpIntoDebt => "RoundsUpIntoDebt".into(),
        Mistake::RoundsUpToPartLoad => "RoundsUpToPartLoad".into(),
        Mistake::Once => "Once".into(),
        Mistake::OneRoundFewer => "OneRoundFewer".into(),
        Mistake::OneRoundMore => "OneRoundMore".into(),
        Mistake::Gain(number) => format!("Gain({number})"),
        Mistake::GainOnce => "GainOnce".into(),
    }
}

impl ProofLock {
    pub fn load(package: &Package) -> Result<Self> {
        let mut proofs = Self::default();
        let Some(text) = package.files.text_if_present(PROOF_LOCK)? else {
            return Ok(proofs);
        };
        let name = package.files.display_name(PROOF_LOCK);
        for (line, words) in lock::records(&text, &name)? {
            let record = match words[..] {
                [key, hex] => flags(hex).map(|flags| (key, flags)),
                _ => None,
            };
            let (key, flags) = record.with_context(|| {
                format!("{name}: line {line} is damaged (`prove --update-lock` writes it anew)")
            })?;
            proofs.0.entry(key.to_string()).or_default().extend(flags);
        }
        Ok(proofs)
    }

    /// Older locks hold records for the exact limits.
    pub fn key_for(&self, family: &str, limits: &Limits) -> String {
        let [widened, exact] = [widened_limits(limits), *limits].map(|limits| key(family, &limits));
        if self.0.contains_key(&widened) {
            widened
        } else {
            exact
        }
    }
}

fn flags(hex: &str) -> Option<Vec<bool>> {
    let digits: Vec<u32> = hex.chars().map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let bits = |digit: u32| (0..4).map(move |bit| digit >> bit & 1 == 1);
    Some(digits.into_iter().flat_map(bits).collect())
}

/// Each record is a subtask's id, its key and its flags.
pub fn update(package: &Package, records: &[(usize, String, &[bool])]) -> Result<()> {
    let mut lines = Vec::new();
    for (index, (id, key, harmless)) in records.iter().enumerate() {
        if records[..index]
            .iter()
            .any(|(_, earlier, _)| earlier == key)
        {
            continue;
        }
        lines.push(format!("# subtask {id}"));
        for flags in harmless.chunks(BITS_PER_LINE) {
            let mut line = format!("{key} ");
            for bits in flags.chunks(4) {
                let digit = bits
                    .iter()
                    .rev()
                    .fold(0, |digit, &bit| digit << 1 | u8::from(bit));
                write!(line, "{digit:x}")?;
            }
            lines.push(line);
        }
    }
    let comment =
        "One bit for each greedy: z3 found it right. Written by `leftovers prove --update-lock`.";
    lock::prepare_records(package, PROOF_LOCK, comment, &lines)?.commit()
}
