//! Users' text on its way in and on its way out.
//!
//! [`decode`] reads a file however an editor saved it, so that everything after it sees UTF-8
//! with LF line endings. [`printable`] makes any text safe to put in a message.

use std::fmt;

/// Whether a terminal or an editor would act on the character instead of showing it: a control
/// character, a line or paragraph separator, or a change of writing direction.
pub fn is_unsafe_to_show(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with a Rust escape for each character that is not safe to show, and `\xNN` for each
/// byte that is not UTF-8. Quotes and backslashes stay as they are.
pub fn printable(text: impl AsRef<[u8]>) -> String {
    let mut shown = String::new();
    for chunk in text.as_ref().utf8_chunks() {
        for c in chunk.valid().chars() {
            if is_unsafe_to_show(c) {
                shown.extend(c.escape_default());
            } else {
                shown.push(c);
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}

/// Why some bytes are no text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    /// The text with U+FFFD for what could not be read, to show the place in.
    pub lossy: String,
    /// The first such character's offset in `lossy`.
    pub offset: usize,
    /// The cause and the cure, without the place.
    pub message: String,
}

impl DecodeError {
    /// The line and the column, in characters, both from 1.
    pub fn line_and_column(&self) -> (usize, usize) {
        line_and_column(&self.lossy, self.offset)
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.line_and_column();
        write!(f, "line {line}, column {column}: {}", self.message)
    }
}

impl std::error::Error for DecodeError {}

/// The line and the column of an offset in a decoded text, both from 1.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = text.get(..offset).unwrap_or(text);
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    let line = before.matches('\n').count() + 1;
    (line, before[line_start..].chars().count() + 1)
}

/// Reads UTF-8, UTF-16 or UTF-32. The result has no BOM, and LF ends its lines where the
/// file has CRLF or a lone CR.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let mut decoder = Decoder::default();
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => decoder.utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => decoder.utf32(bytes, u32::from_be_bytes),
        // Without a BOM, UTF-16 shows by the zero half of the first two ASCII characters.
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => decoder.utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => decoder.utf16(bytes, u16::from_be_bytes),
        _ => decoder.utf8(bytes),
    }
    match decoder.fault {
        None => Ok(decoder.text),
        Some((offset, message)) => Err(DecodeError {
            lossy: decoder.text,
            offset,
            message,
        }),
    }
}

#[derive(Default)]
struct Decoder {
    text: String,
    after_cr: bool,
    fault: Option<(usize, String)>,
}

impl Decoder {
    fn push(&mut self, c: char) {
        match c {
            '\u{FEFF}' if self.text.is_empty() => {}
            '\n' if self.after_cr => {}
            '\r' => self.text.push('\n'),
            _ => self.text.push(c),
        }
        self.after_cr = c == '\r';
    }

    fn fail(&mut self, cause: fmt::Arguments<'_>) {
        let offset = self.text.len();
        self.fault
            .get_or_insert_with(|| (offset, format!("{cause}; save the file as UTF-8")));
        self.push(char::REPLACEMENT_CHARACTER);
    }

    fn utf8(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            chunk.valid().chars().for_each(|c| self.push(c));
            if let Some(byte) = chunk.invalid().first() {
                self.fail(format_args!(
                    "the byte 0x{byte:02X} is not UTF-8, so this may be a legacy code page such as Windows-1252"
                ));
            }
        }
    }

    fn utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        for c in char::decode_utf16(units) {
            match c {
                Ok(c) => self.push(c),
                Err(_) => self.fail(format_args!("this UTF-16 has half a surrogate pair")),
            }
        }
        if !bytes.len().is_multiple_of(2) {
            self.fail(format_args!(
                "this UTF-16 ends in the middle of a character"
            ));
        }
    }

    fn utf32(&mut self, bytes: &[u8], unit: fn([u8; 4]) -> u32) {
        for four in bytes.chunks(4) {
            match four.try_into().ok().map(unit).and_then(char::from_u32) {
                Some(c) => self.push(c),
                None => self.fail(format_args!("this UTF-32 holds what is no character")),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{decode, printable};

    #[test]
    fn only_what_a_terminal_would_act_on_is_escaped() {
        assert_eq!(printable("é\"\\ \n\x1b\u{202e}"), r#"é"\ \n\u{1b}\u{202e}"#);
        assert_eq!(printable(b"a\xFF\xC3"), r"a\xff\xc3");
    }

    #[test]
    fn every_way_to_save_gives_the_same_text() {
        let clean = "ab é𝄞\n\nc\n";
        for ending in ["\n", "\r\n", "\r"] {
            for bom in ["", "\u{FEFF}"] {
                let text = format!("{bom}{}", clean.replace('\n', ending));
                let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).as_deref(), Ok(clean));
                }
            }
        }
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0").as_deref(), Ok("a"));
    }

    #[test]
    fn a_fault_has_a_place_and_a_cause() {
        let error = decode(b"a\r\n\xC3\xA9 \xE9 \xE8").unwrap_err();
        assert_eq!(error.line_and_column(), (2, 3));
        assert!(error.message.contains("0xE9") && error.message.contains("code page"));
        assert_eq!(decode(b"\xFF\xFEa\0\0\xD8b\0").unwrap_err().offset, 1);
        assert!(
            decode(b"\xFF\xFEa\0b")
                .unwrap_err()
                .message
                .contains("ends")
        );
    }
}
