//! The languages that solutions are written in.

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    Rust,
    C,
    Cpp,
    Python,
    Java,
    Pascal,
}

impl Language {
    pub const ALL: [Self; 6] = [
        Self::Rust,
        Self::C,
        Self::Cpp,
        Self::Python,
        Self::Java,
        Self::Pascal,
    ];
    /// As problem.toml spells them.
    pub const KEYS: [&str; 6] = ["rust", "c", "cpp", "python", "java", "pascal"];
}
