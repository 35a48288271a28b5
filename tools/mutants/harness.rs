//! Compiles all programs and their mutants as one C file, and runs them on the ten counts.

use crate::mutate::{self, Line, Program};
use crate::validators::input::Counts;
use crate::{files, parallel, reference};
use anyhow::{Context, Result, ensure};
use std::fmt::Write as _;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

/// How many rounds of its loops a program may take for each dish and box, by the count of `for`s
/// and `while`s that nest in it. The right programs are held to it too.
const ROUNDS_BY_DEPTH: [usize; 4] = [0, 8, 16, 100];

pub struct Harness {
    /// One for each core.
    workers: Vec<Mutex<Child>>,
    /// Of the C file.
    pub checksum: String,
}

/// The lines as C, with each index checked.
fn render<'a>(lines: impl Iterator<Item = &'a Line>, code: &mut String) {
    for line in lines {
        let mut arrays = Vec::new();
        for (place, token) in line.iter().enumerate() {
            if token == "[" && mutate::declared(line) != Some(place - 1) {
                arrays.push(&line[place - 1]);
                *code += "[checked(";
            } else if let Some(array) = arrays.pop_if(|_| token == "]") {
                let _ = write!(code, ", sizeof {array} / sizeof *{array})]");
            } else {
                *code += token;
                *code += " ";
            }
        }
    }
}

fn rounds_per_item(program: &Program) -> usize {
    let (mut open, mut deepest) = (Vec::new(), 0);
    for line in &program.lines {
        if line[0] == "}" {
            open.pop();
        }
        if line[line.len() - 1] == "{" {
            open.push(line[0] == "for" || line[0] == "while");
        }
        deepest = open.iter().filter(|&&is_loop| is_loop).count().max(deepest);
    }
    ROUNDS_BY_DEPTH[deepest.min(ROUNDS_BY_DEPTH.len() - 1)]
}

impl Harness {
    /// The ids are those of [`mutate::all`], and the right programs follow.
    pub fn compile(programs: &[Program], compiler: &str) -> Result<Self> {
        let (mut code, mut table) = (include_str!("harness.c").to_string(), String::new());
        let mutants = mutate::all(programs)
            .into_iter()
            .map(|(program, mutant)| (program, Some(mutant)));
        for (id, (program, mutant)) in mutants
            .chain(programs.iter().map(|program| (program, None)))
            .enumerate()
        {
            write!(code, "long solve{id}(void) {{ ")?;
            match mutant {
                Some(mutant) => render(mutant.lines(program), &mut code),
                None => render(program.lines.iter(), &mut code),
            }
            code += "}\n";
            writeln!(table, "{{solve{id}, {}}},", rounds_per_item(program))?;
        }
        write!(code, "struct program programs[] = {{\n{table}}};\n")?;

        let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
        let (source, binary) = (folder.join("mutants.c"), folder.join("mutants"));
        files::write_scratch(&source, code.as_bytes())?;
        let status = Command::new(compiler)
            .args(["-w", "-o"])
            .args([&binary, &source])
            .status();
        let status = status.with_context(|| {
            format!("cannot run {compiler}, so nothing was measured (Debian: tcc)")
        })?;
        ensure!(status.success(), "{} does not compile", source.display());
        let start = |_| {
            Ok(Mutex::new(
                Command::new(&binary)
                    .stdin(Stdio::piped())
                    .stdout(Stdio::piped())
                    .spawn()?,
            ))
        };
        let workers = (0..parallel::threads()).map(start).collect::<Result<_>>()?;
        Ok(Self {
            workers,
            checksum: files::sha256(code.as_bytes()),
        })
    }

    /// For each program, the first of the inputs that it fails.
    pub fn first_failures(&self, ids: &[usize], inputs: &[Counts]) -> Vec<Option<usize>> {
        let groups: Vec<Vec<Counts>> = inputs.iter().map(|&input| vec![input]).collect();
        let index =
            |bytes: Vec<u8>| usize::try_from(i32::from_ne_bytes(bytes.try_into().ok()?)).ok();
        self.ask(false, ids, &groups)
            .into_iter()
            .map(index)
            .collect()
    }

    /// For each program and each group: 1 if it fails every input of the group, else 0.
    pub fn failed_groups(&self, ids: &[usize], groups: &[Vec<Counts>]) -> Vec<Vec<u8>> {
        self.ask(true, ids, groups)
    }

    fn ask(&self, by_groups: bool, ids: &[usize], groups: &[Vec<Counts>]) -> Vec<Vec<u8>> {
        let mut inputs: Vec<u64> = Vec::new();
        for group in groups {
            for (place, input) in (1..).zip(group) {
                inputs.extend(input.dishes.iter().chain(&input.boxes));
                inputs.extend([
                    reference::most_units(input.dishes, input.boxes),
                    u64::from(place == group.len()),
                ]);
            }
        }
        let (input_count, width) = (
            groups.iter().map(Vec::len).sum::<usize>(),
            if by_groups { groups.len() } else { 4 },
        );
        // Neighbouring mutants cost alike, so the workers take turns.
        let workers = self.workers.len();
        let replies = parallel::map(&(0..workers).collect::<Vec<_>>(), |&worker| {
            let share: Vec<u64> = ids
                .iter()
                .skip(worker)
                .step_by(workers)
                .map(|&id| id as u64)
                .collect();
            let head = [u64::from(by_groups), input_count as u64, share.len() as u64];
            let numbers = head.iter().chain(&inputs).chain(&share);
            let request: Vec<u8> = numbers
                .flat_map(|&number| (number as i32).to_ne_bytes())
                .collect();
            let (mut child, mut reply) = (
                self.workers[worker].lock().ok()?,
                vec![0; share.len() * width],
            );
            child.stdin.as_mut()?.write_all(&request).ok()?;
            child.stdout.as_mut()?.read_exact(&mut reply).ok()?;
            Some(reply)
        });
        let row = |index: usize| {
            replies[index % workers]
                .as_ref()
                .expect("the harness answers")[index / workers * width..][..width]
                .to_vec()
        };
        (0..ids.len()).map(row).collect()
    }
}
