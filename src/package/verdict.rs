//! A judge's verdicts.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Ac,
    Wa,
    Tle,
    Mle,
    Re,
    Ole,
    Ce,
}

impl Verdict {
    pub const ALL: [Self; 7] = [
        Self::Ac,
        Self::Wa,
        Self::Tle,
        Self::Mle,
        Self::Re,
        Self::Ole,
        Self::Ce,
    ];

    pub fn code(self) -> &'static str {
        ["AC", "WA", "TLE", "MLE", "RE", "OLE", "CE"][self as usize]
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

/// What problem.toml expects of a solution in one subtask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Exactly(Verdict),
    /// Any verdict but AC or CE. An overrun array, say, is WA with some flags and RE with others.
    Lost,
}

impl Expected {
    pub const ACCEPTED: Self = Self::Exactly(Verdict::Ac);

    pub fn all() -> impl Iterator<Item = Self> {
        Verdict::ALL
            .into_iter()
            .map(Self::Exactly)
            .chain([Self::Lost])
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::Exactly(verdict) => verdict.code(),
            Self::Lost => "FAIL",
        }
    }

    pub fn allows(self, verdict: Verdict) -> bool {
        match self {
            Self::Exactly(expected) => verdict == expected,
            Self::Lost => ![Verdict::Ac, Verdict::Ce].contains(&verdict),
        }
    }
}
