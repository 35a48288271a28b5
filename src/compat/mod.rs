//! The data that only older packages need: their rules, their shapes, and the checksums of their sources.
//! Nobody has to read this to work on today's package, and a new search adds nothing to it.

mod recipes;
pub mod shapes;
pub mod sources;

/// What a format of problem.toml asks of a package. An older package keeps the rules that it had.
pub struct Rules {
    pub format: u64,
    /// As TOML, for a format in which `[goal]` may be left out.
    pub default_goal: Option<&'static str>,
    /// Whether a goal that lets no wrong greedy through covers every order of the steps.
    pub checks_every_order: bool,
    pub audits_corner_cases: bool,
    pub audits_repeated_steps: bool,
    /// Whether the audit demands tests against a branch for easy inputs, such as printing the sum.
    pub audits_shortcuts: bool,
    /// Whether the plan names the shapes of the releases, and its tests are named as in `5-random`.
    pub has_released_shapes: bool,
    pub longest_test_name: usize,
}

const GOAL_OF_FORMAT_1: &str = "percent = 99.5\nnone_scores_full = false\nlarge_tests_only = 'all'";

impl Rules {
    pub fn of_format(format: u64) -> Self {
        Self {
            format,
            default_goal: (format == 1).then_some(GOAL_OF_FORMAT_1),
            checks_every_order: format >= 3,
            audits_corner_cases: format >= 3,
            audits_repeated_steps: format >= 4,
            audits_shortcuts: format >= 5,
            has_released_shapes: format < 4,
            longest_test_name: if format < 4 { 64 } else { 40 },
        }
    }
}
