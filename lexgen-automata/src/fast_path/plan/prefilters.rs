//! Writes the prefilters, by which the engine resolves most candidates at once.
//!
//! They say less than the plan's full resolutions, since a vector has one byte for each candidate.
//! Whatever does not fit is marked as needing a lookup.

use lexgen_runtime::__private::{Plan, Prefilter};

use super::candidates::{Resolutions, key};
use super::followers::Followers;
use super::resolution::Resolution;
use super::roles::Roles;
use crate::fast_path::bytes;

/// Fills in their part of a plan's `header`.
pub fn write(header: &mut [u8], roles: &Roles, all: &Resolutions) {
    let (firsts, unproved): (Vec<_>, Vec<_>) = (0..128).map(|byte| first(byte, roles, all)).unzip();
    let length_bits = Prefilter::LENGTH_GROUPS.count_ones();
    let followers = Followers::of(&firsts, u8::BITS - length_bits, roles.has(Plan::FOLD));
    let mut mark = |prefilter: Prefilter, byte: u8, bits: u8| {
        header[Plan::PREFILTERS + prefilter.offset() + usize::from(byte) % prefilter.size()] |=
            bits;
    };
    for (byte, (resolution, unproved)) in (0..).zip(firsts.into_iter().zip(unproved)) {
        let (rule, group) = match resolution {
            Some(resolution) => (resolution.rule, followers.group(resolution) << length_bits),
            None => (0, Prefilter::ANY_LENGTH.into()),
        };
        mark(Prefilter::Rule, byte, rule as u8);
        mark(Prefilter::Group, byte, group as u8 | unproved);
        // A candidate of one byte has no second.
        mark(Prefilter::SecondByte, byte, Prefilter::BIT_BY_LENGTH[0]);
    }
    // The bytes above ASCII are all alike, so the first stands for them.
    for (byte, groups) in (0..=128).zip(followers.by_byte()) {
        let groups = (groups << length_bits) as u8 | Prefilter::LENGTH_GROUPS;
        mark(Prefilter::Follower, Prefilter::HIGH.min(byte), groups);
    }
    let unproved = roles.unproved();
    for (text, _) in all.by_key.values().iter().flatten() {
        if !bytes::has(unproved, text[0]) {
            let bit = Prefilter::BIT_BY_LENGTH[text.len().min(Prefilter::BIT_BY_LENGTH.len()) - 1];
            mark(Prefilter::FirstByte, text[0], bit);
            mark(Prefilter::SecondByte, text[1 % text.len()], bit);
            mark(Prefilter::LastByte, text[text.len() - 1], bit);
        }
    }
    let prefilters = &mut header[Plan::PREFILTERS..Plan::PREFILTERS + Prefilter::BYTES];
    if roles.has(Plan::FOLD) {
        // The prefilters see the bytes as they are. The small ones do not see case.
        for &prefilter in &[Prefilter::Rule, Prefilter::Group, Prefilter::FirstByte] {
            let small = usize::from(b'a')..=usize::from(b'z');
            prefilters[prefilter.offset()..].copy_within(small, usize::from(b'A'));
        }
    }
    if !roles.has(Plan::WORDS) {
        // The engine then keeps no second or last bytes, so those two let everything pass.
        prefilters[Prefilter::SecondByte.offset()..].fill(0xFF);
    }
}

/// The resolution that a first byte gives, and the lengths of candidate for which that is not
/// proved, as bits of `Prefilter::Group`.
fn first(byte: u8, roles: &Roles, all: &Resolutions) -> (Option<Resolution>, u8) {
    let starts_number = byte.is_ascii_digit() || roles.sign == Some(byte);
    let (mut resolution, unproved) = if byte == Prefilter::HIGH && Plan::marks_points(roles.flags) {
        (roles.two_numbers[1], 0)
    } else if byte == Prefilter::HIGH {
        (all.non_ascii, 0)
    } else if roles.has(Plan::TWO_NUMBERS) && starts_number {
        // A point needs a digit on each side.
        (roles.two_numbers[0], Prefilter::THREE_OR_MORE)
    } else if bytes::has(roles.unproved(), byte) {
        // An operator of one byte is too common to need a lookup.
        let alone = all.by_key.get(&key(&[byte]));
        (alone.and_then(|alone| alone[0].1), Prefilter::TWO_OR_MORE)
    } else {
        (all.usual[usize::from(byte)], 0)
    };
    if let Some(resolution) = &mut resolution
        && bytes::has(roles.firsts, byte)
        && resolution.followers.ascii != 0
    {
        // These would be glued on, so they cost nothing, and most operators then share a group.
        resolution.followers.ascii |= roles.seconds;
    }
    let fits_lane = |resolution: &Resolution| resolution.rule <= u8::MAX.into();
    (resolution.filter(fits_lane), unproved)
}
