//! Each judge's module writes its format, reads it back, and knows its caps and its compilers.

pub mod cms;
pub mod dmoj;
pub mod domjudge;
pub mod hydro;
pub mod kattis;
pub mod lemon;
pub mod luogu;
pub mod syzoj;
pub mod uoj;
