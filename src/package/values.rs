//! The checks of problem.toml that need only one value.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

pub fn from_1_to<'de, const MOST: u64, D: Deserializer<'de>>(value: D) -> Result<u64, D::Error> {
    let number = u64::deserialize(value)?;
    if !(1..=MOST).contains(&number) {
        return Err(Error::custom(format!("this must be from 1 to {MOST}")));
    }
    Ok(number)
}

pub fn hundredths_of_percent<'de, D: Deserializer<'de>>(value: D) -> Result<usize, D::Error> {
    let percent = f64::deserialize(value)?;
    if !(0.0..=100.0).contains(&percent) {
        return Err(Error::custom("this must be from 0 to 100"));
    }
    Ok((100.0 * percent).round() as usize)
}

pub fn one_line_of_text<'de, D: Deserializer<'de>>(value: D) -> Result<String, D::Error> {
    let text = String::deserialize(value)?;
    if text.trim().is_empty() || text.contains(char::is_control) {
        return Err(Error::custom("this must be one line of text"));
    }
    Ok(text)
}
