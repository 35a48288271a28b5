//! The files in a class's folder that are not students' programs, such as backups and build output.

use crate::judge::compile::source;
use crate::judge::file_kind::{REPORT, SCORE_SHEET};
use crate::support::files::{self, has_ending};
use regex_lite::Regex;
use std::path::Path;
use std::sync::LazyLock;

const BACKUPS: &str = "bak old orig save swp tmp";
const TOOLS_FOLDERS: [&str; 4] = ["CMakeFiles", "__history", "node_modules", "site-packages"];
/// The mark of a Python virtual environment. A student's own program may lie beside it.
const ENVIRONMENT: &str = "pyvenv.cfg";
const ENVIRONMENT_PARTS: &str = "bin include lib lib64 scripts share pyvenv.cfg";

/// Hidden files, editors' backups, a README, what tools install or generate, and what `judge` has written.
pub fn is_ignored(path: &Path) -> bool {
    static EDITORS_COPY: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"~$|^~\$|^#.*#$|\.~\w+$|^tempCodeRunnerFile\.").expect("a pattern")
    });
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let lower_case = name.to_lowercase();
    let is_in_environment = ENVIRONMENT_PARTS.split(' ').any(|part| part == lower_case)
        && path.with_file_name(ENVIRONMENT).exists();
    if files::is_clutter(&name) || is_in_environment {
        return true;
    }
    if path.is_dir() {
        return TOOLS_FOLDERS.contains(&&*name)
            || path.join("conda-meta").is_dir()
            || (path.join("CACHEDIR.TAG").exists() && !path.join(ENVIRONMENT).exists());
    }
    let is_readme = lower_case.starts_with("readme") && !source::is_program(&name);
    is_readme
        || has_ending(path, BACKUPS)
        || EDITORS_COPY.is_match(&name)
        || REPORT.includes(path)
        || SCORE_SHEET.includes(path)
}

/// Whether a file or folder with no program in it is the teacher's, and so stands for no student.
pub fn belongs_to_the_teacher(path: &Path) -> bool {
    if path.is_dir() {
        let name = path.file_name().unwrap_or_default();
        return (name == "venv" || name == "env") && path.join(ENVIRONMENT).exists();
    }
    has_ending(path, "ans csv h hh hpp in inc out xls xlsx")
}
