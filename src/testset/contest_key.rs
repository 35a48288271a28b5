//! The numbers that a contest's tests go by, since their names would hint at the solution. A test
//! keeps its number when others are added or removed, so that an appeal always means the same test.

use crate::package::manifest::Manifest;
use anyhow::{Context, Result, ensure};

/// Each number, with the name of its test. The number of a removed test stays, and is not used again.
#[derive(Clone)]
pub struct ContestKey(Vec<(String, String)>);

impl ContestKey {
    /// The numbers in `saved`, which is the text of the file `name`, and new ones for the other tests.
    pub fn extend(saved: &str, name: &str, manifest: &Manifest) -> Result<Self> {
        let mut key = Self(Vec::new());
        let mut highest = 0;
        for (index, line) in saved.lines().enumerate() {
            if line.trim().is_empty() {
                continue;
            }
            let mistake = || {
                format!(
                    "{name}: line {}: expected a number and a test's name, both new; restore the file, or delete it to number the tests anew",
                    index + 1
                )
            };
            let (number, test) = line.trim().split_once(' ').with_context(mistake)?;
            let test = test.trim();
            highest = u64::from(number.parse::<u32>().with_context(mistake)?).max(highest);
            ensure!(
                key.0
                    .iter()
                    .all(|(other, name)| other != number && name != test),
                mistake()
            );
            key.0.push((number.into(), test.into()));
        }
        let usual_width = manifest.tests.len().to_string().len();
        let width = key
            .0
            .first()
            .map_or(usual_width, |(number, _)| number.len());
        for test in &manifest.tests {
            if key.number_of(&test.name).is_none() {
                highest += 1;
                key.0
                    .push((format!("{highest:0width$}"), test.name.clone()));
            }
        }
        Ok(key)
    }

    pub fn number_of(&self, test: &str) -> Option<&str> {
        let entry = self.0.iter().find(|(_, name)| name == test);
        entry.map(|(number, _)| number.as_str())
    }

    pub fn name_of(&self, number: &str) -> Option<&str> {
        let entry = self.0.iter().find(|(listed, _)| listed == number);
        entry.map(|(_, name)| name.as_str())
    }

    pub fn to_text(&self) -> String {
        self.0
            .iter()
            .map(|(number, name)| format!("{number} {name}\n"))
            .collect()
    }
}
