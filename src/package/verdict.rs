//! A judge's verdicts.

use crate::support::words::joined;
use std::fmt;
use std::str::FromStr;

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

/// The verdicts that problem.toml allows a solution in one subtask, written as `WA` or `AC|TLE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expected(Vec<Verdict>);

/// An overrun array, say, is WA with some flags and RE with others.
const ANY_FAILURE: (&str, [Verdict; 5]) = (
    "FAIL",
    [
        Verdict::Wa,
        Verdict::Tle,
        Verdict::Mle,
        Verdict::Re,
        Verdict::Ole,
    ],
);

impl Expected {
    pub fn exactly(verdict: Verdict) -> Self {
        Self(vec![verdict])
    }

    pub fn allows(&self, verdict: Verdict) -> bool {
        self.0.contains(&verdict)
    }

    /// The verdict, if just one is allowed.
    pub fn single_verdict(&self) -> Option<Verdict> {
        match self.0[..] {
            [verdict] => Some(verdict),
            _ => None,
        }
    }

    /// A subtask in which AC is allowed does not count as lost.
    pub fn is_lost(&self) -> bool {
        !self.allows(Verdict::Ac)
    }

    /// Whether it fits a right solution, which may at worst be near the limit on time or memory.
    pub fn is_right(&self) -> bool {
        !self.is_lost() && !self.allows_a_mistake()
    }

    /// Whether it allows more than running out of time or memory.
    pub fn allows_a_mistake(&self) -> bool {
        let of_right_output = [Verdict::Ac, Verdict::Tle, Verdict::Mle];
        !self
            .0
            .iter()
            .all(|verdict| of_right_output.contains(verdict))
    }
}

/// As problem.toml writes them.
pub fn in_words(verdicts: &[Expected]) -> String {
    Vec::from_iter(verdicts.iter().map(Expected::to_string)).join(" ")
}

impl FromStr for Expected {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut verdicts = Vec::new();
        for word in text.split('|') {
            match Verdict::ALL.iter().find(|verdict| verdict.code() == word) {
                Some(&verdict) => verdicts.push(verdict),
                None if word == ANY_FAILURE.0 => verdicts.extend(ANY_FAILURE.1),
                None => {
                    return Err(format!(
                        "unknown verdict `{text}`, expected one of {}, {}, or several as in AC|TLE",
                        joined(Verdict::ALL),
                        ANY_FAILURE.0
                    ));
                }
            }
        }
        verdicts.dedup();
        Ok(Self(verdicts))
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == ANY_FAILURE.1 {
            return f.pad(ANY_FAILURE.0);
        }
        let codes: Vec<&str> = self.0.iter().map(|verdict| verdict.code()).collect();
        f.pad(&codes.join("|"))
    }
}
