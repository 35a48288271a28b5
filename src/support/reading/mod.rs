//! Reads text and inputs, whichever encoding and line ends they were saved with.

pub mod decode;
pub mod exact;
pub mod lenient;
pub mod spreadsheet;

#[cfg(test)]
mod tests;
