//! What a lexer reads.
//!
//! The unsafe methods are here because users' impls define them. The lexer calls none.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// A lexer's input: `str`, `[u8]`, or whatever dereferences to a source.
///
/// ```
/// # use lexgen_logos::Source;
/// assert_eq!("né".read(1), Some(b"\xC3\xA9"));
/// assert_eq!((Source::slice("né", 0..2), "né".find_boundary(2)), (None, 3));
/// ```
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the source.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// The byte or bytes at `offset`, if the source has that many there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must have a part to give for `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

/// The methods that `str` and `[u8]` have in common.
macro_rules! as_bytes {
    () => {
        type Slice<'a> = &'a Self;

        #[inline]
        fn len(&self) -> usize {
            Self::len(self)
        }

        #[inline]
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            let bytes: &[u8] = self.as_ref();
            chunk(bytes.get(offset..)?.get(..C::SIZE)?)
        }

        #[inline]
        fn slice(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[cfg(not(feature = "forbid_unsafe"))]
        #[inline]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
            &self[range]
        }
    };
}

impl Source for str {
    as_bytes!();

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let found = (index..=self.len()).find(|&index| self.is_char_boundary(index));
        found.unwrap_or(index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    as_bytes!();

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller's promise about `slice` is one about the target's.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] gives: a `u8`, or a reference to an array of them.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk that starts at `start`.
    ///
    /// # Safety
    ///
    /// `SIZE` bytes must lie there, and stay unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(start: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if they are enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

/// `bytes` has the chunk's size.
#[inline]
fn chunk<'a, C: Chunk<'a>>(bytes: &'a [u8]) -> Option<C> {
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: there are `SIZE` bytes, borrowed for `'a`.
    (bytes.len() == C::SIZE).then(|| unsafe { C::from_ptr(bytes.as_ptr()) })
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller promises one byte there.
        unsafe { start.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first_chunk().map(|&[byte]| byte)
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes there for `'source`, and they need no alignment.
        unsafe { &*start.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
