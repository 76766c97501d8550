//! Tables as short text, which keeps a generated file that has no engine in it small.
//!
//! Two hex digits are a byte. A capital letter and two digits in base 62 repeat earlier bytes: the
//! letter says how many, and the digits how far back they start. So `00ffB02` is `00 ff` three
//! times. The text is unpacked as the user's crate compiles, and costs nothing at run time.

/// The number of bytes that `A` repeats. To repeat fewer gains next to nothing.
pub const SHORTEST_REPEAT: usize = 3;
/// The digits, of which hex uses the first 16.
pub const DIGITS: &[u8; 62] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The `N` bytes that `text` stands for.
pub const fn unpack<const N: usize>(mut text: &[u8]) -> [u8; N] {
    let (mut bytes, mut len) = ([0; N], 0);
    loop {
        match *text {
            [letter @ b'A'..=b'Z', high, low, ref rest @ ..] => {
                let distance = digit(high) * DIGITS.len() + digit(low);
                let end = len + SHORTEST_REPEAT + (letter - b'A') as usize;
                while len < end {
                    bytes[len] = bytes[len - distance];
                    len += 1;
                }
                text = rest;
            }
            [high, low, ref rest @ ..] => {
                bytes[len] = (digit(high) << 4 | digit(low)) as u8;
                (len, text) = (len + 1, rest);
            }
            _ => return bytes,
        }
    }
}

/// The place of `written` in `DIGITS`.
const fn digit(written: u8) -> usize {
    match written {
        b'a'.. => (written - b'a') as usize + 10,
        b'A'.. => (written - b'A') as usize + 36,
        _ => (written - b'0') as usize,
    }
}
