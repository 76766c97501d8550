//! Users' text on its way in and on its way out.
//!
//! [`decode`] reads a file however an editor saved it, so that everything after it sees UTF-8
//! with LF line endings. [`printable`] makes any text safe to put in a message, and
//! [`is_plainly_a_pattern`] tells both front ends of a regex that was quoted as a literal.

/// Whether a terminal or an editor would act on the character instead of showing it: a control
/// character, a line or paragraph separator, or a change of writing direction.
pub fn is_unsafe_to_show(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with a Rust escape for each character that is not safe to show, and `\xNN` for each
/// byte that is not UTF-8. Quotes and backslashes stay as they are.
pub fn printable(text: impl AsRef<[u8]>) -> String {
    escaped(text.as_ref(), &[])
}

/// The same as a Rust string literal, in which a BOM shows too.
pub fn quoted(text: &[u8]) -> String {
    format!("\"{}\"", escaped(text, &['"', '\\', '\u{feff}']))
}

fn escaped(text: &[u8], also: &[char]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            if is_unsafe_to_show(c) || also.contains(&c) {
                shown.extend(c.escape_default());
            } else {
                shown.push(c);
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}

/// A longer literal is not searched for classes, which takes time quadratic in its length.
const LONGEST_CHECKED: usize = 256;

/// Whether a literal holds regex syntax that no language has for a token.
///
/// Operators such as `[]`, `.*` and `||`, and escapes such as `\d` and `\(`, are tokens of some.
pub fn is_plainly_a_pattern(text: &[u8]) -> bool {
    let repeats = |rest: &[u8]| matches!(rest, [b'+' | b'*' | b'?', ..] | [b'{', b'0'..=b'9', ..]);
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_alphanumeric);
    let class = |rest: &[u8]| {
        let Some(close) = rest.iter().position(|&byte| byte == b']') else {
            return false;
        };
        let is_range = |it: &[u8]| it[1] == b'-' && is_word(&[it[0], it[2]]) && it[0] < it[2];
        let inside = &rest[..close];
        close > 0 && repeats(&rest[close + 1..])
            || inside.windows(3).any(is_range)
            || matches!(inside, [b'^', _, ..])
    };
    let starts_syntax = |at| match &text[at..] {
        [b'[', rest @ ..] => class(rest),
        [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', rest @ ..] => repeats(rest),
        [b'\\', b'p' | b'P', b'{', _, ..] | [b'(', b'?', b'i', b')' | b':', _, ..] => true,
        // The rest of a line, after what opens a comment.
        [b'.', b'*' | b'+', rest @ ..] => at > 0 && text[at - 1] != b'.' && rest != b"=",
        _ => false,
    };
    let bare = text.strip_prefix(b"(").and_then(|it| it.strip_suffix(b")"));
    let is_choice =
        text.contains(&b'|') && bare.unwrap_or(text).split(|&it| it == b'|').all(is_word);
    is_choice || text.len() <= LONGEST_CHECKED && (0..text.len()).any(starts_syntax)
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

/// The line and the column of an offset in a decoded text, both from 1.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = text.get(..offset).unwrap_or(text);
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    let line = before.matches('\n').count() + 1;
    (line, before[line_start..].chars().count() + 1)
}

/// The text with no BOM, and with LF where it has CRLF or a lone CR.
pub fn normalize(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Reads UTF-8, UTF-16 or UTF-32, and [`normalize`]s it.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    match transcode(bytes) {
        (text, None) => Ok(normalize(&text)),
        (text, Some((offset, cause))) => Err(DecodeError {
            lossy: normalize(&text),
            offset: normalize(&text[..offset]).len(),
            message: format!("{cause}; save the file as UTF-8"),
        }),
    }
}

/// A text with U+FFFD for what could not be read, and the offset and cause of the first of those.
type Transcoded = (String, Option<(usize, String)>);

pub(crate) fn transcode(bytes: &[u8]) -> Transcoded {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        // Without a BOM, UTF-16 shows by the zero half of the first two ASCII characters.
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
            let fault = str::from_utf8(bytes).err().map(|error| {
                let (at, guess) = (
                    error.valid_up_to(),
                    "a legacy code page such as Windows-1252",
                );
                let cause = format!("the byte 0x{:02X} is not UTF-8", bytes[at]);
                (at, format!("{cause}, so this may be {guess}"))
            });
            (String::from_utf8_lossy(bytes).into_owned(), fault)
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Transcoded {
    let (units, odd) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit));
    let chars = chars.map(|c| c.or(Err("this UTF-16 has half a surrogate pair")));
    let cut = "this UTF-16 ends in the middle of a character";
    collect(chars.chain(odd.iter().map(|_| Err(cut))))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Transcoded {
    let read = |four: &[u8]| char::from_u32(unit(four.try_into().ok()?));
    let cause = "this UTF-32 holds what is no character";
    collect(bytes.chunks(4).map(|four| read(four).ok_or(cause)))
}

fn collect(chars: impl Iterator<Item = Result<char, &'static str>>) -> Transcoded {
    let (mut text, mut fault) = (String::new(), None);
    for c in chars {
        if let (Err(cause), None) = (c, &fault) {
            fault = Some((text.len(), cause.to_owned()));
        }
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, fault)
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
        assert_eq!(super::line_and_column(&error.lossy, error.offset), (2, 3));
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
