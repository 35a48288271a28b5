//! The error for a check that fails, which exits 1. Every other error exits 2.

use std::fmt;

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
pub fn refuse_if_any(headline: &str, problems: &[String]) -> anyhow::Result<()> {
    if !problems.is_empty() {
        refuse!("{headline}\n  - {}", problems.join("\n  - "));
    }
    Ok(())
}
