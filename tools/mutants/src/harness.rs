//! Compiles all programs and their mutants as one C file, and runs them on the ten counts.

use crate::mutate::{self, Line, Mutant, Program};
use anyhow::{Context, Result, ensure};
use leftovers::reference;
use leftovers::support::{files, parallel};
use leftovers::validators::input::Counts;
use std::fmt::Write as _;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

/// How many rounds of its loops a program may take for each dish and box, by the count of `for`s
/// and `while`s that nest in it. The right programs are held to it too.
const ROUNDS_BY_DEPTH: [usize; 4] = [0, 8, 16, 100];

pub struct Harness<'a> {
    pub programs: &'a [Program],
    /// A mutant's place here is its id.
    pub mutants: Vec<(&'a Program, &'a Mutant)>,
    /// One for each core.
    workers: Vec<Mutex<Child>>,
    /// Of the C file.
    pub checksum: String,
    _folder: tempfile::TempDir,
}

/// The lines as C, with each index checked.
fn render<'a>(lines: impl Iterator<Item = &'a Line>, code: &mut String) {
    for line in lines {
        let mut arrays = Vec::new();
        for (place, token) in line.iter().enumerate() {
            if token == "[" && mutate::declared_name_index(line) != Some(place - 1) {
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
    let mut open = Vec::new();
    let mut deepest = 0;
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

impl<'a> Harness<'a> {
    pub fn compile(programs: &'a [Program], compiler: &str) -> Result<Self> {
        let with_program =
            |program: &'a Program| program.mutants.iter().map(move |mutant| (program, mutant));
        let mutants: Vec<_> = programs.iter().flat_map(with_program).collect();
        let mut code = include_str!("harness.c").to_string();
        let mut table = String::new();
        let mutated = mutants
            .iter()
            .map(|&(program, mutant)| (program, Some(mutant)));
        let right = programs.iter().map(|program| (program, None));
        for (id, (program, mutant)) in mutated.chain(right).enumerate() {
            write!(code, "long solve{id}(void) {{ ")?;
            match mutant {
                Some(mutant) => render(mutant.lines(program), &mut code),
                None => render(program.lines.iter(), &mut code),
            }
            code += "}\n";
            writeln!(table, "{{solve{id}, {}}},", rounds_per_item(program))?;
        }
        write!(code, "struct program programs[] = {{\n{table}}};\n")?;

        let folder = tempfile::tempdir()?;
        let source = folder.path().join("mutants.c");
        let binary = folder.path().join("mutants");
        files::write_scratch(&source, code.as_bytes())?;
        let mut command = Command::new(compiler);
        let status = command.args(["-w", "-o"]).args([&binary, &source]).status();
        let status = status.with_context(|| {
            format!("cannot run {compiler}, so nothing was measured (Debian: tcc)")
        })?;
        ensure!(status.success(), "the programs do not compile");
        let start = |_| {
            let mut command = Command::new(&binary);
            let worker = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
            Ok(Mutex::new(worker?))
        };
        Ok(Self {
            programs,
            mutants,
            workers: (0..parallel::threads()).map(start).collect::<Result<_>>()?,
            checksum: files::sha256(code.as_bytes()),
            _folder: folder,
        })
    }

    /// The ids of the programs as they were written.
    pub fn unmutated_ids(&self) -> Vec<usize> {
        (self.mutants.len()..).take(self.programs.len()).collect()
    }

    /// For each program, the first of the inputs that it fails.
    pub fn first_failures(&self, ids: &[usize], inputs: &[Counts]) -> Vec<Option<usize>> {
        let groups: Vec<&[Counts]> = inputs.chunks(1).collect();
        self.query_workers(false, ids, &groups, &|bytes| {
            usize::try_from(i32::from_ne_bytes(bytes.try_into().ok()?)).ok()
        })
    }

    /// For each program, the places of the groups of which it fails every input.
    pub fn failed_groups(&self, ids: &[usize], groups: &[&[Counts]]) -> Vec<Vec<usize>> {
        self.query_workers(true, ids, groups, &|flags| {
            (0..flags.len())
                .filter(|&place| flags[place] == 1)
                .collect()
        })
    }

    fn query_workers<T>(
        &self,
        by_groups: bool,
        ids: &[usize],
        groups: &[&[Counts]],
        read: &dyn Fn(&[u8]) -> T,
    ) -> Vec<T> {
        if ids.is_empty() {
            return Vec::new();
        }
        let mut inputs: Vec<u64> = Vec::new();
        for group in groups {
            for (place, input) in (1..).zip(*group) {
                inputs.extend(input.dishes.iter().chain(&input.boxes));
                inputs.push(reference::most_units(input.dishes, input.boxes));
                inputs.push(u64::from(place == group.len()));
            }
        }
        let input_count: usize = groups.iter().map(|group| group.len()).sum();
        let width = if by_groups { groups.len() } else { 4 };
        // Neighbouring mutants cost alike, so the workers take turns.
        let workers = self.workers.len();
        let replies = parallel::map(&Vec::from_iter(0..workers), |&worker| {
            let share = ids.iter().skip(worker).step_by(workers);
            let share: Vec<u64> = share.map(|&id| id as u64).collect();
            let head = [u64::from(by_groups), input_count as u64, share.len() as u64];
            let numbers = head.iter().chain(&inputs).chain(&share);
            let request = numbers.flat_map(|&number| (number as i32).to_ne_bytes());
            let mut child = self.workers[worker].lock().ok()?;
            let mut reply = vec![0; share.len() * width];
            child
                .stdin
                .as_mut()?
                .write_all(&request.collect::<Vec<u8>>())
                .ok()?;
            child.stdout.as_mut()?.read_exact(&mut reply).ok()?;
            Some(reply)
        });
        let row = |index: usize| {
            let reply = replies[index % workers]
                .as_ref()
                .expect("the harness answers");
            read(&reply[index / workers * width..][..width])
        };
        (0..ids.len()).map(row).collect()
    }
}
