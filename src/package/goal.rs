//! The `[goal]` table of problem.toml.

use super::manifest::{Goal, LargeTestsOnly};
use super::setting::{self, Checked, Mistake, Setting};
use crate::compat::Rules;

/// For the core, and for the full set.
pub fn goals(file: Setting, rules: &Rules) -> Checked<[Goal; 2]> {
    if let (None, Some(text)) = (file.get("goal"), rules.default_goal) {
        let goal = setting::read(text, "the default goal", &goal);
        return Ok([goal.map_err(Mistake::InOtherFile)?; 2]);
    }
    let table = file.require("goal")?.table(&["core", "full"])?;
    Ok([goal(table.require("core")?)?, goal(table.require("full")?)?])
}

fn goal(table: Setting) -> Checked<Goal> {
    table.table(&["percent", "none_scores_full", "large_tests_only"])?;
    let rule = table.require("large_tests_only")?;
    Ok(Goal {
        share: (100.0 * table.require("percent")?.percentage()?).round() as usize,
        none_scores_full: table.require("none_scores_full")?.flag()?,
        large_tests_only: match rule.text()? {
            "none" => LargeTestsOnly::None,
            "largest" => LargeTestsOnly::Largest,
            "all" => LargeTestsOnly::All,
            _ => return Err(rule.mistake("this must be \"none\", \"largest\" or \"all\"".into())),
        },
    })
}
