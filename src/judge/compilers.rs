//! Prepares a compiler for each language, and compiles the sources. Each compiler is first tried on a
//! trivial program, so that a broken one gives no student a zero.

use super::compile::access::{self, Secrets};
use super::compile::cache::Cache;
use super::compile::neighbours::Neighbours;
use super::compile::source::Source;
use super::compile::toolchain::{Invocation, Obstacle, Toolchain};
use super::compile::{Compilation, Compiled, Compiler};
use super::run::machine::Limit;
use super::{Judge, messages};
use crate::formats::format::Format;
use crate::package::language::{Language, TRIAL_ANSWER};
use crate::package::manifest::Manifest;
use crate::package::verdict::Verdict;
use crate::support::terminal::progress::Progress;
use crate::support::terminal::{note, warn};
use crate::support::{interrupt, parallel};
use anyhow::Result;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

struct Compilers<'a> {
    judge: &'a Judge,
    manifest: &'a Manifest,
    site: &'a Format,
    cache: Cache,
    neighbours: Neighbours<'a>,
    /// `None` if there is no sandbox.
    secrets: Option<Secrets>,
}

/// Compiles as `site` does. `private_paths` are what the sandbox must hide besides the sources, if
/// there is a sandbox.
pub fn compile(
    judge: &Judge,
    manifest: &Manifest,
    site: &Format,
    private_paths: Option<Vec<PathBuf>>,
    sources: &[Source],
) -> Result<Vec<Compilation>> {
    let languages = Vec::from_iter(BTreeSet::from_iter(
        sources.iter().map(|source| source.language),
    ));
    for (language, difference) in site.differences {
        if languages.contains(language) {
            note(format_args!("{difference}; that is not followed here"));
        }
    }
    judge.shortage_warnings().iter().for_each(warn);
    let cache = Cache::open(judge.scratch());
    let secrets = private_paths.map(|mut paths| {
        paths.extend([cache.folder(), judge.scratch()].map(PathBuf::from));
        paths.extend(
            sources
                .iter()
                .filter_map(|source| source.folder().map(PathBuf::from)),
        );
        Secrets::new(paths)
    });
    let compilers = Compilers {
        judge,
        manifest,
        site,
        cache,
        neighbours: Neighbours::new(sources),
        secrets,
    };
    let prepare = |&language: &Language| {
        Ok((
            language,
            compilers
                .prepare(language)
                .inspect_err(|obstacle| announce(language, obstacle)),
        ))
    };
    let toolchains = BTreeMap::from_iter(parallel::try_map_on(
        judge.machine.jobs,
        &languages,
        prepare,
    )?);

    let bar = Progress::new("compiling", sources.len());
    let mut compilations = parallel::try_map_on(judge.machine.jobs, sources, |source| {
        interrupt::check()?;
        let compilation = match &toolchains[&source.language] {
            Ok(toolchain) => compilers.with(toolchain).compile(source)?,
            Err(obstacle) => obstacle.clone().into(),
        };
        bar.advance();
        Ok(compilation)
    })?;
    drop(bar);

    // The trivial program may have come from the cache. Before a student is blamed for a compile
    // error, the compiler must show that it still works.
    for (&language, toolchain) in &toolchains {
        let own = sources.iter().zip(&mut compilations);
        let own: Vec<_> = own
            .filter_map(|(source, own)| (source.language == language).then_some(own))
            .collect();
        if let Ok(toolchain) = toolchain
            && own
                .iter()
                .any(|own| matches!(own.compiled, Compiled::Rejected(_)))
            && let Err(obstacle) = compilers.try_out(Compiler {
                ignores_cache: true,
                ..compilers.with(toolchain)
            })
        {
            announce(language, &obstacle);
            for compilation in own {
                *compilation = obstacle.clone().into();
            }
        }
    }
    interrupt::check()?;
    Ok(compilations)
}

