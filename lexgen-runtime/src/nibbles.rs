//! Tables for the vectors that find a mask's set bits a nibble at a time.

/// Each lane's own number.
pub const LANES: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The number of bits set in each nibble.
pub const COUNTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// The places of any nibble's set bits stand together somewhere in this.
pub const SET_PLACES: [u8; 16] = [0, 1, 2, 3, 0, 1, 3, 0, 2, 3, 0, 3, 0, 0, 0, 0];

/// For each nibble, where in `SET_PLACES` its places end.
pub const PLACES_END: [u8; 16] = [0, 1, 2, 2, 3, 9, 3, 3, 4, 12, 7, 7, 4, 10, 4, 4];
