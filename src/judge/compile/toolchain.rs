//! Which compiler a language gets, and with which flags: the judge's, then the setter's.

use crate::formats::format::Format;
use crate::judge::messages;
use crate::judge::run::job::Setting;
use crate::package::language::Language;
use crate::package::manifest::Manifest;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Invocation {
    pub language: Language,
    pub program: String,
    pub flags: Vec<String>,
}

fn split_at_spaces(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

impl Invocation {
    pub fn new(language: Language, judge: &Format, manifest: &Manifest) -> Self {
        let facts = language.facts();
        let judges_own = judge.compilers.iter().find(|(known, _)| *known == language);
        let mut invocation = Self {
            language,
            program: facts.compiler.into(),
            flags: split_at_spaces(judges_own.map_or(facts.usual_flags, |(_, flags)| flags)),
        };
        invocation.apply_override(
            manifest
                .compilers
                .get(&language)
                .cloned()
                .unwrap_or_default(),
        );
        let setting = env::var_os(format!("LEFTOVERS_{}", facts.key.to_uppercase()));
        let setting = setting.unwrap_or_default().to_string_lossy().into_owned();
        if Path::new(&setting).is_file() {
            invocation.program = setting;
        } else {
            invocation.apply_override(split_at_spaces(&setting));
        }
        invocation
    }

    /// A first word that is no flag is the program. A flag such as `-std=…` replaces its like.
    fn apply_override(&mut self, mut words: Vec<String>) {
        words.retain(|word| !word.is_empty());
        if words.first().is_some_and(|first| !first.starts_with('-')) {
            self.program = words.remove(0);
        }
        let stem = |flag: &str| flag.split_once('=').map(|(stem, _)| stem.to_string());
        self.flags
            .retain(|old| stem(old).is_none() || words.iter().all(|new| stem(new) != stem(old)));
        self.flags.extend(words);
    }
}

/// Why a program, or any in its language, cannot be scored on this machine.
#[derive(Clone)]
pub struct Obstacle {
    /// In a few words.
    pub reason: String,
    /// What the tool said, if anything.
    pub words: String,
    /// Whether the tool is not installed, as opposed to installed and not working.
    pub is_missing: bool,
}

impl Obstacle {
    fn missing(tool: &str, words: String) -> Self {
        let or_broken = if words.is_empty() { "" } else { " or broken" };
        Self {
            reason: format!("{tool} is missing{or_broken}"),
            words,
            is_missing: true,
        }
    }

    pub fn explanation(&self) -> String {
        messages::quoted_below(&self.reason, &self.words)
    }
}

pub struct Toolchain {
    pub language: Language,
    pub compiler: PathBuf,
    pub version: String,
    pub flags: Vec<String>,
    /// For the compiler and for the programs that it makes.
    pub settings: Vec<Setting>,
    /// What runs those programs, unless they run by themselves.
    pub interpreter: Option<PathBuf>,
    /// What the compiler and those programs may read, if they are confined.
    pub readable: Option<Vec<OsString>>,
}

impl Toolchain {
    pub fn find(invocation: &Invocation, memory_mib: u64) -> Result<Self, Obstacle> {
        let language = invocation.language;
        let program = &invocation.program;
        let found = which::which(program).ok();
        let found = found.and_then(|path| std::path::absolute(path).ok());
        let compiler = found.ok_or_else(|| Obstacle::missing(program, String::new()))?;
        let mut toolchain = Self {
            language,
            settings: Vec::from_iter(own_folder_on_path(program, &compiler)),
            compiler,
            version: String::new(),
            flags: Vec::new(),
            interpreter: None,
            readable: None,
        };
        if let Some(real) = toolchain.compiler_behind_shim(program) {
            toolchain.compiler = real;
        }
        // macOS and Windows have stubs for tools that are not installed, which fail here.
        toolchain.version = toolchain
            .query_compiler(&[language.facts().version_flag])
            .map_err(|words| Obstacle::missing(program, words))?;
        toolchain.flags = toolchain.default_flags(memory_mib);
        toolchain.flags.extend_from_slice(&invocation.flags);
        toolchain.interpreter = match language {
            Language::Python => Some(toolchain.compiler.clone()),
            Language::Java => Some(toolchain.find_java()?),
            _ => None,
        };
        Ok(toolchain)
    }

    /// What the compiler prints, as an error if it fails.
    pub fn query_compiler(&self, arguments: &[&str]) -> Result<String, String> {
        let reply = Command::new(&self.compiler)
            .args(arguments)
            .envs(self.settings.iter().cloned())
            .output()
            .map_err(|error| error.to_string())?;
        let printed = [reply.stdout, reply.stderr].concat();
        if reply.status.success() {
            Ok(String::from_utf8_lossy(&printed).trim().to_string())
        } else {
            Err(messages::first_lines(&printed))
        }
    }

    /// A version manager's shim is slow, and may choose otherwise in another folder.
    fn compiler_behind_shim(&self, program: &str) -> Option<PathBuf> {
        let real = match self.language {
            Language::Python => {
                let question = ["-X", "utf8", "-c", "import sys; print(sys.executable)"];
                self.query_compiler(&question).ok()?.into()
            }
            Language::Rust if program == "rustc" => {
                let root = PathBuf::from(self.query_compiler(&["--print=sysroot"]).ok()?);
                root.join("bin/rustc")
                    .with_extension(env::consts::EXE_EXTENSION)
            }
            // Links are followed so that `java` is the one that belongs to this `javac`.
            Language::Java if cfg!(unix) => self.compiler.canonicalize().ok()?,
            _ => return None,
        };
        real.is_file().then_some(real)
    }

    fn find_java(&self) -> Result<PathBuf, Obstacle> {
        which::which(self.compiler.with_file_name("java"))
            .or_else(|_| which::which("java"))
            .map_err(|_| Obstacle::missing("java", String::new()))
    }

    fn default_flags(&self, memory_mib: u64) -> Vec<String> {
        let defaults = self.language.facts().default_flags;
        let mut flags: Vec<String> = defaults.iter().map(ToString::to_string).collect();
        match self.language {
            // Elsewhere the supervisor gives the stack its size.
            Language::C | Language::Cpp if cfg!(windows) => {
                let bytes = memory_mib.min(1024) << 20;
                flags.push(if self.version.contains("windows-msvc") {
                    format!("-Wl,-stack:{bytes}")
                } else {
                    format!("-Wl,--stack,{bytes}")
                });
            }
            // javac puts this setting's flags before ours, and the last `-encoding` wins.
            Language::Java => {
                let setting = split_at_spaces(&env::var("JDK_JAVAC_OPTIONS").unwrap_or_default());
                let encoding = setting.into_iter().skip_while(|word| word != "-encoding");
                flags.extend(encoding.take(2));
            }
            _ => {}
        }
        flags
    }
}

/// A compiler that is given by its path looks on PATH for its assembler and linker. On Windows its
/// programs look there for their libraries.
fn own_folder_on_path(program: &str, compiler: &Path) -> Option<Setting> {
    if !program.contains(std::path::is_separator) {
        return None;
    }
    let mut folders = vec![compiler.parent()?.to_path_buf()];
    if let Some(path) = env::var_os("PATH").filter(|path| !path.is_empty()) {
        folders.extend(env::split_paths(&path));
    }
    Some(("PATH".into(), env::join_paths(folders).ok()?))
}
