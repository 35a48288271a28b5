//! Works out what a compiler and its programs may see in the sandbox: files, and variables.

use super::toolchain::Toolchain;
use crate::judge::run::job::Setting;
use crate::package::NAME;
use crate::package::language::Language;
use crate::support::files;
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Compilers, interpreters and sanitizers read these, and may read the paths that they name.
const VARIABLES: &str = "\
    CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH COMPILER_PATH GCC_EXEC_PREFIX GCC_COLORS \
    SOURCE_DATE_EPOCH CONDA_BUILD_SYSROOT NIX_CFLAGS_COMPILE NIX_LDFLAGS \
    LD_LIBRARY_PATH LD_RUN_PATH LD_PRELOAD GLIBC_TUNABLES MALLOC_CHECK_ MALLOC_PERTURB_ LOCPATH \
    ASAN_OPTIONS LSAN_OPTIONS MSAN_OPTIONS TSAN_OPTIONS UBSAN_OPTIONS ASAN_SYMBOLIZER_PATH \
    PYTHONPATH PYTHONHOME PYTHONUSERBASE PYTHONNOUSERSITE PYTHONHASHSEED PYTHONIOENCODING PYTHONUTF8 \
    PYTHONWARNINGS PYTHONOPTIMIZE PYTHONUNBUFFERED PYTHONDEVMODE PYTHONFAULTHANDLER \
    PYTHONINTMAXSTRDIGITS PYTHONDONTWRITEBYTECODE OMP_NUM_THREADS OPENBLAS_NUM_THREADS \
    JAVA_HOME CLASSPATH JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS JDK_JAVAC_OPTIONS \
    RUSTUP_HOME RUSTUP_TOOLCHAIN RUSTC_BOOTSTRAP RUST_BACKTRACE RUST_MIN_STACK \
    FPCDIR PPC_CONFIG_PATH PPC_EXEC_PATH \
    LANG LANGUAGE LC_ALL LC_CTYPE LC_MESSAGES LC_NUMERIC LC_COLLATE TZ";
/// These are kept too, but the paths that they name stay closed.
const PLACE_VARIABLES: [&str; 2] = ["PATH", "HOME"];

/// Software is installed in folders such as `bin` and `lib` under a prefix, beside others that may hold anything.
const SYSTEM_PREFIXES: [&str; 3] = ["/", "/usr", "/usr/local"];
const SOFTWARE_IN_A_PREFIX: &str =
    r"^(bin|lib(32|64|x32|exec|_pypy|-python)?|include|conf|jre|pyvenv\.cfg|.*-linux-.*)$";
const SETTINGS_IN_ETC: &str = r"^(ld\.so|ld-musl|localtime|debian_version|(os|lsb)-release|crypto-policies|clang|fpc|java|python|pypy)";
const OTHER_SOFTWARE: [&str; 2] = ["/usr/share", "/nix/store"];

/// What no program may read, even where it lies among software. A folder inside one of these is still
/// open if a compiler is installed there, or if a flag names it.
pub struct Secrets(BTreeSet<PathBuf>);

impl Secrets {
    /// These paths, the user's home and working folders, and this tool.
    pub fn new(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        let places = [
            env::home_dir(),
            env::current_dir().ok(),
            env::current_exe().ok(),
        ];
        let installed = which::which_all(NAME).into_iter().flatten();
        let paths = paths
            .into_iter()
            .chain(places.into_iter().flatten())
            .chain(installed);
        Self(paths.filter_map(|path| path.canonicalize().ok()).collect())
    }

    /// Landlock can only allow, so a folder that holds a secret is replaced by its other entries.
    fn parts_without_secrets(&self, path: PathBuf) -> Vec<PathBuf> {
        if self.0.contains(&path) {
            Vec::new()
        } else if self.0.iter().any(|secret| secret.starts_with(&path)) {
            let parts = files::paths_in(&path).filter(|part| !part.is_symlink());
            parts
                .flat_map(|part| self.parts_without_secrets(part))
                .collect()
        } else {
            vec![path]
        }
    }
}

/// Has the compiler and its programs run in the sandbox.
pub fn confine(toolchain: &mut Toolchain, secrets: &Secrets) {
    toolchain.readable = Some(readable_paths(toolchain, secrets));
    toolchain.settings.splice(..0, kept_variables());
}

