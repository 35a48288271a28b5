//! All that `build` writes for one seed: the tests, any judge's archive, and the jury's own files.

use super::export::{self, Bundle, Export, StatementPdf};
use super::format::Format;
use super::judges::syzoj;
use super::output_names::{CONTEST_KEY, CONTEST_SEED, OVERVIEW, PROBE_COPY, UNPACKED};
use super::probe::Probe;
use super::zipper::{self, Inputs};
use crate::package::manifest::TestSet;
use crate::package::{NAME, Package};
use crate::statement::Templates;
use crate::testset::{self, SeedChoice, Test, overview};
use anyhow::Result;

/// Files by their paths in the output folder.
pub type NamedFiles = Vec<(String, Vec<u8>)>;

pub struct Contents<'a> {
    pub package: &'a Package,
    pub seed_choice: SeedChoice,
    pub tests: Vec<Test>,
    pub probe: Probe,
    inputs: Inputs,
}

impl<'a> Contents<'a> {
    /// Only the inputs of `set` are kept, compressed, so `inspect` gets each of those while it is at hand.
    pub fn make(
        package: &'a Package,
        seed_choice: SeedChoice,
        set: TestSet,
        inspect: impl Fn(&Test, &[u8]) -> Result<()> + Sync,
    ) -> Result<Self> {
        let (tests, products) = testset::make(package, &seed_choice, |test, input| {
            let mut kept = None;
            if !test.is_extra || set == TestSet::Full {
                inspect(test, input)?;
                kept = Some((test.input_sha256.clone(), zipper::compress(test, input)?));
            }
            Ok((crc32fast::hash(input), kept))
        })?;
        let (checksums, inputs): (Vec<_>, Vec<_>) = products.into_iter().unzip();
        Ok(Self {
            probe: Probe::new(&package.manifest, &tests, &checksums),
            package,
            seed_choice,
            tests,
            inputs: inputs.into_iter().flatten().collect(),
        })
    }

    pub fn zip(&self, bundle: &Bundle) -> Result<Vec<u8>> {
        zipper::zip(&bundle.entries, &self.inputs)
    }

    /// What one judge's archive of these tests holds, and what goes with it.
    pub fn bundle(&self, format: &Format, tests: &[Test], pdf: &StatementPdf) -> Result<Bundle> {
        let templates = Templates::new(self.package);
        let mut bundle = (format.write)(&Export {
            package: self.package,
            tests,
            contest_key: self.seed_choice.contest_key.as_ref(),
            templates: &templates,
            pdf,
        })?;
        bundle.warnings.extend(templates.into_warnings());
        for (name, _) in &mut bundle.beside {
            *name = format!("{NAME}-{}-{name}", format.name);
        }
        Ok(bundle)
    }

    /// What the unpacked tests need besides their inputs: the answers and the scoring.
    pub fn make_answer_and_scoring_files(&self, tests: &[Test]) -> NamedFiles {
        let scoring = syzoj::data_yml(&self.package.manifest, tests);
        let answer = |test: &Test| (export::file_names(test).1, test.answer_file());
        let files = tests
            .iter()
            .map(answer)
            .chain([(syzoj::CONFIG.into(), scoring.into())]);
        files
            .map(|(name, bytes)| (format!("{UNPACKED}/{name}"), bytes))
            .collect()
    }

    pub fn jury_files(&self) -> Result<NamedFiles> {
        let manifest = &self.package.manifest;
        let mut files = vec![(
            OVERVIEW,
            overview::page(manifest, &self.tests, &self.seed_choice)?,
        )];
        files.push((PROBE_COPY, self.probe.source.clone()));
        if let Some(key) = &self.seed_choice.contest_key {
            files.push((CONTEST_KEY, key.to_text()));
            files.push((CONTEST_SEED, format!("{}\n", self.seed_choice.seed)));
        }
        Ok(files
            .into_iter()
            .map(|(name, text)| (name.into(), text.into()))
            .collect())
    }
}

pub fn unpacked_input_name(test: &Test) -> String {
    format!("{UNPACKED}/{}", export::file_names(test).0)
}
