//! How a command ends: with exit 0 if what it checks holds, with 1 if not, and with 2 on any other error.

use std::fmt;

/// How a command ended, once it has printed all that it has to say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Holds,
    DoesNotHold,
}

/// The command did its job, and what it checked does not hold: exit 1. Any other error is exit 2.
#[derive(Debug)]
pub struct Refusal(pub String);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

/// Like `bail!`, for a [`Refusal`].
macro_rules! refuse {
    ($($format:tt)*) => {
        return Err($crate::support::error::Refusal(format!($($format)*)).into())
    };
}
pub(crate) use refuse;

/// Refuses with `headline` and a list of `problems`, unless there are none.
pub fn refuse_if_any(headline: &str, problems: &[impl fmt::Display]) -> anyhow::Result<()> {
    if !problems.is_empty() {
        let items = problems.iter().map(|problem| format!("\n  - {problem}"));
        refuse!("{headline}{}", items.collect::<String>());
    }
    Ok(())
}
