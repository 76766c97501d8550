//! Tables for listing a mask's set bits with a vector that cannot compress.
//!
//! Lane `k` finds the `k`th set bit for itself: a binary search for its nibble among the running
//! counts, then a look-up within the nibble.

/// Each lane's own number.
pub const LANES: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The number of bits set in each nibble.
pub const COUNTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// The places of any nibble's set bits stand together somewhere in this.
pub const SET_PLACES: [u8; 16] = [0, 1, 2, 3, 0, 1, 3, 0, 2, 3, 0, 3, 0, 0, 0, 0];

/// For each nibble, where in `SET_PLACES` its places end.
pub const PLACES_END: [u8; 16] = [0, 1, 2, 2, 3, 9, 3, 3, 4, 12, 7, 7, 4, 10, 4, 4];

/// Shuffles that give each lane the total of the quarter, or the half, before its own.
pub const QUARTER_BEFORE: [u8; 16] =
    *b"\x80\x80\x80\x80\x03\x03\x03\x03\x80\x80\x80\x80\x0B\x0B\x0B\x0B";
pub const HALF_BEFORE: [u8; 16] =
    *b"\x80\x80\x80\x80\x80\x80\x80\x80\x07\x07\x07\x07\x07\x07\x07\x07";
