//! The user's text, read in chunks.

use ::core::ops::Range;

use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// A text that a document reads a little of at a time. Implement it for your rope.
///
/// For a lexer over `str` the text must be UTF-8, though a chunk may end inside a character.
pub trait Text {
    /// The length in bytes.
    fn byte_len(&self) -> usize;

    /// One or more bytes, starting at `offset`, which is less than the length.
    /// The offset may be inside a character.
    fn bytes_at(&self, offset: usize) -> &[u8];
}

macro_rules! contiguous {
    ($($type:ty),*) => {$(
        impl Text for $type {
            #[inline]
            fn byte_len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn bytes_at(&self, offset: usize) -> &[u8] {
                &AsRef::<[u8]>::as_ref(self)[offset..]
            }
        }
    )*};
}

contiguous!(str, String, [u8], Vec<u8>);

impl<T: Text + ?Sized> Text for &T {
    fn byte_len(&self) -> usize {
        T::byte_len(self)
    }

    fn bytes_at(&self, offset: usize) -> &[u8] {
        T::bytes_at(self, offset)
    }
}

/// The bytes in `range` and perhaps more. They are copied only if no one chunk has them all.
pub fn read<'a>(
    text: &'a (impl Text + ?Sized),
    range: Range<usize>,
    copy: &'a mut Vec<u8>,
) -> &'a [u8] {
    copy.clear();
    while copy.len() < range.len() {
        let offset = range.start + copy.len();
        let chunk = text.bytes_at(offset);
        assert!(!chunk.is_empty(), "`bytes_at` gave no bytes at {offset}");
        if copy.is_empty() && chunk.len() >= range.len() {
            return &chunk[..chunk.len().min(text.byte_len() - offset)];
        }
        copy.extend_from_slice(&chunk[..chunk.len().min(range.end - offset)]);
    }
    copy
}
