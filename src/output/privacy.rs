//! Keeps a contest's tests from other users of the machine, and out of git.

use crate::formats::output_names::{UNPACKED, is_output, is_page};
use crate::support::files::{self, failure_message};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

pub const IGNORE_FILE: &str = ".gitignore";
pub const IGNORE_ALL: &str = "# A contest's secret tests.\n*\n";

/// What git prints; nothing if there is no git, or the folder is in no repository.
fn git(folder: &Path, arguments: &[&str]) -> String {
    let output = Command::new("git")
        .arg("-C")
        .arg(folder)
        .args(arguments)
        .output();
    output.map_or(String::new(), |output| {
        String::from_utf8_lossy(&output.stdout).trim_end().into()
    })
}

/// Fails unless git will leave the folder alone once it has an ignore file. Returns whether it has one.
pub fn require_ignorable(folder: &Path) -> Result<bool> {
    let shown = folder.display();
    let tracked = git(folder, &["ls-files"]);
    let is_secret =
        |name: &&str| is_output(name) && !is_page(name) || Path::new(name).starts_with(UNPACKED);
    if let Some(name) = tracked.lines().find(is_secret) {
        anyhow::bail!(
            "git tracks {name} in {shown}, so it would get the secret tests; give the contest another --out, or take the folder out of git with `git rm -r --cached`"
        );
    }
    let path = folder.join(IGNORE_FILE);
    let Ok(bytes) = fs::read(&path) else {
        return Ok(false);
    };
    ensure!(
        bytes.trim_ascii_end().rsplit(|&byte| byte == b'\n').next() == Some(b"*"),
        "{} would let git take the secret tests; give the contest a folder of its own with --out, or end that file with the line `*`",
        path.display()
    );
    Ok(true)
}

/// A folder that is shared with other things is not ours to close.
pub fn holds_only_output(folder: &Path) -> bool {
    let is_ours = |name: &String| is_output(name) || name == UNPACKED || files::is_clutter(name);
    files::names_in(folder).iter().all(is_ours)
}

/// For a file outside the contest's folder that shows its tests. It goes on the repository's own
/// list of ignored files, which is never committed.
pub fn keep_out_of_git(path: &Path) -> Result<()> {
    let path = std::path::absolute(path)?;
    let folder = path
        .ancestors()
        .skip(1)
        .find(|above| above.is_dir())
        .unwrap_or(&path);
    let name = path
        .strip_prefix(folder)?
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    ensure!(
        git(folder, &["--literal-pathspecs", "ls-files", "--", &name]).is_empty(),
        "git tracks {}, so it would get the secret tests; give another name",
        path.display()
    );
    let list = git(folder, &["rev-parse", "--git-path", "info/exclude"]);
    if list.is_empty() || !git(folder, &["check-ignore", "--", &name]).is_empty() {
        return Ok(());
    }
    let within_repository = git(folder, &["rev-parse", "--show-prefix"]) + &name;
    let special = regex_lite::Regex::new(r"[\\*?\[ ]").expect("a pattern");
    let pattern = special
        .replace_all(&within_repository, r"\$0")
        .replace('\n', "?");
    let list = folder.join(list);
    let append = || {
        fs::create_dir_all(list.parent().unwrap_or(folder))?;
        writeln!(
            fs::File::options().append(true).create(true).open(&list)?,
            "\n/{pattern}"
        )
    };
    append().with_context(|| failure_message("write", &list))
}

/// On Windows a file has the rights of its folder, which in a user's profile are that user's alone.
pub fn remove_access_of_others(path: &Path) -> std::io::Result<()> {
    let permissions = fs::metadata(path)?.permissions();
    #[cfg(unix)]
    let permissions = {
        use std::os::unix::fs::PermissionsExt;
        fs::Permissions::from_mode(permissions.mode() & !0o077)
    };
    fs::set_permissions(path, permissions)
}
