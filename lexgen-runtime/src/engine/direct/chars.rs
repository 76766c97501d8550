//! Characters above ASCII: decode one, and test it against a two-level bitmap.

use crate::format::bounds::is_continuation;

/// A set's index has a byte for each 64 characters below U+10000.
const INDEX_LEN: usize = 0x1_0000 / 64;

/// What stands for bytes that are no character. It is in no set.
pub const NO_CHAR: u32 = u32::MAX;

/// The character above ASCII that starts at `at`, and its length.
/// Unless the text is `utf8`, it is checked, and one of four bytes is `NO_CHAR` too.
#[inline(always)]
pub fn char_at(text: &[u8], at: usize, utf8: bool) -> (u32, usize) {
    if at >= text.len() || text.len() - at < 2 {
        return (NO_CHAR, 0);
    }
    let (lead, second) = (text[at], text[at + 1]);
    let two = (lead as u32 & 0x1F) << 6 | second as u32 & 0x3F;
    if lead < 0xE0 {
        let is_valid = utf8 || lead >= 0xC2 && is_continuation(second);
        return (if is_valid { two } else { NO_CHAR }, 2);
    }
    if text.len() - at < 3 {
        return (NO_CHAR, 0);
    }
    let third = text[at + 2];
    let three = two << 6 | third as u32 & 0x3F;
    if lead < 0xF0 {
        let is_valid = utf8
            || is_continuation(second)
                && is_continuation(third)
                && three >= 0x800
                && three >> 11 != 0x1B;
        return (if is_valid { three } else { NO_CHAR }, 3);
    }
    if !utf8 || text.len() - at < 4 {
        return (NO_CHAR, 0);
    }
    ((three & 0x7FFF) << 6 | text[at + 3] as u32 & 0x3F, 4)
}

/// The character above ASCII that ends at `at`. The first three bytes give `NO_CHAR`, since they
/// may be a skipped BOM, which no assertion sees.
#[inline(always)]
pub fn char_before(text: &[u8], at: usize, utf8: bool) -> u32 {
    if at < 4 || at > text.len() {
        return NO_CHAR;
    }
    let mut start = at - 1;
    while start > at - 4 && is_continuation(text[start]) {
        start -= 1;
    }
    let (found, len) = char_at(text, start, utf8);
    if start + len == at { found } else { NO_CHAR }
}

/// Whether a set of characters below U+10000 has `character`.
///
/// Each byte of the index picks one of the leaves of 64 bits that follow.
#[inline(always)]
pub fn has_char(set: &[u8], character: u32) -> bool {
    let character = character as usize;
    character < 0x1_0000 && {
        let leaf = INDEX_LEN + 8 * set[character >> 6] as usize;
        set[leaf + (character >> 3 & 7)] >> (character & 7) & 1 != 0
    }
}
