//! Text and inputs as people save them.

pub mod decode;
pub mod exact;
pub mod lenient;

#[cfg(test)]
mod tests;
