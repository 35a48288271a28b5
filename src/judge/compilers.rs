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
use crate::support::{interrupt, parallel};
use anyhow::Result;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

pub struct Compilers<'a> {
    judge: &'a Judge,
    manifest: &'a Manifest,
    site: &'a Format,
    sources: &'a [Source],
    toolchains: BTreeMap<Language, Result<Toolchain, Obstacle>>,
    cache: Cache,
    neighbours: Neighbours<'a>,
    /// `None` if there is no sandbox.
    secrets: Option<Secrets>,
}

impl<'a> Compilers<'a> {
    /// Those that the sources need, set up as on `site`. `private_paths` are what the sandbox must hide besides
    /// the sources, if there is a sandbox.
    pub fn new(
        judge: &'a Judge,
        manifest: &'a Manifest,
        site: &'a Format,
        private_paths: Option<Vec<PathBuf>>,
        sources: &'a [Source],
    ) -> Result<Self> {
        let languages = Vec::from_iter(BTreeSet::from_iter(
            sources.iter().map(|source| source.language),
        ));
        let cache = Cache::open(judge.scratch());
        let secrets = private_paths.map(|mut paths| {
            paths.extend([cache.folder(), judge.scratch()].map(PathBuf::from));
            paths.extend(sources.iter().filter_map(Source::folder).map(PathBuf::from));
            Secrets::new(paths)
        });
        let mut compilers = Self {
            sources,
            toolchains: BTreeMap::new(),
            judge,
            manifest,
            site,
            cache,
            neighbours: Neighbours::new(sources),
            secrets,
        };
        let prepare = |&language: &Language| Ok((language, compilers.prepare(language)));
        let toolchains = parallel::try_map_on(judge.machine.jobs, &languages, prepare)?;
        compilers.toolchains.extend(toolchains);
        Ok(compilers)
    }

    /// How each language is run otherwise than the judge or the limits would suggest.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (language, difference) in self.site.differences {
            if self.toolchains.contains_key(language) {
                notes.push(format!("{difference}; that is not followed here"));
            }
        }
        for &language in self.toolchains.keys() {
            let (name, time_ms) = (language.facts().name, self.judge.time_limit_ms(language));
            if time_ms != self.judge.resources.time_ms {
                notes.push(format!("{name} gets {time_ms} ms, as on the judge"));
            }
        }
        notes
    }

    /// This machine's low limits, its trouble with the cache, and each language that it cannot run.
    pub fn machine_warnings(&self) -> Vec<String> {
        let mut warnings = self.judge.shortage_warnings();
        warnings.extend(self.cache.warning().map(String::from));
        for (language, toolchain) in &self.toolchains {
            if let Err(obstacle) = toolchain {
                let name = language.facts().name;
                warnings.push(format!("no {name} is run: {}", obstacle.explanation()));
            }
        }
        warnings
    }

    /// What becomes of each source.
    pub fn compile(&mut self) -> Result<Vec<Compilation>> {
        let (judge, sources, toolchains) = (self.judge, self.sources, &self.toolchains);
        let bar = Progress::new("compiling", sources.len());
        let mut compilations = parallel::try_map_on(judge.machine.jobs, sources, |source| {
            interrupt::check()?;
            let compilation = match &toolchains[&source.language] {
                Ok(toolchain) => self.with(toolchain).compile(source)?,
                Err(obstacle) => obstacle.clone().into(),
            };
            bar.advance();
            Ok(compilation)
        })?;
        drop(bar);

        // The trivial program may have come from the cache. Before a student is blamed for a compile
        // error, the compiler must show that it still works.
        let mut broken = Vec::new();
        for (&language, toolchain) in toolchains {
            let all = sources.iter().zip(&mut compilations);
            let of_language: Vec<_> = all
                .filter(|(source, _)| source.language == language)
                .collect();
            if let Ok(toolchain) = toolchain
                && of_language
                    .iter()
                    .any(|(_, compilation)| matches!(compilation.compiled, Compiled::Rejected(_)))
                && let Err(obstacle) = self.try_out(Compiler {
                    ignores_cache: true,
                    ..self.with(toolchain)
                })
            {
                for (_, compilation) in of_language {
                    *compilation = obstacle.clone().into();
                }
                broken.push((language, Err(obstacle)));
            }
        }
        self.toolchains.extend(broken);
        interrupt::check()?;
        Ok(compilations)
    }

    /// What its compiler warns of in each of these sources, which are given by their places.
    pub fn warnings(&self, places: &[usize]) -> Result<Vec<String>> {
        parallel::try_map_on(self.judge.machine.jobs, places, |&place| {
            let source = &self.sources[place];
            match &self.toolchains[&source.language] {
                Ok(toolchain) => self.with(toolchain).warnings(source),
                Err(_) => Ok(String::new()),
            }
        })
    }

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

    fn with<'b>(&'b self, toolchain: &'b Toolchain) -> Compiler<'b> {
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
