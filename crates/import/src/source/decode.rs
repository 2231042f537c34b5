//! Bytes as text: UTF-8, UTF-16 or Windows-1252.

use std::borrow::Cow;

use crate::remarks::Remarks;

/// The characters of Windows-1252 from 0x80 to 0x9F. The rest are those of Unicode.
const WINDOWS_1252: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
/// How many bytes are looked at to tell what kind of file this is.
const SNIFFED: usize = 2_000;

pub fn decode<'a>(bytes: &'a [u8], remarks: &mut Remarks) -> Result<Cow<'a, str>, String> {
    let start = &bytes[..bytes.len().min(SNIFFED)];
    let is_mostly_zero = |first: usize| {
        start.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count() * 3 > start.len()
    };
    let text = match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("This is an old .xls workbook, or one with a password. \
                Save it as .xlsx with no password, or as CSV."
                .into());
        }
        [0xff, 0xfe, rest @ ..] => utf_16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf_16(rest, u16::from_be_bytes),
        _ if is_mostly_zero(1) => utf_16(bytes, u16::from_le_bytes),
        _ if is_mostly_zero(0) => utf_16(bytes, u16::from_be_bytes),
        _ => utf_8(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes), remarks),
    };
    let controls = text.bytes().take(SNIFFED).filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    if bytes.starts_with(b"%PDF") || controls > 2 + start.len() / 100 {
        return Err("This file is neither text nor an .xlsx workbook. Save the table as CSV or .xlsx.".into());
    }
    Ok(text)
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
    char::decode_utf16(units).map(|sign| sign.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Bytes that are not UTF-8 are taken for Windows-1252, which also mends a file that mixes the two.
fn utf_8<'a>(bytes: &'a [u8], remarks: &mut Remarks) -> Cow<'a, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    remarks.note("The text is not UTF-8, so it was read as Windows-1252 (Western European).");
    let mut text = String::with_capacity(bytes.len() + SNIFFED);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let sign =
            |byte: &u8| WINDOWS_1252.chars().nth(usize::from(byte & 0x7f)).unwrap_or(char::from(*byte));
        text.extend(chunk.invalid().iter().map(sign));
    }
    text.into()
}