/// The part of the user's environment that a confined command gets.
fn kept_variables() -> Vec<Setting> {
    let names = VARIABLES.split(' ').chain(PLACE_VARIABLES);
    let kept = names.filter_map(|name| Some((name.to_string(), env::var_os(name)?)));
    // ccache could not write its cache.
    kept.chain([("CCACHE_DISABLE".into(), "1".into())])
        .collect()
}

fn readable_paths(toolchain: &Toolchain, secrets: &Secrets) -> Vec<OsString> {
    let mut programs = vec![toolchain.compiler.clone()];
    programs.extend(toolchain.interpreter.clone());
    // A compiler calls these, and so may a script that stands in for one.
    let helpers = [toolchain.language.facts().compiler, "cc", "as", "ld"];
    programs.extend(helpers.iter().filter_map(|name| which::which(name).ok()));
    programs.extend(real_paths(programs.clone()));
    let folders = programs.iter().filter_map(|program| program.parent());
    let prefixes = folders
        .filter(|folder| folder.ends_with("bin"))
        .filter_map(Path::parent);
    let prefixes = BTreeSet::from_iter(prefixes.chain(SYSTEM_PREFIXES.map(Path::new)));
    let mut paths = software_in(prefixes);
    paths.extend(programs);
    paths.extend(toolchain.compiler.parent().map(PathBuf::from));
    paths.extend(OTHER_SOFTWARE.map(PathBuf::from));
    paths.extend(paths_of_the_language(toolchain));
    paths.extend(paths_named_by_the_user(toolchain));

    let parts = real_paths(paths)
        .into_iter()
        .flat_map(|path| secrets.parts_without_secrets(path));
    let mut parts = Vec::from_iter(BTreeSet::from_iter(parts));
    parts.dedup_by(|inner, outer| inner.starts_with(outer));
    parts.into_iter().map(OsString::from).collect()
}

fn real_paths(paths: Vec<PathBuf>) -> BTreeSet<PathBuf> {
    let absolute = paths.iter().filter(|path| path.is_absolute());
    absolute
        .filter_map(|path| path.canonicalize().ok())
        .collect()
}

fn software_in(prefixes: BTreeSet<&Path>) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for (folder, pattern) in [("", SOFTWARE_IN_A_PREFIX), ("etc", SETTINGS_IN_ETC)] {
        let pattern = Regex::new(pattern).expect("a pattern");
        let is_software = |path: &PathBuf| {
            pattern.is_match(&path.file_name().unwrap_or_default().to_string_lossy())
        };
        let all = prefixes
            .iter()
            .flat_map(|prefix| files::paths_in(&prefix.join(folder)));
        found.extend(all.filter(is_software));
    }
    found
}

fn paths_of_the_language(toolchain: &Toolchain) -> Vec<PathBuf> {
    let home = env::home_dir().unwrap_or_default();
    match toolchain.language {
        Language::Python => {
            let question = [
                "-X",
                "utf8",
                "-c",
                "import sys; print(*sys.path, sep='\\n')",
            ];
            let folders = toolchain.query_compiler(&question).unwrap_or_default();
            folders.lines().map(PathBuf::from).collect()
        }
        Language::Rust => vec![home.join(".rustup")],
        Language::Pascal => vec![home.join(".fpc.cfg")],
        _ => Vec::new(),
    }
}

/// All that may be a path in the flags and variables, as in `-I/a`, `--sysroot=/a` or `/a:/b`.
fn paths_named_by_the_user(toolchain: &Toolchain) -> Vec<PathBuf> {
    let option = Regex::new(r"^(-[A-Za-z]+|@)").expect("a pattern");
    let paths_in = |text: &str| {
        let whole = text.split([':', ',', '=']);
        let words = whole.flat_map(|part| part.split([' ', '"', '\'']).chain([part]));
        Vec::from_iter(words.map(|word| PathBuf::from(&*option.replace(word, ""))))
    };
    let mut paths: Vec<PathBuf> = toolchain
        .flags
        .iter()
        .flat_map(|flag| paths_in(flag))
        .collect();
    let own_file = env::current_exe().unwrap_or_default();
    for name in VARIABLES.split(' ') {
        let mut named = paths_in(&env::var(name).unwrap_or_default());
        // `cargo run` lists the folders of its build here, and they hold copies of this tool.
        if name == "LD_LIBRARY_PATH"
            && let Some(build) = own_file.parent()
        {
            named.retain(|path| !path.starts_with(build));
        }
        paths.extend(named);
    }
    paths
}
