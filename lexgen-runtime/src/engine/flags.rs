//! What seldom differs from its default in a cursor.

use super::step::Extent;

/// One byte, since each field of a cursor competes for a register in the user's loop.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flags(u8);

impl Flags {
    /// Two bits for where the text starts: after a skipped BOM, or what is left of one.
    const ORIGIN: u8 = 3;
    /// The source's `Extent`, if it is not whole.
    const PREFIX: u8 = 1 << 2;
    const BROKEN: u8 = 1 << 3;
    /// The next match keeps the span's start.
    pub const MORE: u8 = 1 << 4;
    /// The next step is that error.
    pub const UNDERFLOW: u8 = 1 << 5;
    pub const OVERFLOW: u8 = 1 << 6;
    /// Every step from now on is the end.
    pub const ENDED: u8 = 1 << 7;

    /// A step is waiting to be given.
    pub const PENDING: u8 = Self::UNDERFLOW | Self::OVERFLOW | Self::ENDED;
    /// The source is not the whole input.
    pub const PARTIAL: u8 = Self::PREFIX | Self::BROKEN;

    /// Whether any of these is set.
    #[inline(always)]
    pub fn has(self, flags: u8) -> bool {
        self.0 & flags != 0
    }

    #[inline(always)]
    pub fn set(&mut self, flags: u8) {
        self.0 |= flags;
    }

    /// Clears them, and tells whether any was set.
    #[inline(always)]
    pub fn take(&mut self, flags: u8) -> bool {
        let had = self.has(flags);
        self.0 &= !flags;
        had
    }

    #[inline(always)]
    pub fn origin(self) -> usize {
        (self.0 & Self::ORIGIN) as usize
    }

    #[inline(always)]
    pub fn set_origin(&mut self, origin: usize) {
        self.0 = self.0 & !Self::ORIGIN | origin as u8 & Self::ORIGIN;
    }

    #[inline(always)]
    pub fn extent(self) -> Extent {
        match self.0 & Self::PARTIAL {
            0 => Extent::Whole,
            Self::PREFIX => Extent::Prefix,
            _ => Extent::Broken,
        }
    }

    #[inline(always)]
    pub fn set_extent(&mut self, extent: Extent) {
        self.take(Self::PARTIAL);
        self.set(match extent {
            Extent::Whole => 0,
            Extent::Prefix => Self::PREFIX,
            Extent::Broken => Self::BROKEN,
        });
    }
}
