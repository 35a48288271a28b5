//! The one place that undoes byte-order marks, UTF-16 and foreign line ends, and guesses other encodings.

use anyhow::{Result, anyhow};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::Read;

/// The source as UTF-8 with no byte-order mark. Bytes that are not UTF-8 pass through.
pub fn utf8_stream(source: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new()
        .utf8_passthru(true)
        .strip_bom(true)
        .build(source)
}

/// The likeliest encoding of text that is not UTF-8. The less text there is, the more often it is wrong.
pub fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// A text file with LF line ends. `name` is for the error.
pub fn text(bytes: &[u8], name: &str) -> Result<String> {
    let mut utf8 = Vec::with_capacity(bytes.len());
    utf8_stream(bytes).read_to_end(&mut utf8)?;
    let text = String::from_utf8(utf8).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = valid.split(|&byte| byte == b'\n').count();
        anyhow!("{name}: line {line} is not UTF-8; save the file as UTF-8")
    })?;
    if !text.contains('\r') {
        return Ok(text);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The number in a file that holds nothing else, in any encoding and with full-width digits or not.
pub fn lone_number(bytes: &[u8]) -> Option<u64> {
    let digit = |c: char| match c {
        '０'..='９' => char::from_digit(u32::from(c) - u32::from('０'), 10),
        _ => c.is_ascii_digit().then_some(c),
    };
    let digits: String = text(bytes, "")
        .ok()?
        .trim()
        .chars()
        .map(digit)
        .collect::<Option<_>>()?;
    digits
        .parse()
        .ok()
        .filter(|number: &u64| number.to_string() == digits)
}
