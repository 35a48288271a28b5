//! What every part of the tool needs, and what is not about this problem's tests or judges.

pub mod error;
pub mod files;
pub mod interrupt;
pub mod names;
pub mod output;
pub mod parallel;
pub mod reading;
pub mod terminal;
pub mod words;
