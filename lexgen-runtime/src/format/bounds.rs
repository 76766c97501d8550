//! Checked access to tables, with one panic for all.

use ::core::slice::SliceIndex;

/// The `N` bytes at `offset`.
#[inline(always)]
pub fn read<const N: usize>(bytes: &[u8], offset: usize) -> [u8; N] {
    *view(bytes, offset)
}

/// The `N` items at `offset`, in place.
#[inline(always)]
pub fn view<const N: usize, T>(items: &[T], offset: usize) -> &[T; N] {
    items
        .get(offset..)
        .and_then(<[T]>::first_chunk)
        .unwrap_or_else(|| broken())
}

/// The items at `range`.
#[inline(always)]
pub fn part<T, R: SliceIndex<[T]>>(items: &[T], range: R) -> &R::Output {
    items.get(range).unwrap_or_else(|| broken())
}

/// Where every failed check of a table ends up. A message for each would make programs larger.
#[cold]
#[inline(never)]
pub fn broken() -> ! {
    panic!("a lexer's tables are not those that its compiler wrote")
}

/// Marks the path that calls it as unlikely.
#[cold]
#[inline]
pub fn cold() {}

/// Whether `byte` is other than the first of a character in UTF-8.
#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The first place from `offset` at which a lexeme may start or end: in UTF-8, between characters.
#[inline(always)]
pub fn boundary(text: &[u8], mut offset: usize, utf8: bool) -> usize {
    while utf8 && offset < text.len() && is_continuation(text[offset]) {
        offset += 1;
    }
    offset
}
