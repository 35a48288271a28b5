//! Embeds the package's files, which build.rs lists, and calls the library.

fn main() -> std::process::ExitCode {
    leftovers::run(include!(concat!(env!("OUT_DIR"), "/embedded.rs")))
}
