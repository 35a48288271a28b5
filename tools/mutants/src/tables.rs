//! Writes what the search has chosen to the tables under generators/.

use crate::candidate::Candidate;
use crate::rows::without_most_n;
use crate::witness::Domain;
use anyhow::{Result, bail};
use leftovers::generators::row::Row;
use leftovers::package::Package;
use leftovers::package::manifest::TestSet;
use leftovers::package::table::{self, Entry, Table};
use leftovers::support::files;
use leftovers::support::terminal::note;

/// A table with `chosen` in place of the rows that the search has `replaced`. A row that stays keeps
/// its number and its limit on N.
pub fn merged(old: Vec<Entry>, replaced: &[Row], mut chosen: Vec<(TestSet, Row)>) -> Vec<Entry> {
    let first_free = old.iter().map(|entry| entry.number + 1).fold(1, usize::max);
    let mut entries = Vec::new();
    let mut freed_limits = Vec::new();
    for mut entry in old {
        if replaced.contains(&entry.row) {
            let own = without_most_n(entry.row);
            let place = chosen.iter().position(|&(_, row)| row == own);
            let set = place.map(|place| chosen.remove(place).0);
            if set != Some(entry.set) && own != entry.row {
                freed_limits.push((entry.set, entry.row.most_n));
            }
            let Some(set) = set else { continue };
            entry.set = set;
        }
        entries.push(entry);
    }
    // A new row takes over the limit of one that left its set, so each order of magnitude keeps a test.
    freed_limits.sort();
    for (number, (set, mut row)) in (first_free..).zip(chosen) {
        let freed = freed_limits
            .iter()
            .position(|&(freed_set, _)| freed_set == set);
        if row.most_n.is_none()
            && let Some(place) = freed
        {
            row.most_n = freed_limits.remove(place).1;
        }
        entries.push(Entry { number, set, row });
    }
    entries
}

/// `sets` holds the core, and the extra tests.
pub fn write(
    package: &Package,
    replaced: &[Row],
    sets: [&[&Candidate]; 2],
    domains: &[Domain],
) -> Result<()> {
    let mut chosen = vec![Vec::new(); domains.len()];
    for (set, tests) in TestSet::ALL.into_iter().zip(sets) {
        for test in tests {
            // A new row goes under the first subtask that can hold it.
            let first = domains
                .iter()
                .position(|domain| test.scopes.contains(&domain.scope));
            let place = match first {
                Some(first) if !test.is_in_table => first,
                _ => test.domain,
            };
            chosen[place].extend(test.row.map(|row| (set, row)));
        }
    }
    let mut texts = Vec::new();
    for (subtask, chosen) in package.manifest.subtasks.iter().zip(chosen) {
        let [path] = &subtask.tables[..] else {
            bail!(
                "subtask {} must have exactly one `searched` table",
                subtask.id
            );
        };
        let old = Table::parse(&package.files.text(path)?, path, &subtask.limits)?;
        texts.push((path, table::to_text(&merged(old.entries, replaced, chosen))));
    }
    for (path, text) in texts {
        files::replace(&package.files.writable_path(path)?, text.as_bytes())?;
    }
    note("wrote the tables under generators/; now run `cargo run -- build --update-lock`");
    Ok(())
}

#[test]
fn a_table_is_written_as_the_committed_ones_are() {
    let files = leftovers::package::Files::Folder(crate::PROJECT.into());
    let package = Package::load(files, &[]).unwrap();
    for subtask in &package.manifest.subtasks {
        let text = package.files.text(&subtask.tables[0]).unwrap();
        let table = Table::parse(&text, "", &subtask.limits).unwrap();
        assert_eq!(table::to_text(&table.entries), text);
    }
}
