//! `verify --save`: writes the verdicts that solutions got into problem.toml.

use crate::commands::{advice::Advice, note_written};
use crate::package::Package;
use crate::package::edit::Edit;
use crate::package::solution::Solution;
use crate::package::verdict::{Expected, in_words};
use crate::support::terminal::say;
use crate::support::words::printable;
use anyhow::Result;

/// Verdicts that a solution got and its folder allows, but that its entry lacks.
pub struct Change {
    pub solution: Solution,
    pub verdicts: Vec<Expected>,
    pub score: u64,
}

/// First lists the wrong and partial solutions that gain points, since a gap in the tests may be why.
pub fn save(package: &Package, changes: &[Change]) -> Result<()> {
    let mut edit = Edit::new(package)?;
    let mut gains = String::new();
    for Change {
        solution,
        verdicts,
        score,
    } in changes
    {
        let (file, new) = (&solution.file, in_words(verdicts));
        edit.set_verdicts(file, &new);
        if solution.must_be_right() == Some(false) && solution.gains_points(verdicts) {
            let old = match &solution.written_verdicts[..] {
                [] => "no verdicts".into(),
                old => in_words(old),
            };
            gains += &format!(
                "\n  {} scores {score} with {new}; it had {old}",
                printable(file)
            );
        }
    }
    if !gains.is_empty() {
        let stress = Advice::new(package, "stress --public --save FILE");
        say!(
            "\nThese solutions gain points. If one should not, {stress} looks for a test that catches it:{gains}"
        )?;
    }
    edit.commit()?.iter().for_each(note_written);
    Ok(())
}
