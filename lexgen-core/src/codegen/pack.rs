//! Writes a table as the text that the runtime's `unpack` reads. It is a greedy LZ77.

use std::fmt::Write;

use lexgen_runtime::__private::{DIGITS, SHORTEST_REPEAT};

/// What the letter `Z` and two digits can say.
const LONGEST_REPEAT: usize = SHORTEST_REPEAT + (b'Z' - b'A') as usize;
const FARTHEST_REPEAT: usize = DIGITS.len().pow(2) - 1;
/// Any prime will do that is larger than that window, so that few places in it share a slot.
const SLOTS: usize = 8191;

pub fn pack(bytes: &[u8]) -> String {
    // By a hash of three bytes, where they last stood.
    let mut seen = vec![0; SLOTS];
    let (mut text, mut written) = (String::new(), 0);
    for at in 0..bytes.len() {
        let mut earlier = at;
        if let [a, b, c, ..] = bytes[at..] {
            let slot = &mut seen[u32::from_le_bytes([a, b, c, 0]) as usize % SLOTS];
            (earlier, *slot) = (*slot, at);
        }
        if at < written {
            continue;
        }
        let pairs = bytes[at..].iter().zip(&bytes[earlier..]);
        let len = (pairs.take(LONGEST_REPEAT).take_while(|(a, b)| a == b)).count();
        if len >= SHORTEST_REPEAT && (1..=FARTHEST_REPEAT).contains(&(at - earlier)) {
            let letter = b'A' + (len - SHORTEST_REPEAT) as u8;
            let (high, low) = ((at - earlier) / DIGITS.len(), (at - earlier) % DIGITS.len());
            text.extend([letter, DIGITS[high], DIGITS[low]].map(char::from));
            written += len;
        } else {
            let _ = write!(text, "{:02x}", bytes[at]);
            written += 1;
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::__private::unpack;

    use super::pack;

    #[test]
    fn the_runtime_unpacks_what_is_packed() {
        assert_eq!(pack(&[0, 255, 0, 255, 0, 255]), "00ffB02");
        assert_eq!(pack(&[]), "");
        // Long enough for repeats from beyond the window.
        const LEN: usize = 10_000;
        let mut rng = fastrand::Rng::with_seed(0);
        for highest in [0, 1, 3, 20, 255] {
            let bytes = [(); LEN].map(|()| rng.u8(..=highest));
            assert!(unpack::<LEN>(pack(&bytes).as_bytes()) == bytes, "{highest}");
        }
    }
}
