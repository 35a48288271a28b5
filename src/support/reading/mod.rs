//! Reads text and inputs, whichever encoding and line ends they were saved with.

pub mod decode;
pub mod exact;
pub mod lenient;

#[cfg(test)]
mod tests;
