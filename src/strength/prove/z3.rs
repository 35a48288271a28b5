//! Runs z3, sends it formulas, and reads its answers.

use super::smt;
use crate::strength::evidence::Evidence;
use crate::validators::input::{BOX_SIZES, Counts};
use anyhow::{Context, Result, bail};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

pub const HOW_TO_INSTALL: &str = "Install z3 (Debian and Ubuntu: `apt-get install z3`; macOS: `brew install z3`; \
    Windows: `pip install z3-solver`)";
const SECONDS_PER_QUESTION: u32 = 120;
/// A counterexample with no count above this is preferred, since a person will read it.
const SMALL_COUNT: u32 = 4;

pub struct Z3 {
    child: Child,
    questions: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Z3 {
    pub fn start(program: &Path) -> Result<Self> {
        let mut child = (Command::new(program).arg("-in"))
            .arg(format!("-t:{}", SECONDS_PER_QUESTION * 1000))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| {
                format!(
                    "cannot run {}, so nothing was proved. {HOW_TO_INSTALL}, or name it with --z3",
                    program.display()
                )
            })?;
        let questions = child.stdin.take().context("z3 has no input")?;
        let answers = BufReader::new(child.stdout.take().context("z3 has no output")?);
        let mut z3 = Self {
            child,
            questions,
            answers,
        };
        z3.send("(set-logic QF_LIA)")?;
        Ok(z3)
    }

    /// An input that satisfies `question`, or `None` if z3 shows that there is none. Anything else is an error.
    pub fn counterexample(&mut self, question: &str) -> Result<Option<Counts>> {
        match self.evidence(question)? {
            Evidence::Proved => Ok(None),
            Evidence::Refuted(input) => Ok(Some(input)),
            Evidence::Unknown => bail!("z3 gave no verdict: it said `unknown`"),
        }
    }

    /// `question` asks for a counterexample.
    pub fn evidence(&mut self, question: &str) -> Result<Evidence> {
        self.send(&format!("(push)\n{question}"))?;
        let mut found = self.solve()?;
        if let Evidence::Refuted(_) = found {
            for name in smt::input_names() {
                self.send(&format!("(assert (<= {name} {SMALL_COUNT}))"))?;
            }
            if let smaller @ Evidence::Refuted(_) = self.solve()? {
                found = smaller;
            }
        }
        self.send("(pop)")?;
        Ok(found)
    }

    fn solve(&mut self) -> Result<Evidence> {
        match self.ask("(check-sat)")?.as_str() {
            "unsat" => return Ok(Evidence::Proved),
            "unknown" => return Ok(Evidence::Unknown),
            "sat" => {}
            other => bail!("z3 gave no verdict: it said `{other}`"),
        }
        let mut counts = Counts::default();
        let mut values = Vec::new();
        for name in smt::input_names() {
            let answer = self.ask(&format!("(eval {name} :completion true)"))?;
            values.push(
                answer
                    .parse()
                    .with_context(|| format!("z3 said `{answer}`"))?,
            );
        }
        let (dishes, boxes) = values.split_at(counts.dishes.len() - 1);
        counts.dishes[1..].copy_from_slice(dishes);
        for (capacity, &count) in BOX_SIZES.into_iter().zip(boxes) {
            counts.boxes[capacity] = count;
        }
        Ok(Evidence::Refuted(counts))
    }

    fn send(&mut self, text: &str) -> Result<()> {
        // The cause is kept as text: a closed pipe here is no closed standard output.
        let sent = self.questions.write_all(format!("{text}\n").as_bytes());
        sent.or_else(|error| bail!("z3 stopped listening: {error}"))
    }

    fn ask(&mut self, text: &str) -> Result<String> {
        self.send(text)?;
        let mut line = String::new();
        self.answers
            .read_line(&mut line)
            .context("cannot read z3's answer")?;
        Ok(line.trim().to_string())
    }
}

impl Drop for Z3 {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