fn announce(language: Language, obstacle: &Obstacle) {
    if !interrupt::was_interrupted() {
        warn(format_args!(
            "no {} is run: {}",
            language.facts().name,
            obstacle.explanation()
        ));
    }
}

impl Compilers<'_> {
    /// A toolchain that has been seen to work.
    fn prepare(&self, language: Language) -> Result<Toolchain, Obstacle> {
        let mut toolchain = self.find(language)?;
        if let Some(secrets) = &self.secrets {
            access::confine(&mut toolchain, secrets);
        }
        self.try_out(self.with(&toolchain))?;
        Ok(toolchain)
    }

    fn find(&self, language: Language) -> Result<Toolchain, Obstacle> {
        let invocation = Invocation::new(language, self.site, self.manifest);
        Toolchain::find(&invocation, self.judge.resources.memory_mib)
    }

    fn with<'a>(&'a self, toolchain: &'a Toolchain) -> Compiler<'a> {
        Compiler {
            runner: &self.judge.runner,
            machine: &self.judge.machine,
            scratch: self.judge.scratch(),
            cache: &self.cache,
            neighbours: &self.neighbours,
            memory_mib: self.judge.resources.memory_mib,
            toolchain,
            ignores_cache: false,
        }
    }

    fn try_out(&self, compiler: Compiler) -> Result<(), Obstacle> {
        let outcome = |compiler: Compiler| {
            self.run_trivial_program(compiler)
                .unwrap_or_else(|error| (Verdict::Ce, format!("{error:#}")))
        };
        let (verdict, words) = outcome(compiler);
        if verdict == Verdict::Ac {
            return Ok(());
        }
        let language = compiler.toolchain.language;
        let Invocation { program, flags, .. } = Invocation::new(language, self.site, self.manifest);
        let mut reason = format!(
            "a trivial program fails with `{}`",
            [vec![program], flags].concat().join(" ")
        );
        let mut shortages = self.judge.machine.shortages.iter();
        if matches!(verdict, Verdict::Tle | Verdict::Mle) {
            let (time_ms, memory_mib) = (
                self.judge.time_limit_ms(language),
                self.judge.resources.memory_mib,
            );
            reason = format!(
                "the limits of {time_ms} ms and {memory_mib} MiB are too low for even a trivial program"
            );
        } else if let Some(shortage) = shortages.find(|shortage| shortage.limit != Limit::Stack) {
            reason += &format!(", perhaps because {shortage}");
        } else if self.secrets.is_some()
            && let Ok(toolchain) = &self.find(language)
            && outcome(Compiler {
                toolchain,
                ..compiler
            })
            .0 == Verdict::Ac
        {
            reason += " in the sandbox, but works with --no-sandbox";
        }
        Err(Obstacle {
            reason,
            words,
            is_missing: false,
        })
    }

    /// Its verdict, and what the compiler or the program said.
    fn run_trivial_program(&self, compiler: Compiler) -> Result<(Verdict, String)> {
        let facts = compiler.toolchain.language.facts();
        let source = Source::new(
            facts.working_name.into(),
            facts.trial.as_bytes(),
            None,
            None,
        )?;
        let program = match compiler.compile(&source)?.compiled {
            Compiled::Ready(program) => program,
            Compiled::Rejected(words) => return Ok((Verdict::Ce, words)),
            Compiled::NotRun(obstacle) => return Ok((Verdict::Ce, obstacle.explanation())),
        };
        let input = tempfile::NamedTempFile::new_in(self.judge.scratch())?;
        let (run, output) = self
            .judge
            .run_for_output(&program, input.path(), TRIAL_ANSWER)?;
        // The JVM gives its reason on standard output.
        let words = [
            format!("{}: {}", run.verdict, run.reason),
            run.errors,
            messages::first_lines(&output),
        ];
        let words: Vec<&str> = words.iter().flat_map(|part| part.lines()).collect();
        Ok((run.verdict, words.join("\n")))
    }
}
