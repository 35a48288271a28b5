//! Runs the strict validator on an input, and turns its fault into a message with advice.

use super::lenient;
use crate::support::error::Refusal;
use crate::validators::fault::ReadError;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;
use crate::validators::strict;
use anyhow::Result;
use std::io::Read;

/// `subtask` is the one whose limits these are, if any. `can_be_fixed` says whether the layout is
/// the only fault, since the first fault does not tell.
pub fn read_counts(
    name: &str,
    source: impl Read,
    limits: &Limits,
    subtask: Option<usize>,
    can_be_fixed: &dyn Fn() -> bool,
) -> Result<Counts> {
    strict::read(source, limits).map_err(|error| match (error, subtask) {
        (ReadError::Invalid(fault), _) if fault.layout_only && can_be_fixed() => Refusal(format!(
            "{name}: {fault}\n  `leftovers validate --fix` rewrites such a file in canonical form."
        ))
        .into(),
        (ReadError::Invalid(fault), Some(id)) => {
            Refusal(format!("{name}: {fault} (subtask {id})")).into()
        }
        (other, _) => lenient::error_in_file(name, other),
    })
}
