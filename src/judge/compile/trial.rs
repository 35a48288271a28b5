//! Tries each compiler on a trivial program first, so that a broken compiler gives no student a zero.

use super::source::Source;
use super::toolchain::{Invocation, Obstacle};
use super::{Compiled, Compiler};
use crate::judge::{Judge, messages};
use crate::package::language::TRIAL_ANSWER;
use crate::package::verdict::Verdict;
use anyhow::Result;

/// `None` if the program compiles, and runs rightly within the limits.
pub fn try_compiler(
    judge: &Judge,
    compiler: &Compiler,
    invocation: &Invocation,
) -> Option<Obstacle> {
    let failure =
        why_trial_fails(judge, compiler).unwrap_or_else(|error| Some(format!("{error:#}")))?;
    let program = &invocation.program;
    let call = format!("{program} {}", invocation.flags.join(" "));
    Some(Obstacle {
        reason: format!("a trivial program fails with `{}`", call.trim_end()),
        words: failure,
        is_missing: false,
    })
}

fn why_trial_fails(judge: &Judge, compiler: &Compiler) -> Result<Option<String>> {
    let facts = compiler.toolchain.language.facts();
    let name = facts.working_name.to_string();
    let source = Source::new(name, facts.trial.as_bytes(), None, None)?;
    let program = match compiler.compile(&source)?.0 {
        Compiled::Ready(program) => program,
        Compiled::Rejected(words) => return Ok(Some(words)),
        Compiled::NotRun(obstacle) => return Ok(Some(obstacle.explanation())),
    };
    let input = tempfile::NamedTempFile::new_in(judge.scratch())?;
    let (run, output) = judge.run_for_output(&program, input.path(), TRIAL_ANSWER)?;
    // The JVM gives its reason on standard output.
    let words = [
        format!("{}: {}", run.verdict, run.reason),
        run.errors,
        messages::first_lines(&output),
    ];
    let words: Vec<&str> = words.iter().flat_map(|part| part.lines()).collect();
    Ok((run.verdict != Verdict::Ac).then(|| words.join("\n")))
}
